//! The generating loop for orders 4, 8, 16 and 32, over any [`Vector`].
//!
//! The next block is this one shifted right, XOR a linear function of the words' low bits, which the design
//! tabulates. Those bits are the power series residue / f\*, so carry-less division yields them ahead of the words
//! and no look-up waits for a word.

use super::Job;
use super::carryless::divide;
use super::vector::{Carryless, Divider, Vector};
use crate::Word;
use crate::design::{Chunk, LINE, Layout, View};
use crate::output::ROUNDS;

/// The most vectors in a block: 32 words of 16 bytes, in 16-byte vectors.
const MAX_VECTORS: usize = 32;

/// Repeats a block of code with `$index` a constant below `$count`, which is at most 16. The loops below must be
/// unrolled in full for their arrays to stay in registers, and the compiler's own limit is too low.
macro_rules! unroll {
    ($index:ident < $count:expr, $body:block) => {
        unroll!(@ $index, $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    (@ $index:ident, $count:expr, $body:block, $($value:literal)*) => {
        $(if const { $value < $count } {
            let $index: usize = $value;
            $body
        })*
    };
}

/// Order `N`, with the block and the residue in registers.
///
/// # Safety
/// The processor must support `V`, `D` and `C`. The job's design must have `N` words of type `W`, and they must
/// fill whole vectors of both `V` and `D`.
#[inline(always)]
pub unsafe fn run<V: Vector, D: Divider, C: Carryless, W: Word, const N: usize, const MIX: bool>(
    job: Job<'_>,
) {
    let Job { tables, words, residue, out } = job;
    let tables: View<'_> = tables.with_layout(Layout::of::<W>(N));
    let block: usize = N * size_of::<W>();
    let (rounds, left): (usize, usize) = (out.len() / block / (64 / N), out.len() / block % (64 / N));
    let (rows, mut target): (*const u8, *mut u8) = (tables.bytes().as_ptr(), out.as_mut_ptr());
    // SAFETY: the caller vouches for the processor and the shape. Each round writes 64 words at `target`, and then
    // `left` blocks are written; together they are the whole blocks of `out`.
    unsafe {
        let mut state: [V; MAX_VECTORS] = load_block(&words[..block]);
        let state: &mut [V] = &mut state[..block / V::BYTES];
        let mut held: [D::Vector; MAX_VECTORS] = load_block(&residue.as_flattened()[..block]);
        let held: &mut [D::Vector] = &mut held[..block / D::Vector::BYTES];
        let mut quotient: D::Quotient = D::quotient(tables, held);
        let mut bits: u64 = D::bits(quotient);
        for _ in 0..rounds {
            D::divide(tables, held, quotient);
            quotient = D::quotient(tables, held);
            let window: u128 = u128::from(bits) | (u128::from(D::bits(quotient)) << 64);
            // A span is a block or a line, whichever is longer.
            let span: usize = block.max(LINE);
            unroll!(i < spans::<W>(N), {
                emit::<V, W, N, MIX>(state, rows, window, i * span / size_of::<W>(), span, target);
                target = target.add(span);
            });
            bits = D::bits(quotient);
        }
        store_block(held, residue.as_flattened_mut());
        if left > 0 {
            // left * N + N <= 64, so `bits` holds every window.
            divide::<C>(tables, residue, left * N);
            for i in 0..left {
                emit::<V, W, N, MIX>(state, rows, (bits >> (i * N)).into(), 0, block, target.add(i * block));
            }
        }
        store_block(state, words);
    }
}

/// The spans in 64 words.
const fn spans<W: Word>(order: usize) -> usize {
    let lanes: usize = LINE / size_of::<W>();
    64 / if order > lanes { order } else { lanes }
}

/// # Safety
/// The processor must support `V`.
#[inline(always)]
unsafe fn load_block<V: Vector>(bytes: &[u8]) -> [V; MAX_VECTORS] {
    // SAFETY: each load reads a slice of `BYTES` bytes.
    unsafe {
        let mut vectors: [V; MAX_VECTORS] = [V::load(bytes[..V::BYTES].as_ptr()); MAX_VECTORS];
        for k in 1..bytes.len() / V::BYTES {
            vectors[k] = V::load(bytes[k * V::BYTES..][..V::BYTES].as_ptr());
        }
        vectors
    }
}

#[inline(always)]
fn store_block<V: Vector>(vectors: &[V], bytes: &mut [u8]) {
    for (k, vector) in vectors.iter().enumerate() {
        // SAFETY: the slice has `BYTES` bytes.
        unsafe { vector.store(bytes[k * V::BYTES..][..V::BYTES].as_mut_ptr()) };
    }
}

/// Writes `length` bytes, a block or a line of whole blocks, and moves `state` past them. The low bits of the words
/// start at bit `first` of `bits`.
///
/// # Safety
/// `rows` must be the design's tables, `state` one block, and `target` writable for `length` bytes.
#[inline(always)]
unsafe fn emit<V: Vector, W: Word, const N: usize, const MIX: bool>(
    state: &mut [V],
    rows: *const u8,
    bits: u128,
    first: usize,
    length: usize,
    target: *mut u8,
) {
    let half: usize = state.len() / 2;
    // SAFETY: every store lies below `length`. A chunk's table has a line for each value of its bits, and `lane`
    // is an offset within a line.
    unsafe {
        for k in 0..if MIX { half } else { 0 } {
            let (mut a, mut b): (V, V) = (state[k], state[half + k]);
            for _ in 0..ROUNDS {
                (a, b) = a.round(b);
            }
            a.store(target.add(k * V::BYTES));
            b.store(target.add((half + k) * V::BYTES));
        }
        for k in 0..length / V::BYTES {
            let (line, lane): (usize, usize) = (k * V::BYTES / LINE, k * V::BYTES % LINE);
            let vector: &mut V = &mut state[k % state.len()];
            if !MIX {
                vector.store(target.add(k * V::BYTES));
            }
            let mut sum: Option<V> = None;
            for index in 0..const { Layout::of::<W>(N).chunks() } {
                let chunk: Chunk = const { &chunks(Layout::of::<W>(N)) }[index];
                if chunk.end > lane / size_of::<W>()
                    && chunk.start + 1 < (lane + V::BYTES) / size_of::<W>() + N
                {
                    let row: usize = row(bits, first + line * LINE / size_of::<W>(), chunk);
                    let term: V = V::load(rows.add(row).add(chunk.table + lane));
                    sum = Some(if let Some(sum) = sum { sum.xor(term) } else { term });
                }
            }
            if let Some(sum) = sum {
                *vector = vector.halve::<W>().xor(sum);
            }
        }
    }
}

/// The offset of a chunk's row within its table, for the window at bit `window`: a rotation and a mask.
#[inline(always)]
fn row(bits: u128, window: usize, chunk: Chunk) -> usize {
    let (start, width): (usize, usize) = (window + chunk.start, chunk.end - chunk.start);
    let base: usize = if start + width <= 64 {
        0
    } else if start >= 64 {
        64
    } else {
        32
    };
    let rotated: u64 = ((bits >> base) as u64).rotate_right(((start - base + 58) % 64) as u32);
    rotated as usize & (((1 << width) - 1) * LINE)
}

/// The chunks of a tuned order, of which there are at most ten.
const fn chunks(layout: Layout) -> [Chunk; 10] {
    let mut chunks: [Chunk; 10] = [layout.chunk(0); 10];
    let mut index: usize = 1;
    while index < layout.chunks() {
        chunks[index] = layout.chunk(index);
        index += 1;
    }
    chunks
}
