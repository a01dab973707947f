//! Bit-serial registers.

use gf_poly::Remark;
use gf_poly::internals::remark_on_bytes;
use mrmm_cli::internals::{identification, looks_like_a_name};
use mrmm_lfsr::internals::Start;
use mrmm_lfsr::{BitOrder, Form, Lfsr, Pattern};
use numpy::PyReadwriteArray1;
use pyo3::prelude::*;

use crate::arguments::Natural;
use crate::errors::{Outcome, invalid};
use crate::interruptible;
use crate::polynomial::Polynomial;

/// Whether the text names a pattern. A text that is no polynomial either, but could be a mistyped name, is an error.
#[pyfunction]
pub fn is_pattern(text: &str) -> Outcome<bool> {
    match Pattern::named(text) {
        Err(unknown) if looks_like_a_name(text) => Err(unknown.into()),
        found => Ok(found.is_ok()),
    }
}

#[derive(FromPyObject)]
pub enum Taps<'py> {
    Name(String),
    Polynomial(Bound<'py, Polynomial>),
}

/// The options of `mrmm lfsr`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Options {
    characteristic: bool,
    form: Option<String>,
    xnor: bool,
    invert: bool,
    state: Option<Natural>,
    seed: Option<Natural>,
    skip: Natural,
}

fn form_named(name: &str) -> Outcome<Form> {
    Form::ALL.iter().copied().find(|form| form.name() == name).ok_or_else(|| {
        let names: Vec<&str> = Form::ALL.iter().map(|form| form.name()).collect();
        invalid(format_args!("there is no form {name:?}: the forms are {}", names.join(", ")))
    })
}

/// The register at its first output, and what the caller should be warned of.
fn start(taps: &Taps<'_>, options: &Options) -> Outcome<(Lfsr, Vec<String>)> {
    let form = options.form.as_deref().map(form_named).transpose()?;
    let (register, pattern) = match taps {
        Taps::Name(name) => {
            let pattern = Pattern::named(name)?;
            (pattern.register(form.unwrap_or(pattern.form())), Some(pattern))
        }
        Taps::Polynomial(poly) if options.characteristic => {
            (Lfsr::from_characteristic(&poly.get().0, form.unwrap_or_default())?, None)
        }
        Taps::Polynomial(poly) => (Lfsr::new(&poly.get().0, form.unwrap_or_default())?, None),
    };
    let [state, seed] = [&options.state, &options.seed].map(|number| number.as_ref().map(|number| &number.0));
    let start = Start { xnor: options.xnor, invert: options.invert, state, seed };
    Ok(start.apply(register, pattern, "seed=")?)
}

/// Fills `out` with bits, the earliest in the lowest place, and returns the warnings.
#[pyfunction]
pub fn lfsr(
    py: Python<'_>,
    taps: Taps<'_>,
    options: Options,
    mut out: PyReadwriteArray1<'_, u8>,
) -> Outcome<Vec<String>> {
    let (mut register, warnings) = start(&taps, &options)?;
    if options.skip.0.bits() > 0 {
        register = interruptible::run(py, move |_| {
            register.jump(&options.skip.0);
            Ok(register)
        })?;
    }
    interruptible::fill(py, out.as_slice_mut().map_err(invalid)?, 1, |piece| {
        register.fill(piece, BitOrder::Lsb);
        Ok(())
    })?;
    Ok(warnings)
}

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
        _ => None,
    })
}

/// What `mrmm identify --json` prints for bits that have a byte each, or `None` if no register explains them.
#[pyfunction]
pub fn identify_bits(py: Python<'_>, bits: &[u8]) -> Outcome<Option<String>> {
    let bits: Vec<bool> = bits.iter().map(|&bit| bit != 0).collect();
    interruptible::run(py, move |_| {
        Ok(mrmm_lfsr::identify(&bits)?.map(|found| identification(&found, bits.len(), None).to_string()))
    })
}

/// The same for packed bits, in either order.
#[pyfunction]
pub fn identify_bytes(py: Python<'_>, bytes: &[u8]) -> Outcome<Option<String>> {
    let (bytes, count) = (bytes.to_vec(), bytes.len().saturating_mul(8));
    interruptible::run(py, move |_| {
        Ok(mrmm_lfsr::identify_bytes(&bytes, count, None)?
            .map(|found| identification(&found, count, None).to_string()))
    })
}
