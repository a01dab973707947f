//! The look-up tables of a design. They are built over little-endian bytes, so that one `const fn` serves
//! every word type, at compile time and at run time.

use core::{fmt, slice};

use super::{Chunk, LINE, Layout, MAX_ORDER};
use crate::kernel::{Kernels, Limb, TableSpace, bytes_of, bytes_of_mut, reverse_words_if_big_endian, zeroed};
use crate::{Word, WordArray};

/// The columns of a [`FixedDesign`](crate::FixedDesign), with the tables that the kernels read.
#[repr(C, align(64))]
pub struct Tables<A: WordArray> {
    space: TableSpace<A>,
    columns: A,
    kernels: Kernels,
}

impl<A: WordArray> Tables<A> {
    /// Builds the tables for these columns, v_0 first. Meant for a `const` or a `static`.
    ///
    /// # Panics
    /// If the order is 0 or above [`MAX_ORDER`], or the top bit of column 0 is clear. In a constant, that is a
    /// compile error. `RuntimeDesign::from_columns` returns an error instead.
    pub const fn new(columns: A) -> Self {
        const { assert!(A::ORDER >= 1 && A::ORDER <= MAX_ORDER, "the order must be from 1 to MAX_ORDER") };
        let mut space: TableSpace<A> = zeroed();
        let source = bytes_of(slice::from_ref(&columns));
        build(Layout::of::<A::Word>(A::ORDER), source, bytes_of_mut(slice::from_mut(&mut space)));
        Self { space, columns, kernels: Kernels::select::<A::Word>(A::ORDER) }
    }

    /// The columns, v_0 first.
    pub const fn columns(&self) -> &A {
        &self.columns
    }

    #[inline]
    pub(crate) fn view(&self) -> View<'_> {
        View::new(Layout::of::<A::Word>(A::ORDER), bytes_of(slice::from_ref(&self.space)), &self.kernels)
    }
}

impl<A: WordArray> fmt::Debug for Tables<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Tables({:x?})", self.columns)
    }
}

/// Borrowed tables. `bytes` is at least `layout.size()` long.
#[derive(Clone, Copy, Debug)]
pub struct View<'a> {
    layout: Layout,
    bytes: &'a [u8],
    kernels: &'a Kernels,
}

impl<'a> View<'a> {
    #[inline(always)]
    pub(super) fn new(layout: Layout, bytes: &'a [u8], kernels: &'a Kernels) -> Self {
        Self { layout, bytes: &bytes[..layout.size()], kernels }
    }

    /// The same tables under an equal layout that the compiler knows, so that offsets become constants.
    #[inline(always)]
    pub(crate) fn with_layout(self, layout: Layout) -> Self {
        Self::new(layout, self.bytes, self.kernels)
    }

    #[inline(always)]
    pub(crate) fn layout(self) -> Layout {
        self.layout
    }

    #[inline(always)]
    pub(crate) fn bytes(self) -> &'a [u8] {
        self.bytes
    }

    #[inline(always)]
    pub(crate) fn kernels(self) -> &'a Kernels {
        self.kernels
    }

    /// f\*, in one limb more than a residue.
    #[inline(always)]
    pub(crate) fn modulus(self) -> &'a [Limb] {
        self.bytes[self.layout.modulus()..self.layout.inverse()].as_chunks().0
    }

    #[inline(always)]
    pub(crate) fn inverse(self) -> u64 {
        u64::read_le(&self.bytes[self.layout.inverse()..])
    }
}

/// Fills the zeroed `out` from `columns`, which are native-endian words.
pub(super) const fn build(layout: Layout, columns: &[u8], out: &mut [u8]) {
    let copy = out.split_at_mut(layout.column(0)).1.split_at_mut(columns.len()).0;
    copy.copy_from_slice(columns);
    reverse_words_if_big_endian(copy, layout.word_bytes);
    assert!(copy[layout.word_bytes - 1] >> 7 == 1, "the top bit of column 0 must be set");
    build_chunks(layout, out);
    build_modulus(layout, out);
    build_multiples(layout, out);
}

/// Bit p of the window adds v_(p-t) to word t of the line. The other values of a chunk are sums of such rows.
const fn build_chunks(layout: Layout, out: &mut [u8]) {
    let mut index = 0;
    while index < layout.chunks() {
        let Chunk { start, end, table } = layout.chunk(index);
        assert!(table + (LINE << (end - start)) <= layout.modulus());
        let mut p = start;
        while p < end {
            let bit = 1 << (p - start);
            let row = table + bit * LINE;
            let mut t = (p + 1).saturating_sub(layout.order);
            while t <= p && t * layout.word_bytes < LINE {
                xor_within(out, row + t * layout.word_bytes, layout.column(p - t), layout.word_bytes);
                t += 1;
            }
            let mut i = LINE;
            while i < bit * LINE {
                out[row + i] = out[row + i % LINE] ^ out[table + i];
                i += 1;
            }
            p += 1;
        }
        index += 1;
    }
}

const fn build_modulus(layout: Layout, out: &mut [u8]) {
    let n = layout.order;
    out[layout.modulus()] = 1;
    // Bit c of v_j is the coefficient of z^(cn + n - j) in f*.
    let mut j = 0;
    while j < n {
        let mut c = 0;
        while c < 8 * layout.word_bytes {
            let exponent = c * n + n - j;
            let bit = (out[layout.column(j) + c / 8] >> (c % 8)) & 1;
            out[layout.modulus() + exponent / 8] |= bit << (exponent % 8);
            c += 1;
        }
        j += 1;
    }
    let low = u64::from_le_bytes(*out.split_at(layout.modulus()).1.first_chunk().unwrap());
    let mut remainder = 1;
    let mut exponent = 0;
    while exponent < 64 {
        if (remainder >> exponent) & 1 == 1 {
            remainder ^= low << exponent;
            out[layout.inverse() + exponent / 8] |= 1 << (exponent % 8);
        }
        exponent += 1;
    }
}

const fn build_multiples(layout: Layout, out: &mut [u8]) {
    // f* has 8 * block + 1 bits, so a product with a byte fits in block + 1 bytes.
    let length = layout.block_bytes() + 1;
    let mut shift = 0;
    while shift < 8 {
        let base = 16 * (shift / 4);
        let bit = 1 << (shift % 4);
        let row = layout.multiple(base + bit) + 8;
        let mut i = 0;
        let mut carry = 0;
        while i < length {
            carry = (carry >> 8) | ((out[layout.modulus() + i] as u16) << shift);
            out[row + i] = carry as u8;
            i += 1;
        }
        let mut lower_bits = 1;
        while lower_bits < bit {
            let target = layout.multiple(base + bit + lower_bits) + 8;
            xor_within(out, target, row, length);
            xor_within(out, target, layout.multiple(base + lower_bits) + 8, length);
            lower_bits += 1;
        }
        shift += 1;
    }
}

const fn xor_within(bytes: &mut [u8], target: usize, source: usize, length: usize) {
    let mut i = 0;
    while i < length {
        bytes[target + i] ^= bytes[source + i];
        i += 1;
    }
}
