//! Words: vectors over a finite field.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use bitvec::vec::BitVec;
use gf_poly::{BigUint, Field};

use crate::error::{Error, check_field, check_range, check_size};

/// A vector over GF(q), packed if q is 2. As a number, its coordinates are base-q digits, coordinate 0 the highest.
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
    store: Store,
}

#[derive(Clone, PartialEq, Eq)]
enum Store {
    /// Aligned, with zeros past the end, so that whole machine words can be combined.
    Bits(BitVec),
    Elements(Vec<u64>),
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
    /// # Errors
    /// [`Error::WordRange`], or a length that is zero or above the field's degree limit.
    pub fn from_number(field: &Field, length: usize, number: &BigUint) -> Result<Self, Error> {
        let q = field.order();
        let length = check_range("the word size m", length, field.max_degree())?;
        if *number >= BigUint::from(q).pow(length as u32) {
            return Err(Error::WordRange { order: q, word_size: length });
        }
        if q == 2 {
            return Ok(Self::from_fn(field, length, |k| number.bit((length - 1 - k) as u64).into()));
        }
        let mut vector = Self::zero(field, length);
        let mut rest = number.clone();
        for k in (0..length).rev() {
            vector.set(k, (&rest % q).iter_u64_digits().next().unwrap_or(0));
            rest /= q;
        }
        Ok(vector)
    }

    /// The inverse of [`from_number`](Self::from_number).
    pub fn to_number(&self) -> BigUint {
        if self.field.order() == 2 && !self.is_empty() {
            let digits: Vec<u8> = self.coordinates().map(|bit| bit as u8).collect();
            return BigUint::from_radix_be(&digits, 2).unwrap_or_default();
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
        match &self.store {
            Store::Bits(bits) => bits.len(),
            Store::Elements(elements) => elements.len(),
        }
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
        Ok(match (&self.store, &other.store) {
            (Store::Bits(a), Store::Bits(b)) => {
                Self { field: Field::BINARY, store: Store::Bits(a.clone() & b) }
            }
            _ => Self::from_fn(&self.field, self.len(), |k| self.field.mul(self.at(k), other.at(k))),
        })
    }

    pub(crate) fn check(&self, field: &Field, length: usize) -> Result<(), Error> {
        check_field(&self.field, field)?;
        check_size("the length of a word", length, self.len())
    }

    pub(crate) fn zero(field: &Field, length: usize) -> Self {
        let store = if field.order() == 2 {
            Store::Bits(BitVec::repeat(false, length))
        } else {
            Store::Elements(vec![0; length])
        };
        Self { field: field.clone(), store }
    }

    pub(crate) fn from_fn(field: &Field, length: usize, mut coordinate: impl FnMut(usize) -> u64) -> Self {
        let mut vector = Self::zero(field, length);
        (0..length).for_each(|k| vector.set(k, coordinate(k)));
        vector
    }

    pub(crate) fn unit(field: &Field, length: usize, index: usize) -> Self {
        let mut vector = Self::zero(field, length);
        vector.set(index, 1);
        vector
    }

    #[inline]
    pub(crate) fn at(&self, index: usize) -> u64 {
        match &self.store {
            Store::Bits(bits) => bits[index].into(),
            Store::Elements(elements) => elements[index],
        }
    }

    #[inline]
    pub(crate) fn set(&mut self, index: usize, value: u64) {
        match &mut self.store {
            Store::Bits(bits) => bits.set(index, value == 1),
            Store::Elements(elements) => elements[index] = value,
        }
    }

    /// The index of the first coordinate that is not zero.
    pub(crate) fn pivot(&self) -> Option<usize> {
        match &self.store {
            Store::Bits(bits) => bits.first_one(),
            Store::Elements(elements) => elements.iter().position(|&value| value != 0),
        }
    }

    /// [`add_scaled`](Self::add_scaled) without the checks.
    #[inline]
    pub(crate) fn accumulate(&mut self, other: &Self, factor: u64) {
        match (&mut self.store, &other.store) {
            _ if factor == 0 => {}
            (Store::Bits(a), Store::Bits(b)) => {
                a.as_raw_mut_slice().iter_mut().zip(b.as_raw_slice()).for_each(|(a, b)| *a ^= b)
            }
            (Store::Elements(a), Store::Elements(b)) => {
                a.iter_mut().zip(b).for_each(|(a, &b)| *a = self.field.add(*a, self.field.mul(b, factor)));
            }
            _ => unreachable!("the fields are equal"),
        }
    }

    pub(crate) fn scaled(&self, factor: u64) -> Self {
        let mut product = Self::zero(&self.field, self.len());
        product.accumulate(self, factor);
        product
    }

    #[inline]
    pub(crate) fn dot(&self, other: &Self) -> u64 {
        if let (Store::Bits(a), Store::Bits(b)) = (&self.store, &other.store) {
            let sum = a.as_raw_slice().iter().zip(b.as_raw_slice()).fold(0, |sum, (a, b)| sum ^ (a & b));
            return (sum.count_ones() % 2).into();
        }
        self.coordinates()
            .zip(other.coordinates())
            .fold(0, |sum, (a, b)| self.field.add(sum, self.field.mul(a, b)))
    }

    /// Moves each coordinate up by one index and drops the last: a number's shift to the right.
    pub(crate) fn shifted(&self) -> Self {
        let mut result = Self::zero(&self.field, self.len());
        match (&mut result.store, &self.store) {
            (Store::Bits(to), Store::Bits(from)) => to[1..].copy_from_bitslice(&from[..from.len() - 1]),
            _ => (1..self.len()).for_each(|k| result.set(k, self.at(k - 1))),
        }
        result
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
