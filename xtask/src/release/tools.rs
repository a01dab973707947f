//! The programs that only a release needs. They are looked for on the search path, and in the folder of build products.

use std::env::consts::EXE_SUFFIX;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, bail};

use crate::install::ask;
use crate::shell::{cargo, run, target, works, workspace};

/// A program, and where it can be had from under its own name.
pub struct Tool {
    name: &'static str,
    is_on_conda_forge: bool,
    is_a_crate: bool,
}

pub const ACTIONLINT: Tool = Tool { name: "actionlint", is_on_conda_forge: true, is_a_crate: false };
pub const DENY: Tool = Tool { name: "cargo-deny", is_on_conda_forge: true, is_a_crate: true };
pub const SEMVER_CHECKS: Tool =
    Tool { name: "cargo-semver-checks", is_on_conda_forge: false, is_a_crate: true };

pub fn has_micromamba() -> bool {
    cfg!(unix) && works(Command::new("micromamba").arg("--version"))
}

/// Where a tool of this name is installed to.
pub fn prefix(name: &str) -> PathBuf {
    target("tools").join(name)
}

/// Installs packages of conda-forge into the prefix of `name`.
pub fn from_conda_forge(name: &str, packages: &[String]) -> Result<()> {
    let action = if prefix(name).exists() { "install" } else { "create" };
    let mut micromamba = Command::new("micromamba");
    micromamba.args([
        action,
        "--yes",
        "--quiet",
        "--override-channels",
        "--channel",
        "conda-forge",
        "--prefix",
    ]);
    run(micromamba.arg(prefix(name)).args(packages))
}

impl Tool {
    /// The program, to be run in the workspace's folder.
    pub fn command(&self) -> Result<Command> {
        let own = prefix(self.name).join(format!("bin/{}{EXE_SUFFIX}", self.name));
        let is_on_the_path = Command::new(self.name).arg("--version").output().is_ok();
        if !is_on_the_path && !own.exists() {
            self.install()?;
        }
        let mut command = Command::new(if is_on_the_path { self.name.into() } else { own });
        command.current_dir(workspace(""));
        Ok(command)
    }

    fn install(&self) -> Result<()> {
        let name = self.name;
        let how = if self.is_a_crate {
            format!("run `cargo install --locked {name}`")
        } else {
            format!("run `micromamba install -c conda-forge {name}`")
        };
        ask(name, &how)?;
        if self.is_on_conda_forge && has_micromamba() {
            from_conda_forge(name, &[name.into()])
        } else if self.is_a_crate {
            run(cargo().args(["install", "--locked", name, "--root"]).arg(prefix(name)))
        } else {
            bail!("{name} is missing, and so is micromamba, which could install it from conda-forge")
        }
    }
}
