//! `mrmm complexity`

use std::io::{self, Write};
use std::path::PathBuf;

use gf_poly::{Complexity, Field, Poly, Prover};
use mrmm_lfsr::BitOrder;
use serde_json::json;

use crate::failure::{Failure, Status, note};
use crate::options::{FieldOptions, TimeLimit};
use crate::plot::{self, Target};
use crate::reading::{Remarks, SequenceOptions};

const EXAMPLES: &str = "\
Examples:
  echo 0000010001 | mrmm complexity -
  echo 972e5c | mrmm complexity - --hex --bit-order msb
  mrmm complexity -q 257 terms.txt --json
  mrmm complexity capture.csv --column DATA --clock CLK
  mrmm stream --generator wide2 --bytes 4096 | mrmm complexity - --raw --plot profile.svg

The feedback polynomial lists a register's taps. The characteristic polynomial is its reciprocal.";

/// Measure the linear complexity of a sequence, by Berlekamp-Massey
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    sequence: SequenceOptions,
    #[command(flatten)]
    field: FieldOptions,
    /// Draw how the complexity grows with the terms, as SVG; - is standard output
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
    /// Print the answer as a JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    limit: TimeLimit,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    args.limit.start();
    let field = args.field.field()?;
    let target = args.plot.as_ref().map(|path| Target::new(path, &args.sequence.file)).transpose()?;
    let out = if target.as_ref().is_some_and(Target::is_standard_output) { &mut io::stderr() } else { out };
    let mut remarks = Remarks::default();
    let (terms, reading) = args.sequence.read(&field, &mut remarks)?;
    remarks.print();
    let mut prover = args.limit.prover();
    let result = prover.complexity(&field, &terms)?;
    let hint = args.sequence.whole_words().filter(|_| field.order() == 2).and_then(|(width, order)| {
        padding(&result, &terms).or_else(|| other_order(width, order, &terms, result.value(), &mut prover))
    });
    let hint = hint.or_else(|| near_register(&field, &terms, result.value()));
    if let Some(target) = &target {
        plot::profile(&result).save(target, &args.sequence.file)?;
    }
    if args.json {
        write_json(&result, [("reading", reading), ("hint", hint.as_deref())], out)?;
    } else {
        write_text(&result, reading, out)?;
    }
    if let Some(hint) = hint {
        note(format_args!("hint: {hint}"));
    }
    Ok(Status::Success)
}

/// Whether there are enough terms for the shortest recurrence to be the only one.
fn is_unique(result: &Complexity) -> bool {
    2 * result.value() <= result.terms()
}

fn write_json(result: &Complexity, extras: [(&str, Option<&str>); 2], out: &mut dyn Write) -> io::Result<()> {
    let characteristic = result.polynomial();
    let (q, terms, value) = (characteristic.field().order(), result.terms(), result.value());
    write!(
        out,
        "{{\"q\": {q}, \"terms\": {terms}, \"complexity\": {value}, \"unique\": {}, ",
        is_unique(result)
    )?;
    for (key, value) in extras {
        value.map_or(Ok(()), |value| write!(out, "\"{key}\": {}, ", json!(value)))?;
    }
    // The jumps may be millions, so they are not built up as JSON values.
    write!(
        out,
        "\"polynomial\": \"{characteristic}\", \"feedback\": \"{}\", \"jumps\": ",
        characteristic.reciprocal()
    )?;
    serde_json::to_writer(&mut *out, result.jumps())?;
    writeln!(out, "}}")
}

fn write_text(result: &Complexity, reading: Option<&str>, out: &mut dyn Write) -> io::Result<()> {
    let characteristic = result.polynomial();
    let shown = |f: &Poly| match f.weight() {
        ..=100 => f.to_string(),
        weight => format!("{weight} terms; --json prints it"),
    };
    writeln!(out, "linear complexity  {}", result.value())?;
    writeln!(out, "terms              {} over {}", result.terms(), characteristic.field())?;
    reading.map_or(Ok(()), |reading| writeln!(out, "read as            {reading}"))?;
    writeln!(out, "polynomial         {} (characteristic)", shown(characteristic))?;
    writeln!(out, "feedback           {} (its reciprocal: the taps)", shown(&characteristic.reciprocal()))?;
    if !is_unique(result) {
        writeln!(
            out,
            "With fewer than {} terms, this is not the only shortest recurrence.",
            2 * result.value()
        )?;
    }
    Ok(())
}

/// A hint, if a well-established recurrence holds up to a few equal bits at the end.
fn padding(result: &Complexity, bits: &[u64]) -> Option<String> {
    /// Bits may have been padded to a word of this length.
    const WORD: usize = 64;
    /// A recurrence that predicts this many terms does so by chance once in a million times.
    const PREDICTED: usize = 20;
    let [.., (_, before), (length, _)] = *result.jumps() else { return None };
    let tail = &bits[length - 1..];
    let is_padding = tail.len() < 8 || tail.len() < WORD && tail.iter().all(|&bit| bit == tail[0]);
    (is_padding && length > 2 * before + PREDICTED).then(|| {
        let take = length - 1;
        format!("only the last {} of the bits break a recurrence of complexity {before}; if that is padding, give --take {take}", tail.len())
    })
}

/// A hint, if the bits of each word in the other order have at most half the complexity.
fn other_order(
    width: usize,
    order: BitOrder,
    bits: &[u64],
    value: usize,
    prover: &mut Prover<'_>,
) -> Option<String> {
    // A prefix shows whether the whole is worth the time.
    const PREFIX: usize = 1 << 17;
    // By chance, a complexity is this much lower about once in 4^4 times.
    const MARGIN: usize = 4;
    let mut measure = |length: usize| {
        let reversed: Vec<u64> =
            bits[..length].chunks_exact(width).flat_map(|word| word.iter().rev().copied()).collect();
        prover.complexity(&Field::BINARY, &reversed).ok().map(|found| found.value())
    };
    if bits.len() > PREFIX && measure(PREFIX)? > PREFIX / 2 - 64 {
        return None;
    }
    let other = measure(bits.len()).filter(|&other| 2 * other <= value && other + MARGIN <= value)?;
    let name = if order == BitOrder::Msb { "lsb" } else { "msb" };
    Some(format!("with --bit-order {name} the complexity is only {other}"))
}

/// A hint, if a shorter register nearly gives the first bits.
fn near_register(field: &Field, bits: &[u64], value: usize) -> Option<String> {
    const PREFIX: usize = 4096;
    if field.order() != 2 {
        return None;
    }
    let prefix: Vec<bool> = bits.iter().take(PREFIX).map(|&bit| bit == 1).collect();
    let found = mrmm_lfsr::identify(&prefix).ok()?.filter(|found| found.register.degree() < value)?;
    let register = match found.pattern {
        Some(pattern) => pattern.name().into(),
        None => format!("a register of degree {}", found.register.degree()),
    };
    Some(format!(
        "apart from an inversion, wrong bits or slips, this looks like {register}; try `mrmm identify`"
    ))
}
