//! A damaged capture is never called clean, and a clean one is never called damaged. `MRMM_TRIALS` multiplies the
//! number of cases.

use crate::common::*;
use mrmm_lfsr::gf_poly::{Field, Search};
use mrmm_lfsr::{Form, Identification, Lfsr, Pattern, identify, identify_bytes};
use rand::RngExt;

/// Damage keeps this far from the ends and from other damage. The manual's margin is about 100 bits.
const MARGIN: usize = 200;

fn trials(usual: usize) -> usize {
    usual * std::env::var("MRMM_TRIALS").map_or(1, |factor| factor.parse().unwrap())
}

/// A named register, or a random primitive one, at a random state and perhaps inverted.
fn any_register(rng: &mut Rng) -> Lfsr {
    let feedback = if rng.random() {
        Pattern::all()[rng.random_range(0..Pattern::all().len())].feedback()
    } else {
        let mut search = Search::new(&Field::BINARY, rng.random_range(5..=64)).unwrap();
        search.random_primitive(rng.random()).unwrap().into()
    };
    let register = Lfsr::new(&feedback, Form::FibonacciLeft).unwrap();
    let state = number(&random_state(register.degree(), rng));
    let register = if rng.random_ratio(1, 4) { register } else { register.with_state(&state).unwrap() };
    if rng.random() { register.invert() } else { register }
}

fn any_length(rng: &mut Rng) -> usize {
    (2000.0 * 50_f64.powf(rng.random())) as usize
}

fn distant_places(count: usize, length: usize, rng: &mut Rng) -> Vec<usize> {
    let mut places: Vec<usize> =
        (0..count).map(|_| rng.random_range(0..length - (count + 1) * MARGIN)).collect();
    places.sort_unstable();
    places.iter().zip(1..).map(|(place, gaps)| place + gaps * MARGIN).collect()
}

fn is_clean(found: &Identification) -> bool {
    found.errors.is_empty() && found.slips.is_empty()
}

/// The capture with up to 4 slips and restarts and up to 4 errors, and how many of each kind it has.
fn damaged(register: &Lfsr, length: usize, rng: &mut Rng) -> (Vec<bool>, [usize; 2]) {
    let source = output(register, length + 2000);
    let [mut breaks, errors] = [0; 2].map(|_| rng.random_range(0..=4));
    breaks += usize::from(breaks + errors == 0);
    let mut places = distant_places(breaks + errors, length, rng);
    let wrong: Vec<usize> =
        (0..errors).map(|_| places.swap_remove(rng.random_range(0..places.len()))).collect();
    let (mut bits, mut next) = (Vec::new(), 0_usize);
    for place in 0..length {
        if places.contains(&place) {
            next = match rng.random_range(0..4) {
                0 => 0,
                1 => next + 1,
                2 => next - rng.random_range(1..=8),
                _ => next + rng.random_range(2..500),
            };
        }
        bits.push(source[next] ^ wrong.contains(&place));
        next += 1;
    }
    (bits, [errors, breaks])
}

#[test]
fn slow_damage_is_never_called_clean() {
    let rng = &mut rng(1);
    let (mut unchanged, mut exact) = (0, 0);
    for _ in 0..trials(60) {
        let (register, length) = (any_register(rng), any_length(rng));
        let (bits, [errors, breaks]) = damaged(&register, length, rng);
        let found = identify(&bits).unwrap().unwrap_or_else(|| panic!("{register:?}, {length} bits"));
        // A slip by a whole period changes nothing.
        let is_unchanged = bits == output(&register, length);
        assert_eq!(is_clean(&found), is_unchanged, "{register:?}, {length} bits: {found:?}");
        assert_eq!(found.register.feedback(), register.feedback());
        unchanged += usize::from(is_unchanged);
        exact += usize::from(
            (&found.register, found.errors.len(), found.slips.len()) == (&register, errors, breaks),
        );
    }
    println!(
        "{} captures: {exact} with the planted counts, {unchanged} left clean by their damage",
        trials(60)
    );
    assert!(20 * exact >= 19 * trials(60));
}

fn held(bits: &[bool], samples: usize) -> Vec<bool> {
    bits.iter().flat_map(|&bit| std::iter::repeat_n(bit, samples)).collect()
}

fn manchester(bits: &[bool]) -> Vec<bool> {
    bits.iter().flat_map(|&bit| [bit, !bit]).collect()
}

#[track_caller]
fn is_given_exactly(bits: &[bool]) {
    let found = identify(bits).unwrap().unwrap();
    assert!(is_clean(&found), "{:?}: {} errors, slips {:?}", found.register, found.errors.len(), found.slips);
    assert!(output(&found.register, bits.len()) == bits);
}

#[test]
fn slow_a_clean_capture_is_never_called_damaged() {
    let rng = &mut rng(2);
    for trial in 0..trials(30) {
        let (register, length) = (any_register(rng), any_length(rng));
        let plain = output(&register, length + 8);
        let coded = match trial % 3 {
            0 => plain,
            1 => held(&plain, rng.random_range(2..=8)),
            _ => manchester(&plain),
        };
        is_given_exactly(&coded[rng.random_range(0..8)..][..length]);
    }
}

#[test]
fn slow_coded_patterns_at_every_phase() {
    let [prbs7, prbs15] = ["prbs7", "prbs15"].map(|name| output(&Lfsr::named(name).unwrap(), 3000));
    for phase in 0..trials(4) {
        is_given_exactly(&manchester(&prbs7)[phase..][..4000 + phase / 2]);
        is_given_exactly(&held(&prbs15, 2)[phase..][..5000 + phase / 2]);
    }
}

/// The name, the errors and the number of slips.
fn summary(bits: &[bool]) -> (&'static str, Vec<usize>, usize) {
    let found = identify(bits).unwrap().unwrap();
    (found.pattern.map_or("none", Pattern::name), found.errors, found.slips.len())
}

/// Each of these is also exactly the output of a very long register.
#[test]
fn a_long_register_does_not_hide_slips() {
    let mut bits = output(&Lfsr::named("prbs31").unwrap(), 100_000);
    let mut short = bits[..10_000].to_vec();
    bits.remove(70_000);
    bits.remove(30_000);
    assert_eq!(summary(&bits), ("prbs31", vec![], 2));
    short[7000] ^= true;
    short.remove(3000);
    assert_eq!(summary(&short), ("prbs31", vec![6999], 1));
    let frame = output(&Lfsr::named("prbs15").unwrap(), 1000);
    assert_eq!(summary(&frame.repeat(3)), ("prbs15", vec![], 2));
    assert_eq!(summary(&frame.repeat(100)), ("prbs15", vec![], 99));
}

#[test]
fn regular_errors_are_errors_at_every_phase() {
    for (name, interval) in [("prbs7", 8), ("prbs9", 5), ("prbs15", 12), ("prbs31", 100)] {
        for phase in [0, interval / 2] {
            let mut bits = output(&Lfsr::named(name).unwrap(), 2000);
            let places: Vec<usize> = (phase..bits.len()).step_by(interval).collect();
            for &place in &places {
                bits[place] ^= true;
            }
            assert_eq!(summary(&bits), (name, places, 0));
        }
    }
}

/// Without the test of `is_hopeless`, the first capture takes half a minute.
#[test]
fn slow_a_long_sparse_capture_has_a_register_only_if_it_is_regular() {
    let rng = &mut rng(3);
    let mut bytes = vec![0_u8; 1_250_000];
    for _ in 0..10_000 {
        bytes[rng.random_range(0..1_250_000)] |= 1 << rng.random_range(0..8);
    }
    assert_eq!(identify_bytes(&bytes, 10_000_000, None), Ok(None));
    let mut pulses: Vec<bool> = (0..200_000).map(|place| place % 300 == 7).collect();
    pulses[150_000] = true;
    let found = identify(&pulses).unwrap().unwrap();
    assert_eq!((found.register.degree(), found.errors), (300, vec![150_000]));
    is_given_exactly(&held(&output(&Lfsr::named("prbs9").unwrap(), 5000), 20));
}
