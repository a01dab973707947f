//! Arithmetic on the elements of a field. Every argument is an element.

use alloc::sync::Arc;

use super::logarithms::Logarithms;

#[derive(Clone)]
pub struct Scalars {
    order: u64,
    extension: Option<Arc<Logarithms>>,
}

impl Scalars {
    /// A literal, so that `&Field::BINARY` can be promoted to a static.
    pub const BINARY: Self = Self { order: 2, extension: None };

    pub fn prime(order: u64) -> Self {
        Self { order, extension: None }
    }

    pub fn extension(order: u64, tables: Logarithms) -> Self {
        Self { order, extension: Some(Arc::new(tables)) }
    }

    #[inline]
    pub fn order(&self) -> u64 {
        self.order
    }

    #[inline]
    pub fn characteristic(&self) -> u64 {
        self.extension.as_ref().map_or(self.order, |extension| extension.characteristic)
    }

    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        match &self.extension {
            Some(extension) => extension.add(a, b),
            None if a >= self.order - b => a - (self.order - b),
            None => a + b,
        }
    }

    #[inline]
    pub fn neg(&self, a: u64) -> u64 {
        match &self.extension {
            Some(extension) => extension.mul(a, extension.characteristic - 1),
            None if a == 0 => 0,
            None => self.order - a,
        }
    }

    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        self.add(a, self.neg(b))
    }

    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        match (&self.extension, a.checked_mul(b)) {
            (Some(extension), _) => extension.mul(a, b),
            (None, Some(product)) if product < self.order => product,
            (None, Some(product)) => product % self.order,
            (None, None) => (u128::from(a) * u128::from(b) % u128::from(self.order)) as u64,
        }
    }

    pub fn pow(&self, a: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if (exponent >> bit) & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// 1 / a, for a that is not zero.
    pub fn invert(&self, a: u64) -> u64 {
        if a == 1 { 1 } else { self.pow(a, self.order - 2) }
    }

    /// The sum of the products of two runs of elements. A prime field reduces only once.
    pub fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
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
