//! The tweak on machine words: filling, going back, and the potential that makes jumps possible.

use mrmm_gen::internals::{Register, step_back};
use mrmm_gen::{AnyDesign, Word, step};

use super::kernel::{self, Known, SLACK};

/// The longest block, in bytes, that goes through the kernels.
const MAX_BLOCK: usize = 2048;

#[repr(align(64))]
struct Scratch<const BYTES: usize>([u8; BYTES]);

/// The bilinear form whose value on a state and itself is u.
fn form<W: Word>(taps: &[[usize; 2]], left: &[W], right: &[W]) -> W {
    taps.iter().fold(W::ZERO, |sum, &[a, b]| sum ^ (left[a] & right[b]))
}

/// Fills `out`, which holds whole blocks.
pub fn fill<D: AnyDesign, K: Known, const SUMMED: bool>(
    taps: &[[usize; 2]],
    register: &mut Register<D>,
    sum: &mut D::Word,
    out: &mut [u8],
) {
    let block = size_of_val(register.columns());
    // Clearing the scratch space costs time, so a short fill takes little.
    if out.len() + block <= 768 {
        batches::<D, K, SUMMED>(taps, register, sum, out, &mut Scratch([0; 768 + SLACK]).0);
    } else if block <= MAX_BLOCK {
        batches::<D, K, SUMMED>(taps, register, sum, out, &mut Scratch([0; 2 * MAX_BLOCK + 256 + SLACK]).0);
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

fn batches<D: AnyDesign, K: Known, const SUMMED: bool>(
    taps: &[[usize; 2]],
    register: &mut Register<D>,
    sum: &mut D::Word,
    out: &mut [u8],
    scratch: &mut [u8],
) {
    let block = size_of_val(register.columns());
    let word = size_of::<D::Word>();
    for batch in out.chunks_mut(((scratch.len() - SLACK) / block - 1).min(4096 / block) * block) {
        // Output word j needs the n words from j on, and the last of those are still in the register.
        let (head, tail) = scratch.split_at_mut(batch.len());
        register.fill(head);
        register
            .words()
            .as_ref()
            .iter()
            .zip(tail.chunks_exact_mut(word))
            .for_each(|(word, bytes)| word.write_le(bytes));
        kernel::run::<D::Word, K, SUMMED>(register.backend(), taps, scratch, *sum, batch);
        if SUMMED {
            *sum = D::Word::read_le(&batch[batch.len() - word..]);
        }
    }
}

/// Takes `state` back over `unread`, and returns the running sum before it.
pub fn rewind<W: Word>(taps: &[[usize; 2]], columns: &[W], state: &mut [W], unread: &[u8]) -> W {
    (0..unread.len() / size_of::<W>()).for_each(|_| step_back(columns, state));
    W::read_le(unread) ^ form(taps, state, state)
}

/// A function of the state that each step changes by u. The manual derives it.
pub fn potential<D: AnyDesign>(taps: &[[usize; 2]], register: &Register<D>) -> D::Word {
    let z = register.divided_by_reciprocal().expect("checked when the tweak was made");
    let columns = register.columns();
    let mut s = register.words().clone();
    let mut w = register.words().clone();
    let mut sum = D::Word::ZERO;
    // The coefficients of the polynomial, lowest first.
    for coefficient in
        (0..D::Word::BITS).rev().flat_map(|bit| columns.iter().map(move |&column| (column >> bit).odd_mask()))
    {
        w.as_mut().iter_mut().zip(z.words().as_ref()).for_each(|(w, &z)| *w ^= z & coefficient);
        sum ^= form(taps, s.as_ref(), w.as_ref());
        step(columns, s.as_mut());
        step(columns, w.as_mut());
    }
    sum
}
