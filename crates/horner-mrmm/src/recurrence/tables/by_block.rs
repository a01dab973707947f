//! A block of words at a time. The block is linear in the state, so each nibble of the state picks one row of 64 bytes,
//! and the rows are summed. The cost depends on the size of the state, and not on the matrices.

use alloc::vec;
use alloc::vec::Vec;

use crate::linear::limbs;

const ROW: usize = 64;

/// The largest state, in bytes. Each takes two tables of 1 KiB, so this is 4 MiB.
const MAX_STATE: usize = 2048;

/// The bytes that are made before they are copied out.
const BATCH: usize = 4096;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Row([u64; ROW / 8]);

impl Row {
    const ZERO: Self = Self([0; ROW / 8]);

    fn of(bytes: &[u8; ROW]) -> Self {
        Self(core::array::from_fn(|k| u64::from_ne_bytes(bytes.as_chunks().0[k])))
    }

    /// The row after so many bytes of zeros.
    fn delayed(self, count: usize) -> Self {
        let mut bytes = [0; ROW];
        bytes[count..].copy_from_slice(&self.0.map(u64::to_ne_bytes).as_flattened()[..ROW - count]);
        Self::of(&bytes)
    }

    #[inline(always)]
    fn plus(self, other: &Self) -> Self {
        Self(core::array::from_fn(|k| self.0[k] ^ other.0[k]))
    }
}

pub struct ByBlock {
    /// The bytes of the whole words in a row. What follows them is never used.
    block: usize,
    /// For each byte of the state, the tables of its low and its high nibble.
    tables: Vec<[[Row; 16]; 2]>,
}

impl ByBlock {
    /// About the cycles for a word, if the tables are within their limit.
    pub fn cost(bits: usize, order: usize) -> Option<f32> {
        let size = bits.div_ceil(8);
        (size * order <= MAX_STATE).then(|| (4 * size * order + 12) as f32 / (ROW / size) as f32)
    }

    pub fn new(bits: usize, columns: &[u128]) -> Self {
        let (size, order) = (bits.div_ceil(8), columns.len() / bits);
        let count = ROW / size;
        let mut tables = vec![[[Row::ZERO; 16]; 2]; size * order];
        let image =
            |j: usize, word: u128| limbs::ones(word).fold(0, |sum, bit| sum ^ columns[j * bits + bit]);
        // The block that starts with a word of one bit, after a state of zeros.
        let impulse = |bit: usize| {
            let mut words = vec![1 << bit];
            for t in 1..count {
                let earlier = (1..=t.min(order)).map(|age| image(order - age, words[t - age]));
                words.push(earlier.fold(0, |sum, term| sum ^ term));
            }
            let mut bytes = [0; ROW];
            for (word, bytes) in words.iter().zip(bytes.chunks_exact_mut(size)) {
                bytes.copy_from_slice(&word.to_le_bytes()[..size]);
            }
            Row::of(&bytes)
        };
        let impulses: Vec<Row> = (0..bits).map(impulse).collect();
        for bit in 0..bits {
            // The block that follows this bit in word j. A step moves the bit to word j - 1, and adds its column.
            let mut row = Row::ZERO;
            for j in 0..order {
                let added = limbs::ones(columns[j * bits + bit]).map(|bit| &impulses[bit]);
                row = added.fold(row.delayed(size), Row::plus);
                let (table, value) = (&mut tables[j * size + bit / 8][bit / 4 % 2], 1 << (bit % 4));
                for lower in 0..value {
                    table[value + lower] = table[lower].plus(&row);
                }
            }
        }
        Self { block: count * size, tables }
    }

    /// Fills `out` with whole words, and moves `state` past them.
    pub fn fill(&self, state: &mut [u8], out: &mut [u8]) {
        let batch = BATCH / self.block * self.block;
        let mut run = vec![0; state.len() + batch.min(out.len()) + ROW];
        for piece in out.chunks_mut(batch) {
            run[..state.len()].copy_from_slice(state);
            for start in (0..piece.len()).step_by(self.block) {
                let (old, new) = run[start..].split_at_mut(state.len());
                let rows = self.tables.iter().zip(old);
                let sum = rows.fold(Row::ZERO, |sum, ([low, high], byte)| {
                    sum.plus(&low[usize::from(*byte & 15)]).plus(&high[usize::from(*byte >> 4)])
                });
                new[..ROW].copy_from_slice(sum.0.map(u64::to_ne_bytes).as_flattened());
            }
            piece.copy_from_slice(&run[..piece.len()]);
            state.copy_from_slice(&run[piece.len()..][..state.len()]);
        }
    }
}
