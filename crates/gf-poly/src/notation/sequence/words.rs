//! Words of up to 128 bits, as programs print them.

use alloc::format;
use alloc::vec::Vec;

use super::lines::{Lines, Skipped, Wanted};
use super::terms::{Excess, refusal, refuse_missing, shown, signed};
use super::tokens::is_hex;
use crate::answer::Error;
use crate::notation::scanner::{MINUS, is_number};

/// How words are written.
#[derive(Clone, Copy, Debug)]
pub struct WordStyle {
    /// The bits of a word, from 1 to 128.
    pub bits: usize,
    /// Whether digits without a prefix are hex.
    pub is_hex: bool,
}

impl WordStyle {
    /// The most words in a text.
    pub const LIMIT: usize = 1 << 22;

    /// Reads a printed array.
    ///
    /// # Errors
    /// As [`Sequence::parse`](super::Sequence::parse).
    pub fn parse(self, text: &str, excess: Excess) -> Result<(Vec<u128>, Skipped), Error> {
        let is_valid = |item: &str| self.add_item(item, &mut Vec::new()).is_ok();
        let wanted = Wanted { order: 2, is_hex: self.is_hex, is_valid, limit: Self::LIMIT, excess };
        Lines::find(text, &wanted)?.into_values(|item, words| match self.add_item(item, words) {
            Err(Error::SequenceTooLong { .. }) if excess == Excess::LeaveOut => Ok(()),
            other => other,
        })
    }

    /// Appends the word of one item, or the words of a run of hex digits. A negative number is in two's complement.
    ///
    /// # Errors
    /// [`Error::Term`], [`Error::LooksLikeHex`] or [`Error::SequenceTooLong`].
    pub fn add_item(self, item: &str, words: &mut Vec<u128>) -> Result<(), Error> {
        refuse_missing(item)?;
        let width = self.bits.div_ceil(4);
        let is_run = self.is_hex
            && item.len() > width.next_multiple_of(2)
            && item.bytes().all(|byte| byte.is_ascii_hexdigit());
        if is_run && !item.len().is_multiple_of(width) {
            return Err(refusal(&format!("groups of {width} hex digits"), item));
        }
        let step = if is_run { width } else { item.len().max(1) };
        for at in (0..item.len()).step_by(step) {
            if words.len() == Self::LIMIT {
                return Err(Error::SequenceTooLong { limit: Self::LIMIT });
            }
            words.push(self.word(&item[at..at + step])?);
        }
        Ok(())
    }

    fn word(self, item: &str) -> Result<u128, Error> {
        let too_wide =
            || Error::Term(format!("{:?} does not fit in a word of {} bits", shown(item), self.bits));
        let bare = item
            .strip_prefix(MINUS)
            .or(item.strip_prefix('+'))
            .unwrap_or(item)
            .trim_end_matches(['u', 'U', 'l', 'L']);
        let (digits, radix) = match bare.split_at_checked(2) {
            Some(("0x" | "0X", digits)) => (digits, 16),
            Some(("0b", digits)) if !self.is_hex && is_number(digits) => (digits, 2),
            _ => (bare, if self.is_hex { 16 } else { 10 }),
        };
        let size = if !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix)) {
            u128::from_str_radix(digits, radix).map_err(|_| too_wide())?
        } else if self.is_hex {
            return Err(refusal("hex digits", item));
        } else if let Some((_, size)) = signed(item) {
            size.into()
        } else if item.contains("...") || item.contains('…') {
            return Err(Error::Term("the sequence is abbreviated with an ellipsis".into()));
        } else if is_hex(item) {
            return Err(Error::LooksLikeHex(shown(item)));
        } else {
            return Err(refusal("a whole number, written exactly,", item));
        };
        let largest = u128::MAX >> (128 - self.bits);
        match item.starts_with(MINUS) {
            false if size <= largest => Ok(size),
            true if size <= largest / 2 + 1 => Ok(size.wrapping_neg() & largest),
            _ => Err(too_wide()),
        }
    }
}
