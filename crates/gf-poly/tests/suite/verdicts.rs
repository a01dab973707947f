//! Verdicts and factorisations against PARI/GP and published facts.

use std::collections::HashMap;
use std::ops::ControlFlow;

use crate::common::{binary, field};
use gf_poly::{BigUint, Error, Field, Hints, Order, Poly, Prover, Verdict, is_prime};

#[test]
fn two_thousand_verdicts_agree_with_pari() {
    let (mut prover, mut fields, mut rows) = (Prover::new().with_effort(100), HashMap::new(), 0);
    for row in include_str!("../data/verdicts.txt").lines() {
        let [q, number, name, order, degrees] = row.split(' ').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let field = fields.entry(q).or_insert_with(|| field(q.parse().unwrap()));
        let f = crate::common::from_number(field, number);
        let degrees: Vec<usize> = degrees.split(',').map(|degree| degree.parse().unwrap()).collect();
        let expected = if order == "0" { Order::None } else { Order::Exact(order.parse().unwrap()) };
        if !cfg!(feature = "tables") && f.degree() > Some(100) {
            continue;
        }
        let verdict = prover.verdict(&f).unwrap();
        assert_eq!(verdict.name(), name, "{row}");
        assert_eq!(
            (prover.order(&f).as_ref(), prover.factor_degrees(&f).as_ref()),
            (Ok(&expected), Ok(&degrees)),
            "{row}"
        );
        match verdict {
            Verdict::Irreducible { order, .. } => assert_eq!(order, expected),
            Verdict::Reducible { factor, .. } => {
                assert!(
                    factor.degree() == Some(degrees[0]) && f.div_rem(&factor).unwrap().1.is_zero(),
                    "{row}"
                );
            }
            _ => {}
        }
        rows += 1;
    }
    assert!(rows >= if cfg!(feature = "tables") { 2000 } else { 1800 });
}

fn verdict(text: &str) -> String {
    binary(text).verdict().unwrap().to_string()
}

#[test]
fn known_polynomials() {
    assert_eq!(verdict("0x11B"), "irreducible, not primitive: x has order 51");
    assert_eq!(verdict("x + 1"), "primitive");
    assert_eq!(verdict("x"), "irreducible, not primitive: x has no order modulo x");
    assert_eq!(verdict("102,101,36,35"), "reducible: it has the factor x^3 + x^2 + 1");
    assert_eq!(Prover::new().factor_degrees(&binary("102,101,36,35")), Ok(vec![3, 34, 65]));
    assert_eq!([binary("1").verdict(), binary("0").verdict()], [Err(Error::Constant), Err(Error::Constant)]);
    let answers = ["0x11d", "0x11b", "0x11c"].map(|text| binary(text).is_primitive().unwrap());
    assert_eq!(answers, [true, false, false]);
    let proved = Prover::new().prove(&Poly::parse(&field(3), "2x^4 + 2x + 1").unwrap()).unwrap();
    assert_eq!((proved.to_string(), proved.period()), ("x^4 + x + 2".into(), 80_u8.into()));
}

/// Known primitive trinomials, most of them of Mersenne degree.
#[cfg(feature = "tables")]
#[test]
fn large_degrees() {
    for text in ["x^233 + x^74 + 1", "9689,84", "9689,9605", "19937,9842", "44497,8575"] {
        assert_eq!(verdict(text), "primitive", "{text}");
    }
    // Both factors are beyond the depth at which Rabin's test takes over; in the second case their degrees are equal.
    for (a, b) in [("521,32", "607,105"), ("521,32", "521,48")] {
        let Ok(Verdict::Reducible { factor, .. }) = binary(a).mul(&binary(b)).unwrap().verdict() else {
            panic!()
        };
        assert!(factor == binary(a) || (factor == binary(b) && factor.degree() == Some(521)));
    }
}

/// By PARI/GP, it has three factors of degree 486. It divides x^(2^1458) - x, and has no small factor.
#[test]
fn a_sparse_product_of_equal_degrees_is_reducible() {
    let f = binary("1458,972,486,243");
    assert_eq!((f.is_irreducible(), Prover::new().factor_degrees(&f)), (Ok(false), Ok(vec![486; 3])));
}

/// It is the cyclotomic polynomial of 3^6, and 2 is a primitive root modulo 3^6.
#[test]
fn a_sparse_polynomial_of_composite_degree_is_irreducible() {
    assert_eq!(binary("486,243").is_irreducible(), Ok(true));
}

#[test]
fn long_evidence_is_shortened() {
    let dense = binary("0x1333abd47401bc397");
    let square = dense.mul(&dense).unwrap();
    assert_eq!(square.verdict().unwrap().to_string(), "reducible: it has a factor of degree 64");
    let digits = "1".repeat(20) + &"5".repeat(361) + &"9".repeat(20);
    assert_eq!(
        Order::Divides(digits.parse().unwrap()).to_string(),
        "dividing 11111111111111111111...99999999999999999999 (401 digits)"
    );
}

/// No factor of 2^1277 - 1 is known, though it is composite.
#[test]
fn an_unfactored_degree_is_undecided() {
    let f = gf_poly::Search::new(&Field::BINARY, 1277).unwrap().random_irreducible(1).unwrap();
    let composite = BigUint::from(2_u8).pow(1277) - 1_u8;
    let mut prover =
        Prover::new().with_effort(1).with_hints(Hints::from_iter([composite.clone(), 3_u8.into()]));
    assert!(
        matches!(prover.verdict(&f), Ok(Verdict::Undecided { unfactored, .. }) if unfactored == composite)
    );
    assert_eq!(prover.order(&f), Ok(Order::Divides(composite.clone())));
    let multiple = f.mul(&binary("x^2 + 1")).unwrap();
    assert_eq!(prover.order(&multiple), Ok(Order::Divides(&composite * 2_u8)));
    assert_eq!(prover.prove(&f), Err(Error::Unfactored { order: 2, degree: 1277, unfactored: composite }));
}

fn factors(q: u64, degree: usize, table: &str, effort: u32) -> String {
    let mut prover = Prover::new().with_effort(effort).with_hints(Hints::parse(table).unwrap());
    let found = prover.factorize(&field(q), degree).unwrap();
    let primes =
        found.primes().iter().map(|(prime, exponent)| format!("{prime}^{exponent}").replace("^1", ""));
    primes.chain(found.unfactored().map(|rest| format!("C{rest}"))).collect::<Vec<_>>().join(" ")
}

/// The factors are PARI/GP's. Base 13 has no table, and with no effort only hints can split the composite.
#[test]
fn hints_in_every_layout_and_none_trusted() {
    assert_eq!(factors(3, 4, "7", 0), "2^4 5");
    let (full, partial) = (
        "2^2 3 6740847065723 58047259977349384372529747126587",
        "2^2 3 C391287702091575733090747617444785169589677401",
    );
    for table in [
        "13^41-1 = 2^2 * 3 * 6740847065723 * 58047259977349384372529747126587",
        "41: 2.2.3.6740847065723.58047259977349384372529747126587",
        "58047259977349384372529747126587",
        "  41  4  2^2.3.674084\\\n      7065723",
        "47185929460061",
        "6,740,847,065,723",
    ] {
        assert_eq!(factors(13, 41, table, 0), full, "{table}");
    }
    for table in [
        "2 3",
        "391287702091575733090747617444785169589677401",
        "6740847065725",
        &"9".repeat(5000).replace("99999", "99 99"),
    ] {
        assert_eq!(factors(13, 41, table, 0), partial, "{table}");
    }
    assert_eq!(factors(13, 41, "2", 10), full);
    assert_eq!(Hints::parse("no numbers, 0 or 1"), Err(Error::NoFactors));
}

#[test]
fn only_groups_of_three_digits_are_joined() {
    let numbers = |list: &[u32]| list.iter().map(|&number| BigUint::from(number)).collect::<Hints>();
    assert_eq!(Hints::parse("11,13 17,019"), Ok(numbers(&[11, 13, 17, 19, 17019])));
    assert_eq!(numbers(&[0, 1, 2, 2]).numbers().len(), 1);
}

#[cfg(feature = "tables")]
#[test]
fn the_table_is_found_from_end_to_end() {
    for (q, degree) in [(2, 101), (2, 1024), (2, 19_937), (3, 101), (5, 101), (7, 101), (11, 101)] {
        assert_eq!(Prover::new().with_effort(0).factorize(&field(q), degree).unwrap().unfactored(), None);
    }
}

/// The factors are PARI/GP's.
#[test]
fn small_primes_need_no_effort() {
    assert_eq!(factors(13, 12, "1000003", 0), "2^4 3^2 5 7 17 61 157 28393");
}

#[test]
fn a_partial_factorisation_can_still_refute() {
    let field = field(13);
    let primitive = gf_poly::Search::new(&field, 41).unwrap().random_primitive(1).unwrap();
    let cube =
        Poly::x(&field).pow_mod(&3_u8.into(), &primitive).unwrap().minimal_polynomial(&primitive).unwrap();
    let mut prover = Prover::new().with_effort(0);
    assert_eq!(prover.verdict(&primitive).unwrap().name(), "undecided");
    let Ok(Verdict::Irreducible { order, .. }) = prover.verdict(&cube) else { panic!() };
    assert_eq!(order, Order::Divides(primitive.period() / 3_u8));
}

#[test]
fn pseudoprimes_are_rejected() {
    let mersenne = |k| BigUint::from(2_u8).pow(k) - 1_u8;
    assert!((0..30_u8).filter(|&n| is_prime(&n.into())).eq([2, 3, 5, 7, 11, 13, 17, 19, 23, 29]));
    assert!(is_prime(&mersenne(521)) && !is_prime(&mersenne(67)));
    // A strong pseudoprime to the first 13 prime bases (Sorenson and Webster).
    assert!(!is_prime(&"3317044064679887385961981".parse().unwrap()));
}

#[test]
fn progress_stays_within_its_total_and_counts_candidates() {
    for method in [gf_poly::Method::MinimalPolynomial, gf_poly::Method::Paper] {
        let mut reports = Vec::new();
        let prover = Prover::new().with_monitor(|now| {
            reports.push(now);
            ControlFlow::Continue(())
        });
        let search = gf_poly::Search::new(&field(7), 24).unwrap();
        search.with_method(method).with_prover(prover).random_primitive(1).unwrap();
        assert!(reports.iter().all(|now| now.total.is_none_or(|total| now.done <= total)));
        assert!(reports.iter().rfind(|now| now.stage == gf_poly::Stage::Search).unwrap().done > 0);
    }
}

#[test]
fn a_monitor_cancels_each_stage() {
    use gf_poly::Stage;
    for stage in [Stage::Factoring, Stage::Irreducibility, Stage::Order, Stage::Search, Stage::Complexity] {
        let stop = move |now: gf_poly::Progress| {
            if now.stage == stage { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let mut search =
            gf_poly::Search::new(&field(3), 20).unwrap().with_prover(Prover::new().with_monitor(stop));
        assert_eq!(search.random_primitive(1), Err(Error::Cancelled), "{stage:?}");
    }
}

/// No prime of 2^1277 - 1 is known, so nothing about that factor's order can be claimed.
#[test]
fn periods_are_bounded_where_primes_are_unknown() {
    let large = gf_poly::Search::new(&Field::BINARY, 1277).unwrap().random_irreducible(1).unwrap();
    let f = large.mul(&"x^7 + x^5 + x^3".parse().unwrap()).unwrap();
    let periods = Prover::new().with_effort(0).periods(&f).unwrap();
    assert_eq!((periods.lead_in, &periods.factor_degrees[..], periods.exact()), (3, &[2, 2, 1277][..], None));
    let whole = (gf_poly::BigUint::from(1_u8) << 1277) - 1_u8;
    assert_eq!((periods.divisor, periods.multiple), (6_u8.into(), Some(whole * 6_u8)));
}
