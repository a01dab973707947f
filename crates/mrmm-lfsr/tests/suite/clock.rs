//! Captures that another clock has sampled.

use mrmm_lfsr::internals::{Clock, bits_of_changes};
use mrmm_lfsr::{BitOrder, Lfsr, recover_clock};
use rand::RngExt;

use crate::common::*;

/// The time at which each bit ends. The jitter is normal, with a deviation of 5% of a bit.
fn borders(count: usize, samples: f64, rng: &mut Rng) -> Vec<f64> {
    let mut normal = || {
        (-2.0 * (1.0 - rng.random::<f64>()).ln()).sqrt() * (std::f64::consts::TAU * rng.random::<f64>()).cos()
    };
    (1..=count).map(|k| (k as f64 + if k < count { 0.05 * normal() } else { 0.0 }) * samples).collect()
}

#[test]
fn every_bit_comes_back_with_its_errors() {
    let rng = &mut rng(1);
    for case in 0..992 {
        let mut register = Lfsr::named(["prbs7", "prbs31"][case % 2]).unwrap();
        register.advance(&(rng.random::<u32>() * (case as u32 / 2 % 2)).into());
        let mut bits = output(&register, if case % 31 == 0 { 50_000 } else { 3000 });
        for _ in 0..case % 5 {
            bits[rng.random_range(0..3000)] ^= true;
        }
        let nominal = [(3 + case / 16) as f64, 3.0, rng.random_range(3.0..5.0), rng.random_range(3.0..64.0)]
            [case / 4 % 4];
        let period = nominal * (1.0 + [1e-3, -1e-3, 2e-5, 0.0][rng.random_range(0..4)]);
        let mut samples = Vec::new();
        for (&bit, end) in bits.iter().zip(borders(bits.len(), period, rng)) {
            samples.resize(end.round() as usize, bit);
        }
        let guess = (case % 3 == 0).then(|| nominal * rng.random_range(0.9..1.1));
        let found = recover_clock(&samples, guess).unwrap();
        assert!(found.0 == bits && (found.1 / period - 1.0).abs() < 2e-3, "{case}: {period}, {}", found.1);

        let (bytes, mut streamed) = (pack(&samples, [BitOrder::Lsb, BitOrder::Msb][case % 2]), Vec::new());
        let mut sink = |level, length| streamed.resize(streamed.len() + length as usize, level);
        let (mut clock, whole) = (Clock::new(guess, None).unwrap(), samples.len() / 8);
        bytes[..whole].chunks(999).for_each(|piece| clock.push(piece, &mut sink));
        clock.finish(bytes[bytes.len() - 1], samples.len() as u8 % 8, &mut sink).unwrap();
        assert!(streamed == bits, "{case}");
    }
}

#[test]
fn times_of_changes_give_the_bits() {
    let bits = output(&Lfsr::named("prbs31").unwrap(), 20_000);
    let ends = borders(bits.len(), 1.3e-9, &mut rng(2));
    let changes = (0..bits.len()).filter(|&k| bits.get(k + 1) != Some(&bits[k])).map(|k| ends[k]);
    assert!(bits_of_changes(true, &[0.0].into_iter().chain(changes).collect::<Vec<_>>()).unwrap() == bits);
    for times in [
        &[][..],
        &[0.0, 1.0, 2.0],
        &[0.0, 2.0, 1.0, 3.0],
        &[0.0, 1.0, 2.0, 1e300],
        &[0.0, 1.0, f64::NAN, 3.0],
    ] {
        assert!(bits_of_changes(true, times).is_err(), "{times:?}");
    }
    assert!(recover_clock(&[true; 100], None).is_err() && recover_clock(&bits, Some(0.5)).is_err());
}
