//! Drawing a generator's bytes, in pieces that stay in the cache, and handing them to the kernels.

use super::source::Source;
use crate::error::Error;
use crate::kernel::bytes::{Aligned, bytes_of_mut, reverse_words_if_big_endian};
use crate::kernel::sample::integers::{Span, below};
use crate::kernel::sample::{Distribution, Float, GROUP, transform};
use crate::limits::MAX_REJECTIONS;

/// The bytes of floats that are drawn at a time: half of a first-level cache.
const PIECE: usize = 16 << 10;

/// Room for words that cannot be drawn in place. Clearing it takes time, so a short fill takes the smaller.
const SCRATCH: usize = 2048;
const SHORT_SCRATCH: usize = 128;

/// Counts the candidates that are rejected in a row.
#[derive(Default)]
pub struct Rejections(usize);

impl Rejections {
    #[inline]
    pub fn note(&mut self, tried: usize, accepted: usize) -> Result<(), Error> {
        self.0 = if accepted == 0 { self.0 + tried } else { 0 };
        if self.0 < MAX_REJECTIONS { Ok(()) } else { Err(Error::Stuck) }
    }
}

/// Fills `out` by a distribution that takes its words `together` at a time, which is 1 or 2.
#[inline]
pub fn floats<F: Float>(
    source: &mut Source<'_>,
    distribution: impl Distribution<F>,
    together: usize,
    out: &mut [F],
) {
    let backend = source.backend;
    let bytes = bytes_of_mut(out);
    // A ragged end goes through scratch space, and takes as much with it as fits, which saves a short fill a pass.
    let ragged = if bytes.len().is_multiple_of(GROUP) { 0 } else { bytes.len() % SHORT_SCRATCH };
    let (whole, rest) = bytes.split_at_mut(bytes.len() - ragged);
    for piece in whole.chunks_mut(PIECE) {
        source.rng.fill_bytes(piece);
        transform(backend, distribution, piece.as_chunks_mut().0);
    }
    if ragged > 0 {
        // Zeros would be words at the end of their range, which take longer.
        let mut scratch = [0x55; SHORT_SCRATCH];
        source.rng.fill_bytes(&mut scratch[..ragged.next_multiple_of(together * size_of::<F>())]);
        transform(backend, distribution, &mut scratch.as_chunks_mut().0[..ragged.div_ceil(GROUP)]);
        rest.copy_from_slice(&scratch[..ragged]);
    }
    reverse_words_if_big_endian(bytes_of_mut(out), size_of::<F>());
}

/// Gives `work` room for up to so many bytes, or for as many as it is worth drawing at once.
#[inline]
pub fn with_scratch<T>(bytes: usize, work: impl FnOnce(&mut [u8]) -> T) -> T {
    let (mut short, mut long);
    work(if bytes <= SHORT_SCRATCH {
        short = [0; SHORT_SCRATCH];
        &mut short
    } else {
        long = Aligned([0; SCRATCH]);
        &mut long.0
    })
}

/// Fills `out` with `convert` of values from 0 to `last`. It never draws more words than it still needs values.
#[inline]
pub fn integers<T>(
    source: &mut Source<'_>,
    last: u64,
    out: &mut [T],
    convert: impl Fn(u64) -> T + Copy,
) -> Result<(), Error> {
    // The range picks the words, not the type, so that `usize` gives the same on every target.
    if const { size_of::<T>() <= 4 } || last <= u32::MAX.into() {
        integers_from_words::<T, 4>(source, last, out, convert)
    } else {
        integers_from_words::<T, 8>(source, last, out, convert)
    }
}

#[inline]
fn integers_from_words<T, const BYTES: usize>(
    source: &mut Source<'_>,
    last: u64,
    mut out: &mut [T],
    convert: impl Fn(u64) -> T + Copy,
) -> Result<(), Error> {
    let backend = source.backend;
    let span = Span::<BYTES>::new(last);
    with_scratch(out.len().saturating_mul(BYTES), move |scratch| {
        let scratch = scratch.as_chunks_mut::<BYTES>().0;
        let mut rejections = Rejections::default();
        while !out.is_empty() {
            let count = out.len().min(scratch.len());
            source.rng.fill_bytes(scratch[..count].as_flattened_mut());
            let accepted = span.accept(backend, &scratch[..count], out, convert);
            out = &mut out[accepted..];
            rejections.note(count, accepted)?;
        }
        Ok(())
    })
}

/// Fills `out` with whether a word is below `bound`.
#[inline]
pub fn booleans(source: &mut Source<'_>, bound: u64, out: &mut [bool]) {
    let backend = source.backend;
    with_scratch(out.len().saturating_mul(8), |scratch| {
        for piece in out.chunks_mut(scratch.len() / 8) {
            let words = &mut scratch[..8 * piece.len()];
            source.rng.fill_bytes(words);
            below(backend, words.as_chunks().0, bound, piece);
        }
    });
}
