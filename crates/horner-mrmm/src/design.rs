//! The recurrence that a polynomial's Horner matrix gives: for any polynomial, and for a proved one.

use alloc::vec::Vec;

use gf_poly::{BigUint, Field, Poly, Primitive, Prover, Search};

use crate::error::{check_range, check_shape, check_size};
use crate::recurrence::{Sealed, delegate};
use crate::{Error, Matrix, Recurrence, Vector};

/// The efficient MRMM of any monic polynomial f of degree mn. It makes no claim about its period: [`Design`] does.
///
/// Column v_j has the coefficient of x^(kn+j) as coordinate k. A step shifts s\[i\] by one coordinate, and subtracts
/// each v_j times the last coordinate of s\[i+j\]. Memory grows with mn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HornerMrmm {
    polynomial: Poly,
    columns: Vec<Vector>,
}

impl HornerMrmm {
    /// The recurrence of order `n` on words of `m` coordinates whose characteristic polynomial is `f`.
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

    /// v_0 to v_(n-1).
    pub fn columns(&self) -> &[Vector] {
        &self.columns
    }
}

impl Sealed for HornerMrmm {
    fn following(&self, state: &[Vector]) -> Vector {
        let mut word = state[0].shifted();
        let last = self.word_size() - 1;
        for (column, old) in self.columns.iter().zip(state) {
            word.accumulate(column, self.field().neg(old.at(last)));
        }
        word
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
        check_range(
            "the number of matrix entries",
            m.saturating_mul(self.degree()),
            Matrix::max_size(field).pow(2),
        )?;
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

/// A [`HornerMrmm`] whose polynomial has been proved primitive: every state but zero has period q^(mn) - 1.
///
/// ```
/// use horner_mrmm::Design;
///
/// let design = Design::new(&"0x1ca5".parse()?, 4, 3)?;
/// assert_eq!(design.period(), 4095_u16.into());
/// assert!(design.columns().iter().map(|v| v.to_u128().unwrap()).eq([0x8, 0x3, 0xd]));
/// assert!(Design::new(&"0x11b".parse()?, 4, 2).is_err());
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Design {
    recurrence: HornerMrmm,
    primitive: Primitive,
    /// The primes of the period, so that a file can be proved again without the tables that gave them.
    pub(crate) primes: Vec<BigUint>,
}

impl Design {
    /// Proves `f` primitive with a fresh prover.
    ///
    /// # Errors
    /// As [`prove`](Self::prove).
    pub fn new(f: &Poly, m: usize, n: usize) -> Result<Self, Error> {
        Self::prove(f, m, n, &mut Prover::new())
    }

    /// Proves `f` primitive with this prover.
    ///
    /// # Errors
    /// As [`HornerMrmm::new`] and [`Prover::prove`].
    pub fn prove(f: &Poly, m: usize, n: usize, prover: &mut Prover<'_>) -> Result<Self, Error> {
        Self::assemble(HornerMrmm::new(f, m, n)?, prover.prove(f)?, prover)
    }

    /// A uniformly random design, which depends on the seed alone.
    ///
    /// # Errors
    /// If m or n is zero, or as [`Search`].
    pub fn random(field: &Field, m: usize, n: usize, seed: u64) -> Result<Self, Error> {
        Self::search(&mut Search::new(field, check_shape(m, n, field.max_degree())?)?, n, seed)
    }

    /// A random design of order `n` from a search that has been set up. With
    /// [`Method::Paper`](gf_poly::Method::Paper) this is Algorithm 1.
    ///
    /// # Errors
    /// [`Error::Indivisible`], or as [`Search`].
    pub fn search(search: &mut Search<'_>, n: usize, seed: u64) -> Result<Self, Error> {
        let degree = search.degree();
        if !degree.is_multiple_of(n) {
            return Err(Error::Indivisible { degree, order: n });
        }
        let primitive = search.random_primitive(seed)?;
        Self::assemble(HornerMrmm::new(&primitive, degree / n, n)?, primitive, search.prover())
    }

    pub(crate) fn assemble(
        recurrence: HornerMrmm,
        primitive: Primitive,
        prover: &mut Prover<'_>,
    ) -> Result<Self, Error> {
        let factors = prover.factorize(recurrence.field(), recurrence.degree())?;
        Ok(Self {
            recurrence,
            primitive,
            primes: factors.primes().iter().map(|pair| pair.0.clone()).collect(),
        })
    }

    /// v_0 to v_(n-1).
    pub fn columns(&self) -> &[Vector] {
        self.recurrence.columns()
    }

    /// q^(mn) - 1.
    pub fn period(&self) -> BigUint {
        self.primitive.period()
    }

    /// The polynomial, with its proof.
    pub fn primitive(&self) -> &Primitive {
        &self.primitive
    }
}

impl From<Design> for HornerMrmm {
    fn from(design: Design) -> Self {
        design.recurrence
    }
}

delegate!([] Design, |this| this.recurrence);
