//! The tweak at its natural size, with its arrangement fixed at compile time.

use core::marker::PhantomData;

use mrmm_gen::internals::Sealed;
use mrmm_gen::{Compact, CompactOutput, FixedDesign, Word, WordArray};

/// A Langford arrangement that is chosen at compile time. [`CompactTweak`] has an example.
///
/// Needs the feature `generator`.
pub trait FixedArrangement: 'static {
    /// The numbers. Unless they are a Langford arrangement with a place for each word, no generator with them compiles.
    const ARRANGEMENT: &'static [u32];
}

/// The running sum t of the tweak, from a generator that fits a microcontroller. It needs no allocator.
///
/// Needs the feature `generator`.
///
/// It gives the words of `Arrangement::tweak` on the same design and seed, and its [`state`](Compact::state) is that
/// generator's. `CompactTweak<LangfordDesign, LangfordTweak>` gives the words of [`LangfordRng`](crate::LangfordRng). At
/// order 2g, a bit of the XOR of two neighbouring words is biased by about 2^-(g+1). It is not cryptographic.
///
/// ```
/// use langford::mrmm_gen::{presets::Design64, rand_core::Rng};
/// use langford::{CompactTweak, FixedArrangement};
///
/// struct Eight;
///
/// impl FixedArrangement for Eight {
///     const ARRANGEMENT: &'static [u32] = &[4, 1, 3, 1, 2, 4, 3, 2];
/// }
///
/// let mut rng = CompactTweak::<Design64, Eight>::new(42);
/// assert_ne!(rng.next_u64(), rng.next_u64());
/// ```
///
/// Numbers that are no such arrangement are an error at compile time:
///
/// ```compile_fail,E0080
/// # use langford::{CompactTweak, FixedArrangement, mrmm_gen::presets::Design64};
/// struct Mistyped;
///
/// impl FixedArrangement for Mistyped {
///     const ARRANGEMENT: &'static [u32] = &[4, 1, 3, 1, 2, 4, 2, 3];
/// }
///
/// let rng = CompactTweak::<Design64, Mistyped>::new(42);
/// ```
pub type CompactTweak<D, A> = Compact<D, FixedTweak<A>>;

/// The output function of a [`CompactTweak`].
///
/// Needs the feature `generator`.
#[derive(Debug)]
pub struct FixedTweak<A>(PhantomData<fn() -> A>);

impl<A> Sealed for FixedTweak<A> {}

type WordOf<D> = <<D as FixedDesign>::Words as WordArray>::Word;

/// The pairs that are written out. A build for size unrolls no loop.
const UNROLLED: u32 = 16;

impl<D: FixedDesign, A: FixedArrangement> CompactOutput<D> for FixedTweak<A> {
    type Sum = [WordOf<D>; 1];

    const FITS: () = {
        assert!(A::ARRANGEMENT.len() == D::Words::ORDER, "the arrangement must have one place for each word");
        assert!(is_arrangement(A::ARRANGEMENT), "the numbers must be a Langford arrangement");
    };

    #[inline(always)]
    fn output(word: impl Fn(usize) -> WordOf<D>, [sum]: &mut Self::Sum) -> WordOf<D> {
        let mut term = WordOf::<D>::ZERO;
        macro_rules! pairs {
            ($($k:literal)*) => {$(
                if let Some(later) = const { later_word(A::ARRANGEMENT, $k) } {
                    term ^= word(later) & word(later.wrapping_sub($k + 1));
                }
            )*};
        }
        pairs!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16);
        if const { A::ARRANGEMENT.len() > 2 * UNROLLED as usize } {
            for (place, &k) in A::ARRANGEMENT.iter().enumerate().filter(|pair| *pair.1 > UNROLLED) {
                let mate = place + k as usize + 1;
                if A::ARRANGEMENT.get(mate) == Some(&k) {
                    term ^= word(D::Words::ORDER - 1 - place) & word(D::Words::ORDER - 1 - mate);
                }
            }
        }
        *sum ^= term;
        *sum
    }
}

/// The place of the first k, from 0.
const fn first_place(numbers: &[u32], k: usize) -> Option<usize> {
    let mut place = 0;
    while place < numbers.len() {
        if numbers[place] as usize == k {
            return Some(place);
        }
        place += 1;
    }
    None
}

/// The later of the two words of the state that pair k multiplies. The other is k + 1 words before it.
const fn later_word(numbers: &[u32], k: usize) -> Option<usize> {
    match first_place(numbers, k) {
        Some(place) => Some(numbers.len() - 1 - place),
        None => None,
    }
}

/// If each of the g pairs is there, they fill all 2g places.
const fn is_arrangement(numbers: &[u32]) -> bool {
    let mut k = 1;
    while 2 * k <= numbers.len() {
        match first_place(numbers, k) {
            Some(place) if place + k + 1 < numbers.len() && numbers[place + k + 1] as usize == k => k += 1,
            _ => return false,
        }
    }
    numbers.len().is_multiple_of(2)
}
