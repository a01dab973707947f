//! Whether a text is a table, a printed array or a hex dump.

use std::borrow::Cow;

use gf_poly::internals::Excess;

use super::capture::Capture;
use super::collector::Collector;
use super::dump;
use super::layout::Layout;
use super::options::SequenceOptions;
use crate::failure::Failure;
use crate::input;
use crate::reading::cell::is_fence;
use crate::reading::columns::Column;
use crate::reading::lines::Lines;
use crate::reading::remarks::Remarks;

/// The bytes at the start of a file from which its layout is told.
const SAMPLE: u64 = 1 << 16;
/// The same after a long preamble, or where the rows are long.
const LARGEST_SAMPLE: u64 = 1 << 24;

impl SequenceOptions {
    pub(super) fn read_text(
        &self,
        mut lines: Lines<'_>,
        values: &mut impl Collector,
        remarks: &mut Remarks,
    ) -> Result<(), Failure> {
        let layout = self.layout(&mut lines)?;
        let has_columns = self.column.is_some() || self.clock.is_some();
        if !has_columns && !layout.as_ref().is_some_and(Layout::has_sure_header) {
            let doubt = layout.as_ref().and_then(Layout::doubt_as_one_sequence);
            let (text, is_whole) = lines.peek(input::DATA_LIMIT << 20)?;
            if is_whole {
                return self.read_array(text, doubt, values, remarks);
            }
            if layout.as_ref().is_none_or(|layout| layout.names.len() > 1) {
                let too_large = || input::too_large(input::DATA_LIMIT);
                let wanted = self.needed_values().ok_or_else(too_large)?;
                let end = text.rfind('\n').or_else(|| text.rfind([' ', ','])).unwrap_or(text.len());
                self.read_array(&text[..end], doubt, values, remarks)?;
                return if values.count() >= wanted { Ok(()) } else { Err(too_large()) };
            }
        }
        let layout = layout
            .ok_or_else(|| Failure::bad("--column and --clock need a table, but no row has a number"))?;
        let capture = Capture::new(layout, self.column.as_ref(), self.clock.as_ref(), self.threshold)?;
        capture.read(lines, values, self.needed_values().unwrap_or(usize::MAX), remarks)
    }

    /// The layout of the first rows. If a column is asked for, they are looked for behind any preamble.
    fn layout(&self, lines: &mut Lines<'_>) -> Result<Option<Layout>, Failure> {
        let wanted: Vec<&Column> = self.column.iter().chain(&self.clock).collect();
        let mut bytes = SAMPLE;
        loop {
            let (start, is_whole) = lines.peek(bytes)?;
            let sample = if is_whole { start } else { start.rsplit_once('\n').map_or("", |pair| pair.0) };
            if is_whole || wanted.is_empty() || bytes >= LARGEST_SAMPLE || Layout::is_told_by(sample) {
                return Ok(Layout::detect(sample, &wanted, self.hex));
            }
            bytes *= 4;
        }
    }

    /// Reads terms that run on from line to line. `doubt` is any sign that they are a table.
    fn read_array(
        &self,
        text: &str,
        doubt: Option<String>,
        values: &mut impl Collector,
        remarks: &mut Remarks,
    ) -> Result<(), Failure> {
        let mut text = Cow::from(text);
        if text.contains("```") || text.contains("~~~") {
            text = text.lines().flat_map(|line| [if is_fence(line) { "" } else { line }, "\n"]).collect();
        }
        let dumped = dump::without_offsets(&text, self.hex)?;
        let is_dump = dumped.is_some();
        if let Some(bytes) = dumped {
            remarks.note("read as a hex dump, without its offsets");
            text = bytes.into();
        }
        let may_cut = self.needed_values().is_some_and(|wanted| wanted <= values.limit());
        let skipped =
            values.read_array(&text, is_dump, if may_cut { Excess::LeaveOut } else { Excess::Refuse })?;
        if let Some(sign) = doubt.or(skipped.columns.map(|count| format!("each has {count} terms"))) {
            remarks.note(format!(
                "warning: the rows were read as one sequence, but {sign}; if it is a table, give --column"
            ));
        }
        let mut lines = (1..).zip(text.lines());
        for &title in &skipped.titles {
            remarks.title(title, lines.find(|line| line.0 == title).map_or("", |line| line.1));
        }
        remarks.comments += skipped.comments;
        Ok(())
    }
}
