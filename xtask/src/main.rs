//! `cargo xtask`: one module for each command.

mod bench_report;
mod codegen;
mod interleave;
mod validate;

use std::path::{Path, PathBuf};

use clap::Parser;

#[derive(Parser)]
#[command(name = "cargo xtask", bin_name = "cargo xtask", about)]
enum Command {
    Validate(validate::Args),
    Codegen(codegen::Args),
    BenchReport(bench_report::Args),
    Interleave(interleave::Args),
}

/// A path within the workspace.
fn workspace(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(path)
}

fn main() -> std::process::ExitCode {
    let result = match Command::parse() {
        Command::Validate(args) => validate::run(args),
        Command::Codegen(args) => codegen::run(&args),
        Command::BenchReport(args) => bench_report::run(&args),
        Command::Interleave(args) => interleave::run(&args),
    };
    result
        .map_err(|error| eprintln!("error: {error:#}"))
        .map_or(std::process::ExitCode::FAILURE, |()| std::process::ExitCode::SUCCESS)
}
