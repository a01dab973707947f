//! A design of any kind from one call, as the command and the Python package offer it.

use alloc::format;

use gf_poly::{Field, Prover, Search};

use super::general::{MatrixDesign, ProvedDesign};
use super::proved::Design;
use super::random_search::RandomSearch;
use crate::error::{Error, check_shape};
use crate::linear::Matrix;
use crate::linear::word_op::check_word_size;
use crate::recurrence::MatrixMrmm;

/// The matrices that a search looks among.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The Horner matrix of a primitive polynomial.
    Horner,
    /// A sigma-LFSR, with at most so many word operations. Without a number, there are enough for the shape.
    Sigma(Option<usize>),
    /// A transformation shift register.
    Tsr,
    /// Uniformly random matrices.
    Dense,
}

/// A sigma-LFSR or a TSR is given up after this many candidates for each bit of the state, or 100,000 if that is more.
/// The share of polynomials that are primitive falls as one over the degree.
const TRIES_FOR_A_BIT: u64 = 2000;

/// A design of this kind for the seed.
///
/// # Errors
/// Those of the kind's search and proof; [`Error::NotBinary`] for a sigma-LFSR over another field.
pub fn find_design(
    kind: Kind,
    field: &Field,
    (m, n): (usize, usize),
    seed: u64,
    prover: Prover<'_>,
) -> Result<ProvedDesign, Error> {
    let limit = if kind == Kind::Horner { field.max_degree() } else { Matrix::max_size(field) };
    let degree = check_shape(m, n, limit)?;
    if kind != Kind::Horner && field.order() == 2 {
        check_word_size(m)?;
    }
    let by_trial = |prover| {
        RandomSearch::new(m, n).with_tries(100_000.max(TRIES_FOR_A_BIT * degree as u64)).with_prover(prover)
    };
    let design = match kind {
        Kind::Horner => {
            return Ok(Design::without_copies(
                &mut Search::new(field, degree)?.with_prover(prover),
                n,
                seed,
            )?
            .into());
        }
        Kind::Dense => {
            let mut search = Search::new(field, degree)?.with_prover(prover);
            let recurrence = MatrixMrmm::from_primitive(&search.random_primitive(seed)?, m, n, seed)?;
            MatrixDesign::prove(recurrence, search.prover())
        }
        Kind::Sigma(_) if field.order() != 2 => Err(Error::NotBinary(field.order())),
        Kind::Sigma(operations) => {
            let mut search = by_trial(prover);
            let found = search.word_ops(operations.unwrap_or(USUAL_OPERATIONS), seed)?;
            MatrixDesign::prove(found.recurrence, &mut search.prover)
        }
        Kind::Tsr => {
            let mut search = by_trial(prover);
            MatrixDesign::prove(search.tsr(field, seed)?.recurrence, &mut search.prover)
        }
    };
    Ok(design?.into())
}

/// With fewer, some shapes have few primitive candidates.
const USUAL_OPERATIONS: usize = 12;

/// The design for a recurrence that a user gave.
///
/// # Errors
/// As [`MatrixDesign::prove`], but one that is not primitive is refused with its period.
pub fn prove_step(recurrence: &MatrixMrmm, prover: &mut Prover<'_>) -> Result<ProvedDesign, Error> {
    match MatrixDesign::prove(recurrence.clone(), prover) {
        Err(Error::Poly(gf_poly::Error::NotPrimitive(verdict))) => {
            let reason =
                format!("its polynomial is {}; it has {}", verdict.name(), recurrence.periods(prover)?);
            Err(Error::ShortPeriod(reason))
        }
        other => Ok(other?.into()),
    }
}
