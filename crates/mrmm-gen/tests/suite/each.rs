//! The samplers that take slices of parameters: their plain twins on every backend, and their extremes.

use crate::common::script::{filled, script};
use crate::common::twin::{compare, equal, lengths, magnitudes, within};
use crate::common::{pinned, plain_each as plain, seeded};
use mrmm_gen::{Backend, Error, FillExt, Wide2Rng};
use proptest::prelude::*;

/// Parameters that are spread over the powers of ten.
fn spread(seed: u64, length: usize, powers: std::ops::Range<f64>) -> Vec<f64> {
    let powers = filled(length, |out| Wide2Rng::new(!seed).fill_range(out, powers).unwrap());
    powers.iter().map(|&power| libm::pow(10.0, power)).collect()
}

/// Probabilities that come close to both ends, and reach them.
fn chances(seed: u64, length: usize) -> Vec<f64> {
    let small = spread(seed, length, -4.0..0.0).into_iter().enumerate();
    small.map(|(k, p)| [p, 1.0 - p, p, 1.0 - p, 0.0, p, 1.0, 0.5, p][k % 9]).collect()
}

fn pairs<A: Copy, B: Copy>(a: &[A], b: &[B]) -> Vec<(A, B)> {
    a.iter().copied().zip(b.iter().copied()).collect()
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn gamma_and_beta(seed: u64, length in lengths(), least in -1.3..0.6) {
        let (a, b) = (spread(seed, length, least..3.0), spread(seed ^ 1, length, least..1.0));
        compare(seed, |rng, out| rng.fill_gamma_each(out, &a), |rng| plain::gamma(rng, &a), within(1e-12));
        compare(seed, |rng, out| rng.fill_beta_each(out, &a, &b), |rng| plain::beta(rng, &a, &b), within(1e-12));
    }

    #[test]
    fn those_for_python(seed: u64, length in lengths(), least in -1.0..0.6) {
        let (a, b) = (spread(seed, length, least..2.0), spread(seed ^ 1, length, -2.0..2.5));
        let twin = |rng: &mut _| plain::gamma(rng, &a).iter().map(|g| 2.0 * g).collect();
        let doubled: Vec<f64> = a.iter().map(|shape| 2.0 * shape).collect();
        compare(seed, |rng, out| rng.fill_chi_squared_each(out, &doubled), twin, within(1e-12));
        compare(seed, |rng, out| rng.fill_student_t_each(out, &a), |rng| plain::student_t(rng, &a), within(1e-12));
        let twin = |rng: &mut _| plain::lognormal(rng, &b, &chances(seed, length));
        compare(seed, |rng, out| rng.fill_lognormal_each(out, &b, &chances(seed, length)), twin, within(5e-16));
        let twin = |rng: &mut _| plain::noncentral_chi_squared(rng, &pairs(&a, &b));
        let agree = |found: f64, expected: f64| (found - expected).abs() <= 1e-9 * expected + 1e-290;
        compare(seed, |rng, out| rng.fill_noncentral_chi_squared_each(out, &a, &b), twin, agree);
    }

    #[test]
    fn dirichlet(seed: u64, rows in 0..4_usize, width in prop_oneof![1..9_usize, 100..600_usize], least in -1.3..0.3) {
        for alphas in [spread(seed, width, least..least + 0.7), vec![1.0; width]] {
            let twin = |rng: &mut _| plain::dirichlet(rng, rows, &alphas);
            compare(seed, |rng, out| rng.fill_dirichlet(out, &alphas), twin, within(1e-12));
        }
    }

    #[test]
    fn binomial(seed: u64, length in lengths()) {
        let trials: Vec<u64> = spread(seed ^ 1, length, -0.5..5.5).iter().map(|&n| n as u64).collect();
        let p = chances(seed, length);
        compare(seed, |rng, out| rng.fill_binomial_each(out, &trials, &p), |rng| plain::binomial(rng, &pairs(&trials, &p)), equal);
    }

    /// Where all the means are large, the search hurries through the first counts.
    #[test]
    fn binomials_that_are_alike(seed: u64, length in lengths(), n in 40..256_u64, p in 0.3..0.7) {
        let twin = |rng: &mut _| plain::binomial(rng, &vec![(n, p); length]);
        compare(seed, |rng, out| rng.fill_binomial_each(out, &[n], &[p]), twin, equal);
    }

    #[test]
    fn multinomial(seed: u64, (rows, width) in prop_oneof![(1..500_usize, 1..12_usize), (1..3_usize, 500..5000_usize)]) {
        let trials: Vec<u64> = spread(seed ^ 1, rows, -0.5..4.0).iter().map(|&n| n as u64).collect();
        let mut p = spread(seed, rows * width, -2.0..0.0);
        for row in p.chunks_mut(width) {
            row.iter_mut().skip(2).step_by(5).for_each(|p| *p = 0.0);
            let sum: f64 = row.iter().sum();
            for p in row {
                *p /= sum;
            }
        }
        compare(seed, |rng, out| rng.fill_multinomial(out, width, &trials, &p), |rng| plain::multinomial(rng, &trials, &p), equal);
    }

    #[test]
    fn waiting_times(seed: u64, length in lengths()) {
        let mut p = spread(seed, length, -16.0..0.0);
        p.iter_mut().step_by(7).for_each(|p| *p = 1.0);
        compare(seed, |rng, out| rng.fill_geometric_each(out, &p), |rng| plain::geometric(rng, &p), equal);
        let (n, p) = (spread(seed ^ 1, length, -0.7..2.0), spread(seed, length, -2.0..0.0));
        let twin = |rng: &mut _| plain::negative_binomial(rng, &pairs(&n, &p));
        compare(seed, |rng, out| rng.fill_negative_binomial_each(out, &n, &p), twin, equal);
    }

    #[test]
    fn below(seed: u64, length in lengths(), most in prop_oneof![Just(7.82), Just(19.26), magnitudes(0.0..1.2)]) {
        let bounds: Vec<u64> = spread(seed, length, most - 1.0..most).iter().map(|&bound| bound as u64).collect();
        compare(seed, |rng, out| rng.fill_below_each(out, &bounds), |rng| plain::below(rng, &bounds), equal);
    }
}

#[test]
fn the_values_are_pinned() {
    for backend in Backend::available() {
        assert_eq!(pinned::samples_with_slices(backend), [true; 14], "{backend}");
    }
}

fn drawn<T: Default + Clone>(
    length: usize,
    fill: impl FnOnce(&mut Wide2Rng, &mut [T]) -> Result<(), Error>,
) -> Vec<T> {
    filled(length, |out| fill(&mut Wide2Rng::new(5), out).unwrap())
}

#[test]
fn one_parameter_for_all_is_that_parameter_repeated() {
    for length in [0, 1, 33, 600] {
        let [one, each] = [1, length].map(|count| {
            let (shapes, trials, p) = (vec![0.75; count], vec![500; count], vec![0.25; count]);
            let floats = [
                drawn(length, |rng, out| rng.fill_gamma_each(out, &shapes)),
                drawn(length, |rng, out| rng.fill_beta_each(out, &shapes, &p)),
            ];
            let counts = [
                drawn(length, |rng, out| rng.fill_below_each(out, &trials)),
                drawn(length, |rng, out| rng.fill_poisson_each(out, &shapes)),
                drawn(length, |rng, out| rng.fill_binomial_each(out, &trials, &p)),
                drawn(length, |rng, out| rng.fill_geometric_each(out, &p)),
                drawn(length, |rng, out| rng.fill_negative_binomial_each(out, &shapes, &p)),
                drawn(4 * length, |rng, out| rng.fill_multinomial(out, 4, &trials, &p.repeat(4))),
            ];
            (floats, counts)
        });
        assert_eq!(one, each);
    }
}

#[test]
fn both_widths_get_the_same_values() {
    let narrow = drawn::<f32>(300, |rng, out| rng.fill_beta_each(out, &[0.25], &[3.0]));
    let wide = drawn::<f64>(300, |rng, out| rng.fill_beta_each(out, &[0.25], &[3.0]));
    assert!(narrow.into_iter().eq(wide.into_iter().map(|value| value as f32)));
    let narrow = drawn::<u32>(300, |rng, out| rng.fill_below_each(out, &[u32::MAX]));
    assert!(
        narrow
            .into_iter()
            .map(u64::from)
            .eq(drawn::<u64>(300, |rng, out| rng.fill_below_each(out, &[u32::MAX.into()])))
    );
}

const EXTREMES: [f64; 9] = [5e-324, 1e-310, 1e-300, 1e-20, 1.0 - f64::EPSILON, 1.0, 1e20, 1e300, f64::MAX];

#[test]
fn extreme_shapes_stay_in_their_range() {
    let (a, b): (Vec<f64>, Vec<f64>) = (0..810).map(|k| (EXTREMES[k % 9], EXTREMES[k / 9 % 9])).unzip();
    for (value, shape) in drawn(810, |rng, out| rng.fill_gamma_each(out, &a)).into_iter().zip(&a) {
        assert!(
            value >= 0.0
                && (*shape > 1e-20 || value == 0.0)
                && (*shape < 1e20 || (value / shape - 1.0).abs() < 1e-8)
        );
    }
    for (k, value) in drawn(810, |rng, out| rng.fill_beta_each(out, &a, &b)).into_iter().enumerate() {
        let is_certain = !(1e-9..1e9).contains(&(a[k] / b[k]));
        assert!(
            (0.0..=1.0).contains(&value) && (!is_certain || (value > 0.5) == (a[k] > b[k])),
            "{}, {}",
            a[k],
            b[k]
        );
    }
    assert!(!drawn(810, |rng, out| rng.fill_student_t_each(out, &a)).iter().any(|value| value.is_nan()));
}

/// With tiny alphas, one place of a row takes all, with a chance in proportion to its alpha. The rows are longer than a batch,
/// so a later place must be able to take it from an earlier one.
#[test]
fn extreme_dirichlet_rows_sum_to_one() {
    for (first, second) in EXTREMES.into_iter().flat_map(|first| EXTREMES.map(|second| (first, second))) {
        let alphas = [[first; 300], [second; 300]].concat();
        for row in drawn(1200, |rng, out| rng.fill_dirichlet(out, &alphas)).chunks(600) {
            assert!((row.iter().sum::<f64>() - 1.0).abs() < 1e-13, "{first}, {second}");
        }
    }
    for alpha in [1e-44, 1e-3, 1.0, f32::MAX] {
        for row in drawn(3000, |rng, out| rng.fill_dirichlet(out, &[alpha; 3])).chunks(3) {
            assert!((row.iter().sum::<f32>() - 1.0).abs() < 1e-6, "{alpha}");
        }
    }
    let alphas = [[1e-310; 300], [3e-310; 300]].concat();
    let rows = drawn(600 * 400, |rng, out| rng.fill_dirichlet(out, &alphas));
    let early_winners = rows.chunks(600).filter(|row| row[..300].contains(&1.0)).count();
    assert!(early_winners.abs_diff(100) < 35, "{early_winners}");
}

#[test]
fn degenerate_counts_are_exact() {
    let trials = [0, 0, 7, 7, u64::MAX, u64::MAX, u64::MAX, u64::MAX];
    let counts = drawn::<u64>(8, |rng, out| {
        rng.fill_binomial_each(out, &trials, &[0.3, 1.0, -0.0, 1.0, 0.0, 1.0, 5e-324, 0.5])
    });
    assert!(counts[..7] == [0, 0, 0, 7, 0, u64::MAX, 0] && counts[7].abs_diff(1 << 63) < 1 << 35);
    let row =
        drawn::<u64>(5, |rng, out| rng.fill_multinomial(out, 5, &[u64::MAX], &[0.0, 0.5, 5e-324, -0.0, 0.5]));
    assert_eq!([row[0], row[2], row[3], row[1] + row[4]], [0, 0, 0, u64::MAX]);
    assert_eq!(
        drawn::<u32>(2, |rng, out| rng.fill_negative_binomial_each(out, &[1e300, 5e-324], &[1.0, 0.5])),
        [0, 0]
    );
    // The word 0 gives the longest wait.
    assert_eq!(filled::<u32>(1, |out| script(&[0], 8).fill_geometric_each(out, &[1.0]).unwrap()), [1]);
}

/// A count that went through one float would be a multiple of 16 at these sizes.
#[test]
fn huge_counts_have_random_low_bits() {
    let samples = [
        drawn::<u64>(1600, |rng, out| rng.fill_geometric_each(out, &[3e-18])),
        drawn(1600, |rng, out| rng.fill_negative_binomial_each(out, &[1e17], &[0.5])),
        drawn(1600, |rng, out| rng.fill_binomial_each(out, &[1 << 62], &[0.3])),
    ];
    for (counts, residue) in samples.iter().flat_map(|counts| (0..16).map(move |residue| (counts, residue))) {
        assert!(counts.iter().filter(|&count| count % 16 == residue).count().abs_diff(100) < 45);
    }
}

#[test]
fn a_bad_parameter_anywhere_changes_nothing() {
    let (mut rng, mut floats, mut counts) = (Wide2Rng::new(1), [7.0; 600], [7_u32; 600]);
    let ending = |good: f64, bad: f64| [&[good; 599][..], &[bad]].concat();
    let mut results = Vec::new();
    for bad in [-1.0, f64::NAN, f64::INFINITY] {
        results.extend([
            rng.fill_gamma_each(&mut floats, &ending(1.0, bad)),
            rng.fill_beta_each(&mut floats, &[1.0], &ending(1.0, bad)),
            rng.fill_dirichlet(&mut floats, &ending(1.0, bad)),
            rng.fill_binomial_each(&mut counts, &[5], &ending(0.5, bad)),
            rng.fill_geometric_each(&mut counts, &ending(0.5, bad)),
            rng.fill_negative_binomial_each(&mut counts, &ending(1.0, bad), &[0.5]),
            rng.fill_negative_binomial_each(&mut counts, &[1.0], &ending(0.5, bad)),
            rng.fill_multinomial(&mut counts, 2, &[5], &ending(0.5, bad)),
            rng.fill_noncentral_chi_squared_each(&mut floats, &[2.0], &ending(1.0, bad)),
            rng.fill_lognormal_each(&mut floats, &[2.0], &ending(1.0, bad)),
        ]);
    }
    results.extend([
        rng.fill_gamma_each(&mut floats, &[]),
        rng.fill_gamma_each(&mut floats, &[1.0; 599]),
        rng.fill_gamma_each(&mut floats, &[0.0]),
        rng.fill_dirichlet(&mut floats, &[]),
        rng.fill_dirichlet(&mut floats, &[1.0; 7]),
        rng.fill_below_each(&mut counts, &[[1; 599].as_slice(), &[0]].concat()),
        rng.fill_poisson_each(&mut counts, &[1.0; 2]),
        rng.fill_binomial_each(&mut counts, &[1 << 33], &ending(0.1, 0.5)),
        rng.fill_geometric_each(&mut counts, &ending(0.5, 1e-8)),
        rng.fill_negative_binomial_each(&mut counts, &ending(1.0, 5e9), &[0.5]),
        rng.fill_negative_binomial_each(&mut counts, &[1.0], &ending(0.5, 1e-8)),
        rng.fill_multinomial(&mut counts, 0, &[5], &[]),
        rng.fill_multinomial(&mut counts, 7, &[5], &[1.0 / 7.0; 7]),
        rng.fill_multinomial(&mut counts, 2, &[5, 5], &[0.5; 2]),
        rng.fill_multinomial(&mut counts, 2, &[1 << 32], &[0.5; 2]),
        rng.fill_multinomial(&mut counts, 2, &[5], &ending(0.5, 0.4)),
    ]);
    for (index, result) in results.iter().enumerate() {
        assert!(matches!(result, Err(Error::Parameter { .. })), "{index}: {result:?}");
    }
    assert_eq!((rng, floats, counts), (Wide2Rng::new(1), [7.0; 600], [7; 600]));
}

#[test]
fn a_broken_generator_is_an_error_and_no_hang() {
    assert_eq!(script(&[0], 8).fill_binomial_each(&mut [0_u32; 3], &[9], &[0.5]), Err(Error::Stuck));
    assert_eq!(script(&[0], 8).fill_binomial_each(&mut [0_u32; 3], &[9000], &[0.5]), Err(Error::Stuck));
    assert_eq!(script(&[u64::MAX], 8).fill_geometric_each(&mut [0_u64; 3], &[1e-12]), Err(Error::Stuck));
    assert_eq!(script(&[0, 0xc008 << 48], 8).fill_gamma_each(&mut [0.0; 4], &[1.0]), Err(Error::Stuck));
}
