//! The generating loop for any order.
//!
//! With the low bits known, each vector-wide *strip* of the block is a recurrence of its own. So a batch of low bits is
//! worked out first, and then one strip after another runs down the whole batch, in a single register. A block that is
//! no multiple of a vector ends in a strip that overlaps the one before. With six words and vectors of four:
//!
//! ```text
//! block 0    s0 s1 s2 s3 s4 s5
//! block 1    s6 s7 s8 s9 ...
//!            '-strip 0-'
//!                  '-strip 1-'
//! ```

use super::divide::divide;
use super::job::Job;
use super::layout::CHUNK_BITS;
use super::tables::View;
use crate::kernel::bytes::LINE;
use crate::kernel::modulus::Limb;
use crate::kernel::vector::{Carryless, Vector};
use crate::kernel::word::Word;
use crate::limits::MAX_ORDER;

/// The most words in a batch: two blocks of the largest order.
const BATCH: usize = 2 * MAX_ORDER;

/// The chunks that one read of 64 bits is sure to hold, after a shift by up to 7.
const CHUNKS_PER_READ: usize = 56 / CHUNK_BITS;

/// The low bits of a batch, of the block after it, and room for reading past them.
type Bits = [Limb; (BATCH + MAX_ORDER) / 64 + 4];

/// # Safety
/// The processor must support `V` and `C`. The job's words must be of type `W`, its order must not be a tuned one,
/// and its block must be no shorter than a vector.
#[inline(always)]
pub unsafe fn run<V: Vector, C: Carryless, W: Word>(job: Job<'_>) {
    let Job { tables, words, residue, out } = job;
    let n = tables.layout().order;
    let block = tables.layout().block_bytes();
    let chunks = (n + V::BYTES / size_of::<W>() - 1).div_ceil(CHUNK_BITS);
    let rows = tables.bytes().as_ptr();
    let words = &mut words[..block];
    for batch in out.chunks_mut(BATCH / n * block) {
        let blocks = batch.len() / block;
        // SAFETY: the caller vouches for the processor.
        let bits = unsafe { low_bits::<C>(tables, residue, blocks * n) };
        // The last strip may overlap the one before, so strips start from this copy and not from `words`.
        batch[..block].copy_from_slice(words);
        for strip in 0..block.div_ceil(V::BYTES) {
            let start = (strip * V::BYTES).min(block - V::BYTES);
            // SAFETY: start + BYTES <= block, so each access lies within `words` or one of the batch's blocks. A
            // vector is no wider than a line, so the design has at least `chunks` tables, of 2^CHUNK_BITS lines.
            unsafe {
                let mut vector = V::load(batch.as_ptr().add(start));
                for k in 0..blocks {
                    vector.store(batch.as_mut_ptr().add(k * block + start));
                    vector = vector.halve::<W>();
                    let mut table = rows;
                    let mut done = 0;
                    while done < chunks {
                        let at = k * n + start / size_of::<W>() + done * CHUNK_BITS;
                        let mut window = u64::read_le(&bits.as_flattened()[at / 8..]) >> (at % 8);
                        for _ in 0..CHUNKS_PER_READ.min(chunks - done) {
                            vector =
                                vector.xor(V::load(table.add(window as usize % (1 << CHUNK_BITS) * LINE)));
                            (table, window) = (table.add(LINE << CHUNK_BITS), window >> CHUNK_BITS);
                        }
                        done += CHUNKS_PER_READ;
                    }
                }
                vector.store(words.as_mut_ptr().add(start));
            }
        }
    }
}

/// The low bits of the next `count + n` words. The residue moves by `count`.
///
/// # Safety
/// The processor must support `C`.
#[inline(always)]
unsafe fn low_bits<C: Carryless>(tables: View<'_>, residue: &mut [Limb], count: usize) -> Bits {
    let mut bits: Bits = [[0; 8]; _];
    let whole = count / 64;
    let rest = count % 64;
    // The first bits of a quotient depend only on the first bits of the residue, so a short copy can look ahead.
    let mut ahead: [Limb; MAX_ORDER / 64 + 2] = [[0; 8]; _];
    let length = (rest + tables.layout().order).div_ceil(64);
    let ahead = &mut ahead[..residue.len().min(length + 1)];
    // SAFETY: the caller vouches for the processor.
    unsafe {
        for limb in &mut bits[..whole] {
            *limb = divide::<C>(tables.modulus(), residue, 64).to_le_bytes();
        }
        ahead.copy_from_slice(&residue[..ahead.len()]);
        for limb in &mut bits[whole..whole + length] {
            *limb = divide::<C>(tables.modulus(), ahead, 64).to_le_bytes();
        }
        if rest > 0 {
            divide::<C>(tables.modulus(), residue, rest);
        }
    }
    bits
}
