//! A file of polynomials, and what is read from it.

use gf_poly::{Notation, Poly, Reader};

use crate::failure::explained;
use crate::reading::cell::{are_units, comment, is_hex_digits, is_layout};
use crate::reading::columns::Column;
use crate::reading::split::Splitter;

/// The most lines from which a layout is told.
pub const SAMPLE: usize = 400;

/// What the options say of how polynomials are written.
#[derive(Clone, Copy)]
pub struct Style<'f> {
    pub reader: Reader<'f>,
    /// `--notation sobol`, which takes two numbers, and so is the command's own.
    pub is_sobol: bool,
}

/// A text, and how to read its polynomials.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub text: &'a str,
    pub style: Style<'a>,
    pub column: Option<&'a Column>,
}

impl<'a> Table<'a> {
    /// Lines from this number on that may be rows.
    pub(super) fn sample(&self, first: usize) -> Vec<&'a str> {
        let lines = self.text.lines().skip(first - 1);
        lines.filter(|line| !is_layout(line) && comment(line).is_none()).take(SAMPLE).collect()
    }

    /// The cells of the nearest line above this number that `fits` as a header.
    pub(super) fn header_above(
        &self,
        number: usize,
        splitter: &mut Splitter,
        fits: impl Fn(&[String]) -> bool,
    ) -> Option<Vec<String>> {
        let above =
            self.text.lines().take(number - 1).map(|line| splitter.cells_of(comment(line).unwrap_or(line)));
        above.filter(|names| fits(names) && !are_units(names)).last()
    }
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

    pub fn notation_name(&self) -> &'static str {
        self.notation.map_or("sobol", Notation::name)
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
    pub fn new(line: usize, text: &str, reading: Result<Parsed<'f>, gf_poly::Error>) -> Self {
        Self { line, text: text.into(), label: None, reading: reading.map_err(|error| explained(&error)) }
    }

    pub fn unreadable(line: usize, text: &str, reason: &str) -> Self {
        Self { line, text: text.trim().into(), label: None, reading: Err(reason.into()) }
    }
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
