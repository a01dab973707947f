//! Filling bytes with a sequence.
//!
//! Dividing the numerator by F costs a carry-less product for each 64 bits and each limb of F. With few taps there is a
//! cheaper way. Over GF(2), F(z)^(2^k) = F(z^(2^k)), so blocks of 2^k bits obey the register's own recurrence, and the
//! bytes that are written already extend by XORs of slices. The blocks double as the output grows.

use alloc::vec::Vec;

use gf_poly::internals::add_product;

use crate::bits::{BitOrder, complement_if};
use crate::recurrence::{LEAST_PRECISION, Recurrence};

/// A shorter slice, in bytes, is not worth a loop of its own.
const SHORTEST_RUN: usize = 128;

/// The least bytes in a block: a cache line.
const SMALLEST_BLOCK: usize = 64;

/// Blocks stop doubling once the taps reach back this many bytes, so that they stay in the first cache.
const FARTHEST_REACH: usize = 8192;

/// How bits become bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Coding {
    pub order: BitOrder,
    pub inverted: bool,
}

/// Fills `out`, and moves the numerator past it.
pub fn fill(recurrence: &Recurrence, numerator: &mut Vec<u64>, out: &mut [u8], coding: Coding) {
    let block = SHORTEST_RUN.div_ceil(recurrence.taps[0]).next_power_of_two().max(SMALLEST_BLOCK);
    let head = recurrence.degree * block;
    let by_blocks = match recurrence.taps.len() {
        _ if out.len() < 2 * head => return by_division(recurrence, numerator, out, coding),
        1 => by_blocks::<1>,
        2 => by_blocks::<2>,
        3 => by_blocks::<3>,
        4 => by_blocks::<4>,
        // The XORs would cost more than dividing.
        _ => return by_division(recurrence, numerator, out, coding),
    };
    by_division(recurrence, numerator, &mut out[..head], coding);
    by_blocks(&recurrence.taps, out, block, coding.inverted);
    advance(recurrence, numerator, out, coding);
}

fn by_division(recurrence: &Recurrence, numerator: &mut Vec<u64>, out: &mut [u8], coding: Coding) {
    // Up to degree 64, the quotient is made here, since allocating would take longer than the product.
    let mut quotient = [0; LEAST_PRECISION / 64 + 1];
    for piece in out.chunks_mut(recurrence.precision() / 8) {
        if let [limb] = numerator[..] {
            let length = piece.len().div_ceil(8);
            quotient[..=length].fill(0);
            add_product(&mut quotient, &recurrence.inverse[..length], limb);
            coding.order.pack(&quotient, piece);
        } else {
            coding.order.pack(&recurrence.divide(numerator, 8 * piece.len()), piece);
        }
        if coding.inverted {
            for byte in &mut *piece {
                *byte = !*byte;
            }
        }
        advance(recurrence, numerator, piece, coding);
    }
}

/// Moves the numerator past `output`, which is not empty. From d bits of output on, the old numerator does not matter.
fn advance(recurrence: &Recurrence, numerator: &mut Vec<u64>, output: &[u8], coding: Coding) {
    let tail = &output[output.len().saturating_sub(8 * numerator.len())..];
    let count = 8 * tail.len();
    if let [limb] = &mut numerator[..] {
        // `Recurrence::remainder`, in one limb: the bits of the tail times F = 1 + z mask, from bit 64 on.
        let mut last = [0; 8];
        last[8 - tail.len()..].copy_from_slice(tail);
        let inversion = if coding.inverted { u64::MAX << (64 - count) } else { 0 };
        let mut carried = [0; 2];
        add_product(
            &mut carried,
            &recurrence.mask,
            coding.order.convert(u64::from_le_bytes(last)) ^ inversion,
        );
        *limb = limb.unbounded_shr(count as u32) ^ (carried[1] << 1) ^ (carried[0] >> 63);
    } else {
        let tail = complement_if(coding.inverted, &coding.order.unpack(tail), count);
        *numerator = recurrence.remainder(numerator, &tail, count);
    }
}

/// Extends the first d blocks, each of `block` bytes, to the end of `out`.
fn by_blocks<const TAPS: usize>(taps: &[usize], out: &mut [u8], mut block: usize, inverted: bool) {
    let degree = taps[TAPS - 1];
    let mut done = degree * block;
    while done < out.len() {
        if 2 * degree * block <= done.min(FARTHEST_REACH) {
            block *= 2;
        }
        let (past, future) = out.split_at_mut(done);
        let length = future.len().min(taps[0] * block);
        let (run, sources) =
            (&mut future[..length], core::array::from_fn(|i| &past[done - taps[i] * block..]));
        // The complements of an even number of taps cancel, so that of the result must be put back.
        if inverted && TAPS.is_multiple_of(2) {
            xor_into::<TAPS, 0xff>(run, sources);
        } else {
            xor_into::<TAPS, 0>(run, sources);
        }
        done += length;
    }
}

/// Sets each byte of `run` to the XOR of `CONSTANT` and that byte of every source.
fn xor_into<const TAPS: usize, const CONSTANT: u8>(run: &mut [u8], sources: [&[u8]; TAPS]) {
    let (lines, rest) = run.as_chunks_mut::<64>();
    let source_lines = sources.map(|source| &source.as_chunks::<64>().0[..lines.len()]);
    for (index, line) in lines.iter_mut().enumerate() {
        let mut sum = [CONSTANT; 64];
        for source in source_lines {
            for (byte, other) in sum.iter_mut().zip(&source[index]) {
                *byte ^= other;
            }
        }
        *line = sum;
    }
    for (byte, index) in rest.iter_mut().zip(64 * lines.len()..) {
        *byte = sources.iter().fold(CONSTANT, |sum, source| sum ^ source[index]);
    }
}
