//! Proofs, searches, factoring and linear complexity.

use gf_poly::{Complexity, Error, Field, Hints, Poly, Prover, Search};
use numpy::PyReadonlyArray1;
use pyo3::prelude::*;

use crate::arguments::{Natural, Small};
use crate::errors::{Outcome, invalid};
use crate::interruptible;
use crate::polynomial::Polynomial;

/// Up to this degree over GF(2), a proof or a factoring takes less time than starting a thread.
const QUICK_DEGREE: usize = 64;

/// The prover, with numbers that may divide q^d - 1.
pub fn with_factors(prover: Prover<'static>, factors: Vec<Natural>) -> Prover<'static> {
    prover.with_hints(factors.into_iter().map(|factor| factor.0).collect::<Hints>())
}

fn work_on<T: Send + 'static>(
    py: Python<'_>,
    poly: &Polynomial,
    work: impl FnOnce(Prover<'static>, &Poly) -> Result<T, Error> + Send + 'static,
) -> Outcome<T> {
    let poly = poly.0.clone();
    if poly.field().order() == 2 && poly.degree() <= Some(QUICK_DEGREE) {
        return Ok(work(Prover::new(), &poly)?);
    }
    interruptible::run(py, move |prover| Ok(work(prover, &poly)?))
}

#[pyfunction]
pub fn is_primitive(py: Python<'_>, poly: &Polynomial, factors: Vec<Natural>) -> Outcome<bool> {
    work_on(py, poly, |prover, poly| with_factors(prover, factors).is_primitive(poly))
}

#[pyfunction]
pub fn factor(py: Python<'_>, poly: &Polynomial) -> Outcome<Vec<(Polynomial, usize)>> {
    let found = work_on(py, poly, |mut prover, poly| prover.factor(poly))?;
    Ok(found
        .factors()
        .iter()
        .map(|(factor, multiplicity)| (Polynomial(factor.clone()), *multiplicity))
        .collect())
}

#[pyfunction]
pub fn primitive_poly(
    py: Python<'_>,
    degree: Small,
    q: Small,
    seed: Small,
    smallest: bool,
    sparse: bool,
    factors: Vec<Natural>,
) -> Outcome<Polynomial> {
    interruptible::run(py, move |prover| {
        let search = Search::new(&Field::new(q.0)?, degree.saturated())?;
        let mut search = search.with_prover(with_factors(prover, factors));
        let found = if sparse {
            let sparsest = (1..=search.degree() + 1).find_map(|terms| search.primitives(Some(terms)).next());
            sparsest.expect("every degree has a primitive polynomial")
        } else if smallest {
            search.smallest_primitive()
        } else {
            search.random_primitive(seed.0)
        };
        Ok(Polynomial(found?.into()))
    })
}

/// The characteristic polynomial of the shortest recurrence.
#[pyfunction]
pub fn minimal_polynomial(py: Python<'_>, terms: PyReadonlyArray1<'_, u64>, q: Small) -> Outcome<Polynomial> {
    let (field, terms) = (Field::new(q.0)?, terms.as_slice().map_err(invalid)?);
    let limit = Complexity::max_terms(&field);
    if terms.len() > limit {
        return Err(Error::SequenceTooLong { limit }.into());
    }
    let terms = terms.to_vec();
    interruptible::run(py, move |mut prover| {
        Ok(Polynomial(prover.complexity(&field, &terms)?.polynomial().clone()))
    })
}
