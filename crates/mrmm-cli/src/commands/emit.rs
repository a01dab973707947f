//! `mrmm emit`

use std::io::Write;
use std::path::PathBuf;

use horner_mrmm::Language;

use crate::failure::{Failure, Status};
use crate::input;
use crate::options::ProofOptions;

const EXAMPLES: &str = "\
Examples:
  mrmm emit --design design.json --lang c > mrmm.c && cc -DMRMM_SELF_TEST mrmm.c && ./a.out
  mrmm emit --design design.json --lang rust > mrmm.rs && rustc mrmm.rs && ./mrmm
  mrmm emit --design design.json --lang verilog > mrmm.v && iverilog -DMRMM_SELF_TEST mrmm.v && ./a.out";

/// Write a binary design as self-contained source code, with known answers
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A design file, which is proved again first
    #[arg(long, value_name = "FILE")]
    design: PathBuf,
    /// The language
    #[arg(long, value_enum)]
    lang: Lang,
    /// The prefix in C, the type in Rust or the module in Verilog, so that two designs can live in one program
    #[arg(long, default_value = "mrmm")]
    name: String,
    #[command(flatten)]
    proof: ProofOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Lang {
    C,
    Rust,
    Verilog,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    let language = match args.lang {
        Lang::C => Language::C,
        Lang::Rust => Language::Rust,
        Lang::Verilog => Language::Verilog,
    };
    out.write_all(
        input::design(&args.design, args.proof.prover()?)?.emit_named(language, &args.name)?.as_bytes(),
    )?;
    Ok(Status::Success)
}
