//! Lists and tables of polynomials. Every line is accounted for.

mod keys;

mod row;

use alloc::vec;
use alloc::vec::Vec;

pub use keys::{Role, pairs};
pub use row::Row;
use row::Text;

use super::cells::{Kind, is_separator, kind, trimmed};
use super::comments::CutLine;
use super::reader::Reader;
use super::scanner::is_number;
use crate::answer::{Error, Notation};

/// What a line of a table is. All but a row have only the line's number, from 1.
///
/// ```
/// use gf_poly::{Field, Line, Reader};
///
/// let lines: Vec<Line> = Reader::new(&Field::BINARY).lines("# taps\n7,6").collect();
/// assert!(matches!(lines[..], [Line::Comment(1), Line::Row(_)]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Line<'a> {
    /// A polynomial, or an error. A line with several polynomials gives several.
    Row(Row<'a>),
    /// Words before the first row, or a rule.
    Title(usize),
    /// A comment and nothing else.
    Comment(usize),
    /// White space.
    Blank(usize),
}

impl<'f> Reader<'f> {
    /// Reads a list or a table, lazily. Each line gives at least one item.
    ///
    /// A row is a polynomial, with its name or its degree before it and notes after it, in cells of any usual kind. A
    /// wrong degree is an error, and so are words after the first row. Comments are as in C, the shell and MATLAB.
    /// In a row of keys, such as `width=16 poly=0x3d65 init=0`, only `poly` is read, and `width` supplies its top term.
    ///
    /// ```
    /// use gf_poly::{Field, Line, Reader};
    ///
    /// let lines: Vec<Line> = Reader::new(&Field::BINARY).lines("Patterns\nPRBS7 = x^7 + x^6 + 1").collect();
    /// assert!(matches!(&lines[..], [Line::Title(1), Line::Row(row)] if row.label == Some("PRBS7")));
    /// ```
    pub fn lines<'a>(self, text: &'a str) -> impl Iterator<Item = Line<'a>> {
        let is_decimal = |line: &str| {
            is_number(line) && Notation::detect(line) == Notation::Decimal && self.read(line).is_ok()
        };
        let has_decimals = self.notation.is_none() && text.lines().map(str::trim).any(is_decimal);
        let mut list = List { reader: self, has_decimals, degree_follows: false, has_rows: false };
        CutLine::all(text).flat_map(move |line| list.read(&line))
    }
}

/// What the lines so far have shown.
struct List<'f> {
    reader: Reader<'f>,
    /// Beside a number such as 13, the number 11 is decimal too.
    has_decimals: bool,
    /// Whether a title has said that the number after the polynomial is its degree.
    degree_follows: bool,
    /// After a row, words are an error and no title.
    has_rows: bool,
}

impl List<'_> {
    /// The items of one line, of which there is at least one.
    fn read<'a>(&mut self, line: &CutLine<'a>) -> Vec<Line<'a>> {
        let mut items = Vec::new();
        for part in line.parts.iter().filter(|part| part.contains(char::is_alphanumeric)) {
            let rows = self.rows(line, part);
            if rows.is_empty() {
                self.degree_follows |= keys::has_degree_after_polynomial(part);
                items.push(Line::Title(line.number));
            } else {
                self.has_rows = true;
                items.extend(rows.into_iter().map(Line::Row));
            }
        }
        match items[..] {
            [] if line.text.trim().is_empty() => vec![Line::Blank(line.number)],
            [] if line.is_comment() => vec![Line::Comment(line.number)],
            [] => vec![Line::Title(line.number)],
            _ => items,
        }
    }

    /// The rows in one part of a line. A title has none.
    fn rows<'a>(&self, whole: &CutLine<'a>, part: &'a str) -> Vec<Row<'a>> {
        let line = content(part);
        let is_decimal = self.has_decimals && is_number(line) && !line.starts_with('0');
        let reader =
            if is_decimal { self.reader.with_notation(Some(Notation::Decimal)) } else { self.reader };
        let text = Text { reader, number: whole.number, line, degree_follows: self.degree_follows };
        if is_number(line)
            && part.len() == whole.text.len()
            && part.trim_end_matches(' ').ends_with(['\t', ':'])
        {
            let error = Error::Parse { column: 1, reason: "expected a polynomial after the degree".into() };
            return vec![Row { poly: Err(error), ..text.row(line) }];
        }
        let mut rows = text.rows();
        if rows.is_empty() && (self.has_rows || !text.is_title()) {
            rows.push(refused(text.row(line)));
        }
        match rows[..] {
            [Row { poly: Err(_), .. }] => text.map_entry().map_or(rows, |entry| vec![entry]),
            _ => rows,
        }
    }
}

/// A line that is no row and no title is an error, even if it can be read, as `P(x)` can.
fn refused(row: Row<'_>) -> Row<'_> {
    let error = Error::Parse { column: 1, reason: "expected a polynomial but found words".into() };
    Row { poly: row.poly.and(Err(error)), ..row }
}

/// Drops the separators at the ends, and the braces of an array of literals.
fn content(part: &str) -> &str {
    let mut text = trimmed(part);
    let inner =
        text.rsplit_once('{').map_or(text, |pair| pair.1).trim_end_matches('}').trim_matches(is_separator);
    let before = &text[..text.rfind('{').unwrap_or(0)];
    if text.contains(['{', '}'])
        && inner.starts_with("0x")
        && !before.contains("0x")
        && kind(before) != Kind::Formula
    {
        text = inner;
    }
    text
}
