//! The `mrmm` command: arguments and printing. The libraries do the work.

mod commands;
mod failure;
mod input;
mod number;
mod options;
mod plot;
mod progress;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use commands::{check, complexity, design, emit, langford, stream};
use failure::{Failure, Status};

/// Design, prove and run word-oriented shift registers. Nothing here is cryptographic.
#[derive(Parser)]
#[command(name = "mrmm", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  mrmm design -m 64 -n 8 --json > design.json
  mrmm stream --design design.json --words 4 --format hex
  mrmm check 'x^233 + x^74 + 1'

Exit status: 0 success, 1 a negative answer, 2 bad input, 3 undecided.
Big numbers may be decimal, hex or like 2^100+5. A FILE of - is standard input.";

#[derive(Subcommand)]
enum Command {
    Design(design::Args),
    Stream(stream::Args),
    Check(check::Args),
    Complexity(complexity::Args),
    Langford(langford::Args),
    Emit(emit::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(mrmm completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn run(command: Command, out: &mut dyn Write) -> Result<Status, Failure> {
    let status = match command {
        Command::Design(args) => design::run(&args, out)?,
        Command::Stream(args) => stream::run(&args, out)?,
        Command::Check(args) => check::run(&args, out)?,
        Command::Complexity(args) => complexity::run(&args, out)?,
        Command::Langford(args) => langford::run(&args, out)?,
        Command::Emit(args) => emit::run(&args, out)?,
        Command::Completions { shell } => {
            // The generator panics if it cannot write, so it gets a buffer.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "mrmm", &mut script);
            out.write_all(&script).map(|()| Status::Success)?
        }
    };
    out.flush()?;
    Ok(status)
}

fn main() -> ExitCode {
    let result = run(Cli::parse().command, &mut BufWriter::new(io::stdout().lock()));
    ExitCode::from(result.unwrap_or_else(Failure::report) as u8)
}
