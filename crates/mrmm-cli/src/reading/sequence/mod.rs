//! The terms of a sequence: from a printed array, a column of a table, a hex dump, or bytes.

// Each module imports only from those above it.
mod collector;
mod dump;
mod layout;

mod term;
mod word;

mod capture;

use std::borrow::Cow;
use std::path::PathBuf;

use capture::Capture;
use collector::Collector;
use gf_poly::internals::{WordStyle, remark_on_bytes};
use gf_poly::{Complexity, Field, Packing, Remark, Sequence};
use layout::Layout;
use term::{TermReader, Terms};
use word::WordReader;

use super::cell::{comment, is_fence};
use super::columns::Column;
use super::lines::Lines;
use super::remarks::Remarks;
use crate::failure::{Failure, counted};
use crate::options::BitOrder;
use crate::{input, number};

/// The bytes at the start of a file from which its layout is told.
const SAMPLE: u64 = 1 << 16;
/// The same after a long preamble, or where the rows are long.
const LARGEST_SAMPLE: u64 = 1 << 24;

/// A file of terms, and how to read it.
#[derive(clap::Args, Default)]
#[command(group = clap::ArgGroup::new("bytes"))]
pub struct SequenceOptions {
    /// The terms: digits, numbers or signs, as an array is printed; or a table
    pub file: PathBuf,
    /// Read the file's bytes as bits
    #[arg(long, group = "bytes", conflicts_with_all = ["column", "clock"])]
    raw: bool,
    /// Read hex, or a hex dump: bytes of bits, or for q above 2 terms
    #[arg(long, group = "bytes")]
    hex: bool,
    /// Which bit of a byte comes first [default: lsb; `identify` tries both]
    #[arg(long, value_enum, value_name = "ORDER", requires = "bytes")]
    pub bit_order: Option<BitOrder>,
    /// Each byte is one bit
    #[arg(long, requires = "bytes")]
    unpacked: bool,
    /// The column of a table that holds the terms; columns count from 1
    #[arg(long, value_name = "NAME|NUMBER")]
    column: Option<Column>,
    /// Take a term only where this column rises from 0 to 1
    #[arg(long, value_name = "NAME|NUMBER")]
    clock: Option<Column>,
    /// Use only the first N terms
    #[arg(long, value_name = "N", value_parser = number::small::<usize>)]
    take: Option<usize>,
}

impl SequenceOptions {
    /// The options of a command that reads only words.
    pub fn of_words(file: PathBuf, raw: bool, hex: bool, column: Option<Column>) -> Self {
        Self { file, raw, hex, column, ..Self::default() }
    }

    /// How bytes hold the terms, if they do.
    pub fn packing(&self) -> Option<Packing> {
        (self.raw || self.hex).then_some(match self.bit_order {
            _ if self.unpacked => Packing::Unpacked,
            Some(BitOrder::Msb) => Packing::Msb,
            _ => Packing::Lsb,
        })
    }

    pub fn read(&self, field: &Field, remarks: &mut Remarks) -> Result<Terms, Failure> {
        let mut terms = self.read_whole_bytes(field, remarks)?;
        terms.values.truncate(self.taken(&terms));
        Ok(terms)
    }

    /// How many of these terms are wanted.
    pub fn taken(&self, terms: &Terms) -> usize {
        terms.values.len().min(self.take.unwrap_or(usize::MAX))
    }

    /// The terms that are wanted, and at least the rest of the last one's byte.
    pub fn read_whole_bytes(&self, field: &Field, remarks: &mut Remarks) -> Result<Terms, Failure> {
        if field.order() != 2 && (self.raw || self.unpacked || self.bit_order.is_some()) {
            return Err(Failure::bad("--raw, --bit-order and --unpacked are for sequences over GF(2)"));
        }
        let within = |failure: Failure| failure.within(self.file.display());
        let mut reader = TermReader::new(field, self.packing());
        match self.packing().filter(|_| self.raw) {
            Some(packing) => {
                let sequence = Sequence::from_bytes(&self.raw_bytes(packing)?, packing);
                reader.take_sequence(sequence.map_err(|error| within(error.into()))?);
            }
            None => {
                self.read_text(Lines::new(input::open(&self.file)?), &mut reader, remarks).map_err(within)?
            }
        }
        self.remark_on(reader.remark, remarks);
        let terms = reader.finish();
        match (terms.values.len(), self.take) {
            (0, None) => remarks.note("warning: the file has no terms"),
            (found, Some(wanted)) if found < wanted => {
                remarks.note(format!(
                    "warning: --take asks for {wanted}, but the file has {}",
                    counted(found, "term")
                ));
            }
            _ => {}
        }
        Ok(terms)
    }

    fn raw_bytes(&self, packing: Packing) -> Result<Vec<u8>, Failure> {
        let terms_in_a_byte = if packing == Packing::Unpacked { 1 } else { 8 };
        let limit = Complexity::max_terms(&Field::BINARY);
        match self.take {
            Some(terms) if terms <= limit => {
                input::first_bytes(&self.file, terms.div_ceil(terms_in_a_byte) as u64)
            }
            _ => input::bytes(&self.file, (limit / terms_in_a_byte) as u64 >> 20),
        }
    }

    /// The words of the file, which have so many bits.
    pub fn read_words(&self, bits: usize, remarks: &mut Remarks) -> Result<Vec<u128>, Failure> {
        let mut reader = WordReader::new(WordStyle { bits, is_hex: self.hex });
        let read = if self.raw {
            let bytes = input::bytes(&self.file, input::DATA_LIMIT)?;
            let remark = remark_on_bytes(&bytes).map_err(Failure::from);
            remark.and_then(|remark| {
                self.remark_on(remark.filter(|&remark| remark != Remark::OneBitAByte), remarks);
                reader.read_bytes(&bytes)
            })
        } else {
            self.read_text(Lines::new(input::open(&self.file)?), &mut reader, remarks)
        };
        read.map_err(|failure| failure.within(self.file.display()))?;
        Ok(reader.words)
    }

    fn read_text(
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
                let wanted = self.take.ok_or_else(too_large)?;
                let end = text.rfind('\n').or_else(|| text.rfind([' ', ','])).unwrap_or(text.len());
                self.read_array(&text[..end], doubt, values, remarks)?;
                return if values.count() >= wanted { Ok(()) } else { Err(too_large()) };
            }
        }
        let layout = layout
            .ok_or_else(|| Failure::bad("--column and --clock need a table, but no row has a number"))?;
        let capture = Capture::new(layout, self.column.as_ref(), self.clock.as_ref())?;
        capture.read(lines, values, self.take.unwrap_or(usize::MAX), remarks)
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
        if text.contains("```") || text.contains("~~~") || text.starts_with("; ") {
            text = text.lines().flat_map(|line| [without_markup(line), "\n"]).collect();
        }
        let dumped = dump::without_offsets(&text, self.hex)?;
        let is_dump = dumped.is_some();
        if let Some(bytes) = dumped {
            remarks.note("read as a hex dump, without its offsets");
            text = bytes.into();
        }
        let skipped = values.read_array(&text, is_dump, self.take)?;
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

    fn remark_on(&self, remark: Option<Remark>, remarks: &mut Remarks) {
        match remark {
            Some(Remark::OneBitAByte) => remarks.note(format!(
                "warning: every byte is 0 or 1; if each is one bit, give {} --unpacked",
                if self.raw { "--raw" } else { "--hex" }
            )),
            Some(Remark::Text) => {
                remarks.note("warning: the bytes look like digits in text; to read those, leave out --raw");
            }
            Some(Remark::Container(name)) => remarks.note(format!(
                "warning: the file looks as if it is in the format {name}; all its bytes were read as bits"
            )),
            Some(Remark::UnevenGroups) => {
                remarks.note("warning: the groups of digits are uneven; each digit was read as a term");
            }
            _ => {}
        }
    }
}

/// A Markdown fence as a blank line, and a comment in the form that `gf-poly` knows.
fn without_markup(line: &str) -> &str {
    match line {
        _ if is_fence(line) => "",
        _ if line.starts_with(';') && comment(line).is_some() => "#",
        _ => line,
    }
}

/// The terms in `bytes`, or the error's message.
#[allow(clippy::missing_errors_doc)]
pub fn terms_of(
    bytes: &[u8],
    field: &Field,
    columns: [Option<&str>; 2],
    hex: bool,
) -> Result<Vec<u64>, String> {
    let [column, clock] = columns.map(|name| name.and_then(|name| name.parse().ok()));
    let options = SequenceOptions { column, clock, hex, ..SequenceOptions::default() };
    let mut reader = TermReader::new(field, options.packing());
    let read = options.read_text(Lines::new(Box::new(bytes)), &mut reader, &mut Remarks::default());
    read.map(|()| reader.finish().values).map_err(|failure| failure.message().into())
}
