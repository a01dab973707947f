//! x86-64: AVX2 and AVX-512, and the SSE2 vector that the portable backend uses.
#![allow(unsafe_code)]

mod detect;
mod vectors;

mod carryless;

mod affine;
mod blocks;

use core::arch::asm;

use carryless::Pclmul;
pub use detect::{has_avx2, has_avx512, has_gfni};
pub use vectors::Xmm;
use vectors::{Ymm, Zmm};

use super::{AffineKernel, BlockKernel, InstructionSet, Kernel};

struct Avx2;

impl InstructionSet for Avx2 {
    type Vector = Ymm;
    type Vector32 = Ymm;
    type Vector16 = Xmm;
    type Carryless = Pclmul;
    type Divider = Xmm;
    type Divider16 = Xmm;

    /// Left to itself, the compiler turns one RORX into a move and a shift.
    #[inline(always)]
    fn opaque(mut value: u64) -> u64 {
        // SAFETY: there is no instruction.
        unsafe { asm!("/* {0} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags)) };
        value
    }
}

struct Avx512;

impl InstructionSet for Avx512 {
    type Vector = Zmm;
    type Vector32 = Ymm;
    type Vector16 = Xmm;
    type Carryless = Pclmul;
    type Divider = Zmm;
    type Divider16 = Xmm;

    #[inline(always)]
    fn opaque(value: u64) -> u64 {
        Avx2::opaque(value)
    }
}

#[target_feature(enable = "avx2,bmi2,pclmulqdq")]
pub fn run_avx2<K: Kernel>(kernel: K) -> K::Output {
    // SAFETY: the features are enabled.
    unsafe { kernel.run::<Avx2>() }
}

#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi2,vpclmulqdq,bmi2")]
pub fn run_avx512<K: Kernel>(kernel: K) -> K::Output {
    // SAFETY: the features are enabled.
    unsafe { kernel.run::<Avx512>() }
}

#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi2,vpclmulqdq,bmi2,avx512vbmi,gfni")]
pub fn run_gfni<K: AffineKernel>(kernel: K) {
    // SAFETY: the features are enabled.
    unsafe { kernel.run::<Zmm>() }
}

#[target_feature(enable = "avx2")]
pub fn run_nibbles<K: BlockKernel>(kernel: K) {
    // SAFETY: the feature is enabled.
    unsafe { kernel.run::<Ymm, 2>() }
}

#[target_feature(enable = "avx512f,avx512bw,gfni")]
pub fn run_rows<K: BlockKernel>(kernel: K) {
    // SAFETY: the features are enabled.
    unsafe { kernel.run::<Zmm, 1>() }
}
