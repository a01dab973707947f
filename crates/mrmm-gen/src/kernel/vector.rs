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
    /// Whether a kernel keeps its state in local vectors. Plain Rust is vectorised more reliably through memory.
    const IN_REGISTERS: bool = true;

    /// # Safety
    /// The processor must support the type.
    unsafe fn zero() -> Self;

    /// # Safety
    /// The processor must support the type, and `source` must be readable for `BYTES` bytes.
    unsafe fn load(source: *const u8) -> Self;

    /// # Safety
    /// `target` must be writable for `BYTES` bytes.
    unsafe fn store(self, target: *mut u8);

    fn xor(self, other: Self) -> Self;

    /// Shifts each word of type `W` right by one bit.
    fn halve<W: Word>(self) -> Self;

    /// Writes the [`Mixed`](crate::Mixed) function of the 128 bytes at `source` to `target`.
    ///
    /// # Safety
    /// The processor must support the type, and both pointers must be valid for 128 bytes.
    unsafe fn mix(source: *const u8, target: *mut u8);

    /// `value`, which the optimiser may be kept from looking into.
    #[inline(always)]
    fn opaque(value: u64) -> u64 {
        value
    }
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

    /// `sum + a[0] * b[1] + a[1] * b[0]`
    #[inline(always)]
    unsafe fn add_cross(sum: Self::Sum, a: &[Limb; 2], b: &[Limb; 2]) -> Self::Sum {
        let (a, b) = (a.map(u64::from_le_bytes), b.map(u64::from_le_bytes));
        // SAFETY: the caller vouches for the processor.
        unsafe { Self::add_product(Self::add_product(sum, a[0], b[1]), a[1], b[0]) }
    }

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
            let mut sum = Self::zero();
            for (limb, factor) in target.iter_mut().zip(tables.modulus()) {
                let low: u64;
                (low, sum) = Self::split(Self::add_product(sum, quotient, u64::from_le_bytes(*factor)));
                *limb = (u64::from_le_bytes(*limb) ^ low).to_le_bytes();
            }
        }
    }
}

/// Yields the low bits 64 at a time, from a residue that is behind a pointer.
///
/// # Safety
/// Every unsafe function needs a processor that supports the type, and a `residue` that is valid for one block by
/// `tables`' layout, and for a zero limb after it unless the vector asks to be in registers.
pub trait Divider {
    /// The vector that the residue is accessed by.
    type Vector: Vector;
    /// 64 bits of a quotient, in whatever form suits `divide`.
    type Quotient: Copy;

    /// The next 64 low bits.
    unsafe fn quotient(tables: View<'_>, residue: *const u8) -> Self::Quotient;

    fn bits(quotient: Self::Quotient) -> u64;

    /// Divides `residue`, which has this quotient, by z^64 modulo f\*. The design has `N` words of type `W`.
    unsafe fn divide<W: Word, const N: usize>(tables: View<'_>, residue: *mut u8, quotient: Self::Quotient);
}
