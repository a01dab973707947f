//! Checks of parameters.

use crate::error::Error;
use crate::kernel::sample::Float;

#[inline]
pub fn require(holds: bool, name: &'static str, rule: &'static str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Parameter { name, rule }) }
}

/// Whether the value is finite as an `F`.
pub fn fits<F: Float>(value: f64) -> bool {
    F::nearest(value).into().is_finite()
}

#[inline]
pub fn finite(value: impl Into<f64>, name: &'static str) -> Result<f64, Error> {
    let value = value.into();
    require(value.is_finite(), name, "finite").map(|()| value)
}

#[inline]
pub fn positive(value: impl Into<f64>, name: &'static str) -> Result<f64, Error> {
    let value = value.into();
    require(value > 0.0 && value.is_finite(), name, "finite and above zero").map(|()| value)
}

/// The value, with -0 as 0.
#[inline]
pub fn not_negative(value: impl Into<f64>, name: &'static str) -> Result<f64, Error> {
    let value = value.into();
    require(value >= 0.0 && value.is_finite(), name, "finite and zero or more").map(|()| value.abs())
}

#[inline]
pub fn probability(value: f64) -> Result<f64, Error> {
    require((0.0..=1.0).contains(&value), "the probability", "from 0 to 1").map(|()| value.abs())
}
