//! Which cell of a row is the polynomial, which its label, and which its degree.

use gf_poly::internals::Role;
use gf_poly::{Error, Notation, Reader};

use super::entry::{Entry, Parsed, Style, looks_like_a_polynomial};
use super::{loose, sobol};
use crate::failure::{Failure, excerpt, explained};
use crate::reading::cell::{is_digits, is_missing};
use crate::reading::columns::{Column, named, undecided, with_role};
use crate::reading::layout::{Header, Layout};
use crate::reading::remarks::Remarks;
use crate::reading::rows::PAIRS;

/// Indices of columns.
pub struct Roles<'f> {
    style: Style<'f>,
    pub data: usize,
    label: Option<usize>,
    degree: Option<usize>,
    fields: Vec<usize>,
    /// The column before the polynomial, if a number there must be the degree.
    before: Option<usize>,
    delimiter: char,
    /// Beside a number such as 13, the number 11 is decimal too.
    has_decimals: bool,
}

impl<'f> Roles<'f> {
    /// The data is in the column that the user chose, or else in the only candidate.
    pub fn new(
        style: Style<'f>,
        column: Option<&Column>,
        layout: &Layout,
        remarks: &mut Remarks,
    ) -> Result<Self, Failure> {
        let (all, first) = (&layout.names.cells, &layout.body[0].cells);
        let names = if layout.header == Header::None { &[] } else { &all[..] };
        let is_joe_kuo = style.is_sobol && sobol::is_header(names);
        let mut candidates = if is_joe_kuo { named(names, "a") } else { with_role(names, Role::Polynomial) };
        if candidates.is_empty() && layout.delimiter == PAIRS {
            candidates.extend((0..first.len()).filter(|&index| {
                !is_digits(&first[index]) && looks_like_a_polynomial(style.reader, &first[index])
            }));
        }
        let data = match (column, &candidates[..]) {
            (Some(column), _) => column.find(all, !names.is_empty(), "--column")?,
            (None, &[only]) if !with_role(names, Role::Parameter).contains(&only) => only,
            _ => return Err(undecided(layout.names.line, all)),
        };
        let others =
            |role: Role| Vec::from_iter(with_role(names, role).into_iter().filter(|&index| index != data));
        // A table may stand twice side by side.
        let nearest = |indices: Vec<usize>| indices.into_iter().min_by_key(|index| index.abs_diff(data));
        let (label, fields) = (nearest(others(Role::Label)), others(Role::Field));
        let degree = nearest(if is_joe_kuo { named(names, "s") } else { others(Role::Degree) });
        let is_unused =
            |&index: &usize| ![Some(data), label, degree].contains(&Some(index)) && !names[index].is_empty();
        let unused: Vec<String> =
            (0..names.len()).filter(is_unused).take(24).map(|index| excerpt(&names[index])).collect();
        if !unused.is_empty() && remarks.notes.is_empty() {
            remarks.notes.push(format!(
                "read the column {:?}, and not: {}",
                excerpt(&names[data]),
                unused.join(", ")
            ));
        }
        let is_decimal = |text: &String| is_digits(text) && Notation::detect(text) == Notation::Decimal;
        let has_decimals = layout.body.iter().filter_map(|row| row.cells.get(data)).any(is_decimal);
        let taken = [fields.clone(), others(Role::Label), others(Role::Serial)].concat();
        let before = data
            .checked_sub(1)
            .filter(|index| degree.is_none() && layout.delimiter != PAIRS && !taken.contains(index));
        let mut roles =
            Self { style, data, label, degree, fields, before, delimiter: layout.delimiter, has_decimals };
        // Beside a chosen column, such a number matters only if the first row seems to lack its top term.
        let lacks_top = |index: usize| {
            let parsed = roles.read(style.reader, first.get(data)?, None).ok().filter(Parsed::is_literal)?;
            Some(style.reader.notation.is_none() && first[index].parse::<usize>().ok()? > parsed.degree())
        };
        roles.before =
            before.filter(|&index| column.is_none() || style.is_sobol || lacks_top(index) == Some(true));
        Ok(roles)
    }

    pub fn entry(&self, line: usize, cells: &[String]) -> Entry<'f> {
        let cell = |index: usize| cells.get(index).map_or("", String::as_str);
        let mut text = cell(self.data).to_string();
        if let Some(index) = self.degree.or(self.before).filter(|_| self.style.is_sobol && is_digits(&text)) {
            text = format!("{} {text}", cell(index));
        }
        let before = cells[..self.data.min(cells.len())].join(&self.delimiter.to_string());
        let before = (self.delimiter != PAIRS).then_some(before.trim_matches(self.delimiter));
        let label = self.label.map(cell).or(before).filter(|label| !label.is_empty());
        Entry::new(line, &text, label, self.parsed(&text, &cell))
    }

    fn parsed<'c>(&self, text: &str, cell: &dyn Fn(usize) -> &'c str) -> Result<Parsed<'f>, String> {
        let reader = self.style.reader;
        let present = |index: usize| match cell(index) {
            text if !text.is_empty() && !is_missing(text) => Ok(text),
            _ if self.delimiter == PAIRS && index == self.data => {
                Err("no key is named poly, or as --column says".into())
            }
            _ => Err(format!("the value in column {} is missing", index + 1)),
        };
        present(self.data)?;
        for &index in &self.fields {
            self.style.check_field(cell(index).trim_start_matches("GF(").trim_end_matches(')'))?;
        }
        if self.style.is_sobol {
            return sobol::read_sobol(reader, text);
        }
        let mut degree = reader.degree;
        // A formula has its top term, and so needs no degree.
        let is_formula = || self.read(reader, text, None).is_ok_and(|parsed| !parsed.is_literal());
        if let Some(index) = self.degree.filter(|&index| present(index).is_ok() || !is_formula()) {
            let stated = present(index)?.parse().ok().filter(|&value: &f64| value == value as usize as f64);
            let stated = stated.map(|value| value as usize);
            degree = Some(stated.filter(|stated| degree.is_none_or(|degree| degree == *stated)).ok_or_else(
                || {
                    let shown = excerpt(cell(index));
                    format!(
                        "column {} gives the degree {shown:?}, which is no number, or not the only one given",
                        index + 1
                    )
                },
            )?);
        }
        let parsed = self.read(reader, text, degree).map_err(|error| explained(&error))?;
        match degree.or_else(|| cell(self.before?).parse().ok()).map(|stated| (stated, parsed.degree())) {
            Some((stated, found)) if found < stated => Err(format!(
                "the degree is given as {stated}, but the polynomial has degree {found}; if its top term is left out, give \
                 --degree {stated}, or name that column \"degree\". If the number is no degree, give --column and --notation"
            )),
            Some((stated, found)) if found > stated => {
                Err(format!("the degree is given as {stated}, but the polynomial has degree {found}"))
            }
            _ => Ok(parsed),
        }
    }

    /// The degree supplies the top term of a numeric literal only.
    fn read(&self, reader: Reader<'f>, text: &str, degree: Option<usize>) -> Result<Parsed<'f>, Error> {
        let is_decimal =
            self.has_decimals && reader.notation.is_none() && is_digits(text) && !text.starts_with('0');
        let read = |reader: Reader<'f>| match Parsed::new(reader, text) {
            _ if is_decimal => Parsed::as_guessed(reader, Notation::Decimal, text),
            // A note or a comment may follow in the same cell.
            Err(error) => match &Vec::from_iter(loose::rows(reader, text).take(2))[..] {
                [row] if row.poly.is_ok() && text.starts_with(row.text) => {
                    Parsed::as_guessed(reader, row.notation, row.text)
                }
                _ => Err(error),
            },
            parsed => parsed,
        };
        match read(reader) {
            Ok(parsed) if degree.is_some() && (parsed.is_literal() || text == "1") => {
                read(reader.with_degree(degree))
            }
            other => other,
        }
    }
}
