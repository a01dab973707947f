//! Inversion by sequential search (Devroye, 1986, X.3.2), for counts whose variance is below 64.

use super::source::Source;
use crate::kernel::sample::columns::{Formula, Lane, STRIDE};
use crate::kernel::sample::{Doubles, two_to_the};
use crate::kernel::vector::Simd;

/// 1 / k from k = 1 on, in the runs between two looks at whether the search has ended.
const RECIPROCALS: [[f64; 4]; 56] = {
    let mut runs = [[0.0; 4]; 56];
    let mut k = 0;
    while k < 4 * runs.len() {
        runs[k / 4][k % 4] = 1.0 / (k + 1) as f64;
        k += 1;
    }
    runs
};

/// The runs that a Poisson count needs. The counts beyond them have a probability below 2^-64. A binomial count needs all
/// the runs for that, as its mean may be 128.
const POISSON_RUNS: usize = 40;

/// The probabilities are scaled by this, and a point beyond their sum is rejected. Otherwise rounding errors could
/// make the sum pass 1 early, and cut off the tail.
const TOTAL: f64 = 1.0 - two_to_the(-40);

/// The count as an integer, and a lane that is marked if it is rejected. `first` is P(0), and the calls of `ratio` give
/// k P(k) / P(k - 1) for k = 1, 2, ...
#[inline(always)]
fn search<V: Simd, const N: usize>(
    word: Doubles<V, N>,
    first: Doubles<V, N>,
    runs: &[[f64; 4]],
    mut ratio: impl FnMut() -> Doubles<V, N>,
) -> [Doubles<V, N>; 2] {
    let mut probability = first * word.floats(TOTAL);
    // The count is the number of steps for which the distribution function is below the point 1 - word / 2^64. Their
    // difference is `excess + fine`. The word's low 12 bits are kept apart, as early sums would round them away.
    let mut excess = (((word >> 12) ^ word.floats(1.0)) - word.floats(2.0)) + probability;
    let fine = ((word & word.words(0xfff)) ^ word.floats(two_to_the(-12))) - word.floats(two_to_the(-12));
    let mut count = word.words(0);
    for run in runs {
        for &reciprocal in run {
            count = count.add_words((excess + fine) >> 63);
            probability = probability * (ratio() * word.floats(reciprocal));
            excess = excess + probability;
        }
        if !(excess + fine).any_negative() {
            break;
        }
    }
    [count, excess + fine]
}

/// From a word and a mean.
#[derive(Clone, Copy)]
pub struct PoissonSearch;

impl Formula<2> for PoissonSearch {
    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [word, mean]: [Doubles<V, N>; 2]) -> [Doubles<V, N>; 2] {
        search(
            word,
            mean.negated().exp(),
            &RECIPROCALS[..POISSON_RUNS],
            #[inline(always)]
            || mean,
        )
    }
}

/// From a word, the trials, and a probability of at most a half.
#[derive(Clone, Copy)]
pub struct BinomialSearch;

impl Formula<3> for BinomialSearch {
    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [word, trials, p]: [Doubles<V, N>; 3]) -> [Doubles<V, N>; 3] {
        let (one, mut left) = (p.floats(1.0), trials);
        let odds = p / (one - p);
        let [count, margin] = search(
            word,
            (trials * p.negative_ln_of_complement()).negated().exp(),
            &RECIPROCALS,
            // This is exactly 0 just beyond the trials, and so is every later probability.
            #[inline(always)]
            || {
                let ratio = left * odds;
                left = left - one;
                ratio
            },
        );
        [count, margin, p]
    }
}

/// Draws a word for each row into the first column, and runs a search on it and the parameters in the others.
#[inline]
pub fn run<const K: usize>(
    source: &mut Source<'_>,
    search: impl Formula<K>,
    mut columns: [&mut [Lane]; K],
    rows: usize,
) {
    // Whatever stood in the spare rows could prolong the search.
    for (index, column) in columns.iter_mut().enumerate() {
        column[rows..rows.next_multiple_of(STRIDE)].fill([if index == 0 { 0xff } else { 0 }; 8]);
    }
    source.words(columns[0], rows);
    source.apply(search, columns, rows);
}
