//! The register and the scrambler, against flip-flops and gates.

use crate::common::*;
use mrmm_lfsr::gf_poly::{self, BigUint, Field, Poly, Search};
use mrmm_lfsr::{BitOrder, Error, Form, Lfsr, Scrambler};
use rand::RngExt;

const DEGREES: [usize; 14] = [1, 2, 3, 7, 8, 9, 31, 63, 64, 65, 127, 128, 129, 300];

fn random_circuit(degree: usize, others: usize, rng: &mut Rng) -> Circuit {
    let form = Form::ALL[rng.random_range(0..4)];
    Circuit { taps: random_taps(degree, others, rng), form, state: random_state(degree, rng) }
}

#[test]
fn steps_jumps_and_states_are_the_circuit_s() {
    let rng = &mut rng(1);
    for degree in DEGREES.repeat(12) {
        let mut circuit = random_circuit(degree, [1, 3, degree / 2][rng.random_range(0..3)], rng);
        let xnor = circuit.taps.len().is_multiple_of(2) && rng.random();
        let start = if xnor { circuit.register().with_xnor().unwrap() } else { circuit.register() };
        let mut register = start.clone();
        for steps in 0..2 * degree + 5 {
            let state = number(&circuit.state.iter().map(|bit| bit ^ xnor).collect::<Vec<_>>());
            assert_eq!(register.state(), state, "{start:?}");
            if steps % 17 == 0 {
                let mut jumped = start.clone();
                jumped.advance(&steps.into());
                assert_eq!(jumped, register);
                assert_eq!(start.clone().with_state(&state).unwrap(), register);
            }
            assert_eq!(register.step(), circuit.step() ^ xnor);
        }
    }
}

#[test]
fn xnor_is_an_xnor_gate() {
    let mut register =
        Lfsr::new(&feedback(&[16, 15, 13, 4]), Form::FibonacciLeft).unwrap().with_xnor().unwrap();
    let mut state = 0_u16;
    for _ in 0..500 {
        assert_eq!((register.state(), register.step()), (state.into(), state >> 15 == 1));
        state = (state << 1) | u16::from((state & 0xd008).count_ones().is_multiple_of(2));
    }
    assert_eq!(register.clone().with_xnor().unwrap(), register);
}

#[test]
fn a_converted_state_gives_the_same_output() {
    let rng = &mut rng(2);
    for degree in DEGREES {
        let circuit = random_circuit(degree, degree / 2, rng);
        for &form in Form::ALL {
            let converted = circuit.register().into_form(form).state();
            let state = (0..degree as u64).map(|bit| converted.bit(bit)).collect();
            let (mut old, mut new) = (circuit.clone(), Circuit { form, state, ..circuit.clone() });
            assert!((0..3 * degree).all(|_| old.step() == new.step()));
        }
    }
}

#[test]
fn fills_and_additive_scrambling_are_the_steps() {
    let rng = &mut rng(3);
    for degree in DEGREES.repeat(8).into_iter().chain([1100, 20_000]) {
        let mut register =
            random_circuit(degree, [0, 1, 2, 4, degree / 2][rng.random_range(0..5)], rng).register();
        register = if rng.random() { register.invert() } else { register };
        let mut plain = register.clone();
        for most in [1, 9, 300, 40_000, 5000] {
            let order = if rng.random() { BitOrder::Lsb } else { BitOrder::Msb };
            let mut bytes = vec![0x5a; rng.random_range(0..most)];
            let mut expected = pack(&(0..8 * bytes.len()).map(|_| plain.step()).collect::<Vec<_>>(), order);
            if rng.random() {
                register.fill(&mut bytes, order);
            } else {
                register.scramble(&mut bytes, order);
                expected = expected.iter().map(|byte| byte ^ 0x5a).collect();
            }
            assert!(bytes == expected && register == plain, "{plain:?}, {} bytes", bytes.len());
        }
    }
}

#[test]
fn slow_the_largest_degree_runs() {
    let degree = 1 << 20;
    let mut register = Lfsr::new(&feedback(&[degree, 1000]), Form::GaloisLeft).unwrap();
    let (mut jumped, mut bytes) = (register.clone(), vec![0; 300_000]);
    register.fill(&mut bytes, BitOrder::Lsb);
    let bit = |t: usize| (bytes[t / 8] >> (t % 8)) & 1;
    assert!((degree..2_400_000).all(|t| bit(t) == bit(t - 1000) ^ bit(t - degree)));
    jumped.advance(&2_400_000_u32.into());
    assert!(jumped == register);
}

#[test]
fn the_self_synchronous_scrambler_is_its_definition() {
    let rng = &mut rng(4);
    for degree in DEGREES.repeat(3).into_iter().chain([1100]) {
        let (taps, state) = (random_taps(degree, 3, rng), random_bits(degree, rng));
        let data = random_bits(8 * 2500, rng);
        let mut line: Vec<bool> = state.iter().rev().copied().collect();
        for &bit in &data {
            line.push(taps.iter().fold(bit, |sum, tap| sum ^ line[line.len() - tap]));
        }
        let order = if rng.random() { BitOrder::Lsb } else { BitOrder::Msb };
        let new = Scrambler::new(&feedback(&taps)).unwrap();
        let [mut sender, mut receiver] = [0; 2].map(|_| new.clone().with_state(&number(&state)).unwrap());
        let mut bytes = pack(&data, order);
        for piece in bytes.chunks_mut(rng.random_range(1..400)) {
            sender.scramble(piece, order);
        }
        assert_eq!(bytes, pack(&line[degree..], order));
        let mut late = bytes.clone();
        new.clone().descramble(&mut late, order);
        for piece in bytes.chunks_mut(rng.random_range(1..20)) {
            receiver.descramble(piece, order);
        }
        assert_eq!(bytes, pack(&data, order));
        assert_eq!(late[degree.div_ceil(8)..], bytes[degree.div_ceil(8)..]);
    }
}

#[test]
fn positions_are_those_of_a_walk_for_every_small_polynomial() {
    let rng = &mut rng(5);
    for mask in 1_usize..256 {
        let degree = mask.ilog2() as usize + 1;
        let taps = (1..=degree).filter(|tap| (mask >> (tap - 1)) & 1 == 1).collect();
        let mut circuit = Circuit { taps, ..random_circuit(degree, 0, rng) };
        let register = circuit.register();
        let walk: Vec<BigUint> =
            (0..1 << degree).map(|_| (number(&circuit.state), circuit.step()).0).collect();
        for _ in 0..12 {
            let on_the_way = walk[rng.random_range(0..walk.len())].clone();
            for state in [on_the_way, number(&random_state(degree, rng))] {
                let steps = walk.iter().position(|each| *each == state).map(BigUint::from);
                assert_eq!(register.position(&state).unwrap(), steps, "{register:?} to {state}");
            }
        }
    }
}

#[test]
fn slow_positions_at_every_promised_degree() {
    let rng = &mut rng(6);
    for degree in (2..=60).chain([64]) {
        let poly = Search::new(&Field::BINARY, degree).unwrap().random_primitive(1).unwrap();
        let start = Lfsr::new(&poly, Form::ALL[degree % 4]).unwrap();
        let (mut end, steps) = (start.clone(), rng.random_range(0..u64::MAX >> (64 - degree)).into());
        end.advance(&steps);
        assert_eq!(start.position(&end.state()).unwrap(), Some(steps));
    }
    let hard = Lfsr::new(&feedback(&[127, 1]), Form::FibonacciLeft).unwrap();
    let result = hard.position_with(&0xdead_beef_u32.into(), &mut gf_poly::Prover::new().with_effort(1));
    assert!(matches!(result, Err(Error::Poly(gf_poly::Error::LogUndecided { .. }))));
}

#[test]
fn bad_input_is_named() {
    let new = |text: &str| Lfsr::new(&text.parse().unwrap(), Form::GaloisLeft);
    assert_eq!(new("x^7 + x^6"), Err(Error::ZeroConstantTerm));
    assert_eq!(
        Lfsr::from_characteristic(&"x^7 + x".parse().unwrap(), Form::GaloisLeft),
        Err(Error::ZeroConstantTerm)
    );
    for constant in [Poly::zero(&Field::BINARY), Poly::one(&Field::BINARY)] {
        assert_eq!(Lfsr::new(&constant, Form::GaloisLeft), Err(Error::Poly(gf_poly::Error::Constant)));
    }
    assert_eq!(Scrambler::new(&Poly::x(&Field::new(3).unwrap())), Err(Error::NotBinary(3)));
    assert!(matches!(Scrambler::new(&Poly::from_limbs(&[1; 20_000])), Err(Error::Limit { .. })));
    assert_eq!(new("x^4 + x^2 + x + 1").unwrap().with_xnor(), Err(Error::OddTaps(3)));
    let prbs7 = new("7,6").unwrap();
    assert_eq!(prbs7.clone().with_state(&128_u8.into()), Err(Error::StateTooWide { bits: 8, degree: 7 }));
    assert_eq!(prbs7.position(&0_u8.into()), Err(Error::StuckState { xnor: false }));
    assert_eq!(prbs7.with_xnor().unwrap().with_state(&127_u8.into()), Err(Error::StuckState { xnor: true }));
}
