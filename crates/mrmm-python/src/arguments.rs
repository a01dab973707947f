//! Reading Python's numbers.

use gf_poly::BigUint;
use numpy::{PyArrayDescr, PyArrayDescrMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyFloat, PyInt};

use crate::errors::unless_bad_argument;
use crate::python_call::{Imported, call};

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
        index(&number)?.extract().map(Self).map_err(|error: PyErr| {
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

/// `operator.index`
#[inline]
pub fn index<'py>(value: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    static INDEX: Imported = Imported::new("operator", "index");
    if value.is_instance_of::<PyInt>() { Ok(value.clone()) } else { INDEX.call(value.py(), [value]) }
}

/// Whether this is a NumPy scalar, or an array of no dimensions, of one of these kinds and of at most 64 bits.
fn is_numpy_scalar(value: &Bound<'_, PyAny>, kinds: &[u8]) -> PyResult<bool> {
    static GENERIC: Imported = Imported::new("numpy", "generic");
    let py = value.py();
    let dtype = match value.cast::<PyUntypedArray>() {
        Ok(array) if array.ndim() == 0 => array.dtype(),
        Err(_) if value.get_type().is_subclass(GENERIC.get(py)?)? => {
            value.getattr(intern!(py, "dtype"))?.cast_into::<PyArrayDescr>()?
        }
        _ => return Ok(false),
    };
    Ok(kinds.contains(&dtype.kind()) && dtype.itemsize() <= 8)
}

/// One real number, in the forms that NumPy takes for a scalar parameter.
#[inline]
pub fn real(value: &Bound<'_, PyAny>) -> PyResult<Option<f64>> {
    let py = value.py();
    if let Ok(float) = value.cast::<PyFloat>() {
        Ok(Some(float.value()))
    } else if value.is_exact_instance_of::<PyInt>() {
        unless_bad_argument(py, value.extract())
    } else if value.is_instance_of::<PyInt>() || is_numpy_scalar(value, b"biuf")? {
        unless_bad_argument(py, call(&py.get_type::<PyFloat>(), [value]).and_then(|float| float.extract()))
    } else {
        Ok(None)
    }
}

/// One integer.
#[inline]
pub fn integer(value: &Bound<'_, PyAny>) -> PyResult<Option<i128>> {
    if !value.is_instance_of::<PyInt>() && !is_numpy_scalar(value, b"iu")? {
        return Ok(None);
    }
    let number = index(value).and_then(|int| int.extract::<i64>().map(i128::from).or_else(|_| int.extract()));
    unless_bad_argument(value.py(), number)
}

/// `bool(value)`
#[inline]
pub fn truth(value: &Bound<'_, PyAny>) -> PyResult<Option<bool>> {
    let py = value.py();
    match value.cast::<PyBool>() {
        Ok(plain) => Ok(Some(plain.is_true())),
        Err(_) => {
            unless_bad_argument(py, call(&py.get_type::<PyBool>(), [value]).and_then(|plain| plain.extract()))
        }
    }
}

/// The type that NumPy would take `name` for.
#[inline]
pub fn dtype_named<'py>(name: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyArrayDescr>>> {
    static DTYPE: Imported = Imported::new("numpy", "dtype");
    static INT64: Imported = Imported::new("numpy", "int64");
    let py = name.py();
    // This is the default, and saves a call.
    if name.is(INT64.get(py)?) {
        return PyArrayDescr::new(py, name).map(Some);
    }
    unless_bad_argument(py, DTYPE.call(py, [name]).and_then(|dtype| Ok(dtype.cast_into()?)))
}

pub enum FloatType {
    Single,
    Double,
}

/// Which of the two NumPy would take `name` for, if either.
#[inline]
pub fn float_type(name: &Bound<'_, PyAny>) -> PyResult<Option<FloatType>> {
    static FLOAT64: Imported = Imported::new("numpy", "float64");
    let py = name.py();
    if name.is(FLOAT64.get(py)?) {
        return Ok(Some(FloatType::Double));
    }
    Ok(match dtype_named(name)? {
        Some(named) if named.is_equiv_to(&numpy::dtype::<f64>(py)) => Some(FloatType::Double),
        Some(named) if named.is_equiv_to(&numpy::dtype::<f32>(py)) => Some(FloatType::Single),
        _ => None,
    })
}
