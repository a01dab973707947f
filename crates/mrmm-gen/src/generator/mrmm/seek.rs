//! Moving along the stream without making its bytes.
//!
//! A running sum changes by the difference of its potential at the two ends.

use super::Mrmm;
use crate::error::Error;
use crate::generator::output::Output;
use crate::kernel::word::Word;
use crate::register::{AnyDesign, Distance, FixedDesign};

impl<D: AnyDesign, O: Output<D>> Mrmm<D, O> {
    /// Moves by `words` of the generator's own word type, forward or back, in time logarithmic in the distance.
    ///
    /// ```
    /// use mrmm_gen::{Mrmm64, rand_core::Rng};
    ///
    /// let mut rng = Mrmm64::new(7);
    /// let first = rng.next_u64();
    /// rng.advance(1_u128 << 100);
    /// rng.advance(-(1_i128 << 100) - 1);
    /// assert_eq!(rng.next_u64(), first);
    /// ```
    #[doc(alias = "discard", alias = "jump ahead")]
    pub fn advance<'a>(&mut self, words: impl Into<Distance<'a>>) {
        self.seek(words.into(), None);
    }

    /// Advances by 2^(d/2) words, d = mn being the degree. For `Mrmm64` that is 2^256 calls of `next_u64`.
    pub fn jump(&mut self) {
        self.seek(Distance::scaled(1, self.degree() / 2), D::JUMPS.map(|known| (known[0], 1)));
    }

    /// Advances by 2^(3d/4) words, which is 2^(d/4) calls of [`jump`](Self::jump).
    pub fn long_jump(&mut self) {
        self.seek(Distance::scaled(1, self.degree() / 4 * 3), D::JUMPS.map(|known| (known[1], 1)));
    }

    /// Stream number `index` of this generator: a copy that stands `index` [`jump`](Self::jump)s further on.
    ///
    /// With a design of full period, streams share no position within their first 2^(d/2) words.
    ///
    /// **Streams do not nest.** Stream 0 is the generator itself, and stream 2 of stream 1 is stream 3, so a stream of
    /// a stream repeats numbers. [`Wide2Rng::child`](crate::Wide2Rng::child) does nest.
    ///
    /// # Errors
    /// [`Error::StreamIndex`] unless `index < 2^(d/2) - 1`. That holds for every index if d exceeds 128.
    pub fn try_stream(&self, index: u64) -> Result<Self, Error> {
        let half = self.degree() / 2;
        if half <= 64 && index >= u64::MAX >> (64 - half) {
            return Err(Error::StreamIndex { index, streams: u64::MAX >> (64 - half) });
        }
        Ok(self.jumped(index))
    }

    fn jumped(&self, jumps: u64) -> Self {
        let mut stream = self.clone();
        stream
            .seek(Distance::scaled(jumps.into(), self.degree() / 2), D::JUMPS.map(|known| (known[0], jumps)));
        stream
    }

    fn degree(&self) -> usize {
        D::Word::BITS * self.columns().len()
    }

    fn seek(&mut self, distance: Distance<'_>, known: Option<(&[u64], u64)>) {
        if distance.is_zero() {
            return;
        }
        let offset = self.settle();
        self.source.sum ^= self.source.output.potential(&self.source.register);
        self.source.register.leap(distance, known);
        self.source.sum ^= self.source.output.potential(&self.source.register);
        self.buffer.resume(&mut self.source, offset);
    }
}

impl<F: FixedDesign, O: Output<F>> Mrmm<F, O> {
    /// [`try_stream`](Self::try_stream) for designs of degree above 128, where it cannot fail. Every preset is
    /// one; for a smaller design this does not compile.
    ///
    /// **Streams do not nest**: `stream(1).stream(2)` is `stream(3)`, and `stream(0)` is the generator itself.
    ///
    /// ```
    /// use mrmm_gen::Mrmm64;
    ///
    /// let mut jumped = Mrmm64::new(7);
    /// jumped.jump();
    /// assert_eq!(Mrmm64::new(7).stream(1), jumped);
    /// ```
    #[must_use]
    pub fn stream(&self, index: u64) -> Self {
        const { assert!(size_of::<F::Words>() > 16, "the period is too short for 2^64 streams: use try_stream") };
        self.jumped(index)
    }
}
