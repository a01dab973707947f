//! The choice between a fill for scalar parameters and one for arrays.

use std::sync::Arc;

use mrmm_gen::{Error, FillExt, Ranged, Wide2Rng};
use numpy::{PyArrayDescr, PyArrayDescrMethods, dtype};
use pyo3::intern;
use pyo3::prelude::*;

use super::broadcast::{self, Number, Parameter, destination, out_of_memory};
use super::each::{all, all_pairs, unsigned, update};
use super::output::{Answer, Any, Value, decline_unless, or_decline};
use crate::arguments::real;
use crate::python_call::call;
use crate::shared_rng::SharedRng;

pub struct Dispatch {
    pub rng: Arc<SharedRng>,
}

impl Dispatch {
    /// Runs `fixed` if every parameter is a scalar, and otherwise `each`.
    #[inline]
    pub fn draw<'py, T: Value, const K: usize>(
        &self,
        arguments: [&Any<'py>; K],
        size: &Any<'py>,
        fixed: impl FnOnce(&mut Wide2Rng, &mut [T], [f64; K]) -> Result<(), Error> + Send,
        each: impl FnOnce(&mut Wide2Rng, &mut [T], [&[f64]; K]) -> Result<(), Error> + Send,
    ) -> Answer<'py> {
        let mut scalars = [0.0; K];
        for (scalar, argument) in scalars.iter_mut().zip(arguments) {
            match real(argument)? {
                Some(value) => *scalar = value,
                None => return self.arrays(arguments, size, None, each),
            }
        }
        self.rng.sample(size, None, |rng, out| fixed(rng, out, scalars))
    }

    /// The same for a distribution whose one fill takes scalars too.
    #[inline]
    pub fn draw_with_slices<'py, T: Value, const K: usize>(
        &self,
        arguments: [&Any<'py>; K],
        size: &Any<'py>,
        each: impl Fn(&mut Wide2Rng, &mut [T], [&[f64]; K]) -> Result<(), Error> + Copy + Send,
    ) -> Answer<'py> {
        self.draw(
            arguments,
            size,
            move |rng, out, scalars| each(rng, out, scalars.each_ref().map(std::slice::from_ref)),
            each,
        )
    }

    pub fn arrays<'py, P: Number + Sync, T: Value, const K: usize>(
        &self,
        arguments: [&Any<'py>; K],
        size: &Any<'py>,
        out: Option<&Any<'py>>,
        each: impl FnOnce(&mut Wide2Rng, &mut [T], [&[P]; K]) -> Result<(), Error> + Send,
    ) -> Answer<'py> {
        broadcast::sample(&self.rng, arguments, size, out, each)
    }

    pub fn binomial_arrays<'py>(
        &self,
        trials: &Any<'py>,
        probability: &Any<'py>,
        size: &Any<'py>,
    ) -> Answer<'py> {
        let trials = or_decline!(Parameter::<i64>::read(trials)?);
        let probabilities = or_decline!(Parameter::<f64>::read(probability)?);
        let (array, shape) =
            or_decline!(destination::<i64>(&[trials.shape(), probabilities.shape()], size, None)?);
        let (mut trials, probabilities) = (trials.values(&shape)?, probabilities.values(&shape)?);
        decline_unless!(all(&trials, |n| n >= 0));
        self.rng.sample(size, Some(&array), |rng, out| {
            rng.fill_binomial_each(unsigned(out), unsigned(&mut trials), &probabilities)
        })
    }

    /// Integers from `low` to `last`. One alone is a NumPy scalar.
    pub fn integers<'py>(
        &self,
        low: i128,
        last: i128,
        size: &Any<'py>,
        dtype: &Bound<'py, PyArrayDescr>,
    ) -> Answer<'py> {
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

    fn range<'py, T: Value + Ranged + TryFrom<i128>>(
        &self,
        size: &Any<'py>,
        low: i128,
        last: i128,
    ) -> Answer<'py> {
        let (low, last) = or_decline!(T::try_from(low).ok().zip(T::try_from(last).ok()));
        let values = or_decline!(self.rng.sample(size, None, |rng, out| rng.fill_range(out, low..=last))?);
        if size.is_none() {
            call(&dtype::<T>(size.py()).typeobj(), [&values]).map(Some)
        } else {
            Ok(Some(values))
        }
    }

    /// The same for arrays of ends that fit `int64`. Without `high`, the one array has the upper ends.
    pub fn integer_arrays<'py>(
        &self,
        low: &Any<'py>,
        high: Option<&Any<'py>>,
        has_end: bool,
        size: &Any<'py>,
        wanted: &Bound<'py, PyArrayDescr>,
    ) -> Answer<'py> {
        let (py, bits) = (size.py(), 8 * wanted.itemsize());
        decline_unless!((8..=64).contains(&bits));
        let (least, most) = match wanted.kind() {
            b'i' => (i64::MIN >> (64 - bits), i64::MAX >> (64 - bits)),
            b'u' => (0, i64::MAX >> 63_usize.saturating_sub(bits)),
            b'b' => (0, 1),
            _ => return Ok(None),
        };
        let first = or_decline!(Parameter::<i64>::read(low)?);
        let (lows, highs) = match high {
            Some(high) => (first, or_decline!(Parameter::read(high)?)),
            None => (Parameter::Scalar(0), first),
        };
        let (array, shape) = or_decline!(destination::<i64>(&[lows.shape(), highs.shape()], size, None)?);
        let (lows, mut bounds, beyond) = (lows.values(&shape)?, highs.values(&shape)?, i64::from(!has_end));
        decline_unless!(all_pairs(&lows, &bounds, |low, high| {
            high.checked_sub(beyond).is_some_and(|last| least <= low && low <= last && last <= most)
        }));
        if bounds.len() < lows.len() {
            bounds.try_reserve_exact(lows.len()).map_err(|_| out_of_memory())?;
            bounds.resize(lows.len(), bounds[0]);
        }
        // The whole of `int64` wraps round to a bound of 0, which the sampler refuses.
        update(&mut bounds, &lows, |high, low| high.wrapping_sub(low).wrapping_add(1 - beyond));
        let values = or_decline!(self.rng.sample(size, Some(&array), |rng, out| {
            rng.fill_below_each(unsigned(out), unsigned(&mut bounds))?;
            update(out, &lows, i64::wrapping_add);
            Ok(())
        })?);
        if wanted.is_equiv_to(&dtype::<i64>(py)) {
            return Ok(Some(values));
        }
        call(&values.getattr(intern!(py, "astype"))?, [wanted]).map(Some)
    }
}
