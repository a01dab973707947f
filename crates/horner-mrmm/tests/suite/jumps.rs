//! A Horner register jumps by a product of residues. Plain steps are its twin.

use horner_mrmm::gf_poly::{Field, Poly};
use horner_mrmm::{Design, HornerMrmm, Register};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

proptest! {
    #![proptest_config(Config { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    /// The polynomial is any monic one, so it may be reducible, or have no constant term.
    #[test]
    fn a_jump_equals_its_steps(
        q in prop::sample::select(&[2_u64, 2, 3, 4, 9, 65521][..]),
        (m, n) in prop_oneof![(1..6_usize, 1..6_usize), (1..3_usize, 60..90_usize), (60..70_usize, 1..3_usize)],
        digits in prop::collection::vec(any::<u64>(), 180),
        steps in 0..400_usize,
    ) {
        let coefficients: Vec<u64> = digits[..m * n].iter().map(|digit| digit % q).chain([1]).collect();
        let recurrence = HornerMrmm::new(&Poly::from_coefficients(&Field::new(q)?, &coefficients)?, m, n)?;
        let mut jumped = Register::from_seed(&recurrence, digits[179]);
        let walked: Vec<_> = jumped.clone().skip(steps).take(n).collect();
        jumped.advance(&steps.into());
        prop_assert_eq!(jumped.state(), walked);
    }
}

#[test]
fn a_register_of_large_order() {
    let design = Design::new(&"x^44497 + x^8575 + 1".parse().unwrap(), 1, 44497).unwrap();
    let mut register = Register::from_seed(&design, 1);
    let mut bits: Vec<u128> = register.state().iter().map(|word| word.to_u128().unwrap()).collect();
    for i in 0..100_000 {
        bits.push(bits[i] ^ bits[i + 8575]);
    }
    register.advance(&100_000_u32.into());
    assert!(register.state().iter().map(|word| word.to_u128().unwrap()).eq(bits[100_000..].iter().copied()));
}
