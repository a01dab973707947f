//! `mrmm search`

use std::io::Write;
use std::ops::{ControlFlow, RangeInclusive};

use horner_mrmm::{ConstantSearch, Hit};

use super::step::StepOptions;
use crate::answers::hit_as_json;
use crate::deadline::JsonArray;
use crate::failure::{Failure, OUT_OF_TIME, Status, note, unless_failed};
use crate::number;
use crate::options::ProofOptions;

const EXAMPLES: &str = "\
Examples:
  mrmm search -m 32 -n 1 --step 'x ^= x << a; x ^= x >> b; x ^= x << c;' --variables x \\
      --vary a=1..31 --vary b=1..31 --vary c=1..31
  mrmm search -m 64 -n 1 --step 's[0] >> 1 ^ -(s[0] & 1) & mask' --vary mask=2^63..2^64-1 --first 3

The last constant varies fastest. The exit status is 1 if nothing is found, and 3 if time runs out.";

/// List the values of a step's constants that give the full period
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("what").required(true).args(["step"]))]
pub struct Args {
    /// The word size, in bits
    #[arg(short, value_parser = number::small::<usize>)]
    m: usize,
    /// How many words the state has
    #[arg(short, value_parser = number::small::<usize>)]
    n: usize,
    #[command(flatten)]
    step: StepOptions,
    /// A constant of the step and its values, such as a=1..63 or b=3,5,9..12; a range includes both ends
    #[arg(long, value_name = "NAME=VALUES", required = true, value_parser = constant)]
    vary: Vec<(String, Vec<RangeInclusive<u128>>)>,
    /// The linear output whose equidistribution is measured, from the state after the step [default: an update's own, or s[0]]
    #[arg(long, value_name = "TEXT", requires = "step", allow_hyphen_values = true)]
    output: Option<String>,
    /// Keep only those whose defect is D or less
    #[arg(long, value_name = "D", value_parser = number::small::<usize>)]
    defect: Option<usize>,
    /// Stop after K answers
    #[arg(long, value_name = "K", value_parser = number::small::<usize>)]
    first: Option<usize>,
    /// Print the answers as a JSON array
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    proof: ProofOptions,
}

fn constant(text: &str) -> Result<(String, Vec<RangeInclusive<u128>>), String> {
    let (name, values) = text.split_once('=').ok_or("expected a name and its values, such as a=1..63")?;
    let range = |item: &str| {
        let (first, last) = item.split_once("..").unwrap_or((item, item));
        let range = number::small(first)?..=number::small(last.trim_start_matches('='))?;
        if range.is_empty() { Err(format!("the range {item} is empty")) } else { Ok(range) }
    };
    Ok((name.trim().into(), values.split(',').map(range).collect::<Result<_, String>>()?))
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    let (mut prover, names) =
        (args.proof.prover()?, Vec::from_iter(args.vary.iter().map(|constant| constant.0.as_str())));
    let (mut array, mut written, mut hits) = (args.json.then(JsonArray::new), Ok(()), 0_u64);
    let mut take = |hit: Hit| {
        let shown = |(name, &value): (&&str, &u128)| {
            if value > 1 << 12 { format!("{name}={value:#x}") } else { format!("{name}={value}") }
        };
        let values = Vec::from_iter(names.iter().zip(&hit.values).map(shown)).join(" ");
        written = match &mut array {
            Some(array) => array.push(hit_as_json(&names, &hit), out),
            None => writeln!(out, "{values}  weight {}  defect {}", hit.weight, hit.defect.unwrap_or(0))
                .and_then(|()| out.flush()),
        };
        hits += 1;
        if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let tried = args.step.with((args.m, args.n), args.output.as_deref(), |text| {
        let search = args
            .vary
            .iter()
            .fold(ConstantSearch::new(text), |search, (name, values)| search.vary(name, values.clone()));
        search
            .with_defect(args.defect.or(Some(usize::MAX)))
            .with_first(args.first.unwrap_or(usize::MAX))
            .run(&mut prover, &mut take)
    });
    let written =
        written.and(array.filter(|_| tried.is_ok() || hits > 0).map_or(Ok(()), |array| array.close(out)));
    let tried = tried?;
    note(format_args!(
        "found {hits} among {} candidates, of which {} were no valid step",
        tried.candidates, tried.invalid
    ));
    if tried.is_cut_short {
        return Err(Failure::new(Status::Undecided, format!("undecided: {OUT_OF_TIME}")));
    }
    unless_failed(written, if hits > 0 || args.first == Some(0) { Status::Success } else { Status::Negative })
}
