//! Sampling without replacement.
//!
//! A large share of the population is the end of a shuffle of all of it. A small share is the values that have not been
//! seen before, among uniform ones. Either way, the memory is at most four times the output's, or 32 bytes a value.

use alloc::vec::Vec;

use rand_core::Rng;

use super::count::Count;
use super::draw::{self, Rejections};
use super::parameter::require;
use super::shuffle::shuffle_end;
use crate::error::Error;

/// A population of up to so many times the sample is shuffled.
const DENSE: u64 = 4;

pub fn fill<R: Rng + ?Sized, C: Count>(rng: &mut R, out: &mut [C], population: u64) -> Result<(), Error> {
    let count = out.len();
    require(population >= count as u64, "the population", "at least the number of values")?;
    require(
        population.saturating_sub(1) <= C::LARGEST,
        "the population less 1",
        "within the type of the values",
    )?;
    if population <= DENSE.saturating_mul(count as u64) {
        let mut pool = table_of(population, |member| C::saturating(member as u64))?;
        shuffle_end(rng, &mut pool, count)?;
        out.copy_from_slice(&pool[pool.len() - count..]);
        return Ok(());
    }
    // The set is one bit for each member, if that is no larger than a hash table. The values do not depend on which.
    let slots = (2 * count).next_power_of_two().max(2);
    if population.div_ceil(64) <= slots as u64 {
        let mut bits = table_of(population.div_ceil(64), |_| 0_u64)?;
        unseen(rng, out, population, |value| {
            let (word, bit) = (&mut bits[(value / 64) as usize], 1 << (value % 64));
            core::mem::replace(word, *word | bit) & bit == 0
        })
    } else {
        let mut table = table_of(slots as u64, |_| 0)?;
        unseen(rng, out, population, |value| insert(&mut table, value))
    }
}

#[inline]
fn table_of<T>(length: u64, entry: impl Fn(usize) -> T) -> Result<Vec<T>, Error> {
    let (mut table, length) = (Vec::new(), usize::try_from(length).unwrap_or(usize::MAX));
    require(table.try_reserve_exact(length).is_ok(), "the number of values", "small enough for the memory")?;
    table.extend((0..length).map(entry));
    Ok(table)
}

/// Draws uniform values into the places that are left, and packs those that are new.
#[inline]
fn unseen<R: Rng + ?Sized, C: Count>(
    rng: &mut R,
    mut out: &mut [C],
    population: u64,
    mut is_new: impl FnMut(u64) -> bool,
) -> Result<(), Error> {
    let mut rejections = Rejections::default();
    while !out.is_empty() {
        draw::integers(rng, population - 1, out, C::saturating)?;
        let mut kept = 0;
        for index in 0..out.len() {
            let value = out[index];
            out[kept] = value;
            kept += usize::from(is_new(value.into()));
        }
        rejections.note(out.len(), kept)?;
        out = &mut out[kept..];
    }
    Ok(())
}

/// Adds a value below `u64::MAX` to a hash table with linear probing, and tells whether it is new. A slot holds its value
/// plus 1. The table has a power of two of slots, and is at most half full.
#[inline]
fn insert(table: &mut [u64], value: u64) -> bool {
    // Fibonacci hashing, so that the values of a poor generator do not pile up.
    let mut slot = (value.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - table.len().ilog2())) as usize;
    while table[slot] != 0 && table[slot] != value + 1 {
        slot = (slot + 1) & (table.len() - 1);
    }
    core::mem::replace(&mut table[slot], value + 1) == 0
}
