//! Proofs of published generators.
#![cfg(feature = "tables")]

use horner_mrmm::WordOp::{self, Identity, Mask, Rotl, Rotr, Shl, Shr, Zero};
use horner_mrmm::gf_poly::{BigUint, Prover, Verdict};
use horner_mrmm::{Error, MatrixMrmm, Recurrence};

fn is_full(recurrence: &MatrixMrmm) -> bool {
    recurrence.verdict(&mut Prover::new()) == Ok(Verdict::Primitive)
}

/// Marsaglia's "Xorshift RNGs" (2003) lists 9,5,1, a misprint for 9,5,14.
#[test]
fn xorshift_triples() {
    for (c, full) in [(1, false), (14, true)] {
        let built =
            MatrixMrmm::from_word_ops(32, &[(Identity + Shl(c)) * (Identity + Shr(5)) * (Identity + Shl(9))])
                .unwrap();
        let probed = MatrixMrmm::from_step(32, 1, |s| {
            let mut y = s[0] as u32;
            y ^= y << 9;
            y ^= y >> 5;
            (y ^ (y << c)).into()
        });
        assert_eq!((is_full(&built), probed), (full, Ok(built)));
    }
}

/// Parameters and numbers of terms from Brent's xorgens tables.
#[test]
fn xorgens() {
    for (w, r, s, [a, b, c, d], terms) in
        [(32, 2, 1, [17, 14, 12, 19], 31), (64, 64, 53, [33, 26, 27, 29], 961)]
    {
        let mut parts = vec![Zero; r];
        parts[0] = (Identity + Shr(b)) * (Identity + Shl(a));
        parts[r - s] = (Identity + Shr(d)) * (Identity + Shl(c));
        let recurrence = MatrixMrmm::from_word_ops(w, &parts).unwrap();
        assert_eq!((is_full(&recurrence), recurrence.polynomial().weight()), (true, terms));
    }
}

/// The constants are those that Blackman and Vigna publish for xoroshiro128+'s jump.
#[test]
fn the_jump_of_xoroshiro128() {
    let recurrence = MatrixMrmm::from_update(64, 2, |s| {
        let (a, b) = (s[0] as u64, (s[0] ^ s[1]) as u64);
        (s[0], s[1]) = ((a.rotate_left(24) ^ b ^ (b << 16)).into(), b.rotate_left(37).into());
    });
    let jump = recurrence.unwrap().jump_polynomial(&(BigUint::from(1_u8) << 64));
    assert_eq!(jump.as_limbs(), Some(&[0xdf900294d8f554a5, 0x170865df4b3201fc][..]));
}

#[test]
fn word_operations_are_the_machines() {
    let word = 0x8123_4567_u32;
    let map: WordOp = Rotl(5) * Mask(0xff00_ffff) * Rotr(9) + Shr(3) + Rotl(0);
    assert_eq!(
        map.apply(32, word.into()),
        Ok(((word.rotate_right(9) & 0xff00_ffff).rotate_left(5) ^ (word >> 3) ^ word).into())
    );
    assert_eq!(
        (map.cost(), map.to_string()),
        (7, "((Rotl(5) * Mask(0xff00ffff) * Rotr(9)) + Shr(3) + Rotl(0))".into())
    );
    assert_eq!((Rotr(1).apply(128, 1), Shl(127).apply(128, 3)), (Ok(1 << 127), Ok(1 << 127)));
    assert!(Mask(256).apply(8, 0).is_err() && (Identity + Rotr(8)).apply(8, 0).is_err());
}

#[test]
fn what_is_not_linear_is_refused() {
    let steps: [fn(&[u128]) -> u128; 4] = [
        |s| s[0] ^ 1,
        |s| s[0] ^ (s[0] & s[1] & 4),
        |s| (s[0] + s[1]) % (1 << 32),
        |s| s[0] ^ u128::from(s[1] == 0xffff_ffff),
    ];
    for step in steps {
        assert_eq!(MatrixMrmm::from_step(32, 2, step), Err(Error::NotLinear));
    }
}

#[test]
fn each_density_of_state_is_tried() {
    for weights in [2..=12, 56..=72] {
        let step = |s: &[u128]| {
            s[0] ^ u128::from(weights.contains(&s[0].count_ones()) && s[0] >> 64 != 0 && s[0] << 64 != 0)
        };
        assert_eq!(MatrixMrmm::from_step(128, 1, step), Err(Error::NotLinear));
    }
}

#[test]
fn a_step_on_several_words_gives_each_its_matrix() {
    let probed = MatrixMrmm::from_step(8, 3, |s| (s[0] >> 1) ^ s[1] ^ (s[2] & 0x3c));
    assert_eq!(probed, MatrixMrmm::from_word_ops(8, &[Shr(1), Identity, Mask(0x3c)]));
    assert!(matches!(MatrixMrmm::from_update(1, 5000, |_| {}), Err(Error::Limit { .. })));
}
