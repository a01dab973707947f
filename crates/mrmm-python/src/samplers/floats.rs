//! NumPy's distributions of floats, in terms of the library's fills.
//!
//! A location or a scale of the simplest ones is one more pass over a standard fill, which treats NaN and infinity as NumPy's
//! own arithmetic does.

use mrmm_gen::{FillExt, Wide2Rng};

use super::broadcast::{Column, at, in_pieces, update};
use super::law::Degenerate::{self, From, Is};
use super::law::{Filled, Law, any, law, not_negative, positive, with_degenerate};

const NAN: f64 = f64::NAN;
const INFINITY: f64 = f64::INFINITY;

/// The value of the first case that holds.
#[inline]
fn first<const N: usize, const K: usize>(cases: [(bool, f64); N]) -> Option<Degenerate<f64, K>> {
    cases.into_iter().find(|case| case.0).map(|case| Is(case.1))
}

#[inline]
fn locate(out: &mut [f64], [locations, scales]: [&[f64]; 2]) -> Filled {
    update(out, scales, |value, scale| scale * value);
    update(out, locations, |value, location| location + value);
    Ok(())
}

fn located(location: f64, scale: f64) -> Option<Degenerate<f64, 2>> {
    (!location.is_finite() || !scale.is_finite())
        .then_some(From([0.0, 1.0], |[location, scale], value| location + scale * value))
}

/// A value is below its upper end, unless the two ends are equal.
fn uniform(rng: &mut Wide2Rng, out: &mut [f64], [lows, highs]: [&[f64]; 2]) -> Filled {
    #[cold]
    fn just_below(high: f64, low: f64) -> f64 {
        high.next_down().max(low)
    }
    rng.fill_uniform(out);
    for (index, value) in out.iter_mut().enumerate() {
        let (low, high) = (at(lows, index), at(highs, index));
        let sum = low + (high - low) * *value;
        *value = if sum < high { sum } else { just_below(high, low) };
    }
    Ok(())
}

law!(Uniform[2] -> f64: [any, any],
    together: |[low, high]| not_negative(high - low) & (high - low <= f64::MAX),
    fixed: |rng, out, [low, high]| rng.fill_range(out, low..high),
    pieces: uniform);

law!(Normal[2] -> f64: [any, not_negative],
fixed: |rng, out, [mean, deviation]| rng.fill_normal_with(out, mean, deviation),
pieces: |rng, out, parameters| {
    rng.fill_normal(out);
    locate(out, parameters)
});

law!(Exponential[1] -> f64: [not_negative],
fixed: |rng, out, [mean]| rng.fill_exponential_with(out, 1.0 / mean),
pieces: |rng, out, [means]| {
    rng.fill_exponential(out);
    update(out, means, |value, mean| mean * value);
    Ok(())
});

law!(Gumbel[2] -> f64: [any, not_negative],
    fixed: |rng, out, [location, scale]| rng.fill_gumbel(out, location, scale),
    pieces: |rng, out, parameters| rng.fill_gumbel(out, 0.0, 1.0).and_then(|()| locate(out, parameters)));

// The logarithm is infinite or NaN, so its exponential needs only the sign of the normal value.
law!(Lognormal[2] -> f64: [any, not_negative],
fixed: |rng, out, [mean, deviation]| rng.fill_lognormal(out, mean, deviation),
each: fill_lognormal_each(mean = 0.0, deviation = 1.0),
unless: (!mean.is_finite() || !deviation.is_finite()).then_some(From([0.0, 1.0], |[mean, deviation], value| {
    let logarithm: f64 = mean + deviation * 1_f64.copysign(value - 1.0);
    if logarithm < 0.0 { 0.0 } else { logarithm }
})));

law!(Laplace[2] -> f64: [any, not_negative],
    each: fill_laplace_each(location = 0.0, scale = 1.0), unless: located(location, scale));

law!(Logistic[2] -> f64: [any, not_negative],
    each: fill_logistic_each(location = 0.0, scale = 1.0), unless: located(location, scale));

law!(Rayleigh[1] -> f64: [not_negative],
    each: fill_rayleigh_each(scale = 1.0), unless: first([(!scale.is_finite(), scale)]));

law!(Weibull[1] -> f64: [not_negative],
    each: fill_weibull_each(a = 1.0), unless: first([(a.is_nan(), NAN), (a == 0.0, 0.0), (a == INFINITY, 1.0)]));

law!(Pareto[1] -> f64: [positive],
    each: fill_pareto_each(a = 1.0), unless: first([(a.is_nan(), NAN), (a == INFINITY, 0.0)]));

law!(Power[1] -> f64: [positive],
    each: fill_power_each(a = 1.0), unless: first([(a.is_nan(), NAN), (a == INFINITY, 1.0)]));

law!(Triangular[3] -> f64: [any, any, any],
    const NEUTRAL: Option<f64> = Some(NAN),
together: |[left, mode, right]| !((left > mode) | (mode > right) | (left == right)),
each: fill_triangular_each(left = 0.0, mode = 0.5, right = 1.0),
unless: first([(![left, mode, right].into_iter().all(f64::is_finite), right - ((right - mode) * (right - left)).sqrt())]).or_else(|| {
    (right - left == INFINITY).then_some(From([left / 2.0, mode / 2.0, right / 2.0], |_, half| 2.0 * half))
}));

law!(Wald[2] -> f64: [positive, positive],
    each: fill_wald_each(mean = 1.0, scale = 1.0),
    unless: first([(!mean.is_finite() || scale.is_nan(), NAN), (scale == INFINITY, mean)]));

law!(VonMises[2] -> f64: [any, not_negative],
each: fill_von_mises_each(mode = 0.0, kappa = 1.0),
unless: match (mode.is_finite(), kappa) {
    (false, 0.0) => Some(From([0.0, 0.0], |_, angle| angle)),
    (true, INFINITY) if mode.abs() <= std::f64::consts::PI => Some(Is(mode)),
    (true, INFINITY) => Some(From([mode, f64::MAX], |_, angle| angle)),
    (is_finite, _) => first([(!is_finite || kappa.is_nan(), NAN)]),
});

law!(Beta[2] -> f64: [positive, positive],
    fixed: |rng, out, [a, b]| rng.fill_beta(out, a, b),
    each: fill_beta_each(a = 1.0, b = 1.0), unless: first([(!a.is_finite() || b.is_nan(), NAN), (b == INFINITY, 0.0)]));

law!(ChiSquared[1] -> f64: [positive],
    fixed: |rng, out, [degrees]| rng.fill_chi_squared(out, degrees),
    each: fill_chi_squared_each(degrees = 2.0), unless: first([(!degrees.is_finite(), degrees)]));

law!(NoncentralChiSquared[2] -> f64: [positive, not_negative],
    each: fill_noncentral_chi_squared_each(degrees = 3.0, shift = 0.0),
    unless: first([(!degrees.is_finite() || !shift.is_finite(), degrees + shift)]));

law!(StudentT[1] -> f64: [positive],
    fixed: |rng, out, [degrees]| rng.fill_student_t(out, degrees),
    each: fill_student_t_each(degrees = 2.0), unless: first([(!degrees.is_finite(), NAN)]));

law!(F[2] -> f64: [positive, positive],
    each: fill_f_each(above = 2.0, below = 2.0), unless: first([(!above.is_finite() || !below.is_finite(), NAN)]));

law!(NoncentralF[3] -> f64: [positive, positive, not_negative],
    each: fill_noncentral_f_each(above = 3.0, below = 2.0, shift = 0.0),
    unless: first([(!above.is_finite() || !below.is_finite(), NAN), (!shift.is_finite(), shift)]));

/// A shape of 0, infinity or NaN is its own gamma value.
fn standard_gammas(rng: &mut Wide2Rng, out: &mut [f64], [shapes]: [&[f64]; 1]) -> Filled {
    let case = |[shape]: [f64; 1]| first([(shape == 0.0 || !shape.is_finite(), shape)]);
    with_degenerate(out, [shapes], [1.0], case, |out, [shapes]| rng.fill_gamma_each(out, shapes))
}

law!(StandardGamma[1] -> f64: [not_negative],
    fixed: |rng, out, [shape]| rng.fill_gamma(out, shape, 1.0),
    pieces: standard_gammas);

// These are the `f64` values, rounded. The library's `f32` fill takes a shape of that type.
law!(ShortGamma[1] -> f32: [not_negative],
    fixed: |rng, out, [shape]| match shape as f32 {
        short if f64::from(short) == shape => rng.fill_gamma(out, short, 1.0),
        _ => rounded(out, |values| rng.fill_gamma(values, shape, 1.0)),
    },
    pieces: |rng, out, shapes| rounded(out, |values| standard_gammas(rng, values, shapes)));

fn rounded(out: &mut [f32], fill: impl FnOnce(&mut [f64]) -> Filled) -> Filled {
    let mut values = Vec::new();
    values.try_reserve_exact(out.len()).map_err(|_| mrmm_gen::Error::OutOfMemory)?;
    values.resize(out.len(), 0.0);
    fill(&mut values)?;
    out.iter_mut().zip(values).for_each(|(place, value)| *place = value as f32);
    Ok(())
}

pub struct Gamma;

impl Law<2> for Gamma {
    type Parameter = f64;
    type Value = f64;

    #[inline(always)]
    fn takes(_: usize, value: f64) -> bool {
        not_negative(value)
    }

    #[inline]
    fn fixed(rng: &mut Wide2Rng, out: &mut [f64], [shape, scale]: [f64; 2]) -> Option<Filled> {
        Some(rng.fill_gamma(out, shape, scale))
    }

    /// One shape has a faster fill, which cannot be cut into pieces.
    fn fill(rng: &mut Wide2Rng, out: &mut [f64], columns: &mut [Column<'_, f64>; 2]) -> Filled {
        let only = columns[0].only().filter(|&shape| shape > 0.0 && shape.is_finite());
        only.map_or(Ok(()), |shape| rng.fill_gamma(out, shape, 1.0))?;
        in_pieces(out, columns, |out, parameters @ [shapes, _]| {
            if only.is_none() {
                standard_gammas(rng, out, [shapes])?;
            }
            let case = |[shape, scale]: [f64; 2]| {
                let is_regular = shape > 0.0 && shape.is_finite() && scale.is_finite();
                // The sum keeps a value that has underflowed from making NaN of an infinite scale.
                (!is_regular).then_some(From([1.0, 1.0], |[shape, scale], value| {
                    scale * (value + if scale == INFINITY { shape } else { 0.0 })
                }))
            };
            with_degenerate(out, parameters, [1.0; 2], case, |out, [shapes, scales]| {
                rng.scale_gamma_each(out, shapes, scales)
            })
        })
    }
}
