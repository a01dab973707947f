//! Which cell of a row is the polynomial, which its label, and which its degree.

use gf_poly::internals::{Role, has_decimals, is_literal, other_degree, refuse_missing};
use gf_poly::{Error, Line, Notation, Reader};

use super::doubts::warn_of_unused;
use super::entry::{Entry, Parsed, SAMPLE, Style, Table, looks_like_a_polynomial};
use super::sobol;
use crate::failure::{Failure, excerpt, explained};
use crate::reading::cell::is_digits;
use crate::reading::columns::{listed, named, undecided, with_role};
use crate::reading::remarks::Remarks;
use crate::reading::split::{Delimiter, Splitter};

const OTHER_DEGREE: &str = "a number before the polynomial is not its degree, and was not used; see --degree";

/// The line that the columns are taken from.
pub struct Heading {
    pub line: usize,
    pub delimiter: Delimiter,
    pub cells: Vec<String>,
    /// Whether the cells are names. If not, they are the first row.
    pub has_names: bool,
}

impl Heading {
    /// The columns that the names give this role.
    fn with_role(&self, role: Role) -> Vec<usize> {
        if self.has_names { with_role(&self.cells, role) } else { Vec::new() }
    }
}

/// What a number in the column just before the polynomial is.
#[derive(Clone, Copy)]
enum Before {
    /// There is no such column, or it has another role.
    Unrelated,
    /// The degree. Any other number is an error.
    Degree(usize),
    /// Perhaps the degree. The user chose the polynomial's column, so any other number gets only a warning.
    PerhapsDegree(usize),
}

/// Indices of columns.
pub struct Roles {
    pub data: usize,
    pub heading: Heading,
    label: Option<usize>,
    degrees: Vec<usize>,
    fields: Vec<usize>,
    before: Before,
    has_decimals: bool,
}

impl Roles {
    /// The roles of the columns of a table.
    pub fn new(table: Table<'_>, heading: Heading, remarks: &mut Remarks) -> Result<Self, Failure> {
        let is_joe_kuo = table.style.is_sobol && heading.has_names && sobol::is_header(&heading.cells);
        let candidates =
            if is_joe_kuo { named(&heading.cells, "a") } else { heading.with_role(Role::Polynomial) };
        let mut roles = Self::around(table, heading, &candidates, remarks)?;
        let heading = &roles.heading;
        if is_joe_kuo {
            roles.degrees = named(&heading.cells, "s");
        }
        let is_free = |index: &usize| {
            let others = [&roles.fields[..], roles.label.as_slice(), &heading.with_role(Role::Serial)];
            roles.degrees.is_empty() && !others.concat().contains(index)
        };
        roles.before = match (roles.data.checked_sub(1).filter(is_free), table.column) {
            (None, _) => Before::Unrelated,
            (Some(index), None) => Before::Degree(index),
            (Some(index), Some(_)) => Before::PerhapsDegree(index),
        };
        let mut splitter = Splitter::new(heading.delimiter);
        let sample = table.text.lines().skip(heading.line.min(SAMPLE) - 1).take(SAMPLE);
        roles.has_decimals =
            has_decimals(sample.filter_map(|line| splitter.cells_of(line).into_iter().nth(roles.data)));
        Ok(roles)
    }

    /// The roles in a row of `key=value`. With no key named for it, the data is the one value that could be.
    pub fn of_pairs(
        table: Table<'_>,
        keys: Heading,
        values: &[String],
        remarks: &mut Remarks,
    ) -> Result<Self, Failure> {
        let mut candidates = keys.with_role(Role::Polynomial);
        if candidates.is_empty() {
            let could_be = |&index: &usize| {
                !is_digits(&values[index]) && looks_like_a_polynomial(table.style.reader, &values[index])
            };
            candidates = (0..keys.cells.len()).filter(could_be).collect();
            let parameters = keys.with_role(Role::Parameter);
            if candidates.iter().all(|index| parameters.contains(index)) && table.column.is_none() {
                let (line, keys) = (keys.line, listed(&keys.cells));
                return Err(Failure::bad(format!(
                    "line {line}: no key is named poly, among {keys}; give --column"
                )));
            }
        }
        Self::around(table, keys, &candidates, remarks)
    }

    /// The data is in the column that the user chose, or else in the only candidate.
    fn around(
        table: Table<'_>,
        heading: Heading,
        candidates: &[usize],
        remarks: &mut Remarks,
    ) -> Result<Self, Failure> {
        let names = &heading.cells;
        let data = match (table.column, candidates) {
            (Some(column), _) => column.find(names, heading.has_names, "--column")?,
            (None, &[only]) => only,
            _ => return Err(undecided(heading.line, names)),
        };
        let others = |role: Role| heading.with_role(role).into_iter().filter(|&index| index != data);
        let label = others(Role::Label).next();
        let (degrees, fields): (Vec<usize>, _) =
            (others(Role::Degree).collect(), others(Role::Field).collect());
        let is_unused = |&index: &usize| {
            index != data && Some(index) != label && !degrees.contains(&index) && !names[index].is_empty()
        };
        let unused: Vec<String> =
            (0..names.len()).filter(is_unused).take(24).map(|index| excerpt(&names[index])).collect();
        if heading.has_names && !unused.is_empty() {
            let (used, unused) = (excerpt(&names[data]), unused.join(", "));
            remarks.note(format!("read the column {used:?}, and not: {unused}"));
        }
        Ok(Self { data, heading, label, degrees, fields, before: Before::Unrelated, has_decimals: false })
    }

    pub fn entry<'f>(
        &self,
        style: Style<'f>,
        line: usize,
        cells: &[String],
        remarks: &mut Remarks,
    ) -> Entry<'f> {
        let cell = |index: usize| cells.get(index).map_or("", String::as_str);
        for order in self.fields.iter().map(|&index| cell(index).trim_start_matches("GF(")) {
            warn_of_unused(style.reader.field, line, order.trim_end_matches(')'), remarks);
        }
        let mut text = cell(self.data).to_string();
        let is_absent = |index: usize| refuse_missing(cell(index)).is_err();
        let missing = |index: usize| format!("the value in column {} is missing", index + 1);
        let reading = match self.degree(style, cell) {
            _ if is_absent(self.data) => Err(missing(self.data)),
            // A formula has its top term, and so needs no degree.
            Err(index) if is_absent(index) => match self.read(style.reader, &text, None) {
                Ok(parsed) if !parsed.notation.is_some_and(is_literal) => Ok(parsed),
                _ => Err(missing(index)),
            },
            Err(index) => Err(format!(
                "column {} gives the degree {:?}, which is no number, or not the only one given",
                index + 1,
                excerpt(cell(index))
            )),
            Ok(degree) if style.is_sobol => {
                text = match (degree, self.before) {
                    (Some(degree), _) => format!("{degree} {text}"),
                    (None, Before::Degree(index) | Before::PerhapsDegree(index)) if is_digits(&text) => {
                        format!("{} {text}", cell(index)).trim().into()
                    }
                    _ => text,
                };
                sobol::read_sobol(style.reader, &text)
            }
            Ok(degree) => self
                .read(style.reader, &text, degree)
                .and_then(|parsed| {
                    let differs = |index: usize| other_degree(&parsed.poly, cell(index).parse().ok()?);
                    match self.before {
                        Before::Degree(index) => differs(index).map_or(Ok(()), Err)?,
                        Before::PerhapsDegree(index) if differs(index).is_some() => {
                            remarks.warn(OTHER_DEGREE, line, cell(index))
                        }
                        _ => {}
                    }
                    degree.and_then(|degree| other_degree(&parsed.poly, degree)).map_or(Ok(parsed), Err)
                })
                .map_err(|error| explained(&error)),
        };
        let delimiter = self.heading.delimiter;
        let before = cells[..self.data.min(cells.len())].join(&delimiter.as_char().to_string());
        let before = (delimiter != Delimiter::Pairs).then_some(before.trim_matches(delimiter.as_char()));
        let label = self.label.map(cell).or(before).filter(|label| !label.is_empty()).map(String::from);
        Entry { line, text, label, reading }
    }

    /// The degree that the row or `--degree` states. The error is a column that holds no number, or another degree.
    fn degree<'c>(&self, style: Style<'_>, cell: impl Fn(usize) -> &'c str) -> Result<Option<usize>, usize> {
        let mut degree = style.reader.degree;
        for &index in &self.degrees {
            let whole = cell(index).strip_suffix(".0").unwrap_or(cell(index));
            let stated = whole.parse().ok().filter(|stated| degree.is_none_or(|degree| degree == *stated));
            degree = Some(stated.ok_or(index)?);
        }
        Ok(degree)
    }

    /// The degree supplies the top term of a numeric literal only.
    fn read<'f>(&self, reader: Reader<'f>, text: &str, degree: Option<usize>) -> Result<Parsed<'f>, Error> {
        let is_decimal =
            self.has_decimals && reader.notation.is_none() && is_digits(text) && !text.starts_with('0');
        let read = |reader: Reader<'f>| match Parsed::new(reader, text) {
            _ if is_decimal => Parsed::as_guessed(reader, Notation::Decimal, text),
            // A note or a comment may follow in the same cell.
            Err(error) => match &reader.lines(text).collect::<Vec<Line<'_>>>()[..] {
                [Line::Row(row)] if row.poly.is_ok() && text.starts_with(row.text) => {
                    Parsed::as_guessed(reader, row.notation, row.text)
                }
                _ => Err(error),
            },
            parsed => parsed,
        };
        match read(reader) {
            Ok(parsed) if degree.is_some() && (parsed.notation.is_some_and(is_literal) || text == "1") => {
                read(reader.with_degree(degree))
            }
            other => other,
        }
    }
}
