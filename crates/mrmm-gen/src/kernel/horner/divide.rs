//! The low bits of the words, for a residue of any length.

use crate::kernel::modulus::{Limb, Modulus};
use crate::kernel::vector::Carryless;

/// Divides `residue` by z^count modulo f\*, for count in 1..=64. The quotient is the next `count` low bits.
/// A residue that is cut short gives as many right bits as it holds.
///
/// # Safety
/// The processor must support `C`.
#[inline(always)]
pub unsafe fn divide<C: Carryless>(modulus: Modulus<'_>, residue: &mut [Limb], count: usize) -> u64 {
    let limbs = residue.len() - 1;
    // SAFETY: the caller vouches for the processor.
    let quotient = unsafe { C::low_product(u64::from_le_bytes(residue[0]), modulus.inverse()) };
    let quotient = quotient & (u64::MAX >> (64 - count));
    // SAFETY: as above.
    unsafe { C::add_multiple(modulus, quotient, residue) };
    for i in 0..limbs {
        let (low, high) = (u64::from_le_bytes(residue[i]), u64::from_le_bytes(residue[i + 1]));
        residue[i] = (((low >> 1) >> (count - 1)) | (high << (64 - count))).to_le_bytes();
    }
    residue[limbs] = [0; 8];
    quotient
}
