//! The self-synchronising scrambler: it divides the data by the feedback polynomial, and the receiver multiplies.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use gf_poly::internals::add_product;
use gf_poly::{BigUint, Poly};

use crate::bits::{BitOrder, complement_if, exponents, limbs, mirror, product, slice, sum, to_number};
use crate::catalogue::{SELF_SYNCHRONISING, SelfSynchronising, unknown};
use crate::error::Error;
use crate::recurrence::Recurrence;

/// The fewest bytes that are scrambled at once. The work for each byte grows with this.
const PIECE: usize = 128;

/// The limbs that are descrambled at once, on the stack.
const LIMBS: usize = 512;

/// A self-synchronising, or multiplicative, scrambler or descrambler.
///
/// Bit t on the line is bit t of the data, XOR the line's bits t - k for each tap k. So a descrambler is right after d
/// bits, whatever its state, and a wrong bit on the line spoils one bit of data for each term of the polynomial. For an
/// additive scrambler, see [`Lfsr::scramble`](crate::Lfsr::scramble).
///
/// ```
/// use mrmm_lfsr::{BitOrder, Scrambler};
///
/// let taps = "x^58 + x^39 + 1".parse()?; // that of 64b/66b
/// let mut data = *b"preamble, then the payload";
/// Scrambler::new(&taps)?.with_state(&0xfeed_u16.into())?.scramble(&mut data, BitOrder::Lsb);
/// Scrambler::new(&taps)?.descramble(&mut data, BitOrder::Lsb);
/// assert_eq!(&data[8..], b", then the payload");
/// # Ok::<(), mrmm_lfsr::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Scrambler {
    recurrence: Arc<Recurrence>,
    /// What the line's past bits add to each of the next d.
    carry: Vec<u64>,
}

impl Scrambler {
    /// A scrambler with these taps, whose line has carried only zeros.
    ///
    /// # Errors
    /// Those of [`Lfsr::new`](crate::Lfsr::new).
    pub fn new(feedback: &Poly) -> Result<Self, Error> {
        let recurrence = Arc::new(Recurrence::new(feedback)?);
        Ok(Self { carry: slice(&[], 0, recurrence.degree), recurrence })
    }

    /// The scrambler of a standard, `64b66b` or `g3ruh`, whose line has carried only ones. Both send the lowest bit of a
    /// byte first.
    ///
    /// ```
    /// use mrmm_lfsr::{BitOrder, Scrambler};
    ///
    /// let mut payload = 0x7bff_f080_0000_001e_u64.to_le_bytes();
    /// Scrambler::named("64b66b")?.descramble(&mut payload, BitOrder::Lsb);
    /// assert_eq!(u64::from_le_bytes(payload), 0x1e); // an idle block
    /// # Ok::<(), mrmm_lfsr::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownName`].
    pub fn named(name: &str) -> Result<Self, Error> {
        let known = SELF_SYNCHRONISING.iter().map(|entry| entry.name);
        Self::from_all_ones(&SelfSynchronising::named(name).ok_or_else(|| unknown(name, known))?.feedback())
    }

    pub(crate) fn from_all_ones(feedback: &Poly) -> Result<Self, Error> {
        let scrambler = Self::new(feedback)?;
        let ones = to_number(&complement_if(true, &[], scrambler.recurrence.degree));
        scrambler.with_state(&ones)
    }

    /// The scrambler after these d bits on its line, with the latest in bit 0.
    ///
    /// # Errors
    /// [`Error::StateTooWide`].
    pub fn with_state(mut self, state: &BigUint) -> Result<Self, Error> {
        let degree = self.recurrence.degree;
        let past = mirror(&self.recurrence.state_limbs(state)?, degree);
        self.carry = self.recurrence.remainder(&[], &past, degree);
        Ok(self)
    }

    /// Replaces data with the bits for the line. The next call goes on from there.
    pub fn scramble(&mut self, data: &mut [u8], order: BitOrder) {
        let (whole, rest) = self.whole_limbs(data);
        if !whole.is_empty() {
            self.scramble_limbs(whole, order);
        }
        for piece in rest.chunks_mut(PIECE.max(self.recurrence.degree / 8)) {
            let count = 8 * piece.len();
            let line = self.recurrence.divide(&sum(&order.unpack(piece), &self.carry), count);
            self.carry = self.recurrence.remainder(&self.carry, &line, count);
            order.pack(&line, piece);
        }
    }

    /// Replaces bits from the line with the data. The next call goes on from there.
    pub fn descramble(&mut self, data: &mut [u8], order: BitOrder) {
        let (whole, rest) = self.whole_limbs(data);
        for piece in whole.chunks_mut(LIMBS) {
            self.descramble_limbs(piece, order);
        }
        for piece in rest.chunks_mut(self.recurrence.precision() / 8) {
            let count = 8 * piece.len();
            let whole = sum(limbs(&product(&self.recurrence.feedback, &order.unpack(piece))), &self.carry);
            self.carry = slice(&whole, count, self.recurrence.degree);
            order.pack(&slice(&whole, 0, count), piece);
        }
    }

    /// The limbs that take the fast path, which needs the polynomial to fit in one, and the bytes after them.
    fn whole_limbs<'a>(&self, data: &'a mut [u8]) -> (&'a mut [[u8; 8]], &'a mut [u8]) {
        if self.recurrence.degree < 64 { data.as_chunks_mut() } else { (&mut [], data) }
    }

    /// Each limb depends on the one before it, so what counts is latency, and a few shifts beat a carry-less product.
    fn scramble_limbs(&mut self, data: &mut [[u8; 8]], order: BitOrder) {
        let spread: Vec<usize> = exponents(&self.recurrence.inverse[..1]).skip(1).collect();
        let mut carry = self.carry[0];
        for bytes in data {
            let numerator = order.convert(u64::from_le_bytes(*bytes)) ^ carry;
            let line = spread.iter().fold(numerator, |line, shift| line ^ numerator << shift);
            carry = self.recurrence.taps.iter().fold(0, |carry, tap| carry ^ line >> (64 - tap));
            *bytes = order.convert(line).to_le_bytes();
        }
        self.carry[0] = carry;
    }

    fn descramble_limbs(&mut self, data: &mut [[u8; 8]], order: BitOrder) {
        let (mut line, mut whole) = ([0; LIMBS], [0; LIMBS + 1]);
        for (limb, bytes) in line.iter_mut().zip(&*data) {
            *limb = order.convert(u64::from_le_bytes(*bytes));
        }
        whole[0] = self.carry[0];
        add_product(&mut whole, &line[..data.len()], limbs(&self.recurrence.feedback)[0]);
        self.carry[0] = whole[data.len()];
        order.pack(&whole, data.as_flattened_mut());
    }
}

impl fmt::Debug for Scrambler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scrambler").field("feedback", &self.recurrence.feedback).finish_non_exhaustive()
    }
}
