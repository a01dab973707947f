//! From items, cells and bytes to terms, levels or words.

use alloc::format;
use alloc::vec::Vec;

use super::numbers::{level, not_decimal, refusal, shown, signed, word};
use super::tokens::{is_hex, items};
use crate::algebra::Complexity;
use crate::answer::Error;
use crate::notation::comments::without_comment;
use crate::notation::scanner::{is_missing, is_number};
use crate::poly::Field;

const MAX_WORDS: usize = 1 << 22;

/// How bytes hold the bits of a sequence over GF(2).
///
/// ```
/// use gf_poly::{Packing, Sequence};
///
/// assert_eq!(Sequence::from_bytes(&[0x80], Packing::Msb)?.terms[0], 1);
/// assert_eq!(Sequence::from_bytes(&[0x80], Packing::Lsb)?.terms[7], 1);
/// # Ok::<(), gf_poly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Packing {
    /// Eight bits to a byte, the least significant first.
    #[default]
    Lsb,
    /// Eight bits to a byte, the most significant first.
    Msb,
    /// One bit to a byte.
    Unpacked,
}

/// What the items of a sequence stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ValueKind {
    /// Elements of the field, in decimal.
    Terms,
    /// Bytes over GF(2), and elements in hex over other fields.
    Hex(Packing),
    /// Levels, such as voltages. One above this threshold is bit 1.
    Levels(f64),
    /// Words of so many bits, from 1 to 128, and whether digits without a prefix are hex.
    Words(usize, bool),
}

/// The values that have been read.
#[derive(Debug)]
pub struct Values<'f> {
    pub(super) field: &'f Field,
    /// What is being read.
    pub kind: ValueKind,
    /// The terms over GF(2). Among signs, +1 is `true`.
    pub bits: Vec<bool>,
    /// Words, or the terms over another field.
    pub numbers: Vec<u128>,
    /// Whether the terms are written as +1 and -1.
    pub are_signs: bool,
    /// Values beyond so many are left out. If that is above the limit, they are an error.
    pub wanted: usize,
    pub(super) limit: usize,
    /// Whether each digit of a run is a term.
    pub(super) are_digits: bool,
    has_other_than_ones: bool,
}

impl<'f> Values<'f> {
    /// No values yet.
    pub fn new(field: &'f Field, kind: ValueKind) -> Self {
        let limit = if let ValueKind::Words(..) = kind { MAX_WORDS } else { Complexity::max_terms(field) };
        let (bits, numbers, are_signs, are_digits, has_other_than_ones) = Default::default();
        Self {
            field,
            kind,
            bits,
            numbers,
            are_signs,
            wanted: usize::MAX,
            limit,
            are_digits,
            has_other_than_ones,
        }
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.bits.len() + self.numbers.len()
    }

    /// The digits of one value, if those are hex.
    pub fn hex_digits(&self) -> Option<usize> {
        match self.kind {
            ValueKind::Hex(_) if self.field.is_binary() => Some(2),
            ValueKind::Hex(_) => Some((self.field.order() - 1).ilog2() as usize / 4 + 1),
            ValueKind::Words(bits, true) => Some(bits.div_ceil(4)),
            _ => None,
        }
    }

    /// Reads the cell of a table. It holds one value, or any hex.
    ///
    /// # Errors
    /// Those inside the [`Error::Line`] of a printed array.
    #[inline]
    pub fn add_cell(&mut self, cell: &str) -> Result<(), Error> {
        if cell.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte)) || is_missing(cell)
        {
            return self.add_item(cell);
        }
        match items(without_comment(cell)).collect::<Vec<&str>>()[..] {
            [item] => self.add_item(item),
            ref all @ [_, ..] if self.hex_digits().is_some() => {
                all.iter().try_for_each(|item| self.add_item(item))
            }
            _ => Err(refusal("one term", cell)),
        }
    }

    /// Reads bytes. A word has the fewest whole bytes, and is little-endian.
    ///
    /// # Errors
    /// [`Error::Term`], [`Error::NotAnElement`] or [`Error::SequenceTooLong`].
    pub fn add_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let ValueKind::Words(bits, _) = self.kind else {
            return bytes.iter().try_for_each(|&byte| self.add_unit(byte.into()));
        };
        let (length, size) = (bytes.len(), bits.div_ceil(8));
        if !length.is_multiple_of(size) {
            return Err(Error::Term(format!(
                "there are {length} bytes, which are not whole words of {size} bytes"
            )));
        }
        bytes.chunks(size).zip((0_usize..).step_by(size)).try_for_each(|(bytes, at)| {
            match bytes.iter().rfold(0, |word, &byte| word << 8 | u128::from(byte)) {
                word if word >> (bits - 1) <= 1 => self.push(word),
                _ => Err(Error::Term(format!("the word at byte {at} has more than {bits} bits"))),
            }
        })
    }

    fn push(&mut self, value: u128) -> Result<(), Error> {
        match self.kind {
            _ if self.count() >= self.wanted => {}
            _ if self.count() == self.limit => return Err(Error::SequenceTooLong { limit: self.limit }),
            ValueKind::Words(..) => self.numbers.push(value),
            _ if self.field.is_binary() => self.bits.push(self.field.element(value as u64)? == 1),
            _ => self.numbers.push(self.field.element(value as u64)?.into()),
        }
        Ok(())
    }

    /// Reads a byte of bits, or else one term.
    fn add_unit(&mut self, unit: u64) -> Result<(), Error> {
        let byte = match self.kind {
            ValueKind::Hex(Packing::Lsb) if self.field.is_binary() => unit as u8,
            ValueKind::Hex(Packing::Msb) if self.field.is_binary() => (unit as u8).reverse_bits(),
            _ => return self.push(unit.into()),
        };
        (0..8).try_for_each(|bit| self.push((byte >> bit & 1).into()))
    }

    pub(super) fn add_item(&mut self, item: &str) -> Result<(), Error> {
        if !item.starts_with(|c: char| c.is_ascii_digit()) && (item.is_empty() || is_missing(item)) {
            return Err(Error::Term(format!("a value is missing: {item:?}")));
        }
        match self.kind {
            ValueKind::Terms => self.add_term(item),
            ValueKind::Levels(threshold) => {
                let level = level(item).ok_or_else(|| refusal("a level, as a plain number,", item))?;
                self.push((level > threshold).into())
            }
            ValueKind::Words(bits, true) if item.bytes().all(|byte| byte.is_ascii_hexdigit()) => {
                self.groups(item, item)?.try_for_each(|group| self.push(word(group, bits, true)?))
            }
            ValueKind::Words(bits, is_hex) => self.push(word(item, bits, is_hex)?),
            ValueKind::Hex(_) => {
                let marked = item.strip_prefix("0x").or(item.strip_prefix("0X"));
                let digits = marked.unwrap_or(item).replace("\\x", "");
                let unit =
                    |digits: &str| u64::from_str_radix(digits, 16).map_err(|_| refusal("hex digits", item));
                match digits.len() {
                    length if length == 0 || !is_hex(item) => Err(refusal("hex digits", item)),
                    length if marked.is_some() && (length == 1 || !self.field.is_binary()) => {
                        self.add_unit(unit(&digits)?)
                    }
                    1 if self.field.is_binary() => Err(refusal("groups of 2 hex digits", item)),
                    _ => self.groups(&digits, item)?.try_for_each(|group| self.add_unit(unit(group)?)),
                }
            }
        }
    }

    /// The hex digits of each value in a run. A run that fills only one value's bytes is that value.
    fn groups<'a>(
        &self,
        digits: &'a str,
        item: &str,
    ) -> Result<impl Iterator<Item = &'a str> + use<'a>, Error> {
        let full = self.hex_digits().filter(|full| digits.len() > full.next_multiple_of(2));
        match full.unwrap_or(digits.len()) {
            width if digits.len().is_multiple_of(width) => {
                Ok((0..digits.len()).step_by(width).map(move |at| &digits[at..at + width]))
            }
            width => Err(refusal(&format!("groups of {width} hex digits"), item)),
        }
    }

    fn add_term(&mut self, item: &str) -> Result<(), Error> {
        let (is_binary, order) = (self.field.is_binary(), self.field.order());
        let number = if let [digit @ b'0'..=b'9'] = item.as_bytes() {
            Some((false, (digit - b'0').into()))
        } else {
            signed(item)
        };
        let is_one = is_binary && matches!(number, Some((_, 1))) && !item.starts_with('0');
        let digits = item.strip_prefix("0b").filter(|bits| is_binary && bits.len() > 1).unwrap_or(item);
        match (number, item.strip_prefix("0x").map(|digits| u64::from_str_radix(digits, 16))) {
            (Some((is_negative, _)), _) if is_one => {
                self.are_signs |= is_negative || item.starts_with('+');
                self.push((!is_negative).into())
            }
            _ if self.are_digits && is_number(digits) => {
                digits.bytes().try_for_each(|digit| self.push((digit - b'0').into()))
            }
            (Some((true, size)), _) => self.push(self.field.neg(self.field.element(size)?).into()),
            (Some((false, value)), _) => self.push(value.into()),
            (_, Some(Ok(value))) if value < order || !is_binary => self.push(value.into()),
            _ if (!is_hex(item) || is_number(item)) && level(item).is_some() => {
                Err(Error::NotWhole { item: shown(item), order })
            }
            _ => Err(not_decimal("a number", item)),
        }?;
        self.has_other_than_ones |= !is_one;
        if self.are_signs && self.has_other_than_ones {
            return Err(Error::Term(
                "there are both zeros and signs; with signs, each term must be +1 or -1".into(),
            ));
        }
        Ok(())
    }
}
