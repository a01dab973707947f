//! `mrmm jump`

use std::io::Write;
use std::path::PathBuf;

use gf_poly::BigUint;
use serde_json::Value;

use super::step::StepOptions;
use crate::answers::Subject;
use crate::failure::{Failure, Status};
use crate::options::ProofOptions;
use crate::{input, number};

const EXAMPLES: &str = "\
Examples:
  mrmm jump -m 64 -n 4 --step @xoshiro256.c --by 2^128
  mrmm jump --design design.json --by 10^30 --state 1,2,3,4 --json

The words are x^DISTANCE modulo the characteristic polynomial, with the lowest coefficients first.
The state after the jump is the XOR of the states after e steps, for each bit e that is set in them.";

/// Give the jump polynomial of a design or of any linear step, and jump a state
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("what").required(true).args(["design", "step"]))]
pub struct Args {
    /// A design file, which is proved again first
    #[arg(long, value_name = "FILE")]
    design: Option<PathBuf>,
    #[command(flatten)]
    step: StepOptions,
    /// The word size of --step, in bits
    #[arg(short, conflicts_with = "design", value_parser = number::small::<usize>)]
    m: Option<usize>,
    /// The order of --step: how many words the state has
    #[arg(short, conflicts_with = "design", value_parser = number::small::<usize>)]
    n: Option<usize>,
    /// The number of steps, such as 2^64
    #[arg(long, value_name = "DISTANCE", value_parser = number::big)]
    by: BigUint,
    /// Also give the state that follows this one after the jump
    #[arg(long, value_name = "W,W,...", value_delimiter = ',', value_parser = number::word)]
    state: Option<Vec<BigUint>>,
    /// Print the answer as a JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    proof: ProofOptions,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    args.proof.limit.start();
    let subject = match &args.design {
        Some(path) => Subject::Design(input::design(path, args.proof.prover()?)?),
        None => Subject::Step(args.step.read(args.m, args.n, None)?),
    };
    let answer = subject.jump(&args.by, args.state.as_deref())?;
    if args.json {
        writeln!(out, "{answer:#}")?;
        return Ok(Status::Success);
    }
    for (key, words) in ["words", "state"].into_iter().filter_map(|key| Some((key, answer[key].as_array()?)))
    {
        writeln!(out, "{key}  {}", Vec::from_iter(words.iter().filter_map(Value::as_str)).join(", "))?;
    }
    Ok(Status::Success)
}
