//! The seeds of `Wide2Rng` whose four hashes are close together.

use std::collections::BTreeSet;

use mrmm_gen::Wide2Rng;
use mrmm_gen::rand_core::{Rng, SeedableRng};

const GAMMA: u64 = 0x9e37_79b9_7f4a_7c15;
const PI: [u64; 4] =
    [0x243f_6a88_85a3_08d3, 0x1319_8a2e_0370_7344, 0xa409_3822_299f_31d0, 0x082e_fa98_ec4e_6c89];

/// The finaliser of SplitMix64.
fn hash(mut z: u64) -> u64 {
    z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

fn with_hashes(hashes: [u64; 4]) -> Wide2Rng {
    let undo = |mut z: u64| {
        z = (z ^ (z >> 31) ^ (z >> 62)).wrapping_mul(0x3196_42b2_d24d_8ec3);
        z = (z ^ (z >> 27) ^ (z >> 54)).wrapping_mul(0x96de_1b17_3f11_9089);
        z ^ (z >> 30) ^ (z >> 60)
    };
    let words: [u64; 4] = std::array::from_fn(|i| undo(hashes[i]) ^ PI[i]);
    Wide2Rng::from_seed(words.map(u64::to_le_bytes).as_flattened().try_into().unwrap())
}

/// Unrelated hashes, but for the second of a pair, which is k γ beyond the first.
fn with_gap([first, second]: [usize; 2], k: i64) -> [u64; 4] {
    let mut hashes = [1, 2, 3, 4].map(|i| hash(i + 10 * first as u64 + 100 * second as u64));
    hashes[second] = hashes[first].wrapping_add(GAMMA.wrapping_mul(k as u64));
    hashes
}

const PAIRS: [[usize; 2]; 6] = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];

#[test]
fn close_hashes_repeat_no_lane_and_no_word() {
    let pairs = PAIRS.into_iter().flat_map(|pair| (-7..=7).map(move |k| with_gap(pair, k)));
    // The first of these is the seed that has the digits of pi.
    let all_four = (0..8).map(|k| [0, k, 2 * k, 3 * k].map(|k| GAMMA.wrapping_mul(k)));
    let mut states = BTreeSet::new();
    for hashes in pairs.chain(all_four) {
        let mut rng = with_hashes(hashes);
        assert_eq!(BTreeSet::from(rng.state().words).len(), 32, "{hashes:x?}");
        assert!(states.insert(rng.state().words));
        assert_eq!((0..256).map(|_| rng.next_u64()).collect::<BTreeSet<u64>>().len(), 256, "{hashes:x?}");
    }
}

#[test]
fn hashes_just_further_apart_are_expanded_as_usual() {
    for hashes in PAIRS.into_iter().flat_map(|pair| [-8, 8].map(|k| with_gap(pair, k))) {
        let sum = hashes.into_iter().fold(0, u64::wrapping_add);
        let lane = |j: usize| {
            hash(hashes[j % 4].wrapping_add(sum).wrapping_add(GAMMA.wrapping_mul(j as u64 / 4 + 1)))
        };
        assert_eq!(with_hashes(hashes).state().words, std::array::from_fn(lane));
    }
}

/// The manual states this property of the seeding.
#[test]
fn a_seed_shares_four_words_with_each_of_its_two_partners() {
    for partner in [5_439_608_573_489_134_618, 1_801_538_552_232_124_595] {
        let words = |mut rng: Wide2Rng| (0..1000).map(move |_| rng.next_u64());
        let both: BTreeSet<u64> = [42, partner].map(Wide2Rng::new).into_iter().flat_map(words).collect();
        assert_eq!(both.len(), 2000 - 4);
    }
}
