//! The public methods and traits that the two wide generators have in common.

/// Gives them to `$name`, a struct around a [`Reader`](super::reader::Reader).
macro_rules! wide_methods {
    ($name:ident) => {
        /// Making one.
        impl $name {
            /// The generator for this seed, usable in a `const` or `static`. It equals `seed_from_u64(seed)`, and
            /// `from_seed` of the seed's little-endian bytes followed by zeros. No two seeds give
            /// the same state.
            #[inline]
            pub const fn new(seed: u64) -> Self {
                Self::from_lanes([seed, 0, 0, 0])
            }

            #[inline]
            pub(crate) const fn from_lanes(seed: [u64; 4]) -> Self {
                Self(Reader::new(seed, None))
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
                self.0.reseed(seed);
            }

            /// A generator seeded from the next 32 bytes. They are hashed, so it starts at an unrelated point of the
            /// period. For streams that provably never meet, use [`stream`](Self::stream).
            #[must_use]
            pub fn fork(&mut self) -> Self {
                let seed = lanes_of(self.read());
                Self(self.0.with_seed(seed))
            }

            /// The backend that this generator runs on.
            #[inline]
            pub fn backend(&self) -> Backend {
                self.0.backend()
            }

            /// The same generator on another backend. The output does not change.
            #[must_use]
            #[inline]
            pub fn with_backend(mut self, backend: Backend) -> Self {
                self.0.set_backend(backend);
                self
            }
        }

        /// Reading, beside the traits of `rand_core`.
        impl $name {
            /// The next 16 bytes, little-endian.
            #[inline]
            pub fn next_u128(&mut self) -> u128 {
                u128::from_le_bytes(self.read())
            }

            /// Fills `words` from the stream, little-endian.
            ///
            /// ```
            #[doc = concat!("let mut rng = mrmm_gen::", stringify!($name), "::new(7);")]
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
        impl $name {
            /// Moves by `words` of 64 bits, forward or back, in time logarithmic in the distance.
            ///
            /// ```
            #[doc = concat!("let mut rng = mrmm_gen::", stringify!($name), "::new(7);")]
            /// let first = rng.next_u128();
            /// rng.advance(1_u128 << 100);
            /// rng.advance(-(1_i128 << 100) - 2);
            /// assert_eq!(rng.next_u128(), first);
            /// ```
            #[doc(alias = "discard", alias = "skip", alias = "jump ahead")]
            pub fn advance<'a>(&mut self, words: impl Into<Distance<'a>>) {
                self.0.advance(words.into());
            }

            /// Advances by 2^1024 calls of `next_u64`.
            pub fn jump(&mut self) {
                self.0.move_register(|register| register.jump(1));
            }

            /// Advances by 2^1536 calls of `next_u64`, which is 2^512 calls of [`jump`](Self::jump).
            pub fn long_jump(&mut self) {
                self.0.move_register(WideRegister::long_jump);
            }

            /// Stream number `index` of this generator: a copy that stands `index` [`jump`](Self::jump)s further on.
            /// Streams share no position within their first 2^1024 words.
            ///
            /// **Streams do not nest.** Stream 0 is the generator itself, and stream 2 of stream 1 is stream 3, so a
            /// stream of a stream repeats numbers. [`Wide2Rng::child`] does nest.
            ///
            /// ```
            #[doc = concat!("let rng = mrmm_gen::", stringify!($name), "::new(7);")]
            /// let mut jumped = rng.clone();
            /// jumped.jump();
            /// assert_eq!(rng.stream(1), jumped);
            /// assert_eq!(rng.stream(1).stream(2), rng.stream(3));
            /// ```
            #[must_use]
            pub fn stream(&self, index: u64) -> Self {
                let mut stream = self.clone();
                stream.0.move_register(|register| register.jump(index));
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
            #[doc = concat!("use mrmm_gen::", stringify!($name), " as Generator;")]
            ///
            /// let mut rng = Generator::new(7);
            /// rng.next_u128();
            /// let mut resumed = Generator::from_state(rng.state())?;
            /// assert_eq!(resumed.next_u128(), rng.next_u128());
            /// # Ok::<(), mrmm_gen::Error>(())
            /// ```
            pub fn state(&self) -> WideState {
                self.0.state()
            }

            /// Moves to exactly this position. After an error the generator is unchanged.
            ///
            /// # Errors
            /// [`Error::ZeroState`] or [`Error::Offset`].
            pub fn set_state(&mut self, state: WideState) -> Result<(), Error> {
                self.0.set_state(&state)
            }
        }

        impl Stream for $name {
            #[inline]
            fn read<const N: usize>(&mut self) -> [u8; N] {
                self.0.read()
            }

            #[inline]
            fn read_into(&mut self, out: &mut [u8]) {
                self.0.read_into(out);
            }

            #[cfg(feature = "rayon")]
            fn skip(&mut self, bytes: usize) {
                self.advance(bytes / 8);
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.state() == other.state()
            }
        }

        impl Eq for $name {}

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({:x?})", stringify!($name), self.state())
            }
        }
    };
}
pub(super) use wide_methods;
