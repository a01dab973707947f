//! Sequences as programs print them.

mod formats;
mod gaps;
mod tokens;

mod columns;
mod terms;

mod lines;

mod levels;
mod words;

use alloc::vec::Vec;

pub use columns::are_signal_names;
pub use formats::{container, refuse_vcd};
pub use levels::{is_above, parse_levels};
pub use lines::Skipped;
use lines::{Lines, Wanted};
pub use terms::{Excess, Packing, refuse_missing};
use terms::{Style, Terms, signed};
use tokens::{items, look_like_hex};
pub use words::WordStyle;

use super::scanner::{MINUS, is_number};
use crate::algebra::Complexity;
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
    /// The bytes start as a file of another format does, such as WAV or ZIP, which is named here. All of them were read as
    /// bits, its header too.
    Container(&'static str),
    /// In words of so many bits, most bit places never change. So the input may be numbers, such as floats.
    ConstantPlaces(usize),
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
        read_sequence(field, text, None, Excess::Refuse)
    }

    /// Reads hex: bytes over GF(2), and terms over other fields, for which `packing` means nothing.
    ///
    /// # Errors
    /// As [`Sequence::parse`].
    pub fn parse_hex(field: &Field, text: &str, packing: Packing) -> Result<Self, Error> {
        read_sequence(field, text, Some(packing), Excess::Refuse)
    }

    /// Takes bytes as a sequence over GF(2).
    ///
    /// # Errors
    /// [`Error::SequenceTooLong`], [`Error::Format`] for a VCD file, or [`Error::NotAnElement`] for an unpacked byte above 1.
    pub fn from_bytes(bytes: &[u8], packing: Packing) -> Result<Self, Error> {
        let remark = remark_on_bytes(bytes)?.filter(|_| packing != Packing::Unpacked);
        let mut terms = Terms::new(&Field::BINARY, Excess::Refuse);
        bytes.iter().try_for_each(|&byte| terms.add_byte(byte, packing))?;
        Ok(Self { terms: terms.terms, remark, ..Self::default() })
    }
}

/// Reads decimal terms, or with a packing, hex.
///
/// # Errors
/// As [`Sequence::parse`].
pub fn read_sequence(
    field: &Field,
    text: &str,
    hex: Option<Packing>,
    excess: Excess,
) -> Result<Sequence, Error> {
    let trial_style =
        hex.map_or(if field.order() <= 10 { Style::Digits } else { Style::Numbers }, Style::Hex);
    let is_valid = |item: &str| Terms::new(field, excess).add_item(item, trial_style).is_ok();
    let limit = Complexity::max_terms(field);
    let lines =
        Lines::find(text, &Wanted { order: field.order(), is_hex: hex.is_some(), is_valid, limit, excess })?;
    let (style, remark) = if hex.is_some() { (trial_style, None) } else { choose_style(field, &lines.rows) };
    let mut terms = Terms::new(field, excess);
    lines.for_each(|data| {
        let read = items(data).try_for_each(|item| terms.add_item(item, style));
        // In `97 2e`, the first item is already at fault, but the second tells why.
        let telling = || {
            items(data).find(|item| !is_number(item)).filter(|_| hex.is_none() && look_like_hex(items(data)))
        };
        read.map_err(|error| telling().and_then(|item| terms.add_item(item, style).err()).unwrap_or(error))
    })?;
    let unpacked =
        hex.filter(|_| field.is_binary()).and_then(|packing| one_bit_a_byte(&terms.terms, packing));
    let Skipped { titles, comments, columns } = lines.into_skipped(terms.terms.len());
    Ok(Sequence { terms: terms.terms, titles, comments, remark: remark.or(unpacked), columns })
}

/// Any sign that these bytes are not packed bits.
///
/// # Errors
/// [`Error::Format`] for a VCD file.
pub fn remark_on_bytes(bytes: &[u8]) -> Result<Option<Remark>, Error> {
    refuse_vcd(bytes)?;
    Ok(match bytes {
        [] => None,
        _ if bytes.iter().all(|&byte| byte <= 1) => Some(Remark::OneBitAByte),
        [_, _, _, _, ..] if bytes.iter().all(|byte| b"01, \r\n".contains(byte)) => Some(Remark::Text),
        _ => container(bytes)
            .map(Remark::Container)
            .or_else(|| constant_places(bytes).map(Remark::ConstantPlaces)),
    })
}

/// The bits of the shortest words in which most places never change.
fn constant_places(bytes: &[u8]) -> Option<usize> {
    /// With fewer words, a sparse sequence could leave that many places unchanged.
    const LEAST_WORDS: usize = 64;
    let is_mostly_constant = |&size: &usize| {
        let mut changed = [0_u8; 8];
        for (index, byte) in bytes.iter().enumerate().take(1 << 16) {
            changed[index % size] |= byte ^ bytes[index % size];
        }
        let places = changed.iter().map(|byte| byte.count_ones() as usize).sum::<usize>();
        bytes.len() >= LEAST_WORDS * size && (1..4 * size).contains(&places)
    };
    [1, 2, 4, 8].into_iter().find(is_mostly_constant).map(|size| 8 * size)
}

fn one_bit_a_byte(bits: &[u64], packing: Packing) -> Option<Remark> {
    let high_bits = if packing == Packing::Msb { 0..7 } else { 1..8 };
    let is_packed = packing != Packing::Unpacked && !bits.is_empty();
    (is_packed && bits.chunks(8).all(|byte| byte[high_bits.clone()] == [0; 7])).then_some(Remark::OneBitAByte)
}

fn choose_style(field: &Field, lines: &[(usize, &str)]) -> (Style, Option<Remark>) {
    let mut all = lines.iter().flat_map(|line| items(line.1));
    let has_sign = |item: &str| {
        (item.starts_with(MINUS) || item.starts_with('+')) && signed(item).is_some_and(|term| term.1 == 1)
    };
    if field.is_binary() && all.clone().any(has_sign) {
        return (Style::Signs, Some(Remark::Signs));
    }
    if field.order() > 10 {
        return (Style::Numbers, None);
    }
    if field.is_binary()
        && all.clone().nth(1).is_some()
        && all.clone().all(|item| item == "00" || item == "01")
    {
        return (Style::Digits, Some(Remark::OneBitAByte));
    }
    // A single digit that ends a line of groups, or the whole text, is only a short last group.
    let has_single = lines.iter().enumerate().any(|(index, line)| {
        let length = items(line.1).count();
        let counted = if length == 1 && index + 1 < lines.len() { 1 } else { length.saturating_sub(1) };
        items(line.1).take(counted).any(|item| item.len() == 1)
    });
    let is_run = |item: &str| item.len() > 1 && is_number(item);
    match has_single && all.clone().any(is_run) {
        true if field.is_binary() || all.any(|item| is_run(item) && item.starts_with('0')) => {
            (Style::Digits, Some(Remark::UnevenGroups))
        }
        true => (Style::Numbers, None),
        false => (Style::Digits, None),
    }
}
