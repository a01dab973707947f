//! The polynomials in a file.
//!
//! `gf-poly`'s reader of loose lists sees every line, and finds the comments. A line is read by columns instead where
//! a header, its own keys or `--column` say which cell is the polynomial.

// Each module imports only from those above it.
mod entry;

mod doubts;

mod loose;
mod sobol;

mod roles;

use std::iter::Peekable;

use doubts::Doubts;
pub use entry::{Entry, Parsed, Style};
use gf_poly::{Field, Line, Poly, Reader, Row};
use roles::{POLYNOMIAL, Roles};
pub use sobol::{read_sobol, sobol_hint};

use super::cell::{are_units, comment, is_digits, is_layout, is_numbered_header, is_value};
use super::columns::{Column, named};
use super::remarks::Remarks;
use super::split::{Delimiter, Splitter, Splitters};
use crate::failure::Failure;

/// The most lines from which a layout is told.
const SAMPLE: usize = 400;

/// A text, and how to read its polynomials.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub text: &'a str,
    pub style: Style<'a>,
    pub column: Option<&'a Column>,
}

/// The entries of a [`Table`], one line at a time.
pub struct Entries<'a> {
    table: Table<'a>,
    lines: Box<dyn Iterator<Item = (usize, &'a str)> + 'a>,
    loose: Peekable<Box<dyn Iterator<Item = Line<'a>> + 'a>>,
    trials: Splitters,
    pairs: Splitter,
    /// The columns that are in force, and whether a row has come since their header.
    columns: Option<(Splitter, Roles)>,
    has_rows: bool,
    /// The number of the first of the lines of words that close the file.
    closing: usize,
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
        if self.style.reader.notation.is_none() && !self.style.is_sobol && trial.columns.is_none() {
            loose::check_layout(&sample)?;
        }
        Ok(self.unchecked_entries())
    }

    fn unchecked_entries(self) -> Entries<'a> {
        let loose: Box<dyn Iterator<Item = Line<'a>>> = Box::new(self.style.reader.lines(self.text));
        Entries {
            table: self,
            lines: Box::new((1..).zip(self.text.lines())),
            loose: loose.peekable(),
            trials: Splitters::new(),
            pairs: Splitter::new(Delimiter::Pairs),
            columns: None,
            has_rows: false,
            closing: loose::closing_lines(self.style.reader, self.text),
            doubts: Doubts::new(self.style.reader.field),
            remarks: Remarks::default(),
        }
    }

    /// Lines from this number on that may be rows.
    fn sample(&self, first: usize) -> Vec<&'a str> {
        let lines =
            self.text.lines().skip(first - 1).filter(|line| !is_layout(line) && comment(line).is_none());
        lines.take(SAMPLE).collect()
    }
}

impl<'a> Entries<'a> {
    /// The entries of the next line, of which there may be none; or `None` at the end.
    pub fn next_line(&mut self) -> Result<Option<Vec<Entry<'a>>>, Failure> {
        let Some((number, line)) = self.lines.next() else {
            return self.columns.as_ref().map_or(Ok(()), |columns| columns.0.finish()).map(|()| None);
        };
        let mut rows: Vec<Row<'a>> = Vec::new();
        let mut is_comment = false;
        while let Some(item) = self.loose.next_if(|item| loose::number_of(item) <= number) {
            match item {
                Line::Row(row) => rows.push(row),
                other => is_comment = matches!(other, Line::Comment(_)),
            }
        }
        let entries = self.read(number, line, rows, is_comment)?;
        self.has_rows |= !entries.is_empty();
        self.doubts.see(number, line, &entries, &mut self.remarks);
        Ok(Some(entries))
    }

    /// What was skipped or doubted in the lines so far.
    pub fn remarks(mut self) -> Remarks {
        self.doubts.finish(&mut self.remarks);
        self.remarks
    }

    fn read(
        &mut self,
        number: usize,
        line: &'a str,
        rows: Vec<Row<'a>>,
        is_comment: bool,
    ) -> Result<Vec<Entry<'a>>, Failure> {
        let style = self.table.style;
        if self.columns.as_ref().is_some_and(|columns| columns.0.is_within_a_cell()) {
            return self.read_row(number, line, Vec::new());
        }
        if line.trim().is_empty() || is_layout(line) && self.columns.is_some() {
            return Ok(Vec::new());
        }
        let is_header = self.take_header(number, line)?;
        if is_comment {
            self.remarks.comments += 1;
        } else if is_header || number >= self.closing || is_layout(line) {
            self.remarks.title(number, line);
        } else if let Some(entry) = self.read_pairs(number, line, &rows)? {
            return Ok(vec![entry]);
        } else if self.columns.is_some() || self.take_first_row(number, line)? {
            return self.read_row(number, line, rows);
        } else if rows.is_empty() || self.table.column.is_some() {
            self.remarks.title(number, line);
        } else if style.is_sobol {
            return Ok(vec![sobol::read_line(style, number, line, &mut self.remarks)]);
        } else {
            loose::check_columns(self.table.text, number, line, &rows, self.has_rows, &mut self.trials)?;
            return Ok(loose::entries(style, line, rows, &mut self.remarks));
        }
        Ok(Vec::new())
    }

    /// If this line names the polynomial's column, its columns are in force from here on.
    fn take_header(&mut self, number: usize, line: &str) -> Result<bool, Failure> {
        let column = self.table.column;
        let is_sobol = self.table.style.is_sobol;
        let wanted = column.and_then(Column::name).unwrap_or(if is_sobol { "a" } else { "poly" });
        if !line.to_lowercase().contains(&wanted.to_lowercase()) || line.contains('=') {
            return Ok(false);
        }
        let commented = comment(line).filter(|rest| !rest.starts_with([',', ';', '\t', '|']));
        for splitter in &mut self.trials.0 {
            let names = splitter.cells_of(commented.unwrap_or(line));
            let has_data = match column {
                Some(column) if column.name().is_some() => column.is_named_in(&names),
                _ => !named(&names, POLYNOMIAL).is_empty() || is_sobol && sobol::is_header(&names),
            };
            let is_spaced = splitter.delimiter == Delimiter::Space;
            if !has_data
                || names.len() < 2 && !(is_spaced && column.is_some())
                || names.iter().any(|name| is_value(name))
            {
                continue;
            }
            // Words between spaces or in a comment are a header only at the top, and if the rows bear them out.
            if (is_spaced || commented.is_some()) && !is_sobol {
                let is_likely = column.is_some() || Roles::has_several(&names);
                let fits = |row: &&str| splitter.cells_of(row).len() == names.len();
                if self.has_rows
                    || !is_likely
                    || number > SAMPLE
                    || !self.table.sample(number + 1).iter().all(fits)
                {
                    continue;
                }
            }
            let roles = Roles::new(
                self.table.text,
                self.table.style,
                self.table.column,
                number,
                names,
                true,
                splitter.delimiter,
                &mut self.remarks,
            )?;
            self.columns = Some((Splitter::new(splitter.delimiter), roles));
            self.has_rows = false;
            return Ok(true);
        }
        Ok(false)
    }

    /// With `--column` and no header that names it, the columns start at the first line that has a value.
    fn take_first_row(&mut self, number: usize, line: &str) -> Result<bool, Failure> {
        if self.table.column.is_none() || !line.contains(|c: char| c.is_ascii_digit()) {
            return Ok(false);
        }
        let sample = self.table.sample(number);
        let mut splitter = Splitter::new(self.trials.likeliest(&sample));
        let reader = self.table.style.reader;
        let is_data = |cell: &String| is_value(cell) || entry::looks_like_a_polynomial(reader, cell);
        let cells = splitter.cells_of(line);
        if !cells.iter().any(is_data) && number < SAMPLE || is_numbered_header(&cells) && number == 1 {
            return Ok(false);
        }
        let above = self
            .table
            .text
            .lines()
            .take(number - 1)
            .map(|line| splitter.cells_of(comment(line).unwrap_or(line)));
        let header = above.filter(|names| names.len() >= cells.len().max(2) && !are_units(names)).last();
        let has_header = header.is_some();
        let names = header.unwrap_or(cells);
        let roles = Roles::new(
            self.table.text,
            self.table.style,
            self.table.column,
            number,
            names,
            has_header,
            splitter.delimiter,
            &mut self.remarks,
        )?;
        self.columns = Some((splitter, roles));
        Ok(true)
    }

    fn read_pairs(
        &mut self,
        number: usize,
        line: &str,
        rows: &[Row<'_>],
    ) -> Result<Option<Entry<'a>>, Failure> {
        let Some((keys, values)) = self.pairs.pairs_of(line).filter(|_| self.columns.is_none()) else {
            return Ok(None);
        };
        let has_data = self.table.column.is_some() || !named(&keys, POLYNOMIAL).is_empty();
        if !has_data && rows.len() < 2 && !Roles::has_degree(&keys) {
            return Ok(None);
        }
        let entry = match Roles::of_pairs(
            self.table.style,
            self.table.column,
            number,
            keys,
            &values,
            &mut self.remarks,
        ) {
            Ok(roles) => roles.entry(self.table.style, number, &values, &mut self.remarks),
            Err(failure) if self.has_rows => Entry::unreadable(number, line, failure.message()),
            Err(failure) => return Err(failure),
        };
        Ok(Some(entry))
    }

    /// `rows` are what the line holds if it is read without columns.
    fn read_row(
        &mut self,
        number: usize,
        line: &'a str,
        rows: Vec<Row<'a>>,
    ) -> Result<Vec<Entry<'a>>, Failure> {
        let style = self.table.style;
        let (splitter, roles) = self.columns.as_mut().expect("columns are in force");
        if !splitter.feed(number, line)? {
            return Ok(Vec::new());
        }
        let cells = splitter.cells();
        if !self.has_rows && are_units(&cells) {
            self.remarks.title(number, line);
            return Ok(Vec::new());
        }
        // A list of exponents that is not quoted spills into further cells, and a lone polynomial has too few.
        let data = cells.get(roles.data).map_or("", String::as_str);
        let is_overlong = roles.has_header && cells.len() > roles.width && !style.is_sobol;
        let is_cut = is_overlong && (is_digits(data) || style.reader.read(data).is_err());
        let is_whole = |row: &Row<'_>| row.poly.is_ok() && !is_digits(row.text);
        let is_lone = cells.len() == 1
            && !line.contains(splitter.delimiter.as_char())
            && roles.data > 0
            && rows.iter().all(is_whole);
        if (is_cut || is_lone) && !rows.is_empty() && self.table.column.is_none() {
            return Ok(loose::entries(style, line, rows, &mut self.remarks));
        }
        if is_cut || is_overlong && cells[roles.width..].iter().any(|cell| is_value(cell)) {
            let reason = format!("the row has {} cells, but the header has {}", cells.len(), roles.width);
            return Ok(vec![Entry::unreadable(number, line, &reason)]);
        }
        Ok(vec![roles.entry(style, number, &cells, &mut self.remarks)])
    }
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
