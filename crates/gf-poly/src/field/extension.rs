//! Arithmetic in GF(p^k) by tables of logarithms.

use alloc::vec;
use alloc::vec::Vec;

use crate::Poly;
use crate::ring::Ring;

pub struct Extension {
    pub modulus: Poly,
    even: bool,
    /// Two periods of the powers of a generator, then zeros, where the logarithm of zero leads.
    powers: Vec<u16>,
    /// The logarithm of zero is 2(q - 1).
    logs: Vec<u32>,
    /// Zech's logarithms: that of 1 + g^i, over two periods.
    successors: Vec<u32>,
}

impl Extension {
    /// `modulus` is irreducible, and the field has `order` elements, at most 2^16.
    pub fn new(modulus: &Poly, order: u64) -> Self {
        let p = modulus.field().order();
        let period = order as usize - 1;
        let mut ring = Ring::new(modulus);
        let mut cycles = (p..order).map(|candidate| cycle(&mut ring, p, candidate));
        let cycle = cycles.find(|cycle| cycle.len() == period).expect("the group of a field is cyclic");
        let mut logs = vec![2 * period as u32; period + 1];
        for (log, &power) in cycle.iter().enumerate() {
            logs[usize::from(power)] = log as u32;
        }
        let mut powers = cycle.repeat(2);
        let successor = |power: u64| logs[(power - power % p + (power + 1) % p) as usize];
        let successors: Vec<u32> = powers.iter().map(|&power| successor(power.into())).collect();
        powers.resize(4 * period + 1, 0);
        Self { modulus: modulus.clone(), even: p == 2, powers, logs, successors }
    }

    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.powers[(self.logs[a as usize] + self.logs[b as usize]) as usize].into()
    }

    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        if self.even || a == 0 || b == 0 {
            return a ^ b;
        }
        let (a, b) = (self.logs[a as usize] as usize, self.logs[b as usize] as usize);
        self.powers[a + self.successors[b + self.logs.len() - 1 - a] as usize].into()
    }
}

/// The powers of the element with this number, up to the return to 1.
fn cycle(ring: &mut Ring, p: u64, number: u64) -> Vec<u16> {
    let digits: Vec<u64> = (0..=number.ilog(p)).map(|i| number / p.pow(i) % p).collect();
    let element = ring.residue(&Poly::from_elements(ring.field(), digits));
    let mut power = element.clone();
    let mut cycle = vec![1];
    loop {
        match ring.poly(&power).terms().map(|(exponent, digit)| digit * p.pow(exponent as u32)).sum() {
            1_u64 => return cycle,
            value => cycle.push(value as u16),
        }
        ring.mul(&mut power, &element);
    }
}
