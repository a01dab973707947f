//! The oldest compiler that we support, for this system and for others.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use xshell::{Cmd, Shell, cmd};

use super::tools::{from_conda_forge, has_micromamba, prefix};
use crate::cross::LIBRARIES;
use crate::install::ask;
use crate::places::{path_with, target};

/// The `rust-version` of the workspace.
const VERSION: &str = env!("CARGO_PKG_RUST_VERSION");

const OTHER_SYSTEMS: [&str; 2] = ["x86_64-pc-windows-msvc", "x86_64-apple-darwin"];

pub fn build_with_the_oldest(sh: &Shell) -> Result<()> {
    Ok(cargo(sh, &[], "build")?.run()?)
}

pub fn check_other_systems(sh: &Shell) -> Result<()> {
    Ok(cargo(sh, &OTHER_SYSTEMS, "check")?
        .args(OTHER_SYSTEMS.map(|triple| format!("--target={triple}")))
        .run()?)
}

/// The old cargo, for the libraries and the command with all their features.
fn cargo<'a>(sh: &'a Shell, triples: &[&str], subcommand: &str) -> Result<Cmd<'a>> {
    if find(sh, triples).is_none() {
        install(sh, triples)?;
    }
    let programs = find(sh, triples).with_context(|| format!("Rust {VERSION} is still missing"))?.join("bin");
    let program = |name: &str| programs.join(format!("{name}{EXE_SUFFIX}"));
    let (cargo, libraries, folder) = (program("cargo"), LIBRARIES.split(' '), target("oldest-rust"));
    let command = cmd!(
        sh,
        "{cargo} {subcommand} --quiet --locked --all-features --profile checked -p mrmm-cli {libraries...} --target-dir {folder}"
    );
    Ok(command.env("RUSTC", program("rustc")).env("PATH", path_with(&programs)))
}

/// The root of a toolchain of that version which has these targets: rustup's, or else the one from conda-forge.
fn find(sh: &Shell, triples: &[&str]) -> Option<PathBuf> {
    let rustup = cmd!(sh, "rustup run {VERSION} rustc --print sysroot").env("RUSTUP_AUTO_INSTALL", "0");
    let by_rustup = rustup.ignore_stderr().read().ok().map(PathBuf::from);
    let is_complete = |root: &PathBuf| {
        let has = |path: &Path| root.join(path).exists();
        has(format!("bin/cargo{EXE_SUFFIX}").as_ref())
            && triples.iter().all(|triple| has(&Path::new("lib/rustlib").join(triple)))
    };
    by_rustup.into_iter().chain([prefix(&own_name())]).find(is_complete)
}

fn own_name() -> String {
    format!("rust-{VERSION}")
}

fn install(sh: &Shell, triples: &[&str]) -> Result<()> {
    let targets: String = triples.iter().map(|triple| format!(" --target {triple}")).collect();
    let arguments = format!("toolchain install {VERSION} --profile minimal{targets}");
    ask(&format!("Rust {VERSION}, or a target of it,"), &format!("run `rustup {arguments}`"))?;
    if has_micromamba() {
        let names = triples.iter().map(|triple| format!("rust-std-{triple}")).chain(["rust".into()]);
        from_conda_forge(
            sh,
            &own_name(),
            &names.map(|name| format!("{name}={VERSION}")).collect::<Vec<String>>(),
        )
    } else {
        Ok(sh.cmd("rustup").args(arguments.split(' ')).run()?)
    }
}
