//! Inversion by sequential search (Devroye, 1986, X.3.2), for counts whose variance is below 64.

use super::source::Source;
use crate::kernel::sample::columns::{Formula, Lane, STRIDE};
use crate::kernel::sample::{Doubles, two_to_the};
use crate::kernel::vector::Simd;

/// A count k, and 1 / (k + 1).
type Step = (f64, f64);

/// The steps from k = 0 on, in the runs between two looks at whether the search has ended.
const STEPS: [[Step; 4]; 56] = {
    let mut runs = [[(0.0, 0.0); 4]; 56];
    let mut k = 0;
    while k < 4 * runs.len() {
        runs[k / 4][k % 4] = (k as f64, 1.0 / (k + 1) as f64);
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

/// If every P(0) of a tile is below this, the search has a long way to go before any count ends.
const FAR: f64 = two_to_the(-24);

/// The count as an integer, and a lane that is marked if it is rejected. `first` is P(0), and `ratio(k)` is
/// (k + 1) P(k + 1) / P(k). `HURRIES` changes no result.
#[inline(always)]
fn search<V: Simd, const N: usize, const HURRIES: bool>(
    word: Doubles<V, N>,
    first: Doubles<V, N>,
    mut runs: &[[Step; 4]],
    ratio: impl Fn(f64) -> Doubles<V, N>,
) -> [Doubles<V, N>; 2] {
    let mut probability = first * word.floats(TOTAL);
    // The count is the number of steps for which the distribution function is below the point 1 - word / 2^64. Their
    // difference is `excess + fine`. The word's low 12 bits are kept apart, as early sums would round them away.
    let mut excess = (((word >> 12) ^ word.floats(1.0)) - word.floats(2.0)) + probability;
    let fine = ((word & word.words(0xfff)) ^ word.floats(two_to_the(-12))) - word.floats(two_to_the(-12));
    let mut passed = 0;
    if HURRIES && !(word.floats(FAR) - first).any_negative() {
        // Several runs are taken without counting, and are kept if no count has ended in them.
        while let Some((stretch, rest)) = runs.split_first_chunk::<3>() {
            let (mut next, mut sum) = (probability, excess);
            for &(k, reciprocal) in stretch.as_flattened() {
                next = next * (ratio(k) * word.floats(reciprocal));
                sum = sum + next;
            }
            if (sum + fine).negated().any_negative() {
                break;
            }
            (probability, excess, runs) = (next, sum, rest);
            passed += stretch.as_flattened().len() as u64;
        }
    }
    let mut count = word.words(passed);
    for run in runs {
        for &(k, reciprocal) in run {
            count = count.add_words((excess + fine) >> 63);
            probability = probability * (ratio(k) * word.floats(reciprocal));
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
    const VECTORS: usize = 4;

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [word, mean]: [Doubles<V, N>; 2]) -> [Doubles<V, N>; 2] {
        search::<V, N, false>(
            word,
            mean.negated().exp(),
            &STEPS[..POISSON_RUNS],
            #[inline(always)]
            |_| mean,
        )
    }
}

/// From a word, the trials, and a probability of at most a half.
#[derive(Clone, Copy)]
pub struct BinomialSearch;

impl Formula<3> for BinomialSearch {
    const VECTORS: usize = 4;

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [word, trials, p]: [Doubles<V, N>; 3]) -> [Doubles<V, N>; 3] {
        let odds = p / (p.floats(1.0) - p);
        let [count, margin] = search::<V, N, true>(
            word,
            (trials * p.negative_ln_of_complement()).negated().exp(),
            &STEPS,
            // This is exactly 0 at the last trial, and so is every later probability.
            #[inline(always)]
            |k| (trials - p.floats(k)) * odds,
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
