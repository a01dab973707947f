//! The bulk samplers under NumPy's names.
//!
//! Each method *declines*, by returning `None` with the generator untouched, whatever is not plainly a case of ours: a
//! value that the sampler refuses, or an `out` that is not a plain buffer. The caller
//! then asks NumPy, so the answer or the exception is NumPy's own. A lack of memory is never a reason to decline, since
//! NumPy's sampler would give other values.

// Each module imports only from those above it.
mod output;

mod broadcast;
mod each;

mod dispatch;
mod rows;
mod selection;

use std::sync::Arc;

use dispatch::Dispatch;
use mrmm_gen::{FillExt, Wide2Rng, internals};
use numpy::{PyArray1, PyArrayDescrMethods, PyUntypedArray, PyUntypedArrayMethods};
use output::{Answer, Any, decline_unless, or_decline, require};
use pyo3::prelude::*;

use crate::arguments::{FloatType, dtype_named, float_type, integer, real, truth};
use crate::errors::Outcome;
use crate::stream::Stream;

/// Runs a fill of floats in the type that `$dtype` names.
macro_rules! in_either_float {
    ($this:ident, $size:ident, $dtype:ident, $out:ident, $fill:expr) => {{
        match or_decline!(float_type($dtype)?) {
            FloatType::Double => $this.0.rng.sample::<f64>($size, $out, $fill),
            FloatType::Single => $this.0.rng.sample::<f32>($size, $out, $fill),
        }
    }};
}

#[pyclass(frozen, module = "mrmm._native")]
pub struct Samplers(Dispatch);

#[pymethods]
impl Samplers {
    #[new]
    fn new(stream: &Stream) -> Self {
        Self(Dispatch { rng: Arc::clone(&stream.0) })
    }

    fn raw<'py>(&self, size: &Any<'py>) -> Answer<'py> {
        self.0.rng.sample::<u64>(size, None, |rng, out| {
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
        dtype_name: &Any<'py>,
        out: Option<&Any<'py>>,
    ) -> Answer<'py> {
        // For this distribution alone, NumPy refuses Fortran's order.
        decline_unless!(
            out.is_none_or(|out| out.cast::<PyUntypedArray>().is_ok_and(|out| out.is_c_contiguous()))
        );
        if let Some(shape) = real(shape)? {
            return in_either_float!(self, size, dtype_name, out, |rng, out| rng
                .fill_gamma(out, shape as _, 1.0));
        }
        match or_decline!(float_type(dtype_name)?) {
            FloatType::Single => self.0.arrays([shape], size, out, |rng, out: &mut [f32], [shapes]| {
                rng.fill_gamma_each(out, shapes)
            }),
            FloatType::Double => self.0.arrays([shape], size, out, |rng, out: &mut [f64], [shapes]| {
                rng.fill_gamma_each(out, shapes)
            }),
        }
    }

    fn uniform<'py>(&self, low: &Any<'py>, high: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.0.draw([low, high], size, |rng, out, [low, high]| rng.fill_range(out, low..high), each::uniform)
    }

    fn normal<'py>(&self, mean: &Any<'py>, deviation: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let fixed = |rng: &mut _, out: &mut _, [mean, deviation]: [f64; 2]| {
            each::require_scales(&[deviation])?;
            Wide2Rng::fill_normal_with(rng, out, mean, deviation)
        };
        self.0.draw([mean, deviation], size, fixed, each::normal)
    }

    fn exponential<'py>(&self, mean: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.0.draw(
            [mean],
            size,
            |rng, out, [mean]| rng.fill_exponential_with(out, 1.0 / mean),
            each::exponential,
        )
    }

    fn lognormal<'py>(&self, mean: &Any<'py>, deviation: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let fixed = |rng: &mut _, out: &mut _, [mean, deviation]: [f64; 2]| {
            each::require_scales(&[deviation])?;
            Wide2Rng::fill_lognormal(rng, out, mean, deviation)
        };
        self.0.draw([mean, deviation], size, fixed, each::lognormal)
    }

    fn gumbel<'py>(&self, location: &Any<'py>, scale: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.0.draw(
            [location, scale],
            size,
            |rng, out, [location, scale]| rng.fill_gumbel(out, location, scale),
            each::gumbel,
        )
    }

    fn gamma<'py>(&self, shape: &Any<'py>, scale: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.0.draw(
            [shape, scale],
            size,
            |rng, out, [shape, scale]| rng.fill_gamma(out, shape, scale),
            each::gamma,
        )
    }

    fn beta<'py>(&self, a: &Any<'py>, b: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.0.draw(
            [a, b],
            size,
            |rng, out, [a, b]| rng.fill_beta(out, a, b),
            |rng, out, [a, b]| rng.fill_beta_each(out, a, b),
        )
    }

    fn chisquare<'py>(&self, degrees: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.0.draw(
            [degrees],
            size,
            |rng, out, [degrees]| rng.fill_chi_squared(out, degrees),
            each::chi_squared,
        )
    }

    fn standard_t<'py>(&self, degrees: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.0.draw(
            [degrees],
            size,
            |rng, out, [degrees]| rng.fill_student_t(out, degrees),
            |rng, out, [degrees]| internals::fill_student_t_each(rng, out, degrees),
        )
    }

    fn noncentral_chisquare<'py>(
        &self,
        degrees: &Any<'py>,
        noncentrality: &Any<'py>,
        size: &Any<'py>,
    ) -> Answer<'py> {
        self.0.draw_with_slices([degrees, noncentrality], size, each::noncentral_chi_squared)
    }

    fn geometric<'py>(&self, probability: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        self.0.draw_with_slices([probability], size, each::geometric)
    }

    fn negative_binomial<'py>(
        &self,
        successes: &Any<'py>,
        probability: &Any<'py>,
        size: &Any<'py>,
    ) -> Answer<'py> {
        self.0.draw_with_slices([successes, probability], size, each::negative_binomial)
    }

    fn poisson<'py>(&self, mean: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let Some(mean) = real(mean)? else {
            return broadcast::sample(&self.0.rng, [mean], size, None, each::poisson);
        };
        self.0.rng.sample(size, None, |rng, out| {
            require(mean <= each::LARGEST_MEAN)?;
            rng.fill_poisson(each::unsigned(out), mean)
        })
    }

    fn binomial<'py>(&self, trials: &Any<'py>, probability: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let Some((trials, probability)) = integer(trials)?.zip(real(probability)?) else {
            return self.0.binomial_arrays(trials, probability, size);
        };
        decline_unless!((0..=i64::MAX.into()).contains(&trials));
        self.0
            .rng
            .sample(size, None, |rng, out| rng.fill_binomial(each::unsigned(out), trials as u64, probability))
    }

    fn integers<'py>(
        &self,
        low: &Any<'py>,
        high: Option<&Any<'py>>,
        size: &Any<'py>,
        dtype: &Any<'py>,
        endpoint: &Any<'py>,
    ) -> Answer<'py> {
        let (dtype, has_end) = (or_decline!(dtype_named(dtype)?), or_decline!(truth(endpoint)?));
        decline_unless!(dtype.is_native_byteorder().unwrap_or(true));
        let ends = match high {
            Some(high) => integer(low)?.zip(integer(high)?),
            None => Some(0).zip(integer(low)?),
        };
        match ends {
            Some((low, high)) => self.0.integers(low, high.saturating_sub((!has_end).into()), size, &dtype),
            None => self.0.integer_arrays(low, high, has_end, size, &dtype),
        }
    }

    fn dirichlet<'py>(&self, alphas: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        rows::dirichlet(&self.0.rng, alphas, size)
    }

    fn multinomial<'py>(&self, trials: &Any<'py>, probabilities: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        rows::multinomial(&self.0.rng, trials, probabilities, size)
    }

    /// Indices with replacement. The weights may be `None`.
    fn indices<'py>(&self, population: &Any<'py>, size: &Any<'py>, weights: &Any<'py>) -> Answer<'py> {
        selection::indices(&self.0.rng, population, size, weights)
    }

    /// Indices by the alias method, for weights that NumPy has checked.
    fn weighted<'py>(&self, weights: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let weights = or_decline!(broadcast::Parameter::<f64>::read(weights)?);
        selection::by_alias(&self.0.rng, &weights.values(weights.shape())?, size)
    }

    fn distinct<'py>(&self, population: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        let population = or_decline!(selection::population(population)?);
        self.0.rng.sample(size, None, |rng, out| rng.fill_distinct(each::unsigned(out), population))
    }

    /// Shuffles a list, or a short vector of numbers. For anything else, it does nothing and returns false.
    fn shuffle_plain(&self, items: &Any<'_>) -> Outcome<bool> {
        selection::shuffle_plain(&self.0.rng, items)
    }

    /// Shuffles each row of so many items, which have 1, 2, 4, 8 or 16 bytes. If another thread is writing there, it does
    /// nothing and returns false.
    fn shuffle(&self, items: &Bound<'_, PyArray1<u8>>, item_size: usize, row_length: usize) -> Outcome<bool> {
        selection::shuffle_rows(&self.0.rng, items, item_size, row_length)
    }
}
