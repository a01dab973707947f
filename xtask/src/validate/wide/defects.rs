//! The three defects of a filter with one product. Each test must find its defect there, and nothing in `Wide2Rng`.
//!
//! Two of them take long to show, so without `--full` they are shown on a weakened variant instead.

use std::array;
use std::f64::consts::TAU;

use anyhow::{Result, ensure};
use gf_poly::{Complexity, Field};
use mrmm_gen::Wide2Rng;
use mrmm_gen::rand_core::Rng;

use super::model::{ONE_PRODUCT, Shape};
use super::score::LIMIT;
use crate::validate::Args;

/// Fills a slice, whose length is a multiple of 64, with the next bytes of a stream.
type Source<'a> = &'a mut dyn FnMut(&mut [u8]);

/// Sets of eight words, counted from a multiple of 8, around which the top bits and the products form a cycle.
const CYCLES: [[usize; 8]; 10] = [
    [0, 29, 51, 44, 34, 30, 17, 13],
    [1, 30, 17, 13, 35, 28, 18, 14],
    [2, 28, 49, 45, 32, 31, 19, 12],
    [3, 31, 19, 12, 33, 29, 16, 15],
    [4, 25, 21, 8, 7, 24, 23, 11],
    [4, 25, 21, 8, 37, 24, 23, 11],
    [4, 25, 54, 41, 37, 24, 23, 11],
    [5, 27, 20, 10, 6, 26, 22, 9],
    [5, 27, 20, 10, 36, 26, 22, 9],
    [5, 27, 55, 43, 36, 26, 22, 9],
];

/// Gives `visit` the 64 words that start at each of the first `steps` multiples of 8.
fn for_each_window(source: Source<'_>, steps: usize, mut visit: impl FnMut(&[[u8; 8]; 64])) {
    const BATCH: usize = 256;
    let mut words = [[0; 8]; 8 * BATCH + 64];
    source(words[8 * BATCH..].as_flattened_mut());
    for _ in 0..steps / BATCH {
        words.copy_within(8 * BATCH.., 0);
        source(words[64..].as_flattened_mut());
        for step in 0..BATCH {
            visit(words[8 * step..].first_chunk().expect("64 words follow the batch"));
        }
    }
}

/// The worst score of a cycle, or of all together: the mean cosine of its words' alternating sum, taken as an angle.
fn cycle_score(source: Source<'_>, steps: usize) -> f64 {
    let cosines: [f64; 256] = array::from_fn(|top| (TAU * (top as f64 + 0.5) / 256.0).cos());
    let mut sums = [0.0; CYCLES.len()];
    for_each_window(source, steps, |window| {
        for (sum, cycle) in sums.iter_mut().zip(&CYCLES) {
            let word = |k: usize| u64::from_le_bytes(window[cycle[k]]);
            let added = word(0).wrapping_add(word(2)).wrapping_add(word(4)).wrapping_add(word(6));
            let taken = word(1).wrapping_add(word(3)).wrapping_add(word(5)).wrapping_add(word(7));
            *sum += cosines[(added.wrapping_sub(taken) >> 56) as usize];
        }
    });
    let together = sums.iter().sum::<f64>() / (sums.len() as f64).sqrt();
    sums.into_iter().chain([together]).map(f64::abs).fold(0.0, f64::max) / (steps as f64 / 2.0).sqrt()
}

/// The score of the agreement of bit r of word j with bit 0 of word j + 24, where r is the shift of j's lane. A lane is
/// weighted by its expected bias, 2^-r.
fn low_bit_score(source: Source<'_>, steps: usize, shifts: [u32; 8]) -> f64 {
    let mut differences = [0_u64; 8];
    for_each_window(source, steps, |window| {
        for lane in 0..8 {
            let (early, late) = (u64::from_le_bytes(window[lane]), u64::from_le_bytes(window[lane + 24]));
            differences[lane] += ((early >> shifts[lane]) ^ late) & 1;
        }
    });
    let weights = shifts.map(|shift| 0.5_f64.powi(shift as i32));
    let excess = |lane: usize| weights[lane] * (steps as f64 - 2.0 * differences[lane] as f64);
    let variance = steps as f64 * weights.iter().map(|weight| weight * weight).sum::<f64>();
    (0..8).map(excess).sum::<f64>().abs() / variance.sqrt()
}

/// The linear complexity of one bit of every eighth word.
fn lane_complexity(source: Source<'_>, terms: usize, bit: u32) -> Result<usize> {
    let mut bits = Vec::with_capacity(terms);
    for_each_window(source, terms, |window| bits.push((u64::from_le_bytes(window[0]) >> bit) & 1));
    Ok(Complexity::of(&Field::BINARY, &bits)?.value())
}

fn real(mut rng: impl Rng) -> impl FnMut(&mut [u8]) {
    move |out| rng.fill_bytes(out)
}

fn modelled(shape: Shape, seed: u64) -> impl FnMut(&mut [u8]) {
    let mut words = shape.outputs(Wide2Rng::new(seed).state().words).flatten();
    move |out| {
        for (bytes, word) in out.as_chunks_mut().0.iter_mut().zip(&mut words) {
            *bytes = word.to_le_bytes();
        }
    }
}

/// Requires a high score of the control, and a low one of the generator.
fn contrast(
    args: &Args,
    weak: (&str, f64),
    bits: u32,
    score: impl Fn(Source<'_>, usize) -> f64,
) -> Result<String> {
    let wide2 = score(&mut real(Wide2Rng::new(args.seed)), 1 << bits);
    let detail = format!("score in 2^{bits} steps: {wide2:.1}; with {} {:.1}", weak.0, weak.1);
    ensure!(weak.1 > LIMIT && wide2 < LIMIT, detail);
    Ok(detail)
}

pub fn cycles(args: &Args) -> Result<String> {
    let weak = cycle_score(&mut modelled(ONE_PRODUCT, args.seed), 1 << 23);
    contrast(args, ("one product, in 2^23,", weak), args.pick(23, 30), cycle_score)
}

pub fn low_bits(args: &Args) -> Result<String> {
    let score = |source: Source<'_>, steps: usize| low_bit_score(source, steps, ONE_PRODUCT.shifts);
    let weak = if args.full {
        ("one product,", score(&mut modelled(ONE_PRODUCT, args.seed), 1 << 31))
    } else {
        let short = Shape { shifts: [3, 3, 5, 5, 7, 7, 2, 2], ..ONE_PRODUCT };
        (
            "one product and short shifts,",
            low_bit_score(&mut modelled(short, args.seed), 1 << 20, short.shifts),
        )
    };
    contrast(args, weak, args.pick(20, 31), score)
}

pub fn linear_complexity(args: &Args) -> Result<String> {
    let terms = args.pick(1 << 16, 17 << 18);
    let (name, weak, bound) = if args.full {
        ("one product", lane_complexity(&mut modelled(ONE_PRODUCT, args.seed), terms, 0)?, 2048 * 2049 / 2)
    } else {
        let sum = Shape { output: |[oldest, second, _], _| second.wrapping_add(oldest), ..ONE_PRODUCT };
        ("a sum for the product", lane_complexity(&mut modelled(sum, args.seed), terms, 0)?, 2048)
    };
    ensure!(weak == bound, "with {name}, the complexity is {weak}, not {bound}");
    for bit in [0, 32] {
        let wide2 = lane_complexity(&mut real(Wide2Rng::new(args.seed)), terms, bit)?;
        // Each unit of distance from half the length is four times as rare.
        ensure!(wide2.abs_diff(terms / 2) < 16, "bit {bit} has complexity {wide2}");
    }
    Ok(format!("bits 0 and 32 have half of {terms} terms; with {name}, bit 0 has {weak}"))
}
