//! The lognormal, Gumbel, gamma, beta and Student's t distributions, for fixed parameters that have been checked.
//!
//! Every value is computed as an `f64`, and then rounded to its type.

use super::batch::{fill_accepted, fill_each, with_columns};
use super::gamma::Gamma;
use super::slices::{Reals, batches, float, lane_of, store_floats};
use super::source::Source;
use crate::error::Error;
use crate::kernel::sample::columns::{Formula, Lane};
use crate::kernel::sample::{
    Doubles, Float, MODERATE_ARGUMENT, NORMAL_BOUND, Scalar, exponential, two_to_the,
};
use crate::kernel::vector::Simd;

#[inline(always)]
fn nearest<F: Float>(lane: Lane) -> F {
    F::nearest(f64::from_le_bytes(lane))
}

/// The natural logarithm of a positive value, which may be subnormal.
#[inline]
pub fn ln(x: f64) -> f64 {
    let scale = if x < f64::MIN_POSITIVE { 64 } else { 0 };
    -Scalar::new(x * two_to_the(scale)).negative_ln_over(scale as u64).get()
}

/// exp(mean + deviation z), from a normal z. `MODERATE` promises that nothing overflows or underflows.
#[derive(Clone, Copy)]
struct Lognormal<const MODERATE: bool> {
    mean: f64,
    deviation: f64,
}

impl<const MODERATE: bool> Formula<1> for Lognormal<MODERATE> {
    const VECTORS: usize = 4;

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [z]: [Doubles<V, N>; 1]) -> [Doubles<V, N>; 1] {
        let x = z.floats(self.mean) + z.floats(self.deviation) * z;
        [if MODERATE { x.exp() } else { x.exp_times(z.floats(1.0)) }]
    }
}

pub fn lognormal<F: Float>(source: &mut Source<'_>, out: &mut [F], mean: f64, deviation: f64) {
    let make = |column: &mut [Lane], rows| {
        source.normals(column, rows);
        if mean.abs() + NORMAL_BOUND * deviation <= MODERATE_ARGUMENT {
            source.apply(Lognormal::<true> { mean, deviation }, [column], rows);
        } else {
            source.apply(Lognormal::<false> { mean, deviation }, [column], rows);
        }
    };
    fill_each(out, make, nearest);
}

/// The same with parameters for each value, which it checks.
pub fn lognormal_each<F: Float>(
    source: &mut Source<'_>,
    out: &mut [F],
    means: Reals<'_>,
    deviations: Reals<'_>,
) -> Result<(), Error> {
    means.require_finite(out.len(), "every mean")?;
    deviations.require_not_negative(out.len(), "every deviation")?;
    with_columns(out.len(), |[values, of_means, of_deviations]| {
        for (out, first) in batches(out) {
            let rows = out.len();
            means.load(&mut of_means[..rows], first);
            deviations.load(&mut of_deviations[..rows], first);
            source.normals(values, rows);
            for ((z, &mean), &deviation) in values[..rows].iter_mut().zip(&*of_means).zip(&*of_deviations) {
                *z = lane_of(float(mean) + float(deviation) * float(*z));
            }
            source.apply(Lognormal::<false> { mean: 0.0, deviation: 1.0 }, [values], rows);
            store_floats(out, values);
        }
    });
    Ok(())
}

/// location - scale ln E, from the word of an exponential E.
#[derive(Clone, Copy)]
struct Gumbel {
    location: f64,
    scale: f64,
}

impl Formula<1> for Gumbel {
    const VECTORS: usize = 8;

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [word]: [Doubles<V, N>; 1]) -> [Doubles<V, N>; 1] {
        [word.floats(self.location) + word.floats(self.scale) * exponential(word).negative_ln()]
    }
}

pub fn gumbel<F: Float>(source: &mut Source<'_>, out: &mut [F], location: f64, scale: f64) {
    let make = |column: &mut [Lane], rows| {
        source.words(column, rows);
        source.apply(Gumbel { location, scale }, [column], rows);
    };
    fill_each(out, make, nearest);
}

/// Multiplies a value by exp(offset + E / divisor), from the word of an exponential E: the factor of a shape below 1.
#[derive(Clone, Copy)]
struct SmallShape {
    offset: f64,
    divisor: f64,
}

impl SmallShape {
    #[inline]
    fn multiply(self, source: &mut Source<'_>, columns: [&mut [Lane]; 2], rows: usize) {
        source.words(columns[1], rows);
        source.apply(self, columns, rows);
    }
}

impl Formula<2> for SmallShape {
    const VECTORS: usize = 8;

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [x, word]: [Doubles<V, N>; 2]) -> [Doubles<V, N>; 2] {
        [(x.floats(self.offset) + exponential(word) / x.floats(self.divisor)).exp_times(x), word]
    }
}

/// The shape may be 0, as half of the least float is.
pub fn gamma<F: Float>(source: &mut Source<'_>, out: &mut [F], shape: f64, scale: f64) -> Result<(), Error> {
    let gamma = Gamma::new(shape);
    let small = (shape < 1.0).then(|| SmallShape { offset: ln(scale), divisor: -shape });
    let attempt = |[values, normals, words]: &mut [&mut [Lane]; 3], rows| {
        let accepted = gamma.attempt(source, [values, normals, words], rows);
        if let Some(small) = small {
            small.multiply(source, [values, words], accepted);
        }
        accepted
    };
    let factor = if small.is_some() { 1.0 } else { scale };
    fill_accepted(out, attempt, |lane| F::nearest(factor * f64::from_le_bytes(lane)))
}

/// x / (x + y), for x from 0 to infinity and a finite y above 0.
#[derive(Clone, Copy)]
pub struct Share;

impl Formula<2> for Share {
    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [x, y]: [Doubles<V, N>; 2]) -> [Doubles<V, N>; 2] {
        [share(x / y), y]
    }
}

/// q / (1 + q), for odds q from 0 to infinity. Above a half it is 1 minus the smaller share, so that it rounds once.
#[inline(always)]
pub fn share<V: Simd, const N: usize>(odds: Doubles<V, N>) -> Doubles<V, N> {
    let (one, half) = (odds.floats(1.0), odds.floats(0.5));
    let sign = (one - odds) & odds.floats(-0.0);
    let smaller = odds.min(one) / (one + odds);
    (half - (half ^ sign)) + (smaller ^ sign)
}

/// [`Share`] where a shape is below 1, from the two values and the words of their factors.
///
/// The factors' exponents are -E / a and -E' / b, and each may be infinite. So their difference is taken in units of the
/// smaller shape's reciprocal, where it is finite.
#[derive(Clone, Copy)]
struct SmallShare {
    least: f64,
    /// For each shape, `least` over it, or 0 if it needs no factor.
    weights: [f64; 2],
}

impl Formula<4> for SmallShare {
    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [x, y, of_x, of_y]: [Doubles<V, N>; 4]) -> [Doubles<V, N>; 4] {
        let difference =
            exponential(of_y) * x.floats(self.weights[1]) - exponential(of_x) * x.floats(self.weights[0]);
        [share((difference / x.floats(self.least)).exp_times(x / y)), y, of_x, of_y]
    }
}

pub fn beta<F: Float>(source: &mut Source<'_>, out: &mut [F], a: f64, b: f64) -> Result<(), Error> {
    let (gammas, least) = ([a, b].map(Gamma::new), a.min(b));
    let attempt = |[x, y, first, second]: &mut [&mut [Lane]; 4], rows| {
        let accepted = gammas[0].attempt(source, [x, first, second], rows);
        let accepted = accepted.min(gammas[1].attempt(source, [y, first, second], rows));
        if least < 1.0 {
            let weights = [a, b].map(|shape| if shape < 1.0 { least / shape } else { 0.0 });
            source.words(first, accepted);
            source.words(second, accepted);
            source.apply(SmallShare { least, weights }, [x, y, first, second], accepted);
        } else {
            source.apply(Share, [x, y], accepted);
        }
        accepted
    };
    fill_accepted(out, attempt, nearest)
}

/// `scale` z / sqrt(g), from a gamma value g and a normal z.
#[derive(Clone, Copy)]
struct Student {
    scale: f64,
}

impl Formula<2> for Student {
    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [g, z]: [Doubles<V, N>; 2]) -> [Doubles<V, N>; 2] {
        [z.floats(self.scale) * z / g.sqrt(), z]
    }
}

pub fn student_t<F: Float>(source: &mut Source<'_>, out: &mut [F], degrees: f64) -> Result<(), Error> {
    let gamma = Gamma::new(degrees / 2.0);
    // sqrt(degrees / 2), from a normal float.
    let lift = if degrees < 1.0 { 64 } else { 0 };
    let scale = Scalar::new(degrees * two_to_the(2 * lift - 1)).sqrt().get() * two_to_the(-lift);
    let attempt = |[values, normals, words]: &mut [&mut [Lane]; 3], rows| {
        let accepted = gamma.attempt(source, [values, normals, words], rows);
        source.normals(normals, accepted);
        source.apply(Student { scale }, [values, normals], accepted);
        if degrees < 2.0 {
            SmallShape { offset: 0.0, divisor: degrees }.multiply(source, [values, words], accepted);
        }
        accepted
    };
    fill_accepted(out, attempt, nearest)
}
