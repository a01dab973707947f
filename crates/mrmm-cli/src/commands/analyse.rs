//! `mrmm analyse`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use gf_poly::{Periods, Verdict};
use horner_mrmm::{Design, Equidistribution, MatrixMrmm, ProvedDesign, Recovery, Recurrence};
use serde_json::{Value, json};

use crate::failure::{Failure, Status, note, pointing_at_step};
use crate::options::ProofOptions;
use crate::plot::{self, Target};
use crate::{input, number, report};

const EXAMPLES: &str = "\
Examples:
  mrmm design -m 32 -n 4 --json | mrmm analyse --design -
  mrmm analyse --design design.json --json --plot dimensions.svg
  mrmm analyse -m 32 -n 1 --step 'x = s[0]; x ^= x << 13; x ^= x >> 17; x ^ x << 4'

Over a period, the top v bits of k consecutive words may take every value equally often.
k(v) is the largest k for which they do.";

/// The most bits of a word that are measured.
const MAX_BITS: usize = 128;

/// Measure the period of a design or of any linear step, and how well it mixes
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, alias = "analyze", group = clap::ArgGroup::new("what").required(true))]
pub struct Args {
    /// A design file, which is proved again first
    #[arg(long, value_name = "FILE", group = "what")]
    design: Option<PathBuf>,
    /// A step over GF(2), as for `mrmm design`; it need not be primitive
    #[arg(long, value_name = "TEXT", group = "what", requires_all = ["m", "n"], allow_hyphen_values = true)]
    step: Option<String>,
    /// The word size of --step, in bits
    #[arg(short, conflicts_with = "design", value_parser = number::small::<usize>)]
    m: Option<usize>,
    /// The order of --step: how many words the state has
    #[arg(short, conflicts_with = "design", value_parser = number::small::<usize>)]
    n: Option<usize>,
    /// Print the answer as a JSON object
    #[arg(long)]
    pub json: bool,
    /// Draw the equidistribution k(v) and its upper bound as SVG; - is standard output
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

/// What is analysed.
enum Subject {
    Design(ProvedDesign),
    Step { recurrence: MatrixMrmm, verdict: Verdict, periods: Periods },
}

impl Subject {
    fn new(args: &Args) -> Result<Self, Failure> {
        let mut prover = args.proof.prover()?;
        if let Some(path) = &args.design {
            return Ok(Self::Design(input::design(path, prover)?));
        }
        let (m, n, text) =
            (args.m.unwrap_or(0), args.n.unwrap_or(0), args.step.as_deref().unwrap_or_default());
        let recurrence = MatrixMrmm::parse(m, n, text).map_err(|error| pointing_at_step(error, text))?;
        Ok(Self::Step {
            verdict: recurrence.verdict(&mut prover)?,
            periods: recurrence.periods(&mut prover)?,
            recurrence,
        })
    }

    fn recurrence(&self) -> &dyn Recurrence {
        match self {
            Self::Design(design) => design,
            Self::Step { recurrence, .. } => recurrence,
        }
    }
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    let source = args.design.as_deref().unwrap_or(Path::new("--step"));
    let target = args.plot.as_ref().map(|path| Target::new(path, source)).transpose()?;
    let out = if target.as_ref().is_some_and(Target::is_standard_output) { &mut io::stderr() } else { out };
    let subject = Subject::new(args)?;
    let q = subject.recurrence().field().order();
    let measures = (q == 2).then(|| measure(&subject)).transpose()?;
    match (&measures, &target) {
        (Some(measures), Some(target)) => plot::dimensions(&measures.spread).save(target, source)?,
        (None, Some(_)) => return Err(Failure::from(horner_mrmm::Error::NotBinary(q)).within("--plot")),
        (None, None) => {
            note(format_args!("k(v) and the recovery are measured only over GF(2), not over GF({q})"))
        }
        (Some(_), None) => {}
    }
    if args.json {
        writeln!(out, "{}", as_json(&subject, measures.as_ref()))?;
    } else {
        print(&subject, measures.as_ref(), out)?;
    }
    let is_undecided = matches!(&subject, Subject::Step { periods, .. } if periods.exact().is_none());
    Ok(if is_undecided { Status::Undecided } else { Status::Success })
}

fn measure(subject: &Subject) -> Result<Measures, Failure> {
    let recurrence = match subject {
        Subject::Design(design) => &design.to_general()?,
        Subject::Step { recurrence, .. } => recurrence,
    };
    if recurrence.word_size() > MAX_BITS {
        note(format_args!("k(v) is measured only up to v = {MAX_BITS}"));
    }
    Ok(Measures {
        spread: Equidistribution::of(recurrence, recurrence.word_size().min(MAX_BITS), |state| state[0])?,
        recovery: Recovery::of(recurrence)?,
    })
}

fn as_json(subject: &Subject, measures: Option<&Measures>) -> Value {
    let recurrence = subject.recurrence();
    let spread = measures.map(|measures| &measures.spread);
    let recovery = measures.and_then(|measures| measures.recovery);
    let mut object = json!({
        "q": recurrence.field().order(),
        "m": recurrence.word_size(),
        "n": recurrence.order(),
        "degree": recurrence.degree(),
        "weight": recurrence.polynomial().weight(),
        "dimensions": spread.map(Equidistribution::dimensions),
        "bounds": spread.map(|spread| spread.bounds().collect::<Vec<usize>>()),
        "defect": spread.map(Equidistribution::defect),
        "recovery": recovery.map(|found| json!({"states": found.states, "mean": found.mean, "worst": found.worst})),
    });
    match subject {
        Subject::Design(design) => {
            object["period"] = design.period().to_string().into();
            object["copies"] = design.as_horner().map(Design::copies).into();
        }
        Subject::Step { verdict, periods, .. } => {
            let eventual = periods.exact().map(ToString::to_string);
            object["period"] = eventual.clone().filter(|_| periods.lead_in == 0).into();
            object["eventual_period"] = eventual.into();
            object["lead_in"] = periods.lead_in.into();
            object["verdict"] = verdict.name().into();
        }
    }
    object
}

fn print(subject: &Subject, measures: Option<&Measures>, out: &mut dyn Write) -> io::Result<()> {
    let recurrence = subject.recurrence();
    match subject {
        Subject::Design(design) => {
            writeln!(out, "period    {}^{} - 1", design.field().order(), design.degree())?;
            report::copies(design).map_or(Ok(()), |copies| writeln!(out, "copies    {copies}"))?;
        }
        Subject::Step { verdict, periods, .. } => {
            writeln!(out, "verdict   {}", verdict.name())?;
            writeln!(out, "period    {}", periods.to_string().trim_start_matches("period "))?;
        }
    }
    writeln!(out, "weight    {} terms of {}", recurrence.polynomial().weight(), recurrence.degree() + 1)?;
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
