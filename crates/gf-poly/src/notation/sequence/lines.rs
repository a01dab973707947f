//! The lines of a text that hold values, and an account of the others.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

use super::columns::refuse_under_header;
use super::gaps::empty_cell;
use super::tokens::{data, items};
use super::values::Values;
use crate::answer::Error;
use crate::notation::comments::without_comment;
use crate::notation::envelope::stated_order;

#[derive(Default)]
pub struct Lines<'a> {
    /// The part of each line that holds values, after its number.
    pub rows: Vec<(usize, &'a str)>,
    pub titles: Vec<usize>,
    pub comments: usize,
}

fn at(line: usize) -> impl Fn(Error) -> Error {
    move |error| Error::Line { line, error: Box::new(error) }
}

impl<'a> Lines<'a> {
    pub fn find(text: &'a str, values: &Values<'_>) -> Result<Self, Error> {
        let order = values.field.order();
        let is_valid = |item: &str| {
            let mut trial = Values::new(values.field, values.kind);
            trial.are_digits = order <= 10;
            trial.add_item(item).is_ok()
        };
        let mut found = Self::default();
        let mut count = 0;
        let mut follows_terms = false;
        for (whole, number) in text.lines().zip(1..).filter(|pair| !pair.0.trim().is_empty()) {
            let line = without_comment(whole);
            if line.trim().is_empty() {
                found.comments += 1;
                continue;
            }
            let Some(data) = data(line, count, values.hex_digits(), is_valid) else {
                found.titles.push(number);
                continue;
            };
            if let Some(stated) = stated_order(data).filter(|&stated| stated != order) {
                return Err(at(number)(Error::OtherField { stated, order }));
            }
            let length = items(data).count();
            count += length;
            // One line without items stands for a run of them, so that memory grows only with the terms.
            if length > 0 || core::mem::take(&mut follows_terms) {
                // Tabs at the ends of a line bound cells too.
                found.rows.push((number, if data == line.trim() { line.trim_matches(' ') } else { data }));
            }
            follows_terms |= length > 0;
            if count > values.limit {
                break;
            }
        }
        if let (0, Some(&title)) = (count, found.titles.first()) {
            return Err(at(title)(Error::Term("expected numbers but found words".into())));
        }
        // A row of units or a rule may stand between a header and the rows.
        let first_row = found.rows.first().map_or(0, |row| row.0);
        for (line, number) in text.lines().zip(1..first_row).skip(first_row.saturating_sub(4)) {
            refuse_under_header(line, &found.rows).map_err(at(number))?;
        }
        Ok(found)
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
