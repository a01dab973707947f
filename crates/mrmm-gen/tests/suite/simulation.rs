//! The samplers for simulations, from the lognormal to the shuffle, against their plain twins on every backend.

use crate::common::plain::{self, Law};
use crate::common::script::{filled, script};
use crate::common::twin::{compare, equal, lengths, magnitudes, within};
use crate::common::{bytes, seeded};
use mrmm_gen::{Backend, FillExt, Wide2Rng};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn lognormal(seed: u64, length in lengths(), mean in -600.0..600.0, deviation in 0.0..20.0) {
        let twin = |rng: &mut _| plain::lognormal(rng, length, mean, deviation);
        compare(seed, |rng, out| rng.fill_lognormal(out, mean, deviation), twin, within(5e-16));
    }

    #[test]
    fn gumbel(seed: u64, length in lengths(), location in -1.0..1.0, scale in 0.1..2.0) {
        let twin = |rng: &mut _| plain::gumbel(rng, length, location, scale);
        compare(seed, |rng, out| rng.fill_gumbel(out, location, scale), twin, |a, b| (a - b).abs() < 1e-14);
    }

    #[test]
    fn gamma_and_chi_squared(seed: u64, length in lengths(), shape in magnitudes(-1.3..3.0), scale in magnitudes(-9.0..9.0)) {
        let twin = |rng: &mut _| plain::gamma(rng, length, shape, scale);
        compare(seed, |rng, out| rng.fill_gamma(out, shape, scale), twin, within(1e-12));
        let twin = |rng: &mut _| plain::gamma(rng, length, shape, 2.0);
        compare(seed, |rng, out| rng.fill_chi_squared(out, 2.0 * shape), twin, within(1e-12));
    }

    #[test]
    fn beta(seed: u64, length in lengths(), a in magnitudes(-1.3..2.0), b in magnitudes(-1.3..2.0)) {
        compare(seed, |rng, out| rng.fill_beta(out, a, b), |rng| plain::beta(rng, length, a, b), within(1e-12));
    }

    #[test]
    fn student_t(seed: u64, length in lengths(), degrees in magnitudes(-1.0..2.0)) {
        let twin = |rng: &mut _| plain::student_t(rng, length, degrees);
        compare(seed, |rng, out| rng.fill_student_t(out, degrees), twin, within(1e-12));
    }

    #[test]
    fn poisson(seed: u64, length in lengths(), mean in magnitudes(-1.0..5.0)) {
        compare(seed, |rng, out| rng.fill_poisson(out, mean), |rng| Law::Poisson(mean).fill(rng, length), equal);
    }

    #[test]
    fn poisson_each(seed: u64, length in lengths(), most in magnitudes(0.5..3.0)) {
        let means = filled(length, |out| Wide2Rng::new(!seed).fill_range(out, 0.0..most).unwrap());
        compare(seed, |rng, out| rng.fill_poisson_each(out, &means), |rng| plain::poisson_each(rng, &means), equal);
    }

    #[test]
    fn binomial(seed: u64, length in lengths(), trials in magnitudes(0.0..6.0), p in 0.0..1.0_f64) {
        let trials = trials as u64;
        let twin = |rng: &mut _| {
            let rarer = Law::Binomial(trials as f64, p.min(1.0 - p)).fill(rng, length);
            rarer.iter().map(|&count| if p > 0.5 { trials - count } else { count }).collect()
        };
        compare(seed, |rng, out| rng.fill_binomial(out, trials, p), twin, equal);
    }

    #[test]
    fn shuffle(seed: u64, length in lengths()) {
        let fast = |rng: &mut Wide2Rng, out: &mut [u64]| {
            out.copy_from_slice(&(0..length as u64).collect::<Vec<_>>());
            rng.shuffle_slice(out)
        };
        compare(seed, fast, |rng| plain::shuffle(rng, length, length), equal);
    }

    #[cfg(feature = "alloc")]
    #[test]
    fn distinct(seed: u64, length in lengths(), times in prop_oneof![magnitudes(0.0..3.0), magnitudes(3.0..17.0)]) {
        let population = (length as f64 * times) as u64;
        let twin = |rng: &mut _| plain::distinct(rng, length, population);
        compare(seed, |rng, out| rng.fill_distinct(out, population), twin, equal);
    }

    #[test]
    fn a_narrow_type_gets_the_wide_one_s_values(seed: u64, length in lengths(), shape in 0.01..3.0_f32) {
        let rng = Wide2Rng::new(seed);
        let wide = filled(length, |out| rng.clone().fill_gamma(out, f64::from(shape), 1.0).unwrap());
        let narrow = filled(length, |out| rng.clone().fill_gamma(out, shape, 1.0).unwrap());
        assert_eq!(narrow, wide.iter().map(|&x| x as f32).collect::<Vec<_>>());
        let means: Vec<f64> = narrow.iter().map(|&mean| mean.into()).collect();
        let wide = filled::<u64>(length, |out| rng.clone().fill_poisson_each(out, &means).unwrap());
        let narrow = filled::<u32>(length, |out| rng.clone().fill_poisson_each(out, &narrow).unwrap());
        assert!(narrow.into_iter().map(u64::from).eq(wide));
    }

    #[test]
    fn lognormal_and_gumbel_fills_can_be_cut(seed: u64, length in lengths(), cut in 1..300_usize) {
        let fill = |cut: usize| {
            let mut rng = Wide2Rng::new(seed);
            filled(2 * length, |out| {
                let (first, second) = out.split_at_mut(length);
                for piece in first.chunks_mut(2 * cut) {
                    rng.fill_lognormal(piece, 0.0, 1.0).unwrap();
                }
                for piece in second.chunks_mut(cut) {
                    rng.fill_gumbel(piece, 0.0, 1.0).unwrap();
                }
            })
        };
        assert_eq!(fill(cut), fill(1000));
    }
}

/// The population is just large enough for the hash set. A dozen values repeat, some behind a newer one in their bucket.
#[cfg(feature = "alloc")]
#[test]
fn a_hash_set_finds_every_repeat() {
    let twin = |rng: &mut _| plain::distinct(rng, 4000, 520_000);
    compare(1, |rng, out| rng.fill_distinct(out, 520_000), twin, equal);
}

/// Random words would reach the closer look once in millions of swaps. These come within the bound of 2^32 on both
/// sides of the limit.
#[test]
fn a_shuffle_rejects_exactly_the_surplus_words() {
    for length in 2..200_u64 {
        let mut words: Vec<u64> =
            bytes(&mut Wide2Rng::new(length), 1000).into_iter().map(u64::from).collect();
        for (word, bound) in words.iter_mut().zip((2..=length).rev()) {
            *word = (((*word % bound + 1) << 32) - 1) / bound;
        }
        let (mut ours, mut twin) = (script(&words, 4), script(&words, 4));
        let mut values: Vec<u64> = (0..length).collect();
        ours.shuffle_slice(&mut values).unwrap();
        assert_eq!(values, plain::shuffle(&mut twin, length as usize, length as usize));
        assert_eq!(ours.1, twin.1);
        assert!(length < 20 || ours.1 > 4 * length as usize, "no word was rejected");
    }
}

/// Above 2^26 places, an index takes 8 bytes.
#[test]
fn slow_a_long_shuffle_takes_long_words() {
    let mut values = vec![0_u8; (1 << 26) + 2];
    (values[3 << 24], values[1 << 24]) = (1, 2);
    let mut words = vec![u64::from(u32::MAX); 1 << 12];
    // Three quarters of 2^26 + 2 less a little, and a quarter of 2^26 + 1. All ones then leave each value in its place.
    words[..4].copy_from_slice(&[0, 0xbfff_ffc0, 0, 0x4000_0000]);
    let mut rng = script(&words, 4);
    rng.shuffle_slice(&mut values).unwrap();
    assert_eq!(values[1 << 26..], [2, 1]);
}

#[test]
fn the_values_are_pinned() {
    for backend in Backend::available() {
        assert_eq!(crate::common::pinned::simulation_samples(backend), [true; 17], "{backend}");
        #[cfg(feature = "alloc")]
        assert_eq!(crate::common::pinned_alloc::samples(backend), [true; 4], "{backend}");
    }
}
