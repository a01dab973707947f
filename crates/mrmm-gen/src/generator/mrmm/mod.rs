//! The generator on a Horner register, and its byte stream.

mod seed;
mod seek;
mod state;

use core::fmt;

pub use state::State;

use super::output::{Output, Raw};
use super::stream::Stream;
use crate::kernel::buffer::{BlockSource, Buffer};
use crate::kernel::vector::Backend;
use crate::kernel::word::Word;
use crate::register::{AnyDesign, HornerRegister};

/// A shift-XOR generator with design `D` and output function `O`. Every named generator but
/// [`Wide2Rng`](crate::Wide2Rng) is one of these.
///
/// The output is one stream of bytes: the words, each little-endian. Every method reads the next bytes of it, so
/// any mix of calls neither skips nor repeats a byte. Two generators are equal when they have the same design
/// and stand at the same byte, whatever their backends and however they got there.
///
/// ```
/// use mrmm_gen::{Mrmm64, rand_core::Rng};
///
/// let (mut read, mut jumped) = (Mrmm64::new(42), Mrmm64::new(42));
/// read.fill_bytes(&mut [0; 8000]);
/// jumped.advance(1000);
/// assert_eq!(read, jumped);
/// ```
#[doc(alias = "LFSR", alias = "PRBS", alias = "m-sequence")]
pub struct Mrmm<D: AnyDesign, O: Output<D> = Raw> {
    buffer: Buffer<D::Bytes<O::Buffer>>,
    source: Source<D, O>,
}

/// What fills the buffer.
struct Source<D: AnyDesign, O> {
    register: HornerRegister<D>,
    /// The running sum of the output so far, if the output function keeps one.
    sum: D::Word,
    output: O,
}

impl<D: AnyDesign, O: Output<D>> BlockSource for Source<D, O> {
    #[inline]
    fn block_bytes(&self) -> usize {
        size_of_val(self.register.columns())
    }

    #[inline]
    fn fill(&mut self, out: &mut [u8]) {
        self.output.fill(&mut self.register, &mut self.sum, out);
    }
}

impl<D: AnyDesign, O: Output<D>> Mrmm<D, O> {
    pub(crate) fn assemble(register: HornerRegister<D>, output: O) -> Self {
        let bytes: D::Bytes<O::Buffer> = D::zero_bytes(register.handle());
        let length = bytes.as_ref().len();
        let buffer = Buffer::new(bytes, length);
        Self { buffer, source: Source { register, sum: D::Word::ZERO, output } }
    }

    /// The design's columns, v_0 first. There are n of them.
    pub fn columns(&self) -> &[D::Word] {
        self.source.register.columns()
    }

    /// The backend that this generator runs on.
    pub fn backend(&self) -> Backend {
        self.source.register.backend()
    }

    /// The same generator on another backend. The output does not change.
    #[must_use]
    pub fn with_backend(mut self, backend: Backend) -> Self {
        self.source.register.set_backend(backend);
        self
    }

    /// The next 16 bytes, little-endian.
    #[inline]
    pub fn next_u128(&mut self) -> u128 {
        u128::from_le_bytes(self.read())
    }

    /// Fills `words` from the stream, little-endian. Their type need not be the generator's own.
    #[inline]
    pub fn fill_words<W: Word>(&mut self, words: &mut [W]) {
        self.read_words(words);
    }

    #[cfg(feature = "serde")]
    pub(crate) fn output(&self) -> &O {
        &self.source.output
    }
}

impl<D: AnyDesign, O: Output<D>> Stream for Mrmm<D, O> {
    #[inline]
    fn read<const N: usize>(&mut self) -> [u8; N] {
        self.buffer.read(&mut self.source)
    }

    #[inline]
    fn read_into(&mut self, out: &mut [u8]) {
        self.buffer.read_into(&mut self.source, out);
    }

    #[cfg(feature = "rayon")]
    fn skip(&mut self, bytes: usize) {
        self.advance(bytes / size_of::<D::Word>());
    }
}

impl<D: AnyDesign> Mrmm<D> {
    /// The generator with another output function, from the word that this one is in.
    #[doc(hidden)]
    pub fn with_output<O: Output<D>, E>(
        mut self,
        output: impl FnOnce(&HornerRegister<D>) -> Result<O, E>,
    ) -> Result<Mrmm<D, O>, E> {
        self.settle();
        output(&self.source.register).map(|output| Mrmm::assemble(self.source.register, output))
    }
}

impl<D: AnyDesign, O: Output<D>> Clone for Mrmm<D, O> {
    fn clone(&self) -> Self {
        let Source { register, sum, output } = &self.source;
        let source = Source { register: register.clone(), sum: *sum, output: output.clone() };
        Self { buffer: self.buffer.clone(), source }
    }
}

impl<D: AnyDesign, O: Output<D>> PartialEq for Mrmm<D, O> {
    fn eq(&self, other: &Self) -> bool {
        self.columns() == other.columns()
            && self.source.output == other.source.output
            && self.state() == other.state()
    }
}

impl<D: AnyDesign, O: Output<D>> Eq for Mrmm<D, O> {}

impl<D: AnyDesign, O: Output<D>> fmt::Debug for Mrmm<D, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mrmm").field("output", &O::NAME).field("state", &self.state()).finish_non_exhaustive()
    }
}
