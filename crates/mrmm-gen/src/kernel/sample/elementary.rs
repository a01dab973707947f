//! The logarithm and the exponential function, from operations that IEEE 754 defines exactly. A change would
//! change seeded values.

use core::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use super::float::Float;
use super::tile::{Doubles, Tile};
use crate::kernel::vector::Simd;

pub const fn two_to_the(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// Adding this rounds a value below 2^51 to an integer, and leaves that integer in the low bits of the sum.
pub const ROUNDER: f64 = 1.5 * two_to_the(52);

/// ln 2 in two parts. The first has 32 significant bits, so its product with an exponent is exact.
const LN_2_PARTS: [f64; 2] = [f64::from_bits(LN_2.to_bits() >> 21 << 21), 1.908_214_929_270_587_7e-10];

/// The even and the odd part of the numerator of the Padé approximant of e^r of degree 6, in r^2. Up to ln 2 / 2, the
/// approximant is off by less than 2e-19.
const PADE_EVEN: [f64; 4] = [1.0, 5.0 / 44.0, 1.0 / 792.0, 1.0 / 665_280.0];
const PADE_ODD: [f64; 3] = [1.0 / 2.0, 1.0 / 66.0, 1.0 / 15_840.0];

/// Within this distance of 0, e^x is a normal float.
pub const MODERATE_ARGUMENT: f64 = 700.0;

/// The exponential function treats larger arguments as this one. Its result is the product of two normal floats.
const LARGEST_ARGUMENT: f64 = 1400.0;

impl<V: Simd, F: Float, const N: usize> Tile<V, F, N> {
    /// For a positive normal value m 2^e, with m from 1/sqrt(2) to sqrt(2): m, and `scale - e`.
    #[inline(always)]
    pub fn reduced(self, scale: u64) -> (Self, Self) {
        // The sum carries into the exponent just where m reaches its end.
        let one = F::nearest(1.0).bits();
        let least = F::nearest(FRAC_1_SQRT_2).bits();
        let raised = self.add_words(self.words(one - least));
        let m = (raised & self.words((1 << F::FRACTION_BITS) - 1)).add_words(self.words(least));
        let base = two_to_the(F::FRACTION_BITS.into());
        let bias = (one >> F::FRACTION_BITS) + scale;
        (m, self.floats(base + bias as f64) - ((raised >> F::FRACTION_BITS) ^ self.floats(base)))
    }

    /// -ln(x / 2^scale), for a positive normal x.
    #[inline(always)]
    pub fn negative_ln_over(self, scale: u64) -> Self {
        let (m, halvings) = self.reduced(scale);
        // ln m = 2 atanh s
        let s = (m - self.floats(1.0)) / (m + self.floats(1.0));
        halvings * self.floats(LN_2) - s * (s * s).polynomial(F::SERIES[0])
    }

    /// -ln x, for a positive normal x.
    #[inline(always)]
    pub fn negative_ln(self) -> Self {
        self.negative_ln_over(0)
    }
}

impl<V: Simd, const N: usize> Doubles<V, N> {
    #[inline(always)]
    pub fn negated(self) -> Self {
        self ^ self.floats(-0.0)
    }

    /// -ln(1 - p), for p from 0 to below 1. What the subtraction rounds away is put back, so a tiny p loses nothing.
    #[inline(always)]
    pub fn negative_ln_of_complement(self) -> Self {
        let complement = self.floats(1.0) - self;
        complement.negative_ln() + (self - (self.floats(1.0) - complement)) / complement
    }

    /// The nearest integer, for a value below 2^51.
    #[inline(always)]
    fn rounded(self) -> Self {
        (self + self.floats(ROUNDER)) - self.floats(ROUNDER)
    }

    /// 2^e, for an integer e from -1022 to 1023.
    #[inline(always)]
    pub fn power_of_two(self) -> Self {
        // In the sum, bit 20 counts 1. The swap takes it to bit 52, where the exponent starts.
        (self + self.floats(two_to_the(32) + 1023.0)).swap_halves() & self.floats(f64::INFINITY)
    }

    /// For x = k ln 2 + r: the even and the odd part of the approximant of e^r, and k.
    #[inline(always)]
    fn pade(self) -> [Self; 3] {
        let k = (self * self.floats(LOG2_E)).rounded();
        let r = (self - k * self.floats(LN_2_PARTS[0])) - k * self.floats(LN_2_PARTS[1]);
        let square = r * r;
        [square.polynomial(&PADE_EVEN), r * square.polynomial(&PADE_ODD), k]
    }

    /// e^x as e^r and k.
    #[inline(always)]
    fn exp_parts(self) -> (Self, Self) {
        let [even, odd, k] = self.pade();
        ((even + odd) / (even - odd), k)
    }

    /// e^x - 1, for any x but NaN, without cancellation near 0.
    #[inline(always)]
    pub fn exp_minus_one(self) -> Self {
        let [even, odd, k] = self.max(self.floats(-MODERATE_ARGUMENT)).min(self.floats(710.0)).pade();
        // 2^k itself may overflow where the result does not.
        let power = (k - self.floats(1.0)).power_of_two();
        let half = power * ((odd + odd) / (even - odd)) + (power - self.floats(0.5));
        half + half
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        self.negated().min(other.negated()).negated()
    }

    /// `if_negative` where this value's sign bit is set, and `otherwise` elsewhere.
    #[inline(always)]
    pub fn choose(self, if_negative: Self, otherwise: Self) -> Self {
        if_negative ^ ((if_negative ^ otherwise) & (self >> 63).add_words(self.words(u64::MAX)))
    }

    /// The sine and the cosine of t pi / 2, for t from -1/2 to 1/2.
    #[inline(always)]
    pub fn quarter_turn(self) -> [Self; 2] {
        let square = self * self;
        [self * square.polynomial(f64::SERIES[1]), square.polynomial(f64::SERIES[2])]
    }

    /// e^x, for x within [`MODERATE_ARGUMENT`] of 0. It has the bits of `exp_times(1)`.
    #[inline(always)]
    pub fn exp(self) -> Self {
        let (reduced, k) = self.exp_parts();
        reduced * k.power_of_two()
    }

    /// `factor` times e^x, for any x but NaN. Only the last step can overflow or underflow, so the result is 0 or
    /// infinite only where the exact one rounds to that, given a factor from 1e-280 to 1e280.
    #[inline(always)]
    pub fn exp_times(self, factor: Self) -> Self {
        let largest = self.floats(LARGEST_ARGUMENT);
        let (reduced, k) = self.negated().min(largest).negated().min(largest).exp_parts();
        let half = (k * self.floats(0.5)).rounded();
        factor * reduced * half.power_of_two() * (k - half).power_of_two()
    }
}
