//! The samplers that take slices of parameters, as [`plain`](super::plain) has the others.

use libm::{exp, log, log1p, pow, sqrt};
use mrmm_gen::rand_core::Rng;

use super::bytes;
use super::plain::{Law, index, normals, poisson_each, uniforms, words};

const BATCH: usize = 256;

pub fn batches<P, T>(parameters: &[P], batch: impl FnMut(&[P]) -> Vec<T>) -> Vec<T> {
    parameters.chunks(BATCH).flat_map(batch).collect()
}

/// Gamma values of each shape, or of that plus 1 if it is below 1.
pub fn raised(rng: &mut impl Rng, shapes: &[f64]) -> Vec<f64> {
    let (mut values, mut pending) = (vec![0.0; shapes.len()], Vec::from_iter(0..shapes.len()));
    while !pending.is_empty() {
        let mut candidates = normals(rng, pending.len()).into_iter().zip(uniforms(rng, pending.len()));
        pending.retain(|&k| {
            let (z, u) = candidates.next().unwrap();
            let d = if shapes[k] < 1.0 { shapes[k] + 1.0 } else { shapes[k] } - 1.0 / 3.0;
            let v = pow(1.0 + z / sqrt(9.0 * d), 3.0);
            values[k] = d * v;
            !(v > 0.0 && log(u) < z * z / 2.0 + d * (1.0 - v + log(v)))
        });
    }
    values
}

pub fn lower(rng: &mut impl Rng, values: &mut [f64], shapes: &[f64]) {
    for ((u, value), &shape) in uniforms(rng, values.len()).into_iter().zip(values).zip(shapes) {
        *value *= if shape < 1.0 { pow(u, 1.0 / shape) } else { 1.0 };
    }
}

fn has_small(shapes: &[f64]) -> bool {
    shapes.iter().any(|&shape| shape < 1.0)
}

pub fn gamma(rng: &mut impl Rng, shapes: &[f64]) -> Vec<f64> {
    batches(shapes, |shapes| {
        let mut values = raised(rng, shapes);
        if has_small(shapes) {
            lower(rng, &mut values, shapes);
        }
        values
    })
}

pub fn beta(rng: &mut impl Rng, a: &[f64], b: &[f64]) -> Vec<f64> {
    let batch = |(a, b): (&[f64], &[f64])| {
        let (mut x, mut y) = (raised(rng, a), raised(rng, b));
        if has_small(a) || has_small(b) {
            lower(rng, &mut x, a);
            lower(rng, &mut y, b);
        }
        x.into_iter().zip(y).map(|(x, y)| x / (x + y))
    };
    a.chunks(BATCH).zip(b.chunks(BATCH)).flat_map(batch).collect()
}

pub fn lognormal(rng: &mut impl Rng, means: &[f64], deviations: &[f64]) -> Vec<f64> {
    normals(rng, means.len()).iter().zip(means).zip(deviations).map(|((z, m), s)| exp(m + s * z)).collect()
}

pub fn student_t(rng: &mut impl Rng, degrees: &[f64]) -> Vec<f64> {
    batches(degrees, |degrees| {
        let shapes: Vec<f64> = degrees.iter().map(|k| k / 2.0).collect();
        let (mut gammas, normals) = (raised(rng, &shapes), normals(rng, shapes.len()));
        if has_small(&shapes) {
            lower(rng, &mut gammas, &shapes);
        }
        (0..shapes.len()).map(|k| normals[k] / sqrt(gammas[k] / shapes[k])).collect()
    })
}

pub fn noncentral_chi_squared(rng: &mut impl Rng, pairs: &[(f64, f64)]) -> Vec<f64> {
    batches(pairs, |pairs| {
        let means: Vec<f64> = pairs.iter().map(|&(k, c)| if k > 1.0 { 0.0 } else { c / 2.0 }).collect();
        let counts = if pairs.iter().all(|pair| pair.0 > 1.0) {
            vec![0; pairs.len()]
        } else {
            poisson_each(rng, &means)
        };
        let shape = |(&(k, _), count): (&(f64, f64), u64)| {
            if k > 1.0 { (k - 1.0) / 2.0 } else { k / 2.0 + count as f64 }
        };
        let gammas = gamma(rng, &pairs.iter().zip(counts).map(shape).collect::<Vec<f64>>());
        let squares = normals(rng, pairs.len()).into_iter().zip(pairs);
        let squares = squares.map(|(z, &(k, c))| if k > 1.0 { pow(z + sqrt(c), 2.0) } else { 0.0 });
        squares.zip(gammas).map(|(square, g)| square + 2.0 * g).collect()
    })
}

pub fn dirichlet(rng: &mut impl Rng, rows: usize, alphas: &[f64]) -> Vec<f64> {
    let gammas = batches(&alphas.repeat(rows), |shapes| {
        if alphas.iter().all(|&alpha| alpha == 1.0) {
            return uniforms(rng, shapes.len()).iter().map(|&u| -log(u)).collect();
        }
        let mut values = raised(rng, shapes);
        if has_small(alphas) {
            lower(rng, &mut values, shapes);
        }
        values
    });
    let shares = gammas.chunks(alphas.len()).flat_map(|row| {
        let sum: f64 = row.iter().sum();
        row.iter().map(move |value| value / sum)
    });
    shares.collect()
}

pub fn binomial(rng: &mut impl Rng, pairs: &[(u64, f64)]) -> Vec<u64> {
    batches(pairs, |pairs| {
        let law = |k: usize| Law::Binomial(pairs[k].0 as f64, pairs[k].1.min(1.0 - pairs[k].1));
        let variance = |k: usize| pairs[k].0 as f64 * pairs[k].1 * (1.0 - pairs[k].1);
        let (small, mut large): (Vec<usize>, Vec<usize>) =
            (0..pairs.len()).partition(|&k| variance(k) < 64.0);
        let mut counts = vec![0; pairs.len()];
        for (u, k) in uniforms(rng, small.len()).into_iter().zip(small) {
            counts[k] = if variance(k) == 0.0 { 0 } else { law(k).invert(1.0 - u) };
        }
        while !large.is_empty() {
            let mut candidates = uniforms(rng, large.len()).into_iter().zip(uniforms(rng, large.len()));
            large.retain(|&k| {
                let (u, v) = candidates.next().unwrap();
                law(k).hormann(u, v).map(|count| counts[k] = count).is_none()
            });
        }
        counts.iter().zip(pairs).map(|(&count, &(n, p))| if p > 0.5 { n - count } else { count }).collect()
    })
}

/// One row of probabilities for each number of trials.
pub fn multinomial(rng: &mut impl Rng, trials: &[u64], probabilities: &[f64]) -> Vec<u64> {
    let width = probabilities.len() / trials.len();
    let (mut counts, together) = (vec![0; probabilities.len()], (4096 / width).max(1));
    for first in (0..trials.len()).step_by(together) {
        // Each is a range of places, with its trials.
        let rows = first..trials.len().min(first + together);
        let mut ranges: Vec<(usize, usize, u64)> =
            rows.map(|row| (row * width, (row + 1) * width, trials[row])).collect();
        let mut half = width.next_power_of_two() / 2;
        while half > 0 {
            let is_divided = |&(start, end, n): &(usize, usize, u64)| end - start > half && n > 0;
            let weight = |start: usize, end: usize| probabilities[start..end].iter().sum::<f64>();
            let share = |&(start, end, n): &(usize, usize, u64)| {
                (n, weight(start, start + half) / weight(start, end))
            };
            let pairs: Vec<(u64, f64)> = ranges.iter().filter(|range| is_divided(range)).map(share).collect();
            let mut firsts = binomial(rng, &pairs).into_iter();
            let halves = ranges.iter().flat_map(|range @ &(start, end, n)| match is_divided(range) {
                true => {
                    firsts.next().map(|k| vec![(start, start + half, k), (start + half, end, n - k)]).unwrap()
                }
                false => vec![*range],
            });
            (ranges, half) = (halves.collect(), half / 2);
        }
        for (start, _, n) in ranges {
            counts[start] = n;
        }
    }
    counts
}

pub fn geometric(rng: &mut impl Rng, probabilities: &[f64]) -> Vec<u64> {
    batches(probabilities, |probabilities| {
        let counts = uniforms(rng, probabilities.len()).into_iter().zip(probabilities).map(|(u, p)| {
            let rate = -log1p(-p);
            if rate >= pow(2.0, -16.0) {
                return 1 + (-log(u) / rate) as u64;
            }
            let block = ((pow(2.0, -15.0) / rate) as u64).next_power_of_two();
            loop {
                let (low, v) = (words(rng, 1)[0] % block, uniforms(rng, 1)[0]);
                if v < exp(-rate * low as f64) {
                    return 1 + (-log(u) / (rate * block as f64)) as u64 * block + low;
                }
            }
        });
        counts.collect()
    })
}

pub fn negative_binomial(rng: &mut impl Rng, pairs: &[(f64, f64)]) -> Vec<u64> {
    batches(pairs, |pairs| {
        let gammas = gamma(rng, &pairs.iter().map(|pair| pair.0).collect::<Vec<f64>>());
        poisson_each(
            rng,
            &gammas.iter().zip(pairs).map(|(g, (_, p))| g * (1.0 - p) / p).collect::<Vec<f64>>(),
        )
    })
}

pub fn below(rng: &mut impl Rng, bounds: &[u64]) -> Vec<u64> {
    let size = if bounds.iter().all(|&bound| bound <= 1 << 26) { 4 } else { 8 };
    let value = |word: &[u8], bound: u64| match word.try_into() {
        Ok(long) => {
            let (product, bound) =
                (u128::from(u64::from_le_bytes(long)) * u128::from(bound), u128::from(bound));
            (product % (1 << 64) < (1 << 64) / bound * bound).then_some((product >> 64) as u64)
        }
        Err(_) => index(word, bound).map(|index| index as u64),
    };
    let mut values = Vec::new();
    for bounds in bounds.chunks(2048 / size) {
        for (word, &bound) in bytes(rng, size * bounds.len()).chunks(size).zip(bounds) {
            let mut found = value(word, bound);
            while found.is_none() {
                found = value(&bytes(rng, size), bound);
            }
            values.push(found.unwrap());
        }
    }
    values
}
