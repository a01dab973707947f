//! Bit-serial registers and scramblers.

use mrmm_lfsr::internals::{Filter, FilterOptions, Start, Taps};
use mrmm_lfsr::{BitOrder, Form, Lfsr};
use numpy::PyReadwriteArray1;
use pyo3::prelude::*;

use crate::arguments::Natural;
use crate::errors::{Outcome, invalid};
use crate::interruptible;
use crate::polynomial::Polynomial;

/// Whether the text names a pattern. A text that is no polynomial either, but could be a mistyped name, is an error.
#[pyfunction]
pub fn is_pattern(text: &str) -> Outcome<bool> {
    Ok(Taps::named(text)?.is_some())
}

/// The text of a polynomial in delays, with its powers made positive.
#[pyfunction]
pub fn without_delays(text: &str) -> String {
    Taps::without_delays(text)
}

/// Refuses a polynomial that was given as one number, if that is more likely a mask.
#[pyfunction]
pub fn refuse_mask(poly: &Polynomial) -> Outcome<()> {
    Taps::refuse_mask(&poly.0).map_err(|error| {
        invalid(format_args!("{error}; give notation=\"koopman\" for the mask, or notation=\"hex\" or \"decimal\" for the polynomial"))
    })
}

/// A name, or a polynomial and whether it is the characteristic one.
#[derive(FromPyObject)]
pub enum Chosen<'py> {
    Name(String),
    Polynomial(Bound<'py, Polynomial>, bool),
}

impl Chosen<'_> {
    pub fn read(&self) -> Outcome<Taps> {
        match self {
            Self::Name(name) => Taps::named(name)?.ok_or_else(|| invalid("no pattern has this name")),
            Self::Polynomial(poly, is_characteristic) => Ok(Taps::of(&poly.get().0, *is_characteristic)?),
        }
    }
}

/// The options of `mrmm lfsr`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Options {
    form: Option<String>,
    xnor: bool,
    invert: bool,
    state: Option<Natural>,
    seed: Option<Natural>,
    channel: Option<u64>,
    skip: Natural,
}

fn form_named(name: &str) -> Outcome<Form> {
    Form::ALL.iter().copied().find(|form| form.name() == name).ok_or_else(|| {
        let names: Vec<&str> = Form::ALL.iter().map(|form| form.name()).collect();
        invalid(format_args!("there is no form {name:?}: the forms are {}", names.join(", ")))
    })
}

pub fn bit_order_named(name: &str) -> Outcome<BitOrder> {
    let found = [BitOrder::Lsb, BitOrder::Msb].into_iter().find(|order| order.name() == name);
    found.ok_or_else(|| invalid(format_args!("bit_order must be \"lsb\" or \"msb\", not {name:?}")))
}

/// The register at its first output, and what the caller should be warned of.
fn start(taps: &Taps, options: &Options) -> Outcome<(Lfsr, Vec<String>)> {
    let register = taps.register(options.form.as_deref().map(form_named).transpose()?)?;
    let [state, seed] = [&options.state, &options.seed].map(|number| number.as_ref().map(|number| &number.0));
    let start = Start { xnor: options.xnor, invert: options.invert, state, seed, channel: options.channel };
    Ok(start.apply(register, taps.pattern(), ["", "="])?)
}

/// Fills `out` with bits, the earliest in the lowest place, and returns the warnings.
#[pyfunction]
pub fn lfsr(
    py: Python<'_>,
    taps: Chosen<'_>,
    options: Options,
    mut out: PyReadwriteArray1<'_, u8>,
) -> Outcome<Vec<String>> {
    let (mut register, warnings) = start(&taps.read()?, &options)?;
    if options.skip.0.bits() > 0 {
        register = interruptible::run(py, move |_| {
            register.advance(&options.skip.0);
            Ok(register)
        })?;
    }
    interruptible::fill(py, out.as_slice_mut().map_err(invalid)?, 1, |piece| {
        register.fill(piece, BitOrder::Lsb);
        Ok(())
    })?;
    Ok(warnings)
}

/// The options of `mrmm scramble`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct ScrambleOptions {
    self_sync: bool,
    undo: bool,
    form: Option<String>,
    state: Option<Natural>,
    seed: Option<Natural>,
    channel: Option<u64>,
    restart: Option<u64>,
    bit_order: Option<String>,
}

/// Scrambles `data` in place, and returns the warnings.
#[pyfunction]
pub fn scramble(
    py: Python<'_>,
    taps: Chosen<'_>,
    options: ScrambleOptions,
    mut data: PyReadwriteArray1<'_, u8>,
) -> Outcome<Vec<String>> {
    let options = FilterOptions {
        self_sync: options.self_sync,
        undo: options.undo,
        form: options.form.as_deref().map(form_named).transpose()?,
        state: options.state.as_ref().map(|number| &number.0),
        seed: options.seed.as_ref().map(|number| &number.0),
        channel: options.channel,
        restart: options.restart,
        order: options.bit_order.as_deref().map(bit_order_named).transpose()?,
    };
    let (mut filter, warnings) = Filter::new(&taps.read()?, options, ["", "="])?;
    interruptible::fill(py, data.as_slice_mut().map_err(invalid)?, 64, |piece| {
        filter.apply(piece);
        Ok(())
    })?;
    Ok(warnings)
}
