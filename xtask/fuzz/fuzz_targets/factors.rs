//! No table may make a factorisation wrong. 13^41 - 1 is 2^2 * 3 * 6740847065723 * a prime of 32 digits.
#![no_main]

use gf_poly::{BigUint, Factorization, Field, Hints, Prover};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(Ok(hints)) = mrmm_cli::internals::decoded(data, 16).map(|text| Hints::parse(&text)) else {
        return;
    };
    // Factoring takes a hundred times as long as parsing, so only some of the tables go on to it.
    if !data.len().is_multiple_of(16) {
        return;
    }
    let helpful: bool = hints.numbers().any(|hint| *hint == BigUint::from(6_740_847_065_723_u64));
    let found: Factorization =
        Prover::new().with_effort(0).with_hints(hints).factorize(&Field::new(13).unwrap(), 41).unwrap();
    let product: BigUint = found
        .primes()
        .iter()
        .map(|(prime, exponent)| prime.pow(*exponent))
        .chain(found.unfactored().cloned())
        .product();
    assert_eq!(product + 1_u8, BigUint::from(13_u8).pow(41));
    assert!(matches!(
        (found.primes().len(), found.unfactored(), helpful),
        (4, None, _) | (2, Some(_), false)
    ));
});
