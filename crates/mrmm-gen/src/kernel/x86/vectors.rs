//! The three vector widths. `Xmm` and `Ymm` need the AVX2 backend's features, and `Zmm` the AVX-512 backend's.

use core::arch::asm;
use core::arch::x86_64::*;

use super::Limbs;
use crate::Word;
use crate::kernel::vector::Vector;
use crate::output::ROUNDS;

/// The shuffle that swaps the halves of each 64-bit lane.
const SWAP: i32 = 0b1011_0001;

macro_rules! vector {
    ($name:ident($inner:ty): $load:ident, $store:ident, $xor:ident, $add:ident, $mul:ident, $shuffle:ident,
     $shift32:ident, $shift64:ident, |$x:ident| $shift128:expr) => {
        #[derive(Clone, Copy)]
        pub struct $name($inner);

        impl Vector for $name {
            const BYTES: usize = size_of::<$inner>();

            #[inline(always)]
            unsafe fn load(source: *const u8) -> Self {
                // SAFETY: the caller vouches for the processor and the pointer.
                Self(unsafe { $load(source.cast()) })
            }

            #[inline(always)]
            unsafe fn store(self, target: *mut u8) {
                // SAFETY: `self` proves support, and the caller vouches for the pointer.
                unsafe { $store(target.cast(), self.0) }
            }

            #[inline(always)]
            fn xor(self, other: Self) -> Self {
                // SAFETY: `self` proves support.
                Self(unsafe { $xor(self.0, other.0) })
            }

            #[inline(always)]
            fn halve<W: Word>(self) -> Self {
                let $x = self.0;
                // SAFETY: `self` proves support.
                Self(unsafe {
                    match W::BITS {
                        32 => $shift32::<1>($x),
                        64 => $shift64::<1>($x),
                        _ => $shift128,
                    }
                })
            }

            #[inline(always)]
            unsafe fn zero() -> Self {
                // SAFETY: all-zero bytes are a vector, and the caller vouches for the processor.
                unsafe { core::mem::zeroed() }
            }

            #[inline(always)]
            unsafe fn mix(source: *const u8, target: *mut u8) {
                for at in (0..64 / Self::BYTES).map(|k| k * Self::BYTES) {
                    // SAFETY: the caller vouches for the processor, and both vectors lie within the 128 bytes.
                    unsafe {
                        let (mut a, mut b) = (Self::load(source.add(at)), Self::load(source.add(64 + at)));
                        for _ in 0..ROUNDS {
                            let swapped = $shuffle::<SWAP>(a.0);
                            (a, b) = (Self($add(b.0, $mul(a.0, swapped))), Self(swapped));
                        }
                        a.store(target.add(at));
                        b.store(target.add(64 + at));
                    }
                }
            }

            /// Left to itself, the compiler turns one RORX into a move and a shift.
            #[inline(always)]
            fn opaque(mut value: u64) -> u64 {
                // SAFETY: there is no instruction.
                unsafe { asm!("/* {0} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags)) };
                value
            }
        }
    };
}

vector!(Xmm(__m128i): _mm_loadu_si128, _mm_storeu_si128, _mm_xor_si128, _mm_add_epi64, _mm_mul_epu32,
    _mm_shuffle_epi32, _mm_srli_epi32, _mm_srli_epi64,
    |x| _mm_xor_si128(_mm_srli_epi64::<1>(x), _mm_slli_epi64::<63>(_mm_bsrli_si128::<8>(x))));
vector!(Ymm(__m256i): _mm256_loadu_si256, _mm256_storeu_si256, _mm256_xor_si256, _mm256_add_epi64,
    _mm256_mul_epu32, _mm256_shuffle_epi32, _mm256_srli_epi32, _mm256_srli_epi64,
    |x| _mm256_xor_si256(_mm256_srli_epi64::<1>(x), _mm256_slli_epi64::<63>(_mm256_bsrli_epi128::<8>(x))));
vector!(Zmm(__m512i): _mm512_loadu_si512, _mm512_storeu_si512, _mm512_xor_si512, _mm512_add_epi64,
    _mm512_mul_epu32, _mm512_shuffle_epi32, _mm512_srli_epi32, _mm512_srli_epi64,
    |x| _mm512_shrdi_epi64::<1>(x, _mm512_bsrli_epi128::<8>(x)));

impl Limbs for Xmm {
    #[inline(always)]
    fn quotient(self, factor: u64) -> Self {
        // SAFETY: `self` proves support.
        Self(unsafe { _mm_clmulepi64_si128::<0>(self.0, _mm_cvtsi64_si128(factor as i64)) })
    }

    #[inline(always)]
    fn lowest(self) -> u64 {
        // SAFETY: `self` proves support.
        unsafe { _mm_cvtsi128_si64(self.0) as u64 }
    }

    #[inline(always)]
    fn products(self, factor: Self) -> (Self, Self) {
        // SAFETY: `self` proves support.
        unsafe {
            (
                Self(_mm_clmulepi64_si128::<0>(factor.0, self.0)),
                Self(_mm_clmulepi64_si128::<16>(factor.0, self.0)),
            )
        }
    }

    #[inline(always)]
    fn shift_in(self, above: Self) -> Self {
        // SAFETY: `self` proves support.
        Self(unsafe { _mm_alignr_epi8::<8>(above.0, self.0) })
    }
}

impl Limbs for Zmm {
    #[inline(always)]
    fn quotient(self, factor: u64) -> Self {
        // SAFETY: `self` proves support, for `Xmm` too.
        Self(unsafe { _mm512_broadcastq_epi64(Xmm(_mm512_castsi512_si128(self.0)).quotient(factor).0) })
    }

    #[inline(always)]
    fn lowest(self) -> u64 {
        // SAFETY: `self` proves support, for `Xmm` too.
        Xmm(unsafe { _mm512_castsi512_si128(self.0) }).lowest()
    }

    #[inline(always)]
    fn products(self, factor: Self) -> (Self, Self) {
        // SAFETY: `self` proves support.
        unsafe {
            (
                Self(_mm512_clmulepi64_epi128::<0>(factor.0, self.0)),
                Self(_mm512_clmulepi64_epi128::<16>(factor.0, self.0)),
            )
        }
    }

    #[inline(always)]
    fn shift_in(self, above: Self) -> Self {
        // SAFETY: `self` proves support.
        Self(unsafe { _mm512_alignr_epi64::<1>(above.0, self.0) })
    }
}
