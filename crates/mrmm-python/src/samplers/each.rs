//! The fills for arrays of parameters, with NumPy's rules for those. A slice has one for each value, or one for all.
//!
//! A location or a scale is one more pass over a standard fill. The arithmetic is not fused, and is frozen.

use mrmm_gen::{Error, FillExt, Wide2Rng, internals};

use super::output::require;

type Filled = Result<(), Error>;

/// The largest Poisson mean that NumPy takes: ten deviations below 2^63.
pub const LARGEST_MEAN: f64 = 9.223_372_006_484_771e18;

/// Counts below 2^63 are NumPy's `int64` as they stand.
#[inline]
pub fn unsigned(counts: &mut [i64]) -> &mut [u64] {
    bytemuck::cast_slice_mut(counts)
}

/// It never stops early, so the compiler can vectorise it.
#[inline]
pub fn all<T: Copy>(values: &[T], test: impl Fn(T) -> bool) -> bool {
    values.iter().fold(true, |all, &value| all & test(value))
}

/// Whether every pair of parameters passes the test.
#[inline]
pub fn all_pairs<T: Copy>(first: &[T], second: &[T], test: impl Fn(T, T) -> bool) -> bool {
    match (first, second) {
        (&[first], _) => all(second, |second| test(first, second)),
        (_, &[second]) => all(first, |first| test(first, second)),
        _ => first.iter().zip(second).fold(true, |all, (&first, &second)| all & test(first, second)),
    }
}

/// Changes each value by its parameter.
#[inline]
pub fn update<T: Copy>(out: &mut [T], parameters: &[T], change: impl Fn(T, T) -> T) {
    match *parameters {
        [only] => out.iter_mut().for_each(|value| *value = change(*value, only)),
        _ => {
            out.iter_mut().zip(parameters).for_each(|(value, &parameter)| *value = change(*value, parameter))
        }
    }
}

/// Finite, and zero or more. NumPy refuses a scale of -0.0, which the samplers would take.
#[inline]
fn is_scale(value: f64) -> bool {
    // The top halves are compared, as the oldest vector instructions cannot compare 64 bits.
    ((value.to_bits() >> 32) as u32) < (f64::INFINITY.to_bits() >> 32) as u32
}

#[inline]
pub fn require_scales(scales: &[f64]) -> Filled {
    require(all(scales, is_scale))
}

fn located_and_scaled(
    out: &mut [f64],
    [locations, scales]: [&[f64]; 2],
    standard: impl FnOnce(&mut [f64]) -> Filled,
) -> Filled {
    require(all(locations, |location| is_scale(location.abs())))?;
    require_scales(scales)?;
    standard(out)?;
    update(out, scales, |value, scale| scale * value);
    update(out, locations, |value, location| location + value);
    Ok(())
}

pub fn normal(rng: &mut Wide2Rng, out: &mut [f64], parameters: [&[f64]; 2]) -> Filled {
    located_and_scaled(out, parameters, |out| {
        rng.fill_normal(out);
        Ok(())
    })
}

pub fn gumbel(rng: &mut Wide2Rng, out: &mut [f64], parameters: [&[f64]; 2]) -> Filled {
    located_and_scaled(out, parameters, |out| rng.fill_gumbel(out, 0.0, 1.0))
}

pub fn exponential(rng: &mut Wide2Rng, out: &mut [f64], [means]: [&[f64]; 1]) -> Filled {
    require_scales(means)?;
    rng.fill_exponential(out);
    update(out, means, |value, mean| mean * value);
    Ok(())
}

/// A value is below its upper end, unless the two ends are equal.
pub fn uniform(rng: &mut Wide2Rng, out: &mut [f64], [lows, highs]: [&[f64]; 2]) -> Filled {
    require(all_pairs(lows, highs, |low, high| is_scale(high - low)))?;
    rng.fill_uniform(out);
    for (value, index) in out.iter_mut().zip(0_usize..) {
        let (low, high) = (lows[index.min(lows.len() - 1)], highs[index.min(highs.len() - 1)]);
        let sum = low + (high - low) * *value;
        *value = if sum < high { sum } else { just_below(high, low) };
    }
    Ok(())
}

#[cold]
fn just_below(high: f64, low: f64) -> f64 {
    high.next_down().max(low)
}

pub fn lognormal(rng: &mut Wide2Rng, out: &mut [f64], [means, deviations]: [&[f64]; 2]) -> Filled {
    require_scales(deviations)?;
    internals::fill_lognormal_each(rng, out, means, deviations)
}

pub fn gamma(rng: &mut Wide2Rng, out: &mut [f64], [shapes, scales]: [&[f64]; 2]) -> Filled {
    require_scales(scales)?;
    match *shapes {
        [shape] => rng.fill_gamma(out, shape, 1.0)?,
        _ => rng.fill_gamma_each(out, shapes)?,
    }
    update(out, scales, |value, scale| scale * value);
    Ok(())
}

pub fn chi_squared(rng: &mut Wide2Rng, out: &mut [f64], [degrees]: [&[f64]; 1]) -> Filled {
    internals::fill_chi_squared_each(rng, out, degrees)
}

pub fn noncentral_chi_squared(
    rng: &mut Wide2Rng,
    out: &mut [f64],
    [degrees, noncentralities]: [&[f64]; 2],
) -> Filled {
    require_scales(noncentralities)?;
    internals::fill_noncentral_chi_squared_each(rng, out, degrees, noncentralities)
}

pub fn poisson(rng: &mut Wide2Rng, out: &mut [i64], [means]: [&[f64]; 1]) -> Filled {
    require(all(means, |mean| mean <= LARGEST_MEAN))?;
    rng.fill_poisson_each(unsigned(out), means)
}

/// A count is at most 37 divided by its probability.
pub fn geometric(rng: &mut Wide2Rng, out: &mut [i64], [probabilities]: [&[f64]; 1]) -> Filled {
    require(all(probabilities, |p| p >= 45.0 / LARGEST_MEAN))?;
    rng.fill_geometric_each(unsigned(out), probabilities)
}

/// The bound on the Poisson mean is above both NumPy's and that of the sampler.
pub fn negative_binomial(
    rng: &mut Wide2Rng,
    out: &mut [i64],
    [successes, probabilities]: [&[f64]; 2],
) -> Filled {
    require(all_pairs(successes, probabilities, |n, p| {
        (n + 10.0 * n.sqrt() + 45.0) * (1.0 - p) <= LARGEST_MEAN * p
    }))?;
    rng.fill_negative_binomial_each(unsigned(out), successes, probabilities)
}
