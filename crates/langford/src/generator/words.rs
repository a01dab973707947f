//! The tweak on machine words: filling, and going back.

use mrmm_gen::internals::{Aligned, HornerRegister, step_back};
use mrmm_gen::{AnyDesign, Word, step};

use super::kernel::{Loop, SLACK};
use super::potential::form;

/// The longest block, in bytes, that goes through the kernels.
const MAX_BLOCK: usize = 2048;

/// The most output in a batch, so that its source and its target stay in the first-level cache beside the tables.
const BATCH: usize = 2 * MAX_BLOCK;

/// Scratch space holds a batch and one block more. The long kind fits a whole batch of the preset, whose block is 256
/// bytes, and two of the longest blocks. The short kind fits a refill of 512 bytes of such blocks.
const LONG: usize = BATCH + 256;
const SHORT: usize = 512 + 256;

/// Fills `out`, which holds whole blocks.
pub fn fill<D: AnyDesign, const SUMMED: bool>(
    taps: &[[usize; 2]],
    kernel: Loop<D::Word>,
    register: &mut HornerRegister<D>,
    sum: &mut D::Word,
    out: &mut [u8],
) {
    let block = size_of_val(register.columns());
    // Clearing the scratch space costs time, so a short fill takes little.
    if out.len() + block <= SHORT {
        batches::<D, SUMMED>(taps, kernel, register, sum, out, &mut Aligned([0; SHORT + SLACK]).0);
    } else if block <= MAX_BLOCK {
        batches::<D, SUMMED>(taps, kernel, register, sum, out, &mut Aligned([0; LONG + SLACK]).0);
    } else {
        let (columns, state) = register.edit();
        for bytes in out.chunks_exact_mut(size_of::<D::Word>()) {
            let word = *sum ^ form(taps, state, state);
            word.write_le(bytes);
            *sum = if SUMMED { word } else { *sum };
            step(columns, state);
        }
    }
}

fn batches<D: AnyDesign, const SUMMED: bool>(
    taps: &[[usize; 2]],
    kernel: Loop<D::Word>,
    register: &mut HornerRegister<D>,
    sum: &mut D::Word,
    out: &mut [u8],
    scratch: &mut [u8],
) {
    let block = size_of_val(register.columns());
    let word = size_of::<D::Word>();
    for batch in out.chunks_mut(((scratch.len() - SLACK) / block - 1).min(BATCH / block) * block) {
        // Output word j needs the n words from j on, and the last of those are still in the register.
        let (head, tail) = scratch.split_at_mut(batch.len());
        register.fill(head);
        for (word, bytes) in register.words().as_ref().iter().zip(tail.chunks_exact_mut(word)) {
            word.write_le(bytes);
        }
        kernel(register.backend(), taps, scratch, *sum, batch);
        if SUMMED {
            *sum = D::Word::read_le(&batch[batch.len() - word..]);
        }
    }
}

/// Takes `state` back over `unread`, and returns the running sum before it.
pub fn rewind<W: Word>(taps: &[[usize; 2]], columns: &[W], state: &mut [W], unread: &[u8]) -> W {
    for _ in 0..unread.len() / size_of::<W>() {
        step_back(columns, state);
    }
    W::read_le(unread) ^ form(taps, state, state)
}
