//! What the kernels need from an instruction set, and one folder for each set that supplies it.
//!
//! A [`Kernel`] is generic over an [`InstructionSet`], and every method here is inlined into it. So
//! [`Backend::run`] needs only one entry point for each set, which enables the set's instructions for the whole loop.
//!
//! A [`Simd`] proves that the processor has its instructions. Only the functions that make one from nothing, or
//! that take a pointer, are therefore unsafe.
#![allow(unsafe_code)]

mod carryless;

mod affine;
mod blocks;
mod divider;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod wasm;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

mod portable;

mod backend;

#[cfg(test)]
mod tests;

pub use affine::{Affine, AffineKernel};
pub use backend::Backend;
#[cfg(feature = "horner")]
pub use blocks::Blocks;
pub use blocks::{BlockForm, BlockKernel};
pub use carryless::Carryless;
pub use divider::Divider;
pub use portable::Baseline;

use super::word::Word;

/// A vector of 16, 32 or 64 bytes, read as little-endian words. A *lane* is a 64-bit word, and a *half* is a 32-bit
/// one.
pub trait Simd: Copy {
    /// The length of the vector in bytes.
    const BYTES: usize = size_of::<Self>();

    /// Runs `work`, which must be `#[inline(always)]`; in a debug build, in a stack frame of its own.
    ///
    /// Without optimisation no two locals share a slot, so an unrolled loop would need hundreds of KiB of stack.
    ///
    /// # Safety
    /// The processor must support the type.
    #[inline(always)]
    unsafe fn framed<T>(work: impl FnOnce() -> T) -> T {
        #[inline]
        fn call<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        if cfg!(debug_assertions) { call(work) } else { work() }
    }

    /// All zeros.
    ///
    /// # Safety
    /// The processor must support the type.
    #[inline(always)]
    unsafe fn zero() -> Self {
        // SAFETY: all-zero bytes are a vector, and the caller vouches for the processor.
        unsafe { core::mem::zeroed() }
    }

    /// The vector at `source`, which need not be aligned.
    ///
    /// # Safety
    /// The processor must support the type, and `source` must be readable for `BYTES` bytes.
    unsafe fn load(source: *const u8) -> Self;

    /// The vector `offset` bytes after `base`, a multiple of 4, read in the way that is fastest if `base` is aligned.
    ///
    /// # Safety
    /// The processor must support the type, and `base` must be readable for `offset + 2 * BYTES` bytes.
    #[inline(always)]
    unsafe fn load_offset(base: *const u8, offset: usize) -> Self {
        // SAFETY: the caller vouches for the processor and the range.
        unsafe { Self::load(base.add(offset)) }
    }

    /// Writes the vector to `target`, which need not be aligned.
    ///
    /// # Safety
    /// `target` must be writable for `BYTES` bytes.
    unsafe fn store(self, target: *mut u8);

    /// As much of `bytes` as fits, and then zeros. Their number is a multiple of 4.
    ///
    /// # Safety
    /// The processor must support the type.
    #[inline(always)]
    unsafe fn load_partial(bytes: &[u8]) -> Self {
        let mut halves = [[0; 4]; 16];
        for (k, half) in halves.iter_mut().enumerate().take(Self::BYTES / 4) {
            *half = bytes.as_chunks().0.get(k).copied().unwrap_or_default();
        }
        // SAFETY: the caller vouches for the processor, and 16 halves fill any vector.
        unsafe { Self::load(halves.as_ptr().cast()) }
    }

    /// Writes as much of the vector as `bytes` has room for. Their number is a multiple of 4.
    #[inline(always)]
    fn store_partial(self, bytes: &mut [u8]) {
        let mut halves = [[0; 4]; 16];
        // SAFETY: 16 halves hold any vector.
        unsafe { self.store(halves.as_mut_ptr().cast()) };
        for (k, half) in halves.iter().enumerate().take(Self::BYTES / 4) {
            if let Some(target) = bytes.as_chunks_mut().0.get_mut(k) {
                *target = *half;
            }
        }
    }

    /// The same vectors. The compiler may have to finish all of them before it uses any.
    ///
    /// Left to itself, it puts independent chains of operations one after another, and a processor that does not look
    /// far enough ahead then waits for each link.
    #[inline(always)]
    fn abreast<const N: usize>(vectors: [Self; N]) -> [Self; N] {
        vectors
    }

    /// The XOR, bit by bit.
    fn xor(self, other: Self) -> Self;

    /// The AND, bit by bit.
    fn and(self, other: Self) -> Self;

    /// The wrapping sum, lane by lane.
    fn add(self, other: Self) -> Self;

    /// The product of the low halves, lane by lane.
    fn multiply_halves(self, other: Self) -> Self;

    /// Exchanges the two halves of each lane.
    fn swap_halves(self) -> Self;

    /// Shifts each word of type `W` right by one bit.
    fn shift_right_once<W: Word>(self) -> Self;

    /// Shifts each word of type `W` right by two bits.
    #[inline(always)]
    fn shift_right_twice<W: Word>(self) -> Self {
        self.shift_right_once::<W>().shift_right_once::<W>()
    }

    /// The vector that starts `bytes` earlier, in a run where `self` follows `before`. `bytes` is 4, 8, 16 or 32, and
    /// less than a vector.
    fn delayed(self, before: Self, bytes: usize) -> Self;

    /// Half k of the result is half `from[k]`, modulo the halves in a vector: of `self` for the lower k, and of `other`
    /// for the upper k. The compiler must know `from`.
    fn shuffle(self, other: Self, from: &[u8]) -> Self;

    /// Shifts lane k right by `counts[k]` bits, below 64. Lanes 2j and 2j + 1 have equal counts.
    fn shift_lanes(self, counts: &[u8]) -> Self;

    /// The two vectors, after each odd lane of `self` has changed places with the even lane before it in `other`.
    fn transpose(self, other: Self) -> (Self, Self);

    /// An operation on floats as wide as `W`, which is `u32` or `u64`, rounded to nearest.
    fn float<W: Word>(self, operation: Operation, other: Self) -> Self;

    /// Each half, which is below 2^31, as the nearest `f32`.
    fn halves_to_floats(self) -> Self;
}

/// What IEEE 754 defines exactly, so that every processor gives the same bits.
#[derive(Clone, Copy, Debug)]
pub enum Operation {
    /// The sum of a and b.
    Add,
    /// The difference of a and b.
    Subtract,
    /// The product of a and b.
    Multiply,
    /// The quotient of a and b.
    Divide,
    /// a if it is below b, or else b.
    Least,
    /// The square root of a, which is not negative.
    Root,
}

/// The types that one backend computes with.
pub trait InstructionSet {
    /// The widest vector.
    type Vector: Simd;
    /// The widest vector of at most 32 bytes.
    type Vector32: Simd;
    /// The vector of 16 bytes.
    type Vector16: Simd;
    /// Products of binary polynomials.
    type Carryless: Carryless;
    /// Division of a residue that fills whole lines.
    type Divider: Divider;
    /// Division of a residue that is any multiple of 16 bytes.
    type Divider16: Divider;

    /// `value`, which the optimiser may be kept from looking into.
    #[inline(always)]
    fn opaque(value: u64) -> u64 {
        value
    }
}

/// A loop and its arguments. Making one checks all that the loop takes on trust.
pub trait Kernel {
    /// What the loop returns.
    type Output;

    /// Runs the loop. It must be `#[inline(always)]`, so that it is compiled with the instructions of `I`.
    ///
    /// # Safety
    /// The processor must support `I`.
    unsafe fn run<I: InstructionSet>(self) -> Self::Output;
}
