//! All of the crate's unsafe code. This file only dispatches.

mod backend;
mod bytes;
mod carryless;
mod general;
mod portable;
mod tuned;
mod unroll;
mod vector;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

core::cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2") => {
        use x86::{avx2, avx512};
    }
    _ => {
        // No other backend is ever detected here.
        use {portable as avx2, portable as avx512};
    }
}

pub use backend::{Backend, Kind};
#[cfg(feature = "alloc")]
pub use bytes::CacheLine;
pub use bytes::{Inline, Plain, TableSpace, bytes_of, bytes_of_mut, reverse_words_if_big_endian, zeroed};

use crate::Word;
use crate::design::{Layout, View};

/// 64 coefficients of a binary polynomial, little-endian.
pub type Limb = [u8; 8];

/// A request to fill `out` with whole blocks, and to move `words` and `residue` past them.
pub struct Job<'a> {
    pub tables: View<'a>,
    /// The current block, little-endian.
    pub words: &'a mut [u8],
    pub residue: &'a mut [Limb],
    pub out: &'a mut [u8],
}

/// The kernels for one shape of design, by [`Kind`]. A design keeps its own, so a program links no others.
#[derive(Clone, Copy, Debug)]
pub struct Kernels {
    layout: Layout,
    by_kind: [unsafe fn(Job<'_>); 3],
}

impl Kernels {
    /// The shortest block, in bytes, that the kernels take.
    pub const MIN_BLOCK: usize = 16;

    /// The kernels of `MrmmRng`.
    pub const MIXED: Self = Self::tuned::<u64, 16, true>();

    pub const fn select<W: Word>(order: usize) -> Self {
        match order {
            4 => Self::tuned::<W, 4, false>(),
            8 => Self::tuned::<W, 8, false>(),
            16 => Self::tuned::<W, 16, false>(),
            32 => Self::tuned::<W, 32, false>(),
            _ => Self {
                layout: Layout::of::<W>(order),
                by_kind: [portable::general::<W>, avx2::general::<W>, avx512::general::<W>],
            },
        }
    }

    const fn tuned<W: Word, const N: usize, const MIX: bool>() -> Self {
        Self {
            layout: Layout::of::<W>(N),
            by_kind: [portable::tuned::<W, N, MIX>, avx2::tuned::<W, N, MIX>, avx512::tuned::<W, N, MIX>],
        }
    }

    #[inline]
    pub fn run(&self, backend: Backend, job: Job<'_>) {
        assert!(self.layout == job.tables.layout() && self.layout.block_bytes() >= Self::MIN_BLOCK);
        // SAFETY: `backend` proves that the processor supports its kind, and the assertion checks the shape.
        unsafe { self.by_kind[backend.kind() as usize](job) }
    }
}

/// Sets `out` to `a * b / z^(64 limbs)` modulo f\*.
pub fn montgomery(backend: Backend, tables: View<'_>, a: &[Limb], b: &[Limb], out: &mut [Limb]) {
    let multiply: unsafe fn(View<'_>, &[Limb], &[Limb], &mut [Limb]) = match backend.kind() {
        Kind::Portable => portable::montgomery,
        Kind::Avx2 | Kind::Avx512 => avx2::montgomery,
    };
    // SAFETY: `backend` proves that the processor supports the function chosen for it.
    unsafe { multiply(tables, a, b, out) }
}
