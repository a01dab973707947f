//! The tweak's loop over vectors: all of the crate's unsafe code.
//!
//! The terms u of consecutive words are the ANDs of two shifted copies of the sequence, summed over the taps, so a
//! vector of terms takes two loads for each tap. The running sum t would make every word wait for the one before.
//! Instead, doubling turns each term into the sum of the last vector's worth of terms, and that is what t gains from
//! one vector to the next. With vectors of four words:
//!
//! ```text
//! terms            u4        u5        u6        u7
//! + delayed by 1   u3..u4    u4..u5    u5..u6    u6..u7
//! + delayed by 2   u1..u4    u2..u5    u3..u6    u4..u7
//! + t0 t1 t2 t3    t4        t5        t6        t7
//! ```
//!
//! Vectors are made a *tile* at a time. Where the compiler knows the taps, the products of a tile are sorted by the
//! place of their earlier operand. Each shifted vector is then made once, and is in a register for all that use it.
//!
//! Invariant: before the first vector every term counts as zero, and every word of `total` is the sum so far.
#![allow(unsafe_code)]

use core::marker::PhantomData;

use mrmm_gen::internals::{Aligned, InstructionSet, Kernel, Simd};
use mrmm_gen::{Backend, Word};

/// The vectors in a tile.
const TILE: usize = 8;

/// The most taps that the compiler can be told.
const MOST_TAPS: usize = 16;

/// The bytes of the widest vector.
const WIDEST: usize = 64;

/// How far the loop may read past the words that it needs: a tile, and one vector more.
pub const SLACK: usize = (TILE + 1) * WIDEST;

/// Taps that the compiler knows, so that it can share loads and shifts. Empty if they come at run time.
pub trait ConstTaps {
    const TAPS: &'static [[usize; 2]];
}

/// An instance of [`run`].
pub type Loop<W> = fn(Backend, &[[usize; 2]], &[u8], W, &mut [u8]);

/// Sets word j of `out` to u\[j\] of the words in `source`; or, if `SUMMED`, to `sum` XOR u\[0\] to u\[j\].
pub fn run<W: Word, K: ConstTaps, const SUMMED: bool>(
    backend: Backend,
    taps: &[[usize; 2]],
    source: &[u8],
    sum: W,
    out: &mut [u8],
) {
    let taps = if K::TAPS.is_empty() { taps } else { K::TAPS };
    let reach = taps.as_flattened().iter().max().map_or(0, |tap| tap * size_of::<W>());
    assert!(out.len() + reach + SLACK <= source.len());
    backend.run(Tiles::<W, K, SUMMED> { taps, source, sum, out, known: PhantomData });
}

/// Runs plain code that the compiler may vectorise with this backend's instructions. `work` must be inlined for that.
#[cfg(feature = "horner")]
pub fn on_backend(backend: Backend, work: impl FnOnce()) {
    struct Plain<F>(F);

    impl<F: FnOnce()> Kernel for Plain<F> {
        type Output = ();

        #[inline(always)]
        unsafe fn run<I: InstructionSet>(self) {
            self.0();
        }
    }

    backend.run(Plain(work));
}

/// The lengths are as [`run`] checks them, and `taps` are `K`'s if it has any.
struct Tiles<'a, W, K, const SUMMED: bool> {
    taps: &'a [[usize; 2]],
    source: &'a [u8],
    sum: W,
    out: &'a mut [u8],
    known: PhantomData<K>,
}

impl<W: Word, K: ConstTaps, const SUMMED: bool> Kernel for Tiles<'_, W, K, SUMMED> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<I: InstructionSet>(self) {
        // SAFETY: the caller vouches for the processor.
        unsafe { self.over::<I::Vector>() }
    }
}

impl<W: Word, K: ConstTaps, const SUMMED: bool> Tiles<'_, W, K, SUMMED> {
    /// # Safety
    /// The processor must support `V`.
    #[inline(always)]
    unsafe fn over<V: Simd>(self) {
        const { assert!(V::BYTES <= WIDEST && K::TAPS.len() <= MOST_TAPS) };
        let levels = (V::BYTES / size_of::<W>()).ilog2() as usize;
        // SAFETY: a tile starts within `out`, so its reads end less than a tile and a vector after out.len() plus the
        // largest tap, which `source` covers. A tile is stored only where there is room for all of it.
        unsafe {
            let mut total = V::load([self.sum.swap_le(); WIDEST / 4].as_ptr().cast());
            let mut earlier = [V::zero(); 4];
            for (index, piece) in self.out.chunks_mut(TILE * V::BYTES).enumerate() {
                let base = self.source.as_ptr().add(index * TILE * V::BYTES);
                let mut tile = [V::zero(); TILE];
                // Written out, because the compiler shares no loads unless it unrolls the loop in full.
                macro_rules! known {
                    ($($k:literal)*) => {
                        $(if const { $k < K::TAPS.len() } {
                            let products = const { &schedule(K::TAPS, V::BYTES / size_of::<W>()) };
                            V::framed(#[inline(always)] || add_scheduled::<V, W>(&mut tile, base, &products[$k]));
                        })*
                    };
                }
                known!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
                for &pair in if K::TAPS.is_empty() { self.taps } else { &[] } {
                    add_products::<V, W>(&mut tile, base, pair);
                }
                for vector in tile.iter_mut().take(if SUMMED { TILE } else { 0 }) {
                    for (level, before) in earlier.iter_mut().enumerate().take(levels) {
                        let delayed = vector.delayed(*before, size_of::<W>() << level);
                        *before = *vector;
                        *vector = vector.xor(delayed);
                    }
                    total = total.xor(*vector);
                    *vector = total;
                }
                if piece.len() == TILE * V::BYTES {
                    store(tile, piece.as_mut_ptr());
                } else {
                    // This aligns the whole stack frame, and so the vectors that are spilled.
                    let Aligned(last) = &mut Aligned([0; TILE * WIDEST]);
                    store(tile, last.as_mut_ptr());
                    piece.copy_from_slice(&last[..piece.len()]);
                }
            }
        }
    }
}

/// # Safety
/// The processor must support `V`, and a tile and a vector must be readable from each tap on.
#[inline(always)]
unsafe fn add_products<V: Simd, W: Word>(tile: &mut [V; TILE], base: *const u8, [a, b]: [usize; 2]) {
    for (k, vector) in tile.iter_mut().enumerate() {
        // SAFETY: the caller vouches for both.
        unsafe {
            let base = base.add(k * V::BYTES);
            let product =
                V::load_offset(base, a * size_of::<W>()).and(V::load_offset(base, b * size_of::<W>()));
            *vector = vector.xor(product);
        }
    }
}

/// One product of a tile: the vector that it adds to, and the first words of its operands.
#[derive(Clone, Copy)]
struct Product {
    vector: usize,
    words: [usize; 2],
}

/// The products of a tile whose vectors have `lanes` words, sorted, in as many rows as there are taps.
const fn schedule(taps: &[[usize; 2]], lanes: usize) -> [[Product; TILE]; MOST_TAPS] {
    let mut rows = [[Product { vector: 0, words: [0; 2] }; TILE]; MOST_TAPS];
    let (mut count, mut word) = (0, 0);
    while count < TILE * taps.len() {
        let mut index = 0;
        while index < taps.len() {
            let [a, b] = taps[index];
            let earlier = if a < b { a } else { b };
            if word >= earlier && (word - earlier) % lanes == 0 && word - earlier < TILE * lanes {
                let start = word - earlier;
                rows[count / TILE][count % TILE] =
                    Product { vector: start / lanes, words: [start + a, start + b] };
                count += 1;
            }
            index += 1;
        }
        word += 1;
    }
    rows
}

/// # Safety
/// As for [`add_products`], with the taps that the products were scheduled for.
#[inline(always)]
unsafe fn add_scheduled<V: Simd, W: Word>(tile: &mut [V; TILE], base: *const u8, products: &[Product; TILE]) {
    for &Product { vector, words: [a, b] } in products {
        // SAFETY: the caller vouches for the processor and the range.
        let product = unsafe { operand::<V, W>(base, a).and(operand::<V, W>(base, b)) };
        tile[vector] = tile[vector].xor(product);
    }
}

/// The vector that starts at this word. Half are loaded as they lie and half are shuffled from aligned ones, where that
/// differs, so that the load ports and the shuffle ports share the work.
///
/// # Safety
/// The processor must support `V`, and two vectors must be readable from the word on.
#[inline(always)]
unsafe fn operand<V: Simd, W: Word>(base: *const u8, word: usize) -> V {
    let offset = word * size_of::<W>();
    // SAFETY: the caller vouches for both.
    unsafe { if word % 2 == 1 { V::load(base.add(offset)) } else { V::load_offset(base, offset) } }
}

/// # Safety
/// `target` must be writable for a tile.
#[inline(always)]
unsafe fn store<V: Simd>(tile: [V; TILE], target: *mut u8) {
    for (k, vector) in tile.iter().enumerate() {
        // SAFETY: the vector lies within the tile.
        unsafe { vector.store(target.add(k * V::BYTES)) };
    }
}
