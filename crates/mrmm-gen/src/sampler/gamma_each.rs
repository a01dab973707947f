//! Gamma values with a shape for each element, and the beta, chi-squared and Student's t values made from them.
//!
//! A shape a below 1 takes a value of shape a + 1, and then a factor, as in [`gamma`](super::gamma).

use super::batch::{is_marked, with_columns};
use super::continuous::{Share, ln, share};
use super::gamma::{Gamma, GammaEach, is_below_one};
use super::rounds::Pending;
use super::slices::{Reals, all, batches, either, float, lane_of, load, store_floats};
use super::source::Source;
use crate::error::Error;
use crate::kernel::sample::Width::Wide;
use crate::kernel::sample::columns::{Formula, Lane};
use crate::kernel::sample::{Doubles, Float, Scalar, exponential};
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
pub fn has_small_shape(shapes: &[Lane]) -> bool {
    !all(shapes, |shape| float(shape) >= 1.0)
}

/// Multiplies a value by the factor of its shape to this power, from the word of an exponential. The shape may be 0, as
/// half of the least float is.
#[derive(Clone, Copy)]
struct Factor {
    power: f64,
}

impl Formula<3> for Factor {
    const VECTORS: usize = 8;

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [x, shape, word]: [Doubles<V, N>; 3]) -> [Doubles<V, N>; 3] {
        let exponent = exponential(word) * is_below_one(shape) * x.floats(-self.power) / shape;
        [exponent.exp_times(x), shape, word]
    }
}

/// Applies [`Factor`], unless no shape needs it.
#[inline]
pub fn lower(source: &mut Source<'_>, [values, shapes, words]: [&mut [Lane]; 3], rows: usize, power: f64) {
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
        for (out, first) in batches(out) {
            shapes.load(&mut columns[1][..out.len()], first);
            gammas(source, &mut columns, out.len())?;
            store_floats(out, columns[0]);
        }
        Ok(())
    })
}

/// Multiplies gamma values of scale 1 by their scales.
///
/// Below a tiny bound t, a gamma value's density is a power, so the value is t exp(-E / shape) whatever came before. A value
/// that has lost its digits to underflow is drawn again in that way, with its scale in the exponent.
#[cfg_attr(debug_assertions, inline(never))]
#[cfg_attr(not(debug_assertions), inline)]
pub fn scale(
    source: &mut Source<'_>,
    values: &mut [f64],
    shapes: &[f64],
    scales: &[f64],
) -> Result<(), Error> {
    Wide(shapes).require_positive(values.len(), "every shape")?;
    Wide(scales).require_not_negative(values.len(), "every scale")?;
    let is_whole = all(values, |value| value >= f64::MIN_POSITIVE);
    if let ([scale], true) = (scales, is_whole) {
        for value in values {
            *value *= scale;
        }
    } else if is_whole {
        values.iter_mut().zip(scales).for_each(|(value, scale)| *value *= scale);
    } else {
        for (index, value) in values.iter_mut().enumerate() {
            let (shape, scale) = (Wide(shapes).at(index), Wide(scales).at(index));
            *value *= scale;
            if scale > 1.0 && *value < scale * f64::MIN_POSITIVE {
                let mut word = [[0; 8]];
                source.words(&mut word, 1);
                let exponent =
                    ln(scale * f64::MIN_POSITIVE) - exponential(Scalar::new(float(word[0]))).get() / shape;
                *value = Scalar::new(exponent).exp_times(Scalar::new(1.0)).get();
            }
        }
    }
    Ok(())
}

/// Loads the shapes for these degrees of freedom.
#[inline]
pub fn load_halves(shapes: &mut [Lane], degrees: Reals<'_>, first: usize) {
    either!(degrees => load(shapes, degrees, first, |degrees| lane_of(float(lane_of(degrees)) / 2.0)));
}

pub fn chi_squared<F: Float>(
    source: &mut Source<'_>,
    out: &mut [F],
    degrees: Reals<'_>,
) -> Result<(), Error> {
    degrees.require_positive(out.len(), "every number of degrees of freedom")?;
    with_columns(out.len(), |mut columns| {
        for (out, first) in batches(out) {
            load_halves(&mut columns[1][..out.len()], degrees, first);
            gammas(source, &mut columns, out.len())?;
            out.iter_mut()
                .zip(&*columns[0])
                .for_each(|(place, &value)| *place = F::nearest(2.0 * float(value)));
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
        for (out, first) in batches(out) {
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

pub fn student_t<F: Float>(source: &mut Source<'_>, out: &mut [F], degrees: Reals<'_>) -> Result<(), Error> {
    degrees.require_positive(out.len(), "every number of degrees of freedom")?;
    with_columns(out.len(), |[values, shapes, mut work @ ..]: [&mut [Lane]; 5]| {
        for (out, first) in batches(out) {
            let rows = out.len();
            load_halves(&mut shapes[..rows], degrees, first);
            raised_gammas(source, values, &shapes[..rows], &mut work)?;
            let [whole, normals, words] = &mut work;
            degrees.load(&mut whole[..rows], first);
            source.normals(normals, rows);
            source.apply(Student, [values, whole, normals], rows);
            lower(source, [values, shapes, words], rows, -0.5);
            store_floats(out, values);
        }
        Ok(())
    })
}
