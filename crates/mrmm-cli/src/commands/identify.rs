//! `mrmm identify`

use std::io::{self, Write};

use gf_poly::{Field, Notation, Packing, Poly};
use mrmm_lfsr::{BitOrder, Identification, Pattern, identify, identify_bytes};
use serde_json::{Value, json};

use crate::failure::{Failure, Status, note, unless_failed};
use crate::number;
use crate::options::TimeLimit;
use crate::reading::{Remarks, SequenceOptions};

const EXAMPLES: &str = "\
Examples:
  mrmm lfsr prbs15 --invert --bits 1000 | mrmm identify -
  echo ff 48 0e c0 9a | mrmm identify - --hex
  mrmm identify capture.csv --column DATA --clock CLK --json

Places count bits from 0. Random bits match a register less than once in a million times.";

/// A polynomial with more terms is written in hex, except in JSON.
const LISTED_TERMS: usize = 100;

/// Find the register behind a capture, which may be inverted, have wrong bits, or have slipped
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    sequence: SequenceOptions,
    /// Print an object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    limit: TimeLimit,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    args.limit.start();
    let mut remarks = Remarks::default();
    let terms = args.sequence.read_whole_bytes(&Field::BINARY, &mut remarks)?;
    remarks.print();
    let count = args.sequence.taken(&terms);
    let found = match args.sequence.packing() {
        Some(packing @ (Packing::Lsb | Packing::Msb)) => {
            let order = args.sequence.bit_order.map(BitOrder::from);
            in_bytes(&packed(&terms.values, packing), count, order)?
        }
        _ => identify(&terms.values[..count].iter().map(|&bit| bit == 1).collect::<Vec<bool>>())?,
    };
    let reading = terms.reading();
    let written = match &found {
        Some(found) if args.json => writeln!(out, "{:#}", object(found, count, reading)),
        Some(found) => write_text(found, count, reading, out),
        None if args.json => {
            writeln!(out, "{:#}", json!({"terms": count, "feedback": null, "characteristic": null}))
        }
        None => writeln!(out, "no register explains these {count} bits{}", why_not(&terms.values[..count])),
    };
    unless_failed(written, if found.is_some() { Status::Success } else { Status::Negative })
}

/// The bytes that the bits were read from.
fn packed(bits: &[u64], packing: Packing) -> Vec<u8> {
    let byte = |bits: &[u64]| bits.iter().rev().fold(0, |byte, &bit| (byte << 1) | bit as u8);
    bits.chunks(8)
        .map(byte)
        .map(|byte| if packing == Packing::Msb { byte.reverse_bits() } else { byte })
        .collect()
}

/// The order that was asked for is kept, with a hint if the other is better.
fn in_bytes(bytes: &[u8], count: usize, order: Option<BitOrder>) -> Result<Option<Identification>, Failure> {
    let best = identify_bytes(bytes, count, None)?;
    match best.as_ref().and_then(|best| best.bit_order) {
        Some(better) if order.is_some_and(|order| order != better) => {
            note(format_args!("hint: --bit-order {} explains the bits better", order_name(better)));
            Ok(identify_bytes(bytes, count, order)?)
        }
        _ => Ok(best),
    }
}

fn why_not(bits: &[u64]) -> &'static str {
    match bits {
        [first, ..] if bits.iter().all(|bit| bit == first) => ": they are all the same, as on a stuck line",
        _ if bits.len() < 200 => "; a register of degree d takes 2d + 22 to show",
        _ => "",
    }
}

fn order_name(order: BitOrder) -> &'static str {
    match order {
        BitOrder::Lsb => "lsb",
        BitOrder::Msb => "msb",
    }
}

fn shown(poly: &Poly) -> String {
    let hex = (poly.weight() > LISTED_TERMS).then(|| poly.to_notation(Notation::Hex).ok());
    hex.flatten().unwrap_or_else(|| poly.to_string())
}

fn state(found: &Identification) -> String {
    number::hex(&found.register.state(), found.register.degree())
}

/// The command that gives the capture, without its errors and slips.
fn command(found: &Identification, count: usize) -> String {
    let register = &found.register;
    let mut line = match found.pattern {
        Some(pattern) if pattern.form() == register.form() => format!("mrmm lfsr {}", pattern.name()),
        Some(pattern) => format!("mrmm lfsr {} --form {}", pattern.name(), register.form()),
        None => format!("mrmm lfsr '{}'", shown(register.feedback())),
    };
    if register.is_inverted() {
        line += " --invert";
    }
    line += &format!(" --state {} --bits {count}", state(found));
    if let Some(order) = found.bit_order {
        line += &format!(" --format raw --bit-order {}", order_name(order));
    }
    line
}

/// What `--json` prints for a register that explains `count` bits.
pub fn object(found: &Identification, count: usize, reading: Option<&str>) -> Value {
    let register = &found.register;
    let mut object = json!({
        "feedback": register.feedback().to_string(), "characteristic": register.characteristic().to_string(),
        "degree": register.degree(), "inverted": register.is_inverted(), "state": state(found), "terms": count,
        "errors": found.errors.len(), "slips": found.slips, "command": command(found, count),
    });
    let optional = [
        ("name", found.pattern.map(Pattern::name)),
        ("bit_order", found.bit_order.map(order_name)),
        ("reading", reading),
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

fn write_text(
    found: &Identification,
    count: usize,
    reading: Option<&str>,
    out: &mut dyn Write,
) -> io::Result<()> {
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
        ("read as", reading.map(String::from)),
        ("bit order", found.bit_order.map(|order| order_name(order).into())),
        ("terms", Some(count.to_string())),
        ("errors", Some(places(&found.errors))),
        ("slips", Some(places(&found.slips))),
        ("command", Some(command(found, count))),
    ];
    for (label, value) in rows {
        value.map_or(Ok(()), |value| writeln!(out, "{label:15} {value}"))?;
    }
    Ok(())
}
