//! The MRMM with arbitrary matrices.

use alloc::sync::Arc;
use alloc::vec::Vec;

use gf_poly::{Field, Order, Periods, Poly, Prover, Verdict};

use super::definition::{Recurrence, Sealed};
use super::pieces::Pieces;
use super::step::Step;
use crate::error::{Error, check_shape};
use crate::formula::Formula;
use crate::linear::spectrum::Spectrum;
use crate::linear::{Matrix, Vector};

/// The recurrence s\[i+n\] = C_0 s\[i\] + ... + C_(n-1) s\[i+n-1\], for any matrices. Over GF(2) they are held as word
/// operations, so a generator of the Mersenne Twister's size takes some KiB.
///
/// Making one works out its characteristic polynomial, of degree d = mn. That takes 2d steps, and about d^2 operations
/// more for each dimension that lies in small or repeated factors. There may be 2^45 / d^2 of those dimensions, which
/// is all of them up to d = 2^15.
///
/// ```
/// use horner_mrmm::MatrixMrmm;
/// use horner_mrmm::gf_poly::{Prover, Verdict};
///
/// let prbs7 = MatrixMrmm::from_step(7, 1, |s| (s[0] << 1 | (s[0] >> 6 ^ s[0] >> 5) & 1) & 0x7f)?;
/// assert_eq!(prbs7.verdict(&mut Prover::new())?, Verdict::Primitive);
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[doc(alias = "xorshift", alias = "F2-linear")]
#[derive(Clone, Debug)]
pub struct MatrixMrmm {
    pub(crate) step: Step,
    pub(crate) spectrum: Spectrum,
    /// How a caller's functions see the state.
    pub(crate) pieces: Pieces,
    /// The operations of the step, if it was read from a text.
    pub(crate) formula: Option<Arc<Formula>>,
}

impl MatrixMrmm {
    /// The recurrence with matrices C_0 to C_(n-1).
    ///
    /// ```
    /// use horner_mrmm::gf_poly::{Field, Order, Prover};
    /// use horner_mrmm::{Matrix, MatrixMrmm};
    ///
    /// // The Fibonacci numbers modulo 11.
    /// let one = Matrix::identity(&Field::new(11)?, 1)?;
    /// let recurrence = MatrixMrmm::new(vec![one.clone(), one])?;
    /// assert_eq!(recurrence.period(&mut Prover::new())?, Order::Exact(10_u8.into()));
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless they are of one size over one field, and mn is at most [`Matrix::max_size`].
    pub fn new(matrices: Vec<Matrix>) -> Result<Self, Error> {
        let step = Step::new(matrices)?;
        let pieces = Pieces::new(step.word_size(), step.order());
        Self::assemble(step, pieces)
    }

    pub(crate) fn assemble(step: Step, pieces: Pieces) -> Result<Self, Error> {
        Ok(Self { spectrum: Spectrum::of(&step)?, step, pieces, formula: None })
    }

    /// The transformation shift register of Tsaban and Vishne: C_j is `scalars[j]` times `transform`.
    ///
    /// # Errors
    /// If a scalar is not an element, or the degree is not within the limit.
    pub fn tsr(transform: &Matrix, scalars: &[u64]) -> Result<Self, Error> {
        check_shape(transform.size(), scalars.len(), Matrix::max_size(transform.field()))?;
        let matrices = scalars.iter().map(|&scalar| Ok(transform.scale(transform.field().element(scalar)?)));
        Self::new(matrices.collect::<Result<_, Error>>()?)
    }

    /// The verdict on the characteristic polynomial. The period is full exactly when it is [`Verdict::Primitive`].
    ///
    /// ```
    /// use horner_mrmm::gf_poly::{Prover, Verdict};
    /// use horner_mrmm::MatrixMrmm;
    ///
    /// let xorshift32 = MatrixMrmm::parse(32, 1, "x = s[0]; x ^= x << 13; x ^= x >> 17; x ^ x << 5")?;
    /// assert_eq!(xorshift32.verdict(&mut Prover::new())?, Verdict::Primitive);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the prover is cancelled.
    pub fn verdict(&self, prover: &mut Prover<'_>) -> Result<Verdict, Error> {
        Ok(prover.verdict(self.polynomial())?)
    }

    /// The multiplicative order of a step, which is the longest period of any state. [`Order::None`] if the
    /// recurrence is not periodic; then see [`eventual_period`](Self::eventual_period).
    ///
    /// ```
    /// use horner_mrmm::gf_poly::{Order, Prover};
    /// use horner_mrmm::MatrixMrmm;
    ///
    /// let rotation = MatrixMrmm::parse(8, 1, "rotl(s[0], 2)")?;
    /// assert_eq!(rotation.period(&mut Prover::new())?, Order::Exact(4_u8.into()));
    ///
    /// let shift = MatrixMrmm::parse(8, 1, "s[0] << 2")?;
    /// assert_eq!(shift.period(&mut Prover::new())?, Order::None);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the prover is cancelled.
    pub fn period(&self, prover: &mut Prover<'_>) -> Result<Order, Error> {
        if self.is_periodic() { self.eventual_period(prover) } else { Ok(Order::None) }
    }

    /// The longest period of any state, after any lead-in. A generator whose array holds bits that its step ignores,
    /// as the Mersenne Twister's does, has only this kind of period.
    ///
    /// ```
    /// use horner_mrmm::MatrixMrmm;
    /// use horner_mrmm::gf_poly::{Order, Prover};
    ///
    /// // PRBS7 in a byte, whose top bit is never read.
    /// let prbs = MatrixMrmm::from_step(8, 1, |s| (s[0] << 1 | (s[0] >> 6 ^ s[0] >> 5) & 1) & 0xff)?;
    /// assert_eq!(prbs.period(&mut Prover::new())?, Order::None);
    /// assert_eq!(prbs.eventual_period(&mut Prover::new())?, Order::Exact(127_u8.into()));
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the prover is cancelled.
    pub fn eventual_period(&self, prover: &mut Prover<'_>) -> Result<Order, Error> {
        eventual_order(&self.minimal_polynomial(), prover)
    }

    /// The lead-in, the degrees of the factors of the minimal polynomial, and bounds on the eventual period. If the
    /// prover's monitor stops the work, the answer holds what had been proved by then.
    ///
    /// # Errors
    /// As [`Prover::periods`].
    pub fn periods(&self, prover: &mut Prover<'_>) -> Result<Periods, Error> {
        Ok(prover.periods(&self.minimal_polynomial())?)
    }

    /// The least monic g for which g(T) is zero, T being a step. It divides the characteristic polynomial, and has the
    /// same irreducible factors.
    ///
    /// ```
    /// use horner_mrmm::MatrixMrmm;
    ///
    /// // Swapping the halves of a byte twice changes nothing.
    /// let swap = MatrixMrmm::parse(8, 1, "rotl(s[0], 4)")?;
    /// assert_eq!(swap.minimal_polynomial().to_string(), "x^2 + 1");
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    pub fn minimal_polynomial(&self) -> Poly {
        self.spectrum.minimal(&self.step)
    }
}

/// How often x divides `f`, which is not zero.
pub fn power_of_x(f: &Poly) -> usize {
    f.terms().next().map_or(0, |term| term.0)
}

/// The order of x modulo `f` without its factors x.
pub fn eventual_order(f: &Poly, prover: &mut Prover<'_>) -> Result<Order, Error> {
    let periodic = f.div_rem(&Poly::from_terms(f.field(), [(power_of_x(f), 1)])?)?.0;
    Ok(if periodic.degree() == Some(0) { Order::Exact(1_u8.into()) } else { prover.order(&periodic)? })
}

/// Recurrences are equal when their matrices are, however they were made.
impl PartialEq for MatrixMrmm {
    fn eq(&self, other: &Self) -> bool {
        self.step == other.step
    }
}

impl Eq for MatrixMrmm {}

impl Sealed for MatrixMrmm {
    fn step_in_place(&self, state: &mut [Vector]) {
        state[0] = self.step.following(state);
        state.rotate_left(1);
    }

    fn general_step(&self) -> Option<&Step> {
        Some(&self.step)
    }
}

impl Recurrence for MatrixMrmm {
    fn field(&self) -> &Field {
        self.polynomial().field()
    }

    fn word_size(&self) -> usize {
        self.step.word_size()
    }

    fn order(&self) -> usize {
        self.step.order()
    }

    fn matrices(&self) -> Result<Vec<Matrix>, Error> {
        self.step.matrices()
    }

    fn polynomial(&self) -> &Poly {
        &self.spectrum.characteristic
    }
}
