//! Uniform integers with a bound for each element, by Lemire's method.

use super::count::Count;
use super::draw::with_scratch;
use super::parameter::require;
use super::shuffle::settle;
use super::slices::{all, at, require_one_or_each};
use super::source::Source;
use crate::error::Error;
use crate::kernel::sample::integers::Span;

/// While no bound is above this, a value takes a word of 4 bytes, of which at most one in 64 needs a closer look.
const SHORT_WORDS: u64 = 1 << 26;

pub fn fill<C: Count>(source: &mut Source<'_>, out: &mut [C], bounds: &[C]) -> Result<(), Error> {
    require_one_or_each(bounds.len(), out.len(), "the number of bounds")?;
    if all(bounds, |bound| bound.into().wrapping_sub(1) < SHORT_WORDS) {
        return from_words::<C, 4>(source, out, bounds);
    }
    require(all(bounds, |bound| bound.into() > 0), "every bound", "1 or more")?;
    from_words::<C, 8>(source, out, bounds)
}

/// A rejected word is replaced at once, by words that follow its whole piece.
fn from_words<C: Count, const BYTES: usize>(
    source: &mut Source<'_>,
    out: &mut [C],
    bounds: &[C],
) -> Result<(), Error> {
    with_scratch(out.len().saturating_mul(BYTES), |scratch| {
        let words = scratch.as_chunks_mut::<BYTES>().0;
        for (out, first) in out.chunks_mut(words.len()).zip((0..).step_by(words.len())) {
            source.rng.fill_bytes(words[..out.len()].as_flattened_mut());
            for ((place, word), index) in out.iter_mut().zip(&*words).zip(first..) {
                let last = at(bounds, index).into() - 1;
                let (value, is_certain) = Span::<BYTES>::cautious(last).map(word);
                *place = C::saturating(if is_certain { value } else { settle(source.rng, last, *word)? });
            }
        }
        Ok(())
    })
}
