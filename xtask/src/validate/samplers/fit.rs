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
    ("sampler/slices/lognormal-each", |args| with_slices(args, "lognormal-each")),
    ("sampler/slices/gamma-each", |args| with_slices(args, "gamma-each")),
    ("sampler/slices/chi-squared-each", |args| with_slices(args, "chi-squared-each")),
    ("sampler/slices/beta-each", |args| with_slices(args, "beta-each")),
    ("sampler/slices/student-t-each", |args| with_slices(args, "student-t-each")),
    ("sampler/slices/noncentral-chi-squared", |args| with_slices(args, "noncentral-chi-squared")),
    ("sampler/slices/dirichlet", |args| with_slices(args, "dirichlet")),
    ("sampler/slices/binomial-each", |args| with_slices(args, "binomial-each")),
    ("sampler/slices/multinomial", |args| with_slices(args, "multinomial")),
    ("sampler/slices/geometric", |args| with_slices(args, "geometric")),
    ("sampler/slices/negative-binomial", |args| with_slices(args, "negative-binomial")),
    ("sampler/slices/laplace", |args| with_slices(args, "laplace")),
    ("sampler/slices/logistic", |args| with_slices(args, "logistic")),
    ("sampler/slices/cauchy", |args| with_slices(args, "cauchy")),
    ("sampler/slices/rayleigh", |args| with_slices(args, "rayleigh")),
    ("sampler/slices/weibull", |args| with_slices(args, "weibull")),
    ("sampler/slices/pareto", |args| with_slices(args, "pareto")),
    ("sampler/slices/power", |args| with_slices(args, "power")),
    ("sampler/slices/triangular", |args| with_slices(args, "triangular")),
    ("sampler/slices/wald", |args| with_slices(args, "wald")),
    ("sampler/slices/von-mises", |args| with_slices(args, "von-mises")),
    ("sampler/slices/f", |args| with_slices(args, "f")),
    ("sampler/slices/noncentral-f", |args| with_slices(args, "noncentral-f")),
    ("sampler/slices/zipf", |args| with_slices(args, "zipf")),
    ("sampler/slices/log-series", |args| with_slices(args, "log-series")),
    ("sampler/slices/hypergeometric", |args| with_slices(args, "hypergeometric")),
    ("sampler/slices/multivariate-hypergeometric", |args| with_slices(args, "multivariate-hypergeometric")),
];

fn law(args: &Args, name: &str) -> Result<String> {
    count(args, name, args.pick((6, 24), (9, 750)))
}

fn with_slices(args: &Args, name: &str) -> Result<String> {
    count(args, name, args.pick((6, 24), (8, 240)))
}

/// Counts 10^`digits` values for each case. The planted fault changes one value in `period`.
fn count(args: &Args, name: &str, (digits, period): (u32, usize)) -> Result<String> {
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
