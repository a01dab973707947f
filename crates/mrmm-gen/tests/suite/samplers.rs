//! The samplers word by word: their formulas, their extremes, their errors, and what they promise about cuts.

use std::f64::consts::{FRAC_PI_2, SQRT_2};
use std::ops::Bound::{Excluded, Unbounded};

use crate::common::script::{Script, filled, script};
use crate::common::{bytes, seeded};
use mrmm_gen::rand_core::Rng;
use mrmm_gen::{Backend, Error, FillExt, Mrmm64, Wide2Rng};
use proptest::prelude::*;

#[test]
fn pinned_samples_on_every_backend() {
    Backend::available()
        .for_each(|backend| assert_eq!(crate::common::pinned::samples(backend), [true; 12], "{backend}"));
}

/// Each law against its formula in `libm`'s functions, from the rounded u that the law uses. That is the
/// defining property of the polynomials; `accuracy.rs` checks the documented errors. The words are random, and also near both ends on every scale.
macro_rules! formulas {
    ($name:ident, $float:ty, bits = $bits:literal, fraction = $fraction:literal, error = $error:literal, $unit:expr) => {
        #[test]
        fn $name() {
            let most = u64::MAX >> (64 - $bits);
            let mut rng = Wide2Rng::new(5);
            let mut words: Vec<u64> =
                (0..60_000).map(|k| (rng.next_u64() & most) >> (k % 3 / 2 * (k / 3 % $bits))).collect();
            words.iter_mut().skip(2).step_by(15).for_each(|word| *word ^= most);
            let ends = [0, 1, most, most - 1, most / 2, most / 2 + 1, (1 << $fraction) - 1];
            words.extend(ends.iter().flat_map(|&a| ends.map(|b| [a, b])).flatten());
            let source = || script(&words, $bits / 8);
            let logarithm = |word: u64| -libm::log($unit(word));
            let uniform = filled::<$float>(words.len(), |out| source().fill_uniform(out));
            let exponential = filled::<$float>(words.len(), |out| source().fill_exponential(out));
            let normal = filled::<$float>(words.len(), |out| source().fill_normal(out));
            for (k, &word) in words.iter().enumerate() {
                assert_eq!(
                    uniform[k],
                    (word >> ($bits - 1 - $fraction)) as $float / (2_u64 << $fraction) as $float
                );
                // `accuracy.rs` has the `f32` words near an end, which are rounded less.
                if $bits == 32 && [word, words[k & !1]].iter().any(|&word| word.min(most - word) < 1 << 12) {
                    continue;
                }
                assert!(
                    (f64::from(exponential[k]) - logarithm(word)).abs() <= $error * logarithm(word),
                    "{word:#x}"
                );
                assert!(exponential[k].is_sign_positive());
                let radius = SQRT_2 * logarithm(words[k & !1]).sqrt();
                let share = (words[k | 1] % (1 << $fraction)) as f64 / (1_u64 << $fraction) as f64;
                let size = radius * libm::sin(FRAC_PI_2 * [1.0 - share, share][k % 2]);
                let expected = if (words[k | 1] >> ($bits - 1 - k % 2)) & 1 == 1 { -size } else { size };
                assert!((f64::from(normal[k]) - expected).abs() <= $error * radius, "{word:#x}");
            }
        }
    };
}

formulas!(formulas_f32, f32, bits = 32, fraction = 23, error = 4e-7, |w| f64::from((w >> 1) as f32 + 0.5)
    / 2_f64.powi(31));
formulas!(formulas_f64, f64, bits = 64, fraction = 52, error = 7e-16, |w| ((w >> 12) as f64 + 0.5)
    / 2_f64.powi(52));

/// The values are 53 ln 2, 32 ln 2, and the roots of 106 ln 2 and 80 ln 2, by mpmath.
#[test]
fn the_extreme_words() {
    let close =
        |found: f64, expected: f64, error: f64| assert!((found / expected - 1.0).abs() < error, "{found}");
    let zeros = || script(&[0], 8);
    let ones = || script(&[u64::MAX], 8);
    close(filled(1, |out| zeros().fill_exponential(out))[0], 36.7368005696771, 7e-16);
    close(filled::<f32>(1, |out| zeros().fill_exponential(out))[0].into(), 22.18070977791825, 4e-7);
    close(filled(1, |out| zeros().fill_normal(out))[0], 8.571674348652905, 7e-16);
    close(filled::<f32>(1, |out| zeros().fill_normal(out))[0].into(), 7.446594822118068, 4e-7);
    assert_eq!(filled::<f64>(1, |out| ones().fill_uniform(out)), [1_f64.next_down()]);
    assert_eq!(filled(1, |out| ones().fill_range(out, 1.0..2.0).unwrap()), [2_f32.next_down()]);
    assert_eq!(filled(1, |out| ones().fill_range(out, 1.0..=2.0).unwrap()), [2_f64]);
    assert_eq!(
        filled(1, |out| zeros().fill_range(out, (Excluded(0.5), Excluded(2.0))).unwrap()),
        [0.5_f64.next_up()]
    );
    assert_eq!(
        filled(1, |out| ones().fill_range(out, -5..1_000_000_000_000).unwrap()),
        [999_999_999_999_i64]
    );
    assert_eq!(filled(1, |out| zeros().fill_range(out, -5..=5).unwrap()), [-5_i8]);
    assert_eq!(filled::<u64>(1, |out| ones().fill_range(out, ..).unwrap()), [u64::MAX]);
    assert_eq!(filled(1, |out| ones().fill_range(out, i32::MIN..=i32::MAX).unwrap()), [i32::MAX]);
    assert_eq!(filled(1, |out| ones().fill_bool(out, 1.0).unwrap()), [true]);
    assert_eq!(filled(1, |out| zeros().fill_bool(out, 0.0).unwrap()), [false]);
    assert!(filled(2, |out| zeros().fill_normal_with(out, 0.0, f32::MAX / 9.1).unwrap())[0].is_finite());
}

/// Of words 0 to 3, a range over three quarters rejects word 1 and gives 0, 1 and 2 for the others.
#[test]
fn rejected_words_are_skipped_and_no_more_are_drawn() {
    for length in [3, 30, 3000] {
        let expected: Vec<u64> = (0..length as u64).map(|k| k % 3).collect();
        let mut source = script(&[0, 1, 1, 2, 1, 3], 4);
        assert_eq!(filled::<u64>(length, |out| source.fill_range(out, 0..3 << 30).unwrap()), expected);
        assert_eq!(source.1, 8 * length);
        let mut source = script(&[0, 1, 1, 2, 1, 3], 8);
        assert_eq!(filled::<u64>(length, |out| source.fill_range(out, 0..3 << 62).unwrap()), expected);
        assert_eq!(source.1, 16 * length);
        assert_eq!(script(&[1], 4).fill_range(&mut vec![0_u32; length], 0..3 << 30), Err(Error::Stuck));
    }
}

#[test]
#[allow(clippy::reversed_empty_ranges)]
fn bad_parameters_change_nothing() {
    let mut rng = Wide2Rng::new(1);
    let mut integers = [7_u8; 3];
    let mut floats = [7_f32; 3];
    for (result, cause) in [
        (rng.fill_range(&mut integers, 5..5), "empty"),
        (rng.fill_range(&mut integers, 6..=5), "empty"),
        (rng.fill_range(&mut integers, ..0), "empty"),
        (rng.fill_range(&mut integers, (Excluded(255), Unbounded)), "empty"),
        (rng.fill_range(&mut integers[..0], 1..0), "empty"),
        (rng.fill_range(&mut floats, 1.0..1.0), "empty"),
        (rng.fill_range(&mut floats, 0.0..), "finite"),
        (rng.fill_range(&mut floats, 0.0..f32::NAN), "finite"),
        (rng.fill_range(&mut floats, f32::MIN..f32::MAX), "width"),
        (rng.fill_normal_with(&mut floats, f32::NAN, 1.0), "mean"),
        (rng.fill_normal_with(&mut floats, 0.0, -1.0), "deviation must be zero or more"),
        (rng.fill_normal_with(&mut floats, 0.0, f32::NAN), "deviation"),
        (rng.fill_normal_with(&mut floats, 0.0, 1e38), "9 deviations"),
        (rng.fill_exponential_with(&mut floats, 0.0), "above zero"),
        (rng.fill_exponential_with(&mut floats, f32::INFINITY), "finite"),
        (rng.fill_exponential_with(&mut floats, 1e-38), "divided by the rate"),
        (rng.fill_bool(&mut [], 1.5), "from 0 to 1"),
        (rng.fill_bool(&mut [true], f64::NAN), "from 0 to 1"),
    ] {
        assert!(result.as_ref().is_err_and(|error| error.to_string().contains(cause)), "{result:?}");
    }
    assert_eq!((rng, integers, floats), (Wide2Rng::new(1), [7; 3], [7.0; 3]));
}

/// One fill on the portable backend must equal two on each backend.
fn check_cut<T: Default + Clone + PartialEq>(
    seed: u64,
    first: usize,
    second: usize,
    fill: fn(&mut Wide2Rng, &mut [T]),
) {
    let mut whole = Wide2Rng::new(seed).with_backend(Backend::portable());
    let expected = filled(first + second, |out| fill(&mut whole, out));
    for backend in Backend::available() {
        let mut rng = Wide2Rng::new(seed).with_backend(backend);
        let found = [first, second].map(|length| filled(length, |out| fill(&mut rng, out))).concat();
        assert!(found == expected && rng == whole, "{backend}");
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_fill_may_be_cut(seed: u64, a in prop_oneof![0..70usize, 0..5000usize], b in 0..70usize) {
        check_cut::<f32>(seed, a, b, |rng, out| rng.fill_uniform(out));
        check_cut::<f64>(seed, a, b, |rng, out| rng.fill_exponential(out));
        check_cut::<f32>(seed, a, b, |rng, out| rng.fill_exponential_with(out, 3.0).unwrap());
        check_cut::<f32>(seed, a & !1, b, |rng, out| rng.fill_normal(out));
        check_cut::<f64>(seed, a & !1, b, |rng, out| rng.fill_normal(out));
        check_cut::<i16>(seed, a, b, |rng, out| rng.fill_range(out, -300..300).unwrap());
        check_cut::<u32>(seed, a, b, |rng, out| rng.fill_range(out, 0..20_000_000).unwrap());
        check_cut::<u64>(seed, a, b, |rng, out| rng.fill_range(out, 0..=1 << 63).unwrap());
        check_cut::<bool>(seed, a, b, |rng, out| rng.fill_bool(out, 0.4).unwrap());
    }
}

#[test]
fn any_generator_will_do() {
    let expected = filled::<f64>(9, |out| Script(bytes(&mut Mrmm64::new(1), 80), 0).fill_normal(out));
    let rng: &mut dyn Rng = &mut Mrmm64::new(1);
    assert_eq!(filled::<f64>(9, |out| rng.fill_normal(out)), expected);
    assert_eq!(bytes(&mut &mut *rng, 8), bytes(&mut Mrmm64::new(1), 88)[80..]);
}
