//! Words: vectors over a finite field.

use alloc::vec::Vec;
use core::fmt;

use gf_poly::{BigUint, Field};
use rand_core::Rng;
use smallvec::{SmallVec, smallvec};

use super::limbs;
use crate::error::{Error, check_field, check_range, check_size};

/// A vector over GF(q), packed if q is 2. As a number, its coordinates are base-q digits, coordinate 0 the highest.
/// Up to 512 bits, or 8 other elements, take no allocation.
///
/// ```
/// use horner_mrmm::{Vector, gf_poly::Field};
///
/// let word = Vector::from_number(&Field::new(3)?, 3, &11_u8.into())?;
/// assert_eq!(word.to_string(), "(1, 0, 2)");
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Vector {
    field: Field,
    length: usize,
    /// Over GF(2), the limbs of the number, lowest first. Otherwise the coordinates.
    store: SmallVec<[u64; 8]>,
}

impl Vector {
    /// The vector with these coordinates.
    ///
    /// # Errors
    /// If one is not an element of the field.
    pub fn from_coordinates(field: &Field, coordinates: &[u64]) -> Result<Self, Error> {
        coordinates.iter().try_for_each(|&value| field.element(value).map(drop))?;
        Ok(Self::from_fn(field, coordinates.len(), |k| coordinates[k]))
    }

    /// The vector of `length` coordinates that stands for `number`.
    ///
    /// ```
    /// use horner_mrmm::gf_poly::Field;
    /// use horner_mrmm::Vector;
    ///
    /// let word = Vector::from_number(&Field::new(3)?, 4, &11_u8.into())?;
    /// assert!(word.coordinates().eq([0, 1, 0, 2])); // 11 in base 3
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::WordRange`], or a length that is zero or above the field's degree limit.
    pub fn from_number(field: &Field, length: usize, number: &BigUint) -> Result<Self, Error> {
        let q = field.order();
        let length = check_range("the word size m", length, field.max_degree())?;
        if *number >= BigUint::from(q).pow(length as u32) {
            return Err(Error::WordRange { order: q, word_size: length });
        }
        let mut vector = Self::zero(field, length);
        if q == 2 {
            for (limb, digit) in vector.store.iter_mut().zip(number.iter_u64_digits()) {
                *limb = digit;
            }
            return Ok(vector);
        }
        let mut rest = number.clone();
        for k in (0..length).rev() {
            vector.set(k, (&rest % q).iter_u64_digits().next().unwrap_or(0));
            rest /= q;
        }
        Ok(vector)
    }

    /// The inverse of [`from_number`](Self::from_number).
    pub fn to_number(&self) -> BigUint {
        if let Some(limbs) = self.limbs() {
            return BigUint::from_bytes_le(
                &limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<u8>>(),
            );
        }
        self.coordinates().fold(BigUint::ZERO, |number, digit| number * self.field.order() + digit)
    }

    /// The same number, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        self.coordinates().try_fold(0_u128, |sum, digit| {
            sum.checked_mul(self.field.order().into())?.checked_add(digit.into())
        })
    }

    /// The field of the coordinates.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of coordinates.
    pub fn len(&self) -> usize {
        self.length
    }

    /// Whether there are no coordinates.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether every coordinate is zero.
    pub fn is_zero(&self) -> bool {
        self.pivot().is_none()
    }

    /// The coordinates, number 0 first.
    pub fn coordinates(&self) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator + '_ {
        (0..self.len()).map(|k| self.at(k))
    }

    /// Adds `factor` times `other`.
    ///
    /// # Errors
    /// If the fields or the lengths differ, or the factor is not an element.
    pub fn add_scaled(&mut self, other: &Self, factor: u64) -> Result<(), Error> {
        other.check(&self.field, self.len())?;
        self.accumulate(other, self.field.element(factor)?);
        Ok(())
    }

    /// The product, coordinate by coordinate.
    ///
    /// # Errors
    /// If the fields or the lengths differ.
    pub fn mul_coordinates(&self, other: &Self) -> Result<Self, Error> {
        other.check(&self.field, self.len())?;
        let mut product = self.clone();
        for (a, &b) in product.store.iter_mut().zip(&other.store) {
            *a = if self.is_packed() { *a & b } else { self.field.mul(*a, b) };
        }
        Ok(product)
    }

    #[inline]
    fn is_packed(&self) -> bool {
        self.field.order() == 2
    }

    /// The number's limbs, lowest first, if the field is GF(2).
    #[inline]
    pub(crate) fn limbs(&self) -> Option<&[u64]> {
        self.is_packed().then_some(&self.store)
    }

    /// Lets `edit` change the limbs of a binary vector, and then clears the bits past its length.
    #[inline]
    pub(crate) fn edit_limbs(&mut self, edit: impl FnOnce(&mut [u64])) {
        debug_assert!(self.is_packed());
        edit(&mut self.store);
        if let Some(top) = self.store.last_mut() {
            *top &= u64::MAX >> (self.length.wrapping_neg() % 64);
        }
    }

    /// The limbs of a binary vector.
    #[inline]
    pub(crate) fn bits(&self) -> &[u64] {
        debug_assert!(self.is_packed());
        &self.store
    }

    /// The number of a vector in characteristic 2 that has up to 128 bits.
    pub(crate) fn to_bits(&self) -> u128 {
        match self.limbs() {
            Some(limbs) => limbs.iter().rfold(0, |number, &limb| number << 64 | u128::from(limb)),
            None => {
                self.store.iter().fold(0, |number, &value| number << self.field.degree() | u128::from(value))
            }
        }
    }

    /// The inverse of `to_bits`.
    pub(crate) fn set_bits(&mut self, number: u128) {
        if self.is_packed() {
            for (limb, value) in self.store.iter_mut().zip([number as u64, (number >> 64) as u64]) {
                *limb = value;
            }
        } else {
            for (place, value) in self.store.iter_mut().rev().enumerate() {
                *value = (number >> (place * self.field.degree())) as u64 & (self.field.order() - 1);
            }
        }
    }

    /// The words end to end, the first highest.
    pub(crate) fn joined(words: &[Self]) -> Self {
        let m = words[0].len();
        let mut whole = Self::zero(words[0].field(), m * words.len());
        for (j, word) in words.iter().enumerate() {
            match word.limbs() {
                Some(bits) => limbs::add_shifted(&mut whole.store, (words.len() - 1 - j) * m, bits),
                None => whole.store[j * m..][..m].copy_from_slice(&word.store),
            }
        }
        whole
    }

    /// Uniform among the vectors that are not zero.
    pub(crate) fn random(field: &Field, length: usize, rng: &mut impl Rng) -> Self {
        let mut vector = Self::zero(field, length);
        while vector.is_zero() {
            if vector.is_packed() {
                vector.edit_limbs(|limbs| limbs.fill_with(|| rng.next_u64()));
            } else {
                vector.store.fill_with(|| field.random(rng));
            }
        }
        vector
    }

    pub(crate) fn check(&self, field: &Field, length: usize) -> Result<(), Error> {
        check_field(&self.field, field)?;
        check_size("the length of a word", length, self.len())
    }

    pub(crate) fn zero(field: &Field, length: usize) -> Self {
        let store = smallvec![0; if field.order() == 2 { length.div_ceil(64) } else { length }];
        Self { field: field.clone(), length, store }
    }

    pub(crate) fn from_fn(field: &Field, length: usize, mut coordinate: impl FnMut(usize) -> u64) -> Self {
        let mut vector = Self::zero(field, length);
        for k in 0..length {
            vector.set(k, coordinate(k));
        }
        vector
    }

    pub(crate) fn unit(field: &Field, length: usize, index: usize) -> Self {
        let mut vector = Self::zero(field, length);
        vector.set(index, 1);
        vector
    }

    #[inline]
    pub(crate) fn at(&self, index: usize) -> u64 {
        let bit = self.length - 1 - index;
        if self.is_packed() { (self.store[bit / 64] >> (bit % 64)) & 1 } else { self.store[index] }
    }

    #[inline]
    pub(crate) fn set(&mut self, index: usize, value: u64) {
        let bit = self.length - 1 - index;
        if self.is_packed() {
            self.store[bit / 64] ^= (self.at(index) ^ value) << (bit % 64);
        } else {
            self.store[index] = value;
        }
    }

    /// The index of the first coordinate that is not zero.
    pub(crate) fn pivot(&self) -> Option<usize> {
        let Some(limbs) = self.limbs() else { return self.store.iter().position(|&value| value != 0) };
        let top = limbs.iter().rposition(|&limb| limb != 0)?;
        Some(self.length - 1 - (64 * top + limbs[top].ilog2() as usize))
    }

    /// [`add_scaled`](Self::add_scaled) without the checks.
    #[inline(always)]
    pub(crate) fn accumulate(&mut self, other: &Self, factor: u64) {
        if let (true, [a], [b]) = (other.is_packed(), &mut self.store[..], &other.store[..]) {
            // For one limb, a branch on the factor would cost more than the work.
            return *a ^= b & factor.wrapping_neg();
        }
        let pairs = self.store.iter_mut().zip(&other.store);
        match factor {
            0 => {}
            _ if other.is_packed() => {
                for (a, b) in pairs {
                    *a ^= b;
                }
            }
            _ => {
                for (a, &b) in pairs {
                    *a = self.field.add(*a, self.field.mul(b, factor));
                }
            }
        }
    }

    pub(crate) fn scaled(&self, factor: u64) -> Self {
        if factor == 1 {
            return self.clone();
        }
        let mut product = Self::zero(&self.field, self.len());
        product.accumulate(self, factor);
        product
    }

    #[inline]
    pub(crate) fn dot(&self, other: &Self) -> u64 {
        let pairs = self.store.iter().zip(&other.store);
        if self.is_packed() {
            return (pairs.fold(0, |sum, (a, b)| sum ^ (a & b)).count_ones() % 2).into();
        }
        pairs.fold(0, |sum, (&a, &b)| self.field.add(sum, self.field.mul(a, b)))
    }

    /// Moves each coordinate up by one index and drops the last: a number's shift to the right.
    #[inline]
    pub(crate) fn shift(&mut self) {
        if self.is_packed() {
            limbs::shift_right(&mut self.store, 1);
        } else {
            self.store.rotate_right(1);
            self.store[0] = 0;
        }
    }
}

impl fmt::Display for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("(")?;
        self.coordinates()
            .enumerate()
            .try_for_each(|(k, value)| write!(f, "{}{value}", if k == 0 { "" } else { ", " }))?;
        f.write_str(")")
    }
}

impl fmt::Debug for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
