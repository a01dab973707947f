//! Factors and roots against PARI/GP and by multiplying back; and the other everyday operations by their definitions.

use std::ops::ControlFlow;

use crate::common::{ORDERS, algebra_rows, binary, field, from_number, random, seeded};
use gf_poly::{Error, Field, Poly, Prover, Search};
use proptest::prelude::*;

#[test]
fn factors_and_roots_agree_with_pari() {
    for (field, words) in algebra_rows("factor") {
        let [f, unit, factors, roots] = words[..] else { panic!("{words:?}") };
        let items = |list: &'static str| list.split(',').filter(|item| *item != "-");
        let f = from_number(&field, f);
        let factors = items(factors).map(|item| item.split_once(':').unwrap());
        let factors: Vec<_> = factors.map(|(g, e)| (from_number(&field, g), e.parse().unwrap())).collect();
        let found = f.factor().unwrap();
        assert_eq!((found.unit(), found.factors()), (unit.parse().unwrap(), &factors[..]), "{f:?}");
        assert_eq!(f.roots(), Ok(items(roots).map(|root| root.parse().unwrap()).collect()), "{f:?}");
        assert_eq!(Poly::parse(&field, &found.to_string()), Ok(f), "{found}");
    }
}

fn plain_power(f: &Poly, exponent: usize) -> Poly {
    (0..exponent).fold(Poly::one(f.field()), |power, _| power.mul(f).unwrap())
}

fn check_factors(f: &Poly) {
    let found = f.factor().unwrap();
    let mut product = Poly::one(f.field()).scale(found.unit());
    for (index, (g, multiplicity)) in found.factors().iter().enumerate() {
        assert!(g.leading() == 1 && *multiplicity > 0 && g.is_irreducible().unwrap(), "{g:?}");
        assert!(found.factors()[..index].iter().all(|earlier| earlier.0 != *g));
        product = product.mul(&plain_power(g, *multiplicity)).unwrap();
    }
    assert_eq!(product, *f);
}

fn a_field() -> impl Strategy<Value = Field> {
    prop::sample::select(&ORDERS[..]).prop_map(field)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn factors_multiply_back(field in a_field(), parts in prop::collection::vec((1..9_usize, 1..11_usize, any::<u64>()), 1..5)) {
        let power = |&(count, exponent, seed)| plain_power(&random(&field, count, seed), exponent);
        let f = parts.iter().map(power).filter(|f| !f.is_zero()).fold(Poly::one(&field), |f, g| f.mul(&g).unwrap());
        check_factors(&f);
    }

    #[test]
    fn operations_obey_their_definitions(field in a_field(), counts in [0..40_usize, 0..40, 1..6], seed: u32) {
        let [a, b, c] = [0, 1, 2].map(|i| random(&field, counts[i], u64::from(seed) + i as u64));
        let (a, b) = (a.mul(&c)?, b.mul(&c)?);
        let (g, s, t) = a.xgcd(&b)?;
        prop_assert_eq!(&g, &a.gcd(&b)?);
        prop_assert_eq!(&g, &s.mul(&a)?.add(&t.mul(&b)?)?);
        if a.degree() > g.degree() && b.degree() > g.degree() {
            prop_assert!(s.mul(&g)?.degree() < b.degree() && t.mul(&g)?.degree() < a.degree());
        }
        prop_assert_eq!(a.lcm(&b)?.mul(&g)?, a.mul(&b)?.monic());
        prop_assert_eq!(a.pow(counts[2] as u64 + 2)?, plain_power(&a, counts[2] + 2));

        let mut composed = Poly::zero(&field);
        let mut derivative = Poly::zero(&field);
        for (exponent, value) in a.terms() {
            composed = composed.add(&plain_power(&c, exponent).scale(value))?;
            for _ in 0..exponent {
                derivative = derivative.add(&Poly::from_terms(&field, [(exponent - 1, value)])?)?;
            }
        }
        prop_assert_eq!((a.compose(&c)?, a.derivative()), (composed, derivative));
    }
}

/// These degrees reach the giant steps, the doubling of conjugates, and the transforms.
#[test]
fn large_factors_multiply_back() {
    for (q, degree) in [(2, 1500), (3, 400), (9, 150), (256, 150), (65_521, 260), ((1 << 60) - 93, 140)] {
        let field = field(q);
        check_factors(&random(&field, degree, 1));
        let mut search = Search::new(&field, degree / 5).unwrap();
        let equal = (0..3).map(|seed| search.random_irreducible(seed).unwrap());
        check_factors(&equal.reduce(|f, g| f.mul(&g).unwrap()).unwrap());
    }
}

#[test]
fn every_element_is_a_root_of_x_to_the_q_minus_x() {
    for q in [2, 9, 251, 256] {
        let f = Poly::parse(&field(q), &format!("x^{q} - x")).unwrap();
        assert_eq!(f.roots(), Ok((0..q).collect()));
    }
}

#[test]
fn zero_constants_and_mixed_fields_get_clear_answers() {
    let five = field(5);
    let (zero, three, x) = (Poly::zero(&five), Poly::one(&five).scale(3), Poly::x(&five));
    assert_eq!((zero.factor(), zero.roots()), (Err(Error::ZeroPolynomial), Err(Error::ZeroPolynomial)));
    assert_eq!((three.factor().unwrap().to_string(), three.roots()), ("3".into(), Ok(vec![])));
    assert_eq!(zero.xgcd(&zero), Ok((zero.clone(), zero.clone(), zero.clone())));
    assert_eq!((zero.pow(0), x.lcm(&zero)), (Ok(Poly::one(&five)), Ok(zero.clone())));
    assert_eq!(three.pow(u64::MAX), Ok(Poly::one(&five).scale(2)));
    assert_eq!(x.mul_mod(&x, &zero), Err(Error::DivisionByZero));
    assert_eq!((five.div(1, 0), five.div(1, 2)), (None, Some(3)));
    let other = binary("x");
    let mixed =
        [x.lcm(&other), x.compose(&other), x.mul_mod(&x, &other), x.xgcd(&other).map(|found| found.0)];
    assert!(mixed.iter().all(|result| *result == Err(Error::FieldMismatch)));
    let high = binary("x^2000 + 1");
    for result in [high.pow(u64::MAX), high.compose(&high)] {
        assert_eq!(result, Err(Error::DegreeLimit { limit: 1 << 20 }));
    }
}

#[test]
fn a_monitor_stops_factoring_at_every_report() {
    let f = Poly::parse(&field(65_521), "(x^60 - 1)(x^70 + x + 3)^2").unwrap();
    let run = |allowed: u64| {
        let mut reports = 0..allowed;
        let monitor = move |_| reports.next().map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(()));
        Prover::new().with_monitor(monitor).factor(&f)
    };
    let mut results = (0..).step_by(37).map(run).enumerate();
    let (stopped, found) = results.find(|pair| pair.1 != Err(Error::Cancelled)).unwrap();
    assert!(stopped > 3 && found == f.factor());
}

#[cfg(feature = "serde")]
#[test]
fn saved_polynomials_load_and_are_checked() {
    let saved = r#"{"field":{"order":9,"modulus":"x^2 + 1"},"polynomial":"x^3 + 5x + 8"}"#;
    let f: Poly = serde_json::from_str(saved).unwrap();
    assert_eq!(f, Poly::from_coefficients(&Field::parse(9, "x^2 + 1").unwrap(), &[8, 5, 0, 1]).unwrap());
    assert_eq!(serde_json::to_string(&f).unwrap(), saved);
    for (q, count) in ORDERS.into_iter().flat_map(|q| [0, 1, 2, 30].map(|count| (q, count))) {
        let f = random(&field(q), count, 1);
        assert_eq!(serde_json::from_value::<Poly>(serde_json::to_value(&f).unwrap()).unwrap(), f);
    }
    for (from, to, cause) in [
        (":9", ":6", "no field of order 6"),
        (":9", ":27", "must have degree 3"),
        ("x^2 + 1", "x^2 + 2", "irreducible"),
        ("5x", "9x", "not an element"),
        ("x^3", "x^99999999999", "above the limit"),
        ("modulus", "modulo", "unknown field"),
    ] {
        let error = serde_json::from_str::<Poly>(&saved.replace(from, to)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
