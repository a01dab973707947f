//! A design of any kind from one call, as the command and the Python package offer it.

use alloc::format;
use alloc::vec::Vec;

use gf_poly::internals::report_candidate;
use gf_poly::{Field, Prover, Search};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

use super::general::{MatrixDesign, ProvedDesign};
use super::proved::Design;
use super::random_search::RandomSearch;
use crate::analysis::Equidistribution;
use crate::error::{Error, check_shape};
use crate::linear::word_op::check_word_size;
use crate::linear::{Matrix, WordOp};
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

/// A binary design whose defect is at most `most`. The first candidate is [`find_design`]'s.
///
/// # Errors
/// Those of [`find_design`]; [`Error::Defect`] if the prover is cancelled after a first candidate.
pub fn find_spread(
    kind: Kind,
    (m, n): (usize, usize),
    most: usize,
    seed: u64,
    prover: Prover<'_>,
) -> Result<ProvedDesign, Error> {
    /// After so many blind draws, every other sigma-LFSR is a neighbour of the best so far.
    const BLIND: u64 = 1000;
    let (field, degree) =
        (&Field::BINARY, check_shape(check_word_size(m)?, n, Matrix::max_size(&Field::BINARY))?);
    let mut search =
        RandomSearch::new(m, n).with_tries(100_000.max(TRIES_FOR_A_BIT * degree as u64)).with_prover(prover);
    let (mut seeds, mut seed, mut best, mut primitive) =
        (SplitMix64::seed_from_u64(seed), seed, None::<(usize, Vec<WordOp>)>, None);
    if kind == Kind::Dense {
        let mut polynomials = Search::new(field, degree)?.with_prover(search.prover);
        primitive = Some(polynomials.random_primitive(seed)?);
        search.prover = core::mem::take(polynomials.prover());
    }
    for draw in 0.. {
        let found = report_candidate(&mut search.prover, draw).map_err(Error::from).and_then(|()| {
            match (kind, &primitive) {
                (Kind::Sigma(operations), _) => {
                    let (model, cap) = (
                        best.as_ref().filter(|_| draw > BLIND && draw % 2 == 0),
                        operations.unwrap_or(USUAL_OPERATIONS),
                    );
                    let found = search.word_ops_near(model.map(|best| &best.1[..]), cap, seed)?;
                    Ok((found.recurrence, found.parts))
                }
                (Kind::Tsr, _) => Ok((search.tsr(field, seed)?.recurrence, Vec::new())),
                (_, Some(f)) => Ok((MatrixMrmm::from_primitive(f, m, n, seed)?, Vec::new())),
                _ => Err(Error::NotApplicable(
                    "a defect can be asked of the kinds sigma, tsr and dense; every Horner design's is large",
                )),
            }
        });
        let (recurrence, parts) = found.map_err(|error| match (error, &best) {
            (Error::Poly(gf_poly::Error::Cancelled), Some(best)) => Error::Defect(best.0),
            (error, _) => error,
        })?;
        let defect = Equidistribution::of(&recurrence, m, |state| state[0])?.defect();
        if defect <= most {
            return Ok(MatrixDesign::prove(recurrence, &mut search.prover)?.into());
        }
        (best, seed) = (best.filter(|best| best.0 < defect).or(Some((defect, parts))), seeds.next_u64());
    }
    unreachable!("2^64 draws take too long")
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
