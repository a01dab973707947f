//! Generators that are related by their seeds, their stream numbers or their keys.

use std::array;

use anyhow::{Result, ensure};
use mrmm_gen::Wide2Rng;
use mrmm_gen::rand_core::{Rng, SeedableRng};
use rayon::prelude::*;

use super::model::Word;
use super::ones::Ones;
use super::score::LIMIT;
use crate::validate::Args;
use crate::validate::tools::repeats;

/// The next 32 words.
type Block = [Word; 4];

fn block(rng: &mut impl Rng) -> Block {
    array::from_fn(|_| array::from_fn(|_| rng.next_u64()))
}

fn first_blocks(generators: [Wide2Rng; 2]) -> [Block; 2] {
    generators.map(|mut rng| block(&mut rng))
}

/// The worst score of a bit of the XOR of two blocks, with the four outputs of each paired in every way.
fn pair_score(count: u64, mut pair: impl FnMut(u64) -> [Block; 2]) -> f64 {
    let mut ones = vec![Ones::NONE; 16];
    for number in 0..count {
        let [a, b] = pair(number);
        for (at, ones) in ones.iter_mut().enumerate() {
            ones.add(&array::from_fn(|k| a[at / 4][k] ^ b[at % 4][k]));
        }
    }
    ones.into_iter().map(Ones::worst).fold(0.0, f64::max)
}

fn side_by_side(count: u64, mut generators: [Wide2Rng; 2]) -> f64 {
    pair_score(count, |_| generators.each_mut().map(block))
}

fn judge(bits: u32, scores: &[f64], change: &str, weak: f64) -> Result<String> {
    let worst = scores.iter().copied().fold(0.0, f64::max);
    let detail = format!(
        "worst score {worst:.1} in {} sets of 2^{bits} pairs; with {change}, {weak:.0}",
        scores.len()
    );
    ensure!(worst < LIMIT && weak > LIMIT, detail);
    Ok(detail)
}

/// A weak way to make a generator for a key: the key goes into every lane as it is, and the offset is lost.
fn unhashed(parent: &Wide2Rng, key: u64) -> Wide2Rng {
    let mut state = parent.state();
    state.offset = 0;
    state.words = state.words.map(|lane| lane ^ key);
    Wide2Rng::from_state(state).expect("the lanes differ")
}

fn seed_scores(start: u64, count: u64) -> [f64; 3] {
    let seed = |number: u64| start.wrapping_add(2 * number);
    let flipped = |number: u64| {
        let mut seed = [0; 32];
        seed[..8].copy_from_slice(&number.to_le_bytes());
        let first = Wide2Rng::from_seed(seed);
        seed[8 + number as usize / 8 % 24] ^= 1 << (number % 8);
        [first, Wide2Rng::from_seed(seed)]
    };
    [
        pair_score(count, |n| first_blocks([seed(n), seed(n).wrapping_add(1)].map(Wide2Rng::seed_from_u64))),
        pair_score(count, |n| first_blocks([seed(n), seed(n) ^ (1 << 63)].map(Wide2Rng::seed_from_u64))),
        pair_score(count, |n| first_blocks(flipped(n))),
    ]
}

pub fn seeds(args: &Args) -> Result<String> {
    let bits = args.pick(14, 24);
    let scores = seed_scores(args.seed, 1 << bits);
    let root = Wide2Rng::new(args.seed);
    let weak = pair_score(1 << 10, |n| first_blocks([2 * n, 2 * n + 1].map(|key| unhashed(&root, key))));
    judge(bits, &scores, "unhashed seeds", weak)
}

/// Stream 8 is 2^1024 steps on, which is special: it applies the conjugation of GF(2^2048) over GF(2^1024) to x.
pub fn streams(args: &Args) -> Result<String> {
    let bits = args.pick(14, 24);
    let root = Wide2Rng::new(args.seed);
    let mut far = root.clone();
    far.long_jump();
    let mut scores = vec![side_by_side(1 << bits, [root.clone(), far])];
    for index in [1, 8, 16, 1 << 63] {
        scores.push(side_by_side(1 << bits, [root.clone(), root.stream(index)]));
    }
    let mut near = root.clone();
    near.advance(24);
    judge(bits, &scores, "a jump of 3 steps", side_by_side(1 << 10, [root, near]))
}

fn child_scores(root: &Wide2Rng, child: fn(&Wide2Rng, u64) -> Wide2Rng, count: u64) -> [f64; 6] {
    let mut moving = root.clone();
    let mut before_and_after_a_byte = |_| {
        let before = child(&moving, 0);
        moving.fill_bytes(&mut [0]);
        let after = child(&moving, 0);
        moving.fill_bytes(&mut [0]);
        first_blocks([before, after])
    };
    let grandchild = |first: u64, second: u64| child(&child(root, first), second);
    [
        pair_score(count, |n| first_blocks([2 * n, 2 * n + 1].map(|key| child(root, key)))),
        pair_score(count, |n| first_blocks([n, n ^ (1 << 63)].map(|key| child(root, key)))),
        pair_score(count, |n| first_blocks([grandchild(n, n + 1), grandchild(n + 1, n)])),
        pair_score(count, |n| first_blocks([child(root, n), grandchild(n, 0)])),
        pair_score(count, |n| first_blocks([grandchild(2 * n, 5), grandchild(2 * n + 1, 5)])),
        pair_score(count, &mut before_and_after_a_byte),
    ]
}

pub fn children(args: &Args) -> Result<String> {
    let bits = args.pick(14, 24);
    let root = Wide2Rng::new(args.seed);
    let weak = child_scores(&root, unhashed, 1 << 10).into_iter().fold(f64::MAX, f64::min);
    let side = 1 << (bits / 2 - 1);
    let words = (0..side * side).flat_map(|n| block(&mut root.child(n / side).child(n % side))[0]);
    ensure!(repeats(words.collect()) == 0, "two grandchildren share a word");
    judge(bits, &child_scores(&root, Wide2Rng::child, 1 << bits), "unhashed keys, at least", weak)
}

/// The one seed whose lanes, but for every fourth, are those of `seed` a step later: its hash is 2γ greater. So each
/// seed has this partner, and is the partner of one other.
fn partner(seed: u64) -> u64 {
    const PI: u64 = 0x243f_6a88_85a3_08d3;
    const GAMMA: u64 = 0x9e37_79b9_7f4a_7c15;
    let mut z = seed ^ PI;
    z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z = (z ^ (z >> 31)).wrapping_add(GAMMA.wrapping_mul(2));
    // The same steps undone, with the multipliers' inverses modulo 2^64.
    z = (z ^ (z >> 31) ^ (z >> 62)).wrapping_mul(0x3196_42b2_d24d_8ec3);
    z = (z ^ (z >> 27) ^ (z >> 54)).wrapping_mul(0x96de_1b17_3f11_9089);
    z ^ (z >> 30) ^ (z >> 60) ^ PI
}

/// The known weakness of 64-bit seeds, and its extent.
pub fn partner_seeds(args: &Args) -> Result<String> {
    let mut words = vec![0_u64; 2 << 12];
    for (half, seed) in words.chunks_mut(1 << 12).zip([args.seed, partner(args.seed)]) {
        Wide2Rng::new(seed).fill_words(half);
    }
    let shared = repeats(words);
    ensure!(shared == 4, "a seed shares {shared} words with its partner, not 4");
    let bits = args.pick(24, 32);
    let small = (0..1_u64 << bits).into_par_iter().find_any(|&seed| partner(seed) >> bits == 0);
    ensure!(small.is_none(), "seed {small:?} has a partner below 2^{bits}");
    Ok(format!("a seed shares 4 words with its partner; no two seeds below 2^{bits} are partners"))
}
