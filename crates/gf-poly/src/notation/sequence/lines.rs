//! The lines of a text that hold values, and an account of the others.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

use super::columns::{likely_columns, refuse_under_header};
use super::formats::refuse_vcd;
use super::gaps::empty_cell;
use super::terms::Excess;
use super::tokens::{data, items};
use crate::answer::Error;
use crate::notation::comments::without_comment;
use crate::notation::envelope::stated_order;

/// What the values of a text are, as far as its lines must know.
pub struct Wanted<F> {
    /// The order of their field, which the text may state.
    pub order: u64,
    pub is_hex: bool,
    /// Whether an item can be read.
    pub is_valid: F,
    /// The most items.
    pub limit: usize,
    pub excess: Excess,
}

/// What a text held besides its values.
#[derive(Clone, Debug, Default)]
pub struct Skipped {
    /// The numbers of the lines that were taken for titles.
    pub titles: Vec<usize>,
    /// How many lines hold only a comment.
    pub comments: usize,
    /// The number of columns, if the text looks like a table without a header.
    pub columns: Option<usize>,
}

#[derive(Default)]
pub struct Lines<'a> {
    /// The part of each line that holds values, after its number.
    pub rows: Vec<(usize, &'a str)>,
    skipped: Skipped,
}

fn at(line: usize) -> impl Fn(Error) -> Error {
    move |error| Error::Line { line, error: Box::new(error) }
}

impl<'a> Lines<'a> {
    pub fn find(text: &'a str, wanted: &Wanted<impl Fn(&str) -> bool>) -> Result<Self, Error> {
        refuse_vcd(text.as_bytes())?;
        let Wanted { order, limit, .. } = *wanted;
        let mut found = Self::default();
        let mut count = 0;
        let mut follows_terms = false;
        for (whole, number) in text.lines().zip(1..).filter(|pair| !pair.0.trim().is_empty()) {
            let line = without_comment(whole);
            if line.trim().is_empty() {
                found.skipped.comments += 1;
                continue;
            }
            let Some(data) = data(line, count, wanted.is_hex, &wanted.is_valid) else {
                found.skipped.titles.push(number);
                continue;
            };
            if let Some(stated) = stated_order(data).filter(|&stated| stated != order) {
                return Err(at(number)(Error::OtherField { stated, order }));
            }
            let length = items(data).count();
            count += length;
            if count > limit && wanted.excess == Excess::Refuse {
                return Err(at(number)(Error::SequenceTooLong { limit }));
            }
            // One line without items stands for a run of them, so that memory grows only with the terms.
            if length > 0 || core::mem::take(&mut follows_terms) {
                // Tabs at the ends of a line bound cells too.
                found.rows.push((number, if data == line.trim() { line.trim_matches(' ') } else { data }));
            }
            follows_terms |= length > 0;
            if count > limit {
                break;
            }
        }
        if let (0, Some(&title)) = (count, found.skipped.titles.first()) {
            return Err(at(title)(Error::Term("expected numbers but found words".into())));
        }
        // A row of units or a rule may stand between a header and the rows.
        let first_row = found.rows.first().map_or(0, |row| row.0);
        for (line, number) in text.lines().zip(1..first_row).skip(first_row.saturating_sub(4)) {
            refuse_under_header(line, &found.rows).map_err(at(number))?;
        }
        Ok(found)
    }

    /// The values that `add` appends for the items.
    pub fn into_values<T>(
        self,
        add: impl Fn(&str, &mut Vec<T>) -> Result<(), Error>,
    ) -> Result<(Vec<T>, Skipped), Error> {
        let mut values = Vec::new();
        self.for_each(|row| items(row).try_for_each(|item| add(item, &mut values)))?;
        let skipped = self.into_skipped(values.len());
        Ok((values, skipped))
    }

    /// The account of a text that had so many values.
    pub fn into_skipped(self, values: usize) -> Skipped {
        Skipped { columns: likely_columns(&self.rows, values), ..self.skipped }
    }

    /// Hands each row to `read`, unless it has an empty cell.
    pub fn for_each(&self, mut read: impl FnMut(&str) -> Result<(), Error>) -> Result<(), Error> {
        for (index, &(number, data)) in self.rows.iter().enumerate() {
            let around =
                [index.wrapping_sub(1), index + 1].map(|index| self.rows.get(index).map(|row| row.1));
            if let Some(cell) = empty_cell(data, around) {
                return Err(at(number)(Error::Term(format!("a value is missing: cell {cell} is empty"))));
            }
            read(data).map_err(at(number))?;
        }
        Ok(())
    }
}
