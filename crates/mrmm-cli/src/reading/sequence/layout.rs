//! Telling the layout of a table of terms from its first lines.
//!
//! ```text
//! Capture 3, second try         a title
//! Time,CLK,DATA,note            the header: the last line of words that is as wide as the rows
//! s,V,V                         units
//! 0.001,0,1,start               the first row: it has values in every column that mostly has them
//! ```

use crate::reading::cell::{
    are_signal_names, are_units, comment, is_hex_digits, is_layout, is_numbered_header, is_value, loose_cells,
};
use crate::reading::columns::Column;
use crate::reading::split::{Delimiter, Splitter, Splitters, pairs_of};

/// The most lines that are looked at.
const SAMPLE: usize = 400;

/// A preamble of more lines than this is passed over, but for its last few, which may be the header and the units.
const LONG_PREAMBLE: usize = 40;
const KEPT_OF_PREAMBLE: usize = 4;

/// The rows from which a layout can be told.
const ENOUGH_ROWS: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Header {
    None,
    /// Words between spaces, or in a comment, which may well be a title.
    Doubtful,
    Sure,
}

pub struct Layout {
    pub delimiter: Delimiter,
    pub header: Header,
    /// The header's cells, or for want of one those of the first row; and the number of that line.
    pub names: Vec<String>,
    pub names_line: usize,
    /// The number of the first line that must be a row.
    pub first_row: usize,
    /// Whether the first column counts the rows.
    is_indexed: bool,
}

struct Row {
    number: usize,
    is_comment: bool,
    cells: Vec<String>,
}

/// The number of lines before the rows. The rows start with a value; or failing that, have one after a delimiter.
fn preamble(text: &str) -> Option<usize> {
    let first_row = |is_row: fn(&str) -> bool| {
        let first = text.lines().position(is_row)?;
        let later: Vec<&str> =
            text.lines().skip(first).filter(|line| !is_layout(line)).take(SAMPLE).collect();
        (2 * later.iter().filter(|line| is_row(line)).count() >= later.len()).then_some(first)
    };
    first_row(|line| loose_cells(line).next().is_some_and(is_value))
        .or_else(|| first_row(|line| comment(line).is_none() && loose_cells(line).any(is_value)))
}

fn names_column(line: &str, column: &Column) -> bool {
    let names: Vec<String> = loose_cells(comment(line).unwrap_or(line)).map(String::from).collect();
    names.len() > 1 && column.name().is_some() && column.is_named_in(&names)
}

impl Layout {
    /// Whether the start of a file reaches far enough into its rows for `detect`.
    pub fn is_told_by(text: &str) -> bool {
        let rows = text.lines().skip(preamble(text).unwrap_or(usize::MAX));
        rows.filter(|line| !is_layout(line)).nth(ENOUGH_ROWS).is_some()
    }

    /// `None` if no line has a value. `wanted` are the columns that were asked for.
    pub fn detect(text: &str, wanted: &[&Column], hex: bool) -> Option<Self> {
        let preamble = preamble(text).filter(|&count| count > LONG_PREAMBLE);
        let skipped = preamble.map_or(0, |count| {
            let is_header = |line: &str| wanted.iter().any(|column| names_column(line, column));
            let header = text.lines().take(count).enumerate().filter(|line| is_header(line.1)).last();
            (count - KEPT_OF_PREAMBLE)
                .min(header.map_or(count, |line| line.0.max(count.saturating_sub(SAMPLE / 4))))
        });
        let numbered = || (1..).zip(text.lines()).skip(skipped);
        let lines: Vec<(usize, &str)> = numbered().filter(|line| !is_layout(line.1)).take(SAMPLE).collect();
        let data: Vec<(usize, &str)> =
            lines.iter().copied().filter(|line| comment(line.1).is_none()).collect();
        if let Some(layout) = Self::of_pairs(&data, wanted) {
            return Some(layout);
        }
        let data: Vec<&str> = data.iter().map(|line| line.1).collect();
        let mut splitter = Splitter::new(Splitters::new().likeliest(&data));
        let mut rows: Vec<Row> = Vec::new();
        let mut first_line = 0;
        for (number, line) in numbered().take(lines.last()?.0 - skipped) {
            if !splitter.is_within_a_cell() {
                first_line = number;
                if is_layout(line) {
                    continue;
                } else if let Some(comment) = comment(line) {
                    rows.push(Row { number, is_comment: true, cells: splitter.cells_of(comment) });
                    continue;
                }
            }
            if splitter.feed(number, line).unwrap_or(false) {
                rows.push(Row { number: first_line, is_comment: false, cells: splitter.cells() });
            }
        }
        let is_term =
            |cell: &str| is_value(cell) || hex && cell.len().is_multiple_of(2) && is_hex_digits(cell);
        Self::of_rows(&rows, splitter.delimiter, wanted, is_term)
    }

    fn of_pairs(lines: &[(usize, &str)], wanted: &[&Column]) -> Option<Self> {
        let mut rows = lines.iter().filter_map(|line| Some((line.0, pairs_of(line.1)?.0)));
        let (number, keys) = rows.next()?;
        let count = 1 + rows.count();
        (2 * count > lines.len() && (count > 1 || !wanted.is_empty())).then_some(Self {
            delimiter: Delimiter::Pairs,
            header: Header::Sure,
            names: keys,
            names_line: number,
            first_row: number,
            is_indexed: false,
        })
    }

    fn of_rows(
        rows: &[Row],
        delimiter: Delimiter,
        wanted: &[&Column],
        is_term: impl Fn(&str) -> bool,
    ) -> Option<Self> {
        let has_term = |row: &Row, column: usize| row.cells.get(column).is_some_and(|cell| is_term(cell));
        let mut with_terms =
            rows.iter().filter(|row| !row.is_comment && row.cells.iter().any(|cell| is_term(cell)));
        let numbered_header = with_terms
            .next()
            .filter(|row| is_numbered_header(&row.cells))
            .filter(|_| with_terms.next().is_some_and(|row| !row.cells[0].is_empty()))
            .map(|row| row.number);
        let is_words =
            |row: &Row| numbered_header == Some(row.number) || !row.cells.iter().any(|cell| is_term(cell));
        let valued: Vec<&Row> = rows.iter().filter(|row| !row.is_comment && !is_words(row)).collect();
        let lower = &valued[valued.len() / 2..];
        let width = lower.iter().map(|row| row.cells.len()).max()?;
        let is_numeric =
            |&column: &usize| 2 * lower.iter().filter(|row| has_term(row, column)).count() >= lower.len();
        let numeric: Vec<usize> = (0..width).filter(is_numeric).collect();
        // A row that starts with a value is a row however damaged it is, so that it cannot pass for a title.
        let is_row = |row: &&&Row| {
            let fits =
                |&column: &usize| row.cells.get(column).is_none_or(|cell| cell.is_empty() || is_term(cell));
            numeric.first().is_some_and(|&column| has_term(row, column)) && has_term(row, 0)
                || numeric.iter().all(fits)
        };
        let first = *valued.iter().find(is_row).unwrap_or(&lower[0]);

        let least = numeric.last().map_or(1, |last| last + 1);
        let is_wide = |row: &&Row| {
            row.cells.len() >= least && (delimiter != Delimiter::Space || row.cells.len() == width)
        };
        let above: Vec<&Row> = rows.iter().rev().filter(|row| row.number < first.number).collect();
        let candidates = || above.iter().copied().filter(is_wide);
        let has_wanted = |row: &&Row| {
            wanted.iter().any(|column| column.name().is_some() && column.is_named_in(&row.cells))
        };
        let is_names = |row: &&Row| !row.is_comment && !are_units(&row.cells);
        let header = (above.iter().copied().find(has_wanted))
            .or_else(|| candidates().filter(is_names).find(|row| is_words(row)))
            .or_else(|| candidates().find(|row| !row.is_comment))
            .or_else(|| candidates().next().filter(|row| row.cells.len() == width));

        let names = header.unwrap_or(first);
        let body = || valued.iter().filter(|row| row.number >= first.number);
        let is_rectangle =
            10 * body().filter(|row| row.cells.len() == names.cells.len()).count() >= 9 * body().count();
        let fits_under =
            2 * body().filter(|row| row.cells.len() <= names.cells.len()).count() >= body().count();
        let is_plain = delimiter != Delimiter::Space && !names.is_comment;
        let kind = match header {
            Some(row) if has_wanted(&row) => Header::Sure,
            Some(row) if is_plain && fits_under && (body().count() > 1 || are_signal_names(&row.cells)) => {
                Header::Sure
            }
            Some(row) if is_rectangle && are_signal_names(&row.cells) && body().count() > 1 => Header::Sure,
            Some(_) if is_rectangle && body().count() > 1 || !wanted.is_empty() => Header::Doubtful,
            _ => Header::None,
        };
        let names = if kind == Header::None { first } else { names };
        // Under a header, a row with any value is a row.
        let under_header = valued.iter().find(|row| kind != Header::None && row.number > names.number);
        let indices: Vec<Option<u64>> = body().map(|row| row.cells[0].parse().ok()).collect();
        let counts_on = |pair: &[Option<u64>]| {
            pair[1].is_some() && pair[0].and_then(|index| index.checked_add(1)) == pair[1]
        };
        Some(Self {
            delimiter,
            header: kind,
            names: names.cells.clone(),
            names_line: names.number,
            first_row: under_header.map_or(first.number, |row| row.number),
            is_indexed: width > 1 && indices.len() > 3 && indices.windows(2).all(counts_on),
        })
    }

    /// Whether a header names several columns, so that the rows are surely not one wrapped sequence.
    pub fn has_sure_header(&self) -> bool {
        self.header == Header::Sure && self.names.len() > 1
    }

    /// What suggests columns, in a file that is read as one wrapped sequence.
    pub fn doubt_as_one_sequence(&self) -> Option<String> {
        match self.header {
            Header::Doubtful if self.names.len() > 1 => {
                Some(format!("line {} has a word for each column", self.names_line))
            }
            _ => self.is_indexed.then(|| "the first column counts the rows".into()),
        }
    }
}
