//! A recurrence with any matrices, with the proof of its period.

use alloc::vec::Vec;

use gf_poly::{BigUint, Field, Poly, Primitive, Prover};

use super::proved::{Design, primes_of_period};
use crate::error::Error;
use crate::linear::word_op::check_word_size;
use crate::linear::{Matrix, Vector};
use crate::recurrence::definition::delegate;
use crate::recurrence::{HornerMrmm, MatrixMrmm, Recurrence};

/// A [`MatrixMrmm`] whose polynomial has been proved primitive: every state but zero has period q^(mn) - 1. It can be
/// saved and emitted, as a Horner [`Design`] can.
///
/// ```
/// use horner_mrmm::{MatrixDesign, MatrixMrmm};
///
/// let xorshift32 = MatrixMrmm::parse(32, 1, "x = s[0]; x ^= x << 13; x ^= x >> 17; x ^ x << 5")?;
/// assert_eq!(MatrixDesign::new(xorshift32)?.period(), u32::MAX.into());
/// assert!(MatrixDesign::new(MatrixMrmm::parse(32, 1, "rotl(s[0], 1)")?).is_err());
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MatrixDesign {
    recurrence: MatrixMrmm,
    primitive: Primitive,
    /// The primes of the period, so that a file can be proved again without the tables that gave them.
    pub(crate) primes: Vec<BigUint>,
}

impl MatrixDesign {
    /// Proves the recurrence's polynomial primitive with a fresh prover.
    ///
    /// ```
    /// use horner_mrmm::{MatrixDesign, MatrixMrmm};
    ///
    /// let xorshift32 = MatrixMrmm::parse(32, 1, "x = s[0]; x ^= x << 13; x ^= x >> 17; x ^ x << 5")?;
    /// assert_eq!(MatrixDesign::new(xorshift32)?.period(), u32::MAX.into());
    ///
    /// // A rotation repeats after 32 steps, so it is no design.
    /// assert!(MatrixDesign::new(MatrixMrmm::parse(32, 1, "rotl(s[0], 1)")?).is_err());
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`prove`](Self::prove).
    pub fn new(recurrence: MatrixMrmm) -> Result<Self, Error> {
        Self::prove(recurrence, &mut Prover::new())
    }

    /// Proves the recurrence's polynomial primitive with this prover.
    ///
    /// # Errors
    /// As [`Prover::prove`], or for a binary word of more than 128 bits.
    pub fn prove(recurrence: MatrixMrmm, prover: &mut Prover<'_>) -> Result<Self, Error> {
        if recurrence.order() == 1 && recurrence.pieces.count() > 1 && recurrence.word_size() > 128 {
            let reason = "a design has words of at most 128 bits, and this recurrence's one word is a larger state, as for an update of several words";
            return Err(Error::NotApplicable(reason));
        } else if recurrence.field().order() == 2 {
            check_word_size(recurrence.word_size())?;
        }
        let primitive = prover.prove(recurrence.polynomial())?;
        Ok(Self { primes: primes_of_period(&primitive, prover)?, recurrence, primitive })
    }

    /// The recurrence.
    pub fn recurrence(&self) -> &MatrixMrmm {
        &self.recurrence
    }

    /// The period of every state but zero, q^(mn) - 1.
    pub fn period(&self) -> BigUint {
        self.primitive.period()
    }

    /// The characteristic polynomial, with its proof.
    pub fn primitive(&self) -> &Primitive {
        &self.primitive
    }
}

impl From<MatrixDesign> for MatrixMrmm {
    fn from(design: MatrixDesign) -> Self {
        design.recurrence
    }
}

delegate!([] MatrixDesign, |this| this.recurrence);

/// A design of either kind, as a design file may hold.
///
/// ```
/// use horner_mrmm::{Design, ProvedDesign, Recurrence};
///
/// let design = ProvedDesign::from(Design::new(&"0x1ca5".parse()?, 4, 3)?);
/// assert_eq!((design.order(), design.period()), (3, 4095_u16.into()));
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProvedDesign {
    /// One with the Horner matrix.
    Horner(Design),
    /// One with any matrices.
    Matrix(MatrixDesign),
}

impl ProvedDesign {
    /// The period of every state but zero, q^(mn) - 1.
    pub fn period(&self) -> BigUint {
        self.primitive().period()
    }

    /// The characteristic polynomial, with its proof.
    pub fn primitive(&self) -> &Primitive {
        match self {
            Self::Horner(design) => design.primitive(),
            Self::Matrix(design) => design.primitive(),
        }
    }

    /// The Horner design, if it is one.
    pub fn as_horner(&self) -> Option<&Design> {
        if let Self::Horner(design) = self { Some(design) } else { None }
    }

    /// The same recurrence in the general form, which can be analysed and written as a text.
    ///
    /// # Errors
    /// As [`MatrixMrmm::new`], for a large Horner design.
    pub fn to_general(&self) -> Result<MatrixMrmm, Error> {
        match self {
            Self::Horner(design) => MatrixMrmm::new(design.matrices()?),
            Self::Matrix(design) => Ok(design.recurrence().clone()),
        }
    }

    /// The Horner design of the same shape and polynomial. Each coordinate of its words is an m-sequence of that polynomial,
    /// as each of this design's is, so the Langford tweak has the same linear complexity on both.
    pub fn horner_twin(&self) -> Design {
        match self {
            Self::Horner(design) => design.clone(),
            Self::Matrix(design) => {
                let recurrence = HornerMrmm::new(design.polynomial(), design.word_size(), design.order());
                let recurrence = recurrence.expect("the polynomial is monic, and has degree mn");
                Design { recurrence, primitive: design.primitive.clone(), primes: design.primes.clone() }
            }
        }
    }

    fn as_recurrence(&self) -> &dyn Recurrence {
        match self {
            Self::Horner(design) => design,
            Self::Matrix(design) => design,
        }
    }
}

impl From<Design> for ProvedDesign {
    fn from(design: Design) -> Self {
        Self::Horner(design)
    }
}

impl From<MatrixDesign> for ProvedDesign {
    fn from(design: MatrixDesign) -> Self {
        Self::Matrix(design)
    }
}

impl<D: Clone + Into<Self>> From<&D> for ProvedDesign {
    fn from(design: &D) -> Self {
        design.clone().into()
    }
}

delegate!([] ProvedDesign, |this| this.as_recurrence());
