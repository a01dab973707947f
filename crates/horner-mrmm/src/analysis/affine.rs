//! Steps that are linear plus a constant: s goes to T s + c.
//!
//! With one more coordinate that is always 1, such a step is linear again. The minimal polynomial of that larger map is
//! the least common multiple of T's own, and x + 1 times that of c. So it is T's or x + 1 times T's, and the periods
//! follow from it as usual.

use alloc::vec;
use alloc::vec::Vec;

use gf_poly::{Order, Periods, Poly, Prover};

use super::outside::{copying, step_pieces, update_pieces};
use super::probe::Probed;
use crate::error::Error;
use crate::linear::{Echelon, Operator, Vector, spectrum};
use crate::recurrence::general::eventual_order;
use crate::recurrence::pieces::Pieces;
use crate::recurrence::step::Step;
use crate::recurrence::{MatrixMrmm, Recurrence};

/// A binary recurrence whose step is linear plus a constant, such as a shift register with XNOR feedback.
///
/// ```
/// use horner_mrmm::AffineMrmm;
/// use horner_mrmm::gf_poly::{Order, Prover};
///
/// // Taps 4 and 3 go through an XNOR gate into the low end.
/// let register = AffineMrmm::from_step(4, 1, |s| (s[0] << 1 | !(s[0] >> 3 ^ s[0] >> 2) & 1) & 15)?;
/// assert_eq!(register.period(&mut Prover::new())?, Order::Exact(15_u8.into()));
/// assert_eq!(register.lock_up_state()?, Some(vec![0b1111]));
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AffineMrmm {
    linear: MatrixMrmm,
    /// The flat state that follows zero.
    constant: Vector,
}

impl AffineMrmm {
    /// As [`MatrixMrmm::from_step`], but the step may add a constant.
    ///
    /// # Errors
    /// As that function, with [`Error::NotAffine`] in the place of [`Error::NotLinear`].
    pub fn from_step(m: usize, n: usize, mut step: impl FnMut(&[u128]) -> u128) -> Result<Self, Error> {
        let pieces = step_pieces(m, n)?;
        let mut probed = Probed::new(&pieces, &Pieces::new(m, 1), |state, word| word[0] = step(state))?;
        probed.constant.splice(..0, vec![0; n - 1]);
        Self::assemble(probed, n, pieces)
    }

    /// As [`MatrixMrmm::from_update`], but the update may add a constant.
    ///
    /// # Errors
    /// As that function, with [`Error::NotAffine`] in the place of [`Error::NotLinear`].
    pub fn from_update(m: usize, words: usize, update: impl FnMut(&mut [u128])) -> Result<Self, Error> {
        let pieces = update_pieces(m, words)?;
        Self::assemble(Probed::new(&pieces, &pieces, copying(update))?, 1, pieces)
    }

    fn assemble(probed: Probed, order: usize, pieces: Pieces) -> Result<Self, Error> {
        let constant = pieces.join(&probed.constant)?;
        Ok(Self { linear: MatrixMrmm::assemble(Step::Binary(probed.linear, order), pieces)?, constant })
    }

    /// `constant` is the state that follows zero.
    pub(super) fn new(linear: MatrixMrmm, constant: &[u128]) -> Result<Self, Error> {
        Ok(Self { constant: linear.pieces.join(constant)?, linear })
    }

    /// That state, unless it is zero.
    pub(super) fn constant(&self) -> Option<&Vector> {
        Some(&self.constant).filter(|constant| !constant.is_zero())
    }

    /// The step without its constant. A state's difference from a lock-up state moves by this.
    pub fn linear_part(&self) -> &MatrixMrmm {
        &self.linear
    }

    /// The longest period of any state, or [`Order::None`] if some state never comes back.
    ///
    /// ```
    /// use horner_mrmm::gf_poly::{Order, Prover};
    /// use horner_mrmm::AffineMrmm;
    ///
    /// // A counter of 4 bits with XNOR feedback.
    /// let counter = AffineMrmm::from_step(4, 1, |s| (s[0] << 1 & 0xf) | (!(s[0] >> 3 ^ s[0] >> 2) & 1))?;
    /// assert_eq!(counter.period(&mut Prover::new())?, Order::Exact(15_u8.into()));
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the prover is cancelled.
    pub fn period(&self, prover: &mut Prover<'_>) -> Result<Order, Error> {
        if self.linear.is_periodic() { self.eventual_period(prover) } else { Ok(Order::None) }
    }

    /// The longest period of any state, after any lead-in.
    ///
    /// # Errors
    /// If the prover is cancelled.
    pub fn eventual_period(&self, prover: &mut Prover<'_>) -> Result<Order, Error> {
        eventual_order(&self.minimal_polynomial()?, prover)
    }

    /// As [`MatrixMrmm::periods`]. The constant may add a factor of degree 1.
    ///
    /// # Errors
    /// As [`Prover::periods`].
    pub fn periods(&self, prover: &mut Prover<'_>) -> Result<Periods, Error> {
        Ok(prover.periods(&self.minimal_polynomial()?)?)
    }

    /// A state that the step leaves as it is, or `None` if there is none. There is exactly one unless x + 1 divides
    /// the linear part's polynomial.
    ///
    /// ```
    /// use horner_mrmm::AffineMrmm;
    ///
    /// // A counter of 4 bits with XNOR feedback.
    /// let counter = AffineMrmm::from_step(4, 1, |s| (s[0] << 1 & 0xf) | (!(s[0] >> 3 ^ s[0] >> 2) & 1))?;
    /// assert_eq!(counter.lock_up_state()?, Some(vec![0b1111]));
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// If x + 1 divides that polynomial more often than the limit of [`MatrixMrmm`] allows.
    pub fn lock_up_state(&self) -> Result<Option<Vec<u128>>, Error> {
        // We solve (T + 1) s = c. Let r be the polynomial without its factors x + 1, so that r = 1 + (x + 1) h. Then
        // c = (T + 1) h(T) c + r(T) c, and the last term lies in the image of r(T), which is usually zero.
        let step = &self.linear.step;
        let mut r = self.linear.polynomial().clone();
        while r.evaluate(1) == 0 {
            r = r.div_rem(&x_plus_1())?.0;
        }
        let mut solution = step.evaluate(&r.div_rem(&x_plus_1())?.0, &self.constant);
        let mut rest = step.evaluate(&r, &self.constant);
        // Row i of `values` is the value of T + 1 at argument i.
        let (mut values, mut arguments) = (Echelon::default(), Vec::new());
        for vector in spectrum::image(step, &r)?.basis() {
            let mut argument = vector.clone();
            let mut value = step.evaluate(&x_plus_1(), vector);
            values.reduce(&mut value, |index, factor| argument.accumulate(&arguments[index], factor));
            arguments.extend(values.push(&value).map(|_| argument));
        }
        values.reduce(&mut rest, |index, factor| solution.accumulate(&arguments[index], factor));
        Ok(rest.is_zero().then(|| self.linear.pieces.split(&solution)))
    }

    /// The minimal polynomial of the larger, linear map.
    fn minimal_polynomial(&self) -> Result<Poly, Error> {
        let own = self.linear.minimal_polynomial();
        let (quotient, remainder) = own.div_rem(&x_plus_1())?;
        let suffices = remainder.is_zero() && self.linear.step.evaluate(&quotient, &self.constant).is_zero();
        Ok(if suffices || self.constant.is_zero() { own } else { own.mul(&x_plus_1())? })
    }
}

fn x_plus_1() -> Poly {
    Poly::from_limbs(&[0b11])
}
