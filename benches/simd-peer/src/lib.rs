//! The generators of simd_rand at the widest vectors that the build allows, and other peers that want such a build.
//! It needs AVX2 at least.

mod samplers;

use std::cell::RefCell;

use rand_core::SeedableRng;
#[cfg(not(target_feature = "avx512vl"))]
use simd_rand::specific::avx2::{SimdRand, Xoshiro256PlusPlusX4 as PlusPlus, Xoshiro256PlusX4 as Plus};
#[cfg(target_feature = "avx512vl")]
use simd_rand::specific::avx512::{SimdRand, Xoshiro256PlusPlusX8 as PlusPlus, Xoshiro256PlusX8 as Plus};

#[cfg(target_feature = "avx512vl")]
fn next(rng: &mut impl SimdRand) -> std::arch::x86_64::__m512i {
    rng.next_m512i()
}

#[cfg(not(target_feature = "avx512vl"))]
fn next(rng: &mut impl SimdRand) -> std::arch::x86_64::__m256i {
    rng.next_m256i()
}

/// Not inlined, so that the compiler knows that the two do not overlap, and keeps the state in registers.
#[inline(never)]
fn fill<R, V>(rng: &mut R, out: &mut [V], next: impl Fn(&mut R) -> V) {
    out.fill_with(|| next(rng));
}

macro_rules! export {
    ($name:ident, $generator:ty) => {
        /// # Safety
        /// `out` must be 64-byte aligned and writable for `length` bytes, a multiple of 64.
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(out: *mut u8, length: usize) {
            thread_local!(static RNG: RefCell<$generator> = RefCell::new(<$generator>::seed_from_u64(1)));
            let width = if cfg!(target_feature = "avx512vl") { 64 } else { 32 };
            // SAFETY: the caller vouches for the alignment and the length, and any bytes are a vector.
            let vectors = unsafe { std::slice::from_raw_parts_mut(out.cast(), length / width) };
            RNG.with_borrow_mut(|rng| fill(rng, vectors, next));
        }
    };
}

export!(simd_rand_xoshiro256plus, Plus);
export!(simd_rand_xoshiro256plusplus, PlusPlus);
