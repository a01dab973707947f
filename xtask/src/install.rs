//! Getting a missing tool. Nothing is installed unless the user has allowed it.

use std::env;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, ensure};

use crate::shell::{output, run};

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
pub fn require(program: &str, packages: &str) -> Result<()> {
    if Command::new(program).arg("--version").output().is_ok() {
        return Ok(());
    }
    ask(program, &format!("on Debian, run `apt-get install {packages}`"))?;
    let sudo = if output(Command::new("id").arg("-u"))? == "0" { "" } else { "sudo" };
    let script = format!(
        "{sudo} apt-get update -qq && \
         {sudo} env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends {packages}"
    );
    run(Command::new("sh").args(["-c", &script])).with_context(|| format!("install {program} by hand"))
}
