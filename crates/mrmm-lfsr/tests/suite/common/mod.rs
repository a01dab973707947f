#![allow(dead_code)]

use mrmm_lfsr::gf_poly::{BigUint, Field, Poly};
use mrmm_lfsr::{BitOrder, Form, Lfsr};
use rand::{RngExt, SeedableRng};

pub type Rng = rand_xoshiro::Xoshiro256PlusPlus;

pub fn rng(seed: u64) -> Rng {
    Rng::seed_from_u64(seed)
}

pub fn feedback(taps: &[usize]) -> Poly {
    Poly::from_terms(&Field::BINARY, taps.iter().chain(&[0]).map(|&tap| (tap, 1))).unwrap()
}

/// The degree, and about `others` more taps.
pub fn random_taps(degree: usize, others: usize, rng: &mut Rng) -> Vec<usize> {
    (1..=degree).filter(|&tap| tap == degree || rng.random_range(1..degree) <= others).collect()
}

pub fn random_bits(count: usize, rng: &mut Rng) -> Vec<bool> {
    (0..count).map(|_| rng.random()).collect()
}

/// A state that is not all zeros.
pub fn random_state(degree: usize, rng: &mut Rng) -> Vec<bool> {
    let mut state = random_bits(degree, rng);
    state[rng.random_range(0..degree)] = true;
    state
}

pub fn number(bits: &[bool]) -> BigUint {
    BigUint::from_bytes_le(&pack(bits, BitOrder::Lsb))
}

pub fn pack(bits: &[bool], order: BitOrder) -> Vec<u8> {
    let value = |(place, &bit): (usize, &bool)| {
        u8::from(bit) << if order == BitOrder::Lsb { place } else { 7 - place }
    };
    bits.chunks(8).map(|byte| byte.iter().enumerate().map(value).sum()).collect()
}

pub fn output(register: &Lfsr, count: usize) -> Vec<bool> {
    let mut register = register.clone();
    (0..count).map(|_| register.step()).collect()
}

/// A register as flip-flops and gates. Bit 0 of the state is first.
#[derive(Clone)]
pub struct Circuit {
    pub taps: Vec<usize>,
    pub form: Form,
    pub state: Vec<bool>,
}

impl Circuit {
    pub fn step(&mut self) -> bool {
        let is_mirrored = matches!(self.form, Form::FibonacciRight | Form::GaloisLeft);
        let state = &mut self.state;
        if is_mirrored {
            state.reverse();
        }
        let output;
        if matches!(self.form, Form::FibonacciLeft | Form::FibonacciRight) {
            state.insert(0, self.taps.iter().fold(false, |parity, tap| parity ^ state[tap - 1]));
            output = state.pop().unwrap();
        } else {
            output = state.remove(0);
            state.push(false);
            for tap in &self.taps {
                state[tap - 1] ^= output;
            }
        }
        if is_mirrored {
            state.reverse();
        }
        output
    }

    pub fn register(&self) -> Lfsr {
        Lfsr::new(&feedback(&self.taps), self.form).unwrap().with_state(&number(&self.state)).unwrap()
    }
}
