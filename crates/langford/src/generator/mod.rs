//! The tweak as an output function of `mrmm-gen`'s generators.

mod compact;
mod kernel;
mod potential;
#[rustfmt::skip]
mod preset;

mod words;

#[cfg(feature = "alloc")]
mod runtime;

use mrmm_gen::internals::{ConstOutput, HornerRegister, Sealed};
use mrmm_gen::{Mrmm, Output};

pub use compact::{CompactTweak, FixedArrangement, FixedTweak};
pub use preset::LangfordDesign;
#[cfg(feature = "alloc")]
pub use runtime::Tweak;
#[cfg(feature = "horner")]
pub use {
    kernel::{SLACK, on_backend},
    runtime::tweak_words,
};

use kernel::ConstTaps;

/// The paper's tweaked generator: the running sum t on 64-bit words of order 32, with a fixed arrangement.
///
/// Needs the feature `generator`.
///
/// The period is 2^2048 - 1 words, and each bit of u has linear complexity 2,098,176, the most possible. A bit of u,
/// the XOR of two consecutive words, is 1 with probability 1/2 - 2^-17; at order 8 that would be 1/2 - 1/32. For
/// simulation, use `Wide2Rng`, which is faster, and has no bias that we can find. It is not cryptographic.
///
/// ```
/// use langford::{LangfordRng, mrmm_gen::rand_core::Rng};
///
/// let (mut walked, mut jumped) = (LangfordRng::new(1), LangfordRng::new(1));
/// walked.fill_bytes(&mut [0; 8000]);
/// jumped.advance(1000);
/// assert_eq!(walked.next_u64(), jumped.next_u64());
/// ```
pub type LangfordRng = Mrmm<LangfordDesign, LangfordTweak>;

/// The output function of [`LangfordRng`].
///
/// Needs the feature `generator`.
///
/// ```
/// use langford::{LangfordDesign, LangfordRng, LangfordTweak, mrmm_gen::Mrmm};
///
/// assert_eq!(Mrmm::<LangfordDesign, LangfordTweak>::new(1), LangfordRng::new(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LangfordTweak;

impl LangfordTweak {
    /// The arrangement.
    pub const ARRANGEMENT: &'static [u32] = &preset::ARRANGEMENT;
}

impl FixedArrangement for LangfordTweak {
    const ARRANGEMENT: &'static [u32] = &preset::ARRANGEMENT;
}

impl ConstTaps for LangfordTweak {
    const TAPS: &'static [[usize; 2]] = &taps::<16>(Self::ARRANGEMENT);
}

/// The taps of an arrangement that the compiler knows.
const fn taps<const G: usize>(arrangement: &[u32]) -> [[usize; 2]; G] {
    let mut taps = [[0; 2]; G];
    crate::taps::fill(arrangement, &mut taps);
    taps
}

impl Sealed for LangfordTweak {}

impl ConstOutput<LangfordDesign> for LangfordTweak {
    const INSTANCE: Self = Self;
}

impl Output<LangfordDesign> for LangfordTweak {
    const NAME: &'static str = "langford";
    const SUMS: bool = true;
    type Buffer = [u8; 256];

    fn fill(&self, register: &mut HornerRegister<LangfordDesign>, sum: &mut u64, out: &mut [u8]) {
        words::fill::<_, true>(Self::TAPS, kernel::run::<u64, Self, true>, register, sum, out);
    }

    fn rewind(&self, columns: &[u64], state: &mut [u64], sum: &mut u64, unread: &[u8]) {
        *sum = words::rewind(Self::TAPS, columns, state, unread);
    }

    fn potential(&self, register: &HornerRegister<LangfordDesign>) -> u64 {
        potential::potential(Self::TAPS, register)
    }

    fn parameters(&self) -> &[u32] {
        Self::ARRANGEMENT
    }

    fn from_parameters(parameters: &[u32], _: &HornerRegister<LangfordDesign>) -> Result<Self, &'static str> {
        (parameters == Self::ARRANGEMENT).then_some(Self).ok_or("the saved generator has another arrangement")
    }
}
