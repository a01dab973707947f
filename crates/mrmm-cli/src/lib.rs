//! The `mrmm` command: arguments, files and printing. The libraries do the work.

// Each module imports only from those above it.
mod failure;

mod number;
mod progress;
mod report;
mod text;

mod answers;
mod deadline;
mod input;

mod options;
mod plot;
mod stop;

mod reading;
mod validation;

mod commands;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::{CommandFactory, Parser, Subcommand};

use commands::{
    analyse, ber, check, complexity, design, emit, factor, find, identify, jump, langford, lfsr, recover,
    scramble, search, stream, validate,
};
use deadline::Json;
use failure::{Failure, Status, unless_failed};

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
  mrmm factor 'x^15 + 1'
  mrmm find 64 --sparse
  mrmm lfsr prbs7 --bits 32
  mrmm identify capture.csv
  mrmm ber prbs31 capture.bin --raw

The exit status is 0 for success, 1 for a negative answer, 2 for bad input, and 3 for undecided.
A number may be decimal, hex, binary (0b101) or a sum such as 2^100+5. A FILE of - is standard input.";

#[derive(Subcommand)]
enum Command {
    Design(design::Args),
    Stream(stream::Args),
    Validate(validate::Args),
    Analyse(analyse::Args),
    Jump(jump::Args),
    Search(search::Args),
    Check(check::Args),
    Factor(factor::Args),
    Find(find::Args),
    Complexity(complexity::Args),
    Recover(recover::Args),
    Lfsr(lfsr::Args),
    Identify(identify::Args),
    Ber(ber::Args),
    Scramble(scramble::Args),
    Langford(langford::Args),
    Emit(emit::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(mrmm completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    /// The JSON that it prints on standard output, if it does.
    fn json(&self) -> Option<Json> {
        let is_free = |plot: &Option<PathBuf>| plot.as_ref().is_none_or(|path| path.as_os_str() != "-");
        let (is_json, is_array) = match self {
            Self::Analyse(args) => (args.json && is_free(&args.plot), false),
            Self::Ber(args) => (args.json, false),
            Self::Check(args) => (args.json, args.file.is_some()),
            Self::Complexity(args) => (args.json && is_free(&args.plot), false),
            Self::Design(args) => (args.json, false),
            Self::Factor(args) => (args.json, false),
            Self::Find(args) => (args.json, args.all),
            Self::Identify(args) => (args.json, false),
            Self::Jump(args) => (args.json, false),
            Self::Search(args) => (args.json, true),
            Self::Recover(args) => (args.json, false),
            Self::Validate(args) => (args.json, true),
            _ => return None,
        };
        is_json.then_some(if is_array { Json::Array } else { Json::Object })
    }
}

fn dispatch(command: Command, out: &mut dyn Write) -> Result<Status, Failure> {
    let status = match command {
        Command::Design(args) => design::run(&args, out)?,
        Command::Stream(args) => stream::run(&args, out)?,
        Command::Validate(args) => validate::run(&args, out)?,
        Command::Analyse(args) => analyse::run(&args, out)?,
        Command::Jump(args) => jump::run(&args, out)?,
        Command::Search(args) => search::run(&args, out)?,
        Command::Check(args) => check::run(&args, out)?,
        Command::Factor(args) => factor::run(&args, out)?,
        Command::Find(args) => find::run(&args, out)?,
        Command::Complexity(args) => complexity::run(&args, out)?,
        Command::Recover(args) => recover::run(&args, out)?,
        Command::Lfsr(args) => lfsr::run(&args, out)?,
        Command::Identify(args) => identify::run(&args, out)?,
        Command::Ber(args) => ber::run(&args, out)?,
        Command::Scramble(args) => scramble::run(&args, out)?,
        Command::Langford(args) => langford::run(&args, out)?,
        Command::Emit(args) => emit::run(&args, out)?,
        Command::Completions { shell } => {
            // The generator panics if it cannot write, so it gets a buffer.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "mrmm", &mut script);
            out.write_all(&script).map(|()| Status::Success)?
        }
    };
    unless_failed(out.flush(), status)
}

/// The arguments, where a polynomial for `check` or `factor` that starts with a minus sign gets a space before it. Telling clap to
/// allow such values would make it take every mistyped flag for one.
fn protect_minus_signs(mut arguments: Vec<OsString>) -> Vec<OsString> {
    if arguments.get(1).is_some_and(|command| command == "check" || command == "factor") {
        for argument in &mut arguments[2..] {
            let Some(rest) = argument.to_str().and_then(|text| text.strip_prefix('-')) else { continue };
            let is_flag = rest.starts_with('-')
                || rest.strip_prefix('q').is_some_and(|value| !value.starts_with(['^', '*', '+', ' ']));
            if !is_flag && (rest.eq_ignore_ascii_case("x") || rest.contains(|c: char| !c.is_alphabetic())) {
                *argument = format!(" -{rest}").into();
            }
        }
    }
    arguments
}

/// Runs the command on the process's standard streams, and returns its exit status. The first argument is the
/// program's name. It ends the process itself after `--help`, a usage error or a `--time-limit`.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let cli = Cli::parse_from(protect_minus_signs(arguments.into_iter().collect()));
    let out = &mut BufWriter::new(io::stdout());
    let outcome = match cli.command.json() {
        Some(shape) => deadline::with_valid_json(shape, out, |out| dispatch(cli.command, out)),
        None => dispatch(cli.command, out),
    };
    outcome.unwrap_or_else(Failure::report) as u8
}

/// What the Python package, the fuzzer and `xtask` share with the command. Not covered by the compatibility promise.
#[doc(hidden)]
pub mod internals {
    pub use crate::answers::{Analysis, Subject, hit_as_json};
    pub use crate::failure::Failure;
    pub use crate::input::design;
    pub use crate::reading::{Doubt, polynomials_of, terms_of};
    pub use crate::report::{advice, command, state};
    pub use crate::text::decoded;
    pub use crate::validation::check_design;
}
