//! Whether a file is bytes, a table, a printed array or a hex dump.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use gf_poly::internals::{ValueKind, Values};
use gf_poly::{Field, Remark};

use super::doubt::Doubt;
use super::dump;
use super::options::SequenceOptions;
use super::table::{Extras, advised};
use crate::failure::Failure;
use crate::input::DATA_LIMIT;
use crate::reading::cell::{comment, is_digits, is_fence, is_hex_digits, is_layout, is_value};
use crate::reading::columns::{Column, undecided};
use crate::reading::layout::{Header, Layout, Row, preamble};
use crate::reading::remarks::Remarks;
use crate::text::{STOPPED, Text, too_large};

/// If a column is asked for, its rows are looked for in so many bytes.
const LARGEST_SAMPLE: usize = 1 << 24;

impl SequenceOptions {
    pub(super) fn read_file(
        &self,
        mut source: impl Read,
        field: &Field,
        values: &mut Values<'_>,
        remarks: &mut Remarks,
    ) -> Result<Extras, Failure> {
        let (size, is_words) =
            if let ValueKind::Words(bits, _) = values.kind { (bits.div_ceil(8), true) } else { (1, false) };
        let wanted = if is_words || self.unpacked {
            values.wanted.saturating_mul(size)
        } else {
            values.wanted.div_ceil(8)
        };
        let (mut bytes, limit) =
            (Vec::new(), if self.raw { (wanted as u64).min((DATA_LIMIT << 20) + 1) } else { 32 });
        match source.by_ref().take(limit).read_to_end(&mut bytes) {
            Err(error) if error.kind() == STOPPED => {
                bytes.truncate(bytes.len() - if self.raw { bytes.len() % size } else { 0 })
            }
            Err(error) => return Err(Failure::bad(format!("cannot read it: {error}"))),
            Ok(length) if length as u64 > DATA_LIMIT << 20 => return Err(too_large(DATA_LIMIT)),
            Ok(_) => {}
        }
        match Doubt::of(&bytes)? {
            Some(Doubt::Format(name)) if !self.raw => Err(gf_poly::Error::Format(name).into()),
            _ if !self.raw => {
                self.read_text(Text::new(Cursor::new(bytes).chain(source)), field, values, remarks)
            }
            doubt => {
                let applies = |doubt: &Doubt| {
                    !self.unpacked && (!is_words || matches!(doubt, Doubt::Text | Doubt::Format(_)))
                };
                self.judge(doubt.filter(applies), remarks)?;
                Ok(values.add_bytes(&bytes).map(|()| Extras::default())?)
            }
        }
    }

    fn read_text(
        &self,
        mut text: Text<'_>,
        field: &Field,
        values: &mut Values<'_>,
        remarks: &mut Remarks,
    ) -> Result<Extras, Failure> {
        let layout = self.layout(&mut text, values.hex_digits())?;
        let is_named =
            |column: &Column| layout.as_ref().is_some_and(|layout| column.is_named_in(&layout.names.cells));
        let is_all =
            self.column.as_ref().is_some_and(|column| column.name() == Some("all") && !is_named(column));
        let is_table = |layout: &Layout| {
            layout.header == Header::Sure && layout.names.cells.len() > 1 || layout.delimiter == DECIMALS
        };
        if is_all || self.column.is_none() && self.clock.is_none() && !layout.as_ref().is_some_and(is_table) {
            // A long column is read row by row, and anything else at once.
            let is_column =
                layout.as_ref().is_some_and(|layout| layout.body.iter().all(|row| row.cells.len() == 1));
            let is_whole = text.peek((DATA_LIMIT << 20) as usize + 1)?.1;
            if is_whole || !is_column || is_all {
                let is_cut = text.is_cut || !is_whole;
                let all = text.peek(0)?.0;
                let extras = self.read_array(
                    if is_cut { without_last(all, values.hex_digits()) } else { all },
                    layout.as_ref(),
                    is_all,
                    values,
                    remarks,
                )?;
                return if is_whole || values.count() >= values.wanted {
                    Ok(extras)
                } else {
                    Err(too_large(DATA_LIMIT))
                };
            }
        }
        let layout = layout
            .ok_or_else(|| Failure::bad("--column and --clock need a table, but no row has a number"))?;
        self.read_table(text, &layout, field, values, remarks)
    }

    /// The layout of the first rows, unless they are a printed array that wraps.
    fn layout(&self, text: &mut Text<'_>, hex_digits: Option<usize>) -> Result<Option<Layout>, Failure> {
        let wanted: Vec<&Column> = self.column.iter().chain(&self.clock).collect();
        let has_rows = |text: &str| {
            preamble(text, &is_value).is_some_and(|lines| text.lines().nth(lines + 32).is_some())
        };
        let mut bytes = 1 << 16;
        while let (start, false) = text.peek(bytes)?
            && !wanted.is_empty()
            && bytes < LARGEST_SAMPLE
            && !has_rows(start)
        {
            bytes *= 4;
        }
        let start = text.peek(0)?.0;
        let sample = &start[..start.rfind('\n').map_or(0, |end| end + 1)];
        let opens = |line: &str| {
            comment(line).is_none() && line.matches(['[', '{']).count() > line.matches([']', '}']).count()
        };
        if wanted.is_empty() && sample.lines().take(40).any(opens) {
            return Ok(None);
        }
        let is_hex = |cell: &str, digits: usize| {
            let is_header = ["adc", "dac"].iter().any(|name| name.eq_ignore_ascii_case(cell));
            is_hex_digits(cell)
                && (cell.len().is_multiple_of(2) || (3..=digits).contains(&cell.len()) && !is_header)
        };
        let mut layout = Layout::detect(sample, &wanted, &|cell| {
            is_value(cell) || hex_digits.is_some_and(|digits| is_hex(cell, digits))
        });
        let above = |layout: &Layout| {
            sample
                .lines()
                .take(layout.body[0].line - 1)
                .filter(|line| !is_layout(line))
                .last()
                .unwrap_or_default()
                .trim()
        };
        if let Some(layout) = layout.as_mut().filter(|layout| self.has_decimal_commas(layout, above(layout)))
        {
            layout.names.cells = vec![above(layout).into()];
            (layout.delimiter, layout.header) = (DECIMALS, Header::Sure);
        }
        Ok(layout)
    }

    /// Whether rows such as `3,312` are one level each. Two columns have two names, or count up, or hold small numbers.
    fn has_decimal_commas(&self, layout: &Layout, above: &str) -> bool {
        let is_split = |row: &Row| match &row.cells[..] {
            [whole, fraction @ ..] => {
                fraction.len() < 2 && is_digits(whole.trim_start_matches(['-', '+', '−']))
            }
            [] => false,
        };
        let fractions = || layout.body.iter().filter_map(|row| row.cells.get(1));
        let width = fractions().next().map_or(0, String::len);
        let has_one_name = !above.is_empty() && !above.contains(',') && comment(above).is_none();
        let is_telling = has_one_name
            || fractions().any(|digits| digits.len() > 1 && digits.starts_with('0'))
            || width > 1 && fractions().all(|digits| digits.len() == width);
        let is_first =
            self.column.as_ref().is_none_or(|column| column.to_string() == "1" || column.name().is_some());
        self.threshold.is_some_and(|level| level.abs() < 100.0)
            && self.clock.is_none()
            && is_first
            && layout.delimiter == ','
            && (has_one_name || layout.header != Header::Sure)
            && layout.body.iter().all(is_split)
            && is_telling
            && !counts_up(layout, i64::lt)
    }

    /// Reads values that run on from line to line. With `is_all`, they may look like a table.
    fn read_array(
        &self,
        text: &str,
        layout: Option<&Layout>,
        is_all: bool,
        values: &mut Values<'_>,
        remarks: &mut Remarks,
    ) -> Result<Extras, Failure> {
        let header = layout
            .filter(|layout| is_all && layout.header != Header::None)
            .map_or(0, |layout| layout.body[0].line);
        let mut text = Cow::from(text);
        if header > 0 || text.contains("```") || text.contains("~~~") {
            let kept = |(number, line)| [if is_fence(line) || number < header { "" } else { line }, "\n"];
            text = (1..).zip(text.lines()).flat_map(kept).collect();
        }
        if let Some(bytes) = dump::without_offsets(&text, self.hex)? {
            remarks.notes.push("read as a hex dump, without its offsets".into());
            self.judge(
                Doubt::of(&bytes)?
                    .filter(|&doubt| doubt == Doubt::OneBitAByte && self.word_bits() == Some(8)),
                remarks,
            )?;
            return Ok(values.add_bytes(&bytes).map(|()| Extras::default())?);
        }
        if let Some(layout) = layout
            .filter(|layout| !is_all && layout.header == Header::Doubtful && layout.names.cells.len() > 1)
        {
            let advice = "; or if that line is a title, and not a word for each column, give --column all";
            return Err(Failure::bad(undecided(layout.names.line, &layout.names.cells).to_string() + advice));
        }
        let account = values.add_text(&text).map_err(advised)?;
        // Programs often print words four to a line.
        let columns =
            account.columns.filter(|&count| count < 4 || !matches!(values.kind, ValueKind::Words(..)));
        let sign = match layout.filter(|layout| layout.names.cells.len() > 1) {
            Some(layout) if counts_up(layout, |a, b| b.checked_sub(*a) == Some(1)) => {
                Some("the first column counts the rows".into())
            }
            _ => columns.map(|count| format!("each row has {count} numbers")),
        };
        match (sign.filter(|_| !is_all), account.remark) {
            (Some(sign), _) => {
                return Err(Failure::bad(format!(
                    "{sign}, as in a table; choose one column with --column NUMBER, or give --column all to read the rows as \
                     one sequence{}",
                    if self.threshold.is_some() {
                        ". If the comma is a decimal one, put a name above the levels"
                    } else {
                        ""
                    }
                )));
            }
            (_, Some(Remark::OneBitAByte)) if !self.hex && !is_all => {
                return Err(Failure::bad(
                    "every number is 00 or 01; give --hex --unpacked if each is one bit, or --column all if each is two",
                ));
            }
            (_, Some(Remark::OneBitAByte)) if self.hex && values.bits.contains(&true) => {
                self.judge(Some(Doubt::OneBitAByte), remarks)?
            }
            (_, Some(Remark::UnevenGroups)) => remarks
                .notes
                .push("warning: the groups of digits are uneven; each digit was read as a term".into()),
            _ => {}
        }
        let mut lines = (1..).zip(text.lines());
        for &title in &account.titles {
            remarks.title(title, lines.find(|line| line.0 == title).map_or("", |line| line.1));
        }
        remarks.comments += account.comments;
        Ok(Extras { hex: matches!(values.kind, ValueKind::Hex(_)).then(|| text.into()), ..Extras::default() })
    }
}

/// The delimiter of one column with decimal commas. No line holds it.
const DECIMALS: char = '\x1a';

/// Whether the numbers in the first column follow each other in this way.
fn counts_up(layout: &Layout, follows: fn(&i64, &i64) -> bool) -> bool {
    let numbers: Option<Vec<i64>> = layout.body.iter().map(|row| row.cells[0].parse().ok()).collect();
    numbers.is_some_and(|numbers| numbers.len() > 3 && numbers.is_sorted_by(follows))
}

/// A text that may end within a value, without that value.
fn without_last(text: &str, hex_digits: Option<usize>) -> &str {
    let line = text.rfind('\n').map(|end| end + 1).filter(|end| text.len() - end < 256);
    let start = line.unwrap_or_else(|| {
        text.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || "+-.".contains(c)).len()
    });
    // A long run of digits has many values.
    let run = if line.is_none() && text.len() - start > 64 { text.len() - start } else { 0 };
    &text[..start + run - run % hex_digits.map_or(1, |digits| 2 * digits)]
}
