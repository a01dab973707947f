//! The polynomials in a file.
//!
//! `gf-poly` sets each line's comments apart. The rest of the line is read by columns if a header, its own keys or
//! `--column` say which cell is the polynomial. Otherwise `gf-poly` reads it as a line of a list.

// Each module imports only from those above it.
mod entry;

mod doubts;

mod loose;
mod sobol;

mod roles;

use doubts::Doubts;
use entry::SAMPLE;
pub use entry::{Entry, Parsed, Style, Table};
use gf_poly::internals::{CutLine, List, Place, Role};
use gf_poly::{Field, Line, Poly, Reader, Row};
use roles::{Heading, Roles};
pub use sobol::{read_sobol, sobol_hint};

use super::cell::{are_units, comment, is_digits, is_layout, is_numbered_header, is_value};
use super::columns::{Column, with_role};
use super::remarks::Remarks;
use super::split::{Delimiter, Splitter, Splitters, pairs_of};
use crate::failure::Failure;

/// How the lines are being read.
enum Layout {
    /// As a list, or as rows of `key=value`.
    List,
    /// By the columns of the last header, or of the first row.
    Columns(Box<Splitter>, Roles),
}

/// The entries of a [`Table`], one line at a time.
pub struct Entries<'a> {
    table: Table<'a>,
    lines: Box<dyn Iterator<Item = CutLine<'a>> + 'a>,
    layout: Layout,
    /// Each header starts the table again at its top.
    place: Place,
    /// The number of the first of the lines of words that close the file.
    closing: usize,
    list: List<'a>,
    trials: Splitters,
    doubts: Doubts<'a>,
    remarks: Remarks,
}

impl<'a> Table<'a> {
    /// Tells the layout from the first lines, so that a table that cannot be read is refused before any answer.
    pub fn entries(self) -> Result<Entries<'a>, Failure> {
        let mut trial = self.unchecked_entries();
        let mut sample = Vec::new();
        while sample.len() < SAMPLE
            && let Some(entries) = trial.next_line()?
        {
            sample.extend(entries);
        }
        if self.style.reader.notation.is_none() && !self.style.is_sobol && trial.is_list() {
            loose::check_layout(&sample)?;
        }
        Ok(self.unchecked_entries())
    }

    fn unchecked_entries(self) -> Entries<'a> {
        Entries {
            table: self,
            lines: Box::new(CutLine::all(self.text)),
            layout: Layout::List,
            place: Place::Top,
            closing: loose::closing_lines(self.style.reader, self.text),
            list: List::new(self.style.reader, self.text),
            trials: Splitters::new(),
            doubts: Doubts::new(self.style.reader.field),
            remarks: Remarks::default(),
        }
    }
}

impl<'a> Entries<'a> {
    /// The entries of the next line, of which there may be none; or `None` at the end.
    pub fn next_line(&mut self) -> Result<Option<Vec<Entry<'a>>>, Failure> {
        let entries = match (self.lines.next(), &self.layout) {
            (None, Layout::List) => return Ok(None),
            (None, Layout::Columns(splitter, _)) => return splitter.finish().map(|()| None),
            (Some(line), _) => {
                let entries = self.read(&line)?;
                self.doubts.see(&line, &entries, &mut self.remarks);
                entries
            }
        };
        if !entries.is_empty() {
            self.place = Place::Body;
        }
        Ok(Some(entries))
    }

    /// What was skipped or doubted in the lines so far.
    pub fn remarks(mut self) -> Remarks {
        self.doubts.finish(&mut self.remarks);
        self.remarks
    }

    fn is_list(&self) -> bool {
        matches!(self.layout, Layout::List)
    }

    fn read(&mut self, line: &CutLine<'a>) -> Result<Vec<Entry<'a>>, Failure> {
        let CutLine { number, text, .. } = *line;
        if matches!(&self.layout, Layout::Columns(splitter, _) if splitter.is_within_a_cell()) {
            return self.read_row(line);
        }
        if text.trim().is_empty() || is_layout(text) && !self.is_list() {
            return Ok(Vec::new());
        }
        let is_header = self.take_header(line)?;
        if line.is_comment() {
            self.remarks.comments += 1;
        } else if is_header || number >= self.closing || is_layout(text) {
            self.remarks.title(number, text);
        } else if let Some(entry) = self.read_pairs(line)? {
            return Ok(vec![entry]);
        } else if !self.is_list() || self.take_first_row(number, text)? {
            return self.read_row(line);
        } else {
            return self.read_listed(line);
        }
        Ok(Vec::new())
    }

    fn read_listed(&mut self, line: &CutLine<'a>) -> Result<Vec<Entry<'a>>, Failure> {
        let style = self.table.style;
        let rows = listed_rows(&mut self.list, line, self.place);
        if rows.is_empty() || self.table.column.is_some() {
            self.remarks.title(line.number, line.text);
            Ok(Vec::new())
        } else if style.is_sobol {
            Ok(vec![sobol::read_line(style, line.number, line.text, &mut self.remarks)])
        } else {
            loose::check_columns(self.table, line, &rows, self.place, &mut self.trials)?;
            Ok(loose::entries(style, line, rows, &mut self.remarks))
        }
    }

    fn start_columns(&mut self, heading: Heading) -> Result<bool, Failure> {
        let splitter = Box::new(Splitter::new(heading.delimiter));
        self.layout = Layout::Columns(splitter, Roles::new(self.table, heading, &mut self.remarks)?);
        Ok(true)
    }

    /// If this line names the polynomial's column, its columns are in force from here on.
    fn take_header(&mut self, line: &CutLine<'a>) -> Result<bool, Failure> {
        let CutLine { number, text, .. } = *line;
        let Table { column, style: Style { is_sobol, .. }, .. } = self.table;
        let wanted = column.and_then(Column::name).unwrap_or(if is_sobol { "a" } else { "poly" });
        if !text.to_lowercase().contains(&wanted.to_lowercase()) || text.contains('=') {
            return Ok(false);
        }
        let commented = comment(text).filter(|rest| !rest.starts_with([',', ';', '\t', '|']));
        for splitter in &mut self.trials.0 {
            let (names, delimiter) = (splitter.cells_of(commented.unwrap_or(text)), splitter.delimiter);
            let has = |role: Role| !with_role(&names, role).is_empty();
            let has_data = match column {
                Some(column) if column.name().is_some() => column.is_named_in(&names),
                _ => has(Role::Polynomial) || is_sobol && sobol::is_header(&names),
            };
            let is_spaced = delimiter == Delimiter::Space;
            let is_wide = names.len() >= 2 || is_spaced && column.is_some();
            if !has_data || !is_wide || names.iter().any(|name| is_value(name)) {
                continue;
            }
            // Words between spaces or in a comment are a header only at the top, and if the rows bear them out.
            if (is_spaced || commented.is_some()) && !is_sobol {
                let is_likely = column.is_some() || has(Role::Degree) || has(Role::Label);
                let fits = |row: &&str| splitter.cells_of(row).len() == names.len();
                let is_at_the_top = self.place == Place::Top && number <= SAMPLE;
                if !(is_at_the_top && is_likely && self.table.sample(number + 1).iter().all(fits)) {
                    continue;
                }
            }
            // A row that spills over its columns is read as a line of a list, so the list needs the header too.
            self.list.read(line, &mut self.place);
            self.place = Place::Top;
            return self.start_columns(Heading { line: number, delimiter, cells: names, has_names: true });
        }
        Ok(false)
    }

    /// With `--column` and no header that names it, the columns start at the first line that has a value.
    fn take_first_row(&mut self, number: usize, line: &str) -> Result<bool, Failure> {
        if self.table.column.is_none() || !line.contains(|c: char| c.is_ascii_digit()) {
            return Ok(false);
        }
        let delimiter = self.trials.likeliest(&self.table.sample(number));
        let mut splitter = Splitter::new(delimiter);
        let reader = self.table.style.reader;
        let is_data = |cell: &String| is_value(cell) || entry::looks_like_a_polynomial(reader, cell);
        let cells = splitter.cells_of(line);
        if !cells.iter().any(is_data) && number < SAMPLE || is_numbered_header(&cells) && number == 1 {
            return Ok(false);
        }
        let header =
            self.table.header_above(number, &mut splitter, |names| names.len() >= cells.len().max(2));
        let has_names = header.is_some();
        self.start_columns(Heading { line: number, delimiter, cells: header.unwrap_or(cells), has_names })
    }

    fn read_pairs(&mut self, line: &CutLine<'a>) -> Result<Option<Entry<'a>>, Failure> {
        let CutLine { number, text, .. } = *line;
        // What seems to start a comment may stand within quotes.
        let code = Some(line.parts.concat()).filter(|code| code.matches('"').count() % 2 == 0);
        let Some((keys, values)) = pairs_of(code.as_deref().unwrap_or(text)).filter(|_| self.is_list())
        else {
            return Ok(None);
        };
        let has = |role: Role| !with_role(&keys, role).is_empty();
        let is_keyed = self.table.column.is_some() || has(Role::Polynomial) || has(Role::Degree);
        if !is_keyed && listed_rows(&mut self.list, line, self.place).len() < 2 {
            return Ok(None);
        }
        let keys = Heading { line: number, delimiter: Delimiter::Pairs, cells: keys, has_names: true };
        match Roles::of_pairs(self.table, keys, &values, &mut self.remarks) {
            Ok(roles) => Ok(Some(roles.entry(self.table.style, number, &values, &mut self.remarks))),
            Err(failure) if self.place == Place::Body => {
                Ok(Some(Entry::unreadable(number, text, failure.message())))
            }
            Err(failure) => Err(failure),
        }
    }

    fn read_row(&mut self, line: &CutLine<'a>) -> Result<Vec<Entry<'a>>, Failure> {
        let (style, CutLine { number, text, .. }) = (self.table.style, line);
        let Layout::Columns(splitter, roles) = &mut self.layout else { unreachable!("columns are in force") };
        let is_continued = splitter.is_within_a_cell();
        if !splitter.feed(*number, text)? {
            return Ok(Vec::new());
        }
        let (cells, width) = (splitter.cells(), roles.heading.cells.len());
        if self.place == Place::Top && are_units(&cells) {
            self.remarks.title(*number, text);
            return Ok(Vec::new());
        }
        // A list of exponents that is not quoted spills into further cells, and a lone polynomial has too few.
        let data = cells.get(roles.data).map_or("", String::as_str);
        let is_overlong = roles.heading.has_names && cells.len() > width && !style.is_sobol;
        let is_cut = is_overlong && (is_digits(data) || style.reader.read(data).is_err());
        let is_lone = cells.len() == 1 && !text.contains(splitter.delimiter.as_char()) && roles.data > 0;
        if (is_cut || is_lone) && !is_continued && self.table.column.is_none() {
            let rows = listed_rows(&mut self.list, line, self.place);
            let is_whole = |row: &Row<'_>| row.poly.is_ok() && !is_digits(row.text);
            if !rows.is_empty() && (is_cut || rows.iter().all(is_whole)) {
                return Ok(loose::entries(style, line, rows, &mut self.remarks));
            }
        }
        if is_cut || is_overlong && cells[width..].iter().any(|cell| is_value(cell)) {
            let reason = format!("the row has {} cells, but the header has {width}", cells.len());
            return Ok(vec![Entry::unreadable(*number, text, &reason)]);
        }
        Ok(vec![roles.entry(style, *number, &cells, &mut self.remarks)])
    }
}

/// What a line holds if it is read without columns.
fn listed_rows<'a>(list: &mut List<'_>, line: &CutLine<'a>, mut place: Place) -> Vec<Row<'a>> {
    let row = |item: Line<'a>| if let Line::Row(row) = item { Some(row) } else { None };
    list.read(line, &mut place).into_iter().filter_map(row).collect()
}

/// Each entry's line and polynomial, or the message of an error that stops the reading.
#[allow(clippy::missing_errors_doc)]
pub fn polynomials_of(
    text: &str,
    column: Option<&str>,
    is_sobol: bool,
) -> Result<Vec<(usize, Option<Poly>)>, String> {
    let column: Option<Column> = column.and_then(|name| name.parse().ok());
    let style = Style { reader: Reader::new(&Field::BINARY), is_sobol };
    let mut found = Vec::new();
    let outcome = Table { text, style, column: column.as_ref() }.entries().and_then(|mut entries| {
        while let Some(line) = entries.next_line()? {
            found.extend(
                line.into_iter().map(|entry| (entry.line, entry.reading.ok().map(|reading| reading.poly))),
            );
        }
        Ok(())
    });
    outcome.map(|()| found).map_err(|failure| failure.message().into())
}
