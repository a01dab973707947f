//! The bit error counter, on captures whose damage is known.

use crate::common::*;
use mrmm_lfsr::BitOrder::{Lsb, Msb};
use mrmm_lfsr::gf_poly::{Field, Poly, Search};
use mrmm_lfsr::{Error, ErrorCount, ErrorCounter, Form, Lfsr, Pattern};
use rand::RngExt;

/// The count for bytes that arrive in pieces of random lengths.
fn count(feedback: &Poly, mut bytes: &[u8], rng: &mut Rng) -> Option<ErrorCount> {
    let mut counter = ErrorCounter::new(feedback, None).unwrap();
    let longest = [3, 700, 100_000][rng.random_range(0..3)];
    while let Some(piece) =
        bytes.split_off(..rng.random_range(1..=longest).min(bytes.len())).filter(|piece| !piece.is_empty())
    {
        counter.push(piece);
    }
    counter.finish()
}

/// A named register or a dense one, at a random phase or at its usual start.
fn source(rng: &mut Rng) -> Lfsr {
    let mut register = if rng.random_bool(0.7) {
        Pattern::all()[rng.random_range(0..Pattern::all().len())].register(Form::FibonacciLeft)
    } else {
        let search = Search::new(&Field::BINARY, rng.random_range(7..=32));
        Lfsr::new(&search.unwrap().random_primitive(rng.random()).unwrap(), Form::FibonacciLeft).unwrap()
    };
    register.advance(&(rng.random::<u32>() * u32::from(rng.random_bool(0.7))).into());
    if rng.random() { register.invert() } else { register }
}

/// Flips bits at this rate, and counts them.
fn spoil(bits: &mut [bool], rate: f64, rng: &mut Rng) -> u64 {
    bits.iter_mut().filter(|_| rng.random_bool(rate)).map(|bit| *bit ^= true).count() as u64
}

#[test]
fn errors_are_counted_exactly_up_to_a_tenth() {
    let mut rng = rng(1);
    for case in 0..600 {
        let (register, order) = (source(&mut rng), [Lsb, Msb][case % 2]);
        let mut bits = output(&register, 8 * rng.random_range(1500..6000));
        let errors = spoil(&mut bits, [0.0, 1e-3, 0.03, 0.1, 0.1][case % 5], &mut rng);
        let found = count(register.feedback(), &pack(&bits, order), &mut rng).unwrap();
        let length = bits.len() as u64;
        assert_eq!(
            (found.terms, found.compared, found.errors, found.slips, found.inverted, found.bit_order),
            (length, length, errors, 0, register.is_inverted(), order),
            "{case}: {register:?}"
        );
    }
}

/// Damages this stretch as a flipped burst, a fade or an idle line would.
fn damage(stretch: &mut [bool], kind: usize, rng: &mut Rng) {
    for bit in stretch {
        *bit = [!*bit, rng.random(), false, true][kind];
    }
}

fn differences(a: &[bool], b: &[bool]) -> u64 {
    a.iter().zip(b).filter(|pair| pair.0 != pair.1).count() as u64
}

/// Each length up to 10^5 is planted once, flipped or random, in a line that is read as it is made.
#[test]
fn slow_bursts_of_every_length_are_counted_exactly() {
    let mut rng = rng(8);
    let mut register = Lfsr::named("prbs31").unwrap();
    let (mut counter, mut errors) = (ErrorCounter::new(register.feedback(), None).unwrap(), 0);
    for length in 1..=100_000_usize {
        let (mut bytes, mut mask) = (vec![0; length / 8 + 100], vec![0xff_u8; length.div_ceil(8)]);
        register.fill(&mut bytes, Lsb);
        if rng.random_bool(if length < 5000 { 0.5 } else { 0.05 }) {
            rng.fill(&mut mask[..]);
        }
        mask[0] &= 0xff << (length.wrapping_neg() % 8);
        for (byte, mask) in bytes[50..].iter_mut().zip(mask) {
            (*byte, errors) = (*byte ^ mask, errors + u64::from(mask.count_ones()));
        }
        counter.push(&bytes);
    }
    let found = counter.finish().unwrap();
    assert_eq!(
        (found.compared, found.errors, found.slips),
        (found.terms, errors.min(found.terms - errors), 0)
    );
}

#[test]
fn bursts_fades_idle_stretches_and_dead_tails_are_counted_exactly() {
    let mut rng = rng(2);
    for case in 0..600 {
        let (register, order) = (source(&mut rng), [Lsb, Msb][case % 2]);
        // Some events fall on the border between two pieces of 64 KiB.
        let start = if case % 40 == 0 { (1 << 19) - rng.random_range(0..300) } else { 3000 };
        let longest = [300, 3000, 30_000][case / 3 % 3];
        let clean = output(&register, (start + 8 * longest + 9000_usize).next_multiple_of(8));
        let (mut bits, mut place) = (clean.clone(), start);
        spoil(&mut bits[1000..], [0.0, 1e-3, 0.05][case % 3], &mut rng);
        for _ in 0..3 {
            let length = rng.random_range(1..longest);
            damage(&mut bits[place..place + length], rng.random_range(0..4), &mut rng);
            place += length + rng.random_range(0..3000);
        }
        if case % 5 == 0 {
            damage(&mut bits[place + 2 * longest..], 2, &mut rng);
        }
        let bytes = pack(&bits, order);
        let found = count(register.feedback(), &bytes, &mut rng).unwrap();
        assert_eq!(Some(found), count(register.feedback(), &bytes, &mut rng), "the pieces matter");
        assert_eq!(
            (found.compared, found.errors, found.slips),
            (found.terms, differences(&bits, &clean), 0),
            "{case}: {register:?}"
        );

        let (lanes, mut counter) =
            (rng.random_range(1..100), ErrorCounter::new(register.feedback(), None).unwrap());
        counter = counter.with_lanes(lanes).unwrap();
        counter.push(&bytes);
        let wrong =
            |lane: usize| (lane..bits.len()).step_by(lanes).filter(|&k| bits[k] != clean[k]).count() as u64;
        assert_eq!(counter.finish_by_lane(0, 0), Some((found, (0..lanes).map(wrong).collect())));
    }
}

#[test]
fn a_slip_moves_the_count_by_at_most_100() {
    let mut rng = rng(9);
    for case in 0..400 {
        let mut register = source(&mut rng);
        let (mut bits, mut errors, slips) = (Vec::new(), 0, rng.random_range(1..6));
        for _ in 0..=slips {
            let clean: Vec<bool> = (0..8 * rng.random_range(500..2000)).map(|_| register.step()).collect();
            let mut stretch = clean.clone();
            spoil(&mut stretch, [0.0, 1e-3, 0.05][case % 3], &mut rng);
            damage(&mut stretch[1000..rng.random_range(1000..2500)], rng.random_range(0..4), &mut rng);
            errors += differences(&stretch, &clean);
            bits.extend(stretch);
            register.advance(&rng.random_range(1..100_u32).into());
        }
        let found = count(register.feedback(), &pack(&bits, Lsb), &mut rng).unwrap();
        assert!(
            found.slips == slips && found.errors.abs_diff(errors) <= 100 * slips,
            "{case}: {found:?}, {errors}, {slips}"
        );
    }
}

#[test]
fn each_fade_is_one_loss() {
    let (register, mut rng) = (Lfsr::named("prbs31").unwrap(), rng(10));
    let mut bits = output(&register, 1_000_000);
    for stretch in bits.chunks_mut(20_000) {
        damage(&mut stretch[9000..11_000], 1, &mut rng);
    }
    let found = count(register.feedback(), &pack(&bits, Lsb), &mut rng).unwrap();
    assert_eq!((found.losses, found.slips), (50, 0));
    assert!((900_000..901_000).contains(&found.locked) && found.locked_errors < 200, "{found:?}");
}

#[test]
fn a_short_burst_counts_as_errors() {
    let mut rng = rng(3);
    for _ in 0..100 {
        let register = source(&mut rng);
        let mut bits = output(&register, 8000);
        let errors = spoil(&mut bits[4000..4064], 0.9, &mut rng);
        let found = count(register.feedback(), &pack(&bits, Lsb), &mut rng).unwrap();
        assert_eq!((found.compared, found.errors, found.slips), (8000, errors, 0));
    }
}

/// A seed with a wrong bit gives a sequence that stays near a sparse register's for hundreds of bits.
#[test]
fn one_early_error_is_one_error() {
    let mut rng = rng(4);
    for taps in [[31, 28], [31, 3], [29, 27], [58, 39], [127, 1]] {
        let register = Lfsr::new(&feedback(&taps), Form::FibonacciLeft).unwrap();
        for place in 0..400 {
            let start = register.clone().with_state(&number(&random_state(taps[0], &mut rng))).unwrap();
            let mut bits = output(
                &start,
                400 + 8 * taps[0].next_multiple_of(64) - 400 * usize::from(taps[0] < 32 && place < 100),
            );
            bits[place] ^= true;
            let found = count(register.feedback(), &pack(&bits, Lsb), &mut rng).unwrap();
            assert_eq!(
                (found.compared, found.errors, found.slips),
                (bits.len() as u64, 1, 0),
                "{taps:?} {place}"
            );
        }
    }
}

#[test]
fn it_locks_after_a_long_wait_and_keeps_one_polarity() {
    let mut rng = rng(5);
    let register = Lfsr::named("prbs31").unwrap();
    let mut pattern = output(&register, 200_000);
    let errors = 50_000 - spoil(&mut pattern[1000..49_000], 0.1, &mut rng);
    spoil(&mut pattern[50_000..], 1.0, &mut rng);
    let bits = [vec![true; 1 << 20], random_bits(1 << 20, &mut rng), pattern].concat();
    let found = count(register.feedback(), &pack(&bits, Msb), &mut rng).unwrap();
    assert!((200_000..200_100).contains(&found.compared) && found.errors.abs_diff(errors) < 100, "{found:?}");
    assert_eq!((found.slips, found.inverted), (0, true));
}

#[test]
fn it_never_locks_on_noise_on_an_idle_line_or_on_another_pattern() {
    let mut rng = rng(6);
    for case in 0..2000 {
        let register = source(&mut rng);
        let length = rng.random_range(0..2000);
        let bytes: Vec<u8> = (0..length).map(|_| rng.random()).collect();
        assert_eq!(count(register.feedback(), &bytes, &mut rng), None);
        let mut idle = vec![case % 2 == 0; 8 * length];
        spoil(&mut idle, [0.0, 1e-3, 0.02, 0.1, 0.2][case % 5], &mut rng);
        assert_eq!(count(register.feedback(), &pack(&idle, Lsb), &mut rng), None, "{case}");
        let other = source(&mut rng);
        if other.feedback() != register.feedback() && case % 4 == 0 {
            assert_eq!(
                count(register.feedback(), &pack(&output(&other, 8000), Lsb), &mut rng),
                None,
                "{case}"
            );
        }
    }
}

#[test]
fn the_last_byte_may_be_partial() {
    let register = Lfsr::named("prbs9").unwrap();
    for (order, length) in
        [Lsb, Msb].into_iter().flat_map(|order| (400..408).map(move |length| (order, length)))
    {
        let mut bits = output(&register, 408);
        for bit in &mut bits[length - 1..] {
            *bit ^= true;
        }
        let (bytes, mut counter) =
            (pack(&bits, order), ErrorCounter::new(register.feedback(), None).unwrap());
        counter.push(&bytes[..50]);
        let found = counter.finish_with(bytes[50], length as u8 % 8).unwrap();
        assert_eq!((found.compared, found.errors), (length as u64, 1));
    }
}

/// The ends are SciPy's `beta.ppf(0.025, k, n - k + 1)` and `beta.isf(0.025, k + 1, n - k)`.
#[test]
fn the_interval_is_scipys() {
    let register = Lfsr::named("prbs7").unwrap();
    let mut found = count(register.feedback(), &pack(&output(&register, 800), Lsb), &mut rng(7)).unwrap();
    let cases = [
        (0, 100, 0.00000000000e+00, 3.62166926452e-02),
        (1, 100, 2.53146032977e-04, 5.44593853921e-02),
        (24, 100, 1.60224613171e-01, 3.35735489271e-01),
        (99, 100, 9.45540614608e-01, 9.99746853967e-01),
        (100, 100, 9.63783307355e-01, 1.00000000000e+00),
        (0, 1_000_000_000_000, 0.00000000000e+00, 3.68887945411e-12),
        (3, 1_000_000_000, 6.18672123323e-10, 8.76727308868e-09),
        (800, 800_000_000, 9.31896272464e-07, 1.07176469052e-06),
        (250, 1_000, 2.23430406265e-01, 2.78050006224e-01),
        (10_000_000, 100_000_000, 9.99412076590e-02, 1.00058815498e-01),
        (5, 10_000_000_000_000, 1.62348639012e-13, 1.16683320793e-12),
    ];
    for (errors, compared, lower, upper) in cases {
        (found.errors, found.compared) = (errors, compared);
        let interval = found.interval();
        let is_close = |found: f64, expected: f64| (found - expected).abs() <= 1e-8 * expected;
        assert!(
            is_close(interval.0, lower) && is_close(interval.1, upper),
            "{errors} {compared} {interval:?}"
        );
    }
}

#[test]
fn bad_polynomials_are_refused() {
    assert!(matches!(ErrorCounter::new(&feedback(&[5000, 1]), None), Err(Error::Limit { .. })));
    assert!(matches!(ErrorCounter::new(&"x^3 + x".parse().unwrap(), None), Err(Error::ZeroConstantTerm)));
}
