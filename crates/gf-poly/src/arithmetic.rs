//! Arithmetic on polynomials. The public methods check their operands, and the crate's own take them on trust.

use num_bigint::BigUint;

use crate::dense::Divisor;
use crate::progress::Watch;
use crate::ring::Ring;
use crate::{Error, Poly, binary, dense};

/// Operands over different fields give [`Error::FieldMismatch`], so these are methods and not operators.
impl Poly {
    /// The sum.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`].
    pub fn add(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.plus(self.same_field(other)?))
    }

    /// The difference.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`].
    pub fn sub(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.minus(self.same_field(other)?))
    }

    /// The product.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`].
    pub fn mul(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.times(self.same_field(other)?))
    }

    /// The quotient and the remainder.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] or [`Error::DivisionByZero`].
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        Ok(self.divided(self.divisor(divisor)?))
    }

    /// The monic greatest common divisor, or zero if both are zero.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`].
    pub fn gcd(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.common(self.same_field(other)?))
    }

    /// This to the power `exponent`, modulo `modulus`.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] or [`Error::DivisionByZero`].
    pub fn pow_mod(&self, exponent: &BigUint, modulus: &Self) -> Result<Self, Error> {
        if self.divisor(modulus)?.len() == 1 {
            return Ok(Self::zero(self.field()));
        }
        let mut ring = Ring::new(modulus);
        let power = ring.pow(&ring.residue(self), exponent, &mut Watch::default())?;
        Ok(ring.poly(&power))
    }

    /// The inverse of this modulo `modulus`, or `None` if the two have a common factor.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`] or [`Error::DivisionByZero`].
    pub fn inverse_mod(&self, modulus: &Self) -> Result<Option<Self>, Error> {
        // Each pair is a remainder, and the multiple of `self` that it equals.
        let mut old = (self.div_rem(modulus)?.1, Self::one(self.field()));
        let mut new = (modulus.clone(), Self::zero(self.field()));
        while !new.0.is_zero() {
            let (quotient, remainder) = old.0.divided(&new.0);
            let factor = old.1.minus(&quotient.times(&new.1));
            (old, new) = (new, (remainder, factor));
        }
        Ok((old.0.len() == 1).then(|| old.1.scale(self.field().invert(old.0.leading()))))
    }

    /// The monic polynomial g of least degree for which g(self) is zero modulo `modulus`.
    ///
    /// # Errors
    /// [`Error::FieldMismatch`], or [`Error::Constant`] or [`Error::DegreeLimit`] for the modulus.
    pub fn minimal_polynomial(&self, modulus: &Self) -> Result<Self, Error> {
        let degree = self.same_field(modulus)?.testable_degree()?;
        let mut ring = Ring::new(modulus);
        let element = ring.residue(self);
        // `value` is `found` at the element. Each pass finds a further factor, which a sequence from it obeys.
        let mut found = Self::one(self.field());
        let mut value = Self::one(self.field());
        while !value.is_zero() {
            let start = value.shifted(degree - value.len());
            let factor = ring.projected_polynomial(&start, &element, &mut Watch::default())?;
            found = found.times(&factor);
            if found.len() > degree {
                break;
            }
            value = (0..factor.len()).rev().fold(Self::zero(self.field()), |sum, exponent| {
                let mut product = ring.residue(&sum);
                ring.mul(&mut product, &element);
                ring.poly(&product).plus(&value.scale(factor.coefficient(exponent)))
            });
        }
        Ok(found)
    }

    /// This times an element of the field.
    #[must_use]
    pub fn scale(&self, factor: u64) -> Self {
        match self.field().mul(factor, 1) {
            0 => Self::zero(self.field()),
            1 => self.clone(),
            _ => Self::from_data(
                self.field(),
                self.data().iter().map(|&a| self.field().mul(a, factor)).collect(),
            ),
        }
    }

    /// This divided by its leading coefficient. Zero stays zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        self.scale(self.field().inverse(self.leading()).unwrap_or(0))
    }

    /// x^d f(1/x): the coefficients in reverse order.
    #[must_use]
    pub fn reciprocal(&self) -> Self {
        self.reversed(self.len())
    }

    /// The value at an element of the field.
    pub fn evaluate(&self, point: u64) -> u64 {
        let field = self.field();
        (0..self.len())
            .rev()
            .fold(0, |sum, exponent| field.add(field.mul(sum, point), self.coefficient(exponent)))
    }

    fn same_field<'a>(&self, other: &'a Self) -> Result<&'a Self, Error> {
        if self.field() == other.field() { Ok(other) } else { Err(Error::FieldMismatch) }
    }

    fn divisor<'a>(&self, other: &'a Self) -> Result<&'a Self, Error> {
        if self.same_field(other)?.is_zero() { Err(Error::DivisionByZero) } else { Ok(other) }
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let (long, short) =
            if self.data().len() >= other.data().len() { (self, other) } else { (other, self) };
        let mut sum = long.data().to_vec();
        if self.field().is_binary() {
            binary::add(&mut sum, short.data());
        } else {
            dense::add(self.field(), &mut sum, short.data());
        }
        Self::from_data(self.field(), sum)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.plus(&other.scale(self.field().neg(1)))
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let field = self.field();
        let a = self.data();
        let b = other.data();
        Self::from_data(
            field,
            if field.is_binary() { binary::product(a, b) } else { dense::product(field, a, b) },
        )
    }

    pub(crate) fn divided(&self, divisor: &Self) -> (Self, Self) {
        let field = self.field();
        if self.len() < divisor.len() {
            return (Self::zero(field), self.clone());
        }
        let (quotient, remainder) = if field.is_binary() {
            binary::div_rem(self.data(), divisor.data())
        } else {
            let mut both = self.data().to_vec();
            Divisor::new(field, divisor.data()).divide(field, &mut both);
            (both.split_off(divisor.len() - 1), both)
        };
        (Self::from_data(field, quotient), Self::from_data(field, remainder))
    }

    pub(crate) fn common(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            if a.field().is_binary() && a.data().len().abs_diff(b.data().len()) <= 1 && !a.is_zero() {
                return Self::from_data(a.field(), binary::gcd(a.data(), b.data()));
            }
            let remainder = a.divided(&b).1;
            (a, b) = (b, remainder);
        }
        a.monic()
    }

    /// The sum of the products of like coefficients.
    pub(crate) fn dot(&self, other: &Self) -> u64 {
        if !self.field().is_binary() {
            return self.field().dot(self.data(), other.data());
        }
        (self.data().iter().zip(other.data()).fold(0, |sum: u64, (a, b)| sum ^ (a & b)).count_ones() % 2)
            .into()
    }
}
