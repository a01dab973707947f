//! Waiting times in a run of trials, with parameters for each element: geometric and negative binomial counts.

use super::batch::{BATCH, with_columns};
use super::count::{Count, require_room};
use super::draw::Rejections;
use super::gamma_each::gammas;
use super::parameter::require;
use super::poisson_each;
use super::slices::{all, at, batches, float, lane_of, load, require_one_or_each, store_counts};
use super::source::Source;
use crate::error::Error;
use crate::kernel::sample::columns::{Formula, Lane};
use crate::kernel::sample::{Doubles, Scalar, Width, exponential, two_to_the};
use crate::kernel::vector::Simd;

/// An exponential value is above this with a chance below 2^-64.
const TAIL: f64 = 45.0;

/// Below this rate, one word of 52 bits would favour some counts over their neighbours.
const SLOW_RATE: f64 = two_to_the(-16);

/// What to do about parameters whose counts may not fit their type.
#[derive(Clone, Copy, PartialEq)]
pub enum Overflow {
    Refuse,
    Saturate,
}

fn require_probabilities(probabilities: &[f64], values: usize) -> Result<(), Error> {
    require_one_or_each(probabilities.len(), values, "the number of probabilities")?;
    require(all(probabilities, |p| (p > 0.0) & (p <= 1.0)), "every probability", "above 0, and at most 1")
}

/// From a word and a probability: an exponential value divided by the rate -ln(1 - p), and that rate.
#[derive(Clone, Copy)]
struct Wait;

impl Formula<2> for Wait {
    const VECTORS: usize = 4;

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [word, p]: [Doubles<V, N>; 2]) -> [Doubles<V, N>; 2] {
        // A probability of 1 has no finite rate. The caller ignores its wait.
        let rate = p.min(p.floats(1.0 - two_to_the(-53))).negative_ln_of_complement();
        [exponential(word) / rate, rate]
    }
}

/// The failures before a success are the whole part of an exponential wait.
pub fn geometric<C: Count>(
    source: &mut Source<'_>,
    out: &mut [C],
    probabilities: &[f64],
    overflow: Overflow,
) -> Result<(), Error> {
    require_probabilities(probabilities, out.len())?;
    let fits = overflow == Overflow::Saturate || all(probabilities, |p| p >= TAIL / C::LARGEST as f64);
    require(fits, "45 divided by every probability", "within the type of the counts")?;
    with_columns(out.len(), |[waits, rates]| {
        for (out, first) in batches(out) {
            let rows = out.len();
            load(&mut rates[..rows], probabilities, first, lane_of);
            source.words(waits, rows);
            source.apply(Wait, [waits, rates], rows);
            let count = |(&wait, index)| if at(probabilities, index) < 1.0 { float(wait) as u32 } else { 0 };
            store_counts(out, waits.iter().zip(first..).map(|row| u64::from(count(row)) + 1));
            if !all(&rates[..rows], |rate| float(rate) >= SLOW_RATE) {
                for ((place, &wait), &rate) in out.iter_mut().zip(&*waits).zip(&*rates) {
                    if float(rate) < SLOW_RATE {
                        *place =
                            C::saturating(long_wait(source, float(wait), float(rate))?.saturating_add(1));
                    }
                }
            }
        }
        Ok(())
    })
}

/// Keeps the high bits of the wait, and draws the low ones afresh. The two parts are independent, as the wait has no
/// memory. The low part k is uniform, and is accepted with the probability exp(-rate k).
#[cold]
#[inline]
fn long_wait(source: &mut Source<'_>, wait: f64, rate: f64) -> Result<u64, Error> {
    if wait >= two_to_the(64) {
        return Ok(u64::MAX);
    }
    let low_mask = ((2.0 * SLOW_RATE / rate) as u64).checked_next_power_of_two().unwrap_or(0).wrapping_sub(1);
    let (mut words, mut rejections) = ([[0; 8]; 2], Rejections::default());
    loop {
        source.words(&mut words, 2);
        let low = u64::from_le_bytes(words[0]) & low_mask;
        if exponential(Scalar::new(float(words[1]))).get() > rate * low as f64 {
            return Ok((wait as u64 & !low_mask) | low);
        }
        rejections.note(1, 0)?;
    }
}

/// The failures before so many successes are a Poisson count, whose mean is a gamma value times the odds of failure.
pub fn negative_binomial<C: Count>(
    source: &mut Source<'_>,
    out: &mut [C],
    successes: &[f64],
    probabilities: &[f64],
    overflow: Overflow,
) -> Result<(), Error> {
    Width::Wide(successes).require_positive(out.len(), "every number of successes")?;
    require_probabilities(probabilities, out.len())?;
    let odds = |index: usize| (1.0 - at(probabilities, index)) / at(probabilities, index);
    // A first look, with bounds that suit every type of count.
    if overflow == Overflow::Refuse && (!all(successes, |n| n <= 1e5) || !all(probabilities, |p| p >= 1e-4)) {
        let pairs = if successes.len() == 1 { probabilities.len() } else { successes.len() };
        for index in 0..pairs {
            // By Bernstein's inequality, the gamma value is above this with a chance below 2^-64.
            let n = at(successes, index);
            let mean = (n + 9.5 * Scalar::new(n).sqrt().get() + TAIL) * odds(index);
            require_room::<C>(mean, mean)?;
        }
    }
    with_columns(out.len(), |mut columns: [&mut [Lane]; 5]| {
        let mut means = [0.0; BATCH];
        for (out, first) in batches(out) {
            let rows = out.len();
            load(&mut columns[1][..rows], successes, first, lane_of);
            gammas(source, &mut columns, rows)?;
            let [values, work @ ..] = &mut columns;
            load(&mut work[0][..rows], probabilities, first, |p| lane_of((1.0 - p) / p));
            for ((mean, &value), &odds) in means[..rows].iter_mut().zip(&**values).zip(&*work[0]) {
                // From this mean on, every count saturates. Infinite odds stay finite, so that 0 times them is 0.
                *mean = (float(value) * float(odds).min(f64::MAX)).min(two_to_the(64).next_down());
            }
            poisson_each::batch(source, work, out, &means[..rows])?;
        }
        Ok(())
    })
}
