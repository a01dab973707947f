//! Fields against published moduli and digit arithmetic; fast polynomial arithmetic against the schoolbook.

use crate::common::{ORDERS, binary, elements, field, random, seeded};
use gf_poly::{Error, Field, Poly};
use proptest::prelude::*;
use proptest::sample::select;

fn coefficients(f: &Poly) -> Vec<u64> {
    (0..f.degree().map_or(0, |degree| degree + 1)).map(|i| f.coefficient(i)).collect()
}

fn plain_mul(a: &Poly, b: &Poly) -> Poly {
    let (field, b) = (a.field(), coefficients(b));
    let mut out = vec![0; coefficients(a).len() + b.len()];
    for (i, x) in a.terms() {
        for (sum, &y) in out[i..].iter_mut().zip(&b) {
            *sum = if field.order() == 2 { *sum ^ y } else { field.add(*sum, field.mul(x, y)) };
        }
    }
    Poly::from_coefficients(field, &out).unwrap()
}

fn plain_rem(a: &Poly, b: &Poly) -> Poly {
    let (field, mut rest, b) = (a.field(), coefficients(a), coefficients(&b.monic()));
    while rest.len() >= b.len() {
        let (top, shift) = (rest[rest.len() - 1], rest.len() - b.len());
        for (value, &y) in rest[shift..].iter_mut().zip(&b).take_while(|_| top != 0) {
            *value = if field.order() == 2 { *value ^ y } else { field.sub(*value, field.mul(top, y)) };
        }
        rest.pop();
    }
    Poly::from_coefficients(field, &rest).unwrap()
}

fn plain_gcd(a: &Poly, b: &Poly) -> Poly {
    if b.is_zero() { a.monic() } else { plain_gcd(b, &plain_rem(a, b)) }
}

fn scaled(q: u64, size: usize) -> usize {
    if q == 2 { size * size / 16 } else { size }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn products_and_division(q in select(&ORDERS[..]), m in 0..330usize, n in 0..330usize, seed: u64) {
        let (a, b) = (random(&field(q), scaled(q, m), seed), random(&field(q), scaled(q, n), !seed));
        prop_assert_eq!(a.mul(&b)?, plain_mul(&a, &b));
        prop_assert_eq!(a.add(&b)?.sub(&b)?, a.clone());
        prop_assert_eq!(a.mul(&b)?.reciprocal(), a.reciprocal().mul(&b.reciprocal())?);
        prop_assert_eq!(a.mul(&b)?.evaluate(q - 1), field(q).mul(a.evaluate(q - 1), b.evaluate(q - 1)));
        if !b.is_zero() {
            let (quotient, remainder) = a.div_rem(&b)?;
            prop_assert_eq!(&remainder, &plain_rem(&a, &b));
            prop_assert_eq!(quotient.mul(&b)?.add(&remainder)?, a);
        }
    }

    #[test]
    fn gcds(q in select(&ORDERS[..]), sizes in [0..80usize, 0..80usize, 0..80usize], seed: u64) {
        let [a, b, c] = [0, 1, 2].map(|i| random(&field(q), scaled(q, sizes[i]), seed ^ i as u64));
        let (a, b) = (a.mul(&c)?, b.mul(&c)?);
        prop_assert_eq!(a.gcd(&b)?, plain_gcd(&a, &b));
        let a = a.add(&Poly::x(a.field()))?;
        if b.degree() > Some(0) {
            let product = a.inverse_mod(&b)?.map(|inverse| plain_rem(&plain_mul(&a, &inverse), &b));
            prop_assert_eq!(product, Some(plain_gcd(&a, &b)).filter(|gcd| gcd.degree() == Some(0)));
        }
    }

    /// The shapes reach the dense, the short-tailed and the sparse reduction.
    #[test]
    fn powers(q in select(&ORDERS[..4]), size in 4..210usize, shape in 0..3, exponent in 0..40u32, seed: u64) {
        let (field, degree) = (field(q), if q == 2 { scaled(q, size) } else { size / 2 });
        let tail = match shape {
            0 => random(&field, degree, seed),
            1 => random(&field, degree.min(seed as usize % 90), seed),
            _ => Poly::from_terms(&field, [(0, 1), (seed as usize % degree, 1)])?,
        };
        let modulus = tail.add(&Poly::from_terms(&field, [(degree, q - 1)])?)?;
        let base = random(&field, degree + 3, !seed);
        let expected = (0..exponent).try_fold(Poly::one(&field), |power, _| Ok::<_, Error>(power.mul(&base)?.div_rem(&modulus)?.1))?;
        prop_assert_eq!(base.pow_mod(&exponent.into(), &modulus)?, expected);
    }

    #[test]
    fn long_exponents_compose(a: u128, b: u128, seed: u64) {
        let (base, modulus) = (random(&Field::BINARY, 90, seed), binary("x^100 + x^99 + x^3 + x"));
        let (a, b) = (gf_poly::BigUint::from(a).pow(3), gf_poly::BigUint::from(b).pow(seed as u32 % 4));
        prop_assert_eq!(base.pow_mod(&(&a * &b), &modulus)?, base.pow_mod(&a, &modulus)?.pow_mod(&b, &modulus)?);
    }

    /// The twin tries every monic polynomial in order of degree.
    #[test]
    fn minimal_polynomials(q in 2..4u64, degree in 1..7usize, seed: u64) {
        let field = field(q);
        let modulus = random(&field, degree, seed).add(&Poly::from_terms(&field, [(degree, 1)])?)?;
        let element = random(&field, degree, !seed);
        let digits = |n: u64| (0..=n.ilog(q)).map(|i| n / q.pow(i) % q).collect::<Vec<_>>();
        let vanishes = |g: &Vec<u64>| g.iter().rev().fold(Poly::zero(&field), |sum, &c| {
            plain_rem(&plain_mul(&sum, &element).add(&Poly::one(&field).scale(c)).unwrap(), &modulus)
        }).is_zero();
        let expected = (q..).map(digits).find(vanishes).unwrap();
        prop_assert_eq!(coefficients(&element.minimal_polynomial(&modulus)?), expected);
    }
}

#[test]
fn every_extension_has_its_conway_modulus_and_digit_arithmetic() {
    let rows: Vec<&str> = include_str!("../data/conway.txt").lines().skip(1).collect();
    assert_eq!(rows.len(), 93);
    for row in rows {
        let numbers: Vec<u64> = row.split(' ').map(|number| number.parse().unwrap()).collect();
        let (p, k) = (numbers[0], numbers.len() as u32 - 2);
        let (extension, modulus) =
            (field(p.pow(k)), Poly::from_coefficients(&field(p), &numbers[1..]).unwrap());
        assert_eq!(
            (extension.modulus(), extension.characteristic(), extension.degree()),
            (Some(&modulus), p, k as usize)
        );
        let poly =
            |n: u64| Poly::from_terms(&field(p), (0..k).map(|i| (i as usize, n / p.pow(i) % p))).unwrap();
        for [a, b] in
            elements(&extension, 40, p).as_chunks().0.iter().copied().chain([[0, 0], [0, 1], [1, p - 1]])
        {
            assert_eq!(poly(extension.mul(a, b)), plain_rem(&plain_mul(&poly(a), &poly(b)), &modulus));
            assert_eq!(poly(extension.sub(a, b)), poly(a).sub(&poly(b)).unwrap());
            assert_eq!(extension.inverse(a).map(|inverse| extension.mul(a, inverse)), (a != 0).then_some(1));
        }
    }
}

#[test]
fn prime_fields_equal_wide_integers() {
    for p in [2, 3, 65_521, ORDERS[7], ORDERS[8]] {
        let field = field(p);
        for [a, b] in
            elements(&field, 200, 1).as_chunks().0.iter().copied().chain([[p - 1; 2], [0; 2], [p, u64::MAX]])
        {
            let (x, y, m) = (u128::from(a % p), u128::from(b % p), u128::from(p));
            let found = [field.add(a, b), field.sub(a, b), field.mul(a, b), field.pow(a, 2)];
            assert_eq!(found.map(u128::from), [x + y, x + m - y, x * y, x * x].map(|value| value % m));
        }
    }
}

/// The product is the example in section 4.2 of FIPS 197.
#[test]
fn a_modulus_of_ones_own() {
    let aes = Field::from_modulus(&binary("0x11b")).unwrap();
    assert_eq!(aes.mul(0x57, 0x83), 0xc1);
    assert_ne!(aes, field(256));
    assert_eq!(Poly::x(&aes).mul(&Poly::x(&field(256))), Err(Error::FieldMismatch));
    assert_eq!(Field::from_modulus(&binary("x + 1")), Ok(Field::BINARY));
    assert_eq!(Field::parse(256, "8,4,3,1").as_ref(), Ok(&aes));
    assert_eq!(format!("{:?}", Poly::x(&aes)), "x over GF(256) modulo x^8 + x^4 + x^3 + x + 1");
    assert_eq!(Field::parse(16, "0x11b"), Err(Error::ModulusDegree { order: 16, expected: 4, found: 8 }));
}

/// SplitMix64's first outputs for seed 0 begin with the hex digits e, 6, 0 and f.
#[test]
fn random_elements_are_the_top_bits() {
    assert_eq!([elements(&field(2), 4, 0), elements(&field(16), 4, 0)], [[1, 0, 0, 1], [14, 6, 0, 15]]);
}

#[test]
fn terms_add_up_and_have_a_value() {
    assert_eq!(Poly::from_terms(&Field::BINARY, [(3, 1), (0, 1), (3, 1)]), Ok(binary("1")));
    let f = Poly::from_terms(&field(101), [(2, 100), (0, 7), (2, 4)]).unwrap();
    assert_eq!((f.to_string(), f.evaluate(5), f.evaluate(10)), ("3x^2 + 7".into(), 82, 4));
    let hasher = std::hash::RandomState::new();
    let hash = |f: &Poly| std::hash::BuildHasher::hash_one(&hasher, f);
    assert!(hash(&f) == hash(&f.clone()) && hash(&f) != hash(&f.monic()));
}

#[test]
fn bad_fields_and_operands_are_refused() {
    for order in [0, 1, 6, 36, u64::MAX] {
        assert_eq!(Field::new(order), Err(Error::NotPrimePower(order)));
    }
    for (characteristic, degree) in [(2_u64, 17), (2, 63), (4_294_967_291, 2)] {
        let error = Error::FieldTooLarge { characteristic, degree };
        assert_eq!(Field::new(characteristic.pow(degree as u32)), Err(error));
    }
    for (q, modulus) in [(2, "x^2 + 1"), (2, "1"), (2, "0"), (3, "2x^2 + 2"), (4, "x^2 + x + 2")] {
        assert_eq!(Field::from_modulus(&Poly::parse(&field(q), modulus).unwrap()), Err(Error::BadModulus));
    }
    assert_eq!(Poly::from_coefficients(&field(3), &[3]), Err(Error::NotAnElement { value: 3, order: 3 }));
    assert_eq!(binary("x").div_rem(&binary("0")), Err(Error::DivisionByZero));
    assert_eq!(binary("x").pow_mod(&0_u8.into(), &binary("1")), Ok(binary("0")));
}
