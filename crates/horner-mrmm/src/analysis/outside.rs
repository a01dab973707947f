//! MRMMs from other people's generators: from word operations, or from the code of a step.

use alloc::vec::Vec;

use gf_poly::{BigUint, Poly};

use super::probe::Probed;
use crate::error::{Error, check_field, check_range, check_shape};
use crate::linear::word_op::check_word_size;
use crate::linear::{Operator, Sparse, WordOp, limbs};
use crate::recurrence::pieces::Pieces;
use crate::recurrence::step::Step;
use crate::recurrence::{MatrixMrmm, Recurrence};

/// The most bits in a state. SFMT216091 is within it.
const MAX_DEGREE: usize = 1 << 18;

/// The most words that a step updates. Each bit of the state costs a pass over them.
const MAX_UPDATED: usize = 1 << 12;

/// The state of a step on `n` words of `m` bits.
pub fn step_pieces(m: usize, n: usize) -> Result<Pieces, Error> {
    check_shape(check_word_size(m)?, n, MAX_DEGREE)?;
    Ok(Pieces::new(m, n))
}

/// The state of an update of `words` words of `m` bits.
pub fn update_pieces(m: usize, words: usize) -> Result<Pieces, Error> {
    step_pieces(m, check_range("the number of words that a step updates", words, MAX_UPDATED)?)
}

/// An update in place, as a function from one state to another.
pub fn copying(mut update: impl FnMut(&mut [u128])) -> impl FnMut(&[u128], &mut [u128]) {
    move |state, next| {
        next.copy_from_slice(state);
        update(next);
    }
}

impl MatrixMrmm {
    /// The recurrence on `m`-bit words in which C_j is `operations[j]`.
    ///
    /// ```
    /// use horner_mrmm::{MatrixMrmm, WordOp};
    ///
    /// // s[i+2] = (s[i] ^ s[i] << 3) ^ (s[i+1] >> 1), on bytes
    /// let recurrence = MatrixMrmm::from_word_ops(8, &[WordOp::Identity + WordOp::Shl(3), WordOp::Shr(1)])?;
    /// let mut state = [1_u8, 4];
    /// recurrence.advance(&mut state, &1_u8.into())?;
    /// assert_eq!(state, [4, 1 ^ 8 ^ 2]);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`WordOp::matrix`], or above the limits of [`from_step`](Self::from_step).
    pub fn from_word_ops(m: usize, operations: &[WordOp]) -> Result<Self, Error> {
        step_pieces(m, operations.len())?;
        operations.iter().try_for_each(|operation| operation.check(m))?;
        let column = |index: usize| operations[index / m].image(m as u32, 1 << (index % m));
        Self::from_bit_columns(m, &(0..m * operations.len()).map(column).collect::<Vec<u128>>())
    }

    /// Entry jm + b of `columns` is the next word when only bit b of word j is set. The shape is within the limits.
    pub(crate) fn from_bit_columns(m: usize, columns: &[u128]) -> Result<Self, Error> {
        let n = columns.len() / m;
        let feedback = Sparse::from_columns(m, m * n, |bit, ones| {
            ones.extend(limbs::ones(columns[(n - 1 - bit / m) * m + bit % m]));
            Ok(())
        })?;
        Self::assemble(Step::Binary(feedback, n), Pieces::new(m, n))
    }

    /// The recurrence in which `step` gives the next word from the last `n`, oldest first. Words have `m` bits.
    ///
    /// The matrices are read off the states with one bit set, and `step` must then agree with them on zero, on all
    /// ones and on 1024 or more random states, dense and sparse. That catches a carry or a product, but no test of a
    /// black box catches a function that strays on rare states. What is proved, is proved of the matrices.
    ///
    /// ```
    /// use horner_mrmm::{Error, MatrixMrmm};
    ///
    /// let lagged = MatrixMrmm::from_step(8, 3, |s| (s[0] + s[2]) % 256);
    /// assert_eq!(lagged, Err(Error::NotLinear));
    /// ```
    ///
    /// # Errors
    /// [`Error::NotLinear`] or [`Error::WordRange`]; m above 128, mn above 2^18, or the limit of [`MatrixMrmm`]. For a
    /// step that is linear plus a constant, see [`AffineMrmm`](crate::AffineMrmm).
    pub fn from_step(m: usize, n: usize, mut step: impl FnMut(&[u128]) -> u128) -> Result<Self, Error> {
        let pieces = step_pieces(m, n)?;
        let feedback = Probed::linear(&pieces, &Pieces::new(m, 1), |state, word| word[0] = step(state))?;
        Self::assemble(Step::Binary(feedback, n), pieces)
    }

    /// For a generator such as xoshiro or WELL, whose step changes several of its `words` words of `m` bits: the
    /// recurrence of order 1 whose one word is the whole state. `update` is checked as in
    /// [`from_step`](Self::from_step). Where a generator moves an index around its array, rotate the array instead.
    ///
    /// ```
    /// use horner_mrmm::gf_poly::{Prover, Verdict};
    /// use horner_mrmm::MatrixMrmm;
    ///
    /// let xoroshiro128 = MatrixMrmm::from_update(64, 2, |s| {
    ///     let (a, b) = (s[0] as u64, (s[0] ^ s[1]) as u64);
    ///     s[0] = (a.rotate_left(24) ^ b ^ (b << 16)).into();
    ///     s[1] = b.rotate_left(37).into();
    /// })?;
    /// assert_eq!(xoroshiro128.verdict(&mut Prover::new())?, Verdict::Primitive);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`from_step`](Self::from_step), or more than 4096 words.
    pub fn from_update(m: usize, words: usize, update: impl FnMut(&mut [u128])) -> Result<Self, Error> {
        let pieces = update_pieces(m, words)?;
        Self::assemble(Step::Binary(Probed::linear(&pieces, &pieces, copying(update))?, 1), pieces)
    }

    /// Moves a state of plain words on by `steps`, in time logarithmic in their number. To jump many states by one
    /// distance, work out the [jump polynomial](Recurrence::jump_polynomial) once and call [`jump`](Self::jump).
    ///
    /// ```
    /// let step = |s: &[u128]| s[0] ^ s[0] >> 3 ^ (s[1] << 5 & 0xffff);
    /// let mut state = [1_u16, 2];
    /// horner_mrmm::MatrixMrmm::from_step(16, 2, step)?.advance(&mut state, &1000_u16.into())?;
    /// assert_eq!(state.map(u128::from), (0..1000).fold([1, 2], |s, _| [s[1], step(&s)]));
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`jump`](Self::jump).
    #[doc(alias = "discard", alias = "jump ahead")]
    pub fn advance<W>(&self, state: &mut [W], steps: &BigUint) -> Result<(), Error>
    where
        W: Copy + Into<u128> + TryFrom<u128>,
    {
        self.jump(&self.jump_polynomial(steps), state)
    }

    /// Replaces a state of plain words by g(T) at it, T being a step. With a
    /// [jump polynomial](Recurrence::jump_polynomial) as g, that is the jump. The words are those that the step
    /// function was given, in any unsigned type that holds them.
    ///
    /// ```
    /// use horner_mrmm::{MatrixMrmm, Recurrence};
    ///
    /// let step = |s: &[u128]| s[0] ^ s[0] >> 3 ^ (s[1] << 5 & 0xffff);
    /// let recurrence = MatrixMrmm::from_step(16, 2, step)?;
    /// let mut state = [1_u16, 2];
    /// recurrence.jump(&recurrence.jump_polynomial(&1000_u16.into()), &mut state)?;
    /// assert_eq!(state.map(u128::from), (0..1000).fold([1, 2], |s, _| [s[1], step(&s)]));
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless g and the recurrence are binary, and the words are as many and as wide as the step's. Then nothing has
    /// changed.
    pub fn jump<W>(&self, g: &Poly, state: &mut [W]) -> Result<(), Error>
    where
        W: Copy + Into<u128> + TryFrom<u128>,
    {
        self.step.binary()?;
        check_field(g.field(), Recurrence::field(self))?;
        let start = self.pieces.join(&state.iter().map(|&word| word.into()).collect::<Vec<u128>>())?;
        let widest = self.pieces.widest();
        let narrow = |word: u128| {
            W::try_from(word).map_err(|_| Error::Size {
                what: "the bits of the word type",
                expected: widest,
                found: 8 * size_of::<W>(),
            })
        };
        narrow(u128::MAX >> (128 - widest))?;
        let words = self.pieces.split(&self.step.evaluate(g, &start));
        state.copy_from_slice(&words.into_iter().map(narrow).collect::<Result<Vec<W>, _>>()?);
        Ok(())
    }
}
