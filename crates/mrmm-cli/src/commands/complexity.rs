//! `mrmm complexity`

use std::io::Write;
use std::path::PathBuf;

use gf_poly::Complexity;
use serde_json::json;

use crate::failure::{Failure, Status};
use crate::options::{FieldOptions, TimeLimit};
use crate::{input, plot};

const EXAMPLES: &str = "\
Examples:
  echo 0000010001 | mrmm complexity -
  mrmm complexity -q 257 terms.txt --json
  mrmm stream --generator mrmm --bytes 4096 | mrmm complexity - --raw --plot profile.svg";

/// Measure the linear complexity of a sequence, by Berlekamp-Massey
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The terms: digits, or for q above 10 numbers between spaces or commas
    file: PathBuf,
    #[command(flatten)]
    field: FieldOptions,
    /// Read the file's bytes as bits, the lowest bit of each first
    #[arg(long, conflicts_with = "q")]
    raw: bool,
    /// Draw the complexity profile
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Print an object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limit: TimeLimit,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    let field = args.field.field()?;
    if args
        .plot
        .as_ref()
        .and_then(|plot| plot.canonicalize().ok())
        .is_some_and(|plot| args.file.canonicalize().is_ok_and(|file| file == plot))
    {
        return Err(Failure::bad("--plot would overwrite the sequence"));
    }
    let terms = if args.raw {
        let bytes = input::bytes(&args.file, Complexity::max_terms(&field) as u64 >> 23)?;
        bytes.iter().flat_map(|byte| (0..8).map(move |bit| u64::from(byte >> bit) & 1)).collect()
    } else {
        let text = gf_poly::text::decode(&input::bytes(&args.file, input::DATA_LIMIT)?);
        let terms = text
            .map_err(|error| Failure::bad(format!("{error}; --raw reads bytes as bits")))
            .and_then(|text| input::sequence(&field, &text));
        terms.map_err(|failure| failure.within(args.file.display()))?
    };
    let result = args.limit.prover().complexity(&field, &terms)?;
    if let Some(path) = &args.plot {
        let name = args
            .file
            .file_name()
            .filter(|name| *name != "-")
            .map_or("standard input".into(), |name| name.to_string_lossy());
        let svg = plot::profile(&result, &name).map_err(Failure::bad)?;
        std::fs::write(path, svg)
            .map_err(|error| Failure::bad(format!("cannot write {}: {error}", path.display())))?;
    }
    let value = result.value();
    let settled = 2 * result.value() <= terms.len();
    if args.json {
        let polynomial = result.polynomial().to_string();
        write!(
            out,
            "{{\"q\": {}, \"terms\": {}, \"complexity\": {value}, \"unique\": {settled}, ",
            field.order(),
            terms.len()
        )?;
        // The jumps may be millions, so they are not built up as JSON values.
        write!(out, "\"polynomial\": {}, \"jumps\": ", json!(polynomial))?;
        serde_json::to_writer(&mut *out, result.jumps()).map_err(std::io::Error::from)?;
        writeln!(out, "}}")?;
    } else {
        writeln!(out, "linear complexity  {value}\nterms              {} over {field}", terms.len())?;
        match result.polynomial().weight() {
            ..=100 => writeln!(out, "polynomial         {}", result.polynomial())?,
            weight => writeln!(out, "polynomial         {weight} terms; --json prints it")?,
        }
        if !settled {
            writeln!(out, "With fewer than {} terms, this is not the only shortest recurrence.", 2 * value)?;
        }
    }
    Ok(Status::Success)
}
