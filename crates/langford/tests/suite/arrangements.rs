//! Arrangements against the definition and OEIS A014552.
#![cfg(feature = "alloc")]

use std::sync::Mutex;

use langford::{Arrangement, Error, check_exists, count, count_by_search, count_with_progress};

fn is_langford(numbers: &[u32]) -> bool {
    (1..=numbers.len() / 2).all(|k| {
        let places: Vec<usize> = (0..numbers.len()).filter(|&i| numbers[i] as usize == k).collect();
        places.len() == 2 && places[1] - places[0] == k + 1
    })
}

#[test]
fn counts() {
    for (g, expected) in (1..).zip([0, 0, 1, 1, 0, 0, 26, 150, 0, 0, 17792, 108144]) {
        assert_eq!((count(g), count_by_search(g)), (Ok(expected), Ok(expected)), "g = {g}");
    }
    let done = Mutex::new(0.0);
    count_with_progress(11, |share| *done.lock().unwrap() += share).unwrap();
    assert_eq!(done.into_inner().unwrap(), 1.0);
    assert!(matches!(
        (count(23), count_by_search(19), count(0)),
        (Err(Error::Limit { .. }), Err(Error::Limit { .. }), Err(Error::Empty))
    ));
}

#[test]
#[ignore = "takes several seconds in a release build"]
fn large_counts() {
    assert_eq!((count(15), count(16)), (Ok(39_809_640), Ok(326_721_800)));
}

#[test]
fn lists_descend_and_hold_one_of_each_mirror_pair() {
    for (g, expected) in [(3, 1), (4, 1), (7, 26), (8, 150), (11, 17792)] {
        let all: Vec<Arrangement> = Arrangement::all(g).unwrap().collect();
        assert_eq!(all.len(), expected);
        assert!(
            all.is_sorted_by(|a, b| a > b)
                && all.iter().all(|a| is_langford(a.numbers()) && *a > a.reversed())
        );
    }
    assert!(Arrangement::all(32).unwrap().take(3).all(|a| is_langford(a.numbers())));
}

#[test]
fn constructions_for_every_admissible_size() {
    for g in 1..200 {
        for made in [Arrangement::construct(g), Arrangement::random(g, g as u64)] {
            match made {
                Ok(made) => assert!(
                    made.pairs() == g && is_langford(made.numbers()) && made.to_string().parse() == Ok(made)
                ),
                Err(error) => assert!(
                    matches!(g % 4, 1 | 2) && error == Error::Impossible(g) && check_exists(g) == Err(error)
                ),
            }
        }
    }
    for large in [Arrangement::construct(1_000_000).unwrap(), Arrangement::random(20_000, 1).unwrap()] {
        assert!(large.positions().into_iter().zip(1..).all(|((left, right), k)| right - left == k + 1));
    }
    let distinct: std::collections::HashSet<_> =
        (0..1500).map(|seed| Arrangement::random(7, seed).unwrap()).collect();
    assert_eq!(distinct.len(), 52);
    assert_eq!(
        Arrangement::construct(1 << (usize::BITS - 2).min(40)),
        Err(Error::Limit { what: "g", limit: 1 << 24 })
    );
}

#[test]
fn a_text_above_the_limit_is_refused() {
    let text = "1".repeat(2 * Arrangement::MAX_PAIRS + 3);
    assert_eq!(text.parse::<Arrangement>(), Err(Error::Limit { what: "g", limit: 1 << 24 }));
}

#[test]
fn parsing() {
    for text in ["41312432", " 4,1,3,1,2,4,3,2\r\n", "[4, 1, 3, 1, 2, 4, 3, 2]", "4 1 3 1\t2 4 3 2"] {
        assert_eq!(text.parse::<Arrangement>().unwrap().numbers(), [4, 1, 3, 1, 2, 4, 3, 2]);
    }
    for (text, expected) in [
        (" ", Error::Empty),
        ("4131243", Error::OddLength(7)),
        ("3,1,x", Error::Parse { column: 5, found: 'x' }),
        ("012132", Error::Range { place: 1, pairs: 3 }),
        ("99999999999 1", Error::Range { place: 1, pairs: 1 }),
        ("41312423", Error::Gap { place: 3, number: 3 }),
        ("1111", Error::Gap { place: 3, number: 1 }),
    ] {
        assert_eq!(text.parse::<Arrangement>(), Err(expected));
    }
}
