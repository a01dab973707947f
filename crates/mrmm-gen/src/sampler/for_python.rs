//! Fills with a parameter for each value that only the Python package needs. Their values are frozen by it.
//!
//! A slice of parameters has one for each value, or one for all.

use rand_core::Rng;

use super::source::with_source;
use super::{continuous, gamma_each};
use crate::error::Error;

/// Lognormal values.
///
/// # Errors
/// As `fill_lognormal`, or if a slice has another length.
pub fn fill_lognormal_each(
    rng: &mut impl Rng,
    out: &mut [f64],
    means: &[f64],
    deviations: &[f64],
) -> Result<(), Error> {
    with_source(rng, |source| continuous::lognormal_each(source, out, means, deviations))
}

/// Chi-squared values.
///
/// # Errors
/// As `fill_chi_squared`, or if the slice has another length.
pub fn fill_chi_squared_each(rng: &mut impl Rng, out: &mut [f64], degrees: &[f64]) -> Result<(), Error> {
    with_source(rng, |source| gamma_each::chi_squared(source, out, degrees))
}

/// Values of Student's t.
///
/// # Errors
/// As `fill_student_t`, or if the slice has another length.
pub fn fill_student_t_each(rng: &mut impl Rng, out: &mut [f64], degrees: &[f64]) -> Result<(), Error> {
    with_source(rng, |source| gamma_each::student_t(source, out, degrees))
}

/// Noncentral chi-squared values.
///
/// # Errors
/// Unless the degrees are above zero, the noncentralities are zero or more, and both are finite. Up to 1 degree, half the
/// noncentrality must be a mean that `fill_poisson` takes.
pub fn fill_noncentral_chi_squared_each(
    rng: &mut impl Rng,
    out: &mut [f64],
    degrees: &[f64],
    noncentralities: &[f64],
) -> Result<(), Error> {
    with_source(rng, |source| gamma_each::noncentral_chi_squared(source, out, degrees, noncentralities))
}
