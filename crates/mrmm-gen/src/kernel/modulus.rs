//! A binary polynomial, with what it takes to divide by it from the low end.
//!
//! To divide R by g from the low end is to find the power series R / g. Its first 64 coefficients are the product
//! of R's lowest limb with 1 / g, modulo z^64. Adding that quotient times g clears the limb, which is then dropped.
//!
//! | part | content |
//! |---|---|
//! | limbs | g, whose constant term is 1, in one limb more than a residue |
//! | inverse | 1 / g mod z^64 |
//! | multiples | row `16h + v`: 8 zero bytes, then v z^(4h) g, for h < 2 and v < 16 |
//!
//! The multiples serve processors that have no carry-less product. The product of g with a quotient is the sum of a
//! row for each nibble, moved up by whole bytes; that is, read from within the zero bytes.

use super::bytes::xor_within;
use super::word::Word;

/// 64 coefficients of a binary polynomial, little-endian.
pub type Limb = [u8; 8];

/// The rows of multiples: 16 for the low nibble of a byte, and 16 for the high one.
const ROWS: usize = 32;

/// A polynomial with a constant term, and a degree that is a multiple of 8.
#[derive(Clone, Copy, Debug)]
pub struct Modulus<'a> {
    degree: usize,
    /// Exactly `Modulus::size(degree)` long.
    bytes: &'a [u8],
}

impl<'a> Modulus<'a> {
    /// The bytes that the three parts take.
    #[inline(always)]
    pub const fn size(degree: usize) -> usize {
        row(degree, ROWS)
    }

    /// `bytes` starts with what [`complete`](Self::complete) wrote.
    #[inline(always)]
    pub const fn new(degree: usize, bytes: &'a [u8]) -> Self {
        Self { degree, bytes: bytes.split_at(Self::size(degree)).0 }
    }

    /// Adds the inverse and the multiples to `bytes`, which holds the limbs and then zeros.
    pub const fn complete(degree: usize, bytes: &mut [u8]) {
        let low = u64::from_le_bytes(*bytes.first_chunk().unwrap());
        let mut remainder = 1_u64;
        let mut exponent = 0;
        while exponent < 64 {
            if (remainder >> exponent) & 1 == 1 {
                remainder ^= low << exponent;
                bytes[inverse(degree) + exponent / 8] |= 1 << (exponent % 8);
            }
            exponent += 1;
        }
        // The product of g with a byte has at most degree + 8 coefficients.
        let length = degree / 8 + 1;
        let mut shift = 0;
        while shift < 8 {
            let nibble = 16 * (shift / 4);
            let bit = 1 << (shift % 4);
            let shifted = row(degree, nibble + bit) + 8;
            let mut carry = 0_u16;
            let mut i = 0;
            while i < length {
                carry = (carry >> 8) | ((bytes[i] as u16) << shift);
                bytes[shifted + i] = carry as u8;
                i += 1;
            }
            let mut lower_bits = 1;
            while lower_bits < bit {
                let target = row(degree, nibble + bit + lower_bits) + 8;
                xor_within(bytes, target, shifted, length);
                xor_within(bytes, target, row(degree, nibble + lower_bits) + 8, length);
                lower_bits += 1;
            }
            shift += 1;
        }
    }

    #[inline(always)]
    pub fn degree(self) -> usize {
        self.degree
    }

    /// The polynomial, in one limb more than a residue needs.
    #[inline(always)]
    pub fn limbs(self) -> &'a [Limb] {
        self.bytes[..inverse(self.degree)].as_chunks().0
    }

    #[inline(always)]
    pub fn inverse(self) -> u64 {
        u64::read_le(&self.bytes[inverse(self.degree)..])
    }

    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        self.bytes
    }

    /// Where in `bytes` the product with one nibble of `quotient` starts. As many limbs follow as the modulus has.
    #[inline(always)]
    pub fn multiple(self, quotient: u64, nibble: usize) -> usize {
        let value = ((quotient >> (4 * nibble)) & 15) as usize;
        row(self.degree, 16 * (nibble % 2) + value) + 8 - nibble / 2
    }
}

#[inline(always)]
const fn inverse(degree: usize) -> usize {
    8 * (degree.div_ceil(64) + 1)
}

/// A row is the zero bytes and the limbs, which are as long as the limbs and the inverse before the rows.
#[inline(always)]
const fn row(degree: usize, index: usize) -> usize {
    (index + 1) * (inverse(degree) + 8)
}
