//! Backends: the choice of an instruction set at run time. This file only detects and dispatches.
#![allow(unsafe_code)]

use core::fmt;
use core::str::FromStr;
use core::sync::atomic::{AtomicU8, Ordering};

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
use super::neon;
use super::portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::x86;
use super::{AffineKernel, BlockForm, BlockKernel, Kernel};
use crate::error::Error;

/// The instruction set behind a [`Backend`], numbered as in [`Backend::NAMES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Portable,
    Avx2,
    Avx512,
    Neon,
    /// It goes by the name of AVX-512.
    Avx512Gfni,
}

/// A set of kernels that this processor can run: holding one proves the support.
///
/// Every backend gives the same output. Generators pick [`Backend::best`] by themselves; name one only to test
/// or to measure it.
///
/// ```
/// use mrmm_gen::{Backend, Wide2Rng};
///
/// for backend in Backend::available() {
///     assert_eq!(Wide2Rng::new(1).with_backend(backend).next_u128(), Wide2Rng::new(1).next_u128());
/// }
/// ```
#[doc(alias = "SIMD")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Backend(Kind);

impl Backend {
    /// The name of every backend, supported here or not, slowest first. On 64-bit ARM the list ends with `neon`.
    pub const NAMES: &'static [&'static str] =
        ["portable", "avx2", "avx512", "neon"].split_at(3 + cfg!(target_arch = "aarch64") as usize).0;

    /// For every processor. It uses the vectors that the target always has, such as SSE2 or NEON, or else plain Rust.
    pub const fn portable() -> Self {
        Self(Kind::Portable)
    }

    /// Needs AVX2, BMI2 and PCLMULQDQ.
    pub fn avx2() -> Option<Self> {
        matches!(detect(), Kind::Avx2 | Kind::Avx512 | Kind::Avx512Gfni).then_some(Self(Kind::Avx2))
    }

    /// Also needs AVX-512 F, BW, DQ, VL and VBMI2, and VPCLMULQDQ: Ice Lake, Zen 4 or later. Long fills of
    /// registers also use GFNI and VBMI, where the processor has them.
    pub fn avx512() -> Option<Self> {
        Some(Self::best()).filter(|best| matches!(best.0, Kind::Avx512 | Kind::Avx512Gfni))
    }

    /// Needs 64-bit ARM with NEON and PMULL.
    ///
    /// PMULL is detected on Linux, Android and Apple's systems. On others, such as Windows and FreeBSD, it is not:
    /// build with `-C target-feature=+aes` there. Without it the portable backend runs, which uses NEON too, so only
    /// the Horner generators and the jumps are slower.
    pub fn neon() -> Option<Self> {
        (detect() == Kind::Neon).then_some(Self(Kind::Neon))
    }

    /// The fastest backend that this processor supports.
    #[inline]
    pub fn best() -> Self {
        Self(detect())
    }

    /// Every backend that this processor supports, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        [Some(Self::portable()), Self::avx2(), Self::avx512(), Self::neon()].into_iter().flatten()
    }

    /// The backend's entry in [`Backend::NAMES`].
    pub const fn name(self) -> &'static str {
        Self::NAMES[self.without_gfni().0 as usize]
    }

    /// The same backend, with the tables for all feedback. For tests and benchmarks.
    #[doc(hidden)]
    #[must_use]
    pub const fn without_gfni(self) -> Self {
        if matches!(self.0, Kind::Avx512Gfni) { Self(Kind::Avx512) } else { self }
    }

    /// Runs `kernel` if this backend has GFNI, and tells whether it did.
    #[inline(always)]
    pub(crate) fn run_affine<K: AffineKernel>(self, kernel: K) -> bool {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if self.0 == Kind::Avx512Gfni {
            // SAFETY: `self` proves that the processor supports its kind.
            unsafe { x86::run_gfni(kernel) };
            return true;
        }
        drop(kernel);
        false
    }

    /// The form of the blocks for [`run_blocks`](Self::run_blocks), and the bytes of its vector. The portable backend has none.
    #[cfg_attr(not(feature = "horner"), allow(dead_code))]
    pub(crate) fn block_form(self) -> Option<(BlockForm, usize)> {
        match self.0 {
            Kind::Portable => None,
            Kind::Neon => Some((BlockForm::Nibbles, 16)),
            Kind::Avx2 | Kind::Avx512 => Some((BlockForm::Nibbles, 32)),
            Kind::Avx512Gfni => Some((BlockForm::Rows, 64)),
        }
    }

    /// Runs `kernel` with the vector of [`block_form`](Self::block_form), if there is one.
    #[cfg_attr(not(feature = "horner"), allow(dead_code))]
    #[inline(always)]
    pub(crate) fn run_blocks<K: BlockKernel>(self, kernel: K) {
        match self.0 {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: `self` proves that the processor supports its kind.
            Kind::Avx512Gfni => unsafe { x86::run_rows(kernel) },
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: as above.
            Kind::Avx2 | Kind::Avx512 => unsafe { x86::run_nibbles(kernel) },
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            // SAFETY: the target has NEON.
            Kind::Neon => unsafe { kernel.run::<neon::Quad, 4>() },
            _ => drop(kernel),
        }
    }

    /// Runs `kernel` with this backend's instructions.
    #[doc(hidden)]
    #[inline(always)]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: `self` proves that the processor supports its kind.
            Kind::Avx512 | Kind::Avx512Gfni => unsafe { x86::run_avx512(kernel) },
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: as above.
            Kind::Avx2 => unsafe { x86::run_avx2(kernel) },
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            // SAFETY: as above.
            Kind::Neon => unsafe { neon::run(kernel) },
            _ => portable::run(kernel),
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Backend {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let known = Self::NAMES.iter().find(|known| known.eq_ignore_ascii_case(name));
        let name = *known.ok_or(Error::UnknownBackend)?;
        Self::available().find(|backend| backend.name() == name).ok_or(Error::UnsupportedBackend(name))
    }
}

/// The best kind, which is asked for once.
#[inline]
fn detect() -> Kind {
    static CACHE: AtomicU8 = AtomicU8::new(u8::MAX);
    match CACHE.load(Ordering::Relaxed) {
        0 => Kind::Portable,
        1 => Kind::Avx2,
        2 => Kind::Avx512,
        3 => Kind::Neon,
        4 => Kind::Avx512Gfni,
        _ => {
            let kind = ask_processor();
            CACHE.store(kind as u8, Ordering::Relaxed);
            kind
        }
    }
}

#[cold]
fn ask_processor() -> Kind {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if x86::has_avx2() {
        return match (x86::has_avx512(), x86::has_gfni()) {
            (true, true) => Kind::Avx512Gfni,
            (true, false) => Kind::Avx512,
            (false, _) => Kind::Avx2,
        };
    }
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    if neon::has_pmull() {
        return Kind::Neon;
    }
    Kind::Portable
}
