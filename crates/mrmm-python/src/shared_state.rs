//! One generator for any number of threads, even for those that take no lock, as numba's do not.
//!
//! The generator is behind a mutex. NumPy's own samplers ask for one word at a time, and a mutex for each word would
//! cost more than the word. So once they have asked for several in a row, a block of the stream is put into atomic
//! integers, from which they read without the mutex. Threads that race there may get the same word, and nothing worse.
//! Whoever next takes the mutex moves the generator back to just after the last word that was read.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use mrmm_gen::Wide2Rng;
use mrmm_gen::rand_core::Rng;

/// The length of a block, in words of 64 bits and in halves of them.
const WORDS: usize = 256;
const HALVES: usize = 2 * WORDS;

/// A block is made after so many single reads in a row. Making it and going back cost about as much as they do.
const READS_BEFORE_A_BLOCK: usize = 48;

pub struct SharedState {
    guarded: Mutex<Guarded>,
    /// The halves of the block that have been read. It is `HALVES` when there is no block.
    halves_read: AtomicUsize,
    /// It is allocated at its first use, since many generators are never read word by word.
    block: OnceLock<Box<[AtomicU64; WORDS]>>,
}

struct Guarded {
    /// It stands after the block, if there is one.
    rng: Wide2Rng,
    /// The generator as it stood before the block.
    before_block: Option<Wide2Rng>,
    single_reads: usize,
}

impl SharedState {
    pub fn new(rng: Wide2Rng) -> Self {
        let guarded = Mutex::new(Guarded { rng, before_block: None, single_reads: 0 });
        Self { guarded, halves_read: AtomicUsize::new(HALVES), block: OnceLock::new() }
    }

    /// Runs `work` on the generator, which stands at the next byte of the stream.
    #[inline]
    pub fn with<T>(&self, work: impl FnOnce(&mut Wide2Rng) -> T) -> T {
        let mut guarded = self.lock_at_next_byte();
        guarded.single_reads = 0;
        work(&mut guarded.rng)
    }

    #[inline]
    pub fn next_u32(&self) -> u32 {
        let read = self.halves_read.load(Relaxed);
        let Some(word) = self.word(read / 2) else { return self.read_under_mutex(Wide2Rng::next_u32) };
        self.halves_read.store(read + 1, Relaxed);
        (word >> (32 * (read % 2))) as u32
    }

    #[inline]
    pub fn next_u64(&self) -> u64 {
        let read = self.halves_read.load(Relaxed);
        let word = if read.is_multiple_of(2) {
            self.word(read / 2)
        } else {
            self.word(read / 2).zip(self.word(read / 2 + 1)).map(|(low, high)| (low >> 32) | (high << 32))
        };
        let Some(word) = word else { return self.read_under_mutex(Wide2Rng::next_u64) };
        self.halves_read.store(read + 2, Relaxed);
        word
    }

    #[inline]
    fn word(&self, index: usize) -> Option<u64> {
        Some(self.block.get()?.get(index)?.load(Relaxed))
    }

    #[inline(never)]
    fn read_under_mutex<T>(&self, read: impl FnOnce(&mut Wide2Rng) -> T) -> T {
        let mut guarded = self.lock_at_next_byte();
        let value = read(&mut guarded.rng);
        if guarded.single_reads < READS_BEFORE_A_BLOCK {
            guarded.single_reads += 1;
        } else {
            self.make_block(&mut guarded);
        }
        value
    }

    fn make_block(&self, guarded: &mut Guarded) {
        guarded.before_block = Some(guarded.rng.clone());
        let mut words = [0_u64; WORDS];
        guarded.rng.fill_words(&mut words);
        let block = self.block.get_or_init(|| Box::new([const { AtomicU64::new(0) }; WORDS]));
        for (place, word) in block.iter().zip(words) {
            place.store(word, Relaxed);
        }
        self.halves_read.store(0, Relaxed);
    }

    /// Takes the mutex, and gives back to the stream what is left of the block.
    #[inline]
    fn lock_at_next_byte(&self) -> MutexGuard<'_, Guarded> {
        // A generator is valid after every step, so a panic cannot have left it broken.
        let mut guarded = self.guarded.lock().unwrap_or_else(PoisonError::into_inner);
        if guarded.before_block.is_some() {
            self.drop_block(&mut guarded);
        }
        guarded
    }

    #[inline(never)]
    fn drop_block(&self, guarded: &mut Guarded) {
        let read = self.halves_read.swap(HALVES, Relaxed);
        if let Some(before) = guarded.before_block.as_ref().filter(|_| read < HALVES) {
            guarded.rng.clone_from(before);
            guarded.rng.fill_bytes(&mut [0; 4 * HALVES][..4 * read]);
        }
        guarded.before_block = None;
    }
}
