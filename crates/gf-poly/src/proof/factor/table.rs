//! The built-in factors.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

/// Rows `b k p1 p2 ...`, sorted by b and k, with the distinct primes of Phi_k(b). `cargo xtask validate` checks them.
#[cfg(feature = "tables")]
pub const TABLE: &str = include_str!("../../../data/cyclotomic-factors.txt");
/// Empty, without the feature `tables`.
#[cfg(not(feature = "tables"))]
pub const TABLE: &str = "";

/// Every k up to the degree limit for which 2^k - 1 is prime (OEIS A000043).
pub const MERSENNE_EXPONENTS: [usize; 33] = [
    2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279, 2203, 2281, 3217, 4253, 4423, 9689, 9941,
    11213, 19937, 21701, 23209, 44497, 86243, 110503, 132049, 216091, 756839, 859433,
];

/// The distinct primes of Phi_k(base), if they are built in.
pub fn primes(base: u64, k: usize) -> Option<Vec<BigUint>> {
    if cfg!(feature = "tables") && base == 2 && MERSENNE_EXPONENTS.contains(&k) {
        return Some(vec![(BigUint::from(1_u8) << k) - 1_u8]);
    }
    // A binary search over the text. A comment has no key, and so sorts first.
    let mut rows = TABLE;
    while !rows.is_empty() {
        let start =
            rows.as_bytes()[..rows.len() / 2].iter().rposition(|&byte| byte == b'\n').map_or(0, |i| i + 1);
        let (row, after) = rows[start..].split_once('\n')?;
        let mut fields = row.split_ascii_whitespace();
        let mut number = || fields.next().and_then(|field| field.parse::<u64>().ok());
        match (number(), number()).cmp(&(Some(base), Some(k as u64))) {
            core::cmp::Ordering::Less => rows = after,
            core::cmp::Ordering::Greater => rows = &rows[..start],
            core::cmp::Ordering::Equal => return fields.map(|field| field.parse().ok()).collect(),
        }
    }
    None
}
