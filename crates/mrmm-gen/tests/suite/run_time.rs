//! Designs chosen at run time: their seeding, their equality, and their making from a proved design.
#![cfg(feature = "alloc")]

use crate::common::bytes;
use mrmm_gen::{Error, FixedDesign, Mrmm, Mrmm64, RuntimeDesign, State, Tables};

fn generator(columns: &[u32]) -> Mrmm<RuntimeDesign<u32>> {
    Mrmm::from_design(RuntimeDesign::from_columns(columns).unwrap(), 42)
}

#[test]
fn a_run_time_design_equals_the_fixed_one() {
    let mut fixed = Mrmm64::new(11);
    let mut dynamic = Mrmm::from_design(RuntimeDesign::from_columns(fixed.columns()).unwrap(), 11);
    fixed.jump();
    dynamic.jump();
    assert_eq!(bytes(&mut dynamic.fork(), 999), bytes(&mut fixed.fork(), 999));
    assert_eq!(dynamic.set_state(State::new(vec![1; 7])), Err(Error::StateLength { expected: 8, found: 7 }));
}

/// The values come from a separate Python implementation, which also ran the hash backwards to find the seeds.
#[test]
fn small_states_are_seeded_and_never_zero() {
    assert_eq!(
        generator(&[u32::MAX; 5]).state().words,
        [0x78bc5c5b, 0xd22d62b2, 0x38203071, 0x2a20858d, 0x8ddfd2c1]
    );
    for (lanes, expected) in [
        ([0x3e7cad568d1536cf, 0x44b84257f508cd0b, 0x94fec2b33b321c7, 0x67a77575b3d89dcc], [1, 0]),
        ([0xe361f91f529b6508, 0x4456e4ec7ee3ca68, 0x31bb36385776f8d8, 0x67a77575b3d89dcc], [0, 6]),
        ([0x5cf364ff808a9df0, 0xec21f801f53cd510, 0xfc7ca57c704aca93, 0x67a77575b3d89dcc], [6, 0]),
    ] {
        let mut rng = generator(&[u32::MAX; 2]);
        rng.reseed(lanes.map(u64::to_le_bytes).as_flattened().try_into().unwrap());
        assert_eq!(rng.state().words, expected);
    }
}

#[test]
fn one_state_in_two_designs_is_two_generators() {
    let (a, b) = (generator(&[u32::MAX, 1]), generator(&[u32::MAX, 2]));
    assert!(a.state() == b.state() && a != b);
}

#[test]
fn debug_output_is_in_hex() {
    struct Tiny;
    impl FixedDesign for Tiny {
        type Words = [u32; 1];
        const TABLES: &'static Tables<[u32; 1]> = &Tables::new([0xfcfe_9640]);
    }
    let (rng, design) = (
        Mrmm::<Tiny>::from_state(State::new([255])).unwrap(),
        RuntimeDesign::from_columns(Tiny::TABLES.columns()).unwrap(),
    );
    assert_eq!(format!("{:?} {design:?}", Tiny::TABLES), "Tables([fcfe9640]) RuntimeDesign([fcfe9640])");
    assert!(format!("{rng:?}").contains("State { words: [ff], offset: 0, sum: 0 }"));
}

#[cfg(feature = "horner")]
#[test]
fn a_proved_design_converts_if_it_fits_the_word() {
    use horner_mrmm::Design;
    use horner_mrmm::gf_poly::Field;

    let design = Design::new(&"0x102697f3f".parse().unwrap(), 32, 1).unwrap();
    assert_eq!(RuntimeDesign::<u32>::try_from(&design).unwrap().columns(), [0xfcfe_9640]);
    assert_eq!(
        RuntimeDesign::<u64>::try_from(&design).unwrap_err(),
        Error::WordSize { expected: 64, found: 32 }
    );
    let ternary = Design::random(&Field::new(3).unwrap(), 32, 1, 0).unwrap();
    assert_eq!(RuntimeDesign::<u32>::try_from(&ternary).unwrap_err(), Error::NotBinary(3));
}
