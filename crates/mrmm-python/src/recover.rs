//! The core of `mrmm.recover`.

use gf_poly::Field;
use horner_mrmm::{Error, MatrixMrmm, Recurrence, Register, Vector};
use numpy::PyReadwriteArray1;
use pyo3::prelude::*;

use crate::arguments::Small;
use crate::errors::{Outcome, invalid};
use crate::interruptible;

/// The order, the degree, the polynomial, the verdict and the step.
type Found = (usize, usize, String, &'static str, String);

/// `words` has 16 bytes for each word, little-endian.
#[pyfunction]
pub fn recover(py: Python<'_>, words: &[u8], m: Small) -> Outcome<Option<Found>> {
    let words: Vec<u128> = words.as_chunks().0.iter().copied().map(u128::from_le_bytes).collect();
    interruptible::run(py, move |mut prover| {
        let found = match MatrixMrmm::recover(m.saturated(), &words) {
            Err(Error::NoRecurrence { .. } | Error::ZeroState) => return Ok(None),
            Err(Error::Zero(_)) if words.is_empty() => return Ok(None),
            other => other?,
        };
        let (order, verdict) = (found.recurrence.order(), prover.verdict(&found.polynomial)?.name());
        Ok(Some((order, found.degree, found.polynomial.to_string(), verdict, found.recurrence.to_text()?)))
    })
}

/// Fills `out` with the words that follow the state `last`.
#[pyfunction]
pub fn predict(mut out: PyReadwriteArray1<'_, u8>, m: Small, step: String, last: Vec<u128>) -> Outcome<()> {
    let (py, m) = (out.py(), m.saturated());
    let register = interruptible::run(py, move |_| {
        let recurrence = MatrixMrmm::parse(m, last.len(), &step)?;
        let state = last.iter().map(|&word| Vector::from_number(&Field::BINARY, m, &word.into()));
        match Register::new(recurrence, state.collect::<Result<_, _>>()?) {
            Ok(mut register) => Ok(register.nth(last.len() - 1).map(|_| register)),
            Err(Error::ZeroState) => Ok(None),
            Err(error) => Err(error.into()),
        }
    })?;
    let out = out.as_slice_mut().map_err(invalid)?;
    match register {
        Some(mut register) => {
            interruptible::fill(py, out, m.div_ceil(8), |piece| Ok(register.fill_bytes(piece)?))
        }
        None => {
            out.fill(0);
            Ok(())
        }
    }
}
