//! All of the crate's unsafe code. This file only dispatches.

mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

use mrmm_gen::{Backend, Word};

/// How far a kernel may read past the words that it needs: a tile of four vectors, and one more.
pub const SLACK: usize = 320;

/// Taps that the compiler knows, so that it can share loads and shifts. Empty if they come at run time.
pub trait Known {
    const TAPS: &'static [[usize; 2]];
}

/// Sets word j of `out` to u\[j\] of the words in `source`; or, if `SUMMED`, to `sum` XOR u\[0\] to u\[j\].
pub fn run<W: Word, K: Known, const SUMMED: bool>(
    backend: Backend,
    taps: &[[usize; 2]],
    source: &[u8],
    sum: W,
    out: &mut [u8],
) {
    let taps = if K::TAPS.is_empty() { taps } else { K::TAPS };
    let reach = taps.as_flattened().iter().max().map_or(0, |tap| tap * size_of::<W>());
    assert!(out.len() + reach + SLACK <= source.len());
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        use mrmm_gen::internals::Kind;
        // SAFETY: `backend` proves that the processor supports its kind, and the assertion checks the lengths.
        unsafe {
            match backend.kind() {
                Kind::Avx512 => return x86::avx512::<W, K, SUMMED>(taps, source, sum, out),
                Kind::Avx2 => return x86::avx2::<W, K, SUMMED>(taps, source, sum, out),
                Kind::Portable => {}
            }
        }
    }
    let _ = backend;
    portable::run::<W, SUMMED>(taps, source, sum, out);
}
