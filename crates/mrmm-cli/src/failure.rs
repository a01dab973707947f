//! Exit statuses, and the errors that lead to them.

use std::fmt::Display;
use std::io::{self, Write};

use gf_poly::internals::MAX_PRIME_BITS;
use gf_poly::{BigUint, Field};

pub const OUT_OF_TIME: &str =
    "the time limit was reached; raise it with --time-limit SECONDS, or lift it with 0";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    Negative = 1,
    BadInput = 2,
    Undecided = 3,
}

impl Status {
    /// The status of several answers together: bad input outweighs a negative answer, and that an undecided one.
    pub fn worst(statuses: &[Self]) -> Self {
        let mut worst_first = [Self::BadInput, Self::Negative, Self::Undecided].into_iter();
        worst_first.find(|status| statuses.contains(status)).unwrap_or(Self::Success)
    }
}

/// Why a command stopped: a message for the user, and the exit status.
#[derive(Debug)]
pub struct Failure {
    status: Status,
    message: String,
}

impl Failure {
    /// A failure with any status.
    pub fn new(status: Status, message: impl Display) -> Self {
        Self { status, message: with_encoding(message.to_string()) }
    }

    /// A failure for bad input.
    pub fn bad(message: impl Display) -> Self {
        Self::new(Status::BadInput, message)
    }

    /// Says where the trouble is.
    pub fn within(self, place: impl Display) -> Self {
        Self::new(self.status, format!("{place}: {}", self.message))
    }

    /// The exit status.
    pub fn status(&self) -> Status {
        self.status
    }

    /// What the user is told.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Prints the message to standard error, unless the status is success, and returns the status.
    pub fn report(self) -> Status {
        if self.status != Status::Success {
            note(format_args!("error: {}", self.message));
        }
        self.status
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Failure {}

/// Adds advice to a message that shows a character which could not be decoded.
pub fn with_encoding(message: String) -> String {
    const ADVICE: &str = "; a character could not be decoded, so save the file as UTF-8";
    if message.contains(char::REPLACEMENT_CHARACTER) && !message.contains(ADVICE) {
        message + ADVICE
    } else {
        message
    }
}

/// Writes a line to standard error, if that is still open.
pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The start of a text from a file, fit for a terminal.
pub fn excerpt(text: &str) -> String {
    const LENGTH: usize = 100;
    let shown: String =
        text.trim().chars().take(LENGTH).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.trim().chars().nth(LENGTH).is_some() { shown + "..." } else { shown }
}

/// `status`, unless the output failed. The status is an answer, so a reader that closes the pipe does not change it.
pub fn unless_failed(written: io::Result<()>, status: Status) -> Result<Status, Failure> {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(status),
    }
}

/// Only writing to standard output converts by itself. A reader that has had enough is no failure.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        let status =
            if error.kind() == io::ErrorKind::BrokenPipe { Status::Success } else { Status::BadInput };
        Self::new(status, format!("cannot write the output: {error}"))
    }
}

impl From<gf_poly::Error> for Failure {
    fn from(error: gf_poly::Error) -> Self {
        match error {
            gf_poly::Error::Unfactored { order, degree, ref unfactored } => {
                let advice = factoring_advice(order, degree, unfactored);
                Self::new(Status::Undecided, format!("undecided: {error}; {advice}"))
            }
            gf_poly::Error::Cancelled => Self::new(Status::Undecided, format!("undecided: {OUT_OF_TIME}")),
            gf_poly::Error::LogUndecided { .. } => {
                Self::new(Status::Undecided, format!("undecided: {error}"))
            }
            _ => Self::bad(explained(&error)),
        }
    }
}

/// What to do about an unfactored part of q^d - 1. A table of factors is advised only if it could settle the matter.
pub fn factoring_advice(q: u64, degree: usize, unfactored: &BigUint) -> String {
    // With q^d = p^n, the largest algebraic factor of p^n - 1 is about p^φ(n).
    let (p, n) = Field::new(q).map_or((q, degree), |field| (field.characteristic(), field.degree() * degree));
    let totient = (1..=n).filter(|&k| num_integer::gcd(k, n) == 1).count();
    let bits = unfactored.bits().min((totient as f64 * (p as f64).log2()) as u64);
    if bits <= MAX_PRIME_BITS {
        "supply its primes with --factors FILE, in any layout".into()
    } else {
        format!(
            "it holds a number of about {bits} bits, and only those of up to {MAX_PRIME_BITS} are tested for primality, \
             so a table of small factors would not settle it"
        )
    }
}

/// A parse error, with a mark under the place.
pub fn pointing(error: gf_poly::Error, text: &str) -> Failure {
    match error {
        gf_poly::Error::Parse { column, .. } if text.len() < 200 && !text.contains(char::is_control) => {
            Failure::bad(format!("{error}\n  {text}\n  {:>column$}", "^"))
        }
        _ => error.into(),
    }
}

/// The same for the text of a step.
pub fn pointing_at_step(error: horner_mrmm::Error, text: &str) -> Failure {
    match error {
        horner_mrmm::Error::Step { line, column, .. } => {
            let line = text.lines().nth(line - 1).unwrap_or_default().replace('\t', " ");
            let is_shown = line.len() < 200 && !line.contains(char::is_control);
            Failure::bad(if is_shown {
                format!("{error}\n  {line}\n  {:>column$}", "^")
            } else {
                error.to_string()
            })
        }
        _ => error.into(),
    }
}

/// An error in reading, with the flag that settles it.
pub fn explained(error: &gf_poly::Error) -> String {
    use gf_poly::{Error, Notation};
    match error {
        Error::Line { line, error, .. } => format!("line {line}: {}", explained(error)),
        Error::Ambiguous { digits, readings: [first, second], .. } => {
            let first = match first {
                // The digits were cut short, so they must not be offered.
                other if digits.ends_with("...") => format!("give --notation {other}"),
                Notation::Binary => format!("write 0b{digits}"),
                Notation::Octal => format!("write 0o{}", digits.trim_start_matches('0')),
                Notation::Hex => format!("write 0x{digits}"),
                other => format!("give --notation {other}"),
            };
            format!("{error}; {first}, or give --notation {second}")
        }
        Error::OtherField { stated, .. } => format!("{error}; give -q {stated}"),
        Error::OtherDegree { stated, found, .. } if found < stated => {
            format!("{error}; if its top term is left out, give --degree {stated}")
        }
        Error::OtherDegree { .. } => format!("{error}, which --degree and a row's label cannot lower"),
        Error::Columns { .. } => format!("{error}; choose one with --column"),
        Error::SequenceTooLong { .. } => format!("{error}; --take N reads fewer"),
        Error::LooksLikeHex(_) => format!("{error}; give --hex"),
        _ => error.to_string(),
    }
}

impl From<horner_mrmm::Error> for Failure {
    fn from(error: horner_mrmm::Error) -> Self {
        match error {
            horner_mrmm::Error::Poly(error) => error.into(),
            horner_mrmm::Error::Defect(_) => {
                Self::new(Status::Undecided, format!("undecided: {OUT_OF_TIME}; {error}"))
            }
            horner_mrmm::Error::NotFound(_) => Self::new(
                Status::Undecided,
                format!(
                    "undecided: {error}; there may be none of this kind and shape, or with so few --operations"
                ),
            ),
            _ => Self::bad(error),
        }
    }
}

impl From<mrmm_gen::Error> for Failure {
    fn from(error: mrmm_gen::Error) -> Self {
        match error {
            mrmm_gen::Error::Design(error) => (*error).into(),
            mrmm_gen::Error::Disagreement { .. } => Self::new(Status::Negative, error),
            _ => Self::bad(error),
        }
    }
}

impl From<langford::Error> for Failure {
    fn from(error: langford::Error) -> Self {
        Self::new(
            if matches!(error, langford::Error::Impossible(_)) { Status::Negative } else { Status::BadInput },
            error,
        )
    }
}

impl From<mrmm_lfsr::Error> for Failure {
    fn from(error: mrmm_lfsr::Error) -> Self {
        match error {
            mrmm_lfsr::Error::Poly(error) => error.into(),
            mrmm_lfsr::Error::ZeroConstantTerm => Self::bad(format!(
                "{error}; for a mask with bit k - 1 for each tap k, give --notation koopman"
            )),
            mrmm_lfsr::Error::UnknownName { .. } => {
                Self::bad(format!("{error}; `mrmm lfsr --list` shows all"))
            }
            _ => Self::bad(error),
        }
    }
}
