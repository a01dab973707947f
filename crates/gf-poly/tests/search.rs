//! Lists and counts against brute force and PARI/GP.

mod common;

use std::collections::HashMap;

use common::{ORDERS, field};
use gf_poly::{Error, Field, Method, Poly, Search};

fn monic(field: &Field, degree: u32) -> Vec<Poly> {
    let q = field.order();
    let poly =
        |n: u64| Poly::from_terms(field, (0..=degree).map(|i| (i as usize, n / q.pow(i) % q))).unwrap();
    (q.pow(degree)..2 * q.pow(degree)).map(poly).collect()
}

/// The expected counts are PARI/GP's `ffnbirred(q, d)` and `eulerphi(q^d - 1) / d`.
#[test]
fn exhaustive_counts_match_the_formulas() {
    let known: [(u64, &[usize], &[usize]); 6] = [
        (2, &[2, 1, 2, 3, 6, 9, 18, 30, 56, 99, 186, 335], &[1, 1, 2, 2, 6, 6, 18, 16, 48, 60, 176, 144]),
        (3, &[3, 3, 8, 18, 48, 116, 312], &[1, 2, 4, 8, 22, 48, 156]),
        (4, &[4, 6, 20, 60, 204], &[2, 4, 12, 32, 120]),
        (5, &[5, 10, 40, 150, 624], &[2, 4, 20, 48, 280]),
        (8, &[8, 28, 168, 1008], &[6, 18, 144, 432]),
        (9, &[9, 36, 240, 1620], &[4, 16, 96, 640]),
    ];
    for (q, irreducible, primitive) in known {
        for (degree, (&irreducible, &primitive)) in (1..).zip(irreducible.iter().zip(primitive)) {
            let (mut all, mut search) =
                (monic(&field(q), degree), Search::new(&field(q), degree as usize).unwrap());
            all.retain(|f| f.is_irreducible().unwrap());
            let best: Vec<Poly> = all.iter().filter(|f| f.is_primitive().unwrap()).cloned().collect();
            assert_eq!((all.len(), best.len()), (irreducible, primitive), "q = {q}, d = {degree}");
            assert_eq!(
                (search.count_irreducible(), search.count_primitive()),
                (irreducible.into(), Ok(primitive.into()))
            );
            for terms in (0..degree as usize + 3).map(Some).chain([None]) {
                let with_terms = |list: &[Poly]| -> Vec<Poly> {
                    list.iter().filter(|f| terms.is_none_or(|terms| f.weight() == terms)).cloned().collect()
                };
                assert_eq!(
                    search.irreducibles(terms).collect::<Result<_, _>>(),
                    Ok(with_terms(&all)),
                    "{terms:?}"
                );
                assert_eq!(
                    search.primitives(terms).map(|f| f.unwrap().into()).collect::<Vec<Poly>>(),
                    with_terms(&best)
                );
            }
        }
    }
}

#[test]
fn both_methods_are_uniform() {
    for method in [Method::MinimalPolynomial, Method::Paper] {
        for (q, degree, primitive, count) in [
            (2, 6, true, 6),
            (2, 6, false, 9),
            (4, 2, true, 4),
            (3, 1, false, 3),
            (2, 1, false, 2),
            (2, 1, true, 1),
        ] {
            let (mut search, mut seen) =
                (Search::new(&field(q), degree).unwrap().with_method(method), HashMap::new());
            for seed in 0..200 * count {
                let f = if primitive {
                    search.random_primitive(seed).map(Poly::from)
                } else {
                    search.random_irreducible(seed)
                };
                *seen.entry(f.unwrap()).or_insert(0) += 1;
            }
            assert_eq!(seen.len() as u64, count);
            assert!(seen.values().all(|times| (140..260).contains(times)), "{method:?}: {seen:?}");
        }
    }
}

#[test]
fn results_pass_the_test_afresh() {
    for (q, degree) in [(2, 64), (2, 96), (2, 127), (3, 40), (256, 9), (ORDERS[8], 2)] {
        let mut search = Search::new(&field(q), degree).unwrap();
        let (smallest, random) = (search.smallest_primitive().unwrap(), search.random_primitive(5).unwrap());
        let paper = search.with_method(Method::Paper).random_primitive(5).unwrap();
        for f in [smallest, random, paper] {
            assert_eq!((f.degree(), f.is_primitive()), (Some(degree), Ok(true)));
        }
    }
}

/// No x^5 + c is irreducible over this field, and there are 2^64 of them to skip.
#[test]
fn a_large_field_lists_promptly() {
    let mut search = Search::new(&field(ORDERS[8]), 5).unwrap();
    assert_eq!(search.irreducibles(None).next().unwrap().unwrap().weight(), 3);
    assert!(search.irreducibles(Some(2)).next().is_none());
}

#[test]
fn bad_requests_are_refused() {
    assert_eq!(Search::new(&Field::BINARY, 0).unwrap_err(), Error::Constant);
    assert_eq!(Search::new(&field(3), 1 << 15).unwrap_err(), Error::DegreeLimit { limit: 1 << 14 });
    let mut search =
        Search::new(&Field::BINARY, 1277).unwrap().with_prover(gf_poly::Prover::new().with_effort(0));
    assert!(matches!(search.random_primitive(0), Err(Error::Unfactored { degree: 1277, .. })));
    assert!(matches!(search.primitives(None).collect::<Vec<_>>()[..], [Err(Error::Unfactored { .. })]));
}
