//! Columns of 64-bit lanes, and formulas that run down several of them at once.
#![allow(unsafe_code)]

use core::marker::PhantomData;
use core::ops::Range;

use super::tile::{Doubles, Tile};
use crate::kernel::bytes::align_frame;
use crate::kernel::vector::{Backend, InstructionSet, Kernel, Simd};

/// A random word or an `f64`, little-endian.
pub type Lane = [u8; 8];

/// The most lanes that a formula takes at a time. A column's length is a multiple of it.
pub const STRIDE: usize = 4 * 8;

/// A map from a row of `K` lanes to the row that replaces it. No row may affect another's result.
pub trait Formula<const K: usize>: Copy {
    /// The vectors that AVX2 takes from each column at a time: 2, 4 or 8. More of them pay for a long chain of dependent
    /// operations, unless they leave too few registers. AVX-512 always takes four, and narrower vectors at most four.
    const VECTORS: usize = 2;

    fn apply<V: Simd, const N: usize>(self, row: [Doubles<V, N>; K]) -> [Doubles<V, N>; K];
}

/// Applies `formula` to the first `rows` rows. A few more may be overwritten, depending on the backend.
#[inline]
pub fn apply<const K: usize>(
    backend: Backend,
    formula: impl Formula<K>,
    columns: [&mut [Lane]; K],
    rows: usize,
) {
    assert!(columns.iter().all(|column| rows.next_multiple_of(STRIDE) <= column.len()));
    backend.run(Apply { formula, columns, rows });
}

/// Invariant: each column is no shorter than `rows`, rounded up to a multiple of `STRIDE`.
struct Apply<'a, L, const K: usize> {
    formula: L,
    columns: [&'a mut [Lane]; K],
    rows: usize,
}

impl<L: Formula<K>, const K: usize> Kernel for Apply<'_, L, K> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<I: InstructionSet>(mut self) {
        align_frame();
        let rows = self.rows;
        // SAFETY: the caller vouches for the processor, and each range starts at a whole number of its tiles.
        unsafe {
            if const { I::Vector::BYTES == 32 && L::VECTORS > 2 } {
                // A short fill would wait for rows that it does not need.
                let whole = rows / (4 * L::VECTORS) * (4 * L::VECTORS);
                if const { L::VECTORS == 8 } {
                    self.tiles::<I::Vector32, 8>(0..whole);
                } else {
                    self.tiles::<I::Vector32, 4>(0..whole);
                }
                self.tiles::<I::Vector32, 2>(whole..rows);
            } else if const { L::VECTORS > 2 || I::Vector::BYTES == 64 } {
                self.tiles::<I::Vector, 4>(0..rows);
            } else {
                self.tiles::<I::Vector, 2>(0..rows);
            }
        }
    }
}

impl<L: Formula<K>, const K: usize> Apply<'_, L, K> {
    /// # Safety
    /// The processor must support `V`. The range must start at a multiple of the lanes in `N` vectors, and end within
    /// `self.rows`.
    #[inline(always)]
    unsafe fn tiles<V: Simd, const N: usize>(&mut self, rows: Range<usize>) {
        const { assert!((STRIDE * size_of::<Lane>()).is_multiple_of(N * V::BYTES)) };
        let (formula, columns) = (self.formula, self.columns.each_mut().map(|column| column.as_mut_ptr()));
        let lanes = V::BYTES / size_of::<Lane>();
        let mut first = rows.start;
        while first < rows.end {
            // SAFETY: the caller vouches for the processor. The step divides `STRIDE`, so by the invariant every
            // column has `N` vectors from lane `first` on.
            unsafe {
                let mut row = [Tile([V::zero(); N], PhantomData); K];
                for column in 0..K {
                    for k in 0..N {
                        row[column].0[k] = V::load(columns[column].add(first + k * lanes).cast());
                    }
                }
                let row = V::framed(
                    #[inline(always)]
                    || formula.apply(row),
                );
                for column in 0..K {
                    for k in 0..N {
                        row[column].0[k].store(columns[column].add(first + k * lanes).cast());
                    }
                }
            }
            first += N * lanes;
        }
    }
}
