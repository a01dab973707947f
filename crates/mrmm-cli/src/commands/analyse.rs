//! `mrmm analyse`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use horner_mrmm::{Recovery, Recurrence};

use super::step::StepOptions;
use crate::answers::{Analysis, MAX_BITS, Subject};
use crate::failure::{Failure, Status, note};
use crate::options::ProofOptions;
use crate::plot::{self, Target};
use crate::{input, number, report};

const EXAMPLES: &str = "\
Examples:
  mrmm design -m 32 -n 4 --json | mrmm analyse --design -
  mrmm analyse --design design.json --json --plot dimensions.svg
  mrmm analyse -m 32 -n 1 --step 'x = s[0]; x ^= x << 13; x ^= x >> 17; x ^ x << 4'
  mrmm analyse -m 32 -n 624 --step @twist.c --output @temper.c

Over a period, the top v bits of k consecutive words may take every value equally often.
k(v) is the largest k for which they do.";

/// In the report for people, a longer polynomial is left out.
const SHOWN_LENGTH: usize = 2000;

/// Measure the period of a design or of any linear step, and how well it mixes
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, alias = "analyze", group = clap::ArgGroup::new("what").required(true).args(["design", "step"]))]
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
    /// The linear output whose equidistribution is measured, from the state after the step [default: an update's own, or s[0]]
    #[arg(long, value_name = "TEXT", requires = "step", allow_hyphen_values = true)]
    output: Option<String>,
    /// Print the answer as a JSON object
    #[arg(long)]
    pub json: bool,
    /// Draw the equidistribution k(v) and its upper bound as SVG; - is standard output
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
    #[command(flatten)]
    proof: ProofOptions,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    let source = args.design.as_deref().unwrap_or(Path::new("--step"));
    let target = args.plot.as_ref().map(|path| Target::new(path, source)).transpose()?;
    let out = if target.as_ref().is_some_and(Target::is_standard_output) { &mut io::stderr() } else { out };
    let subject = match &args.design {
        Some(path) => Subject::Design(input::design(path, args.proof.prover()?)?),
        None => {
            args.proof.limit.start();
            Subject::Step(args.step.read(args.m, args.n, args.output.as_deref())?)
        }
    };
    // A design's proof has used the tables of factors, which may have come from a pipe.
    let mut prover = if args.design.is_some() { args.proof.limit.prover() } else { args.proof.prover()? };
    let (analysis, q) = (subject.analyse(&mut prover)?, subject.recurrence().field().order());
    match (&analysis.spread, &target) {
        (Some(spread), Some(target)) => plot::dimensions(spread).save(target, source)?,
        (None, Some(_)) => return Err(Failure::from(horner_mrmm::Error::NotBinary(q)).within("--plot")),
        (None, None) => {
            note(format_args!("k(v) and the recovery are measured only over GF(2), not over GF({q})"))
        }
        (Some(_), None) => {}
    }
    match &subject {
        Subject::Design(design) if q == 2 && design.word_size() > MAX_BITS => {
            note(format_args!("k(v) is measured only up to v = {MAX_BITS}"))
        }
        Subject::Step(step) => step
            .remark()
            .into_iter()
            .for_each(|why| note(format_args!("{why}; s[0] is measured, unless --output gives another"))),
        Subject::Design(_) => {}
    }
    if args.json {
        writeln!(out, "{}", subject.as_json(&analysis))?;
    } else {
        print(&subject, &analysis, out)?;
    }
    Ok(if analysis.periods.is_some_and(|found| found.1.exact().is_none()) {
        Status::Undecided
    } else {
        Status::Success
    })
}

fn print(subject: &Subject, analysis: &Analysis, out: &mut dyn Write) -> io::Result<()> {
    if let Subject::Design(design) = subject {
        writeln!(out, "period      {}^{} - 1", design.field().order(), design.degree())?;
        report::copies(design).map_or(Ok(()), |copies| writeln!(out, "copies      {copies}"))?;
    } else if let Some((verdict, periods)) = &analysis.periods {
        writeln!(out, "verdict     {}", verdict.name())?;
        writeln!(out, "period      {}", periods.to_string().trim_start_matches("period "))?;
    }
    let polynomial = subject.recurrence().polynomial();
    let hex = polynomial.to_notation(gf_poly::Notation::Hex).ok().filter(|_| polynomial.weight() > 16);
    let shown = Some(hex.unwrap_or_else(|| polynomial.to_string())).filter(|text| text.len() <= SHOWN_LENGTH);
    writeln!(out, "polynomial  {}", shown.as_deref().unwrap_or("too long to show; --json prints it"))?;
    writeln!(out, "weight      {} terms of {}", polynomial.weight(), subject.recurrence().degree() + 1)?;
    let Some(spread) = &analysis.spread else { return Ok(()) };
    match analysis.recovery {
        Some(Recovery { states, mean, worst, .. }) => writeln!(
            out,
            "recovery    one bit grows to 45% ones in {mean} steps on average, and {worst} at worst, over {states} states"
        )?,
        None => writeln!(out, "recovery    a state of one bit did not grow to 45% ones within the budget")?,
    }
    writeln!(out, "defect      {}", spread.defect())?;
    if spread.defect() > 0 {
        writeln!(out, "\n{:>4}{:>8}{:>8}", "v", "k(v)", "bound")?;
    }
    let mut rows = (1..).zip(spread.dimensions()).zip(spread.bounds()).filter(|((_, k), bound)| **k < *bound);
    rows.try_for_each(|((v, k), bound): ((usize, _), _)| writeln!(out, "{v:4}{k:8}{bound:8}"))
}
