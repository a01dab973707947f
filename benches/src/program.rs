//! Peers that are programs of their own.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Compiles `peers/NAME.cpp` into `folder` for this very processor, or gives `None` if a library is missing.
pub fn build(name: &str, folder: &Path, libraries: &[&str]) -> Option<PathBuf> {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("peers/{name}.cpp"));
    let program = folder.join(name);
    let built = Command::new("c++")
        .args(["-O3", "-march=native", "-o"])
        .args([&program, &source])
        .args(libraries)
        .output();
    built.is_ok_and(|built| built.status.success()).then_some(program)
}

/// The number that a peer prints, or `None` if it cannot run.
pub fn peer(command: &mut Command, input: &str) -> Option<f64> {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().ok()?;
    child.stdin.take()?.write_all(input.as_bytes()).ok()?;
    String::from_utf8(child.wait_with_output().ok()?.stdout).ok()?.trim().parse().ok()
}
