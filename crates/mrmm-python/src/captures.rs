//! Captures of a link: their register, and their bit errors.

use gf_poly::Remark;
use gf_poly::internals::remark_on_bytes;
use mrmm_cli::internals::{advice, command, state};
use mrmm_lfsr::{BitOrder, ErrorCounter, Hint, Identification, Pattern};
use numpy::PyReadonlyArray1;
use pyo3::prelude::*;

use crate::errors::{Outcome, invalid};
use crate::interruptible;
use crate::python_call::check_signals;
use crate::registers::{Chosen, bit_order_named};

/// The bytes that are counted between two looks for a signal.
const PIECE: usize = 1 << 18;

/// A warning, if these bytes do not look like packed bits.
#[pyfunction]
pub fn doubt_about_bytes(bytes: &[u8]) -> Outcome<Option<String>> {
    Ok(match remark_on_bytes(bytes)? {
        Some(Remark::OneBitAByte) => {
            Some("every byte is 0 or 1; if each is one bit, give numpy.frombuffer(bits, numpy.uint8)".into())
        }
        Some(Remark::Text) => {
            Some("the bytes look like digits in text; to read those, give bits.decode()".into())
        }
        Some(Remark::Container(name)) => {
            Some(format!("the bytes look like a file in the format {name}; all of them were read as bits"))
        }
        Some(Remark::ConstantPlaces(bits)) => Some(format!(
            "in words of {bits} bits, most bit places never change; if the bytes are samples, give samples > threshold"
        )),
        _ => None,
    })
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

/// The register behind some bytes, and any hint. Unless they are `packed`, each byte is one bit.
#[pyfunction]
pub fn identify(py: Python<'_>, bytes: &[u8], packed: bool) -> Outcome<(Option<Found>, Option<String>)> {
    let bytes = bytes.to_vec();
    interruptible::run(py, move |_| {
        let (terms, found, hint) = if packed {
            let terms = bytes.len().saturating_mul(8);
            let found = mrmm_lfsr::identify_bytes(&bytes, terms, None)?;
            let hint = Hint::for_bytes(&bytes, found.as_ref()).map(|hint| advice(&hint, "FILE --raw"));
            (terms, found, hint)
        } else {
            let bits: Vec<bool> = bytes.iter().map(|&bit| bit != 0).collect();
            let found = mrmm_lfsr::identify(&bits)?;
            let hint = Hint::for_bits(&bits, found.as_ref()).map(|hint| advice(&hint, "FILE"));
            (bits.len(), found, hint)
        };
        Ok((found.map(|found| Found::new(found, terms)), hint))
    })
}

/// The attributes of `mrmm.ErrorCount`.
#[derive(IntoPyObject)]
pub struct Count {
    terms: u64,
    compared: u64,
    errors: u64,
    rate: f64,
    interval: (f64, f64),
    slips: u64,
    inverted: bool,
    bit_order: &'static str,
}

/// The errors in packed bits, if the pattern is there. The last byte lacks `missing` bits.
#[pyfunction]
#[pyo3(signature = (taps, bytes, missing, bit_order))]
pub fn ber(
    py: Python<'_>,
    taps: Chosen<'_>,
    bytes: PyReadonlyArray1<'_, u8>,
    missing: u8,
    bit_order: Option<&str>,
) -> Outcome<Option<Count>> {
    let order = bit_order.map(bit_order_named).transpose()?;
    let mut counter = ErrorCounter::new(taps.read()?.register(None)?.feedback(), order)?;
    let Some((&last, whole)) = bytes.as_slice().map_err(invalid)?.split_last() else { return Ok(None) };
    for piece in whole.chunks(PIECE) {
        py.detach(|| counter.push(piece));
        check_signals(py)?;
    }
    Ok(counter.finish_with(last, 8_u8.saturating_sub(missing)).map(|count| Count {
        terms: count.terms,
        compared: count.compared,
        errors: count.errors,
        rate: count.rate(),
        interval: count.interval(),
        slips: count.slips,
        inverted: count.inverted,
        bit_order: count.bit_order.name(),
    }))
}
