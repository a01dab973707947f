//! Finite fields, chosen at run time.

mod conway;
mod extension;

use alloc::sync::Arc;
use core::fmt;

use num_integer::Roots;
use rand_core::Rng;

use crate::{Error, Poly, is_prime};
use extension::Extension;

/// The field GF(q), for a prime below 2^64 or a prime power up to [`Field::MAX_EXTENSION`]. Clones are cheap.
///
/// Elements are the numbers 0 to q - 1. In GF(p^k), the base-p digits of a number are the coefficients of a
/// polynomial in the modulus's root, as in the Python package galois. The arithmetic methods take a larger argument
/// modulo q.
///
/// ```
/// let field = gf_poly::Field::new(9)?;
/// assert_eq!(field.modulus().unwrap().to_string(), "x^2 + 2x + 2");
/// assert_eq!((field.add(5, 7), field.mul(3, 3)), (0, 4));
/// # Ok::<(), gf_poly::Error>(())
/// ```
#[derive(Clone)]
pub struct Field {
    order: u64,
    extension: Option<Arc<Extension>>,
}

impl Field {
    /// GF(2).
    pub const BINARY: Self = Self { order: 2, extension: None };

    /// The most elements in a field that is not prime.
    pub const MAX_EXTENSION: u64 = 1 << 16;

    /// The field with `order` elements. An extension takes the Conway polynomial as its modulus.
    ///
    /// # Errors
    /// [`Error::NotPrimePower`] or [`Error::FieldTooLarge`].
    pub fn new(order: u64) -> Result<Self, Error> {
        match Self::prime_field(order)? {
            (base, 1) => Ok(base),
            (base, k) => Self::from_modulus(&conway::polynomial(&base, k)?),
        }
    }

    /// The field GF(p)\[x\] / `modulus`.
    ///
    /// # Errors
    /// [`Error::BadModulus`] or [`Error::FieldTooLarge`].
    pub fn from_modulus(modulus: &Poly) -> Result<Self, Error> {
        let base = modulus.field();
        if base.degree() > 1 || modulus.leading() != 1 {
            return Err(Error::BadModulus);
        }
        let degree = modulus.len() - 1;
        if degree == 1 {
            return Ok(base.clone());
        }
        let order = base.extension_order(degree)?;
        if modulus.is_irreducible() != Ok(true) {
            return Err(Error::BadModulus);
        }
        Ok(Self { order, extension: Some(Arc::new(Extension::new(modulus, order))) })
    }

    /// The field with `order` elements that this modulus defines. The text is read as by [`Poly::parse`].
    ///
    /// ```
    /// let aes = gf_poly::Field::parse(256, "0x11b")?;
    /// assert_eq!(aes.mul(0x57, 0x83), 0xc1);
    /// # Ok::<(), gf_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ModulusDegree`], or as [`new`](Self::new), [`Poly::parse`] and [`from_modulus`](Self::from_modulus).
    pub fn parse(order: u64, modulus: &str) -> Result<Self, Error> {
        let (base, expected) = Self::prime_field(order)?;
        let modulus = Poly::parse(&base, modulus)?;
        match modulus.degree().unwrap_or(0) {
            found if found == expected => Self::from_modulus(&modulus),
            found => Err(Error::ModulusDegree { order, expected, found }),
        }
    }

    /// GF(p) and k, for the order p^k of a field within the limits.
    fn prime_field(order: u64) -> Result<(Self, usize), Error> {
        let mut roots = (1..64).map(|k: u32| (order.nth_root(k), k));
        let (p, k) = roots
            .find(|&(p, k)| p.pow(k) == order && (p == 2 || is_prime(&p.into())))
            .ok_or(Error::NotPrimePower(order))?;
        let base = Self { order: p, extension: None };
        if k > 1 {
            base.extension_order(k as usize)?;
        }
        Ok((base, k as usize))
    }

    fn extension_order(&self, degree: usize) -> Result<u64, Error> {
        let order = u32::try_from(degree).ok().and_then(|k| self.order.checked_pow(k));
        order
            .filter(|&q| q <= Self::MAX_EXTENSION)
            .ok_or(Error::FieldTooLarge { characteristic: self.order, degree })
    }

    /// The number of elements, q = p^k.
    pub fn order(&self) -> u64 {
        self.order
    }

    /// The prime p.
    pub fn characteristic(&self) -> u64 {
        self.modulus().map_or(self.order, |modulus| modulus.field().order)
    }

    /// The exponent k.
    pub fn degree(&self) -> usize {
        self.modulus().map_or(1, |modulus| modulus.len() - 1)
    }

    /// The polynomial over GF(p) that defines this field, or `None` for a prime field.
    pub fn modulus(&self) -> Option<&Poly> {
        self.extension.as_ref().map(|extension| &extension.modulus)
    }

    /// The largest degree that is read, tested or searched: 2^20 over GF(2), and 2^14 over other fields.
    pub fn max_degree(&self) -> usize {
        if self.is_binary() { 1 << 20 } else { 1 << 14 }
    }

    /// `value`, if it is an element.
    ///
    /// # Errors
    /// [`Error::NotAnElement`].
    pub fn element(&self, value: u64) -> Result<u64, Error> {
        if value < self.order { Ok(value) } else { Err(Error::NotAnElement { value, order: self.order }) }
    }

    /// A uniformly random element.
    pub fn random(&self, rng: &mut impl Rng) -> u64 {
        loop {
            let value = rng.next_u64() >> (self.order - 1).leading_zeros();
            if value < self.order {
                return value;
            }
        }
    }

    /// a + b
    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        let (a, b) = (self.reduce(a), self.reduce(b));
        match &self.extension {
            Some(extension) => extension.add(a, b),
            None if a >= self.order - b => a - (self.order - b),
            None => a + b,
        }
    }

    /// -a
    #[inline]
    pub fn neg(&self, a: u64) -> u64 {
        match &self.extension {
            Some(extension) => extension.mul(self.reduce(a), self.characteristic() - 1),
            None => self.reduce(self.order - self.reduce(a)),
        }
    }

    /// a - b
    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        self.add(a, self.neg(b))
    }

    /// a b
    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        match (&self.extension, a.checked_mul(b)) {
            (Some(extension), _) => extension.mul(self.reduce(a), self.reduce(b)),
            (None, Some(product)) => self.reduce(product),
            (None, None) => (u128::from(a) * u128::from(b) % u128::from(self.order)) as u64,
        }
    }

    /// a^exponent, where 0^0 is 1.
    pub fn pow(&self, a: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if (exponent >> bit) & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// 1 / a, or `None` for zero.
    pub fn inverse(&self, a: u64) -> Option<u64> {
        (self.reduce(a) != 0).then(|| self.invert(a))
    }

    /// 1 / a, for a that is not zero.
    pub(crate) fn invert(&self, a: u64) -> u64 {
        if a == 1 { 1 } else { self.pow(a, self.order - 2) }
    }

    #[inline]
    fn reduce(&self, a: u64) -> u64 {
        if a < self.order { a } else { a % self.order }
    }

    #[inline]
    pub(crate) fn is_binary(&self) -> bool {
        self.order == 2
    }

    pub(crate) fn check_degree(&self, degree: usize) -> Result<usize, Error> {
        if degree <= self.max_degree() {
            Ok(degree)
        } else {
            Err(Error::DegreeLimit { limit: self.max_degree() })
        }
    }

    /// The sum of the products of two runs of elements. A prime field reduces only once.
    pub(crate) fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let pairs = a.iter().zip(b);
        if let Some(extension) = &self.extension {
            return pairs.fold(0, |sum, (&a, &b)| extension.add(sum, extension.mul(a, b)));
        }
        if self.order < 1 << 16 {
            // Each product is below 2^32, and no run has 2^32 elements. The masks let the loop vectorise.
            return pairs.fold(0, |sum: u64, (a, b)| sum.wrapping_add((a & 0xffff) * (b & 0xffff)))
                % self.order;
        }
        let (low, carries) = pairs.fold((0, 0), |(sum, carries): (u128, u128), (&a, &b)| {
            let (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries + u128::from(carry))
        });
        let p: u128 = self.order.into();
        let high = ((carries << 64) | (low >> 64)) % p;
        (((high << 64) | u128::from(low as u64)) % p) as u64
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.order == other.order && self.modulus() == other.modulus()
    }
}

impl Eq for Field {}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.order)
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")?;
        self.modulus().map_or(Ok(()), |modulus| write!(f, " modulo {modulus}"))
    }
}
