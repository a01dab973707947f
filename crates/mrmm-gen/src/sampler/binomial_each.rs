//! Binomial counts with parameters for each element, and the multinomial counts that are made from them.
//!
//! The rarer outcome is counted. Each batch of elements is split by its variances: the small ones take sequential search,
//! and then the others take transformed rejection.

use super::batch::{BATCH, with_columns};
use super::count::{Count, require_room};
use super::parameter::require;
use super::rejection::{self, BinomialEach, MIN_VARIANCE};
use super::rounds::Pending;
use super::search::{self, BinomialSearch};
use super::slices::{all, at, batches, float, load, require_one_or_each, store_counts};
use super::source::Source;
use crate::error::Error;
use crate::kernel::sample::columns::Lane;

/// The most by which a row of probabilities may miss a sum of 1. It admits those that were rounded to `f32`.
const SUM_TOLERANCE: f64 = 1e-6;

/// A multinomial fill takes whole rows together, up to so many counts, which stay in the cache.
const COUNTS_TOGETHER: usize = 4096;

/// The trials as integers; the probabilities, which are at most a half; the counts; and room to work.
type Columns<'a> = [&'a mut [Lane]; 8];

fn require_probabilities(probabilities: &[f64]) -> Result<(), Error> {
    require(all(probabilities, |p| (0.0..=1.0).contains(&p)), "every probability", "from 0 to 1")
}

pub fn binomial<C: Count>(
    source: &mut Source<'_>,
    out: &mut [C],
    trials: &[u64],
    probabilities: &[f64],
) -> Result<(), Error> {
    require_one_or_each(trials.len(), out.len(), "the number of counts of trials")?;
    require_one_or_each(probabilities.len(), out.len(), "the number of probabilities")?;
    require_probabilities(probabilities)?;
    if !all(trials, |n| n <= C::LARGEST) {
        for index in (0..out.len()).filter(|&index| at(trials, index) > C::LARGEST) {
            let (n, p) = (at(trials, index) as f64, at(probabilities, index));
            require_room::<C>(n * p, n * p * (1.0 - p))?;
        }
    }
    with_columns(out.len(), |mut columns: Columns<'_>| {
        for (out, first) in batches(out) {
            let rows = out.len();
            load(&mut columns[0][..rows], trials, first, u64::to_le_bytes);
            // Above a half, 1 - p is exact.
            load(&mut columns[1][..rows], probabilities, first, |p| p.abs().min(1.0 - p).to_le_bytes());
            batch(source, &mut columns, rows)?;
            let successes = columns[0].iter().zip(&*columns[2]).zip(first..).map(|((&n, &rarer), index)| {
                let (n, rarer) = (u64::from_le_bytes(n), u64::from_le_bytes(rarer));
                core::hint::select_unpredictable(at(probabilities, index) > 0.5, n - rarer, rarer)
            });
            store_counts(out, successes);
        }
        Ok(())
    })
}

#[inline]
fn batch(source: &mut Source<'_>, columns: &mut Columns<'_>, rows: usize) -> Result<(), Error> {
    let [trials, probabilities, counts, work @ ..] = columns;
    let (mut small, mut large) = (Pending::new(), Pending::new());
    for (element, (n, &p)) in trials[..rows].iter().zip(&**probabilities).enumerate() {
        let (n, p) = (u64::from_le_bytes(*n) as f64, float(p));
        let is_small = n * p * (1.0 - p) < MIN_VARIANCE;
        small.add_if(element, is_small);
        large.add_if(element, !is_small);
    }
    let parameters = |&element: &u8| {
        (u64::from_le_bytes(trials[usize::from(element)]) as f64, float(probabilities[usize::from(element)]))
    };
    let by_search = |pending: &[u8], [words, n, p, ..]: &mut [&mut [Lane]; 5]| {
        for (row, parameters) in pending.iter().map(parameters).enumerate() {
            (n[row], p[row]) = (parameters.0.to_le_bytes(), parameters.1.to_le_bytes());
        }
        search::run(source, BinomialSearch, [words, n, p], pending.len());
    };
    small.settle(work, by_search, |element, count| counts[element] = count)?;
    let by_rejection = |pending: &[u8], [found, margins, n, p, fractions]: &mut [&mut [Lane]; 5]| {
        for (row, parameters) in pending.iter().map(parameters).enumerate() {
            (n[row], p[row]) = (parameters.0.to_le_bytes(), parameters.1.to_le_bytes());
            fractions[row] = split(parameters.0 * parameters.1).1.to_le_bytes();
        }
        source.words(found, pending.len());
        source.words(margins, pending.len());
        source.apply(BinomialEach, [found, margins, n, p, fractions], pending.len());
        for ((lane, &n), &p) in found[..pending.len()].iter_mut().zip(&**n).zip(&**p) {
            *lane = rejection::count(*lane, split(float(n) * float(p)).0).to_le_bytes();
        }
    };
    large.settle(work, by_rejection, |element, count| counts[element] = count)
}

/// [`rejection::split`], by the quicker conversions of signed integers where they hold the mean.
#[inline(always)]
fn split(mean: f64) -> (u64, f64) {
    if mean < 9e18 { (mean as i64 as u64, mean - mean as i64 as f64) } else { rejection::split(mean) }
}

/// Each row's trials are divided between the two halves of its categories by a binomial count, then each half's between
/// its quarters, and so on. So even one long row fills the vectors, and no probability is found by a subtraction. Until the
/// last level, a range's count stands in the place of its first category.
pub fn multinomial<C: Count>(
    source: &mut Source<'_>,
    out: &mut [C],
    categories: usize,
    trials: &[u64],
    probabilities: &[f64],
) -> Result<(), Error> {
    require(categories > 0, "the number of categories", "1 or more")?;
    require(out.len().is_multiple_of(categories), "the number of counts", "a multiple of the categories")?;
    let rows = out.len() / categories;
    require(
        trials.len() == rows || trials.len() == 1,
        "the number of counts of trials",
        "1, or that of the rows",
    )?;
    let is_shared = probabilities.len() == categories;
    require(
        is_shared || probabilities.len() == out.len(),
        "the number of probabilities",
        "that of the categories, or of the counts",
    )?;
    require(all(trials, |n| n <= C::LARGEST), "every count of trials", "within the type of the counts")?;
    require_probabilities(probabilities)?;
    let sums_to_one = |row: &[f64]| (row.iter().sum::<f64>() - 1.0).abs() <= SUM_TOLERANCE;
    require(
        probabilities.chunks(categories).all(sums_to_one),
        "each row's sum of probabilities",
        "1, within 1e-6",
    )?;
    let (together, places) = ((COUNTS_TOGETHER / categories).max(1), &mut [0; BATCH]);
    with_columns(out.len() / 2, |mut columns: Columns<'_>| {
        for (out, first) in out.chunks_mut(together * categories).zip((0..).step_by(together)) {
            out.fill(C::default());
            for (row, index) in out.chunks_mut(categories).zip(first..) {
                row[0] = C::saturating(at(trials, index));
            }
            let weights =
                if is_shared { probabilities } else { &probabilities[first * categories..][..out.len()] };
            for level in (0..categories.next_power_of_two().ilog2()).rev() {
                halve(
                    source,
                    &mut columns,
                    places,
                    out,
                    weights.chunks(categories).cycle(),
                    categories,
                    1 << level,
                )?;
            }
        }
        Ok(())
    })
}

/// Divides the count of each range of `2 * half` categories between its two halves.
///
/// `places` is room for the ranges that wait in the columns: twice the place of each, plus 1 if its second half is the rarer.
fn halve<'w, C: Count>(
    source: &mut Source<'_>,
    columns: &mut Columns<'_>,
    places: &mut [usize; BATCH],
    out: &mut [C],
    weights: impl Iterator<Item = &'w [f64]>,
    categories: usize,
    half: usize,
) -> Result<(), Error> {
    let mut waiting = 0;
    let mut divide = |columns: &mut Columns<'_>, out: &mut [C], places: &[usize]| {
        batch(source, columns, places.len())?;
        for ((&place, &n), &rarer) in places.iter().zip(&*columns[0]).zip(&*columns[2]) {
            let (n, rarer, side) = (u64::from_le_bytes(n), u64::from_le_bytes(rarer), place % 2);
            out[place / 2 + side * half] = C::saturating(rarer);
            out[place / 2 + (1 - side) * half] = C::saturating(n - rarer);
        }
        Ok(())
    };
    for (row, weights) in (0..out.len()).step_by(categories).zip(weights) {
        for start in (0..categories - half).step_by(2 * half) {
            let count: u64 = out[row + start].into();
            if count == 0 {
                continue;
            }
            let (first, second) = weights[start..categories.min(start + 2 * half)].split_at(half);
            let [first, second] = [first, second].map(|part| part.iter().sum::<f64>().abs());
            columns[0][waiting] = count.to_le_bytes();
            // A range with a count has a weight, so this is no 0 / 0.
            columns[1][waiting] = (first.min(second) / (first + second)).to_le_bytes();
            places[waiting] = 2 * (row + start) + usize::from(second < first);
            waiting += 1;
            if waiting == BATCH {
                divide(columns, out, places)?;
                waiting = 0;
            }
        }
    }
    divide(columns, out, &places[..waiting])
}
