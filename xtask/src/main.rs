//! `cargo xtask`: one module for each command.

mod shell;

mod install;

mod bench_report;
mod codegen;
mod cross;
mod interleave;
mod python;

mod footprint;
mod release;
mod validate;

use clap::Parser;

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

fn main() -> std::process::ExitCode {
    let cli = Cli::parse();
    install::allow(cli.install);
    let result = match cli.command {
        Command::Validate(args) => validate::run(args),
        Command::Codegen(args) => codegen::run(&args),
        Command::Cross(args) => cross::run(&args),
        Command::BenchReport(args) => bench_report::run(&args),
        Command::Footprint(args) => footprint::run(&args),
        Command::Compare(args) => footprint::comparison::run(&args),
        Command::Interleave(args) => interleave::run(&args),
        Command::Python(args) => python::run(&args),
        Command::ReleaseCheck(args) => release::run(&args),
    };
    result
        .map_err(|error| eprintln!("error: {error:#}"))
        .map_or(std::process::ExitCode::FAILURE, |()| std::process::ExitCode::SUCCESS)
}
