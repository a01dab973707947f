//! The order of an element whose order divides a factored number N.
//!
//! The test needs the element to the power N / p^e for every prime. Splitting the primes in two, and raising to the
//! product of one half before going into the other, shares that work.

use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::One;

use super::factor::Factorization;
use crate::algebra::Ring;
use crate::answer::{Error, Order, Watch};

/// A prime, or the unfactored part, and its exponent.
type Leaf<'a> = (&'a BigUint, u32);

/// What the element's order holds of a leaf.
type Visit<'v> = dyn FnMut(Leaf<'_>, u32) -> bool + 'v;

pub fn order(
    ring: &mut Ring,
    element: &[u64],
    group: &Factorization,
    watch: &mut Watch<'_>,
) -> Result<Order, Error> {
    let mut order = BigUint::one();
    let mut exact = true;
    let mut visit = |(base, _): Leaf<'_>, needed: u32| {
        order *= base.pow(needed);
        exact &= needed == 0 || Some(base) != group.unfactored();
        true
    };
    descend(ring, element, &leaves(group), &mut visit, watch)?;
    Ok(if exact { Order::Exact(order) } else { Order::Divides(order) })
}

/// Whether the order is all of N, which must be fully factored. The small primes, which fail most often, go first.
pub fn generates(
    ring: &mut Ring,
    element: &[u64],
    group: &Factorization,
    watch: &mut Watch<'_>,
) -> Result<bool, Error> {
    descend(ring, element, &leaves(group), &mut |(_, exponent), needed| needed == exponent, watch)
}

fn leaves(group: &Factorization) -> Vec<Leaf<'_>> {
    let primes = group.primes().iter().map(|(prime, exponent)| (prime, *exponent));
    primes.chain(group.unfactored().map(|part| (part, 1))).collect()
}

/// The element's order divides the product of `leaves`. Stops, and returns `false`, as soon as `visit` does.
fn descend(
    ring: &mut Ring,
    element: &[u64],
    leaves: &[Leaf<'_>],
    visit: &mut Visit<'_>,
    watch: &mut Watch<'_>,
) -> Result<bool, Error> {
    match *leaves {
        [] => Ok(true),
        [(base, exponent)] => {
            let mut power = element.to_vec();
            let mut needed = 0;
            while needed < exponent && !ring.is_one(&power) {
                needed += 1;
                if needed < exponent {
                    power = ring.pow(&power, base, watch)?;
                }
            }
            Ok(visit((base, exponent), needed))
        }
        _ => {
            // Halves of equal bit length keep the large primes near the root.
            let bits = |leaves: &[Leaf<'_>]| {
                leaves.iter().map(|leaf| leaf.0.bits() * u64::from(leaf.1)).sum::<u64>()
            };
            let imbalance = |cut: &usize| bits(&leaves[..*cut]).abs_diff(bits(&leaves[*cut..]));
            let (low, high) = leaves.split_at((1..leaves.len()).min_by_key(imbalance).unwrap_or(1));
            for (kept, removed) in [(low, high), (high, low)] {
                let exponent: BigUint = removed.iter().map(|(base, exponent)| base.pow(*exponent)).product();
                let power = ring.pow(element, &exponent, watch)?;
                if !descend(ring, &power, kept, visit, watch)? {
                    return Ok(false);
                }
            }
            Ok(true)
        }
    }
}
