//! Sequences as programs print them.

mod gaps;
mod tokens;

mod columns;
mod numbers;

mod values;

mod lines;

use alloc::vec::Vec;

use columns::likely_columns;
use lines::Lines;
use tokens::{items, look_like_hex};
pub use values::{Packing, ValueKind, Values};

use super::scanner::is_number;
use crate::answer::Error;
use crate::poly::Field;

/// The terms of a sequence that has been read, and an account of all else that the input held.
///
/// ```
/// use gf_poly::{Field, Packing, Sequence};
///
/// assert_eq!(Sequence::parse(&Field::new(7)?, "s = array([1., -1., 3.])")?.terms, [1, 6, 3]);
/// assert_eq!(Sequence::parse_hex(&Field::BINARY, "0x97", Packing::Msb)?.terms, [1, 0, 0, 1, 0, 1, 1, 1]);
/// # Ok::<(), gf_poly::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sequence {
    /// The terms.
    pub terms: Vec<u64>,
    /// The numbers of the lines that were taken for titles, from 1.
    pub titles: Vec<usize>,
    /// How many lines hold only a comment.
    pub comments: usize,
    /// What the user should know about the reading.
    pub remark: Option<Remark>,
    /// The number of columns, if the text has many rows of the same few terms, as a table without a header has. The
    /// rows were still read as one sequence.
    pub columns: Option<usize>,
}

/// A choice that was made in reading a sequence, or a sign that it was meant otherwise.
///
/// ```
/// use gf_poly::{Field, Remark, Sequence};
///
/// assert_eq!(Sequence::parse(&Field::BINARY, "-1 1 1")?.remark, Some(Remark::Signs));
/// # Ok::<(), gf_poly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remark {
    /// The terms are signs: -1 was read as bit 1, and +1 as bit 0.
    Signs,
    /// Every byte is 0 or 1, so the input may have one bit to a byte.
    OneBitAByte,
    /// Every byte is a digit or white space, so the input may be text.
    Text,
    /// Single digits stand beside longer runs, each digit of which was read as a term.
    UnevenGroups,
}

impl Sequence {
    /// Reads decimal numbers, with the brackets, names, signs and decimal points of printed arrays. Up to GF(10), each
    /// digit of a run is a term, unless single digits stand among the runs. Comments start with `#` or `//`,
    /// or with `%` at the start of a line.
    /// An empty cell, `NaN` or `#N/A` among the terms is an error, and so is a header that names several columns.
    ///
    /// # Errors
    /// [`Error::Line`], which holds the cause, or [`Error::Format`].
    pub fn parse(field: &Field, text: &str) -> Result<Self, Error> {
        Self::of(field, ValueKind::Terms, |values| values.add_text(text))
    }

    /// Reads hex: bytes over GF(2), and terms over other fields, for which `packing` means nothing.
    ///
    /// # Errors
    /// As [`Sequence::parse`].
    pub fn parse_hex(field: &Field, text: &str, packing: Packing) -> Result<Self, Error> {
        Self::of(field, ValueKind::Hex(packing), |values| values.add_text(text))
    }

    /// Takes bytes as a sequence over GF(2).
    ///
    /// # Errors
    /// [`Error::SequenceTooLong`], [`Error::Format`] for a VCD file, or [`Error::NotAnElement`] for an unpacked byte above 1.
    pub fn from_bytes(bytes: &[u8], packing: Packing) -> Result<Self, Error> {
        refuse_vcd(bytes)?;
        let remark = match bytes {
            _ if bytes.is_empty() || packing == Packing::Unpacked => None,
            _ if bytes.iter().all(|&byte| byte <= 1) => Some(Remark::OneBitAByte),
            _ => (bytes.len() >= 4 && bytes.iter().all(|byte| b"01, \r\n".contains(byte)))
                .then_some(Remark::Text),
        };
        let read =
            |values: &mut Values<'_>| values.add_bytes(bytes).map(|()| Self { remark, ..Self::default() });
        Self::of(&Field::BINARY, ValueKind::Hex(packing), read)
    }

    fn of(
        field: &Field,
        kind: ValueKind,
        read: impl FnOnce(&mut Values<'_>) -> Result<Self, Error>,
    ) -> Result<Self, Error> {
        let mut values = Values::new(field, kind);
        let account = read(&mut values)?;
        let bits = values.bits.iter().map(|&bit| u64::from(bit != values.are_signs));
        Ok(Self { terms: bits.chain(values.numbers.iter().map(|&term| term as u64)).collect(), ..account })
    }
}

impl Values<'_> {
    /// Reads a printed array. The answer has no terms, and only accounts for the rest of the text.
    ///
    /// # Errors
    /// As [`Sequence::parse`].
    pub fn add_text(&mut self, text: &str) -> Result<Sequence, Error> {
        refuse_vcd(text.as_bytes())?;
        let (lines, mut remark) = (Lines::find(text, self)?, None);
        if self.kind == ValueKind::Terms && self.field.order() <= 10 {
            (self.are_digits, remark) = are_digits(self.field, &lines.rows);
        }
        lines.for_each(|data| {
            let read = items(data).try_for_each(|item| self.add_item(item));
            // In `97 2e`, the first item is already at fault, but the second tells why.
            let is_hex = read.is_err() && self.kind == ValueKind::Terms && look_like_hex(items(data));
            let telling = is_hex.then(|| items(data).find(|item| !is_number(item))).flatten();
            read.map_err(|error| telling.and_then(|item| self.add_item(item).err()).unwrap_or(error))
        })?;
        if let ValueKind::Hex(packing @ (Packing::Lsb | Packing::Msb)) = self.kind {
            let high = if packing == Packing::Msb { 0..7 } else { 1..8 };
            let is_unpacked = self.bits.chunks_exact(8).all(|byte| byte[high.clone()] == [false; 7]);
            remark = (is_unpacked && !self.bits.is_empty()).then_some(Remark::OneBitAByte);
        }
        let (remark, columns) =
            (self.are_signs.then_some(Remark::Signs).or(remark), likely_columns(&lines.rows, self.count()));
        Ok(Sequence { terms: Vec::new(), titles: lines.titles, comments: lines.comments, remark, columns })
    }
}

/// A value change dump lists the times of changes, and not samples.
fn refuse_vcd(text: &[u8]) -> Result<(), Error> {
    let keywords: [&[u8]; 6] = [b"$date", b"$version", b"$timescale", b"$comment", b"$scope", b"$var"];
    let first = text.trim_ascii_start().split(u8::is_ascii_whitespace).next().unwrap_or_default();
    if keywords.contains(&first) { Err(Error::Format("VCD (value change dump)")) } else { Ok(()) }
}

/// Whether each digit of a run is a term, in a field of up to ten elements.
fn are_digits(field: &Field, lines: &[(usize, &str)]) -> (bool, Option<Remark>) {
    let mut all = lines.iter().flat_map(|line| items(line.1));
    if field.is_binary()
        && all.clone().nth(1).is_some()
        && all.clone().all(|item| item == "00" || item == "01")
    {
        return (true, Some(Remark::OneBitAByte));
    }
    // A single digit that ends a line of groups, or the whole text, is only a short last group.
    let has_single = lines.iter().enumerate().any(|(index, line)| {
        let length = items(line.1).count();
        let counted = if length == 1 && index + 1 < lines.len() { 1 } else { length.saturating_sub(1) };
        items(line.1).take(counted).any(|item| item.len() == 1)
    });
    let is_run = |item: &str| item.len() > 1 && is_number(item);
    let is_uneven = has_single && all.clone().any(is_run);
    let are_digits = !is_uneven || field.is_binary() || all.any(|item| is_run(item) && item.starts_with('0'));
    (are_digits, (is_uneven && are_digits).then_some(Remark::UnevenGroups))
}
