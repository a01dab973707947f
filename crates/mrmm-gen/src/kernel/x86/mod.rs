//! The x86-64 kernels.

pub mod avx2;
pub mod avx512;
mod vectors;

use core::arch::x86_64::*;
use core::marker::PhantomData;

use super::Limb;
use super::vector::{Carryless, Divider, Vector};
use crate::Word;
use crate::design::View;

/// Carry-less arithmetic by PCLMULQDQ.
struct Pclmul;

impl Carryless for Pclmul {
    type Sum = __m128i;

    #[inline(always)]
    unsafe fn zero() -> __m128i {
        // SAFETY: SSE2 is part of x86-64.
        unsafe { _mm_setzero_si128() }
    }

    #[inline(always)]
    unsafe fn add_product(sum: __m128i, a: u64, b: u64) -> __m128i {
        // SAFETY: the caller vouches for PCLMULQDQ.
        unsafe {
            _mm_xor_si128(
                sum,
                _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64)),
            )
        }
    }

    #[inline(always)]
    unsafe fn add_cross(sum: __m128i, a: &[Limb; 2], b: &[Limb; 2]) -> __m128i {
        // SAFETY: the caller vouches for PCLMULQDQ, and each array has 16 bytes.
        unsafe {
            let (a, b) = (_mm_loadu_si128(a.as_ptr().cast()), _mm_loadu_si128(b.as_ptr().cast()));
            _mm_xor_si128(
                sum,
                _mm_xor_si128(_mm_clmulepi64_si128::<1>(a, b), _mm_clmulepi64_si128::<16>(a, b)),
            )
        }
    }

    #[inline(always)]
    unsafe fn split(sum: __m128i) -> (u64, __m128i) {
        // SAFETY: SSE2 is part of x86-64.
        unsafe { (_mm_cvtsi128_si64(sum) as u64, _mm_bsrli_si128::<8>(sum)) }
    }
}

/// A vector of limbs that can be multiplied carry-less.
trait Limbs: Vector {
    /// The product of the lowest limb with `factor`, in every 128-bit lane.
    fn quotient(self, factor: u64) -> Self;
    fn lowest(self) -> u64;
    /// The products of the even limbs, and of the odd limbs, with the low limb of each lane of `factor`.
    fn products(self, factor: Self) -> (Self, Self);
    /// The limbs moved down by one, with the lowest of `above` entering at the top.
    fn shift_in(self, above: Self) -> Self;
}

/// Division in vectors of type `V`.
struct Divide<V>(PhantomData<V>);

impl<V: Limbs> Divider for Divide<V> {
    type Vector = V;
    type Quotient = V;

    #[inline(always)]
    unsafe fn quotient(tables: View<'_>, residue: *const u8) -> V {
        // SAFETY: the caller vouches for the processor, and for a block of whole vectors.
        unsafe { V::load(residue) }.quotient(tables.inverse())
    }

    #[inline(always)]
    fn bits(quotient: V) -> u64 {
        quotient.lowest()
    }

    #[inline(always)]
    unsafe fn divide<W: Word, const N: usize>(tables: View<'_>, residue: *mut u8, quotient: V) {
        // The modulus's last term z^d is not in the vectors; its product is the quotient itself.
        let mut above = quotient;
        for k in (0..N * size_of::<W>() / V::BYTES).rev() {
            // SAFETY: the vector lies within the residue's block, and the modulus is longer than that.
            unsafe {
                let modulus = V::load(tables.modulus().as_ptr().cast::<u8>().add(k * V::BYTES));
                let (even, odd) = modulus.products(quotient);
                let sum = V::load(residue.add(k * V::BYTES)).xor(even);
                sum.shift_in(above).xor(odd).store(residue.add(k * V::BYTES));
                above = sum;
            }
        }
    }
}
