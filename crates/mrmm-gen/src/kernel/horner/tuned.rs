//! The generating loop for orders 4, 8, 16 and 32, where the block stays in registers.
//!
//! A *round* makes 64 words. It divides the residue once, which gives the low bits of the 64 words after them, so
//! that it has every window that it needs in 128 bits. The order divides 64, so the place of each chunk within those
//! bits is a constant, and a look-up is a rotation, a mask and a load. With 8 words of 64 bits, a round is 8 lines, and
//! line k takes its window from bits 8k to 8k + 14.
//!
//! Invariant: at the start of a round, `bits` holds the low bits of the 64 words from `state` on.
#![allow(unsafe_code)]

use core::mem::MaybeUninit;

use super::feedback::{MAX_VECTORS, feedback};
use super::job::Job;
use super::layout::Layout;
use super::tables::View;
use crate::kernel::bytes::LINE;
use crate::kernel::unroll::unroll;
use crate::kernel::vector::{Divider, InstructionSet, Simd};
use crate::kernel::word::Word;

/// # Safety
/// The processor must support `I`, which `V` and `D` belong to. The job must have `N` words of type `W`, and they must
/// fill whole vectors of `V` and of `D`.
#[inline(always)]
pub unsafe fn run<I: InstructionSet, V: Simd, D: Divider, W: Word, const N: usize>(job: Job<'_>) {
    let Job { tables, words, head, residue, out } = job;
    // The same layout, in a form that the compiler knows, so that offsets become constants.
    let tables = View::new(Layout::of::<W>(N), tables.bytes());
    let divisor = tables.divisor();
    let block = N * size_of::<W>();
    let rounds = out.len() / block / (64 / N);
    let left = out.len() / block % (64 / N);
    let rows = tables.bytes().as_ptr();
    let mut target = out.as_mut_ptr();
    let words = words[..block].as_mut_ptr();
    let residue = residue[..=block / 8].as_flattened_mut().as_mut_ptr();
    // Locals that are touched only by whole vectors at constant offsets, which the compiler turns into registers.
    let [mut local_words, mut local_residue] = [MaybeUninit::<[V; MAX_VECTORS]>::uninit(); 2];
    let state = local_words.as_mut_ptr().cast::<u8>();
    let held = if D::IN_REGISTERS { local_residue.as_mut_ptr().cast() } else { residue };
    // SAFETY: the caller vouches for the processor and the shape. `state` and `held` each point to a block, which
    // is written before it is read. Each round writes 64 words at `target`, and then `left` blocks are written;
    // together they are the whole blocks of `out`.
    unsafe {
        copy_if::<V, W, N>(true, words, state);
        copy_if::<D::Vector, W, N>(D::IN_REGISTERS, residue, held);
        let mut quotient = D::begin(divisor, head, held);
        let mut bits = D::bits(quotient);
        for _ in 0..rounds {
            quotient = D::divide::<[W; N], true>(divisor, held, quotient);
            let window = u128::from(bits) | (u128::from(D::bits(quotient)) << 64);
            // A span is a block or a line, whichever is longer.
            let span = block.max(LINE);
            unroll!(i < spans::<W>(N), {
                V::framed(
                    #[inline(always)]
                    || {
                        let first = i * span / size_of::<W>();
                        if const { !pairs_blocks::<V, W, N>() } {
                            emit::<I, V, W, N>(state, rows, window, first, span, target);
                        } else if i % 2 == 0 {
                            emit_pair::<I, V, W, N>(state, rows, window, first, target);
                        }
                    },
                );
                target = target.add(span);
            });
            bits = D::bits(quotient);
        }
        if left > 0 {
            // left * N + N <= 64, so `bits` holds every window.
            quotient = D::divide_short::<[W; N], true>(divisor, held, quotient, left * N);
            for i in 0..left {
                emit::<I, V, W, N>(state, rows, (bits >> (i * N)).into(), 0, block, target.add(i * block));
            }
        }
        D::end(quotient, head);
        copy_if::<D::Vector, W, N>(D::IN_REGISTERS, held, residue);
        copy_if::<V, W, N>(true, state, words);
    }
}

/// Whether blocks are made by [`emit_pair`]. A shift of 128-bit words takes two instructions, so where a block is only
/// one or two vectors, the loop would wait for that chain.
const fn pairs_blocks<V: Simd, W: Word, const N: usize>() -> bool {
    V::BYTES == LINE && W::BITS == 128 && N <= 8
}

/// Writes two blocks, with one shift on the chain from state to state. Their low bits begin at bit `start` of `bits`.
///
/// # Safety
/// As for [`emit`], with room for two blocks. A vector must be a line.
#[inline(always)]
unsafe fn emit_pair<I: InstructionSet, V: Simd, W: Word, const N: usize>(
    state: *mut u8,
    rows: *const u8,
    bits: u128,
    start: usize,
    target: *mut u8,
) {
    let block = N * size_of::<W>();
    unroll!(k < if pairs_blocks::<V, W, N>() { N * size_of::<W>() / LINE } else { 0 }, {
        let at = k * LINE;
        // SAFETY: every access lies within the block at `state` or the two at `target`.
        unsafe {
            let vector = V::load(state.add(at));
            let first = feedback::<I, V, W, N>(rows, bits, start + at / size_of::<W>(), 0);
            let second = feedback::<I, V, W, N>(rows, bits, start + at / size_of::<W>() + N, 0);
            vector.store(target.add(at));
            vector.shift_right_once::<W>().xor(first).store(target.add(block + at));
            vector
                .shift_right_twice::<W>()
                .xor(first.shift_right_once::<W>().xor(second))
                .store(state.add(at));
        }
    });
}

/// The spans in 64 words.
const fn spans<W: Word>(order: usize) -> usize {
    let lanes = LINE / size_of::<W>();
    64 / if order > lanes { order } else { lanes }
}

/// # Safety
/// The processor must support `V`, and both pointers must be valid for a block.
#[inline(always)]
unsafe fn copy_if<V: Simd, W: Word, const N: usize>(condition: bool, source: *const u8, target: *mut u8) {
    for k in 0..if condition { N * size_of::<W>() / V::BYTES } else { 0 } {
        // SAFETY: the vector lies within the block.
        unsafe { V::load(source.add(k * V::BYTES)).store(target.add(k * V::BYTES)) };
    }
}

/// Writes `length` bytes, a block or a line of whole blocks, and moves `state` past them. The low bits of the words
/// start at bit `first` of `bits`.
///
/// # Safety
/// `rows` must be the register's tables, `state` one block, and `target` writable for `length` bytes.
#[inline(always)]
unsafe fn emit<I: InstructionSet, V: Simd, W: Word, const N: usize>(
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
        unroll!(k < LINE / V::BYTES * (N * size_of::<W>()).div_ceil(LINE), {
            let at = k * V::BYTES;
            if at < length {
                let vector = V::load(state.add(at % block));
                let sum =
                    feedback::<I, V, W, N>(rows, bits, first + at / LINE * LINE / size_of::<W>(), at % LINE);
                vector.shift_right_once::<W>().xor(sum).store(state.add(at % block));
                vector.store(target.add(at));
            }
        });
    }
}
