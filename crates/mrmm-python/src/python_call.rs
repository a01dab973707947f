//! Calls into Python that may give up the GIL: those that wait for a lock, or that can run Python code.
//!
//! Before Python 3.14, a daemon thread that asks for the GIL after the main thread has ended is stopped with
//! `pthread_exit`. With glibc, that unwinds its stack, and Rust's destructors would then touch Python's objects without
//! the GIL. So every such call is made here, under a guard that parks the thread before the unwinding reaches any
//! other Rust frame. Python 3.14 parks such threads itself, and PyO3 does the same for `Python::detach`.
#![allow(unsafe_code)]

use std::ffi::c_int;
use std::hint::black_box;
use std::{mem, ptr, thread};

use pyo3::ffi::{self, PyObject};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

/// It is dropped only by the unwinding of `pthread_exit`, and then never returns.
struct ParkForever;

impl Drop for ParkForever {
    fn drop(&mut self) {
        loop {
            thread::park();
        }
    }
}

type Call = unsafe extern "C" fn(*mut PyObject, ...) -> *mut PyObject;
type UnwindingCall = unsafe extern "C-unwind" fn(*mut PyObject, ...) -> *mut PyObject;

/// Calls `function` with up to two arguments.
#[inline]
pub fn call<'py, const N: usize>(
    function: &Bound<'py, PyAny>,
    arguments: [&Bound<'py, PyAny>; N],
) -> PyResult<Bound<'py, PyAny>> {
    const { assert!(N <= 2) };
    let [first, second, end] =
        [0, 1, 2].map(|index| arguments.get(index).map_or(ptr::null_mut(), |argument| argument.as_ptr()));
    // SAFETY: the two types have one calling convention. `black_box` hides that PyO3 declares the function as one that
    // cannot unwind, which would let the compiler remove the guard.
    let call = black_box(unsafe { mem::transmute::<Call, UnwindingCall>(ffi::PyObject_CallFunctionObjArgs) });
    let guard = ParkForever;
    // SAFETY: this thread has the GIL, the objects are alive, and a null pointer ends their list.
    let result = unsafe { call(function.as_ptr(), first, second, end) };
    mem::forget(guard);
    // SAFETY: the result is a new reference, or null with an exception set.
    unsafe { Bound::from_owned_ptr_or_err(function.py(), result) }
}

/// The same as `call` with no arguments, but faster. Each draw takes and releases a lock through it.
#[inline]
pub fn call_without_arguments<'py>(function: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    // SAFETY: as for the function in `call`.
    let call = black_box(unsafe {
        mem::transmute::<
            unsafe extern "C" fn(*mut PyObject) -> *mut PyObject,
            unsafe extern "C-unwind" fn(*mut PyObject) -> *mut PyObject,
        >(ffi::PyObject_CallNoArgs)
    });
    let guard = ParkForever;
    // SAFETY: this thread has the GIL, and the object is alive.
    let result = unsafe { call(function.as_ptr()) };
    mem::forget(guard);
    // SAFETY: the result is a new reference, or null with an exception set.
    unsafe { Bound::from_owned_ptr_or_err(function.py(), result) }
}

/// Runs the handlers of any signals that have arrived. From Python 3.12 on, this may also collect garbage.
pub fn check_signals(py: Python<'_>) -> PyResult<()> {
    // SAFETY: as for the function in `call`.
    let check = black_box(unsafe {
        mem::transmute::<unsafe extern "C" fn() -> c_int, unsafe extern "C-unwind" fn() -> c_int>(
            ffi::PyErr_CheckSignals,
        )
    });
    let guard = ParkForever;
    // SAFETY: this thread has the GIL.
    let status = unsafe { check() };
    mem::forget(guard);
    if status == 0 { Ok(()) } else { Err(PyErr::fetch(py)) }
}

/// A function or a class of a module that the package has already imported.
pub struct Imported {
    module: &'static str,
    name: &'static str,
    object: PyOnceLock<Py<PyAny>>,
}

impl Imported {
    pub const fn new(module: &'static str, name: &'static str) -> Self {
        Self { module, name, object: PyOnceLock::new() }
    }

    #[inline]
    pub fn get<'py>(&self, py: Python<'py>) -> PyResult<&Bound<'py, PyAny>> {
        self.object.import(py, self.module, self.name)
    }

    #[inline]
    pub fn call<'py, const N: usize>(
        &self,
        py: Python<'py>,
        arguments: [&Bound<'py, PyAny>; N],
    ) -> PyResult<Bound<'py, PyAny>> {
        call(self.get(py)?, arguments)
    }
}
