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
            _ => Self::bad(error),
        }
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
