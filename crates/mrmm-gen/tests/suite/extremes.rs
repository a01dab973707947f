//! The samplers for simulations at the ends of their ranges, and on the kinds of input that have broken other libraries.
#![cfg(feature = "alloc")]

use std::fmt::Debug;

use crate::common::script::{filled, script};
use mrmm_gen::rand_core::Rng;
use mrmm_gen::{Error, FillExt, Weights, Wide2Rng};

const LEAST: f64 = 5e-324;
const POSITIVE: [f64; 12] =
    [LEAST, 1e-310, f64::MIN_POSITIVE, 1e-103, 1e-40, 1e-3, 1.0, 2.0, 1e9, 1e40, 1e300, f64::MAX];

type Fill<'a, T> = &'a dyn Fn(&mut dyn Rng, &mut [T]) -> Result<(), Error>;

fn sample<T: Default + Clone>(length: usize, fill: Fill<'_, T>) -> Vec<T> {
    filled(length, |out| fill(&mut Wide2Rng::new(7), out).unwrap())
}

/// Checks that the share of `values` with a property is `expected`, within five deviations.
#[track_caller]
fn share<T: Copy>(values: &[T], property: impl Fn(T) -> bool, expected: f64) {
    let (length, found) =
        (values.len() as f64, values.iter().filter(|&&value| property(value)).count() as f64);
    let deviation = (length * expected * (1.0 - expected)).sqrt();
    assert!((found - length * expected).abs() <= 5.0 * deviation, "{found} of {length}, not {expected}");
}

/// rand_distr's gamma gave NaN before 0.6. NumPy's beta gave NaN or hung for tiny shapes (numpy/numpy#2056, #24203, #24266).
#[test]
fn no_parameter_gives_nan_or_leaves_the_support() {
    for a in POSITIVE {
        assert!(sample(300, &|rng, out| rng.fill_student_t(out, a)).iter().all(|x| !x.is_nan()), "{a}");
        assert!(sample(300, &|rng, out| rng.fill_chi_squared(out, a)).iter().all(|&x| x >= 0.0), "{a}");
        for b in POSITIVE {
            let all = |fill: Fill<'_, f64>, support: std::ops::RangeInclusive<f64>| {
                assert!(sample(300, fill).iter().all(|x| support.contains(x)), "{a}, {b}");
            };
            all(&|rng, out| rng.fill_gamma(out, a, b), 0.0..=f64::INFINITY);
            all(&|rng, out| rng.fill_beta(out, a, b), 0.0..=1.0);
            all(&|rng, out| rng.fill_lognormal(out, -a, b), 0.0..=f64::INFINITY);
            all(&|rng, out| rng.fill_gumbel(out, a, b), f64::NEG_INFINITY..=f64::INFINITY);
        }
    }
}

#[test]
fn tiny_shapes_have_their_limiting_laws() {
    for (a, b) in [(LEAST, 3.0 * LEAST), (4e-308, 3e-308), (1e-41, 1e-40)] {
        let values = sample(20_000, &|rng, out| rng.fill_beta(out, a, b));
        share(&values, |x| x == 1.0, a / (a + b));
        share(&values, |x| x == 0.0, b / (a + b));
    }
    for tiny in [LEAST, 1e-300, 1e-30] {
        share(&sample(1000, &|rng, out| rng.fill_chi_squared(out, tiny)), |x| x == 0.0, 1.0);
        let values = sample(1000, &|rng, out| rng.fill_student_t(out, tiny));
        share(&values, f64::is_infinite, 1.0);
        share(&values, |x| x > 0.0, 0.5);
    }
}

#[test]
fn huge_shapes_have_their_limiting_laws() {
    for huge in [1e20, 1e300, f64::MAX] {
        share(&sample(20_000, &|rng, out| rng.fill_student_t(out, huge)), |x| x > 1.0, 0.158_655);
        share(&sample(100, &|rng, out| rng.fill_beta(out, huge, huge)), |x| (x - 0.5).abs() < 1e-9, 1.0);
        share(
            &sample(100, &|rng, out| rng.fill_gamma(out, huge, 0.5)),
            |x| (x / huge - 0.5).abs() < 1e-9,
            1.0,
        );
    }
}

/// P(X <= x) is x^a / Gamma(1 + a) for a small x. The scale must apply before the value underflows.
#[test]
fn only_what_is_too_small_underflows() {
    for (scale, zeros) in [(1.0, 0.474_945), (1e300, 0.238_036), (1e-300, 0.947_639)] {
        share(&sample(20_000, &|rng, out| rng.fill_gamma(out, 1e-3, scale)), |x| x == 0.0, zeros);
    }
    let exp = |x: f64| sample(1, &|rng, out| rng.fill_lognormal(out, x, 0.0))[0];
    assert_eq!(
        [0.0, -745.1, -745.2, -1e300, 709.8, 1e300].map(exp),
        [1.0, LEAST, 0.0, 0.0, f64::INFINITY, f64::INFINITY]
    );
    assert!((exp(709.78) / libm::exp(709.78) - 1.0).abs() < 5e-16);
}

/// NumPy's Poisson has too large a variance from a mean of 1e14 on (numpy/numpy#31986), and rand_distr's binomial
/// panicked for very many trials (rust-random/rand_distr#21). A count that is computed as a float loses its last bits.
#[test]
fn huge_counts_keep_their_variance_and_their_last_bits() {
    let check = |fill: Fill<'_, u64>, mean: f64, variance: f64| {
        let counts = sample(40_000, fill);
        let score = |count: u64| (i128::from(count) - mean as i128) as f64 / variance.sqrt();
        share(&counts, |count| score(count) > 0.0, 0.5);
        share(&counts, |count| score(count).abs() > 2.0, 0.045_500);
        for residue in 0..4 {
            share(&counts, |count| count % 4 == residue, 0.25);
        }
    };
    for mean in [1e15, 1e17, 1.8e19] {
        check(&|rng, out| rng.fill_poisson(out, mean), mean, mean);
        check(&|rng, out| rng.fill_poisson_each(out, &vec![mean; out.len()]), mean, mean);
    }
    for (trials, p) in [(1 << 53, 0.5), (u64::MAX, 0.5), (u64::MAX, 1e-9), (u64::MAX - 1, 0.999)] {
        check(
            &|rng, out| rng.fill_binomial(out, trials, p),
            trials as f64 * p,
            trials as f64 * p * (1.0 - p),
        );
    }
}

/// rand_distr's Poisson gave -1 for a tiny mean, and its binomial panicked or hung where 1 - p rounds to 1
/// (rust-random/rand#1284, #1325, #1378).
#[test]
fn tiny_means_and_certain_outcomes() {
    for tiny in [0.0, -0.0, LEAST, f64::MIN_POSITIVE, 1e-40] {
        assert_eq!(sample::<u32>(300, &|rng, out| rng.fill_poisson(out, tiny)), [0; 300]);
        assert_eq!(sample::<u32>(300, &|rng, out| rng.fill_poisson_each(out, &[tiny; 300])), [0; 300]);
        for trials in [0, 1, 1 << 31, u64::MAX] {
            assert_eq!(sample::<u32>(300, &|rng, out| rng.fill_binomial(out, trials, tiny)), [0; 300]);
            assert_eq!(sample::<u64>(300, &|rng, out| rng.fill_binomial(out, trials, 1.0)), [trials; 300]);
        }
    }
    assert_eq!(sample::<u32>(9, &|rng, out| rng.fill_binomial(out, 0, 0.5)), [0; 9]);
    let none = (-1_f64).exp();
    share(
        &sample::<u32>(20_000, &|rng, out| rng.fill_binomial(out, 1 << 60, 0.5_f64.powi(60))),
        |k| k == 0,
        none,
    );
    let nearly = 1_f64.next_down();
    share(
        &sample::<u64>(20_000, &|rng, out| rng.fill_binomial(out, 1 << 53, nearly)),
        |k| k == 1 << 53,
        none,
    );
}

/// The Poisson probability of the counts in a range.
fn mass(mean: f64, counts: std::ops::Range<u64>) -> f64 {
    counts.map(|k| libm::exp(k as f64 * libm::log(mean) - mean - libm::lgamma(k as f64 + 1.0))).sum()
}

#[test]
fn inversion_leaves_out_no_tail_above_2_to_the_minus_60() {
    for mean in [1e-9, 0.5, 4.0, 20.0, 45.0, 63.99, 300.0, 511.99, 512.0] {
        let ends = filled::<u64>(256, |out| script(&[0, u64::MAX], 8).fill_poisson(out, mean).unwrap());
        assert!(mass(mean, 0..ends[0]).max(mass(mean, ends[1] + 1..2000)) < 0.5_f64.powi(60), "{mean}");
        if mean < 64.0 {
            // The search rejects about the first 2^24 words, and the next has the largest count.
            let count = |word: u64| {
                let mut rng = script(&[word, 1 << 63], 8);
                let count = filled::<u64>(1, |out| rng.fill_poisson_each(out, &[mean]).unwrap())[0];
                (rng.1 == 8).then_some(count)
            };
            let first = (0..26)
                .rev()
                .fold(1 << 26, |word, bit| word - (count(word - (1 << bit)).map_or(0, |_| 1) << bit));
            let (least, most) = (count(u64::MAX).unwrap(), count(first).unwrap());
            assert!(mass(mean, 0..least).max(mass(mean, most + 1..2000)) < 0.5_f64.powi(60), "{mean}");
        }
    }
}

/// Sums that overflow and weights that are NaN have broken rand's tables (rust-random/rand#1004, #1309).
#[test]
fn weights_of_any_size() {
    let choose =
        |weights: &[f64]| sample(20_000, &|rng, out| rng.fill_weighted(out, &Weights::new(weights)?));
    share(&choose(&[f64::MAX; 3]), |k| k == 2, 1.0 / 3.0);
    share(&choose(&[LEAST, 0.0, 3.0 * LEAST]), |k| k == 2, 0.75);
    share(&choose(&[1e-300, -0.0, 1.0, 0.0, 0.0]), |k| k == 2, 1.0);
    share(&choose(&[7.0]), |k| k == 0, 1.0);
    for bad in [&[][..], &[0.0, -0.0], &[1.0, -LEAST], &[1.0, f64::NAN], &[f64::INFINITY]] {
        assert!(matches!(Weights::new(bad), Err(Error::Parameter { .. })), "{bad:?}");
    }
}

#[test]
fn a_tie_decides_between_a_tiny_weight_and_none() {
    let choose = |weight: f64, words: &[u64]| {
        filled(1, |out| script(words, 8).fill_weighted(out, &Weights::new(&[weight, 1.0]).unwrap()).unwrap())
            [0]
    };
    // Column 0 holds 2^-79 of its own, which is 2^17 of 2^96.
    let tiny = 0.5_f64.powi(80);
    assert_eq!(
        [choose(tiny, &[0, (1 << 17) - 1]), choose(tiny, &[0, 1 << 17]), choose(tiny, &[1, 0])],
        [0, 1, 1]
    );
    assert_eq!(choose(0.0, &[0, 0]), 1);
}

#[track_caller]
fn refused<T: From<u8> + Copy + PartialEq + Debug>(fill: Fill<'_, T>, cause: &str) {
    let (mut rng, mut out) = (Wide2Rng::new(1), [T::from(9); 3]);
    let error = fill(&mut rng, &mut out).unwrap_err();
    assert!(matches!(error, Error::Parameter { .. }) && error.to_string().contains(cause), "{error}");
    assert_eq!((rng, out), (Wide2Rng::new(1), [T::from(9); 3]));
}

/// NaN within an array has given NumPy negative counts (numpy/numpy#14268), and an infinite mean hung rand_distr.
#[test]
fn a_bad_parameter_changes_nothing() {
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, -LEAST, 0.0, -0.0] {
        refused(&|rng, out| rng.fill_gamma(out, bad, 1.0), "shape");
        refused(&|rng, out| rng.fill_gamma(out, 1.0, bad), "scale");
        refused(&|rng, out| rng.fill_beta(out, bad, 1.0), "shape a");
        refused(&|rng, out| rng.fill_beta(out, 1.0, bad), "shape b");
        refused(&|rng, out| rng.fill_chi_squared(out, bad), "degrees");
        refused(&|rng, out| rng.fill_student_t(out, bad as f32), "degrees");
        refused(&|rng, out| rng.fill_gumbel(out, 0.0, bad), "scale");
        if bad != 0.0 {
            refused(&|rng, out| rng.fill_lognormal(out, 0.0, bad), "deviation");
            refused::<u64>(&|rng, out| rng.fill_poisson(out, bad), "mean");
            refused::<u64>(&|rng, out| rng.fill_poisson_each(out, &[1.0, 2.0, bad]), "mean");
            refused::<u64>(&|rng, out| rng.fill_binomial(out, 5, bad), "probability");
        }
        if !bad.is_finite() {
            refused(&|rng, out| rng.fill_lognormal(out, bad, 1.0), "mean");
            refused(&|rng, out| rng.fill_gumbel(out, bad, 1.0), "location");
        }
    }
    refused::<u32>(&|rng, out| rng.fill_binomial(out, 5, 1_f64.next_up()), "probability");
    refused::<u32>(&|rng, out| rng.fill_poisson_each(out, &[1.0; 4]), "number of means");
    refused::<u32>(&|rng, out| rng.fill_distinct(out, 2), "population");
}

/// Counts have overflowed in silence in NumPy (numpy/numpy#1494), and a huge mean hung rand_distr (rust-random/rand#1312).
/// The chance of an overflow is 2^-64 at 9.08 deviations.
#[test]
fn a_count_that_could_overflow_is_refused() {
    let top = f64::from(u32::MAX);
    let (near, safe) = (top - 9.1 * 65536.0, top - 9.6 * 65536.0);
    for mean in [near, top, 1e306] {
        refused::<u32>(&|rng, out| rng.fill_poisson(out, mean), "type");
        refused::<u32>(&|rng, out| rng.fill_poisson_each(out, &[0.0, 1.0, mean]), "type");
    }
    refused::<u64>(&|rng, out| rng.fill_poisson(out, u64::MAX as f64 - 3.9e10), "type");
    refused::<u32>(&|rng, out| rng.fill_binomial(out, 1 << 32, 1.0), "type");
    refused::<u32>(&|rng, out| rng.fill_binomial(out, 1 << 53, near / 2_f64.powi(53)), "type");
    refused::<u32>(&|rng, out| rng.fill_distinct(out, (1 << 32) + 1), "type");
    share(&sample::<u32>(999, &|rng, out| rng.fill_poisson(out, safe)), |k| f64::from(k) > safe, 0.5);
    share(&sample::<u32>(999, &|rng, out| rng.fill_binomial(out, 1 << 32, 0.75)), |k| k > 3 << 30, 0.5);
    assert_eq!(sample::<u32>(1, &|rng, out| rng.fill_binomial(out, u32::MAX.into(), 1.0)), [u32::MAX]);
    share(&sample::<u32>(999, &|rng, out| rng.fill_distinct(out, 1 << 32)), |k| k >> 31 == 1, 0.5);
    share(&sample::<u64>(999, &|rng, out| rng.fill_distinct(out, u64::MAX)), |k| k >> 63 == 1, 0.5);
}

#[test]
fn a_broken_generator_is_stuck_or_gives_values_in_the_support() {
    // Each of these words, repeated, makes both normals of a pair about -6.
    let far = [0, 0xc008_0000_0000_0000];
    let floats: [Fill<'_, f64>; 4] = [
        &|rng, out| rng.fill_gamma(out, 0.5, 1.0),
        &|rng, out| rng.fill_chi_squared(out, 2.0),
        &|rng, out| rng.fill_beta(out, 1.0, 0.5),
        &|rng, out| rng.fill_student_t(out, 3.0),
    ];
    let counts: [(Fill<'_, u32>, u64); 5] = [
        (&|rng, out| rng.fill_poisson(out, 1e6), 0),
        (&|rng, out| rng.fill_binomial(out, 1 << 20, 0.7), u64::MAX),
        (&|rng, out| rng.fill_poisson_each(out, &vec![3.0; out.len()]), 0),
        (&|rng, out| rng.fill_poisson_each(out, &vec![300.0; out.len()]), u64::MAX),
        (&|rng, out| rng.fill_distinct(out, 1 << 30), 5),
    ];
    for length in [3, 1000] {
        for fill in floats {
            assert_eq!(fill(&mut script(&far, 8), &mut vec![0.0; length]), Err(Error::Stuck));
            for word in [0, u64::MAX, 1 << 63, 0x5555_5555_5555_5555] {
                let mut out = vec![0.0; length];
                assert!(matches!(fill(&mut script(&[word], 8), &mut out), Ok(()) | Err(Error::Stuck)));
                assert!(out.iter().all(|x| !x.is_nan()));
            }
        }
        for (fill, word) in counts {
            assert_eq!(fill(&mut script(&[word], 8), &mut vec![0; length]), Err(Error::Stuck));
        }
    }
    let mut values = [0, 1, 2];
    assert_eq!(script(&[0x5555_5555], 4).shuffle_slice(&mut values), Err(Error::Stuck));
    assert_eq!(values, [0, 1, 2]);
}
