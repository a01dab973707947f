//! What gathers the values of a file, be they terms or words.

use crate::failure::Failure;

/// What a printed array held besides its values.
pub struct Skipped {
    /// The numbers of the lines that were taken for titles.
    pub titles: Vec<usize>,
    pub comments: usize,
    /// The number of columns, if it looks like a table without a header.
    pub columns: Option<usize>,
}

pub trait Collector {
    /// The values so far.
    fn count(&self) -> usize;

    /// Reads a cell of a table, and keeps its values if `keep`. The error is a message.
    fn read_cell(&mut self, cell: &str, keep: bool) -> Result<(), String>;

    /// Reads values that run on from line to line, or the bytes of a hex dump. If only so many are `wanted`, the text may
    /// hold more than the limit.
    fn read_array(&mut self, text: &str, is_dump: bool, wanted: Option<usize>) -> Result<Skipped, Failure>;
}
