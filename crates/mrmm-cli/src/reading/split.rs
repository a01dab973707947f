//! Cutting a line into cells, with the `csv` crate.
//!
//! The crate gets one line at a time. So every row keeps its line number and its text, a quote in a title or a comment
//! harms nothing, and a quote that is never closed cannot swallow the rest of the file.

use std::io::{Cursor, SeekFrom};

use csv::{ByteRecord, Position, Reader, ReaderBuilder, Terminator};
use gf_poly::internals::pairs;

use crate::failure::Failure;

/// The most bytes in a row of a table. A longer line is no such row.
pub const MAX_ROW: usize = 1 << 20;

/// What stands between cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Delimiter {
    Tab = b'\t',
    Semicolon = b';',
    Bar = b'|',
    Comma = b',',
    /// Any run of white space.
    Space = b' ',
    /// The row is `key=value key=value ...`
    Pairs = b'=',
}

impl Delimiter {
    /// Where two fit a table equally well, the first is meant: a comma may also be in a list, or a decimal comma.
    pub const USUAL: [Self; 5] = [Self::Tab, Self::Semicolon, Self::Bar, Self::Comma, Self::Space];

    pub fn as_char(self) -> char {
        char::from(self as u8)
    }
}

pub struct Splitter {
    pub delimiter: Delimiter,
    reader: Reader<Cursor<Vec<u8>>>,
    record: ByteRecord,
    /// The lines of a row whose quoted cell goes on, and the number of the first.
    unfinished: Option<(usize, String)>,
}

impl Splitter {
    pub fn new(delimiter: Delimiter) -> Self {
        let mut builder = ReaderBuilder::new();
        builder
            .delimiter(delimiter as u8)
            .terminator(Terminator::Any(b'\n'))
            .has_headers(false)
            .flexible(true);
        let reader = builder.from_reader(Cursor::default());
        Self { delimiter, reader, record: ByteRecord::new(), unfinished: None }
    }

    /// Takes a line of a file, and tells whether it completes a row. Then [`cell`](Self::cell) gives its cells.
    pub fn feed(&mut self, number: usize, line: &str) -> Result<bool, Failure> {
        if let Some((first, mut text)) = self.unfinished.take() {
            text.extend([" ", line]);
            if text.len() > MAX_ROW / 64 {
                return Err(unclosed(first));
            }
            self.unfinished = (!line.contains('"') || !self.split(&text)).then_some((first, text));
        } else if line.len() > MAX_ROW {
            return Err(Failure::bad(format!("line {number}: a row of a table may have at most 1 MiB")));
        } else if !self.split(line) {
            self.unfinished = Some((number, line.into()));
        }
        Ok(self.unfinished.is_none())
    }

    pub fn is_within_a_cell(&self) -> bool {
        self.unfinished.is_some()
    }

    /// To be called after the last line.
    pub fn finish(&self) -> Result<(), Failure> {
        self.unfinished.as_ref().map_or(Ok(()), |row| Err(unclosed(row.0)))
    }

    /// Cuts `line`, and tells whether every quote was closed.
    fn split(&mut self, line: &str) -> bool {
        let delimiter = self.delimiter.as_char();
        let line = match line.trim() {
            framed
                if self.delimiter == Delimiter::Bar && framed.starts_with('|') && framed.ends_with('|') =>
            {
                framed.get(1..framed.len() - 1).unwrap_or_default()
            }
            _ => line.trim_start_matches(' '),
        };
        let input = self.reader.get_mut().get_mut();
        input.clear();
        if self.delimiter == Delimiter::Space {
            input.extend(line.split_whitespace().collect::<Vec<&str>>().join(" ").bytes());
        } else if line.contains(" \"") {
            // The crate takes a quote for one only at the very start of a cell.
            input.extend(line.replace(&format!("{delimiter} \""), &format!("{delimiter}\"")).bytes());
        } else {
            input.extend_from_slice(line.as_bytes());
        }
        input.push(b'\n');
        let rewound = self.reader.seek_raw(SeekFrom::Start(0), Position::new());
        rewound.and_then(|()| self.reader.read_byte_record(&mut self.record)).expect("memory can be read");
        !self.record.as_slice().ends_with(b"\n")
    }

    /// The cells of the last row, without the empty ones at its end.
    pub fn width(&self) -> usize {
        (0..self.record.len()).rfind(|&index| !self.cell(index).is_empty()).map_or(0, |last| last + 1)
    }

    /// A cell of the last row, trimmed. One beyond its end is empty.
    pub fn cell(&self, index: usize) -> &str {
        self.record.get(index).and_then(|bytes| str::from_utf8(bytes).ok()).unwrap_or_default().trim()
    }

    pub fn cells(&self) -> Vec<String> {
        (0..self.width()).map(|index| self.cell(index).into()).collect()
    }

    /// The cells of a line that is looked at alone.
    pub fn cells_of(&mut self, line: &str) -> Vec<String> {
        if line.len() > MAX_ROW {
            return Vec::new();
        }
        self.split(line);
        self.cells()
    }
}

/// The keys and the values of a line of two or more `key=value`.
pub fn pairs_of(line: &str) -> Option<(Vec<String>, Vec<String>)> {
    let is_key = |key: &str| {
        key.starts_with(char::is_alphabetic) && key.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    let pairs = if line.len() <= MAX_ROW && line.contains('=') { pairs(line, '=') } else { Vec::new() };
    let is_keyed = pairs.len() > 1 && pairs.iter().all(|pair| is_key(pair.0));
    is_keyed.then(|| pairs.into_iter().map(|(key, value)| (key.into(), value.into())).unzip())
}

fn unclosed(line: usize) -> Failure {
    Failure::bad(format!("line {line}: a quote is not closed"))
}

/// Joins each line that opens a quoted cell to the lines up to the one that closes it, whatever the delimiter is.
fn joined_within_quotes(mut lines: &[&str]) -> Vec<String> {
    let has_odd_quotes = |line: &&str| line.matches('"').count() % 2 == 1;
    let mut rows = Vec::new();
    while let [first, rest @ ..] = lines {
        let opens =
            first.starts_with('"') || [",\"", ";\"", "\t\"", "|\""].iter().any(|start| first.contains(start));
        let closing = rest.iter().position(has_odd_quotes).filter(|_| opens && has_odd_quotes(first));
        let row;
        (row, lines) = lines.split_at(closing.map_or(1, |index| index + 2));
        rows.push(row.join(" "));
    }
    rows
}

/// A splitter for each usual delimiter, to try on lines whose layout is not known.
pub struct Splitters(pub [Splitter; 5]);

impl Splitters {
    pub fn new() -> Self {
        Self(Delimiter::USUAL.map(Splitter::new))
    }

    /// The delimiter that cuts the most rows in the lower half of these lines, as titles are at the top. Spaces count
    /// only if no other cuts half of them.
    pub fn likeliest(&mut self, lines: &[&str]) -> Delimiter {
        let rows = joined_within_quotes(lines);
        let lower = rows.len() - rows.len() / 2;
        let mut best = Fit { delimiter: Delimiter::Space, cut: lower.saturating_sub(1) / 2, run: usize::MAX };
        for splitter in self.0.iter_mut().filter(|splitter| splitter.delimiter != Delimiter::Space) {
            let widths: Vec<usize> = rows.iter().rev().map(|row| splitter.cells_of(row).len()).collect();
            let fit = Fit {
                delimiter: splitter.delimiter,
                cut: widths[..lower].iter().filter(|&&width| width > 1).count(),
                run: widths.iter().take_while(|&&width| width > 1).count(),
            };
            // A title or two must not tip the scales.
            let margin = if best.delimiter == Delimiter::Space { 0 } else { lower / 3 };
            // If this one makes a regular table that reaches higher, the best so far only stands within some cells.
            let regular = widths.iter().take_while(|&&width| width == widths[0]).count();
            let reaches_higher = regular >= lower && regular > best.run && widths[0] > 2;
            if fit.cut > best.cut + margin || reaches_higher {
                best = fit;
            }
        }
        best.delimiter
    }
}

/// How well a delimiter suits some rows.
struct Fit {
    delimiter: Delimiter,
    /// The rows that it cuts in the lower half.
    cut: usize,
    /// The rows that it cuts from the last one up, without a gap.
    run: usize,
}
