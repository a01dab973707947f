//! Sampling on several threads.

use rayon::prelude::{IndexedParallelIterator, ParallelIterator, ParallelSliceMut};

use crate::generator::WideRng;

/// The values of a piece, which take at least ten times as long as the jump to it. It is part of the seeded output.
const PIECE: usize = 1 << 18;

/// Fills piece k of `out` from stream k of `root`.
pub fn fill<T: Send, E: Send>(
    root: &WideRng,
    out: &mut [T],
    fill: impl Fn(&mut WideRng, &mut [T]) -> Result<(), E> + Sync,
) -> Result<(), E> {
    if out.is_empty() {
        return fill(&mut root.clone(), out);
    }
    // A thread takes a run of pieces, as one jump costs far less than finding a stream by its number.
    let run = out.len().div_ceil(4 * rayon::current_num_threads()).div_ceil(PIECE);
    let results = out.par_chunks_mut(run * PIECE).enumerate().map(|(index, pieces)| {
        let mut stream = root.stream((index * run) as u64);
        pieces.chunks_mut(PIECE).try_for_each(|piece| {
            let result = fill(&mut stream.clone(), piece);
            stream.jump();
            result
        })
    });
    results.find_first(Result::is_err).unwrap_or(Ok(()))
}
