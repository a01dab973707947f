//! Carry-less products from integer products.

use super::{Functions, MAX_LIMBS};

pub(super) static FUNCTIONS: Functions =
    Functions { name: "portable", threshold: 3, product, add_scaled, square };

/// Keeping every fifth bit of each factor leaves room for the carries, as at most 13 terms meet.
fn multiply(a: u64, b: u64) -> u128 {
    const SPACED: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
    let part = |word: u64, class: usize| u128::from(word & (SPACED << class) as u64);
    (0..5).fold(0, |product, class| {
        let sum = (0..5).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (class + 5 - i) % 5)));
        product | (sum & (SPACED << class))
    })
}

fn product(a: &[u64], b: &[u64], first: usize, out: &mut [u64]) {
    let mut all: [u64; 2 * MAX_LIMBS] = [0; _];
    for (j, &factor) in b.iter().enumerate() {
        let end = a.len().min((first + out.len()).saturating_sub(j));
        let start = first.saturating_sub(j + 1).min(end);
        add_scaled(&mut all[j + start..], &a[start..end], factor);
    }
    out.copy_from_slice(&all[first..first + out.len()]);
}

fn add_scaled(out: &mut [u64], a: &[u64], factor: u64) {
    for (i, &limb) in a.iter().enumerate() {
        let product = multiply(limb, factor);
        out[i] ^= product as u64;
        out[i + 1] ^= (product >> 64) as u64;
    }
}

fn square(a: &[u64], out: &mut [u64]) {
    let spread = |half: u64| {
        [16, 8, 4, 2, 1]
            .iter()
            .fold(half, |bits, width| (bits | (bits << width)) & (u64::MAX / ((1 << width) + 1)))
    };
    for (limb, pair) in a.iter().zip(out.as_chunks_mut::<2>().0) {
        *pair = [spread(limb & 0xffff_ffff), spread(limb >> 32)];
    }
}
