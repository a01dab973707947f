//! The loops of the wide register, whose word is a whole line.
//!
//! ```text
//! s[i+4] = P(s[i]) XOR R(s[i+1])
//! out[i] = s[i+1] + low32(s[i]) * low32(P(s[i]))        lane by lane, wrapping
//! ```
//!
//! P permutes the halves of a word, and R shifts its lanes. Each 16 bytes of P's result take two halves from one
//! quarter and two from another, and the 32-byte halves of the word change places. So P is one shuffle for each vector
//! of any width, and a step is five instructions. For example, bytes 0 to 15 are halves 15 and 14, from quarter 3, and
//! halves 11 and 8, from quarter 2.
//!
//! The new word takes the place of the oldest, so after a *round* of four steps each word is in its own registers
//! again. Only lags 4 and 3 occur, so three steps in a row are independent.
//!
//! Invariant: between calls, a state has its oldest word first.

use super::bytes::{LINE, OnALine};
use super::modulus::Limb;
use super::vector::{Backend, InstructionSet, Kernel, Vector};

/// P: half k of the result is this half of the word.
pub const PERMUTATION: [u8; 16] = [15, 14, 11, 8, 13, 12, 9, 10, 5, 4, 1, 0, 3, 2, 7, 6];

/// R: lane k is shifted right by this many bits.
pub const SHIFTS: [u8; 8] = [11, 11, 15, 15, 18, 18, 10, 10];

/// The words in a state.
pub const ORDER: usize = 4;

/// The lanes of a state, each little-endian.
pub type Lanes = [Limb; 8 * ORDER];

/// Writes an output for each whole line of `out`, and moves `state` past them.
#[inline]
pub fn fill(backend: Backend, state: &mut Lanes, out: &mut [u8]) {
    backend.run(Fill { state, out });
}

/// Replaces `state` with g(T) `state`, where T is a step and `polynomial` holds the coefficients of g.
pub fn apply(backend: Backend, state: &mut Lanes, polynomial: &[Limb]) {
    backend.run(Apply { state, polynomial });
}

/// A state in vectors. A word takes the first `LINE / V::BYTES` of its four, and the compiler drops the others.
struct Registers<V>([[V; 4]; ORDER]);

impl<V: Vector> Registers<V> {
    #[inline(always)]
    fn load(zero: V, state: &Lanes) -> Self {
        let mut registers = Self([[zero; 4]; ORDER]);
        registers.add(state);
        registers
    }

    /// Adds another state, over GF(2).
    #[inline(always)]
    fn add(&mut self, state: &Lanes) {
        for at in 0..size_of::<Lanes>() / V::BYTES {
            let vector = &mut self.0[at * V::BYTES / LINE][at % (LINE / V::BYTES)];
            // SAFETY: `self` proves support, and the vector lies within the state.
            *vector = vector.xor(unsafe { V::load(state.as_flattened().as_ptr().add(at * V::BYTES)) });
        }
    }

    #[inline(always)]
    fn store(&self, state: &mut Lanes) {
        for at in 0..size_of::<Lanes>() / V::BYTES {
            let vector = self.0[at * V::BYTES / LINE][at % (LINE / V::BYTES)];
            // SAFETY: the vector lies within the state.
            unsafe { vector.store(state.as_flattened_mut().as_mut_ptr().add(at * V::BYTES)) };
        }
    }

    /// Takes a step, and writes its output if there is a place for it.
    #[inline(always)]
    fn step(&mut self, mut out: Option<&mut [u8; LINE]>) {
        let [oldest, second, third, fourth] = &mut self.0;
        let mut newest = [oldest[0]; 4];
        let halves = V::BYTES / 4;
        for k in 0..LINE / V::BYTES {
            let from = &PERMUTATION[k * halves..][..halves];
            let (lower, upper) = (usize::from(from[0]) / halves, usize::from(from[halves - 1]) / halves);
            let permuted = oldest[lower].shuffle(oldest[upper], from);
            newest[k] = permuted.xor(second[k].shift_lanes(&SHIFTS[k * halves / 2..]));
            if let Some(line) = &mut out {
                let output = second[k].add(oldest[k].multiply_halves(permuted));
                // SAFETY: the vector lies within the line.
                unsafe { output.store(line.as_mut_ptr().add(k * V::BYTES)) };
            }
        }
        for k in 0..LINE / V::BYTES {
            (oldest[k], second[k], third[k], fourth[k]) = (second[k], third[k], fourth[k], newest[k]);
        }
    }

    #[inline(always)]
    fn round(&mut self, out: Option<&mut [[u8; LINE]; ORDER]>) {
        let [first, second, third, fourth] = match out {
            Some([a, b, c, d]) => [Some(a), Some(b), Some(c), Some(d)],
            None => [None, None, None, None],
        };
        self.step(first);
        self.step(second);
        self.step(third);
        self.step(fourth);
    }
}

struct Fill<'a> {
    state: &'a mut Lanes,
    out: &'a mut [u8],
}

impl Kernel for Fill<'_> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<I: InstructionSet>(self) {
        // SAFETY: the caller vouches for the processor.
        let mut registers = Registers::load(unsafe { I::Vector::zero() }, self.state);
        let (rounds, lines) = self.out.as_chunks_mut::<LINE>().0.as_chunks_mut::<ORDER>();
        for round in rounds {
            registers.round(Some(round));
        }
        for line in lines {
            registers.step(Some(line));
        }
        registers.store(self.state);
    }
}

struct Apply<'a> {
    state: &'a mut Lanes,
    polynomial: &'a [Limb],
}

impl Kernel for Apply<'_> {
    type Output = ();

    /// Horner's rule in T^4: for each nibble h of the polynomial, from the top, take a round and add h(T) `state`.
    #[inline(always)]
    unsafe fn run<I: InstructionSet>(self) {
        let mut multiples = OnALine([[[0; 8]; 8 * ORDER]; 16]);
        // SAFETY: the caller vouches for the processor.
        let zero = unsafe { I::Vector::zero() };
        let mut power = Registers::load(zero, self.state);
        for bit in [1, 2, 4, 8] {
            power.store(&mut multiples.0[bit]);
            for lower in 1..bit {
                let mut multiple = Registers::load(zero, &multiples.0[bit]);
                multiple.add(&multiples.0[lower]);
                multiple.store(&mut multiples.0[bit + lower]);
            }
            power.step(None);
        }
        let mut sum = Registers::load(zero, &multiples.0[0]);
        for byte in self.polynomial.as_flattened().iter().rev().skip_while(|&&byte| byte == 0) {
            for nibble in [byte / 16, byte % 16] {
                sum.round(None);
                sum.add(&multiples.0[usize::from(nibble)]);
            }
        }
        sum.store(self.state);
    }
}
