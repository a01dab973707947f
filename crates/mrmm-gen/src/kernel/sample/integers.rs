//! Integers in a range, by Lemire's multiply-and-reject method, and booleans. These are plain loops, which
//! the compiler vectorises for each backend.
//!
//! For n values and words of B bits, the upper half of the product of a word with n is the value. Among the words that
//! give one value, the lower halves step by n. So each value has equally many below a multiple of n, and the few other
//! words are rejected. With B = 3 and n = 3, the lower half must be below 6:
//!
//! ```text
//! word        0 1 2 3 4 5 6 7
//! value       0 0 0 1 1 1 2 2
//! lower half  0 3 6 1 4 7 2 5        words 2 and 5 are rejected
//! ```
//!
//! This is Lemire's method, with the rejected words at the other end, so that zero and all ones are accepted.
#![allow(unsafe_code)]

use crate::kernel::vector::{Backend, InstructionSet, Kernel};

/// The words that are tried at once on the hope that none is rejected.
const RUN: usize = 128;

/// So few words are done before a vector loop has started.
const FEW: usize = 16;

/// A range as a map from words of `BYTES` bytes, which is 4 or 8.
#[derive(Clone, Copy)]
pub struct Span<const BYTES: usize> {
    /// n - 1, as n may be 2^B.
    last: u64,
    /// The largest lower half that is accepted.
    limit: u64,
}

impl<const BYTES: usize> Span<BYTES> {
    /// The values 0 to `last`, which fits in a word.
    #[inline]
    pub fn new(last: u64) -> Self {
        let most = u64::MAX >> (64 - 8 * BYTES);
        // 2^B modulo n, in the narrowest division that will do.
        let excess = match BYTES {
            _ if last == most => 0,
            4 => (!(last as u32) % (last as u32 + 1)).into(),
            _ => !last % (last + 1),
        };
        Self { last, limit: most - excess }
    }

    /// The same without a division. It gives the same values, but rejects up to `last` more words.
    #[inline(always)]
    pub fn cautious(last: u64) -> Self {
        Self { last, limit: (u64::MAX >> (64 - 8 * BYTES)) - last }
    }

    /// The word's value, and whether it is accepted.
    #[inline(always)]
    pub fn map(self, word: &[u8; BYTES]) -> (u64, bool) {
        if let Some(word) = word.first_chunk() {
            let word = u128::from(u64::from_le_bytes(*word));
            let product = word * u128::from(self.last) + word;
            ((product >> 64) as u64, product as u64 <= self.limit)
        } else {
            let word = u64::from(u32::from_le_bytes(*word.first_chunk().expect("a word has 4 bytes or 8")));
            let product = word * u64::from(self.last as u32) + word;
            (product >> 32, product as u32 <= self.limit as u32)
        }
    }

    /// Writes `convert` of the accepted words' values to the start of `out`, and counts them. `out` is no shorter than
    /// `words`.
    #[inline]
    pub fn accept<T>(
        self,
        backend: Backend,
        words: &[[u8; BYTES]],
        out: &mut [T],
        convert: impl Fn(u64) -> T,
    ) -> usize {
        if words.len() <= FEW {
            return compact(self, words, out, convert);
        }
        backend.run(Accept { span: self, words, out, convert })
    }
}

struct Accept<'a, T, C, const BYTES: usize> {
    span: Span<BYTES>,
    words: &'a [[u8; BYTES]],
    out: &'a mut [T],
    convert: C,
}

impl<T, C: Fn(u64) -> T, const BYTES: usize> Kernel for Accept<'_, T, C, BYTES> {
    type Output = usize;

    #[inline(always)]
    unsafe fn run<I: InstructionSet>(self) -> usize {
        accept(self.span, self.words, self.out, self.convert)
    }
}

/// A function of its own, so that the compiler knows that the slices do not overlap.
#[inline(always)]
fn accept<T, const BYTES: usize>(
    span: Span<BYTES>,
    words: &[[u8; BYTES]],
    out: &mut [T],
    convert: impl Fn(u64) -> T,
) -> usize {
    let mut done = 0;
    for run in words.chunks(RUN) {
        let out = &mut out[done..][..run.len()];
        let mut all = true;
        for (place, word) in out.iter_mut().zip(run) {
            let (value, accepted) = span.map(word);
            *place = convert(value);
            all &= accepted;
        }
        done += if all { run.len() } else { compact(span, run, out, &convert) };
    }
    done
}

/// The same, one word at a time.
#[inline(always)]
fn compact<T, const BYTES: usize>(
    span: Span<BYTES>,
    words: &[[u8; BYTES]],
    out: &mut [T],
    convert: impl Fn(u64) -> T,
) -> usize {
    let mut kept = 0;
    for word in words {
        let (value, accepted) = span.map(word);
        out[kept] = convert(value);
        kept += usize::from(accepted);
    }
    kept
}

/// Sets each of `out` to whether its word is below `bound`.
#[inline]
pub fn below(backend: Backend, words: &[[u8; 8]], bound: u64, out: &mut [bool]) {
    backend.run(Below { words, bound, out });
}

struct Below<'a> {
    words: &'a [[u8; 8]],
    bound: u64,
    out: &'a mut [bool],
}

impl Kernel for Below<'_> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<I: InstructionSet>(self) {
        let Self { words, bound, out } = self;
        for (place, word) in out.iter_mut().zip(words) {
            *place = u64::from_le_bytes(*word) < bound;
        }
    }
}
