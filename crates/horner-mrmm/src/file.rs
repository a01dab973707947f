//! Design files.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use gf_poly::{BigUint, Field, Hints, Notation, Poly, Prover};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Design, Error, HornerMrmm, Recurrence, Vector};

const FORMAT: u32 = 1;

/// A design file that has been read, and not yet proved. Deserialising a [`Design`] does both; use this type to
/// choose the prover.
///
/// Format 1 has the fields `format`, `q`, `m`, `n`, `polynomial`, and optionally `modulus` (of an extension field),
/// `columns` (hex, for q = 2) and `factors` (decimal primes of the period, used as hints).
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename = "Design", expecting = "a design file")]
pub struct DesignFile {
    #[serde(deserialize_with = "known_format")]
    format: u32,
    q: u64,
    #[serde(default)]
    modulus: Option<String>,
    m: usize,
    n: usize,
    polynomial: String,
    #[serde(default)]
    columns: Option<Vec<String>>,
    #[serde(default)]
    factors: Vec<String>,
}

fn known_format<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        FORMAT => Ok(FORMAT),
        other => Err(D::Error::custom(format!(
            "the design file has format {other}, but this version reads only format {FORMAT}"
        ))),
    }
}

impl DesignFile {
    /// Checks the file against itself, and proves its polynomial primitive.
    ///
    /// # Errors
    /// [`Error::Damaged`], or as [`Design::prove`].
    pub fn prove(&self, prover: Prover<'_>) -> Result<Design, Error> {
        let parse = |name: &str, field: &Field, text: &str| {
            Poly::parse_as(field, text, Notation::detect(text))
                .map_err(|error| Error::Damaged(format!("in `{name}`, {error}")))
        };
        let mut field: Field = Field::new(self.q)?;
        if let Some(modulus) = &self.modulus {
            field = Field::with_modulus(&parse("modulus", &Field::new(field.characteristic())?, modulus)?)?;
            if field.order() != self.q {
                return Err(Error::Damaged(format!("`modulus` defines {field}, but q is {}", self.q)));
            }
        }
        let f: Poly = parse("polynomial", &field, &self.polynomial)?;
        let recurrence: HornerMrmm = HornerMrmm::new(&f, self.m, self.n)?;
        let number = |text: &String| BigUint::parse_bytes(text.trim_start_matches("0x").as_bytes(), 16);
        let expected = recurrence.columns().iter().map(Vector::to_number).map(Some);
        if self.columns.as_ref().is_some_and(|columns| !columns.iter().map(number).eq(expected)) {
            return Err(Error::Damaged("`columns` are not those of `polynomial`".into()));
        }
        let hints: Hints = Hints::parse(&self.factors.join(" ")).unwrap_or_default();
        Design::prove(&f, self.m, self.n, &mut prover.with_hints(hints))
    }
}

impl Serialize for Design {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let hex = |column: &Vector| format!("{:#x}", column.to_number());
        // The largest prime follows from the others by division.
        let factors: &[BigUint] = self.primes.split_last().map_or(&[], |split| split.1);
        let file: DesignFile = DesignFile {
            format: FORMAT,
            q: self.field().order(),
            modulus: self.field().modulus().map(Poly::to_string),
            m: self.word_size(),
            n: self.order(),
            polynomial: self.polynomial().to_string(),
            columns: (self.field().order() == 2).then(|| self.columns().iter().map(hex).collect()),
            factors: factors.iter().map(BigUint::to_string).collect(),
        };
        file.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Design {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        DesignFile::deserialize(deserializer)?.prove(Prover::new()).map_err(D::Error::custom)
    }
}
