//! Counts by inversion, from a table of the distribution function with a guide (Chen and Asau, 1974).
//!
//! The table is built outwards from the mode, by the ratios of neighbouring probabilities, and is then normalised. So it
//! needs no exponential function, and nothing underflows. Each probability is rounded down to a multiple of 2^-63.

use core::ops::Range;

use super::batch::fill_each;
use super::source::Source;
use crate::kernel::sample::two_to_the;

/// The largest variance that a table is built for. Its probabilities then span fewer than `CAPACITY / 2` counts on
/// each side of the mode.
pub const MAX_VARIANCE: f64 = 512.0;
const CAPACITY: usize = 512;

/// A probability this far below the mode's rounds to 0. Each tail that is left out holds less than 2^-60.
const NEGLIGIBLE: f64 = two_to_the(-63);

const GUIDE_BITS: u32 = 8;

/// Without a guide, a lookup is a binary search. Up to so many of those take less time than making one.
const UNGUIDED: usize = 32;

/// The entry of the mode.
const CENTRE: usize = CAPACITY / 2;

/// Fills `out` with `convert` of a count for each word.
///
/// `ratio(k)` is P(k) / P(k - 1), as a numerator and a denominator, and is 0 just beyond the largest count.
#[inline]
pub fn fill<T>(
    source: &mut Source<'_>,
    out: &mut [T],
    mode: u64,
    ratio: impl Fn(f64) -> (f64, f64),
    convert: impl Fn(u64) -> T,
) {
    let bounds = &mut [0; CAPACITY];
    let (entries, total) = weigh(bounds, mode, ratio);
    accumulate(bounds, entries.clone(), two_to_the(63) / total);
    let draw = |column: &mut _, rows| source.words(column, rows);
    let value = |entry: usize| convert(mode + entry as u64 - CENTRE as u64);
    if out.len() <= UNGUIDED {
        let (first, bounds) = (entries.start, &bounds[entries]);
        return fill_each(out, draw, |word| {
            value(first + bounds.partition_point(|&bound| bound <= u64::from_le_bytes(word) >> 1))
        });
    }
    let guide = guide(bounds, entries.start);
    fill_each(out, draw, |word| {
        let point = u64::from_le_bytes(word) >> 1;
        let mut entry = usize::from(guide[(point >> (63 - GUIDE_BITS)) as usize]);
        // The first step is too often needed to be a branch. The remainders only spare the checks of the index.
        entry += usize::from(bounds[entry % CAPACITY] <= point);
        while bounds[entry % CAPACITY] <= point {
            entry += 1;
        }
        value(entry)
    });
}

/// Writes each probability over the mode's, as the bits of a float. Returns the entries that it wrote, and their sum.
#[inline]
fn weigh(weights: &mut [u64; CAPACITY], mode: u64, ratio: impl Fn(f64) -> (f64, f64)) -> (Range<usize>, f64) {
    let (mut entries, mut total) = (CENTRE..CENTRE, 0.0);
    let (mut k, mut weight) = (mode as f64, 1.0_f64);
    while weight >= NEGLIGIBLE {
        weights[entries.end] = weight.to_bits();
        entries.end += 1;
        total += weight;
        k += 1.0;
        let (numerator, denominator) = ratio(k);
        weight *= numerator / denominator;
    }
    (k, weight) = (mode as f64, 1.0);
    while k > 0.0 {
        let (numerator, denominator) = ratio(k);
        weight *= denominator / numerator;
        if weight < NEGLIGIBLE {
            break;
        }
        entries.start -= 1;
        weights[entries.start] = weight.to_bits();
        total += weight;
        k -= 1.0;
    }
    (entries, total)
}

/// Turns the weights into 2^63 times the distribution function. Each tail is summed from its end, so the mode takes up
/// the rounding errors, and the last entry is 2^63.
fn accumulate(bounds: &mut [u64; CAPACITY], entries: Range<usize>, scale: f64) {
    let share = |weight: u64| (f64::from_bits(weight) * scale) as i64 as u64;
    let mut sum = 0;
    for bound in &mut bounds[entries.start..CENTRE] {
        sum += share(*bound);
        *bound = sum;
    }
    sum = 1 << 63;
    for bound in bounds[CENTRE + 1..entries.end].iter_mut().rev() {
        (*bound, sum) = (sum, sum - share(*bound));
    }
    bounds[CENTRE] = sum;
}

/// For each value of a word's top bits, the first entry that it can have.
fn guide(bounds: &[u64; CAPACITY], mut entry: usize) -> [u16; 1 << GUIDE_BITS] {
    let mut guide = [0; 1 << GUIDE_BITS];
    for (top, start) in (0..).zip(&mut guide) {
        while bounds[entry] <= top << (63 - GUIDE_BITS) {
            entry += 1;
        }
        *start = entry as u16;
    }
    guide
}
