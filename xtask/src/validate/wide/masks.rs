//! Linear approximations of the filter, which bound what any set of words can show.
//!
//! An output word is a word of the register XOR a function M of three halves. The correlation of a parity of output
//! bits is a sum over *linear trails*, and a trail's is the product of one Walsh coefficient of M for each word that
//! the parity touches. One word is uniform, so a trail has at least two. If every coefficient is small, every trail is
//! weak, however many words it joins. They are found here for short halves, to see how fast they fall.

use anyhow::{Result, ensure};

use crate::validate::Args;

/// The fast Walsh-Hadamard transform, in place.
fn transform(values: &mut [i64]) {
    let mut half = 1;
    while half < values.len() {
        for block in values.chunks_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            for (a, b) in low.iter_mut().zip(high) {
                (*a, *b) = (*a + *b, *a - *b);
            }
        }
        half *= 2;
    }
}

/// Entry \[B\]\[α\] is the Walsh coefficient at α of the function that takes A to the parity of `mask` AND A B.
fn product_spectrum(bits: u32, mask: usize) -> Vec<Vec<i64>> {
    let row = |multiplier: usize| {
        let sign = |factor: usize| 1 - 2 * i64::from(((factor * multiplier) & mask).count_ones() % 2);
        let mut signs: Vec<i64> = (0..1 << bits).map(sign).collect();
        transform(&mut signs);
        signs
    };
    (0..1 << bits).map(row).collect()
}

/// The base-2 logarithm of the largest correlation of M, over every mask on its inputs and every one on its output.
/// `second` turns a mask on the output's two halves into the mask on the second product.
fn largest_correlation(bits: u32, second: impl Fn(usize, usize) -> usize) -> f64 {
    let size = 1_usize << bits;
    let mut largest = 0;
    let mut column = vec![0; size];
    for mask in (1..size * size).rev() {
        let first = product_spectrum(bits, mask);
        let second = product_spectrum(bits, second(mask % size, mask / size));
        for pair in 0..size * size {
            for (multiplier, value) in column.iter_mut().enumerate() {
                *value = first[multiplier][pair % size] * second[multiplier][pair / size];
            }
            if column.iter().map(|value| value.abs()).sum::<i64>() > largest {
                transform(&mut column);
                largest = column.iter().fold(largest, |most, value| most.max(value.abs()));
            }
        }
    }
    (largest as f64).log2() - f64::from(3 * bits)
}

pub fn linear_masks(args: &Args) -> Result<String> {
    let most = args.pick(5, 7);
    let without_swap = largest_correlation(5, |low, high| (high << 5) | low);
    ensure!(without_swap > -1.5, "the test misses the variant without the swap");
    let found: Vec<f64> =
        (4..=most).map(|bits| largest_correlation(bits, |low, high| (low << bits) | high)).collect();
    let detail = format!(
        "with halves of 4 to {most} bits, the largest correlation is 2 to the {found:.1?}; without the swap, {without_swap:.1}"
    );
    // The manual states this bound for these lengths, and none for longer halves.
    let is_within_bound = found.iter().zip(4..).all(|(&found, bits)| found <= -f64::from(bits - 1) / 2.0);
    ensure!(is_within_bound && found.windows(2).all(|pair| pair[1] < pair[0] - 0.45), detail);
    Ok(detail)
}
