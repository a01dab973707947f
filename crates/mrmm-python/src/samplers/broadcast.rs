//! Arrays of parameters, with NumPy's broadcasting.
//!
//! A sampler gets a copy of each, with a value for each of its own, or one for all. So no other thread can change a
//! parameter after it was checked.

use mrmm_gen::{Error, Wide2Rng};
use numpy::{PyArrayDescrMethods, PyArrayDyn, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

use super::output::{Answer, Any, COPY_TO, Value, decline_unless, empty, empty_of_shape, or_decline};
use crate::arguments::{integer, real};
use crate::errors::unless_bad_argument;
use crate::python_call::Imported;
use crate::shared_rng::SharedRng;

/// A type that parameters are converted to.
pub trait Number: Value {
    fn from_scalar(value: &Any<'_>) -> PyResult<Option<Self>>;
    /// Whether NumPy converts an array of this kind and item size.
    fn takes(kind: u8, bytes: usize) -> bool;
}

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl Number for $float {
            #[inline]
            fn from_scalar(value: &Any<'_>) -> PyResult<Option<Self>> {
                Ok(real(value)?.map(|value| value as Self))
            }

            fn takes(kind: u8, bytes: usize) -> bool {
                b"biuf".contains(&kind) && bytes <= 8
            }
        }
    )*};
}
floats!(f32, f64);

impl Number for i64 {
    #[inline]
    fn from_scalar(value: &Any<'_>) -> PyResult<Option<Self>> {
        Ok(integer(value)?.and_then(|value| value.try_into().ok()))
    }

    fn takes(kind: u8, bytes: usize) -> bool {
        b"bi".contains(&kind) || (kind == b'u' && bytes < 8)
    }
}

pub enum Parameter<'py, T> {
    Scalar(T),
    /// With its shape as it was read, which is not empty.
    Array(Bound<'py, PyUntypedArray>, Vec<usize>),
}

impl<'py, T: Number> Parameter<'py, T> {
    /// A scalar, or an array that has dimensions and values.
    pub fn read(value: &Any<'py>) -> PyResult<Option<Self>> {
        static AS_ARRAY: Imported = Imported::new("numpy", "asarray");
        if let Some(scalar) = T::from_scalar(value)? {
            return Ok(Some(Self::Scalar(scalar)));
        }
        let array = match value.cast_exact::<PyUntypedArray>() {
            Ok(array) => array.clone(),
            Err(_) => or_decline!(unless_bad_argument(value.py(), AS_ARRAY.call(value.py(), [value]))?)
                .cast_into()?,
        };
        let (dtype, shape) = (array.dtype(), array.shape().to_vec());
        decline_unless!(T::takes(dtype.kind(), dtype.itemsize()) && !shape.is_empty() && !shape.contains(&0));
        Ok(Some(Self::Array(array, shape)))
    }

    pub fn shape(&self) -> &[usize] {
        match self {
            Self::Scalar(_) => &[],
            Self::Array(_, shape) => shape,
        }
    }

    /// One value, or one for each place of `shape` in C's order. The parameter must broadcast to that shape.
    pub fn values(&self, shape: &[usize]) -> PyResult<Vec<T>> {
        let (array, own) = match self {
            Self::Scalar(value) => return Ok(vec![*value]),
            Self::Array(array, own) => (array, own),
        };
        let shape = if count(own) == 1 { own } else { shape };
        if let Ok(typed) = array.cast::<PyArrayDyn<T>>()
            && typed.len() == count(shape)
            && typed.is_c_contiguous()
            && typed.is_aligned()
            && let Ok(values) = typed.try_readonly()
        {
            return copy_of(values.as_slice()?);
        }
        let plain = empty_of_shape::<T>(array.py(), shape)?.ok_or_else(out_of_memory)?;
        COPY_TO.call(array.py(), [&plain, array])?;
        copy_of(plain.cast::<PyArrayDyn<T>>()?.try_readonly()?.as_slice()?)
    }
}

pub fn out_of_memory() -> PyErr {
    PyMemoryError::new_err("there is no memory for a copy of the arguments")
}

fn copy_of<T: Copy>(values: &[T]) -> PyResult<Vec<T>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(values.len()).map_err(|_| out_of_memory())?;
    copy.extend_from_slice(values);
    Ok(copy)
}

pub fn count(shape: &[usize]) -> usize {
    shape.iter().fold(1, |count, &length| count.saturating_mul(length))
}

/// The shape that all of these broadcast to.
pub fn joint_shape(shapes: &[&[usize]]) -> Option<Vec<usize>> {
    let mut joint = vec![1; shapes.iter().map(|shape| shape.len()).max()?];
    for shape in shapes {
        for (joint, &length) in joint.iter_mut().rev().zip(shape.iter().rev()) {
            match (*joint, length) {
                (1, _) => *joint = length,
                _ if length == 1 || length == *joint => {}
                _ => return None,
            }
        }
    }
    Some(joint)
}

pub fn broadcasts_to(shape: &[usize], target: &[usize]) -> bool {
    shape.len() <= target.len()
        && shape
            .iter()
            .rev()
            .zip(target.iter().rev())
            .all(|(&length, &wanted)| length == 1 || length == wanted)
}

/// The array for the values, and its shape: `out`, or a new one of this size, or else one of the parameters' joint shape.
pub fn destination<'py, T: Value>(
    shapes: &[&[usize]],
    size: &Any<'py>,
    out: Option<&Any<'py>>,
) -> PyResult<Option<(Any<'py>, Vec<usize>)>> {
    let joint = or_decline!(joint_shape(shapes).filter(|joint| !joint.is_empty()));
    let array = match out {
        Some(out) => out.clone(),
        None if size.is_none() => or_decline!(empty_of_shape::<T>(size.py(), &joint)?),
        None => or_decline!(empty::<T>(size)?),
    };
    let shape = or_decline!(array.cast::<PyUntypedArray>().ok()).shape().to_vec();
    Ok((broadcasts_to(&joint, &shape) && count(&shape) > 0).then_some((array, shape)))
}

/// Runs a fill whose parameters have one type, and are not all scalars.
pub fn sample<'py, P: Number + Sync, T: Value, const K: usize>(
    rng: &SharedRng,
    arguments: [&Any<'py>; K],
    size: &Any<'py>,
    out: Option<&Any<'py>>,
    fill: impl FnOnce(&mut Wide2Rng, &mut [T], [&[P]; K]) -> Result<(), Error> + Send,
) -> Answer<'py> {
    let mut parameters = [(); K].map(|()| Parameter::Scalar(P::default()));
    for (parameter, argument) in parameters.iter_mut().zip(arguments) {
        *parameter = or_decline!(Parameter::read(argument)?);
    }
    let (array, shape) =
        or_decline!(destination::<T>(&parameters.each_ref().map(Parameter::shape), size, out)?);
    let mut values = [const { Vec::new() }; K];
    for (values, parameter) in values.iter_mut().zip(&parameters) {
        *values = parameter.values(&shape)?;
    }
    rng.sample(size, Some(&array), |rng, out| fill(rng, out, values.each_ref().map(Vec::as_slice)))
}
