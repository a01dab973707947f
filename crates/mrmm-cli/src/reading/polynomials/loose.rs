//! Lists without named columns. `gf-poly` reads them, and this file refuses the rows that may be meant otherwise.

use gf_poly::{Line, Notation, Poly, Reader, Row};

use super::entry::{Entry, Parsed, Style, could_be_an_order, is_bare_hex};
use super::sobol::read_sobol;
use crate::failure::{Failure, excerpt, explained};
use crate::reading::cell::{is_digits, loose_cells};
use crate::reading::columns::undecided;
use crate::reading::layout::SAMPLE;

/// A list, and what its first rows show.
pub struct List<'a> {
    style: Style<'a>,
    /// The notation of most rows, if it was guessed.
    usual: Option<Notation>,
    /// Whether the first row has a number that may be the order of a field.
    has_orders: bool,
}

pub fn rows<'a>(reader: Reader<'_>, text: &'a str) -> impl Iterator<Item = Row<'a>> {
    reader.lines(text).filter_map(|line| if let Line::Row(row) = line { Some(row) } else { None })
}

/// Exponents and taps differ only in whether the constant is written.
fn family(notation: Notation) -> Notation {
    if notation == Notation::Taps { Notation::Exponents } else { notation }
}

fn is_bare(notation: Notation) -> bool {
    matches!(family(notation), Notation::Exponents | Notation::Coefficients | Notation::Decimal)
}

fn cells(text: &str) -> impl Iterator<Item = &str> {
    loose_cells(text).flat_map(|cell| cell.split(':')).flat_map(|cell| cell.split("  ")).map(str::trim)
}

/// What follows a row in its line: other cells, and then a comment.
fn after<'l>(row: &Row<'_>, line: &'l str) -> (&'l str, &'l str) {
    let rest = line
        .get((row.text.as_ptr().addr() + row.text.len()).wrapping_sub(line.as_ptr().addr())..)
        .unwrap_or_default();
    rest.split_at(
        rest.find(['#', '%'])
            .into_iter()
            .chain(rest.find("//"))
            .chain(rest.find("/*"))
            .min()
            .unwrap_or(rest.len()),
    )
}

/// The numbers beside a row that are not its degree, its period or its number of terms.
fn strays<'l>(row: &Row<'l>, line: &'l str) -> impl Iterator<Item = &'l str> + use<'l> {
    let (degree, weight) = row.poly.as_ref().map_or((0, 0), |f| (f.degree().unwrap_or(0), f.weight()));
    let own = [degree as u64, weight as u64, u64::MAX.unbounded_shr(64_u32.wrapping_sub(degree as u32))];
    let beside = cells(row.label.unwrap_or_default()).chain(after(row, line).0.split('/').flat_map(cells));
    beside.filter(move |cell| cell.parse().is_ok_and(|number| !own.contains(&number)))
}

impl<'a> List<'a> {
    /// Refuses a table whose numbers would be misread as a list.
    pub fn new(style: Style<'a>, text: &'a str) -> Result<Self, Failure> {
        let sample: Vec<Row<'_>> = rows(style.reader, text).take(SAMPLE).collect();
        let line = |row: &Row<'_>| text.lines().nth(row.line - 1).unwrap_or_default();
        if let Some(row) = sample
            .iter()
            .find(|row| is_bare(row.notation) && cells(row.label.unwrap_or_default()).any(is_bare_hex))
        {
            return Err(undecided(row.line, &Vec::from_iter(cells(line(row)).map(String::from))));
        }
        let is_guessed = style.reader.notation.is_none() && !style.is_sobol;
        let count = |notation: &Notation| {
            sample.iter().filter(|row| row.poly.is_ok() && family(row.notation) == *notation).count()
        };
        let usual = Notation::every()
            .max_by_key(|notation| (count(notation), !is_bare(*notation)))
            .filter(|_| is_guessed);
        let is_order = |cell: &str| cell.parse().is_ok_and(could_be_an_order);
        let list = Self {
            style,
            usual,
            has_orders: sample.first().is_some_and(|row| strays(row, line(row)).any(is_order)),
        };
        let is_doubtful = |row: &&Row<'_>| {
            let mut items = row.text.split([' ', '\t', ',', ';']).filter(|item| !item.is_empty());
            items.clone().count() > 2
                && items.all(is_digits)
                && (row.poly.is_err() || Some(family(row.notation)) != usual && usual.is_some_and(is_bare))
        };
        let doubtful: Vec<&Row<'_>> = sample.iter().filter(is_doubtful).collect();
        // Then the other rows are likely to be misread too.
        if is_guessed && doubtful.len() >= (sample.len() / 4).max(8) {
            return Err(Failure::bad(format!(
                "the table's layout is unknown, so no row was judged: {} of the first {} cannot be read as the others are, \
                 such as line {}: {:?}. Choose a column with --column, or give --notation to have every row judged",
                doubtful.len(),
                sample.len(),
                doubtful[0].line,
                excerpt(doubtful[0].text)
            )));
        }
        Ok(list)
    }

    /// The entry for a row of this line. `above` is the line before, if that is a comment.
    pub fn entry(&self, row: &Row<'_>, line: &str, above: &str) -> Entry<'a> {
        if self.style.is_sobol {
            let data = line.split(['#', '%', '/']).next().unwrap_or(line);
            return Entry::new(row.line, data, None, read_sobol(self.style.reader, data));
        }
        Entry::new(row.line, row.text, row.label, self.parsed(row, line, above))
    }

    fn parsed(&self, row: &Row<'_>, line: &str, above: &str) -> Result<Parsed<'a>, String> {
        let (reader, f) = (self.style.reader, row.poly.as_ref().map_err(explained)?);
        let read = |degree: Option<usize>| {
            let parsed = Parsed::as_guessed(reader.with_degree(degree), row.notation, row.text);
            parsed.map(|parsed| Parsed { reader, ..parsed }).map_err(|error| explained(&error))
        };
        strays(row, line).filter(|_| self.has_orders).try_for_each(|cell| self.style.check_field(cell))?;
        let Some(usual) = self.usual.filter(|_| row.notation != Notation::Algebraic) else {
            return read(f.degree());
        };
        let is_other =
            || reader.with_notation(Some(usual)).read(row.text).is_ok_and(|other| other.poly != *f);
        let is_loose = !row.text.starts_with(['[', '(', '{']) && is_bare(usual) && is_bare(row.notation);
        if is_bare(row.notation) && family(row.notation) != usual && (is_loose || is_other()) {
            let own = row.notation;
            return Err(format!(
                "this row looks like {own}, but most look like {usual}; give --notation {own} or --notation {usual}"
            ));
        }
        let lacks_top = |short: &Poly, long: &Poly| {
            long.degree() > short.degree() && long.sub(short).is_ok_and(|top| top.weight() == 1)
        };
        let (between, comment) = after(row, line);
        let is_open = reader.degree.is_none() && !between.contains(char::is_alphanumeric);
        let [own, above] =
            [comment, above].map(|text| if is_open { commented(reader, text) } else { Vec::new() });
        if own.iter().any(|g| g == f || *g == f.reciprocal() || lacks_top(g, f)) {
            read(f.degree())
        } else if let Some(whole) = own.iter().chain(&above).find(|g| lacks_top(f, g)) {
            read(whole.degree())
        } else if let Some(g) = own.first() {
            let other = Notation::every().find(|&other| {
                reader.with_notation(Some(other)).read(row.text).is_ok_and(|other| other.poly == *g)
            });
            let advice =
                other.map_or(String::new(), |other| format!("--notation {other} if it is meant, or "));
            Err(format!(
                "the comment holds another polynomial; give {advice}--notation {} to judge the row as it stands",
                row.notation
            ))
        } else {
            read(f.degree())
        }
    }
}

/// The polynomials in a comment. Bare numbers there are mostly something else, such as a date.
fn commented(reader: Reader<'_>, text: &str) -> Vec<Poly> {
    let pieces = text.split(['#', '%', '/']).map(|piece| piece.trim().trim_matches('*'));
    let plain = pieces.flat_map(|piece| rows(reader, piece)).filter(|row| !is_bare(row.notation));
    plain.filter_map(|row| row.poly.ok().filter(|f| f.weight() > 1)).take(5).collect()
}
