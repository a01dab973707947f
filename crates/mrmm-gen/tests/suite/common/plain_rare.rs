//! The samplers of `formulas.rs` as textbooks give them, one value at a time and with `libm`.

use std::collections::VecDeque;
use std::f64::consts::{PI, TAU};

use libm::{cos, exp, expm1, floor, lgamma, log, log1p, pow, sqrt, tan};
use mrmm_gen::rand_core::Rng;

use super::plain::{normals, uniforms, words};
use super::plain_each::{batches, geometric, lower, raised};

/// A function of a uniform value, its word and a parameter.
pub fn by_word<P>(rng: &mut impl Rng, parameters: &[P], value: impl Fn(f64, u64, &P) -> f64) -> Vec<f64> {
    let words = words(rng, parameters.len());
    words
        .into_iter()
        .zip(parameters)
        .map(|(word, p)| value(((word >> 12) as f64 + 0.5) / pow(2.0, 52.0), word, p))
        .collect()
}

pub fn signed(word: u64, value: f64) -> f64 {
    if word % 2 == 1 { -value } else { value }
}

pub fn cauchy(u: f64, word: u64) -> f64 {
    signed(word, pow(tan(u * PI / 4.0), if word & 2 == 0 { 1.0 } else { -1.0 }))
}

pub fn triangular(u: f64, [left, mode, right]: [f64; 3]) -> f64 {
    if u < (mode - left) / (right - left) {
        left + sqrt(u * (right - left) * (mode - left))
    } else {
        right - sqrt((1.0 - u) * (right - left) * (right - mode))
    }
}

pub fn wald(rng: &mut impl Rng, pairs: &[(f64, f64)]) -> Vec<f64> {
    batches(pairs, |pairs| {
        let draws = uniforms(rng, pairs.len()).into_iter().zip(normals(rng, pairs.len()));
        let value = |((u, z), &(mean, scale)): ((f64, f64), &(f64, f64))| {
            let y = mean * z * z;
            let larger = mean + mean / (2.0 * scale) * (y + sqrt(4.0 * scale * y + y * y));
            if u < mean / (mean + larger) { larger } else { mean * mean / larger }
        };
        draws.zip(pairs).map(value).collect()
    })
}

/// Each triple is the two degrees of freedom, and a noncentrality. For noncentral values, the first is above 1.
pub fn f(rng: &mut impl Rng, triples: &[[f64; 3]], is_central: bool) -> Vec<f64> {
    batches(triples, |triples| {
        let lost = if is_central { 0.0 } else { 1.0 };
        let mut above: Vec<f64> = triples.iter().map(|triple| (triple[0] - lost) / 2.0).collect();
        let below: Vec<f64> = triples.iter().map(|triple| triple[1] / 2.0).collect();
        let mut x = raised(rng, &above);
        if !is_central {
            if above.iter().any(|&shape| shape < 1.0) {
                lower(rng, &mut x, &above);
            }
            for ((x, z), triple) in x.iter_mut().zip(normals(rng, triples.len())).zip(triples) {
                *x += pow(z + sqrt(triple[2]), 2.0) / 2.0;
            }
            above.fill(1.0);
        }
        let mut y = raised(rng, &below);
        if above.iter().chain(&below).any(|&shape| shape < 1.0) {
            lower(rng, &mut x, &above);
            lower(rng, &mut y, &below);
        }
        x.iter().zip(y).zip(triples).map(|((x, y), triple)| (x / triple[0]) / (y / triple[1])).collect()
    })
}

/// Rounds of candidates for the parameters that have no value yet. A candidate has two uniform values, and perhaps a normal.
fn rounds<T: Copy + Default>(
    rng: &mut impl Rng,
    parameters: &[f64],
    has_normal: bool,
    candidate: impl Fn(f64, [f64; 3]) -> Option<T>,
) -> Vec<T> {
    let (mut values, mut pending) =
        (vec![T::default(); parameters.len()], Vec::from_iter(0..parameters.len()));
    while !pending.is_empty() {
        let (u, v) = (uniforms(rng, pending.len()), uniforms(rng, pending.len()));
        let z = if has_normal { normals(rng, pending.len()) } else { u.clone() };
        let mut draws = (0..pending.len()).map(|row| [u[row], v[row], z[row]]);
        pending.retain(|&k| {
            candidate(parameters[k], draws.next().unwrap()).map(|value| values[k] = value).is_none()
        });
    }
    values
}

pub fn von_mises(rng: &mut impl Rng, mode: f64, concentrations: &[f64]) -> Vec<f64> {
    let candidate = |k: f64, [u, v, z]: [f64; 3]| {
        let (angle, hat) =
            if k < 0.5 { (PI * (2.0 * u - 1.0), 1.0) } else { (PI * z / sqrt(4.0 * k), exp(-z * z / 2.0)) };
        (angle.abs() <= PI && v * hat < exp(k * (cos(angle) - 1.0)))
            .then(|| (mode + angle + PI).rem_euclid(TAU) - PI)
    };
    batches(concentrations, |concentrations| rounds(rng, concentrations, true, candidate))
}

/// For exponents whose counts stay below 2^36.
pub fn zipf(rng: &mut impl Rng, exponents: &[f64]) -> Vec<u64> {
    let candidate = |a: f64, [u, v, _]: [f64; 3]| {
        let k = floor(pow(1.0 - u * (1.0 - pow(2.0, 63.0 * (1.0 - a))), 1.0 / (1.0 - a)));
        let factor = |k: f64| -k * expm1((1.0 - a) * log1p(1.0 / k));
        (v * factor(k) <= factor(1.0)).then_some(k as u64)
    };
    batches(exponents, |exponents| rounds(rng, exponents, false, candidate))
}

pub fn log_series(rng: &mut impl Rng, probabilities: &[f64]) -> Vec<u64> {
    batches(probabilities, |probabilities| {
        let successes = by_word(rng, probabilities, |u, _, p| pow(1.0 - p, u));
        geometric(rng, &successes)
    })
}

/// The hypergeometric counts of one batch. `spare` holds the uniform values that are left of the last `refill`.
fn urns(rng: &mut impl Rng, spare: &mut VecDeque<f64>, refill: usize, urns: &[[u64; 3]]) -> Vec<u64> {
    let reduced = |&[good, bad, drawn]: &[u64; 3]| {
        let (rarer, fewer) = (good.min(bad), drawn.min(good + bad - drawn));
        [rarer.min(fewer), rarer.max(fewer), good + bad].map(|count| count as f64)
    };
    let most = urns.iter().map(|urn| reduced(urn)[0]).fold(0.0, f64::max);
    let alone: f64 =
        urns.iter().map(|urn| reduced(urn)[0]).map(|few| if few <= 12.0 { 3.0 * few } else { 110.0 }).sum();
    let together: Option<Vec<Vec<f64>>> = (most * (urns.len() as f64 + 48.0) <= alone)
        .then(|| (0..most as u32).map(|_| uniforms(rng, urns.len())).collect());
    let count = |(row, urn): (usize, &[u64; 3])| {
        let ([good, bad, drawn], [few, many, total]) = (*urn, reduced(urn));
        let mut next = || {
            if spare.is_empty() {
                spare.extend(uniforms(rng, refill));
            }
            spare.pop_front().unwrap()
        };
        let cost = |k: f64| {
            [k, few - k, many - k, total - many - few + k].map(|cell| lgamma(cell + 1.0)).iter().sum::<f64>()
        };
        let found = if few <= 12.0 || together.is_some() {
            (0..few as usize).fold(0.0, |found, k| {
                let u = together.as_ref().map_or_else(&mut next, |rounds| rounds[k][row]);
                found + f64::from(u < (many - found) / (total - k as f64))
            })
        } else {
            let variance = few * many * (total - many) * (total - few) / (total * total * (total - 1.0));
            let width = sqrt(8.0 / exp(1.0) * (variance + 0.5)) + 3.0 - sqrt(12.0 / exp(1.0));
            let mode = floor((few + 1.0) * (many + 1.0) / (total + 2.0));
            loop {
                let (u, v) = (next(), next());
                let k = floor(few * many / total + 0.5 + width * (v - 0.5) / u);
                if (0.0..=few).contains(&k) && 2.0 * log(u) <= cost(mode) - cost(k) {
                    break k;
                }
            }
        } as u64;
        let found = if good + bad - drawn < drawn { good.min(bad) - found } else { found };
        if bad < good { drawn - found } else { found }
    };
    urns.iter().enumerate().map(count).collect()
}

fn refill(length: usize) -> usize {
    if length < 16 { 4 } else { 64 }
}

pub fn hypergeometric(rng: &mut impl Rng, all: &[[u64; 3]]) -> Vec<u64> {
    let mut spare = VecDeque::new();
    batches(all, |batch| urns(rng, &mut spare, refill(all.len()), batch))
}

pub fn multivariate_hypergeometric(rng: &mut impl Rng, colours: &[u64], draws: u64, rows: usize) -> Vec<u64> {
    let mut spare = VecDeque::new();
    batches(&vec![draws; rows], |draws| {
        let mut found = vec![Vec::new(); draws.len()];
        for (index, &colour) in colours.iter().enumerate() {
            let urn = |row: &Vec<u64>| {
                [colour, colours[index + 1..].iter().sum(), draws[0] - row.iter().sum::<u64>()]
            };
            let counts = urns(
                rng,
                &mut spare,
                refill(rows * colours.len()),
                &found.iter().map(urn).collect::<Vec<_>>(),
            );
            found.iter_mut().zip(counts).for_each(|(row, count)| row.push(count));
        }
        found.concat()
    })
}
