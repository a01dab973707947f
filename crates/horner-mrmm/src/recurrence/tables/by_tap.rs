//! A word at a time. Each matrix that is neither zero nor the identity is a *tap*, with one table for each byte of its
//! word. This is the better way where the taps are few.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::BitXor;

use crate::linear::limbs::from_bytes;

/// The most bytes in the tables. That admits every recurrence which can be made from dense matrices.
const MAX_TABLES: usize = 16 << 20;

/// The words that are made before they are copied out, unless the order is larger.
const BATCH: usize = 1024;

/// An integer that holds a word.
pub trait Holder: Copy + Default + BitXor<Output = Self> + Into<u128> {
    fn truncating(number: u128) -> Self;
}

macro_rules! holders {
    ($($type:ty),*) => {$(
        impl Holder for $type {
            #[inline(always)]
            fn truncating(number: u128) -> Self {
                number as Self
            }
        }
    )*};
}
holders!(u32, u64, u128);

struct Tap<W, const BYTES: usize> {
    word: usize,
    tables: [[W; 256]; BYTES],
}

impl<W: Holder, const BYTES: usize> Tap<W, BYTES> {
    #[inline(always)]
    fn image(&self, word: W) -> W {
        let entry = |k: usize| self.tables[k][(word.into() >> (8 * k)) as usize & 255];
        (0..BYTES).fold(W::default(), |sum, k| sum ^ entry(k))
    }
}

/// For words of up to `BYTES` bytes.
pub struct ByTap<W, const BYTES: usize> {
    identities: Vec<usize>,
    taps: Vec<Tap<W, BYTES>>,
}

fn is_identity(matrix: &[u128]) -> bool {
    matrix.iter().enumerate().all(|(bit, &column)| column == 1 << bit)
}

/// Each matrix that is not zero, after the index of its word.
fn matrices(bits: usize, columns: &[u128]) -> impl Iterator<Item = (usize, &[u128])> {
    columns.chunks(bits).enumerate().filter(|pair| pair.1.iter().any(|&column| column != 0))
}

/// About the cycles for a word, if the tables are within their limit.
pub fn cost(bits: usize, columns: &[u128]) -> Option<f32> {
    let bytes = bits.div_ceil(8).next_power_of_two();
    let taps = matrices(bits, columns).filter(|pair| !is_identity(pair.1)).count();
    let work = 2 + matrices(bits, columns).count() + taps * bytes * bytes.div_ceil(8) * 3 / 4;
    // A look-up in one of the newest words must wait for that word.
    let newest = matrices(bits, columns).last().map_or(0, |pair| pair.0);
    let wait = (12 + bytes) / (columns.len() / bits - newest);
    (taps * bytes * 256 * bytes.max(4) <= MAX_TABLES).then_some(work.max(wait) as f32)
}

impl<W: Holder, const BYTES: usize> ByTap<W, BYTES> {
    pub fn new(bits: usize, columns: &[u128]) -> Self {
        let mut engine = Self { identities: Vec::new(), taps: Vec::new() };
        engine.taps.reserve_exact(matrices(bits, columns).filter(|pair| !is_identity(pair.1)).count());
        for (word, matrix) in matrices(bits, columns) {
            if is_identity(matrix) {
                engine.identities.push(word);
                continue;
            }
            let mut tables = [[W::default(); 256]; BYTES];
            for (bit, &column) in matrix.iter().enumerate() {
                let (table, value) = (&mut tables[bit / 8], 1 << (bit % 8));
                for lower in 0..value {
                    table[value + lower] = table[lower] ^ W::truncating(column);
                }
            }
            engine.taps.push(Tap { word, tables });
        }
        engine
    }

    /// Fills `out` with whole words of `size` bytes, and moves `state` past them.
    pub fn fill(&self, size: usize, state: &mut [u8], out: &mut [u8]) {
        let order = state.len() / size;
        let batch = BATCH.max(order);
        let mut run = vec![W::default(); order + batch.min(out.len() / size)];
        for (word, bytes) in run.iter_mut().zip(state.chunks_exact(size)) {
            *word = W::truncating(from_bytes(bytes));
        }
        for piece in out.chunks_mut(batch * size) {
            let count = piece.len() / size;
            self.extend(order, &mut run[..order + count]);
            Self::write(&run, size, piece);
            run.copy_within(count..count + order, 0);
        }
        Self::write(&run, size, state);
    }

    /// Works out all of `run` from its first `order` words. With constant numbers of terms, the loops over them vanish.
    fn extend(&self, order: usize, run: &mut [W]) {
        match (&self.identities[..], &self.taps[..]) {
            ([], [a]) => steps(order, [], [a], run),
            ([], [a, b]) => steps(order, [], [a, b], run),
            (&[i], [a]) => steps(order, [i], [a], run),
            (&[i], [a, b]) => steps(order, [i], [a, b], run),
            (&[i, j], [a]) => steps(order, [i, j], [a], run),
            (identities, taps) => steps(order, identities.iter().copied(), taps, run),
        }
    }

    fn write(words: &[W], size: usize, out: &mut [u8]) {
        if size == BYTES {
            for (bytes, &word) in out.as_chunks_mut::<BYTES>().0.iter_mut().zip(words) {
                bytes.copy_from_slice(&word.into().to_le_bytes()[..BYTES]);
            }
        } else {
            for (bytes, &word) in out.chunks_exact_mut(size).zip(words) {
                bytes.copy_from_slice(&word.into().to_le_bytes()[..size]);
            }
        }
    }
}

#[inline(never)]
fn steps<'t, W: Holder + 't, const BYTES: usize>(
    order: usize,
    identities: impl IntoIterator<Item = usize> + Clone,
    taps: impl IntoIterator<Item = &'t Tap<W, BYTES>> + Clone,
    run: &mut [W],
) {
    for start in 0..run.len() - order {
        let (state, new) = run[start..].split_at_mut(order);
        let plain = identities.clone().into_iter().fold(W::default(), |sum, j| sum ^ state[j]);
        new[0] = taps.clone().into_iter().fold(plain, |sum, tap| sum ^ tap.image(state[tap.word]));
    }
}
