//! Shuffles, distinct values and weighted choices: every outcome as often as it should be.

use anyhow::Result;
use mrmm_gen::rand_core::Rng;
use mrmm_gen::{FillExt, Weights, Wide2Rng};

use super::score::{self, Scores};
use crate::validate::{Args, Claim};

pub const CLAIMS: &[Claim] = &[
    ("sampler/shuffle", shuffle),
    ("sampler/distinct", distinct),
    ("sampler/weighted", weighted),
    ("sampler/slices/weighted-distinct", weighted_distinct),
];

/// The wrong samplers are tested on so many outcomes.
const WRONG_TRIALS: usize = 1_000_000;

/// The score for sequences of `length` distinct values below `population`, which must all be equally likely.
fn sequences(
    length: usize,
    population: usize,
    trials: usize,
    mut sample: impl FnMut(&mut [u32]) -> Result<()>,
) -> Result<f64> {
    let outcomes: usize = (population - length + 1..=population).product();
    let (mut counts, mut values) = (vec![0; outcomes], vec![0; length]);
    for _ in 0..trials {
        sample(&mut values)?;
        // The Lehmer code: each value's rank among those that are left.
        let code = values.iter().enumerate().fold(0, |code, (k, &value)| {
            code * (population - k) + value as usize
                - values[..k].iter().filter(|&&seen| seen < value).count()
        });
        counts[code] += 1;
    }
    Ok(score::fit(&counts, &vec![1.0 / outcomes as f64; outcomes]))
}

/// The end of a shuffle whose indices come from 5 bits, less the last value, with no rejection.
fn biased(rng: &mut Wide2Rng, out: &mut [u32], population: usize) -> Result<()> {
    let mut pool: Vec<u32> = (0..population as u32).collect();
    for place in out {
        *place = pool.swap_remove((rng.next_u32() % 31) as usize % pool.len());
    }
    Ok(())
}

fn shuffle(args: &Args) -> Result<String> {
    let (mut rng, mut scores, digits) = (Wide2Rng::new(args.seed), Scores::default(), args.pick(6, 9));
    for length in 2..=6 {
        let right = sequences(length, length, 10_usize.pow(digits) / length, |out| {
            for (place, value) in out.iter_mut().zip(0..) {
                *place = value;
            }
            Ok(rng.shuffle_slice(out)?)
        })?;
        let wrong = sequences(length, length, WRONG_TRIALS, |out| biased(&mut rng, out, length))?;
        scores.add(&format!("{length} values"), right, wrong)?;
    }
    scores.summary(digits)
}

/// Both sides of the change from a shuffle to a set of bits, and of that to a hash table.
fn distinct(args: &Args) -> Result<String> {
    let (mut rng, mut scores, digits) = (Wide2Rng::new(args.seed), Scores::default(), args.pick(6, 9));
    let large: &[(usize, usize)] = args.pick(&[], &[(2, 256), (2, 257)]);
    for &(length, population) in [(6, 6), (3, 12), (3, 13), (1, 192), (1, 193)].iter().chain(large) {
        let right = sequences(length, population, 10_usize.pow(digits) / length, |out| {
            Ok(rng.fill_distinct(out, population as u64)?)
        })?;
        let wrong = sequences(length, population, WRONG_TRIALS, |out| biased(&mut rng, out, population))?;
        scores.add(&format!("{length} of {population}"), right, wrong)?;
    }
    scores.summary(digits)
}

fn weighted(args: &Args) -> Result<String> {
    let (mut rng, mut scores) = (Wide2Rng::new(args.seed), Scores::default());
    let (digits, error) = args.pick((6, 0.06), (9, 0.002));
    let cases: [Vec<f64>; 3] = [
        (1..=1000).map(f64::from).collect(),
        (0..33).map(|k| 0.5_f64.powi(k)).collect(),
        vec![1e300, 0.0, 1.0, 3e300, 1e-300, 0.0, 2e299],
    ];
    for weights in cases {
        let sum: f64 = weights.iter().sum();
        let probabilities: Vec<f64> = weights.iter().map(|weight| weight / sum).collect();
        // The wrong sampler has every second weight a little too large.
        let skewed = weights
            .iter()
            .zip([1.0 + error, 1.0].into_iter().cycle())
            .map(|(weight, factor)| weight * factor);
        let mut score = |weights: &[f64]| {
            let (table, mut counts, mut indices) =
                (Weights::new(weights)?, vec![0; weights.len()], [0; 2000]);
            for _ in 0..10_usize.pow(digits) / indices.len() {
                rng.fill_weighted(&mut indices, &table)?;
                for &index in &indices {
                    counts[index as usize] += 1;
                }
            }
            anyhow::Ok(score::fit(&counts, &probabilities))
        };
        scores.add(
            &format!("{} weights", weights.len()),
            score(&weights)?,
            score(&skewed.collect::<Vec<_>>())?,
        )?;
    }
    scores.summary(digits)
}

/// Every ordered pair from four weights, on scales where a quotient would overflow. The wrong sampler has one weight 1% too
/// large in a full run, and 5% otherwise.
fn weighted_distinct(args: &Args) -> Result<String> {
    let (digits, excess) = args.pick((6, 1.05), (8, 1.01));
    let shares = [0.1, 0.2, 0.3, 0.4];
    let pairs: Vec<usize> = (0..16).filter(|pair| pair / 4 != pair % 4).collect();
    let chances: Vec<f64> =
        pairs.iter().map(|pair| shares[pair / 4] * shares[pair % 4] / (1.0 - shares[pair / 4])).collect();
    let (mut rng, mut scores) = (Wide2Rng::new(args.seed), Scores::default());
    for scale in [1.0, 1e-310] {
        let mut test = |weights: [f64; 4], trials: usize| {
            let (mut counts, mut pair, weights) = ([0; 16], [0_u32; 2], weights.map(|weight| weight * scale));
            for _ in 0..trials {
                rng.fill_weighted_distinct(&mut pair, &weights)?;
                counts[(4 * pair[0] + pair[1]) as usize] += 1;
            }
            anyhow::Ok(score::fit(&pairs.iter().map(|&pair| counts[pair]).collect::<Vec<u64>>(), &chances))
        };
        let trials = 10_usize.pow(digits);
        scores.add(
            &format!("scale {scale:e}"),
            test(shares, trials)?,
            test([0.1, 0.2, 0.3, 0.4 * excess], trials / args.pick(2, 8))?,
        )?;
    }
    scores.summary(digits)
}
