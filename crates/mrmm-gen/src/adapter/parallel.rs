//! Filling on several threads.

use rayon::prelude::{IndexedParallelIterator, ParallelIterator, ParallelSliceMut};

use crate::generator::{Mrmm, Output, Stream, WideRng};
use crate::register::AnyDesign;

/// Below this, a jump and a hand-over cost more than a thread saves.
const MIN_PIECE: usize = 1 << 20;

fn fill<G: Stream + Send + Sync>(generator: &mut G, out: &mut [u8]) {
    let piece = out.len().div_ceil(rayon::current_num_threads()).next_multiple_of(MIN_PIECE);
    if out.len() <= piece {
        return generator.read_into(out);
    }
    let last = (out.par_chunks_mut(piece).enumerate())
        .map(|(index, bytes)| {
            let mut part = generator.clone();
            part.skip(index * piece);
            part.read_into(bytes);
            part
        })
        .reduce_with(|_, later| later);
    *generator = last.expect("there are at least two pieces");
}

impl WideRng {
    /// `fill_bytes` on rayon's threads. The bytes, and the position afterwards, are those of the serial call.
    pub fn par_fill_bytes(&mut self, out: &mut [u8]) {
        fill(self, out);
    }
}

impl<D: AnyDesign, O: Output<D>> Mrmm<D, O> {
    /// `fill_bytes` on rayon's threads. The bytes, and the position afterwards, are those of the serial call.
    pub fn par_fill_bytes(&mut self, out: &mut [u8]) {
        fill(self, out);
    }
}
