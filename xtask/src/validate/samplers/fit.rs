//! Each law against its exact distribution function, out to tails of 1e-8 and on both sides of each change of method.

use anyhow::Result;
use mrmm_gen::Wide2Rng;
use rayon::prelude::*;

use super::cases::{self, Case};
use super::score::{self, Scores};
use crate::validate::{Args, Claim};

pub const CLAIMS: &[Claim] = &[
    ("sampler/lognormal", |args| law(args, "lognormal")),
    ("sampler/gumbel", |args| law(args, "gumbel")),
    ("sampler/gamma", |args| law(args, "gamma")),
    ("sampler/chi-squared", |args| law(args, "chi-squared")),
    ("sampler/beta", |args| law(args, "beta")),
    ("sampler/student-t", |args| law(args, "student-t")),
    ("sampler/poisson-fixed", |args| law(args, "poisson")),
    ("sampler/poisson-each", |args| law(args, "poisson-each")),
    ("sampler/binomial", |args| law(args, "binomial")),
    ("sampler/lognormal-each", |args| law(args, "lognormal-each")),
    ("sampler/gamma-each", |args| law(args, "gamma-each")),
    ("sampler/chi-squared-each", |args| law(args, "chi-squared-each")),
    ("sampler/beta-each", |args| law(args, "beta-each")),
    ("sampler/student-t-each", |args| law(args, "student-t-each")),
    ("sampler/noncentral-chi-squared", |args| law(args, "noncentral-chi-squared")),
    ("sampler/dirichlet", |args| law(args, "dirichlet")),
    ("sampler/binomial-each", |args| law(args, "binomial-each")),
    ("sampler/multinomial", |args| law(args, "multinomial")),
    ("sampler/geometric", |args| law(args, "geometric")),
    ("sampler/negative-binomial", |args| law(args, "negative-binomial")),
];

fn law(args: &Args, name: &str) -> Result<String> {
    let (digits, period) = args.pick((6, 24), (9, 750));
    let cases = cases::all()?;
    let tests = cases.par_iter().enumerate().filter(|(_, case)| case.law == name).map(|(index, case)| {
        let rng = Wide2Rng::new(args.seed).child(index as u64);
        Ok((case.name(), test(case, rng, 10_usize.pow(digits), period)?))
    });
    let mut scores = Scores::default();
    for (name, [right, wrong]) in tests.collect::<Result<Vec<_>>>()? {
        scores.add(&name, right, wrong)?;
    }
    scores.summary(digits)
}

/// The scores of the sampler, and of one that moves a value in every `period` up to its neighbour, if that is larger.
/// Where nearly all values are equal, it does so more often, as it must to differ at all.
fn test(case: &Case, mut rng: Wide2Rng, total: usize, period: usize) -> Result<[f64; 2]> {
    let variety = 1.0 - case.probabilities.iter().map(|p| p * p).sum::<f64>();
    let period = ((period as f64 * variety.sqrt()) as usize).max(2);
    let mut counts = vec![0_u64; case.probabilities.len()];
    let mut moves = vec![0_i64; counts.len()];
    let (mut done, mut next) = (0, 0);
    while done < total {
        let cells = case.sample(&mut rng)?;
        for &cell in &cells {
            counts[usize::from(cell)] += 1;
        }
        while next < done + cells.len() {
            let (cell, neighbour) = (cells[next - done], cells[(next - done + 1) % cells.len()]);
            moves[usize::from(cell)] -= 1;
            moves[usize::from(cell.max(neighbour))] += 1;
            next += period;
        }
        done += cells.len();
    }
    let wrong: Vec<u64> =
        counts.iter().zip(moves).map(|(count, moved)| count.wrapping_add_signed(moved)).collect();
    Ok([counts, wrong].map(|counts| score::fit(&counts, &case.probabilities)))
}
