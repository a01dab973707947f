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
use xshell::{Shell, cmd};

use crate::places::target;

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
    /// Package the crates, and build each from its package
    Package,
    /// Build the Python wheel and the source package, and try the wheel
    Wheel,
}

enum Outcome {
    Passed,
    /// Only Miri may be skipped.
    Skipped(&'static str),
}

impl Step {
    fn run(self, sh: &Shell, args: &Args) -> Result<Outcome> {
        match self {
            Self::OldestRust => compilers::build_with_the_oldest(sh),
            Self::Systems => compilers::check_other_systems(sh),
            Self::Api => api::compare_with_the_release(sh),
            Self::Licences => licences(sh),
            Self::Workflow => Ok(tools::ACTIONLINT.command(sh)?.arg(".github/workflows/check.yml").run()?),
            Self::Asan => memory::under_the_sanitizer(sh),
            Self::Valgrind => memory::under_valgrind(sh),
            Self::Miri if !memory::has_miri(sh) => {
                return Ok(Outcome::Skipped("run `rustup +nightly component add miri rust-src` to get it"));
            }
            Self::Miri => memory::under_miri(sh),
            Self::Package => package(sh),
            Self::Wheel => wheel::build(sh, &args.python),
        }
        .map(|()| Outcome::Passed)
    }
}

/// Every version of cargo-deny looks for `deny.toml` from the manifest's folder upwards.
fn licences(sh: &Shell) -> Result<()> {
    for manifest in ["Cargo.toml", "crates/mrmm-python/Cargo.toml"] {
        let deny = tools::DENY.command(sh)?.args(["--locked", "--workspace", "--manifest-path"]);
        deny.arg(sh.current_dir().join(manifest)).args(["check", "licenses"]).run()?;
    }
    Ok(())
}

/// Cargo checks a package against copies of its siblings, which it keeps in its home under their version and the path of
/// the target folder, and never refreshes. A new folder makes it use today's sources.
fn package(sh: &Shell) -> Result<()> {
    let folder = target(&format!("package-{}", std::process::id()));
    let packaged = cmd!(sh, "cargo package --quiet --workspace --allow-dirty --target-dir {folder}").run();
    sh.remove_path(folder)?;
    Ok(packaged?)
}

/// Runs every step, even after one has failed, and then sums them up.
pub fn run(sh: &Shell, args: &Args) -> Result<()> {
    let steps = if args.steps.is_empty() { Step::value_variants() } else { &args.steps };
    let (mut summary, mut failures) = (String::new(), 0);
    for step in steps {
        let value = step.to_possible_value().unwrap_or_default();
        let (name, start) = (value.get_name(), Instant::now());
        eprintln!("== {name}");
        summary += &match step.run(sh, args) {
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
