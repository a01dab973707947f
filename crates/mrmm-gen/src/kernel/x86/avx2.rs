//! Entry points for AVX2. Each needs the features that `Backend::avx2` tests.

use super::vectors::{Xmm, Ymm};
use super::{Divide, Pclmul};
use crate::Word;
use crate::design::View;
use crate::kernel::{Job, Limb, carryless, general, tuned};

/// # Safety
/// The job's design must have `N` words of type `W`.
#[target_feature(enable = "avx2,bmi2,pclmulqdq")]
pub unsafe fn tuned<W: Word, const N: usize, const MIX: bool>(job: Job<'_>) {
    // SAFETY: the features are enabled, and the block, a power of two, fills the vectors chosen for it.
    unsafe {
        if const { N * size_of::<W>() >= 32 } {
            tuned::run::<Ymm, Divide<Xmm>, Pclmul, W, N, MIX>(job);
        } else {
            tuned::run::<Xmm, Divide<Xmm>, Pclmul, W, N, MIX>(job);
        }
    }
}

/// # Safety
/// The job's words must be of type `W`, its order must not be a tuned one, and a block must have 16 bytes or more.
#[target_feature(enable = "avx2,bmi2,pclmulqdq")]
pub unsafe fn general<W: Word>(job: Job<'_>) {
    // SAFETY: the features are enabled, and the block is no shorter than the vector chosen for it.
    unsafe {
        if job.tables.layout().block_bytes() >= 32 {
            general::run::<Ymm, Pclmul, W>(job);
        } else {
            general::run::<Xmm, Pclmul, W>(job);
        }
    }
}

#[target_feature(enable = "avx2,bmi2,pclmulqdq")]
pub fn montgomery(tables: View<'_>, a: &[Limb], b: &[Limb], out: &mut [Limb]) {
    // SAFETY: the features are enabled.
    unsafe { carryless::montgomery::<Pclmul>(tables, a, b, out) }
}
