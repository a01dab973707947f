//! Reading Python's numbers.

use gf_poly::BigUint;
use numpy::{PyArrayDescr, PyArrayDescrMethods, PyUntypedArray};
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyFloat, PyInt, PyType};

/// An integer from 0 to 2^64 - 1. Another integer is a `ValueError`, where PyO3 would raise an `OverflowError`.
#[derive(Clone, Copy)]
pub struct Small(pub u64);

impl Small {
    /// The value as a size. The largest is above every limit.
    pub fn saturated(self) -> usize {
        self.0.try_into().unwrap_or(usize::MAX)
    }
}

impl FromPyObject<'_, '_> for Small {
    type Error = PyErr;

    fn extract(number: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        number.extract().map(Self).map_err(|error: PyErr| {
            if error.is_instance_of::<PyOverflowError>(number.py()) {
                PyValueError::new_err("the number must be from 0 to 2^64 - 1")
            } else {
                error
            }
        })
    }
}

/// An `int` of any size that is not negative.
pub struct Natural(pub BigUint);

impl FromPyObject<'_, '_> for Natural {
    type Error = PyErr;

    fn extract(number: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let bits: usize = number.call_method0("bit_length")?.extract()?;
        let bytes = number.call_method1("to_bytes", (bits.div_ceil(8), "little"))?;
        Ok(Self(BigUint::from_bytes_le(bytes.cast::<PyBytes>()?.as_bytes())))
    }
}

impl<'py> IntoPyObject<'py> for Natural {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        py.get_type::<PyInt>().call_method1("from_bytes", (PyBytes::new(py, &self.0.to_bytes_le()), "little"))
    }
}

/// Whether this is a NumPy scalar, or an array of no dimensions, of one of these kinds and of at most 64 bits.
fn is_numpy_scalar(value: &Bound<'_, PyAny>, kinds: &[u8]) -> PyResult<bool> {
    static GENERIC: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let py = value.py();
    if !value.is_instance(GENERIC.import(py, "numpy", "generic")?)?
        && !value.is_instance_of::<PyUntypedArray>()
    {
        return Ok(false);
    }
    let dtype = value.getattr(intern!(py, "dtype"))?.cast_into::<PyArrayDescr>()?;
    let dimensions: usize = value.getattr(intern!(py, "ndim"))?.extract()?;
    Ok(dimensions == 0 && kinds.contains(&dtype.kind()) && dtype.itemsize() <= 8)
}

/// One real number, in the forms that NumPy takes for a scalar parameter.
#[inline]
pub fn real(value: &Bound<'_, PyAny>) -> Option<f64> {
    let is_real = value.is_instance_of::<PyFloat>()
        || value.is_instance_of::<PyInt>()
        || is_numpy_scalar(value, b"biuf").ok()?;
    is_real.then(|| value.extract().ok())?
}

/// The same for a scale. NumPy refuses a scale of -0.0, which the samplers would take.
#[inline]
pub fn scale(value: &Bound<'_, PyAny>) -> Option<f64> {
    real(value).filter(|scale| scale.is_sign_positive())
}

/// One integer.
#[inline]
pub fn integer(value: &Bound<'_, PyAny>) -> Option<i128> {
    let is_integer = value.is_instance_of::<PyInt>() || is_numpy_scalar(value, b"iu").ok()?;
    is_integer.then(|| value.extract::<i64>().map(i128::from).or_else(|_| value.extract()).ok())?
}
