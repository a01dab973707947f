//! Captures of a link: their register, and their bit errors.

use mrmm_cli::internals::{Doubt, advice, command, state};
use mrmm_lfsr::internals::{Clock, Packer, Samples, bits_of_words, hint, hint_for_count, words_of_bytes};
use mrmm_lfsr::{BitOrder, ErrorCounter, Identification, Pattern};
use numpy::PyReadonlyArray1;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::errors::{Outcome, invalid};
use crate::interruptible;
use crate::python_call::check_signals;
use crate::registers::{Chosen, bit_order_named};

/// The bytes that are read between two looks for a signal. The first piece gives any hint.
const PIECE: usize = 1 << 17;

/// Refuses bytes that do not look like packed bits.
#[pyfunction]
pub fn check_bytes(bytes: &[u8]) -> Outcome<()> {
    let doubt = match Doubt::of(bytes)? {
        Some(Doubt::OneBitAByte) => {
            "every byte is 0 or 1; if each is one bit, give numpy.frombuffer(bits, numpy.uint8)".into()
        }
        Some(Doubt::Text) => "the bytes look like digits in text; to read those, give bits.decode()".into(),
        Some(Doubt::Format(name)) => {
            format!("the bytes look like a file in the format {name}; give the samples that it holds")
        }
        Some(Doubt::ConstantPlaces(bits)) => {
            format!(
                "in words of {bits} bits, most bit places never change; if the bytes are samples, give samples > threshold"
            )
        }
        None => return Ok(()),
    };
    Err(invalid(format_args!("{doubt}. If each byte does hold eight bits, give bit_order=")))
}

/// The whole bytes; the last byte and its bits; and the bit order.
type Parts<'a> = (&'a [u8], (u8, u8), Option<BitOrder>);

/// Packed bits, of which the last byte lacks so many, and their order if it is known.
#[derive(FromPyObject)]
pub struct Packed<'py>(PyReadonlyArray1<'py, u8>, u8, Option<String>);

impl Packed<'_> {
    /// The whole bytes; the last byte and the number of its bits; and the order.
    fn parts(&self) -> Outcome<Parts<'_>> {
        let (bytes, order) =
            (self.0.as_slice().map_err(invalid)?, self.2.as_deref().map(bit_order_named).transpose()?);
        Ok(match bytes.split_last() {
            Some((&last, whole)) if self.1 > 0 => (whole, (last, 8_u8.saturating_sub(self.1)), order),
            _ => (bytes, (0, 0), order),
        })
    }
}

/// One term for each bit, packed with the earliest lowest, and the bits that the last byte lacks.
#[pyfunction]
#[pyo3(signature = (samples, guess))]
pub fn recover_clock<'py>(
    py: Python<'py>,
    samples: Packed<'py>,
    guess: Option<f64>,
) -> Outcome<(Bound<'py, PyBytes>, u8)> {
    let (whole, (last, count), order) = samples.parts()?;
    let (mut clock, mut packer, mut bytes) = (Clock::new(guess, order)?, Packer::default(), Vec::new());
    let mut take = |piece: &[u8]| bytes.extend_from_slice(piece);
    let mut sink = |level: bool, length: u64| packer.push(level, length, &mut take);
    for piece in whole.chunks(PIECE) {
        py.detach(|| clock.push(piece, &mut sink));
        check_signals(py)?;
    }
    clock.finish(last, count, &mut sink)?;
    let (last, count) = packer.finish(&mut take);
    bytes.extend((count > 0).then_some(last));
    Ok((PyBytes::new(py, &bytes), (8 - count) % 8))
}

/// The attributes of `mrmm.Identification`, but for its hint.
#[derive(IntoPyObject)]
pub struct Found {
    feedback: String,
    characteristic: String,
    degree: usize,
    inverted: bool,
    state: String,
    terms: usize,
    errors: usize,
    slips: Vec<usize>,
    command: String,
    name: Option<&'static str>,
    bit_order: Option<&'static str>,
}

impl Found {
    fn new(found: Identification, terms: usize) -> Self {
        let register = &found.register;
        Self {
            feedback: register.feedback().to_string(),
            characteristic: register.characteristic().to_string(),
            degree: register.degree(),
            inverted: register.is_inverted(),
            state: state(&found),
            terms,
            errors: found.errors.len(),
            command: command(&found, terms, true),
            name: found.pattern.map(Pattern::name),
            bit_order: found.bit_order.map(BitOrder::name),
            slips: found.slips,
        }
    }
}

/// The register behind some bits, and any hint. `are_bytes` says whether the caller gave bytes.
#[pyfunction]
pub fn identify(
    py: Python<'_>,
    bits: Packed<'_>,
    are_bytes: bool,
) -> Outcome<(Option<Found>, Option<String>)> {
    let (whole, (last, count), order) = bits.parts()?;
    let bytes = whole.to_vec();
    interruptible::run(py, move |_| {
        let mut bits = bits_of_words(bytes.iter().chain([&last]).map(|&byte| byte.into()), 8);
        bits.truncate(8 * bytes.len() + usize::from(count));
        let samples = Samples { order, ..Samples::new(&bits, are_bytes.then_some(8)) };
        let found = samples.identify()?;
        let hint = hint(samples, found.as_ref(), &|word_bits| {
            words_of_bytes(&bytes, word_bits).filter(|_| are_bytes)
        });
        let hint = hint.map(|hint| advice(&hint, "identify", if are_bytes { "FILE --raw" } else { "FILE" }));
        Ok((found.map(|found| Found::new(found, bits.len())), hint))
    })
}

/// The attributes of `mrmm.ErrorCount`, but for its hint.
#[derive(IntoPyObject)]
pub struct Count {
    terms: u64,
    compared: u64,
    errors: u64,
    rate: f64,
    interval: (f64, f64),
    slips: u64,
    losses: u64,
    locked: u64,
    locked_errors: u64,
    inverted: bool,
    bit_order: Option<&'static str>,
    lane_errors: Option<Vec<u64>>,
}

/// The errors in some bits, if the pattern is there, and any hint.
#[pyfunction]
#[pyo3(signature = (taps, bits, are_bytes, lanes))]
pub fn ber(
    py: Python<'_>,
    taps: Chosen<'_>,
    bits: Packed<'_>,
    are_bytes: bool,
    lanes: Option<usize>,
) -> Outcome<(Option<Count>, Option<String>)> {
    let ((whole, (last, count), order), register) = (bits.parts()?, taps.read()?.register(None)?);
    let mut counter = ErrorCounter::new(register.feedback(), order)?.with_lanes(lanes.unwrap_or(1))?;
    for piece in whole.chunks(PIECE) {
        py.detach(|| counter.push(piece));
        check_signals(py)?;
    }
    let (count, start) = (counter.finish_by_lane(last, count), &whole[..whole.len().min(PIECE)]);
    let hint = py.detach(|| {
        let bits = bits_of_words(start.iter().map(|&byte| byte.into()), 8);
        let words = |word_bits: usize| words_of_bytes(start, word_bits).filter(|_| are_bytes);
        hint_for_count(
            Samples::new(&bits, are_bytes.then_some(8)),
            register.feedback(),
            count.as_ref().map(|count| &count.0),
            &words,
        )
    });
    let count = count.map(|(count, lane_errors)| Count {
        terms: count.terms,
        compared: count.compared,
        errors: count.errors,
        rate: count.rate(),
        interval: count.interval(),
        slips: count.slips,
        losses: count.losses,
        locked: count.locked,
        locked_errors: count.locked_errors,
        inverted: count.inverted,
        bit_order: are_bytes.then_some(count.bit_order.name()),
        lane_errors: lanes.map(|_| lane_errors),
    });
    Ok((count, hint.map(|hint| advice(&hint, "ber PATTERN", if are_bytes { "FILE --raw" } else { "FILE" }))))
}
