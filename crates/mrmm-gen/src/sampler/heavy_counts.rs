//! Zipf and logarithmic series counts, whose tails are long.

use super::batch::{BATCH, with_columns};
use super::parameter::require;
use super::rounds::Pending;
use super::slices::{all, at, batches, float, lane_of, load, require_one_or_each};
use super::source::Source;
use super::waiting::{Overflow, geometric};
use crate::error::Error;
use crate::kernel::sample::columns::{Formula, Lane};
use crate::kernel::sample::{Doubles, ROUNDER, Width, open_uniform, two_to_the};
use crate::kernel::vector::Simd;

/// The natural logarithm of 2^63, which is the first count that Zipf's distribution leaves out.
const LN_END: f64 = 63.0 * core::f64::consts::LN_2;

/// A candidate has so many good bits. The rest are drawn apart.
const GOOD_BITS: u32 = 36;

/// From two words and the exponent less 1: a candidate, and a margin that is negative if it is rejected.
///
/// The candidate k is the whole part of a value whose density is in proportion to y^-a from 1 to 2^63. So its chance is in
/// proportion to k^-a times k (1 - (1 + 1/k)^-b), and that factor is least at k = 1 (Devroye, 1986).
#[derive(Clone, Copy)]
struct Zipf;

impl Formula<3> for Zipf {
    const VECTORS: usize = 4;

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [first, second, b]: [Doubles<V, N>; 3]) -> [Doubles<V, N>; 3] {
        let one = b.floats(1.0);
        let share = open_uniform(first) * (b * b.floats(-LN_END)).exp_minus_one().negated();
        let y = (share.negative_ln_of_complement() / b).exp().max(one);
        let nearest = (y + b.floats(ROUNDER)) - b.floats(ROUNDER);
        let k = (y - b.floats(two_to_the(51))).choose((y - nearest).choose(nearest - one, nearest), y);
        let factor = k * (b * (one / (k + one)).negative_ln_of_complement()).negated().exp_minus_one();
        let least = (b * b.floats(-core::f64::consts::LN_2)).exp_minus_one();
        [k, (open_uniform(second) * factor - least).min(b.floats(two_to_the(63).next_down()) - k), b]
    }
}

#[cfg_attr(debug_assertions, inline(never))]
#[cfg_attr(not(debug_assertions), inline)]
pub fn zipf(source: &mut Source<'_>, out: &mut [u64], exponents: &[f64]) -> Result<(), Error> {
    Width::Wide(exponents).require_from(
        1_f64.next_up(),
        out.len(),
        "every exponent",
        "finite and above 1",
    )?;
    with_columns(out.len(), |mut columns: [&mut [Lane]; 3]| {
        for (out, first) in batches(out) {
            let attempt = |pending: &[u8], [found, margins, b]: &mut [&mut [Lane]; 3]| {
                for (lane, &element) in b.iter_mut().zip(pending) {
                    *lane = lane_of(at(exponents, first + usize::from(element)) - 1.0);
                }
                source.words(found, pending.len());
                source.words(margins, pending.len());
                source.apply(Zipf, [found, margins, b], pending.len());
            };
            Pending::all(out.len())
                .settle(&mut columns, attempt, |element, k| out[element] = float(k) as i64 as u64)?;
            if !all(out, |k| k >> GOOD_BITS == 0) {
                source.words(columns[0], out.len());
                for (k, &word) in out.iter_mut().zip(&*columns[0]) {
                    *k ^= u64::from_le_bytes(word) & ((u64::MAX >> k.leading_zeros()) >> GOOD_BITS);
                }
            }
        }
        Ok(())
    })
}

/// (1 - p)^u, from the word of a uniform u.
#[derive(Clone, Copy)]
struct Success;

impl Formula<2> for Success {
    const VECTORS: usize = 4;

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [word, p]: [Doubles<V, N>; 2]) -> [Doubles<V, N>; 2] {
        [(open_uniform(word) * p.negative_ln_of_complement()).negated().exp().min(p.floats(1.0)), p]
    }
}

/// A geometric count whose chance of success is (1 - p)^u has the logarithmic series distribution (Kemp, 1981).
#[cfg_attr(debug_assertions, inline(never))]
#[cfg_attr(not(debug_assertions), inline)]
pub fn log_series(source: &mut Source<'_>, out: &mut [u64], probabilities: &[f64]) -> Result<(), Error> {
    require_one_or_each(probabilities.len(), out.len(), "the number of probabilities")?;
    require(all(probabilities, |p| (0.0..1.0).contains(&p)), "every probability", "0 or more, and below 1")?;
    with_columns(out.len(), |[words, p]| {
        let mut successes = [0.0; BATCH];
        for (out, first) in batches(out) {
            let rows = out.len();
            load(&mut p[..rows], probabilities, first, lane_of);
            source.words(words, rows);
            source.apply(Success, [words, p], rows);
            for (success, &lane) in successes.iter_mut().zip(&words[..rows]) {
                *success = float(lane);
            }
            geometric(source, out, &successes[..rows], Overflow::Saturate)?;
        }
        Ok(())
    })
}
