//! Backends, and the test of what this processor supports.

use core::fmt;
use core::str::FromStr;

use crate::Error;

/// The instruction set behind a [`Backend`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    /// Plain Rust.
    Portable,
    /// AVX2, BMI2 and PCLMULQDQ.
    Avx2,
    /// Those, and AVX-512 F, BW, VL and VBMI2, and VPCLMULQDQ.
    Avx512,
}

/// A set of kernels that this processor can run: holding one proves the support.
///
/// Every backend gives the same output. Generators pick [`Backend::best`] by themselves; name one only to test
/// or to measure it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Backend(Kind);

impl Backend {
    /// The name of every backend, supported here or not, slowest first.
    pub const NAMES: &'static [&'static str] = &["portable", "avx2", "avx512"];

    /// Plain Rust, for every processor.
    pub const fn portable() -> Self {
        Self(Kind::Portable)
    }

    /// Needs AVX2, BMI2 and PCLMULQDQ.
    pub fn avx2() -> Option<Self> {
        (detect() >= Kind::Avx2).then_some(Self(Kind::Avx2))
    }

    /// Also needs AVX-512 F, BW, VL and VBMI2, and VPCLMULQDQ: Ice Lake, Zen 4 or later.
    pub fn avx512() -> Option<Self> {
        (detect() >= Kind::Avx512).then_some(Self(Kind::Avx512))
    }

    /// The fastest backend that this processor supports.
    #[inline]
    pub fn best() -> Self {
        Self(detect())
    }

    /// Every backend that this processor supports, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        [Some(Self::portable()), Self::avx2(), Self::avx512()].into_iter().flatten()
    }

    /// The backend's entry in [`Backend::NAMES`].
    pub const fn name(self) -> &'static str {
        Self::NAMES[self.0 as usize]
    }

    #[doc(hidden)]
    #[inline]
    pub const fn kind(self) -> Kind {
        self.0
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

core::cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx"), not(miri)) => {
        use core::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};
        use core::sync::atomic::{AtomicU8, Ordering};

        /// `is_x86_feature_detected!` needs `std`, which this crate does without.
        #[inline]
        fn detect() -> Kind {
            static CACHE: AtomicU8 = AtomicU8::new(u8::MAX);
            match CACHE.load(Ordering::Relaxed) {
                0 => Kind::Portable,
                1 => Kind::Avx2,
                2 => Kind::Avx512,
                _ => {
                    let kind = ask_processor();
                    CACHE.store(kind as u8, Ordering::Relaxed);
                    kind
                }
            }
        }

        #[cold]
        fn ask_processor() -> Kind {
            let has = |register: u32, bits: &[u32]| bits.iter().all(|bit| (register >> bit) & 1 == 1);
            // PCLMULQDQ, FMA, OSXSAVE, AVX and F16C. The compiler takes AVX-512 to imply FMA and F16C.
            if __cpuid(0).eax < 7 || !has(__cpuid(1).ecx, &[1, 12, 27, 28, 29]) {
                return Kind::Portable;
            }
            // SAFETY: OSXSAVE is set, so XGETBV is enabled.
            let saved_by_os = unsafe { _xgetbv(0) } as u32;
            let leaf = __cpuid_count(7, 0);
            // XMM and YMM state; AVX2 and BMI2.
            if !has(saved_by_os, &[1, 2]) || !has(leaf.ebx, &[5, 8]) {
                return Kind::Portable;
            }
            // Mask and ZMM state; F, BW and VL; VBMI2 and VPCLMULQDQ.
            if has(saved_by_os, &[5, 6, 7]) && has(leaf.ebx, &[16, 30, 31]) && has(leaf.ecx, &[6, 10]) {
                Kind::Avx512
            } else {
                Kind::Avx2
            }
        }
    }
    _ => {
        fn detect() -> Kind {
            Kind::Portable
        }
    }
}
