//! `TweakedStream` against the definition.
#![cfg(all(feature = "generator", feature = "horner"))]

use langford::horner_mrmm::gf_poly::{BigUint, Field};
use langford::horner_mrmm::{Design, MatrixDesign, MatrixMrmm, ProvedDesign, Recurrence, Register};
use langford::mrmm_gen::{Backend, DesignStream};
use langford::{Arrangement, Term, TweakedRegister, TweakedStream};

fn check(design: &ProvedDesign) {
    let arrangement = Arrangement::random(design.order() / 2, 1).unwrap();
    let register = Register::from_seed(design, 1);
    let state: Vec<BigUint> = register.state().iter().map(|word| word.to_number()).collect();
    let plain: Vec<Term> = TweakedRegister::new(register, &arrangement).unwrap().take(9700).collect();
    let size = design.word_bytes();
    for backend in Backend::available() {
        let mut raw = DesignStream::new(design, 0).unwrap().with_backend(backend);
        raw.set_state(&state).unwrap();
        let mut stream = TweakedStream::new(raw, &arrangement).unwrap();
        let mut rest = &plain[..];
        for (count, is_summed, skipped) in
            [(3, true, 0), (301, false, 0), (9001, true, 77), (0, true, 1), (300, true, 0)]
        {
            let mut bytes = vec![0; count * size];
            if is_summed { stream.fill_bytes(&mut bytes) } else { stream.fill_term_bytes(&mut bytes) }
                .unwrap();
            let expected =
                rest[..count].iter().map(|term| if is_summed { &term.t } else { &term.u }.to_number());
            assert!(
                bytes.chunks(size).map(BigUint::from_bytes_le).eq(expected),
                "m = {} on {backend}",
                design.word_size()
            );
            stream.advance(&skipped.into()).unwrap();
            rest = &rest[count + skipped..];
        }
        assert_eq!(stream.fill_bytes(&mut [0]).is_err(), size > 1);
    }
}

#[test]
fn slow_every_word_size_gives_the_definition() {
    for m in [1, 5, 8, 13, 16, 24, 31, 32, 40, 48, 56, 60, 64, 72, 96, 128] {
        check(&Design::random(&Field::BINARY, m, if m % 16 == 0 { 8 } else { 6 }, 1).unwrap().into());
    }
}

#[test]
fn general_designs_and_other_fields_do_too() {
    for (q, m) in [(2, 12), (4, 3), (3, 2)] {
        let recurrence = MatrixMrmm::random_primitive(&Field::new(q).unwrap(), m, 6, 1).unwrap();
        check(&MatrixDesign::new(recurrence).unwrap().into());
    }
}

/// Coordinates that tile a limb or do not, in words of one limb, of two, of three, and of too many.
#[test]
fn slow_every_binary_extension_does_too() {
    let sizes = [
        (2, 5),
        (3, 5),
        (3, 22),
        (4, 4),
        (5, 3),
        (6, 16),
        (7, 18),
        (8, 3),
        (8, 20),
        (9, 2),
        (13, 9),
        (16, 2),
        (3, 44),
    ];
    for (k, m) in sizes {
        check(&Design::random(&Field::new(1 << k).unwrap(), m, 6, 1).unwrap().into());
    }
}
