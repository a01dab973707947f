//! A recurrence with a state.

use alloc::vec;
use alloc::vec::Vec;

use gf_poly::{BigUint, Poly};
use rand_core::SeedableRng;
use rand_xoshiro::SplitMix64;

use super::definition::{Recurrence, check_state};
use crate::error::{Error, check_field};
use crate::linear::Vector;

/// A running recurrence over any field: an endless iterator over its words, of which the first n are the state. For
/// speed over GF(2), use `mrmm-gen`.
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
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Register<R> {
    recurrence: R,
    state: Vec<Vector>,
}

impl<R: Recurrence> Register<R> {
    /// The register with this state, oldest word first.
    ///
    /// # Errors
    /// [`Error::ZeroState`], or a state of the wrong shape.
    pub fn new(recurrence: R, state: Vec<Vector>) -> Result<Self, Error> {
        check_state(&recurrence, &state)?;
        if state.iter().all(Vector::is_zero) { Err(Error::ZeroState) } else { Ok(Self { recurrence, state }) }
    }

    /// The register with a random state, not zero, drawn by SplitMix64 from `seed`.
    pub fn from_seed(recurrence: R, seed: u64) -> Self {
        let state = random_state(recurrence.field(), recurrence.word_size(), recurrence.order(), seed);
        Self { recurrence, state }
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
    pub fn step(&mut self) -> Vector {
        self.recurrence.shift(&mut self.state)
    }

    /// Skips `steps` words, at the cost of a modular power and at most mn steps.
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
        let mut sum = vec![Vector::zero(g.field(), self.recurrence.word_size()); self.state.len()];
        for exponent in 0..=g.degree().unwrap_or(0) {
            let factor = g.coefficient(exponent);
            sum.iter_mut().zip(&self.state).for_each(|(sum, word)| sum.accumulate(word, factor));
            self.step();
        }
        self.state = sum;
    }
}

impl<R: Recurrence> Iterator for Register<R> {
    type Item = Vector;

    fn next(&mut self) -> Option<Vector> {
        Some(self.step())
    }
}

pub fn random_state(field: &gf_poly::Field, m: usize, n: usize, seed: u64) -> Vec<Vector> {
    let mut rng = SplitMix64::seed_from_u64(seed);
    loop {
        let state: Vec<Vector> =
            (0..n).map(|_| Vector::from_fn(field, m, |_| field.random(&mut rng))).collect();
        if !state.iter().all(Vector::is_zero) {
            return state;
        }
    }
}
