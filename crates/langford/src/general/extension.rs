//! The terms of the tweak over GF(2^k), on words that are packed into whole bytes.
//!
//! A *limb* of 64 bits holds whole coordinates, and all of them are multiplied at once, by Horner's rule in the bits of
//! the second factor. The taps share each product with x. The loops are plain, so that the compiler turns them into vectors.

use alloc::vec;
use alloc::vec::Vec;

use horner_mrmm::gf_poly::Field;

/// The bytes of terms that stay in registers while every tap is added. A run needs so many to spare at its end.
pub const TILE: usize = 256;

#[derive(Clone, Debug)]
pub struct Extension {
    k: u32,
    /// The lowest bit of each coordinate in a limb.
    ones: u64,
    /// x^k, in each coordinate.
    overflow: u64,
    /// The bytes of a word, and the limbs that it is spread over. None are needed if k divides 64.
    size: usize,
    limbs: usize,
}

impl Extension {
    /// For words of m coordinates. It is `None` unless the field is GF(2^k) with k above 1, and also for words that would
    /// have to be spread but have over 128 bits.
    pub fn new(field: &Field, m: usize) -> Option<Self> {
        let (k, size) = (field.degree(), (field.degree() * m).div_ceil(8));
        let limbs = if 64 % k == 0 { 0 } else { m.div_ceil(64 / k) };
        let ones = (0..64 / k).map(|place| 1 << (place * k)).sum();
        (field.characteristic() == 2 && k > 1 && (limbs == 0 || size <= 16)).then(|| Self {
            k: k as u32,
            ones,
            overflow: ones * field.mul(1 << (k - 1), 2),
            size,
            limbs,
        })
    }

    /// Sets `terms` to the terms u of the words in `run`, which has a whole state and a tile more than `terms`.
    #[inline(always)]
    pub fn products(&self, run: &[u8], taps: &[[usize; 2]], terms: &mut [u8]) {
        let (wide, count) = (8 * self.limbs, terms.len() / self.size);
        let (spread, mut spread_terms) = (self.spread(run, count + 2 * taps.len()), vec![0; count * wide]);
        let (run, step, target) = if wide == 0 {
            (run, self.size, &mut *terms)
        } else {
            (&spread[..], wide, &mut spread_terms[..])
        };
        for (index, tile) in target.chunks_mut(TILE).enumerate() {
            let sum = self.tile(&run[index * TILE..], taps, step).map(u64::to_le_bytes);
            tile.copy_from_slice(&sum.as_flattened()[..tile.len()]);
        }
        self.close_up(&spread_terms, terms);
    }

    /// The first tile of terms, for words that lie `step` bytes apart.
    #[inline(always)]
    fn tile(&self, run: &[u8], taps: &[[usize; 2]], step: usize) -> [u64; TILE / 8] {
        let Self { k, ones, overflow, .. } = *self;
        // All the bits of each coordinate that has this bit.
        let mask = |limb: u64, bit: u32| ((limb >> bit & ones) << k).wrapping_sub(limb >> bit & ones);
        let mut sum = [0; TILE / 8];
        for bit in (0..k).rev() {
            for limb in &mut sum {
                *limb = (*limb << 1 & !(ones << k | ones)) ^ (mask(*limb, k - 1) & overflow);
            }
            for tap in taps {
                let [a, b] = tap.map(|word| run[word * step..][..TILE].as_chunks().0);
                for place in 0..TILE / 8 {
                    sum[place] ^= u64::from_le_bytes(a[place]) & mask(u64::from_le_bytes(b[place]), bit);
                }
            }
        }
        sum
    }

    /// The bits of a limb that hold coordinates.
    fn used(&self) -> u32 {
        64 / self.k * self.k
    }

    /// The first words of `run` as limbs, and a tile to spare.
    fn spread(&self, run: &[u8], words: usize) -> Vec<u8> {
        if self.limbs == 0 {
            return Vec::new();
        }
        let own = u128::MAX >> (128 - 8 * self.size);
        let mut spread = vec![[0; 8]; words * self.limbs + TILE / 8];
        for (index, limbs) in spread.chunks_exact_mut(self.limbs).take(words).enumerate() {
            let mut word = u128::from_le_bytes(run[index * self.size..][..16].as_chunks().0[0]) & own;
            for limb in limbs {
                (*limb, word) = ((word as u64).to_le_bytes(), word >> self.used());
            }
        }
        spread.into_flattened()
    }

    /// Undoes [`spread`](Self::spread).
    fn close_up(&self, spread: &[u8], terms: &mut [u8]) {
        for (index, limbs) in spread.as_chunks().0.chunks_exact(self.limbs.max(1)).enumerate() {
            let word = limbs
                .iter()
                .rfold(0, |word, &limb| word << self.used() | u128::from(u64::from_le_bytes(limb)));
            // What this writes beyond the word is overwritten by the next.
            match terms[index * self.size..].first_chunk_mut() {
                Some(place) => *place = word.to_le_bytes(),
                None => {
                    terms[index * self.size..][..self.size].copy_from_slice(&word.to_le_bytes()[..self.size])
                }
            }
        }
    }
}
