//! The distributions whose values are rows.

use mrmm_gen::{Error, FillExt, Wide2Rng};
use pyo3::prelude::*;
use pyo3::types::PyBool;

use super::broadcast::{PIECE, broadcasts_to, count, joint_shape};
use super::numbers::{all, exact_sum, unsigned};
use super::output::{Answer, Any, Value, decline_unless, empty_of_shape, or_decline, require, shape_of};
use super::parameter::Parameter;
use crate::shared_rng::SharedRng;

/// NumPy lets the probabilities before the last exceed 1 by this much.
const TOLERANCE: f64 = 1e-12;

/// `fill_multinomial` takes whole rows together, up to so many counts. A cut between such groups changes no value.
const COUNTS_TOGETHER: usize = 4096;

/// A new array with rows of this width, and the shape before that axis.
fn new_rows<'py, T: Value>(
    size: &Any<'py>,
    default: &[usize],
    width: usize,
) -> PyResult<Option<(Any<'py>, Vec<usize>)>> {
    let rows = if size.is_none() { default.to_vec() } else { or_decline!(shape_of(size)?) };
    Ok(empty_of_shape::<T>(size.py(), &[&rows[..], &[width]].concat())?.map(|array| (array, rows)))
}

pub fn dirichlet<'py>(rng: &SharedRng, alphas: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
    let (py, alphas) = (size.py(), or_decline!(Parameter::<f64>::read(alphas)?));
    let &[width] = alphas.shape() else { return Ok(None) };
    decline_unless!(alphas.all(|alpha| (alpha >= 0.0) | alpha.is_nan()));
    let ((array, _), alphas) = (or_decline!(new_rows::<f64>(size, &[], width)?), alphas.values()?);
    rng.sample(&py.None().into_bound(py), Some(&array), |rng, out| match rng.fill_dirichlet(out, &alphas) {
        Err(Error::Parameter { .. }) if width > 0 => degenerate_dirichlet(rng, out, &alphas),
        Err(Error::Parameter { .. }) => Ok(()),
        filled => filled,
    })
}

/// The share of an alpha of 0 is 0. An infinite alpha has a share of NaN and leaves the others none, and NaN spoils them all.
fn degenerate_dirichlet(rng: &mut Wide2Rng, out: &mut [f64], alphas: &[f64]) -> Result<(), Error> {
    let (width, rows) = (alphas.len(), out.len() / alphas.len());
    let positive: Vec<f64> = alphas.iter().copied().filter(|&alpha| alpha > 0.0).collect();
    if positive.is_empty() || !all(alphas, f64::is_finite) {
        let others = if alphas.iter().any(|alpha| alpha.is_nan()) { f64::NAN } else { 0.0 };
        out.iter_mut()
            .zip(alphas.iter().cycle())
            .for_each(|(share, alpha)| *share = others + 0.0 * alpha.abs());
        return Ok(());
    }
    let mut made = rows * positive.len();
    rng.fill_dirichlet(&mut out[..made], &positive)?;
    for place in (0..out.len()).rev() {
        made -= usize::from(alphas[place % width] > 0.0);
        out[place] = if alphas[place % width] > 0.0 { out[made] } else { 0.0 };
    }
    Ok(())
}

pub fn multinomial<'py>(
    rng: &SharedRng,
    trials: &Any<'py>,
    probabilities: &Any<'py>,
    size: &Any<'py>,
) -> Answer<'py> {
    let (py, trials) = (size.py(), or_decline!(Parameter::<i64>::read(trials)?));
    let probabilities = or_decline!(Parameter::<f64>::read(probabilities)?);
    let (&width, given_rows) = or_decline!(probabilities.shape().split_last().filter(|shape| *shape.0 > 0));
    decline_unless!(trials.all(|n| n >= 0) && probabilities.all(|p| (0.0..=1.0).contains(&p)));
    let joint = or_decline!(joint_shape(&[trials.shape(), given_rows]));
    decline_unless!(joint.is_empty() || !size.is_instance_of::<PyBool>());
    let (array, rows) = or_decline!(new_rows::<i64>(size, &joint, width)?);
    let is_shared = count(given_rows) == 1;
    let mut own = probabilities.column(probabilities.shape());
    decline_unless!(
        broadcasts_to(&joint, &rows)
            && (is_shared || (0..count(given_rows)).all(|_| complete(own.next(width))))
    );
    let shared = if is_shared { own.next(width) } else { &mut [] };
    decline_unless!(!is_shared || complete(shared));
    let (mut trials, mut each) =
        (trials.column(&rows), probabilities.column(&[&rows[..], &[width]].concat()));
    let piece = (COUNTS_TOGETHER / width).max(1) * width * (PIECE / COUNTS_TOGETHER);
    rng.sample(&py.None().into_bound(py), Some(&array), |rng, out| {
        unsigned(out).chunks_mut(piece).try_for_each(|out| {
            let chances = if is_shared { &mut *shared } else { each.next(out.len()) };
            if !is_shared {
                require(chances.chunks_mut(width).all(complete))?;
            }
            rng.fill_multinomial(out, width, unsigned(trials.next(out.len() / width)), chances)
        })
    })
}

/// As in NumPy, the last category takes whatever probability the others leave. It is false if NumPy would refuse the row.
fn complete(row: &mut [f64]) -> bool {
    let Some((last, others)) = row.split_last_mut() else { return false };
    let left = 1.0 - exact_sum(others);
    if (*last - left).abs() > TOLERANCE {
        *last = left.max(0.0);
    }
    left >= -TOLERANCE
}

/// The colours and the draws have been checked.
pub fn multivariate_hypergeometric<'py>(
    rng: &SharedRng,
    colours: &Any<'py>,
    draws: u64,
    size: &Any<'py>,
) -> Answer<'py> {
    decline_unless!(!size.is_instance_of::<PyBool>());
    let mut colours = or_decline!(Parameter::<i64>::read(colours)?).values()?;
    let (array, _) = or_decline!(new_rows::<i64>(size, &[], colours.len())?);
    rng.sample(&size.py().None().into_bound(size.py()), Some(&array), |rng, out| match unsigned(out) {
        [] => Ok(()),
        out => rng.fill_multivariate_hypergeometric(out, unsigned(&mut colours), draws),
    })
}
