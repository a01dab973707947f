//! `mrmm recover`

use std::io::{self, Write};
use std::path::PathBuf;

use gf_poly::Verdict;
use horner_mrmm::{Error, MatrixMrmm, Recovered, Recurrence};
use serde_json::{Value, json};

use crate::failure::{Failure, Status, note, unless_failed};
use crate::options::ProofOptions;
use crate::reading::{Column, Remarks, SequenceOptions};
use crate::{input, number};

const EXAMPLES: &str = "\
Examples:
  mrmm stream --generator mrmm32 --words 600 --format dec | mrmm recover - -m 32 --next 3
  mrmm lfsr 8,6,5,4 --states 255 | mrmm recover - -m 8
  mrmm recover log.csv -m 16 --column value --hex --json

Finding a recurrence of order n needs about mn + n words. Its state may have up to 4096 bits.
Random words match a recurrence less than once in a million times.";

/// The most words that `--next` gives.
const MAX_NEXT: usize = 1 << 20;

/// In the report for people, a longer step or polynomial is left out.
const SHOWN_LENGTH: usize = 2000;

/// Find the shortest linear recurrence that gives some words, and predict the next ones
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The words: numbers as programs print them, or a table
    file: PathBuf,
    /// The bits of a word, from 1 to 128
    #[arg(short, value_parser = number::word_bits)]
    m: usize,
    /// The words are in hex, or the file is a hex dump of raw words
    #[arg(long)]
    hex: bool,
    /// Read raw bytes; each word is little-endian, in the fewest whole bytes
    #[arg(long, conflicts_with_all = ["hex", "column"])]
    raw: bool,
    /// The column of a table that holds the words; columns count from 1
    #[arg(long, value_name = "NAME|NUMBER")]
    column: Option<Column>,
    /// Also print the next N words
    #[arg(long, value_name = "N", value_parser = number::small::<usize>)]
    next: Option<usize>,
    /// Print the answer as a JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    proof: ProofOptions,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    if args.next > Some(MAX_NEXT) {
        return Err(Failure::bad(format!(
            "--next is above the limit of {MAX_NEXT}; `mrmm stream` gives more"
        )));
    }
    let mut prover = args.proof.prover()?;
    let mut remarks = Remarks::default();
    let file = SequenceOptions::of_words(args.file.clone(), args.raw, args.hex, args.column.clone());
    let words = file.read_words(input::open(&args.file)?, args.m, &mut remarks)?;
    remarks.print();
    let found = match MatrixMrmm::recover(args.m, &words) {
        Err(error @ (Error::NoRecurrence { .. } | Error::ZeroState)) => {
            return report_none(args, words.len(), &error, out);
        }
        other => other?,
    };
    let verdict = prover.verdict(&found.polynomial)?;
    let next = found.next_words().take(args.next.unwrap_or(0)).map(|word| number::hex(&word.into(), args.m));
    let next: Option<Vec<String>> = args.next.map(|_| next.collect());
    let step = found.recurrence.to_text()?;
    let written = if args.json {
        let mut object = json!({
            "order": found.recurrence.order(), "degree": found.degree, "polynomial": found.polynomial.to_string(),
            "verdict": verdict.name(), "step": step,
        });
        if let Some(next) = next {
            object["next"] = next.into();
        }
        writeln!(out, "{object:#}")
    } else {
        write_text(&found, &verdict, &step, next.as_deref(), out)
    };
    unless_failed(written, Status::Success)
}

fn report_none(args: &Args, count: usize, error: &Error, out: &mut dyn Write) -> Result<Status, Failure> {
    let reason = match error {
        Error::ZeroState => format!("all {count} words are zero, so they show no recurrence"),
        _ => format!("{error}; there are {count}"),
    };
    let written = if args.json {
        note(&reason);
        let keys = ["order", "degree", "polynomial", "verdict", "step"];
        let mut object: Value = keys.iter().map(|&key| (key, Value::Null)).collect();
        object["error"] = reason.into();
        writeln!(out, "{object:#}")
    } else {
        writeln!(out, "{reason}")
    };
    unless_failed(written, Status::Negative)
}

fn write_text(
    found: &Recovered,
    verdict: &Verdict,
    step: &str,
    next: Option<&[String]>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let shown = |text: String| {
        if text.len() <= SHOWN_LENGTH { text } else { "too long to show; --json prints it".into() }
    };
    writeln!(out, "order       {}", found.recurrence.order())?;
    writeln!(out, "degree      {} of {}", found.degree, found.recurrence.degree())?;
    writeln!(out, "polynomial  {}", shown(found.polynomial.to_string()))?;
    writeln!(out, "verdict     {}", verdict.name())?;
    writeln!(out, "step        {}", shown(step.into()))?;
    next.map_or(Ok(()), |next| writeln!(out, "next        {}", next.join(" ")))
}
