//! The kernels' tests, under tools that find bad accesses to memory.
//!
//! Each sees what another cannot. AddressSanitizer runs AVX-512 and guards the stack. valgrind finds the use of memory
//! that was never written, but stops at AVX2. Miri knows Rust's own rules, but is slow.

use std::process::Command;

use anyhow::Result;

use crate::cross::KERNEL_TESTS;
use crate::install::require;
use crate::shell::{cargo, output, run, target, works, workspace};

/// The tests that Miri finishes in reasonable time.
const MIRI_TESTS: &str = "-p mrmm-gen --test wide2 --test compact -- --skip slow_";

/// `cargo test` for the kernels, with this processor named as the target, so that flags spare the build scripts.
fn tests(folder: &str) -> Result<(Command, String)> {
    let host = output(Command::new("rustc").args(["--print", "host-tuple"]))?;
    let mut cargo = cargo();
    cargo.args(["test", "--quiet", "--locked", "--target", &host, "--target-dir"]).arg(target(folder));
    cargo.args(KERNEL_TESTS.split(' ')).env("CARGO_INCREMENTAL", "0");
    Ok((cargo, host))
}

pub fn under_the_sanitizer() -> Result<()> {
    // A stable compiler has the sanitizer, but takes its flag only with `RUSTC_BOOTSTRAP`.
    run(tests("asan")?.0.env("RUSTC_BOOTSTRAP", "1").env("RUSTFLAGS", "-Zsanitizer=address"))
}

pub fn under_valgrind() -> Result<()> {
    require("valgrind", "valgrind")?;
    let (mut cargo, host) = tests("valgrind")?;
    let runner = format!("CARGO_TARGET_{}_RUNNER", host.to_uppercase().replace('-', "_"));
    // By default, valgrind lets an aligned vector load reach past the end of a block.
    run(cargo.env(runner, "valgrind --quiet --error-exitcode=99 --partial-loads-ok=no"))
}

fn miri() -> Command {
    let mut rustup = Command::new("rustup");
    rustup
        .args(["run", "nightly", "cargo", "miri"])
        .env("RUSTUP_AUTO_INSTALL", "0")
        .current_dir(workspace(""));
    rustup
}

pub fn has_miri() -> bool {
    works(miri().arg("--version"))
}

pub fn under_miri() -> Result<()> {
    let mut miri = miri();
    miri.args(["test", "--locked", "--target-dir"]).arg(target("miri")).args(MIRI_TESTS.split(' '));
    run(miri
        .env("PROPTEST_CASES", "4")
        .env("MIRIFLAGS", "-Zmiri-disable-isolation -Zmiri-env-forward=PROPTEST_CASES"))
}
