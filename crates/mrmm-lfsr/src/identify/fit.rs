//! From stretches of bytes to an account of every bit.

use alloc::vec::Vec;
use core::ops::Range;

use super::capture::Capture;
use super::cover::{Stretch, stretches};
use crate::bits::{exponents, slice, sum};
use crate::phase::{Phase, TwoWay};

/// How far into a stretch, in bits, a slip is looked for.
const OVERLAP: usize = 64;

/// How a recurrence gives a capture.
pub struct Fit {
    /// The numerator at the first bit.
    pub start: Vec<u64>,
    pub errors: Vec<usize>,
    pub slips: Vec<usize>,
    /// The numerator at each slip.
    pub states_after_slips: Vec<Vec<u64>>,
}

/// The best account that was found. Bits that no phase explains go to a neighbour, so about half of them are errors.
pub fn fit(capture: &Capture, recurrence: &TwoWay) -> Option<Fit> {
    let wrong = |phase: &Phase, start: usize, end: usize| wrong_bits(capture, recurrence, phase, start..end);
    let mut stretches = stretches(capture, recurrence).into_iter();
    let mut current = stretches.next()?;
    let mut fit = Fit {
        start: recurrence.numerator_at(&current.phase, 0),
        errors: Vec::new(),
        slips: Vec::new(),
        states_after_slips: Vec::new(),
    };
    let mut from = 0;
    for next in stretches {
        if recurrence.numerator_at(&current.phase, next.phase.at) != next.phase.numerator {
            let (start, end) = between(&current, &next, from, capture.length);
            let slip = change_point(&wrong(&current.phase, start, end), &wrong(&next.phase, start, end), end);
            fit.errors.extend(wrong(&current.phase, from, slip));
            fit.slips.push(slip);
            fit.states_after_slips.push(recurrence.numerator_at(&next.phase, slip));
            from = slip;
        }
        current = next;
    }
    fit.errors.extend(wrong(&current.phase, from, capture.length));
    Some(fit)
}

/// The account of one sequence, which has the numerator `start` at the first bit.
pub fn without_slips(capture: &Capture, recurrence: &TwoWay, start: Vec<u64>) -> Fit {
    let phase = Phase { at: 0, numerator: start };
    let errors = wrong_bits(capture, recurrence, &phase, 0..capture.length);
    Fit { start: phase.numerator, errors, slips: Vec::new(), states_after_slips: Vec::new() }
}

/// Those of these places at which the capture differs from a phase.
fn wrong_bits(capture: &Capture, recurrence: &TwoWay, phase: &Phase, places: Range<usize>) -> Vec<usize> {
    let expected = recurrence.bits(phase, places.start, places.end);
    let difference = sum(&expected, &slice(&capture.limbs, places.start, places.len()));
    exponents(&difference).map(|place| places.start + place).collect()
}

/// The bits among which one stretch gives way to the next. They are after the last slip, which is at `from`.
fn between(current: &Stretch, next: &Stretch, from: usize, length: usize) -> (usize, usize) {
    let start = (8 * current.bytes.end).saturating_sub(OVERLAP).max(from + 1);
    (start, (8 * next.bytes.start + OVERLAP).min(length.min(8 * next.bytes.end) - 1).max(start))
}

/// The last place, up to `end`, at which a change leaves the fewest errors, given those of the old and the new phase.
fn change_point(old: &[usize], new: &[usize], end: usize) -> usize {
    let errors =
        |(passed, &place): (usize, &usize)| passed + new.len() - new.partition_point(|&error| error < place);
    let places = old.iter().chain([&end]).enumerate();
    places.min_by_key(|&entry| (errors(entry), core::cmp::Reverse(entry.1))).map_or(end, |entry| *entry.1)
}
