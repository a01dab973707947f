//! Where the tables of a design lie, and how the feedback bits index them.
//!
//! The feedback of a word is a linear function of n consecutive low bits. That of a *line*, 64 bytes of
//! consecutive words, is therefore a linear function of a *window* of n + lanes - 1 bits. The window is cut into
//! chunks, and each chunk has a table with one line for each of its values.
//!
//! | table | content |
//! |---|---|
//! | chunks | what each value of each chunk adds to a line |
//! | modulus | f\*, the reciprocal of the polynomial |
//! | inverse | 1 / f\* mod z^64 |
//! | multiples | row `16h + v`: v z^(4h) f\*, after 8 zero bytes; the portable carry-less product |
//! | columns | the columns |

use crate::Word;

/// The bytes of a line.
pub const LINE: usize = 64;

/// The bits of a chunk, unless the shape has cuts of its own.
pub const CHUNK_BITS: usize = 5;

/// The shape of a design. Offsets are in bytes. A *block* is n consecutive words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub word_bytes: usize,
    pub order: usize,
}

/// Bits `start..end` of a window, and the offset of their table.
#[derive(Clone, Copy, Debug)]
pub struct Chunk {
    pub start: usize,
    pub end: usize,
    pub table: usize,
}

impl Layout {
    #[inline(always)]
    pub const fn of<W: Word>(order: usize) -> Self {
        Self { word_bytes: size_of::<W>(), order }
    }

    #[inline(always)]
    pub const fn block_bytes(self) -> usize {
        self.word_bytes * self.order
    }

    /// The 64-bit limbs of a residue.
    #[inline(always)]
    pub const fn limbs(self) -> usize {
        self.block_bytes().div_ceil(8)
    }

    /// Cuts that save look-ups in whole and in half lines, with tables that fill at most half of a 32 KiB cache.
    /// Only orders with a tuned kernel may have them.
    #[inline(always)]
    const fn cuts(self) -> &'static [usize] {
        match (self.word_bytes, self.order) {
            (4, 4) => &[0, 4, 8, 12, 16, 19],
            (4, 8) => &[0, 4, 8, 15, 19, 23],
            (4, 16) => &[0, 5, 11, 17, 23, 27, 31],
            (8, 4) => &[0, 4, 11],
            (8, 8) => &[0, 4, 11, 15],
            (8, 16) => &[0, 6, 12, 18, 23],
            (16, 4) => &[0, 7],
            (16, 8) => &[0, 6, 11],
            _ => &[],
        }
    }

    #[inline(always)]
    pub const fn chunks(self) -> usize {
        match self.cuts().len() {
            0 => (self.order + LINE / self.word_bytes - 1).div_ceil(CHUNK_BITS),
            cuts => cuts - 1,
        }
    }

    #[inline(always)]
    pub const fn chunk(self, index: usize) -> Chunk {
        let cuts = self.cuts();
        if cuts.is_empty() {
            let start = index * CHUNK_BITS;
            return Chunk { start, end: start + CHUNK_BITS, table: index * (LINE << CHUNK_BITS) };
        }
        let mut table = 0;
        let mut i = 0;
        while i < index {
            table += LINE << (cuts[i + 1] - cuts[i]);
            i += 1;
        }
        Chunk { start: cuts[index], end: cuts[index + 1], table }
    }

    /// The chunk tables take no more than this, which `TableSpace` can state as a type.
    #[inline(always)]
    pub const fn modulus(self) -> usize {
        416 * self.order + 10240
    }

    #[inline(always)]
    pub const fn inverse(self) -> usize {
        self.modulus() + 8 * (self.limbs() + 1)
    }

    #[inline(always)]
    pub const fn multiple(self, row: usize) -> usize {
        self.inverse() + 8 + row * 8 * (self.limbs() + 2)
    }

    pub const fn column(self, j: usize) -> usize {
        self.multiple(32) + j * self.word_bytes
    }

    #[inline(always)]
    pub const fn size(self) -> usize {
        self.column(self.order)
    }
}
