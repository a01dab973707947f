//! Polynomials as people write them.

mod read;
mod rows;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::str::FromStr;

pub use rows::Row;

use crate::answer::{Error, Notation};
use crate::poly::{Field, Poly};

impl Notation {
    /// The notation that `text` appears to be in. A list is exponents if it holds 0, and taps if not. Koopman's is
    /// never assumed, because it looks like hex.
    pub fn detect(text: &str) -> Self {
        let text = text.trim().to_ascii_lowercase();
        let numbers = || text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
        let is_list = text.starts_with(read::OPENING) || numbers().count() > 1;
        if text.starts_with("0x") && !text[2..].starts_with(['^', '*', ' ', '+']) {
            Self::Hex
        } else if text.starts_with("0b") {
            Self::Binary
        } else if !is_list || text.contains(|c: char| c.is_alphabetic() || c == '+') {
            Self::Algebraic
        } else if numbers().any(|digits| digits.bytes().all(|digit| digit == b'0')) {
            Self::Exponents
        } else {
            Self::Taps
        }
    }

    fn needs(self, needs: &'static str) -> Error {
        Error::Inexpressible { notation: self, needs }
    }
}

impl FromStr for Notation {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL
            .iter()
            .copied()
            .find(|known| known.name().eq_ignore_ascii_case(name))
            .ok_or(Error::UnknownNotation)
    }
}

impl Poly {
    /// Reads a polynomial in the notation that [`Notation::detect`] finds. `str::parse` does this over GF(2).
    ///
    /// # Errors
    /// As [`parse_as`](Self::parse_as).
    pub fn parse(field: &Field, text: &str) -> Result<Self, Error> {
        Self::parse_as(field, text, Notation::detect(text))
    }

    /// Reads a polynomial in this notation. A repeated exponent is an error, as it is usually a slip.
    ///
    /// # Errors
    /// [`Error::Parse`], [`Error::DegreeLimit`] or [`Error::Inexpressible`].
    pub fn parse_as(field: &Field, text: &str, notation: Notation) -> Result<Self, Error> {
        read::read(field, text, notation)
    }

    /// Writes the polynomial in this notation.
    ///
    /// # Errors
    /// [`Error::Inexpressible`].
    pub fn to_notation(&self, notation: Notation) -> Result<String, Error> {
        let implied = matches!(notation, Notation::Taps | Notation::Koopman);
        if implied && (self.coefficient(0) != 1 || self.len() < 2) {
            return Err(notation.needs("a constant term of 1, and another term"));
        }
        let list = |separator: &str| {
            let shown = self
                .terms()
                .skip(implied.into())
                .map(|(exponent, value)| (value == 1).then(|| exponent.to_string()));
            let mut exponents: Vec<String> =
                shown.collect::<Option<_>>().ok_or(notation.needs("coefficients of 0 or 1"))?;
            exponents.reverse();
            Ok(exponents.join(separator))
        };
        let number = || {
            let shown = self.slice(implied.into(), self.len());
            let bytes: Vec<u8> = shown
                .as_limbs()
                .ok_or(notation.needs("GF(2)"))?
                .iter()
                .flat_map(|limb| limb.to_le_bytes())
                .collect();
            Ok(num_bigint::BigUint::from_bytes_le(&bytes))
        };
        match notation {
            Notation::Algebraic => Ok(self.to_string()),
            Notation::Exponents => list(", ").map(|list| format!("[{list}]")),
            Notation::Taps => list(","),
            Notation::Hex | Notation::Koopman => number().map(|number| format!("{number:#x}")),
            Notation::Binary => number().map(|number| format!("{number:#b}")),
        }
    }
}

impl FromStr for Poly {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(&Field::BINARY, text)
    }
}
