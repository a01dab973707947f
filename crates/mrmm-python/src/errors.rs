//! The libraries' errors as Python's exceptions.

use std::fmt::Display;

use pyo3::exceptions::{PyException, PyMemoryError, PyValueError};
use pyo3::prelude::*;

pyo3::create_exception!(
    mrmm,
    UndecidedError,
    PyException,
    "The answer needs the prime factors of q^d - 1, and they are not all known. `factors=` can supply them."
);

/// An exception that `?` makes from any library's error.
pub struct Failure(PyErr);

pub type Outcome<T> = Result<T, Failure>;

pub fn invalid(message: impl Display) -> Failure {
    Failure(PyValueError::new_err(message.to_string()))
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<gf_poly::Error> for Failure {
    fn from(error: gf_poly::Error) -> Self {
        match error {
            gf_poly::Error::Unfactored { .. } => Self(UndecidedError::new_err(error.to_string())),
            gf_poly::Error::Ambiguous { .. } => invalid(format_args!("{error}; say which with notation=")),
            gf_poly::Error::OtherField { stated, .. } => invalid(format_args!("{error}; give q={stated}")),
            _ => invalid(error),
        }
    }
}

impl From<horner_mrmm::Error> for Failure {
    fn from(error: horner_mrmm::Error) -> Self {
        match error {
            horner_mrmm::Error::Poly(error) => error.into(),
            _ => invalid(error),
        }
    }
}

impl From<mrmm_gen::Error> for Failure {
    fn from(error: mrmm_gen::Error) -> Self {
        match error {
            mrmm_gen::Error::Design(error) => (*error).into(),
            mrmm_gen::Error::OutOfMemory => Self(PyMemoryError::new_err(error.to_string())),
            _ => invalid(error),
        }
    }
}

impl From<mrmm_lfsr::Error> for Failure {
    fn from(error: mrmm_lfsr::Error) -> Self {
        match error {
            mrmm_lfsr::Error::Poly(error) => error.into(),
            _ => invalid(error),
        }
    }
}

/// `None` for an exception that shows a bad argument, which NumPy will then refuse in its own words. Any other, such as
/// a `MemoryError`, is raised: NumPy might succeed, and would give other values.
#[inline]
pub fn unless_bad_argument<T>(py: Python<'_>, result: PyResult<T>) -> PyResult<Option<T>> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(error)
            if error.is_instance_of::<PyMemoryError>(py) || !error.is_instance_of::<PyException>(py) =>
        {
            Err(error)
        }
        Err(_) => Ok(None),
    }
}

impl From<langford::Error> for Failure {
    fn from(error: langford::Error) -> Self {
        invalid(error)
    }
}
