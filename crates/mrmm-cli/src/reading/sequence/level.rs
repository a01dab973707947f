//! From levels, such as voltages, to bits.

use gf_poly::internals::{is_above, parse_levels};
use gf_poly::{Complexity, Error, Field};

use super::collector::{Collector, Skipped};
use crate::failure::{Failure, explained};

pub struct LevelReader {
    threshold: f64,
    pub bits: Vec<bool>,
}

impl LevelReader {
    pub fn new(threshold: f64) -> Self {
        Self { threshold, bits: Vec::new() }
    }
}

/// Whether a cell's level is above the threshold. A comma within a cell is a decimal comma.
pub fn is_high(cell: &str, threshold: f64) -> Result<bool, String> {
    is_above(&cell.replacen(',', ".", 1), threshold).map_err(|error| explained(&error))
}

impl Collector for LevelReader {
    fn count(&self) -> usize {
        self.bits.len()
    }

    fn read_cell(&mut self, cell: &str, keep: bool) -> Result<(), String> {
        let (bit, limit) = (is_high(cell, self.threshold)?, Complexity::max_terms(&Field::BINARY));
        if keep && self.bits.len() == limit {
            return Err(format!("{}; --take N reads fewer", Error::SequenceTooLong { limit }));
        }
        self.bits.extend(keep.then_some(bit));
        Ok(())
    }

    fn read_array(&mut self, text: &str, _: bool, wanted: Option<usize>) -> Result<Skipped, Failure> {
        let may_cut = wanted.is_some_and(|wanted| wanted <= Complexity::max_terms(&Field::BINARY));
        let read = parse_levels(text, self.threshold, may_cut)?;
        // Levels that were mixed with times or with another channel would be noise, and no warning would be read.
        if let Some(columns) = read.columns {
            return Err(Failure::bad(format!(
                "each row has {columns} numbers, as a table has; choose the levels with --column"
            )));
        }
        self.bits = read.values;
        Ok(Skipped { titles: read.titles, comments: read.comments, columns: None })
    }
}
