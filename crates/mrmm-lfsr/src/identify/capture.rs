//! The bits under study.

use alloc::vec::Vec;

use crate::bits::{BitOrder, complement_if, slice};

/// A string of bits with its length. The limbs are zero beyond it.
pub struct Capture {
    pub limbs: Vec<u64>,
    pub length: usize,
}

impl Capture {
    /// The first `length` bits of `bytes`.
    pub fn new(bytes: &[u8], length: usize, order: BitOrder) -> Self {
        Self { limbs: slice(&order.unpack(&bytes[..length.div_ceil(8)]), 0, length), length }
    }

    pub fn of_bits(bits: &[bool]) -> Self {
        let limb = |bits: &[bool]| bits.iter().rfold(0, |limb, &bit| (limb << 1) | u64::from(bit));
        Self { limbs: bits.chunks(64).map(limb).collect(), length: bits.len() }
    }

    pub fn complement(&self) -> Self {
        Self { limbs: complement_if(true, &self.limbs, self.length), length: self.length }
    }

    /// The number of bytes, of which the last may be partial.
    pub fn bytes(&self) -> usize {
        self.length.div_ceil(8)
    }

    /// How many bits of byte `index` differ from `expected`.
    pub fn errors_in_byte(&self, index: usize, expected: u8) -> u8 {
        let found = (self.limbs[index / 8] >> (8 * (index % 8))) as u8;
        let present = u8::MAX >> (8 * (index + 1)).saturating_sub(self.length);
        ((found ^ expected) & present).count_ones() as u8
    }
}
