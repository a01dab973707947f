//! The documented errors of normals and exponentials, against exact arithmetic: fixed-point numbers with 160 bits after
//! the point, and the Taylor series. The reference rounds nothing that the samplers round.

use crate::common::script::{filled, script};
use horner_mrmm::gf_poly::BigUint;
use mrmm_gen::{FillExt, Float, Wide2Rng};

const POINT: usize = 160;

fn ratio(numerator: u64, denominator: u64) -> BigUint {
    (BigUint::from(numerator) << POINT) / denominator
}

fn product(a: &BigUint, b: &BigUint) -> BigUint {
    (a * b) >> POINT
}

/// The sum of the even terms less that of the odd ones, up to the first that is zero.
fn alternating(terms: impl Iterator<Item = BigUint>) -> BigUint {
    let mut sums = [BigUint::ZERO, BigUint::ZERO];
    terms.take_while(|term| term.bits() > 0).enumerate().for_each(|(k, term)| sums[k % 2] += term);
    &sums[0] - &sums[1]
}

/// -ln(1 - x) for x up to 1/2
fn mercator(x: &BigUint) -> BigUint {
    let powers = std::iter::successors(Some(x.clone()), |power| Some(product(power, x)));
    powers.take_while(|power| power.bits() > 0).zip(1_u32..).map(|(power, k)| power / k).sum()
}

/// By Machin's formula.
fn half_pi() -> BigUint {
    let arctangent =
        |n: u32| alternating((0..).map(|k: u32| ratio(1, 1) / BigUint::from(n).pow(2 * k + 1) / (2 * k + 1)));
    arctangent(5) * 8_u8 - arctangent(239) * 2_u8
}

fn sine(x: &BigUint) -> BigUint {
    let terms = (1_u32..).scan(x.clone(), |term, k| {
        let next = product(&product(term, x), x) / (2 * k * (2 * k + 1));
        Some(std::mem::replace(term, next))
    });
    alternating(terms)
}

fn to_float(x: &BigUint) -> f64 {
    x.iter_u64_digits().rev().fold(0.0, |sum, digit| sum * 2_f64.powi(64) + digit as f64)
        / 2_f64.powi(POINT as i32)
}

fn distance(found: f64, exact: &BigUint) -> f64 {
    let bits = found.abs().to_bits();
    let significand = BigUint::from(if bits == 0 { 0 } else { bits % (1 << 52) + (1 << 52) });
    let found: BigUint = significand << POINT << (bits >> 52) >> 1075;
    to_float(&(found.clone().max(exact.clone()) - found.min(exact.clone())))
}

/// Each bound takes the exact value or radius. The words lie near both ends on every scale, and `extra` are added.
fn check<F: Float>(extra: &[u64], exponential: fn(f64) -> f64, normal: fn(f64) -> f64) {
    let size = size_of::<F>();
    let (fraction, kept) = if size == 4 { (23, 31) } else { (52, 52) };
    let most = u64::MAX >> (64 - 8 * size);
    let mut words = vec![0_u64; 6000];
    Wide2Rng::new(5).fill_words(&mut words);
    for (k, word) in words.iter_mut().enumerate() {
        *word = (*word & most) >> (k / 2 % 2 * (k / 8 % (8 * size))) ^ [0, most][k / 4 % 2];
    }
    words.extend(extra.iter().chain(&[0, 0, most, most, most, 0]));
    let exponentials = filled::<F>(words.len(), |out| script(&words, size).fill_exponential(out));
    let normals = filled::<F>(words.len(), |out| script(&words, size).fill_normal(out));
    let (ln_2, half_pi) = (mercator(&ratio(1, 2)), half_pi());
    for (k, pair) in words.chunks(2).enumerate() {
        // u = odd / 2^(kept + 1), which is 2^-halvings times a number from 1/2 to 1.
        let logarithm_of = |bits: u64, kept: usize| {
            let odd = 2 * bits + 1;
            let (power, halvings) = (2 << odd.ilog2(), kept as u32 - odd.ilog2());
            &ln_2 * halvings + mercator(&ratio(power - odd, power))
        };
        let mut logarithm = logarithm_of(pair[0] >> (8 * size - kept), kept);
        let error = distance(exponentials[2 * k].into(), &logarithm);
        assert!(error < exponential(to_float(&logarithm)), "{pair:x?}: {error:e}");
        if size == 4 && pair[0] < 1 << 12 {
            logarithm = logarithm_of(pair[0] << 7 | (pair[1] >> 23 & 0x7f), 39);
        }
        let radius = (logarithm << (POINT + 1)).sqrt();
        let share = pair[1] % (1 << fraction);
        for (side, share) in [(1 << fraction) - share, share].into_iter().enumerate() {
            let exact = product(&radius, &sine(&product(&half_pi, &ratio(share, 1 << fraction))));
            let error = distance(normals[2 * k + side].into(), &exact);
            assert!(error < normal(to_float(&radius)), "{pair:x?}: {error:e}");
        }
    }
}

/// The extra pair gives value 209558 of seed 42, which is off by 2.6% of its small radius.
#[test]
fn single_precision() {
    let mut words = vec![0_u32; 209_560];
    Wide2Rng::new(42).fill_words(&mut words);
    let extra = [words[209_558].into(), words[209_559].into()];
    check::<f32>(&extra, |value| 4e-7 * value + 9e-8, |radius| 5.2e-7 * radius + (9e-8 / radius).min(7e-5));
}

#[test]
#[should_panic(expected = "e-")]
fn a_bound_without_the_rounding_of_u_is_seen_to_be_false() {
    check::<f32>(&[], |value| 4e-7 * value + 9e-8, |radius| 5.2e-7 * radius);
}

#[test]
fn double_precision() {
    check::<f64>(&[], |value| 7e-16 * value, |radius| 1e-15 * radius);
}

/// Seed 1 has a first word this near the end after that many words.
#[test]
fn no_short_exponential_is_zero_and_no_pair_of_normals() {
    let mut rng = Wide2Rng::new(1);
    rng.advance(41_981_677);
    assert!(filled::<f32>(2, |out| rng.fill_normal(out)).iter().all(|&z| z != 0.0));
    let words: Vec<u64> = (0..1 << 12).map(|k| u64::from(u32::MAX) - k).collect();
    let values = filled::<f32>(words.len(), |out| script(&words, 4).fill_exponential_with(out, 0.5).unwrap());
    for (k, &value) in values.iter().enumerate() {
        let exact = -2.0 * libm::log1p(-((k / 2) as f64 + 0.5) / 2_f64.powi(31));
        assert!((f64::from(value) / exact - 1.0).abs() < 1e-7, "{k}");
    }
}
