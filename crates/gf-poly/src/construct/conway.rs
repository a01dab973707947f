//! Conway polynomials, from their definition.

use alloc::vec::Vec;

use crate::answer::Error;
use crate::poly::{Field, Poly};
use crate::proof::Prover;

/// The first primitive polynomial of degree `k` over the prime field `base` whose root has, as its norm in each
/// subfield, a root of that subfield's Conway polynomial. The order is that of the coefficients from the top, with
/// alternating signs. `base.order()^k` is small.
pub fn polynomial(base: &Field, k: usize) -> Result<Poly, Error> {
    let p = base.order();
    let order = base.order().pow(k as u32);
    let divisors = (1..k).filter(|j| k.is_multiple_of(*j));
    let subfields: Vec<(u64, Poly)> = divisors
        .map(|j| Ok(((order - 1) / (p.pow(j as u32) - 1), polynomial(base, j)?)))
        .collect::<Result<_, Error>>()?;
    let mut prover = Prover::new();
    'candidates: for number in order + 1..2 * order {
        let digit = |i: usize| number / p.pow(i as u32) % p;
        let signed = (0..=k).map(|i| if (k - i) % 2 == 1 { base.neg(digit(i)) } else { digit(i) });
        let candidate = Poly::from_elements(base, signed.collect());
        if !prover.is_primitive(&candidate)? {
            continue;
        }
        for (exponent, expected) in &subfields {
            let norm = Poly::x(base).pow_mod(&(*exponent).into(), &candidate)?;
            if norm.minimal_polynomial(&candidate)? != *expected {
                continue 'candidates;
            }
        }
        return Ok(candidate);
    }
    unreachable!("every finite field has a Conway polynomial")
}
