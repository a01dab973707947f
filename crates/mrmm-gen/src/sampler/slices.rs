//! The caller's slices, of either width, and how they are copied to and from a batch's columns.
//!
//! A slice of parameters has one for each value, or one for all.

use super::batch::BATCH;
use super::count::Count;
use super::parameter::require;
use crate::error::Error;
use crate::kernel::sample::columns::Lane;
use crate::kernel::sample::{Float, Width};

pub type Floats<'a> = Width<&'a mut [f32], &'a mut [f64]>;
pub type Counts<'a> = Width<&'a mut [u32], &'a mut [u64]>;
pub type Reals<'a> = Width<&'a [f32], &'a [f64]>;

/// Evaluates an expression for the slice within a [`Width`].
macro_rules! either {
    ($slice:ident => $work:expr) => {
        match $slice {
            $crate::kernel::sample::Width::Narrow($slice) => $work,
            $crate::kernel::sample::Width::Wide($slice) => $work,
        }
    };
}
pub(super) use either;

#[inline(always)]
pub fn float(lane: Lane) -> f64 {
    f64::from_le_bytes(lane)
}

/// Checks the length of a slice of parameters.
#[inline]
pub fn require_one_or_each(parameters: usize, values: usize, name: &'static str) -> Result<(), Error> {
    require(parameters == values || parameters == 1, name, "1, or that of the values")
}

/// Whether every parameter passes the test. It never stops early, so the compiler can vectorise it.
#[inline]
pub fn all<T: Copy>(parameters: &[T], test: impl Fn(T) -> bool) -> bool {
    parameters.iter().fold(true, |all, &parameter| all & test(parameter))
}

/// The parameter of value `index`.
#[inline(always)]
pub fn at<T: Copy>(parameters: &[T], index: usize) -> T {
    parameters[index.min(parameters.len() - 1)]
}

/// Fills `lanes` from the parameters of the values from `first` on.
#[inline]
pub fn load<T: Copy>(lanes: &mut [Lane], parameters: &[T], first: usize, convert: impl Fn(T) -> Lane) {
    if let [only] = *parameters {
        return lanes.fill(convert(only));
    }
    for (lane, &parameter) in lanes.iter_mut().zip(&parameters[first..]) {
        *lane = convert(parameter);
    }
}

impl Reals<'_> {
    pub(super) fn length(self) -> usize {
        let slice = self;
        either!(slice => slice.len())
    }

    /// Checks that these suit so many values, and that each is finite and above zero.
    pub(super) fn require_positive(self, values: usize, name: &'static str) -> Result<(), Error> {
        self.require_from(f64::from_bits(1), values, name, "finite and above zero")
    }

    pub(super) fn require_not_negative(self, values: usize, name: &'static str) -> Result<(), Error> {
        self.require_from(0.0, values, name, "finite and zero or more")
    }

    pub(super) fn require_finite(self, values: usize, name: &'static str) -> Result<(), Error> {
        self.require_from(f64::MIN, values, name, "finite")
    }

    pub(super) fn require_from(
        self,
        least: f64,
        values: usize,
        name: &'static str,
        rule: &'static str,
    ) -> Result<(), Error> {
        let slice = self;
        require_one_or_each(self.length(), values, "the number of parameters")?;
        require(either!(slice => all_of(slice, |value| (value >= least) & (value <= f64::MAX))), name, rule)
    }

    /// The parameter of value `index`.
    #[inline(always)]
    pub(super) fn at(self, index: usize) -> f64 {
        let slice = self;
        either!(slice => float(lane_of(at(slice, index))))
    }

    pub(super) fn load(self, lanes: &mut [Lane], first: usize) {
        let slice = self;
        either!(slice => load(lanes, slice, first, lane_of));
    }
}

#[inline]
fn all_of<F: Float>(parameters: &[F], test: impl Fn(f64) -> bool) -> bool {
    all(parameters, |parameter| test(parameter.into()))
}

#[inline(always)]
pub fn lane_of<F: Float>(value: F) -> Lane {
    value.into().to_le_bytes()
}

/// Cuts `out` into batches. Each comes with the index of its first value.
#[inline]
pub fn batches<T>(out: &mut [T]) -> impl Iterator<Item = (&mut [T], usize)> {
    out.chunks_mut(BATCH).zip((0..).step_by(BATCH))
}

/// Rounds the lanes into `out`.
#[inline]
pub fn store_floats<F: Float>(out: &mut [F], lanes: &[Lane]) {
    for (place, &lane) in out.iter_mut().zip(lanes) {
        *place = F::nearest(float(lane));
    }
}

#[inline]
pub fn store_counts<C: Count>(out: &mut [C], counts: impl Iterator<Item = u64>) {
    for (place, count) in out.iter_mut().zip(counts) {
        *place = C::saturating(count);
    }
}
