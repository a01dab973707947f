//! The generating loop for orders 4, 8, 16 and 32, over any [`Vector`].
//!
//! The next block is this one shifted right, XOR a linear function of the words' low bits, which the design
//! tabulates. Those bits are the power series residue / f\*, so carry-less division yields them ahead of the words
//! and no look-up waits for a word.

use core::mem::MaybeUninit;
use core::slice;

use super::Job;
use super::carryless::divide;
use super::unroll::unroll;
use super::vector::{Carryless, Divider, Vector};
use crate::Word;
use crate::design::{Chunk, LINE, Layout};

/// The most vectors in a block: 32 words of 16 bytes, in 16-byte vectors.
const MAX_VECTORS: usize = 32;

/// Order `N`, with the block and the residue in registers if `V` asks for that.
///
/// # Safety
/// The processor must support `V`, `D` and `C`. The job's design must have `N` words of type `W`, and they must
/// fill whole vectors of `V`, and of `D` where it has them.
#[inline(always)]
pub unsafe fn run<V: Vector, D: Divider, C: Carryless, W: Word, const N: usize, const MIX: bool>(
    job: Job<'_>,
) {
    let Job { tables, words, residue, out } = job;
    let tables = tables.with_layout(Layout::of::<W>(N));
    let block = N * size_of::<W>();
    let rounds = out.len() / block / (64 / N);
    let left = out.len() / block % (64 / N);
    let rows = tables.bytes().as_ptr();
    let mut target = out.as_mut_ptr();
    let words = &mut words[..block];
    let residue = &mut residue[..=block / 8];
    let mut locals = [MaybeUninit::<[V; MAX_VECTORS]>::uninit(); 2];
    let [local_words, local_residue] = locals.each_mut().map(|local| local.as_mut_ptr().cast());
    let homes = [words.as_mut_ptr(), residue.as_mut_ptr().cast()];
    let [state, held] = if V::IN_REGISTERS { [local_words, local_residue] } else { homes };
    // SAFETY: the caller vouches for the processor and the shape. `state` and `held` each point to a block, which
    // is written before it is read. Each round writes 64 words at `target`, and then `left` blocks are written;
    // together they are the whole blocks of `out`.
    unsafe {
        copy_if::<V, W, N>(V::IN_REGISTERS, homes[0], state);
        copy_if::<D::Vector, W, N>(V::IN_REGISTERS, homes[1], held);
        let mut quotient = D::quotient(tables, held);
        let mut bits = D::bits(quotient);
        for _ in 0..rounds {
            D::divide::<W, N>(tables, held, quotient);
            quotient = D::quotient(tables, held);
            let window = u128::from(bits) | (u128::from(D::bits(quotient)) << 64);
            // A span is a block or a line, whichever is longer.
            let span = block.max(LINE);
            unroll!(i < spans::<W>(N), {
                emit::<V, W, N, MIX>(state, rows, window, i * span / size_of::<W>(), span, target);
                target = target.add(span);
            });
            bits = D::bits(quotient);
        }
        copy_if::<D::Vector, W, N>(V::IN_REGISTERS, held, homes[1]);
        if left > 0 {
            // left * N + N <= 64, so `bits` holds every window.
            divide::<C>(tables, slice::from_raw_parts_mut(homes[1].cast(), block / 8 + 1), left * N);
            for i in 0..left {
                emit::<V, W, N, MIX>(state, rows, (bits >> (i * N)).into(), 0, block, target.add(i * block));
            }
        }
        copy_if::<V, W, N>(V::IN_REGISTERS, state, homes[0]);
    }
}

/// The spans in 64 words.
const fn spans<W: Word>(order: usize) -> usize {
    let lanes = LINE / size_of::<W>();
    64 / if order > lanes { order } else { lanes }
}

/// # Safety
/// The processor must support `V`, and both pointers must be valid for a block.
#[inline(always)]
unsafe fn copy_if<V: Vector, W: Word, const N: usize>(condition: bool, source: *const u8, target: *mut u8) {
    for k in 0..if condition { N * size_of::<W>() / V::BYTES } else { 0 } {
        // SAFETY: the vector lies within the block.
        unsafe { V::load(source.add(k * V::BYTES)).store(target.add(k * V::BYTES)) };
    }
}

/// Writes `length` bytes, a block or a line of whole blocks, and moves `state` past them. The low bits of the words
/// start at bit `first` of `bits`.
///
/// # Safety
/// `rows` must be the design's tables, `state` one block, and `target` writable for `length` bytes.
#[inline(always)]
unsafe fn emit<V: Vector, W: Word, const N: usize, const MIX: bool>(
    state: *mut u8,
    rows: *const u8,
    bits: u128,
    first: usize,
    length: usize,
    target: *mut u8,
) {
    let block = N * size_of::<W>();
    // SAFETY: every access lies within the block at `state` or the `length` bytes at `target`.
    unsafe {
        if MIX {
            V::mix(state, target);
        }
        unroll!(k < LINE / V::BYTES * (N * size_of::<W>()).div_ceil(LINE), {
            let at = k * V::BYTES;
            if at < length {
                let vector = V::load(state.add(at % block));
                let sum =
                    feedback::<V, W, N>(rows, bits, first + at / LINE * LINE / size_of::<W>(), at % LINE);
                vector.halve::<W>().xor(sum).store(state.add(at % block));
                if !MIX {
                    vector.store(target.add(at));
                }
            }
        });
    }
}

/// The feedback of the vector that is `lane` bytes into the line whose window starts at bit `window`.
///
/// # Safety
/// `rows` must be the design's tables, and the vector must lie within a line.
#[inline(always)]
unsafe fn feedback<V: Vector, W: Word, const N: usize>(
    rows: *const u8,
    bits: u128,
    window: usize,
    lane: usize,
) -> V {
    // SAFETY: a chunk's table has a line for each value of its bits.
    unsafe {
        let mut sum = V::zero();
        unroll!(index < Layout::of::<W>(N).chunks(), {
            let chunk = const { &chunks(Layout::of::<W>(N)) }[index];
            if chunk.end > lane / size_of::<W>() && chunk.start + 1 < (lane + V::BYTES) / size_of::<W>() + N {
                sum = sum.xor(V::load(rows.add(row::<V>(bits, window, chunk)).add(chunk.table + lane)));
            }
        });
        sum
    }
}

/// The offset of a chunk's row within its table, for the window at bit `window`: a rotation and a mask.
#[inline(always)]
fn row<V: Vector>(bits: u128, window: usize, chunk: Chunk) -> usize {
    let start = window + chunk.start;
    let width = chunk.end - chunk.start;
    let base = if start + width <= 64 { 0 } else { start.min(64) / 32 * 32 };
    let rotated = ((bits >> base) as u64).rotate_right(((start - base + 58) % 64) as u32);
    V::opaque(rotated) as usize & (((1 << width) - 1) * LINE)
}

/// The chunks of a tuned order, padded to the range of `unroll`.
const fn chunks(layout: Layout) -> [Chunk; 32] {
    let mut chunks = [layout.chunk(0); 32];
    let mut index = 1;
    while index < layout.chunks() {
        chunks[index] = layout.chunk(index);
        index += 1;
    }
    chunks
}
