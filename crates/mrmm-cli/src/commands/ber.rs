//! `mrmm ber`

use std::io::{self, Write};
use std::time::{Duration, Instant};

use gf_poly::Poly;
use mrmm_lfsr::internals::{Clock, Packer, Samples, bits_of_words, hint_for_count, words_of_bytes};
use mrmm_lfsr::{BitOrder, ErrorCount, ErrorCounter, Hint};
use serde_json::{Value, json};

use super::taps::TapOptions;
use crate::failure::{Failure, Status, unless_failed};
use crate::reading::{Remarks, SequenceOptions};
use crate::report::advice;
use crate::stop::Stoppable;
use crate::{number, progress};

const EXAMPLES: &str = "\
Examples:
  mrmm lfsr prbs31 --bits 1000000 --format raw | mrmm ber prbs31 - --raw
  mrmm ber prbs7 scope.csv --column CH1 --threshold 1.65 --recover-clock --json
  receiver | mrmm ber o150-23 - --raw --time-limit 60

It finds the phase, the polarity and the bit order itself, and compares every bit from its first lock on.
With --raw the input may have any length, and Ctrl-C gives the figures so far.
The exit status is 1 if it never locks, locks only in the second half, has a rate above 0.2,
or slips more than once in 1,000 bits.";

/// The time between two reports of progress.
const PAUSE: Duration = Duration::from_millis(400);

/// The first bytes of a stream, which are kept for a hint.
const START: usize = 1 << 17;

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
    /// Also count the errors on each of K lanes; bit i is on lane i mod K
    #[arg(long, value_name = "K", value_parser = number::small::<usize>)]
    lanes: Option<usize>,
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
    count: Option<(ErrorCount, Vec<u64>)>,
    has_order: bool,
    reading: Option<&'static str>,
    hint: Option<Hint>,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Status, Failure> {
    let (options, register) = (&args.sequence, args.taps.read(&args.register)?.register(None)?);
    let (feedback, lanes) = (register.feedback(), args.lanes.unwrap_or(1));
    let order = options.clock_of_stream().map_or(options.order_of_stream(), |_| Some(BitOrder::Lsb));
    let counter = ErrorCounter::new(feedback, order)?.with_lanes(lanes)?;
    let limit = (args.time_limit > 0).then_some(Duration::from_secs(args.time_limit));
    let source = Stoppable::open(&options.file, limit)?;
    let mut remarks = Remarks::default();
    let outcome = if options.is_stream() {
        count_stream(options, source, counter, feedback, &mut remarks)?
    } else {
        let capture = options.read_bits(source, &mut remarks)?;
        let (samples, reading) = (capture.samples(), capture.reading);
        let count = samples.count_errors(feedback, lanes)?;
        let hint = hint_for_count(samples, feedback, count.as_ref().map(|count| &count.0), &|bits| {
            capture.words(bits)
        });
        Outcome {
            terms: samples.count() as u64,
            count,
            has_order: samples.word_bits.is_some(),
            reading,
            hint,
        }
    };
    remarks.print();
    let command = format!("ber {}", shlex::try_quote(&args.register).unwrap_or_default());
    let hint = outcome.hint.as_ref().map(|hint| advice(hint, &command, &options.arguments_for(hint)));
    let least = feedback.degree().map_or(0, |degree| degree + degree.max(64)) as u64;
    let hint = hint.or_else(|| {
        (outcome.terms < least).then(|| format!("the input is too short: a lock takes at least {least} bits"))
    });
    let written = if args.json {
        writeln!(out, "{:#}", object(&outcome, args.lanes.is_some(), hint))
    } else {
        write_text(&outcome, args.lanes.is_some(), out)
            .and_then(|()| hint.map_or(Ok(()), |hint| writeln!(out, "hint: {hint}")))
    };
    let is_sound = outcome.count.is_some_and(|count| count.0.fault().is_none());
    unless_failed(written, if is_sound { Status::Success } else { Status::Negative })
}

fn count_stream(
    options: &SequenceOptions,
    source: Stoppable,
    mut counter: ErrorCounter,
    feedback: &Poly,
    remarks: &mut Remarks,
) -> Result<Outcome, Failure> {
    let (bar, mut drawn, mut terms, mut start) = (progress::spinner(), Instant::now(), 0, Vec::<u8>::new());
    let mut take = |bytes: &[u8]| {
        counter.push(bytes);
        start.extend(&bytes[..bytes.len().min(START - start.len())]);
        terms += 8 * bytes.len() as u64;
        if drawn.elapsed() >= PAUSE {
            drawn = Instant::now();
            bar.set_message(match counter.count() {
                Some(count) => format!(
                    "{terms} bits, {} errors, {} losses, {} slips",
                    count.errors, count.losses, count.slips
                ),
                None => format!("{terms} bits, no lock yet"),
            });
            bar.tick();
        }
    };
    let (last, last_bits) = if let Some(guess) = options.clock_of_stream() {
        let (mut clock, mut packer) = (Clock::new(guess, options.order_of_stream())?, Packer::default());
        let mut sink = |level: bool, length: u64| packer.push(level, length, &mut take);
        let (last, last_bits) = options.read_stream(source, remarks, |bytes| clock.push(bytes, &mut sink))?;
        // A line without edges has no bits, and so gives no lock.
        clock.finish(last, last_bits, &mut sink).ok();
        packer.finish(&mut take)
    } else {
        options.read_stream(source, remarks, take)?
    };
    let count = counter.finish_by_lane(last, last_bits);
    let has_order = options.word_bits().is_some() && options.clock_of_stream().is_none();
    let bits = bits_of_words(start.iter().map(|&byte| byte.into()), 8);
    let words = |bits: usize| words_of_bytes(&start, bits).filter(|_| has_order);
    let hint = hint_for_count(
        Samples::new(&bits, has_order.then_some(8)),
        feedback,
        count.as_ref().map(|count| &count.0),
        &words,
    );
    Ok(Outcome { terms: terms + u64::from(last_bits), count, has_order, reading: None, hint })
}

fn object(outcome: &Outcome, has_lanes: bool, hint: Option<String>) -> Value {
    let count = outcome.count.as_ref().map(|count| count.0);
    let total = |part: fn(ErrorCount) -> u64| count.map_or(0, part);
    let mut object = json!({
        "terms": outcome.terms, "compared": total(|count| count.compared), "errors": total(|count| count.errors),
        "rate": count.map(|count| count.rate()), "interval": count.map(|count| count.interval()),
        "slips": total(|count| count.slips), "losses": total(|count| count.losses), "locked": total(|count| count.locked),
        "locked_errors": total(|count| count.locked_errors), "inverted": count.map(|count| count.inverted),
    });
    if outcome.has_order {
        object["bit_order"] = count.map(|count| count.bit_order.name()).into();
    }
    if has_lanes {
        object["lane_errors"] = json!(outcome.count.as_ref().map(|count| &count.1));
    }
    let reading = count.and_then(|count| count.reading).or(outcome.reading).map(String::from);
    for (key, value) in [("reading", reading), ("hint", hint)] {
        if let Some(value) = value {
            object[key] = value.into();
        }
    }
    object
}

fn write_text(outcome: &Outcome, has_lanes: bool, out: &mut dyn Write) -> io::Result<()> {
    let Some((count, lanes)) = &outcome.count else {
        return writeln!(
            out,
            "no lock on the pattern in these {} bits; `mrmm identify` may tell what they are",
            outcome.terms
        );
    };
    let ((lower, upper), outage) = (count.interval(), count.compared - count.locked);
    let share = 100.0 * outage as f64 / count.compared as f64;
    let rows = [
        ("terms", Some(count.terms.to_string())),
        ("compared", Some(count.compared.to_string())),
        ("not compared", Some((count.terms - count.compared).to_string())),
        ("errors", Some(count.errors.to_string())),
        ("rate", Some(format!("{:.2e} (95% interval: {lower:.2e} to {upper:.2e})", count.rate()))),
        ("slips", Some(count.slips.to_string())),
        ("losses", Some(count.losses.to_string())),
        (
            "OUTAGE",
            (outage > 0).then(|| {
                format!(
                    "{outage} bits without a lock ({share:.2}%), with {} errors",
                    count.errors - count.locked_errors
                )
            }),
        ),
        (
            "while locked",
            (outage > 0).then(|| format!("{} bits, with {} errors", count.locked, count.locked_errors)),
        ),
        ("lane errors", has_lanes.then(|| format!("{lanes:?}"))),
        ("inverted", Some(if count.inverted { "yes" } else { "no" }.into())),
        ("bit order", outcome.has_order.then(|| count.bit_order.name().into())),
        ("read as", count.reading.or(outcome.reading).map(String::from)),
        ("FAILED", count.fault().map(String::from)),
    ];
    rows.into_iter()
        .try_for_each(|(label, value)| value.map_or(Ok(()), |value| writeln!(out, "{label:13} {value}")))
}
