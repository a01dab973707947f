//! `mrmm factor`

use std::io::Write;

use gf_poly::Notation;
use serde_json::{Value, json};

use crate::failure::{Failure, Status, note};
use crate::options::{FieldOptions, PolyOptions, TimeLimit};

const EXAMPLES: &str = "\
Examples:
  mrmm factor 'x^15 + 1'
  mrmm factor 0x1021 --degree 16
  mrmm factor -q 3 '2x^4 + 2x' --json";

/// Factor a polynomial into irreducibles
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The polynomial
    poly: String,
    #[command(flatten)]
    field: FieldOptions,
    #[command(flatten)]
    written: PolyOptions,
    #[command(flatten)]
    limit: TimeLimit,
    /// Print the answer as a JSON object
    #[arg(long)]
    pub json: bool,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    let field = args.field.field()?;
    let mut prover = args.limit.prover();
    let reading = args.written.read(&field, args.poly.trim())?;
    let found = prover.factor(&reading.poly)?;
    if args.json {
        let factors = found.factors().iter();
        let factors: Vec<Value> = factors
            .map(|(f, multiplicity)| json!({"polynomial": f.to_string(), "multiplicity": multiplicity}))
            .collect();
        let object = json!({
            "unit": found.unit(), "factors": factors, "polynomial": reading.poly.to_string(), "q": field.order(),
            "reading": reading.to_string(),
        });
        writeln!(out, "{object:#}")?;
    } else {
        if reading.notation != Notation::Algebraic || reading.implied {
            note(format_args!("{:?} (read as {reading})", reading.poly));
        }
        writeln!(out, "{found}")?;
    }
    Ok(Status::Success)
}
