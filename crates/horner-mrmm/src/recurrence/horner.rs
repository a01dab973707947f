//! The recurrence that a polynomial's Horner matrix gives.

use alloc::vec::Vec;

use gf_poly::{Field, Poly};

use super::definition::{Recurrence, Sealed};
use crate::error::{Error, check_shape, check_size};
use crate::linear::{Matrix, Vector};

/// The efficient MRMM of any monic polynomial f of degree mn. It makes no claim about its period:
/// [`Design`](crate::Design) does.
///
/// Column v_j has the coefficient of x^(kn+j) as coordinate k. A step shifts s\[i\] by one coordinate, and subtracts
/// each v_j times the last coordinate of s\[i+j\]. Memory grows with mn.
///
/// ```
/// use horner_mrmm::{HornerMrmm, Register};
///
/// // The polynomial of AES is not primitive: x has order 51.
/// let start = Register::from_seed(HornerMrmm::new(&"0x11b".parse()?, 4, 2)?, 1);
/// assert!(start.clone().skip(51).take(9).eq(start.take(9)));
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HornerMrmm {
    polynomial: Poly,
    columns: Vec<Vector>,
}

impl HornerMrmm {
    /// The recurrence of order `n` on words of `m` coordinates whose characteristic polynomial is `f`.
    ///
    /// ```
    /// use horner_mrmm::HornerMrmm;
    ///
    /// let f = "x^6 + 1".parse()?; // any polynomial, primitive or not
    /// let horner = HornerMrmm::new(&f, 3, 2)?;
    /// assert_eq!(horner.columns().len(), 2);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless `f` is monic of degree mn, within its field's limit.
    pub fn new(f: &Poly, m: usize, n: usize) -> Result<Self, Error> {
        let degree = check_shape(m, n, f.field().max_degree())?;
        check_size("the degree of the polynomial, mn,", degree, f.degree().unwrap_or(0))?;
        if f.leading() != 1 {
            return Err(Error::NotMonic);
        }
        let columns: Vec<Vector> =
            (0..n).map(|j| Vector::from_fn(f.field(), m, |k| f.coefficient(k * n + j))).collect();
        Ok(Self { polynomial: f.clone(), columns })
    }

    /// The recurrence with these columns.
    ///
    /// # Errors
    /// Unless they are of one length over one field, and within its degree limit.
    pub fn from_columns(columns: &[Vector]) -> Result<Self, Error> {
        let first = columns.first().ok_or(Error::Zero("the order n"))?;
        let (m, n) = (first.len(), columns.len());
        columns.iter().try_for_each(|column| column.check(first.field(), m))?;
        let coefficients =
            (0..check_shape(m, n, first.field().max_degree())?).map(|e| columns[e % n].at(e / n));
        Self::new(&Poly::from_terms(first.field(), coefficients.chain([1]).enumerate())?, m, n)
    }

    /// The feedback columns v_0 to v_(n-1): what a step adds for the last coordinate of each word.
    pub fn columns(&self) -> &[Vector] {
        &self.columns
    }
}

impl Sealed for HornerMrmm {
    fn step_in_place(&self, state: &mut [Vector]) {
        let field = self.field();
        let last = self.word_size() - 1;
        let (word, others) = state.split_first_mut().expect("the order is not zero");
        let dropped = word.at(last);
        word.shift();
        for (column, low) in
            self.columns.iter().zip([dropped].into_iter().chain(others.iter().map(|old| old.at(last))))
        {
            word.accumulate(column, field.neg(low));
        }
        state.rotate_left(1);
    }

    fn horner_columns(&self) -> Option<&[Vector]> {
        Some(&self.columns)
    }
}

impl Recurrence for HornerMrmm {
    fn field(&self) -> &Field {
        self.polynomial.field()
    }

    fn word_size(&self) -> usize {
        self.columns[0].len()
    }

    fn order(&self) -> usize {
        self.columns.len()
    }

    fn matrices(&self) -> Result<Vec<Matrix>, Error> {
        let field = self.field();
        let m = self.word_size();
        Matrix::check_entries(field, m, self.order())?;
        let matrix = |(j, column): (usize, &Vector)| {
            Matrix::from_fn(field, m, |i, k| {
                if k + 1 == m { field.neg(column.at(i)) } else { (j == 0 && i == k + 1).into() }
            })
        };
        self.columns.iter().enumerate().map(matrix).collect()
    }

    fn polynomial(&self) -> &Poly {
        &self.polynomial
    }
}
