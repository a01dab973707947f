//! The core of `mrmm.Design`.

use std::sync::Arc;

use gf_poly::{BigUint, Field};
use mrmm_cli::internals::decoded;
use horner_mrmm::internals::{Kind, find_design, prove_step};
use horner_mrmm::{DesignFile, Matrix, MatrixMrmm, ProvedDesign, Recurrence, Vector};
use langford::{Arrangement, TweakedStream};
use mrmm_gen::DesignStream;
use numpy::{PyArray1, PyReadwriteArray1};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::algebra::with_factors;
use crate::arguments::{Natural, Small, index};
use crate::errors::{Outcome, invalid};
use crate::interruptible;
use crate::polynomial::Polynomial;
use crate::python_call::call;

#[pyclass(frozen, eq, module = "mrmm._native")]
#[derive(PartialEq)]
pub struct Design(Arc<ProvedDesign>);

/// What `mrmm.design` searches for.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Wanted {
    kind: String,
    operations: Option<Small>,
    q: Small,
    seed: Small,
}

impl Wanted {
    fn kind(&self) -> Outcome<Kind> {
        match (self.kind.as_str(), self.operations) {
            ("sigma", operations) => Ok(Kind::Sigma(operations.map(Small::saturated))),
            ("horner" | "tsr" | "dense", Some(_)) => Err(invalid("operations is for kind=\"sigma\"")),
            ("horner", _) => Ok(Kind::Horner),
            ("tsr", _) => Ok(Kind::Tsr),
            ("dense", _) => Ok(Kind::Dense),
            (other, _) => Err(invalid(format_args!(
                "there is no kind {other:?}: the kinds are horner, sigma, tsr and dense"
            ))),
        }
    }
}

/// The recurrence of a Python function from a list of words to the next. The first exception that it raises is raised.
fn probed(m: usize, n: usize, function: &Bound<'_, PyAny>) -> Outcome<MatrixMrmm> {
    let next_word = |state: &[u128]| -> Outcome<u128> {
        let word = index(&call(function, [PyList::new(function.py(), state)?.as_any()])?)?;
        word.extract().map_err(|_| invalid(format_args!("the step must return a number from 0 to 2^{m} - 1")))
    };
    let mut failure = None;
    let recurrence = MatrixMrmm::from_step(m, n, |state| match failure {
        Some(_) => 0,
        None => next_word(state).map_err(|error| failure = Some(error)).unwrap_or(0),
    });
    failure.map_or_else(|| Ok(recurrence?), Err)
}

#[pymethods]
impl Design {
    #[staticmethod]
    fn search(py: Python<'_>, m: Small, n: Small, wanted: Wanted, factors: Vec<Natural>) -> Outcome<Self> {
        interruptible::run(py, move |prover| {
            let (field, shape) = (Field::new(wanted.q.0)?, (m.saturated(), n.saturated()));
            Ok(Self(
                find_design(wanted.kind()?, &field, shape, wanted.seed.0, with_factors(prover, factors))?
                    .into(),
            ))
        })
    }

    #[staticmethod]
    fn prove(py: Python<'_>, poly: &Polynomial, m: Small, n: Small, factors: Vec<Natural>) -> Outcome<Self> {
        let poly = poly.0.clone();
        interruptible::run(py, move |prover| {
            let mut prover = with_factors(prover, factors);
            Ok(Self(Arc::new(
                horner_mrmm::Design::prove(&poly, m.saturated(), n.saturated(), &mut prover)?.into(),
            )))
        })
    }

    /// The step is a text or a function.
    #[staticmethod]
    fn prove_step(step: &Bound<'_, PyAny>, m: Small, n: Small, factors: Vec<Natural>) -> Outcome<Self> {
        let (py, m, n) = (step.py(), m.saturated(), n.saturated());
        let recurrence = match step.extract::<String>() {
            Ok(text) => interruptible::run(py, move |_| Ok(MatrixMrmm::parse(m, n, &text)?))?,
            Err(_) => probed(m, n, step)?,
        };
        interruptible::run(py, move |prover| {
            Ok(Self(prove_step(&recurrence, &mut with_factors(prover, factors))?.into()))
        })
    }

    #[staticmethod]
    fn from_json(py: Python<'_>, text: String) -> Outcome<Self> {
        interruptible::run(py, move |mut prover| {
            let file: DesignFile = serde_json::from_str(&decoded(text.as_bytes(), 64).map_err(invalid)?)
                .map_err(|error| invalid(format_args!("cannot read the design file: {error}")))?;
            Ok(Self(file.prove_any(&mut prover)?.into()))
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

    /// The entries of C_0 to C_(n-1), row by row.
    fn matrices<'py>(&self, py: Python<'py>) -> Outcome<Bound<'py, PyArray1<u64>>> {
        /// That is 512 MiB.
        const MAX_ENTRIES: usize = 1 << 26;
        if self.0.degree().saturating_mul(self.0.word_size()) > MAX_ENTRIES {
            return Err(invalid(format_args!("the matrices are above the limit of {MAX_ENTRIES} entries")));
        }
        let matrices = self.0.matrices()?;
        Ok(PyArray1::from_iter(py, matrices.iter().flat_map(Matrix::rows).flat_map(Vector::coordinates)))
    }

    fn step(&self, py: Python<'_>) -> Outcome<String> {
        let design = Arc::clone(&self.0);
        interruptible::run(py, move |_| Ok(design.to_general()?.to_text()?))
    }

    fn fill(
        &self,
        mut out: PyReadwriteArray1<'_, u8>,
        seed: Small,
        state: Option<Vec<Natural>>,
        tweak: Option<&str>,
    ) -> Outcome<()> {
        let (py, design, size) = (out.py(), Arc::clone(&self.0), self.0.word_bytes());
        let arrangement = tweak.map(str::parse::<Arrangement>).transpose()?;
        let mut stream = interruptible::run(py, move |_| {
            let mut stream = DesignStream::new(&*design, seed.0)?;
            if let Some(words) = state {
                stream.set_state(&words.into_iter().map(|word| word.0).collect::<Vec<BigUint>>())?;
            }
            Ok(stream)
        })?;
        let out = out.as_slice_mut().map_err(invalid)?;
        let Some(arrangement) = arrangement else {
            return interruptible::fill(py, out, size, |piece| Ok(stream.fill_bytes(piece)?));
        };
        let mut tweaked = TweakedStream::new(stream, &arrangement)?;
        interruptible::fill(py, out, size, |piece| Ok(tweaked.fill_bytes(piece)?))
    }
}

#[pyfunction]
pub fn langford_arrangement(py: Python<'_>, pairs: Small) -> Outcome<Vec<u32>> {
    Ok(py.detach(|| Arrangement::construct(pairs.saturated()))?.numbers().to_vec())
}
