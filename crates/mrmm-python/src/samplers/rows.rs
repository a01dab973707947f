//! The distributions whose values are rows.

use mrmm_gen::FillExt;
use pyo3::prelude::*;

use super::broadcast::{Parameter, broadcasts_to, count, joint_shape};
use super::each::{all, unsigned};
use super::output::{Answer, Any, decline_unless, empty_of_shape, or_decline, shape_of};
use crate::shared_rng::SharedRng;

/// NumPy lets the probabilities before the last exceed 1 by this much.
const TOLERANCE: f64 = 1e-12;

pub fn dirichlet<'py>(rng: &SharedRng, alphas: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
    let (py, alphas) = (size.py(), or_decline!(Parameter::<f64>::read(alphas)?));
    let &[width] = alphas.shape() else { return Ok(None) };
    let mut shape = if size.is_none() { Vec::new() } else { or_decline!(shape_of(size)?) };
    shape.push(width);
    let (array, alphas) = (or_decline!(empty_of_shape::<f64>(py, &shape)?), alphas.values(&[width])?);
    rng.sample(&py.None().into_bound(py), Some(&array), |rng, out| rng.fill_dirichlet(out, &alphas))
}

pub fn multinomial<'py>(
    rng: &SharedRng,
    trials: &Any<'py>,
    probabilities: &Any<'py>,
    size: &Any<'py>,
) -> Answer<'py> {
    let (py, trials) = (size.py(), or_decline!(Parameter::<i64>::read(trials)?));
    let probabilities = or_decline!(Parameter::<f64>::read(probabilities)?);
    let (&width, given_rows) = or_decline!(probabilities.shape().split_last());
    let joint = or_decline!(joint_shape(&[trials.shape(), given_rows]));
    let rows = if size.is_none() { joint.clone() } else { or_decline!(shape_of(size)?) };
    decline_unless!(broadcasts_to(&joint, &rows) && count(&rows) > 0);
    let shape = [&rows[..], &[width]].concat();
    let array = or_decline!(empty_of_shape::<i64>(py, &shape)?);
    let mut trials = trials.values(&rows)?;
    let mut probabilities =
        probabilities.values(if count(given_rows) == 1 { probabilities.shape() } else { &shape })?;
    decline_unless!(all(&trials, |n| n >= 0) && probabilities.chunks_mut(width).all(complete));
    rng.sample(&py.None().into_bound(py), Some(&array), |rng, out| {
        rng.fill_multinomial(unsigned(out), width, unsigned(&mut trials), &probabilities)
    })
}

/// As in NumPy, the last category takes whatever probability the others leave. It is false if NumPy would refuse the row.
fn complete(row: &mut [f64]) -> bool {
    let Some((last, others)) = row.split_last_mut() else { return false };
    let (left, is_valid) = (1.0 - others.iter().sum::<f64>(), (0.0..=1.0).contains(last));
    if (*last - left).abs() > TOLERANCE {
        *last = left.max(0.0);
    }
    is_valid && left >= -TOLERANCE
}
