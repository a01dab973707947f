#![allow(dead_code)]

use gf_poly::{Field, Poly};
use proptest::test_runner::{Config, RngSeed};
use rand_core::SeedableRng;

pub const ORDERS: [u64; 9] = [2, 2, 3, 4, 9, 251, 256, 4_294_967_311, 18_446_744_073_709_551_557];

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn field(order: u64) -> Field {
    Field::new(order).unwrap()
}

pub fn binary(text: &str) -> Poly {
    text.parse().unwrap()
}

pub fn elements(field: &Field, count: usize, seed: u64) -> Vec<u64> {
    let mut rng = rand_xoshiro::SplitMix64::seed_from_u64(seed);
    (0..count).map(|_| field.random(&mut rng)).collect()
}

pub fn random(field: &Field, count: usize, seed: u64) -> Poly {
    Poly::from_coefficients(field, &elements(field, count, seed)).unwrap()
}
