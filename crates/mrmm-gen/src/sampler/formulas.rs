//! The distributions that are one formula of a word, or of a word and a normal value.

use super::batch::with_columns;
use super::parameter::require;
use super::slices::{Reals, batches, store_floats};
use super::source::Source;
use crate::error::Error;
use crate::kernel::sample::columns::{Formula, Lane};
use crate::kernel::sample::{Doubles, Float, exponential, open_uniform};
use crate::kernel::vector::Simd;

type Outcome = Result<(), Error>;

/// Runs a formula whose last columns are the parameters, which it leaves as they are. The first column is a word, and
/// becomes the value. Any column between is a normal value.
#[inline]
fn fill<F: Float, const K: usize>(
    source: &mut Source<'_>,
    out: &mut [F],
    parameters: &[Reals<'_>],
    formula: impl Formula<K>,
) -> Outcome {
    let drawn = K - parameters.len();
    with_columns(out.len(), |mut columns: [&mut [Lane]; K]| {
        for (out, first) in batches(out) {
            let rows = out.len();
            for (column, parameter) in columns[drawn..].iter_mut().zip(parameters) {
                if first == 0 || parameter.length() > 1 {
                    parameter.load(&mut column[..rows], first);
                }
            }
            source.words(columns[0], rows);
            for column in &mut columns[1..drawn] {
                source.normals(column, rows);
            }
            source.apply(formula, columns.each_mut().map(|column| &mut **column), rows);
            store_floats(out, columns[0]);
        }
    });
    Ok(())
}

/// Defines a [`Formula`] of so many columns and vectors, which replaces its first column.
macro_rules! formula {
    ($name:ident: $count:literal by $vectors:literal, |$($column:ident),*| $value:expr) => {
        #[derive(Clone, Copy)]
        struct $name;

        impl Formula<$count> for $name {
            const VECTORS: usize = $vectors;

            #[inline(always)]
            fn apply<V: Simd, const N: usize>(self, mut row: [Doubles<V, N>; $count]) -> [Doubles<V, N>; $count] {
                let [$($column),*] = row;
                row[0] = $value;
                row
            }
        }
    };
}

/// One of the 12 low bits that a uniform value leaves, as the sign of 0.
#[inline(always)]
fn sign<V: Simd, const N: usize>(word: Doubles<V, N>, bit: u8) -> Doubles<V, N> {
    (word & word.words(1 << bit)).add_words(word.words(u64::MAX >> 1)) & word.floats(-0.0)
}

pub fn laplace<F: Float>(
    source: &mut Source<'_>,
    out: &mut [F],
    locations: Reals<'_>,
    scales: Reals<'_>,
) -> Outcome {
    formula!(Laplace: 3 by 8, |word, location, scale| location + scale * (exponential(word) ^ sign(word, 0)));
    fill(source, out, &located(out.len(), locations, scales)?, Laplace)
}

pub fn logistic<F: Float>(
    source: &mut Source<'_>,
    out: &mut [F],
    locations: Reals<'_>,
    scales: Reals<'_>,
) -> Outcome {
    formula!(Logistic: 3 by 8, |word, location, scale| {
        let u = open_uniform(word);
        location + scale * ((u.floats(1.0) - u) / u).negative_ln()
    });
    fill(source, out, &located(out.len(), locations, scales)?, Logistic)
}

/// The tangent of an angle below pi / 4, or its reciprocal, so that neither tail loses digits.
pub fn cauchy<F: Float>(
    source: &mut Source<'_>,
    out: &mut [F],
    locations: Reals<'_>,
    scales: Reals<'_>,
) -> Outcome {
    formula!(Cauchy: 3 by 4, |word, location, scale| {
        let [sine, cosine] = (open_uniform(word) * word.floats(0.5)).quarter_turn();
        let above = sign(word, 1).choose(cosine, sine);
        location + scale * ((above / (above ^ sine ^ cosine)) ^ sign(word, 0))
    });
    fill(source, out, &located(out.len(), locations, scales)?, Cauchy)
}

#[inline]
fn located<'a>(values: usize, locations: Reals<'a>, scales: Reals<'a>) -> Result<[Reals<'a>; 2], Error> {
    locations.require_finite(values, "every location")?;
    scales.require_not_negative(values, "every scale").map(|()| [locations, scales])
}

pub fn rayleigh<F: Float>(source: &mut Source<'_>, out: &mut [F], scales: Reals<'_>) -> Outcome {
    formula!(Rayleigh: 2 by 8, |word, scale| scale * (word.floats(2.0) * exponential(word)).sqrt());
    scales.require_not_negative(out.len(), "every scale")?;
    fill(source, out, &[scales], Rayleigh)
}

pub fn weibull<F: Float>(source: &mut Source<'_>, out: &mut [F], shapes: Reals<'_>) -> Outcome {
    formula!(Weibull: 2 by 8, |word, shape| (exponential(word).negative_ln() / shape).negated().exp_times(word.floats(1.0)));
    shapes.require_positive(out.len(), "every shape")?;
    fill(source, out, &[shapes], Weibull)
}

pub fn pareto<F: Float>(source: &mut Source<'_>, out: &mut [F], shapes: Reals<'_>) -> Outcome {
    formula!(Pareto: 2 by 8, |word, shape| (exponential(word) / shape).exp_minus_one());
    shapes.require_positive(out.len(), "every shape")?;
    fill(source, out, &[shapes], Pareto)
}

pub fn power<F: Float>(source: &mut Source<'_>, out: &mut [F], shapes: Reals<'_>) -> Outcome {
    formula!(Power: 2 by 8, |word, shape| (exponential(word) / shape).negated().exp_times(word.floats(1.0)));
    shapes.require_positive(out.len(), "every shape")?;
    fill(source, out, &[shapes], Power)
}

/// By inversion, from the nearer end.
pub fn triangular<F: Float>(source: &mut Source<'_>, out: &mut [F], points: [Reals<'_>; 3]) -> Outcome {
    formula!(Triangular: 4 by 4, |word, left, mode, right| {
        let (u, width) = (open_uniform(word), right - left);
        let side = u - (mode - left) / width;
        let share = side.choose(u, u.floats(1.0) - u) * (side.choose(mode - left, right - mode) / width);
        let distance = width * share.sqrt();
        side.choose(left + distance, right - distance).min(right).max(left)
    });
    points.iter().try_for_each(|point| point.require_finite(out.len(), "every end and mode"))?;
    let is_ordered = |index: usize| {
        let [left, mode, right] = points.map(|point| point.at(index));
        (left <= mode) & (mode <= right) & (left < right) & (right - left).is_finite()
    };
    let count = if points.iter().all(|point| point.length() == 1) { 1 } else { out.len() };
    require((0..count).all(is_ordered), "every mode", "between two ends that differ by a finite amount")?;
    fill(source, out, &points, Triangular)
}

/// The method of Michael, Schucany and Haas (1976). Its two roots are the mean over d and the mean times d, where d has no
/// cancellation. A mean above 1e100 scales changes no value, as the larger root is then never taken.
pub fn wald<F: Float>(
    source: &mut Source<'_>,
    out: &mut [F],
    means: Reals<'_>,
    scales: Reals<'_>,
) -> Outcome {
    formula!(Wald: 4 by 4, |word, z, mean, scale| {
        let (one, mean) = (z.floats(1.0), mean.min(scale * z.floats(1e100)));
        let w = z.floats(0.5) * (z * z) * (mean / scale);
        let d = one + w + (w * (w + z.floats(2.0))).sqrt();
        (one - open_uniform(word) * (d + one)).choose(mean / d, mean * d)
    });
    means.require_positive(out.len(), "every mean")?;
    scales.require_positive(out.len(), "every scale")?;
    fill(source, out, &[means, scales], Wald)
}
