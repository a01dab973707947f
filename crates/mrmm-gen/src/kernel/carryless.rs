//! Division and Montgomery multiplication modulo f\*, for any degree, over [`Carryless`].

use super::Limb;
use super::vector::Carryless;
use crate::design::View;

/// Divides `residue` by z^count modulo f\*, for count in 1..=64. The quotient is the next `count` low bits.
/// A residue that is cut short gives as many right bits as it holds.
///
/// # Safety
/// The processor must support `C`.
#[inline(always)]
pub unsafe fn divide<C: Carryless>(tables: View<'_>, residue: &mut [Limb], count: usize) -> u64 {
    let limbs = residue.len() - 1;
    // SAFETY: the caller vouches for the processor.
    let quotient = unsafe { C::low_product(u64::from_le_bytes(residue[0]), tables.inverse()) };
    let quotient = quotient & (u64::MAX >> (64 - count));
    // SAFETY: as above.
    unsafe { C::add_multiple(tables, quotient, residue) };
    for i in 0..limbs {
        let (low, high) = (u64::from_le_bytes(residue[i]), u64::from_le_bytes(residue[i + 1]));
        residue[i] = (((low >> 1) >> (count - 1)) | (high << (64 - count))).to_le_bytes();
    }
    residue[limbs] = [0; 8];
    quotient
}

/// Sets `out` to `a * b / z^(64 limbs)` modulo f\*, a column of the product at a time.
///
/// # Safety
/// The processor must support `C`.
#[inline(always)]
pub unsafe fn montgomery<C: Carryless>(tables: View<'_>, a: &[Limb], b: &[Limb], out: &mut [Limb]) {
    let limbs = tables.layout().limbs();
    let a = &a[..limbs];
    let b = &b[..limbs];
    let modulus = tables.modulus();
    // SAFETY: the caller vouches for the processor.
    unsafe {
        let mut sum = C::zero();
        // The low columns choose the quotient, which waits in `out`, so that they cancel.
        for k in 0..limbs {
            sum = convolve::<C>(sum, &a[..=k], &b[..=k]);
            sum = convolve::<C>(sum, &out[..k], &modulus[1..=k]);
            let quotient = C::low_product(C::split(sum).0, tables.inverse());
            out[k] = quotient.to_le_bytes();
            sum = C::split(C::add_product(sum, quotient, u64::from_le_bytes(modulus[0]))).1;
        }
        for k in 0..limbs {
            sum = convolve::<C>(sum, &a[k + 1..], &b[k + 1..]);
            sum = convolve::<C>(sum, &out[k..limbs], &modulus[k + 1..]);
            let limb: u64;
            (limb, sum) = C::split(sum);
            out[k] = limb.to_le_bytes();
        }
    }
}

/// Adds the products of `a` with `b` reversed. The two are equally long.
#[inline(always)]
unsafe fn convolve<C: Carryless>(mut sum: C::Sum, a: &[Limb], b: &[Limb]) -> C::Sum {
    let (a_pairs, a_rest) = a.as_chunks();
    let (b_rest, b_pairs) = b.as_rchunks();
    // SAFETY: the caller vouches for the processor.
    unsafe {
        for (x, y) in a_pairs.iter().zip(b_pairs.iter().rev()) {
            sum = C::add_cross(sum, x, y);
        }
        if let ([x], [y]) = (a_rest, b_rest) {
            sum = C::add_product(sum, u64::from_le_bytes(*x), u64::from_le_bytes(*y));
        }
    }
    sum
}
