//! `f32` normals and exponentials from the rare words near an end of their range.
//!
//! The vector formula rounds its uniform value to 24 bits. Near 1 that would round the exponential value to 0, and near 0
//! there are too few uniform values for a normal tail. So these words are done one at a time, in `f64`.
#![allow(unsafe_code)]

use super::distributions::{Distribution, Logarithm};
use super::elementary::two_to_the;
use super::float::Float;
use super::tile::{Scalar, Tile};
use crate::kernel::vector::{Backend, Baseline, InstructionSet, Kernel};

/// So many words lie within 2^-20 of each end.
const NEAR: u32 = 1 << 12;

/// Whether any word of 32 bits is near an end.
#[inline]
pub fn has_end(backend: Backend, bytes: &[u8]) -> bool {
    backend.run(Scan(bytes))
}

struct Scan<'a>(&'a [u8]);

impl Kernel for Scan<'_> {
    type Output = bool;

    #[inline(always)]
    unsafe fn run<I: InstructionSet>(self) -> bool {
        let moved = self.0.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word).wrapping_add(NEAR));
        moved.fold(u32::MAX, u32::min) < 2 * NEAR
    }
}

/// Mends `values`, which the vector formula made from `words`. Both hold whole pairs.
#[cold]
pub fn mend<F: Float, L: Distribution<F>>(distribution: L, words: &[u8], values: &mut [u8]) {
    let is_paired = L::LOGARITHM == Some(Logarithm::OfFirstInPair);
    let words = words.as_chunks().0;
    for at in (0..words.len()).step_by(if is_paired { 2 } else { 1 }) {
        let [first, second] = [at, at | 1].map(|at| u32::from_le_bytes(words[at]));
        let exponential = if !first < NEAR {
            // The next term of -ln(1 - v) is below 2^-40 of the first.
            let v = (f64::from(!first >> 1) + 0.5) * two_to_the(-31);
            v + 0.5 * v * v
        } else if first < NEAR && is_paired {
            // The angle and the signs leave bits 23 to 29 of the second word.
            Scalar::new(f64::from(first << 7 | (second >> 23 & 0x7f)) + 0.5).negative_ln_over(39).get()
        } else {
            continue;
        };
        let tile = Tile::<Baseline, F, 1>::zero();
        let [mended, _] = distribution.apply([tile.floats(exponential), tile.words(second.into())]);
        mended.store_start(&mut values[4 * at..][..if is_paired { 8 } else { 4 }]);
    }
}
