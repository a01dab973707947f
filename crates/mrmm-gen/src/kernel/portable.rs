//! Plain Rust in 128-bit pieces, which the compiler maps to SSE2 or NEON.

use core::hint::black_box;

use super::unroll::unroll;
use super::vector::{Carryless, Divider, Vector};
use super::{Job, Limb, carryless, general, tuned};
use crate::Word;
use crate::design::View;
use crate::output::{ROUNDS, product_of_halves};

#[derive(Clone, Copy)]
struct Pair([u64; 2]);

impl Vector for Pair {
    const BYTES: usize = 16;
    const IN_REGISTERS: bool = false;

    #[inline(always)]
    unsafe fn zero() -> Self {
        Self([0; 2])
    }

    #[inline(always)]
    unsafe fn load(source: *const u8) -> Self {
        // SAFETY: the caller promises 16 readable bytes.
        let [low, high] = unsafe { source.cast::<[u64; 2]>().read_unaligned() };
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
        let [low, high] = self.0;
        Self(match W::BITS {
            32 => [(low >> 1) & !(1 << 31), (high >> 1) & !(1 << 31)],
            64 => [low >> 1, high >> 1],
            _ => [(low >> 1) | (high << 63), high >> 1],
        })
    }

    #[inline(always)]
    unsafe fn mix(source: *const u8, target: *mut u8) {
        // SAFETY: the caller promises 128 bytes at each pointer. One is the state and the other the output.
        unsafe { mix(&*source.cast(), &mut *target.cast(), black_box(u64::MAX)) }
    }
}

/// The compiler vectorises this only if it does not see a rotation, which the mask `ones` hides from it.
#[inline(never)]
fn mix(source: &[Limb; 16], target: &mut [Limb; 16], ones: u64) {
    for j in 0..8 {
        let (mut a, mut b) = (u64::from_le_bytes(source[j]), u64::from_le_bytes(source[j + 8]));
        for _ in 0..ROUNDS {
            (a, b) = (b.wrapping_add(product_of_halves(a)), ((a << 32) & ones) | (a >> 32));
        }
        (target[j], target[j + 8]) = (a.to_le_bytes(), b.to_le_bytes());
    }
}

struct Portable;

/// The low half of a carry-less product, from integer products. Keeping every fourth bit of each factor leaves
/// room for the carries, as at most 15 terms meet below bit 60.
#[inline(always)]
fn low_product(a: u64, b: u64) -> u64 {
    const SPACED: u64 = 0x1111_1111_1111_1111;
    let mut product = 0;
    for class in 0..4 {
        let mut sum = 0;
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
    let value = ((quotient >> (4 * nibble)) & 15) as usize;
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
        let high = low_product(a.reverse_bits(), b.reverse_bits()).reverse_bits() >> 1;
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
            let sum = rows.iter().fold(0, |sum, row| sum ^ u64::from_ne_bytes(row[i]));
            *limb = (u64::from_ne_bytes(*limb) ^ sum).to_ne_bytes();
        }
    }
}

impl Divider for Portable {
    type Vector = Pair;
    type Quotient = u64;

    #[inline(always)]
    unsafe fn quotient(tables: View<'_>, residue: *const u8) -> u64 {
        // SAFETY: the residue is a block long, which is 16 bytes or more.
        low_product(unsafe { Pair::load(residue) }.0[0], tables.inverse())
    }

    #[inline(always)]
    fn bits(quotient: u64) -> u64 {
        quotient
    }

    /// In two passes, because the compiler does not vectorise a longer chain.
    #[inline(always)]
    unsafe fn divide<W: Word, const N: usize>(tables: View<'_>, residue: *mut u8, quotient: u64) {
        // SAFETY: the caller vouches for the residue.
        unsafe {
            add_half::<W, N>(tables, residue, quotient, 0);
            add_half::<W, N>(tables, residue, quotient, 1);
        }
    }
}

/// Adds the multiple of f\* for one half of the quotient. Half 0 also shifts the residue down by a limb.
///
/// # Safety
/// `residue` must be valid for `N` words of type `W`, as in the design, and for a zero limb after them.
#[inline(always)]
unsafe fn add_half<W: Word, const N: usize>(tables: View<'_>, residue: *mut u8, quotient: u64, half: usize) {
    unroll!(k < N * size_of::<W>() / 16, {
        // SAFETY: a row is 16 bytes longer than a block, and the read starts at most 16 bytes into it.
        unsafe {
            let mut sum = Pair::load(residue.add(16 * k + 8 * (1 - half)));
            for nibble in 8 * half..8 * half + 8 {
                sum = sum.xor(Pair::load(
                    tables.bytes().as_ptr().add(multiple(tables, quotient, nibble)).add(8 + 16 * k),
                ));
            }
            sum.store(residue.add(16 * k));
        }
    });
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
