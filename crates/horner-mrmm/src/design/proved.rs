//! A Horner recurrence with the proof of its period.

use alloc::vec::Vec;

use gf_poly::{BigUint, Field, Poly, Primitive, Prover, Search};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

use crate::error::{Error, check_shape};
use crate::linear::{Matrix, Vector};
use crate::recurrence::definition::delegate;
use crate::recurrence::{HornerMrmm, Recurrence};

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
    pub(super) recurrence: HornerMrmm,
    pub(super) primitive: Primitive,
    /// The primes of the period, so that a file can be proved again without the tables that gave them.
    pub(crate) primes: Vec<BigUint>,
}

impl Design {
    /// Proves `f` primitive with a fresh prover.
    ///
    /// ```
    /// use horner_mrmm::Design;
    ///
    /// let design = Design::new(&"x^16 + x^14 + x^13 + x^11 + 1".parse()?, 8, 2)?;
    /// assert_eq!(design.period(), 65_535_u16.into());
    ///
    /// // The polynomial of AES is irreducible, but not primitive.
    /// assert!(Design::new(&"0x11b".parse()?, 4, 2).is_err());
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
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

    /// A random design, which depends on the seed alone.
    ///
    /// It is uniform among all designs, with one exception. Over GF(2), with m up to 128 and an order that admits the
    /// Langford tweak, it is uniform among those that have no [`copies`](Self::copies).
    ///
    /// ```
    /// use horner_mrmm::{Design, gf_poly::Field};
    ///
    /// assert_eq!(Design::random(&Field::BINARY, 32, 4, 7)?.period(), u128::MAX.into());
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// If m or n is zero, or as [`Search`].
    pub fn random(field: &Field, m: usize, n: usize, seed: u64) -> Result<Self, Error> {
        Self::without_copies(&mut Search::new(field, check_shape(m, n, field.max_degree())?)?, n, seed)
    }

    /// At 128 by 6, which is the worst shape, about one draw in eight has no copies.
    pub(super) fn without_copies(search: &mut Search<'_>, n: usize, seed: u64) -> Result<Self, Error> {
        let mut design = Self::search(search, n, seed)?;
        let admits_a_tweak = matches!(n % 8, 0 | 6) && design.word_size() <= 128;
        let mut later_seeds = SplitMix64::seed_from_u64(!seed);
        while admits_a_tweak && !design.copies().is_empty() {
            design = Self::search(search, n, later_seeds.next_u64())?;
        }
        Ok(design)
    }

    /// The design of order `n` for the first polynomial of a search that has been set up, even if it has copies. With
    /// [`Method::Paper`](gf_poly::Method::Paper) this is Algorithm 1.
    ///
    /// ```
    /// use horner_mrmm::gf_poly::{Field, Search};
    /// use horner_mrmm::Design;
    ///
    /// let design = Design::search(&mut Search::new(&Field::BINARY, 64)?, 4, 1)?; // 4 words of 16 bits
    /// assert_eq!(design.period(), u64::MAX.into());
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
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
        Ok(Self { primes: primes_of_period(&primitive, prover)?, recurrence, primitive })
    }

    /// The feedback columns v_0 to v_(n-1): what a step adds for the last coordinate of each word.
    ///
    /// ```
    /// use horner_mrmm::{Design, Vector};
    ///
    /// let design = Design::new(&"x^12 + x^11 + x^10 + x^7 + x^5 + x^2 + 1".parse()?, 4, 3)?;
    /// let columns: Vec<u128> = design.columns().iter().filter_map(Vector::to_u128).collect();
    /// assert_eq!(columns, [0x8, 0x3, 0xd]);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    pub fn columns(&self) -> &[Vector] {
        self.recurrence.columns()
    }

    /// The period of every state but zero, q^(mn) - 1.
    pub fn period(&self) -> BigUint {
        self.primitive.period()
    }

    /// The polynomial, with its proof.
    pub fn primitive(&self) -> &Primitive {
        &self.primitive
    }
}

pub fn primes_of_period(f: &Primitive, prover: &mut Prover<'_>) -> Result<Vec<BigUint>, Error> {
    let factors = prover.factorize(f.field(), f.degree().unwrap_or(0))?;
    Ok(factors.primes().iter().map(|pair| pair.0.clone()).collect())
}

impl From<Design> for HornerMrmm {
    fn from(design: Design) -> Self {
        design.recurrence
    }
}

delegate!([] Design, |this| this.recurrence);
