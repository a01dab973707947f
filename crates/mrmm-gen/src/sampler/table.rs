//! Counts by inversion, from a table of the distribution function with a guide (Chen and Asau, 1974).
//!
//! The table is built outwards from the mode, by the ratios of neighbouring probabilities, and is then normalised. So it
//! needs no exponential function, and nothing underflows. Each probability is rounded down to a multiple of 2^-63.

use rand_core::Rng;

use super::batch::{Source, fill_each};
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

pub struct Table {
    /// The count of entry 0.
    first: u64,
    /// 2^63 times the distribution function. The last entry is 2^63.
    bounds: [u64; CAPACITY],
    length: usize,
}

impl Table {
    /// The table of a distribution with this mode. `ratio(k)` is P(k) / P(k - 1), as a numerator and a denominator, and
    /// is 0 just beyond the largest count.
    #[inline]
    pub fn new(mode: u64, ratio: impl Fn(f64) -> (f64, f64)) -> Self {
        // The entries hold floats first, with the mode's at the centre.
        let mut bounds = [0; CAPACITY];
        let (below, above) = bounds.split_at_mut(CAPACITY / 2);
        let (mut up, mut down, mut total) = (0, 0, 0.0);
        let (mut k, mut weight) = (mode as f64, 1.0_f64);
        while weight >= NEGLIGIBLE {
            (above[up], total, up, k) = (weight.to_bits(), total + weight, up + 1, k + 1.0);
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
            (below[CAPACITY / 2 - 1 - down], total, down, k) =
                (weight.to_bits(), total + weight, down + 1, k - 1.0);
        }
        let mut table = Self { first: mode - down as u64, bounds, length: down + up };
        table.accumulate(down, two_to_the(63) / total);
        table
    }

    /// Turns the weights into bounds at the start of the array. Each tail is summed from its end, so the mode takes up
    /// the rounding errors.
    fn accumulate(&mut self, mode: usize, scale: f64) {
        let bounds = &mut self.bounds;
        let share = |weight: u64| (f64::from_bits(weight) * scale) as i64 as u64;
        bounds.copy_within(CAPACITY / 2 - mode..CAPACITY / 2 - mode + self.length, 0);
        let mut sum = 0;
        for bound in &mut bounds[..mode] {
            sum += share(*bound);
            *bound = sum;
        }
        sum = 1 << 63;
        for bound in bounds[mode + 1..self.length].iter_mut().rev() {
            (*bound, sum) = (sum, sum - share(*bound));
        }
        bounds[mode] = sum;
    }

    /// For each value of a word's top bits, the first entry that it can have.
    fn guide(&self) -> [u16; 1 << GUIDE_BITS] {
        let (mut guide, mut entry) = ([0; 1 << GUIDE_BITS], 0);
        for (top, start) in (0..).zip(&mut guide) {
            while self.bounds[entry] <= top << (63 - GUIDE_BITS) {
                entry += 1;
            }
            *start = entry as u16;
        }
        guide
    }

    /// Fills `out` with `convert` of a count for each word.
    #[inline]
    pub fn fill<R: Rng + ?Sized, T>(&self, rng: &mut R, out: &mut [T], convert: impl Fn(u64) -> T) {
        let mut source = Source::new(rng);
        let draw = |column: &mut _, rows| source.words(column, rows);
        let value = |entry: usize| convert(self.first + entry as u64);
        if out.len() <= UNGUIDED {
            let bounds = &self.bounds[..self.length];
            return fill_each(out, draw, |word| {
                value(bounds.partition_point(|&bound| bound <= u64::from_le_bytes(word) >> 1))
            });
        }
        let guide = self.guide();
        fill_each(out, draw, |word| {
            let point = u64::from_le_bytes(word) >> 1;
            let mut entry = usize::from(guide[(point >> (63 - GUIDE_BITS)) as usize]);
            // The first step is too often needed to be a branch. The remainders only spare the checks of the index.
            entry += usize::from(self.bounds[entry % CAPACITY] <= point);
            while self.bounds[entry % CAPACITY] <= point {
                entry += 1;
            }
            value(entry)
        });
    }
}
