//! `mrmm analyse`

use std::io::{self, Write};
use std::path::PathBuf;

use horner_mrmm::{Design, Equidistribution, MatrixMrmm, Recovery, Recurrence};
use serde_json::{Value, json};

use crate::failure::{Failure, Status, note};
use crate::input;
use crate::options::ProofOptions;
use crate::plot::{self, Target};

const EXAMPLES: &str = "\
Examples:
  mrmm design -m 32 -n 4 --json | mrmm analyse --design -
  mrmm analyse --design design.json --json --plot dimensions.svg

k(v) is the most consecutive words whose top v bits take every value equally often.";

/// The most bits of a word that are measured.
const MAX_BITS: usize = 128;

/// Report a design's period, weight, equidistribution, and recovery from a sparse state
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, alias = "analyze")]
pub struct Args {
    /// A design file, which is proved again first
    #[arg(long, value_name = "FILE")]
    design: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    /// Draw k(v) beside its bound; - for standard output
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
    #[command(flatten)]
    proof: ProofOptions,
}

/// What is measured on bits, and so only over GF(2).
struct Measures {
    spread: Equidistribution,
    recovery: Option<Recovery>,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    let target = args.plot.as_ref().map(|path| Target::new(path, &args.design)).transpose()?;
    let out = if target.as_ref().is_some_and(Target::is_standard_output) { &mut io::stderr() } else { out };
    let design = input::design(&args.design, args.proof.prover()?)?;
    let q = design.field().order();
    let measures = (q == 2).then(|| measure(&design)).transpose()?;
    match (&measures, &target) {
        (Some(measures), Some(target)) => plot::dimensions(&measures.spread).save(target, &args.design)?,
        (None, Some(_)) => return Err(Failure::from(horner_mrmm::Error::NotBinary(q)).within("--plot")),
        (None, None) => {
            note(format_args!("k(v) and the recovery are measured only over GF(2), not over GF({q})"))
        }
        (Some(_), None) => {}
    }
    if args.json {
        writeln!(out, "{}", as_json(&design, measures.as_ref()))?;
    } else {
        print(&design, measures.as_ref(), out)?;
    }
    Ok(Status::Success)
}

fn measure(design: &Design) -> Result<Measures, Failure> {
    let bits = design.word_size().min(MAX_BITS);
    if bits < design.word_size() {
        note(format_args!("k(v) is measured only up to v = {MAX_BITS}"));
    }
    let recurrence = MatrixMrmm::new(design.matrices()?)?;
    Ok(Measures {
        spread: Equidistribution::of(&recurrence, bits, |state| state[0])?,
        recovery: Recovery::of(&recurrence)?,
    })
}

fn as_json(design: &Design, measures: Option<&Measures>) -> Value {
    let spread = measures.map(|measures| &measures.spread);
    let recovery = measures.and_then(|measures| measures.recovery);
    json!({
        "q": design.field().order(),
        "m": design.word_size(),
        "n": design.order(),
        "degree": design.degree(),
        "period": design.period().to_string(),
        "weight": design.polynomial().weight(),
        "dimensions": spread.map(Equidistribution::dimensions),
        "bounds": spread.map(|spread| spread.bounds().collect::<Vec<usize>>()),
        "defect": spread.map(Equidistribution::defect),
        "recovery": recovery.map(|found| json!({"states": found.states, "mean": found.mean, "worst": found.worst})),
    })
}

fn print(design: &Design, measures: Option<&Measures>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "period    {}^{} - 1", design.field().order(), design.degree())?;
    writeln!(out, "weight    {} terms of {}", design.polynomial().weight(), design.degree() + 1)?;
    let Some(Measures { spread, recovery }) = measures else { return Ok(()) };
    match recovery {
        Some(Recovery { states, mean, worst, .. }) => writeln!(
            out,
            "recovery  one bit grows to 45% ones in {mean} steps on average, and {worst} at worst, over {states} states"
        )?,
        None => writeln!(out, "recovery  a state of one bit did not grow to 45% ones within the budget")?,
    }
    writeln!(out, "defect    {}\n\n{:>4}{:>8}{:>8}", spread.defect(), "v", "k(v)", "bound")?;
    let mut rows = (1..).zip(spread.dimensions()).zip(spread.bounds());
    rows.try_for_each(|((v, k), bound): ((usize, _), _)| writeln!(out, "{v:4}{k:8}{bound:8}"))
}
