//! A capture as a file holds it: perhaps in words whose bit order is unknown, and perhaps with bits to leave out.

use alloc::vec::Vec;

use gf_poly::Poly;

use crate::ber::{ErrorCount, ErrorCounter};
use crate::bits::BitOrder;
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

    /// The bits that are meant, if words have this order.
    pub fn in_order(&self, order: Option<BitOrder>) -> Vec<bool> {
        let mirrored = self.word_bits.filter(|_| order == Some(BitOrder::Msb));
        let place = |place: usize| mirrored.map_or(place, |width| place + width - 1 - 2 * (place % width));
        self.every.of(0..self.bits.len()).take(self.take).map(|at| self.bits[place(at)]).collect()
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
            Some(_) => identify_either(self.orders().into_iter().map(|order| (self.in_order(order), order))),
        }
    }

    /// Their errors against a pattern, in the order that leaves the most bits right.
    ///
    /// # Errors
    /// Those of [`ErrorCounter::new`].
    pub fn count_errors(&self, feedback: &Poly) -> Result<Option<ErrorCount>, Error> {
        let mut best: Option<ErrorCount> = None;
        for order in self.orders() {
            let bits = self.in_order(order);
            let (whole, rest) = bits.split_at(bits.len() - bits.len() % 8);
            let mut counter = ErrorCounter::new(feedback, Some(BitOrder::Lsb))?;
            counter.push(&packed(whole));
            let count = counter.finish_with(packed(rest).first().copied().unwrap_or(0), rest.len() as u8);
            let right = |count: Option<ErrorCount>| count.map(|count| count.compared - count.errors);
            if right(count) > right(best) {
                best = count.map(|count| ErrorCount { bit_order: order.unwrap_or(BitOrder::Lsb), ..count });
            }
        }
        Ok(best)
    }
}
