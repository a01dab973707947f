//! The crate's error type.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::notation::Notation;
use super::verdict::{Brief, Verdict};
use crate::poly::Field;

/// Why a request was refused, or could not be finished.
///
/// ```
/// assert_eq!(gf_poly::Field::new(6), Err(gf_poly::Error::NotPrimePower(6)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No field has this many elements.
    #[error("there is no field of order {0}: the order must be a prime or a prime power")]
    NotPrimePower(u64),
    /// The field is an extension with more than [`Field::MAX_EXTENSION`] elements.
    #[error(
        "GF({characteristic}^{degree}) is too large: the limit for extension fields is {} elements",
        Field::MAX_EXTENSION
    )]
    FieldTooLarge {
        /// The prime p.
        characteristic: u64,
        /// The exponent k.
        degree: usize,
    },
    /// The polynomial cannot define a field.
    #[error("a field's modulus must be monic, irreducible and over a prime field")]
    BadModulus,
    /// The modulus defines a field of another order.
    #[error("the modulus of GF({order}) must have degree {expected}, but has degree {found}")]
    ModulusDegree {
        /// The order p^k asked for.
        order: u64,
        /// The exponent k.
        expected: usize,
        /// The degree of the modulus given.
        found: usize,
    },
    /// The operands are over different fields.
    #[error("the operands are over different fields")]
    FieldMismatch,
    /// A number is not an element of the field.
    #[error("{value} is not an element of GF({order}): elements are numbered from 0 to {}", order - 1)]
    NotAnElement {
        /// The number given.
        value: u64,
        /// The order of the field.
        order: u64,
    },
    /// The divisor or modulus is the zero polynomial.
    #[error("division by the zero polynomial")]
    DivisionByZero,
    /// The question needs a degree of 1 or more.
    #[error("a constant is neither reducible nor irreducible: the degree must be 1 or more")]
    Constant,
    /// The degree is above [`Field::max_degree`].
    #[error("the degree is above the limit of {limit} for this field")]
    DegreeLimit {
        /// The largest degree allowed.
        limit: usize,
    },
    /// The sequence is longer than [`Complexity::max_terms`](crate::Complexity::max_terms).
    #[error("the sequence is above the limit of {limit} terms for this field")]
    SequenceTooLong {
        /// The most terms allowed.
        limit: usize,
    },
    /// The text is not a polynomial.
    #[error("{reason} at column {column}")]
    Parse {
        /// Where the trouble starts, in characters, counted from 1.
        column: usize,
        /// What is wrong there.
        reason: String,
    },
    /// The notation cannot express the polynomial, or the field.
    #[error("{notation} notation needs {needs}")]
    Inexpressible {
        /// The notation asked for.
        notation: Notation,
        /// What it needs.
        needs: &'static str,
    },
    /// No notation has that name.
    #[error(
        "unknown notation: the names are algebraic, exponents, taps, hex, binary, koopman, \
             decimal, octal, coefficients and ascending"
    )]
    UnknownNotation,
    /// A run of digits has two usual readings.
    #[error("{digits} is ambiguous: it may be in {} or in {} notation", readings[0], readings[1])]
    #[non_exhaustive]
    Ambiguous {
        /// The digits, or the first of them and an ellipsis.
        digits: String,
        /// The notations that it may be in.
        readings: [Notation; 2],
    },
    /// The text names another field than the one that it is read over.
    #[error("the text is over GF({stated}), but is read over GF({order})")]
    #[non_exhaustive]
    OtherField {
        /// The order in the text.
        stated: u64,
        /// The order of the field.
        order: u64,
    },
    /// The polynomial does not have the degree that was given for it.
    #[error("the degree is given as {stated}, but the polynomial has degree {found}")]
    #[non_exhaustive]
    OtherDegree {
        /// The degree given, by the caller or in the row.
        stated: usize,
        /// The degree of the polynomial.
        found: usize,
    },
    /// A sequence is not in decimal, and looks like hex.
    #[error("{0:?} is not a decimal number, and looks like hex")]
    LooksLikeHex(String),
    /// A sequence holds something that is no term.
    #[error("{0}")]
    Term(String),
    /// A line of a sequence is at fault.
    #[error("line {line}: {error}")]
    #[non_exhaustive]
    Line {
        /// The number of the line, from 1.
        line: usize,
        /// What is wrong there.
        error: Box<Error>,
    },
    /// A sequence was expected, but the text is a table with a header.
    #[error("this is a table with the columns {names:?}, and not one sequence")]
    #[non_exhaustive]
    Columns {
        /// The names in the header, or the first 24 of them.
        names: Vec<String>,
    },
    /// The file is in the named format, which is not read.
    #[error("the file is in the format {0}, which is not read; export one row or one bit for each sample")]
    Format(&'static str),
    /// A sequence holds a number, such as a voltage, that is not a whole one.
    #[error("expected a number that is a term but found {item:?}: terms must be {}", match order {
        2 => "0 and 1, so compare levels with a threshold first".into(),
        _ => alloc::format!("whole numbers from 0 to {}, written exactly", order - 1),
    })]
    #[non_exhaustive]
    NotWhole {
        /// The number.
        item: String,
        /// The order of the field.
        order: u64,
    },
    /// The text holds no number that could be a factor.
    #[error("the factor table holds no numbers")]
    NoFactors,
    /// The answer needs every prime of q^d - 1, and some are not known.
    #[error("{order}^{degree} - 1 is not fully factored: {} remains", Brief(unfactored))]
    Unfactored {
        /// The order q of the field.
        order: u64,
        /// The degree d.
        degree: usize,
        /// The part of q^d - 1 that is not known to be a product of primes.
        unfactored: BigUint,
    },
    /// A primitive polynomial was needed, and this is the verdict on the one given.
    #[error("the polynomial is {0}")]
    NotPrimitive(Box<Verdict>),
    /// The monitor asked to stop.
    #[error("the work was cancelled")]
    Cancelled,
    /// Factors or roots were asked of zero.
    #[error("the polynomial is zero: everything is a factor of it, and every element a root")]
    ZeroPolynomial,
    /// A logarithm was asked modulo a reducible polynomial.
    #[error("the modulus is reducible, and a logarithm needs a field")]
    NotAField,
    /// The logarithm exists, but was not found within the budget.
    #[error(
        "the logarithm is undecided: the base's order has the prime {}, which is too large for the budget",
        Brief(prime)
    )]
    #[non_exhaustive]
    LogUndecided {
        /// The prime at which the budget ran out.
        prime: BigUint,
    },
}
