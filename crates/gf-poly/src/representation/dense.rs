//! Polynomials over fields other than GF(2), one coefficient to a word, lowest first. Inner loops are dot products,
//! so that a prime field reduces once for each coefficient.

use alloc::vec;
use alloc::vec::Vec;

use super::scalars::Scalars;

/// Above this many coefficients in the shorter operand, Karatsuba's method is faster.
const THRESHOLD: usize = 96;

pub fn add(field: &Scalars, target: &mut [u64], a: &[u64]) {
    target.iter_mut().zip(a).for_each(|(target, &value)| *target = field.add(*target, value));
}

fn subtract(field: &Scalars, target: &mut [u64], a: &[u64]) {
    target.iter_mut().zip(a).for_each(|(target, &value)| *target = field.sub(*target, value));
}

/// Coefficient `k` of the product of `a` with the polynomial that is `reversed` read backwards.
fn coefficient(field: &Scalars, a: &[u64], reversed: &[u64], k: usize) -> u64 {
    let first = (k + 1).saturating_sub(reversed.len());
    field.dot(a.get(first..).unwrap_or(&[]), &reversed[first + reversed.len() - 1 - k..])
}

/// The product, in as many coefficients as `a` and `b` have together.
pub fn product(field: &Scalars, a: &[u64], b: &[u64]) -> Vec<u64> {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if b.len() <= THRESHOLD {
        let reversed: Vec<u64> = b.iter().rev().copied().collect();
        return (0..a.len() + b.len()).map(|k| coefficient(field, a, &reversed, k)).collect();
    }
    let half = a.len().div_ceil(2);
    let (a_low, a_high) = a.split_at(half);
    let (b_low, b_high) = b.split_at(half.min(b.len()));
    let sum = |low: &[u64], high: &[u64]| {
        let mut sum = low.to_vec();
        add(field, &mut sum, high);
        sum
    };
    let (low, high) = (product(field, a_low, b_low), product(field, a_high, b_high));
    let mut middle = product(field, &sum(a_low, a_high), &sum(b_low, b_high));
    subtract(field, &mut middle, &low);
    subtract(field, &mut middle, &high);
    let mut out = vec![0; a.len() + b.len()];
    out[..low.len()].copy_from_slice(&low);
    add(field, &mut out[half..], &middle);
    add(field, &mut out[2 * half..], &high);
    out
}

/// A divisor, prepared for long division.
pub struct Divisor {
    degree: usize,
    inverse_of_leading: u64,
    /// The coefficients below the leading one, from the highest that is not zero down. A short tail divides fast.
    tail: Vec<u64>,
}

impl Divisor {
    /// `b` is trimmed and not zero.
    pub fn new(field: &Scalars, b: &[u64]) -> Self {
        let degree = b.len() - 1;
        let tail: Vec<u64> = b[..degree].iter().rev().copied().skip_while(|&value| value == 0).collect();
        Self { degree, inverse_of_leading: field.invert(b[degree]), tail }
    }

    /// Replaces `a` with the remainder, followed by the quotient.
    pub fn divide(&self, field: &Scalars, a: &mut [u64]) {
        for k in (0..a.len()).rev() {
            let quotient = a.get(self.degree..).unwrap_or(&[]);
            let rest = field.sub(a[k], coefficient(field, quotient, &self.tail, k));
            a[k] = if k >= self.degree { field.mul(rest, self.inverse_of_leading) } else { rest };
        }
    }
}
