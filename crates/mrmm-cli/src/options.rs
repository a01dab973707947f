//! Options that several commands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use gf_poly::{Field, Hints, Notation, Prover, Reader, Reading};

use crate::failure::{Failure, pointing};
use crate::{deadline, input, number, progress};

const DEFAULT_SECONDS: u64 = 300;

/// The values of `--notation`.
pub fn notations() -> impl TypedValueParser<Value = Notation> {
    PossibleValuesParser::new(Notation::every().map(Notation::name)).try_map(|name| name.parse())
}

/// How a polynomial on the command line is written.
#[derive(clap::Args)]
pub struct PolyOptions {
    /// How the polynomial is written [default: detected]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = notations())]
    pub notation: Option<Notation>,
    /// The degree; the term x^D is added if the polynomial lacks it
    #[arg(long, value_name = "D", value_parser = number::small::<usize>)]
    pub degree: Option<usize>,
}

impl PolyOptions {
    pub fn read<'a>(&self, field: &Field, text: &'a str) -> Result<Reading<'a>, Failure> {
        let reader = Reader::new(field).with_notation(self.notation).with_degree(self.degree);
        reader.read(text).map_err(|error| pointing(error, text))
    }
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum BitOrder {
    /// The least significant bit first
    Lsb,
    /// The most significant bit first
    Msb,
}

impl From<BitOrder> for mrmm_lfsr::BitOrder {
    fn from(order: BitOrder) -> Self {
        match order {
            BitOrder::Lsb => Self::Lsb,
            BitOrder::Msb => Self::Msb,
        }
    }
}

#[derive(clap::Args)]
pub struct FieldOptions {
    /// The order of the field: a prime, or a prime power up to 2^16 [default: 2]
    #[arg(short, value_parser = number::small::<u64>)]
    pub q: Option<u64>,
    /// The polynomial over GF(p) that defines GF(p^k) [default: the Conway polynomial]
    #[arg(long, value_name = "POLY")]
    modulus: Option<String>,
}

impl FieldOptions {
    pub fn field(&self) -> Result<Field, Failure> {
        let q = self.q.unwrap_or(2);
        match &self.modulus {
            Some(text) => Field::parse(q, text).map_err(|error| Failure::from(error).within("--modulus")),
            None => Ok(Field::new(q)?),
        }
    }
}

#[derive(clap::Args)]
pub struct TimeLimit {
    /// Stop after this many seconds, and answer "undecided"; 0 means never [default: 300 for a proof or a search, and otherwise 0]
    #[arg(long, value_name = "SECONDS", value_parser = number::small::<u64>)]
    time_limit: Option<u64>,
}

impl TimeLimit {
    /// Starts the clock on the whole command, if a limit was given.
    pub fn start(&self) {
        if let Some(seconds @ 1..) = self.time_limit {
            deadline::start(Duration::from_secs(seconds));
        }
    }

    /// A prover that stops at the limit. This starts the clock too.
    pub fn prover(&self) -> Prover<'static> {
        self.start();
        let seconds = self.time_limit.unwrap_or(DEFAULT_SECONDS);
        Prover::new().with_monitor(progress::monitor((seconds > 0).then_some(Duration::from_secs(seconds))))
    }
}

#[derive(clap::Args)]
pub struct ProofOptions {
    /// A table with factors of q^d - 1, in any layout; its numbers are checked, never trusted
    #[arg(long, value_name = "FILE")]
    factors: Vec<PathBuf>,
    /// The budget for factoring beyond the tables, in units of about 0.2 s
    #[arg(long, value_name = "UNITS", default_value_t = 10, value_parser = number::small::<u32>)]
    effort: u32,
    #[command(flatten)]
    pub limit: TimeLimit,
}

impl ProofOptions {
    pub fn prover(&self) -> Result<Prover<'static>, Failure> {
        self.factors.iter().try_fold(self.limit.prover().with_effort(self.effort), |prover, path| {
            let hints = Hints::parse(&input::text(path, input::TABLE_LIMIT)?);
            Ok(prover.with_hints(hints.map_err(|error| Failure::bad(error).within(path.display()))?))
        })
    }
}
