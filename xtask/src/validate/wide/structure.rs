//! Statistical tests aimed at the wide register's own structure. Each gives its worst score in standard deviations.

use std::array;

use super::model::{Shape, WIDE2, Word, product};
use super::ones::Ones;
use crate::validate::tools::chi_squared_score;

/// Outputs to test, and how many.
pub type Test = fn(&mut dyn Iterator<Item = Word>, usize) -> f64;

/// out\[i+4\] XOR P(out\[i\]) XOR R(out\[i+1\]), which would be zero without the output function.
fn residuals(outputs: &mut dyn Iterator<Item = Word>) -> impl Iterator<Item = Word> {
    let mut last: [Word; 4] = array::from_fn(|_| outputs.next().unwrap_or_default());
    outputs.map(move |newest| {
        let expected = WIDE2.feedback(&last[0], &last[1]);
        last = [last[1], last[2], last[3], newest];
        array::from_fn(|k| newest[k] ^ expected[k])
    })
}

pub fn residual_bits(outputs: &mut dyn Iterator<Item = Word>, steps: usize) -> f64 {
    let mut ones = Ones::NONE;
    for residual in residuals(outputs).take(steps) {
        ones.add(&residual);
    }
    ones.worst()
}

/// The same for the relations of 4, 8, 12 and 16 steps, which the recurrence gives when it is put into itself. A bit
/// of the longest draws on up to 16 words.
pub fn long_residual_bits(outputs: &mut dyn Iterator<Item = Word>, steps: usize) -> f64 {
    let mut ones = [Ones::NONE; 4];
    let mut window: Vec<Word> = Vec::new();
    for _ in 0..steps.div_ceil(1024) {
        window.drain(..window.len().saturating_sub(16));
        window.extend((&mut *outputs).take(1024));
        let mut predicted = window.clone();
        for (depth, ones) in (1..).zip(&mut ones) {
            predicted = predicted.windows(2).map(|pair| WIDE2.feedback(&pair[0], &pair[1])).collect();
            for (found, expected) in window[4 * depth..].iter().zip(&predicted).take(window.len() - 16) {
                ones.add(&array::from_fn(|k| found[k] ^ expected[k]));
            }
        }
    }
    ones.into_iter().map(Ones::worst).fold(0.0, f64::max)
}

/// Each lane's Hamming weights against the binomial law, by chi-squared on the weights 20 or less, 21, ..., 44 or more.
pub fn residual_weights(outputs: &mut dyn Iterator<Item = Word>, steps: usize) -> f64 {
    let cell = |weight: u32| weight.clamp(20, 44) as usize - 20;
    let mut counts = [[0_u64; 25]; 8];
    for residual in residuals(outputs).take(steps) {
        for (counts, lane) in counts.iter_mut().zip(residual) {
            counts[cell(lane.count_ones())] += 1;
        }
    }
    let mut expected = [0.0; 25];
    let mut share = steps as f64 / 2_f64.powi(64);
    for weight in 0..=64 {
        expected[cell(weight)] += share;
        share *= f64::from(64 - weight) / f64::from(weight + 1);
    }
    let score =
        |counts: &[u64; 25]| chi_squared_score(&array::from_fn::<_, 25, _>(|k| (counts[k], expected[k]))).1;
    counts.iter().map(score).fold(0.0, f64::max)
}

/// A product's end bits are mostly zero. This looks for that in each output, in its difference from the one before,
/// and in what is left when the one before stands in for the product's factors.
pub fn product_bias(outputs: &mut dyn Iterator<Item = Word>, steps: usize) -> f64 {
    let mut ones = [Ones::NONE; 3];
    let mut before = outputs.next().unwrap_or_default();
    for word in outputs.take(steps) {
        let permuted = WIDE2.permuted(&before);
        ones[0].add(&word);
        ones[1].add(&array::from_fn(|k| word[k].wrapping_sub(before[k])));
        ones[2].add(&array::from_fn(|k| word[k].wrapping_sub(product(before[k], permuted[k]))));
        before = word;
    }
    ones.into_iter().map(Ones::worst).fold(0.0, f64::max)
}

/// Over the states with one bit set, the most steps until 47% of the bits are; `None` if that can exceed `limit`.
pub fn recovery(shape: Shape, limit: usize) -> Option<usize> {
    let is_mixed =
        |state: [Word; 4]| state.as_flattened().iter().map(|lane| lane.count_ones()).sum::<u32>() >= 963;
    (0..2048).try_fold(0, |most: usize, bit| {
        let start = array::from_fn(|lane| u64::from(lane == bit / 64) << (bit % 64));
        Some(most.max(shape.states(start).take(limit + 1).position(is_mixed)?))
    })
}
