//! Sampling without replacement.
//!
//! A large share of the population is the end of a shuffle of all of it. A small share is the values that have not been
//! seen before, among uniform ones. Either way, the memory is at most four times the output's, or 32 bytes a value.

use super::count::Count;
use super::draw::{self, Rejections};
use super::memory::table_of;
use super::parameter::require;
use super::shuffle::shuffle_end;
use super::source::Source;
use crate::error::Error;

/// A population of up to so many times the sample is shuffled.
const DENSE: u64 = 4;
/// A set of up to so many words is not allocated.
const STACK_WORDS: usize = 32;

pub fn fill<C: Count>(source: &mut Source<'_>, out: &mut [C], population: u64) -> Result<(), Error> {
    let count = out.len();
    require(population >= count as u64, "the population", "at least the number of values")?;
    require(
        population.saturating_sub(1) <= C::LARGEST,
        "the population less 1",
        "within the type of the values",
    )?;
    if population <= DENSE.saturating_mul(count as u64) {
        let mut pool = table_of(population, |member| C::saturating(member as u64))?;
        shuffle_end(source.rng, &mut pool, count)?;
        out.copy_from_slice(&pool[pool.len() - count..]);
        return Ok(());
    }
    // The set is one bit for each member, if that is no larger than a hash set. The values do not depend on which.
    let (bitmap_words, hash_words) = (population.div_ceil(64), HashSet::words_for(count));
    let words = bitmap_words.min(hash_words as u64);
    let (mut on_stack, mut on_heap);
    let memory = if words <= STACK_WORDS as u64 {
        on_stack = [0; STACK_WORDS];
        &mut on_stack[..words as usize]
    } else {
        on_heap = table_of(words, |_| 0)?;
        &mut on_heap[..]
    };
    if words == bitmap_words {
        unseen(source, out, population, |value, _| {
            let (word, bit) = (&mut memory[(value / 64) as usize], 1 << (value % 64));
            core::mem::replace(word, *word | bit) & bit == 0
        })
    } else {
        let mut set = HashSet::new(memory, count);
        unseen(source, out, population, |value, members| set.insert(value, members))
    }
}

/// Draws uniform values into the places that are left, and packs those that are new. `is_new` also gets those kept so far.
#[inline]
fn unseen<C: Count>(
    source: &mut Source<'_>,
    out: &mut [C],
    population: u64,
    mut is_new: impl FnMut(u64, &[C]) -> bool,
) -> Result<(), Error> {
    let mut rejections = Rejections::default();
    let mut kept = 0;
    while kept < out.len() {
        let first = kept;
        draw::integers(source, population - 1, &mut out[first..], C::saturating)?;
        for index in first..out.len() {
            let value = out[index];
            out[kept] = value;
            kept += usize::from(is_new(value.into(), &out[..kept]));
        }
        rejections.note(out.len() - first, kept - first)?;
    }
    Ok(())
}

/// A hash set with chaining, whose members the caller keeps in their order of arrival. A position counts from 1, and 0
/// ends a chain.
///
/// Each bucket has a Bloom filter of one word. So a chain is seldom walked, and the processor predicts the branches,
/// which it cannot do for linear probing.
struct HashSet<'a> {
    /// The filter, and the position of the newest member. There is a power of two of them.
    buckets: &'a mut [[u64; 2]],
    /// For each member, the position of the one before it in its bucket.
    links: &'a mut [u64],
}

impl<'a> HashSet<'a> {
    #[inline]
    fn words_for(capacity: usize) -> usize {
        capacity + capacity.next_power_of_two().max(2)
    }

    /// `memory` is `words_for(capacity)` zeros.
    #[inline]
    fn new(memory: &'a mut [u64], capacity: usize) -> Self {
        let (links, buckets) = memory.split_at_mut(capacity);
        Self { buckets: buckets.as_chunks_mut().0, links }
    }

    /// Tells whether the value is new. If so, the caller must append it to `members`.
    #[inline]
    fn insert<C: Count>(&mut self, value: u64, members: &[C]) -> bool {
        // Fibonacci hashing, so that the values of a poor generator do not pile up.
        let hash = value.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (58 - self.buckets.len().ilog2());
        let ([filter, newest], bit) = (&mut self.buckets[(hash / 64) as usize], 1 << (hash % 64));
        if *filter & bit != 0 {
            let mut position = *newest as usize;
            while position != 0 {
                if members[position - 1].into() == value {
                    return false;
                }
                position = self.links[position - 1] as usize;
            }
        }
        *filter |= bit;
        self.links[members.len()] = core::mem::replace(newest, members.len() as u64 + 1);
        true
    }
}
