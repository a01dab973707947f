//! `mrmm emit`

use std::io::Write;
use std::path::PathBuf;

use gf_poly::BigUint;
use horner_mrmm::{Emitter, Language};
use langford::Arrangement;

use crate::failure::{Failure, Status};
use crate::options::ProofOptions;
use crate::{input, number};

const EXAMPLES: &str = "\
Examples:
  mrmm emit --design design.json --lang c > mrmm.c && cc -DMRMM_SELF_TEST mrmm.c && ./a.out
  mrmm emit --design design.json --lang rust > mrmm.rs && rustc mrmm.rs && ./mrmm
  mrmm emit --design design.json --lang verilog > mrmm.v && iverilog -DMRMM_SELF_TEST mrmm.v && ./a.out
  mrmm emit --design design.json --lang c --tuned --tweak 4,1,3,1,2,4,3,2 > noise.c";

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
    /// Write the form for small processors, in C or Rust: the narrowest word type, and a ring in place of moves
    #[arg(long)]
    tuned: bool,
    /// Output the running sum of the Langford tweak with this arrangement
    #[arg(long, value_name = "ARRANGEMENT")]
    tweak: Option<Arrangement>,
    /// Add a function that jumps this many words ahead, in C or Rust
    #[arg(long, value_name = "DISTANCE", value_parser = number::big)]
    jump: Option<BigUint>,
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
    let design = input::design(&args.design, args.proof.prover()?)?;
    let emitter =
        Emitter::new(language).with_name(&args.name).with_tuned(args.tuned).with_jump(args.jump.as_ref());
    let source = match &args.tweak {
        Some(arrangement) => arrangement.emit(&design, &emitter),
        None => emitter.emit(&design),
    };
    out.write_all(source?.as_bytes())?;
    Ok(Status::Success)
}
