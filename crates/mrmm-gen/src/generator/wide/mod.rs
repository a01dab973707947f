//! The two generators on the wide register. They differ in their filter, and in the length of their buffer.

mod reader;

mod methods;

use core::fmt;

use methods::wide_methods;
use reader::Reader;
pub use reader::WideState;

use super::seed::{child_seed, lanes_of};
use super::stream::Stream;
use crate::error::Error;
use crate::kernel::identity::{downcast, lifetime_free};
use crate::kernel::vector::Backend;
use crate::kernel::wide::{OneProduct, TwoProducts};
use crate::kernel::word::Word;
use crate::register::Distance;
use crate::register::wide::WideRegister;

lifetime_free! {
    /// The recommended generator: a shift register of four 512-bit words, with two products on each 64 bits of output.
    ///
    /// The period is 8 (2^2048 - 1) words of 64 bits. It takes under 1.5 KiB, and no heap. It is not cryptographic.
    ///
    /// The output is one stream of bytes: the words, each little-endian. Every method reads the next bytes of it, so
    /// any mix of calls neither skips nor repeats a byte. Two generators are equal when they stand at the same byte,
    /// whatever their backends and however they got there. For parallel work, see [`child`](Self::child).
    ///
    /// ```
    /// use mrmm_gen::{Wide2Rng, rand_core::Rng};
    ///
    /// let mut rng = Wide2Rng::new(42);
    /// assert_eq!(rng.next_u64(), 0x4d3dda5bbe026bcf);
    /// rng.fill_bytes(&mut [0; 4096]);
    /// ```
    #[derive(Clone)]
    pub struct Wide2Rng(Reader<TwoProducts, 1024>);
}

lifetime_free! {
    /// [`Wide2Rng`]'s register with one product on each word. **It is biased**: use it only to reproduce results.
    ///
    /// | Defect | Size | Shows in |
    /// |---|---|---|
    /// | certain sums of eight words within 56, with alternating signs, are not uniform | a mean cosine of 0.0016 | 512 MiB |
    /// | bit 0 of a word agrees with a bit of the word 24 earlier | a chance of up to 1/2 + 2^-13 | 64 GiB |
    /// | bit 0 of every eighth word is quadratic in the state | linear complexity 2,098,176 | 256 MiB |
    ///
    /// The first could affect an integral of a periodic function of dozens of consecutive values, and the others a
    /// use of the lowest bits. Its methods, period and stream of bytes are as those of `Wide2Rng`. It takes under 1 KiB.
    ///
    /// ```
    /// use mrmm_gen::{WideRng, rand_core::Rng};
    ///
    /// assert_eq!(WideRng::new(42).next_u64(), 0x862b6d3ac8d33a6b);
    /// ```
    #[derive(Clone)]
    pub struct WideRng(Reader<OneProduct, 512>);
}

wide_methods!(Wide2Rng);
wide_methods!(WideRng);

/// Parallel work.
impl Wide2Rng {
    /// The generator for the task called `key`, seeded from a hash of this exact position and the key. The parent does
    /// not move, and the child has its backend.
    ///
    /// Children nest: different paths of keys, such as \[1, 2\] and \[2, 1\], or \[0\] and none, give unrelated
    /// generators. The hash has 256 bits, so among n generators that descend from seeds, the chance that any two
    /// overlap within 2^1024 words is below n^2 / 2^256. Two children of one position never have the same state. Words
    /// 2, 10, 18 and 26 of a child depend on one hash of 64 bits, so some two among 2^32 children share those four.
    ///
    /// ```
    /// use mrmm_gen::{Wide2Rng, rand_core::Rng};
    ///
    /// let root = Wide2Rng::new(7);
    /// let batch = |replica: u64, batch: u64| root.child(replica).child(batch).next_u64();
    /// assert_eq!(batch(1, 2), batch(1, 2));
    /// assert_ne!(batch(1, 2), batch(2, 1));
    /// ```
    #[doc(alias = "spawn", alias = "split", alias = "fold_in")]
    #[must_use]
    #[inline]
    pub fn child(&self, key: u64) -> Self {
        Self(self.0.with_seed(self.seed_of_child(key)))
    }

    fn seed_of_child(&self, key: u64) -> [u64; 4] {
        let (register, offset) = self.0.position();
        child_seed(&register.lanes, offset, key)
    }
}

/// The backend that samples from `rng`: its own if it is a wide generator, and otherwise the best.
#[inline]
pub(crate) fn backend_of<R: ?Sized>(rng: &R) -> Backend {
    let own = downcast(rng).map(Wide2Rng::backend).or_else(|| downcast(rng).map(WideRng::backend));
    own.unwrap_or_else(Backend::best)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every backend gives the same samples, so no output could show this.
    #[test]
    fn a_wide_generator_samples_on_its_own_backend() {
        for backend in Backend::available() {
            assert_eq!(backend_of(&Wide2Rng::new(1).with_backend(backend)), backend);
            assert_eq!(backend_of(&WideRng::new(1).with_backend(backend)), backend);
            assert_eq!(backend_of(&backend), Backend::best());
        }
    }
}
