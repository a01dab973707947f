//! Errors that keep to a few lines of a bus.

use alloc::vec::Vec;

const MOST_LANES: usize = 64;

/// Fewer errors on a lane show nothing.
const LEAST_ERRORS: usize = 8;

/// The number of lanes and the bad ones, if more than half are nearly clean, and a fifth or more is wrong on each other one.
/// Held bits and Manchester's code leave at most half of the lanes clean.
pub fn bad_lanes(errors: &[usize], length: usize) -> Option<(usize, Vec<usize>)> {
    let split = |lanes: usize| {
        let (mut counts, bits) = (alloc::vec![0; lanes], length / lanes);
        for place in errors {
            counts[place % lanes] += 1;
        }
        let bad: Vec<usize> = (0..lanes).filter(|&lane| counts[lane] > bits / 16).collect();
        let are_clear = bad.iter().all(|&lane| counts[lane] >= LEAST_ERRORS.max(bits / 5));
        (are_clear && !bad.is_empty() && 2 * bad.len() < lanes).then_some((lanes, bad))
    };
    // A multiple of the right number has the same share of bad lanes, and a divisor has more.
    (3..=MOST_LANES).filter_map(split).min_by(|a, b| (a.1.len() * b.0).cmp(&(b.1.len() * a.0)))
}
