//! The polynomials in a file. It is a table if a header, keys or `--column` say which cell is the polynomial, and otherwise
//! a list.

// Each module imports only from those above it.
mod entry;

mod sobol;

mod loose;

mod roles;

use entry::looks_like_a_polynomial;
pub use entry::{Entry, Parsed, Style};
use gf_poly::internals::Role;
use gf_poly::{Field, Line, Notation, Poly, Reader};
use loose::List;
use roles::Roles;
pub use sobol::{read_sobol, sobol_hint};

use super::cell::{are_units, comment, is_digits, is_layout, is_value};
use super::columns::{Column, undecided, with_role};
use super::layout::{Header, Layout};
use super::remarks::Remarks;
use super::rows::{PAIRS, Rows, SPACE};
use crate::failure::Failure;

/// Takes each entry. An error stops the reading.
type Take<'t, 'a> = &'t mut dyn FnMut(Entry<'a>) -> Result<(), Failure>;

/// A text, and how to read its polynomials.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub text: &'a str,
    pub style: Style<'a>,
    pub column: Option<&'a Column>,
}

impl<'a> Table<'a> {
    pub fn read(self, remarks: &mut Remarks, take: Take<'_, 'a>) -> Result<(), Failure> {
        let Some(layout) = self.layout()? else { return self.read_list(self.text, remarks, take) };
        // A list may stand above the table.
        let above = self.text.split_inclusive('\n').take(layout.names.line - 1).map(str::len).sum();
        if self.column.is_none() {
            self.read_list(&self.text[..above], remarks, take)?;
        }
        self.read_rows(layout, remarks, take)
    }

    fn is_data(self, cell: &str) -> bool {
        is_value(cell) || looks_like_a_polynomial(self.style.reader, cell)
    }

    /// The layout, if the text is a table.
    fn layout(self) -> Result<Option<Layout>, Failure> {
        let usual = if self.style.is_sobol { ["a", "a"] } else { ["poly", "polynomial"] }.map(Column::from);
        let wanted = self.column.map_or(Vec::from_iter(&usual), |column| vec![column]);
        let Some(layout) = Layout::detect(self.text, &wanted, &|cell| self.is_data(cell)) else {
            return self.column.map_or(Ok(None), |_| {
                Err(Failure::bad("--column needs a table, but no row holds a polynomial"))
            });
        };
        let (names, first) = (&layout.names, &layout.body[0]);
        let has = |role: Role| layout.header != Header::None && !with_role(&names.cells, role).is_empty();
        // Words between spaces or in a comment are a header only if the rows bear them out.
        let is_sure = layout.delimiter != SPACE && !names.is_comment
            || (has(Role::Degree) || has(Role::Label))
                && layout.body.iter().all(|row| row.cells.len() == names.cells.len());
        let is_named = has(Role::Polynomial) && is_sure || has(Role::Degree) && layout.delimiter == PAIRS;
        if self.column.is_some() || is_named || self.style.is_sobol && sobol::is_header(&names.cells) {
            return Ok(Some(layout));
        }
        // Several literals are all judged, unless other cells show that they mean different things.
        let is_literal = |cell: &&String| {
            matches!(Notation::detect(cell), Notation::Hex | Notation::Binary | Notation::Octal)
        };
        let are_alike = layout.delimiter != PAIRS
            && first.cells.iter().all(|cell| !is_digits(cell) && self.is_data(cell));
        if layout.header == Header::Sure && first.cells.iter().filter(is_literal).count() > 1 && !are_alike {
            return Err(undecided(names.line, &names.cells));
        }
        Ok(None)
    }

    /// The number of the first of the lines of words that end the text, such as `endpackage`.
    fn closing(self) -> usize {
        let is_words = |line: &&str| {
            let could_be_a_row =
                line.contains([',', '\t', '|', '=', '^']) || line.split([' ', ':', ';']).any(is_value);
            let may_be_words = comment(line).is_some() || !could_be_a_row && line.trim().len() > 2;
            is_layout(line) || may_be_words && loose::rows(self.style.reader, line).next().is_none()
        };
        self.text.lines().count() + 1 - self.text.lines().rev().take_while(is_words).count()
    }

    fn read_list(self, text: &'a str, remarks: &mut Remarks, take: Take<'_, 'a>) -> Result<(), Failure> {
        let (list, closing) = (List::new(self.style, text)?, self.closing());
        let (mut lines, mut line, mut above) = ((1..).zip(text.lines()), (0, ""), (0, ""));
        for item in self.style.reader.lines(text) {
            let (Line::Row(gf_poly::Row { line: number, .. }) | Line::Title(number) | Line::Comment(number)) =
                item
            else {
                continue;
            };
            if number > line.0 {
                line = lines.find(|line| line.0 == number).unwrap_or(line);
            }
            match item {
                Line::Row(row) if number < closing && !is_layout(line.1) => {
                    take(list.entry(&row, line.1, if above.0 + 1 == number { above.1 } else { "" }))?;
                }
                Line::Comment(_) => (remarks.comments, above) = (remarks.comments + 1, line),
                _ => remarks.title(number, line.1),
            }
        }
        Ok(())
    }

    fn read_rows(self, mut layout: Layout, remarks: &mut Remarks, take: Take<'_, 'a>) -> Result<(), Failure> {
        let (mut roles, closing) = (Roles::new(self.style, self.column, &layout, remarks)?, self.closing());
        let (mut rows, list) =
            (Rows::new(self.text.as_bytes(), layout.delimiter), List::new(self.style, "")?);
        rows.keys.clone_from(&layout.names.cells);
        let has_header = layout.header != Header::None && layout.delimiter != PAIRS;
        while rows.next()? {
            let (line, text, cells) = (rows.line, rows.text(), rows.cells());
            let is_top = line < layout.names.line + usize::from(has_header)
                || line < layout.body[0].line && are_units(&cells);
            let is_name = |cell: &String| cell.eq_ignore_ascii_case(&layout.names.cells[roles.data]);
            if line < layout.names.line && self.column.is_none() {
                continue;
            } else if rows.is_comment {
                remarks.comments += 1;
                continue;
            } else if is_top || line >= closing {
                remarks.title(line, &text);
                continue;
            } else if has_header && cells.iter().any(is_name) && !cells.iter().any(|cell| is_value(cell)) {
                remarks.title(line, &text);
                layout.names.cells = cells;
                roles = Roles::new(self.style, self.column, &layout, remarks)?;
                continue;
            }
            // A list of exponents that is not quoted spills into further cells, and a lone polynomial has too few.
            let (data, width) = (rows.cell(roles.data), layout.names.cells.len());
            let is_long = has_header && cells.len() > width && !self.style.is_sobol;
            let is_cut = is_long && (is_digits(data) || self.style.reader.read(data).is_err());
            let is_lone = !text.contains(layout.delimiter) && (roles.data > 0 || cells.is_empty());
            let listed =
                Vec::from_iter(loose::rows(self.style.reader, if is_cut || is_lone { &text } else { "" }));
            let is_whole = |row: &gf_poly::Row<'_>| is_cut || row.poly.is_ok() && !is_digits(row.text);
            if self.column.is_none() && !listed.is_empty() && listed.iter().all(is_whole) {
                for row in &listed {
                    take(Entry { line, ..list.entry(row, &text, "") })?;
                }
            } else if is_cut || is_long && cells[width..].iter().any(|cell| is_value(cell)) {
                let reason = format!("the row has {} cells, but the header has {width}", cells.len());
                take(Entry::new(line, &text, None, Err(reason)))?;
            } else {
                take(roles.entry(line, &cells))?;
            }
        }
        Ok(())
    }
}

/// Each entry's line and polynomial.
///
/// # Errors
/// The message of what stops the reading.
pub fn polynomials_of(
    text: &str,
    column: Option<&str>,
    is_sobol: bool,
) -> Result<Vec<(usize, Option<Poly>)>, String> {
    let (column, mut found) = (column.map(Column::from), Vec::new());
    let style = Style { reader: Reader::new(&Field::BINARY), is_sobol, has_field: false };
    let read = Table { text, style, column: column.as_ref() }.read(&mut Remarks::default(), &mut |entry| {
        found.push((entry.line, entry.reading.ok().map(|reading| reading.poly)));
        Ok(())
    });
    read.map(|()| found).map_err(|failure| failure.to_string())
}
