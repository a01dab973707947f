//! The samplers of `simulation.rs` as their papers give them: one value at a time, with `libm`, and with no
//! squeeze, table or guide. They share with the fast ones only the order in which words are drawn.

use libm::{exp, lgamma, log, pow, sqrt};
use mrmm_gen::FillExt;
use mrmm_gen::rand_core::Rng;

use super::bytes;
use super::script::filled;

pub fn words(rng: &mut impl Rng, count: usize) -> Vec<u64> {
    bytes(rng, 8 * count).as_chunks().0.iter().map(|word| u64::from_le_bytes(*word)).collect()
}

pub fn uniforms(rng: &mut impl Rng, count: usize) -> Vec<f64> {
    words(rng, count).iter().map(|word| ((word >> 12) as f64 + 0.5) / pow(2.0, 52.0)).collect()
}

pub fn normals(rng: &mut impl Rng, count: usize) -> Vec<f64> {
    filled(count, |out| rng.fill_normal(out))
}

fn batches<T>(length: usize, mut batch: impl FnMut(usize) -> Vec<T>) -> Vec<T> {
    let mut values = Vec::new();
    while values.len() < length {
        let wanted = length - values.len();
        values.extend(batch((wanted + wanted / 8 + 2).next_multiple_of(4).min(256)).into_iter().take(wanted));
    }
    values
}

pub fn lognormal(rng: &mut impl Rng, length: usize, mean: f64, deviation: f64) -> Vec<f64> {
    normals(rng, length).iter().map(|z| exp(mean + deviation * z)).collect()
}

pub fn gumbel(rng: &mut impl Rng, length: usize, location: f64, scale: f64) -> Vec<f64> {
    uniforms(rng, length).iter().map(|&u| location - scale * log(-log(u))).collect()
}

fn marsaglia_tsang(rng: &mut impl Rng, rows: usize, shape: f64) -> Vec<f64> {
    let d = if shape < 1.0 { shape + 1.0 } else { shape } - 1.0 / 3.0;
    let candidates = normals(rng, rows).into_iter().zip(uniforms(rng, rows));
    let accepted = candidates.filter_map(|(z, u)| {
        let v = pow(1.0 + z / sqrt(9.0 * d), 3.0);
        (v > 0.0 && log(u) < z * z / 2.0 + d * (1.0 - v + log(v))).then_some(d * v)
    });
    accepted.collect()
}

fn lower(rng: &mut impl Rng, values: &mut [f64], shape: f64) {
    for (u, value) in uniforms(rng, values.len()).into_iter().zip(values) {
        *value *= if shape < 1.0 { pow(u, 1.0 / shape) } else { 1.0 };
    }
}

pub fn gamma(rng: &mut impl Rng, length: usize, shape: f64, scale: f64) -> Vec<f64> {
    batches(length, |rows| {
        let mut values = marsaglia_tsang(rng, rows, shape);
        if shape < 1.0 {
            lower(rng, &mut values, shape);
        }
        values.iter().map(|value| value * scale).collect()
    })
}

pub fn beta(rng: &mut impl Rng, length: usize, a: f64, b: f64) -> Vec<f64> {
    batches(length, |rows| {
        let (mut x, mut y) = (marsaglia_tsang(rng, rows, a), marsaglia_tsang(rng, rows, b));
        let both = x.len().min(y.len());
        if a.min(b) < 1.0 {
            lower(rng, &mut x[..both], a);
            lower(rng, &mut y[..both], b);
        }
        x.iter().zip(y).map(|(x, y)| x / (x + y)).collect()
    })
}

pub fn student_t(rng: &mut impl Rng, length: usize, degrees: f64) -> Vec<f64> {
    batches(length, |rows| {
        let mut gammas = marsaglia_tsang(rng, rows, degrees / 2.0);
        let normals = normals(rng, gammas.len());
        if degrees < 2.0 {
            lower(rng, &mut gammas, degrees / 2.0);
        }
        normals.iter().zip(gammas).map(|(z, g)| z / sqrt(2.0 * g / degrees)).collect()
    })
}

#[derive(Clone, Copy)]
pub enum Law {
    Poisson(f64),
    /// With a probability of at most a half.
    Binomial(f64, f64),
}

impl Law {
    fn probability(self, k: f64) -> f64 {
        match self {
            _ if k < 0.0 => 0.0,
            Self::Poisson(0.0) => (k == 0.0).into(),
            Self::Poisson(mean) => exp(k * log(mean) - mean - lgamma(k + 1.0)),
            Self::Binomial(n, _) if k > n => 0.0,
            Self::Binomial(n, p) => exp(lgamma(n + 1.0) - lgamma(k + 1.0) - lgamma(n - k + 1.0)
                + k * log(p)
                + (n - k) * log(1.0 - p)),
        }
    }

    /// The mean, the variance and the probability of success.
    fn moments(self) -> (f64, f64, f64) {
        match self {
            Self::Poisson(mean) => (mean, mean, 0.0),
            Self::Binomial(n, p) => (n * p, n * p * (1.0 - p), p),
        }
    }

    pub fn invert(self, mut u: f64) -> u64 {
        let found = (0..100_000).find(|&k| {
            u -= self.probability(k as f64);
            u < 0.0
        });
        found.unwrap()
    }

    pub fn hormann(self, u: f64, v: f64) -> Option<u64> {
        let (mean, variance, p) = self.moments();
        let b = 1.15 + 2.53 * sqrt(variance);
        let a = -0.0873 + 0.0248 * b + 0.01 * p;
        let (u, us) = (u - 0.5, 0.5 - (u - 0.5).abs());
        let k = ((2.0 * a / us + b) * u + mean + 0.5).floor();
        (v * (1.13 + 1.4 / b) / (a / (us * us) + b) < self.probability(k)).then_some(k as u64)
    }

    pub fn fill(self, rng: &mut impl Rng, length: usize) -> Vec<u64> {
        let variance = self.moments().1;
        if variance < 64.0 || (variance <= 512.0 && length >= 256) {
            return uniforms(rng, length).into_iter().map(|u| self.invert(u)).collect();
        }
        batches(length, |rows| {
            let candidates = uniforms(rng, rows).into_iter().zip(uniforms(rng, rows));
            candidates.filter_map(|(u, v)| self.hormann(u, v)).collect()
        })
    }
}

pub fn poisson_each(rng: &mut impl Rng, means: &[f64]) -> Vec<u64> {
    let mut counts = vec![0; means.len()];
    for (counts, means) in counts.chunks_mut(256).zip(means.chunks(256)) {
        let (small, mut large): (Vec<usize>, Vec<usize>) = (0..means.len()).partition(|&k| means[k] < 64.0);
        for (u, k) in uniforms(rng, small.len()).into_iter().zip(small) {
            counts[k] = Law::Poisson(means[k]).invert(1.0 - u);
        }
        while !large.is_empty() {
            let mut candidates = uniforms(rng, large.len()).into_iter().zip(uniforms(rng, large.len()));
            large.retain(|&k| {
                let (u, v) = candidates.next().unwrap();
                Law::Poisson(means[k]).hormann(u, v).map(|count| counts[k] = count).is_none()
            });
        }
    }
    counts
}

/// The index below `bound` that a word of 4 bytes names, unless it is one of the surplus words.
pub fn index(word: &[u8], bound: u64) -> Option<usize> {
    let product = u64::from(u32::from_le_bytes(word.try_into().unwrap())) * bound;
    (product % (1 << 32) < (1 << 32) / bound * bound).then_some((product >> 32) as usize)
}

/// The last `count` values of a shuffle of 0 to `population` - 1.
pub fn shuffle(rng: &mut impl Rng, population: usize, count: usize) -> Vec<u64> {
    let mut values: Vec<u64> = (0..population as u64).collect();
    let places: Vec<usize> = (1..population).rev().take(count).collect();
    for places in places.chunks(512) {
        for (word, &place) in bytes(rng, 4 * places.len()).chunks(4).zip(places) {
            let mut other = index(word, place as u64 + 1);
            while other.is_none() {
                other = index(&bytes(rng, 4), place as u64 + 1);
            }
            values.swap(place, other.unwrap());
        }
    }
    values.split_off(population - count)
}

pub fn distinct(rng: &mut impl Rng, length: usize, population: u64) -> Vec<u64> {
    if population <= 4 * length as u64 {
        return shuffle(rng, population as usize, length);
    }
    let mut values = Vec::new();
    while values.len() < length {
        let value = filled(1, |out| rng.fill_range(out, 0..population).unwrap())[0];
        if !values.contains(&value) {
            values.push(value);
        }
    }
    values
}
