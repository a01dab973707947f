//! The recommended generator: a buffer over the wide register, and the reader's position in it.

use core::fmt;

use super::seed::{child_seed, expand_wide, lanes_of};
use super::stream::Stream;
use crate::error::Error;
use crate::kernel::buffer::Buffer;
use crate::kernel::bytes::LINE;
use crate::kernel::identity::{downcast, lifetime_free};
use crate::kernel::vector::Backend;
use crate::kernel::word::Word;
use crate::register::Distance;
use crate::register::wide::WideRegister;

const BUFFER: usize = 1024;

/// One round of the kernel.
const FIRST_REFILL: usize = 4 * LINE;

/// An exact position in the stream of a [`Wide2Rng`](crate::Wide2Rng). It does not depend on the backend or on
/// buffering.
///
/// ```
/// let mut rng = mrmm_gen::Wide2Rng::new(1);
/// rng.next_u128();
/// assert_eq!(rng.state().offset, 16);
/// ```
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
    pub struct Wide2Rng {
        buffer: Buffer<[u8; BUFFER]>,
        register: WideRegister,
    }
}

/// Making one.
impl Wide2Rng {
    /// The generator for this seed, usable in a `const` or `static`. It equals `seed_from_u64(seed)`, and
    /// `from_seed` of the seed's little-endian bytes followed by zeros. No two seeds give
    /// the same state.
    #[inline]
    pub const fn new(seed: u64) -> Self {
        Self::from_lanes([seed, 0, 0, 0])
    }

    #[inline]
    pub(crate) const fn from_lanes(seed: [u64; 4]) -> Self {
        Self::seeded(seed, None)
    }

    #[inline]
    const fn seeded(seed: [u64; 4], backend: Option<Backend>) -> Self {
        let mut buffer = Buffer::new([0; _], BUFFER);
        buffer.limit_first_refill(FIRST_REFILL);
        Self { buffer, register: WideRegister { lanes: expand_wide(seed), backend } }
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

    /// A generator seeded from the next 32 bytes. They are hashed, so it starts at an unrelated point of the
    /// period. For streams that provably never meet, use [`stream`](Self::stream).
    #[must_use]
    pub fn fork(&mut self) -> Self {
        let seed = lanes_of(self.read());
        Self::seeded(seed, self.register.backend)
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
impl Wide2Rng {
    /// The next 16 bytes, little-endian.
    #[inline]
    pub fn next_u128(&mut self) -> u128 {
        u128::from_le_bytes(self.read())
    }

    /// Fills `words` from the stream, little-endian.
    ///
    /// ```
    /// let mut rng = mrmm_gen::Wide2Rng::new(7);
    /// let mut words = [0_u128; 256];
    /// rng.clone().fill_words(&mut words);
    /// assert_eq!(words[0], rng.next_u128());
    /// ```
    #[inline]
    pub fn fill_words<W: Word>(&mut self, words: &mut [W]) {
        self.read_words(words);
    }
}

/// Moving along the stream.
impl Wide2Rng {
    /// Moves by `words` of 64 bits, forward or back, in time logarithmic in the distance.
    ///
    /// ```
    /// let mut rng = mrmm_gen::Wide2Rng::new(7);
    /// let first = rng.next_u128();
    /// rng.advance(1_u128 << 100);
    /// rng.advance(-(1_i128 << 100) - 2);
    /// assert_eq!(rng.next_u128(), first);
    /// ```
    #[doc(alias = "discard", alias = "skip", alias = "jump ahead")]
    pub fn advance<'a>(&mut self, words: impl Into<Distance<'a>>) {
        let (words, (mut register, offset)) = (words.into(), self.position());
        let offset = register.advance(words, offset);
        self.set_position(register, offset);
    }

    /// Advances by 2^1024 calls of `next_u64`.
    pub fn jump(&mut self) {
        self.move_register(|register| register.jump(1));
    }

    /// Advances by 2^1536 calls of `next_u64`, which is 2^512 calls of [`jump`](Self::jump).
    pub fn long_jump(&mut self) {
        self.move_register(WideRegister::long_jump);
    }

    /// Stream number `index` of this generator: a copy that stands `index` [`jump`](Self::jump)s further on.
    /// Streams share no position within their first 2^1024 words.
    ///
    /// **Streams do not nest.** Stream 0 is the generator itself, and stream 2 of stream 1 is stream 3, so a
    /// stream of a stream repeats numbers. [`Wide2Rng::child`] does nest.
    ///
    /// ```
    /// let rng = mrmm_gen::Wide2Rng::new(7);
    /// let mut jumped = rng.clone();
    /// jumped.jump();
    /// assert_eq!(rng.stream(1), jumped);
    /// assert_eq!(rng.stream(1).stream(2), rng.stream(3));
    /// ```
    #[must_use]
    pub fn stream(&self, index: u64) -> Self {
        let mut stream = self.clone();
        stream.move_register(|register| register.jump(index));
        stream
    }

    /// [`stream`](Self::stream), spelled as for the generators on which it can fail. It does not nest either.
    ///
    /// # Errors
    /// None: the period holds every stream.
    pub fn try_stream(&self, index: u64) -> Result<Self, Error> {
        Ok(self.stream(index))
    }

    /// The exact position of the next byte.
    ///
    /// ```
    /// use mrmm_gen::Wide2Rng;
    ///
    /// let mut rng = Wide2Rng::new(7);
    /// rng.next_u128();
    /// let mut resumed = Wide2Rng::from_state(rng.state())?;
    /// assert_eq!(resumed.next_u128(), rng.next_u128());
    /// # Ok::<(), mrmm_gen::Error>(())
    /// ```
    pub fn state(&self) -> WideState {
        let (register, offset) = self.position();
        WideState { words: register.lanes.map(u64::from_le_bytes), offset }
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
        let lanes = state.words.map(u64::to_le_bytes);
        self.set_position(WideRegister { lanes, ..self.register }, state.offset);
        Ok(())
    }

    /// The register at the reader's step, and how many bytes of that step's output have been read.
    #[inline]
    fn position(&self) -> (WideRegister, usize) {
        let (unread, offset) = self.buffer.unread(LINE);
        let mut register = self.register.clone();
        register.walk_back(unread.len() / LINE);
        (register, offset)
    }

    fn set_position(&mut self, register: WideRegister, offset: usize) {
        self.register = register;
        self.buffer.resume(&mut self.register, offset);
    }

    /// Moves by whole steps, so that the offset stays.
    fn move_register(&mut self, by_whole_steps: impl FnOnce(&mut WideRegister)) {
        let (mut register, offset) = self.position();
        by_whole_steps(&mut register);
        self.set_position(register, offset);
    }
}

impl Stream for Wide2Rng {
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

impl PartialEq for Wide2Rng {
    fn eq(&self, other: &Self) -> bool {
        self.state() == other.state()
    }
}

impl Eq for Wide2Rng {}

impl fmt::Debug for Wide2Rng {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Wide2Rng({:x?})", self.state())
    }
}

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
        Self::seeded(self.seed_of_child(key), self.register.backend)
    }

    fn seed_of_child(&self, key: u64) -> [u64; 4] {
        let (register, offset) = self.position();
        child_seed(&register.lanes, offset, key)
    }
}

/// The backend that samples from `rng`: its own if it is a `Wide2Rng`, and otherwise the best.
#[inline]
pub(crate) fn backend_of<R: ?Sized>(rng: &R) -> Backend {
    downcast(rng).map_or_else(Backend::best, Wide2Rng::backend)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every backend gives the same samples, so no output could show this.
    #[test]
    fn a_wide_generator_samples_on_its_own_backend() {
        for backend in Backend::available() {
            assert_eq!(backend_of(&Wide2Rng::new(1).with_backend(backend)), backend);
            assert_eq!(backend_of(&backend), Backend::best());
        }
    }
}
