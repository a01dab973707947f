//! Pairs of values at the distances of neighbours, of a vector's lanes, and of the rows of successive batches.

use anyhow::Result;
use mrmm_gen::Wide2Rng;
use rayon::prelude::*;

use super::cases::{self, Case};
use super::score::Scores;
use crate::validate::tools::deviations;
use crate::validate::{Args, Claim};

pub const CLAIMS: &[Claim] = &[("sampler/independence", independence)];

/// A batch has 256 candidates, of which a rejection method keeps from 215 on. The pairs also span successive fills.
const LAGS: [usize; 16] = [1, 2, 3, 4, 8, 13, 16, 32, 215, 220, 225, 243, 250, 252, 255, 256];

/// Values are sorted into up to so many classes of about equal probability.
const CLASSES: usize = 8;

type Table = [[u64; CLASSES]; CLASSES];

fn independence(args: &Args) -> Result<String> {
    let (digits, period) = args.pick((5, 12), (8, 400));
    let cases = cases::all()?;
    // A value that is nearly constant says too little of its neighbours.
    let varied = cases.par_iter().enumerate().filter(|(_, case)| case.probabilities.iter().all(|&p| p < 0.8));
    let tests = varied.map(|(index, case)| {
        let rng = Wide2Rng::new(args.seed).child(index as u64).child(1);
        Ok((case.name(), test(case, rng, 10_usize.pow(digits), period)?))
    });
    let mut scores = Scores::default();
    for (name, lags) in tests.collect::<Result<Vec<_>>>()? {
        for (lag, [right, wrong]) in LAGS.iter().zip(lags) {
            scores.add(&format!("{name}, lag {lag}"), right, wrong)?;
        }
    }
    scores.summary(digits)
}

/// For each lag, the scores of the sampler, and of one that repeats a value in every `period` at that lag.
fn test(case: &Case, mut rng: Wide2Rng, total: usize, period: usize) -> Result<[[f64; 2]; LAGS.len()]> {
    let middles = case.probabilities.iter().scan(0.0, |sum, p| {
        *sum += p;
        Some(*sum - p / 2.0)
    });
    let class: Vec<u8> =
        middles.map(|middle| (middle * CLASSES as f64).min(CLASSES as f64 - 1.0) as u8).collect();
    let mut tables = [[Table::default(); 2]; LAGS.len()];
    let piece = total.min(1 << 20);
    for _ in 0..total.div_ceil(piece) {
        let mut values = Vec::new();
        while values.len() < piece {
            values.extend(case.sample(&mut rng)?.iter().map(|&cell| class[usize::from(cell)]));
        }
        for ([right, moved], lag) in tables.iter_mut().zip(LAGS) {
            let pairs = values.iter().zip(&values[lag..]).map(|(&a, &b)| (usize::from(a), usize::from(b)));
            for (a, b) in pairs.clone() {
                right[a][b] += 1;
            }
            for (a, b) in pairs.step_by(period) {
                moved[a][b] += 1;
            }
        }
    }
    Ok(tables.map(|[right, moved]| {
        let mut wrong = right;
        for (a, b) in (0..CLASSES).flat_map(|a| (0..CLASSES).map(move |b| (a, b))) {
            wrong[a][b] -= moved[a][b];
            wrong[a][a] += moved[a][b];
        }
        [right, wrong].map(dependence)
    }))
}

/// The chi-squared of a contingency table against the product of its margins, in standard deviations. Classes that are
/// too rare are left out.
fn dependence(table: Table) -> f64 {
    let all = table.as_flattened().iter().sum::<u64>();
    let used: Vec<usize> = (0..CLASSES).filter(|&a| table[a].iter().sum::<u64>() > all / 50).collect();
    let row = |a: usize| used.iter().map(|&b| table[a][b]).sum::<u64>() as f64;
    let column = |b: usize| used.iter().map(|&a| table[a][b]).sum::<u64>() as f64;
    let total: f64 = used.iter().map(|&a| row(a)).sum();
    let term = |a: usize, b: usize| {
        let expected = row(a) * column(b) / total;
        (table[a][b] as f64 - expected).powi(2) / expected
    };
    let chi = used.iter().flat_map(|&a| used.iter().map(move |&b| term(a, b))).sum();
    deviations(chi, (used.len() - 1).pow(2) as f64)
}
