//! The programs that only a release needs. They are looked for on the search path, and in the folder of build products.

use std::env::consts::EXE_SUFFIX;
use std::path::PathBuf;

use anyhow::{Result, bail};
use xshell::{Cmd, Shell, cmd};

use crate::install::ask;
use crate::places::target;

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
    cfg!(unix) && which::which("micromamba").is_ok()
}

/// Where a tool of this name is installed to.
pub fn prefix(name: &str) -> PathBuf {
    target("tools").join(name)
}

/// Installs packages of conda-forge into the prefix of `name`.
pub fn from_conda_forge(sh: &Shell, name: &str, packages: &[String]) -> Result<()> {
    let action = if prefix(name).exists() { "install" } else { "create" };
    let micromamba =
        cmd!(sh, "micromamba {action} --yes --quiet --override-channels --channel conda-forge --prefix");
    Ok(micromamba.arg(prefix(name)).args(packages).run()?)
}

impl Tool {
    pub fn command<'a>(&self, sh: &'a Shell) -> Result<Cmd<'a>> {
        let own = prefix(self.name).join(format!("bin/{}{EXE_SUFFIX}", self.name));
        let program = which::which(self.name).unwrap_or(own);
        if !program.exists() {
            self.install(sh)?;
        }
        Ok(sh.cmd(program))
    }

    fn install(&self, sh: &Shell) -> Result<()> {
        let name = self.name;
        let how = if self.is_a_crate {
            format!("run `cargo install --locked {name}`")
        } else {
            format!("run `micromamba install -c conda-forge {name}`")
        };
        ask(name, &how)?;
        if self.is_on_conda_forge && has_micromamba() {
            from_conda_forge(sh, name, &[name.into()])
        } else if self.is_a_crate {
            Ok(cmd!(sh, "cargo install --locked {name} --root").arg(prefix(name)).run()?)
        } else {
            bail!("{name} is missing, and so is micromamba, which could install it from conda-forge")
        }
    }
}
