//! The two float types.

use super::series::{COSINE_32, COSINE_64, LOG_32, LOG_64, SINE_32, SINE_64};
use crate::kernel::bytes::Pod;
use crate::kernel::word::Word;

/// A slice of values of 32 bits or of 64, for code that is not generic.
#[derive(Clone, Copy, Debug)]
pub enum Width<A, B> {
    Narrow(A),
    Wide(B),
}

/// A type that the samplers fill: `f32` or `f64`. The trait is sealed.
///
/// ```
/// use mrmm_gen::{FillExt, Float, Wide2Rng};
///
/// fn noise<F: Float>(seed: u64) -> [F; 64] {
///     let mut values = [F::default(); 64];
///     Wide2Rng::new(seed).fill_normal(&mut values);
///     values
/// }
///
/// assert!(noise::<f32>(1).iter().any(|&value| value < 0.0));
/// ```
pub trait Float: Pod + Default + Into<f64> {
    /// The word that has as many bits.
    #[doc(hidden)]
    type Bits: Word;
    /// The bits of the significand that are stored.
    #[doc(hidden)]
    const FRACTION_BITS: u8;
    /// The coefficients for the logarithm, the sine and the cosine.
    #[doc(hidden)]
    const SERIES: [&'static [f64]; 3];
    /// The nearest value of this type.
    #[doc(hidden)]
    fn nearest(value: f64) -> Self;
    #[doc(hidden)]
    fn bits(self) -> u64;
    #[doc(hidden)]
    fn by_width(values: &[Self]) -> Width<&[f32], &[f64]>;
    #[doc(hidden)]
    fn by_width_mut(values: &mut [Self]) -> Width<&mut [f32], &mut [f64]>;
}

impl Float for f32 {
    type Bits = u32;
    const FRACTION_BITS: u8 = 23;
    const SERIES: [&'static [f64]; 3] = [&LOG_32, &SINE_32, &COSINE_32];

    #[inline(always)]
    fn nearest(value: f64) -> Self {
        value as f32
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        self.to_bits().into()
    }

    #[inline(always)]
    fn by_width(values: &[Self]) -> Width<&[f32], &[f64]> {
        Width::Narrow(values)
    }

    #[inline(always)]
    fn by_width_mut(values: &mut [Self]) -> Width<&mut [f32], &mut [f64]> {
        Width::Narrow(values)
    }
}

impl Float for f64 {
    type Bits = u64;
    const FRACTION_BITS: u8 = 52;
    const SERIES: [&'static [f64]; 3] = [&LOG_64, &SINE_64, &COSINE_64];

    #[inline(always)]
    fn nearest(value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        self.to_bits()
    }

    #[inline(always)]
    fn by_width(values: &[Self]) -> Width<&[f32], &[f64]> {
        Width::Wide(values)
    }

    #[inline(always)]
    fn by_width_mut(values: &mut [Self]) -> Width<&mut [f32], &mut [f64]> {
        Width::Wide(values)
    }
}
