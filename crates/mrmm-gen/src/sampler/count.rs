//! The types that hold counts.

use super::parameter::require;
use crate::error::Error;
use crate::kernel::sample::Width;

pub trait Sealed {}

/// A type that holds counts and indices for the samplers: `u32` or `u64`. The trait is sealed.
///
/// Both get the same values from the same generator.
///
/// ```
/// use mrmm_gen::{Count, FillExt, Wide2Rng};
///
/// fn arrivals<C: Count>() -> [u64; 8] {
///     let mut counts = [C::default(); 8];
///     Wide2Rng::new(1).fill_poisson(&mut counts, 4.0).expect("the mean is valid");
///     counts.map(Into::into)
/// }
///
/// assert_eq!(arrivals::<u32>(), arrivals::<u64>());
/// ```
pub trait Count: Sealed + Copy + Default + Into<u64> {
    #[doc(hidden)]
    const LARGEST: u64;
    /// The value, or the largest if it does not fit.
    #[doc(hidden)]
    fn saturating(value: u64) -> Self;
    #[doc(hidden)]
    fn by_width(values: &[Self]) -> Width<&[u32], &[u64]>;
    #[doc(hidden)]
    fn by_width_mut(values: &mut [Self]) -> Width<&mut [u32], &mut [u64]>;
}

macro_rules! counts {
    ($($count:ty => $width:ident),*) => {$(
        impl Sealed for $count {}

        impl Count for $count {
            const LARGEST: u64 = Self::MAX as u64;

            #[inline(always)]
            fn saturating(value: u64) -> Self {
                value.min(Self::LARGEST) as Self
            }

            #[inline(always)]
            fn by_width(values: &[Self]) -> Width<&[u32], &[u64]> {
                Width::$width(values)
            }

            #[inline(always)]
            fn by_width_mut(values: &mut [Self]) -> Width<&mut [u32], &mut [u64]> {
                Width::$width(values)
            }
        }
    )*};
}
counts!(u32 => Narrow, u64 => Wide);

/// Checks that a Poisson or binomial count overflows with a chance below 2^-64. By Bernstein's inequality, it does if
/// the mean plus 9.5 deviations plus 30 fits.
#[inline]
pub fn require_room<C: Count>(mean: f64, variance: f64) -> Result<(), Error> {
    let room = C::LARGEST as f64 - 30.0 - mean;
    let fits = room >= 0.0 && room * room >= 9.5 * 9.5 * variance;
    require(fits, "the mean plus 9.5 deviations plus 30", "within the type of the counts")
}
