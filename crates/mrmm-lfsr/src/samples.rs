//! A capture as a file holds it: perhaps in words whose bit order is unknown, and perhaps with bits to leave out.

use alloc::vec::Vec;

use gf_poly::Poly;

use crate::ber::{ErrorCount, ErrorCounter};
use crate::bits::BitOrder;
use crate::clock::recover_clock;
use crate::error::Error;
use crate::identify::{Identification, identify, identify_bytes, identify_either};

/// One term in `step`, from the term `offset` on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Every {
    /// The distance between two terms that are kept. It is at least 1.
    pub step: usize,
    /// The first term that is kept, counted from 0.
    pub offset: usize,
}

impl Every {
    /// Every term.
    pub const TERM: Self = Self { step: 1, offset: 0 };

    /// The terms that are kept.
    pub fn of<T>(self, terms: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
        terms.skip(self.offset).step_by(self.step)
    }
}

/// The bits of a file, and which of them are meant.
#[derive(Clone, Copy, Debug)]
pub struct Samples<'a> {
    /// All the bits. Those of a word stand with the lowest first.
    pub bits: &'a [bool],
    /// The bits of a word, if the file has words or bytes.
    pub word_bits: Option<usize>,
    /// Which bit of a word comes first, if that is known.
    pub order: Option<BitOrder>,
    /// The bits that are kept.
    pub every: Every,
    /// The most bits that are kept.
    pub take: usize,
}

/// The bits of some words, each with its lowest bit first.
pub fn bits_of_words(words: impl Iterator<Item = u128>, word_bits: usize) -> Vec<bool> {
    words.flat_map(|word| (0..word_bits).map(move |bit| word >> bit & 1 == 1)).collect()
}

/// Bytes with the earliest bit lowest.
pub fn packed(bits: &[bool]) -> Vec<u8> {
    bits.chunks(8).map(|byte| byte.iter().rfold(0, |byte, &bit| byte << 1 | u8::from(bit))).collect()
}

impl<'a> Samples<'a> {
    /// All of these bits.
    pub fn new(bits: &'a [bool], word_bits: Option<usize>) -> Self {
        Self { bits, word_bits, order: None, every: Every::TERM, take: usize::MAX }
    }

    /// How many bits are meant.
    pub fn count(&self) -> usize {
        self.every.of(0..self.bits.len()).count().min(self.take)
    }

    /// The orders that must be tried.
    pub(crate) fn orders(&self) -> Vec<Option<BitOrder>> {
        match (self.word_bits, self.order) {
            (None, _) => alloc::vec![None],
            (_, None) => alloc::vec![Some(BitOrder::Lsb), Some(BitOrder::Msb)],
            (_, order) => alloc::vec![order],
        }
    }

    /// The layouts that must be tried, with the plain ones first.
    pub(crate) fn layouts(&self) -> Vec<Layout> {
        let other = match self.word_bits {
            Some(2) => Some(Twist::Gray),
            Some(bits @ 16..) if bits.is_multiple_of(8) => Some(Twist::Bytes),
            _ => None,
        };
        let twists = [None].into_iter().chain(other.map(Some));
        twists.flat_map(|twist| self.orders().into_iter().map(move |order| Layout { order, twist })).collect()
    }

    /// The bits that are meant, if words have this order.
    pub fn in_order(&self, order: Option<BitOrder>) -> Vec<bool> {
        self.in_layout(Layout { order, twist: None })
    }

    pub(crate) fn in_layout(&self, layout: Layout) -> Vec<bool> {
        let (width, is_mirrored) = (self.word_bits.unwrap_or(1), layout.order == Some(BitOrder::Msb));
        let bit = |at: usize| {
            let (word, place) =
                (at - at % width, if is_mirrored { width - 1 - at % width } else { at % width });
            match layout.twist {
                None => self.bits[word + place],
                Some(Twist::Bytes) => self.bits[word + width - 8 - place / 8 * 8 + place % 8],
                Some(Twist::Gray) => self.bits[word + 1] ^ (place == 0 && self.bits[word]),
            }
        };
        self.every.of(0..self.bits.len()).take(self.take).map(bit).collect()
    }

    /// One term for each bit, and the number of samples in a bit. Of the bit orders, the one with fewer edges is taken.
    ///
    /// # Errors
    /// Those of [`recover_clock`].
    pub fn recover_clock(&self, guess: Option<f64>) -> Result<(Vec<bool>, f64), Error> {
        let edges = |bits: &Vec<bool>| bits.windows(2).filter(|pair| pair[0] != pair[1]).count();
        recover_clock(
            &self
                .orders()
                .into_iter()
                .map(|order| self.in_order(order))
                .min_by_key(edges)
                .unwrap_or_default(),
            guess,
        )
    }

    /// The register behind them.
    ///
    /// # Errors
    /// Those of [`identify`].
    pub fn identify(&self) -> Result<Option<Identification>, Error> {
        match self.word_bits {
            None => identify(&self.in_order(None)),
            Some(8) if self.every == Every::TERM => {
                identify_bytes(&packed(self.bits), self.count(), self.order)
            }
            Some(_) => identify_either(
                self.layouts()
                    .into_iter()
                    .map(|layout| (self.in_layout(layout), layout.order, layout.reading())),
            ),
        }
    }

    /// Their errors against a pattern, and those on each lane, in the layout that leaves the most bits right.
    ///
    /// # Errors
    /// Those of [`ErrorCounter::new`] and [`ErrorCounter::with_lanes`].
    pub fn count_errors(
        &self,
        feedback: &Poly,
        lanes: usize,
    ) -> Result<Option<(ErrorCount, Vec<u64>)>, Error> {
        let mut best: Option<(ErrorCount, Vec<u64>)> = None;
        for layout in self.layouts() {
            let bits = self.in_layout(layout);
            let (whole, rest) = bits.split_at(bits.len() - bits.len() % 8);
            let mut counter = ErrorCounter::new(feedback, Some(BitOrder::Lsb))?.with_lanes(lanes)?;
            counter.push(&packed(whole));
            let Some((count, lanes)) =
                counter.finish_by_lane(packed(rest).first().copied().unwrap_or(0), rest.len() as u8)
            else {
                continue;
            };
            let score =
                |count: &ErrorCount| count.locked.saturating_sub(4 * count.locked_errors + 32 * count.slips);
            if best.as_ref().is_none_or(|best| score(&count) > score(&best.0)) {
                let bit_order = layout.order.unwrap_or(BitOrder::Lsb);
                best = Some((ErrorCount { bit_order, reading: layout.reading(), ..count }, lanes));
            }
        }
        Ok(best)
    }
}

/// How a word holds its bits.
#[derive(Clone, Copy)]
pub struct Layout {
    order: Option<BitOrder>,
    twist: Option<Twist>,
}

#[derive(Clone, Copy)]
enum Twist {
    /// The bytes go the other way than the bits.
    Bytes,
    /// A word of two bits is a level of PAM4.
    Gray,
}

impl Layout {
    fn reading(self) -> Option<&'static str> {
        Some(match (self.twist?, self.order?) {
            (Twist::Bytes, BitOrder::Lsb) => "the highest byte of each word first",
            (Twist::Bytes, BitOrder::Msb) => "the lowest byte of each word first",
            (Twist::Gray, _) => "the Gray code of PAM4",
        })
    }
}
