//! What gathers the values of a file, be they terms, levels or words.

use gf_poly::internals::{Excess, Skipped};

use crate::failure::Failure;

pub trait Collector {
    /// The values so far.
    fn count(&self) -> usize;

    /// The most values.
    fn limit(&self) -> usize;

    /// Reads a cell of a table, and keeps its values if `keep`.
    fn read_cell(&mut self, cell: &str, keep: bool) -> Result<(), Failure>;

    /// Reads values that run on from line to line, or the bytes of a hex dump.
    fn read_array(&mut self, text: &str, is_dump: bool, excess: Excess) -> Result<Skipped, Failure>;
}
