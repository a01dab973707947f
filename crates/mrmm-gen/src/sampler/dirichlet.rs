//! Dirichlet rows: a gamma value for each alpha, divided by the row's sum.
//!
//! A row may be longer than a batch, so its values wait in the caller's slice. They are scaled to keep them within `f32`:
//!
//! - If the largest alpha is 1 or more, they are divided by it.
//! - Otherwise each has a factor exp(-E / alpha), and all of those may underflow. So each E / alpha is kept as a
//!   *penalty*, in units of the largest alpha's reciprocal, and the least penalty of the row is taken from them all.

use super::batch::{BATCH, with_columns};
use super::gamma::is_below_one;
use super::gamma_each::raised_gammas;
use super::parameter::{positive, require};
use super::slices::{float, lane_of};
use super::source::Source;
use crate::error::Error;
use crate::kernel::sample::columns::{Formula, Lane};
use crate::kernel::sample::{Doubles, Float, Scalar, exponential};
use crate::kernel::vector::Simd;

/// If every alpha is 1, the gamma values are exponential, and need no rejection.
#[derive(Clone, Copy)]
struct Flat;

impl Formula<1> for Flat {
    const VECTORS: usize = 4;

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [word]: [Doubles<V, N>; 1]) -> [Doubles<V, N>; 1] {
        [exponential(word)]
    }
}

/// The penalty, from a word and an alpha. It is 0 for an alpha of 1 or more.
#[derive(Clone, Copy)]
struct Penalty {
    unit: f64,
}

impl Formula<2> for Penalty {
    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [word, alpha]: [Doubles<V, N>; 2]) -> [Doubles<V, N>; 2] {
        [exponential(word) * is_below_one(alpha) * (word.floats(self.unit) / alpha), alpha]
    }
}

/// A value, lowered by its penalty.
#[derive(Clone, Copy)]
struct Lowered {
    unit: f64,
}

impl Formula<2> for Lowered {
    const VECTORS: usize = 4;

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [x, penalty]: [Doubles<V, N>; 2]) -> [Doubles<V, N>; 2] {
        [(penalty / x.floats(-self.unit)).exp_times(x), penalty]
    }
}

pub fn fill<F: Float>(source: &mut Source<'_>, out: &mut [F], alphas: &[F]) -> Result<(), Error> {
    let width = alphas.len();
    require(width > 0, "the number of alphas", "1 or more")?;
    require(out.len().is_multiple_of(width), "the number of values", "a multiple of the number of alphas")?;
    let (mut least, mut largest) = (f64::MAX, 0.0_f64);
    for &alpha in alphas {
        let alpha = positive(alpha, "every alpha")?;
        (least, largest) = (least.min(alpha), largest.max(alpha));
    }
    let (unit, scale) = (largest.min(1.0), 1.0 / largest.max(1.0));
    with_columns(out.len(), |[values, shapes, mut work @ ..]: [&mut [Lane]; 5]| {
        // The least penalty so far, in the row that is being made.
        let (mut floor, mut finished) = (f64::MAX, 0);
        for first in (0..out.len()).step_by(BATCH) {
            let rows = BATCH.min(out.len() - first);
            if (least, largest) == (1.0, 1.0) {
                source.words(values, rows);
                source.apply(Flat, [values], rows);
            } else {
                for (piece, start) in pieces(&mut shapes[..rows], first, width) {
                    piece.iter_mut().zip(&alphas[start..]).for_each(|(lane, &alpha)| *lane = lane_of(alpha));
                }
                raised_gammas(source, values, &shapes[..rows], &mut work)?;
            }
            if least < 1.0 {
                source.words(work[0], rows);
                source.apply(Penalty { unit }, [work[0], shapes], rows);
                for (piece, start) in pieces(&mut work[0][..rows], first, width).filter(|_| largest < 1.0) {
                    rebase(piece, &mut out[first - start..first], &mut floor, unit);
                }
                source.apply(Lowered { unit }, [values, work[0]], rows);
            }
            for (place, &value) in out[first..][..rows].iter_mut().zip(&*values) {
                *place = F::nearest(float(value) * scale);
            }
            for row in out[finished..first + rows].chunks_exact_mut(width) {
                normalise(row);
                finished += width;
            }
        }
        Ok(())
    })
}

/// Cuts the lanes of the values from `first` on at the ends of rows. Each piece comes with its place in its row.
fn pieces(lanes: &mut [Lane], first: usize, width: usize) -> impl Iterator<Item = (&mut [Lane], usize)> {
    let (head, rest) = lanes.split_at_mut((width - first % width).min(lanes.len()));
    core::iter::once((head, first % width)).chain(rest.chunks_mut(width).map(|piece| (piece, 0)))
}

/// Takes the row's least penalty so far from those of this piece. If it is a new one, the row's earlier values are lowered.
fn rebase<F: Float>(penalties: &mut [Lane], earlier: &mut [F], floor: &mut f64, unit: f64) {
    let before = if earlier.is_empty() { f64::MAX } else { *floor };
    *floor = penalties.iter().fold(before, |least, &penalty| least.min(float(penalty)));
    if *floor < before && !earlier.is_empty() {
        let factor = Scalar::new((*floor - before) / unit).exp_times(Scalar::new(1.0)).get();
        for value in earlier {
            *value = F::nearest((*value).into() * factor);
        }
    }
    for penalty in penalties {
        *penalty = lane_of(float(*penalty) - *floor);
    }
}

fn normalise<F: Float>(row: &mut [F]) {
    let (fours, rest) = row.as_chunks::<4>();
    let sums = fours.iter().fold([0.0; 4], |sums, four| core::array::from_fn(|k| sums[k] + four[k].into()));
    let sum = rest.iter().fold((sums[0] + sums[1]) + (sums[2] + sums[3]), |sum, &value| sum + value.into());
    for value in row {
        *value = F::nearest((*value).into() / sum);
    }
}
