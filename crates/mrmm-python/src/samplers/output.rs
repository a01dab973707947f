//! Where a sampler's values go: into `out`, into a new array, or into one scalar.

use mrmm_gen::{Error, Wide2Rng};
use numpy::{
    BorrowError, Element, PyArray1, PyArray2, PyArrayDyn, PyArrayMethods, PyUntypedArrayMethods, dtype,
};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyTuple};

use crate::arguments::index;
use crate::errors::{Outcome, invalid, unless_bad_argument};
use crate::python_call::{Imported, call};
use crate::shared_rng::SharedRng;

pub type Any<'py> = Bound<'py, PyAny>;

/// A scalar or an array, or `None` if the call is declined.
pub type Answer<'py> = PyResult<Option<Any<'py>>>;

/// What a fill answers if it refuses its parameters, so that the call is declined.
pub const REFUSED: Error = Error::EmptyRange;

/// An array of up to this length is made without a call into Python.
const SHORT: usize = 256;

pub static COPY_TO: Imported = Imported::new("numpy", "copyto");

/// A type of the values.
pub trait Value: Element + Default + Copy + for<'py> IntoPyObject<'py> {}

impl<T: Element + Default + Copy + for<'py> IntoPyObject<'py>> Value for T {}

/// The value in an `Option`, or else the call is declined.
macro_rules! or_decline {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return Ok(None),
        }
    };
}

macro_rules! decline_unless {
    ($condition:expr) => {
        if !$condition {
            return Ok(None);
        }
    };
}
pub(super) use {decline_unless, or_decline};

#[inline]
pub fn require(holds: bool) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(REFUSED) }
}

/// `numpy.empty`, so that a size means what it means to NumPy.
#[inline]
pub fn empty<'py, T: Element>(size: &Any<'py>) -> Answer<'py> {
    static EMPTY: Imported = Imported::new("numpy", "empty");
    if size.is_exact_instance_of::<PyInt>()
        && let Ok(length @ ..=SHORT) = size.extract::<usize>()
    {
        return Ok(Some(PyArray1::<T>::zeros(size.py(), length, false).into_any()));
    }
    unless_bad_argument(size.py(), EMPTY.call(size.py(), [size, &dtype::<T>(size.py())]))
}

#[inline]
pub fn empty_of_shape<'py, T: Element>(py: Python<'py>, shape: &[usize]) -> Answer<'py> {
    match *shape {
        [length] => empty::<T>(&length.into_bound_py_any(py)?),
        [rows @ ..=SHORT, width @ ..=SHORT] if rows * width <= SHORT => {
            Ok(Some(PyArray2::<T>::zeros(py, [rows, width], false).into_any()))
        }
        _ => empty::<T>(PyTuple::new(py, shape)?.as_any()),
    }
}

/// The shape that `size` gives, as a sequence or as one integer.
pub fn shape_of(size: &Any<'_>) -> PyResult<Option<Vec<usize>>> {
    let py = size.py();
    let length = |item: &Any<'_>| index(item)?.extract::<usize>();
    if !size.is_exact_instance_of::<PyTuple>()
        && let Some(length) = unless_bad_argument(py, length(size))?
    {
        return Ok(Some(vec![length]));
    }
    let lengths = call(&py.get_type::<PyTuple>(), [size]).and_then(|items| {
        items.cast::<PyTuple>()?.iter().map(|item| length(&item)).collect::<PyResult<Vec<usize>>>()
    });
    unless_bad_argument(py, lengths)
}

/// Whether a sampler did its work. If it refused a parameter, the call is declined; any other error is raised.
#[inline]
fn was_accepted(result: Result<(), Error>) -> Outcome<bool> {
    match result {
        Ok(()) => Ok(true),
        Err(Error::Parameter { .. } | Error::EmptyRange) => Ok(false),
        Err(error) => Err(error.into()),
    }
}

impl SharedRng {
    /// Fills `out`, or a new array of this size, or one value if there is neither.
    #[inline]
    pub fn sample<'py, T: Value>(
        &self,
        size: &Any<'py>,
        out: Option<&Any<'py>>,
        fill: impl FnOnce(&mut Wide2Rng, &mut [T]) -> Result<(), Error> + Send,
    ) -> Answer<'py> {
        static EMPTY_LIKE: Imported = Imported::new("numpy", "empty_like");
        let py = size.py();
        if size.is_none() && out.is_none() {
            let mut value = [T::default()];
            decline_unless!(was_accepted(self.with(py, 1, |rng| fill(rng, &mut value))?)?);
            return value[0].into_bound_py_any(py).map(Some);
        }
        let array = match out {
            Some(out) => out.clone(),
            None => match empty::<T>(size) {
                Ok(array) => or_decline!(array),
                // NumPy refuses a bad parameter before it allocates.
                Err(error) => {
                    return if fill(&mut Wide2Rng::new(0), &mut []).is_ok() { Err(error) } else { Ok(None) };
                }
            },
        };
        let typed = or_decline!(array.cast::<PyArrayDyn<T>>().ok());
        decline_unless!(typed.is_aligned() && typed.is_contiguous());
        decline_unless!(
            out.is_none() || size.is_none() || shape_of(size)?.is_some_and(|shape| shape == typed.shape())
        );
        let (mut values, is_a_stand_in) = match typed.try_readwrite() {
            Ok(values) => (values, false),
            // Another thread is writing there. The values must still be ours, so they are made apart and then copied.
            Err(BorrowError::AlreadyBorrowed) => {
                (EMPTY_LIKE.call(py, [&array])?.cast_into::<PyArrayDyn<T>>()?.try_readwrite()?, true)
            }
            Err(_) => return Ok(None),
        };
        let slice = values.as_slice_mut().map_err(invalid)?;
        decline_unless!(was_accepted(self.with(py, slice.len(), |rng| fill(rng, slice))?)?);
        if is_a_stand_in {
            COPY_TO.call(py, [&array, values.as_any()])?;
        }
        Ok(Some(array))
    }
}
