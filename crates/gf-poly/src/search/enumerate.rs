//! Monic polynomials in ascending order, without those that cannot be irreducible.

use alloc::vec;
use alloc::vec::Vec;

use crate::poly::{Field, Poly};

pub struct Candidates {
    field: Field,
    /// The next coefficients, lowest first; empty at the end.
    digits: Vec<u64>,
    /// Whether the number of terms is fixed.
    fixed: bool,
}

impl Candidates {
    /// Without `binomials`, every x^d + c is skipped: a large field has too many to try.
    pub fn new(field: &Field, degree: usize, terms: Option<usize>, binomials: bool) -> Self {
        let first = terms.unwrap_or(match degree {
            1 => 1,
            _ if binomials => 2,
            _ => 3,
        });
        // x + 1 divides a binary polynomial with an even number of terms.
        let hopeless =
            first < if binomials { 2 } else { 3 } || (field.is_binary() && first.is_multiple_of(2));
        let mut digits = Vec::new();
        if (1..=degree + 1).contains(&first) && (degree == 1 || !hopeless) {
            digits = vec![0; degree + 1];
            digits[..first - 1].fill(1);
            digits[degree] = 1;
        }
        Self { field: field.clone(), digits, fixed: terms.is_some() }
    }

    /// Raises the lowest digit that can rise, and makes those below it as small as they can be. The constant term
    /// stays above zero.
    fn advance(&mut self) {
        let degree = self.digits.len() - 1;
        let mut below = 0_usize;
        for i in 0..degree {
            let digit = self.digits[i];
            // With a fixed number of terms, a new term must take the place of one below it.
            let kept = if self.fixed { below.saturating_sub(usize::from(digit == 0)) } else { i.min(1) };
            if digit < self.field.order() - 1 && (kept > 0 || (i == 0 && (digit > 0 || !self.fixed))) {
                self.digits[i] += 1;
                self.digits[..i].fill(0);
                self.digits[..kept].fill(1);
                return;
            }
            below += usize::from(digit != 0);
        }
        self.digits.clear();
    }
}

impl Iterator for Candidates {
    type Item = Poly;

    fn next(&mut self) -> Option<Poly> {
        let current =
            (!self.digits.is_empty()).then(|| Poly::from_elements(&self.field, self.digits.clone()))?;
        self.advance();
        Some(current)
    }
}
