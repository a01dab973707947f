//! The distributions that are one formula, and the rare ones: against their plain twins, and at extreme parameters.

use libm::{expm1, log, pow, sqrt};
use mrmm_gen::{Backend, Error, FillExt, Wide2Rng};
use proptest::prelude::*;

use crate::common::plain::uniforms;
use crate::common::plain_rare::{self as plain, by_word, signed};
use crate::common::script::{filled, script};
use crate::common::twin::{compare, equal, lengths, within};
use crate::common::{pinned, seeded};

type Fill<'a, T> = &'a dyn Fn(&mut Wide2Rng, &mut [T]) -> Result<(), Error>;

/// Parameters that are spread over these powers of ten.
fn spread(seed: u64, length: usize, low: f64, high: f64) -> Vec<f64> {
    uniforms(&mut Wide2Rng::new(!seed), length).iter().map(|u| pow(10.0, low + (high - low) * u)).collect()
}

fn near(found: f64, expected: f64) -> bool {
    (found - expected).abs() <= 1e-12 * expected.abs().max(1.0)
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn formulas_of_one_word(seed: u64, length in lengths()) {
        let a = spread(seed, length, -1.0, 2.0);
        compare(seed, |rng, out| rng.fill_laplace_each(out, &[0.0], &a), |rng| by_word(rng, &a, |u, word, a| signed(word, -a * log(u))), within(1e-15));
        compare(seed, |rng, out| rng.fill_logistic_each(out, &[3.0], &a), |rng| by_word(rng, &a, |u, _, a| 3.0 + a * log(u / (1.0 - u))), near);
        compare(seed, |rng, out| rng.fill_cauchy_each(out, &[0.0], &a), |rng| by_word(rng, &a, |u, word, a| a * plain::cauchy(u, word)), within(2e-15));
        compare(seed, |rng, out| rng.fill_rayleigh_each(out, &a), |rng| by_word(rng, &a, |u, _, a| a * sqrt(-2.0 * log(u))), within(1e-15));
        compare(seed, |rng, out| rng.fill_weibull_each(out, &a), |rng| by_word(rng, &a, |u, _, a| pow(-log(u), 1.0 / a)), within(1e-13));
        compare(seed, |rng, out| rng.fill_power_each(out, &a), |rng| by_word(rng, &a, |u, _, a| pow(u, 1.0 / a)), within(1e-13));
        compare(seed, |rng, out| rng.fill_triangular_each(out, &[-1.0], &a, &[100.0]), |rng| by_word(rng, &a, |u, _, &a| plain::triangular(u, [-1.0, a, 100.0])), near);
        let a = spread(seed, length, -1.0, 30.0);
        compare(seed, |rng, out| rng.fill_pareto_each(out, &a), |rng| by_word(rng, &a, |u, _, a| expm1(-log(u) / a)), within(1e-13));
    }

    #[test]
    fn wald_and_f(seed: u64, length in lengths(), least in -0.7..1.0) {
        let [a, b, c] = [0, 1, 2].map(|k| spread(seed ^ k, length, least, 3.0));
        let pairs: Vec<(f64, f64)> = a.iter().copied().zip(b.iter().copied()).collect();
        compare(seed, |rng, out| rng.fill_wald_each(out, &a, &b), |rng| plain::wald(rng, &pairs), within(1e-13));
        let triples = |a: &[f64]| (0..length).map(|k| [a[k], b[k], c[k]]).collect::<Vec<[f64; 3]>>();
        compare(seed, |rng, out| rng.fill_f_each(out, &a, &b), |rng| plain::f(rng, &triples(&a), true), within(1e-11));
        let a: Vec<f64> = a.iter().map(|a| a + 1.0).collect();
        compare(seed, |rng, out| rng.fill_noncentral_f_each(out, &a, &b, &c), |rng| plain::f(rng, &triples(&a), false), within(1e-11));
    }

    #[test]
    fn angles_and_counts(seed: u64, length in lengths(), mode in -20.0..20.0) {
        let k = spread(seed, length, -3.0, 5.0);
        compare(seed, |rng, out| rng.fill_von_mises_each(out, &[mode], &k), |rng| plain::von_mises(rng, mode, &k), near);
        let a = spread(seed, length, 0.35, 1.5);
        compare(seed, |rng, out| rng.fill_zipf_each(out, &a), |rng| plain::zipf(rng, &a), equal);
        let p: Vec<f64> = spread(seed, length, -7.0, 0.0).iter().map(|rest| 1.0 - rest).collect();
        compare(seed, |rng, out| rng.fill_log_series_each(out, &p), |rng| plain::log_series(rng, &p), equal);
    }

    /// Small urns make their draws together, and large ones alone.
    #[test]
    fn urns(seed: u64, length in lengths(), digits in 1.0..6.0, is_small: bool) {
        let [least, most] = if is_small { [0.9, 1.5] } else { [-0.5, digits] };
        let [good, bad] = [0, 1].map(|k| spread(seed ^ k, length, least, most).iter().map(|&count| count as u64).collect::<Vec<u64>>());
        let shares = spread(seed ^ 2, length, if is_small { -0.6 } else { -1.5 }, 0.0);
        let draws: Vec<u64> = (0..length).map(|k| (shares[k] * (good[k] + bad[k]) as f64) as u64).collect();
        let urns: Vec<[u64; 3]> = (0..length).map(|k| [good[k], bad[k], draws[k]]).collect();
        compare(seed, |rng, out| rng.fill_hypergeometric_each(out, &good, &bad, &draws), |rng| plain::hypergeometric(rng, &urns), equal);
        let colours: Vec<u64> = spread(seed, 4, least, most).iter().map(|&count| count as u64).collect();
        let draws = seed % (colours.iter().sum::<u64>() + 1);
        let twin = |rng: &mut _| plain::multivariate_hypergeometric(rng, &colours, draws, length);
        compare(seed, |rng, out| rng.fill_multivariate_hypergeometric(out, &colours, draws), twin, equal);
    }

    #[cfg(feature = "alloc")]
    #[test]
    fn weighted_choices(seed: u64, members in 1..3000_usize, share in 0.0..1.0) {
        let weights: Vec<f64> = spread(seed, members, -3.0, 3.0).iter().map(|&weight| if weight < 0.01 { 0.0 } else { weight }).chain([1.0]).collect();
        let count = 1 + (share * share * (weights.iter().filter(|&&weight| weight > 0.0).count() - 1) as f64) as usize;
        let distinct = |rng: &mut _| {
            let times = by_word(rng, &weights, |u, _, weight| -log(u) / weight);
            let mut order: Vec<u64> = (0..=members as u64).collect();
            order.sort_by(|&a, &b| times[a as usize].total_cmp(&times[b as usize]));
            order[..count].to_vec()
        };
        compare(seed, |rng, out| rng.fill_weighted_distinct(out, &weights), distinct, equal);
        let index = |u: f64| {
            let mut left = u * weights.iter().sum::<f64>();
            weights.iter().take_while(|&weight| { left -= weight; left >= 0.0 }).count() as u64
        };
        compare(seed, |rng, out| rng.fill_weighted_by_inversion(out, &weights), |rng| uniforms(rng, count.min(50)).into_iter().map(index).collect(), equal);
    }
}

#[test]
fn pinned_values_on_every_backend() {
    for backend in Backend::available() {
        assert_eq!(pinned::formulas(backend), [true; 16], "{backend}");
    }
}

const EXTREMES: [f64; 9] = [5e-324, 1e-300, 1e-100, 1e-3, 1.0, 3.0, 1e100, 1e300, f64::MAX];

#[test]
fn extreme_parameters_give_values_of_the_support() {
    let check = |name: &str, least: f64, most: f64, fill: Fill<'_, f64>| {
        let values = filled(300, |out| fill(&mut Wide2Rng::new(1), out).unwrap());
        assert!(values.iter().all(|value| (least..=most).contains(value)), "{name}: {values:?}");
    };
    let infinity = f64::INFINITY;
    for a in EXTREMES {
        check("weibull", 0.0, infinity, &|rng, out| rng.fill_weibull(out, a));
        check("pareto", 0.0, infinity, &|rng, out| rng.fill_pareto(out, a));
        check("power", 0.0, 1.0, &|rng, out| rng.fill_power(out, a));
        check("rayleigh", 0.0, infinity, &|rng, out| rng.fill_rayleigh(out, a));
        check("triangular", 0.0, a, &|rng, out| rng.fill_triangular(out, 0.0, a / 2.0, a));
        assert!(
            filled(300, |out| Wide2Rng::new(1).fill_zipf(out, 1_f64.next_up() + a).unwrap())
                .iter()
                .all(|k| (1..1 << 63).contains(k))
        );
        for b in EXTREMES {
            let name = &format!("{a:e}, {b:e}");
            check(name, -infinity, infinity, &|rng, out| rng.fill_laplace(out, -a, b));
            check(name, -infinity, infinity, &|rng, out| rng.fill_logistic(out, -a, b));
            check(name, -infinity, infinity, &|rng, out| rng.fill_cauchy(out, -a, b));
            check(name, 0.0, infinity, &|rng, out| rng.fill_wald(out, a, b));
            check(name, -std::f64::consts::PI, std::f64::consts::PI, &|rng, out| {
                rng.fill_von_mises(out, a, b)
            });
            check(name, 0.0, infinity, &|rng, out| rng.fill_noncentral_chi_squared(out, a, b));
            check(name, 0.0, infinity, &|rng, out| rng.fill_f(out, a, b));
            for c in EXTREMES {
                check(&format!("{name}, {c:e}"), 0.0, infinity, &|rng, out| {
                    rng.fill_noncentral_f(out, a, b, c)
                });
            }
        }
    }
    check("a huge noncentrality", 0.999_999e20, 1.000_001e20, &|rng, out| {
        rng.fill_noncentral_chi_squared(out, 0.5, 1e20)
    });
}

/// The tails are 2^-53, so the values are 53 ln 2, cot(2^-55 pi), and exp(53 ln 2 / 10^20) - 1, by mpmath.
#[test]
fn the_extreme_words_lose_no_digits() {
    let close = within(2e-15);
    assert!(close(
        filled(1, |out| script(&[1], 8).fill_laplace(out, 0.0, 1.0).unwrap())[0],
        -36.7368005696771
    ));
    assert!(close(
        filled(1, |out| script(&[2], 8).fill_cauchy(out, 0.0, 1.0).unwrap())[0],
        1.1468322278445318e16
    ));
    assert!(close(filled(1, |out| script(&[0], 8).fill_pareto(out, 1e20).unwrap())[0], 3.67368005696771e-19));
}

#[test]
fn huge_counts_are_odd_half_of_the_time_unless_they_saturate() {
    let check = |least: u64, fill: Fill<'_, u64>| {
        let mut counts = filled(40_000, |out| fill(&mut Wide2Rng::new(1), out).unwrap());
        counts.retain(|count| (least..u64::MAX).contains(count));
        let odd = counts.iter().filter(|&count| count % 2 == 1).count() as f64;
        assert!(
            counts.len() > 500 && (2.0 * odd - counts.len() as f64).abs() < 4.0 * sqrt(counts.len() as f64)
        );
    };
    check(1 << 55, &|rng, out| rng.fill_zipf(out, 1.001));
    check(1 << 45, &|rng, out| rng.fill_log_series(out, 1_f64.next_down()));
    check(1 << 55, &|rng, out| rng.fill_saturating_geometric_each(out, &[1e-20]));
    check(1 << 55, &|rng, out| rng.fill_saturating_negative_binomial_each(out, &[1.0], &[1e-19]));
    check(0, &|rng, out| rng.fill_hypergeometric(out, 1 << 51, 1 << 51, 1 << 50));
    assert_eq!(
        filled::<u32>(9, |out| Wide2Rng::new(1).fill_saturating_geometric_each(out, &[5e-324]).unwrap()),
        [u32::MAX; 9]
    );
}

/// By mpmath, 23.8% of these values lie below the least float.
#[test]
fn a_scale_rescues_gamma_values_that_underflowed() {
    let (mut rng, mut values) = (Wide2Rng::new(1), vec![0.0; 100_000]);
    rng.fill_gamma_each(&mut values, &[1e-3]).unwrap();
    rng.scale_gamma_each(&mut values, &[1e-3], &[1e300]).unwrap();
    assert!(values.iter().filter(|&&value| value == 0.0).count().abs_diff(23_800) < 500);
}

#[test]
fn bad_parameters_change_nothing() {
    let (mut rng, mut floats, mut counts) = (Wide2Rng::new(1), [7.0; 3], [7_u64; 3]);
    for bad in [-1.0, f64::NAN, f64::INFINITY] {
        let last = &[0.5, 0.5, bad];
        let results = [
            rng.fill_laplace_each(&mut floats, &[0.0], last),
            rng.fill_logistic_each(&mut floats, &[0.0], last),
            rng.fill_cauchy_each(&mut floats, &[0.0], last),
            rng.fill_rayleigh_each(&mut floats, last),
            rng.fill_weibull_each(&mut floats, last),
            rng.fill_pareto_each(&mut floats, last),
            rng.fill_power_each(&mut floats, last),
            rng.fill_triangular_each(&mut floats, &[0.0], last, &[1.0]),
            rng.fill_wald_each(&mut floats, &[1.0], last),
            rng.fill_von_mises_each(&mut floats, &[0.0], last),
            rng.fill_f_each(&mut floats, &[1.0], last),
            rng.fill_noncentral_f_each(&mut floats, &[1.0], &[1.0], last),
            rng.scale_gamma_each(&mut floats, &[1.0], last),
            rng.fill_zipf(&mut counts, bad),
            rng.fill_log_series_each(&mut counts, last),
            rng.fill_weibull_each(&mut floats, &[1.0; 2]),
            rng.fill_hypergeometric(&mut counts, 2, 2, 5),
            rng.fill_hypergeometric(&mut counts, u64::MAX, 2, 5),
            rng.fill_multivariate_hypergeometric(&mut counts, &[2, 2], 1),
        ];
        assert!(results.iter().all(|result| matches!(result, Err(Error::Parameter { .. }))), "{results:?}");
    }
    assert_eq!((rng, floats, counts), (Wide2Rng::new(1), [7.0; 3], [7; 3]));
}

#[test]
fn samples_are_the_fills_of_a_fork_however_they_are_read() {
    let gamma = |rng: &mut Wide2Rng, out: &mut [f64]| rng.fill_gamma(out, 2.5, 0.3);
    let (mut rng, mut parent) = (Wide2Rng::new(1), Wide2Rng::new(1));
    assert!(rng.samples(|rng, out: &mut [f64]| rng.fill_gamma(out, -1.0, 1.0)).is_err());
    let (mut samples, mut fork) = (rng.samples(gamma).unwrap(), parent.fork());
    let expected: Vec<f64> = (0..9).flat_map(|_| filled(256, |out| gamma(&mut fork, out).unwrap())).collect();
    let mut found = Vec::new();
    for length in [0, 255, 254, 700, 1, 3] {
        found.push(samples.draw());
        found.extend(filled(length, |out| samples.fill(out)));
        found.extend(samples.next());
    }
    assert!(expected.starts_with(&found) && rng == parent);
}

#[test]
#[should_panic(expected = "after the first had succeeded")]
fn a_later_error_of_samples_is_a_panic() {
    let mut outcomes = [Ok(()), Err(Error::Stuck)].into_iter();
    Wide2Rng::new(1).samples(|_, _: &mut [u8]| outcomes.next().unwrap()).unwrap().nth(256);
}
