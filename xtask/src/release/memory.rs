//! The kernels' tests, under tools that find bad accesses to memory.
//!
//! Each sees what another cannot. AddressSanitizer runs AVX-512 and guards the stack. valgrind finds the use of memory
//! that was never written, but stops at AVX2. Miri knows Rust's own rules, but is slow.

use anyhow::Result;
use xshell::{Cmd, Shell, cmd};

use crate::cross::KERNEL_TESTS;
use crate::install::require;
use crate::places::target;

/// The tests that Miri finishes in reasonable time.
const MIRI_TESTS: &str = "-p mrmm-gen --test suite -- wide2:: compact:: --skip slow_";

/// `cargo test` for the kernels, with this processor named as the target, so that flags spare the build scripts.
fn tests<'a>(sh: &'a Shell, folder: &str) -> Result<(Cmd<'a>, String)> {
    let (host, folder, tests) =
        (cmd!(sh, "rustc --print host-tuple").read()?, target(folder), KERNEL_TESTS.split(' '));
    let cargo = cmd!(sh, "cargo test --quiet --locked --target {host} --target-dir {folder} {tests...}");
    Ok((cargo.env("CARGO_INCREMENTAL", "0"), host))
}

pub fn under_the_sanitizer(sh: &Shell) -> Result<()> {
    // A stable compiler has the sanitizer, but takes its flag only with `RUSTC_BOOTSTRAP`.
    Ok(tests(sh, "asan")?.0.env("RUSTC_BOOTSTRAP", "1").env("RUSTFLAGS", "-Zsanitizer=address").run()?)
}

pub fn under_valgrind(sh: &Shell) -> Result<()> {
    require(sh, "valgrind", "valgrind")?;
    let (cargo, host) = tests(sh, "valgrind")?;
    let runner = format!("CARGO_TARGET_{}_RUNNER", host.to_uppercase().replace('-', "_"));
    // By default, valgrind lets an aligned vector load reach past the end of a block.
    Ok(cargo.env(runner, "valgrind --quiet --error-exitcode=99 --partial-loads-ok=no").run()?)
}

fn miri(sh: &Shell) -> Cmd<'_> {
    cmd!(sh, "rustup run nightly cargo miri").env("RUSTUP_AUTO_INSTALL", "0")
}

pub fn has_miri(sh: &Shell) -> bool {
    miri(sh).arg("--version").output().is_ok()
}

pub fn under_miri(sh: &Shell) -> Result<()> {
    let miri =
        miri(sh).args(["test", "--locked", "--target-dir"]).arg(target("miri")).args(MIRI_TESTS.split(' '));
    let flags = "-Zmiri-disable-isolation -Zmiri-env-forward=PROPTEST_CASES";
    Ok(miri.env("PROPTEST_CASES", "4").env("MIRIFLAGS", flags).run()?)
}
