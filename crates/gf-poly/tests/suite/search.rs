//! Lists and counts against brute force and PARI/GP.

use std::collections::HashMap;
use std::ops::ControlFlow;

use crate::common::{ORDERS, field};
use gf_poly::{Error, Field, Method, Poly, Progress, Prover, Search, Stage};

fn monic(field: &Field, degree: u32) -> Vec<Poly> {
    let q = field.order();
    let poly =
        |n: u64| Poly::from_terms(field, (0..=degree).map(|i| (i as usize, n / q.pow(i) % q))).unwrap();
    (q.pow(degree)..2 * q.pow(degree)).map(poly).collect()
}

/// The expected counts, by degree, are PARI/GP's `ffnbirred(q, d)` and `eulerphi(q^d - 1) / d`.
fn check_exhaustively(q: u64, irreducible: &[usize], primitive: &[usize]) {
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

#[test]
fn lists_and_counts_over_the_binary_field() {
    let irreducible = [2, 1, 2, 3, 6, 9, 18, 30, 56, 99, 186, 335];
    check_exhaustively(2, &irreducible, &[1, 1, 2, 2, 6, 6, 18, 16, 48, 60, 176, 144]);
}

#[test]
fn lists_and_counts_over_odd_prime_fields() {
    check_exhaustively(3, &[3, 3, 8, 18, 48, 116, 312], &[1, 2, 4, 8, 22, 48, 156]);
    check_exhaustively(5, &[5, 10, 40, 150, 624], &[2, 4, 20, 48, 280]);
}

#[test]
fn lists_and_counts_over_extensions() {
    check_exhaustively(4, &[4, 6, 20, 60, 204], &[2, 4, 12, 32, 120]);
    check_exhaustively(8, &[8, 28, 168, 1008], &[6, 18, 144, 432]);
    check_exhaustively(9, &[9, 36, 240, 1620], &[4, 16, 96, 640]);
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

/// Over GF(q), x^d - c is irreducible for these many c, by PARI/GP's `polisirreducible`.
#[test]
fn binomials_are_listed_where_they_exist() {
    for (q, degree, expected) in [(5, 4, 2), (7, 4, 0), (7, 3, 4), (7, 6, 2), (7, 9, 4), (4, 3, 2), (5, 3, 0)]
    {
        let mut search = Search::new(&field(q), degree).unwrap();
        assert_eq!((search.irreducibles(Some(2)).count(), search.degree()), (expected, degree));
    }
    let linear: Vec<_> = Search::new(&field(5), 1).unwrap().primitives(None).map(Result::unwrap).collect();
    assert_eq!(linear.iter().map(|f| f.to_string()).collect::<Vec<_>>(), ["x + 2", "x + 3"]);
}

/// The values come from a separate implementation of both methods in PARI/GP.
#[test]
fn seeded_results_are_frozen() {
    for (q, degree, expected) in [
        (2, 64, ["0x1333abd47401bc397", "0x16d00facb28771367"]),
        (2, 70, ["0x5ce3b2883dee8161c9", "0x6c1a82e79b05b5faeb"]),
        (5, 6, ["x^6 + 3x^5 + 2x^4 + x^3 + 3x^2 + 2x + 2", "x^6 + 2x^4 + 2x^3 + 3x^2 + 3x + 2"]),
    ] {
        for (method, expected) in [Method::MinimalPolynomial, Method::Paper].into_iter().zip(expected) {
            let found = Search::new(&field(q), degree).unwrap().with_method(method).random_primitive(7);
            assert_eq!(found.map(Poly::from), Poly::parse(&field(q), expected));
        }
    }
}

#[test]
fn the_stored_moduli_serve_only_the_binary_field() {
    let f = Search::new(&field(3), 64).unwrap().random_irreducible(1).unwrap();
    assert_eq!((f.field(), f.degree(), f.is_irreducible()), (&field(3), Some(64), Ok(true)));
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

/// The families that a search skips, by their exponents or by their likeness to others, are tried here one by one.
#[test]
fn sparse_lists_skip_no_answer() {
    for (q, top) in [(2, 70), (4, 26), (8, 22), (16, 13), (3, 28), (9, 13), (25, 7), (27, 7)] {
        let field = field(q);
        for degree in 3..=top {
            let poly =
                |tail: &[(usize, u64)]| Poly::from_terms(&field, [tail, &[(degree, 1)]].concat()).unwrap();
            let pairs = || (1..q).flat_map(|a| (1..q).map(move |b| (a, b)));
            let mut search = Search::new(&field, degree).unwrap();

            let trinomials = (1..degree).flat_map(|k| pairs().map(move |(a, b)| poly(&[(0, b), (k, a)])));
            let mut all: Vec<Poly> = trinomials.filter(|f| f.is_irreducible().unwrap()).collect();
            assert_eq!(search.irreducibles(Some(3)).collect::<Result<_, _>>().as_ref(), Ok(&all));
            all.retain(|f| search.prover().is_primitive(f).unwrap());
            assert_eq!(search.primitives(Some(3)).map(|f| f.unwrap().into()).collect::<Vec<Poly>>(), all);

            if q <= 16 {
                let tails = (0..q.pow(3)).map(|n| poly(&[(0, n % q), (1, n / q % q), (2, n / q / q)]));
                let all: Vec<Poly> = tails.filter(|f| f.is_irreducible().unwrap()).collect();
                let listed: Vec<Poly> =
                    search.irreducibles(None).map(Result::unwrap).take(all.len()).collect();
                assert_eq!(listed, all);
            }
        }
    }
}

#[test]
fn searches_over_large_extensions_try_few_candidates() {
    for (q, degree) in [(65_536, 4), (256, 8), (1024, 16), (729, 9)] {
        let monitor = |progress: Progress| match progress.stage {
            Stage::Search if progress.done > 20_000 => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        };
        let mut search =
            Search::new(&field(q), degree).unwrap().with_prover(Prover::new().with_monitor(monitor));
        let smallest = search.smallest_primitive().unwrap();
        let sparse = (3..).find_map(|terms| search.primitives(Some(terms)).next()).unwrap().unwrap();
        assert!(smallest.is_primitive().unwrap() && sparse.is_primitive().unwrap());
    }
}
