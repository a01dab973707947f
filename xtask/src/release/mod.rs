//! `cargo xtask release-check`

mod tools;

mod api;
mod compilers;
mod memory;
mod wheel;

use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Result, ensure};
use clap::ValueEnum;

use crate::shell::{run as execute, workspace};

/// Check what a release promises: the oldest compiler, other systems, the API, licences, memory safety and the wheel
#[derive(clap::Args)]
pub struct Args {
    /// The steps to run [default: all]
    steps: Vec<Step>,
    /// The interpreter that builds the wheel
    #[arg(long, value_name = "PROGRAM", default_value = if cfg!(windows) { "python" } else { "python3" })]
    python: PathBuf,
}

#[derive(Clone, Copy, ValueEnum)]
enum Step {
    /// Build the libraries and the command with the oldest Rust that they support
    OldestRust,
    /// Check that they compile for Windows and macOS
    Systems,
    /// Compare the public API with that of the last release
    Api,
    /// Check the licences of all dependencies
    Licences,
    /// Lint the hosted workflow
    Workflow,
    /// Run the kernels' tests under AddressSanitizer
    Asan,
    /// Run them under valgrind
    Valgrind,
    /// Run them under Miri, if it is installed
    Miri,
    /// Build the Python wheel and the source package, and try the wheel
    Wheel,
}

enum Outcome {
    Passed,
    /// Only Miri may be skipped.
    Skipped(&'static str),
}

impl Step {
    fn run(self, args: &Args) -> Result<Outcome> {
        match self {
            Self::OldestRust => compilers::build_with_the_oldest(),
            Self::Systems => compilers::check_other_systems(),
            Self::Api => api::compare_with_the_release(),
            Self::Licences => licences(),
            Self::Workflow => {
                execute(tools::ACTIONLINT.command()?.arg(workspace(".github/workflows/check.yml")))
            }
            Self::Asan => memory::under_the_sanitizer(),
            Self::Valgrind => memory::under_valgrind(),
            Self::Miri if !memory::has_miri() => {
                return Ok(Outcome::Skipped("run `rustup +nightly component add miri rust-src` to get it"));
            }
            Self::Miri => memory::under_miri(),
            Self::Wheel => wheel::build(&args.python),
        }
        .map(|()| Outcome::Passed)
    }
}

fn licences() -> Result<()> {
    for manifest in ["Cargo.toml", "crates/mrmm-python/Cargo.toml"] {
        let mut deny = tools::DENY.command()?;
        deny.args(["--locked", "--workspace", "--manifest-path"]).arg(workspace(manifest));
        execute(deny.args(["check", "licenses", "--config"]).arg(workspace("deny.toml")))?;
    }
    Ok(())
}

/// Runs every step, even after one has failed, and then sums them up.
pub fn run(args: &Args) -> Result<()> {
    let steps = if args.steps.is_empty() { Step::value_variants() } else { &args.steps };
    let (mut summary, mut failures) = (String::new(), 0);
    for step in steps {
        let value = step.to_possible_value().unwrap_or_default();
        let (name, start) = (value.get_name(), Instant::now());
        eprintln!("== {name}");
        summary += &match step.run(args) {
            Ok(Outcome::Passed) => format!("passed   {name}, in {} s\n", start.elapsed().as_secs()),
            Ok(Outcome::Skipped(advice)) => format!("SKIPPED  {name}: {advice}\n"),
            Err(error) => {
                failures += 1;
                format!("FAILED   {name}: {error:#}\n")
            }
        };
    }
    print!("{summary}");
    ensure!(failures == 0, "{failures} of {} steps failed", steps.len());
    Ok(())
}
