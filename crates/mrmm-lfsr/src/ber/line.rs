//! The part of an endless line that is still needed.

use alloc::vec::Vec;

use crate::bits::{complement_if, slice};
use crate::fill::Coding;

/// The latest bytes of a line. Places count bits from the line's start.
#[derive(Debug, Default)]
pub struct Line {
    bytes: Vec<u8>,
    /// The bytes that were dropped.
    dropped: u64,
    /// The bits so far. Only the last byte may be partial.
    pub length: u64,
}

impl Line {
    /// Adds the first `count` bits of `bytes`.
    pub fn push(&mut self, bytes: &[u8], count: usize) {
        self.bytes.extend_from_slice(bytes);
        self.length += count as u64;
    }

    pub fn forget_before(&mut self, place: u64) {
        let unneeded = (place / 8).saturating_sub(self.dropped);
        // Moving the rest must take less time than reading what is dropped did.
        if unneeded as usize > 3 * (self.bytes.len() - unneeded as usize) {
            self.bytes.drain(..unneeded as usize);
            self.dropped += unneeded;
        }
    }

    /// The bytes that hold the bits from `start` to `end`.
    pub fn bytes(&self, start: u64, end: u64) -> &[u8] {
        &self.bytes[(start / 8 - self.dropped) as usize..(end.div_ceil(8) - self.dropped) as usize]
    }

    /// The bits from `start` to `end`, without their coding.
    pub fn bits(&self, start: u64, end: u64, coding: Coding) -> Vec<u64> {
        let count = (end - start) as usize;
        let bits = coding.order.unpack(self.bytes(start, end));
        let bits = if start.is_multiple_of(8) { bits } else { slice(&bits, (start % 8) as usize, count) };
        complement_if(coding.inverted, &bits, count)
    }
}
