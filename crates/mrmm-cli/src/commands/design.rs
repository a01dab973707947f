//! `mrmm design`

use std::io::Write;

use gf_poly::{Field, Method, Notation, Reader, Search};
use horner_mrmm::{Design, HornerForm, Recurrence, Vector};

use super::source::{Request, Source};
use super::stream::Format;
use crate::failure::{Failure, Status};
use crate::number;
use crate::options::{FieldOptions, ProofOptions, notations};
use crate::reading::Parsed;

const EXAMPLES: &str = "\
Examples:
  mrmm design -m 64 -n 8 --seed 7 --json > design.json
  mrmm design -m 4 -n 3 --poly 0x1ca5
  mrmm design -q 3 -m 2 -n 2 --method paper";

/// Find a shift register of proven full period, or prove one from a polynomial
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The word size: bits, or coordinates over GF(q)
    #[arg(short, value_parser = number::small::<usize>)]
    m: usize,
    /// The order: words of state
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
    /// How to search
    #[arg(long, value_enum, default_value_t)]
    method: MethodName,
    #[command(flatten)]
    proof: ProofOptions,
    /// Print the design file
    #[arg(long)]
    pub json: bool,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum MethodName {
    /// The minimal polynomial of a random primitive element
    #[default]
    MinimalPolynomial,
    /// Algorithm 1: test random polynomials
    Paper,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    let design = find(args, &args.field.field()?)?;
    if args.json {
        writeln!(out, "{}", serde_json::to_string_pretty(&design).map_err(Failure::bad)?)?;
    } else {
        describe(&design, out)?;
    }
    Ok(Status::Success)
}

fn find(args: &Args, field: &Field) -> Result<Design, Failure> {
    if let Some(text) = &args.poly {
        let reader = Reader::new(field).with_notation(args.notation);
        let parsed = Parsed::new(reader, text)?;
        let mut prover = args.proof.prover()?;
        return Design::prove(&parsed.poly, args.m, args.n, &mut prover).map_err(|error| {
            // This command has no --degree, so that is settled here.
            let reader = reader.with_degree(parsed.poly.degree().max(Some(args.m.saturating_mul(args.n))));
            match super::check::other_readings(&Parsed { reader, ..parsed }, text, &mut prover) {
                Some(hint) => Failure::bad(format!("{error}; {hint}")),
                None => error.into(),
            }
        });
    }
    if args.m == 0 || args.n == 0 {
        return Err(Failure::bad("the word size -m and the order -n must be 1 or more"));
    }
    let method = match args.method {
        MethodName::MinimalPolynomial => Method::MinimalPolynomial,
        MethodName::Paper => Method::Paper,
    };
    let search = Search::new(field, args.m.saturating_mul(args.n))?;
    Ok(Design::search(&mut search.with_method(method).with_prover(args.proof.prover()?), args.n, args.seed)?)
}

fn describe(design: &Design, out: &mut dyn Write) -> Result<(), Failure> {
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
    let show = |v: &Vector| if q == 2 { number::hex(&v.to_number(), m) } else { v.to_string() };
    for (j, column) in design.columns().iter().enumerate() {
        writeln!(out, "{:12}v_{j} = {}", if j == 0 { "columns" } else { "" }, show(column))?;
    }
    let feedback = match q {
        2 => "(s[i] >> 1) XOR (every v_j for which s[i+j] is odd)",
        _ => "shift(s[i]) - (the sum of v_j times the last coordinate of s[i+j])",
    };
    writeln!(out, "recurrence  s[i+{n}] = {feedback}")?;
    if m <= 8 && n <= 8 {
        let form = HornerForm::new(f, n)?;
        writeln!(out, "\nHorner form\n{form}\n\nHorner matrix H\n{}", form.matrix()?)?;
        writeln!(
            out,
            "\nMatrices of s[i+n] = C_0 s[i] + ... + C_(n-1) s[i+n-1], so that H = I x^n - sum C_j x^j"
        )?;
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
