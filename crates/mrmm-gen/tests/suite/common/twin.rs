//! Comparing a sampler with its plain twin.

use mrmm_gen::{Backend, Error, Wide2Rng};
use proptest::prelude::*;

use super::script::filled;

/// Checks that each backend gives the same values as the twin, by `agree`, and leaves the generator where it does.
pub fn compare<T: Copy + Default + PartialEq + std::fmt::Debug>(
    seed: u64,
    fast: impl Fn(&mut Wide2Rng, &mut [T]) -> Result<(), Error>,
    twin: impl FnOnce(&mut Wide2Rng) -> Vec<T>,
    agree: impl Fn(T, T) -> bool,
) {
    let mut after = Wide2Rng::new(seed);
    let expected = twin(&mut after);
    let results = Backend::available().map(|backend| {
        let mut rng = Wide2Rng::new(seed).with_backend(backend);
        let values = filled(expected.len(), |out| fast(&mut rng, out).unwrap());
        assert_eq!(rng, after, "{backend}");
        values
    });
    let results: Vec<_> = results.collect();
    assert!(results.iter().all(|values| *values == results[0]));
    for (index, (&found, &expected)) in results[0].iter().zip(&expected).enumerate() {
        assert!(agree(found, expected), "value {index} is {found:?}, not {expected:?}");
    }
}

pub fn within(tolerance: f64) -> impl Fn(f64, f64) -> bool {
    move |found, expected| (found - expected).abs() <= tolerance * expected.abs()
}

pub fn equal(a: u64, b: u64) -> bool {
    a == b
}

pub fn lengths() -> impl Strategy<Value = usize> {
    prop_oneof![0..40_usize, 220..300_usize, 500..700_usize]
}

/// Spread over the powers of ten.
pub fn magnitudes(powers: std::ops::Range<f64>) -> impl Strategy<Value = f64> {
    powers.prop_map(|power| 10_f64.powf(power))
}
