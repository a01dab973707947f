//! The three vector widths. `Xmm` needs only SSE2, `Ymm` the AVX2 backend's features, and `Zmm` the AVX-512 backend's.
#![allow(unsafe_code)]

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;

use crate::kernel::vector::{Operation, Simd};
use crate::kernel::word::Word;

#[derive(Clone, Copy)]
pub struct Xmm(pub(super) __m128i);

#[derive(Clone, Copy)]
pub struct Ymm(pub(super) __m256i);

#[derive(Clone, Copy)]
pub struct Zmm(pub(super) __m512i);

/// A vector at any address. In a debug build, the intrinsics for that check their pointers, which keeps every vector out
/// of the registers.
#[repr(C, packed)]
struct Unaligned<V>(V);

/// The methods that differ between the widths only in the names of their intrinsics.
macro_rules! alike {
    ($shuffle:ident, $shift32:ident, $shift64:ident, |$x:ident| $shift128:expr;
     $($method:ident = $intrinsic:ident),*) => {
        #[inline(always)]
        unsafe fn load(source: *const u8) -> Self {
            // SAFETY: the caller vouches for the processor and the pointer.
            unsafe { (*source.cast::<Unaligned<Self>>()).0 }
        }

        #[inline(always)]
        unsafe fn store(self, target: *mut u8) {
            // SAFETY: `self` proves support, and the caller vouches for the pointer.
            unsafe { *target.cast() = Unaligned(self) }
        }

        $(#[inline(always)]
        fn $method(self, other: Self) -> Self {
            // SAFETY: `self` proves support.
            Self(unsafe { $intrinsic(self.0, other.0) })
        })*

        #[inline(always)]
        fn swap_halves(self) -> Self {
            // SAFETY: `self` proves support. The constant lists halves 2, 3, 0 and 1, from the top.
            Self(unsafe { $shuffle::<0b10_11_00_01>(self.0) })
        }

        #[inline(always)]
        fn shift_right_once<W: Word>(self) -> Self {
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
    };
}

/// The same for floats. Each list of intrinsics is in the order of [`Operation`].
macro_rules! floats {
    ($low:ident, $high:ident, $convert:ident, $narrow:ty: $single:tt, $wide:ty: $double:tt) => {
        #[inline(always)]
        fn transpose(self, other: Self) -> (Self, Self) {
            // SAFETY: `self` proves support.
            unsafe { (Self($low(self.0, other.0)), Self($high(self.0, other.0))) }
        }

        #[inline(always)]
        fn float<W: Word>(self, operation: Operation, other: Self) -> Self {
            match W::BITS {
                32 => floats!(self, operation, other, $narrow, $single),
                _ => floats!(self, operation, other, $wide, $double),
            }
        }

        #[inline(always)]
        fn halves_to_floats(self) -> Self {
            // SAFETY: `self` proves support, and vectors are plain data.
            unsafe { transmute::<$narrow, Self>($convert(self.0)) }
        }
    };
    ($a:ident, $operation:ident, $b:ident, $type:ty, [$add:ident $sub:ident $mul:ident $div:ident $min:ident $sqrt:ident]) => {
        // SAFETY: the operands prove support, and vectors are plain data.
        unsafe {
            let (a, b) = (transmute::<Self, $type>($a), transmute::<Self, $type>($b));
            transmute::<$type, Self>(match $operation {
                Operation::Add => $add(a, b),
                Operation::Subtract => $sub(a, b),
                Operation::Multiply => $mul(a, b),
                Operation::Divide => $div(a, b),
                Operation::Least => $min(a, b),
                Operation::Root => $sqrt(a),
            })
        }
    };
}

/// [`Simd::framed`] with a frame that has the vector's instructions, so that an optimised debug build stays fast.
macro_rules! framed {
    ($features:literal) => {
        #[inline(always)]
        unsafe fn framed<T>(work: impl FnOnce() -> T) -> T {
            #[inline]
            #[target_feature(enable = $features)]
            fn call<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            // SAFETY: the caller vouches for the processor.
            if cfg!(debug_assertions) { unsafe { call(work) } } else { work() }
        }
    };
}

/// [`Simd::abreast`] for 2, 4 or 8 vectors, by a statement of assembly that takes them all and does nothing.
macro_rules! abreast {
    ($type:ty, $feature:literal, $class:ident) => {
        #[inline(always)]
        fn abreast<const N: usize>(mut vectors: [Self; N]) -> [Self; N] {
            #[inline]
            #[target_feature(enable = $feature)]
            fn tie<const N: usize>(vectors: &mut [$type; N]) {
                match &mut vectors[..] {
                    [a, b] => abreast!($class: "/*{}{}*/", a b),
                    [a, b, c, d] => abreast!($class: "/*{}{}{}{}*/", a b c d),
                    [a, b, c, d, e, f, g, h] => abreast!($class: "/*{}{}{}{}{}{}{}{}*/", a b c d e f g h),
                    _ => (),
                }
            }
            const { assert!(N > 0) };
            // SAFETY: the vectors prove support.
            unsafe { tie(&mut vectors) };
            vectors
        }
    };
    ($class:ident: $comment:literal, $($vector:ident)*) => {
        // SAFETY: there is no instruction.
        unsafe { asm!($comment, $(inout($class) $vector.0,)* options(pure, nomem, nostack, preserves_flags)) }
    };
}

impl Simd for Xmm {
    alike!(_mm_shuffle_epi32, _mm_srli_epi32, _mm_srli_epi64,
        |x| _mm_xor_si128(_mm_srli_epi64::<1>(x), _mm_slli_epi64::<63>(_mm_bsrli_si128::<8>(x)));
        xor = _mm_xor_si128, and = _mm_and_si128, add = _mm_add_epi64, multiply_halves = _mm_mul_epu32);
    floats!(_mm_unpacklo_epi64, _mm_unpackhi_epi64, _mm_cvtepi32_ps,
        __m128: [_mm_add_ps _mm_sub_ps _mm_mul_ps _mm_div_ps _mm_min_ps _mm_sqrt_ps],
        __m128d: [_mm_add_pd _mm_sub_pd _mm_mul_pd _mm_div_pd _mm_min_pd _mm_sqrt_pd]);

    #[inline(always)]
    fn delayed(self, before: Self, bytes: usize) -> Self {
        // SAFETY: SSE2 is part of x86-64.
        Self(unsafe {
            match bytes {
                4 => _mm_or_si128(_mm_bsrli_si128::<12>(before.0), _mm_bslli_si128::<4>(self.0)),
                _ => _mm_or_si128(_mm_bsrli_si128::<8>(before.0), _mm_bslli_si128::<8>(self.0)),
            }
        })
    }

    /// The compiler makes one SHUFPS of this.
    #[inline(always)]
    fn shuffle(self, other: Self, from: &[u8]) -> Self {
        // SAFETY: SSE2 is part of x86-64, and a vector is four halves of plain data.
        Self(unsafe {
            let half = |of: Self, k: usize| transmute::<Self, [i32; 4]>(of)[usize::from(from[k] % 4)];
            _mm_setr_epi32(half(self, 0), half(self, 1), half(other, 2), half(other, 3))
        })
    }

    #[inline(always)]
    fn shift_lanes(self, counts: &[u8]) -> Self {
        // SAFETY: SSE2 is part of x86-64.
        Self(unsafe { _mm_srl_epi64(self.0, _mm_cvtsi32_si128(counts[0].into())) })
    }
}

impl Simd for Ymm {
    framed!("avx2,bmi2,pclmulqdq");
    alike!(_mm256_shuffle_epi32, _mm256_srli_epi32, _mm256_srli_epi64,
        |x| _mm256_xor_si256(_mm256_srli_epi64::<1>(x), _mm256_slli_epi64::<63>(_mm256_bsrli_epi128::<8>(x)));
        xor = _mm256_xor_si256, and = _mm256_and_si256, add = _mm256_add_epi64, multiply_halves = _mm256_mul_epu32);
    floats!(_mm256_unpacklo_epi64, _mm256_unpackhi_epi64, _mm256_cvtepi32_ps,
        __m256: [_mm256_add_ps _mm256_sub_ps _mm256_mul_ps _mm256_div_ps _mm256_min_ps _mm256_sqrt_ps],
        __m256d: [_mm256_add_pd _mm256_sub_pd _mm256_mul_pd _mm256_div_pd _mm256_min_pd _mm256_sqrt_pd]);
    abreast!(Ymm, "avx", ymm_reg);

    #[inline(always)]
    fn delayed(self, before: Self, bytes: usize) -> Self {
        // SAFETY: `self` proves support.
        Self(unsafe {
            // The top 16 bytes of `before`, then the low 16 of `self`.
            let middle = _mm256_permute2x128_si256::<0x21>(before.0, self.0);
            match bytes {
                4 => _mm256_alignr_epi8::<12>(self.0, middle),
                8 => _mm256_alignr_epi8::<8>(self.0, middle),
                _ => middle,
            }
        })
    }

    #[inline(always)]
    fn shuffle(self, other: Self, from: &[u8]) -> Self {
        // SAFETY: `self` proves support, and the slice has the 8 bytes that are loaded.
        Self(unsafe {
            let from = _mm256_cvtepu8_epi32(_mm_loadu_si64(from[..8].as_ptr()));
            let (lower, upper) =
                (_mm256_permutevar8x32_epi32(self.0, from), _mm256_permutevar8x32_epi32(other.0, from));
            _mm256_blend_epi32::<0xf0>(lower, upper)
        })
    }

    #[inline(always)]
    fn shift_lanes(self, counts: &[u8]) -> Self {
        // SAFETY: `self` proves support, and the slice has the 4 bytes that are loaded.
        Self(unsafe { _mm256_srlv_epi64(self.0, _mm256_cvtepu8_epi64(_mm_loadu_si32(counts[..4].as_ptr()))) })
    }
}

#[inline(always)]
fn halves_within(bytes: &[u8]) -> __mmask16 {
    ((1_u32 << (bytes.len() / 4).min(16)) - 1) as __mmask16
}

impl Simd for Zmm {
    framed!("avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi2,vpclmulqdq,bmi2");
    alike!(_mm512_shuffle_epi32, _mm512_srli_epi32, _mm512_srli_epi64,
        |x| _mm512_shrdi_epi64::<1>(x, _mm512_bsrli_epi128::<8>(x));
        xor = _mm512_xor_si512, and = _mm512_and_si512, add = _mm512_add_epi64, multiply_halves = _mm512_mul_epu32);
    floats!(_mm512_unpacklo_epi64, _mm512_unpackhi_epi64, _mm512_cvtepi32_ps,
        __m512: [_mm512_add_ps _mm512_sub_ps _mm512_mul_ps _mm512_div_ps _mm512_min_ps _mm512_sqrt_ps],
        __m512d: [_mm512_add_pd _mm512_sub_pd _mm512_mul_pd _mm512_div_pd _mm512_min_pd _mm512_sqrt_pd]);
    abreast!(Zmm, "avx512f", zmm_reg);

    #[inline(always)]
    fn shift_right_twice<W: Word>(self) -> Self {
        match W::BITS {
            // SAFETY: `self` proves support.
            128 => Self(unsafe { _mm512_shrdi_epi64::<2>(self.0, _mm512_bsrli_epi128::<8>(self.0)) }),
            _ => self.shift_right_once::<W>().shift_right_once::<W>(),
        }
    }

    #[inline(always)]
    unsafe fn load_partial(bytes: &[u8]) -> Self {
        // SAFETY: the caller vouches for the processor, and the mask covers only halves within `bytes`.
        Self(unsafe { _mm512_maskz_loadu_epi32(halves_within(bytes), bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn store_partial(self, bytes: &mut [u8]) {
        let mask = halves_within(bytes);
        // SAFETY: `self` proves support, and the mask covers only halves within `bytes`.
        unsafe { _mm512_mask_storeu_epi32(bytes.as_mut_ptr().cast(), mask, self.0) }
    }

    /// Nearly every unaligned load of this size would straddle two cache lines, so it takes aligned ones and permutes.
    #[inline(always)]
    unsafe fn load_offset(base: *const u8, offset: usize) -> Self {
        // SAFETY: the caller vouches for the processor, and for two vectors from the offset on.
        unsafe {
            let low = base.add(offset / 64 * 64);
            let halves = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
            let indices = _mm512_add_epi32(halves, _mm512_set1_epi32((offset % 64 / 4) as i32));
            Self(_mm512_permutex2var_epi32(Self::load(low).0, indices, Self::load(low.add(64)).0))
        }
    }

    #[inline(always)]
    fn delayed(self, before: Self, bytes: usize) -> Self {
        // SAFETY: `self` proves support.
        Self(unsafe {
            match bytes {
                4 => _mm512_alignr_epi32::<15>(self.0, before.0),
                8 => _mm512_alignr_epi32::<14>(self.0, before.0),
                16 => _mm512_alignr_epi32::<12>(self.0, before.0),
                _ => _mm512_alignr_epi32::<8>(self.0, before.0),
            }
        })
    }

    #[inline(always)]
    fn shuffle(self, other: Self, from: &[u8]) -> Self {
        // SAFETY: `self` proves support, and the slice has the 16 bytes that are loaded.
        Self(unsafe {
            let from = _mm512_cvtepu8_epi32(_mm_loadu_si128(from[..16].as_ptr().cast()));
            _mm512_mask_permutexvar_epi32(_mm512_permutexvar_epi32(from, self.0), 0xff00, from, other.0)
        })
    }

    #[inline(always)]
    fn shift_lanes(self, counts: &[u8]) -> Self {
        // SAFETY: `self` proves support, and the slice has the 8 bytes that are loaded.
        Self(unsafe { _mm512_srlv_epi64(self.0, _mm512_cvtepu8_epi64(_mm_loadu_si64(counts[..8].as_ptr()))) })
    }
}
