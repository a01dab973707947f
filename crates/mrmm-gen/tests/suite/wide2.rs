//! `Wide2Rng` against its definition, on every backend, and its children.
//!
//! The pinned words come from a separate Python implementation.

use std::collections::HashSet;

use crate::common::{bytes, seeded};
use mrmm_gen::rand_core::{Rng, SeedableRng};
use mrmm_gen::{Backend, Distance, Error, Wide2Rng, WideState};
use proptest::prelude::*;

/// The first `length` bytes from a state, by the definition.
fn plain(state: [u64; 32], length: usize) -> Vec<u8> {
    const P: [usize; 16] = [15, 14, 11, 8, 13, 12, 9, 10, 5, 4, 1, 0, 3, 2, 7, 6];
    const R: [u32; 8] = [11, 11, 15, 15, 18, 18, 10, 10];
    let mut s = state.to_vec();
    let mut out = Vec::new();
    for i in 0..length.div_ceil(8) {
        let half = |k: usize| (s[i / 8 * 8 + P[k] / 2] >> (32 * (P[k] % 2))) & 0xffff_ffff;
        let (low, high) = (half(2 * (i % 8)), half(2 * (i % 8) + 1));
        let product = |word: u64| (word & 0xffff_ffff) * low;
        out.extend((s[i + 16] ^ product(s[i]) ^ product(s[i + 8]).rotate_left(32)).to_le_bytes());
        s.push((low | (high << 32)) ^ (s[i + 8] >> R[i % 8]));
    }
    out.truncate(length);
    out
}

fn on_each_backend(seed: u64) -> impl Iterator<Item = Wide2Rng> {
    Backend::available().map(move |backend| Wide2Rng::new(seed).with_backend(backend))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_mix_of_calls_reads_the_definition(
        seed: u64,
        calls in prop::collection::vec((0..6, prop_oneof![0..90usize, 0..3000usize], 0..64usize), 0..40),
    ) {
        for mut rng in on_each_backend(seed) {
            let mut found = Vec::new();
            for &(call, length, misalignment) in &calls {
                match call {
                    0 => found.extend(rng.next_u32().to_le_bytes()),
                    1 => found.extend(rng.next_u64().to_le_bytes()),
                    2 => found.extend(rng.next_u128().to_le_bytes()),
                    3 => rng = Wide2Rng::from_state(rng.state())?.with_backend(rng.backend()),
                    _ => {
                        let mut buffer = vec![0xa5; misalignment + length + 64];
                        rng.fill_bytes(&mut buffer[misalignment..][..length]);
                        found.extend(buffer.drain(misalignment..misalignment + length));
                        prop_assert!(buffer.iter().all(|&byte| byte == 0xa5));
                    }
                }
            }
            prop_assert_eq!(rng.state().offset, found.len() % 64);
            prop_assert!(found == plain(Wide2Rng::new(seed).state().words, found.len()));
        }
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    /// A distance of 2^18 words is the first that is not walked.
    #[test]
    fn advance_equals_reading(before in 0..1500usize, words in prop_oneof![0..200usize, 262_100..262_200usize]) {
        for mut start in on_each_backend(4) {
            bytes(&mut start, before);
            let mut read = start.clone();
            let mut moved = start.clone();
            bytes(&mut read, 8 * words);
            moved.advance(words);
            prop_assert_eq!(bytes(&mut moved, 600), bytes(&mut read.clone(), 600));
            read.advance(-(words as isize));
            prop_assert_eq!(bytes(&mut read, 600), bytes(&mut start, 600));
        }
    }
}

#[test]
fn short_fills_lose_no_byte() {
    let expected = plain(Wide2Rng::new(6).state().words, 2408);
    for length in 0..=2400 {
        let mut rng = Wide2Rng::new(6);
        assert_eq!(bytes(&mut rng, length), expected[..length]);
        assert_eq!(rng.next_u64().to_le_bytes(), expected[length..length + 8]);
    }
}

#[test]
fn jumps_have_their_stated_lengths() {
    let mut start = Wide2Rng::new(7);
    bytes(&mut start, 77);
    let moved = |factor: u64, exponent: usize| {
        let mut rng = start.clone();
        rng.advance(Distance::from_limbs(&[vec![0; exponent / 64], vec![factor]].concat()));
        rng
    };
    let expected = [0, 1, 8, 9, u64::MAX].map(|index| (index, moved(index, 1024)));
    let far = moved(1, 1536);
    for backend in Backend::available() {
        let mut rng = start.clone().with_backend(backend);
        assert!(expected.iter().all(|(index, expected)| rng.try_stream(*index).as_ref() == Ok(expected)));
        rng.long_jump();
        assert_eq!(rng, far);
    }
    // The period in steps is 2^2048 - 1, so 2^2048 steps are one step.
    assert_eq!(moved(8, 2048), moved(8, 0));
    assert_ne!(moved(8, 0), start);
}

#[test]
fn zero_sparse_and_neighbouring_seeds_are_unrelated() {
    let mut outputs = vec![vec![0; 64], bytes(&mut Wide2Rng::from_seed([0; 32]), 64)];
    for bit in 0..256 {
        let seed = std::array::from_fn(|i| u8::from(i == bit / 8) << (bit % 8));
        outputs.push(bytes(&mut Wide2Rng::from_seed(seed), 64));
    }
    assert_eq!(outputs[3], bytes(&mut Wide2Rng::seed_from_u64(2), 64));
    for (i, a) in outputs.iter().enumerate() {
        for b in &outputs[..i] {
            // 256 bits differ, give or take six standard deviations.
            assert!(
                a.iter().zip(b).map(|(a, b)| (a ^ b).count_ones()).sum::<u32>().abs_diff(256) < 68,
                "seed {i}"
            );
        }
    }
}

#[test]
fn a_fork_is_seeded_from_its_parent() {
    let mut parent = Wide2Rng::new(8).with_backend(Backend::portable());
    let mut child = parent.fork();
    assert_eq!((&child, child.backend()), (&Wide2Rng::from_rng(&mut Wide2Rng::new(8)), Backend::portable()));
    let from_parent = bytes(&mut Wide2Rng::new(8), 4096);
    assert_eq!(bytes(&mut parent, 8), from_parent[32..40]);
    assert!(bytes(&mut child, 4096).chunks(8).all(|word| !from_parent.chunks(8).any(|other| other == word)));
    child.reseed([0; 32]);
    assert_eq!(child, Wide2Rng::new(0));
}

#[test]
fn bad_states_are_refused_and_change_nothing() {
    const CONSTANT: Wide2Rng = Wide2Rng::new(9);
    let mut rng = Wide2Rng::new(9);
    let mut far = rng.state();
    far.offset = 64;
    assert_eq!(rng.set_state(WideState::new([0; 32])), Err(Error::ZeroState));
    assert_eq!(rng.set_state(far), Err(Error::Offset { offset: 64, limit: 64 }));
    assert_eq!(rng, CONSTANT);
    assert!(
        size_of::<Wide2Rng>() <= 1536 && align_of::<Wide2Rng>() <= 16 && !std::mem::needs_drop::<Wide2Rng>()
    );
}

#[cfg(feature = "rayon")]
#[test]
fn parallel_fill_equals_serial() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let mut serial = Wide2Rng::new(10);
    bytes(&mut serial, 13);
    let mut parallel = serial.clone();
    let mut found = vec![0; (5 << 20) + 77];
    pool.install(|| parallel.par_fill_bytes(&mut found));
    assert!(found == bytes(&mut serial, found.len()) && parallel == serial);
}

#[cfg(all(feature = "rand_core_06", feature = "rand_core_09"))]
#[test]
fn older_traits_read_the_same_stream() {
    let mut old = <Wide2Rng as rand_core_06::SeedableRng>::seed_from_u64(12);
    let mut newer = <Wide2Rng as rand_core_09::SeedableRng>::from_seed([7; 32]);
    assert_eq!(rand_core_06::RngCore::next_u32(&mut old), Wide2Rng::new(12).next_u32());
    assert_eq!(rand_core_09::RngCore::next_u64(&mut newer), Wide2Rng::from_seed([7; 32]).next_u64());
}

#[test]
fn seeded_output_is_frozen() {
    for mut rng in on_each_backend(42) {
        let mut words = vec![0_u64; 1_000_001];
        rng.fill_words(&mut words);
        assert_eq!(
            [0, 1, 8, 100, 1_000_000].map(|i| words[i]),
            [
                0x4d3dda5bbe026bcf,
                0x6f908e752920c03f,
                0xd5df9c22ca18f697,
                0x41299ccb987b2221,
                0x1802e09cb975de81
            ]
        );
    }
    assert!(on_each_backend(0).all(|mut rng| rng.next_u64() == 0x40b672b2b1027bc5));
    assert_eq!(Wide2Rng::from_seed(std::array::from_fn(|i| i as u8)).next_u64(), 0xf0685544b0f963a1);
}

#[test]
fn children_are_frozen() {
    for mut rng in on_each_backend(42) {
        assert_eq!(rng.child(0).next_u64(), 0xd8bb052a40a7c471);
        assert_eq!(rng.child(u64::MAX).next_u64(), 0x2fc8a33186212695);
        assert_eq!(rng.child(1).child(2).next_u64(), 0xab44cefd8ff1f7a1);
        bytes(&mut rng, 1001);
        assert_eq!(rng.child(7).next_u64(), 0x809e6663fda08e26);
        assert_eq!(rng.child(7).backend(), rng.backend());
    }
}

#[test]
fn a_child_depends_on_the_position_and_not_on_the_buffer() {
    for mut bytewise in on_each_backend(3) {
        let mut seen = HashSet::new();
        for position in 0..1400 {
            let mut at_once = Wide2Rng::new(3);
            bytes(&mut at_once, position);
            let child = bytewise.child(5);
            assert_eq!(child, at_once.child(5));
            assert_eq!(child, Wide2Rng::from_state(at_once.state()).unwrap().child(5));
            assert_eq!(bytewise, at_once);
            assert!(seen.insert(child.state().words[0]));
            bytes(&mut bytewise, 1);
        }
    }
}

/// Such states give the same output for a while, so a hash of the output would confuse them.
#[test]
fn every_bit_of_the_state_reaches_a_child() {
    let first_word = |bit: usize| {
        let state = WideState::new(std::array::from_fn(|lane| u64::from(lane == bit / 64) << (bit % 64)));
        Wide2Rng::from_state(state).unwrap().child(0).next_u64()
    };
    assert_eq!((0..2048).map(first_word).collect::<HashSet<_>>().len(), 2048);
}

#[test]
fn different_paths_of_keys_share_no_word() {
    let mut level = vec![Wide2Rng::new(0)];
    let mut seen = HashSet::new();
    for _ in 0..5 {
        for rng in &level {
            assert!(bytes(&mut rng.clone(), 512).as_chunks::<8>().0.iter().all(|word| seen.insert(*word)));
        }
        level = level.iter().flat_map(|rng| [0, 1, 2, 1 << 63].map(|key| rng.child(key))).collect();
    }
    assert_eq!(seen.len(), 64 * (1 + 4 + 16 + 64 + 256));
}

#[cfg(feature = "rayon")]
mod chunks {
    use mrmm_gen::FillExt;

    use super::*;

    fn fill(index: usize, rng: &mut Wide2Rng, chunk: &mut [u32]) {
        rng.fill_words(chunk);
        chunk[0] = index as u32;
    }

    #[test]
    fn they_equal_the_serial_loop() {
        for threads in [1, 2, 5] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            for (total, length) in [(0, 3), (100, 1), (10_007, 100), (50, usize::MAX)] {
                let (mut serial, mut parallel) = (Wide2Rng::new(1), Wide2Rng::new(1));
                let (mut expected, mut found) = (vec![0; total], vec![0; total]);
                let base = serial.fork();
                for (index, chunk) in expected.chunks_mut(length).enumerate() {
                    fill(index, &mut base.child(index as u64), chunk);
                }
                pool.install(|| parallel.par_chunks(&mut found, length, fill)).unwrap();
                assert!(found == expected && parallel == serial);
            }
        }
    }

    #[test]
    fn a_length_of_zero_is_refused_and_changes_nothing() {
        let (mut rng, mut out) = (Wide2Rng::new(1), [7; 3]);
        let error = rng.par_chunks(&mut out, 0, fill).unwrap_err();
        assert_eq!(error.to_string(), "the length of a chunk must be 1 or more");
        assert_eq!(rng.try_par_chunks(&mut out, 0, |_, rng, chunk| rng.fill_range(chunk, 0..6)), Err(error));
        assert_eq!((rng, out), (Wide2Rng::new(1), [7; 3]));
    }

    #[test]
    fn the_first_error_is_returned() {
        let result = Wide2Rng::new(1).try_par_chunks(&mut [0; 1000], 1, |index, _, _| match index {
            ..300 => Ok(()),
            _ => Err(Error::Order(index)),
        });
        assert_eq!(result, Err(Error::Order(300)));
    }
}
