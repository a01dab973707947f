//! Lists and tables of polynomials. Every line is accounted for.

mod cells;

mod keys;

mod row;

use alloc::vec;
use alloc::vec::Vec;

use cells::{Kind, has_vhdl, is_separator, kind};
pub use row::Row;
use row::Text;

use super::reader::Reader;
use super::scanner::{is_number, offset, starts_with_spreadsheet_error};
use crate::answer::{Error, Notation};
use crate::poly::Field;

/// The most bytes of a name before a `#` that belongs to it. Each such `#` costs a pass over the name.
const MAX_NAME: usize = 256;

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
        // Beside a number such as 13, 11 is decimal too.
        let is_decimal = |line: &str| {
            is_number(line) && self.read(line).is_ok_and(|found| found.notation == Notation::Decimal)
        };
        let has_decimals = self.notation.is_none() && text.lines().map(str::trim).any(is_decimal);
        let mut in_comment = false;
        let last_close = text.rfind("*/");
        let mut has_rows = false;
        let mut degree_follows = false;
        text.lines().zip(1..).flat_map(move |(whole, number)| {
            let parts = without_comments(whole, &mut in_comment);
            // A comment that is never closed ends with its line, so that it hides no rows.
            in_comment &= last_close >= Some(offset(text, whole) + whole.len());
            let mut items = Vec::new();
            for part in parts.iter().filter(|part| part.contains(char::is_alphanumeric)) {
                let line = content(part);
                let is_decimal = has_decimals && is_number(line) && !line.starts_with('0');
                let text = Text {
                    reader: if is_decimal { self.with_notation(Some(Notation::Decimal)) } else { self },
                    number,
                    line,
                    degree_follows,
                };
                let mut rows = text.rows();
                if is_number(line)
                    && part.len() == whole.len()
                    && part.trim_end_matches(' ').ends_with(['\t', ':'])
                {
                    let error =
                        Error::Parse { column: 1, reason: "expected a polynomial after the degree".into() };
                    rows = vec![Row { poly: Err(error), ..text.row(line) }];
                }
                if rows.is_empty() && (has_rows || !text.is_title()) {
                    rows.push(refused(text.row(line)));
                }
                has_rows |= !rows.is_empty();
                degree_follows |= !has_rows && keys::has_degree_after_polynomial(line);
                items.extend(if rows.is_empty() {
                    vec![Line::Title(number)]
                } else {
                    rows.into_iter().map(Line::Row).collect()
                });
            }
            if items.is_empty() {
                items.push(match parts[..] {
                    _ if whole.trim().is_empty() => Line::Blank(number),
                    [part] if part.len() == whole.len() => Line::Title(number),
                    _ => Line::Comment(number),
                });
            }
            items
        })
    }
}

/// A line that is no row and no title is an error, even if it can be read, as `P(x)` can.
fn refused(row: Row<'_>) -> Row<'_> {
    let error = Error::Parse { column: 1, reason: "expected a polynomial but found words".into() };
    Row { poly: row.poly.and(Err(error)), ..row }
}

/// The parts of a line that are not comment. `inside` tells whether one that began with `/*` is still open.
fn without_comments<'a>(mut line: &'a str, inside: &mut bool) -> Vec<&'a str> {
    let definition = line.trim_start().strip_prefix("#define").filter(|_| !*inside);
    if let Some(rest) = definition.filter(|rest| {
        rest.split_whitespace()
            .nth(1)
            .is_some_and(|value| matches!(kind(value), Kind::Packed | Kind::Formula))
    }) {
        line = rest;
    }
    let mut parts = Vec::new();
    loop {
        if *inside {
            let Some((_, after)) = line.split_once("*/") else { return parts };
            (line, *inside) = (after, false);
        }
        let starts_comment = |&(at, c): &(usize, char)| match c {
            '/' => line[at + 1..].starts_with(['/', '*']),
            '%' => at == 0 || line[..at].ends_with(char::is_whitespace),
            // A spreadsheet's error, such as #N/A, and a number in a name, as in `poly #3`, are no comments.
            '#' if starts_with_spreadsheet_error(&line[at..]) => false,
            '#' if line[at + 1..].starts_with(|c: char| c.is_ascii_digit()) => {
                at > MAX_NAME
                    || !line[..at].trim_end().ends_with(char::is_alphabetic)
                    || kind(&line[..at]) != Kind::Words
            }
            _ => c == '#',
        };
        let end = line.char_indices().find(starts_comment).map_or(line.len(), |pair| pair.0);
        parts.push(&line[..end]);
        let Some(after) = line[end..].strip_prefix("/*") else { return parts };
        (line, *inside) = (after, true);
    }
}

/// Drops the separators at the ends, and the braces of an array of literals.
fn content(part: &str) -> &str {
    let keeps_quotes = has_vhdl(part);
    let mut text = part.trim_matches(|c| is_separator(c) && (c != '"' || !keeps_quotes));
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

impl<'a> Row<'a> {
    /// The rows of [`Reader::lines`], in `notation` or else in the one detected for each.
    ///
    /// This is stricter in one way: words before a bare list of numbers are an error, as they may be a damaged degree.
    pub fn read_all(
        field: &'a Field,
        text: &'a str,
        notation: Option<Notation>,
    ) -> impl Iterator<Item = Self> {
        Reader::new(field).with_notation(notation).lines(text).filter_map(|line| match line {
            Line::Row(row)
                if kind(row.text) == Kind::Numbers && row.label.is_some_and(|label| !is_number(label)) =>
            {
                Some(refused(row))
            }
            Line::Row(row) => Some(row),
            _ => None,
        })
    }
}
