//! The samplers' distributions, against quantiles from scipy's `ppf`.

use mrmm_gen::{FillExt, Wide2Rng};

const COUNT: usize = 1 << 20;

const LEVELS: [f64; 19] = [
    1e-05, 0.0001, 0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999, 0.9999,
    0.99999,
];
const NORMAL: [f64; 19] = [
    -4.26489079392,
    -3.71901648546,
    -3.09023230617,
    -2.32634787404,
    -1.64485362695,
    -1.28155156554,
    -0.841621233573,
    -0.524400512708,
    -0.253347103136,
    0.0,
    0.253347103136,
    0.524400512708,
    0.841621233573,
    1.28155156554,
    1.64485362695,
    2.32634787404,
    3.09023230617,
    3.71901648546,
    4.26489079392,
];
#[allow(clippy::approx_constant)]
const EXPONENTIAL: [f64; 19] = [
    1.00000500003e-05,
    0.000100005000333,
    0.00100050033358,
    0.0100503358535,
    0.0512932943876,
    0.105360515658,
    0.223143551314,
    0.356674943939,
    0.510825623766,
    0.69314718056,
    0.916290731874,
    1.20397280433,
    1.60943791243,
    2.30258509299,
    2.99573227355,
    4.60517018599,
    6.90775527898,
    9.21034037198,
    11.512925465,
];

/// What chi-squared exceeds once in 10^5 times, by scipy, for 2, 19 and 63 degrees of freedom.
const LIMITS: [f64; 3] = [23.0, 57.4, 122.7];

fn chi_squared(cells: impl Iterator<Item = usize>, shares: &[f64]) -> f64 {
    let mut counts = vec![0.0; shares.len()];
    cells.for_each(|cell| counts[cell] += 1.0);
    let total: f64 = counts.iter().sum();
    counts.iter().zip(shares).map(|(count, share)| (count - total * share).powi(2) / (total * share)).sum()
}

fn draw<F: Default + Clone + Into<f64>>(fill: impl FnOnce(&mut Wide2Rng, &mut [F])) -> Vec<f64> {
    let mut values = vec![F::default(); COUNT];
    fill(&mut Wide2Rng::new(1), &mut values);
    values.into_iter().map(Into::into).collect()
}

/// Tests the distribution function, tails included, and the independence of values that are neighbours, in the same
/// lane of a vector, or a round of the generator apart.
fn check(values: &[f64], quantiles: [f64; 19]) {
    let shares: Vec<f64> = (0..20)
        .map(|k| LEVELS.get(k).unwrap_or(&1.0) - k.checked_sub(1).map_or(0.0, |k| LEVELS[k]))
        .collect();
    let cells: Vec<u8> = values.iter().map(|&x| quantiles.partition_point(|&q| q < x) as u8).collect();
    assert!(chi_squared(cells.iter().map(|&cell| cell.into()), &shares) < LIMITS[1]);
    // The 20 cells as 8, with the levels 0.01, 0.1, 0.3, 0.5, 0.7, 0.9 and 0.99 between them.
    let coarse = |cell: u8| usize::from(cell.clamp(2, 16) / 2 - 1);
    let mut margin = [0.0; 8];
    (0..20).for_each(|cell| margin[coarse(cell)] += shares[usize::from(cell)]);
    let joint: Vec<f64> = margin.iter().flat_map(|a| margin.map(|b| a * b)).collect();
    for (start, lag) in [(0, 1), (1, 1), (0, 2), (0, 4), (0, 8), (0, 16), (0, 32)] {
        let pairs = cells[start..].chunks_exact(2 * lag).flat_map(|run| run.iter().zip(&run[lag..]));
        assert!(
            chi_squared(pairs.map(|(&a, &b)| 8 * coarse(a) + coarse(b)), &joint) < LIMITS[2],
            "lag {lag}"
        );
    }
}

#[test]
fn uniform() {
    check(&draw::<f32>(|rng, out| rng.fill_uniform(out)), LEVELS);
    check(&draw::<f64>(|rng, out| rng.fill_uniform(out)), LEVELS);
    check(&draw(|rng, out| rng.fill_range(out, -3.0..=5.0).unwrap()), LEVELS.map(|p| 8.0 * p - 3.0));
    check(&draw(|rng, out| rng.fill_range(out, 0..3_000_000_000_u32).unwrap()), LEVELS.map(|p| 3e9 * p));
}

#[test]
fn normal() {
    check(&draw::<f32>(|rng, out| rng.fill_normal(out)), NORMAL);
    check(&draw::<f64>(|rng, out| rng.fill_normal(out)), NORMAL);
    check(&draw(|rng, out| rng.fill_normal_with(out, -7.0_f32, 3.0).unwrap()), NORMAL.map(|z| 3.0 * z - 7.0));
}

#[test]
fn exponential() {
    check(&draw::<f32>(|rng, out| rng.fill_exponential(out)), EXPONENTIAL);
    check(&draw::<f64>(|rng, out| rng.fill_exponential(out)), EXPONENTIAL);
    check(&draw(|rng, out| rng.fill_exponential_with(out, 5.0).unwrap()), EXPONENTIAL.map(|x| x / 5.0));
}

/// Without rejection, a product would favour one residue modulo 3, and a remainder the first third.
#[test]
fn a_range_over_three_quarters_of_the_type_has_no_bias() {
    macro_rules! three_quarters {
        ($($type:ty),*) => {$(
            let third = 1_i128 << (<$type>::BITS - 2);
            let mut values = vec![0; 1 << 16];
            Wide2Rng::new(2).fill_range(&mut values, ..(<$type>::MIN as i128 + 3 * third) as $type).unwrap();
            let offsets = values.iter().map(|&value| value as i128 - <$type>::MIN as i128);
            assert!(chi_squared(offsets.clone().map(|k| (k % 3) as usize), &[1.0 / 3.0; 3]) < LIMITS[0]);
            assert!(chi_squared(offsets.map(|k| (k / third) as usize), &[1.0 / 3.0; 3]) < LIMITS[0]);
        )*};
    }
    three_quarters!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);
}

#[test]
fn booleans() {
    let mut values = vec![false; 1 << 17];
    Wide2Rng::new(3).fill_bool(&mut values, 0.3).unwrap();
    let trues = values.chunks(2).map(|pair| usize::from(pair[0]) + usize::from(pair[1]));
    assert!(chi_squared(trues, &[0.49, 0.42, 0.09]) < LIMITS[0]);
}
