//! A recurrence, and the algebra of its sequences.
//!
//! Write a sequence as the power series B = b\[0\] + b\[1\] z + ... . It obeys the feedback polynomial F, of degree d,
//! exactly when B = P / F for a *numerator* P of d bits. This crate keeps every register as its numerator, which is also
//! the state of the `galois-right` form. The *window* is the next d bits of the sequence: P / F modulo z^d.

use alloc::vec::Vec;

use gf_poly::{BigUint, Field, Poly};

use crate::bits::{exponents, limbs, mirror, product, slice, sum};
use crate::error::Error;

/// The fewest bits of 1 / F that are kept. A division gives that many bits for one product.
pub const LEAST_PRECISION: usize = 1 << 14;

#[derive(Debug, PartialEq, Eq)]
pub struct Recurrence {
    pub feedback: Poly,
    pub characteristic: Poly,
    pub degree: usize,
    /// The exponents of the feedback polynomial above 0, in rising order.
    pub taps: Vec<usize>,
    /// F / z: bit k - 1 stands for tap k.
    pub mask: Vec<u64>,
    /// The series 1 / F, to `precision()` bits.
    pub inverse: Vec<u64>,
}

impl Recurrence {
    /// The degree of a polynomial that a register can have, as its feedback or its characteristic one.
    pub fn check(poly: &Poly) -> Result<usize, Error> {
        if poly.as_limbs().is_none() {
            return Err(Error::NotBinary(poly.field().order()));
        }
        let degree = poly.degree().filter(|&degree| degree > 0).ok_or(gf_poly::Error::Constant)?;
        let limit = Field::BINARY.max_degree();
        if degree > limit {
            return Err(Error::Limit { what: "the degree", limit, found: degree });
        }
        if poly.coefficient(0) == 0 { Err(Error::ZeroConstantTerm) } else { Ok(degree) }
    }

    pub fn new(feedback: &Poly) -> Result<Self, Error> {
        let degree = Self::check(feedback)?;
        let mask = slice(limbs(feedback), 1, degree);
        Ok(Self {
            feedback: feedback.clone(),
            characteristic: feedback.reciprocal(),
            degree,
            taps: exponents(&mask).map(|bit| bit + 1).collect(),
            mask,
            inverse: invert_series(feedback, degree.next_power_of_two().max(LEAST_PRECISION)),
        })
    }

    /// The limbs of a user's state, if it fits the register.
    pub fn state_limbs(&self, state: &BigUint) -> Result<Vec<u64>, Error> {
        if state.bits() > self.degree as u64 {
            return Err(Error::StateTooWide { bits: state.bits(), degree: self.degree });
        }
        Ok(state.to_u64_digits())
    }

    /// The most bits that one call of `divide` gives. It is a multiple of 64, and at least the degree.
    pub fn precision(&self) -> usize {
        64 * self.inverse.len()
    }

    /// The first `count` bits of `series` / F.
    pub fn divide(&self, series: &[u64], count: usize) -> Vec<u64> {
        let length = count.div_ceil(64);
        let series = Poly::from_limbs(&series[..length.min(series.len())]);
        slice(limbs(&product(&series, &self.inverse[..length])), 0, count)
    }

    /// The numerator that is left once `count` bits have come out. Only the last d of them matter.
    pub fn remainder(&self, numerator: &[u64], output: &[u64], count: usize) -> Vec<u64> {
        let kept = count.min(self.degree);
        let carried = product(&self.feedback, &slice(output, count - kept, kept));
        sum(&slice(limbs(&carried), kept, self.degree), &slice(numerator, count, self.degree))
    }

    pub fn window(&self, numerator: &[u64]) -> Vec<u64> {
        self.divide(numerator, self.degree)
    }

    pub fn numerator(&self, window: &[u64]) -> Vec<u64> {
        slice(limbs(&product(&self.feedback, window)), 0, self.degree)
    }

    /// Takes one bit from a numerator, which has as many limbs as the degree needs.
    pub fn step(&self, numerator: &mut [u64]) -> bool {
        let output = numerator[0] & 1;
        let mut carry = 0;
        for (limb, mask) in numerator.iter_mut().zip(&self.mask).rev() {
            (*limb, carry) = (((*limb >> 1) | carry) ^ (mask & output.wrapping_neg()), *limb << 63);
        }
        output == 1
    }

    /// The numerator in reverse. A step multiplies that by x, modulo the characteristic polynomial.
    pub fn residue(&self, numerator: &[u64]) -> Poly {
        Poly::from_limbs(&mirror(numerator, self.degree))
    }

    /// [`jump`](Self::jump), which is quicker by division if the way is short.
    pub fn skip(&self, numerator: &[u64], steps: u64) -> Vec<u64> {
        if steps > LEAST_PRECISION as u64 {
            return self.jump(numerator, &steps.into());
        }
        self.remainder(numerator, &self.divide(numerator, steps as usize), steps as usize)
    }

    pub fn jump(&self, numerator: &[u64], steps: &BigUint) -> Vec<u64> {
        let moved = Poly::x(&Field::BINARY)
            .pow_mod(steps, &self.characteristic)
            .and_then(|power| power.mul_mod(&self.residue(numerator), &self.characteristic));
        mirror(limbs(&moved.expect("the modulus is over GF(2), and not zero")), self.degree)
    }
}

/// 1 / f to a power of two of bits, by Newton's iteration: in characteristic 2, f g^2 is right twice as far as g.
fn invert_series(f: &Poly, precision: usize) -> Vec<u64> {
    let mut inverse = alloc::vec![1];
    for doubling in 1..=precision.ilog2() {
        let square = product(&Poly::from_limbs(&inverse), &inverse);
        let head = &limbs(f)[..limbs(f).len().min((1_usize << doubling).div_ceil(64))];
        inverse = slice(limbs(&product(&square, head)), 0, 1 << doubling);
    }
    inverse
}
