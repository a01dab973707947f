//! Jumps as a trait, for code that is generic over the generator.

use super::mrmm::Mrmm;
use super::output::Output;
use super::wide2::Wide2Rng;
use crate::register::{Distance, FixedDesign};

/// A generator that can jump ahead. Every named generator has it, with methods that equal its own.
///
/// ```
/// use mrmm_gen::{Jump, Mrmm64, Wide2Rng, rand_core::Rng};
///
/// fn first_words<G: Jump + Rng>(rng: &G) -> Vec<u64> {
///     (0..4).map(|task| rng.stream(task).next_u64()).collect()
/// }
///
/// assert_eq!(first_words(&Wide2Rng::new(1))[3], Wide2Rng::new(1).stream(3).next_u64());
/// assert_eq!(first_words(&Mrmm64::new(1))[0], Mrmm64::new(1).next_u64());
/// ```
#[doc(alias = "discard", alias = "jump ahead")]
pub trait Jump: Sized {
    /// Moves by `words` of the generator's own size, forward or back, in time logarithmic in the distance.
    fn advance<'a>(&mut self, words: impl Into<Distance<'a>>);

    /// Advances by 2^(d/2) words, where the state has d bits.
    fn jump(&mut self);

    /// Advances by 2^(3d/4) words.
    fn long_jump(&mut self);

    /// A copy that stands `index` [`jump`](Self::jump)s further on.
    ///
    /// **Streams do not nest**: `stream(1).stream(2)` is `stream(3)`. [`Wide2Rng::child`] does nest. For a
    /// [`FixedDesign`] whose state has 128 bits or fewer, a call does not compile.
    #[must_use]
    fn stream(&self, index: u64) -> Self;
}

/// Each method calls the type's own, which goes before the trait's.
macro_rules! jump {
    ([$($bounds:tt)*] $generator:ty) => {
        impl<$($bounds)*> Jump for $generator {
            fn advance<'a>(&mut self, words: impl Into<Distance<'a>>) {
                Self::advance(self, words);
            }

            fn jump(&mut self) {
                Self::jump(self);
            }

            fn long_jump(&mut self) {
                Self::long_jump(self);
            }

            fn stream(&self, index: u64) -> Self {
                Self::stream(self, index)
            }
        }
    };
}

jump!([] Wide2Rng);
jump!([F: FixedDesign, O: Output<F>] Mrmm<F, O>);
