//! Many steps of any recurrence in characteristic 2 whose word has up to 128 bits, by looking up tables.
//!
//! GF(2^k) is a vector space over GF(2), so the number of the next word is linear in the bits of the state. There are two
//! ways to use that, and the one with the lower estimated cost is taken.

mod by_block;
mod by_tap;

use alloc::vec;
use alloc::vec::Vec;

use by_block::ByBlock;
use by_tap::ByTap;

use super::definition::Recurrence;
use super::step::Step;
use crate::linear::limbs::from_bytes;
use crate::linear::{Operator, Vector};

/// The plain steps that take about as long as making the tables. So a register makes them once it has been asked for
/// this many words in all.
pub const WORDS_BEFORE_TABLES: usize = 128;

pub struct Tables {
    /// The bytes of a word.
    size: usize,
    method: Method,
}

enum Method {
    Block(ByBlock),
    Tap8(ByTap<u32, 1>),
    Tap16(ByTap<u32, 2>),
    Tap32(ByTap<u32, 4>),
    Tap64(ByTap<u64, 8>),
    Tap128(ByTap<u128, 16>),
}

/// About the cycles that a `Register` takes for a word of a long fill, in characteristic 2.
pub fn fill_cost(recurrence: &dyn Recurrence) -> f32 {
    let (bits, order) = (recurrence.word_size() * recurrence.field().degree(), recurrence.order());
    let Some(step) = recurrence.general_step() else {
        return (order * if recurrence.field().order() == 2 { 1 } else { 2 * recurrence.word_size() } + 4)
            as f32;
    };
    let by_tap = step.bit_columns().and_then(|columns| by_tap::cost(bits, &columns));
    by_tap.into_iter().chain(ByBlock::cost(bits, order)).fold((bits * bits * order) as f32 + 4.0, f32::min)
}

impl Tables {
    /// `None` in odd characteristic, for wider words, or if the tables would be above their limit of 16 MiB.
    pub fn new(step: &Step) -> Option<Self> {
        let columns = step.bit_columns()?;
        let bits = step.word_size() * step.field().degree();
        let by_tap = by_tap::cost(bits, &columns);
        let by_block = ByBlock::cost(bits, step.order());
        let method = match (by_tap, by_block) {
            (_, Some(cost)) if by_tap.is_none_or(|other| cost < other) => {
                Method::Block(ByBlock::new(bits, &columns))
            }
            (None, _) => return None,
            _ => Self::by_tap(bits, &columns),
        };
        Some(Self { size: bits.div_ceil(8), method })
    }

    fn by_tap(bits: usize, columns: &[u128]) -> Method {
        match bits {
            ..=8 => Method::Tap8(ByTap::new(bits, columns)),
            9..=16 => Method::Tap16(ByTap::new(bits, columns)),
            17..=32 => Method::Tap32(ByTap::new(bits, columns)),
            33..=64 => Method::Tap64(ByTap::new(bits, columns)),
            _ => Method::Tap128(ByTap::new(bits, columns)),
        }
    }

    /// Fills `out`, which holds whole words, and moves `state` past them.
    pub fn fill(&self, state: &mut [Vector], out: &mut [u8]) {
        let size = self.size;
        let mut bytes = vec![0; state.len() * size];
        for (word, bytes) in state.iter().zip(bytes.chunks_exact_mut(size)) {
            bytes.copy_from_slice(&word.to_bits().to_le_bytes()[..size]);
        }
        match &self.method {
            Method::Block(tables) => tables.fill(&mut bytes, out),
            Method::Tap8(tables) => tables.fill(size, &mut bytes, out),
            Method::Tap16(tables) => tables.fill(size, &mut bytes, out),
            Method::Tap32(tables) => tables.fill(size, &mut bytes, out),
            Method::Tap64(tables) => tables.fill(size, &mut bytes, out),
            Method::Tap128(tables) => tables.fill(size, &mut bytes, out),
        }
        for (word, bytes) in state.iter_mut().zip(bytes.chunks_exact(size)) {
            word.set_bits(from_bytes(bytes));
        }
    }

    /// The same, with the coordinates of each word.
    pub fn fill_coordinates(&self, state: &mut [Vector], out: &mut [u64]) {
        const BATCH: usize = 1024;
        let (m, bits) = (state[0].len(), state[0].field().degree());
        let mut bytes = Vec::new();
        for batch in out.chunks_mut(BATCH * m) {
            bytes.resize(batch.len() / m * self.size, 0);
            self.fill(state, &mut bytes);
            for (coordinates, word) in
                batch.chunks_exact_mut(m).zip(bytes.chunks_exact(self.size).map(from_bytes))
            {
                for (place, coordinate) in coordinates.iter_mut().rev().enumerate() {
                    *coordinate = (word >> (place * bits)) as u64 & ((1 << bits) - 1);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand_core::SeedableRng;
    use rand_xoshiro::SplitMix64;

    use super::*;
    use crate::linear::limbs;
    use crate::linear::word_op::random_word;

    /// The choice by cost leaves some shapes to one method, so both are tried here on every word size.
    #[test]
    fn both_methods_give_the_sums_of_columns() {
        let mut rng = SplitMix64::seed_from_u64(1);
        for (bits, order) in (1..=128).zip([1, 2, 5, 70, 3].into_iter().cycle()) {
            let mut random = || random_word(&mut rng) >> (128 - bits);
            let column = |index: usize| match index / bits % 3 {
                1 => 1 << (index % bits),
                _ => random(),
            };
            let columns: Vec<u128> = (0..bits * order).map(column).collect();
            let mut words: Vec<u128> = (0..order).map(|_| random()).collect();
            for i in 0..200 {
                let ones = (0..order).flat_map(|j| limbs::ones(words[i + j]).map(move |bit| j * bits + bit));
                words.push(ones.fold(0, |sum, index| sum ^ columns[index]));
            }
            let size = bits.div_ceil(8);
            for method in [Method::Block(ByBlock::new(bits, &columns)), Tables::by_tap(bits, &columns)] {
                let tables = Tables { size, method };
                let vector =
                    |&word: &u128| Vector::from_number(&gf_poly::Field::BINARY, bits, &word.into()).unwrap();
                let mut state: Vec<Vector> = words[..order].iter().map(vector).collect();
                let mut found = vec![0; 200 * size];
                let (first, second) = found.split_at_mut(bits % 7 * size);
                tables.fill(&mut state, first);
                tables.fill(&mut state, second);
                assert!(found.chunks(size).map(from_bytes).eq(words[..200].iter().copied()), "{bits} bits");
                assert!(state.into_iter().eq(words[200..].iter().map(vector)), "{bits} bits");
            }
        }
    }
}
