//! The generator type and its byte stream.

use core::fmt;

use crate::kernel::{bytes_of_mut, reverse_words_if_big_endian};
use crate::register::Register;
use crate::{AnyDesign, Backend, Output, Raw, Word};

/// A shift-XOR generator with design `D` and output function `O`. Every named generator is one of these.
///
/// The output is one stream of bytes: the words, each little-endian. Every method reads the next bytes of it, so
/// any mix of calls neither skips nor repeats a byte. Two generators are equal when they have the same design
/// and stand at the same byte, whatever their backends and however they got there.
#[repr(C, align(64))]
pub struct Mrmm<D: AnyDesign, O: Output<D> = Raw> {
    /// The bytes from `position` on are made but not yet read. The register stands just after them.
    pub(crate) buffer: D::Bytes<O::Buffer>,
    pub(crate) register: Register<D>,
    pub(crate) position: usize,
    pub(crate) sum: D::Word,
    pub(crate) output: O,
}

impl<D: AnyDesign, O: Output<D>> Mrmm<D, O> {
    /// The bytes that the output function makes from one state.
    pub(crate) const STRIDE: usize = size_of::<D::Word>() << O::STRIDE_BITS;

    pub(crate) fn assemble(register: Register<D>, output: O) -> Self {
        let buffer = D::zero_bytes(register.handle());
        Self { position: buffer.as_ref().len(), buffer, register, sum: D::Word::ZERO, output }
    }

    /// The design's columns, v_0 first. There are n of them.
    pub fn columns(&self) -> &[D::Word] {
        self.register.columns()
    }

    /// The backend that this generator runs on.
    pub fn backend(&self) -> Backend {
        self.register.backend()
    }

    /// The same generator on another backend. The output does not change.
    #[must_use]
    pub fn with_backend(mut self, backend: Backend) -> Self {
        self.register.set_backend(backend);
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
        let bytes = bytes_of_mut(words);
        self.read_into(bytes);
        reverse_words_if_big_endian(bytes, size_of::<W>());
    }

    #[inline]
    pub(crate) fn read<const N: usize>(&mut self) -> [u8; N] {
        let mut position = self.position;
        let last = self.buffer.as_ref().len() - N;
        let mut bytes = [0; N];
        if position > last {
            bytes = self.read_across_refill();
            position = self.position;
        } else {
            bytes.copy_from_slice(&self.buffer.as_ref()[position..position + N]);
            position += N;
        }
        // One store on both paths lets a caller's loop keep the position in a register.
        self.position = position;
        bytes
    }

    #[cold]
    #[inline(never)]
    fn read_across_refill<const N: usize>(&mut self) -> [u8; N] {
        let mut bytes = [0; N];
        if self.position == self.buffer.as_ref().len() {
            self.refill();
            self.take(&mut bytes);
        } else {
            self.read_long(&mut bytes);
        }
        bytes
    }

    #[inline]
    pub(crate) fn read_into(&mut self, out: &mut [u8]) {
        if out.len() <= self.buffer.as_ref().len() - self.position {
            self.take(out);
        } else {
            self.read_long(out);
        }
    }

    /// Reads from the buffer, which must hold enough.
    #[inline]
    fn take(&mut self, out: &mut [u8]) {
        out.copy_from_slice(&self.buffer.as_ref()[self.position..][..out.len()]);
        self.position += out.len();
    }

    /// Reads more than the buffer holds. Long runs of blocks go straight into `out`.
    #[inline(never)]
    fn read_long(&mut self, out: &mut [u8]) {
        let (head, mut rest) = out.split_at_mut(self.buffer.as_ref().len() - self.position);
        if !head.is_empty() {
            self.take(head);
        }
        if rest.len() >= self.capacity() {
            let direct: &mut [u8];
            (direct, rest) = rest.split_at_mut(rest.len() - rest.len() % size_of_val(self.columns()));
            self.output.fill(&mut self.register, &mut self.sum, direct);
        }
        if !rest.is_empty() {
            self.refill();
            self.take(rest);
        }
    }

    /// The bytes of the whole blocks that fit in the buffer.
    #[inline]
    fn capacity(&self) -> usize {
        let length = self.buffer.as_ref().len();
        length - length % size_of_val(self.columns())
    }

    #[inline]
    pub(crate) fn refill(&mut self) {
        self.position = self.buffer.as_ref().len() - self.capacity();
        self.output.fill(&mut self.register, &mut self.sum, &mut self.buffer.as_mut()[self.position..]);
    }

    /// Drops what is buffered.
    pub(crate) fn clear(&mut self) {
        self.position = self.buffer.as_ref().len();
    }
}

impl<D: AnyDesign> Mrmm<D> {
    /// The generator with another output function, from the word that this one is in.
    #[doc(hidden)]
    pub fn with_output<O: Output<D>, E>(
        mut self,
        output: impl FnOnce(&Register<D>) -> Result<O, E>,
    ) -> Result<Mrmm<D, O>, E> {
        self.settle();
        output(&self.register).map(|output| Mrmm::assemble(self.register, output))
    }
}

impl<D: AnyDesign, O: Output<D>> Clone for Mrmm<D, O> {
    fn clone(&self) -> Self {
        Self {
            buffer: self.buffer.clone(),
            register: self.register.clone(),
            output: self.output.clone(),
            ..*self
        }
    }
}

impl<D: AnyDesign, O: Output<D>> PartialEq for Mrmm<D, O> {
    fn eq(&self, other: &Self) -> bool {
        self.columns() == other.columns() && self.output == other.output && self.state() == other.state()
    }
}

impl<D: AnyDesign, O: Output<D>> Eq for Mrmm<D, O> {}

impl<D: AnyDesign, O: Output<D>> fmt::Debug for Mrmm<D, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mrmm").field("output", &O::NAME).field("state", &self.state()).finish_non_exhaustive()
    }
}
