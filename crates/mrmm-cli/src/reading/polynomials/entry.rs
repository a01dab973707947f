//! What is read from a file of polynomials.

use gf_poly::{Notation, Poly, Reader};

use crate::failure::{excerpt, with_encoding};
use crate::reading::cell::is_hex_digits;

/// What the options say of how polynomials are written.
#[derive(Clone, Copy)]
pub struct Style<'f> {
    pub reader: Reader<'f>,
    /// `--notation sobol`, which takes two numbers, and so is the command's own.
    pub is_sobol: bool,
    /// Whether `-q` was given.
    pub has_field: bool,
}

/// A polynomial that has been read.
pub struct Parsed<'f> {
    pub poly: Poly,
    /// `None` for Sobol's notation.
    pub notation: Option<Notation>,
    /// The choices that were made in reading it, in words.
    pub description: String,
    /// What stood before an equals sign.
    pub name: Option<String>,
    /// The reader to ask for the text's other readings.
    pub reader: Reader<'f>,
}

impl<'f> Parsed<'f> {
    pub fn new(reader: Reader<'f>, text: &str) -> Result<Self, gf_poly::Error> {
        let reading = reader.read(text)?;
        let (description, name) = (reading.to_string(), reading.name.map(String::from));
        Ok(Self { poly: reading.poly, notation: Some(reading.notation), description, name, reader })
    }

    /// The same in a notation that was told from the text's surroundings, and so may still be questioned.
    pub fn as_guessed(reader: Reader<'f>, notation: Notation, text: &str) -> Result<Self, gf_poly::Error> {
        Ok(Self { reader, ..Self::new(reader.with_notation(Some(notation)), text)? })
    }

    pub fn degree(&self) -> usize {
        self.poly.degree().unwrap_or(0)
    }

    /// Whether it is one number, which may lack its top term.
    pub fn is_literal(&self) -> bool {
        matches!(self.notation, Some(Notation::Hex | Notation::Binary | Notation::Octal | Notation::Decimal))
    }
}

/// A polynomial, or a place that should have held one.
pub struct Entry<'f> {
    pub line: usize,
    /// The text that was read as the polynomial.
    pub text: String,
    pub label: Option<String>,
    /// The error is a message.
    pub reading: Result<Parsed<'f>, String>,
}

impl<'f> Entry<'f> {
    pub fn new(
        line: usize,
        text: &str,
        label: Option<&str>,
        mut reading: Result<Parsed<'f>, String>,
    ) -> Self {
        if let Some(damaged) = [label.unwrap_or_default(), text]
            .into_iter()
            .find(|text| text.contains(char::REPLACEMENT_CHARACTER))
        {
            reading = Err(with_encoding(format!("cannot read {:?}", excerpt(damaged))));
        }
        Self { line, text: text.trim().into(), label: label.map(String::from), reading }
    }
}

impl Style<'_> {
    /// Refuses a row with this cell, if that could be the order of another field than the one that was assumed.
    pub fn check_field(&self, cell: &str) -> Result<(), String> {
        match cell.parse() {
            Ok(q) if !self.has_field && q != 2 && could_be_an_order(q) => Err(format!(
                "the {q} beside the polynomial may be the order of its field; give -q {q} if it is, or -q 2"
            )),
            _ => Ok(()),
        }
    }
}

/// Making an extension field takes too long to try on every row.
pub fn could_be_an_order(number: u64) -> bool {
    let is_power_of = |base: u64| base.pow(number.ilog(base)) == number;
    (2..=1 << 16).contains(&number)
        && (2..=256).find(|&base| number.is_multiple_of(base)).is_some_and(is_power_of)
        || gf_poly::is_prime(&number.into())
}

/// Hex without its `0x`, and too long to be a name.
pub fn is_bare_hex(cell: &str) -> bool {
    cell.len() >= 6
        && is_hex_digits(cell)
        && cell.contains(char::is_alphabetic)
        && cell.contains(char::is_numeric)
}

/// Whether a cell reads as a polynomial, and is more than a word that happens to.
pub fn looks_like_a_polynomial(reader: Reader<'_>, cell: &str) -> bool {
    let is_telling = cell.contains(['^', '+', '\'', '[']) || cell.starts_with(|c: char| c.is_ascii_digit());
    is_bare_hex(cell) || is_telling && reader.with_degree(None).read(cell).is_ok()
}
