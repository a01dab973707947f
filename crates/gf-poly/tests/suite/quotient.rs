//! Rings of residues and logarithms, against PARI/GP and plain arithmetic.

use std::ops::ControlFlow;

use crate::common::{ORDERS, algebra_rows, binary, field, from_number, random, seeded};
use gf_poly::{BigUint, Error, Poly, Prover, QuotientRing, Stage};
use proptest::prelude::*;

#[test]
fn logarithms_and_traces_agree_with_pari() {
    let mut prover = Prover::new();
    for (field, words) in algebra_rows("log") {
        let [modulus, element, base] = [0, 1, 2].map(|i| from_number(&field, words[i]));
        let ring = QuotientRing::new(&modulus).unwrap();
        assert_eq!(prover.log(&ring, &element, &base), Ok(words[3].parse().ok()), "{words:?}");
        assert_eq!(ring.trace(&element), Ok(words[4].parse().unwrap()), "{words:?}");
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_ring_agrees_with_plain_remainders(
        q in prop::sample::select(&ORDERS[..]),
        counts in [2..140_usize, 0..300, 0..140],
        exponent in 0..20_u32,
        seed: u32,
    ) {
        let field = field(q);
        let [modulus, a, b] = [0, 1, 2].map(|i| random(&field, counts[i], u64::from(seed) + i as u64));
        prop_assume!(modulus.degree() > Some(0));
        let ring = QuotientRing::new(&modulus)?;
        let product = |a: &Poly, b: &Poly| a.mul(b).unwrap().div_rem(&modulus).unwrap().1;
        let one = Poly::one(&field);
        prop_assert_eq!(ring.mul(&a, &b)?, product(&a, &b));
        prop_assert_eq!(a.mul_mod(&b, &modulus)?, product(&a, &b));
        prop_assert_eq!(ring.pow(&a, &exponent.into())?, (0..exponent).fold(one.clone(), |power, _| product(&power, &a)));
        prop_assert_eq!(ring.inverse(&a)?.map(|inverse| product(&a, &inverse)), (a.gcd(&modulus)? == one).then(|| one.clone()));
        // The diagonal of the matrix that multiplies by b.
        let columns = std::iter::successors(Some(product(&b, &one)), |column| Some(product(column, &Poly::x(&field))));
        let diagonal = columns.zip(0..modulus.degree().unwrap()).map(|(column, i)| column.coefficient(i));
        prop_assert_eq!(ring.trace(&b)?, diagonal.fold(0, |sum, entry| field.add(sum, entry)));
    }
}

#[test]
fn every_logarithm_in_a_small_field_is_the_least() {
    for field in [2, 3, 16, 17, 27].map(field) {
        let q = field.order();
        let field = &field;
        let powers = |base: u64| {
            std::iter::successors(Some(1), move |&power| Some(field.mul(power, base))).take(q as usize)
        };
        for (element, base) in (0..q * q).map(|pair| (pair % q, pair / q)) {
            let least = powers(base).position(|power| power == element).map(|log| log as u64);
            assert_eq!(field.log(element, base), Ok(least), "{element} to the base {base} in {field}");
        }
        let generates = |&base: &u64| (1..q).all(|element| powers(base).any(|power| power == element));
        assert_eq!(Some(field.primitive_element()), (1..q).find(generates));
    }
}

/// The values are PARI/GP's `znprimroot` and `znlog`.
#[test]
fn generators_and_logarithms_in_large_prime_fields() {
    assert_eq!(
        [(1 << 31) - 1, (1 << 61) - 1, u64::MAX - 58].map(|p| field(p).primitive_element()),
        [7, 37, 2]
    );
    assert_eq!(field((1 << 61) - 1).log(1_234_567, 37), Ok(Some(1_182_506_872_224_872_473)));
}

#[test]
fn bad_rings_and_hard_logarithms_get_typed_errors() {
    assert_eq!(QuotientRing::new(&binary("0x0")), Err(Error::DivisionByZero));
    assert_eq!(QuotientRing::new(&binary("0x1")), Err(Error::Constant));
    let (x, other) = (binary("x"), binary("x^5 + x + 1"));
    let reducible = QuotientRing::new(&binary("x^4 + 1")).unwrap();
    assert_eq!(reducible.inverse(&binary("x + 1")), Ok(None));
    assert_eq!(reducible.log(&other, &x), Err(Error::NotAField));
    assert_eq!(reducible.mul(&x, &Poly::x(&field(3))), Err(Error::FieldMismatch));

    // 2^127 - 1 is prime.
    let hard = QuotientRing::new(&binary("x^127 + x + 1")).unwrap();
    let element = hard.pow(&x, &BigUint::from(3_u8).pow(70)).unwrap();
    let error = Prover::new().with_effort(1).log(&hard, &element, &x).unwrap_err();
    assert!(matches!(error, Error::LogUndecided { prime, .. } if prime == (u128::MAX >> 1).into()));
    let mut prover = Prover::new().with_monitor(|progress| match progress.stage {
        Stage::Logarithm => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    });
    assert_eq!(prover.log(&hard, &element, &x), Err(Error::Cancelled));
}
