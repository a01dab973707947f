//! Any design, on the fastest engine for it.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;

use horner_mrmm::gf_poly::BigUint;
use horner_mrmm::{Design, ProvedDesign, Recurrence, Register, Vector};
use rand_core::Rng;

use super::general::General;
use crate::error::Error;
use crate::generator::{Mrmm, NarrowMrmm, State};
use crate::kernel::vector::Backend;
use crate::kernel::word::Word;
use crate::limits::MAX_ORDER;
use crate::register::{Distance, RuntimeDesign, machine_words};

/// The words of any proved design, as the bytes that `mrmm stream --design` writes. Needs the feature `horner`.
///
/// It picks the fastest engine. A binary Horner design of order up to [`MAX_ORDER`] runs as an [`Mrmm`] if its words have 32,
/// 64 or 128 bits, and as a [`NarrowMrmm`] for others of up to 128. Any other design starts on a `horner_mrmm::Register`. Over
/// GF(2) or GF(2^k), with words of up to 128 bits and a state of up to 8,192, it moves to vector code once that pays.
///
/// ```
/// use horner_mrmm::{Design, gf_poly::Field};
/// use mrmm_gen::DesignStream;
///
/// let design = Design::random(&Field::BINARY, 24, 6, 7)?;
/// let mut stream = DesignStream::new(&design, 2024)?;
/// let mut skipped = stream.clone();
/// let (mut words, mut last) = ([0; 3 * 1000], [0; 3]);
/// stream.fill_bytes(&mut words)?;
/// skipped.advance(&999_u16.into());
/// skipped.fill_bytes(&mut last)?;
/// assert!(words.ends_with(&last));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct DesignStream {
    design: Arc<ProvedDesign>,
    engine: Engine,
    backend: Backend,
    word_bytes: usize,
}

#[derive(Clone, Debug)]
enum Engine {
    U32(Box<Machine<u32>>),
    U64(Box<Machine<u64>>),
    U128(Box<Machine<u128>>),
    General(Box<General<Arc<ProvedDesign>>>),
}

/// A binary design on the vector kernels, in words of type `W`.
#[derive(Clone, Debug)]
enum Machine<W: Word> {
    Whole(Mrmm<RuntimeDesign<W>>),
    /// A narrow register cannot jump, so a general one stays `behind` it by that many words, and jumps in its place.
    Narrow {
        fast: NarrowMrmm<W>,
        general: Box<Register<Design>>,
        behind: u128,
    },
}

#[derive(Clone, Copy)]
enum Start<'a> {
    Seed([u8; 32]),
    State(&'a [BigUint]),
}

/// Evaluates `$on_machine` for whichever word type the engine has, or else `$on_general`.
macro_rules! dispatch {
    ($engine:expr, $machine:ident => $on_machine:expr, $general:pat => $on_general:expr) => {
        match $engine {
            Engine::U32($machine) => $on_machine,
            Engine::U64($machine) => $on_machine,
            Engine::U128($machine) => $on_machine,
            Engine::General($general) => $on_general,
        }
    };
}

impl DesignStream {
    /// The stream of a design of either kind, from this seed. Every seed is good. A general design is seeded as
    /// `Register::from_seed` does it.
    ///
    /// ```
    /// use horner_mrmm::{MatrixDesign, MatrixMrmm};
    ///
    /// let design = MatrixDesign::new(MatrixMrmm::parse(8, 1, "s[0] >> 1 ^ (s[0] & 1) * 0xb8")?)?;
    /// let (mut stream, mut words) = (mrmm_gen::DesignStream::new(&design, 0)?, [0; 3]);
    /// stream.set_state(&[2_u8.into()])?;
    /// stream.fill_bytes(&mut words)?;
    /// assert_eq!(words, [2, 1, 0xb8]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// None for any design that can be made today.
    pub fn new(design: impl Into<ProvedDesign>, seed: u64) -> Result<Self, Error> {
        let mut bytes = [0; 32];
        seed.write_le(&mut bytes);
        Self::from_seed(design, bytes)
    }

    /// The stream from a seed of 256 bits, little-endian.
    ///
    /// # Errors
    /// [`Error::Parameter`] for a seed of 2^64 or more, unless the design runs as an [`Mrmm`].
    pub fn from_seed(design: impl Into<ProvedDesign>, seed: [u8; 32]) -> Result<Self, Error> {
        Self::starting(Arc::new(design.into()), Start::Seed(seed))
    }

    /// The stream that starts with these n words, oldest first. A word's base-q digits are its coordinates.
    ///
    /// # Errors
    /// [`Error::Design`] if the words are too few, too many, too large or all zero.
    pub fn from_state(design: impl Into<ProvedDesign>, words: &[BigUint]) -> Result<Self, Error> {
        Self::starting(Arc::new(design.into()), Start::State(words))
    }

    /// Starts again from a seed of 256 bits, on the same backend. After an error the stream is unchanged.
    ///
    /// # Errors
    /// As [`from_seed`](Self::from_seed).
    pub fn reseed(&mut self, seed: [u8; 32]) -> Result<(), Error> {
        self.restart(Start::Seed(seed))
    }

    /// Starts again with these n words, on the same backend. After an error the stream is unchanged.
    ///
    /// # Errors
    /// As [`from_state`](Self::from_state).
    pub fn set_state(&mut self, words: &[BigUint]) -> Result<(), Error> {
        self.restart(Start::State(words))
    }

    fn restart(&mut self, start: Start<'_>) -> Result<(), Error> {
        match &mut self.engine {
            Engine::General(engine) => engine.restart(general(&self.design, start)?),
            _ => *self = Self::starting(Arc::clone(&self.design), start)?.with_backend(self.backend),
        }
        Ok(())
    }

    fn starting(design: Arc<ProvedDesign>, start: Start<'_>) -> Result<Self, Error> {
        let fits = |horner: &&Design| horner.field().order() == 2 && horner.order() <= MAX_ORDER;
        let engine = match (design.as_horner().filter(fits), design.word_size()) {
            (Some(horner), ..=32) => Engine::U32(Machine::new(horner, start)?.into()),
            (Some(horner), ..=64) => Engine::U64(Machine::new(horner, start)?.into()),
            (Some(horner), ..=128) => Engine::U128(Machine::new(horner, start)?.into()),
            _ => Engine::General(General::new(general(&design, start)?).into()),
        };
        Ok(Self { engine, backend: Backend::best(), word_bytes: design.word_bytes(), design })
    }

    /// The design.
    pub fn design(&self) -> &Arc<ProvedDesign> {
        &self.design
    }

    /// The same stream on another backend. The output does not change.
    #[must_use]
    pub fn with_backend(mut self, backend: Backend) -> Self {
        dispatch!(&mut self.engine, machine => machine.set_backend(backend), general => general.set_backend(backend));
        Self { backend, ..self }
    }

    /// The same stream, on vector code from its next word on wherever that can run, whatever it costs. For checks.
    #[doc(hidden)]
    #[must_use]
    pub fn on_kernel(mut self) -> Self {
        dispatch!(&mut self.engine, _machine => {}, general => general.force_kernel());
        self
    }

    /// The backend that this stream runs on, wherever its engine has vector code.
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// What makes the words of long fills: the name of a backend, or `"general"`. To tell, it may do the set-up of vector code.
    pub fn engine(&self) -> &'static str {
        dispatch!(&self.engine, _machine => self.backend.name(), general => if general.is_on_kernel() { self.backend.name() } else { "general" })
    }

    /// The bytes of a word: the fewest that hold every word as a number.
    pub fn word_bytes(&self) -> usize {
        self.word_bytes
    }

    /// Fills `out` with the next words, each little-endian.
    ///
    /// # Errors
    /// [`Error::Parameter`] unless `out` holds whole words. Then nothing has changed.
    pub fn fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Error> {
        if !out.len().is_multiple_of(self.word_bytes) {
            return Err(Error::Parameter { name: "the length", rule: "a multiple of the bytes of a word" });
        }
        let count = out.len() / self.word_bytes;
        dispatch!(&mut self.engine, machine => machine.fill(out, count)?, general => general.fill(out, count));
        Ok(())
    }

    /// Skips `words`, in time logarithmic in their number.
    #[doc(alias = "discard", alias = "jump ahead")]
    pub fn advance(&mut self, words: &BigUint) {
        dispatch!(&mut self.engine, machine => machine.advance(words), general => general.advance(words));
    }

    /// A copy that stands `index` times 2^(mn/2) words further on, as [`Mrmm::try_stream`]. Streams do not nest.
    ///
    /// # Errors
    /// [`Error::StreamIndex`]; or [`Error::Parameter`] unless the design runs as an [`Mrmm`].
    pub fn try_stream(&self, index: u64) -> Result<Self, Error> {
        let mut stream = self.clone();
        dispatch!(&mut stream.engine, machine => machine.go_to_stream(index), _ => Err(NO_STREAMS))?;
        Ok(stream)
    }
}

const NO_STREAMS: Error =
    Error::Parameter { name: "a design with streams", rule: "a binary Horner design with m = 32, 64 or 128" };

fn general<R: Recurrence + Clone>(design: &R, start: Start<'_>) -> Result<Register<R>, Error> {
    match start {
        Start::Seed(seed) if seed[8..] == [0; 24] => {
            Ok(Register::from_seed(design.clone(), u64::read_le(&seed)))
        }
        Start::Seed(_) => Err(Error::Parameter { name: "the seed of this design", rule: "below 2^64" }),
        Start::State(words) => {
            let word = |number: &BigUint| Vector::from_number(design.field(), design.word_size(), number);
            Ok(Register::new(design.clone(), words.iter().map(word).collect::<Result<Vec<_>, _>>()?)?)
        }
    }
}

impl<W: Word> Machine<W> {
    fn new(design: &Design, start: Start<'_>) -> Result<Self, Error> {
        if design.word_size() < W::BITS {
            let general = general(design, start)?;
            return Ok(Self::Narrow {
                fast: NarrowMrmm::try_from(&general)?,
                general: general.into(),
                behind: 0,
            });
        }
        let mut rng = Mrmm::from_design(RuntimeDesign::try_from(design)?, 0);
        match start {
            Start::Seed(seed) => rng.reseed(seed),
            Start::State(_) => rng.set_state(State::new(machine_words(general(design, start)?.state())?))?,
        }
        Ok(Self::Whole(rng))
    }

    fn set_backend(&mut self, backend: Backend) {
        match self {
            Self::Whole(rng) => *rng = rng.clone().with_backend(backend),
            Self::Narrow { fast, .. } => *fast = fast.clone().with_backend(backend),
        }
    }

    fn fill(&mut self, out: &mut [u8], count: usize) -> Result<(), Error> {
        match self {
            Self::Whole(rng) => rng.fill_bytes(out),
            Self::Narrow { fast, behind, .. } => {
                fast.fill_bytes(out)?;
                *behind += count as u128;
            }
        }
        Ok(())
    }

    fn advance(&mut self, words: &BigUint) {
        match self {
            Self::Whole(rng) => rng.advance(Distance::from_limbs(&words.to_u64_digits())),
            Self::Narrow { fast, general, behind } => {
                general.advance(&(words + core::mem::take(behind)));
                let moved = NarrowMrmm::try_from(&**general).expect("the design was converted before");
                *fast = moved.with_backend(fast.backend());
            }
        }
    }

    fn go_to_stream(&mut self, index: u64) -> Result<(), Error> {
        let Self::Whole(rng) = self else { return Err(NO_STREAMS) };
        *rng = rng.try_stream(index)?;
        Ok(())
    }
}
