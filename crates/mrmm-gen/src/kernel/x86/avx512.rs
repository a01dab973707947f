//! Entry points for AVX-512. Each needs the features that `Backend::avx512` tests.

use super::vectors::{Xmm, Ymm, Zmm};
use super::{Divide, Pclmul, avx2};
use crate::Word;
use crate::kernel::{Job, general, tuned};

/// # Safety
/// The job's design must have `N` words of type `W`.
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi2,vpclmulqdq,bmi2")]
pub unsafe fn tuned<W: Word, const N: usize, const MIX: bool>(job: Job<'_>) {
    // SAFETY: the features are enabled, and the block, a power of two, fills the vectors chosen for it.
    unsafe {
        if const { N * size_of::<W>() >= 64 } {
            tuned::run::<Zmm, Divide<Zmm>, Pclmul, W, N, MIX>(job);
        } else if const { N * size_of::<W>() == 32 } {
            tuned::run::<Ymm, Divide<Xmm>, Pclmul, W, N, MIX>(job);
        } else {
            tuned::run::<Xmm, Divide<Xmm>, Pclmul, W, N, MIX>(job);
        }
    }
}

/// # Safety
/// The job's words must be of type `W`, its order must not be a tuned one, and a block must have 16 bytes or more.
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi2,vpclmulqdq,bmi2")]
pub unsafe fn general<W: Word>(job: Job<'_>) {
    // SAFETY: the features, which include AVX2's, are enabled, and the block is no shorter than its vector.
    unsafe {
        if job.tables.layout().block_bytes() >= 64 {
            general::run::<Zmm, Pclmul, W>(job);
        } else {
            avx2::general::<W>(job);
        }
    }
}
