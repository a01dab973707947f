//! The tweak over any field, as the definition reads.

#[cfg(feature = "generator")]
pub mod extension;
pub mod packed;

mod bulk;

use alloc::vec::Vec;

use bulk::Part;
use horner_mrmm::gf_poly::{BigUint, Poly};
use horner_mrmm::{Recurrence, Register, Vector};

use crate::arrangement::Arrangement;
use crate::error::Error;

/// Why vector arithmetic cannot fail here.
const ONE_SHAPE: &str = "all words are of one register";

/// One step of the tweak.
///
/// Needs the feature `horner`.
///
/// ```
/// use langford::horner_mrmm::{Design, Register};
///
/// let register = Register::from_seed(Design::new(&"0x1c3".parse()?, 1, 8)?, 1);
/// let mut tweaked = langford::TweakedRegister::new(register, &"41312432".parse()?)?;
/// let langford::Term { u, t, .. } = tweaked.step();
/// assert_eq!(t, u); // the sum of one term
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term {
    /// u_j, the sum over k of s\[2g + j - l_k\] times s\[2g + j - r_k\], coordinate by coordinate.
    pub u: Vector,
    /// t_j, the sum of u_0 to u_j.
    pub t: Vector,
}

/// The tweak on any recurrence of order 2g: an endless iterator over its [`Term`]s.
///
/// Needs the feature `horner`.
///
/// ```
/// use langford::horner_mrmm::{Design, Register};
///
/// let register = Register::from_seed(Design::new(&"0x1c3".parse()?, 1, 8)?, 1);
/// let mut tweaked = langford::TweakedRegister::new(register, &"41312432".parse()?)?;
/// let hundredth = tweaked.clone().nth(100);
/// tweaked.advance(&100_u8.into())?;
/// assert_eq!(tweaked.next(), hundredth);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TweakedRegister<R> {
    pub(crate) register: Register<R>,
    pub(crate) taps: Vec<[usize; 2]>,
    pub(crate) sum: Vector,
}

impl<R: Recurrence> TweakedRegister<R> {
    /// The tweak from the register's present state on.
    ///
    /// # Errors
    /// [`Error::Order`].
    pub fn new(register: Register<R>, arrangement: &Arrangement) -> Result<Self, Error> {
        let taps = arrangement.taps(register.recurrence().order())?;
        Ok(Self { sum: zero_like(&register.state()[0]), register, taps })
    }

    /// The next term.
    pub fn step(&mut self) -> Term {
        let u = self.form(self.register.state(), self.register.state());
        self.sum.add_scaled(&u, 1).expect(ONE_SHAPE);
        self.register.step();
        Term { u, t: self.sum.clone() }
    }

    /// Fills `out` with the next sums t, as [`Register::fill_bytes`] does with words.
    ///
    /// # Errors
    /// Unless `out` holds whole words. Then nothing has changed.
    pub fn fill_bytes(&mut self, out: &mut [u8]) -> Result<(), horner_mrmm::Error> {
        bulk::fill(&mut self.register, &self.taps, &mut self.sum, Part::Sums, out)
    }

    /// The same with the terms u.
    ///
    /// # Errors
    /// As [`fill_bytes`](Self::fill_bytes).
    pub fn fill_term_bytes(&mut self, out: &mut [u8]) -> Result<(), horner_mrmm::Error> {
        bulk::fill(&mut self.register, &self.taps, &mut self.sum, Part::Terms, out)
    }

    /// Skips `steps` terms, in time logarithmic in their number. After an error nothing has changed.
    ///
    /// # Errors
    /// [`Error::SelfReciprocal`].
    pub fn advance(&mut self, steps: &BigUint) -> Result<(), Error> {
        if *steps == BigUint::ZERO {
            return Ok(());
        }
        let f = self.register.recurrence().polynomial().clone();
        let inverse = f.reciprocal().inverse_mod(&f).expect(ONE_SHAPE).ok_or(Error::SelfReciprocal)?;
        let before = self.potential(&inverse);
        self.register.advance(steps);
        let after = self.potential(&inverse);
        self.sum.add_scaled(&after, 1).and(self.sum.add_scaled(&before, f.field().neg(1))).expect(ONE_SHAPE);
        Ok(())
    }

    fn form(&self, left: &[Vector], right: &[Vector]) -> Vector {
        let mut sum = zero_like(&left[0]);
        self.taps
            .iter()
            .try_for_each(|&[a, b]| sum.add_scaled(&left[a].mul_coordinates(&right[b])?, 1))
            .expect(ONE_SHAPE);
        sum
    }

    /// A function of the state that each step raises by u; the manual derives it. `inverse` is 1 / f\* modulo f.
    fn potential(&self, inverse: &Poly) -> Vector {
        let recurrence = self.register.recurrence();
        let state = self.register.state();
        let f = recurrence.polynomial();
        let degree = recurrence.degree();
        let mut sum = zero_like(&state[0]);
        // A register that is not periodic may have run down to zero, where the potential is zero too.
        let Ok(mut z) = Register::new(recurrence, state.to_vec()) else { return sum };
        z.apply(inverse).expect(ONE_SHAPE);
        z.advance(&degree.into());
        let mut s = state.to_vec();
        let mut w: Vec<Vector> = state.iter().map(zero_like).collect();
        let add = |target: &mut [Vector], other: &[Vector], factor: u64| {
            target
                .iter_mut()
                .zip(other)
                .try_for_each(|(word, other)| word.add_scaled(other, factor))
                .expect(ONE_SHAPE);
        };
        add(&mut w, state, f.field().neg(1));
        for exponent in 0..degree {
            add(&mut w, z.state(), f.coefficient(exponent));
            sum.add_scaled(&self.form(&s, &w), 1).expect(ONE_SHAPE);
            recurrence.step(&mut s).and(recurrence.step(&mut w)).expect(ONE_SHAPE);
        }
        sum
    }
}

impl<R: Recurrence> Iterator for TweakedRegister<R> {
    type Item = Term;

    fn next(&mut self) -> Option<Term> {
        Some(self.step())
    }
}

fn zero_like(word: &Vector) -> Vector {
    let mut zero = word.clone();
    zero.add_scaled(word, word.field().neg(1)).expect(ONE_SHAPE);
    zero
}
