//! From a seed to a state. The result is part of every named generator's output.

use crate::kernel::bytes::reverse_words_if_big_endian;
use crate::kernel::wide::Lanes;
use crate::kernel::word::Word;

/// 2^64 divided by the golden ratio.
const GAMMA: u64 = 0x9e37_79b9_7f4a_7c15;

/// The finaliser of SplitMix64, a bijection.
#[inline]
const fn avalanche(mut z: u64) -> u64 {
    z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// Fills `state`, native-endian words of `word_bytes` bytes, with a nonzero hash of `lanes`.
///
/// Two passes make every lane depend on all four. Each step is invertible, so for states of 256 bits or more,
/// different seeds give different states.
#[inline]
pub const fn expand(mut lanes: [u64; 4], state: &mut [u8], word_bytes: usize) {
    let mut i = 0;
    while i < 8 {
        lanes[i % 4] = avalanche(lanes[i % 4].wrapping_add(GAMMA) ^ lanes[(i + 3) % 4]);
        i += 1;
    }
    let mut any_bit = 0;
    let halves = state.as_chunks_mut::<4>().0;
    i = 0;
    while 2 * i < halves.len() {
        let value = avalanche(lanes[i % 4].wrapping_add(GAMMA.wrapping_mul(i as u64 + 1)));
        halves[2 * i] = (value as u32).to_le_bytes();
        any_bit |= value as u32;
        if 2 * i + 1 < halves.len() {
            halves[2 * i + 1] = ((value >> 32) as u32).to_le_bytes();
            any_bit |= (value >> 32) as u32;
        }
        i += 1;
    }
    // Beyond 256 bits a lane is used twice with different offsets, so only smaller states can come out zero.
    if any_bit == 0 {
        state[0] = 1;
    }
    reverse_words_if_big_endian(state, word_bytes);
}

/// The lanes of a wide state, for a seed of four words.
///
/// Each word is hashed, and the sum of the four hashes is added to each, so that each depends on the whole seed. That
/// map has determinant 5, which is odd, so different seeds stay different. The results start four SplitMix64 streams,
/// which take turns to give a lane. A stream repeats no value, so the state is not zero.
#[inline]
pub const fn expand_wide(seed: [u64; 4]) -> Lanes {
    /// The first hex digits of pi's fraction, so that equal words get different hashes.
    const PI: [u64; 4] =
        [0x243f_6a88_85a3_08d3, 0x1319_8a2e_0370_7344, 0xa409_3822_299f_31d0, 0x082e_fa98_ec4e_6c89];
    let mut hashes = [0; 4];
    let mut sum = 0_u64;
    let mut i = 0;
    while i < 4 {
        hashes[i] = avalanche(seed[i] ^ PI[i]);
        sum = sum.wrapping_add(hashes[i]);
        i += 1;
    }
    if streams_meet(hashes) {
        return numbered_lanes(hashes, sum);
    }
    let mut lanes: Lanes = [[0; 8]; _];
    let mut turn = 0;
    while turn < 8 {
        sum = sum.wrapping_add(GAMMA);
        i = 0;
        while i < 4 {
            lanes[4 * turn + i] = avalanche(hashes[i].wrapping_add(sum)).to_le_bytes();
            i += 1;
        }
        turn += 1;
    }
    lanes
}

/// Whether two of the streams from these starts share a value within their eight turns. That is so for 90 seeds in 2^64.
#[inline]
const fn streams_meet([a, b, c, d]: [u64; 4]) -> bool {
    const INVERSE_OF_GAMMA: u64 = 0xf1de_83e1_9937_733d;
    const fn are_near(x: u64, y: u64) -> bool {
        x.wrapping_mul(INVERSE_OF_GAMMA).wrapping_sub(y.wrapping_mul(INVERSE_OF_GAMMA)).wrapping_add(7) <= 14
    }
    are_near(a, b) || are_near(a, c) || are_near(a, d) || are_near(b, c) || are_near(b, d) || are_near(c, d)
}

/// The lanes for streams that meet. Each value has its lane's number in the low five bits before it is hashed, so no two
/// lanes are equal. The rotation makes each turn lose other bits, so the starts can still be told from the lanes. No other
/// seed gives such a state, since there lanes 0 and 4 are hashes of values that differ by γ, which is 21 modulo 32.
#[cold]
const fn numbered_lanes(hashes: [u64; 4], sum: u64) -> Lanes {
    let mut lanes: Lanes = [[0; 8]; _];
    let mut lane = 0;
    while lane < 32 {
        let turn = lane as u64 / 4;
        let value = hashes[lane % 4].wrapping_add(sum).wrapping_add(GAMMA.wrapping_mul(turn + 1));
        lanes[lane] = avalanche(value.rotate_left(8 * turn as u32) & !31 | lane as u64).to_le_bytes();
        lane += 1;
    }
    lanes
}

/// A bijection that makes each word depend on all of them.
#[cfg(feature = "serde")]
pub fn stir(words: &mut [u64; 32]) {
    for i in 0..64 {
        words[i % 32] = avalanche(words[i % 32].wrapping_add(GAMMA) ^ words[(i + 31) % 32]);
    }
}

/// The seed of child `key` of the position that is `offset` bytes into the output of the state `lanes`.
///
/// Each word of the seed is a sum of hashes of eight lanes, which are salted with their places. The offset and then
/// the key are hashed into every word, so siblings differ in all 256 bits, and no two of them are equal.
#[inline]
pub fn child_seed(lanes: &Lanes, offset: usize, key: u64) -> [u64; 4] {
    let mut sums = [0_u64; 4];
    let mut salt = 0_u64;
    for turn in lanes.as_chunks::<4>().0 {
        for (sum, lane) in sums.iter_mut().zip(turn) {
            salt = salt.wrapping_add(GAMMA);
            *sum = sum.wrapping_add(avalanche(u64::from_le_bytes(*lane).wrapping_add(salt)));
        }
    }
    sums.map(|sum| avalanche(avalanche(sum.wrapping_add(offset as u64)) ^ key))
}

/// A seed as four little-endian words.
pub fn lanes_of(seed: [u8; 32]) -> [u64; 4] {
    core::array::from_fn(|i| u64::read_le(&seed[8 * i..]))
}
