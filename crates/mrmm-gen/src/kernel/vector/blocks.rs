//! What the strided kernel needs: the product of every byte of a vector with one 8 by 8 matrix over GF(2), a *block*.
#![allow(unsafe_code)]
#![allow(dead_code, reason = "not every target has such a vector")]

/// How a vector wants its blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockForm {
    /// The products of the 16 low nibbles, and those of the 16 high ones.
    Nibbles,
    /// The rows, last first, as GFNI takes them.
    Rows,
}

impl BlockForm {
    pub const fn bytes(self) -> usize {
        match self {
            Self::Nibbles => 32,
            Self::Rows => 8,
        }
    }

    /// The bytes of the block that takes bit k to `columns[k]`.
    pub fn encode(self, columns: [u8; 8]) -> impl Iterator<Item = u8> {
        let product =
            move |byte: usize| (0..8).fold(0, |sum, bit| sum ^ (columns[bit] * (byte >> bit & 1) as u8));
        (0..self.bytes()).map(move |index| match self {
            Self::Nibbles => product((index % 16) << (index / 16 * 4)),
            Self::Rows => (0..8).fold(0, |row, bit| row | (columns[bit] >> (7 - index) & 1) << bit),
        })
    }
}

/// A vector of 16, 32 or 64 bytes.
///
/// # Safety
/// Every function needs a processor that supports the type's instructions, and pointers that are valid for a whole vector
/// or block. They need not be aligned.
pub trait Blocks: Copy {
    const FORM: BlockForm;

    /// A vector or a block, made ready for many products.
    type Factor: Copy;

    unsafe fn read(source: *const u8) -> Self;

    unsafe fn write(self, target: *mut u8);

    unsafe fn plus(self, other: Self) -> Self;

    unsafe fn factor(self) -> Self::Factor;

    unsafe fn block(source: *const u8) -> Self::Factor;

    unsafe fn product(bytes: Self::Factor, block: Self::Factor) -> Self;

    /// Within each 16 bytes: the first eight bytes of the two vectors in turn; and the same of the last eight.
    unsafe fn zip(self, other: Self) -> [Self; 2];
}

/// A [`Kernel`](super::Kernel) that needs [`Blocks`].
pub trait BlockKernel {
    /// Runs the loop, with N vectors for 64 bytes. It must be `#[inline(always)]`.
    ///
    /// # Safety
    /// The processor must support `V`.
    unsafe fn run<V: Blocks, const N: usize>(self);
}

/// The methods that every [`Simd`](super::Simd) has already.
#[allow(unused_macros, reason = "not every target has such a vector")]
macro_rules! as_simd {
    () => {
        #[inline(always)]
        unsafe fn read(source: *const u8) -> Self {
            // SAFETY: the caller vouches for the processor and the pointer.
            unsafe { Self::load(source) }
        }

        #[inline(always)]
        unsafe fn write(self, target: *mut u8) {
            // SAFETY: the caller vouches for the pointer.
            unsafe { self.store(target) }
        }

        #[inline(always)]
        unsafe fn plus(self, other: Self) -> Self {
            self.xor(other)
        }
    };
}
#[allow(unused_imports, reason = "not every target has such a vector")]
pub(super) use as_simd;
