//! A generator that NumPy's C code and ours both use, under one Python lock. This is all of the crate's unsafe code.
#![allow(unsafe_code)]

use std::cell::UnsafeCell;
use std::ffi::c_void;

use mrmm_gen::Wide2Rng;
use mrmm_gen::rand_core::Rng;
use numpy::npyffi::bitgen_t;
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

/// From so many values on, a fill releases the GIL. A shorter one takes less time than getting it back can.
const LONG: usize = 4096;

pub struct SharedRng {
    /// NumPy copies its address, so it never moves.
    rng: Box<UnsafeCell<Wide2Rng>>,
    /// The methods of the bit generator's lock.
    acquire: Py<PyAny>,
    release: Py<PyAny>,
}

// SAFETY: the generator is touched only under the lock: by `with`, and by NumPy, whose contract says so.
unsafe impl Sync for SharedRng {}

impl SharedRng {
    /// Fills in the `bitgen_t` of a `numpy.random.BitGenerator`, which must keep the result for as long as it lives.
    pub fn install(rng: Wide2Rng, bit_generator: &Bound<'_, PyAny>) -> PyResult<Self> {
        let lock = bit_generator.getattr("lock")?;
        let (acquire, release) = (lock.getattr("acquire")?.unbind(), lock.getattr("release")?.unbind());
        let capsule = bit_generator.getattr("capsule")?.cast_into::<PyCapsule>()?;
        let target = capsule.pointer_checked(Some(c"BitGenerator"))?.cast::<bitgen_t>();
        let shared = Self { rng: Box::new(UnsafeCell::new(rng)), acquire, release };
        let state = shared.rng.get().cast();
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
        self.acquire.call0(py)?;
        // SAFETY: this thread holds the lock, so no other touches the generator. The lock is re-entrant, but this thread
        // can have no other reference: neither `work` nor NumPy's callbacks run Python code while they hold one.
        let rng = unsafe { &mut *self.rng.get() };
        let result = if values < LONG { work(rng) } else { py.detach(|| work(rng)) };
        self.release.call0(py)?;
        Ok(result)
    }
}

/// # Safety
/// `state` is that of `install`, and the caller holds the lock.
unsafe extern "C" fn next_uint64(state: *mut c_void) -> u64 {
    // SAFETY: the caller vouches for the pointer, and for sole access.
    unsafe { &mut *state.cast::<Wide2Rng>() }.next_u64()
}

/// # Safety
/// As for `next_uint64`.
unsafe extern "C" fn next_uint32(state: *mut c_void) -> u32 {
    // SAFETY: as there.
    unsafe { &mut *state.cast::<Wide2Rng>() }.next_u32()
}

/// The value of `fill_uniform`.
///
/// # Safety
/// As for `next_uint64`.
unsafe extern "C" fn next_double(state: *mut c_void) -> f64 {
    // SAFETY: the caller's promise is the same.
    (unsafe { next_uint64(state) } >> 11) as f64 / (1_u64 << 53) as f64
}
