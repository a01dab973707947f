//! Linear maps on machine words.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Add, Mul};

use gf_poly::Field;
use rand_core::Rng;

use super::matrix::Matrix;
use crate::error::{Error, check_range};

/// A linear map on words of up to 128 bits, made of what a processor does in one instruction.
///
/// `a + b` is the XOR of the two results. `a * b` applies `b` first, as matrices do.
///
/// ```
/// use horner_mrmm::WordOp::{Identity, Shl, Shr};
///
/// let map = (Identity + Shr(17)) * (Identity + Shl(13));
/// assert_eq!((map.apply(32, 1 << 4)?, map.cost()), (0x2_0011, 4));
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WordOp {
    /// The map that takes every word to zero.
    Zero,
    /// The word itself.
    Identity,
    /// A shift to the left, by less than the word size.
    Shl(u32),
    /// A shift to the right, by less than the word size.
    Shr(u32),
    /// A rotation to the left, by less than the word size.
    Rotl(u32),
    /// A rotation to the right, by less than the word size.
    Rotr(u32),
    /// AND with a constant.
    Mask(u128),
    /// The XOR of these maps.
    Sum(Vec<WordOp>),
    /// These maps in turn, the last first.
    Product(Vec<WordOp>),
}

impl WordOp {
    /// The number of shifts, rotations, masks and XORs.
    pub fn cost(&self) -> usize {
        match self {
            Self::Zero | Self::Identity => 0,
            Self::Sum(terms) => terms.iter().map(Self::cost).sum::<usize>() + terms.len().saturating_sub(1),
            Self::Product(factors) => factors.iter().map(Self::cost).sum(),
            _ => 1,
        }
    }

    /// The image of a word of `m` bits.
    ///
    /// ```
    /// use horner_mrmm::WordOp;
    ///
    /// assert_eq!((WordOp::Identity + WordOp::Rotl(4)).apply(8, 0x81)?, 0x81 ^ 0x18);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// If m is not from 1 to 128, a shift is m or more, or the word or a mask has more than m bits.
    pub fn apply(&self, m: usize, word: u128) -> Result<u128, Error> {
        self.check(m)?;
        Ok(self.image(m as u32, check_word(m, word)?))
    }

    /// The matrix of the map on words of `m` bits.
    ///
    /// # Errors
    /// As [`apply`](Self::apply).
    pub fn matrix(&self, m: usize) -> Result<Matrix, Error> {
        self.check(m)?;
        let images: Vec<u128> = (0..m).rev().map(|bit| self.image(m as u32, 1 << bit)).collect();
        Matrix::from_fn(&Field::BINARY, m, |i, j| (images[j] >> (m - 1 - i)) as u64 & 1)
    }

    pub(crate) fn check(&self, m: usize) -> Result<(), Error> {
        check_word_size(m)?;
        match self {
            Self::Shl(k) | Self::Shr(k) | Self::Rotl(k) | Self::Rotr(k) if *k as usize >= m => {
                Err(Error::Limit { what: "a shift or rotation", limit: m - 1 })
            }
            Self::Mask(mask) => check_word(m, *mask).map(drop),
            Self::Sum(parts) | Self::Product(parts) => parts.iter().try_for_each(|part| part.check(m)),
            _ => Ok(()),
        }
    }

    pub(crate) fn image(&self, m: u32, word: u128) -> u128 {
        let all = u128::MAX >> (128 - m);
        match *self {
            Self::Zero => 0,
            Self::Identity | Self::Rotl(0) | Self::Rotr(0) => word,
            Self::Shl(k) => (word << k) & all,
            Self::Shr(k) => word >> k,
            Self::Rotl(k) => ((word << k) & all) | (word >> (m - k)),
            Self::Rotr(k) => Self::Rotl(m - k).image(m, word),
            Self::Mask(mask) => word & mask,
            Self::Sum(ref terms) => terms.iter().fold(0, |sum, term| sum ^ term.image(m, word)),
            Self::Product(ref factors) => factors.iter().rfold(word, |word, factor| factor.image(m, word)),
        }
    }
}

pub fn check_word_size(m: usize) -> Result<usize, Error> {
    check_range("the word size m", m, 128)
}

/// `m` is from 1 to 128.
#[inline]
pub fn check_word(m: usize, word: u128) -> Result<u128, Error> {
    if word >> (m - 1) <= 1 { Ok(word) } else { Err(Error::WordRange { order: 2, word_size: m }) }
}

impl Add for WordOp {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match self {
            Self::Zero => other,
            Self::Sum(terms) => Self::Sum(terms.into_iter().chain([other]).collect()),
            first => Self::Sum(vec![first, other]),
        }
    }
}

impl Mul for WordOp {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        match self {
            Self::Product(factors) => Self::Product(factors.into_iter().chain([other]).collect()),
            first => Self::Product(vec![first, other]),
        }
    }
}

impl fmt::Display for WordOp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (parts, sign) = match self {
            Self::Sum(terms) => (terms, " + "),
            Self::Product(factors) => (factors, " * "),
            Self::Mask(mask) => return write!(f, "Mask({mask:#x})"),
            simple => return write!(f, "{simple:?}"),
        };
        f.write_str("(")?;
        parts
            .iter()
            .enumerate()
            .try_for_each(|(i, part)| write!(f, "{}{part}", if i == 0 { "" } else { sign }))?;
        f.write_str(")")
    }
}

pub fn random_word(rng: &mut impl Rng) -> u128 {
    (u128::from(rng.next_u64()) << 64) | u128::from(rng.next_u64())
}
