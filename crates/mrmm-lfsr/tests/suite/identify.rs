//! Captures whose register, errors and slips are known. `MRMM_TRIALS` multiplies the number of cases.

use crate::common::*;
use mrmm_lfsr::gf_poly::Complexity;
use mrmm_lfsr::{BitOrder, Error, Form, Lfsr, Pattern, identify, identify_bytes};
use rand::RngExt;

fn trials(usual: usize) -> usize {
    usual * std::env::var("MRMM_TRIALS").map_or(1, |factor| factor.parse().unwrap())
}

/// The register at a random state, and perhaps inverted.
fn anywhere(register: Lfsr, rng: &mut Rng) -> Lfsr {
    let state = number(&random_state(register.degree(), rng));
    let register = register.into_form(Form::FibonacciLeft).with_state(&state).unwrap();
    if rng.random() { register.invert() } else { register }
}

/// A random register whose output no shorter one gives, inverted or not.
fn minimal(degree: usize, rng: &mut Rng) -> Lfsr {
    loop {
        let taps = random_taps(degree, [1, 3, degree / 2][rng.random_range(0..3)], rng);
        let register = anywhere(Lfsr::new(&feedback(&taps), Form::FibonacciLeft).unwrap(), rng);
        let complexity = |register: &Lfsr| {
            let bits: Vec<u64> = output(register, 2 * degree + 2).into_iter().map(u64::from).collect();
            Complexity::of(register.feedback().field(), &bits).unwrap().value()
        };
        let is_plain = taps.len().is_multiple_of(2) || !register.is_inverted();
        if is_plain && complexity(&register).min(complexity(&register.clone().invert())) == degree {
            return register;
        }
    }
}

fn spoil(bits: &mut [bool], rate: f64, rng: &mut Rng) -> Vec<usize> {
    let places: Vec<usize> = (0..bits.len()).filter(|_| rng.random_bool(rate)).collect();
    for &place in &places {
        bits[place] ^= true;
    }
    places
}

#[track_caller]
fn is_found_in_noise(register: &Lfsr, rate: f64, rng: &mut Rng) {
    let mut bits = output(register, 100_000);
    let errors = spoil(&mut bits, rate, rng);
    // If each tap is a whole number of bytes, both orders are right.
    let has_order = register.feedback().terms().any(|term| term.0 % 8 != 0);
    let order = if !has_order || rng.random() { BitOrder::Lsb } else { BitOrder::Msb };
    let found = identify_bytes(&pack(&bits, order), bits.len(), None).unwrap();
    let found = found.unwrap_or_else(|| panic!("{register:?}"));
    assert_eq!((&found.register, found.bit_order, &found.slips[..]), (register, Some(order), &[][..]));
    assert!(found.errors == errors);
}

#[test]
fn slow_any_polynomial_in_noise() {
    let rng = &mut rng(1);
    for _ in 0..trials(2) {
        for (degree, rate) in
            [(rng.random_range(9..32), 0.05), (32, 0.05), (rng.random_range(33..64), 0.01), (64, 0.01)]
        {
            is_found_in_noise(&minimal(degree, rng), rate, rng);
        }
        is_found_in_noise(&minimal(rng.random_range(100..2000), rng), 5e-5, rng);
    }
}

#[test]
fn slow_the_catalogue_in_noise() {
    let rng = &mut rng(2);
    for _ in 0..trials(1) {
        for pattern in Pattern::all().iter().filter(|pattern| !pattern.name().starts_with("o150")) {
            is_found_in_noise(&anywhere(pattern.register(pattern.form()), rng), 0.15, rng);
        }
    }
}

#[test]
fn slow_a_long_capture_in_either_bit_order() {
    for order in [BitOrder::Lsb, BitOrder::Msb] {
        let (register, mut bytes) = (Lfsr::named("o150-23").unwrap(), vec![0; 70_000]);
        register.clone().fill(&mut bytes, order);
        bytes[69_000] ^= 0x81;
        let found = identify_bytes(&bytes, 560_000, None).unwrap().unwrap();
        assert_eq!(
            (found.register, found.bit_order, found.errors),
            (register, Some(order), vec![552_000, 552_007])
        );
    }
}

#[test]
fn clean_data_needs_little_more_than_twice_the_degree() {
    let rng = &mut rng(3);
    for degree in (2..80).chain([127, 128, 300, 1000, 5000]).cycle().take(trials(83)) {
        let register = minimal(degree, rng);
        let found = identify(&output(&register, 2 * degree + 22)).unwrap();
        assert_eq!(found.map(|found| (found.register, found.errors.len())), Some((register, 0)));
    }
    for pattern in Pattern::all() {
        let register = pattern.register(pattern.form()).into_form(Form::FibonacciLeft);
        let found = identify(&output(&register, register.degree() + 28)).unwrap().unwrap();
        assert_eq!((found.pattern.unwrap().feedback(), found.register), (pattern.feedback(), register));
    }
}

/// The output with these slips, each a place and the bits dropped, or repeated if negative.
fn slipped(register: &Lfsr, length: usize, slips: &[(usize, isize)]) -> Vec<bool> {
    let source = output(register, length + 20_000);
    let shift = |t: usize| slips.iter().filter(|slip| slip.0 <= t).map(|slip| slip.1).sum::<isize>();
    (0..length).map(|t| source[t.checked_add_signed(shift(t)).unwrap()]).collect()
}

/// A sparse register that starts from one bit, or from all ones, gives bits that look nothing like noise.
#[test]
fn sparse_registers_from_sparse_states() {
    let rng = &mut rng(9);
    for _ in 0..trials(40) {
        let degree = rng.random_range(8..400);
        let taps = [rng.random_range(1..degree), degree];
        let new = Lfsr::new(&feedback(&taps), Form::ALL[rng.random_range(0..4)]).unwrap();
        let register = if rng.random() { new.with_state(&1_u8.into()).unwrap() } else { new };
        let bits = output(&register, 2 * degree + 22 + rng.random_range(0..1000));
        let found = identify(&bits).unwrap().unwrap_or_else(|| panic!("{register:?}"));
        assert!(output(&found.register, bits.len()) == bits, "{register:?}, {} bits: {found:?}", bits.len());
    }
}

#[test]
fn a_slip_is_placed_and_what_follows_is_no_error() {
    let rng = &mut rng(4);
    for name in ["prbs7", "prbs15", "prbs31"].repeat(trials(1)) {
        for size in [1, -1, 2, -5, 8, 40, -100, 1000] {
            let register = anywhere(Lfsr::named(name).unwrap(), rng);
            let place = rng.random_range(150..850);
            let (bits, straight) = (slipped(&register, 1000, &[(place, size)]), output(&register, 1000));
            let found = identify(&bits).unwrap().unwrap();
            let first_sign = (0..).find(|&t| bits[t] != straight[t]).unwrap();
            assert_eq!((found.register, found.slips, found.errors), (register, vec![first_sign], vec![]));
        }
    }
}

#[test]
fn slow_slips_among_errors() {
    let rng = &mut rng(5);
    for (name, rate) in
        [("prbs31", 0.15), ("prbs15", 0.1), ("prbs23", 0.01), ("pcie", 0.05)].repeat(trials(1))
    {
        let register = anywhere(Lfsr::named(name).unwrap(), rng);
        let slips = [(20_000, 1), (21_500, -3), (23_000, 2), (60_000, 5000), (99_000, -1)];
        let mut bits = slipped(&register, 100_000, &slips);
        let errors = spoil(&mut bits, rate, rng).len();
        let found = identify(&bits).unwrap().unwrap();
        assert_eq!((&found.register, found.slips.len()), (&register, 5), "{:?}", found.slips);
        assert!(
            found.slips.iter().zip(slips).all(|(found, slip)| found.abs_diff(slip.0) < 100),
            "{:?}",
            found.slips
        );
        assert!((errors - 20..=errors).contains(&found.errors.len()));
    }
}

#[test]
fn a_burst_or_an_idle_start_is_errors_and_no_slip() {
    let register = Lfsr::named("prbs23").unwrap();
    let clean = output(&register, 10_000);
    let mut bits = clean.clone();
    bits[..700].fill(false);
    bits[4000..5000].copy_from_slice(&random_bits(1000, &mut rng(6)));
    let found = identify(&bits).unwrap().unwrap();
    let wrong: Vec<usize> = (0..bits.len()).filter(|&t| bits[t] != clean[t]).collect();
    assert_eq!((found.register, found.slips, found.errors), (register, vec![], wrong));
}

#[test]
fn errors_at_a_fixed_interval_are_errors() {
    for (taps, interval) in [(&[7, 6][..], 20), (&[31, 28], 100), (&[15, 14], 1000), (&[20, 17], 64)] {
        let register = Lfsr::new(&feedback(taps), Form::FibonacciLeft).unwrap().invert();
        let mut bits = output(&register, 10_000);
        let places: Vec<usize> = (interval - 1..bits.len()).step_by(interval).collect();
        for &place in &places {
            bits[place] ^= true;
        }
        let found = identify_bytes(&pack(&bits, BitOrder::Msb), bits.len(), None).unwrap().unwrap();
        assert_eq!((found.register, found.errors), (register, places));
    }
}

/// A register whose cycle is as long as the gap between them would give both exactly.
#[test]
fn two_errors_far_apart_are_errors() {
    for taps in [&[5, 3][..], &[16, 12, 5], &[20, 10], &[31, 28]] {
        let register =
            Lfsr::new(&feedback(taps), Form::FibonacciLeft).unwrap().with_state(&0x1b_u8.into()).unwrap();
        let mut bits = output(&register, 3000);
        bits[900] ^= true;
        bits[2001] ^= true;
        let found = identify(&bits).unwrap().unwrap();
        assert!(found.errors == [900, 2001] && found.register.degree() <= taps[0], "{taps:?}");
    }
}

#[test]
fn one_wrong_bit_anywhere_is_one_error() {
    let rng = &mut rng(10);
    for name in ["prbs7", "prbs15", "prbs20", "prbs31"].repeat(trials(20)) {
        let (register, length) = (Lfsr::named(name).unwrap(), rng.random_range(150..500));
        let place = [0, length - 1, rng.random_range(0..length)][rng.random_range(0..10).min(2)];
        let mut bits = output(&register, length);
        bits[place] ^= true;
        let found = identify(&bits).unwrap().unwrap();
        assert_eq!((&found.register, found.errors, found.slips), (&register, vec![place], vec![]));
    }
}

#[test]
fn slow_random_captures_have_no_register() {
    let rng = &mut rng(7);
    for trial in 0..trials(2000) {
        let length = rng.random_range(0..if trial % 100 == 0 { 20_000 } else { 200 });
        let bytes = pack(&random_bits(length, rng), BitOrder::Lsb);
        assert_eq!(identify_bytes(&bytes, length, None), Ok(None));
    }
}

#[test]
fn biased_coins_long_runs_and_stuck_lines_have_no_register() {
    let rng = &mut rng(8);
    for rate in [0.0, 0.01, 0.05, 0.2, 0.9, 1.0].repeat(trials(1)) {
        let flips: Vec<bool> = (0..5000).map(|_| rng.random_bool(rate)).collect();
        assert_eq!(identify(&flips), Ok(None), "{rate}");
        let runs: Vec<bool> = flips
            .iter()
            .scan(false, |level, flip| {
                *level ^= flip;
                Some(*level)
            })
            .collect();
        assert_eq!(identify(&runs).unwrap().is_some(), rate == 1.0, "{rate}");
    }
}

/// Whatever is found in a patchwork of registers, constants and noise, its errors and slips account for every bit.
#[test]
fn every_account_is_true() {
    let rng = &mut rng(11);
    let mut with_slips = 0;
    for _ in 0..trials(60) {
        let registers = [0; 2].map(|_| minimal(rng.random_range(2..70), rng));
        let mut bits = Vec::new();
        for _ in 0..rng.random_range(1..8) {
            let length = rng.random_range(0..500);
            bits.extend(match rng.random_range(0..10) {
                0 => vec![rng.random(); length],
                1 => random_bits(length, rng),
                2 => output(&registers[1], length),
                _ => output(&registers[0], 1000).split_off(1000 - length),
            });
        }
        spoil(&mut bits, [0.0, 0.01, 0.1][rng.random_range(0..3)], rng);
        let Some(found) = identify(&bits).unwrap() else { continue };
        for &place in &found.errors {
            bits[place] ^= true;
        }
        let bounds = [&[0], &found.slips[..], &[bits.len()]].concat();
        assert!(bounds.is_sorted_by(|a, b| a < b) && found.errors.is_sorted_by(|a, b| a < b));
        assert_eq!(bits[..bounds[1]], output(&found.register, bounds[1]));
        let (register, degree) = (&found.register, found.register.degree());
        for t in bounds.windows(2).flat_map(|pair| pair[0] + degree..pair[1]) {
            let terms = register.feedback().terms().map(|term| bits[t - term.0] ^ register.is_inverted());
            assert!(!terms.fold(false, |sum, bit| sum ^ bit), "{found:?}");
        }
        with_slips += usize::from(!found.slips.is_empty());
    }
    assert!(with_slips > 10);
}

#[test]
fn limits() {
    assert!(matches!(identify(&vec![false; (1 << 24) + 1]), Err(Error::Limit { limit: 0x100_0000, .. })));
    assert!(matches!(identify_bytes(&[0; 2], 17, None), Err(Error::Limit { limit: 16, found: 17, .. })));
}
