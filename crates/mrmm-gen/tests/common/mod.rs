#![allow(dead_code)]

pub mod pinned;
#[cfg(feature = "alloc")]
pub mod pinned_alloc;
pub mod plain;
pub mod plain_each;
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

/// The first `length` bytes of `MrmmRng`, from the definition in the docs of `Mixed`.
pub fn mixed_bytes(columns: &[u64], state: &[u64], length: usize) -> Vec<u8> {
    let raw = plain_bytes(columns, state, length.next_multiple_of(128));
    let mut words: Vec<u64> = raw.as_chunks().0.iter().map(|word| u64::from_le_bytes(*word)).collect();
    for block in words.chunks_mut(16) {
        for j in 0..8 {
            for _ in 0..3 {
                let a = block[j];
                block[j] = block[j + 8].wrapping_add((a % (1 << 32)) * (a / (1 << 32)));
                block[j + 8] = a.rotate_left(32);
            }
        }
    }
    words.into_iter().flat_map(u64::to_le_bytes).take(length).collect()
}
