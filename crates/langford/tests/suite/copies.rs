//! Bits of a tweaked design that copy each other, looked for in the output itself.
#![cfg(all(feature = "generator", feature = "horner"))]

use std::collections::{BTreeMap, BTreeSet};

use langford::horner_mrmm::gf_poly::{Field, Search};
use langford::horner_mrmm::{Design, Recurrence};
use langford::mrmm_gen::DesignStream;
use langford::{Arrangement, TweakedStream};

/// The pairs of coordinates of which one is the other, or its complement, up to 2mn words later.
fn copies_in_the_output(design: &Design) -> BTreeSet<[usize; 2]> {
    // A term is 1 less than half the time, so a window of fewer bits could repeat by chance.
    const WINDOW: usize = 128;
    let (m, size) = (design.word_size(), design.word_bytes());
    let arrangement: Arrangement = if design.order() == 6 { "312132" } else { "41312432" }.parse().unwrap();
    let mut words = vec![0; (2 * design.degree() + WINDOW) * size];
    let raw = DesignStream::new(design, 1).unwrap();
    TweakedStream::new(raw, &arrangement).unwrap().fill_bytes(&mut words).unwrap();
    let windows = |k: usize| {
        let bits = words.chunks(size).map(move |word| word[(m - 1 - k) / 8] >> ((m - 1 - k) % 8) & 1);
        let windows = bits.scan(0, |window: &mut u128, bit| {
            *window = *window << 1 | u128::from(bit);
            Some((*window).min(!*window))
        });
        windows.skip(WINDOW - 1)
    };
    let mut starts = BTreeMap::<u128, Vec<usize>>::new();
    for k in 0..m {
        starts.entry(windows(k).next().unwrap()).or_default().push(k);
    }
    let mut pairs = BTreeSet::new();
    for k in 0..m {
        for others in windows(k).filter_map(|window| starts.get(&window)) {
            pairs.extend(others.iter().filter(|&&j| j != k).map(|&j| [j.min(k), j.max(k)]));
        }
    }
    pairs
}

#[test]
fn slow_no_random_design_has_a_copy() {
    for (m, n) in [(32, 6), (32, 8), (64, 8), (128, 6)] {
        for seed in 0..200 {
            let design = Design::random(&Field::BINARY, m, n, seed).unwrap();
            assert_eq!(copies_in_the_output(&design), BTreeSet::new(), "{m} by {n}, seed {seed}");
        }
    }
}

/// Seed 49 has a copy but no zero piece.
#[test]
fn the_copies_that_are_reported_are_those_of_the_output_and_only_they_cause_another_draw() {
    let mut with_copies = Vec::new();
    for seed in 0..60 {
        let first = Design::search(&mut Search::new(&Field::BINARY, 192).unwrap(), 6, seed).unwrap();
        let mut reported = BTreeSet::new();
        for group in first.copies() {
            reported.extend(
                group.iter().flat_map(|&j| group.iter().filter(move |&&k| j < k).map(move |&k| [j, k])),
            );
        }
        assert_eq!(reported, copies_in_the_output(&first), "seed {seed}");
        assert_eq!(Design::random(&Field::BINARY, 32, 6, seed).unwrap() == first, reported.is_empty());
        with_copies.extend((!reported.is_empty()).then_some(seed));
    }
    assert!(with_copies.contains(&0) && with_copies.contains(&49) && with_copies.len() < 40);
}
