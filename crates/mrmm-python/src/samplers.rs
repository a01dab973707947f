//! The bulk samplers under NumPy's names.
//!
//! Each method *declines*, by returning `None` with the generator untouched, whatever is not plainly a case of ours: an
//! array of parameters, a value that the sampler refuses, an `out` that is not a plain buffer. The caller then asks
//! NumPy, so the answer or the exception is NumPy's own.

use std::sync::Arc;

use mrmm_gen::{Error, FillExt, Ranged, Weights, Wide2Rng};
use numpy::{
    Element, PyArrayDescr, PyArrayDescrMethods, PyArrayDyn, PyArrayMethods, PyReadonlyArrayDyn,
    PyReadwriteArray1, PyUntypedArray, PyUntypedArrayMethods, dtype,
};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

use crate::arguments::{integer, real, scale};
use crate::errors::{Outcome, invalid};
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
    ($this:ident, $size:ident, $dtype:ident, $out:ident, $fill:expr) => {
        if is::<f64>($dtype) {
            $this.sample::<f64>($size, $out, $fill)
        } else if is::<f32>($dtype) {
            $this.sample::<f32>($size, $out, $fill)
        } else {
            Ok(None)
        }
    };
}

/// Whether NumPy would take `name` for the type `T`.
#[inline]
fn is<T: Element>(name: &Any<'_>) -> bool {
    PyArrayDescr::new(name.py(), name).is_ok_and(|named| named.is_equiv_to(&dtype::<T>(name.py())))
}

/// `numpy.empty`, so that a size means what it means to NumPy.
fn empty<'py, T: Element>(size: &Any<'py>) -> Option<Any<'py>> {
    static EMPTY: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    EMPTY.import(size.py(), "numpy", "empty").ok()?.call1((size, dtype::<T>(size.py()))).ok()
}

/// Whether `size` is left out, or is the shape as a tuple or as one integer.
fn agrees(size: &Any<'_>, shape: &[usize]) -> bool {
    size.is_none()
        || size.extract::<usize>().is_ok_and(|length| shape == [length])
        || size.extract::<Vec<usize>>().is_ok_and(|lengths| shape == lengths)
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
        let py = size.py();
        if size.is_none() && out.is_none() {
            let mut value = [T::default()];
            or_decline!(self.0.with(py, 1, |rng| fill(rng, &mut value))?.ok());
            return value[0].into_bound_py_any(py).map(Some);
        }
        let array = or_decline!(out.cloned().or_else(|| empty::<T>(size)));
        let mut values =
            or_decline!(array.cast::<PyArrayDyn<T>>().ok().and_then(|array| array.try_readwrite().ok()));
        decline_unless!(values.is_aligned() && (out.is_none() || agrees(size, values.shape())));
        let values = or_decline!(values.as_slice_mut().ok());
        Ok(self.0.with(py, values.len(), |rng| fill(rng, values))?.ok().map(|()| array.clone()))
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
            dtype::<T>(size.py()).typeobj().call1((values,)).map(Some)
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
        let shape = or_decline!(real(shape));
        // For this law alone, NumPy refuses Fortran's order.
        decline_unless!(
            out.is_none_or(|out| out.cast::<PyUntypedArray>().is_ok_and(|out| out.is_c_contiguous()))
        );
        in_either_float!(self, size, dtype, out, |rng, out| rng.fill_gamma(out, shape as _, 1.0))
    }

    fn uniform<'py>(&self, low: &Any<'py>, high: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.law(size, [real(low), real(high)], |rng, out, low, high| rng.fill_range(out, low..high))
    }

    fn normal<'py>(&self, mean: &Any<'py>, deviation: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.law(size, [real(mean), scale(deviation)], Wide2Rng::fill_normal_with)
    }

    fn exponential<'py>(&self, mean: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let rate = 1.0 / or_decline!(real(mean));
        self.sample(size, None, |rng, out| rng.fill_exponential_with(out, rate))
    }

    fn lognormal<'py>(&self, mean: &Any<'py>, deviation: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.law(size, [real(mean), scale(deviation)], Wide2Rng::fill_lognormal)
    }

    fn gumbel<'py>(&self, location: &Any<'py>, spread: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.law(size, [real(location), real(spread)], Wide2Rng::fill_gumbel)
    }

    fn gamma<'py>(&self, shape: &Any<'py>, spread: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.law(size, [real(shape), real(spread)], Wide2Rng::fill_gamma)
    }

    fn beta<'py>(&self, a: &Any<'py>, b: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.law(size, [real(a), real(b)], Wide2Rng::fill_beta)
    }

    fn chisquare<'py>(&self, degrees: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let degrees = or_decline!(real(degrees));
        self.sample(size, None, |rng, out| rng.fill_chi_squared(out, degrees))
    }

    fn standard_t<'py>(&self, degrees: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let degrees = or_decline!(real(degrees));
        self.sample(size, None, |rng, out| rng.fill_student_t(out, degrees))
    }

    fn poisson<'py>(&self, mean: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let mean = or_decline!(real(mean).filter(|&mean| mean <= LARGEST_MEAN));
        self.counts(size, |rng, out| rng.fill_poisson(out, mean))
    }

    /// `means` is in C's order, and `size` is its shape.
    fn poisson_each<'py>(&self, means: PyReadonlyArrayDyn<'py, f64>, size: &Any<'py>) -> Answer<'py> {
        let means = or_decline!(means.as_slice().ok());
        decline_unless!(means.iter().fold(true, |all, &mean| all & (mean <= LARGEST_MEAN)));
        self.counts(size, |rng, out| rng.fill_poisson_each(out, means))
    }

    fn binomial<'py>(&self, trials: &Any<'py>, probability: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let trials = or_decline!(integer(trials).filter(|trials| (0..=i64::MAX.into()).contains(trials)));
        let probability = or_decline!(real(probability));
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
            Some(high) => (or_decline!(integer(low)), or_decline!(integer(high))),
            None => (0, or_decline!(integer(low))),
        };
        let last = high.saturating_sub((!or_decline!(endpoint.is_truthy().ok())).into());
        let dtype = or_decline!(PyArrayDescr::new(size.py(), dtype).ok());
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
            or_decline!(integer(population).filter(|count| (1..=i64::MAX.into()).contains(count)));
        self.counts(size, |rng, out| rng.fill_distinct(out, population as u64))
    }

    /// Shuffles items of 1, 2, 4, 8 or 16 bytes.
    fn shuffle(&self, mut items: PyReadwriteArray1<'_, u8>, item_size: usize) -> Outcome<()> {
        let py = items.py();
        let bytes = items.as_slice_mut().map_err(invalid)?;
        let shuffle: fn(&mut Wide2Rng, &mut [u8]) -> Result<(), Error> = match item_size {
            1 => |rng, bytes| rng.shuffle_slice(bytes),
            2 => |rng, bytes| rng.shuffle_slice(bytes.as_chunks_mut::<2>().0),
            4 => |rng, bytes| rng.shuffle_slice(bytes.as_chunks_mut::<4>().0),
            8 => |rng, bytes| rng.shuffle_slice(bytes.as_chunks_mut::<8>().0),
            16 => |rng, bytes| rng.shuffle_slice(bytes.as_chunks_mut::<16>().0),
            _ => return Err(invalid("an item must have 1, 2, 4, 8 or 16 bytes")),
        };
        Ok(self.0.with(py, bytes.len() / item_size, |rng| shuffle(rng, bytes))??)
    }
}
