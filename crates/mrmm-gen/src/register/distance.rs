//! Distances along a stream.

use core::ops::Neg;

/// A signed number of words, of any size, for [`Wide2Rng::advance`](crate::Wide2Rng::advance) and
/// [`Mrmm::advance`](crate::Mrmm::advance).
///
/// Every integer type converts into it. For more than 128 bits, use [`Distance::from_limbs`].
///
/// ```
/// use mrmm_gen::{Distance, Wide2Rng};
///
/// let mut rng = Wide2Rng::new(1);
/// let far = Distance::from_limbs(&[5, 0, 0, 1]); // 2^192 + 5
/// rng.advance(far);
/// rng.advance(-far);
/// assert_eq!(rng, Wide2Rng::new(1));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Distance<'a> {
    /// The size is `(small + limbs) * 2^shift`. One of `small` and `limbs` is zero.
    small: u128,
    limbs: &'a [u64],
    shift: usize,
    backward: bool,
}

impl<'a> Distance<'a> {
    /// The forward distance with these 64-bit digits, lowest first, as `BigUint::to_u64_digits` gives them.
    pub const fn from_limbs(limbs: &'a [u64]) -> Self {
        Self { small: 0, limbs, shift: 0, backward: false }
    }

    /// The forward distance of `factor` times 2^shift words.
    pub(crate) const fn scaled(factor: u128, shift: usize) -> Self {
        Self { small: factor, limbs: &[], shift, backward: false }
    }

    pub(crate) const fn is_backward(self) -> bool {
        self.backward
    }

    pub(crate) fn is_zero(self) -> bool {
        self.bits() == self.shift
    }

    /// The bit length of the size, unless that is zero.
    pub(crate) fn bits(self) -> usize {
        self.shift
            + match self.limbs.iter().rposition(|&limb| limb != 0) {
                Some(top) => 64 * (top + 1) - self.limbs[top].leading_zeros() as usize,
                None => 128 - self.small.leading_zeros() as usize,
            }
    }

    pub(crate) fn bit(self, index: usize) -> bool {
        let Some(index) = index.checked_sub(self.shift) else { return false };
        let in_limbs = self.limbs.get(index / 64).is_some_and(|limb| (limb >> (index % 64)) & 1 == 1);
        in_limbs || (index < 128 && (self.small >> index) & 1 == 1)
    }
}

impl Neg for Distance<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        Self { backward: !self.backward, ..self }
    }
}

macro_rules! from_integers {
    ($($unsigned:ty, $signed:ty);*) => {$(
        impl From<$unsigned> for Distance<'_> {
            fn from(words: $unsigned) -> Self {
                Self::scaled(words as u128, 0)
            }
        }

        impl From<$signed> for Distance<'_> {
            fn from(words: $signed) -> Self {
                Self { backward: words < 0, ..words.unsigned_abs().into() }
            }
        }
    )*};
}
from_integers!(u8, i8; u16, i16; u32, i32; u64, i64; u128, i128; usize, isize);
