//! One loop over AVX2 and AVX-512 vectors.

use core::arch::x86_64::*;

use mrmm_gen::Word;

use super::{Known, SLACK};

/// # Safety
/// Every function needs a processor that supports the type.
trait Vector: Copy {
    const BYTES: usize = size_of::<Self>();

    /// The vector `offset` bytes after `base`, a multiple of 4. It may read up to a vector further.
    unsafe fn window(base: *const u8, offset: usize) -> Self;
    unsafe fn xor(self, other: Self) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    /// The vector that starts `bytes` earlier in a run where `self` follows `before`. `bytes` is 4, 8, 16 or 32, and
    /// less than a vector.
    unsafe fn delayed(self, before: Self, bytes: usize) -> Self;
}

impl Vector for __m256i {
    #[inline(always)]
    unsafe fn window(base: *const u8, offset: usize) -> Self {
        // SAFETY: the caller vouches for the processor and the range.
        unsafe { _mm256_loadu_si256(base.add(offset).cast()) }
    }

    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        // SAFETY: the caller vouches for the processor.
        unsafe { _mm256_xor_si256(self, other) }
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        // SAFETY: the caller vouches for the processor.
        unsafe { _mm256_and_si256(self, other) }
    }

    #[inline(always)]
    unsafe fn delayed(self, before: Self, bytes: usize) -> Self {
        // SAFETY: the caller vouches for the processor.
        unsafe {
            let half = _mm256_permute2x128_si256::<0x21>(before, self);
            match bytes {
                4 => _mm256_alignr_epi8::<12>(self, half),
                8 => _mm256_alignr_epi8::<8>(self, half),
                _ => half,
            }
        }
    }
}

impl Vector for __m512i {
    /// Nearly every unaligned load of this size would straddle two cache lines, so it takes aligned ones and permutes.
    #[inline(always)]
    unsafe fn window(base: *const u8, offset: usize) -> Self {
        // SAFETY: the caller vouches for the processor and the range.
        unsafe {
            let low = base.add(offset / 64 * 64).cast::<Self>();
            let lanes = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
            let indices = _mm512_add_epi32(lanes, _mm512_set1_epi32((offset % 64 / 4) as i32));
            _mm512_permutex2var_epi32(low.read_unaligned(), indices, low.add(1).read_unaligned())
        }
    }

    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        // SAFETY: the caller vouches for the processor.
        unsafe { _mm512_xor_si512(self, other) }
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        // SAFETY: the caller vouches for the processor.
        unsafe { _mm512_and_si512(self, other) }
    }

    #[inline(always)]
    unsafe fn delayed(self, before: Self, bytes: usize) -> Self {
        // SAFETY: the caller vouches for the processor.
        unsafe {
            match bytes {
                4 => _mm512_alignr_epi32::<15>(self, before),
                8 => _mm512_alignr_epi32::<14>(self, before),
                16 => _mm512_alignr_epi32::<12>(self, before),
                _ => _mm512_alignr_epi32::<8>(self, before),
            }
        }
    }
}

/// # Safety
/// The lengths must be as `run` checks them, and `taps` must be `K`'s if it has any.
#[target_feature(enable = "avx2")]
pub unsafe fn avx2<W: Word, K: Known, const SUMMED: bool>(
    taps: &[[usize; 2]],
    source: &[u8],
    sum: W,
    out: &mut [u8],
) {
    // SAFETY: the feature is enabled, and the caller vouches for the rest.
    unsafe { tiles::<__m256i, W, K, SUMMED>(taps, source, sum, out) }
}

/// # Safety
/// As for [`avx2`].
#[target_feature(enable = "avx512f")]
pub unsafe fn avx512<W: Word, K: Known, const SUMMED: bool>(
    taps: &[[usize; 2]],
    source: &[u8],
    sum: W,
    out: &mut [u8],
) {
    // SAFETY: the feature is enabled, and the caller vouches for the rest.
    unsafe { tiles::<__m512i, W, K, SUMMED>(taps, source, sum, out) }
}

/// Makes four vectors at a time.
///
/// # Safety
/// As for [`avx2`], on a processor that supports `V`.
#[inline(always)]
unsafe fn tiles<V: Vector, W: Word, K: Known, const SUMMED: bool>(
    taps: &[[usize; 2]],
    source: &[u8],
    sum: W,
    out: &mut [u8],
) {
    const { assert!(5 * V::BYTES <= SLACK && K::TAPS.len() <= 16) };
    // SAFETY: a tile starts within `out`, so its reads end less than a tile and a vector after out.len() plus the
    // largest tap, which `source` covers. Vectors are plain data, and each write is as long as `piece`.
    unsafe {
        let zero = core::mem::zeroed();
        let mut total = [sum; 16].as_ptr().cast::<V>().read_unaligned();
        let mut earlier = [zero; 4];
        for (index, piece) in out.chunks_mut(4 * V::BYTES).enumerate() {
            let base = source.as_ptr().add(index * 4 * V::BYTES);
            let mut tile = [zero; 4];
            // Written out, because the compiler shares no loads unless it unrolls the loop in full.
            macro_rules! known {
                ($($k:literal)*) => { $(if const { $k < K::TAPS.len() } { add_products::<V, W>(&mut tile, base, K::TAPS[$k]) })* };
            }
            known!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
            for &pair in if K::TAPS.is_empty() { taps } else { &[] } {
                add_products::<V, W>(&mut tile, base, pair);
            }
            // Doubling turns each word into the sum of the last vector's worth of terms, which t gains in that time.
            for vector in tile.iter_mut().take(if SUMMED { 4 } else { 0 }) {
                for (level, before) in
                    earlier.iter_mut().enumerate().take((V::BYTES / size_of::<W>()).ilog2() as usize)
                {
                    (*vector, *before) =
                        (vector.xor(vector.delayed(*before, size_of::<W>() << level)), *vector);
                }
                total = total.xor(*vector);
                *vector = total;
            }
            if piece.len() == 4 * V::BYTES {
                piece.as_mut_ptr().cast::<[V; 4]>().write_unaligned(tile);
            } else {
                let last = tile;
                piece.as_mut_ptr().copy_from_nonoverlapping(last.as_ptr().cast(), piece.len());
            }
        }
    }
}

/// # Safety
/// The processor must support `V`, and five vectors must be readable from each tap on.
#[inline(always)]
unsafe fn add_products<V: Vector, W: Word>(tile: &mut [V; 4], base: *const u8, [a, b]: [usize; 2]) {
    for (k, vector) in tile.iter_mut().enumerate() {
        // SAFETY: the caller vouches for both.
        unsafe {
            let base = base.add(k * V::BYTES);
            *vector =
                vector.xor(V::window(base, a * size_of::<W>()).and(V::window(base, b * size_of::<W>())));
        }
    }
}
