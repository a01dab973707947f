//! Strings of bits, as bytes and as limbs. Bit t of a string is bit t % 64 of limb t / 64, and as a polynomial it is the
//! coefficient of z^t. Limbs that are missing at the end are zero.

use alloc::vec::Vec;

use gf_poly::internals::add;
pub use gf_poly::internals::{exponents, slice};
use gf_poly::{BigUint, Poly};

/// Which bit of a byte comes first.
///
/// ```
/// use mrmm_lfsr::{BitOrder, Lfsr};
///
/// let (mut lsb, mut msb) = ([0], [0]);
/// Lfsr::named("prbs7")?.fill(&mut lsb, BitOrder::Lsb);
/// Lfsr::named("prbs7")?.fill(&mut msb, BitOrder::Msb);
/// assert_eq!((lsb, msb), ([0x7f], [0xfe])); // seven ones, then a zero
/// # Ok::<(), mrmm_lfsr::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BitOrder {
    /// The least significant.
    Lsb,
    /// The most significant.
    Msb,
}

impl BitOrder {
    /// The name on the command line: `lsb` or `msb`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lsb => "lsb",
            Self::Msb => "msb",
        }
    }

    /// Converts 8 bytes between this order and `Lsb`, in either direction.
    pub(crate) fn convert(self, limb: u64) -> u64 {
        match self {
            Self::Lsb => limb,
            Self::Msb => limb.reverse_bits().swap_bytes(),
        }
    }

    /// The bits of `bytes`, as limbs.
    pub(crate) fn limbs(self, bytes: &[u8]) -> impl Iterator<Item = u64> {
        let (whole, rest) = bytes.as_chunks::<8>();
        let last = (!rest.is_empty()).then(|| core::array::from_fn(|i| rest.get(i).copied().unwrap_or(0)));
        whole.iter().copied().chain(last).map(move |bytes| self.convert(u64::from_le_bytes(bytes)))
    }

    pub(crate) fn unpack(self, bytes: &[u8]) -> Vec<u64> {
        self.limbs(bytes).collect()
    }

    /// Writes the first bits of `limbs`, which must have enough.
    pub(crate) fn pack(self, limbs: &[u64], out: &mut [u8]) {
        let (whole, rest) = out.as_chunks_mut::<8>();
        for (bytes, &limb) in whole.iter_mut().zip(limbs) {
            *bytes = self.convert(limb).to_le_bytes();
        }
        if !rest.is_empty() {
            rest.copy_from_slice(&self.convert(limbs[whole.len()]).to_le_bytes()[..rest.len()]);
        }
    }
}

/// The limbs of a polynomial that is known to be over GF(2).
pub fn limbs(poly: &Poly) -> &[u64] {
    poly.as_limbs().unwrap_or_default()
}

/// The carry-less product.
pub fn product(a: &Poly, b: &[u64]) -> Poly {
    a.mul(&Poly::from_limbs(b)).expect("both are over GF(2)")
}

/// The first `count` bits, in reverse.
pub fn mirror(bits: &[u64], count: usize) -> Vec<u64> {
    let reversed: Vec<u64> = slice(bits, 0, count).iter().rev().map(|limb| limb.reverse_bits()).collect();
    slice(&reversed, 64 * reversed.len() - count, count)
}

/// The first `count` bits, complemented if `wanted`.
pub fn complement_if(wanted: bool, bits: &[u64], count: usize) -> Vec<u64> {
    let mask = if wanted { u64::MAX } else { 0 };
    let mut flipped: Vec<u64> = bits.iter().take(count.div_ceil(64)).map(|limb| limb ^ mask).collect();
    flipped.resize(count.div_ceil(64), mask);
    if let Some(last) = flipped.last_mut() {
        *last &= u64::MAX >> (count.wrapping_neg() % 64);
    }
    flipped
}

/// The XOR of two strings.
pub fn sum(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (longer, shorter) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let mut sum = longer.to_vec();
    add(&mut sum, shorter);
    sum
}

/// XORs `mask` into `data`, as far as both reach.
pub fn xor_bytes(data: &mut [u8], mask: &[u8]) {
    for (byte, mask) in data.iter_mut().zip(mask) {
        *byte ^= mask;
    }
}

pub fn is_zero(bits: &[u64]) -> bool {
    bits.iter().all(|&limb| limb == 0)
}

pub fn weight(bits: &[u64]) -> usize {
    bits.iter().map(|limb| limb.count_ones() as usize).sum()
}

pub fn to_number(bits: &[u64]) -> BigUint {
    BigUint::new(bits.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}
