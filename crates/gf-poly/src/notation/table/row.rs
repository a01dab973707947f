//! The polynomials in one line of a table.

use alloc::vec::Vec;
use alloc::{format, vec};

use super::keys::Keyed;
use crate::answer::{Error, Notation};
use crate::notation::cells::{Cell, Kind, cells, gap, is_operator, is_separator, is_wide, kind};
use crate::notation::envelope::Envelope;
use crate::notation::reader::Reader;
use crate::notation::scanner::{OPENING, is_number, offset};
use crate::poly::Poly;

/// A polynomial in a list or a table, or a line that should have held one.
///
/// ```
/// use gf_poly::{Field, Line, Reader};
///
/// let Some(Line::Row(row)) = Reader::new(&Field::BINARY).lines("7: 7,6").next() else { unreachable!() };
/// assert_eq!((row.line, row.label, row.poly?.weight()), (1, Some("7"), 3));
/// # Ok::<(), gf_poly::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row<'a> {
    /// The number of the line, from 1.
    pub line: usize,
    /// The part of the line that was read as the polynomial.
    pub text: &'a str,
    /// The notation that it was read in.
    pub notation: Notation,
    /// The polynomial, or why the text is none.
    pub poly: Result<Poly, Error>,
    /// What stands before the polynomial: its name, its degree, or both.
    pub label: Option<&'a str>,
}

/// A line without its comment and its outer separators.
pub struct Text<'a, 'f> {
    pub reader: Reader<'f>,
    pub number: usize,
    pub line: &'a str,
    /// Whether a header has said that the number after the polynomial is its degree.
    pub degree_follows: bool,
}

impl<'a> Text<'a, '_> {
    /// The line's polynomials; none if nothing in it looks like one.
    pub fn rows(&self) -> Vec<Row<'a>> {
        let keyed = Keyed::of(self.line);
        let mut rows = match keyed.polynomial.map(|text| self.row(text)) {
            // The value may be followed by notes, which only the cells can tell from it.
            Some(row) if row.poly.is_ok() => vec![Row { label: keyed.name, ..row }],
            _ => self.rows_by_cells(),
        };
        if let Some(first) = rows.first_mut() {
            let after = &self.line[offset(self.line, first.text) + first.text.len()..];
            let next_number = || after.split(is_separator).find(|item| !item.is_empty())?.parse().ok();
            if let Some(degree) = keyed.degree.or_else(|| self.degree_follows.then(next_number)?) {
                self.give_degree(first, degree);
            }
        }
        rows
    }

    /// An entry of a map from degrees to polynomials, as in Scala: `8 -> Seq(Set(8, 6, 5, 4)),`
    pub fn map_entry(&self) -> Option<Row<'a>> {
        let (key, value) = self.line.split_once("->").or(self.line.split_once("=>"))?;
        let degree: usize = key.trim().parse().ok()?;
        let mut row = Row { label: Some(key.trim()), ..self.row(value.trim()) };
        if !row.poly.as_ref().is_ok_and(|f| f.degree() == Some(degree)) {
            let reason = format!("after `{degree} ->`, expected one polynomial of that degree");
            row.poly = Err(Error::Parse { column: 1, reason });
        }
        Some(row)
    }

    /// A literal may lack its top term, which the degree supplies. Any other notation must agree with the degree.
    fn give_degree(&self, row: &mut Row<'a>, stated: usize) {
        let Ok(f) = &row.poly else { return };
        if matches!(row.notation, Notation::Hex | Notation::Binary | Notation::Octal | Notation::Decimal) {
            let reader = self.reader.with_notation(Some(row.notation)).with_degree(Some(stated));
            row.poly = reader.read(row.text).map(|reading| reading.poly);
        } else if let Some(found) = f.degree().filter(|&found| found != stated) {
            row.poly = Err(Error::OtherDegree { stated, found });
        }
    }

    fn rows_by_cells(&self) -> Vec<Row<'a>> {
        let cells = cells(self.line);
        if let [Cell { kind: Kind::Numbers, .. }] = cells[..] {
            return vec![self.numbers(self.line)];
        }
        let is_clear = |cell: &Cell<'_>| matches!(cell.kind, Kind::Packed | Kind::Formula);
        let whole = self.row(self.line);
        // A title such as `P(x)` can be read too, so the line must have more to show than that.
        let is_plain = self.line.contains(|c: char| c.is_ascii_digit())
            || (Envelope::open(self.line).content.eq_ignore_ascii_case("x") && !self.line.ends_with(')'))
            || cells.iter().any(is_clear);
        // Nor is `GF(2)` the number 2.
        let is_call = kind(self.line) == Kind::Words
            && Envelope::open(self.line).content.parse::<u8>().is_ok()
            && self.line.ends_with(')');
        if is_plain
            && !is_call
            && whole.poly.is_ok()
            && self.has_one(&cells)
            && !has_column_in_parentheses(&cells)
        {
            return vec![whole];
        }
        if !cells.iter().any(is_clear) {
            return self.named_numbers(&cells).into_iter().collect();
        }
        let mut rows: Vec<Row<'a>> = Vec::new();
        let mut before = 0;
        for (index, cell) in cells.iter().enumerate().filter(|pair| is_clear(pair.1)) {
            let mut row = self.row(cell.text);
            if rows.is_empty() {
                // The field may follow, in cells of its own.
                let to_the_end = self.row(&self.line[offset(self.line, cell.text)..]);
                if let Err(Error::OtherField { .. }) = to_the_end.poly {
                    row = to_the_end;
                }
            }
            let label = &cells[core::mem::replace(&mut before, index + 1)..index];
            if !rows.last().is_some_and(|last| restates(last, &row)) {
                rows.push(self.labelled(label, row, rows.is_empty()));
            }
        }
        rows
    }

    /// Whether no polynomial hides in what a reader would take for a name.
    fn has_one(&self, cells: &[Cell<'_>]) -> bool {
        let start = offset(self.line, Envelope::open(self.line).content);
        let ends_before = |cell: &Cell<'_>| offset(self.line, cell.text) + cell.text.len() <= start;
        cells.iter().all(|cell| !ends_before(cell) || matches!(cell.kind, Kind::Words | Kind::Numbers))
    }

    pub fn row(&self, text: &'a str) -> Row<'a> {
        let reading = self.reader.read(text);
        let notation = reading.as_ref().map_or_else(
            |_| self.reader.notation.unwrap_or_else(|| Notation::detect(text)),
            |reading| reading.notation,
        );
        let label = reading.as_ref().ok().and_then(|reading| reading.name);
        Row { line: self.number, text, notation, poly: reading.map(|reading| reading.poly), label }
    }

    /// Gives a row the cells before it. If the last of them holds numbers, and `checked`, one must be the degree.
    fn labelled(&self, label: &[Cell<'a>], mut row: Row<'a>, checked: bool) -> Row<'a> {
        let (Some(first), Some(last)) = (label.first(), label.last()) else { return row };
        row.label =
            Some(&self.line[offset(self.line, first.text)..offset(self.line, last.text) + last.text.len()]);
        // In `Table 3: ...` the number is part of the name.
        let is_column = label.len() == 1 || is_wide(gap(self.line, label[label.len() - 2].text, last.text));
        if checked && last.kind == Kind::Numbers && is_column {
            check_degree(&mut row, last.text);
        }
        row
    }

    /// A run of numbers, of which the first may be the degree.
    fn numbers(&self, text: &'a str) -> Row<'a> {
        let (label, after) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(0));
        let rest = after.trim_start_matches(is_separator);
        let gap = &after[..after.len() - rest.len()];
        let whole = self.row(text);
        if gap.is_empty() {
            return whole;
        }
        let mut labelled = Row { label: Some(label), ..self.row(rest) };
        check_degree(&mut labelled, label);
        // Where one separator runs through the line, the first number is a label only if the line has no other reading.
        let is_marked = gap.contains([':', '|', '"']) || (rest.contains(',') && !gap.contains(','));
        // In `8,8,4,0` the second 8 may be a slip.
        let is_repeat = gap.trim() == "," && labelled.notation == Notation::Exponents;
        let is_guess = whole.notation == Notation::Coefficients
            && self.reader.notation.is_none()
            && labelled.notation != Notation::Coefficients
            && rest.contains(is_separator);
        if is_marked || ((whole.poly.is_err() || is_guess) && labelled.poly.is_ok() && !is_repeat) {
            labelled
        } else {
            whole
        }
    }

    /// `PRBS7 7,6` and `CRC8: 285` are rows, but `Table 3` and `May 30, 2004` are not.
    fn named_numbers(&self, cells: &[Cell<'a>]) -> Option<Row<'a>> {
        let index = cells.iter().rposition(|cell| cell.kind == Kind::Numbers && !is_number(cell.text));
        let index =
            index.or(cells.last().filter(|cell| cell.kind == Kind::Numbers).map(|_| cells.len() - 1))?;
        let run = cells[index].text;
        let values: Vec<usize> = values(run).collect();
        let is_set_off = index.checked_sub(1).is_none_or(|name| {
            let name = cells[name].text;
            is_wide(gap(self.line, name, run)) || !name.chars().all(char::is_alphabetic)
        });
        let is_likely = values.len() > 2 || values.first() > values.last();
        if !is_likely && (!is_set_off || values == [0] || values == [1]) {
            return None;
        }
        let mut row = self.numbers(run);
        // What follows must be a column of its own, or else it is a damaged number.
        if let Some(next) = cells.get(index + 1) {
            let gap = gap(self.line, run, next.text);
            if !is_wide(gap) || row.text.contains(gap.trim_matches(' ')) && gap.trim_matches(' ').len() == 1 {
                row = self.row(&self.line[offset(self.line, run)..]);
            }
        }
        let label =
            self.line[..offset(self.line, row.text)].trim_end_matches(|c| is_separator(c) || c == '=');
        Some(Row { label: Some(label).filter(|label| !label.is_empty()), ..row })
    }

    /// Whether a line without rows is words alone. A damaged first row must not pass for a title, and so go unreported.
    pub fn is_title(&self) -> bool {
        let text = self.line;
        let has_word =
            text.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() >= 3 || word == "GF");
        let is_damaged = text.starts_with(OPENING)
            || text.contains("0x")
            || text
                .strip_prefix(['x', 'X'])
                .is_some_and(|rest| rest.trim_start().starts_with(['^', '*', '+']))
            || (text.starts_with(|c: char| c.is_ascii_digit())
                && text.contains(['+', ',', '\t', ':', '|', ';']))
            || matches!(self.row(text).poly, Err(Error::Ambiguous { .. }) if text.contains(|c: char| c.is_ascii_digit()));
        !is_damaged && (has_word || !text.contains(|c: char| c.is_ascii_digit() || c == '+'))
    }
}

/// Whether a formula in parentheses follows a degree or another column, and so is not a factor of it.
fn has_column_in_parentheses(cells: &[Cell<'_>]) -> bool {
    cells.windows(2).any(|pair| {
        let ends_a_column = pair[0].kind != Kind::Words && !pair[0].text.ends_with(is_operator);
        ends_a_column && pair[1].kind == Kind::Formula && pair[1].text.starts_with('(')
    })
}

/// The numbers of a run. One that overflows is the largest.
fn values(run: &str) -> impl DoubleEndedIterator<Item = usize> + Clone {
    run.split(is_separator).filter(|item| !item.is_empty()).map(|item| item.parse().unwrap_or(usize::MAX))
}

/// Makes the row an error unless one of these numbers is its degree.
fn check_degree(row: &mut Row<'_>, numbers: &str) {
    let Ok(found) = row.poly.as_ref().map(|f| f.degree().unwrap_or(0)) else { return };
    let mut numbers = values(numbers);
    if let Some(stated) = numbers.clone().next_back().filter(|_| !numbers.any(|number| number == found)) {
        row.poly = Err(Error::OtherDegree { stated, found });
    }
}

/// Whether a further cell is the same polynomial in another notation, perhaps without its top term.
fn restates(first: &Row<'_>, other: &Row<'_>) -> bool {
    let (Ok(f), Ok(g)) = (&first.poly, &other.poly) else { return false };
    first.notation != other.notation && (f == g || f.slice(0, f.len().saturating_sub(1)) == *g)
}
