//! The core of `mrmm.Design`.

use std::sync::Arc;

use gf_poly::{BigUint, Field};
use horner_mrmm::internals::{Kind, find_design, find_spread, prove_step};
use horner_mrmm::{DesignFile, Matrix, ProvedDesign, Recurrence, Vector};
use langford::{Arrangement, TweakedStream};
use mrmm_cli::internals::{Subject, decoded};
use mrmm_gen::DesignStream;
use numpy::{PyArray1, PyReadwriteArray1};
use pyo3::prelude::*;

use crate::algebra::with_factors;
use crate::arguments::{Natural, Small};
use crate::errors::{Outcome, invalid};
use crate::interruptible;
use crate::polynomial::Polynomial;
use crate::steps::{Step, analysis, jumped};

#[pyclass(frozen, eq, module = "mrmm._native")]
#[derive(PartialEq)]
pub struct Design(Arc<ProvedDesign>);

/// What `mrmm.design` searches for.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Wanted {
    kind: String,
    operations: Option<Small>,
    defect: Option<Small>,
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

#[pymethods]
impl Design {
    #[staticmethod]
    fn search(py: Python<'_>, m: Small, n: Small, wanted: Wanted, factors: Vec<Natural>) -> Outcome<Self> {
        interruptible::run(py, move |prover| {
            let (field, shape) = (Field::new(wanted.q.0)?, (m.saturated(), n.saturated()));
            let (kind, prover) = (wanted.kind()?, with_factors(prover, factors));
            Ok(Self(Arc::new(match wanted.defect {
                Some(_) if field.order() != 2 => return Err(invalid("defect needs q=2")),
                Some(most) => find_spread(kind, shape, most.saturated(), wanted.seed.0, prover)?,
                None => find_design(kind, &field, shape, wanted.seed.0, prover)?,
            })))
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

    #[staticmethod]
    fn prove_step(py: Python<'_>, step: Step<'_>, factors: Vec<Natural>) -> Outcome<Self> {
        let recurrence = step.read()?.into_register()?;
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

    fn analyse(&self, py: Python<'_>) -> Outcome<String> {
        analysis(py, Subject::Design((*self.0).clone()), Vec::new())
    }

    #[pyo3(signature = (by, state))]
    fn jump(&self, py: Python<'_>, by: Natural, state: Option<Vec<Natural>>) -> Outcome<String> {
        jumped(py, Subject::Design((*self.0).clone()), by, state)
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
