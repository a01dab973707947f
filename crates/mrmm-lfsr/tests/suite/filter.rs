//! The scramblers behind `mrmm scramble`, against models that go bit by bit.

use crate::common::*;
use mrmm_lfsr::BitOrder::{Lsb, Msb};
use mrmm_lfsr::internals::{Filter, FilterOptions, Taps};
use mrmm_lfsr::{Error, Form, Lfsr, Scrambler};
use rand::RngExt;

/// The bytes after the filter, which gets them in pieces of random lengths.
fn filtered(taps: &[usize], options: FilterOptions<'_>, mut bytes: Vec<u8>, rng: &mut Rng) -> Vec<u8> {
    let mut filter = Filter::new(&Taps::Feedback(feedback(taps)), options, ["--", ""]).unwrap().0;
    let mut rest = &mut bytes[..];
    while !rest.is_empty() {
        let length = rng.random_range(0..=rest.len());
        filter.apply(rest.split_off_mut(..length).unwrap());
    }
    bytes
}

fn length(case: usize, rng: &mut Rng) -> usize {
    if case < 200 { case } else { rng.random_range(0..80_000) }
}

#[test]
fn an_additive_scrambler_restarts_at_any_bit() {
    let mut rng = rng(1);
    for case in 0..260 {
        let degree = rng.random_range(2..80);
        let (taps, state) = (random_taps(degree, 3, &mut rng), random_state(degree, &mut rng));
        let longest = [20, 3000, 600_000][case % 3];
        let restart = (case % 7 > 0).then(|| rng.random_range(1..longest));
        let (order, data) = ([Lsb, Msb][case % 2], random_bits(8 * length(case, &mut rng), &mut rng));
        let mut circuit = Circuit { taps: taps.clone(), form: Form::FibonacciLeft, state: state.clone() };
        let model = |(place, &bit): (u64, &bool)| {
            if restart.is_some_and(|frame| place % frame == 0) {
                circuit.state.clone_from(&state);
            }
            bit ^ circuit.step()
        };
        let expected: Vec<bool> = (0..).zip(&data).map(model).collect();
        let state = number(&state);
        let options =
            FilterOptions { state: Some(&state), restart, order: Some(order), ..FilterOptions::default() };
        let line = filtered(&taps, options, pack(&data, order), &mut rng);
        assert!(line == pack(&expected, order), "{case}");
        assert!(filtered(&taps, options, line, &mut rng) == pack(&data, order), "{case}");
    }
}

#[test]
fn a_self_synchronising_scrambler_starts_from_all_ones() {
    let mut rng = rng(2);
    for case in 0..260 {
        let degree = [rng.random_range(1..70), 63, 64][case % 3];
        let taps = if degree == 1 { vec![1] } else { random_taps(degree, [1, 20][case / 2 % 2], &mut rng) };
        let (order, data) = ([Lsb, Msb][case % 2], random_bits(8 * length(case, &mut rng), &mut rng));
        let mut model = vec![true; degree];
        for &bit in &data {
            model.push(taps.iter().fold(bit, |sum, tap| sum ^ model[model.len() - tap]));
        }
        let options = FilterOptions { self_sync: true, order: Some(order), ..FilterOptions::default() };
        let line = filtered(&taps, options, pack(&data, order), &mut rng);
        assert!(line == pack(&model[degree..], order), "{case}");
        assert!(
            filtered(&taps, FilterOptions { undo: true, ..options }, line, &mut rng) == pack(&data, order)
        );
    }
}

#[test]
fn published_self_synchronising_bits() {
    // Three payloads of 10GBASE-R, from a public test bench of its scrambler.
    let bytes = |words: [u64; 3]| words.map(u64::to_le_bytes).concat();
    let mut data = bytes([0x1e, 0xd555_5555_5555_5578, 0x8b0e_3805_7720_0008]);
    Scrambler::named("64b66b").unwrap().scramble(&mut data, Lsb);
    assert_eq!(data, bytes([0x7bff_f080_0000_001e, 0x6230_16aa_aaad_1578, 0x6a76_7c6e_c581_e108]));

    // The known answers of the rustradio crate, which starts from zeros.
    let bits = |text: &str| pack(&text.chars().map(|digit| digit == '1').collect::<Vec<bool>>(), Lsb);
    for (data, line) in
        [("1111010111010110", "1111010111011001"), (&"1".repeat(24), "111111111111000001111111")]
    {
        let mut data = bits(data);
        Scrambler::named("G3RUH").unwrap().with_state(&0_u8.into()).unwrap().scramble(&mut data, Lsb);
        assert_eq!(data, bits(line));
    }
    assert!(matches!(Lfsr::named("64b66b"), Err(Error::SelfSynchronising { .. })));
    assert!(matches!(Scrambler::named("64b67b"), Err(Error::UnknownName { near, .. }) if near == ["64b66b"]));
}
