//! `cargo xtask`: one module for each command.

mod places;

mod install;

mod bench_report;
mod codegen;
mod cross;
mod interleave;
mod python;

mod footprint;
mod release;
mod validate;

use std::process::ExitCode;

use clap::Parser;
use xshell::Shell;

#[derive(Parser)]
#[command(name = "cargo xtask", bin_name = "cargo xtask", about)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Install missing tools, with apt-get, micromamba, rustup or cargo. This is the default where CI is set
    #[arg(long, global = true)]
    install: bool,
}

#[derive(clap::Subcommand)]
enum Command {
    Validate(validate::Args),
    Codegen(codegen::Args),
    Cross(cross::Args),
    BenchReport(bench_report::Args),
    Footprint(footprint::Args),
    Compare(footprint::comparison::Args),
    Interleave(interleave::Args),
    Python(python::Args),
    ReleaseCheck(release::Args),
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    install::allow(cli.install);
    run(cli.command)
        .map_err(|error| eprintln!("error: {error:#}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

/// Programs run in the workspace's folder, unless a command says otherwise.
fn run(command: Command) -> anyhow::Result<()> {
    let sh = &Shell::new()?;
    sh.change_dir(places::workspace(""));
    match command {
        Command::Validate(args) => validate::run(args),
        Command::Codegen(args) => codegen::run(&args),
        Command::Cross(args) => cross::run(sh, &args),
        Command::BenchReport(args) => bench_report::run(sh, &args),
        Command::Footprint(args) => footprint::run(sh, &args),
        Command::Compare(args) => footprint::comparison::run(sh, &args),
        Command::Interleave(args) => interleave::run(&args),
        Command::Python(args) => python::run(sh, &args),
        Command::ReleaseCheck(args) => release::run(sh, &args),
    }
}
