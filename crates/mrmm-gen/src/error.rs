//! The crate's error type.

use core::fmt;

use crate::limits::{MAX_ORDER, MAX_REJECTIONS};

/// Why a design, a state, a stream, a backend or a parameter was refused.
///
/// ```
/// use mrmm_gen::{Error, FillExt, Wide2Rng};
///
/// assert_eq!(Wide2Rng::new(1).fill_range(&mut [0; 4], 6..6), Err(Error::EmptyRange));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// Every word of the state is zero.
    ZeroState,
    /// The state does not have n words.
    StateLength {
        /// The order of the design.
        expected: usize,
        /// The number of words given.
        found: usize,
    },
    /// [`State::offset`](crate::State::offset) is out of range.
    Offset {
        /// The offset given.
        offset: usize,
        /// The first offset that is too large.
        limit: usize,
    },
    /// The state has a running sum, but the generator keeps none.
    UnexpectedSum,
    /// The number of columns is not in `1..=MAX_ORDER`.
    Order(usize),
    /// The top bit of column 0, which is the polynomial's constant term, is clear.
    Singular,
    /// The design's word size is not that of the word type.
    WordSize {
        /// The size of the word type, in bits.
        expected: usize,
        /// The design's m.
        found: usize,
    },
    /// The design is over a field of this order, not over GF(2).
    NotBinary(u64),
    /// The period is too short to hold this stream.
    StreamIndex {
        /// The index given.
        index: u64,
        /// The number of disjoint streams.
        streams: u64,
    },
    /// No backend has that name.
    UnknownBackend,
    /// This processor cannot run the named backend.
    UnsupportedBackend(&'static str),
    /// The range holds no value.
    EmptyRange,
    /// A parameter breaks a rule.
    Parameter {
        /// The parameter.
        name: &'static str,
        /// What it must be.
        rule: &'static str,
    },
    /// A sampler could not allocate its tables. The same call may succeed later.
    OutOfMemory,
    /// The generator gave 256 candidates in a row that the sampler rejects, which a working one never does.
    Stuck,
    /// `horner-mrmm` refused a design or a state: for one, the design is not primitive. Needs the feature `horner`.
    #[cfg(feature = "horner")]
    Design(alloc::boxed::Box<horner_mrmm::Error>),
    /// A fast path did not give the words of the plain recurrence. That is a fault of this crate, the compiler or the
    /// processor.
    #[non_exhaustive]
    Disagreement {
        /// What was compared: the output, or a kind of jump.
        check: &'static str,
        /// The name of the backend.
        backend: &'static str,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ZeroState => f.write_str("the state is all zero, so every output would be zero"),
            Self::StateLength { expected, found } => {
                write!(f, "the state needs {expected} words, but has {found}")
            }
            Self::Offset { offset, limit } => {
                write!(f, "the position (byte offset {offset}) is out of range: it must be below {limit}")
            }
            Self::UnexpectedSum => f.write_str("the state has a running sum, but this generator keeps none"),
            Self::Order(order) => write!(f, "the order must be from 1 to {MAX_ORDER}, but is {order}"),
            Self::Singular => {
                f.write_str("the top bit of column 0 is clear: the polynomial has no constant term")
            }
            Self::WordSize { expected, found } => {
                write!(f, "the design has {found}-bit words, but the word type has {expected} bits")
            }
            Self::NotBinary(q) => write!(f, "the design is over GF({q}), but word generators need GF(2)"),
            Self::StreamIndex { index, streams } => {
                write!(f, "stream {index} does not exist: the period holds {streams} disjoint streams")
            }
            Self::EmptyRange => f.write_str("the range is empty"),
            Self::Parameter { name, rule } => write!(f, "{name} must be {rule}"),
            Self::OutOfMemory => f.write_str("there is not enough memory for so many values"),
            Self::Stuck => {
                write!(
                    f,
                    "the generator is stuck: the sampler rejects {MAX_REJECTIONS} of its values in a row"
                )
            }
            #[cfg(feature = "horner")]
            Self::Design(error) => error.fmt(f),
            Self::Disagreement { check, backend } => {
                write!(f, "{check} on the {backend} backend differs from the plain recurrence")
            }
            Self::UnknownBackend => f.write_str(
                "unknown backend: the names are portable, avx2 and avx512, and on 64-bit ARM also neon",
            ),
            Self::UnsupportedBackend(name) => {
                write!(f, "this processor lacks the instructions that the {name} backend needs")
            }
        }
    }
}

impl core::error::Error for Error {}

#[cfg(feature = "horner")]
impl From<horner_mrmm::Error> for Error {
    fn from(error: horner_mrmm::Error) -> Self {
        Self::Design(error.into())
    }
}
