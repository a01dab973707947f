//! Reading a parameter as NumPy does: a scalar, or an array that it casts safely, or anything that makes such an array.

use numpy::{
    PyArrayDescrMethods, PyArrayDyn, PyArrayMethods, PyReadonlyArrayDyn, PyUntypedArray,
    PyUntypedArrayMethods, dtype,
};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

use super::broadcast::{Column, PIECE, count};
use super::numbers::{Data, Number};
use super::output::{Any, decline_unless, or_decline};
use crate::arguments::{integer, real};
use crate::errors::unless_bad_argument;
use crate::python_call::Imported;

/// The type of a parameter.
pub trait Kind: Number {
    fn from_scalar(value: &Any<'_>) -> PyResult<Option<Self>>;
    /// Whether NumPy converts an array of this kind and item size.
    fn takes(kind: u8, bytes: usize) -> bool;
}

impl Kind for f64 {
    #[inline]
    fn from_scalar(value: &Any<'_>) -> PyResult<Option<Self>> {
        real(value)
    }

    fn takes(kind: u8, bytes: usize) -> bool {
        b"biuf".contains(&kind) && bytes <= 8
    }
}

impl Kind for i64 {
    #[inline]
    fn from_scalar(value: &Any<'_>) -> PyResult<Option<Self>> {
        // NumPy refuses this type in an array, whatever its value.
        let is_unsafe = value
            .cast::<PyUntypedArray>()
            .is_ok_and(|array| !Self::takes(array.dtype().kind(), array.dtype().itemsize()));
        Ok(integer(value)?.filter(|_| !is_unsafe).and_then(|value| value.try_into().ok()))
    }

    fn takes(kind: u8, bytes: usize) -> bool {
        b"bi".contains(&kind) || (kind == b'u' && bytes < 8)
    }
}

pub enum Parameter<'py, T> {
    Scalar(T),
    Array(Array<'py>),
}

pub struct Array<'py> {
    items: Items<'py>,
    /// The layout as it was read. The strides count items.
    shape: Vec<usize>,
    strides: Vec<usize>,
}

macro_rules! items {
    ($($variant:ident: $item:ty),*) => {
        enum Items<'py> {
            $($variant(PyReadonlyArrayDyn<'py, $item>)),*
        }

        impl<'py> Items<'py> {
            /// `None` unless the array can be read where it lies.
            fn borrow(array: &Bound<'py, PyUntypedArray>) -> Option<Self> {
                if array.is_contiguous() && array.is_aligned() {
                    $(if let Ok(typed) = array.cast::<PyArrayDyn<$item>>() {
                        return typed.try_readonly().ok().map(Self::$variant);
                    })*
                }
                None
            }

            fn data(&self) -> Data<'_> {
                match self {
                    $(Self::$variant(items) => Data::$variant(items.as_slice().unwrap_or_default())),*
                }
            }
        }
    };
}
items!(Double: f64, Long: i64, Single: f32, Int: i32, Byte: u8);

impl<'py, T: Kind> Parameter<'py, T> {
    #[inline]
    pub fn read(value: &Any<'py>) -> PyResult<Option<Self>> {
        match T::from_scalar(value)? {
            Some(scalar) => Ok(Some(Self::Scalar(scalar))),
            None => Self::convert(value),
        }
    }

    /// Reads several. If none has dimensions, NumPy mostly takes each as a number, and so refuses a text or `None`.
    pub fn read_all<const K: usize>(values: [&Any<'py>; K], takes_text: bool) -> PyResult<Option<[Self; K]>> {
        let mut parameters = [(); K].map(|()| Self::Scalar(T::default()));
        for (parameter, value) in parameters.iter_mut().zip(values) {
            *parameter = or_decline!(Self::read(value)?);
        }
        let has_dimensions = parameters.iter().any(|parameter| !parameter.shape().is_empty());
        Ok((has_dimensions || takes_text || values.into_iter().all(is_number)).then_some(parameters))
    }

    fn convert(value: &Any<'py>) -> PyResult<Option<Self>> {
        static ARRAY: Imported = Imported::new("numpy", "array");
        let py = value.py();
        let given = value.cast::<PyUntypedArray>().ok();
        decline_unless!(given.is_none_or(|array| T::takes(array.dtype().kind(), array.dtype().itemsize())));
        let (array, items) = match given.and_then(|array| Some((array.clone(), Items::borrow(array)?))) {
            Some(borrowed) => borrowed,
            None => {
                let copy = or_decline!(unless_bad_argument(py, ARRAY.call(py, [value, &dtype::<T>(py)]))?);
                let copy = copy.cast_into::<PyUntypedArray>()?;
                let flat =
                    if copy.is_contiguous() { copy } else { copy.call_method0("copy")?.cast_into()? };
                let items = or_decline!(Items::borrow(&flat));
                (flat, items)
            }
        };
        let size = array.dtype().itemsize();
        let strides = array.strides().iter().map(|stride| stride.unsigned_abs() / size).collect();
        Ok(Some(Self::Array(Array { items, shape: array.shape().to_vec(), strides })))
    }

    pub fn shape(&self) -> &[usize] {
        match self {
            Self::Scalar(_) => &[],
            Self::Array(array) => &array.shape,
        }
    }

    #[inline]
    pub fn all(&self, test: impl Fn(T) -> bool) -> bool {
        match self {
            Self::Scalar(value) => test(*value),
            Self::Array(array) => array.items.data().all(test),
        }
    }

    /// The parameter must broadcast to `shape`.
    #[inline]
    pub fn column(&self, shape: &[usize]) -> Column<'_, T> {
        match self {
            Self::Scalar(value) => Column::single(*value),
            Self::Array(_) if shape.contains(&0) => Column::single(T::default()),
            Self::Array(Array { items, shape: own, strides }) => {
                Column::new(items.data(), own, strides, if count(own) == 1 { own } else { shape })
            }
        }
    }

    /// A copy of its own values, in C's order.
    pub fn values(&self) -> PyResult<Vec<T>> {
        let (mut values, mut column, length) = (Vec::new(), self.column(self.shape()), count(self.shape()));
        values.try_reserve_exact(length).map_err(|_| out_of_memory())?;
        while values.len() < length {
            values.extend_from_slice(column.next((length - values.len()).min(PIECE)));
        }
        Ok(values)
    }
}

pub fn is_number(value: &Any<'_>) -> bool {
    !(value.is_none() || value.is_instance_of::<PyString>() || value.is_instance_of::<PyBytes>())
}

pub fn out_of_memory() -> PyErr {
    PyMemoryError::new_err("there is no memory for a copy of the arguments")
}
