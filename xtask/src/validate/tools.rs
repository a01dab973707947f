//! What several claims need.

use std::collections::HashMap;

use anyhow::{Context, Result};
use gf_poly::{Complexity, Field};
use horner_mrmm::{Matrix, MatrixMrmm, Recurrence, Vector};
use mrmm_gen::rand_core::Rng;
use mrmm_gen::{AnyDesign, Backend, Mrmm, Output, Wide2Rng, Word};

/// (q, m, n) with few enough states to walk through.
pub const SMALL: [(u64, usize, usize); 9] =
    [(2, 1, 5), (2, 2, 2), (2, 2, 3), (2, 3, 2), (3, 2, 2), (3, 1, 3), (4, 2, 2), (5, 2, 1), (9, 1, 2)];

/// `count` recurrences of each small shape, with uniformly random matrices.
pub fn random_recurrences(count: usize, rng: &mut Wide2Rng) -> Result<Vec<MatrixMrmm>> {
    let mut all = Vec::new();
    for (q, m, n) in SMALL {
        let field = Field::new(q)?;
        for _ in 0..count {
            let matrices = (0..n).map(|_| Matrix::from_fn(&field, m, |_, _| field.random(rng)));
            all.push(MatrixMrmm::new(matrices.collect::<Result<_, _>>()?)?);
        }
    }
    Ok(all)
}

pub fn flat(state: &[Vector]) -> Result<Vector> {
    Ok(Vector::from_coordinates(
        state[0].field(),
        &state.iter().flat_map(Vector::coordinates).collect::<Vec<u64>>(),
    )?)
}

/// The preperiod and the period of a state, by walking.
pub fn walk(recurrence: &impl Recurrence, mut state: Vec<Vector>) -> Result<(u64, u64)> {
    let mut seen = HashMap::new();
    let mut time = 0;
    loop {
        if let Some(first) = seen.insert(flat(&state)?.to_u128().context("too many states")?, time) {
            return Ok((first, time - first));
        }
        recurrence.step(&mut state)?;
        time += 1;
    }
}

/// The linear complexity of coordinate `k`.
pub fn coordinate_complexity(words: &[Vector], k: usize) -> Result<usize> {
    let terms: Vec<u64> = words.iter().filter_map(|word| word.coordinates().nth(k)).collect();
    Ok(Complexity::of(words[0].field(), &terms)?.value())
}

pub fn numbers(words: impl Iterator<Item = Vector>, count: usize) -> Vec<u128> {
    words.take(count).filter_map(|word| word.to_u128()).collect()
}

/// The next `count` words, read in pieces of many lengths.
pub fn output<D: AnyDesign, O: Output<D>>(rng: &mut Mrmm<D, O>, count: usize) -> Vec<u128> {
    let size = D::Word::BITS / 8;
    let mut bytes = vec![0; count * size];
    let mut rest = &mut bytes[..];
    let mut piece = 1;
    while let Some(head) = rest.split_off_mut(..piece.min(rest.len())).filter(|head| !head.is_empty()) {
        rng.fill_bytes(head);
        piece = 3 * piece + 2;
    }
    bytes
        .chunks(size)
        .map(|word| word.iter().rev().fold(0, |sum, &byte| (sum << 8) | u128::from(byte)))
        .collect()
}

pub fn backend_names() -> String {
    Backend::available().map(Backend::name).collect::<Vec<_>>().join(", ")
}

/// The number of values that equal an earlier one.
pub fn repeats(mut values: Vec<u64>) -> usize {
    values.sort_unstable();
    values.windows(2).filter(|pair| pair[0] == pair[1]).count()
}

/// Chi-squared for cells of a count and its expected value, and that in standard deviations.
pub fn chi_squared_score(cells: &[(u64, f64)]) -> (f64, f64) {
    let chi: f64 = cells.iter().map(|&(found, mean)| (found as f64 - mean).powi(2) / mean).sum();
    (chi, deviations(chi, cells.len() as f64 - 1.0))
}

/// Chi-squared in standard deviations: by Wilson and Hilferty, the cube root of its share for each degree of freedom is
/// nearly normal.
pub fn deviations(chi: f64, freedom: f64) -> f64 {
    let variance = 2.0 / (9.0 * freedom);
    ((chi / freedom).cbrt() - 1.0 + variance) / variance.sqrt()
}
