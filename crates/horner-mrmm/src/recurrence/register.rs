//! A recurrence with a state.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use gf_poly::{BigUint, Poly};
use rand_core::SeedableRng;
use rand_xoshiro::SplitMix64;

use super::definition::{Recurrence, check_state};
use super::tables::{Tables, WORDS_BEFORE_TABLES};
use super::{bulk, residue};
use crate::error::{Error, check_field};
use crate::linear::{Packer, Vector};

/// A running recurrence over any field: an endless iterator over its words, of which the first n are the state. Binary
/// designs with words of up to 128 bits run faster still in `mrmm-gen`.
///
/// ```
/// use horner_mrmm::gf_poly::{Field, Poly};
/// use horner_mrmm::{Design, Register};
///
/// let design = Design::new(&Poly::parse(&Field::new(3)?, "x^4 + x + 2")?, 1, 4)?;
/// let start = Register::from_seed(&design, 1);
/// let mut register = start.clone();
/// register.advance(&80_u8.into());
/// assert_eq!(register, start);
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias = "LFSR")]
pub struct Register<R> {
    recurrence: R,
    state: Vec<Vector>,
    engine: Engine,
}

/// How a general recurrence fills a buffer. It has no effect on the words.
#[derive(Clone)]
enum Engine {
    /// By plain steps, of which fills have asked for so many.
    Waiting(usize),
    Tables(Arc<Tables>),
    /// By plain steps, since the recurrence has no tables.
    Plain,
}

impl Engine {
    /// The tables for a fill of `count` words, if the fills so far have been long enough to repay them.
    fn tables(&mut self, recurrence: &impl Recurrence, count: usize) -> Option<&Tables> {
        if let Self::Waiting(words) = self {
            *words = words.saturating_add(count);
            if *words >= WORDS_BEFORE_TABLES {
                let tables = recurrence.general_step().and_then(Tables::new);
                *self = tables.map_or(Self::Plain, |tables| Self::Tables(Arc::new(tables)));
            }
        }
        if let Self::Tables(tables) = self { Some(tables) } else { None }
    }
}

impl<R: Recurrence> Register<R> {
    /// The register with this state, oldest word first.
    ///
    /// # Errors
    /// [`Error::ZeroState`], or a state of the wrong shape.
    pub fn new(recurrence: R, state: Vec<Vector>) -> Result<Self, Error> {
        check_state(&recurrence, &state)?;
        if state.iter().all(Vector::is_zero) {
            Err(Error::ZeroState)
        } else {
            Ok(Self::at(recurrence, state))
        }
    }

    /// The register with a random state, not zero, drawn by SplitMix64 from `seed`.
    pub fn from_seed(recurrence: R, seed: u64) -> Self {
        let state = random_state(recurrence.field(), recurrence.word_size(), recurrence.order(), seed);
        Self::at(recurrence, state)
    }

    /// The register of a binary recurrence with these words, which fit it and may all be zero.
    pub(crate) fn from_bits(recurrence: R, words: &[u128]) -> Self {
        let mut state = vec![Vector::zero(recurrence.field(), recurrence.word_size()); words.len()];
        for (word, &bits) in state.iter_mut().zip(words) {
            word.set_bits(bits);
        }
        Self::at(recurrence, state)
    }

    fn at(recurrence: R, state: Vec<Vector>) -> Self {
        Self { recurrence, state, engine: Engine::Waiting(0) }
    }

    /// The recurrence.
    pub fn recurrence(&self) -> &R {
        &self.recurrence
    }

    /// The next n words.
    pub fn state(&self) -> &[Vector] {
        &self.state
    }

    /// Takes one step, and returns the word that leaves the state.
    ///
    /// ```
    /// use horner_mrmm::gf_poly::Field;
    /// use horner_mrmm::{Design, Register};
    ///
    /// let design = Design::random(&Field::BINARY, 16, 4, 1)?;
    /// let mut register = Register::from_seed(&design, 7);
    /// let oldest = register.state()[0].clone();
    /// assert_eq!(register.step(), oldest);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    pub fn step(&mut self) -> Vector {
        self.recurrence.shift(&mut self.state)
    }

    /// Fills `out` with the next words, each as a little-endian number of [`word_bytes`](Recurrence::word_bytes).
    ///
    /// A long fill is many times as fast as single steps for a Horner recurrence, and for any other over GF(2) or GF(2^k)
    /// whose word has up to 128 bits. For those others the register makes tables, once its fills have reached 128 words,
    /// and its clones share them. They take from 1 KiB to 16 MiB; a recurrence that would need more takes plain steps.
    ///
    /// ```
    /// use horner_mrmm::{Design, Register, gf_poly::Field};
    ///
    /// let mut register = Register::from_seed(Design::random(&Field::new(3)?, 8, 4, 1)?, 7);
    /// let first = register.state()[0].to_u128();
    /// let mut bytes = [0; 2 * 1000];
    /// register.fill_bytes(&mut bytes)?;
    /// assert_eq!(first, Some(u16::from_le_bytes([bytes[0], bytes[1]]).into()));
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::PartialWord`]. Then nothing has changed.
    pub fn fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Error> {
        let count = Packer::whole_words(out.len(), self.recurrence.word_bytes())?;
        if let Some(tables) = self.engine.tables(&self.recurrence, count) {
            tables.fill(&mut self.state, out);
            return Ok(());
        }
        let mut sink = bulk::Bytes::new(self.recurrence.field(), self.recurrence.word_size(), out);
        bulk::run(&self.recurrence, &mut self.state, count, &mut sink);
        Ok(())
    }

    /// Fills `out` with the m coordinates of each of the next words, as fast as [`fill_bytes`](Self::fill_bytes).
    ///
    /// # Errors
    /// [`Error::PartialWord`]. Then nothing has changed.
    pub fn fill_coordinates(&mut self, out: &mut [u64]) -> Result<(), Error> {
        let count = Packer::whole_words(out.len(), self.recurrence.word_size())?;
        if let Some(tables) = self.engine.tables(&self.recurrence, count) {
            tables.fill_coordinates(&mut self.state, out);
            return Ok(());
        }
        let mut sink = bulk::Coordinates::new(self.recurrence.field(), self.recurrence.word_size(), out);
        bulk::run(&self.recurrence, &mut self.state, count, &mut sink);
        Ok(())
    }

    /// Skips `steps` words, at the cost of a modular power; and unless the recurrence is a Horner one, of mn steps.
    ///
    /// ```
    /// use horner_mrmm::gf_poly::Field;
    /// use horner_mrmm::{Design, Register};
    ///
    /// let design = Design::random(&Field::BINARY, 16, 4, 1)?;
    /// let mut register = Register::from_seed(&design, 7);
    /// let start = register.state().to_vec();
    /// register.advance(&design.period());
    /// assert_eq!(register.state(), start);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    #[doc(alias = "discard", alias = "jump ahead")]
    pub fn advance(&mut self, steps: &BigUint) {
        self.combine(&self.recurrence.jump_polynomial(steps));
    }

    /// Replaces the state S by g(T) S, T being a step. With a [jump polynomial](Recurrence::jump_polynomial) as g,
    /// that is the jump.
    ///
    /// # Errors
    /// If g is over another field.
    pub fn apply(&mut self, g: &Poly) -> Result<(), Error> {
        check_field(g.field(), self.recurrence.field())?;
        self.combine(g);
        Ok(())
    }

    fn combine(&mut self, g: &Poly) {
        if self.recurrence.horner_columns().is_some() {
            return residue::apply(self.recurrence.polynomial(), g, &mut self.state)
                .expect("there is one field");
        }
        let mut sum = vec![Vector::zero(g.field(), self.recurrence.word_size()); self.state.len()];
        for exponent in 0..=g.degree().unwrap_or(0) {
            let factor = g.coefficient(exponent);
            for (sum, word) in sum.iter_mut().zip(&self.state) {
                sum.accumulate(word, factor);
            }
            self.recurrence.step_in_place(&mut self.state);
        }
        self.state = sum;
    }
}

impl<R: PartialEq> PartialEq for Register<R> {
    fn eq(&self, other: &Self) -> bool {
        self.recurrence == other.recurrence && self.state == other.state
    }
}

impl<R: Eq> Eq for Register<R> {}

impl<R: fmt::Debug> fmt::Debug for Register<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Register").field("recurrence", &self.recurrence).field("state", &self.state).finish()
    }
}

impl<R: Recurrence> Iterator for Register<R> {
    type Item = Vector;

    fn next(&mut self) -> Option<Vector> {
        Some(self.step())
    }
}

fn random_state(field: &gf_poly::Field, m: usize, n: usize, seed: u64) -> Vec<Vector> {
    let mut rng = SplitMix64::seed_from_u64(seed);
    loop {
        let state: Vec<Vector> =
            (0..n).map(|_| Vector::from_fn(field, m, |_| field.random(&mut rng))).collect();
        if !state.iter().all(Vector::is_zero) {
            return state;
        }
    }
}
