//! NumPy's distributions of counts, in terms of the library's fills.

use mrmm_gen::{FillExt, Wide2Rng};

use super::broadcast::{Column, PIECE, destination, in_pieces, joint_shape};
use super::law::Degenerate::Is;
use super::law::{Filled, Law, law, with_degenerate};
use super::numbers::unsigned;
use super::output::{Answer, Any, decline_unless, or_decline};
use super::parameter::{Parameter, is_number};
use crate::shared_rng::SharedRng;

/// The largest Poisson mean that NumPy takes: ten deviations below 2^63.
const LARGEST_MEAN: f64 = 9.223_372_006_484_771e18;

/// NumPy takes fewer good items than this, and fewer bad ones.
const MOST_ITEMS: i64 = 1_000_000_000;

fn is_probability(p: f64) -> bool {
    (0.0..=1.0).contains(&p)
}

fn can_succeed(p: f64) -> bool {
    (p > 0.0) & (p <= 1.0)
}

/// As in NumPy, a count that is too large becomes the largest `int64`.
fn saturated(out: &mut [i64], fill: impl FnOnce(&mut [u64]) -> Filled) -> Filled {
    fill(unsigned(out))?;
    out.iter_mut().for_each(|count| *count = (*count | *count >> 63) & i64::MAX);
    Ok(())
}

law!(Poisson[1] -> i64: [|mean| (0.0..=LARGEST_MEAN).contains(&mean)],
    fixed: |rng, out, [mean]| rng.fill_poisson(unsigned(out), mean),
    pieces: |rng, out, [means]| rng.fill_poisson_each(unsigned(out), means));

law!(Geometric[1] -> i64: [can_succeed],
    pieces: |rng, out, [p]| saturated(out, |out| rng.fill_saturating_geometric_each(out, p)));

// Infinitely many successes pass only if they are certain.
law!(NegativeBinomial[2] -> i64: [|n| n > 0.0, can_succeed],
    const TAKES_TEXT: bool = true,
    together: |[n, p]| ((1.0 - p) / p * (n + 10.0 * n.sqrt()) <= LARGEST_MEAN) | (p == 1.0),
pieces: |rng, out, parameters| saturated(out, |out| {
    let case = |[n, _]: [f64; 2]| n.is_infinite().then_some(Is(0));
    with_degenerate(out, parameters, [1.0; 2], case, |out, [n, p]| rng.fill_saturating_negative_binomial_each(out, n, p))
}));

law!(Zipf[1] -> i64: [|a| a > 1.0],
pieces: |rng, out, parameters| {
    let case = |[a]: [f64; 1]| a.is_infinite().then_some(Is(1));
    with_degenerate(unsigned(out), parameters, [2.0], case, |out, [a]| rng.fill_zipf_each(out, a))
});

law!(LogSeries[1] -> i64: [|p| (0.0..1.0).contains(&p)],
    pieces: |rng, out, [p]| rng.fill_log_series_each(unsigned(out), p));

pub struct Hypergeometric;

impl Law<3> for Hypergeometric {
    type Parameter = i64;
    type Value = i64;

    const IS_JOINT: bool = true;

    fn takes(which: usize, count: i64) -> bool {
        count >= 0 && (which == 2 || count < MOST_ITEMS)
    }

    fn takes_together([good, bad, draws]: [i64; 3]) -> bool {
        draws <= good + bad
    }

    fn fill(rng: &mut Wide2Rng, out: &mut [i64], columns: &mut [Column<'_, i64>; 3]) -> Filled {
        in_pieces(out, columns, |out, urns| {
            let [good, bad, draws] = urns.map(bytemuck::cast_slice);
            rng.fill_hypergeometric_each(unsigned(out), good, bad, draws)
        })
    }
}

/// This is no [`Law`], because its two parameters differ in type.
#[inline]
pub fn binomial<'py>(rng: &SharedRng, n: &Any<'py>, p: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
    let (trials, chances) =
        (or_decline!(Parameter::<i64>::read(n)?), or_decline!(Parameter::<f64>::read(p)?));
    decline_unless!(trials.all(|n| n >= 0) && chances.all(is_probability));
    if trials.shape().is_empty() && chances.shape().is_empty() {
        decline_unless!(is_number(n) && is_number(p));
        let (n, p) = (trials.column(&[]).next(1)[0], chances.column(&[]).next(1)[0]);
        return rng.sample(size, None, |rng, out| rng.fill_binomial(unsigned(out), n as u64, p));
    }
    let joint = or_decline!(joint_shape(&[trials.shape(), chances.shape()]));
    let (array, shape) = or_decline!(destination::<i64>(&joint, size, None)?);
    let (mut trials, mut chances) = (trials.column(&shape), chances.column(&shape));
    rng.sample(size, Some(&array), |rng, out| {
        unsigned(out).chunks_mut(PIECE).try_for_each(|out| {
            let count = out.len();
            rng.fill_binomial_each(out, unsigned(trials.next(count)), chances.next(count))
        })
    })
}
