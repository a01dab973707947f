//! Constructions by trial and error, which Algorithm 1 replaces.

use alloc::vec;
use alloc::vec::Vec;

use gf_poly::internals::report_candidate;
use gf_poly::{Field, Prover};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

use crate::error::{Error, check_range, check_shape};
use crate::formula::tidied;
use crate::linear::word_op::{check_word_size, random_word};
use crate::linear::{Matrix, WordOp, spectrum};
use crate::recurrence::MatrixMrmm;
use crate::recurrence::step::Step;

/// A seeded search for a recurrence of full period among matrices of a given kind. There may be none, so it gives up
/// with [`Error::NotFound`] after a number of tries.
///
/// ```
/// let found = horner_mrmm::RandomSearch::new(16, 4).word_ops(8, 1)?;
/// assert!(found.parts.iter().map(|operation| operation.cost()).sum::<usize>() <= 8);
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Debug)]
pub struct RandomSearch<'m> {
    m: usize,
    n: usize,
    tries: u64,
    pub(super) prover: Prover<'m>,
}

/// What a [`RandomSearch`] found.
///
/// ```
/// use horner_mrmm::{RandomSearch, Recurrence};
///
/// let found = RandomSearch::new(8, 2).word_ops(6, 1)?;
/// assert!(found.recurrence.polynomial().is_primitive()? && found.tried > 0);
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Found<P> {
    /// The recurrence, which has full period.
    pub recurrence: MatrixMrmm,
    /// What it is made of.
    pub parts: P,
    /// The number of candidates tried, this one included.
    pub tried: u64,
}

impl<'m> RandomSearch<'m> {
    /// A search for word size `m` and order `n`, which makes up to 100,000 tries.
    pub fn new(m: usize, n: usize) -> Self {
        Self { m, n, tries: 100_000, prover: Prover::new() }
    }

    /// Sets the most candidates to try.
    #[must_use]
    pub fn with_tries(self, tries: u64) -> Self {
        Self { tries, ..self }
    }

    /// Uses this prover's hints, budget and monitor.
    #[must_use]
    pub fn with_prover(self, prover: Prover<'m>) -> Self {
        Self { prover, ..self }
    }

    /// The sigma-LFSR search of Zeng, Han and He, over GF(2). Each C_j is a sum of shifts, rotations, masks and the
    /// identity. A step takes at most `max_operations` instructions, counting every XOR. No two terms of a sum can be merged.
    ///
    /// ```
    /// use horner_mrmm::gf_poly::{Prover, Verdict};
    /// use horner_mrmm::RandomSearch;
    ///
    /// let found = RandomSearch::new(8, 3).word_ops(12, 1)?;
    /// assert_eq!(found.recurrence.verdict(&mut Prover::new())?, Verdict::Primitive);
    /// println!("{}, after {} tries", found.recurrence.to_text()?, found.tried);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotFound`]; m above 128 or a cap above 1024; or as [`Prover::prove`].
    pub fn word_ops(&mut self, max_operations: usize, seed: u64) -> Result<Found<Vec<WordOp>>, Error> {
        self.word_ops_near(None, max_operations, seed)
    }

    /// With `model`, each candidate is that with a few shifts or masks changed.
    pub(super) fn word_ops_near(
        &mut self,
        model: Option<&[WordOp]>,
        max_operations: usize,
        seed: u64,
    ) -> Result<Found<Vec<WordOp>>, Error> {
        let m = check_word_size(self.m)?;
        let n = self.n;
        let tries = self.tries;
        let degree = check_shape(m, n, Matrix::max_size(&Field::BINARY))?;
        check_range("the number of operations", max_operations, 1024)?;
        let mut rng = SplitMix64::seed_from_u64(seed);
        for tried in 1..=tries {
            report_candidate(&mut self.prover, tried - 1)?;
            let parts = match model {
                // Few neighbours have the full period, so the changes grow.
                Some(model) => (0..=tried / 256).fold(model.to_vec(), |parts, _| changed(parts, m, &mut rng)),
                None => random_operations(m, n, max_operations, &mut rng),
            };
            // An irreducible characteristic polynomial is that of every bit of every sequence.
            let mut words: Vec<u128> = (0..n).map(|j| u128::from(j == 0)).collect();
            for i in 0..2 * degree {
                let terms = parts.iter().zip(&words[i..]).filter(|(part, _)| **part != WordOp::Zero);
                words.push(terms.fold(0, |sum, (part, &word)| sum ^ part.image(m as u32, word)));
            }
            let bits: Vec<u64> = words.iter().map(|&word| word as u64 & 1).collect();
            let complexity = self.prover.complexity(&Field::BINARY, &bits)?;
            if complexity.value() == degree && self.prover.is_primitive(complexity.polynomial())? {
                let parts: Vec<WordOp> = parts.iter().map(|part| tidied(part, m)).collect();
                return Ok(Found { recurrence: MatrixMrmm::from_word_ops(m, &parts)?, parts, tried });
            }
        }
        Err(Error::NotFound(tries))
    }

    /// A search for a [transformation shift register](MatrixMrmm::tsr). The parts are its matrix and its scalars. Over
    /// GF(2), for words of up to 128 bits, the matrix is a shift and a conditional XOR, and few scalars are 1.
    ///
    /// ```
    /// use horner_mrmm::gf_poly::Field;
    /// use horner_mrmm::RandomSearch;
    ///
    /// let found = RandomSearch::new(8, 3).tsr(&Field::BINARY, 1)?;
    /// let (matrix, scalars) = &found.parts;
    /// assert_eq!((matrix.size(), scalars.len()), (8, 3));
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotFound`]; mn above [`Matrix::max_size`]; or as [`Prover::prove`].
    pub fn tsr(&mut self, field: &Field, seed: u64) -> Result<Found<(Matrix, Vec<u64>)>, Error> {
        check_shape(self.m, self.n, Matrix::max_size(field))?;
        let mut rng = SplitMix64::seed_from_u64(seed);
        for tried in 1..=self.tries {
            report_candidate(&mut self.prover, tried - 1)?;
            let (m, is_cheap) = (self.m, field.order() == 2 && self.m <= 128);
            let transform = Matrix::from_fn(field, m, |row, column| match column + 1 {
                next if is_cheap && next < m => (row == next).into(),
                _ if is_cheap && row == 0 => 1,
                _ => field.random(&mut rng),
            })?;
            // The register's polynomial is reducible if the matrix's is, and that is far cheaper to test.
            if !self.prover.is_irreducible(&transform.characteristic_polynomial())? {
                continue;
            }
            let mut scalars: Vec<u64> = (0..self.n)
                .map(|j| {
                    if j == 0 {
                        1
                    } else if is_cheap {
                        0
                    } else {
                        field.random(&mut rng)
                    }
                })
                .collect();
            // Some shapes have no register with so few taps.
            for _ in 0..if is_cheap { (3 + tried / 16_384).min(self.n as u64) } else { 0 } {
                scalars[below(&mut rng, self.n)] = 1;
            }
            let step = Step::new(scalars.iter().map(|&scalar| transform.scale(scalar)).collect())?;
            let f = spectrum::observed(&step)?;
            if f.degree() == Some(self.m * self.n) && self.prover.is_primitive(&f)? {
                return Ok(Found {
                    recurrence: MatrixMrmm::tsr(&transform, &scalars)?,
                    parts: (transform, scalars),
                    tried,
                });
            }
        }
        Err(Error::NotFound(self.tries))
    }
}

fn below(rng: &mut SplitMix64, bound: usize) -> usize {
    ((u128::from(rng.next_u64()) * bound as u128) >> 64) as usize
}

/// The same operations, with another count or mask in one of them.
fn changed(mut parts: Vec<WordOp>, m: usize, rng: &mut SplitMix64) -> Vec<WordOp> {
    let index = below(rng, parts.len());
    let mut term = &mut parts[index];
    while let WordOp::Sum(terms) | WordOp::Product(terms) = term {
        let index = below(rng, terms.len());
        term = &mut terms[index];
    }
    match term {
        WordOp::Shl(count) | WordOp::Shr(count) | WordOp::Rotl(count) | WordOp::Rotr(count) => {
            *count = below(rng, m) as u32
        }
        WordOp::Mask(mask) => *mask = random_word(rng) >> (128 - m),
        _ => {}
    }
    parts
}

/// A term that would be tidied away wastes its share of the cap, so it is drawn again, up to so many times. Small
/// shapes need the terms that get through: without them, every candidate would have every term.
const REDRAWS: usize = 8;

/// C_0 must be invertible, so it starts as a rotation. Each further term costs an XOR, and itself.
fn random_operations(m: usize, n: usize, cap: usize, rng: &mut SplitMix64) -> Vec<WordOp> {
    let mut parts = vec![WordOp::Zero; n];
    parts[0] = WordOp::Rotr(((1 + below(rng, m - 1)) % m) as u32);
    // With one matrix, the identity takes the only place for a mask. So half of the candidates do without it.
    let cap = cap - usize::from(n == 1 && cap.is_multiple_of(2) && below(rng, 2) == 0);
    let (mut cost, mut redraws) = (1, 0);
    while cost < cap {
        let amount = below(rng, m) as u32;
        // Only the identity costs an odd number of instructions, so it takes up the one that would be left over.
        let is_odd = (cap - cost) % 2 == 1;
        let term = match if is_odd { 0 } else { below(rng, 5) } {
            0 => WordOp::Identity,
            1 => WordOp::Shl(amount),
            2 => WordOp::Shr(amount),
            3 => WordOp::Rotl(amount),
            _ => WordOp::Mask(random_word(rng) >> (128 - m)),
        };
        let lacks_room_for_two = term == WordOp::Identity
            && !is_odd
            && parts.iter().filter(|part| !is_wasted(&term, part, m)).nth(1).is_none();
        let part = &mut parts[below(rng, n)];
        if redraws < REDRAWS && (lacks_room_for_two || is_wasted(&term, part, m)) {
            redraws += 1;
            continue;
        }
        (cost, redraws) = (cost + 1 + term.cost(), 0);
        *part = core::mem::replace(part, WordOp::Zero) + term;
    }
    parts
}

/// Whether `term` shifts by nothing, or moves bits as far round the word as a term of `sum` does.
fn is_wasted(term: &WordOp, sum: &WordOp, m: usize) -> bool {
    let turn = |term: &WordOp| match *term {
        WordOp::Shl(count) | WordOp::Rotl(count) => count as usize,
        WordOp::Shr(count) | WordOp::Rotr(count) => m - count as usize,
        _ => m,
    };
    match sum {
        WordOp::Sum(terms) => terms.iter().any(|other| is_wasted(term, other, m)),
        _ if matches!(term, WordOp::Shl(0) | WordOp::Shr(0) | WordOp::Rotl(0)) => true,
        WordOp::Zero => false,
        other => turn(other) % m == turn(term) % m,
    }
}
