//! A generator that NumPy's C code and ours both use, under the bit generator's Python lock.
#![allow(unsafe_code)]

use std::ffi::c_void;
use std::ptr;

use mrmm_gen::Wide2Rng;
use numpy::npyffi::bitgen_t;
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

use crate::python_call::call_without_arguments;
use crate::shared_state::SharedState;

/// From so many values on, a fill releases the GIL. A shorter one takes less time than getting it back can.
pub const LONG: usize = 4096;

pub struct SharedRng {
    /// NumPy copies its address, so it never moves.
    state: Box<SharedState>,
    /// The methods of the bit generator's lock.
    acquire: Py<PyAny>,
    release: Py<PyAny>,
}

/// Releases the lock when it is dropped, as it is after a panic too.
struct Held<'a, 'py>(&'a Bound<'py, PyAny>);

impl Drop for Held<'_, '_> {
    #[inline]
    fn drop(&mut self) {
        if let Err(error) = call_without_arguments(self.0) {
            error.write_unraisable(self.0.py(), Some(self.0));
        }
    }
}

impl SharedRng {
    /// Fills in the `bitgen_t` of a `numpy.random.BitGenerator`, which must keep the result for as long as it lives.
    pub fn install(rng: Wide2Rng, capsule: &Bound<'_, PyCapsule>, lock: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (acquire, release) = (lock.getattr("acquire")?.unbind(), lock.getattr("release")?.unbind());
        let target = capsule.pointer_checked(Some(c"BitGenerator"))?.cast::<bitgen_t>();
        let shared = Self { state: Box::new(SharedState::new(rng)), acquire, release };
        let state = ptr::from_ref(&*shared.state).cast_mut().cast();
        // SAFETY: a capsule of this name points to a `bitgen_t` within the bit generator, which is alive. It is still
        // being made, so nothing reads it.
        unsafe {
            target.write(bitgen_t { state, next_uint64, next_uint32, next_double, next_raw: next_uint64 })
        };
        Ok(shared)
    }

    /// Runs `work`, which makes about so many values and runs no Python code, under the lock.
    #[inline]
    pub fn with<T: Send>(
        &self,
        py: Python<'_>,
        values: usize,
        work: impl FnOnce(&mut Wide2Rng) -> T + Send,
    ) -> PyResult<T> {
        call_without_arguments(self.acquire.bind(py))?;
        let _held = Held(self.release.bind(py));
        let state = &*self.state;
        Ok(if values < LONG { state.with(work) } else { py.detach(|| state.with(work)) })
    }
}

/// # Safety
/// `state` is that of `install`, and its bit generator is alive. The caller need hold no lock.
unsafe extern "C" fn next_uint64(state: *mut c_void) -> u64 {
    // SAFETY: the caller vouches for the pointer, and a `SharedState` is `Sync`.
    unsafe { &*state.cast::<SharedState>() }.next_u64()
}

/// # Safety
/// As for `next_uint64`.
unsafe extern "C" fn next_uint32(state: *mut c_void) -> u32 {
    // SAFETY: as there.
    unsafe { &*state.cast::<SharedState>() }.next_u32()
}

/// The value of `fill_uniform`.
///
/// # Safety
/// As for `next_uint64`.
unsafe extern "C" fn next_double(state: *mut c_void) -> f64 {
    // SAFETY: the caller's promise is the same.
    (unsafe { next_uint64(state) } >> 11) as f64 / (1_u64 << 53) as f64
}
