//! Proves the period of a generator that is not ours, Marsaglia's xorshift128, and gives it a jump.

use horner_mrmm::gf_poly::{BigUint, Notation, Poly, Prover, Verdict};
use horner_mrmm::{Error, MatrixMrmm, Recurrence};

fn next_word([x, _, _, w]: [u32; 4]) -> u32 {
    let t = x ^ (x << 11);
    w ^ (w >> 19) ^ t ^ (t >> 8)
}

fn step(state: [u32; 4]) -> [u32; 4] {
    [state[1], state[2], state[3], next_word(state)]
}

/// XORs together the state after e steps, for each term x^e.
fn jump(mut state: [u32; 4], polynomial: &Poly) -> [u32; 4] {
    let mut sum = [0; 4];
    for exponent in 0..128 {
        if polynomial.coefficient(exponent) == 1 {
            sum = std::array::from_fn(|j| sum[j] ^ state[j]);
        }
        state = step(state);
    }
    sum
}

fn main() -> Result<(), Error> {
    let recurrence =
        MatrixMrmm::from_step(32, 4, |s| next_word(std::array::from_fn(|j| s[j] as u32)).into())?;
    let verdict = recurrence.verdict(&mut Prover::new())?;
    println!("polynomial  {} ({verdict})", recurrence.polynomial().to_notation(Notation::Hex)?);
    println!("period      {}", recurrence.period(&mut Prover::new())?);
    println!(
        "jump 2^64   {}",
        recurrence.jump_polynomial(&(BigUint::from(1_u8) << 64)).to_notation(Notation::Hex)?
    );

    let start = [1, 2, 3, 4];
    let walked = (0..1_000_000).fold(start, |state, _| step(state));
    assert_eq!(verdict, Verdict::Primitive);
    assert_eq!(jump(start, &recurrence.jump_polynomial(&1_000_000_u32.into())), walked);
    Ok(())
}
