//! The loops of the wide register, whose word is a whole line.
//!
//! ```text
//! s[i+4] = P(s[i]) XOR R(s[i+1])
//! ```
//!
//! A nonlinear [`filter`] makes one line of output from each state.
//!
//! P permutes the halves of a word, and R shifts its lanes. Each 16 bytes of P's result take two halves from one
//! quarter and two from another, and the 32-byte halves of the word change places. So P is one shuffle for each vector
//! of any width, and a step is three instructions and the filter's. For example, bytes 0 to 15 are halves 15 and 14, from quarter 3, and
//! halves 11 and 8, from quarter 2.
//!
//! The new word takes the place of the oldest, so after a *round* of four steps each word is in its own registers
//! again. Only lags 4 and 3 occur, so three steps in a row are independent.
//!
//! Invariant: between calls, a state has its oldest word first.
#![allow(unsafe_code)]

use super::bytes::{Aligned, LINE};
use super::modulus::Limb;
use super::unroll::unroll;
use super::vector::{Backend, InstructionSet, Kernel, Simd};

/// P: half k of the result is this half of the word.
const PERMUTATION: [u8; 16] = [15, 14, 11, 8, 13, 12, 9, 10, 5, 4, 1, 0, 3, 2, 7, 6];

/// The inverse of P is these two in turn, each of which has the shape of one shuffle.
const INVERSE: [[u8; 16]; 2] = [
    [11, 10, 13, 12, 9, 8, 15, 14, 3, 2, 6, 7, 5, 4, 1, 0],
    [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 9, 12, 13, 14, 15],
];

/// R: lane k is shifted right by this many bits.
const SHIFTS: [u8; 8] = [11, 11, 15, 15, 18, 18, 10, 10];

/// The words in a state.
pub const ORDER: usize = 4;

/// The lanes of a state, each little-endian.
pub type Lanes = [Limb; 8 * ORDER];

/// The lanes of output i, from those of s\[i\], s\[i+1\] and s\[i+2\], and those of P(s\[i\]).
///
/// They are `s[i+2] XOR (low32(s[i]) * B) XOR swap_halves(low32(s[i+1]) * B)`, where B is `low32(P(s[i]))`. The end bits
/// of a product are biased, so each product's ends lie under the other's middle.
#[inline(always)]
fn filter<V: Simd>([oldest, second, third]: [V; 3], permuted: V) -> V {
    third.xor(oldest.multiply_halves(permuted)).xor(second.multiply_halves(permuted).swap_halves())
}

/// Writes an output for each whole line of `out`, and moves `state` past them.
#[inline]
pub fn fill(backend: Backend, state: &mut Lanes, out: &mut [u8]) {
    backend.run(Fill { state, out });
}

/// Moves `state` on by `steps`, one at a time.
pub fn walk(backend: Backend, state: &mut Lanes, steps: usize) {
    backend.run(Walk { state, steps });
}

/// Moves `state` back by `steps`, one at a time.
pub fn walk_back(backend: Backend, state: &mut Lanes, steps: usize) {
    backend.run(WalkBack { state, steps });
}

/// Replaces `state` with g(T) `state`, where T is a step and `polynomial` holds the coefficients of g.
pub fn apply(backend: Backend, state: &mut Lanes, polynomial: &[Limb]) {
    backend.run(Apply { state, polynomial });
}

/// A state in vectors. A word takes the first `LINE / V::BYTES` of its four, and the compiler drops the others.
struct VectorState<V>([[V; 4]; ORDER]);

impl<V: Simd> VectorState<V> {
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

    /// The vectors of a word.
    const VECTORS: usize = LINE / V::BYTES;

    /// Vector k of `word`, after its halves have been permuted.
    #[inline(always)]
    fn permuted(word: &[V; 4], permutation: &[u8; 16], k: usize) -> V {
        let halves = V::BYTES / 4;
        let from = &permutation[k * halves..][..halves];
        let (lower, upper) = (usize::from(from[0]) / halves, usize::from(from[halves - 1]) / halves);
        word[lower].shuffle(word[upper], from)
    }

    /// Vector k of R(`word`).
    #[inline(always)]
    fn shifted(word: &[V; 4], k: usize) -> V {
        word[k].shift_lanes(&SHIFTS[k * V::BYTES / 8..])
    }

    /// Writes this state's output.
    #[inline(always)]
    fn output(&self, line: &mut [u8; LINE]) {
        let [oldest, second, third, _] = &self.0;
        for k in 0..Self::VECTORS {
            let output = filter([oldest[k], second[k], third[k]], Self::permuted(oldest, &PERMUTATION, k));
            // SAFETY: the vector lies within the line.
            unsafe { output.store(line.as_mut_ptr().add(k * V::BYTES)) };
        }
    }

    /// Words move a vector at a time: a copy of a whole array would keep the state in memory.
    #[inline(always)]
    fn step(&mut self) {
        let [oldest, second, third, fourth] = &mut self.0;
        let mut newest = [oldest[0]; 4];
        for (k, vector) in newest.iter_mut().enumerate().take(Self::VECTORS) {
            *vector = Self::permuted(oldest, &PERMUTATION, k).xor(Self::shifted(second, k));
        }
        for k in 0..Self::VECTORS {
            (oldest[k], second[k], third[k], fourth[k]) = (second[k], third[k], fourth[k], newest[k]);
        }
    }

    /// Undoes a step: P(s\[i\]) is s\[i+4\] XOR R(s\[i+1\]).
    #[inline(always)]
    fn step_back(&mut self) {
        let [oldest, second, third, fourth] = &mut self.0;
        let mut gathered = [oldest[0]; 4];
        for (k, vector) in fourth.iter_mut().enumerate().take(Self::VECTORS) {
            *vector = vector.xor(Self::shifted(oldest, k));
        }
        for (k, vector) in gathered.iter_mut().enumerate().take(Self::VECTORS) {
            *vector = Self::permuted(fourth, &INVERSE[0], k);
        }
        for k in 0..Self::VECTORS {
            let earlier = Self::permuted(&gathered, &INVERSE[1], k);
            (oldest[k], second[k], third[k], fourth[k]) = (earlier, oldest[k], second[k], third[k]);
        }
    }

    #[inline(always)]
    fn round(&mut self) {
        unroll!(_step < ORDER, { self.step() });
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
        let mut registers = VectorState::load(unsafe { I::Vector::zero() }, self.state);
        let (rounds, lines) = self.out.as_chunks_mut::<LINE>().0.as_chunks_mut::<ORDER>();
        for round in rounds {
            unroll!(step < ORDER, {
                registers.output(&mut round[step % ORDER]);
                registers.step();
            });
        }
        for line in lines {
            registers.output(line);
            registers.step();
        }
        registers.store(self.state);
    }
}

struct Walk<'a> {
    state: &'a mut Lanes,
    steps: usize,
}

impl Kernel for Walk<'_> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<I: InstructionSet>(self) {
        // SAFETY: the caller vouches for the processor.
        let mut registers = VectorState::load(unsafe { I::Vector::zero() }, self.state);
        for _ in 0..self.steps / ORDER {
            registers.round();
        }
        for _ in 0..self.steps % ORDER {
            registers.step();
        }
        registers.store(self.state);
    }
}

struct WalkBack<'a> {
    state: &'a mut Lanes,
    steps: usize,
}

impl Kernel for WalkBack<'_> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<I: InstructionSet>(self) {
        // SAFETY: the caller vouches for the processor.
        let mut registers = VectorState::load(unsafe { I::Vector::zero() }, self.state);
        for _ in 0..self.steps {
            registers.step_back();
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
        let mut multiples = Aligned([[[0; 8]; 8 * ORDER]; 16]);
        // SAFETY: the caller vouches for the processor.
        let zero = unsafe { I::Vector::zero() };
        let mut power = VectorState::load(zero, self.state);
        for bit in [1, 2, 4, 8] {
            power.store(&mut multiples.0[bit]);
            for lower in 1..bit {
                let mut multiple = VectorState::load(zero, &multiples.0[bit]);
                multiple.add(&multiples.0[lower]);
                multiple.store(&mut multiples.0[bit + lower]);
            }
            power.step();
        }
        let mut sum = VectorState::load(zero, &multiples.0[0]);
        for byte in self.polynomial.as_flattened().iter().rev().skip_while(|&&byte| byte == 0) {
            for nibble in [byte / 16, byte % 16] {
                sum.round();
                sum.add(&multiples.0[usize::from(nibble)]);
            }
        }
        sum.store(self.state);
    }
}
