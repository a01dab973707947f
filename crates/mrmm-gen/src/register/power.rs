//! Powers of z modulo a polynomial, which is what a jump costs.
//!
//! A step multiplies or divides a residue by z, so a jump by k steps is one product with a power of z. Squaring
//! doubles the exponent, and one more step adds 1 to it. For k = 13, or 1101 in binary, the exponents are
//!
//! ```text
//! 0 -> 0, 1 -> 2, 3 -> 6 -> 12, 13
//! ```
//!
//! Invariants: powers are in Montgomery form, so that a product with a residue is a residue again. Each has one limb
//! more than it needs, which is zero between operations.

use crate::kernel::modulus::{Limb, Modulus};
use crate::kernel::montgomery::montgomery;
use crate::kernel::vector::Backend;

pub fn add(target: &mut [Limb], other: &[Limb]) {
    for (limb, other) in target.iter_mut().zip(other) {
        *limb = (u64::from_ne_bytes(*limb) ^ u64::from_ne_bytes(*other)).to_ne_bytes();
    }
}

pub fn shift_down(limbs: &mut [Limb]) {
    let mut carry = 0;
    for limb in limbs.iter_mut().rev() {
        let value = u64::from_le_bytes(*limb);
        (*limb, carry) = (((value >> 1) | carry).to_le_bytes(), value << 63);
    }
}

pub fn is_odd(limbs: &[Limb]) -> bool {
    limbs[0][0] & 1 == 1
}

pub fn divide_by_z(modulus: Modulus<'_>, residue: &mut [Limb]) {
    if is_odd(residue) {
        add(residue, modulus.limbs());
    }
    shift_down(residue);
}

fn multiply_by_z(modulus: Modulus<'_>, residue: &mut [Limb]) {
    let mut carry = 0;
    for limb in residue.iter_mut() {
        let value = u64::from_le_bytes(*limb);
        (*limb, carry) = (((value << 1) | carry).to_le_bytes(), value >> 63);
    }
    if residue.as_flattened()[modulus.degree() / 8] == 1 {
        add(residue, modulus.limbs());
    }
}

/// Sets `power` to z^exponent, or to its inverse, in Montgomery form. The exponent's bits come from the top.
pub fn multiplier(
    backend: Backend,
    modulus: Modulus<'_>,
    exponent: impl Iterator<Item = bool>,
    inverse: bool,
    power: &mut [Limb],
    scratch: &mut [Limb],
) {
    let limbs = modulus.limbs().len() - 1;
    // One in Montgomery form is z^(64 limbs), and z^d is the modulus without its last term.
    power.copy_from_slice(modulus.limbs());
    power.as_flattened_mut()[modulus.degree() / 8] = 0;
    for _ in modulus.degree()..64 * limbs {
        multiply_by_z(modulus, power);
    }
    for bit in exponent {
        montgomery(backend, modulus, power, power, scratch);
        power[..limbs].copy_from_slice(&scratch[..limbs]);
        if bit {
            if inverse { divide_by_z(modulus, power) } else { multiply_by_z(modulus, power) }
        }
    }
}

/// Sets `power` to `base^exponent`, in Montgomery form. The exponent is not zero.
pub fn power(
    backend: Backend,
    modulus: Modulus<'_>,
    base: &[Limb],
    exponent: u64,
    power: &mut [Limb],
    scratch: &mut [Limb],
) {
    power.copy_from_slice(base);
    for index in (0..exponent.ilog2()).rev() {
        montgomery(backend, modulus, power, power, scratch);
        if (exponent >> index) & 1 == 1 {
            montgomery(backend, modulus, scratch, base, power);
        } else {
            power.copy_from_slice(scratch);
        }
    }
}
