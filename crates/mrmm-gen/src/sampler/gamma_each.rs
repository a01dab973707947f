//! Gamma values with a shape for each element, and the beta, chi-squared and Student's t values made from them.
//!
//! A shape a below 1 takes a value of shape a + 1, and then a factor, as in [`gamma`](super::gamma).

use super::batch::{BATCH, is_marked, with_columns};
use super::continuous::{Share, share};
use super::count::require_room;
use super::gamma::{Gamma, GammaEach, is_below_one};
use super::parameter::require;
use super::poisson_each;
use super::rounds::Pending;
use super::slices::{Reals, all, at, float, lane_of, load, require_one_or_each, store_floats};
use super::source::Source;
use crate::error::Error;
use crate::kernel::sample::columns::{Formula, Lane};
use crate::kernel::sample::{Doubles, Float, Scalar, Width, exponential};
use crate::kernel::vector::Simd;

/// So many rows are passed over at once, if none needs the exact test.
const RUN: usize = 8;

/// Leaves in `values` a gamma value for each shape, or for that shape plus 1 if it is below 1.
#[inline]
pub fn raised_gammas(
    source: &mut Source<'_>,
    values: &mut [Lane],
    shapes: &[Lane],
    work: &mut [&mut [Lane]; 3],
) -> Result<(), Error> {
    let (rows, [normals, words, _]) = (shapes.len(), &mut *work);
    values[..rows].copy_from_slice(shapes);
    candidates(source, [values, normals, words], rows);
    let mut rejected = Pending::new();
    for (run, first) in values[..rows].chunks_mut(RUN).zip((0..).step_by(RUN)) {
        if all(run, |lane| !is_marked(lane)) {
            continue;
        }
        for (value, row) in run.iter_mut().zip(first..) {
            if is_marked(*value) {
                rejected.add_if(row, !Gamma::new(float(shapes[row])).accepts(normals[row], words[row]));
                *value = float(*value).abs().to_le_bytes();
            }
        }
    }
    let attempt = |pending: &[u8], [found, normals, words]: &mut [&mut [Lane]; 3]| {
        for (lane, &element) in found.iter_mut().zip(pending) {
            *lane = shapes[usize::from(element)];
        }
        candidates(source, [found, normals, words], pending.len());
        for (row, &element) in pending.iter().enumerate() {
            let is_accepted = !is_marked(found[row])
                || Gamma::new(float(shapes[usize::from(element)])).accepts(normals[row], words[row]);
            // The normal has served, and its place takes the mark.
            normals[row] = [if is_accepted { 0 } else { 0xff }; 8];
        }
    };
    rejected.settle(work, attempt, |element, value| values[element] = float(value).abs().to_le_bytes())
}

/// Replaces each shape with a candidate.
#[inline]
fn candidates(source: &mut Source<'_>, [shapes, normals, words]: [&mut [Lane]; 3], rows: usize) {
    source.normals(normals, rows);
    source.words(words, rows);
    source.apply(GammaEach, [shapes, normals, words], rows);
}

#[inline]
fn has_small_shape(shapes: &[Lane]) -> bool {
    !all(shapes, |shape| float(shape) >= 1.0)
}

/// Multiplies a value by the factor of its shape to this power, from the word of an exponential. The shape may be 0, as
/// half of the least float is.
#[derive(Clone, Copy)]
struct Factor {
    power: f64,
}

impl Formula<3> for Factor {
    const LONG_CHAIN: bool = true;

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [x, shape, word]: [Doubles<V, N>; 3]) -> [Doubles<V, N>; 3] {
        let exponent = exponential(word) * is_below_one(shape) * x.floats(-self.power) / shape;
        [exponent.exp_times(x), shape, word]
    }
}

/// Applies [`Factor`], unless no shape needs it.
#[inline]
fn lower(source: &mut Source<'_>, [values, shapes, words]: [&mut [Lane]; 3], rows: usize, power: f64) {
    if has_small_shape(&shapes[..rows]) {
        source.words(words, rows);
        source.apply(Factor { power }, [values, shapes, words], rows);
    }
}

/// Leaves a gamma value for each of the first `rows` shapes in the first column.
#[inline]
pub fn gammas(
    source: &mut Source<'_>,
    [values, shapes, work @ ..]: &mut [&mut [Lane]; 5],
    rows: usize,
) -> Result<(), Error> {
    raised_gammas(source, values, &shapes[..rows], work)?;
    lower(source, [values, shapes, work[0]], rows, 1.0);
    Ok(())
}

pub fn gamma<F: Float>(source: &mut Source<'_>, out: &mut [F], shapes: Reals<'_>) -> Result<(), Error> {
    shapes.require_positive(out.len(), "every shape")?;
    with_columns(out.len(), |mut columns| {
        for (out, first) in out.chunks_mut(BATCH).zip((0..).step_by(BATCH)) {
            shapes.load(&mut columns[1][..out.len()], first);
            gammas(source, &mut columns, out.len())?;
            store_floats(out, columns[0]);
        }
        Ok(())
    })
}

#[cfg_attr(debug_assertions, inline(never))]
#[cfg_attr(not(debug_assertions), inline)]
pub fn chi_squared(source: &mut Source<'_>, out: &mut [f64], degrees: &[f64]) -> Result<(), Error> {
    Width::Wide(degrees).require_positive(out.len(), "every number of degrees of freedom")?;
    with_columns(out.len(), |mut columns| {
        for (out, first) in out.chunks_mut(BATCH).zip((0..).step_by(BATCH)) {
            load(&mut columns[1][..out.len()], degrees, first, |degrees| lane_of(degrees / 2.0));
            gammas(source, &mut columns, out.len())?;
            out.iter_mut().zip(&*columns[0]).for_each(|(place, &value)| *place = 2.0 * float(value));
        }
        Ok(())
    })
}

/// x / (x + y), from two values, their shapes and the words of their factors.
///
/// The factors' exponents may both be infinite. So their difference is taken in units of the smaller shape's reciprocal.
#[derive(Clone, Copy)]
struct SmallShare;

impl Formula<6> for SmallShare {
    #[inline(always)]
    fn apply<V: Simd, const N: usize>(
        self,
        [x, y, a, b, of_x, of_y]: [Doubles<V, N>; 6],
    ) -> [Doubles<V, N>; 6] {
        let least = a.min(b);
        let difference = exponential(of_y) * (is_below_one(b) * (least / b))
            - exponential(of_x) * (is_below_one(a) * (least / a));
        [share((difference / least).exp_times(x / y)), y, a, b, of_x, of_y]
    }
}

pub fn beta<F: Float>(
    source: &mut Source<'_>,
    out: &mut [F],
    a: Reals<'_>,
    b: Reals<'_>,
) -> Result<(), Error> {
    a.require_positive(out.len(), "every shape a")?;
    b.require_positive(out.len(), "every shape b")?;
    with_columns(out.len(), |[x, y, of_a, of_b, mut work @ ..]: [&mut [Lane]; 7]| {
        for (out, first) in out.chunks_mut(BATCH).zip((0..).step_by(BATCH)) {
            let rows = out.len();
            a.load(&mut of_a[..rows], first);
            b.load(&mut of_b[..rows], first);
            raised_gammas(source, x, &of_a[..rows], &mut work)?;
            raised_gammas(source, y, &of_b[..rows], &mut work)?;
            if has_small_shape(&of_a[..rows]) || has_small_shape(&of_b[..rows]) {
                let [of_x, of_y, _] = &mut work;
                source.words(of_x, rows);
                source.words(of_y, rows);
                source.apply(SmallShare, [x, y, of_a, of_b, of_x, of_y], rows);
            } else {
                source.apply(Share, [x, y], rows);
            }
            store_floats(out, x);
        }
        Ok(())
    })
}

/// z sqrt(degrees / 2g), from a gamma value g, the degrees and a normal z. The quotient of the roots cannot underflow.
#[derive(Clone, Copy)]
struct Student;

impl Formula<3> for Student {
    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [g, degrees, z]: [Doubles<V, N>; 3]) -> [Doubles<V, N>; 3] {
        [z * z.floats(core::f64::consts::FRAC_1_SQRT_2) * (degrees.sqrt() / g.sqrt()), degrees, z]
    }
}

#[cfg_attr(debug_assertions, inline(never))]
#[cfg_attr(not(debug_assertions), inline)]
pub fn student_t(source: &mut Source<'_>, out: &mut [f64], degrees: &[f64]) -> Result<(), Error> {
    Width::Wide(degrees).require_positive(out.len(), "every number of degrees of freedom")?;
    with_columns(out.len(), |[values, shapes, mut work @ ..]: [&mut [Lane]; 5]| {
        for (out, first) in out.chunks_mut(BATCH).zip((0..).step_by(BATCH)) {
            let rows = out.len();
            load(&mut shapes[..rows], degrees, first, |degrees| lane_of(degrees / 2.0));
            raised_gammas(source, values, &shapes[..rows], &mut work)?;
            let [whole, normals, words] = &mut work;
            load(&mut whole[..rows], degrees, first, lane_of);
            source.normals(normals, rows);
            source.apply(Student, [values, whole, normals], rows);
            lower(source, [values, shapes, words], rows, -0.5);
            store_floats(out, values);
        }
        Ok(())
    })
}

/// Above 1 degree of freedom, one of the squared normals carries the noncentrality. Otherwise it adds twice a Poisson count
/// to the degrees.
#[cfg_attr(debug_assertions, inline(never))]
#[cfg_attr(not(debug_assertions), inline)]
pub fn noncentral_chi_squared(
    source: &mut Source<'_>,
    out: &mut [f64],
    degrees: &[f64],
    noncentralities: &[f64],
) -> Result<(), Error> {
    Width::Wide(degrees).require_positive(out.len(), "every number of degrees of freedom")?;
    require_one_or_each(noncentralities.len(), out.len(), "the number of noncentralities")?;
    let is_valid = all(noncentralities, |value| (0.0..=f64::MAX).contains(&value));
    require(is_valid, "every noncentrality", "finite and zero or more")?;
    let mean = |index: usize| if at(degrees, index) > 1.0 { 0.0 } else { at(noncentralities, index) / 2.0 };
    if !all(degrees, |degrees| degrees > 1.0) {
        (0..out.len()).try_for_each(|index| require_room::<u64>(mean(index), mean(index)))?;
    }
    with_columns(out.len(), |mut columns: [&mut [Lane]; 5]| {
        for (out, first) in out.chunks_mut(BATCH).zip((0..).step_by(BATCH)) {
            let (rows, [shapes, work @ ..]) = (out.len(), &mut columns);
            load(&mut shapes[..rows], degrees, first, |k| lane_of(if k > 1.0 { k - 1.0 } else { k } / 2.0));
            if (first..first + rows).any(|index| at(degrees, index) <= 1.0) {
                let mut counts = [0_u64; BATCH];
                out.iter_mut().zip(first..).for_each(|(place, index)| *place = mean(index));
                poisson_each::batch(source, work, &mut counts[..rows], out)?;
                for (shape, count) in shapes.iter_mut().zip(counts) {
                    *shape = lane_of(float(*shape) + count as f64);
                }
            }
            columns.swap(0, 1);
            gammas(source, &mut columns, rows)?;
            source.normals(columns[1], rows);
            for (((place, &g), &z), index) in out.iter_mut().zip(&*columns[0]).zip(&*columns[1]).zip(first..)
            {
                let shifted = float(z) + Scalar::new(at(noncentralities, index)).sqrt().get();
                *place = 2.0 * float(g) + if at(degrees, index) > 1.0 { shifted * shifted } else { 0.0 };
            }
        }
        Ok(())
    })
}
