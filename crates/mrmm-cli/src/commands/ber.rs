//! `mrmm ber`

use std::io::{self, Write};
use std::time::{Duration, Instant};

use gf_poly::Poly;
use mrmm_lfsr::{ErrorCount, ErrorCounter};
use serde_json::{Value, json};

use super::taps::TapOptions;
use crate::failure::{Failure, Status, unless_failed};
use crate::reading::{Remarks, SequenceOptions};
use crate::stop::Stoppable;
use crate::{number, progress};

const EXAMPLES: &str = "\
Examples:
  mrmm lfsr prbs31 --bits 1000000 --format raw | mrmm ber prbs31 - --raw
  mrmm ber prbs7 scope.csv --column CH1 --threshold 1.65 --every 8:4 --json
  receiver | mrmm ber o150-23 - --raw --time-limit 60

It finds the phase, the polarity and the bit order itself, and locks again after a slip.
With --raw the input may have any length, and Ctrl-C gives the figures so far.
The exit status is 1 if it never locks.";

/// The time between two reports of progress.
const PAUSE: Duration = Duration::from_millis(400);

/// Count the bit errors in a capture of a known pattern
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A name from `mrmm lfsr --list`, or the feedback polynomial
    #[arg(value_name = "NAME|POLY")]
    register: String,
    #[command(flatten)]
    taps: TapOptions,
    #[command(flatten)]
    sequence: SequenceOptions,
    /// Print the answer as a JSON object
    #[arg(long)]
    pub json: bool,
    /// Stop reading after this long, and give the figures so far; 0 for never
    #[arg(long, value_name = "SECONDS", default_value_t = 0, value_parser = number::small::<u64>)]
    time_limit: u64,
}

/// The bits that were read, and their count if the pattern was found.
struct Outcome {
    terms: u64,
    count: Option<ErrorCount>,
    reading: Option<&'static str>,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    let register = args.taps.read(&args.register)?.register(None)?;
    let counter = ErrorCounter::new(register.feedback(), args.sequence.order_of_stream())?;
    let limit = (args.time_limit > 0).then_some(Duration::from_secs(args.time_limit));
    let source = Stoppable::open(&args.sequence.file, limit)?;
    let mut remarks = Remarks::default();
    let outcome = if args.sequence.is_stream() {
        count_stream(&args.sequence, source, counter, &mut remarks)?
    } else {
        count_capture(&args.sequence, source, register.feedback(), &mut remarks)?
    };
    remarks.print();
    let has_order = args.sequence.word_bits().is_some();
    let written = if args.json {
        writeln!(out, "{:#}", object(&outcome, has_order))
    } else {
        write_text(&outcome, has_order, out)
    };
    unless_failed(written, if outcome.count.is_some() { Status::Success } else { Status::Negative })
}

fn count_stream(
    options: &SequenceOptions,
    source: Stoppable,
    mut counter: ErrorCounter,
    remarks: &mut Remarks,
) -> Result<Outcome, Failure> {
    let (bar, mut drawn, mut terms) = (progress::spinner(), Instant::now(), 0);
    let (last, last_bits) = options.read_stream(source, remarks, |bytes| {
        counter.push(bytes);
        terms += 8 * bytes.len() as u64;
        if drawn.elapsed() >= PAUSE {
            drawn = Instant::now();
            bar.set_message(match counter.count() {
                Some(count) => format!("{terms} bits, {} errors, {} slips", count.errors, count.slips),
                None => format!("{terms} bits, no lock yet"),
            });
            bar.tick();
        }
    })?;
    Ok(Outcome {
        terms: terms + u64::from(last_bits),
        count: counter.finish_with(last, last_bits),
        reading: None,
    })
}

fn count_capture(
    options: &SequenceOptions,
    source: Stoppable,
    feedback: &Poly,
    remarks: &mut Remarks,
) -> Result<Outcome, Failure> {
    let bits = options.read_bits(Box::new(source), remarks)?;
    let samples = bits.samples();
    Ok(Outcome {
        terms: samples.count() as u64,
        count: samples.count_errors(feedback)?,
        reading: bits.reading,
    })
}

fn object(outcome: &Outcome, has_order: bool) -> Value {
    let count = outcome.count;
    let total = |part: fn(ErrorCount) -> u64| count.map_or(0, part);
    let mut object = json!({
        "terms": outcome.terms, "compared": total(|count| count.compared), "errors": total(|count| count.errors),
        "rate": count.map(|count| count.rate()), "interval": count.map(|count| count.interval()),
        "slips": total(|count| count.slips), "inverted": count.map(|count| count.inverted),
    });
    if has_order {
        object["bit_order"] = count.map(|count| count.bit_order.name()).into();
    }
    if let Some(reading) = outcome.reading {
        object["reading"] = reading.into();
    }
    object
}

fn write_text(outcome: &Outcome, has_order: bool, out: &mut dyn Write) -> io::Result<()> {
    let Some(count) = outcome.count else {
        return writeln!(
            out,
            "the pattern is not in these {} bits; `mrmm identify` may tell what is",
            outcome.terms
        );
    };
    let (lower, upper) = count.interval();
    writeln!(out, "terms         {}", count.terms)?;
    writeln!(out, "compared      {}", count.compared)?;
    writeln!(out, "not compared  {}", count.terms - count.compared)?;
    writeln!(out, "errors        {}", count.errors)?;
    writeln!(out, "rate          {:.2e} (95% interval: {lower:.2e} to {upper:.2e})", count.rate())?;
    writeln!(out, "slips         {}", count.slips)?;
    writeln!(out, "inverted      {}", if count.inverted { "yes" } else { "no" })?;
    if has_order {
        writeln!(out, "bit order     {}", count.bit_order.name())?;
    }
    outcome.reading.map_or(Ok(()), |reading| writeln!(out, "read as       {reading}"))
}
