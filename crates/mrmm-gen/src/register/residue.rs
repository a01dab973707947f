//! The state of a Horner register as one residue R modulo f\*, the reciprocal polynomial.
//!
//! The low bits of the words are the power series R(z) / f\*(z), and a step divides R by z. With no feedback, bit c of
//! word r would reach the low end after c more blocks, so it is the coefficient of z^(cn + r): R is the state read
//! column by column. With m = 3 and n = 2,
//!
//! ```text
//! word 0    bits 2 1 0  ->  z^4 z^2 z^0
//! word 1    bits 2 1 0  ->  z^5 z^3 z^1
//! ```
//!
//! once the feedback that the words before r gave to word r has been taken out, as the division puts it in again.

use super::plain::feedback;
use super::power::{add, divide_by_z, is_odd, shift_down};
use crate::kernel::modulus::{Limb, Modulus};
use crate::kernel::word::Word;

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
            // Transposes 8 by 8 bits: blocks of 1, 2 and 4 bits cross the diagonal, each moving 7 times its size.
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

/// Divides `residue` by f(z) modulo f\*(z) with the binary extended Euclidean algorithm, or returns `false` if the
/// two have a common factor. `scratch` must be zero.
pub fn divide_by_reciprocal(modulus: Modulus<'_>, residue: &mut [Limb], scratch: [&mut [Limb]; 3]) -> bool {
    let degree = modulus.degree();
    let [mut a, mut b, mut b_factor] = scratch;
    b.copy_from_slice(modulus.limbs());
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
        divide_by_z(modulus, a_factor);
    }
    // Either of the two may be `residue` by now.
    a_factor.copy_from_slice(b_factor);
    b.as_flattened()[0] == 1 && b.as_flattened()[1..].iter().all(|&byte| byte == 0)
}
