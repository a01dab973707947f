//! The core of `mrmm.Design`.

use std::sync::Arc;

use gf_poly::{Field, Search};
use horner_mrmm::{DesignFile, Recurrence};
use mrmm_gen::DesignStream;
use numpy::PyReadwriteArray1;
use pyo3::prelude::*;

use crate::algebra::with_factors;
use crate::arguments::{Natural, Small};
use crate::errors::{Outcome, invalid};
use crate::interruptible;
use crate::polynomial::Polynomial;

#[pyclass(frozen, module = "mrmm._native")]
pub struct Design(Arc<horner_mrmm::Design>);

#[pymethods]
impl Design {
    #[staticmethod]
    fn search(
        py: Python<'_>,
        m: Small,
        n: Small,
        q: Small,
        seed: Small,
        factors: Vec<Natural>,
    ) -> Outcome<Self> {
        interruptible::run(py, move |prover| {
            let search = Search::new(&Field::new(q.0)?, m.saturated().saturating_mul(n.saturated()))?;
            let mut search = search.with_prover(with_factors(prover, factors));
            Ok(Self(horner_mrmm::Design::search(&mut search, n.saturated(), seed.0)?.into()))
        })
    }

    #[staticmethod]
    fn prove(py: Python<'_>, poly: &Polynomial, m: Small, n: Small, factors: Vec<Natural>) -> Outcome<Self> {
        let poly = poly.0.clone();
        interruptible::run(py, move |prover| {
            let mut prover = with_factors(prover, factors);
            Ok(Self(horner_mrmm::Design::prove(&poly, m.saturated(), n.saturated(), &mut prover)?.into()))
        })
    }

    #[staticmethod]
    fn from_json(py: Python<'_>, text: String) -> Outcome<Self> {
        interruptible::run(py, move |mut prover| {
            let file: DesignFile = serde_json::from_str(text.trim_start_matches('\u{feff}'))
                .map_err(|error| invalid(format_args!("cannot read the design file: {error}")))?;
            Ok(Self(file.prove(&mut prover)?.into()))
        })
    }

    fn to_json(&self) -> Outcome<String> {
        serde_json::to_string_pretty(&*self.0).map_err(invalid)
    }

    fn polynomial(&self) -> Polynomial {
        Polynomial(self.0.polynomial().clone())
    }

    fn word_size(&self) -> usize {
        self.0.word_size()
    }

    fn order(&self) -> usize {
        self.0.order()
    }

    fn word_bytes(&self) -> usize {
        self.0.word_bytes()
    }

    fn fill(&self, py: Python<'_>, mut out: PyReadwriteArray1<'_, u8>, seed: Small) -> Outcome<()> {
        let design = Arc::clone(&self.0);
        let mut stream = interruptible::run(py, move |_| Ok(DesignStream::new(&design, seed.0)?))?;
        let out = out.as_slice_mut().map_err(invalid)?;
        interruptible::fill(py, out, stream.word_bytes(), |piece| Ok(stream.fill_bytes(piece)?))
    }
}
