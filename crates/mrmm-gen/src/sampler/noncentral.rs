//! Noncentral chi-squared values, and the F values that are quotients of chi-squared ones.
//!
//! Above 1 degree of freedom, one of the squared normals carries the noncentrality. Otherwise the noncentrality adds twice a
//! Poisson count to the degrees.

use super::batch::{BATCH, with_columns};
use super::gamma::is_below_one;
use super::gamma_each::{gammas, has_small_shape, load_halves, lower, raised_gammas};
use super::poisson_each;
use super::slices::{Reals, all, batches, float, lane_of, store_floats};
use super::source::Source;
use crate::error::Error;
use crate::kernel::sample::columns::{Formula, Lane};
use crate::kernel::sample::{Doubles, Float, Scalar, exponential};
use crate::kernel::vector::Simd;

/// Above this, the Poisson count would not fit 64 bits. A squared normal then takes the place of a degree of freedom that is
/// not there, which adds less than 1 to a value whose last digit counts 4096.
const HUGE: f64 = 3.689_348_8e19;

/// The degrees and the noncentralities of a batch.
struct Batch<'a> {
    degrees: &'a mut [Lane],
    noncentralities: &'a mut [Lane],
}

impl<'a> Batch<'a> {
    #[inline]
    fn load(
        [degrees, noncentralities]: [&'a mut [Lane]; 2],
        parameters: [Reals<'_>; 2],
        first: usize,
        rows: usize,
    ) -> Self {
        let batch = Self { degrees: &mut degrees[..rows], noncentralities: &mut noncentralities[..rows] };
        parameters[0].load(batch.degrees, first);
        parameters[1].load(batch.noncentralities, first);
        batch
    }

    #[inline(always)]
    fn has_normal(&self, row: usize) -> bool {
        (float(self.degrees[row]) > 1.0) | (float(self.noncentralities[row]) > HUGE)
    }

    /// Leaves the shape of each row's gamma value in `shapes`.
    #[inline]
    fn shapes(
        &self,
        source: &mut Source<'_>,
        shapes: &mut [Lane],
        work: &mut [&mut [Lane]; 4],
    ) -> Result<(), Error> {
        for (shape, &degrees) in shapes.iter_mut().zip(&*self.degrees) {
            let k = float(degrees);
            *shape = lane_of(if k > 1.0 { k - 1.0 } else { k } / 2.0);
        }
        if all(self.degrees, |k| float(k) > 1.0) {
            return Ok(());
        }
        let (rows, mut means, mut counts) = (self.degrees.len(), [0.0; BATCH], [0_u64; BATCH]);
        for (row, mean) in means[..rows].iter_mut().enumerate() {
            *mean = if self.has_normal(row) { 0.0 } else { float(self.noncentralities[row]) / 2.0 };
        }
        poisson_each::batch(source, work, &mut counts[..rows], &means[..rows])?;
        for (shape, count) in shapes.iter_mut().zip(counts) {
            *shape = lane_of(float(*shape) + count as f64);
        }
        Ok(())
    }

    /// The squared normal of a row, or 0 if it has none.
    #[inline(always)]
    fn square(&self, row: usize, z: Lane) -> f64 {
        let shifted = float(z) + Scalar::new(float(self.noncentralities[row])).sqrt().get();
        if self.has_normal(row) { shifted * shifted } else { 0.0 }
    }
}

pub fn chi_squared<F: Float>(
    source: &mut Source<'_>,
    out: &mut [F],
    degrees: Reals<'_>,
    noncentralities: Reals<'_>,
) -> Result<(), Error> {
    degrees.require_positive(out.len(), "every number of degrees of freedom")?;
    noncentralities.require_not_negative(out.len(), "every noncentrality")?;
    with_columns(out.len(), |[first_kept, second_kept, mut columns @ ..]: [&mut [Lane]; 7]| {
        for (out, first) in batches(out) {
            let rows = out.len();
            let batch = Batch::load([first_kept, second_kept], [degrees, noncentralities], first, rows);
            let [shapes, work @ ..] = &mut columns;
            batch.shapes(source, shapes, work)?;
            columns.swap(0, 1);
            gammas(source, &mut columns, rows)?;
            source.normals(columns[1], rows);
            for (row, (place, (&g, &z))) in
                out.iter_mut().zip(columns[0].iter().zip(&*columns[1])).enumerate()
            {
                *place = F::nearest(2.0 * float(g) + batch.square(row, z));
            }
        }
        Ok(())
    })
}

/// (x / a) / (y / b), for gamma values and degrees of 1 or more.
#[derive(Clone, Copy)]
struct Quotient;

impl Formula<4> for Quotient {
    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [x, y, a, b]: [Doubles<V, N>; 4]) -> [Doubles<V, N>; 4] {
        let one = x.floats(1.0);
        [(x / a.max(one)) / (y / b.max(one)), y, a, b]
    }
}

/// Gives a quotient the factors of shapes below 1, and its degrees below 1. All of them go into one exponent, since each
/// alone may overflow or underflow.
#[derive(Clone, Copy)]
struct SmallQuotient;

impl Formula<7> for SmallQuotient {
    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, mut row: [Doubles<V, N>; 7]) -> [Doubles<V, N>; 7] {
        let [quotient, a, b, shape_x, shape_y, of_x, of_y] = row;
        let (one, tiny) = (a.floats(1.0), a.words(1));
        let (shape_x, shape_y) = (shape_x.max(tiny), shape_y.max(tiny));
        let least = shape_x.min(shape_y);
        let difference = exponential(of_y) * (is_below_one(shape_y) * (least / shape_y))
            - exponential(of_x) * (is_below_one(shape_x) * (least / shape_x));
        let half = (a.min(one).sqrt() / b.min(one).sqrt()).negative_ln();
        row[0] = (difference / least + (half + half)).exp_times(quotient);
        row
    }
}

/// F values: central ones if there are no noncentralities.
pub fn f<F: Float>(
    source: &mut Source<'_>,
    out: &mut [F],
    [above, below]: [Reals<'_>; 2],
    noncentralities: Option<Reals<'_>>,
) -> Result<(), Error> {
    above.require_positive(out.len(), "the degrees of freedom of every numerator")?;
    below.require_positive(out.len(), "the degrees of freedom of every denominator")?;
    noncentralities.map_or(Ok(()), |values| values.require_not_negative(out.len(), "every noncentrality"))?;
    with_columns(out.len(), |[a, b, kept, shapes_y, y, mut columns @ ..]: [&mut [Lane]; 10]| {
        for (out, first) in batches(out) {
            let rows = out.len();
            if let Some(noncentralities) = noncentralities {
                let batch = Batch::load([a, kept], [above, noncentralities], first, rows);
                noncentral_numerators(source, &batch, &mut columns, y)?;
            } else {
                let [x, shapes, work @ ..] = &mut columns;
                above.load(&mut a[..rows], first);
                load_halves(&mut shapes[..rows], above, first);
                raised_gammas(source, x, &shapes[..rows], work)?;
            }
            let [x, shapes_x, work @ ..] = &mut columns;
            below.load(&mut b[..rows], first);
            load_halves(&mut shapes_y[..rows], below, first);
            raised_gammas(source, y, &shapes_y[..rows], work)?;
            source.apply(Quotient, [x, y, a, b], rows);
            if [&*a, shapes_x, shapes_y].iter().any(|column| has_small_shape(&column[..rows])) {
                let [of_x, of_y, _] = work;
                source.words(of_x, rows);
                source.words(of_y, rows);
                source.apply(SmallQuotient, [x, a, b, shapes_x, shapes_y, of_x, of_y], rows);
            }
            store_floats(out, x);
        }
        Ok(())
    })
}

/// Leaves half of each noncentral chi-squared value in the first column. If that still lacks the factor of a small shape,
/// the shape is in the second column, and otherwise 1 or more is there.
#[inline]
fn noncentral_numerators(
    source: &mut Source<'_>,
    batch: &Batch<'_>,
    columns: &mut [&mut [Lane]; 5],
    spare: &mut [Lane],
) -> Result<(), Error> {
    let (rows, [shapes, work @ ..]) = (batch.degrees.len(), &mut *columns);
    batch.shapes(source, shapes, work)?;
    columns.swap(0, 1);
    let [x, shapes, work @ ..] = columns;
    raised_gammas(source, x, &shapes[..rows], work)?;
    if has_small_shape(&shapes[..rows]) {
        // A row with a normal cannot underflow, and needs its factor before the sum.
        for (row, (early, shape)) in spare.iter_mut().zip(&mut shapes[..rows]).enumerate() {
            *early = lane_of(1.0);
            if batch.has_normal(row) {
                core::mem::swap(early, shape);
            }
        }
        lower(source, [x, spare, work[0]], rows, 1.0);
    }
    source.normals(spare, rows);
    for (row, (x, &z)) in x[..rows].iter_mut().zip(&*spare).enumerate() {
        *x = lane_of(float(*x) + 0.5 * batch.square(row, z));
    }
    Ok(())
}
