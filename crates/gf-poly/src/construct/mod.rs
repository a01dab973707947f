//! Making a field, which takes a proof that its order is a prime power and its modulus irreducible.

mod conway;

use alloc::vec;
use alloc::vec::Vec;

use num_integer::Roots;

use crate::algebra::Ring;
use crate::answer::Error;
use crate::poly::{Field, Poly};
use crate::proof::factor::is_prime;
use crate::representation::{Logarithms, Scalars};

impl Field {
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
        let mut ring = Ring::new(modulus);
        let mut cycles = (base.order()..order).map(|candidate| cycle(&mut ring, base.order(), candidate));
        let powers =
            cycles.find(|cycle| cycle.len() as u64 == order - 1).expect("the group of a field is cyclic");
        Ok(Self::extension(
            Scalars::extension(order, Logarithms::new(base.order(), &powers)),
            modulus.clone(),
        ))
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
        let base = Self::prime(p);
        if k > 1 {
            base.extension_order(k as usize)?;
        }
        Ok((base, k as usize))
    }

    fn extension_order(&self, degree: usize) -> Result<u64, Error> {
        let order = u32::try_from(degree).ok().and_then(|k| self.order().checked_pow(k));
        order
            .filter(|&q| q <= Self::MAX_EXTENSION)
            .ok_or(Error::FieldTooLarge { characteristic: self.order(), degree })
    }
}

/// The powers of the element with this number, up to the return to 1.
fn cycle(ring: &mut Ring, p: u64, number: u64) -> Vec<u16> {
    let digits: Vec<u64> = (0..=number.ilog(p)).map(|i| number / p.pow(i) % p).collect();
    let element = ring.residue(&Poly::from_elements(ring.field(), digits));
    let mut power = element.clone();
    let mut cycle = vec![1];
    loop {
        match ring.poly(&power).terms().map(|(exponent, digit)| digit * p.pow(exponent as u32)).sum() {
            1_u64 => return cycle,
            value => cycle.push(value as u16),
        }
        ring.mul(&mut power, &element);
    }
}
