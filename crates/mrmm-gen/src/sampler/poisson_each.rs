//! Poisson counts with a mean for each element.
//!
//! Each batch of elements is split by its means: the small ones take sequential search, and then the others take
//! transformed rejection.

use super::batch::{BATCH, is_marked, with_columns};
use super::count::{Count, require_room};
use super::parameter::not_negative;
use super::rejection::{self, MIN_VARIANCE, PoissonEach};
use super::rounds::Pending;
use super::search::{self, PoissonSearch};
use super::slices::{all, require_one_or_each};
use super::source::Source;
use crate::error::Error;
use crate::kernel::sample::Float;
use crate::kernel::sample::columns::Lane;

pub fn fill<C: Count, F: Float>(source: &mut Source<'_>, out: &mut [C], means: &[F]) -> Result<(), Error> {
    require_one_or_each(means.len(), out.len(), "the number of means")?;
    // A first look, with a bound that suits every type of count.
    if !all(means, |mean| (0.0..=4e9).contains(&mean.into())) {
        for &mean in means {
            let mean = not_negative(mean, "every mean")?;
            require_room::<C>(mean, mean)?;
        }
    }
    let repeated;
    let means = if means.len() == out.len() {
        means
    } else {
        repeated = [means[0]; BATCH];
        &repeated
    };
    with_columns(out.len(), |mut columns| {
        let mut batches = out.chunks_mut(BATCH).zip(means.chunks(BATCH).cycle());
        batches.try_for_each(|(out, means)| batch(source, &mut columns, out, &means[..out.len()]))
    })
}

/// The means have been checked.
pub fn batch<C: Count, F: Float>(
    source: &mut Source<'_>,
    columns: &mut [&mut [Lane]; 4],
    out: &mut [C],
    means: &[F],
) -> Result<(), Error> {
    let mean = |&element: &u8| means[usize::from(element)].into();
    let (mut small, mut large) = (Pending::new(), Pending::new());
    if all(means, |mean| mean.into() < MIN_VARIANCE) {
        // The first round then needs no list of elements, and nearly always leaves none.
        by_search(source, columns, means.iter().map(|&mean| mean.into()));
        for (count, &lane) in out.iter_mut().zip(&*columns[0]) {
            *count = C::saturating(u64::from(u64::from_le_bytes(lane) as u32));
        }
        let marks = &columns[1][..out.len()];
        if !all(marks, |lane| !is_marked(lane)) {
            for (element, &mark) in marks.iter().enumerate() {
                small.add_if(element, is_marked(mark));
            }
        }
    } else {
        for (element, &mean) in means.iter().enumerate() {
            small.add_if(element, mean.into() < MIN_VARIANCE);
            large.add_if(element, mean.into() >= MIN_VARIANCE);
        }
    }
    let mut store = |element: usize, count: Lane| out[element] = C::saturating(u64::from_le_bytes(count));
    small.settle(
        columns,
        |pending, columns| by_search(source, columns, pending.iter().map(mean)),
        &mut store,
    )?;
    large.settle(columns, |pending, columns| by_rejection(source, columns, pending.iter().map(mean)), store)
}

/// One round of the search, as [`Pending::settle`] wants it.
#[inline]
fn by_search(
    source: &mut Source<'_>,
    [words, column, ..]: &mut [&mut [Lane]; 4],
    means: impl ExactSizeIterator<Item = f64>,
) {
    let rows = means.len();
    for (lane, mean) in column.iter_mut().zip(means) {
        *lane = mean.to_le_bytes();
    }
    search::run(source, PoissonSearch, [words, column], rows);
}

/// One round of transformed rejection, as [`Pending::settle`] wants it.
#[inline]
fn by_rejection(
    source: &mut Source<'_>,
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
