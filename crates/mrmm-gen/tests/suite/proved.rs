//! `prove`, `DesignStream`'s errors, and `Jump`.
#![cfg(feature = "horner")]

use horner_mrmm::Design;
use horner_mrmm::gf_poly::Field;
use mrmm_gen::internals::check_generator;
use mrmm_gen::presets::{Design32, Design64, Design128};
use mrmm_gen::{DesignStream, Error, FixedDesign, Jump, Mrmm64, Tables, Wide2Rng, prove};

struct Typed<const LAST: u32>;

impl<const LAST: u32> FixedDesign for Typed<LAST> {
    type Words = [u32; 5];
    const TABLES: &'static Tables<[u32; 5]> =
        &Tables::new([0xdb599bb6, 0x8ac66d6e, 0x8fb1d0c9, 0x46eb1275, LAST]);
}

#[test]
fn one_wrong_bit_fails_the_proof() {
    let designs =
        [prove::<Design32>(), prove::<Design64>(), prove::<Design128>(), prove::<Typed<0x8b89a816>>()];
    assert_eq!(designs.map(|design| design.unwrap().period().bits()), [512, 512, 1024, 160]);
    assert!(prove::<Typed<0x8b89a817>>().unwrap_err().to_string().contains("reducible"));
}

#[test]
fn one_wrong_word_fails_the_comparison() {
    let rng = Mrmm64::new(1);
    let mut words = [0_u64; 100];
    rng.clone().fill_words(&mut words);
    let mut first = words.map(u128::from);
    assert_eq!(check_generator(&rng, &first, &[]), Ok(()));
    assert!(matches!(
        check_generator(&rng, &first, &first),
        Err(Error::Disagreement { check: "a far jump", .. })
    ));
    first[99] ^= 1;
    assert!(matches!(
        check_generator(&rng, &first, &[]),
        Err(Error::Disagreement { check: "the output", .. })
    ));
}

#[test]
fn a_stream_refuses_what_its_design_cannot_do() {
    for (q, m) in [(2, 20), (2, 64), (7, 3)] {
        let design = Design::random(&Field::new(q).unwrap(), m, 3, 1).unwrap();
        let mut stream = DesignStream::new(&design, 1).unwrap();
        assert!(matches!(stream.fill_bytes(&mut [0; 7]), Err(Error::Parameter { .. })));
        assert_eq!(
            [stream.try_stream(1).is_ok(), DesignStream::from_seed(&design, [1; 32]).is_ok()],
            [m == 64; 2]
        );
        for words in [&[0_u128, 0, 0][..], &[1, 2], &[1, 2, 1 << 64]] {
            let words: Vec<_> = words.iter().map(|&word| word.into()).collect();
            assert!(matches!(DesignStream::from_state(&design, &words), Err(Error::Design(_))));
        }
    }
}

#[test]
fn the_trait_jumps_as_far_as_it_says() {
    fn check<G: Jump + Clone + PartialEq>(start: G, bits: usize) {
        let moved = |exponent: usize| {
            let mut rng = start.clone();
            rng.advance(mrmm_gen::Distance::from_limbs(&[vec![0; exponent / 64], vec![1]].concat()));
            rng
        };
        let (mut near, mut far) = (start.clone(), start.clone());
        near.jump();
        far.long_jump();
        assert!(
            near == moved(bits / 2) && near == start.stream(1) && far == moved(bits / 4 * 3) && near != far
        );
    }
    check(Wide2Rng::new(1), 2048);
    check(Mrmm64::new(1), 512);
}

#[test]
fn a_general_design_gives_its_bits_without_gaps() {
    use horner_mrmm::gf_poly::Field;
    use horner_mrmm::{MatrixDesign, MatrixMrmm, Register};
    use mrmm_gen::MatrixRng;
    use mrmm_gen::rand_core::Rng;

    let design =
        |field: &Field, m| MatrixDesign::new(MatrixMrmm::random_primitive(field, m, 2, 1).unwrap()).unwrap();
    for m in [1, 7, 8, 24, 31, 32, 100, 128] {
        let design = design(&Field::BINARY, m);
        let words = Register::from_seed(&design, 5).map(|word| word.to_u128().unwrap());
        let mut bits = words.flat_map(|word| (0..m).map(move |bit| (word >> bit) as u8 & 1));
        let mut rng = MatrixRng::new(&design, 5).unwrap();
        for length in [0, 3, 1000, 9001, 1] {
            let mut bytes = vec![0; length];
            rng.fill_bytes(&mut bytes);
            bytes.extend(rng.next_u64().to_le_bytes());
            assert!(
                bytes
                    .iter()
                    .flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1))
                    .eq(bits.by_ref().take(8 * bytes.len())),
                "m = {m}"
            );
        }
    }
    assert_eq!(
        MatrixRng::new(&design(&Field::new(3).unwrap(), 2), 5).err(),
        Some(mrmm_gen::Error::NotBinary(3))
    );
}
