//! The generator on the wide register.

use core::fmt;

use super::seed::{expand_wide, lanes_of};
use super::stream::Stream;
use crate::error::Error;
use crate::kernel::buffer::{Blocks, Buffer};
use crate::kernel::bytes::LINE;
use crate::kernel::identity::{Timeless, downcast};
use crate::kernel::vector::Backend;
use crate::kernel::word::Word;
use crate::register::Distance;
use crate::register::wide::{STRIDE_BITS, WideRegister};

/// The bytes of a refill: two rounds of the kernel. A third would not fit in 1 KiB beside the state.
const BUFFER: usize = 8 * LINE;

/// The recommended generator: a shift register of four 512-bit words, with one product on each 64 bits of output.
///
/// The period is 8 (2^2048 - 1) words of 64 bits. It is not cryptographic.
///
/// The output is one stream of bytes: the words, each little-endian. Every method reads the next bytes of it, so any
/// mix of calls neither skips nor repeats a byte. Two generators are equal when they stand at the same byte, whatever
/// their backends and however they got there.
///
/// ```
/// use mrmm_gen::{WideRng, rand_core::Rng};
///
/// let mut rng = WideRng::new(42);
/// assert_eq!(rng.next_u64(), 0x862b6d3ac8d33a6b);
/// rng.fill_bytes(&mut [0; 4096]);
/// ```
#[derive(Clone)]
pub struct WideRng {
    buffer: Buffer<[u8; BUFFER]>,
    register: WideRegister,
}

/// An exact position in the stream of a [`WideRng`]. It does not depend on the backend or on buffering.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WideState {
    /// The register: four words of the recurrence, oldest first, each as eight lanes.
    pub words: [u64; 32],
    /// How many of the 64 bytes of this state's output have been read. It is below 64.
    pub offset: usize,
}

impl WideState {
    /// The position at the start of these words' output.
    pub const fn new(words: [u64; 32]) -> Self {
        Self { words, offset: 0 }
    }
}

/// Making one.
impl WideRng {
    /// The generator for this seed, usable in a `const` or `static`. It equals `seed_from_u64(seed)`, and `from_seed`
    /// of the seed's little-endian bytes followed by zeros. Every seed is good, and no two give the same state.
    #[inline]
    pub const fn new(seed: u64) -> Self {
        Self::from_lanes([seed, 0, 0, 0])
    }

    #[inline]
    pub(crate) const fn from_lanes(seed: [u64; 4]) -> Self {
        Self {
            buffer: Buffer::new([0; _], BUFFER),
            register: WideRegister { lanes: expand_wide(seed), backend: None },
        }
    }

    /// The generator at exactly this position. Nothing is mixed: a sparse state gives sparse output at first.
    ///
    /// # Errors
    /// As [`set_state`](Self::set_state).
    pub fn from_state(state: WideState) -> Result<Self, Error> {
        let mut generator = Self::new(0);
        generator.set_state(state)?;
        Ok(generator)
    }

    /// Starts again from a 256-bit seed, where `from_seed` would start.
    pub fn reseed(&mut self, seed: [u8; 32]) {
        self.register.lanes = expand_wide(lanes_of(seed));
        self.buffer.clear();
    }

    /// A child seeded from the next 32 bytes. They are hashed, so the child starts at an unrelated point of the
    /// period. For streams that provably never meet, use [`stream`](Self::stream).
    #[must_use]
    pub fn fork(&mut self) -> Self {
        let mut child = Self::from_lanes(lanes_of(self.read()));
        child.register.backend = self.register.backend;
        child
    }

    /// The backend that this generator runs on.
    #[inline]
    pub fn backend(&self) -> Backend {
        self.register.backend()
    }

    /// The same generator on another backend. The output does not change.
    #[must_use]
    #[inline]
    pub fn with_backend(mut self, backend: Backend) -> Self {
        self.register.backend = Some(backend);
        self
    }
}

/// Reading, beside the traits of `rand_core`.
impl WideRng {
    /// The next 16 bytes, little-endian.
    #[inline]
    pub fn next_u128(&mut self) -> u128 {
        u128::from_le_bytes(self.read())
    }

    /// Fills `words` from the stream, little-endian.
    #[inline]
    pub fn fill_words<W: Word>(&mut self, words: &mut [W]) {
        self.read_words(words);
    }
}

/// Moving along the stream.
impl WideRng {
    /// Moves by `words` of 64 bits, forward or back, in time logarithmic in the distance.
    ///
    /// ```
    /// use mrmm_gen::{WideRng, rand_core::Rng};
    ///
    /// let mut rng = WideRng::new(7);
    /// let first = rng.next_u64();
    /// rng.advance(1_u128 << 100);
    /// rng.advance(-(1_i128 << 100) - 1);
    /// assert_eq!(rng.next_u64(), first);
    /// ```
    pub fn advance<'a>(&mut self, words: impl Into<Distance<'a>>) {
        let distance = words.into();
        let (offset, crosses) = distance.within_stride(self.settle(), STRIDE_BITS, 8);
        self.register.leap(distance);
        match (crosses, distance.is_backward()) {
            (true, true) => self.register.step_back(),
            (true, false) => self.register.fill(&mut [0; LINE]),
            (false, _) => {}
        }
        self.buffer.resume(&mut self.register, offset);
    }

    /// Advances by 2^1024 calls of `next_u64`.
    pub fn jump(&mut self) {
        self.move_register(|register| register.jump(1));
    }

    /// Advances by 2^1536 calls of `next_u64`, which is 2^512 calls of [`jump`](Self::jump).
    pub fn long_jump(&mut self) {
        self.move_register(WideRegister::long_jump);
    }

    /// Stream number `index` of this generator: a copy that stands `index` [`jump`](Self::jump)s further on. Streams
    /// share no position within their first 2^1024 words.
    ///
    /// ```
    /// use mrmm_gen::WideRng;
    ///
    /// let mut jumped = WideRng::new(7);
    /// jumped.jump();
    /// assert_eq!(WideRng::new(7).stream(1), jumped);
    /// ```
    #[must_use]
    pub fn stream(&self, index: u64) -> Self {
        let mut stream = self.clone();
        stream.move_register(|register| register.jump(index));
        stream
    }

    /// [`stream`](Self::stream), spelled as for the generators on which it can fail.
    ///
    /// # Errors
    /// None: the period holds every stream.
    pub fn try_stream(&self, index: u64) -> Result<Self, Error> {
        Ok(self.stream(index))
    }

    /// The exact position of the next byte.
    pub fn state(&self) -> WideState {
        let mut copy = self.clone();
        let offset = copy.settle();
        WideState { words: copy.register.lanes.map(u64::from_le_bytes), offset }
    }

    /// Moves to exactly this position. After an error the generator is unchanged.
    ///
    /// # Errors
    /// [`Error::ZeroState`] or [`Error::Offset`].
    pub fn set_state(&mut self, state: WideState) -> Result<(), Error> {
        if state.words == [0; 32] {
            return Err(Error::ZeroState);
        }
        if state.offset >= LINE {
            return Err(Error::Offset { offset: state.offset, limit: LINE });
        }
        self.register.lanes = state.words.map(u64::to_le_bytes);
        self.buffer.resume(&mut self.register, state.offset);
        Ok(())
    }

    fn move_register(&mut self, by_whole_steps: impl FnOnce(&mut WideRegister)) {
        let offset = self.settle();
        by_whole_steps(&mut self.register);
        self.buffer.resume(&mut self.register, offset);
    }

    /// Takes the register back to the reader's step, empties the buffer, and returns the reader's offset.
    fn settle(&mut self) -> usize {
        let (unread, offset) = self.buffer.unread(LINE);
        (0..unread.len() / LINE).for_each(|_| self.register.step_back());
        self.buffer.clear();
        offset
    }
}

#[allow(unsafe_code)]
// SAFETY: the type has no parameters.
unsafe impl Timeless for WideRng {}

/// The backend that samples from `rng`: its own if it is a `WideRng`, and otherwise the best.
#[inline]
pub(crate) fn backend_of<R: ?Sized>(rng: &R) -> Backend {
    downcast(rng).map_or_else(Backend::best, WideRng::backend)
}

impl Stream for WideRng {
    #[inline]
    fn read<const N: usize>(&mut self) -> [u8; N] {
        self.buffer.read(&mut self.register)
    }

    #[inline]
    fn read_into(&mut self, out: &mut [u8]) {
        self.buffer.read_into(&mut self.register, out);
    }

    #[cfg(feature = "rayon")]
    fn skip(&mut self, bytes: usize) {
        self.advance(bytes / 8);
    }
}

impl PartialEq for WideRng {
    fn eq(&self, other: &Self) -> bool {
        self.state() == other.state()
    }
}

impl Eq for WideRng {}

impl fmt::Debug for WideRng {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "WideRng({:x?})", self.state())
    }
}
