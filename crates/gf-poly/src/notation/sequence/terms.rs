//! From the items of a text, or from bytes, to elements of the field.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::tokens::is_hex;
use crate::algebra::Complexity;
use crate::answer::Error;
use crate::notation::scanner::{MINUS, is_missing, is_number};
use crate::poly::Field;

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

/// How the items of a text stand for terms.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// Each digit is a term.
    Digits,
    /// Each number is a term.
    Numbers,
    /// -1 is bit 1, and +1 is bit 0.
    Signs,
    Hex(Packing),
}

/// What becomes of terms beyond the field's limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Excess {
    /// They are an error.
    Refuse,
    /// They are not read.
    LeaveOut,
}

pub struct Terms<'f> {
    field: &'f Field,
    excess: Excess,
    pub terms: Vec<u64>,
}

/// An item for a message. One that is longer than any printed float is cut, and shows that.
pub fn shown(item: &str) -> String {
    const LENGTH: usize = 60;
    format!("{item:.LENGTH$}{}", if item.chars().nth(LENGTH).is_some() { "..." } else { "" })
}

pub fn refusal(expected: &str, item: &str) -> Error {
    Error::Term(format!("expected {expected} but found {:?}", shown(item)))
}

/// Refuses an empty cell, and any mark of a missing value.
///
/// # Errors
/// [`Error::Term`].
pub fn refuse_missing(item: &str) -> Result<(), Error> {
    let is_absent = !item.starts_with(|c: char| c.is_ascii_digit()) && (item.is_empty() || is_missing(item));
    if is_absent { Err(Error::Term(format!("a value is missing: {item:?}"))) } else { Ok(()) }
}

/// The sign and the size of a whole number, which may be written as a float or as a truth value.
pub fn signed(item: &str) -> Option<(bool, u64)> {
    let size = item.strip_prefix(MINUS).or(item.strip_prefix('+')).unwrap_or(item);
    let truth = ["false", "true"].iter().position(|word| word.eq_ignore_ascii_case(item));
    let (whole, fraction) = size.split_once('.').unwrap_or((size, ""));
    let value = if is_number(whole) && fraction.bytes().all(|digit| digit == b'0') {
        whole.parse().ok()
    } else if size.starts_with(|c: char| c.is_ascii_digit())
        && size.contains(['e', 'E'])
        && size.contains('+')
    {
        // Above 2^53 a float need not be the number that was written.
        size.parse::<f64>()
            .ok()
            .filter(|&x| x < (1_u64 << 53) as f64 && x as u64 as f64 == x)
            .map(|x| x as u64)
    } else {
        truth.map(|value| value as u64)
    };
    value.map(|value| (item.starts_with(MINUS), value))
}

impl<'f> Terms<'f> {
    pub fn new(field: &'f Field, excess: Excess) -> Self {
        Self { field, excess, terms: Vec::new() }
    }

    fn push(&mut self, value: u64) -> Result<(), Error> {
        let limit = Complexity::max_terms(self.field);
        if self.terms.len() == limit {
            return if self.excess == Excess::Refuse {
                Err(Error::SequenceTooLong { limit })
            } else {
                Ok(())
            };
        }
        self.field.element(value).map(|value| self.terms.push(value))
    }

    pub fn add_byte(&mut self, byte: u8, packing: Packing) -> Result<(), Error> {
        let bits = match packing {
            Packing::Lsb => byte,
            Packing::Msb => byte.reverse_bits(),
            Packing::Unpacked => return self.push(byte.into()),
        };
        (0..8).try_for_each(|bit| self.push(u64::from(bits >> bit) & 1))
    }

    pub fn add_item(&mut self, item: &str, style: Style) -> Result<(), Error> {
        refuse_missing(item)?;
        if let Style::Hex(packing) = style {
            return self.add_hex(item, packing);
        }
        let bits = item
            .strip_prefix("0b")
            .filter(|bits| self.field.is_binary() && bits.len() > 1 && is_number(bits));
        match (signed(item), item.strip_prefix("0x")) {
            (Some((negative, 1)), _) if style == Style::Signs && !item.starts_with('0') => {
                self.push(negative.into())
            }
            _ if style == Style::Signs => Err(refusal("+1 or -1, as in the other terms,", item)),
            _ if bits.is_some() || (style == Style::Digits && is_number(item)) => {
                bits.unwrap_or(item).bytes().try_for_each(|digit| self.push((digit - b'0').into()))
            }
            (Some((negative, size)), _) => {
                self.push(if negative { self.field.neg(self.field.element(size)?) } else { size })
            }
            (_, Some(digits)) => match u64::from_str_radix(digits, 16) {
                Ok(value) if value < self.field.order() || !self.field.is_binary() => self.push(value),
                _ if is_hex(item) && self.field.is_binary() => {
                    Err(Error::LooksLikeHex(format!("{item:.20}")))
                }
                _ => Err(refusal("a number", item)),
            },
            _ if item.contains("...") || item.contains('…') => {
                Err(Error::Term("the sequence is abbreviated with an ellipsis".into()))
            }
            _ if is_hex(item) && !is_number(item) => Err(Error::LooksLikeHex(format!("{item:.20}"))),
            _ if item.replacen(MINUS, "-", 1).parse::<f64>().is_ok() => Err(self.not_a_term(item)),
            _ => Err(refusal("a number", item)),
        }
    }

    /// The error for a number such as a voltage.
    fn not_a_term(&self, item: &str) -> Error {
        let rule = match self.field.order() {
            2 => "0 and 1, so compare levels with a threshold first".into(),
            order => format!("whole numbers from 0 to {}, written exactly", order - 1),
        };
        Error::Term(format!(
            "expected a number that is a term but found {:?}: terms must be {rule}",
            shown(item)
        ))
    }

    /// Over GF(2), the digits are bytes. Otherwise an item is a term, or a run of terms of the field's full width.
    fn add_hex(&mut self, item: &str, packing: Packing) -> Result<(), Error> {
        let marked = item.strip_prefix("0x").or(item.strip_prefix("0X"));
        let digits = marked.unwrap_or(item).replace("\\x", "");
        if digits.is_empty() || !is_hex(item) {
            return Err(refusal("hex digits", item));
        }
        let full = if self.field.is_binary() { 2 } else { (self.field.order() - 1).ilog2() as usize / 4 + 1 };
        let is_one = if self.field.is_binary() {
            marked.is_some() && digits.len() == 1
        } else {
            marked.is_some() || digits.len() <= full.next_multiple_of(2)
        };
        let width = if is_one { digits.len() } else { full };
        if !digits.len().is_multiple_of(width) {
            return Err(refusal(&format!("groups of {width} hex digits"), item));
        }
        (0..digits.len()).step_by(width).try_for_each(|at| {
            let value =
                u64::from_str_radix(&digits[at..at + width], 16).map_err(|_| refusal("a term", item))?;
            if self.field.is_binary() { self.add_byte(value as u8, packing) } else { self.push(value) }
        })
    }
}
