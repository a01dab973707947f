//! The polynomial and the jumps of `Wide2Rng`, from its own step.

use anyhow::{Context, Result};
use gf_poly::{BigUint, Poly};
use horner_mrmm::{MatrixMrmm, Recurrence};
use mrmm_gen::{Wide2Rng, WideState};

use super::literals::hex_lines;

/// The recurrence that the crate's kernel follows, read off the states before and after 64 bytes of output.
pub fn recurrence() -> Result<MatrixMrmm> {
    Ok(MatrixMrmm::from_update(64, 32, |lanes| {
        // The one state that the generator refuses is zero, which stays as it is.
        if let Ok(mut rng) = Wide2Rng::from_state(WideState::new(std::array::from_fn(|j| lanes[j] as u64))) {
            rng.fill_words(&mut [0_u64; 8]);
            lanes.copy_from_slice(&rng.state().words.map(u128::from));
        }
    })?)
}

pub fn source() -> Result<String> {
    let recurrence = recurrence()?;
    let f = recurrence.polynomial();
    let power =
        |exponent: usize, more: u32| recurrence.jump_polynomial(&((BigUint::from(1_u8) << exponent) + more));
    let constant = |name: &str, meaning: &str, value: &Poly| {
        let limbs: Vec<u128> =
            value.as_limbs().context("not binary")?.iter().take(32).map(|&limb| limb.into()).collect();
        anyhow::Ok(format!(
            "/// {meaning}\npub const {name}: [u64; 32] = [\n{}];\n",
            hex_lines(&limbs, 64, 4)
        ))
    };
    let constants = [
        constant(
            "POLYNOMIAL",
            &format!("The polynomial f, which has {} terms, without x^2048.", f.weight()),
            f,
        )?,
        constant("JUMP", "x^(2^1021) modulo f: a step gives 2^3 words.", &power(1021, 0))?,
        constant("JUMP_FOR_POWERS", "The same in Montgomery form, times x^2048.", &power(1021, 2048))?,
        constant("LONG_JUMP", "x^(2^1533) modulo f.", &power(1533, 0))?,
    ];
    Ok(constants.join("\n"))
}
