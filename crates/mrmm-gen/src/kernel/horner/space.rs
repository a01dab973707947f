//! Shapes as types, and room for their tables that needs no allocator.
#![allow(unsafe_code)]

use core::fmt::Debug;
use core::slice;

use super::layout::{CHUNK_BYTES_FIXED, CHUNK_BYTES_PER_WORD, MATRIX_BYTES};
use crate::kernel::bytes::{Aligned, Constant, LINE, Pod, bytes_of, bytes_of_mut, zeroed};
use crate::kernel::word::Word;

/// The modulus takes 33 rows, each a block rounded up to limbs and two limbs more. The columns and the scaled
/// divisor each take one more block.
const BLOCKS: usize = 35;

/// What does not grow with n. Those 33 rows have up to 4 bytes of rounding and 16 of limbs each. The divisor
/// has less than four lines of alignment, padding and scale.
const FIXED: usize = CHUNK_BYTES_FIXED + (33 * 20_usize).next_multiple_of(16) + 4 * LINE + MATRIX_BYTES;

/// `[W; N]` for a [`Word`] type `W`: the word size and the order of a design, as one type. The trait is sealed.
///
/// ```
/// assert_eq!(<[u32; 5] as mrmm_gen::WordArray>::ORDER, 5);
/// ```
pub trait WordArray: Pod + Eq + Debug + AsRef<[Self::Word]> + AsMut<[Self::Word]> {
    /// The element type.
    type Word: Word;
    /// The order n.
    const ORDER: usize;
    /// The part of the chunks' tables that grows with n.
    #[doc(hidden)]
    type ChunkTables: Pod;
    /// A copy of the tables in `C`, made at compile time, that starts on a cache line.
    #[doc(hidden)]
    fn aligned_copy<C: Constant>() -> &'static [u8];
    /// The sums of each four of the columns in `C`, 16 for each, made at compile time.
    #[doc(hidden)]
    fn nibble_sums<C: Constant>() -> &'static [Self::Word];
}

impl<W: Word, const N: usize> WordArray for [W; N] {
    type Word = W;
    const ORDER: usize = N;
    type ChunkTables = [[u8; CHUNK_BYTES_PER_WORD]; N];

    /// The copy has room for the widest words, because a constant may be borrowed only if its type is known. The
    /// function is not inlined, so that there is one copy.
    #[inline(never)]
    fn aligned_copy<C: Constant>() -> &'static [u8] {
        let copy = const { &Aligned(Widest::<N>::holding(C::BYTES)) };
        bytes_of(slice::from_ref(&copy.0))
    }

    #[inline(always)]
    fn nibble_sums<C: Constant>() -> &'static [W] {
        W::nibble_sums::<N, C>()
    }
}

/// At least `Layout::size` bytes for this shape.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct TableSpace<A: WordArray>(A::ChunkTables, [A; BLOCKS], [u8; FIXED]);

// SAFETY: the fields are arrays of integers. The first and the last are multiples of 16 bytes, the largest alignment
// among them, so there is no padding.
unsafe impl<A: WordArray> Pod for TableSpace<A> {}

/// As many bytes as a `TableSpace<[u128; N]>`.
#[derive(Clone, Copy)]
#[repr(C)]
struct Widest<const N: usize>([[u8; CHUNK_BYTES_PER_WORD + 16 * BLOCKS]; N], [u8; FIXED]);

// SAFETY: the fields are arrays of bytes.
unsafe impl<const N: usize> Pod for Widest<N> {}

impl<const N: usize> Widest<N> {
    const fn holding(bytes: &[u8]) -> Self {
        let mut space = zeroed::<Self>();
        bytes_of_mut(slice::from_mut(&mut space)).split_at_mut(bytes.len()).0.copy_from_slice(bytes);
        space
    }
}
