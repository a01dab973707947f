//! The core of `mrmm.Wide2`: its seed, its state and its jumps.

use std::sync::Arc;

use mrmm_gen::rand_core::SeedableRng;
use mrmm_gen::{Distance, Wide2Rng, WideState};
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

use crate::arguments::{Natural, Small};
use crate::errors::Outcome;
use crate::shared_rng::SharedRng;

/// A jump takes as long as so many values, at least.
const JUMP: usize = 10_000;

#[pyclass(frozen, module = "mrmm._native")]
pub struct Stream(pub Arc<SharedRng>);

#[pymethods]
impl Stream {
    #[new]
    fn new(seed: [u8; 32], capsule: &Bound<'_, PyCapsule>, lock: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self(Arc::new(SharedRng::install(Wide2Rng::from_seed(seed), capsule, lock)?)))
    }

    fn state(&self, py: Python<'_>) -> PyResult<([u64; 32], usize)> {
        self.0.with(py, 0, |rng| rng.state()).map(|state| (state.words, state.offset))
    }

    fn set_state(&self, py: Python<'_>, words: [u64; 32], offset: Small) -> Outcome<()> {
        let mut state = WideState::new(words);
        state.offset = offset.saturated();
        Ok(self.0.with(py, 0, |rng| rng.set_state(state))??)
    }

    fn advance(&self, py: Python<'_>, words: Natural, backward: bool) -> PyResult<()> {
        let limbs = words.0.to_u64_digits();
        let distance = Distance::from_limbs(&limbs);
        self.0.with(py, JUMP, |rng| rng.advance(if backward { -distance } else { distance }))
    }

    fn jump(&self, py: Python<'_>, jumps: u64) -> PyResult<()> {
        self.0.with(py, JUMP, |rng| *rng = rng.stream(jumps))
    }

    /// The words of the state of a child.
    fn child(&self, py: Python<'_>, key: u64) -> PyResult<[u64; 32]> {
        self.0.with(py, 0, |rng| rng.child(key).state().words)
    }

    /// Panics in the middle of a fill of so many values. No input does that, so the test of the lock needs this.
    fn panic(&self, py: Python<'_>, values: usize) -> PyResult<()> {
        self.0.with(py, values, |_| panic!("a panic was asked for"))
    }
}
