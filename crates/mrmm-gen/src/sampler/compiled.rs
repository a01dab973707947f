//! Each sampler for both widths of its values, so that a debug build compiles it in this crate. [`source`](super::source) says why.

use super::slices::{Counts, Floats, Reals, either};
use super::source::Source;
use super::waiting::Overflow;
use super::{
    below_each, binomial_each, continuous, dirichlet, discrete, draw, formulas, gamma_each, hypergeometric,
    noncentral, poisson_each, von_mises, waiting,
};
#[cfg(feature = "alloc")]
use super::{choice, distinct};
use crate::error::Error;
use crate::kernel::sample::{Distribution, Exponential, Float, Normal, Scaled, Uniform, Width};

/// For each line, a function of the source, the slice `out` and further arguments. Its body is compiled for both widths.
macro_rules! compiled {
    ($($(#[$attribute:meta])* $name:ident($source:ident, $out:ident: $slice:ident $(, $argument:ident: $type:ty)*)
        $(-> $result:ty)? = $body:expr;)*) => {$(
        $(#[$attribute])*
        #[cfg_attr(debug_assertions, inline(never))]
        #[cfg_attr(not(debug_assertions), inline)]
        pub fn $name($source: &mut Source<'_>, $out: $slice<'_> $(, $argument: $type)*) $(-> $result)? {
            either!($out => $body)
        }
    )*};
}

type Outcome = Result<(), Error>;

compiled! {
    uniform(source, out: Floats) = draw::floats(source, Uniform, 1, out);
    normal(source, out: Floats) = draw::floats(source, Normal, 2, out);
    exponential(source, out: Floats) = draw::floats(source, Exponential, 1, out);
    scaled_normal(source, out: Floats, offset: f64, scale: f64) = draw::floats(source, scaled(Normal, offset, scale), 2, out);
    scaled_exponential(source, out: Floats, scale: f64) = draw::floats(source, scaled(Exponential, 0.0, scale), 1, out);
    lognormal(source, out: Floats, mean: f64, deviation: f64) = continuous::lognormal(source, out, mean, deviation);
    gumbel(source, out: Floats, location: f64, scale: f64) = continuous::gumbel(source, out, location, scale);
    gamma(source, out: Floats, shape: f64, scale: f64) -> Outcome = continuous::gamma(source, out, shape, scale);
    beta(source, out: Floats, a: f64, b: f64) -> Outcome = continuous::beta(source, out, a, b);
    student_t(source, out: Floats, degrees: f64) -> Outcome = continuous::student_t(source, out, degrees);
    poisson(source, out: Counts, mean: f64) -> Outcome = discrete::poisson(source, out, mean);
    binomial(source, out: Counts, trials: u64, p: f64) -> Outcome = discrete::binomial(source, out, trials, p);
    #[cfg(feature = "alloc")]
    distinct(source, out: Counts, population: u64) -> Outcome = distinct::fill(source, out, population);

    gamma_each(source, out: Floats, shapes: Reals<'_>) -> Outcome = gamma_each::gamma(source, out, shapes);
    beta_each(source, out: Floats, a: Reals<'_>, b: Reals<'_>) -> Outcome = gamma_each::beta(source, out, a, b);
    poisson_each(source, out: Counts, means: Reals<'_>) -> Outcome = either!(means => poisson_each::fill(source, out, means));
    binomial_each(source, out: Counts, trials: &[u64], p: &[f64]) -> Outcome = binomial_each::binomial(source, out, trials, p);
    geometric_each(source, out: Counts, p: &[f64], overflow: Overflow) -> Outcome = waiting::geometric(source, out, p, overflow);
    negative_binomial_each(source, out: Counts, successes: &[f64], p: &[f64], overflow: Overflow) -> Outcome =
        waiting::negative_binomial(source, out, successes, p, overflow);
    lognormal_each(source, out: Floats, means: Reals<'_>, deviations: Reals<'_>) -> Outcome = continuous::lognormal_each(source, out, means, deviations);
    chi_squared_each(source, out: Floats, degrees: Reals<'_>) -> Outcome = gamma_each::chi_squared(source, out, degrees);
    student_t_each(source, out: Floats, degrees: Reals<'_>) -> Outcome = gamma_each::student_t(source, out, degrees);
    noncentral_chi_squared_each(source, out: Floats, degrees: Reals<'_>, shifts: Reals<'_>) -> Outcome = noncentral::chi_squared(source, out, degrees, shifts);
    f_each(source, out: Floats, degrees: [Reals<'_>; 2], shifts: Option<Reals<'_>>) -> Outcome = noncentral::f(source, out, degrees, shifts);
    laplace_each(source, out: Floats, locations: Reals<'_>, scales: Reals<'_>) -> Outcome = formulas::laplace(source, out, locations, scales);
    logistic_each(source, out: Floats, locations: Reals<'_>, scales: Reals<'_>) -> Outcome = formulas::logistic(source, out, locations, scales);
    cauchy_each(source, out: Floats, locations: Reals<'_>, scales: Reals<'_>) -> Outcome = formulas::cauchy(source, out, locations, scales);
    rayleigh_each(source, out: Floats, scales: Reals<'_>) -> Outcome = formulas::rayleigh(source, out, scales);
    weibull_each(source, out: Floats, shapes: Reals<'_>) -> Outcome = formulas::weibull(source, out, shapes);
    pareto_each(source, out: Floats, shapes: Reals<'_>) -> Outcome = formulas::pareto(source, out, shapes);
    power_each(source, out: Floats, shapes: Reals<'_>) -> Outcome = formulas::power(source, out, shapes);
    triangular_each(source, out: Floats, points: [Reals<'_>; 3]) -> Outcome = formulas::triangular(source, out, points);
    wald_each(source, out: Floats, means: Reals<'_>, scales: Reals<'_>) -> Outcome = formulas::wald(source, out, means, scales);
    von_mises_each(source, out: Floats, modes: Reals<'_>, concentrations: Reals<'_>) -> Outcome = von_mises::fill(source, out, modes, concentrations);
    hypergeometric_each(source, out: Counts, urns: [&[u64]; 3]) -> Outcome = hypergeometric::fill(source, out, urns);
    multivariate_hypergeometric(source, out: Counts, colours: &[u64], draws: u64) -> Outcome = hypergeometric::rows(source, out, colours, draws);
    #[cfg(feature = "alloc")]
    by_inversion(source, out: Counts, weights: &[f64]) -> Outcome = choice::by_inversion(source, out, weights);
    #[cfg(feature = "alloc")]
    weighted_distinct(source, out: Counts, weights: &[f64]) -> Outcome = choice::distinct(source, out, weights);
    multinomial(source, out: Counts, categories: usize, trials: &[u64], p: &[f64]) -> Outcome =
        binomial_each::multinomial(source, out, categories, trials, p);
}

#[cfg_attr(debug_assertions, inline(never))]
#[cfg_attr(not(debug_assertions), inline)]
pub fn dirichlet(source: &mut Source<'_>, out: Floats<'_>, alphas: Reals<'_>) -> Outcome {
    match (out, alphas) {
        (Width::Narrow(out), Width::Narrow(alphas)) => dirichlet::fill(source, out, alphas),
        (Width::Wide(out), Width::Wide(alphas)) => dirichlet::fill(source, out, alphas),
        _ => unreachable!("the slices come from one type"),
    }
}

#[cfg_attr(debug_assertions, inline(never))]
#[cfg_attr(not(debug_assertions), inline)]
pub fn below_each(source: &mut Source<'_>, out: Counts<'_>, bounds: Width<&[u32], &[u64]>) -> Outcome {
    match (out, bounds) {
        (Width::Narrow(out), Width::Narrow(bounds)) => below_each::fill(source, out, bounds),
        (Width::Wide(out), Width::Wide(bounds)) => below_each::fill(source, out, bounds),
        _ => unreachable!("the slices come from one type"),
    }
}

#[inline]
fn scaled<L: Distribution<F>, F: Float>(distribution: L, offset: f64, scale: f64) -> Scaled<L, F> {
    Scaled {
        distribution,
        scale: F::nearest(scale),
        offset: F::nearest(offset),
        most: F::nearest(f64::INFINITY),
    }
}
