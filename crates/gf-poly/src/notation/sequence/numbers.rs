//! The number in one item of a sequence.

use alloc::format;
use alloc::string::String;

use super::tokens::is_hex;
use crate::answer::Error;
use crate::notation::scanner::{MINUS, is_number};

/// An item for a message. One that is longer than any printed float is cut, and shows that.
pub fn shown(item: &str) -> String {
    const LENGTH: usize = 60;
    format!("{item:.LENGTH$}{}", if item.chars().nth(LENGTH).is_some() { "..." } else { "" })
}

pub fn refusal(expected: &str, item: &str) -> Error {
    Error::Term(format!("expected {expected} but found {:?}", shown(item)))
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

/// The error for an item that is no decimal number.
pub fn not_decimal(expected: &str, item: &str) -> Error {
    if item.contains("...") || item.contains('…') {
        Error::Term("the sequence is abbreviated with an ellipsis".into())
    } else if is_hex(item) && !is_number(item) {
        Error::LooksLikeHex(format!("{item:.20}"))
    } else {
        refusal(expected, item)
    }
}

pub fn level(item: &str) -> Option<f64> {
    item.parse().or_else(|_| item.replace(MINUS, "-").parse::<f64>()).ok().filter(|level| level.is_finite())
}

/// A word of so many bits. A negative number is in two's complement.
pub fn word(item: &str, bits: usize, is_hex: bool) -> Result<u128, Error> {
    let bare = item.strip_prefix(MINUS).or(item.strip_prefix('+')).unwrap_or(item);
    let bare = bare.trim_end_matches(['u', 'U', 'l', 'L']);
    let (digits, radix) = match bare.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (digits, 16),
        Some(("0b", digits)) if !is_hex && is_number(digits) => (digits, 2),
        _ => (bare, if is_hex { 16 } else { 10 }),
    };
    let size = if !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix)) {
        u128::from_str_radix(digits, radix).ok()
    } else if is_hex {
        return Err(refusal("hex digits", item));
    } else {
        Some(signed(item).ok_or_else(|| not_decimal("a whole number, written exactly,", item))?.1.into())
    };
    let largest = u128::MAX >> (128 - bits);
    match (size, item.starts_with(MINUS)) {
        (Some(size), false) if size <= largest => Ok(size),
        (Some(size), true) if size <= largest / 2 + 1 => Ok(size.wrapping_neg() & largest),
        _ => Err(Error::Term(format!("{:?} does not fit in a word of {bits} bits", shown(item)))),
    }
}
