//! The known answers of a self-test, and the seeding that they check.

use alloc::vec::Vec;

use gf_poly::{BigUint, Field};

use crate::design::general::ProvedDesign;
use crate::error::Error;
use crate::linear::Vector;
use crate::recurrence::{Recurrence, Register};

/// The words that a self-test skips before the known answers, and how many of those it has.
pub const SKIPPED: usize = 1000;
pub const ANSWERS: usize = 16;

/// The seed that a self-test tries. Both of its halves matter.
pub const SEED: u64 = 0x0123_4567_89ab_cdef;

/// Whether `mrmm stream` runs the design as an `mrmm_gen::Mrmm`, and so seeds it from four hashed lanes. Any other is
/// seeded as [`Register::from_seed`] does it.
pub fn has_lanes(design: &ProvedDesign) -> bool {
    design.as_horner().is_some() && [32, 64, 128].contains(&design.word_size()) && design.order() <= 1024
}

/// The register at `SEED`.
pub fn seeded(design: &ProvedDesign) -> Result<Register<&ProvedDesign>, Error> {
    const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
    if !has_lanes(design) {
        return Ok(Register::from_seed(design, SEED));
    }
    let hash = |mut z: u64| {
        z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    };
    let mut lanes = [SEED, 0, 0, 0];
    for i in 0..8 {
        lanes[i % 4] = hash(lanes[i % 4].wrapping_add(GOLDEN) ^ lanes[(i + 3) % 4]);
    }
    let value = |i: usize| hash(lanes[i % 4].wrapping_add(GOLDEN.wrapping_mul(i as u64 + 1))).to_le_bytes();
    let bytes: Vec<u8> = (0..).flat_map(value).take(design.degree() / 8).collect();
    let word = |bytes: &[u8]| {
        Vector::from_number(&Field::BINARY, design.word_size(), &BigUint::from_bytes_le(bytes))
    };
    Register::new(design, bytes.chunks(design.word_bytes()).map(word).collect::<Result<_, _>>()?)
}

/// The outputs from number `SKIPPED` on: the register's words, or with `taps` the running sum of their products.
pub fn answers(mut register: Register<&ProvedDesign>, taps: &[[usize; 2]]) -> Result<Vec<Vector>, Error> {
    let mut sum = Vector::zero(&Field::BINARY, register.recurrence().word_size());
    let mut outputs = Vec::new();
    for _ in 0..SKIPPED + ANSWERS {
        for &[a, b] in taps {
            sum.add_scaled(&register.state()[a].mul_coordinates(&register.state()[b])?, 1)?;
        }
        let word = register.step();
        outputs.push(if taps.is_empty() { word } else { sum.clone() });
    }
    Ok(outputs.split_off(SKIPPED))
}
