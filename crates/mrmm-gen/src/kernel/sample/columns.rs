//! Columns of 64-bit lanes, and formulas that run down several of them at once.
#![allow(unsafe_code)]

use core::marker::PhantomData;

use super::tile::{Doubles, Tile};
use crate::kernel::bytes::align_frame;
use crate::kernel::vector::{Backend, InstructionSet, Kernel, Simd};

/// A random word or an `f64`, little-endian.
pub type Lane = [u8; 8];

/// The most lanes that a formula takes at a time. A column's length is a multiple of it.
pub const STRIDE: usize = 4 * 8;

/// A map from a row of `K` lanes to the row that replaces it. No row may affect another's result.
pub trait Formula<const K: usize>: Copy {
    /// Whether to take four vectors from each column at a time, not two. That pays for a long chain of dependent
    /// operations, unless it leaves too few registers. AVX-512 has twice the registers, and always takes four.
    const LONG_CHAIN: bool = false;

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
    unsafe fn run<I: InstructionSet>(self) {
        // SAFETY: the caller vouches for the processor.
        unsafe {
            if const { L::LONG_CHAIN || I::Vector::BYTES == 64 } {
                self.tiles::<I::Vector, 4>()
            } else {
                self.tiles::<I::Vector, 2>()
            }
        }
    }
}

impl<L: Formula<K>, const K: usize> Apply<'_, L, K> {
    /// # Safety
    /// The processor must support `V`.
    #[inline(always)]
    unsafe fn tiles<V: Simd, const N: usize>(self) {
        const { assert!((STRIDE * size_of::<Lane>()).is_multiple_of(N * V::BYTES)) };
        align_frame();
        let Self { formula, columns, rows } = self;
        let columns = columns.map(|column| column.as_mut_ptr());
        let lanes = V::BYTES / size_of::<Lane>();
        let mut first = 0;
        while first < rows {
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
