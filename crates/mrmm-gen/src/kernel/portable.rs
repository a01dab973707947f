//! Plain Rust in 128-bit pieces, which the compiler maps to SSE2 or NEON.

use super::vector::{Carryless, Divider, Vector};
use super::{Job, Limb, carryless, general, tuned};
use crate::Word;
use crate::design::View;
use crate::output::round;

#[derive(Clone, Copy)]
struct Pair([u64; 2]);

impl Vector for Pair {
    const BYTES: usize = 16;

    #[inline(always)]
    unsafe fn load(source: *const u8) -> Self {
        // SAFETY: the caller promises 16 readable bytes.
        let [low, high]: [u64; 2] = unsafe { source.cast::<[u64; 2]>().read_unaligned() };
        Self([u64::from_le(low), u64::from_le(high)])
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u8) {
        // SAFETY: the caller promises 16 writable bytes.
        unsafe { target.cast::<[u64; 2]>().write_unaligned([self.0[0].to_le(), self.0[1].to_le()]) }
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        Self([self.0[0] ^ other.0[0], self.0[1] ^ other.0[1]])
    }

    #[inline(always)]
    fn halve<W: Word>(self) -> Self {
        let [low, high]: [u64; 2] = self.0;
        Self(match W::BITS {
            32 => [(low >> 1) & !(1 << 31), (high >> 1) & !(1 << 31)],
            64 => [low >> 1, high >> 1],
            _ => [(low >> 1) | (high << 63), high >> 1],
        })
    }

    #[inline(always)]
    fn round(self, other: Self) -> (Self, Self) {
        let (low, high): ((u64, u64), (u64, u64)) =
            (round(self.0[0], other.0[0]), round(self.0[1], other.0[1]));
        (Self([low.0, high.0]), Self([low.1, high.1]))
    }
}

struct Portable;

/// The low half of a carry-less product, from integer products. Keeping every fourth bit of each factor leaves
/// room for the carries, as at most 15 terms meet below bit 60.
#[inline(always)]
fn low_product(a: u64, b: u64) -> u64 {
    const SPACED: u64 = 0x1111_1111_1111_1111;
    let mut product: u64 = 0;
    for class in 0..4 {
        let mut sum: u64 = 0;
        for i in 0..4 {
            sum ^= (a & (SPACED << i)).wrapping_mul(b & (SPACED << ((class + 4 - i) % 4)));
        }
        product |= sum & (SPACED << class);
    }
    product
}

/// For each nibble of `quotient`, where its multiple of f\* starts in the tables, moved up to the nibble's byte.
#[inline(always)]
fn multiple(tables: View<'_>, quotient: u64, nibble: usize) -> usize {
    let value: usize = ((quotient >> (4 * nibble)) & 15) as usize;
    tables.layout().multiple(16 * (nibble % 2) + value) + 8 - nibble / 2
}

impl Carryless for Portable {
    type Sum = u128;

    #[inline(always)]
    unsafe fn zero() -> u128 {
        0
    }

    #[inline(always)]
    unsafe fn add_product(sum: u128, a: u64, b: u64) -> u128 {
        let high: u64 = low_product(a.reverse_bits(), b.reverse_bits()).reverse_bits() >> 1;
        sum ^ (u128::from(high) << 64) ^ u128::from(low_product(a, b))
    }

    #[inline(always)]
    unsafe fn split(sum: u128) -> (u64, u128) {
        (sum as u64, sum >> 64)
    }

    #[inline(always)]
    unsafe fn low_product(a: u64, b: u64) -> u64 {
        low_product(a, b)
    }

    #[inline(always)]
    unsafe fn add_multiple(tables: View<'_>, quotient: u64, target: &mut [Limb]) {
        let rows: [&[Limb]; 16] = core::array::from_fn(|nibble| {
            &tables.bytes()[multiple(tables, quotient, nibble)..].as_chunks().0[..target.len()]
        });
        for (i, limb) in target.iter_mut().enumerate() {
            let sum: u64 = rows.iter().fold(0, |sum, row| sum ^ u64::from_ne_bytes(row[i]));
            *limb = (u64::from_ne_bytes(*limb) ^ sum).to_ne_bytes();
        }
    }
}

impl Divider for Portable {
    type Vector = Pair;
    type Quotient = u64;

    #[inline(always)]
    fn quotient(tables: View<'_>, residue: &[Pair]) -> u64 {
        low_product(residue[0].0[0], tables.inverse())
    }

    #[inline(always)]
    fn bits(quotient: u64) -> u64 {
        quotient
    }

    #[inline(always)]
    unsafe fn divide(tables: View<'_>, residue: &mut [Pair], quotient: u64) {
        for k in 0..residue.len() {
            residue[k] = Pair([residue[k].0[1], residue.get(k + 1).map_or(0, |next| next.0[0])]);
        }
        for nibble in 0..16 {
            let start: usize = multiple(tables, quotient, nibble) + 8;
            for (k, pair) in residue.iter_mut().enumerate() {
                // SAFETY: a row is 16 bytes longer than a block, and the read starts at most 16 bytes into it.
                *pair = pair.xor(unsafe { Pair::load(tables.bytes().as_ptr().add(start + 16 * k)) });
            }
        }
    }
}

/// # Safety
/// The job's design must have `N` words of type `W`.
pub unsafe fn tuned<W: Word, const N: usize, const MIX: bool>(job: Job<'_>) {
    // SAFETY: these types need no processor feature, and a tuned block is a multiple of 16 bytes.
    unsafe { tuned::run::<Pair, Portable, Portable, W, N, MIX>(job) }
}

/// # Safety
/// The job's words must be of type `W`, its order must not be a tuned one, and a block must have 16 bytes or more.
pub unsafe fn general<W: Word>(job: Job<'_>) {
    // SAFETY: these types need no processor feature; the caller vouches for the shape.
    unsafe { general::run::<Pair, Portable, W>(job) }
}

pub fn montgomery(tables: View<'_>, a: &[Limb], b: &[Limb], out: &mut [Limb]) {
    // SAFETY: `Portable` needs no processor feature.
    unsafe { carryless::montgomery::<Portable>(tables, a, b, out) }
}
