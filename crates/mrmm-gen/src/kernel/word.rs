//! The three word types.

use core::fmt::{Debug, LowerHex};
use core::ops::{BitAnd, BitXor, BitXorAssign, Shl, Shr};

use super::bytes::{Constant, Pod};

/// A machine word that a generator can run on: `u32`, `u64` or `u128`. The trait is sealed.
///
/// ```
/// fn draw<W: mrmm_gen::Word>(rng: &mut mrmm_gen::Wide2Rng) -> W {
///     let mut word = [W::ZERO];
///     rng.fill_words(&mut word);
///     word[0]
/// }
///
/// assert_eq!(draw::<u32>(&mut mrmm_gen::Wide2Rng::new(42)), 0xbe026bcf);
/// ```
pub trait Word:
    Pod
    + Eq
    + Debug
    + LowerHex
    + From<bool>
    + Into<u128>
    + TryFrom<u128>
    + BitAnd<Output = Self>
    + BitXor<Output = Self>
    + BitXorAssign
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
{
    /// The word size m.
    const BITS: usize = 8 * size_of::<Self>();
    #[doc(hidden)]
    const ZERO: Self;
    /// All ones if the word is odd, zero if it is even.
    #[doc(hidden)]
    fn odd_mask(self) -> Self;
    /// Converts between native and little-endian order.
    #[doc(hidden)]
    fn swap_le(self) -> Self;
    /// Reads the word at the start of `bytes`.
    #[doc(hidden)]
    fn read_le(bytes: &[u8]) -> Self;
    /// Writes the word at the start of `bytes`.
    #[doc(hidden)]
    fn write_le(self, bytes: &mut [u8]);
    /// For the `N` columns in `C`: entry 16k + v is the XOR of the columns 4k + j, for each bit j that is set in v. It is
    /// here because a constant may be borrowed only if its type is known.
    #[doc(hidden)]
    fn nibble_sums<const N: usize, C: Constant>() -> &'static [Self];
}

macro_rules! impl_word {
    ($($word:ty),*) => {$(
        impl Word for $word {
            const ZERO: Self = 0;
            #[inline(always)]
            fn odd_mask(self) -> Self {
                (self & 1).wrapping_neg()
            }
            #[inline(always)]
            fn swap_le(self) -> Self {
                self.to_le()
            }
            #[inline(always)]
            fn read_le(bytes: &[u8]) -> Self {
                Self::from_le_bytes(*bytes.first_chunk().expect("callers pass a whole word"))
            }
            #[inline(always)]
            fn write_le(self, bytes: &mut [u8]) {
                bytes[..size_of::<Self>()].copy_from_slice(&self.to_le_bytes());
            }
            #[inline(always)]
            fn nibble_sums<const N: usize, C: Constant>() -> &'static [Self] {
                // A last row of j < 4 columns has 2^j entries, so 4N words hold all.
                let table: &'static [[$word; 4]; N] = const {
                    let columns = C::BYTES.as_chunks::<{ size_of::<$word>() }>().0;
                    let mut table = [[0; 4]; N];
                    let (sums, mut j) = (table.as_flattened_mut(), 0);
                    while j < N {
                        let (row, bit, mut lower) = (16 * (j / 4), 1 << (j % 4), 0);
                        while lower < bit {
                            sums[row + bit + lower] = sums[row + lower] ^ <$word>::from_ne_bytes(columns[j]);
                            lower += 1;
                        }
                        j += 1;
                    }
                    &{ table }
                };
                table.as_flattened()
            }
        }
    )*};
}
impl_word!(u32, u64, u128);
