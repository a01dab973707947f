//! The oldest compiler that we support, for this system and for others.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result};

use super::tools::{from_conda_forge, has_micromamba, prefix};
use crate::cross::LIBRARIES;
use crate::install::ask;
use crate::shell::{path_with, run, target, workspace};

/// The `rust-version` of the workspace.
const VERSION: &str = env!("CARGO_PKG_RUST_VERSION");

const OTHER_SYSTEMS: [&str; 2] = ["x86_64-pc-windows-msvc", "x86_64-apple-darwin"];

pub fn build_with_the_oldest() -> Result<()> {
    run(&mut cargo(&[], "build")?)
}

pub fn check_other_systems() -> Result<()> {
    run(cargo(&OTHER_SYSTEMS, "check")?.args(OTHER_SYSTEMS.map(|triple| format!("--target={triple}"))))
}

/// The old cargo, for the libraries and the command with all their features.
fn cargo(triples: &[&str], subcommand: &str) -> Result<Command> {
    if find(triples).is_none() {
        install(triples)?;
    }
    let programs = find(triples).with_context(|| format!("Rust {VERSION} is still missing"))?.join("bin");
    let program = |name: &str| programs.join(format!("{name}{EXE_SUFFIX}"));
    let mut cargo = Command::new(program("cargo"));
    cargo.current_dir(workspace("")).env("RUSTC", program("rustc")).env("PATH", path_with(&programs));
    cargo.args([
        subcommand,
        "--quiet",
        "--locked",
        "--all-features",
        "--profile",
        "checked",
        "-p",
        "mrmm-cli",
    ]);
    cargo.args(LIBRARIES.split(' ')).arg("--target-dir").arg(target("oldest-rust"));
    Ok(cargo)
}

/// The root of a toolchain of that version which has these targets: rustup's, or else the one from conda-forge.
fn find(triples: &[&str]) -> Option<PathBuf> {
    let mut rustup = Command::new("rustup");
    rustup.args(["run", VERSION, "rustc", "--print", "sysroot"]).env("RUSTUP_AUTO_INSTALL", "0");
    let printed = rustup.stderr(Stdio::null()).output().ok().filter(|output| output.status.success());
    let by_rustup = printed.map(|output| PathBuf::from(String::from_utf8_lossy(&output.stdout).trim()));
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

fn install(triples: &[&str]) -> Result<()> {
    let targets: String = triples.iter().map(|triple| format!(" --target {triple}")).collect();
    let arguments = format!("toolchain install {VERSION} --profile minimal{targets}");
    ask(&format!("Rust {VERSION}, or a target of it,"), &format!("run `rustup {arguments}`"))?;
    if has_micromamba() {
        let names = triples.iter().map(|triple| format!("rust-std-{triple}")).chain(["rust".into()]);
        from_conda_forge(&own_name(), &names.map(|name| format!("{name}={VERSION}")).collect::<Vec<String>>())
    } else {
        run(Command::new("rustup").args(arguments.split(' ')))
    }
}
