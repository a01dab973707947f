//! Telling the layout of a table from its first lines.
//!
//! ```text
//! Capture 3, second try         a title
//! Time,CLK,DATA,note            the header: the last line of words that is as wide as the rows
//! s,V,V                         units
//! 0.001,0,1,start               the first row: it has values in every column that mostly has them
//! ```

use super::cell::{are_units, comment, is_layout, is_numbered_header, is_value, loose_cells};
use super::columns::Column;
use super::rows::{PAIRS, Rows, SPACE};

/// The most rows that are looked at.
pub const SAMPLE: usize = 400;

/// Where two fit a table equally well, the first is meant: a comma may also be in a list, or a decimal comma.
const DELIMITERS: [char; 4] = ['\t', ';', '|', ','];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Header {
    None,
    /// Words between spaces, or in a comment, which may well be a title.
    Doubtful,
    Sure,
}

pub struct Layout {
    pub delimiter: char,
    pub header: Header,
    /// The header, or for want of one the first row.
    pub names: Row,
    /// The first rows that have values. There is at least one.
    pub body: Vec<Row>,
}

#[derive(Clone)]
pub struct Row {
    pub line: usize,
    pub is_comment: bool,
    pub cells: Vec<String>,
}

/// The number of lines before the rows. The rows start with a value; or failing that, have one after a delimiter.
pub fn preamble(text: &str, is_term: &dyn Fn(&str) -> bool) -> Option<usize> {
    let first_row = |is_row: &dyn Fn(&str) -> bool| {
        let first = text.lines().position(is_row)?;
        let later = text.lines().skip(first).filter(|line| !is_layout(line)).take(SAMPLE);
        (2 * later.clone().filter(|line| is_row(line)).count() >= later.count()).then_some(first)
    };
    first_row(&|line| loose_cells(line).next().is_some_and(is_value))
        .or_else(|| first_row(&|line| comment(line).is_none() && loose_cells(line).any(is_term)))
}

/// The first rows after so many lines, and their keys if they are pairs.
fn sample(text: &str, skipped: usize, delimiter: char) -> (Vec<Row>, Vec<String>) {
    let start: usize = text.split_inclusive('\n').take(skipped).map(str::len).sum();
    let (mut rows, mut found) = (Rows::new(&text.as_bytes()[start..], delimiter), Vec::new());
    let mut count = 0;
    while count < SAMPLE && found.len() < 64 * SAMPLE && rows.next().unwrap_or(false) {
        found.push(Row { line: skipped + rows.line, is_comment: rows.is_comment, cells: rows.cells() });
        count += usize::from(!rows.is_comment);
    }
    // A row whose quote is never closed is a row too, so that reading it gives the error.
    if found.last().is_some_and(|last| last.line < skipped + rows.line) && rows.is_open {
        found.push(Row { line: skipped + rows.line, is_comment: false, cells: rows.cells() });
    }
    (found, rows.keys)
}

/// The delimiter that cuts the most rows in the lower half, as titles are at the top. Spaces count only if no other cuts
/// half of them.
fn likeliest(samples: &[Vec<Row>]) -> char {
    let (mut best, mut best_share, mut best_run) = (SPACE, 0.49, usize::MAX);
    for (rows, delimiter) in samples.iter().zip(DELIMITERS) {
        let widths: Vec<usize> =
            rows.iter().rev().filter(|row| !row.is_comment).map(|row| row.cells.len()).collect();
        let lower = widths.len().div_ceil(2);
        let share = widths[..lower].iter().filter(|&&width| width > 1).count() as f64 / lower as f64;
        // If this one makes a regular table that reaches higher, the best so far only stands within some cells.
        let regular = widths.iter().take_while(|&&width| width == widths[0]).count();
        // A title or two must not tip the scales.
        if share > best_share + if best == SPACE { 0.0 } else { 0.34 }
            || regular >= lower && regular > best_run && widths[0] > 2
        {
            (best, best_share, best_run) =
                (delimiter, share, widths.iter().take_while(|&&width| width > 1).count());
        }
    }
    best
}

impl Layout {
    /// `None` if no line has a value. `wanted` are the columns that are looked for.
    pub fn detect(text: &str, wanted: &[&Column], is_term: &dyn Fn(&str) -> bool) -> Option<Self> {
        let is_wanted = |names: &[String]| {
            wanted.iter().any(|column| column.name().is_some() && column.is_named_in(names))
        };
        // Of a long preamble, only the last few lines are looked at, or those from a header on.
        let skipped = preamble(text, is_term).filter(|&count| count > 40).map_or(0, |count| {
            let is_header = |line: &str| {
                is_wanted(&Vec::from_iter(loose_cells(comment(line).unwrap_or(line)).map(String::from)))
            };
            let header = text.lines().enumerate().take(count).filter(|line| is_header(line.1)).last();
            (count - 4).min(header.map_or(count, |line| line.0.max(count.saturating_sub(SAMPLE / 4))))
        });
        let (rows, keys) = sample(text, skipped, PAIRS);
        let (body, others): (Vec<Row>, _) =
            rows.into_iter().filter(|row| !row.is_comment).partition(|row| !row.cells.is_empty());
        if body.len() > others.len() && (body.len() > 1 || !wanted.is_empty()) {
            return Some(Self {
                delimiter: PAIRS,
                header: Header::Sure,
                names: Row { cells: keys, ..body[0] },
                body,
            });
        }
        let samples = DELIMITERS.map(|delimiter| sample(text, skipped, delimiter).0);
        let is_header = |row: &Row| row.cells.len() > 1 && is_wanted(&row.cells);
        let named = samples.iter().position(|rows| rows.iter().any(is_header));
        let delimiter = named.map_or_else(|| likeliest(&samples), |index| DELIMITERS[index]);
        Self::of_rows(&sample(text, skipped, delimiter).0, delimiter, &is_wanted, is_term)
    }

    fn of_rows(
        rows: &[Row],
        delimiter: char,
        is_wanted: &dyn Fn(&[String]) -> bool,
        is_term: &dyn Fn(&str) -> bool,
    ) -> Option<Self> {
        let has_term = |row: &Row, column: usize| row.cells.get(column).is_some_and(|cell| is_term(cell));
        let mut valued: Vec<&Row> =
            rows.iter().filter(|row| !row.is_comment && row.cells.iter().any(|cell| is_term(cell))).collect();
        if matches!(valued[..], [first, next, ..] if is_wanted(&first.cells) || is_numbered_header(&first.cells) && !next.cells[0].is_empty())
        {
            valued.remove(0);
        }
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
        let above = || rows.iter().rev().filter(|row| row.line < first.line);
        let is_words = |row: &&Row| !valued.iter().any(|other| other.line == row.line);
        let named = above()
            .chain(rows.iter().filter(is_words).filter(|row| !row.is_comment))
            .find(|row| is_wanted(&row.cells));
        let is_wide = |row: &&Row| {
            row.cells.len() > *numeric.last().unwrap_or(&0)
                && (delimiter != SPACE || row.cells.len() == width)
        };
        let plain = || above().filter(is_wide).filter(|row| !row.is_comment);
        let header = (named.or_else(|| plain().filter(is_words).find(|row| !are_units(&row.cells))))
            .or_else(|| plain().next())
            .or_else(|| above().find(is_wide).filter(|row| row.cells.len() == width));

        let names = header.unwrap_or(first);
        let body = || valued.iter().copied().filter(|row| row.line >= first.line);
        let share = |fits: fn(&usize, &usize) -> bool| {
            10 * body().filter(|row| fits(&row.cells.len(), &names.cells.len())).count() / body().count()
        };
        let kind = match header {
            Some(_) if named.is_some() => Header::Sure,
            Some(row)
                if delimiter != SPACE
                    && !row.is_comment
                    && share(usize::le) >= 5
                    && (body().count() > 1
                        || share(usize::eq) == 10 && row.cells.iter().all(|name| !name.contains(' '))) =>
            {
                Header::Sure
            }
            Some(_) if share(usize::eq) >= 9 && body().count() > 1 => Header::Doubtful,
            _ => Header::None,
        };
        // Under a header, a row with any value is a row.
        let (names, start) = if kind == Header::None { (first, first.line) } else { (names, names.line + 1) };
        let body: Vec<Row> = valued.iter().filter(|row| row.line >= start).map(|&row| row.clone()).collect();
        (!body.is_empty()).then(|| Self { delimiter, header: kind, names: names.clone(), body })
    }
}
