//! The bulk samplers under NumPy's names.
//!
//! Each method *declines*, by returning `None` with the generator untouched, whatever is not plainly a case of ours: an
//! array of parameters, a value that the sampler refuses, an `out` that is not a plain buffer. The caller then asks
//! NumPy, so the answer or the exception is NumPy's own. A lack of memory is never a reason to decline, since NumPy's
//! sampler would give other values.

use std::sync::Arc;

use mrmm_gen::{Error, FillExt, Ranged, Weights, Wide2Rng};
use numpy::{
    BorrowError, Element, PyArray1, PyArrayDescrMethods, PyArrayDyn, PyArrayMethods, PyReadonlyArrayDyn,
    PyUntypedArray, PyUntypedArrayMethods, dtype,
};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::arguments::{dtype_named, index, integer, real, scale, truth};
use crate::errors::{Outcome, invalid, unless_bad_argument};
use crate::python_call::{Imported, call};
use crate::shared_rng::SharedRng;
use crate::stream::Stream;

type Any<'py> = Bound<'py, PyAny>;

/// A scalar or an array, or `None` if the call is declined.
type Answer<'py> = PyResult<Option<Any<'py>>>;

/// The largest Poisson mean that NumPy takes: ten deviations below 2^63.
const LARGEST_MEAN: f64 = 9.223_372_006_484_771e18;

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

/// Runs a fill of floats in the type that `$dtype` names.
macro_rules! in_either_float {
    ($this:ident, $size:ident, $dtype:ident, $out:ident, $fill:expr) => {{
        let named = or_decline!(dtype_named($dtype)?);
        if named.is_equiv_to(&dtype::<f64>(named.py())) {
            $this.sample::<f64>($size, $out, $fill)
        } else if named.is_equiv_to(&dtype::<f32>(named.py())) {
            $this.sample::<f32>($size, $out, $fill)
        } else {
            Ok(None)
        }
    }};
}

/// `numpy.empty`, so that a size means what it means to NumPy.
fn empty<'py, T: Element>(size: &Any<'py>) -> Answer<'py> {
    static EMPTY: Imported = Imported::new("numpy", "empty");
    unless_bad_argument(size.py(), EMPTY.call(size.py(), [size, &dtype::<T>(size.py())]))
}

/// Whether `size` is left out, or is the shape as a sequence or as one integer.
fn agrees(size: &Any<'_>, shape: &[usize]) -> PyResult<bool> {
    let py = size.py();
    let length = |item: &Any<'_>| index(item)?.extract::<usize>();
    if size.is_none() || unless_bad_argument(py, length(size))?.is_some_and(|length| shape == [length]) {
        return Ok(true);
    }
    let lengths = call(&py.get_type::<PyTuple>(), [size]).and_then(|items| {
        items.cast::<PyTuple>()?.iter().map(|item| length(&item)).collect::<PyResult<Vec<usize>>>()
    });
    Ok(unless_bad_argument(py, lengths)?.is_some_and(|lengths| shape == lengths))
}

/// Whether a sampler did its work. If it refused a parameter, the call is declined; any other error is raised.
#[inline]
fn was_accepted(result: Result<(), Error>) -> Outcome<bool> {
    match result {
        Ok(()) => Ok(true),
        Err(error @ (Error::Parameter { .. } | Error::EmptyRange)) if !error.is_out_of_memory() => Ok(false),
        Err(error) => Err(error.into()),
    }
}

#[pyclass(frozen, module = "mrmm._native")]
pub struct Samplers(Arc<SharedRng>);

impl Samplers {
    /// Fills `out`, or a new array of this size, or one value if there is neither.
    #[inline]
    fn sample<'py, T: Element + Default + Copy + IntoPyObject<'py>>(
        &self,
        size: &Any<'py>,
        out: Option<&Any<'py>>,
        fill: impl FnOnce(&mut Wide2Rng, &mut [T]) -> Result<(), Error> + Send,
    ) -> Answer<'py> {
        static EMPTY_LIKE: Imported = Imported::new("numpy", "empty_like");
        static COPY_TO: Imported = Imported::new("numpy", "copyto");
        let py = size.py();
        if size.is_none() && out.is_none() {
            let mut value = [T::default()];
            decline_unless!(was_accepted(self.0.with(py, 1, |rng| fill(rng, &mut value))?)?);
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
        decline_unless!(out.is_none() || agrees(size, &Vec::from(typed.shape()))?);
        let (mut values, is_a_stand_in) = match typed.try_readwrite() {
            Ok(values) => (values, false),
            // Another thread is writing there. The values must still be ours, so they are made apart and then copied.
            Err(BorrowError::AlreadyBorrowed) => {
                (EMPTY_LIKE.call(py, [&array])?.cast_into::<PyArrayDyn<T>>()?.try_readwrite()?, true)
            }
            Err(_) => return Ok(None),
        };
        let slice = values.as_slice_mut().map_err(invalid)?;
        decline_unless!(was_accepted(self.0.with(py, slice.len(), |rng| fill(rng, slice))?)?);
        if is_a_stand_in {
            COPY_TO.call(py, [&array, values.as_any()])?;
        }
        Ok(Some(array))
    }

    /// A law of `f64` values with two parameters.
    #[inline]
    fn law<'py>(
        &self,
        size: &Any<'py>,
        parameters: [Option<f64>; 2],
        fill: impl FnOnce(&mut Wide2Rng, &mut [f64], f64, f64) -> Result<(), Error> + Send,
    ) -> Answer<'py> {
        let [Some(first), Some(second)] = parameters else { return Ok(None) };
        self.sample(size, None, |rng, out| fill(rng, out, first, second))
    }

    /// Counts below 2^63, as NumPy's `int64`.
    #[inline]
    fn counts<'py>(
        &self,
        size: &Any<'py>,
        fill: impl FnOnce(&mut Wide2Rng, &mut [u64]) -> Result<(), Error> + Send,
    ) -> Answer<'py> {
        self.sample::<i64>(size, None, |rng, out| fill(rng, bytemuck::cast_slice_mut(out)))
    }

    /// Integers from `low` to `last`. One alone is a NumPy scalar.
    fn range<'py, T>(&self, size: &Any<'py>, low: i128, last: i128) -> Answer<'py>
    where
        T: Ranged + TryFrom<i128> + Element + Default + IntoPyObject<'py>,
    {
        let (low, last) = or_decline!(T::try_from(low).ok().zip(T::try_from(last).ok()));
        let values = or_decline!(self.sample(size, None, |rng, out| rng.fill_range(out, low..=last))?);
        if size.is_none() {
            call(&dtype::<T>(size.py()).typeobj(), [&values]).map(Some)
        } else {
            Ok(Some(values))
        }
    }
}

#[pymethods]
impl Samplers {
    #[new]
    fn new(stream: &Stream) -> Self {
        Self(Arc::clone(&stream.0))
    }

    fn raw<'py>(&self, size: &Any<'py>) -> Answer<'py> {
        self.sample::<u64>(size, None, |rng, out| {
            rng.fill_words(out);
            Ok(())
        })
    }

    fn random<'py>(&self, size: &Any<'py>, dtype: &Any<'py>, out: Option<&Any<'py>>) -> Answer<'py> {
        in_either_float!(self, size, dtype, out, |rng, out| {
            rng.fill_uniform(out);
            Ok(())
        })
    }

    fn standard_normal<'py>(&self, size: &Any<'py>, dtype: &Any<'py>, out: Option<&Any<'py>>) -> Answer<'py> {
        in_either_float!(self, size, dtype, out, |rng, out| {
            rng.fill_normal(out);
            Ok(())
        })
    }

    fn standard_exponential<'py>(
        &self,
        size: &Any<'py>,
        dtype: &Any<'py>,
        out: Option<&Any<'py>>,
    ) -> Answer<'py> {
        in_either_float!(self, size, dtype, out, |rng, out| {
            rng.fill_exponential(out);
            Ok(())
        })
    }

    fn standard_gamma<'py>(
        &self,
        shape: &Any<'py>,
        size: &Any<'py>,
        dtype: &Any<'py>,
        out: Option<&Any<'py>>,
    ) -> Answer<'py> {
        let shape = or_decline!(real(shape)?);
        // For this law alone, NumPy refuses Fortran's order.
        decline_unless!(
            out.is_none_or(|out| out.cast::<PyUntypedArray>().is_ok_and(|out| out.is_c_contiguous()))
        );
        in_either_float!(self, size, dtype, out, |rng, out| rng.fill_gamma(out, shape as _, 1.0))
    }

    fn uniform<'py>(&self, low: &Any<'py>, high: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.law(size, [real(low)?, real(high)?], |rng, out, low, high| rng.fill_range(out, low..high))
    }

    fn normal<'py>(&self, mean: &Any<'py>, deviation: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.law(size, [real(mean)?, scale(deviation)?], Wide2Rng::fill_normal_with)
    }

    fn exponential<'py>(&self, mean: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let rate = 1.0 / or_decline!(real(mean)?);
        self.sample(size, None, |rng, out| rng.fill_exponential_with(out, rate))
    }

    fn lognormal<'py>(&self, mean: &Any<'py>, deviation: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.law(size, [real(mean)?, scale(deviation)?], Wide2Rng::fill_lognormal)
    }

    fn gumbel<'py>(&self, location: &Any<'py>, spread: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.law(size, [real(location)?, real(spread)?], Wide2Rng::fill_gumbel)
    }

    fn gamma<'py>(&self, shape: &Any<'py>, spread: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.law(size, [real(shape)?, real(spread)?], Wide2Rng::fill_gamma)
    }

    fn beta<'py>(&self, a: &Any<'py>, b: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.law(size, [real(a)?, real(b)?], Wide2Rng::fill_beta)
    }

    fn chisquare<'py>(&self, degrees: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let degrees = or_decline!(real(degrees)?);
        self.sample(size, None, |rng, out| rng.fill_chi_squared(out, degrees))
    }

    fn standard_t<'py>(&self, degrees: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let degrees = or_decline!(real(degrees)?);
        self.sample(size, None, |rng, out| rng.fill_student_t(out, degrees))
    }

    fn poisson<'py>(&self, mean: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let mean = or_decline!(real(mean)?.filter(|&mean| mean <= LARGEST_MEAN));
        self.counts(size, |rng, out| rng.fill_poisson(out, mean))
    }

    /// `means` is in C's order, and `size` is its shape.
    fn poisson_each<'py>(&self, means: PyReadonlyArrayDyn<'py, f64>, size: &Any<'py>) -> Answer<'py> {
        let means = or_decline!(means.as_slice().ok());
        decline_unless!(means.iter().fold(true, |all, &mean| all & (mean <= LARGEST_MEAN)));
        self.counts(size, |rng, out| rng.fill_poisson_each(out, &means[..out.len()]))
    }

    fn binomial<'py>(&self, trials: &Any<'py>, probability: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let trials = or_decline!(integer(trials)?.filter(|trials| (0..=i64::MAX.into()).contains(trials)));
        let probability = or_decline!(real(probability)?);
        self.counts(size, |rng, out| rng.fill_binomial(out, trials as u64, probability))
    }

    fn integers<'py>(
        &self,
        low: &Any<'py>,
        high: Option<&Any<'py>>,
        size: &Any<'py>,
        dtype: &Any<'py>,
        endpoint: &Any<'py>,
    ) -> Answer<'py> {
        let (low, high) = match high {
            Some(high) => (or_decline!(integer(low)?), or_decline!(integer(high)?)),
            None => (0, or_decline!(integer(low)?)),
        };
        let last = high.saturating_sub((!or_decline!(truth(endpoint)?)).into());
        let dtype = or_decline!(dtype_named(dtype)?);
        decline_unless!(dtype.is_native_byteorder().unwrap_or(true));
        match (dtype.kind(), dtype.itemsize()) {
            (b'i', 1) => self.range::<i8>(size, low, last),
            (b'i', 2) => self.range::<i16>(size, low, last),
            (b'i', 4) => self.range::<i32>(size, low, last),
            (b'i', 8) => self.range::<i64>(size, low, last),
            (b'u', 1) => self.range::<u8>(size, low, last),
            (b'u', 2) => self.range::<u16>(size, low, last),
            (b'u', 4) => self.range::<u32>(size, low, last),
            (b'u', 8) => self.range::<u64>(size, low, last),
            (b'b', _) if last <= 1 => {
                or_decline!(self.range::<u8>(size, low, last)?).call_method1("view", (dtype,)).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn weighted<'py>(&self, weights: PyReadonlyArrayDyn<'py, f64>, size: &Any<'py>) -> Answer<'py> {
        let weights = or_decline!(weights.as_slice().ok());
        self.sample::<u32>(size, None, |rng, out| rng.fill_weighted(out, &Weights::new(weights)?))
    }

    fn distinct<'py>(&self, population: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let population =
            or_decline!(integer(population)?.filter(|count| (1..=i64::MAX.into()).contains(count)));
        self.counts(size, |rng, out| rng.fill_distinct(out, population as u64))
    }

    /// Shuffles items of 1, 2, 4, 8 or 16 bytes. If another thread is writing there, it does nothing and returns false.
    fn shuffle(&self, items: &Bound<'_, PyArray1<u8>>, item_size: usize) -> Outcome<bool> {
        let py = items.py();
        let Ok(mut items) = items.try_readwrite() else { return Ok(false) };
        let bytes = items.as_slice_mut().map_err(invalid)?;
        let shuffle: fn(&mut Wide2Rng, &mut [u8]) -> Result<(), Error> = match item_size {
            1 => |rng, bytes| rng.shuffle_slice(bytes),
            2 => |rng, bytes| rng.shuffle_slice(bytes.as_chunks_mut::<2>().0),
            4 => |rng, bytes| rng.shuffle_slice(bytes.as_chunks_mut::<4>().0),
            8 => |rng, bytes| rng.shuffle_slice(bytes.as_chunks_mut::<8>().0),
            16 => |rng, bytes| rng.shuffle_slice(bytes.as_chunks_mut::<16>().0),
            _ => return Err(invalid("an item must have 1, 2, 4, 8 or 16 bytes")),
        };
        self.0.with(py, bytes.len() / item_size, |rng| shuffle(rng, bytes))??;
        Ok(true)
    }
}
