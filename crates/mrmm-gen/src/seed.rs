//! From a seed to a state. The result is frozen: it is part of every named generator's output.

use core::slice;

use crate::kernel::{Inline, bytes_of_mut, reverse_words_if_big_endian, zeroed};
use crate::output::ConstOutput;
use crate::register::Register;
use crate::{AnyDesign, FixedDesign, Mrmm, Output, Word, WordArray};

/// 2^64 divided by the golden ratio.
const GAMMA: u64 = 0x9e37_79b9_7f4a_7c15;

/// The finaliser of SplitMix64, a bijection.
#[inline]
const fn avalanche(mut z: u64) -> u64 {
    z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// Fills `state`, native-endian words of `word_bytes` bytes, with a nonzero hash of `lanes`.
///
/// Two passes make every lane depend on all four. Each step is invertible, so for states of 256 bits or more,
/// different seeds give different states.
#[inline]
const fn expand(mut lanes: [u64; 4], state: &mut [u8], word_bytes: usize) {
    let mut i = 0;
    while i < 8 {
        lanes[i % 4] = avalanche(lanes[i % 4].wrapping_add(GAMMA) ^ lanes[(i + 3) % 4]);
        i += 1;
    }
    let mut any_bit = 0;
    let halves = state.as_chunks_mut().0;
    i = 0;
    while 2 * i < halves.len() {
        let value = avalanche(lanes[i % 4].wrapping_add(GAMMA.wrapping_mul(i as u64 + 1)));
        halves[2 * i] = (value as u32).to_le_bytes();
        any_bit |= value as u32;
        if 2 * i + 1 < halves.len() {
            halves[2 * i + 1] = ((value >> 32) as u32).to_le_bytes();
            any_bit |= (value >> 32) as u32;
        }
        i += 1;
    }
    // Beyond 256 bits a lane is used twice with different offsets, so only smaller states can come out zero.
    if any_bit == 0 {
        state[0] = 1;
    }
    reverse_words_if_big_endian(state, word_bytes);
}

pub(crate) fn lanes_of(seed: [u8; 32]) -> [u64; 4] {
    core::array::from_fn(|i| u64::read_le(&seed[8 * i..]))
}

impl<F: FixedDesign, O: ConstOutput<F>> Mrmm<F, O> {
    /// The generator for this seed, usable in a `const` or `static`. It equals `seed_from_u64(seed)`, and
    /// `from_seed` of the seed's little-endian bytes followed by zeros. Every seed is good, zero included.
    #[inline]
    pub const fn new(seed: u64) -> Self {
        Self::from_lanes([seed, 0, 0, 0])
    }

    #[inline]
    pub(crate) const fn from_lanes(lanes: [u64; 4]) -> Self {
        let mut words: F::Words = zeroed();
        expand(lanes, bytes_of_mut(slice::from_mut(&mut words)), size_of::<<F::Words as WordArray>::Word>());
        let position = size_of::<Inline<F::Words, O::Buffer>>();
        Self {
            buffer: zeroed(),
            register: Register::fixed(words),
            position,
            sum: zeroed(),
            output: O::INSTANCE,
        }
    }
}

#[cfg(feature = "alloc")]
impl<W: Word> Mrmm<crate::RuntimeDesign<W>> {
    /// The generator of a run-time design for this seed. A fixed design with the same columns gives the same.
    pub fn from_design(design: crate::RuntimeDesign<W>, seed: u64) -> Self {
        let mut generator = Self::assemble(Register::empty(design), crate::Raw);
        generator.restart([seed, 0, 0, 0]);
        generator
    }
}

impl<D: AnyDesign, O: Output<D>> Mrmm<D, O> {
    /// Starts again from a 256-bit seed, where `from_seed` would start.
    pub fn reseed(&mut self, seed: [u8; 32]) {
        self.restart(lanes_of(seed));
    }

    /// A child seeded from the next 32 bytes. They are hashed, so the child starts at an unrelated point of the
    /// period. For streams that provably never meet, use [`stream`](Self::stream).
    #[must_use]
    pub fn fork(&mut self) -> Self {
        let mut seed = [0; 32];
        self.read_into(&mut seed);
        let mut child = self.clone();
        child.reseed(seed);
        child
    }

    fn restart(&mut self, lanes: [u64; 4]) {
        expand(lanes, bytes_of_mut(self.register.edit().1), size_of::<D::Word>());
        self.sum = D::Word::ZERO;
        self.clear();
    }
}
