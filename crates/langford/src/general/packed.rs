//! The tweak over GF(2), on words that are packed into whole bytes. It works bit by bit, so only the running sum needs to
//! know where a word ends. That sum serves GF(2^k) too.

use alloc::vec::Vec;

use horner_mrmm::Vector;
use horner_mrmm::gf_poly::BigUint;

/// The bytes of terms that stay in registers while every tap is added.
const TILE: usize = 256;

/// The word as a little-endian number of `size` bytes.
pub fn bytes_of(word: &Vector, size: usize) -> Vec<u8> {
    let mut bytes = word.to_number().to_bytes_le();
    bytes.resize(size, 0);
    bytes
}

/// The word like `model` that has these bytes.
pub fn word_of(model: &Vector, bytes: &[u8]) -> Vector {
    Vector::from_number(model.field(), model.len(), &BigUint::from_bytes_le(bytes))
        .expect("the bytes are a word's")
}

/// Sets `terms` to the terms u of the words in `run`, which has a whole state more than `terms` has words.
#[inline(always)]
pub fn products(run: &[u8], taps: &[[usize; 2]], size: usize, terms: &mut [u8]) {
    let (tiles, rest) = terms.as_chunks_mut::<TILE>();
    for (index, tile) in tiles.iter_mut().enumerate() {
        let mut sum = [0; TILE];
        for tap in taps {
            let (a, b) =
                (&run[index * TILE + tap[0] * size..][..TILE], &run[index * TILE + tap[1] * size..][..TILE]);
            for k in 0..TILE {
                sum[k] ^= a[k] & b[k];
            }
        }
        *tile = sum;
    }
    for (term, at) in rest.iter_mut().zip(tiles.len() * TILE..) {
        *term = taps.iter().fold(0, |sum, [a, b]| sum ^ (run[at + a * size] & run[at + b * size]));
    }
}

/// Replaces each term by the sum of `total` and all the terms up to it. `total` is one word, and becomes the last sum.
#[inline(always)]
pub fn running_sums(terms: &mut [u8], total: &mut [u8]) {
    let rest = match total.len() {
        1 => sums_within_limbs::<1>(terms, total),
        2 => sums_within_limbs::<2>(terms, total),
        4 => sums_within_limbs::<4>(terms, total),
        8 => sums_within_limbs::<8>(terms, total),
        3 => sums_word_by_word::<3>(terms, total),
        5 => sums_word_by_word::<5>(terms, total),
        6 => sums_word_by_word::<6>(terms, total),
        7 => sums_word_by_word::<7>(terms, total),
        12 => sums_word_by_word::<12>(terms, total),
        16 => sums_word_by_word::<16>(terms, total),
        _ => terms,
    };
    for term in rest.chunks_exact_mut(total.len()) {
        for (total, byte) in total.iter_mut().zip(term) {
            *total ^= *byte;
            *byte = *total;
        }
    }
}

/// Sums 8 bytes at a time, by doubling, and returns the bytes that are left.
#[inline(always)]
fn sums_within_limbs<'t, const SIZE: usize>(terms: &'t mut [u8], total: &mut [u8]) -> &'t mut [u8] {
    let every_word = u64::MAX / (u64::MAX >> (64 - 8 * SIZE));
    let mut carry = number::<SIZE>(total) as u64 * every_word;
    let (limbs, rest) = terms.as_chunks_mut::<8>();
    for limb in limbs {
        let doublings = [8, 16, 32].into_iter().filter(|&shift| shift >= 8 * SIZE);
        let sums = doublings.fold(u64::from_le_bytes(*limb), |sums, shift| sums ^ (sums << shift));
        *limb = (sums ^ carry).to_le_bytes();
        carry ^= (sums >> (64 - 8 * SIZE)) * every_word;
    }
    total.copy_from_slice(&carry.to_le_bytes()[..SIZE]);
    rest
}

#[inline(always)]
fn sums_word_by_word<'t, const SIZE: usize>(terms: &'t mut [u8], total: &mut [u8]) -> &'t mut [u8] {
    let mut sum = number::<SIZE>(total);
    let (words, rest) = terms.as_chunks_mut::<SIZE>();
    for word in words {
        sum ^= number::<SIZE>(word);
        word.copy_from_slice(&sum.to_le_bytes()[..SIZE]);
    }
    total.copy_from_slice(&sum.to_le_bytes()[..SIZE]);
    rest
}

#[inline(always)]
fn number<const SIZE: usize>(word: &[u8]) -> u128 {
    let mut bytes = [0; 16];
    bytes[..SIZE].copy_from_slice(word);
    u128::from_le_bytes(bytes)
}

/// Turns `terms` into their running sums if `is_summed`, and adds them to `total` in either case.
#[inline(always)]
pub fn finish(terms: &mut [u8], total: &mut [u8], is_summed: bool, scratch: &mut [u8]) {
    if is_summed {
        running_sums(terms, total);
    } else {
        scratch[..terms.len()].copy_from_slice(terms);
        running_sums(&mut scratch[..terms.len()], total);
    }
}
