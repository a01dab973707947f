//! From levels, such as voltages, to bits.

use gf_poly::internals::{Excess, Skipped, is_above, parse_levels};
use gf_poly::{Complexity, Field};

use super::collector::Collector;
use crate::failure::Failure;
use crate::reading::cell::with_point;

pub struct LevelReader {
    pub threshold: f64,
    pub bits: Vec<bool>,
}

/// Whether a cell's level is above the threshold.
pub fn is_high(cell: &str, threshold: f64) -> Result<bool, Failure> {
    Ok(is_above(&with_point(cell, threshold.abs() >= 100.0), threshold)?)
}

impl Collector for LevelReader {
    fn count(&self) -> usize {
        self.bits.len()
    }

    fn limit(&self) -> usize {
        Complexity::max_terms(&Field::BINARY)
    }

    fn read_cell(&mut self, cell: &str, keep: bool) -> Result<(), Failure> {
        is_high(cell, self.threshold).map(|bit| self.bits.extend(keep.then_some(bit)))
    }

    fn read_array(&mut self, text: &str, _: bool, excess: Excess) -> Result<Skipped, Failure> {
        let skipped;
        (self.bits, skipped) = parse_levels(text, self.threshold, excess)?;
        // Levels that were mixed with times or with another channel would be noise, and no warning would be read.
        let Some(columns) = skipped.columns else { return Ok(skipped) };
        Err(Failure::bad(format!(
            "each row has {columns} numbers, as a table has; choose the levels with --column"
        )))
    }
}
