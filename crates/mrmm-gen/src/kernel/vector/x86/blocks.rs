//! Products with blocks: by two byte shuffles with AVX2, and by one instruction with GFNI.
#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::vectors::{Ymm, Zmm};
use crate::kernel::vector::Simd;
use crate::kernel::vector::blocks::{BlockForm, Blocks, as_simd};

impl Blocks for Ymm {
    const FORM: BlockForm = BlockForm::Nibbles;
    type Factor = [__m256i; 2];

    as_simd!();

    #[inline(always)]
    unsafe fn factor(self) -> Self::Factor {
        // SAFETY: the caller vouches for the processor.
        unsafe {
            let mask = _mm256_set1_epi8(15);
            [_mm256_and_si256(self.0, mask), _mm256_and_si256(_mm256_srli_epi16::<4>(self.0), mask)]
        }
    }

    #[inline(always)]
    unsafe fn block(source: *const u8) -> Self::Factor {
        let tables = source.cast::<__m128i>();
        // SAFETY: the caller vouches for the processor, and for 32 bytes.
        unsafe {
            [
                _mm256_broadcastsi128_si256(tables.read_unaligned()),
                _mm256_broadcastsi128_si256(tables.add(1).read_unaligned()),
            ]
        }
    }

    #[inline(always)]
    unsafe fn product(bytes: Self::Factor, block: Self::Factor) -> Self {
        // SAFETY: the caller vouches for the processor.
        Self(unsafe {
            _mm256_xor_si256(_mm256_shuffle_epi8(block[0], bytes[0]), _mm256_shuffle_epi8(block[1], bytes[1]))
        })
    }

    #[inline(always)]
    unsafe fn zip(self, other: Self) -> [Self; 2] {
        // SAFETY: the caller vouches for the processor.
        unsafe { [Self(_mm256_unpacklo_epi8(self.0, other.0)), Self(_mm256_unpackhi_epi8(self.0, other.0))] }
    }
}

impl Blocks for Zmm {
    const FORM: BlockForm = BlockForm::Rows;
    type Factor = __m512i;

    as_simd!();

    #[inline(always)]
    unsafe fn factor(self) -> Self::Factor {
        self.0
    }

    #[inline(always)]
    unsafe fn block(source: *const u8) -> Self::Factor {
        // SAFETY: the caller vouches for the processor, and for 8 bytes.
        unsafe { _mm512_set1_epi64(source.cast::<i64>().read_unaligned()) }
    }

    #[inline(always)]
    unsafe fn product(bytes: Self::Factor, block: Self::Factor) -> Self {
        // SAFETY: the caller vouches for the processor.
        Self(unsafe { _mm512_gf2p8affine_epi64_epi8::<0>(bytes, block) })
    }

    #[inline(always)]
    unsafe fn zip(self, other: Self) -> [Self; 2] {
        // SAFETY: the caller vouches for the processor.
        unsafe { [Self(_mm512_unpacklo_epi8(self.0, other.0)), Self(_mm512_unpackhi_epi8(self.0, other.0))] }
    }
}
