//! The workspace's paths.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// A path within the workspace.
pub fn workspace(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(path)
}

/// A path within the folder of build products.
pub fn target(path: &str) -> PathBuf {
    workspace("Cargo.toml")
        .with_file_name(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
        .join(path)
}

/// The search path for programs, with this folder first.
pub fn path_with(folder: &Path) -> OsString {
    let path = env::var_os("PATH").unwrap_or_default();
    env::join_paths([folder.into()].into_iter().chain(env::split_paths(&path))).unwrap_or(path)
}
