//! The rows of a table, from one `csv::Reader`.

use std::borrow::Cow;
use std::io::{Read, Take};

use csv::{ErrorKind, Reader, ReaderBuilder, StringRecord};
use gf_poly::internals::pairs;

use super::cell::{comment, is_layout};
use crate::failure::Failure;
use crate::text::STOPPED;

/// The most bytes in a row.
const MAX_ROW: u64 = 1 << 20;

/// Stands for any run of white space.
pub const SPACE: char = ' ';

/// Stands for rows of `key=value key=value ...`
pub const PAIRS: char = '=';

pub struct Rows<R> {
    reader: Reader<Take<R>>,
    delimiter: char,
    /// The keys of rows of pairs, in the order of their cells. A new key is added, up to a few hundred.
    pub keys: Vec<String>,
    record: StringRecord,
    cells: StringRecord,
    /// The number of the row's first line.
    pub line: usize,
    pub is_comment: bool,
    /// Whether the row has a quote that is never closed.
    pub is_open: bool,
}

impl<R: Read> Rows<R> {
    /// Every line of the text must end with a line feed.
    pub fn new(text: R, delimiter: char) -> Self {
        // For spaces and pairs, the record is the whole line.
        let is_csv = ![SPACE, PAIRS].contains(&delimiter);
        let mut builder = ReaderBuilder::new();
        builder
            .delimiter(if is_csv { delimiter as u8 } else { 0 })
            .quoting(is_csv)
            .has_headers(false)
            .flexible(true);
        let (keys, record, cells) = Default::default();
        Self {
            reader: builder.from_reader(text.take(0)),
            delimiter,
            keys,
            record,
            cells,
            line: 0,
            is_comment: false,
            is_open: false,
        }
    }

    /// Goes to the next row that is more than a rule or empty cells, if there is one.
    pub fn next(&mut self) -> Result<bool, Failure> {
        loop {
            let before = self.reader.position().line();
            self.reader.get_mut().set_limit(MAX_ROW);
            match self.reader.read_record(&mut self.record) {
                Err(error) if matches!(error.kind(), ErrorKind::Io(error) if error.kind() == STOPPED) => {
                    return Ok(false);
                }
                _ if self.reader.get_ref().limit() == 0 => {
                    return Err(Failure::bad(format!(
                        "line {before}: a quote is not closed, or a row has more than 1 MiB"
                    )));
                }
                Ok(true) => {}
                other => return other.map_err(Failure::bad),
            }
            let (text, after) = (self.record.as_slice(), self.reader.position().line());
            let breaks =
                if after == before + 1 && !text.ends_with('\n') { 0 } else { text.matches('\n').count() };
            self.line = (after as usize - 1).saturating_sub(breaks);
            // An open quote takes the last line feed too.
            if breaks > 0 && text.ends_with('\n') && after == before + breaks as u64 {
                (self.line, self.is_open) = (self.line + 1, self.split());
                return Err(Failure::bad(format!("line {}: a quote is not closed", self.line)));
            }
            self.is_comment = false;
            let is_plain = self.record.len() > 1 && text.starts_with(|c: char| c.is_ascii_digit());
            if is_plain && self.delimiter != '|' && !text.contains('"') {
                std::mem::swap(&mut self.cells, &mut self.record);
                self.record.clear();
                return Ok(true);
            } else if self.split() {
                return Ok(true);
            }
        }
    }

    /// The row, without the quotes of CSV.
    pub fn text(&self) -> Cow<'_, str> {
        joined(if self.record.is_empty() { &self.cells } else { &self.record }, self.delimiter)
    }

    /// Makes the cells of a row that needs more than the `csv` crate does, unless it only lays the table out.
    fn split(&mut self) -> bool {
        let (delimiter, text) = (self.delimiter, joined(&self.record, self.delimiter));
        if is_layout(&text) {
            return false;
        }
        // A column of serial numbers may be named `#`.
        let commented = comment(&text)
            .filter(|rest| delimiter == SPACE || !rest.starts_with(delimiter) || is_layout(rest));
        self.is_comment = commented.is_some();
        self.cells.clear();
        let line = commented.unwrap_or(&text).trim();
        let is_framed = delimiter == '|' && line.starts_with('|') && line.ends_with('|');
        let mut pieces: Box<dyn Iterator<Item = &str>> = match delimiter {
            PAIRS => {
                self.cells.extend(values_by_key(if self.is_comment { "" } else { line }, &mut self.keys));
                return true;
            }
            SPACE => Box::new(line.split_whitespace()),
            _ if self.is_comment => Box::new(line.split(delimiter)),
            _ => Box::new(self.record.iter().skip(is_framed.into())),
        };
        while let Some(mut cell) = pieces.next().map(Cow::from) {
            // The crate takes a quote for one only at the very start of a cell.
            if cell.starts_with(if delimiter == SPACE { "\"" } else { " \"" }) {
                while (cell.trim().len() < 2 || !cell.trim_end().ends_with('"'))
                    && let Some(piece) = pieces.next()
                {
                    cell.to_mut().extend([delimiter].into_iter().chain(piece.chars()));
                }
                cell = cell.trim().trim_matches('"').to_string().into();
            }
            self.cells.push_field(cell.trim().trim_matches('`'));
        }
        true
    }

    /// A cell, trimmed. One beyond the end of the row is empty.
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).unwrap_or_default().trim()
    }

    /// The cells, without the empty ones at the end.
    pub fn width(&self) -> usize {
        (0..self.cells.len()).rfind(|&index| !self.cell(index).is_empty()).map_or(0, |last| last + 1)
    }

    pub fn cells(&self) -> Vec<String> {
        (0..self.width()).map(|index| self.cell(index).into()).collect()
    }
}

fn joined(record: &StringRecord, delimiter: char) -> Cow<'_, str> {
    if record.len() == 1 {
        record[0].into()
    } else {
        Vec::from_iter(record).join(&delimiter.to_string()).into()
    }
}

/// The value of each key, if the line has two or more `key=value`.
fn values_by_key<'a>(line: &'a str, keys: &mut Vec<String>) -> Vec<&'a str> {
    let is_outside_quotes = |&at: &usize| line[..at].matches('"').count().is_multiple_of(2);
    let mut marks = line.match_indices(['#', '%', '/']).map(|found| found.0).take(64);
    let end = marks.find(|at| line[..*at].ends_with(' ') && is_outside_quotes(at));
    let pairs = pairs(&line[..end.unwrap_or(line.len())], '=');
    let is_key = |key: &str| {
        key.starts_with(char::is_alphabetic) && key.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    if !(2..256).contains(&pairs.len()) || !pairs.iter().all(|pair| is_key(pair.0)) {
        return Vec::new();
    }
    for (key, _) in &pairs {
        if keys.len() < 256 && !keys.iter().any(|known| known.eq_ignore_ascii_case(key)) {
            keys.push((*key).into());
        }
    }
    keys.iter()
        .map(|key| pairs.iter().find(|pair| pair.0.eq_ignore_ascii_case(key)).map_or("", |pair| pair.1))
        .collect()
}
