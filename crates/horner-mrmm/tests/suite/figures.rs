//! Published figures of well-known generators.
//!
//! The weights and the defects are from Panneton, L'Ecuyer and Matsumoto's paper on the WELLs, and for MT19937-64 from
//! Harase and Kimoto, "Implementing 64-bit maximally equidistributed F2-linear generators" (2018). MT19937's dimensions
//! are from Matsumoto and Nishimura. `published/mod.rs` names the papers.
//!
//! `cargo xtask cross` leaves out the tests named `slow_`, which would take an emulator many minutes.
#![cfg(feature = "tables")]

use horner_mrmm::gf_poly::{BigUint, Order, Prover, Verdict};
use horner_mrmm::internals::published::*;
use horner_mrmm::{AffineMrmm, Equidistribution, Recurrence};

fn mersenne(bits: usize) -> BigUint {
    (BigUint::from(1_u8) << bits) - 1_u8
}

fn check(generator: &Generator, degree: usize, weight: usize, defect: usize) -> Equidistribution {
    let recurrence = (generator.build)().unwrap();
    let period = Order::Exact(mersenne(degree));
    assert_eq!(recurrence.eventual_period(&mut Prover::new()).as_ref(), Ok(&period));
    let is_whole = degree == recurrence.degree();
    assert_eq!(recurrence.period(&mut Prover::new()), Ok(if is_whole { period } else { Order::None }));
    let found = Equidistribution::of(&recurrence, generator.bits, generator.output).unwrap();
    assert_eq!((recurrence.polynomial().weight(), found.defect()), (weight, defect), "{}", generator.name);
    found
}

#[test]
fn slow_mersenne_twisters() {
    let found = check(&MT19937, 19937, 135, 6750);
    assert_eq!([1, 2, 3, 32].map(|v| found.dimensions()[v - 1]), [19937, 9968, 6240, 623]);
    check(&MT19937_64, 19937, 285, 7820);
}

#[test]
fn small_wells() {
    check(&WELL512A, 512, 225, 0);
    check(&WELL1024A, 1024, 407, 0);
}

#[test]
fn slow_well19937() {
    check(&WELL19937A, 19937, 8585, 4);
    assert_eq!(
        Equidistribution::of(&(WELL19937C.build)().unwrap(), 32, WELL19937C.output).unwrap().defect(),
        0
    );
}

#[test]
fn slow_well44497() {
    check(&WELL44497A, 44497, 16883, 7);
}

/// Saito and Matsumoto prove a period that is a multiple of 2^19937 - 1.
#[test]
fn slow_sfmt() {
    let periods = sfmt19937().unwrap().periods(&mut Prover::new()).unwrap();
    assert_eq!((periods.factor_degrees.last(), periods.factor_degrees.iter().sum()), (Some(&19937), 19968));
    assert_eq!(periods.exact().unwrap() % mersenne(19937), BigUint::ZERO);
}

/// The C++ standard requires 4123659995 as the 10,000th output of `std::mt19937` from its default seed.
#[test]
fn a_jump_of_mt19937() {
    let mut state = vec![5489_u32];
    (1..624).for_each(|i| {
        state.push((state[i - 1] ^ state[i - 1] >> 30).wrapping_mul(1_812_433_253).wrapping_add(i as u32))
    });
    let mut words: Vec<u128> = state.iter().map(|&word| word.into()).collect();
    (0..100_000).for_each(|i| words.push(twist(&words[i..])));
    assert_eq!(temper(words[623 + 10_000]), 4_123_659_995);

    let recurrence = (MT19937.build)().unwrap();
    recurrence.jump(&recurrence.jump_polynomial(&100_000_u32.into()), &mut state).unwrap();
    assert!(state.into_iter().map(u128::from).eq(words.split_off(100_000)));
}

/// Marsaglia lists 275, from 1, 1, 54 and 1, 1, 55 on.
#[test]
fn slow_xorshift64_triples() {
    let is_full = |&triple: &[u32; 3]| {
        xorshift64(triple).unwrap().verdict(&mut Prover::new()) == Ok(Verdict::Primitive)
    };
    let full: Vec<[u32; 3]> = triples().filter(is_full).collect();
    assert_eq!((full.len(), &full[..2]), (275, &[[1, 1, 54], [1, 1, 55]][..]));
}

/// Xilinx's application note XAPP052 gives these taps for XNOR feedback, and all ones as the state that locks up.
#[test]
fn xnor_registers() {
    for taps in [&[16, 15, 13, 4][..], &[32, 22, 2, 1], &[63, 62]] {
        let all = u128::MAX >> (128 - taps[0]);
        let step =
            |s: &[u128]| (s[0] << 1 | taps.iter().fold(1, |bit, tap| bit ^ s[0] >> (tap - 1)) & 1) & all;
        let register = AffineMrmm::from_step(taps[0], 1, step).unwrap();
        assert_eq!(register.period(&mut Prover::new()), Ok(Order::Exact(all.into())));
        assert_eq!(register.lock_up_state(), Ok(Some(vec![all])));
    }
}
