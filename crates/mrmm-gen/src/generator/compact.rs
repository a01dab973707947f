//! The raw generator at its natural size: the state, and nothing else.
//!
//! The words are in a ring, so a step moves none of them. The lowest bits of the oldest 32 are also packed into one
//! integer. Each nibble of it picks one of the 16 sums of four columns, which are worked out at compile time.

use core::marker::PhantomData;
use core::{fmt, slice};

use super::mrmm::State;
use super::output::{Raw, Sealed};
use super::seed::expand;
use crate::error::Error;
use crate::kernel::bytes::{Constant, Pod, bytes_of, bytes_of_mut, zeroed};
use crate::kernel::horner::WordArray;
use crate::kernel::word::Word;
use crate::register::FixedDesign;

type WordOf<D> = <<D as FixedDesign>::Words as WordArray>::Word;

/// The most words whose lowest bits are packed.
const PACKED: usize = u32::BITS as usize;

/// The output function of a [`Compact`]: [`Raw`], or `langford`'s `FixedTweak`.
///
/// Use it as a bound only. Its items are private to this workspace and may change.
pub trait CompactOutput<D: FixedDesign>: Sealed {
    /// An array that holds the running sum, or is empty if there is none.
    #[doc(hidden)]
    type Sum: Pod + AsRef<[WordOf<D>]> + AsMut<[WordOf<D>]>;

    /// Evaluating this fails at compile time unless the function suits the design.
    #[doc(hidden)]
    const FITS: () = ();

    /// The output for the state whose word j is `word(j)`.
    #[doc(hidden)]
    fn output(word: impl Fn(usize) -> WordOf<D>, sum: &mut Self::Sum) -> WordOf<D>;
}

impl<D: FixedDesign> CompactOutput<D> for Raw {
    type Sum = [WordOf<D>; 0];

    #[inline(always)]
    fn output(word: impl Fn(usize) -> WordOf<D>, _: &mut Self::Sum) -> WordOf<D> {
        word(0)
    }
}

/// The words of [`Mrmm<D>`](crate::Mrmm) from a generator that fits a microcontroller.
///
/// It holds the n words and 8 bytes more, and reads a constant table of 4n words. It has no buffer and picks no kernel, so
/// every step takes the same time, and none can panic. On a large processor, `Mrmm<D>` fills a buffer many times as fast.
/// The raw words are linear, so they fail statistical tests. They are not cryptographic.
///
/// A call takes whole words, lowest bytes first, and drops what is left of the last. So with 64-bit words, two calls of
/// `next_u32` take two words, where `Mrmm<D>` takes one.
///
/// ```
/// use mrmm_gen::{Compact, Mrmm32, presets::Design32, rand_core::Rng};
///
/// let mut small = Compact::<Design32>::new(42);
/// assert_eq!(small.next_u32(), Mrmm32::new(42).next_u32());
///
/// // To jump or to save it, go through its state.
/// let mut large = Mrmm32::from_state(small.state())?;
/// large.advance(1_u64 << 40);
/// small = Compact::from_state(large.state())?;
/// assert_eq!(small.next_u32(), large.next_u32());
/// # Ok::<(), mrmm_gen::Error>(())
/// ```
#[doc(alias = "embedded", alias = "microcontroller")]
#[repr(C)]
pub struct Compact<D: FixedDesign, O: CompactOutput<D> = Raw> {
    words: D::Words,
    sum: O::Sum,
    /// The index of the oldest word. It is below n.
    at: u32,
    /// Bit j is the lowest bit of word j of the state.
    low_bits: u32,
}

struct ColumnsOf<D>(PhantomData<D>);

impl<D: FixedDesign> Constant for ColumnsOf<D> {
    const BYTES: &'static [u8] = bytes_of(slice::from_ref(D::TABLES.columns()));
}

impl<D: FixedDesign, O: CompactOutput<D>> Compact<D, O> {
    const ORDER: usize = D::Words::ORDER;

    /// The generator for this seed, usable in a `const` or `static`. It starts where [`Mrmm::new`](crate::Mrmm::new) does.
    #[inline]
    pub const fn new(seed: u64) -> Self {
        Self::from_lanes([seed, 0, 0, 0])
    }

    #[inline]
    pub(crate) const fn from_lanes(lanes: [u64; 4]) -> Self {
        let mut generator = Self::empty();
        expand(lanes, bytes_of_mut(slice::from_mut(&mut generator.words)), size_of::<WordOf<D>>());
        generator.pack_low_bits();
        generator
    }

    /// The generator at exactly this position. Nothing is mixed: a sparse state gives sparse output at first.
    ///
    /// # Errors
    /// [`Error::ZeroState`], [`Error::UnexpectedSum`], or [`Error::Offset`] for a position in the middle of a word.
    pub fn from_state(state: State<D>) -> Result<Self, Error> {
        if state.words.as_ref().iter().all(|&word| word == Word::ZERO) {
            return Err(Error::ZeroState);
        }
        if state.offset != 0 {
            return Err(Error::Offset { offset: state.offset, limit: 1 });
        }
        let mut generator = Self { words: state.words, ..Self::empty() };
        match generator.sum.as_mut() {
            [sum] => *sum = state.sum,
            _ if state.sum != Word::ZERO => return Err(Error::UnexpectedSum),
            _ => {}
        }
        generator.pack_low_bits();
        Ok(generator)
    }

    /// The exact position of the next word.
    pub fn state(&self) -> State<D> {
        let mut state = State::<D>::new(self.words);
        for (j, word) in state.words.as_mut().iter_mut().enumerate() {
            *word = word_of(&self.words, self.at, j);
        }
        state.sum = self.sum.as_ref().first().copied().unwrap_or(Word::ZERO);
        state
    }

    /// The next word.
    #[inline]
    pub fn next_word(&mut self) -> WordOf<D> {
        let (words, at, low_bits) = (&self.words, self.at, self.low_bits);
        let output = O::output(|j| word_of(words, at, j), &mut self.sum);
        let mut newest = word_of(words, at, 0) >> 1;
        // Written out, because a build for size unrolls no loop.
        macro_rules! nibbles {
            ($($k:literal)*) => {$(
                if const { 4 * $k < Self::ORDER } {
                    newest ^= Self::sum_of_columns($k, (low_bits >> (4 * $k)) as usize);
                }
            )*};
        }
        nibbles!(0 1 2 3 4 5 6 7);
        for j in PACKED..Self::ORDER {
            newest ^= Self::sum_of_columns(j / 4, 1 << (j % 4)) & word_of(words, at, j).odd_mask();
        }
        let entering = if Self::ORDER > PACKED { word_of(words, at, PACKED) } else { newest };
        self.low_bits = (low_bits >> 1) | ((entering.into() as u32 & 1) << (Self::ORDER.min(PACKED) - 1));
        if let Some(oldest) = self.words.as_mut().get_mut(place::<D::Words>(at, 0)) {
            *oldest = newest;
        }
        self.at = place::<D::Words>(at, 1) as u32;
        output
    }

    /// The XOR of the columns 4k + j for which bit j of `nibble` is set.
    #[inline(always)]
    fn sum_of_columns(k: usize, nibble: usize) -> WordOf<D> {
        let entries = 1 << (Self::ORDER - 4 * k).min(4);
        let table = D::Words::nibble_sums::<ColumnsOf<D>>();
        table.get(16 * k + nibble % entries).copied().unwrap_or(Word::ZERO)
    }

    #[inline(always)]
    const fn empty() -> Self {
        let () = O::FITS;
        Self { words: zeroed(), sum: zeroed(), at: 0, low_bits: 0 }
    }

    /// The oldest word must be the first.
    #[inline]
    const fn pack_low_bits(&mut self) {
        let size = size_of::<WordOf<D>>();
        let lowest = if cfg!(target_endian = "little") { 0 } else { size - 1 };
        let bytes = bytes_of(slice::from_ref(&self.words));
        let mut j = 0;
        while j < Self::ORDER && j < PACKED {
            self.low_bits |= (bytes[j * size + lowest] as u32 & 1) << j;
            j += 1;
        }
    }

    #[inline]
    pub(crate) fn read<const N: usize>(&mut self) -> [u8; N] {
        let mut bytes = [0; N];
        if N <= size_of::<WordOf<D>>() {
            bytes.copy_from_slice(&self.next_word().into().to_le_bytes()[..N]);
        } else {
            self.read_into(&mut bytes);
        }
        bytes
    }

    #[inline]
    pub(crate) fn read_into(&mut self, out: &mut [u8]) {
        for piece in out.chunks_mut(size_of::<WordOf<D>>()) {
            for (byte, value) in piece.iter_mut().zip(self.next_word().into().to_le_bytes()) {
                *byte = value;
            }
        }
    }
}

/// The index in the ring of word j, for j up to n.
#[inline(always)]
fn place<A: WordArray>(at: u32, j: usize) -> usize {
    let index = (at as usize).wrapping_add(j);
    if A::ORDER.is_power_of_two() {
        index % A::ORDER
    } else {
        // A mask in place of a branch keeps the time of a step constant.
        let back = index.wrapping_sub(A::ORDER);
        back.wrapping_add(A::ORDER & (back as isize >> (isize::BITS - 1)) as usize)
    }
}

#[inline(always)]
fn word_of<A: WordArray>(words: &A, at: u32, j: usize) -> A::Word {
    words.as_ref().get(place::<A>(at, j)).copied().unwrap_or(Word::ZERO)
}

impl<D: FixedDesign, O: CompactOutput<D>> Clone for Compact<D, O> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

/// Two generators are equal when they stand at the same word, however they got there.
impl<D: FixedDesign, O: CompactOutput<D>> PartialEq for Compact<D, O> {
    fn eq(&self, other: &Self) -> bool {
        self.state() == other.state()
    }
}

impl<D: FixedDesign, O: CompactOutput<D>> Eq for Compact<D, O> {}

impl<D: FixedDesign, O: CompactOutput<D>> fmt::Debug for Compact<D, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Compact").field(&self.state()).finish()
    }
}
