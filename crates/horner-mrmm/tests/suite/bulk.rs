//! Bulk fills against the recurrence's own matrices, for every engine and on both sides of each threshold.

use horner_mrmm::gf_poly::{BigUint, Field, Poly};
use horner_mrmm::{Error, HornerMrmm, MatrixMrmm, Recurrence, Register, Vector};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rand_core::SeedableRng;

/// 251 and 257 lie around the limit of 16-bit sums, and the two near 2^32 around that of 64-bit ones.
const ORDERS: [u64; 17] = [
    2,
    4,
    8,
    256,
    1 << 13,
    1 << 16,
    3,
    9,
    59_049,
    7,
    127,
    251,
    257,
    (1 << 31) - 1,
    (1 << 32) - 5,
    (1 << 32) + 15,
    u64::MAX - 58,
];

/// With `largest`, every product of a step is as large as it can be.
fn register(field: &Field, m: usize, n: usize, seed: u64, largest: bool) -> Register<HornerMrmm> {
    let mut rng = rand_xoshiro::SplitMix64::seed_from_u64(seed);
    let lower = (0..m * n).map(|_| if largest { 1 } else { field.random(&mut rng) });
    let f = Poly::from_terms(field, lower.chain([1]).enumerate()).unwrap();
    let recurrence = HornerMrmm::new(&f, m, n).unwrap();
    if !largest {
        return Register::from_seed(recurrence, seed);
    }
    let word = Vector::from_coordinates(field, &vec![field.order() - 1; m]).unwrap();
    Register::new(recurrence, vec![word; n]).unwrap()
}

fn check(mut bulk: Register<impl Recurrence + Clone>, mut plain: impl FnMut() -> Vector, counts: &[usize]) {
    let (m, size) = (bulk.recurrence().word_size(), bulk.recurrence().word_bytes());
    let largest = BigUint::from(bulk.recurrence().field().order()).pow(m as u32) - 1_u8;
    assert_eq!(size, largest.to_bytes_le().len());
    for &count in counts {
        let words: Vec<Vector> = (0..count).map(|_| plain()).collect();
        let mut twin = bulk.clone();
        let (mut bytes, mut coordinates) = (vec![0xa5; count * size], vec![7; count * m]);
        bulk.fill_bytes(&mut bytes).unwrap();
        twin.fill_coordinates(&mut coordinates).unwrap();
        assert!(bytes.chunks(size).map(BigUint::from_bytes_le).eq(words.iter().map(Vector::to_number)));
        assert!(coordinates.into_iter().eq(words.iter().flat_map(Vector::coordinates)));
        assert_eq!(bulk.state(), twin.state());
    }
    assert!(bulk.state().iter().all(|word| *word == plain()));
}

proptest! {
    #![proptest_config(Config {
        cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default()
    })]

    #[test]
    fn fills_are_steps(
        q in prop::sample::select(&ORDERS[..]),
        m in prop_oneof![1..10usize, 1..70usize],
        n in prop_oneof![1..5usize, 1..20usize],
        seed: u64,
        largest in prop::bool::weighted(0.3),
        counts in prop::collection::vec(prop_oneof![0..5usize, 62..66usize, 66..150usize], 1..3),
    ) {
        let (m, n) = if q == 2 { (3 * m - 2 + n % 3, 5 * n - 4 + m % 5) } else { (m, n) };
        let start = register(&Field::new(q).unwrap(), m, n, seed, largest);
        let mut plain = start.clone();
        check(start, || plain.step(), &counts);
    }

    #[test]
    fn steps_are_products_with_the_matrices(
        q in prop::sample::select(&ORDERS[..]),
        m in 1..12usize,
        n in 1..4usize,
        seed: u64,
    ) {
        let m = if q == 2 { 13 * m } else { m };
        let mut horner = register(&Field::new(q).unwrap(), m, n, seed, false);
        let general = MatrixMrmm::new(horner.recurrence().matrices().unwrap()).unwrap();
        check(Register::new(general, horner.state().to_vec()).unwrap(), || horner.step(), &[70]);
    }
}

#[test]
fn the_largest_tables_and_the_first_too_large() {
    for n in [1024, 1025] {
        let start = register(&Field::new(1 << 16).unwrap(), 4, n, 1, false);
        let mut plain = start.clone();
        check(start, || plain.step(), &[64]);
    }
}

#[test]
fn a_part_of_a_word_is_refused() {
    let start = register(&Field::new(3).unwrap(), 8, 4, 1, false);
    let mut register = start.clone();
    assert_eq!(register.fill_bytes(&mut [0; 3]), Err(Error::PartialWord { length: 3, size: 2 }));
    assert_eq!(register.fill_coordinates(&mut [0; 12]), Err(Error::PartialWord { length: 12, size: 8 }));
    assert_eq!(register, start);
}
