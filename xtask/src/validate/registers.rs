//! The bit-serial register is the paper's recurrence with words of one bit, and gives what SciPy gives.

use anyhow::{Result, ensure};
use gf_poly::{Field, Poly};
use horner_mrmm::{Design, Recurrence, Register};
use mrmm_lfsr::{BitOrder, Form, Lfsr};

use super::tools::numbers;
use super::{Args, Claim};

pub const CLAIMS: &[Claim] = &[("lfsr/words-of-one-bit", words_of_one_bit), ("lfsr/scipy", scipy)];

/// From SciPy 1.17.1: `nbits`, `taps`, and bits 100,000 to 100,063 of `max_len_seq`, with the earliest at the top.
const SCIPY: [(usize, &[usize], u64); 5] = [
    (7, &[1], 0xa7d0_e24d_adec_6977),
    (8, &[7, 6, 1], 0xdde8_205b_e6e2_e995),
    (16, &[15, 13, 4], 0x0cb9_4b95_8332_ba66),
    (31, &[3], 0xcb1d_763f_27ed_8f8c),
    (32, &[31, 30, 10], 0xfe67_baec_5bbd_b96e),
];

fn words_of_one_bit(args: &Args) -> Result<String> {
    let degrees = [2, 7, 31, 64, 65, 200];
    for degree in degrees {
        let design = Design::random(&Field::BINARY, 1, degree, args.seed)?;
        let words = numbers(Register::from_seed(&design, args.seed), args.pick(8000, 800_000));
        let state = words[..degree].iter().fold(gf_poly::BigUint::ZERO, |state, &bit| (state << 1_u8) + bit);
        let mut register =
            Lfsr::from_characteristic(design.polynomial(), Form::FibonacciLeft)?.with_state(&state)?;
        let mut bytes = vec![0; words.len() / 8];
        register.clone().fill(&mut bytes, BitOrder::Lsb);
        for (t, &word) in words.iter().enumerate() {
            let filled = (bytes[t / 8] >> (t % 8)) & 1;
            ensure!(
                word == register.step().into() && word == filled.into(),
                "degree {degree} differs at bit {t}"
            );
        }
    }
    Ok(format!("degrees {degrees:?}: steps and fills are the Horner recurrence with m = 1"))
}

fn scipy(_: &Args) -> Result<String> {
    for (degree, taps, expected) in SCIPY {
        let poly =
            Poly::from_terms(&Field::BINARY, taps.iter().chain(&[degree, 0]).map(|&exponent| (exponent, 1)))?;
        let mut register = Lfsr::from_characteristic(&poly, Form::FibonacciLeft)?;
        let (mut filled, mut jumped) = (vec![0; 100_064 / 8], [0; 8]);
        register.clone().fill(&mut filled, BitOrder::Msb);
        register.advance(&100_000_u32.into());
        register.fill(&mut jumped, BitOrder::Msb);
        ensure!(jumped == expected.to_be_bytes() && filled.ends_with(&jumped), "{poly} differs");
    }
    Ok(format!("{} registers give the bits of max_len_seq, by fills and by jumps", SCIPY.len()))
}
