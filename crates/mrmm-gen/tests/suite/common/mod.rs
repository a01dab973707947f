#![allow(dead_code)]

pub mod pinned;
#[cfg(feature = "alloc")]
pub mod pinned_alloc;
pub mod plain;
pub mod plain_each;
pub mod plain_rare;
pub mod script;
pub mod twin;

use mrmm_gen::rand_core::Rng;
use mrmm_gen::{Word, step};
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn bytes(rng: &mut impl Rng, length: usize) -> Vec<u8> {
    let mut out = vec![0; length];
    rng.fill_bytes(&mut out);
    out
}

/// The first `length` bytes of the recurrence, by plain stepping.
pub fn plain_bytes<W: Word>(columns: &[W], state: &[W], length: usize) -> Vec<u8> {
    let mut state = state.to_vec();
    let words = std::iter::repeat_with(|| step(columns, &mut state).into());
    words.flat_map(|word: u128| word.to_le_bytes().into_iter().take(W::BITS / 8)).take(length).collect()
}
