//! A generator's exact position, and moving a generator to one.

use core::fmt;

use super::Mrmm;
use crate::error::Error;
use crate::generator::output::{ConstOutput, Output};
use crate::kernel::bytes::zeroed;
use crate::kernel::word::Word;
use crate::register::{AnyDesign, FixedDesign, HornerRegister};

/// An exact position in a generator's stream. It does not depend on the backend or on buffering.
///
/// ```
/// use mrmm_gen::{Mrmm64, State, rand_core::Rng};
///
/// let mut rng = Mrmm64::from_state(State::new([1, 2, 3, 4, 5, 6, 7, 8]))?;
/// assert_eq!([rng.next_u64(), rng.state().words[0]], [1, 2]);
/// # Ok::<(), mrmm_gen::Error>(())
/// ```
#[non_exhaustive]
pub struct State<D: AnyDesign> {
    /// The register: n consecutive words of the recurrence, oldest first.
    pub words: D::Words,
    /// How many bytes of this state's output have been read. It is below the size of a word.
    pub offset: usize,
    /// The running sum before this state's output. It is zero except under the Langford tweak.
    pub sum: D::Word,
}

impl<D: AnyDesign> State<D> {
    /// The position at the start of these words. A raw generator outputs them first.
    pub const fn new(words: D::Words) -> Self {
        Self { words, offset: 0, sum: D::Word::ZERO }
    }
}

impl<F: FixedDesign, O: ConstOutput<F>> Mrmm<F, O> {
    /// The generator at exactly this position. Nothing is mixed: a sparse state gives sparse output at first.
    ///
    /// # Errors
    /// As [`set_state`](Self::set_state).
    pub fn from_state(state: State<F>) -> Result<Self, Error> {
        let mut generator = Self::assemble(HornerRegister::fixed(zeroed()), O::INSTANCE);
        generator.set_state(state)?;
        Ok(generator)
    }
}

impl<D: AnyDesign, O: Output<D>> Mrmm<D, O> {
    /// The exact position of the next byte.
    pub fn state(&self) -> State<D> {
        let (unread, offset) = self.buffer.unread(size_of::<D::Word>());
        let mut state =
            State::<D> { words: self.source.register.words().clone(), offset, sum: self.source.sum };
        if !unread.is_empty() {
            self.source.output.rewind(self.columns(), state.words.as_mut(), &mut state.sum, unread);
        }
        state
    }

    /// Moves to exactly this position. After an error the generator is unchanged.
    ///
    /// # Errors
    /// [`Error::StateLength`], [`Error::ZeroState`], [`Error::Offset`] or [`Error::UnexpectedSum`].
    pub fn set_state(&mut self, state: State<D>) -> Result<(), Error> {
        let words = state.words.as_ref();
        if words.len() != self.columns().len() {
            return Err(Error::StateLength { expected: self.columns().len(), found: words.len() });
        }
        if words.iter().all(|&word| word == D::Word::ZERO) {
            return Err(Error::ZeroState);
        }
        if state.offset >= size_of::<D::Word>() {
            return Err(Error::Offset { offset: state.offset, limit: size_of::<D::Word>() });
        }
        if !O::SUMS && state.sum != D::Word::ZERO {
            return Err(Error::UnexpectedSum);
        }
        self.source.register.edit().1.copy_from_slice(words);
        self.source.sum = state.sum;
        self.buffer.resume(&mut self.source, state.offset);
        Ok(())
    }

    /// Takes the register back to the reader's word, empties the buffer, and returns the reader's offset.
    pub(super) fn settle(&mut self) -> usize {
        let (unread, offset) = self.buffer.unread(size_of::<D::Word>());
        if !unread.is_empty() {
            let (columns, words) = self.source.register.edit();
            self.source.output.rewind(columns, words, &mut self.source.sum, unread);
        }
        self.buffer.clear();
        offset
    }
}

impl<D: AnyDesign> Clone for State<D> {
    fn clone(&self) -> Self {
        Self { words: self.words.clone(), ..*self }
    }
}

impl<D: AnyDesign> PartialEq for State<D> {
    fn eq(&self, other: &Self) -> bool {
        (&self.words, self.offset, self.sum) == (&other.words, other.offset, other.sum)
    }
}

impl<D: AnyDesign> Eq for State<D> {}

impl<D: AnyDesign> fmt::Debug for State<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "State {{ words: {:x?}, offset: {}, sum: {:x} }}", self.words, self.offset, self.sum)
    }
}
