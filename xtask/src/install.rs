//! Getting a missing tool. Nothing is installed unless the user has allowed it.

use std::env;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

static HAS_FLAG: AtomicBool = AtomicBool::new(false);

/// Records `--install`.
pub fn allow(has_flag: bool) {
    HAS_FLAG.store(has_flag, Ordering::Relaxed);
}

/// Fails unless tools may be installed. `how` tells the user how to get this one.
pub fn ask(tool: &str, how: &str) -> Result<()> {
    let is_ci = env::var_os("CI").is_some_and(|value| !value.is_empty());
    ensure!(is_ci || HAS_FLAG.load(Ordering::Relaxed), "{tool} is missing: {how}, or give --install");
    eprintln!("{tool} is missing; installing it");
    Ok(())
}

/// Makes sure that `program` can be run. Debian's `packages` have it.
pub fn require(sh: &Shell, program: &str, packages: &str) -> Result<()> {
    if which::which(program).is_ok() {
        return Ok(());
    }
    ask(program, &format!("on Debian, run `apt-get install {packages}`"))?;
    let root = if cmd!(sh, "id -u").read()? == "0" { "env" } else { "sudo" };
    let packages = packages.split(' ');
    let install = cmd!(
        sh,
        "{root} env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends {packages...}"
    );
    let installed = cmd!(sh, "{root} apt-get update -qq").run().and_then(|()| install.run());
    installed.with_context(|| format!("install {program} by hand"))
}
