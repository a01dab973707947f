//! The state as one residue R modulo f\*, the reciprocal polynomial.
//!
//! The low bits of the words are the power series R(z) / f\*(z), and a step divides R by z. Bit c of word r is the
//! coefficient of z^(cn + r), once the feedback of the words before r is taken out. A residue here has one limb
//! more than it needs, which is zero between operations.

use crate::design::View;
use crate::kernel::{Backend, Limb, montgomery};
use crate::plain::feedback;
use crate::{Distance, Word};

/// Sets `residue` from `words`. `scratch` holds a block.
#[inline]
pub fn from_words<W: Word>(columns: &[W], words: &[W], scratch: &mut [u8], residue: &mut [u8]) {
    let n = columns.len();
    for r in 0..n {
        (words[r] ^ feedback(&columns[n - r..], &words[..r])).write_le(&mut scratch[r * size_of::<W>()..]);
    }
    transpose(scratch, n, W::BITS, residue);
}

/// The inverse of [`from_words`].
#[inline]
pub fn to_words<W: Word>(columns: &[W], residue: &[u8], scratch: &mut [u8], words: &mut [W]) {
    let n = columns.len();
    transpose(residue, W::BITS, n, scratch);
    for r in 0..n {
        words[r] = W::read_le(&scratch[r * size_of::<W>()..]) ^ feedback(&columns[n - r..], &words[..r]);
    }
}

/// Transposes a bit matrix that is stored row by row.
#[inline]
fn transpose(source: &[u8], rows: usize, columns: usize, target: &mut [u8]) {
    let source = &source[..rows * columns / 8];
    let target = &mut target[..rows * columns / 8];
    if !rows.is_multiple_of(8) || !columns.is_multiple_of(8) {
        target.fill(0);
        for (r, c) in (0..rows).flat_map(|r| (0..columns).map(move |c| (r, c))) {
            let from = r * columns + c;
            let to = c * rows + r;
            target[to / 8] |= ((source[from / 8] >> (from % 8)) & 1) << (to % 8);
        }
        return;
    }
    for r in 0..rows / 8 {
        for c in 0..columns / 8 {
            let mut tile =
                u64::from_le_bytes(core::array::from_fn(|i| source[(8 * r + i) * (columns / 8) + c]));
            for (shift, mask) in [(7, 0x00aa_00aa_00aa_00aa), (14, 0x0000_cccc_0000_cccc), (28, 0xf0f0_f0f0)]
            {
                let swapped = (tile ^ (tile >> shift)) & mask;
                tile ^= swapped ^ (swapped << shift);
            }
            for (i, byte) in tile.to_le_bytes().into_iter().enumerate() {
                target[(8 * c + i) * (rows / 8) + r] = byte;
            }
        }
    }
}

fn add(target: &mut [Limb], other: &[Limb]) {
    for (limb, other) in target.iter_mut().zip(other) {
        *limb = (u64::from_ne_bytes(*limb) ^ u64::from_ne_bytes(*other)).to_ne_bytes();
    }
}

fn shift_down(limbs: &mut [Limb]) {
    let mut carry = 0;
    for limb in limbs.iter_mut().rev() {
        let value = u64::from_le_bytes(*limb);
        (*limb, carry) = (((value >> 1) | carry).to_le_bytes(), value << 63);
    }
}

fn is_odd(limbs: &[Limb]) -> bool {
    limbs[0][0] & 1 == 1
}

fn divide_by_z(tables: View<'_>, residue: &mut [Limb]) {
    if is_odd(residue) {
        add(residue, tables.modulus());
    }
    shift_down(residue);
}

fn multiply_by_z(tables: View<'_>, residue: &mut [Limb]) {
    let mut carry = 0;
    for limb in residue.iter_mut() {
        let value = u64::from_le_bytes(*limb);
        (*limb, carry) = (((value << 1) | carry).to_le_bytes(), value >> 63);
    }
    if residue.as_flattened()[tables.layout().block_bytes()] == 1 {
        add(residue, tables.modulus());
    }
}

/// Sets `power` to the multiplier, in Montgomery form, that moves by `distance` with its low `cleared` bits zero.
pub fn multiplier(
    backend: Backend,
    tables: View<'_>,
    distance: Distance<'_>,
    cleared: usize,
    power: &mut [Limb],
    scratch: &mut [Limb],
) {
    let layout = tables.layout();
    // One in Montgomery form is z^(64 limbs), and z^d is the modulus without its last term.
    power.copy_from_slice(tables.modulus());
    power.as_flattened_mut()[layout.block_bytes()] = 0;
    for _ in 8 * layout.block_bytes()..64 * layout.limbs() {
        multiply_by_z(tables, power);
    }
    for index in (0..distance.bits()).rev() {
        montgomery(backend, tables, power, power, scratch);
        power[..layout.limbs()].copy_from_slice(&scratch[..layout.limbs()]);
        if index >= cleared && distance.bit(index) {
            if distance.is_backward() { multiply_by_z(tables, power) } else { divide_by_z(tables, power) }
        }
    }
}

/// Sets `power` to `base^exponent`, in Montgomery form. The exponent is not zero.
pub fn power(
    backend: Backend,
    tables: View<'_>,
    base: &[Limb],
    exponent: u64,
    power: &mut [Limb],
    scratch: &mut [Limb],
) {
    power.copy_from_slice(base);
    for index in (0..exponent.ilog2()).rev() {
        montgomery(backend, tables, power, power, scratch);
        if (exponent >> index) & 1 == 1 {
            montgomery(backend, tables, scratch, base, power);
        } else {
            power.copy_from_slice(scratch);
        }
    }
}

/// Divides `residue` by f(z) modulo f\*(z) with the binary extended Euclidean algorithm, or returns `false` if the
/// two have a common factor. `scratch` must be zero.
pub fn divide_by_reciprocal(tables: View<'_>, residue: &mut [Limb], scratch: [&mut [Limb]; 3]) -> bool {
    let degree = 8 * tables.layout().block_bytes();
    let [mut a, mut b, mut b_factor] = scratch;
    b.copy_from_slice(tables.modulus());
    for (from, to) in (0..=degree).zip((0..=degree).rev()) {
        a.as_flattened_mut()[to / 8] |= ((b.as_flattened()[from / 8] >> (from % 8)) & 1) << (to % 8);
    }
    // Invariant: a_factor / a and b_factor / b are both the wanted quotient, and b is odd.
    let mut a_factor = residue;
    while a.iter().any(|limb| *limb != [0; 8]) {
        if is_odd(a) {
            let value = |limb: &Limb| u64::from_le_bytes(*limb);
            if a.iter().rev().map(value).lt(b.iter().rev().map(value)) {
                core::mem::swap(&mut a, &mut b);
                core::mem::swap(&mut a_factor, &mut b_factor);
            }
            add(a, b);
            add(a_factor, b_factor);
        }
        shift_down(a);
        divide_by_z(tables, a_factor);
    }
    // Either of the two may be `residue` by now.
    a_factor.copy_from_slice(b_factor);
    b.as_flattened()[0] == 1 && b.as_flattened()[1..].iter().all(|&byte| byte == 0)
}
