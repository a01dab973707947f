//! `mrmm design`

use std::io::Write;

use gf_poly::{Field, Method, Notation, Prover, Reader, Search};
use horner_mrmm::internals::{Kind, find_design, find_spread, prove_step};
use horner_mrmm::{Design, Equidistribution, HornerForm, ProvedDesign, Recurrence, Vector};

use super::source::{Request, Source};
use super::step::StepOptions;
use super::stream::Format;
use crate::failure::{Failure, Status, note};
use crate::number;
use crate::options::{FieldOptions, ProofOptions, notations};
use crate::reading::Parsed;

const EXAMPLES: &str = "\
Examples:
  mrmm design -m 64 -n 8 --seed 7 --json > design.json
  mrmm design -m 4 -n 3 --poly 0x1ca5
  mrmm design -q 3 -m 2 -n 2 --method paper
  mrmm design -m 32 -n 4 --kind sigma --operations 12 --defect 4
  mrmm design -m 32 -n 4 --step 't = s[0] ^ (s[0] << 11); s[3] ^ (s[3] >> 19) ^ t ^ (t >> 8)'

A step is the body of a C function that gives the new word, or that shifts the words along.
s[0] is the oldest word.";

/// In the report for people, a longer step is left out.
const SHOWN_STEP: usize = 2000;

/// Find a shift register of proven full period, or prove one from a polynomial or a step
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group = clap::ArgGroup::new("typed").args(["step"]).conflicts_with_all(["seed", "method", "poly", "kind", "operations", "defect"]))]
pub struct Args {
    /// The word size: bits, or coordinates over GF(q)
    #[arg(short, value_parser = number::small::<usize>)]
    m: usize,
    /// The order: how many words the state has
    #[arg(short, value_parser = number::small::<usize>)]
    n: usize,
    #[command(flatten)]
    field: FieldOptions,
    /// The seed of the search
    #[arg(long, default_value = "0", value_parser = number::small::<u64>)]
    seed: u64,
    /// Use this primitive polynomial of degree mn
    #[arg(long, conflicts_with_all = ["seed", "method"], allow_hyphen_values = true)]
    poly: Option<String>,
    /// How --poly is written [default: detected]
    #[arg(long, value_name = "NAME", requires = "poly", ignore_case = true, value_parser = notations())]
    notation: Option<Notation>,
    #[command(flatten)]
    step: StepOptions,
    /// The kind of matrices to search for
    #[arg(long, value_enum, default_value_t)]
    kind: KindName,
    /// The most word operations in the step of a sigma-LFSR [default: 12]
    #[arg(long, value_name = "K", value_parser = number::small::<usize>)]
    operations: Option<usize>,
    /// Go on searching until the defect of the equidistribution is D or less
    #[arg(long, value_name = "D", value_parser = number::small::<usize>)]
    defect: Option<usize>,
    /// How to search for a Horner design [default: minimal-polynomial]
    #[arg(long, value_enum)]
    method: Option<MethodName>,
    #[command(flatten)]
    proof: ProofOptions,
    /// Print the design file, which is JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum KindName {
    /// The Horner matrix of a primitive polynomial: a shift and n conditional XORs
    #[default]
    Horner,
    /// A sigma-LFSR: a few shifts, rotations and masks, found by trial
    Sigma,
    /// A transformation shift register: one matrix times a sum of words, found by trial
    Tsr,
    /// Uniformly random matrices, which mix the best
    Dense,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum MethodName {
    /// The minimal polynomial of a random primitive element
    MinimalPolynomial,
    /// Test random polynomials until one is primitive, as the paper's Algorithm 1 does
    Paper,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    let design = find(args, &args.field.field()?)?;
    let is_measured = args.kind != KindName::Horner && design.field().order() == 2;
    let spread = is_measured
        .then(|| Equidistribution::of(&design.to_general()?, args.m, |state| state[0]))
        .transpose()?;
    let defect = spread.map(|spread| format!("defect      {}", spread.defect()));
    if args.json {
        defect.iter().for_each(note);
        writeln!(out, "{}", serde_json::to_string_pretty(&design).map_err(Failure::bad)?)?;
    } else {
        describe(&design, defect, out)?;
    }
    Ok(Status::Success)
}

fn find(args: &Args, field: &Field) -> Result<ProvedDesign, Failure> {
    if args.operations.is_some() && args.kind != KindName::Sigma {
        return Err(Failure::bad("--operations is for --kind sigma"));
    }
    if args.kind != KindName::Horner && (args.poly.is_some() || args.method.is_some()) {
        return Err(Failure::bad("--poly and --method are for --kind horner"));
    }
    if args.defect.is_some() && (args.kind == KindName::Horner || field.order() != 2) {
        return Err(Failure::bad("--defect is for --kind sigma, tsr or dense, over GF(2)"));
    }
    let mut prover = args.proof.prover()?;
    if args.step.step.is_some() {
        if field.order() != 2 {
            return Err(Failure::bad(
                "--step is for GF(2); over other fields, write a design file with `matrices`",
            ));
        }
        let recurrence = args.step.with((args.m, args.n), None, |text| text.read()?.into_register())?;
        return Ok(prove_step(&recurrence, &mut prover)?);
    }
    if let Some(text) = &args.poly {
        return Ok(from_polynomial(args, field, text, &mut prover)?.into());
    }
    if args.m == 0 || args.n == 0 {
        return Err(Failure::bad("the word size -m and the order -n must be 1 or more"));
    }
    let kind = match args.kind {
        KindName::Horner if args.method == Some(MethodName::Paper) => {
            let search = Search::new(field, args.m.saturating_mul(args.n))?.with_method(Method::Paper);
            return Ok(Design::search(&mut search.with_prover(prover), args.n, args.seed)?.into());
        }
        KindName::Horner => Kind::Horner,
        KindName::Sigma => Kind::Sigma(args.operations),
        KindName::Tsr => Kind::Tsr,
        KindName::Dense => Kind::Dense,
    };
    Ok(match args.defect {
        Some(most) => find_spread(kind, (args.m, args.n), most, args.seed, prover)?,
        None => find_design(kind, field, (args.m, args.n), args.seed, prover)?,
    })
}

fn from_polynomial(
    args: &Args,
    field: &Field,
    text: &str,
    prover: &mut Prover<'_>,
) -> Result<Design, Failure> {
    let reader = Reader::new(field).with_notation(args.notation);
    let parsed = Parsed::new(reader, text)?;
    Design::prove(&parsed.poly, args.m, args.n, prover).map_err(|error| {
        // This command has no --degree, so that is settled here.
        let reader = reader.with_degree(parsed.poly.degree().max(Some(args.m.saturating_mul(args.n))));
        match super::check::other_readings(&Parsed { reader, ..parsed }, text, prover) {
            Some(hint) => Failure::bad(format!("{error}; {hint}")),
            None => error.into(),
        }
    })
}

fn describe(design: &ProvedDesign, defect: Option<String>, out: &mut dyn Write) -> Result<(), Failure> {
    let q = design.field().order();
    let m = design.word_size();
    let n = design.order();
    let f = design.polynomial();
    writeln!(out, "design      m = {m}, n = {n} over {:?}", design.field())?;
    let long = f.to_notation(Notation::Hex).ok().filter(|_| f.weight() > 16);
    writeln!(out, "polynomial  {}", long.unwrap_or_else(|| f.to_string()))?;
    writeln!(out, "            degree {}, {} terms, proved primitive", m * n, f.weight())?;
    let value = if design.period().bits() <= 128 { format!(" = {}", design.period()) } else { String::new() };
    writeln!(out, "period      {q}^{} - 1{value}, from every state but zero", m * n)?;
    defect.map_or(Ok(()), |defect| writeln!(out, "{defect}"))?;
    let is_small = m <= 8 && n <= 8;
    if let Some(horner) = design.as_horner() {
        describe_horner(horner, is_small, out)?;
    } else if q == 2 {
        let step = Some(design.to_general()?.to_text()?).filter(|text| text.len() <= SHOWN_STEP);
        writeln!(out, "step        {}", step.as_deref().unwrap_or("too long to show; --json prints it"))?;
    } else if !is_small {
        writeln!(out, "matrices    too large to show; --json prints them")?;
    }
    if is_small {
        let horner = if design.as_horner().is_some() { ", so that H = I x^n - sum C_j x^j" } else { "" };
        writeln!(out, "\nMatrices of s[i+n] = C_0 s[i] + ... + C_(n-1) s[i+n-1]{horner}")?;
        design.matrices()?.iter().enumerate().try_for_each(|(j, matrix)| writeln!(out, "C_{j}\n{matrix}"))?;
    }
    writeln!(out, "\nFirst outputs with seed 0 (the first {n} are the state)")?;
    let source = Source::of_design(design, &Request::default())?;
    super::stream::write_words(
        source,
        if q == 2 { Format::Hex } else { Format::Dec },
        Some((n as u128 + 4).min(20)),
        out,
    )
}

fn describe_horner(design: &Design, is_small: bool, out: &mut dyn Write) -> Result<(), Failure> {
    let (q, m, n) = (design.field().order(), design.word_size(), design.order());
    let show = |v: &Vector| if q == 2 { number::hex(&v.to_number(), m) } else { v.to_string() };
    for (j, column) in design.columns().iter().enumerate() {
        writeln!(out, "{:12}v_{j} = {}", if j == 0 { "columns" } else { "" }, show(column))?;
    }
    let feedback = match q {
        2 => "(s[i] >> 1) XOR (every v_j for which s[i+j] is odd)",
        _ => "shift(s[i]) - (the sum of v_j times the last coordinate of s[i+j])",
    };
    writeln!(out, "recurrence  s[i+{n}] = {feedback}")?;
    if is_small {
        let form = HornerForm::new(design.polynomial(), n)?;
        writeln!(out, "\nHorner form\n{form}\n\nHorner matrix H\n{}", form.matrix()?)?;
    }
    Ok(())
}
