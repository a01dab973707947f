//! The Poisson and binomial distributions with fixed parameters: the choice between a table and rejection.

use super::batch::{fill_accepted, is_marked};
use super::count::{Count, require_room};
use super::rejection::{self, Binomial, MIN_VARIANCE, Poisson};
use super::source::Source;
use super::table::{self, MAX_VARIANCE};
use crate::error::Error;
use crate::kernel::sample::columns::{Formula, Lane};

/// Where both methods apply, a fill of this length repays the table.
const LONG_FILL: usize = 256;

#[inline]
fn takes_table(variance: f64, length: usize) -> bool {
    variance < MIN_VARIANCE || (variance <= MAX_VARIANCE && length >= LONG_FILL)
}

/// The mean is finite, and not negative.
pub fn poisson<C: Count>(source: &mut Source<'_>, out: &mut [C], mean: f64) -> Result<(), Error> {
    require_room::<C>(mean, mean)?;
    let (whole, fraction) = rejection::split(mean);
    if takes_table(mean, out.len()) {
        table::fill(source, out, whole, |k| (mean, k), C::saturating);
        return Ok(());
    }
    reject(source, out, Poisson { mean, fraction }, |lane| C::saturating(rejection::count(lane, whole)))
}

/// The probability is from 0 to 1.
pub fn binomial<C: Count>(
    source: &mut Source<'_>,
    out: &mut [C],
    trials: u64,
    probability: f64,
) -> Result<(), Error> {
    // The rarer outcome is counted. Above a half, 1 - p is exact.
    let (n, p, mirrored) = (trials as f64, probability.min(1.0 - probability), probability > 0.5);
    let (mean, variance) = (n * p, n * p * (1.0 - p));
    if trials > C::LARGEST {
        require_room::<C>(n * probability, variance)?;
    }
    let convert = move |count: u64| C::saturating(if mirrored { trials - count } else { count });
    if takes_table(variance, out.len()) {
        let odds = p / (1.0 - p);
        table::fill(source, out, (mean + p) as u64, |k| ((n + 1.0 - k) * odds, k), convert);
        return Ok(());
    }
    let (whole, fraction) = rejection::split(mean);
    reject(source, out, Binomial { trials: n, probability: p, fraction }, |lane| {
        convert(rejection::count(lane, whole))
    })
}

#[inline]
fn reject<C>(
    source: &mut Source<'_>,
    out: &mut [C],
    formula: impl Formula<2>,
    convert: impl Fn(Lane) -> C,
) -> Result<(), Error> {
    let attempt = |[counts, margins]: &mut [&mut [Lane]; 2], rows| {
        source.words(counts, rows);
        source.words(margins, rows);
        source.apply(formula, [counts, margins], rows);
        pack(&mut counts[..rows], margins)
    };
    fill_accepted(out, attempt, convert)
}

/// Packs the counts whose margins are not marked. Too many are rejected for a branch.
fn pack(counts: &mut [Lane], margins: &[Lane]) -> usize {
    let mut kept = 0;
    for (row, &margin) in margins[..counts.len()].iter().enumerate() {
        counts[kept] = counts[row];
        kept += usize::from(!is_marked(margin));
    }
    kept
}
