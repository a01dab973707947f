#![allow(dead_code)]

use gf_poly::{BigUint, Field, Poly};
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

/// The polynomial whose coefficients are the base-q digits of a number in hex.
pub fn from_number(field: &Field, hex: &str) -> Poly {
    let (q, number) = (BigUint::from(field.order()), BigUint::parse_bytes(hex.as_bytes(), 16).unwrap());
    let quotients = std::iter::successors(Some(number), |n| (*n >= q).then(|| n / &q));
    Poly::from_terms(field, quotients.map(|n| u64::try_from(n % &q).unwrap()).enumerate()).unwrap()
}

/// PARI/GP's rows of one kind, each as its field and its further words.
pub fn algebra_rows(kind: &str) -> Vec<(Field, Vec<&'static str>)> {
    let rows = include_str!("../../data/algebra.txt").lines().map(|row| row.split(' ').collect::<Vec<_>>());
    let rows = rows.filter(|words| words[0] == kind);
    let rows: Vec<_> = rows.map(|words| (field(words[1].parse().unwrap()), words[2..].to_vec())).collect();
    assert!(rows.len() >= 280);
    rows
}

/// The rows of a table.
pub fn rows<'a>(field: &'a Field, text: &'a str) -> impl Iterator<Item = gf_poly::Row<'a>> {
    gf_poly::Reader::new(field)
        .lines(text)
        .filter_map(|line| if let gf_poly::Line::Row(row) = line { Some(row) } else { None })
}
