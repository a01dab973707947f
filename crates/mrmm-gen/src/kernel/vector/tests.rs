//! Each backend's vectors, and the plain one, against integer arithmetic.

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use super::portable::pair::Pair;
use super::{Backend, InstructionSet, Kernel, Vector};

struct Check([u8; 192]);

impl Check {
    /// The little-endian number in `size` bytes of the input.
    fn word(&self, at: usize, size: usize) -> u128 {
        self.0[at..at + size].iter().rev().fold(0, |word, &byte| (word << 8) | u128::from(byte))
    }

    /// Each word of `size` bytes in `found` must be `expected` of its offset, cut to that size.
    fn words<V: Vector>(found: V, size: usize, expected: impl Fn(usize) -> u128) {
        let mut bytes = [0; 64];
        // SAFETY: no vector is longer.
        unsafe { found.store(bytes.as_mut_ptr()) };
        for at in (0..V::BYTES).step_by(size) {
            assert_eq!(bytes[at..at + size], expected(at).to_le_bytes()[..size], "{} bytes", V::BYTES);
        }
    }

    unsafe fn vector<V: Vector>(&self) {
        let input = self.0.as_ptr();
        // SAFETY: the caller vouches for the processor, and the input has three vectors.
        let (a, b) = unsafe { (V::load(input), V::load(input.add(V::BYTES))) };
        let of_b = |at, size| self.word(V::BYTES + at, size);
        Self::words(a.xor(b), 8, |at| self.word(at, 8) ^ of_b(at, 8));
        Self::words(a.and(b), 8, |at| self.word(at, 8) & of_b(at, 8));
        Self::words(a.add(b), 8, |at| self.word(at, 8) + of_b(at, 8));
        Self::words(a.multiply_halves(b), 8, |at| self.word(at, 4) * of_b(at, 4));
        Self::words(a.swap_halves(), 4, |at| self.word(at ^ 4, 4));
        Self::words(a.halve::<u32>(), 4, |at| self.word(at, 4) >> 1);
        Self::words(a.halve::<u64>(), 8, |at| self.word(at, 8) >> 1);
        Self::words(a.halve::<u128>(), 16, |at| self.word(at, 16) >> 1);
        for bytes in [4, 8, 16, 32].into_iter().filter(|&bytes| bytes < V::BYTES) {
            Self::words(b.delayed(a, bytes), 4, |at| self.word(V::BYTES - bytes + at, 4));
        }
        let from = &self.0[128..];
        let source = |at: usize| at / (V::BYTES / 2) * V::BYTES + 4 * usize::from(from[at / 4]) % V::BYTES;
        Self::words(a.shuffle(b, from), 4, |at| self.word(source(at), 4));
        let counts: [u8; 8] = core::array::from_fn(|k| from[k / 2] % 64);
        Self::words(a.shift_lanes(&counts), 8, |at| self.word(at, 8) >> counts[at / 8]);
        for offset in (0..=64).step_by(4) {
            // SAFETY: as above.
            Self::words(unsafe { V::load_offset(input, offset) }, 4, |at| self.word(offset + at, 4));
        }
    }
}

impl Kernel for Check {
    type Output = ();

    unsafe fn run<I: InstructionSet>(self) {
        // SAFETY: the caller vouches for the processor.
        unsafe {
            self.vector::<I::Vector>();
            self.vector::<Pair>();
        }
    }
}

#[test]
fn every_operation_equals_its_definition() {
    let mut rng = SmallRng::seed_from_u64(1);
    for backend in Backend::available() {
        (0..50).for_each(|_| backend.run(Check(rng.random())));
    }
}
