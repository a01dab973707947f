//! Poisson counts with a mean for each element.
//!
//! Each batch of elements is split by its means: the small ones take inversion by sequential search (Devroye, 1986,
//! X.3.2), and then the others take transformed rejection. The elements that a round rejects go into the next round.

use rand_core::Rng;

use super::batch::{BATCH, Source, is_marked, with_columns};
use super::count::{Count, require_room};
use super::draw::Rejections;
use super::parameter::{not_negative, require};
use super::rejection::{self, MIN_VARIANCE, PoissonEach};
use crate::error::Error;
use crate::kernel::sample::columns::{Formula, Lane, STRIDE};
use crate::kernel::sample::{Doubles, Float, two_to_the};
use crate::kernel::vector::Simd;

/// 1 / k from k = 1 on, in the runs between two looks at whether the search has ended. Below a mean of 64, the counts
/// beyond these have a probability below 2^-64.
const RECIPROCALS: [[f64; 4]; 40] = {
    let mut runs = [[0.0; 4]; 40];
    let mut k = 0;
    while k < 4 * runs.len() {
        runs[k / 4][k % 4] = 1.0 / (k + 1) as f64;
        k += 1;
    }
    runs
};

/// The probabilities are scaled by this, and a point beyond their sum is rejected. Otherwise rounding errors could
/// make the sum pass 1 early, and cut off the tail.
const TOTAL: f64 = 1.0 - two_to_the(-40);

/// From a word and a mean below `MIN_VARIANCE`: the count as an integer, and a lane that is marked if it is rejected.
#[derive(Clone, Copy)]
struct Search;

impl Formula<2> for Search {
    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [word, mean]: [Doubles<V, N>; 2]) -> [Doubles<V, N>; 2] {
        let mut probability = mean.negated().exp() * mean.floats(TOTAL);
        // The count is the number of steps for which the distribution function is below the point 1 - word / 2^64. Their
        // difference is `excess + fine`. The word's low 12 bits are kept apart, as early sums would round them away.
        let mut excess = (((word >> 12) ^ word.floats(1.0)) - word.floats(2.0)) + probability;
        let fine = ((word & word.words(0xfff)) ^ word.floats(two_to_the(-12))) - word.floats(two_to_the(-12));
        let mut count = word.words(0);
        for run in &RECIPROCALS {
            for &reciprocal in run {
                count = count.add_words((excess + fine) >> 63);
                probability = probability * (mean * mean.floats(reciprocal));
                excess = excess + probability;
            }
            if !(excess + fine).any_negative() {
                break;
            }
        }
        [count, excess + fine]
    }
}

pub fn fill<R: Rng + ?Sized, C: Count, F: Float>(
    rng: &mut R,
    out: &mut [C],
    means: &[F],
) -> Result<(), Error> {
    require(means.len() == out.len(), "the number of means", "that of the counts")?;
    // A first look that the compiler can vectorise, with a bound that suits every type of count.
    if !means.iter().fold(true, |all, &mean| all & (0.0..=4e9).contains(&mean.into())) {
        for &mean in means {
            let mean = not_negative(mean, "every mean")?;
            require_room::<C>(mean, mean)?;
        }
    }
    let mut source = Source::new(rng);
    with_columns(out.len(), |mut columns| {
        let mut batches = out.chunks_mut(BATCH).zip(means.chunks(BATCH));
        batches.try_for_each(|(out, means)| batch(&mut source, &mut columns, out, means))
    })
}

#[inline]
fn batch<R: Rng + ?Sized, C: Count, F: Float>(
    source: &mut Source<'_, R>,
    columns: &mut [&mut [Lane]; 4],
    out: &mut [C],
    means: &[F],
) -> Result<(), Error> {
    let mean = |element: u8| means[usize::from(element)].into();
    let (mut small, mut large) = ([0; BATCH], [0; BATCH]);
    let (mut smalls, mut larges) = (0, 0);
    if means.iter().fold(true, |all, &mean| all & (mean.into() < MIN_VARIANCE)) {
        // The first round then needs no list of elements, and nearly always leaves none.
        search(source, columns, means.iter().map(|&mean| mean.into()));
        for (count, &lane) in out.iter_mut().zip(&*columns[0]) {
            *count = C::saturating(u64::from(u64::from_le_bytes(lane) as u32));
        }
        let marks = &columns[1][..out.len()];
        if marks.iter().fold(false, |any, &lane| any | is_marked(lane)) {
            for (element, _) in (0..=u8::MAX).zip(marks).filter(|row| is_marked(*row.1)) {
                small[smalls] = element;
                smalls += 1;
            }
        }
    } else {
        for (element, &mean) in (0..=u8::MAX).zip(means) {
            (small[smalls], large[larges]) = (element, element);
            smalls += usize::from(mean.into() < MIN_VARIANCE);
            larges += usize::from(mean.into() >= MIN_VARIANCE);
        }
    }
    rounds(&mut small[..smalls], columns, out, |pending, columns| {
        search(source, columns, pending.iter().map(|&element| mean(element)));
    })?;
    rounds(&mut large[..larges], columns, out, |pending, columns| {
        reject(source, columns, pending.iter().map(|&element| mean(element)));
    })
}

/// One round of the search, as [`rounds`] wants it.
#[inline]
fn search<R: Rng + ?Sized>(
    source: &mut Source<'_, R>,
    [words, column, ..]: &mut [&mut [Lane]; 4],
    means: impl ExactSizeIterator<Item = f64>,
) {
    let rows = means.len();
    for (lane, mean) in column.iter_mut().zip(means) {
        *lane = mean.to_le_bytes();
    }
    // Whatever stood in the spare rows could prolong the search.
    column[rows..rows.next_multiple_of(STRIDE)].fill([0; 8]);
    words[rows..rows.next_multiple_of(STRIDE)].fill([0xff; 8]);
    source.words(words, rows);
    source.apply(Search, [words, column], rows);
}

/// One round of transformed rejection, as [`rounds`] wants it.
#[inline]
fn reject<R: Rng + ?Sized>(
    source: &mut Source<'_, R>,
    [counts, margins, column, fractions]: &mut [&mut [Lane]; 4],
    means: impl ExactSizeIterator<Item = f64> + Clone,
) {
    let rows = means.len();
    for (row, mean) in means.clone().enumerate() {
        column[row] = mean.to_le_bytes();
        fractions[row] = rejection::split(mean).1.to_le_bytes();
    }
    source.words(counts, rows);
    source.words(margins, rows);
    source.apply(PoissonEach, [counts, margins, column, fractions], rows);
    for (lane, mean) in counts.iter_mut().zip(means) {
        *lane = rejection::count(*lane, rejection::split(mean).0).to_le_bytes();
    }
}

/// Repeats `attempt` until each pending element has a count. It leaves one for each of them in column 0, and marks
/// the rejected ones in column 1.
#[inline]
fn rounds<C: Count>(
    mut pending: &mut [u8],
    columns: &mut [&mut [Lane]; 4],
    out: &mut [C],
    mut attempt: impl FnMut(&[u8], &mut [&mut [Lane]; 4]),
) -> Result<(), Error> {
    let mut rejections = Rejections::default();
    while !pending.is_empty() {
        attempt(pending, columns);
        let mut left = 0;
        for (row, (&count, &margin)) in columns[0][..pending.len()].iter().zip(&*columns[1]).enumerate() {
            let element = pending[row];
            out[usize::from(element)] = C::saturating(u64::from_le_bytes(count));
            pending[left] = element;
            left += usize::from(is_marked(margin));
        }
        rejections.note(pending.len(), pending.len() - left)?;
        pending = &mut pending[..left];
    }
    Ok(())
}
