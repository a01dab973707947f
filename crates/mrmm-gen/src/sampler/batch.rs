//! Sampling in batches, which is how a rejection method runs on vectors.
//!
//! A batch draws a column of words for each random input, runs formulas down the columns, and packs the accepted rows
//! in their order. The size of a batch depends only on how many values are still wanted, so the result depends on
//! the generator's bytes and the length of the fill, and never on the width of a vector. So the sizes must not change.

use super::draw::Rejections;
use crate::error::Error;
use crate::kernel::bytes::Aligned;
use crate::kernel::sample::columns::{Lane, STRIDE};

/// The most rows of a batch.
pub const BATCH: usize = 256;

/// Clearing columns takes time, so a short fill gets short ones.
const SHORT_BATCH: usize = STRIDE;

/// The candidates of the next batch: with enough to spare that a short fill seldom needs a second one.
#[inline]
fn candidates(wanted: usize) -> usize {
    let wanted = wanted.min(BATCH);
    (wanted + wanted / 8 + 2).next_multiple_of(4).min(BATCH)
}

/// Gives `work` some columns, which are long enough for every batch of a fill of this length.
#[inline]
pub fn with_columns<const K: usize, T>(length: usize, work: impl FnOnce([&mut [Lane]; K]) -> T) -> T {
    let (mut short, mut long);
    work(if candidates(length) <= SHORT_BATCH {
        short = Aligned([[[0; 8]; SHORT_BATCH]; K]);
        short.0.each_mut().map(|column| &mut column[..])
    } else {
        long = Aligned([[[0; 8]; BATCH]; K]);
        long.0.each_mut().map(|column| &mut column[..])
    })
}

/// Fills `out` by a rejection method. `attempt` tries a number of candidates, leaves the accepted ones at the start of
/// column 0, and counts them. Those that the last batch has left over are dropped.
#[inline]
pub fn fill_accepted<const K: usize, T>(
    mut out: &mut [T],
    mut attempt: impl FnMut(&mut [&mut [Lane]; K], usize) -> usize,
    convert: impl Fn(Lane) -> T,
) -> Result<(), Error> {
    with_columns(out.len(), move |mut columns| {
        let mut rejections = Rejections::default();
        while !out.is_empty() {
            let rows = candidates(out.len());
            let accepted = attempt(&mut columns, rows);
            rejections.note(rows, accepted)?;
            let piece;
            (piece, out) = out.split_at_mut(accepted.min(out.len()));
            copy(piece, columns[0], &convert);
        }
        Ok(())
    })
}

/// Fills `out` by a method that rejects nothing. `make` leaves a number of values in the column.
#[inline]
pub fn fill_each<T>(out: &mut [T], mut make: impl FnMut(&mut [Lane], usize), convert: impl Fn(Lane) -> T) {
    with_columns(out.len(), |[column]| {
        for piece in out.chunks_mut(BATCH) {
            make(column, piece.len());
            copy(piece, column, &convert);
        }
    });
}

#[inline]
fn copy<T>(out: &mut [T], column: &[Lane], convert: impl Fn(Lane) -> T) {
    for (place, &lane) in out.iter_mut().zip(column) {
        *place = convert(lane);
    }
}

/// Whether the lane's sign bit is set. A formula marks a row so, as the vectors have no comparison.
#[inline(always)]
pub fn is_marked(lane: Lane) -> bool {
    i64::from_le_bytes(lane) < 0
}
