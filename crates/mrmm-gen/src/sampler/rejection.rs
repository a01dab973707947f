//! Poisson and binomial candidates, by Hörmann's transformed rejection (1993), for a variance of 64 or more.
//!
//! A uniform u from -1/2 to 1/2 gives the count nearest to the mean plus G(u) = (2a / (1/2 - |u|) + b) u. That is
//! accepted with probability P(k) G'(u) / area. The constants a and b are those of his BTRS, with the Poisson
//! distribution as the case p = 0. The area is our own, and a test checks that the probability never reaches 1. (With the
//! constants of his PTRS, it reaches 1.006.) There is no squeeze: every row takes the exact test.
//!
//! The logarithm of P(k) is Loader's saddle-point form (2000), in terms of the distance of k from the mean. Its usual form,
//! k ln(mean) - mean - ln k!, has terms of 3e16 at a mean of 1e15, and no correct digit.
//!
//! The counts 0 and n are never given. They have a probability below 2e-28.

use core::f64::consts::{LN_2, TAU};

use crate::kernel::sample::columns::{Formula, Lane};
use crate::kernel::sample::{Doubles, Float, ROUNDER, open_uniform};
use crate::kernel::vector::Simd;

pub const MIN_VARIANCE: f64 = 64.0;

/// k (ln k! - ln(sqrt(2 pi k) (k / e)^k)) in 1 / k^2, by Stirling's series. The error in the logarithm is below
/// 1 / (1188 k^9), so no probability is off by 1e-20 through it.
const STIRLING: [f64; 4] = [1.0 / 12.0, -1.0 / 360.0, 1.0 / 1260.0, -1.0 / 1680.0];

/// A mean as its whole part and its fraction.
#[inline(always)]
pub fn split(mean: f64) -> (u64, f64) {
    (mean as u64, mean - mean as u64 as f64)
}

/// The count of an accepted row, from its first lane and the whole part of the mean.
#[inline(always)]
pub fn count(lane: Lane, whole: u64) -> u64 {
    whole.saturating_add_signed(u64::from_le_bytes(lane).wrapping_sub(ROUNDER.to_bits()) as i64)
}

struct Candidate<V, const N: usize> {
    /// `ROUNDER` plus the count, less the whole part of the mean.
    rounded: Doubles<V, N>,
    /// The count less the mean.
    distance: Doubles<V, N>,
    /// A uniform point under the hat, which is accepted if it is below P(k).
    height: Doubles<V, N>,
}

impl<V: Simd, const N: usize> Candidate<V, N> {
    #[inline(always)]
    fn new(
        [first, second]: [Doubles<V, N>; 2],
        variance: Doubles<V, N>,
        fraction: Doubles<V, N>,
        p: Doubles<V, N>,
    ) -> Self {
        let b = first.floats(1.15) + first.floats(2.53) * variance.sqrt();
        let a = (first.floats(0.01) * p - first.floats(0.0873)) + first.floats(0.0248) * b;
        let area = first.floats(1.13) + first.floats(1.4) / b;
        let u = open_uniform(first) - first.floats(0.5);
        let inverse = first.floats(1.0) / (first.floats(0.5) - (u & first.words(u64::MAX >> 1)));
        let pole = a * inverse;
        let rounded = ((pole + pole + b) * u + fraction) + first.floats(ROUNDER);
        let distance = (rounded - first.floats(ROUNDER)) - fraction;
        Self { rounded, distance, height: open_uniform(second) * area / (pole * inverse + b) }
    }

    /// The row, with its second lane marked if it is rejected. P(k) is exp(-cost) / sqrt(2 pi spread). `inside` is
    /// negative for a count outside the support; the other arguments may then be NaN, which `min` drops.
    #[inline(always)]
    fn judged(self, cost: Doubles<V, N>, spread: Doubles<V, N>, inside: Doubles<V, N>) -> [Doubles<V, N>; 2] {
        let margin = (self.height * self.height * (cost.floats(TAU) * spread)).negative_ln() - (cost + cost);
        [self.rounded, margin.min(inside)]
    }
}

#[inline(always)]
fn stirling<V: Simd, const N: usize>(k: Doubles<V, N>) -> Doubles<V, N> {
    let inverse = k.floats(1.0) / k;
    inverse * (inverse * inverse).polynomial(&STIRLING)
}

/// The count k at this distance from the mean, and -ln(P(k) sqrt(2 pi k)) for the Poisson distribution.
///
/// That is Stirling's correction plus k ln(k / mean) - distance. Let c be the mean times the power 2^e that brings it
/// nearest to k, and s = (k - c) / (k + c). Then ln(k / mean) = e ln 2 + 2 atanh s, and the first term of that series
/// cancels most of the distance: 2 k s - distance = (k - c) s + (mean - c).
#[inline(always)]
fn poisson_cost<V: Simd, const N: usize>(mean: Doubles<V, N>, distance: Doubles<V, N>) -> [Doubles<V, N>; 2] {
    let k = mean + distance;
    let e = (k / mean).reduced(0).1.negated();
    let centre = mean * e.power_of_two();
    let shift = mean - centre;
    let gap = distance + shift;
    let s = gap / (k + centre);
    let square = s * s;
    let rest = e * k.floats(LN_2) + s * square * square.polynomial(&f64::SERIES[0][1..]);
    [k, (k * rest + (gap * s + shift)) + stirling(k)]
}

#[inline(always)]
fn poisson<V: Simd, const N: usize>(
    words: [Doubles<V, N>; 2],
    mean: Doubles<V, N>,
    fraction: Doubles<V, N>,
) -> [Doubles<V, N>; 2] {
    let candidate = Candidate::new(words, mean, fraction, mean.floats(0.0));
    let [k, cost] = poisson_cost(mean, candidate.distance);
    candidate.judged(cost, k, k - k.floats(0.5))
}

/// A candidate from two words.
#[derive(Clone, Copy)]
pub struct Poisson {
    pub mean: f64,
    pub fraction: f64,
}

impl Formula<2> for Poisson {
    const VECTORS: usize = 4;

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, words: [Doubles<V, N>; 2]) -> [Doubles<V, N>; 2] {
        poisson(words, words[0].floats(self.mean), words[0].floats(self.fraction))
    }
}

/// A candidate from two words, a mean and its fraction.
#[derive(Clone, Copy)]
pub struct PoissonEach;

impl Formula<4> for PoissonEach {
    const VECTORS: usize = 4;

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(
        self,
        [first, second, mean, fraction]: [Doubles<V, N>; 4],
    ) -> [Doubles<V, N>; 4] {
        let [rounded, margin] = poisson([first, second], mean, fraction);
        [rounded, margin, mean, fraction]
    }
}

/// A candidate from two words, for a probability of at most a half.
#[derive(Clone, Copy)]
pub struct Binomial {
    pub trials: f64,
    pub probability: f64,
    /// That of the mean.
    pub fraction: f64,
}

/// The successes and the failures are two Poisson counts, given that their sum is n.
#[inline(always)]
fn binomial<V: Simd, const N: usize>(
    words: [Doubles<V, N>; 2],
    [n, p, fraction]: [Doubles<V, N>; 3],
) -> [Doubles<V, N>; 2] {
    let (mean, one) = (n * p, n.floats(1.0));
    let candidate = Candidate::new(words, mean * (one - p), fraction, p);
    let [successes, of_successes] = poisson_cost(mean, candidate.distance);
    let [failures, of_failures] = poisson_cost(n - mean, candidate.distance.negated());
    let spread = successes * failures * (one / n);
    candidate.judged(
        of_successes + of_failures - stirling(n),
        spread,
        successes.min(failures) - n.floats(0.5),
    )
}

impl Formula<2> for Binomial {
    const VECTORS: usize = 4;

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [first, second]: [Doubles<V, N>; 2]) -> [Doubles<V, N>; 2] {
        let Self { trials, probability, fraction } = self;
        binomial([first, second], [first.floats(trials), first.floats(probability), first.floats(fraction)])
    }
}

/// A candidate from two words, the trials, a probability of at most a half, and the fraction of the mean.
#[derive(Clone, Copy)]
pub struct BinomialEach;

impl Formula<5> for BinomialEach {
    const VECTORS: usize = 4;

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(
        self,
        [first, second, n, p, fraction]: [Doubles<V, N>; 5],
    ) -> [Doubles<V, N>; 5] {
        let [rounded, margin] = binomial([first, second], [n, p, fraction]);
        [rounded, margin, n, p, fraction]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::sample::Scalar;

    /// The count and the margin of the candidate from two uniform values. No trials mean a Poisson count, whose mean
    /// is then `p`.
    fn candidate(trials: f64, p: f64, uniforms: [f64; 2]) -> (u64, f64) {
        let words = uniforms.map(|fraction| Scalar::new(f64::from_bits((fraction * u64::MAX as f64) as u64)));
        let (whole, fraction) = split(if trials == 0.0 { p } else { trials * p });
        let [rounded, margin] = if trials == 0.0 {
            Poisson { mean: p, fraction }.apply(words)
        } else {
            Binomial { trials, probability: p, fraction }.apply(words)
        };
        (count(rounded.get().to_le_bytes(), whole), margin.get())
    }

    /// The method is exact only if the hat lies above every probability. Then a point near its top is never accepted.
    #[test]
    fn the_hat_has_room_to_spare() {
        for step in 0..40 {
            let variance = MIN_VARIANCE + 0.13 * f64::from(step) + 2.7_f64.powi(step) - 1.0;
            let binomials = [0.01, 0.2, 0.5].map(|p| ((variance / p / (1.0 - p)).ceil(), p));
            for (trials, p) in binomials.into_iter().chain([(0.0, variance)]) {
                let accepts = |v: f64| {
                    (0..1000).any(|k| candidate(trials, p, [(f64::from(k) + 0.5) / 1000.0, v]).1 >= 0.0)
                };
                assert!(!accepts(0.997) && accepts(0.97), "{trials}, {p}");
            }
        }
    }

    /// Even without Stirling's correction, 10^9 values would pass. The counts here, and the logarithms of their chances
    /// of acceptance, are mpmath's.
    #[test]
    fn the_chance_of_acceptance_is_exact() {
        let cases = [
            (0.0, 64.0, 0.01, 10, -29.29274737368),
            (0.0, 64.5, 0.6, 67, -0.060230116275498),
            (0.0, 100.25, 0.995, 226, -51.720967197142),
            (0.0, 12345.678, 0.01, 11_530, -22.133856930057),
            (0.0, 1000000000000000.0, 0.99, 1_000_000_233_648_421, -21.891274320507),
            (0.0, 1.5e19, 0.02, 14_999_999_983_632_338_607, -4.8998134557265),
            (256.0, 0.5, 0.01, 74, -18.177930649873),
            (700.0, 0.11, 0.99, 133, -14.280001625351),
            (9007199254740992.0, 0.25, 0.03, 2_251_799_684_025_340, -1.7383460341821),
            (1e19, 1e-16, 0.9, 1_048, -0.055702150491189),
        ];
        for (trials, p, u, expected, ln_chance) in cases {
            let (count, margin) = candidate(trials, p, [u, 0.5]);
            assert_eq!(count, expected);
            assert!((margin / 2.0 - LN_2 - ln_chance).abs() < 1e-11, "{trials}, {p}: {margin}");
        }
    }
}
