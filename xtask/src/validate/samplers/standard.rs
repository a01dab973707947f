//! The normal and the exponential law, far into their tails.

use anyhow::{Result, ensure};
use mrmm_gen::{FillExt, Float, Wide2Rng};
use rayon::prelude::*;

use super::score::{LIMIT, fit, merged};
use crate::validate::tools::chi_squared_score;
use crate::validate::{Args, Claim};

pub const CLAIMS: &[Claim] = &[
    ("sampler/normal-f32", |args| law(args, Wide2Rng::fill_normal::<f32>, normal_tail)),
    ("sampler/normal-f64", |args| law(args, Wide2Rng::fill_normal::<f64>, normal_tail)),
    ("sampler/exponential-f32", |args| law(args, Wide2Rng::fill_exponential::<f32>, exponential_tail)),
    ("sampler/exponential-f64", |args| law(args, Wide2Rng::fill_exponential::<f64>, exponential_tail)),
];

/// Values are counted in bins of width 1/64, from -16 to 48.
const BINS: usize = 4096;
const PER_UNIT: f64 = 64.0;
const ZERO: f64 = 1024.0;

const BATCH: usize = 2000;

fn normal_tail(x: f64) -> f64 {
    libm::erfc(x / std::f64::consts::SQRT_2) / 2.0
}

fn exponential_tail(x: f64) -> f64 {
    (-x.max(0.0)).exp()
}

fn law<F: Float>(args: &Args, fill: fn(&mut Wide2Rng, &mut [F]), tail: fn(f64) -> f64) -> Result<String> {
    // The wrong sampler replaces one value in every `period` by the one after it, if that is larger.
    let (digits, period) = args.pick((7, 40), (10, 1000));
    let total = 10_u64.pow(digits);
    let count_stream = |index: u64| {
        let mut rng = Wide2Rng::new(args.seed).stream(index);
        let mut batch = [F::default(); BATCH];
        let mut counts = vec![0_u64; BINS];
        let mut moves = vec![0_i64; BINS];
        let bin = |x: F| (x.into() * PER_UNIT + ZERO) as i32 as usize % BINS;
        for _ in 0..total / 10 / BATCH as u64 {
            fill(&mut rng, &mut batch);
            for &x in batch.iter() {
                counts[bin(x)] += 1;
            }
            for piece in batch.chunks(period) {
                moves[bin(piece[0])] -= 1;
                moves[bin(piece[0]).max(bin(piece[1]))] += 1;
            }
        }
        let wrong = counts.iter().zip(moves).map(|(count, moved)| count.wrapping_add_signed(moved)).collect();
        [counts, wrong]
    };
    let streams: Vec<[Vec<u64>; 2]> = (0..10).into_par_iter().map(count_stream).collect();
    let [counts, wrong]: [Vec<u64>; 2] = [0, 1]
        .map(|kind| (0..BINS).map(|bin| streams.iter().map(|counts| counts[kind][bin]).sum()).collect());
    let beyond = |bin: usize| tail((bin as f64 - ZERO) / PER_UNIT);
    let probabilities: Vec<f64> = (0..BINS).map(|bin| beyond(bin) - beyond(bin + 1)).collect();
    let cells = merged(&counts, &probabilities);
    let (chi, score) = chi_squared_score(&cells);
    let (found, expected) = cells[cells.len() - 1];
    let alarm = fit(&wrong, &probabilities);
    let detail = format!(
        "10^{digits} values: chi-squared {chi:.0} on {} degrees of freedom; {found} in the last cell, for {expected:.0}; \
         a wrong sampler scores {alarm:.1}",
        cells.len() - 1
    );
    ensure!(score.abs() < LIMIT && alarm >= LIMIT, detail);
    Ok(detail)
}
