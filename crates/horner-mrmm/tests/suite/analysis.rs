//! The analysis of outside generators, against dense matrices and against walking through every state.
#![cfg(feature = "tables")]

use std::collections::HashMap;
use std::ops::ControlFlow;

use horner_mrmm::gf_poly::{self, BigUint, Field, Order, Poly, Prover, Verdict};
use horner_mrmm::{
    AffineMrmm, BlockCompanion, Design, Equidistribution, Error, Matrix, MatrixMrmm, Recovery, Recurrence,
    Register,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

/// A linear function of words of `m` bits, as the image of each bit.
struct Table(usize, Vec<u128>);

impl Table {
    /// With `sparse`, most images are zero or one bit, which makes lead-ins and repeated factors.
    fn random(m: usize, n: usize, bits: usize, sparse: bool, rng: &mut SplitMix64) -> Self {
        let image = |_| match rng.next_u32() % if sparse { 8 } else { 1 } {
            0 => (u128::from(rng.next_u64()) << 64 | u128::from(rng.next_u64())) >> (128 - bits),
            1 | 2 => 0,
            _ => 1 << (rng.next_u32() as usize % bits),
        };
        Self(m, (0..m * n).map(image).collect())
    }

    fn at(&self, state: &[u128]) -> u128 {
        let used = self.1.iter().enumerate().filter(|(i, _)| state[i / self.0] >> (i % self.0) & 1 == 1);
        used.fold(0, |sum, (_, image)| sum ^ image)
    }
}

fn stepped(state: &[u128], word: u128) -> Vec<u128> {
    [&state[1..], &[word]].concat()
}

fn all_states(m: usize, n: usize) -> impl Iterator<Item = Vec<u128>> {
    (0..1_u128 << (m * n)).map(move |number| (0..n).map(|j| number >> (j * m) & ((1 << m) - 1)).collect())
}

/// The longest lead-in and the longest period of any state.
fn walk(m: usize, n: usize, step: impl Fn(&[u128]) -> u128) -> (usize, usize) {
    all_states(m, n).fold((0, 0), |(lead_in, period), mut state| {
        let mut seen = HashMap::new();
        loop {
            let time = seen.len();
            if let Some(first) = seen.insert(state.clone(), time) {
                return (lead_in.max(first), period.max(time - first));
            }
            state = stepped(&state, step(&state));
        }
    })
}

/// Adds a row to an echelon form, and says whether that raised the rank.
fn insert(rows: &mut Vec<BigUint>, row: BigUint) -> bool {
    let rest = rows.iter().fold(row, |row, other| (&row ^ other).min(row));
    rest != BigUint::ZERO && {
        rows.push(rest);
        true
    }
}

/// k(v) by the definition: the most outputs whose top v bits are independent functions of a state on a cycle.
fn by_rank(m: usize, n: usize, step: &Table, bits: usize, output: &Table) -> (Vec<usize>, usize) {
    let degree = m * n;
    let orbit = |index: usize| {
        let unit = (0..n).map(|j| u128::from(j == index / m) << (index % m)).collect::<Vec<u128>>();
        std::iter::successors(Some(unit), |state| Some(stepped(state, step.at(state)))).skip(degree)
    };
    let outputs: Vec<Vec<u128>> =
        (0..degree).map(|i| orbit(i).take(degree + 1).map(|state| output.at(&state)).collect()).collect();
    let dimension = |v: usize| {
        let mut rows = Vec::new();
        let row = |time: usize, bit: usize| {
            outputs
                .iter()
                .fold(BigUint::ZERO, |row, words| (row << 1) + (words[time] >> (bits - 1 - bit) & 1))
        };
        (0..=degree).take_while(|&time| (0..v).all(|bit| insert(&mut rows, row(time, bit)))).count()
    };
    let mut rows = Vec::new();
    let number = |state: Vec<u128>| state.iter().fold(BigUint::ZERO, |number, word| (number << m) + word);
    let periodic = (0..degree).filter(|&i| insert(&mut rows, number(orbit(i).next().unwrap()))).count();
    ((1..=bits).map(dimension).collect(), periodic)
}

/// g at a matrix.
fn is_root(g: &Poly, matrix: &Matrix) -> bool {
    let one = Matrix::identity(matrix.field(), matrix.size()).unwrap();
    let horner =
        |sum: Matrix, exponent| matrix.mul(&sum).unwrap().add(&one.scale(g.coefficient(exponent))).unwrap();
    (0..=g.degree().unwrap()).rev().fold(one.scale(0), horner).rows().iter().all(|row| row.is_zero())
}

proptest! {
    #![proptest_config(Config {
        cases: 96, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default()
    })]

    /// The degrees lie on both sides of 128. Copies of one register side by side repeat its large factors.
    #[test]
    fn polynomials_are_those_of_the_dense_matrix(
        m in 1..=128usize,
        degree in 100..200usize,
        copies in 1..3usize,
        sparse: bool,
        seed: u64,
    ) {
        let (m, n) = (m.div_ceil(copies).min(128 / copies), degree.div_ceil(m));
        let table = Table::random(m, n, m, sparse, &mut SplitMix64::seed_from_u64(seed));
        let lane = |s: &[u128], k: usize| table.at(&s.iter().map(|word| word >> (k * m)).collect::<Vec<_>>()) << (k * m);
        let recurrence = MatrixMrmm::from_step(m * copies, n, |s| (0..copies).map(|k| lane(s, k)).sum())?;
        let dense = BlockCompanion::new(&recurrence)?.transition();
        prop_assert_eq!(recurrence.polynomial(), &dense.characteristic_polynomial());
        prop_assert_eq!(&recurrence, &MatrixMrmm::new(recurrence.matrices()?)?);
        let minimal = recurrence.minimal_polynomial();
        prop_assert!(minimal.degree() <= Some(m * n) && recurrence.polynomial().div_rem(&minimal)?.1.is_zero());
        let mut register = Register::from_seed(&recurrence, seed);
        register.apply(&minimal)?;
        prop_assert!(register.state().iter().all(|word| word.is_zero()));
    }

    #[test]
    fn other_fields(q in prop::sample::select(&[3, 4, 5, 9][..]), m in 1..5usize, n in 1..5usize, seed: u64) {
        let field = Field::new(q)?;
        let mut rng = SplitMix64::seed_from_u64(seed);
        let mut entry = |_, _| if rng.next_u32() % 3 == 0 { field.random(&mut rng) } else { 0 };
        let recurrence = MatrixMrmm::new((0..n).map(|_| Matrix::from_fn(&field, m, &mut entry).unwrap()).collect())?;
        let dense = BlockCompanion::new(&recurrence)?.transition();
        prop_assert_eq!(recurrence.polynomial(), &dense.characteristic_polynomial());
        let minimal = recurrence.minimal_polynomial();
        prop_assert!(is_root(&minimal, &dense));
        if let Verdict::Reducible { factor, .. } = minimal.verdict()? {
            prop_assert!(!is_root(&minimal.div_rem(&factor)?.0, &dense));
        }
    }

    #[test]
    fn periods_are_those_walked(m in 1..5usize, n in 1..3usize, sparse: bool, constant: u8, seed: u64) {
        let table = Table::random(m, n, m, sparse, &mut SplitMix64::seed_from_u64(seed));
        let constant = u128::from(constant) % (1 << m);
        let prover = &mut Prover::new();
        let linear = MatrixMrmm::from_step(m, n, |s| table.at(s))?;
        let affine = AffineMrmm::from_step(m, n, |s| table.at(s) ^ constant)?;
        prop_assert_eq!(affine.linear_part(), &linear);
        for (constant, period, eventual, periods) in [
            (0, linear.period(prover)?, linear.eventual_period(prover)?, linear.periods(prover)?),
            (constant, affine.period(prover)?, affine.eventual_period(prover)?, affine.periods(prover)?),
        ] {
            let (lead_in, longest) = walk(m, n, |s| table.at(s) ^ constant);
            prop_assert_eq!((periods.lead_in, periods.exact()), (lead_in, Some(&longest.into())));
            prop_assert_eq!(&eventual, &Order::Exact(longest.into()));
            prop_assert_eq!(period, if lead_in == 0 { eventual } else { Order::None });
        }
        let is_stuck = |s: &Vec<u128>| stepped(s, table.at(s) ^ constant) == *s;
        let found = affine.lock_up_state()?;
        prop_assert!(found.iter().all(is_stuck) && found.is_some() == all_states(m, n).any(|s| is_stuck(&s)));
    }

    #[test]
    fn lattice_reduction_is_rank(
        m in 1..20usize,
        n in 1..4usize,
        bits in prop_oneof![1..12usize, 63..67usize],
        sparse: [bool; 2],
        seed: u64,
    ) {
        let rng = &mut SplitMix64::seed_from_u64(seed);
        let (step, output) = (Table::random(m, n, m, sparse[0], rng), Table::random(m, n, bits, sparse[1], rng));
        let found = Equidistribution::of(&MatrixMrmm::from_step(m, n, |s| step.at(s))?, bits, |s| output.at(s))?;
        let (dimensions, periodic) = by_rank(m, n, &step, bits, &output);
        prop_assert_eq!(found.dimensions(), &dimensions);
        prop_assert_eq!(found.defect(), (1..=bits).map(|v| periodic / v - dimensions[v - 1]).sum::<usize>());
    }

    #[test]
    fn jumps_are_steps(m in 1..=128usize, n in 1..4usize, sparse: bool, steps in 0..500usize, seed: u64) {
        let rng = &mut SplitMix64::seed_from_u64(seed);
        let table = Table::random(m, n, m, sparse, rng);
        let start = Table::random(1, n, m, false, rng).1;
        let walked = (0..steps).fold(start.clone(), |state, _| stepped(&state, table.at(&state)));
        let by_update = MatrixMrmm::from_update(m, n, |s| s.copy_from_slice(&stepped(s, table.at(s))))?;
        for recurrence in [MatrixMrmm::from_step(m, n, |s| table.at(s))?, by_update] {
            let mut state = start.clone();
            recurrence.jump(&recurrence.jump_polynomial(&steps.into()), &mut state)?;
            prop_assert_eq!(&state, &walked);
        }
    }

    #[test]
    fn random_companions_are_primitive(
        q in prop::sample::select(&[2, 2, 3, 4, 7][..]),
        m in 1..6usize,
        n in 1..4usize,
        seed: u64,
    ) {
        let field = Field::new(q)?;
        let recurrence = MatrixMrmm::random_primitive(&field, m, n, seed)?;
        let polynomial = BlockCompanion::new(&recurrence)?.transition().characteristic_polynomial();
        prop_assert_eq!(polynomial, Design::random(&field, m, n, seed)?.polynomial().clone());
    }
}

/// Two primitive polynomials of degree 4, with eight recurrences each.
#[test]
fn random_companions_reach_every_primitive_recurrence() {
    let mut counts: HashMap<String, usize> = HashMap::new();
    for seed in 0..1600 {
        let recurrence = MatrixMrmm::random_primitive(&Field::BINARY, 2, 2, seed).unwrap();
        *counts.entry(format!("{:?}", recurrence.matrices())).or_default() += 1;
    }
    assert!(counts.len() == 16 && counts.values().all(|count| (60..140).contains(count)), "{counts:?}");
}

#[test]
fn wide_words_come_in_pieces() {
    let design = Design::random(&Field::BINARY, 200, 2, 1).unwrap();
    let recurrence = MatrixMrmm::new(design.matrices().unwrap()).unwrap();
    let mut register = Register::from_seed(&design, 1);
    let pieces = |register: &Register<&Design>| -> Vec<u128> {
        let numbers = register.state().iter().map(|word| word.to_number());
        numbers
            .flat_map(|word| [&word >> 72, word % (1_u128 << 72)])
            .map(|piece| piece.try_into().unwrap())
            .collect()
    };
    let mut state = pieces(&register);
    register.advance(&999_u16.into());
    recurrence.jump(&recurrence.jump_polynomial(&999_u16.into()), &mut state).unwrap();
    assert_eq!(state, pieces(&register));
}

#[test]
fn recovery_is_counted_from_every_state_that_lives() {
    // 13 stages of full period, in 16 bits.
    let step = |word: u128| (word << 1 | (word >> 12 ^ word >> 3 ^ word >> 2 ^ word) & 1) & 0xffff;
    let steps = |bit: usize| {
        let orbit = std::iter::successors(Some(1 << bit), |&word| Some(step(word)));
        orbit.take(1 << 13).position(|word| 100 * word.count_ones() >= 45 * 16)
    };
    let all: Vec<usize> = (0..16).filter_map(steps).collect();
    let found = Recovery::of(&MatrixMrmm::from_step(16, 1, |s| step(s[0])).unwrap()).unwrap().unwrap();
    let mean = (all.iter().sum::<usize>() as f64 / 13.0).round() as u64;
    assert_eq!((found.states, all.len()), (13, 13));
    assert_eq!((found.mean, Some(found.worst as usize)), (mean, all.into_iter().max()));
}

/// A Johnson counter of 8 stages has period 16, and no state that locks it.
#[test]
fn an_affine_step_need_not_lock_up() {
    let step = |s: &mut [u128]| {
        s.rotate_right(1);
        s[0] ^= 1;
    };
    let counter = AffineMrmm::from_update(1, 8, step).unwrap();
    assert_eq!(
        (counter.period(&mut Prover::new()), counter.lock_up_state()),
        (Ok(Order::Exact(16_u8.into())), Ok(None))
    );
    let refusal = MatrixMrmm::from_update(1, 8, step).unwrap_err();
    assert!(refusal == Error::NotLinear && refusal.to_string().contains("AffineMrmm"));
    assert_eq!(AffineMrmm::from_step(8, 1, |s| (s[0] + 1) % 256), Err(Error::NotAffine));
}

#[test]
fn a_stopped_prover_claims_only_what_it_proved() {
    let f: Poly = ["x^3", "x^5 + x^2 + 1", "x^521 + x^32 + 1", "x^607 + x^105 + 1"]
        .iter()
        .fold(Poly::one(&Field::BINARY), |product, text| product.mul(&text.parse().unwrap()).unwrap());
    let recurrence =
        MatrixMrmm::from_step(1, 1136, |s| f.terms().filter_map(|term| s.get(term.0)).fold(0, |a, b| a ^ b));
    let recurrence = recurrence.unwrap();
    let impatient = || {
        Prover::new()
            .with_monitor(|at| if at.done < 100 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
    };
    assert_eq!(recurrence.eventual_period(&mut impatient()), Err(gf_poly::Error::Cancelled.into()));
    assert_eq!(
        recurrence.periods(&mut impatient()).unwrap().to_string(),
        "period a multiple of 31, after a lead-in of up to 3 steps; a factor of degree 5; degree 1128 is not split"
    );
    let whole = recurrence.periods(&mut Prover::new()).unwrap();
    let period: BigUint =
        [5, 521, 607].map(|bits| (BigUint::from(1_u8) << bits) - 1_u8).into_iter().product();
    assert_eq!((&whole.factor_degrees[..], whole.exact()), (&[5, 521, 607][..], Some(&period)));
}

#[test]
fn bad_requests_are_refused() {
    let recurrence = MatrixMrmm::from_step(16, 2, |s| s[0] ^ s[1] >> 1).unwrap();
    let of = |bits, output: fn(&[u128]) -> u128| Equidistribution::of(&recurrence, bits, output).unwrap_err();
    assert_eq!(of(16, |s| (s[0] + s[1]) & 0xffff), Error::NotLinear);
    assert_eq!(of(16, |s| s[0] ^ 1), Error::NotLinear);
    assert_eq!(of(8, |s| s[0]), Error::WordRange { order: 2, word_size: 8 });
    assert!(matches!((of(0, |_| 0), of(129, |_| 0)), (Error::Zero(_), Error::Limit { limit: 128, .. })));

    let x = Poly::x(&Field::BINARY);
    assert!(matches!(recurrence.jump(&x, &mut [1_u16]), Err(Error::Size { expected: 2, found: 1, .. })));
    assert!(matches!(recurrence.jump(&x, &mut [1_u8, 0]), Err(Error::Size { expected: 16, found: 8, .. })));
    assert!(matches!(recurrence.jump(&x, &mut [1_u32 << 16, 0]), Err(Error::WordRange { .. })));

    let field = Field::new(3).unwrap();
    let ternary = MatrixMrmm::random_primitive(&field, 2, 2, 1).unwrap();
    assert!(recurrence.jump(&Poly::x(&field), &mut [1_u16, 0]).is_err());
    assert_eq!(Equidistribution::of(&ternary, 1, |_| 0), Err(Error::NotBinary(3)));
    assert_eq!(Recovery::of(&ternary), Err(Error::NotBinary(3)));
    assert_eq!(ternary.jump(&x, &mut [1_u8, 0]), Err(Error::NotBinary(3)));

    assert!(matches!(MatrixMrmm::from_step(128, 2049, |s| s[0]), Err(Error::Limit { limit: 262_144, .. })));
    // 128 equal rotations: all but one 128th of the space lies in repeated factors.
    assert!(matches!(MatrixMrmm::from_step(128, 300, |s| s[0]), Err(Error::Limit { .. })));
}
