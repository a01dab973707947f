//! Lists without named columns. `gf-poly` reads them; this file refuses those that it would be likely to misread.

use gf_poly::internals::{CutLine, Place, definition};
use gf_poly::{Line, Notation, Reader, Row};

use super::doubts::warn_of_unused;
use super::entry::{Entry, Parsed, Style, Table, is_bare_hex, looks_like_a_polynomial};
use crate::failure::{Failure, excerpt};
use crate::reading::cell::{comment, is_digits, is_layout, is_missing, is_value, loose_cells};
use crate::reading::columns::undecided;
use crate::reading::remarks::Remarks;
use crate::reading::split::{Delimiter, Splitter, Splitters};

/// Fewer doubtful rows than this are reported one by one.
const MANY: usize = 8;

/// The rows that are shown if the layout is unknown.
const SHOWN: usize = 5;

/// The number of the first of the lines of words that end the text, such as `endpackage`.
pub fn closing_lines(reader: Reader<'_>, text: &str) -> usize {
    let is_words = |line: &&str| {
        let could_be_a_row =
            line.contains([',', '\t', '|', '=', '^']) || line.split([' ', ':', ';']).any(is_value);
        let is_title = || reader.lines(line).all(|item| !matches!(item, Line::Row(_)));
        let is_comment = comment(line).is_some() && definition(line).is_none();
        is_layout(line) || is_comment || !could_be_a_row && line.trim().len() > 2 && is_title()
    };
    text.lines().count() + 1 - text.lines().rev().take_while(is_words).count()
}

/// The entries for what `gf-poly` found in one line.
pub fn entries<'a>(
    style: Style<'a>,
    line: &CutLine<'a>,
    rows: Vec<Row<'a>>,
    remarks: &mut Remarks,
) -> Vec<Entry<'a>> {
    if let Some(Row { poly: Ok(last), text, .. }) = rows.last() {
        let label = rows[0].label.unwrap_or_default();
        let degree = last.degree().unwrap_or(0).to_string();
        let before = cells(label).filter(|cell| rows.len() == 1 && *cell != degree);
        if let Some(unused) =
            before.chain(line.after(text).split('/').flat_map(cells)).find(|cell| is_digits(cell))
        {
            warn_of_unused(style.reader.field, line.number, unused, remarks);
        }
    }
    let entry = |row: Row<'a>| {
        let parsed = row.poly.and_then(|_| Parsed::as_guessed(style.reader, row.notation, row.text));
        Entry { label: row.label.map(String::from), ..Entry::new(row.line, row.text, parsed) }
    };
    rows.into_iter().map(entry).collect()
}

fn cells(text: &str) -> impl Iterator<Item = &str> {
    loose_cells(text).flat_map(|cell| cell.split(':')).flat_map(|cell| cell.split("  ")).map(str::trim)
}

/// Refuses a row in which another cell could be the data as well as those that were read.
pub fn check_columns(
    table: Table<'_>,
    line: &CutLine<'_>,
    rows: &[Row<'_>],
    place: Place,
    trials: &mut Splitters,
) -> Result<(), Failure> {
    let is_list =
        |row: &Row<'_>| matches!(row.notation, Notation::Taps | Notation::Exponents | Notation::Decimal);
    let hides_hex =
        rows.iter().any(|row| is_list(row) && cells(row.label.unwrap_or_default()).any(is_bare_hex));
    let is_literal = |row: &&Row<'_>| row.notation != Notation::Algebraic && !is_list(row);
    let has_literals = place == Place::Top && rows.iter().filter(is_literal).count() > 1;
    if !hides_hex && !has_literals {
        return Ok(());
    }
    let delimiter = trials.likeliest(&[line.text]);
    let mut splitter = Splitter::new(delimiter);
    let row = splitter.cells_of(line.text);
    let fits = |names: &[String]| names.len() == row.len() && !is_layout(&names.concat());
    let header = table.header_above(line.number, &mut splitter, fits);
    let reader = Reader::new(&gf_poly::Field::BINARY);
    let is_plain =
        |cell: &String| !is_digits(cell) && !is_missing(cell) && looks_like_a_polynomial(reader, cell);
    let names_literals = header.is_some() && delimiter != Delimiter::Space && !row.iter().all(is_plain);
    if hides_hex || names_literals { Err(undecided(line.number, &header.unwrap_or(row))) } else { Ok(()) }
}

/// Refuses a table of bare numbers in which a quarter of the rows cannot be read as the others are. The others are
/// then likely to be misread.
pub fn check_layout(sample: &[Entry<'_>]) -> Result<(), Failure> {
    let is_bare = |entry: &&Entry<'_>| {
        let mut items = entry.text.split([' ', '\t', ',', ';']).filter(|item| !item.is_empty());
        items.clone().count() > 2 && items.all(is_digits)
    };
    let bare = sample.iter().filter(is_bare);
    let unreadable = bare.clone().filter(|entry| entry.reading.is_err()).count();
    let is_vector = |parsed: &Parsed<'_>| parsed.notation == Some(Notation::Coefficients);
    let vectors = bare.clone().filter(|entry| entry.reading.as_ref().is_ok_and(is_vector)).count();
    let doubtful = unreadable + vectors.min(bare.count() - unreadable - vectors);
    if doubtful < MANY.max(sample.len() / 4) {
        return Ok(());
    }
    let show = |entry: &Entry<'_>| {
        let reading = match &entry.reading {
            Ok(parsed) => {
                format!("read as {}: {}", parsed.notation_name(), excerpt(&parsed.poly.to_string()))
            }
            Err(message) => message.clone(),
        };
        format!("\n  line {}: {:?}, {reading}", entry.line, excerpt(&entry.text))
    };
    Err(Failure::bad(format!(
        "the table's layout is unknown, so no row was judged: {doubtful} of the first {} cannot be read as the others are{}\n\
         Choose a column with --column, or give --notation to have every row judged.",
        sample.len(),
        sample.iter().take(SHOWN).map(show).collect::<String>()
    )))
}
