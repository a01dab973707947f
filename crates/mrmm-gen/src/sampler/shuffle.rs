//! The shuffle of Fisher and Yates, as Durstenfeld gave it (1964), with exactly unbiased indices.

use rand_core::Rng;

use super::draw::{Rejections, with_scratch};
use crate::error::Error;
use crate::kernel::sample::integers::Span;

/// While more places than this remain, an index takes a word of 8 bytes. After that it takes 4, of which at most one
/// in 64 needs a closer look.
const SHORT_WORDS: usize = 1 << 26;

/// Puts a uniform choice from `values`, in uniform order, into its last `count` places.
pub fn shuffle_end<R: Rng + ?Sized, T>(rng: &mut R, values: &mut [T], count: usize) -> Result<(), Error> {
    // The first place is left with no choice.
    let stop = (values.len() - count).max(1).min(values.len());
    let middle = values.len().min(SHORT_WORDS).max(stop);
    swaps::<R, T, 8>(rng, values, middle)?;
    swaps::<R, T, 4>(rng, &mut values[..middle], stop)
}

/// Swaps the last value with a uniform one and leaves it, until `stop` values remain.
#[inline]
fn swaps<R: Rng + ?Sized, T, const BYTES: usize>(
    rng: &mut R,
    mut values: &mut [T],
    stop: usize,
) -> Result<(), Error> {
    if values.len() == stop {
        return Ok(());
    }
    with_scratch((values.len() - stop).saturating_mul(BYTES), move |scratch| {
        let scratch = scratch.as_chunks_mut::<BYTES>().0;
        while values.len() > stop {
            let count = scratch.len().min(values.len() - stop);
            rng.fill_bytes(scratch[..count].as_flattened_mut());
            for word in &scratch[..count] {
                let last = values.len() - 1;
                let (mut index, certain) = Span::<BYTES>::cautious(last as u64).map(word);
                if !certain {
                    index = settle(rng, last as u64, *word)?;
                }
                values.swap(index as usize, last);
                values = &mut values[..last];
            }
        }
        Ok(())
    })
}

/// The index of this word, or if it is rejected, of the first further word that is not.
#[cold]
pub fn settle<R: Rng + ?Sized, const BYTES: usize>(
    rng: &mut R,
    last: u64,
    mut word: [u8; BYTES],
) -> Result<u64, Error> {
    let (span, mut rejections) = (Span::<BYTES>::new(last), Rejections::default());
    loop {
        if let (index, true) = span.map(&word) {
            return Ok(index);
        }
        rejections.note(1, 0)?;
        rng.fill_bytes(&mut word);
    }
}
