//! `mrmm identify`

use std::io::{self, Write};

use crate::report::{advice, command, shown, state};
use mrmm_lfsr::internals::{Samples, hint};
use mrmm_lfsr::{Identification, Pattern};
use serde_json::{Value, json};

use crate::failure::{Failure, Status, note, unless_failed};
use crate::input;
use crate::options::TimeLimit;
use crate::reading::{Remarks, SequenceOptions};

const EXAMPLES: &str = "\
Examples:
  mrmm lfsr prbs15 --invert --bits 1000 | mrmm identify -
  echo ff 48 0e c0 9a | mrmm identify - --hex
  echo C2D2768D 1F26B368 A508436C 3452D354 | mrmm identify - --hex --word-bits 32
  mrmm identify capture.csv --column DATA --clock CLK --json

Bits are numbered from 0. Random bits match a register less than once in a million times.";

/// Find the register behind a capture, which may be inverted, have wrong bits, or have slipped
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    sequence: SequenceOptions,
    /// Print the answer as a JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    limit: TimeLimit,
}

/// What is said of a capture besides its register.
struct Details {
    terms: usize,
    reading: Option<&'static str>,
    /// Whether the file holds bytes, which `mrmm lfsr` can write too.
    is_bytes: bool,
    hint: Option<String>,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    args.limit.start();
    let mut remarks = Remarks::default();
    let bits = args.sequence.read_bits(input::open(&args.sequence.file)?, &mut remarks)?;
    remarks.print();
    let samples = bits.samples();
    let in_any_order = Samples { order: None, ..samples };
    let best = in_any_order.identify()?;
    let hint = hint(in_any_order, best.as_ref(), &|word_bits| bits.words(word_bits));
    let details = Details {
        terms: samples.count(),
        reading: bits.reading,
        is_bytes: samples.word_bits == Some(8) && samples.every.step == 1,
        hint: hint.map(|hint| advice(&hint, "identify", &args.sequence.arguments_for(&hint))),
    };
    // The order that was asked for is kept.
    let found = match best.as_ref().and_then(|best| best.bit_order) {
        Some(better) if samples.order.is_some_and(|order| order != better) => {
            note(format_args!("hint: --bit-order {} explains the bits better", better.name()));
            samples.identify()?
        }
        _ => best,
    };
    let written = match &found {
        _ if args.json => writeln!(out, "{:#}", object(found.as_ref(), &details)),
        Some(found) => write_text(found, &details, out),
        None => write_none(&samples.in_order(samples.order), details.hint.as_deref(), out),
    };
    unless_failed(written, if found.is_some() { Status::Success } else { Status::Negative })
}

fn write_none(bits: &[bool], hint: Option<&str>, out: &mut dyn Write) -> io::Result<()> {
    let reason = match bits {
        [first, ..] if bits.iter().all(|bit| bit == first) => ": they are all the same, as on a stuck line",
        _ if bits.len() < 200 => "; a register of degree d takes 2d + 22 to show",
        _ => "",
    };
    writeln!(out, "no register explains these {} bits{reason}", bits.len())?;
    hint.map_or(Ok(()), |hint| writeln!(out, "hint: {hint}"))
}

fn object(found: Option<&Identification>, details: &Details) -> Value {
    let mut object = found.map_or(json!({"terms": details.terms, "feedback": null, "characteristic": null}), |found| {
        let register = &found.register;
        json!({
            "feedback": register.feedback().to_string(), "characteristic": register.characteristic().to_string(),
            "degree": register.degree(), "inverted": register.is_inverted(), "state": state(found),
            "terms": details.terms, "errors": found.errors.len(), "slips": found.slips,
            "command": command(found, details.terms, details.is_bytes),
        })
    });
    let optional = [
        ("name", found.and_then(|found| found.pattern.map(Pattern::name))),
        ("bit_order", found.and_then(|found| Some(found.bit_order?.name()))),
        ("reading", found.and_then(|found| found.reading.or(details.reading))),
        ("hint", details.hint.as_deref()),
    ];
    for (key, value) in optional {
        if let Some(value) = value {
            object[key] = value.into();
        }
    }
    object
}

/// A count, and the first few places.
fn places(places: &[usize]) -> String {
    const SHOWN: usize = 8;
    let first = places.iter().take(SHOWN).map(usize::to_string).collect::<Vec<_>>().join(", ");
    match places.len() {
        0 => "0".into(),
        1 => format!("1, at bit {first}"),
        count @ ..=SHOWN => format!("{count}, at bits {first}"),
        count => format!("{count}, at bits {first}, ..."),
    }
}

fn write_text(found: &Identification, details: &Details, out: &mut dyn Write) -> io::Result<()> {
    let register = &found.register;
    let name = found.pattern.map(|pattern| {
        let is_alike = |other: &&Pattern| *other != pattern && other.feedback() == pattern.feedback();
        let others: Vec<&str> = Pattern::all().iter().filter(is_alike).map(Pattern::name).collect();
        let others = if others.is_empty() {
            String::new()
        } else {
            format!(" (the same taps: {})", others.join(", "))
        };
        format!("{}{others}", pattern.name())
    });
    let rows = [
        ("name", name),
        ("feedback", Some(shown(register.feedback()))),
        ("characteristic", Some(shown(register.characteristic()))),
        ("inverted", Some(if register.is_inverted() { "yes" } else { "no" }.into())),
        ("state", Some(format!("{} ({})", state(found), register.form()))),
        ("read as", found.reading.or(details.reading).map(String::from)),
        ("bit order", found.bit_order.map(|order| order.name().into())),
        ("terms", Some(details.terms.to_string())),
        ("errors", Some(places(&found.errors))),
        ("slips", Some(places(&found.slips))),
        ("command", Some(command(found, details.terms, details.is_bytes))),
        ("hint", details.hint.clone()),
    ];
    for (label, value) in rows {
        value.map_or(Ok(()), |value| writeln!(out, "{label:15} {value}"))?;
    }
    Ok(())
}
