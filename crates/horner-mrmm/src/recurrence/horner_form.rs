//! The n-Horner form of a polynomial, and its matrix.

use alloc::vec::Vec;
use core::fmt;

use gf_poly::Poly;

use crate::error::{Error, check_range};
use crate::linear::PolyMatrix;

/// f = f_0 + x^n (f_1 + x^n (f_2 + ... + x^n f_m)), where each piece has degree below n.
///
/// ```
/// let f = "x^7 + x^5 + x + 1".parse()?;
/// let form = horner_mrmm::HornerForm::new(&f, 3)?;
/// assert_eq!(form.to_string(), "x + 1 + x^3 (x^2 + x^3 (x))");
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HornerForm {
    order: usize,
    pieces: Vec<Poly>,
}

impl HornerForm {
    /// The form for n = `order`, which need not divide the degree.
    ///
    /// # Errors
    /// Unless the order is from 1 to the degree.
    pub fn new(f: &Poly, order: usize) -> Result<Self, Error> {
        let degree = f.degree().filter(|&degree| degree > 0).ok_or(gf_poly::Error::Constant)?;
        check_range("the order n", order, degree)?;
        let piece =
            |k: usize| Poly::from_terms(f.field(), (0..order).map(|j| (j, f.coefficient(k * order + j))));
        Ok(Self { order, pieces: (0..=degree / order).map(piece).collect::<Result<_, _>>()? })
    }

    /// The pieces f_0 to f_m, each of degree below n, for which f is the sum of f_k x^(kn).
    pub fn pieces(&self) -> &[Poly] {
        &self.pieces
    }

    /// The m by m Horner matrix H, whose determinant is f. It has x^n on the diagonal and -1 below it, but its last
    /// column is f_0, ..., f_(m-2), f_(m-1) + f_m x^n.
    ///
    /// Its coefficients are the C_j of Algorithm 1. Those of the recurrence are their negatives.
    ///
    /// ```
    /// use horner_mrmm::HornerForm;
    ///
    /// let f = "x^12 + x^11 + x^10 + x^7 + x^5 + x^2 + 1".parse()?;
    /// assert_eq!(HornerForm::new(&f, 3)?.matrix()?.determinant(), f);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// If m is above [`PolyMatrix::MAX_SIZE`].
    pub fn matrix(&self) -> Result<PolyMatrix, Error> {
        let field = self.pieces[0].field();
        let m = self.pieces.len() - 1;
        let power = Poly::from_terms(field, [(self.order, 1)])?;
        PolyMatrix::from_fn(m, |i, j| match j + 1 == m {
            true if i == j => self.pieces[i].add(&self.pieces[m].mul(&power)?),
            true => Ok(self.pieces[i].clone()),
            false if i == j => Ok(power.clone()),
            false => Poly::from_terms(field, [(0, field.neg((i == j + 1).into()))]),
        })
    }
}

impl fmt::Display for HornerForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.pieces[0])?;
        self.pieces[1..].iter().try_for_each(|piece| write!(f, " + x^{} ({piece}", self.order))?;
        f.write_str(&")".repeat(self.pieces.len() - 1))
    }
}
