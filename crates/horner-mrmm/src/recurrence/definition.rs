//! What every kind of MRMM can do.

use alloc::vec::Vec;

use gf_poly::{BigUint, Field, Poly};

use super::step::Step;
use crate::error::{Error, check_size};
use crate::linear::{Matrix, Packer, PolyMatrix, Vector};

pub trait Sealed {
    /// Steps a state of the right shape in place.
    fn step_in_place(&self, state: &mut [Vector]);

    /// The columns, if this is a Horner recurrence.
    fn horner_columns(&self) -> Option<&[Vector]> {
        None
    }

    /// The step, if this is a general recurrence.
    fn general_step(&self) -> Option<&Step> {
        None
    }

    fn shift(&self, state: &mut [Vector]) -> Vector {
        let oldest = state[0].clone();
        self.step_in_place(state);
        oldest
    }
}

/// A recurrence s\[i+n\] = C_0 s\[i\] + ... + C_(n-1) s\[i+n-1\] on column vectors in GF(q)^m. The trait is sealed.
///
/// ```
/// use horner_mrmm::Recurrence;
///
/// let design = horner_mrmm::Design::new(&"0x1ca5".parse()?, 4, 3)?;
/// assert_eq!((design.word_size(), design.order(), design.degree()), (4, 3, 12));
/// assert_eq!(design.matrix_polynomial()?.determinant(), *design.polynomial());
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[doc(alias = "LFSR", alias = "MRMM")]
pub trait Recurrence: Sealed {
    /// The field GF(q) of the coordinates.
    fn field(&self) -> &Field;

    /// The word size m: the coordinates in a word.
    fn word_size(&self) -> usize;

    /// The order n: the words in a state.
    fn order(&self) -> usize;

    /// The degree of the characteristic polynomial: the word size m times the order n.
    fn degree(&self) -> usize {
        self.word_size() * self.order()
    }

    /// The fewest whole bytes that hold every word as a number.
    fn word_bytes(&self) -> usize {
        Packer::new(self.field().order(), self.word_size()).bytes()
    }

    /// The matrices C_0 to C_(n-1) of the recurrence.
    ///
    /// # Errors
    /// If together they have more entries than the largest [`Matrix`].
    fn matrices(&self) -> Result<Vec<Matrix>, Error>;

    /// The characteristic polynomial of a step. The period is full exactly when it is primitive.
    fn polynomial(&self) -> &Poly;

    /// Whether every state comes back, which is when C_0 is invertible.
    fn is_periodic(&self) -> bool {
        self.polynomial().coefficient(0) != 0
    }

    /// M(x) = I x^n - C_(n-1) x^(n-1) - ... - C_0, whose determinant is the characteristic polynomial.
    ///
    /// # Errors
    /// As [`matrices`](Self::matrices), or if m is above [`PolyMatrix::MAX_SIZE`].
    fn matrix_polynomial(&self) -> Result<PolyMatrix, Error> {
        let matrices = self.matrices()?;
        PolyMatrix::from_fn(self.word_size(), |i, j| {
            let lower = matrices.iter().map(|matrix| self.field().neg(matrix.rows()[i].at(j)));
            Poly::from_terms(self.field(), lower.chain([(i == j).into()]).enumerate())
        })
    }

    /// x^steps modulo the characteristic polynomial. The state after that many steps is the sum, over its terms
    /// c x^e, of c times the state after e steps.
    fn jump_polynomial(&self, steps: &BigUint) -> Poly {
        Poly::x(self.field())
            .pow_mod(steps, self.polynomial())
            .expect("the modulus is monic and over this field")
    }

    /// Takes one step, and returns the word that leaves the state. The oldest word is first.
    ///
    /// # Errors
    /// Unless the state is n words of m coordinates over the field.
    fn step(&self, state: &mut [Vector]) -> Result<Vector, Error> {
        check_state(self, state)?;
        Ok(self.shift(state))
    }
}

pub fn check_state(recurrence: &(impl Recurrence + ?Sized), state: &[Vector]) -> Result<(), Error> {
    check_size("the number of words in the state", recurrence.order(), state.len())?;
    state.iter().try_for_each(|word| word.check(recurrence.field(), recurrence.word_size()))
}

/// Implements the trait for a type that holds, or points to, a recurrence.
macro_rules! delegate {
    ([$($generics:tt)*] $type:ty, |$this:ident| $inner:expr) => {
        impl<$($generics)*> $crate::recurrence::definition::Sealed for $type {
            fn step_in_place(&self, state: &mut [Vector]) {
                let $this = self;
                $inner.step_in_place(state)
            }

            fn horner_columns(&self) -> Option<&[Vector]> {
                let $this = self;
                $inner.horner_columns()
            }

            fn general_step(&self) -> Option<&$crate::recurrence::step::Step> {
                let $this = self;
                $inner.general_step()
            }
        }

        impl<$($generics)*> Recurrence for $type {
            fn field(&self) -> &Field {
                self.polynomial().field()
            }

            fn word_size(&self) -> usize {
                let $this = self;
                $inner.word_size()
            }

            fn order(&self) -> usize {
                let $this = self;
                $inner.order()
            }

            fn matrices(&self) -> Result<Vec<Matrix>, Error> {
                let $this = self;
                $inner.matrices()
            }

            fn polynomial(&self) -> &Poly {
                let $this = self;
                $inner.polynomial()
            }
        }
    };
}
pub(crate) use delegate;

delegate!([R: Recurrence + ?Sized] &R, |this| (**this));
delegate!([R: Recurrence + ?Sized] alloc::sync::Arc<R>, |this| (**this));
