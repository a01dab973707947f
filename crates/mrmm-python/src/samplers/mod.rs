//! The bulk samplers under NumPy's names.
//!
//! Each method *declines*, by returning `None` with the generator untouched, the arguments that NumPy refuses. The caller then
//! asks NumPy, so the exception is NumPy's own. A lack of memory is never a reason to decline.

// Each module imports only from those above it.
mod output;

mod numbers;

mod broadcast;

mod parameter;

mod law;

mod counts;
mod floats;
mod integers;
mod rows;
mod selection;

use std::sync::Arc;

use law::sample;
use mrmm_gen::FillExt;
use numpy::{PyArray1, PyArrayDescrMethods, PyUntypedArray, PyUntypedArrayMethods};
use output::{Answer, Any, decline_unless, or_decline};
use pyo3::prelude::*;

use crate::arguments::{FloatType, Small, dtype_named, float_type, integer, truth};
use crate::errors::Outcome;
use crate::shared_rng::SharedRng;
use crate::stream::Stream;

/// Runs a fill of floats in the type that `$dtype` names.
macro_rules! in_either_float {
    ($this:ident, $size:ident, $dtype:ident, $out:ident, $fill:expr) => {{
        match or_decline!(float_type($dtype)?) {
            FloatType::Double => $this.0.sample::<f64>($size, $out, $fill),
            FloatType::Single => $this.0.sample::<f32>($size, $out, $fill),
        }
    }};
}

#[pyclass(frozen, module = "mrmm._native")]
pub struct Samplers(Arc<SharedRng>);

#[pymethods]
impl Samplers {
    #[new]
    fn new(stream: &Stream) -> Self {
        Self(Arc::clone(&stream.0))
    }

    fn raw<'py>(&self, size: &Any<'py>) -> Answer<'py> {
        self.0.sample::<u64>(size, None, |rng, out| {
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
        match or_decline!(float_type(dtype_name)?) {
            FloatType::Single => sample::<floats::ShortGamma, _>(&self.0, [shape], size, out),
            FloatType::Double => sample::<floats::StandardGamma, _>(&self.0, [shape], size, out),
        }
    }

    fn standard_cauchy<'py>(&self, size: &Any<'py>) -> Answer<'py> {
        self.0.sample::<f64>(size, None, |rng, out| rng.fill_cauchy(out, 0.0, 1.0))
    }

    fn uniform<'py>(&self, low: &Any<'py>, high: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::Uniform, _>(&self.0, [low, high], size, None)
    }

    fn normal<'py>(&self, loc: &Any<'py>, scale: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::Normal, _>(&self.0, [loc, scale], size, None)
    }

    fn exponential<'py>(&self, scale: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::Exponential, _>(&self.0, [scale], size, None)
    }

    fn lognormal<'py>(&self, mean: &Any<'py>, sigma: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::Lognormal, _>(&self.0, [mean, sigma], size, None)
    }

    fn gumbel<'py>(&self, loc: &Any<'py>, scale: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::Gumbel, _>(&self.0, [loc, scale], size, None)
    }

    fn laplace<'py>(&self, loc: &Any<'py>, scale: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::Laplace, _>(&self.0, [loc, scale], size, None)
    }

    fn logistic<'py>(&self, loc: &Any<'py>, scale: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::Logistic, _>(&self.0, [loc, scale], size, None)
    }

    fn rayleigh<'py>(&self, scale: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::Rayleigh, _>(&self.0, [scale], size, None)
    }

    fn weibull<'py>(&self, a: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::Weibull, _>(&self.0, [a], size, None)
    }

    fn pareto<'py>(&self, a: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::Pareto, _>(&self.0, [a], size, None)
    }

    fn power<'py>(&self, a: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::Power, _>(&self.0, [a], size, None)
    }

    fn triangular<'py>(
        &self,
        left: &Any<'py>,
        mode: &Any<'py>,
        right: &Any<'py>,
        size: &Any<'py>,
    ) -> Answer<'py> {
        sample::<floats::Triangular, _>(&self.0, [left, mode, right], size, None)
    }

    fn wald<'py>(&self, mean: &Any<'py>, scale: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::Wald, _>(&self.0, [mean, scale], size, None)
    }

    fn vonmises<'py>(&self, mu: &Any<'py>, kappa: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::VonMises, _>(&self.0, [mu, kappa], size, None)
    }

    fn gamma<'py>(&self, shape: &Any<'py>, scale: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::Gamma, _>(&self.0, [shape, scale], size, None)
    }

    fn beta<'py>(&self, a: &Any<'py>, b: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::Beta, _>(&self.0, [a, b], size, None)
    }

    fn chisquare<'py>(&self, df: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::ChiSquared, _>(&self.0, [df], size, None)
    }

    fn noncentral_chisquare<'py>(&self, df: &Any<'py>, nonc: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::NoncentralChiSquared, _>(&self.0, [df, nonc], size, None)
    }

    fn standard_t<'py>(&self, df: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::StudentT, _>(&self.0, [df], size, None)
    }

    fn f<'py>(&self, dfnum: &Any<'py>, dfden: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<floats::F, _>(&self.0, [dfnum, dfden], size, None)
    }

    fn noncentral_f<'py>(
        &self,
        dfnum: &Any<'py>,
        dfden: &Any<'py>,
        nonc: &Any<'py>,
        size: &Any<'py>,
    ) -> Answer<'py> {
        sample::<floats::NoncentralF, _>(&self.0, [dfnum, dfden, nonc], size, None)
    }

    fn poisson<'py>(&self, lam: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<counts::Poisson, _>(&self.0, [lam], size, None)
    }

    fn geometric<'py>(&self, p: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<counts::Geometric, _>(&self.0, [p], size, None)
    }

    fn negative_binomial<'py>(&self, n: &Any<'py>, p: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<counts::NegativeBinomial, _>(&self.0, [n, p], size, None)
    }

    fn zipf<'py>(&self, a: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<counts::Zipf, _>(&self.0, [a], size, None)
    }

    fn logseries<'py>(&self, p: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        sample::<counts::LogSeries, _>(&self.0, [p], size, None)
    }

    fn hypergeometric<'py>(
        &self,
        ngood: &Any<'py>,
        nbad: &Any<'py>,
        nsample: &Any<'py>,
        size: &Any<'py>,
    ) -> Answer<'py> {
        sample::<counts::Hypergeometric, _>(&self.0, [ngood, nbad, nsample], size, None)
    }

    fn binomial<'py>(&self, n: &Any<'py>, p: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        counts::binomial(&self.0, n, p, size)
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
            Some((low, high)) => {
                integers::of_scalars(&self.0, low, high.saturating_sub((!has_end).into()), size, &dtype)
            }
            None => integers::of_arrays(&self.0, low, high, has_end, size, &dtype),
        }
    }

    fn dirichlet<'py>(&self, alphas: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        rows::dirichlet(&self.0, alphas, size)
    }

    fn multinomial<'py>(&self, trials: &Any<'py>, probabilities: &Any<'py>, size: &Any<'py>) -> Answer<'py> {
        rows::multinomial(&self.0, trials, probabilities, size)
    }

    fn multivariate_hypergeometric<'py>(
        &self,
        colours: &Any<'py>,
        draws: Small,
        size: &Any<'py>,
    ) -> Answer<'py> {
        rows::multivariate_hypergeometric(&self.0, colours, draws.0, size)
    }

    /// The weights may be `None`.
    fn indices<'py>(
        &self,
        population: &Any<'py>,
        size: &Any<'py>,
        replace: bool,
        weights: &Any<'py>,
    ) -> Answer<'py> {
        selection::indices(&self.0, population, size, replace, weights)
    }

    /// Shuffles a list, a vector of objects, or a short vector of numbers. For anything else, it does nothing and returns false.
    fn shuffle_plain(&self, items: &Any<'_>) -> Outcome<bool> {
        selection::shuffle_plain(&self.0, items)
    }

    /// Shuffles each row of so many items, which have 1, 2, 4, 8 or 16 bytes. If another thread is writing there, it does
    /// nothing and returns false.
    fn shuffle(&self, items: &Bound<'_, PyArray1<u8>>, item_size: usize, row_length: usize) -> Outcome<bool> {
        selection::shuffle_rows(&self.0, items, item_size, row_length)
    }
}
