//! The tweak over any field: jumps against stepping, and the exact complexity against Berlekamp-Massey.
#![cfg(feature = "horner")]

use langford::horner_mrmm::gf_poly::{BigUint, Complexity, Field, Poly, Search};
use langford::horner_mrmm::{Design, HornerMrmm, Recurrence, Register, Vector};
use langford::{Arrangement, Error, TweakComplexity, TweakedRegister};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// The measured complexities of the last coordinate of u and of t.
fn measured(design: &Design, arrangement: &Arrangement) -> [u64; 2] {
    let d = design.degree();
    let terms: Vec<_> = TweakedRegister::new(Register::from_seed(design, 1), arrangement)
        .unwrap()
        .take(d * (d + 1) + 9)
        .collect();
    [false, true].map(|summed| {
        let sequence: Vec<u64> = terms
            .iter()
            .map(|term| if summed { &term.t } else { &term.u }.coordinates().next_back().unwrap())
            .collect();
        Complexity::of(design.field(), &sequence).unwrap().value() as u64
    })
}

proptest! {
    #![proptest_config(Config { cases: 80, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    /// The primes near 2^31 lie around the limit of a lazy sum.
    #[test]
    fn fills_are_steps(
        q in prop::sample::select(&[2, 2, 3, 9, 256, (1 << 31) - 1, (1 << 31) + 11, u64::MAX - 58][..]),
        m in 1..70usize,
        g in 3..5usize,
        counts in [0..5usize, 0..700usize, 0..80usize],
        seed: u64,
        largest: bool,
    ) {
        let field = Field::new(q)?;
        let m = if q == 2 { m * m / 8 + 1 } else { m };
        let lower = (0..2 * g * m).map(|e| (e, (seed ^ e as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) / 7 % q));
        let recurrence = HornerMrmm::new(&Poly::from_terms(&field, lower.chain([(2 * g * m, 1)]))?, m, 2 * g)?;
        let register = match largest {
            true => Register::new(&recurrence, vec![Vector::from_coordinates(&field, &vec![q - 1; m])?; 2 * g])?,
            false => Register::from_seed(&recurrence, seed),
        };
        let mut plain = TweakedRegister::new(register, &Arrangement::random(g, seed)?)?;
        let (mut sums, mut terms) = (plain.clone(), plain.clone());
        let size = recurrence.word_bytes();
        for count in counts {
            let [mut t, mut u] = [(); 2].map(|()| vec![0xa5; count * size]);
            sums.fill_bytes(&mut t)?;
            terms.fill_term_bytes(&mut u)?;
            for (t, u) in t.chunks(size).zip(u.chunks(size)) {
                let term = plain.step();
                prop_assert_eq!([t, u].map(BigUint::from_bytes_le), [term.t.to_number(), term.u.to_number()]);
            }
            prop_assert!(sums == plain && terms == plain);
        }
        prop_assert!(size == 1 || (sums.fill_bytes(&mut vec![0; size + 1]).is_err() && sums == plain));
    }

    #[test]
    fn any_field(q in prop::sample::select(&[2, 3, 4, 5, 9][..]), m in 1..3usize, g in 3..5usize, steps in 0..300usize, seed: u64) {
        let (design, arrangement) = (Design::random(&Field::new(q)?, m, 2 * g, seed)?, Arrangement::random(g, seed)?);
        let mut walked = TweakedRegister::new(Register::from_seed(&design, seed), &arrangement)?;
        let s: Vec<u64> = Register::from_seed(&design, seed).take(2 * g).map(|word| word.coordinates().next().unwrap()).collect();
        let field = design.field();
        let u = arrangement.positions().iter().fold(0, |u, (l, r)| field.add(u, field.mul(s[2 * g - l], s[2 * g - r])));
        prop_assert_eq!(walked.step().t.coordinates().next(), Some(u));

        let mut jumped = walked.clone();
        jumped.advance(&steps.into())?;
        prop_assert_eq!(jumped.next(), walked.nth(steps));

        let (exact, [of_u, of_t]) = (TweakComplexity::of(&design, &arrangement)?, measured(&design, &arrangement));
        prop_assert!(exact.value == of_u && (of_t == of_u || of_t == of_u + 1));
    }
}

#[test]
fn the_bound_is_not_always_met() {
    let arrangement: Arrangement = "312132".parse().unwrap();
    let mut short = Vec::new();
    for f in Search::new(&Field::BINARY, 12).unwrap().primitives(None) {
        let design = Design::new(&f.unwrap(), 2, 6).unwrap();
        let exact = TweakComplexity::of(&design, &arrangement).unwrap();
        assert_eq!((exact.value, exact.bound), (measured(&design, &arrangement)[0], 78));
        short.extend(
            (!exact.meets_bound()).then(|| (design.polynomial().as_limbs().unwrap()[0], exact.value)),
        );
    }
    assert!(short.len() == 3 && short.contains(&(0x1431, 72)) && short.iter().all(|entry| entry.1 == 72));
    assert_eq!(
        measured(&Design::new(&"0x1f5".parse().unwrap(), 1, 8).unwrap(), &"41312432".parse().unwrap())[0],
        32
    );
}

#[test]
fn a_self_reciprocal_recurrence_steps_but_cannot_jump() {
    let recurrence = HornerMrmm::new(&"x^6 + x^3 + 1".parse().unwrap(), 1, 6).unwrap();
    let mut tweaked =
        TweakedRegister::new(Register::from_seed(&recurrence, 1), &"312132".parse().unwrap()).unwrap();
    let before = tweaked.clone();
    assert_eq!((tweaked.advance(&5_u8.into()), tweaked), (Err(Error::SelfReciprocal), before));
}

/// By PARI/GP, this polynomial divides the arrangement's sum of x^(a+b), so the squares of its roots are absent.
#[test]
fn the_squares_can_vanish() {
    let design = Design::new(&"14,12,11,7,6,4,3,2".parse().unwrap(), 1, 14).unwrap();
    let arrangement: Arrangement = "52732653417164".parse().unwrap();
    let exact = TweakComplexity::of(&design, &arrangement).unwrap();
    assert!(exact.value == measured(&design, &arrangement)[0] && exact.value <= exact.bound - 14);
}

#[test]
fn binary_designs_may_exceed_the_limit_of_other_fields() {
    let design = Design::random(&Field::BINARY, 86, 6, 1).unwrap();
    assert_eq!(TweakComplexity::of(&design, &"312132".parse().unwrap()).unwrap().bound, 516 * 517 / 2);
}
