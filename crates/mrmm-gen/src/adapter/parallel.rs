//! Filling on several threads.

use rayon::prelude::{IndexedParallelIterator, ParallelIterator, ParallelSliceMut};

use crate::error::Error;
use crate::generator::{Mrmm, Output, Stream, Wide2Rng};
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

impl Wide2Rng {
    /// `fill_bytes` on rayon's threads. The bytes, and the position afterwards, are those of the serial call.
    ///
    /// Needs the feature `rayon`.
    pub fn par_fill_bytes(&mut self, out: &mut [u8]) {
        fill(self, out);
    }

    /// Calls `fill(index, rng, chunk)` for each chunk of `length` values, on rayon's threads. The last chunk may be
    /// shorter, and an empty slice has none.
    ///
    /// Needs the feature `rayon`.
    ///
    /// The result is the same for any number of threads: it is that of the serial loop which takes
    /// `let base = self.fork()` and gives chunk k the generator `base.child(k)`. So it does depend on `length`.
    ///
    /// ```
    /// use mrmm_gen::{FillExt, Wide2Rng};
    ///
    /// let mut noise = vec![0.0_f32; 1 << 20];
    /// Wide2Rng::new(42).par_chunks(&mut noise, 1 << 14, |_, rng, chunk| rng.fill_normal(chunk))?;
    ///
    /// let mut third = vec![0.0_f32; 1 << 14];
    /// Wide2Rng::new(42).fork().child(2).fill_normal(&mut third);
    /// assert_eq!(noise[2 << 14..3 << 14], third);
    /// # Ok::<(), mrmm_gen::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Parameter`] if `length` is 0. Then the generator and the slice are untouched.
    pub fn par_chunks<T: Send>(
        &mut self,
        out: &mut [T],
        length: usize,
        fill: impl Fn(usize, &mut Self, &mut [T]) + Sync,
    ) -> Result<(), Error> {
        self.try_par_chunks(out, length, |index, rng, chunk| {
            fill(index, rng, chunk);
            Ok(())
        })
    }

    /// [`par_chunks`](Self::par_chunks) for a `fill` that can fail. Its error type is [`Error`], or any that `?` can
    /// make from one.
    ///
    /// Needs the feature `rayon`.
    ///
    /// ```
    /// use mrmm_gen::{FillExt, Wide2Rng};
    ///
    /// let mut dice = vec![0_u8; 100_000];
    /// Wide2Rng::new(42).try_par_chunks(&mut dice, 4096, |_, rng, chunk| rng.fill_range(chunk, 1..=6))?;
    /// assert!(!dice.contains(&0));
    /// # Ok::<(), mrmm_gen::Error>(())
    /// ```
    ///
    /// # Errors
    /// As `par_chunks`; or that of the first chunk that fails. The chunks before it are filled, and those after it
    /// may be.
    pub fn try_par_chunks<T: Send, E: From<Error> + Send>(
        &mut self,
        out: &mut [T],
        length: usize,
        fill: impl Fn(usize, &mut Self, &mut [T]) -> Result<(), E> + Sync,
    ) -> Result<(), E> {
        if length == 0 {
            return Err(Error::Parameter { name: "the length of a chunk", rule: "1 or more" }.into());
        }
        let base = self.fork();
        let chunks = out.par_chunks_mut(length).enumerate();
        let results = chunks.map(|(index, chunk)| fill(index, &mut base.child(index as u64), chunk));
        results.find_first(Result::is_err).unwrap_or(Ok(()))
    }
}

impl<D: AnyDesign, O: Output<D>> Mrmm<D, O> {
    /// `fill_bytes` on rayon's threads. The bytes, and the position afterwards, are those of the serial call.
    ///
    /// Needs the feature `rayon`.
    pub fn par_fill_bytes(&mut self, out: &mut [u8]) {
        fill(self, out);
    }
}
