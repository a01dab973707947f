//! Weighted choices that need no table: a few with replacement, and any number without.

use alloc::vec::Vec;

use super::batch::BATCH;
use super::count::Count;
use super::draw;
use super::memory::room_for;
use super::parameter::require;
use super::slices::all;
use super::source::Source;
use crate::error::Error;
use crate::kernel::sample::{Exponential, Uniform, two_to_the};

fn require_weights(weights: &[f64], largest_index: u64) -> Result<(), Error> {
    require(
        all(weights, |weight| (0.0..=f64::MAX).contains(&weight)),
        "every weight",
        "finite and zero or more",
    )?;
    require(
        weights.len().saturating_sub(1) as u64 <= largest_index,
        "the last index",
        "within the type of the counts",
    )
}

/// The first index whose share of the running sum is above a uniform value.
pub fn by_inversion<C: Count>(source: &mut Source<'_>, out: &mut [C], weights: &[f64]) -> Result<(), Error> {
    require_weights(weights, C::LARGEST)?;
    let (mut sums, mut total) = (room_for(weights.len())?, 0.0);
    sums.extend(weights.iter().map(|weight| {
        total += weight;
        total
    }));
    require(total > 0.0 && total <= f64::MAX, "the sum of the weights", "finite and above zero")?;
    let mut points = [0.0; 32];
    for piece in out.chunks_mut(points.len()) {
        draw::floats(source, Uniform, 1, &mut points[..piece.len()]);
        for (place, &point) in piece.iter_mut().zip(&points) {
            *place = C::saturating(sums.partition_point(|sum: &f64| sum / total <= point) as u64);
        }
    }
    Ok(())
}

/// Each index waits for an exponential time whose rate is its weight, and the first to arrive are taken in their order
/// (Efraimidis and Spirakis, 2006).
pub fn distinct<C: Count>(source: &mut Source<'_>, out: &mut [C], weights: &[f64]) -> Result<(), Error> {
    require_weights(weights, C::LARGEST)?;
    let candidates = weights.iter().filter(|&&weight| weight > 0.0).count();
    require(out.len() <= candidates, "the number of values", "at most that of the weights above zero")?;
    let Some(last) = out.len().checked_sub(1) else { return Ok(()) };
    // Once there are twice as many arrivals as places, the later half is dropped, and so is all that comes after those.
    let room = weights.len().min(2 * out.len() + BATCH);
    let mut arrivals: Vec<(u64, usize)> = room_for(room)?;
    let (mut waits, mut cutoff) = ([0.0; BATCH], u64::MAX);
    for (weights, first) in weights.chunks(BATCH).zip((0..).step_by(BATCH)) {
        draw::floats(source, Exponential, 1, &mut waits[..weights.len()]);
        for ((&weight, &wait), index) in weights.iter().zip(&waits).zip(first..) {
            let time = time(wait, weight);
            if weight > 0.0 && time < cutoff {
                if arrivals.len() == room {
                    cutoff = arrivals.select_nth_unstable(last).1.0;
                    arrivals.truncate(out.len());
                }
                arrivals.push((time, index));
            }
        }
    }
    arrivals.select_nth_unstable(last);
    arrivals[..=last].sort_unstable();
    for (place, arrival) in out.iter_mut().zip(arrivals) {
        *place = C::saturating(arrival.1 as u64);
    }
    Ok(())
}

/// An integer that is in the order of `wait / weight`. It is that float with a wider exponent, so it cannot overflow.
#[inline(always)]
fn time(wait: f64, weight: f64) -> u64 {
    let lift = if weight < f64::MIN_POSITIVE { 64 } else { 0 };
    let bits = (weight.abs() * two_to_the(lift)).to_bits();
    let significand = f64::from_bits(bits & ((1 << 52) - 1) | 1_f64.to_bits());
    ((wait / significand).to_bits() >> 2) + ((2047 + lift as u64 - (bits >> 52)) << 50)
}
