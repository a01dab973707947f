//! Levels, such as voltages, as programs print them.

use alloc::format;
use alloc::vec::Vec;

use super::lines::{Array, Lines, Wanted};
use super::terms::{Excess, refusal};
use crate::algebra::Complexity;
use crate::answer::Error;
use crate::notation::scanner::{MINUS, is_missing};
use crate::poly::Field;

/// Whether the level that an item holds is above the threshold.
///
/// # Errors
/// [`Error::Term`] unless the item is a finite number.
pub fn is_above(item: &str, threshold: f64) -> Result<bool, Error> {
    if item.is_empty() || is_missing(item) {
        return Err(Error::Term(format!("a value is missing: {item:?}")));
    }
    let level = item.parse().or_else(|_| item.replace(MINUS, "-").parse::<f64>());
    let level = level.ok().filter(|level| level.is_finite());
    level.map(|level| level > threshold).ok_or_else(|| refusal("a level, as a plain number,", item))
}

/// Reads a printed array of levels as bits. With `may_cut`, those beyond the limit are left out.
///
/// # Errors
/// As [`Sequence::parse`](super::Sequence::parse).
pub fn parse_levels(text: &str, threshold: f64, may_cut: bool) -> Result<Array<bool>, Error> {
    let wanted = Wanted {
        order: 2,
        is_hex: false,
        is_valid: |item: &str| is_above(item, threshold).is_ok(),
        limit: Complexity::max_terms(&Field::BINARY),
        excess: if may_cut { Excess::LeaveOut } else { Excess::Refuse },
    };
    let add = |item: &str, bits: &mut Vec<bool>| is_above(item, threshold).map(|bit| bits.push(bit));
    Lines::find(text, &wanted)?.into_array(add)
}
