//! Applying a distribution to a buffer, in place.
#![allow(unsafe_code)]

use core::marker::PhantomData;

use super::distributions::Distribution;
use super::ends::{has_end, mend};
use super::float::Float;
use super::tile::Tile;
use crate::kernel::bytes::align_frame;
use crate::kernel::vector::{Backend, InstructionSet, Kernel, Simd};

/// The fewest bytes that a distribution takes: two of the narrowest vectors.
pub const GROUP: usize = 32;

/// Replaces each word of `groups` with its sample. Both are little-endian.
#[inline]
pub fn transform<F: Float, L: Distribution<F>>(
    backend: Backend,
    distribution: L,
    groups: &mut [[u8; GROUP]],
) {
    let run = |bytes: &mut [u8]| backend.run(Transform { distribution, bytes, float: PhantomData });
    let bytes = groups.as_flattened_mut();
    if const { size_of::<F>() == 8 || L::LOGARITHM.is_none() } || !has_end(backend, bytes) {
        return run(bytes);
    }
    let mut words = [0; 8 * GROUP];
    for piece in bytes.chunks_mut(words.len()) {
        let words = &mut words[..piece.len()];
        words.copy_from_slice(piece);
        run(piece);
        if has_end(backend, words) {
            mend(distribution, words, piece);
        }
    }
}

struct Transform<'a, L, F> {
    distribution: L,
    bytes: &'a mut [u8],
    float: PhantomData<F>,
}

impl<L: Distribution<F>, F: Float> Kernel for Transform<'_, L, F> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<I: InstructionSet>(self) {
        // SAFETY: the caller vouches for the processor.
        unsafe {
            let mut rest = self.bytes;
            // With AVX2 this gains a tenth for every logarithm. With AVX-512 it gains a sixth for two long stages.
            if const {
                (L::LOGARITHM.is_some() && I::Vector::BYTES == 32) || (L::OVERLAPS && I::Vector::BYTES == 64)
            } {
                rest = overlapped_tiles::<I::Vector, F, 4>(self.distribution, rest);
            }
            rest = tiles::<I::Vector, F, 2>(self.distribution, rest);
            if const { I::Vector32::BYTES == 32 } {
                rest = tiles::<I::Vector32, F, 1>(self.distribution, rest);
            }
            tiles::<I::Vector16, F, 1>(self.distribution, rest);
        }
    }
}

/// Transforms whole pairs of tiles, and returns what is left.
///
/// # Safety
/// The processor must support `V`.
#[inline(always)]
unsafe fn tiles<V: Simd, F: Float, const N: usize>(
    distribution: impl Distribution<F>,
    bytes: &mut [u8],
) -> &mut [u8] {
    let mut pieces = bytes.chunks_exact_mut(2 * N * V::BYTES);
    for piece in &mut pieces {
        // SAFETY: the caller vouches for the processor, and the piece has 2N vectors.
        unsafe { finish(distribution, start::<V, F, N>(distribution, piece), piece) };
    }
    pieces.into_remainder()
}

/// The same by software pipelining: each piece is started before the one before it is finished.
///
/// # Safety
/// The processor must support `V`.
#[inline(always)]
unsafe fn overlapped_tiles<V: Simd, F: Float, const N: usize>(
    distribution: impl Distribution<F>,
    bytes: &mut [u8],
) -> &mut [u8] {
    let mut pieces = bytes.chunks_exact_mut(2 * N * V::BYTES);
    if let Some(mut piece) = pieces.next() {
        align_frame();
        // SAFETY: the caller vouches for the processor, and each piece has 2N vectors.
        unsafe {
            let mut prepared = start::<V, F, N>(distribution, piece);
            for next in &mut pieces {
                let following = start(distribution, next);
                finish(distribution, prepared, piece);
                (piece, prepared) = (next, following);
            }
            finish(distribution, prepared, piece);
        }
    }
    pieces.into_remainder()
}

/// Loads a piece, and runs the first stage.
///
/// # Safety
/// The processor must support `V`, and the piece must have 2N vectors.
#[inline(always)]
unsafe fn start<V: Simd, F: Float, const N: usize>(
    distribution: impl Distribution<F>,
    piece: &[u8],
) -> [Tile<V, F, N>; 2] {
    // SAFETY: the caller vouches for both.
    unsafe {
        let mut words = [Tile([V::zero(); N], PhantomData); 2];
        for k in 0..2 * N {
            words[k / N].0[k % N] = V::load(piece.as_ptr().add(k * V::BYTES));
        }
        V::framed(
            #[inline(always)]
            || distribution.prepare(words),
        )
    }
}

/// Runs the second stage, and stores the samples.
///
/// # Safety
/// The piece must have 2N vectors.
#[inline(always)]
unsafe fn finish<V: Simd, F: Float, const N: usize>(
    distribution: impl Distribution<F>,
    prepared: [Tile<V, F, N>; 2],
    piece: &mut [u8],
) {
    // SAFETY: the tiles prove support, and the caller vouches for the piece.
    unsafe {
        let samples = V::framed(
            #[inline(always)]
            || distribution.apply(prepared),
        );
        for k in 0..2 * N {
            samples[k / N].0[k % N].store(piece.as_mut_ptr().add(k * V::BYTES));
        }
    }
}
