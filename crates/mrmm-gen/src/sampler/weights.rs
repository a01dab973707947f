//! Weighted choice, by Walker's alias method, with the table built as Vose does it (1991).
//!
//! The table has a power of two of equally likely columns. Each gives its own index if a uniform number of 96 bits is
//! below its threshold, and otherwise another index, its alias. The first 32 bits nearly always decide. The table is
//! built in integers, so no probability leaks to a weight of zero.

use alloc::vec::Vec;

use super::batch::{BATCH, with_columns};
use super::memory::{room_for, table_of};
use super::parameter::{not_negative, require};
use super::source::Source;
use crate::error::Error;
use crate::kernel::sample::two_to_the;

const THRESHOLD_BITS: u32 = 96;

/// What each column holds.
const FULL: u128 = 1 << THRESHOLD_BITS;

/// With so many columns, the total still fits in 128 bits.
const MAX_WEIGHTS: usize = 1 << 30;

#[derive(Clone, Copy, Debug)]
struct Column {
    /// The top 32 bits of the threshold.
    threshold: u32,
    alias: u32,
}

/// The table that [`fill_weighted`](crate::FillExt::fill_weighted) draws from. Build it once, and use it many times.
///
/// Needs the feature `alloc`.
///
/// An index has the probability of its weight over their sum, to a relative error of 2^-50 plus 2^-96. (The first of the largest
/// weights takes up the others' errors, which are below 2^-50 in all.) A weight of zero is never chosen. The table
/// takes 16 to 32 bytes for each weight, and building it takes up to 48 more.
///
/// ```
/// use mrmm_gen::{FillExt, Weights, Wide2Rng};
///
/// let weights = Weights::new(&[1.0, 0.0, 3.0])?;
/// let mut choices = [0; 100];
/// Wide2Rng::new(1).fill_weighted(&mut choices, &weights)?;
/// assert!(choices.contains(&0) && !choices.contains(&1));
/// # Ok::<(), mrmm_gen::Error>(())
/// ```
#[doc(alias = "WeightedIndex", alias = "alias table", alias = "categorical")]
#[derive(Clone, Debug)]
pub struct Weights {
    columns: Vec<Column>,
    /// The low 64 bits of each threshold.
    tie_breaks: Vec<u64>,
}

impl Weights {
    /// The table for these weights. They need not sum to 1, and their sum need not be finite.
    ///
    /// # Errors
    /// [`Error::Parameter`] unless there are from 1 to 2^30 weights, all finite and zero or more, and not all zero.
    /// [`Error::OutOfMemory`] if the table cannot be allocated.
    pub fn new(weights: &[f64]) -> Result<Self, Error> {
        require((1..=MAX_WEIGHTS).contains(&weights.len()), "the number of weights", "from 1 to 2^30")?;
        let mut largest = 0;
        for (index, &weight) in weights.iter().enumerate() {
            if not_negative(weight, "every weight")? > weights[largest] {
                largest = index;
            }
        }
        require(weights[largest] > 0.0, "some weight", "above zero")?;
        Self::from_masses(masses(weights, largest)?)
    }

    /// Tops up each column that holds too little from one that holds too much. The masses sum to `FULL` for each.
    fn from_masses(mut masses: Vec<u128>) -> Result<Self, Error> {
        let indices = 0..masses.len() as u32;
        let mut columns = table_of(indices.end.into(), |index| Column { threshold: 0, alias: index as u32 })?;
        let mut tie_breaks = table_of(indices.end.into(), |_| 0)?;
        let (mut light, mut heavy) = (room_for::<u32>(masses.len())?, room_for(masses.len())?);
        for index in indices {
            if masses[index as usize] < FULL { &mut light } else { &mut heavy }.push(index);
        }
        for alias in heavy {
            while masses[alias as usize] >= FULL
                && let Some(index) = light.pop()
            {
                let mass = masses[index as usize];
                columns[index as usize] = Column { threshold: (mass >> 64) as u32, alias };
                tie_breaks[index as usize] = mass as u64;
                masses[alias as usize] -= FULL - mass;
            }
            if masses[alias as usize] < FULL {
                light.push(alias);
            }
        }
        Ok(Self { columns, tie_breaks })
    }

    /// Each word's high half names a column, and its low half starts the uniform number. A tie draws one more word.
    pub(super) fn fill(&self, source: &mut Source<'_>, out: &mut [u32]) {
        let mask = self.columns.len() - 1;
        let columns = &self.columns[..=mask];
        with_columns(out.len(), |[words]| {
            for piece in out.chunks_mut(BATCH) {
                source.words(words, piece.len());
                for (place, &word) in piece.iter_mut().zip(&*words) {
                    let word = u64::from_le_bytes(word);
                    let index = (word >> 32) as usize & mask;
                    let Column { threshold, alias } = columns[index];
                    *place = core::hint::select_unpredictable((word as u32) < threshold, index as u32, alias);
                    if word as u32 == threshold && self.wins_tie(source, index) {
                        *place = index as u32;
                    }
                }
            }
        });
    }

    #[cold]
    fn wins_tie(&self, source: &mut Source<'_>, index: usize) -> bool {
        let mut word = [0; 8];
        source.rng.fill_bytes(&mut word);
        u64::from_le_bytes(word) < self.tie_breaks[index]
    }
}

/// The weights as integers that sum to `FULL` for each, padded with zeros to a power of two of them.
fn masses(weights: &[f64], largest: usize) -> Result<Vec<u128>, Error> {
    let columns = weights.len().next_power_of_two();
    let total = FULL * columns as u128;
    let relative = weights.iter().map(|weight| weight / weights[largest]);
    let sum: u128 = relative.clone().map(|weight| (weight * two_to_the(96)) as u128).sum();
    let scale = total as f64 / sum as f64 * two_to_the(96);
    let mut masses = room_for(columns)?;
    masses.extend(relative.map(|weight| (weight * scale) as u128));
    masses.resize(columns, 0);
    masses[largest] = 0;
    masses[largest] = total - masses.iter().sum::<u128>();
    Ok(masses)
}

#[cfg(test)]
mod tests {
    use rand::rngs::SmallRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// Adds up what each index gets from all the columns, in exact integers.
    #[test]
    fn the_table_holds_each_weight_s_share() {
        let mut rng = SmallRng::seed_from_u64(1);
        for length in (1..70).chain([1000, 4097]) {
            let bits = rng.random_range(1..50);
            let mut integers: Vec<u64> =
                (0..length).map(|_| rng.random::<u64>() >> rng.random_range(64 - bits..64)).collect();
            integers[length / 2] += 1;
            let table =
                Weights::new(&integers.iter().map(|&weight| weight as f64).collect::<Vec<_>>()).unwrap();
            let mut held = alloc::vec![0; table.columns.len()];
            for (index, (column, &low)) in table.columns.iter().zip(&table.tie_breaks).enumerate() {
                let own = (u128::from(column.threshold) << 64) + u128::from(low);
                held[index] += own;
                held[column.alias as usize] += FULL - own;
            }
            let (total, sum) = (FULL * held.len() as u128, u128::from(integers.iter().sum::<u64>()));
            let largest = integers.iter().position(|weight| Some(weight) == integers.iter().max());
            for (index, &found) in held.iter().enumerate() {
                let weight = u128::from(integers.get(index).copied().unwrap_or(0));
                let exact = total / sum * weight + total % sum * weight / sum;
                let allowed =
                    if Some(index) == largest { total >> 50 } else { (exact >> 50) + weight.min(1) };
                assert!(found.abs_diff(exact) <= allowed, "weight {index} of {length}");
            }
        }
    }
}
