//! What the algorithms need from an instruction set.
//!
//! A value of one of these types proves that the processor has its instructions. Only the functions that make a
//! value from nothing are therefore unsafe.

use super::Limb;
use crate::Word;
use crate::design::View;

/// A vector of little-endian words.
pub trait Vector: Copy {
    const BYTES: usize;

    /// # Safety
    /// The processor must support the type, and `source` must be readable for `BYTES` bytes.
    unsafe fn load(source: *const u8) -> Self;

    /// # Safety
    /// `target` must be writable for `BYTES` bytes.
    unsafe fn store(self, target: *mut u8);

    fn xor(self, other: Self) -> Self;

    /// Shifts each word of type `W` right by one bit.
    fn halve<W: Word>(self) -> Self;

    /// One round of the [`Mixed`](crate::Mixed) function on each 64-bit lane.
    fn round(self, other: Self) -> (Self, Self);
}

/// Carry-less arithmetic on limbs in memory.
///
/// # Safety
/// Every function needs a processor that supports the type.
pub trait Carryless {
    /// A 128-bit sum of products.
    type Sum: Copy;

    unsafe fn zero() -> Self::Sum;

    /// `sum + a * b`
    unsafe fn add_product(sum: Self::Sum, a: u64, b: u64) -> Self::Sum;

    /// The low limb, and the sum shifted down by a limb.
    unsafe fn split(sum: Self::Sum) -> (u64, Self::Sum);

    /// `a * b mod z^64`
    #[inline(always)]
    unsafe fn low_product(a: u64, b: u64) -> u64 {
        // SAFETY: the caller vouches for the processor.
        unsafe { Self::split(Self::add_product(Self::zero(), a, b)).0 }
    }

    /// Adds `quotient * f*` to `target`, which has as many limbs as the modulus.
    #[inline(always)]
    unsafe fn add_multiple(tables: View<'_>, quotient: u64, target: &mut [Limb]) {
        // SAFETY: the caller vouches for the processor.
        unsafe {
            let mut sum: Self::Sum = Self::zero();
            for (limb, factor) in target.iter_mut().zip(tables.modulus()) {
                let low: u64;
                (low, sum) = Self::split(Self::add_product(sum, quotient, u64::from_le_bytes(*factor)));
                *limb = (u64::from_le_bytes(*limb) ^ low).to_le_bytes();
            }
        }
    }
}

/// A residue held in registers, which yields the feedback bits 64 at a time.
pub trait Divider {
    /// The vector that the residue is kept in.
    type Vector: Vector;

    /// 64 bits of a quotient, in whatever form suits `divide`.
    type Quotient: Copy;

    /// The next 64 low bits.
    fn quotient(tables: View<'_>, residue: &[Self::Vector]) -> Self::Quotient;

    fn bits(quotient: Self::Quotient) -> u64;

    /// Divides `residue`, which has this quotient, by z^64 modulo f\*.
    ///
    /// # Safety
    /// `residue` must be the vectors of one whole block, by `tables`' layout.
    unsafe fn divide(tables: View<'_>, residue: &mut [Self::Vector], quotient: Self::Quotient);
}
