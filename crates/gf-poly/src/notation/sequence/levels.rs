//! Levels, such as voltages, as programs print them.

use alloc::vec::Vec;

use super::lines::{Lines, Skipped, Wanted};
use super::terms::{Excess, refusal, refuse_missing};
use crate::algebra::Complexity;
use crate::answer::Error;
use crate::notation::scanner::MINUS;
use crate::poly::Field;

/// Whether the level that an item holds is above the threshold.
///
/// # Errors
/// [`Error::Term`] unless the item is a finite number.
pub fn is_above(item: &str, threshold: f64) -> Result<bool, Error> {
    refuse_missing(item)?;
    let level = item.parse().or_else(|_| item.replace(MINUS, "-").parse::<f64>());
    let level = level.ok().filter(|level| level.is_finite());
    level.map(|level| level > threshold).ok_or_else(|| refusal("a level, as a plain number,", item))
}

/// Reads a printed array of levels as bits.
///
/// # Errors
/// As [`Sequence::parse`](super::Sequence::parse).
pub fn parse_levels(text: &str, threshold: f64, excess: Excess) -> Result<(Vec<bool>, Skipped), Error> {
    let is_valid = |item: &str| is_above(item, threshold).is_ok();
    let limit = Complexity::max_terms(&Field::BINARY);
    let lines = Lines::find(text, &Wanted { order: 2, is_hex: false, is_valid, limit, excess })?;
    lines.into_values(|item, bits| is_above(item, threshold).map(|bit| bits.push(bit)))
}
