//! Products with blocks, by two table look-ups.
#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::vectors::Quad;
use crate::kernel::vector::Simd;
use crate::kernel::vector::blocks::{BlockForm, Blocks, as_simd};

impl Blocks for Quad {
    const FORM: BlockForm = BlockForm::Nibbles;
    type Factor = [uint8x16_t; 2];

    as_simd!();

    #[inline(always)]
    unsafe fn factor(self) -> Self::Factor {
        // SAFETY: the target has NEON.
        unsafe {
            let bytes = vreinterpretq_u8_u64(self.0);
            [vandq_u8(bytes, vdupq_n_u8(15)), vshrq_n_u8::<4>(bytes)]
        }
    }

    #[inline(always)]
    unsafe fn block(source: *const u8) -> Self::Factor {
        // SAFETY: the caller vouches for 32 bytes.
        unsafe { [vld1q_u8(source), vld1q_u8(source.add(16))] }
    }

    #[inline(always)]
    unsafe fn product(bytes: Self::Factor, block: Self::Factor) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe {
            vreinterpretq_u64_u8(veorq_u8(vqtbl1q_u8(block[0], bytes[0]), vqtbl1q_u8(block[1], bytes[1])))
        })
    }

    #[inline(always)]
    unsafe fn zip(self, other: Self) -> [Self; 2] {
        // SAFETY: the target has NEON.
        unsafe {
            let (a, b) = (vreinterpretq_u8_u64(self.0), vreinterpretq_u8_u64(other.0));
            [Self(vreinterpretq_u64_u8(vzip1q_u8(a, b))), Self(vreinterpretq_u64_u8(vzip2q_u8(a, b)))]
        }
    }
}
