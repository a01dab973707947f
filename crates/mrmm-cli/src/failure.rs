//! Exit statuses, and the errors that lead to them.

use std::fmt::Display;
use std::io::{self, Write};

pub const SUPPLY_FACTORS: &str = "supply its primes with --factors FILE, in any layout";
pub const OUT_OF_TIME: &str =
    "the time limit was reached; raise it with --time-limit SECONDS, or lift it with 0";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    Negative = 1,
    BadInput = 2,
    Undecided = 3,
}

#[derive(Debug)]
pub struct Failure {
    status: Status,
    message: String,
}

impl Failure {
    pub fn new(status: Status, message: impl Display) -> Self {
        Self { status, message: message.to_string() }
    }

    pub fn bad(message: impl Display) -> Self {
        Self::new(Status::BadInput, message)
    }

    /// Says where the trouble is.
    pub fn within(self, place: impl Display) -> Self {
        Self::new(self.status, format!("{place}: {}", self.message))
    }

    pub fn report(self) -> Status {
        if self.status != Status::Success {
            note(format_args!("error: {}", self.message));
        }
        self.status
    }
}

/// Writes a line to standard error, if that is still open.
pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Says which lines of a file held no data.
pub fn note_skipped(text: &str, titles: &[usize], comments: usize) {
    const SHOWN: usize = 5;
    let counted =
        |count: usize, kind: &str| format!("{count} {kind} line{}", if count == 1 { "" } else { "s" });
    if !titles.is_empty() || comments > 0 {
        note(format_args!("skipped {} and {}", counted(titles.len(), "title"), counted(comments, "comment")));
    }
    for &number in titles.iter().take(SHOWN) {
        note(format_args!("  line {number}: {}", excerpt(text.lines().nth(number - 1).unwrap_or_default())));
    }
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
            gf_poly::Error::Unfactored { .. } => {
                Self::new(Status::Undecided, format!("undecided: {error}; {SUPPLY_FACTORS}"))
            }
            gf_poly::Error::Cancelled => Self::new(Status::Undecided, format!("undecided: {OUT_OF_TIME}")),
            _ => Self::bad(explained(&error)),
        }
    }
}

/// An error in reading, with the flag that settles it.
pub fn explained(error: &gf_poly::Error) -> String {
    use gf_poly::{Error, Notation};
    match error {
        Error::Line { line, error, .. } => format!("line {line}: {}", explained(error)),
        Error::Ambiguous { digits, readings: [first, second], .. } => {
            let first = match first {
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
        Error::LooksLikeHex(_) => format!("{error}; give --hex"),
        _ => error.to_string(),
    }
}

impl From<horner_mrmm::Error> for Failure {
    fn from(error: horner_mrmm::Error) -> Self {
        match error {
            horner_mrmm::Error::Poly(error) => error.into(),
            _ => Self::bad(error),
        }
    }
}

impl From<mrmm_gen::Error> for Failure {
    fn from(error: mrmm_gen::Error) -> Self {
        Self::bad(error)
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
