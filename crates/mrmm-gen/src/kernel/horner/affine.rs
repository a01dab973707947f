//! The generating loop for long fills where the processor has GFNI, for words of 32 or 64 bits and orders up to 32.
//!
//! It needs no look-ups. Each *round* divides once, and spreads its 64 low bits into a byte for each word, which holds
//! the bits of that word and the next seven. Each 8 columns are an 8 by 8 matrix for each byte of a word. So a line of
//! feedback is one affine product for each 8 words of the order, and one permutation of bytes:
//!
//! ```text
//! low bits --spread--> ring of bytes --matrices--> byte 0 of each word, byte 1, ... --permute--> words
//! ```
//!
//! Small blocks are joined into a *group* that nearly fills a line. B blocks obey a recurrence of the same shape, with
//! a shift by B. Where a group is one vector, two are made at a time, so that the state waits for one shift only:
//!
//! ```text
//! s' = (s >> B) XOR a        s'' = (s >> 2B) XOR (a >> B) XOR b        for the feedbacks a and b
//! ```
//!
//! As in the padded loop, a group is stored in whole vectors, the next one overwrites its excess, and the first round is
//! the short one.
//!
//! Invariant: `at` counts words from the start of the first round, and the ring holds the bytes from `at` to the end of
//! the last round that was spread.
#![allow(unsafe_code)]

use core::marker::PhantomData;
use core::mem::{self, MaybeUninit};

use super::job::Job;
use super::tables::View;
use crate::kernel::bytes::{Aligned, LINE};
use crate::kernel::vector::{Affine, AffineKernel, Backend, Divider};
use crate::kernel::word::Word;

/// Below this many bytes, filling the ring takes longer than the tables lose.
pub const SHORTEST: usize = 2048;

/// The words between the last byte that is read and the round that is written, so that no load waits for a store.
const LAG: usize = 128;

/// The bytes in the ring. Its first line is repeated after it, so that no read wraps around.
const RING: usize = 8 * LINE;

/// The most vectors in a group, and the most lines of matrices.
const MOST: usize = 4;

/// Fills the start of `job.out`, if `backend` has GFNI, and leaves in `job` what remains. A group of the job's layout
/// must have words of type `W`, take `MATRICES` lines of matrices, and fill `VECTORS` lines, the last perhaps in part.
pub fn fill<W: Word, const MATRICES: usize, const VECTORS: usize>(backend: Backend, job: &mut Job<'_>) {
    let layout = job.tables.layout();
    // Order 8 has quick tables, and with 32-bit words its first group takes long to make.
    let is_short = layout.group_blocks() > 1 && layout.order == 8 && job.out.len() < 2 * SHORTEST;
    if is_short || backend == backend.without_gfni() {
        return;
    }
    let group = layout.group_words() * size_of::<W>();
    assert!(layout.word_bytes == size_of::<W>() && layout.has_matrices());
    assert!(layout.group_words().div_ceil(8) == MATRICES && group.div_ceil(LINE) == VECTORS);
    let stride = if VECTORS == 1 { 2 * group } else { group };
    let length = job.out.len().saturating_sub(VECTORS * LINE - group) / stride * stride;
    if backend.run_affine(Groups::<W, MATRICES, VECTORS> { job, length, word: PhantomData }) {
        job.out = &mut mem::take(&mut job.out)[length..];
    }
}

/// The shape is as [`fill`] checks it. `length` is whole strides, and the last one's excess fits `job.out`.
struct Groups<'j, 'a, W, const MATRICES: usize, const VECTORS: usize> {
    job: &'j mut Job<'a>,
    length: usize,
    word: PhantomData<W>,
}

impl<W: Word, const MATRICES: usize, const VECTORS: usize> AffineKernel
    for Groups<'_, '_, W, MATRICES, VECTORS>
{
    #[inline(always)]
    unsafe fn run<V: Affine>(self) {
        const { assert!(V::BYTES == LINE && MATRICES <= MOST) };
        let Job { tables, words, head, residue, out } = self.job;
        let layout = tables.layout();
        let divisor = tables.divisor();
        let (group, lanes) = (layout.group_words(), LINE / size_of::<W>());
        let words = &mut words[..layout.block_bytes()];
        let residue = &mut residue.as_flattened_mut()[..layout.block_bytes()];
        let count = self.length / size_of::<W>();
        let rounds = count.div_ceil(64);
        let mut target = out.as_mut_ptr();
        let mut ring = MaybeUninit::<Aligned<[u8; RING + LINE]>>::uninit();
        let ring = ring.as_mut_ptr().cast::<u8>();
        // SAFETY: the caller vouches for the processor. The tables have `MOST` lines of matrices. A stride reads fewer
        // than 64 bytes of the ring from `at`, all in rounds that were spread less than a ring ago. The strides cover
        // `length` bytes, and only the last one's excess lies beyond them.
        unsafe {
            let matrices = load::<V, MATRICES>(&tables.bytes()[layout.matrices()..]);
            let mut state = if VECTORS == 1 && group > layout.order {
                load::<V, VECTORS>(&first_group::<W>(*tables, words))
            } else {
                load::<V, VECTORS>(words)
            };
            let mut tail = load::<V, VECTORS>(residue);
            let held = tail.as_mut_ptr().cast::<u8>();
            let shifts = [V::counts::<W>(layout.group_blocks()), V::counts::<W>(2 * layout.group_blocks())];
            let mut quotient = V::begin(divisor, head, held);
            let mut at = 64 * rounds - count;
            let mut round = 0;
            if at > 0 {
                let first = V::splat(V::bits(quotient) << at);
                quotient = V::divide_short::<[V; VECTORS], false>(divisor, held, quotient, 64 - at);
                V::windows(first, quotient[0]).store(ring);
                round = 1;
            }
            while round <= rounds {
                let windows = V::windows(quotient[0], quotient[1]);
                windows.store(ring.add(64 * round % RING));
                if 64 * round % RING == 0 {
                    windows.store(ring.add(RING));
                }
                let mut ready = 64 * rounds;
                if round < rounds {
                    quotient = V::divide::<[V; VECTORS], false>(divisor, held, quotient);
                    ready = (64 * round).saturating_sub(LAG);
                }
                if VECTORS == 1 && group == lanes && at + 64 == ready {
                    // The usual round of a group that is a whole line, with constant offsets.
                    let windows = ring.add(at % RING);
                    for first in (0..32 / lanes).map(|pair| 2 * lanes * pair) {
                        let (windows, target) = (windows.add(first), target.add(first * size_of::<W>()));
                        emit_two::<V, W, MATRICES>(&mut state[0], &matrices, windows, shifts, lanes, target);
                    }
                    (at, target) = (ready, target.add(64 * size_of::<W>()));
                }
                while at < ready {
                    let windows = ring.add(at % RING);
                    let made = if VECTORS == 1 {
                        emit_two::<V, W, MATRICES>(&mut state[0], &matrices, windows, shifts, group, target);
                        2 * group
                    } else {
                        emit::<V, W, MATRICES, VECTORS>(&mut state, &matrices, windows, target);
                        group
                    };
                    (at, target) = (at + made, target.add(made * size_of::<W>()));
                }
                round += 1;
            }
            V::end(quotient, head);
            store(state, words);
            store(tail, residue);
        }
    }
}

/// The first group from its first block, by the plain recurrence.
#[inline(never)]
fn first_group<W: Word>(tables: View<'_>, block: &[u8]) -> [u8; LINE] {
    let layout = tables.layout();
    let columns = &tables.bytes()[layout.column(0)..];
    let mut group = [0; LINE];
    group[..block.len()].copy_from_slice(block);
    for oldest in (0..layout.group_words() - layout.order).map(|word| word * size_of::<W>()) {
        let terms = columns.chunks_exact(size_of::<W>()).zip(group[oldest..].chunks_exact(size_of::<W>()));
        let shifted = W::read_le(&group[oldest..]) >> 1;
        let word = terms
            .fold(shifted, |sum, (column, word)| sum ^ (W::read_le(column) & W::read_le(word).odd_mask()));
        word.write_le(&mut group[oldest + block.len()..]);
    }
    group
}

/// Vectors from `bytes`, padded with zeros.
///
/// # Safety
/// The processor must support `V`.
#[inline(always)]
unsafe fn load<V: Affine, const COUNT: usize>(bytes: &[u8]) -> [V; COUNT] {
    // SAFETY: the caller vouches for the processor, and a whole vector is read only where there is one.
    unsafe {
        let mut vectors = [V::zero(); COUNT];
        for (k, vector) in vectors.iter_mut().enumerate() {
            let rest = &bytes[k * LINE..];
            *vector = if rest.len() >= LINE { V::load(rest.as_ptr()) } else { V::load_partial(rest) };
        }
        vectors
    }
}

/// Fills `bytes` from the start of `vectors`. A masked store cannot be forwarded to a load, so it is the last resort.
#[inline(always)]
fn store<V: Affine, const COUNT: usize>(vectors: [V; COUNT], bytes: &mut [u8]) {
    for (k, vector) in vectors.iter().enumerate() {
        let rest = &mut bytes[k * LINE..];
        if rest.len() >= LINE {
            // SAFETY: there is room for the vector.
            unsafe { vector.store(rest.as_mut_ptr()) };
        } else {
            vector.store_partial(rest);
        }
    }
}

/// The feedback of the line whose first word has the byte at `windows`.
///
/// # Safety
/// The processor must support `V`, and the bytes of the line's words and of 8 (MATRICES - 1) more must be readable.
#[inline(always)]
unsafe fn feedback<V: Affine, W: Word, const MATRICES: usize>(
    matrices: &[V; MATRICES],
    windows: *const u8,
) -> V {
    // SAFETY: the caller vouches for both.
    unsafe {
        let mut sum = V::zero();
        for (k, matrix) in matrices.iter().enumerate() {
            sum = sum.xor(matrix.planes::<W>(windows.add(8 * k)));
        }
        sum.planes_to_words::<W>()
    }
}

/// Writes two groups of one vector and `group` words each, and moves `state` past them.
///
/// # Safety
/// As for [`feedback`] of both, and `target` must be writable for a group and a line.
#[inline(always)]
unsafe fn emit_two<V: Affine, W: Word, const MATRICES: usize>(
    state: &mut V,
    matrices: &[V; MATRICES],
    windows: *const u8,
    [once, twice]: [V; 2],
    group: usize,
    target: *mut u8,
) {
    // SAFETY: the caller vouches for the processor and both pointers.
    unsafe {
        let first = feedback::<V, W, MATRICES>(matrices, windows);
        let second = feedback::<V, W, MATRICES>(matrices, windows.add(group));
        state.store(target);
        state.shift_words::<W>(once).xor(first).store(target.add(group * size_of::<W>()));
        *state = state.shift_words::<W>(twice).xor_both(first.shift_words::<W>(once), second);
    }
}

/// Writes a group of several vectors, which is one block, and moves `state` past it.
///
/// # Safety
/// As for [`feedback`] of each vector, and `target` must be writable for them all.
#[inline(always)]
unsafe fn emit<V: Affine, W: Word, const MATRICES: usize, const VECTORS: usize>(
    state: &mut [V; VECTORS],
    matrices: &[V; MATRICES],
    windows: *const u8,
    target: *mut u8,
) {
    // SAFETY: the caller vouches for the processor and both pointers.
    unsafe {
        // Every load comes before any store, so that the vectors can share them.
        let block = *state;
        for (k, vector) in state.iter_mut().enumerate() {
            let sum = feedback::<V, W, MATRICES>(matrices, windows.add(k * LINE / size_of::<W>()));
            *vector = vector.shift_right_once::<W>().xor(sum);
        }
        for (k, vector) in block.iter().enumerate() {
            vector.store(target.add(k * LINE));
        }
    }
}
