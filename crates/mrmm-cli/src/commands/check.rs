//! `mrmm check`

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};

use gf_poly::{Error, Field, Notation, Order, Poly, Prover, Row, Verdict};
use serde_json::{Value, json};

use crate::failure::{Failure, OUT_OF_TIME, SUPPLY_FACTORS, Status};
use crate::input;
use crate::options::{FieldOptions, ProofOptions};

const EXAMPLES: &str = "\
Examples:
  mrmm check 'x^233 + x^74 + 1'
  mrmm check 16,14,13,11
  mrmm check 0xB400 --notation koopman
  mrmm check -q 3 'x^4 + x + 2' --json
  mrmm check --file taps.txt

Exit status: 0 primitive, 1 not primitive, 2 bad input, 3 undecided.";

/// Decide whether a polynomial is primitive, with the evidence
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("what").required(true))]
pub struct Args {
    /// The polynomial
    #[arg(group = "what", allow_hyphen_values = true)]
    poly: Option<String>,
    /// A list or table with one polynomial a line
    #[arg(long, group = "what")]
    file: Option<PathBuf>,
    #[command(flatten)]
    field: FieldOptions,
    /// algebraic, exponents, taps, hex, binary or koopman [default: detected]
    #[arg(long, value_name = "NAME")]
    notation: Option<Notation>,
    #[command(flatten)]
    proof: ProofOptions,
    /// Print an object, or for --file an array of them
    #[arg(long)]
    json: bool,
}

/// The answer for one polynomial, for people and for programs.
struct Report {
    name: &'static str,
    sentence: String,
    json: Value,
}

fn status(name: &str) -> Status {
    match name {
        "primitive" => Status::Success,
        "undecided" => Status::Undecided,
        "unreadable" => Status::BadInput,
        _ => Status::Negative,
    }
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    let field = args.field.field()?;
    let Some(text) = &args.poly else {
        return table(args, &field, args.file.as_deref().unwrap_or(Path::new("-")), out);
    };
    let notation = args.notation.unwrap_or_else(|| Notation::detect(text));
    let f = Poly::parse_as(&field, text, notation).map_err(|error| pointing(error, text))?;
    let report = examine(&f, notation, koopman_hint(&f, text, args.notation), &mut args.proof.prover()?)?;
    if args.json {
        writeln!(out, "{:#}", report.json)?;
    } else {
        writeln!(out, "{f:?} (read as {notation})\n{}", report.sentence)?;
    }
    Ok(status(report.name))
}

/// A parse error, with a mark under the place.
fn pointing(error: Error, text: &str) -> Failure {
    match error {
        Error::Parse { column, .. } if text.len() < 200 && !text.contains(char::is_control) => {
            Failure::bad(format!("{error}\n  {text}\n  {:>column$}", "^"))
        }
        _ => error.into(),
    }
}

pub fn koopman_hint(f: &Poly, text: &str, chosen: Option<Notation>) -> Option<String> {
    let suspect = chosen.is_none() && Notation::detect(text) == Notation::Hex && f.coefficient(0) == 0;
    let other = Poly::parse_as(f.field(), text, Notation::Koopman).ok().filter(|_| suspect)?;
    Some(format!("it has no constant term; in Koopman notation (--notation koopman) it would be {other}"))
}

fn examine(
    f: &Poly,
    notation: Notation,
    mut hint: Option<String>,
    prover: &mut Prover<'_>,
) -> Result<Report, Error> {
    let mut json = json!({"polynomial": f.to_string(), "notation": notation.name(), "q": f.field().order(), "degree": f.degree()});
    let verdict = match prover.verdict(f) {
        Err(Error::Cancelled) => None,
        other => Some(other?),
    };
    let mut sentence = verdict.as_ref().map_or("undecided".into(), Verdict::to_string);
    match &verdict {
        Some(Verdict::Primitive) => {
            sentence += &format!(": x has order {}^{} - 1", f.field().order(), json["degree"])
        }
        Some(Verdict::Irreducible { order: Order::Exact(order), .. }) => {
            json["order"] = order.to_string().into()
        }
        Some(Verdict::Irreducible { order: Order::Divides(order), .. }) => {
            json["order_divides"] = order.to_string().into()
        }
        Some(Verdict::Reducible { factor, .. }) => {
            json["factor"] = factor.to_string().into();
            // All the degrees cost as much as a full test, which is quick only so far.
            let small = f.degree() <= Some(if f.field().order() == 2 { 8192 } else { 256 });
            if let Some(Ok(degrees)) = small.then(|| prover.factor_degrees(f)) {
                sentence += &format!(
                    "; its factors have degrees {}",
                    degrees.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")
                );
                json["factor_degrees"] = degrees.into();
            }
        }
        Some(Verdict::Undecided { unfactored, .. }) => {
            (json["unfactored"], hint) = (unfactored.to_string().into(), Some(SUPPLY_FACTORS.into()))
        }
        None => hint = Some(OUT_OF_TIME.into()),
        Some(_) => {}
    }
    if let Some(hint) = hint {
        sentence += &format!("; {hint}");
        json["hint"] = hint.into();
    }
    let name = verdict.as_ref().map_or("undecided", Verdict::name);
    json["verdict"] = name.into();
    Ok(Report { name, sentence, json })
}

fn table(args: &Args, field: &Field, path: &Path, out: &mut dyn Write) -> Result<Status, Failure> {
    let text = input::text(path, input::TABLE_LIMIT)?;
    let mut prover = args.proof.prover()?;
    let mut counts = BTreeMap::<&str, usize>::new();
    for Row { line, text, notation, poly, .. } in Row::read_all(field, &text, args.notation) {
        let result =
            poly.and_then(|f| examine(&f, notation, koopman_hint(&f, text, args.notation), &mut prover));
        let mut report = result.unwrap_or_else(|error| Report {
            name: "unreadable",
            sentence: format!("error: {error}"),
            json: json!({"error": error.to_string()}),
        });
        if args.json {
            (report.json["line"], report.json["text"]) = (line.into(), text.into());
            write!(out, "{}\n  {}", if counts.is_empty() { "[" } else { "," }, report.json)?;
        } else {
            let shown = report.json["polynomial"]
                .as_str()
                .map_or_else(|| text.escape_debug().collect(), String::from);
            writeln!(
                out,
                "line {line}: {shown:.100}{}: {}",
                if shown.chars().count() > 100 { "..." } else { "" },
                report.sentence
            )?;
        }
        *counts.entry(report.name).or_default() += 1;
    }
    if counts.is_empty() {
        return Err(Failure::bad(format!("{}: the file holds no polynomial", path.display())));
    }
    let summary: Vec<String> = counts.iter().map(|(name, count)| format!("{count} {name}")).collect();
    writeln!(out, "{}", if args.json { "\n]".into() } else { format!("total: {}", summary.join(", ")) })?;
    let worst_first = [Status::BadInput, Status::Negative, Status::Undecided];
    Ok(worst_first
        .into_iter()
        .find(|&worst| counts.keys().any(|name| status(name) == worst))
        .unwrap_or(Status::Success))
}
