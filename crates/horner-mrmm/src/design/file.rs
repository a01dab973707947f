//! Design files. Format 1 holds a Horner design, and format 2 a general one.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use gf_poly::{BigUint, Field, Hints, Poly, Prover};
use serde::de::Error as _;
use serde::ser::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::fields::{Entries, List};
use super::general::{MatrixDesign, ProvedDesign};
use super::proved::Design;
use super::record::{GENERAL, HORNER, Record};
use crate::analysis::StepText;
use crate::error::{Error, check_size};
use crate::linear::{Matrix, Vector};
use crate::recurrence::{HornerMrmm, MatrixMrmm, Recurrence};

/// A design file that has been read, and not yet proved. Deserialising a [`Design`], a [`MatrixDesign`] or a
/// [`ProvedDesign`] does both; use this type to choose the prover.
///
/// Needs the feature `serde`.
///
/// Both formats have the fields `format`, `q`, `m` and `n`, and optionally `modulus` (of an extension field) and `factors`
/// (decimal primes of the period, used as hints). In a text format, a number of the field may also be a decimal string,
/// as it must be above 2^53 wherever numbers are floats.
///
/// | Format | Holds | Other fields |
/// |---|---|---|
/// | 1 | a Horner design | `polynomial`, and optionally `columns` (hex, for q = 2) |
/// | 2 | a general design | over GF(2) `step`, a text for [`MatrixMrmm::parse`]; otherwise `matrices`, C_0 first, row by row; optionally `polynomial` |
///
/// ```
/// let text = r#"{"format": 1, "q": 2, "m": 4, "n": 3, "polynomial": "0x1ca5"}"#;
/// let file: horner_mrmm::DesignFile = serde_json::from_str(text)?;
/// assert_eq!(file.prove(&mut horner_mrmm::gf_poly::Prover::new())?.period(), 4095_u16.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(transparent)]
pub struct DesignFile(Record);

impl DesignFile {
    /// Checks a file of format 1 against itself, and proves its polynomial primitive. The prover keeps the file's hints.
    ///
    /// # Errors
    /// [`Error::Damaged`]; [`Error::OtherKind`] for format 2; or as [`Design::prove`].
    pub fn prove(&self, prover: &mut Prover<'_>) -> Result<Design, Error> {
        let record = &self.0;
        if record.format != HORNER {
            return Err(Error::OtherKind { found: "general", wanted: "Horner" });
        }
        let f = self.polynomial(&self.field()?)?.ok_or_else(|| damaged("`polynomial` is missing"))?;
        let recurrence = HornerMrmm::new(&f, record.m, record.n)?;
        let number = |text: &String| BigUint::parse_bytes(text.trim_start_matches("0x").as_bytes(), 16);
        let expected = recurrence.columns().iter().map(Vector::to_number).map(Some);
        if record.columns.as_ref().is_some_and(|columns| !columns.0.iter().map(number).eq(expected)) {
            return Err(damaged("`columns` are not those of `polynomial`"));
        }
        self.give_hints(prover);
        Design::assemble(recurrence, prover.prove(&f)?, prover)
    }

    /// The same for a file of either format.
    ///
    /// ```
    /// let text = r#"{"format": 2, "q": 2, "m": 8, "n": 1, "step": "s[0] >> 1 ^ (s[0] & 1) * 0xb8"}"#;
    /// let file: horner_mrmm::DesignFile = serde_json::from_str(text)?;
    /// assert_eq!(file.prove_any(&mut horner_mrmm::gf_poly::Prover::new())?.period(), 255_u8.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Damaged`], or as [`Design::prove`], [`MatrixMrmm::parse`] and [`MatrixDesign::prove`].
    pub fn prove_any(&self, prover: &mut Prover<'_>) -> Result<ProvedDesign, Error> {
        if self.0.format == HORNER {
            self.prove(prover).map(Into::into)
        } else {
            self.prove_general(prover).map(Into::into)
        }
    }

    fn prove_general(&self, prover: &mut Prover<'_>) -> Result<MatrixDesign, Error> {
        let record = &self.0;
        if record.format != GENERAL {
            return Err(Error::OtherKind { found: "Horner", wanted: "general" });
        }
        let field = self.field()?;
        let recurrence = match (&record.step, &record.matrices) {
            (Some(_), None) if field.order() != 2 => {
                Err(damaged("`step` is for GF(2); other fields need `matrices`"))
            }
            (Some(step), None) => StepText::stored(record.m, record.n, step).map_err(|error| match error {
                Error::Step { .. } => Error::Damaged(format!("in `step`, {error}")),
                _ => error,
            }),
            (None, Some(entries)) => self.recurrence_of(&field, entries),
            _ => Err(damaged("format 2 needs one of `step` and `matrices`")),
        }?;
        if self.polynomial(&field)?.is_some_and(|f| f != *recurrence.polynomial()) {
            return Err(damaged("`polynomial` is not that of the recurrence"));
        }
        self.give_hints(prover);
        MatrixDesign::prove(recurrence, prover)
    }

    fn recurrence_of(&self, field: &Field, entries: &Entries) -> Result<MatrixMrmm, Error> {
        let (m, [count, rows, columns]) = (self.0.m, entries.shape);
        check_size("the number of `matrices`", self.0.n, count)?;
        check_size("the number of rows in a matrix", m, rows)?;
        check_size("the length of a row", m, columns)?;
        let matrix =
            |j: usize| Matrix::from_fn(field, m, |row, column| entries.values[(j * m + row) * m + column]);
        MatrixMrmm::new((0..count).map(matrix).collect::<Result<_, _>>()?)
    }

    fn field(&self) -> Result<Field, Error> {
        match &self.0.modulus {
            Some(modulus) => Field::parse(self.0.q, modulus).map_err(|error| within("modulus", error)),
            None => Field::new(self.0.q).map_err(|error| match error {
                gf_poly::Error::NotPrimePower(q) if q > 1 << 53 => {
                    Error::Damaged(format!("{error}; if a program rounded `q`, write it as a string"))
                }
                _ => error.into(),
            }),
        }
    }

    fn polynomial(&self, field: &Field) -> Result<Option<Poly>, Error> {
        let read = |text: &String| Poly::parse(field, text).map_err(|error| within("polynomial", error));
        self.0.polynomial.as_ref().map(read).transpose()
    }

    fn give_hints(&self, prover: &mut Prover<'_>) {
        *prover =
            core::mem::take(prover).with_hints(Hints::parse(&self.0.factors.0.join(" ")).unwrap_or_default());
    }
}

fn damaged(reason: &str) -> Error {
    Error::Damaged(reason.into())
}

fn within(name: &str, error: gf_poly::Error) -> Error {
    match error {
        gf_poly::Error::Parse { .. } => Error::Damaged(format!("in `{name}`, {error}")),
        _ => error.into(),
    }
}

/// The fields that both formats have.
fn record(format: u32, design: &impl Recurrence, primes: &[BigUint]) -> Record {
    // The largest prime follows from the others by division.
    let factors = primes.split_last().map_or(&[][..], |split| split.1);
    Record {
        format,
        q: design.field().order(),
        modulus: design.field().modulus().map(Poly::to_string),
        m: design.word_size(),
        n: design.order(),
        polynomial: Some(design.polynomial().to_string()),
        factors: List(factors.iter().map(BigUint::to_string).collect()),
        ..Record::default()
    }
}

impl Serialize for Design {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let hex = |column: &Vector| format!("{:#x}", column.to_number());
        let columns = (self.field().order() == 2).then(|| List(self.columns().iter().map(hex).collect()));
        Record { columns, ..record(HORNER, self, &self.primes) }.serialize(serializer)
    }
}

impl Serialize for MatrixDesign {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut record = record(GENERAL, self, &self.primes);
        if record.q == 2 {
            record.step = Some(self.recurrence().to_text().map_err(S::Error::custom)?);
        } else {
            let matrices = self.matrices().map_err(S::Error::custom)?;
            let values: Vec<u64> =
                matrices.iter().flat_map(Matrix::rows).flat_map(Vector::coordinates).collect();
            record.matrices = Some(Entries { shape: [record.n, record.m, record.m], values });
        }
        record.serialize(serializer)
    }
}

impl Serialize for ProvedDesign {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Horner(design) => design.serialize(serializer),
            Self::Matrix(design) => design.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Design {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        DesignFile::deserialize(deserializer)?.prove(&mut Prover::new()).map_err(D::Error::custom)
    }
}

impl<'de> Deserialize<'de> for MatrixDesign {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        DesignFile::deserialize(deserializer)?.prove_general(&mut Prover::new()).map_err(D::Error::custom)
    }
}

impl<'de> Deserialize<'de> for ProvedDesign {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        DesignFile::deserialize(deserializer)?.prove_any(&mut Prover::new()).map_err(D::Error::custom)
    }
}
