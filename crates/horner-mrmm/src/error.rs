//! The crate's error type.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;

/// Why a request was refused, or could not be finished.
///
/// ```
/// use horner_mrmm::{Design, Error, gf_poly};
///
/// let refused = Design::new(&"0x11b".parse()?, 4, 2);
/// assert!(matches!(refused, Err(Error::Poly(gf_poly::Error::NotPrimitive(_)))));
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error about a field or a polynomial, such as one that is not primitive.
    #[error(transparent)]
    Poly(#[from] gf_poly::Error),
    /// A size that must be 1 or more is zero.
    #[error("{0} must be 1 or more")]
    Zero(&'static str),
    /// A size is above its limit.
    #[error("{what} is above the limit of {limit}")]
    Limit {
        /// The size in question.
        what: &'static str,
        /// Its largest value.
        limit: usize,
    },
    /// A size is not the one needed.
    #[error("{what} must be {expected}, but is {found}")]
    Size {
        /// The size in question.
        what: &'static str,
        /// The value needed.
        expected: usize,
        /// The value given.
        found: usize,
    },
    /// The order n does not divide the degree of the polynomial.
    #[error("the order {order} does not divide the degree {degree}")]
    Indivisible {
        /// The degree.
        degree: usize,
        /// The order.
        order: usize,
    },
    /// The polynomial's leading coefficient is not 1.
    #[error("the polynomial must be monic")]
    NotMonic,
    /// A number has more than m digits.
    #[error("a word must be below {order}^{word_size}")]
    WordRange {
        /// The order q of the field.
        order: u64,
        /// The word size m.
        word_size: usize,
    },
    /// A buffer ends within a word.
    #[error("the length {length} is not a multiple of {size}, the size of a word")]
    PartialWord {
        /// The length of the buffer.
        length: usize,
        /// The bytes or the coordinates of a word.
        size: usize,
    },
    /// Every word of the state is zero.
    #[error("the state is all zero, so every output would be zero")]
    ZeroState,
    /// A step or an output function gave a value that no linear map would.
    #[error(
        "the function is not linear over GF(2), or depends on more than the state; \
         for a step that is linear plus a constant, such as XNOR feedback, use AffineMrmm"
    )]
    NotLinear,
    /// A step function gave a value that no linear map plus a constant would.
    #[error("the step function is not linear plus a constant over GF(2), or depends on more than the state")]
    NotAffine,
    /// The request needs GF(2), and the field has this order.
    #[error("this needs a design over GF(2), not over GF({0})")]
    NotBinary(u64),
    /// A random search tried this many candidates in vain.
    #[error("none of {0} candidates was primitive")]
    NotFound(u64),
    /// A design file contradicts itself.
    #[error("the design file is damaged: {0}")]
    Damaged(String),
    /// The text of a step cannot be read, or is not linear.
    #[error("{reason}, at {}column {column}", if *line > 1 { format!("line {line}, ") } else { String::new() })]
    #[non_exhaustive]
    Step {
        /// The line of the trouble, from 1.
        line: usize,
        /// Its place in that line, in characters from 1.
        column: usize,
        /// What is wrong there.
        reason: String,
    },
    /// The text of an output is at fault.
    #[error("in the output: {0}")]
    Output(Box<Error>),
    /// A constant of this name cannot be varied, for this reason.
    #[error("the constant {0:?} {1}")]
    Constant(String, &'static str),
    /// A search for a small defect was stopped. This is the least that it had reached.
    #[error("the least defect so far was {0}")]
    Defect(usize),
    /// A design was asked of a step that does not have full period. The text says what it has.
    #[error("the step is not primitive: {0}")]
    ShortPeriod(String),
    /// No recurrence within the limit gives the words, with enough of them to spare for a check.
    #[error("no linear recurrence fits the words: {}", what_is_ruled_out(*ruled_out, *needed))]
    #[non_exhaustive]
    NoRecurrence {
        /// No order up to this one fits.
        ruled_out: usize,
        /// The words that would settle the next order, unless that is beyond the limit.
        needed: Option<usize>,
    },
    /// A design file holds the other kind of design than the type that it was read into.
    #[error("the file holds a {found} design, not a {wanted} one; `ProvedDesign` takes either")]
    #[non_exhaustive]
    OtherKind {
        /// The kind in the file.
        found: &'static str,
        /// The kind asked for.
        wanted: &'static str,
    },
    /// An option does not apply here, for this reason.
    #[error("{0}")]
    NotApplicable(&'static str),
    /// Generated code cannot have this name.
    #[error("the name {name:?} is not an identifier that can be used: {reason}")]
    Name {
        /// The name given.
        name: String,
        /// The rule that it breaks.
        reason: &'static str,
    },
}

impl Error {
    pub(crate) fn in_output(self) -> Self {
        Self::Output(Box::new(self))
    }
}

fn what_is_ruled_out(order: usize, needed: Option<usize>) -> String {
    let ruled_out = match order {
        0 => "no order is ruled out".into(),
        _ => format!("every order up to {order} is ruled out"),
    };
    match needed {
        Some(needed) => format!("{ruled_out}, and order {} needs {needed} words", order + 1),
        None => format!("{ruled_out}, and a higher one is above the limit of 4096 bits of state"),
    }
}

pub fn check_size(what: &'static str, expected: usize, found: usize) -> Result<(), Error> {
    if expected == found { Ok(()) } else { Err(Error::Size { what, expected, found }) }
}

/// `value`, if it is from 1 to `limit`.
pub fn check_range(what: &'static str, value: usize, limit: usize) -> Result<usize, Error> {
    match value {
        0 => Err(Error::Zero(what)),
        _ if value > limit => Err(Error::Limit { what, limit }),
        _ => Ok(value),
    }
}

/// The degree mn, if it is from 1 to `limit`.
pub fn check_shape(m: usize, n: usize, limit: usize) -> Result<usize, Error> {
    check_range("the word size m", m, usize::MAX)?;
    check_range("the order n", n, usize::MAX)?;
    check_range("the degree mn", m.saturating_mul(n), limit)
}

pub fn check_field(a: &gf_poly::Field, b: &gf_poly::Field) -> Result<(), Error> {
    if a == b { Ok(()) } else { Err(gf_poly::Error::FieldMismatch.into()) }
}
