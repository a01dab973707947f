//! `mrmm check`

mod report;

mod table;

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use gf_poly::{Notation, Reader};
pub use report::other_readings;
use report::{Report, status};

use crate::failure::{Failure, Status, pointing, unless_failed};
use crate::options::{FieldOptions, ProofOptions};
use crate::reading::{Column, Parsed, Style, Table, read_sobol};
use crate::{input, number};

const EXAMPLES: &str = "\
Examples:
  mrmm check 'x^233 + x^74 + 1'
  mrmm check 16,14,13,11
  mrmm check 0xB400 --notation koopman
  mrmm check 0x1d --degree 8
  mrmm check -q 3 'x^4 + x + 2' --json
  mrmm check --file taps.txt
  mrmm check --file table.csv --column generator

Exit status: 0 primitive, 1 not primitive, 2 bad input, 3 undecided.";

/// Decide whether a polynomial is primitive, with the evidence
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("what").required(true))]
pub struct Args {
    /// The polynomial
    #[arg(group = "what")]
    poly: Option<String>,
    /// A list or table with one polynomial a line
    #[arg(long, group = "what")]
    pub file: Option<PathBuf>,
    /// The column of the table that holds the polynomials; columns count from 1 [default: poly or polynomial]
    #[arg(long, value_name = "NAME|NUMBER", conflicts_with = "poly")]
    column: Option<Column>,
    #[command(flatten)]
    field: FieldOptions,
    /// The notation of the polynomials [default: detected]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = notations())]
    notation: Option<String>,
    /// The degree; the term x^D is added if the polynomial lacks it
    #[arg(long, value_name = "D", value_parser = number::small::<usize>)]
    degree: Option<usize>,
    #[command(flatten)]
    proof: ProofOptions,
    /// Print JSON: one object, or with --file an array of objects
    #[arg(long)]
    pub json: bool,
}

const SOBOL: &str = "sobol";

fn notations() -> impl TypedValueParser<Value = String> {
    PossibleValuesParser::new(Notation::every().map(Notation::name).chain([SOBOL]))
        .map(|name| name.to_lowercase())
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    let field = args.field.field()?;
    let notation = args.notation.as_deref().and_then(|name| name.parse().ok());
    let reader = Reader::new(&field).with_notation(notation).with_degree(args.degree);
    let style = Style {
        reader,
        is_sobol: args.notation.as_deref() == Some(SOBOL),
        has_field: args.field.q.is_some(),
    };
    args.proof.limit.start();
    let Some(text) = args.poly.as_deref().map(str::trim) else {
        let path = args.file.as_deref().unwrap_or(Path::new("-"));
        let text = input::text(path, input::TABLE_LIMIT)?;
        if text.trim_start().starts_with('{')
            && text.contains("\"format\"")
            && ["\"polynomial\"", "\"step\"", "\"matrices\""].iter().any(|key| text.contains(key))
        {
            return Err(
                Failure::bad("this is a design file; check it with `mrmm validate`").within(path.display())
            );
        }
        let table = Table { text: &text, style, column: args.column.as_ref() };
        return table::run(table, args.json, args.proof.prover()?, out)
            .map_err(|failure| failure.within(path.display()));
    };
    let parsed = if style.is_sobol {
        read_sobol(reader, text).map_err(Failure::bad)?
    } else {
        Parsed::new(reader, text).map_err(|error| pointing(error, text))?
    };
    let mut report = Report::new(&parsed, text, &mut args.proof.prover()?)?;
    let written = if args.json {
        if let Some(name) = parsed.name {
            report.json["label"] = name.into();
        }
        writeln!(out, "{:#}", report.json)
    } else {
        let name = parsed.name.map_or(String::new(), |name| format!("{name} = "));
        writeln!(out, "{name}{:?} (read as {})\n{}", parsed.poly, parsed.description, report.sentence)
    };
    unless_failed(written, status(report.name))
}
