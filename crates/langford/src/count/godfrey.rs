//! Godfrey's method.
//!
//! With A_k the sum of x_i x_(i+k+1) over all places i, the arrangements are the terms of A_1 ... A_g in which every
//! x occurs once. Multiply by all the x and sum over x in {1, -1}^2g: every other term cancels. Negating all the x,
//! or every second one, changes nothing, so the last two are fixed.

use core::array;
use core::num::Wrapping;

/// A_1 to A_g, padded with ones. Each is below 2g in size.
type Sums = [i8; 32];

/// The places that the inner loop runs through, in Gray code.
const INNER: usize = 8;

/// The work is cut into at most 2^PIECE_BITS pieces.
const PIECE_BITS: usize = 12;

/// `g` is from 3 to 20.
pub fn count(g: usize, progress: &(dyn Fn(f64) + Sync)) -> u128 {
    let inner: usize = INNER.min(2 * g - 2);
    let outer: usize = 2 * g - 2 - inner;
    let (pieces, each): (u64, u64) = (1 << outer.min(PIECE_BITS), 1 << outer.saturating_sub(PIECE_BITS));
    let within: [Sums; 1 << INNER] =
        array::from_fn(|step| correlations(g, (step ^ (step >> 1)) as u64, inner));
    let total: Wrapping<i128> = super::sum(0..pieces, |piece| {
        let mut gathered: [(Sums, i8); 1 << INNER] = [([0; 32], 0); _];
        let sum: Wrapping<i128> = (piece * each..(piece + 1) * each)
            .map(|signs| block(g, inner, signs, &within, &mut gathered))
            .sum();
        progress(1.0 / pieces as f64);
        sum
    });
    // Each arrangement, and its mirror image, counts once for each of the 2^(2g - 2) choices.
    total.0 as u128 >> (2 * g - 1)
}

/// The A_k of `length` places, of which those whose bit is set are -1.
fn correlations(g: usize, signs: u64, length: usize) -> Sums {
    array::from_fn(|i| {
        let terms: usize = if i < g { length.saturating_sub(i + 2) } else { 0 };
        terms as i8 - 2 * ((signs ^ (signs >> (i + 2))) & ((1 << terms) - 1)).count_ones() as i8
    })
}

/// The sum over the inner places, for these signs of the outer ones. `gathered` is scratch space.
fn block(
    g: usize,
    inner: usize,
    signs: u64,
    within: &[Sums],
    gathered: &mut [(Sums, i8); 1 << INNER],
) -> Wrapping<i128> {
    // What each inner place, while it is 1, adds together with the outer places.
    let mut across: [Sums; INNER] = [[0; 32]; INNER];
    let mut current: Sums = correlations(g, signs, 2 * g - inner);
    current[g..].fill(1);
    for (place, row) in across[..inner].iter_mut().enumerate() {
        for i in (0..g).filter(|i| (inner..2 * g).contains(&(place + i + 2))) {
            row[i] = 1 - 2 * ((signs >> (place + i + 2 - inner)) & 1) as i8;
            current[i] += row[i];
        }
    }
    // Most products have a zero factor. Gathering the others first avoids a branch that cannot be predicted.
    let mut kept: usize = 0;
    for (step, own) in within[..1 << inner].iter().enumerate() {
        if step > 0 {
            let row: &mut Sums = &mut across[step.trailing_zeros() as usize];
            current = array::from_fn(|i| current[i].wrapping_sub(row[i]).wrapping_sub(row[i]));
            *row = row.map(i8::wrapping_neg);
        }
        let sums: Sums = array::from_fn(|i| current[i].wrapping_add(own[i]));
        gathered[kept] = (sums, 1 - 2 * ((step as u32 + signs.count_ones()) % 2) as i8);
        kept += usize::from(!sums.iter().fold(false, |any, &value| any | (value == 0)));
    }
    // Ten factors below 40 fit in 64 bits.
    let half = |first: i8, factors: &[i8]| {
        i128::from(factors.iter().fold(first.into(), |product: i64, &a| product.wrapping_mul(a.into())))
    };
    gathered[..kept]
        .iter()
        .map(|(sums, sign)| Wrapping(half(*sign, &sums[..10]).wrapping_mul(half(1, &sums[10..20]))))
        .sum()
}
