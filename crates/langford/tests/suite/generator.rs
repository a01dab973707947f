//! The tweaked generators against the definition, on every backend.
#![cfg(all(feature = "generator", feature = "alloc"))]

use langford::mrmm_gen::rand_core::Rng;
use langford::mrmm_gen::{
    AnyDesign, Backend, Mrmm, Mrmm32, Mrmm64, Output, RuntimeDesign, Wide2Rng, Word, step,
};
use langford::{Arrangement, Error, LangfordRng, LangfordTweak};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn bytes(rng: &mut impl Rng, length: usize) -> Vec<u8> {
    let mut out = vec![0; length];
    rng.fill_bytes(&mut out);
    out
}

fn check<D: AnyDesign, O: Output<D>>(
    rng: Mrmm<D, O>,
    arrangement: &Arrangement,
    summed: bool,
    reads: &[usize],
) {
    let (mut state, mut t, mut expected) = (rng.state().words.as_ref().to_vec(), 0, Vec::new());
    let (n, size, positions) = (state.len(), size_of::<D::Word>(), arrangement.positions());
    while expected.len() < reads.iter().sum::<usize>() + 99 {
        let u = positions.iter().fold(0_u128, |u, &(l, r)| u ^ (state[n - l] & state[n - r]).into());
        t ^= u;
        expected.extend(&if summed { t } else { u }.to_le_bytes()[..size]);
        step(rng.columns(), &mut state);
    }
    for backend in Backend::available() {
        let mut rng = rng.clone().with_backend(backend);
        let found: Vec<u8> = reads.iter().flat_map(|&length| bytes(&mut rng, length)).collect();
        assert!(expected.starts_with(&found), "{backend}, n = {n}");
        let mut resumed = rng.clone();
        resumed.set_state(rng.state()).unwrap();
        assert!(expected[found.len()..].starts_with(&bytes(&mut resumed, 99)));
        if backend == Backend::best() {
            rng.advance(-((reads[0] / size) as i64));
            assert!(expected[found.len() - reads[0] / size * size..].starts_with(&bytes(&mut rng, 99)));
        }
    }
}

fn check_order<W: Word>(g: usize, seed: u64, reads: &[usize]) {
    let arrangement = Arrangement::random(g, seed).unwrap();
    let mut source = Wide2Rng::new(seed);
    let draw = |_| {
        let mut columns = vec![W::from(false); 2 * g];
        source.fill_words(&mut columns);
        let raw = Mrmm::from_design(RuntimeDesign::from_columns(&columns).ok()?, seed);
        let tweaked = arrangement.tweak(raw.clone());
        Some((raw, tweaked.map_err(|error| assert_eq!(error, Error::SelfReciprocal)).ok()?))
    };
    let (raw, tweaked) = (0..200).find_map(draw).expect("a fair share of random designs can be tweaked");
    check(tweaked, &arrangement, true, reads);
    check(arrangement.tweak_terms(raw).unwrap(), &arrangement, false, reads);
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn kernels_states_and_jumps(
        g in prop::sample::select(&[3, 4, 4, 7, 8, 12, 16][..]),
        reads in prop::collection::vec(prop_oneof![0..40usize, 0..10_000usize], 1..5),
        seed: u64,
    ) {
        check_order::<u32>(g, seed, &reads);
        check_order::<u64>(g, seed, &reads);
        check_order::<u128>(g, seed, &reads);
        check(LangfordRng::new(seed), &Arrangement::new(LangfordTweak::ARRANGEMENT.to_vec())?, true, &reads);
    }
}

#[test]
fn blocks_at_and_above_the_kernels_limit() {
    check_order::<u128>(64, 1, &[7000, 3]);
    check_order::<u128>(72, 1, &[7000, 3]);
}

#[test]
fn streams_are_jumps() {
    let mut jumped = LangfordRng::new(3);
    (0..3).for_each(|_| jumped.jump());
    assert_eq!(LangfordRng::new(3).stream(3), jumped);
    jumped.advance(-langford::mrmm_gen::Distance::from_limbs(&[&[0; 16][..], &[3]].concat()));
    assert_eq!(jumped, LangfordRng::new(3));
    assert!(size_of::<LangfordRng>() <= 1024 && !std::mem::needs_drop::<LangfordRng>());
}

#[test]
fn the_seeded_arrangement_is_still_the_presets() {
    assert_eq!(Arrangement::random(16, 0).unwrap().numbers(), LangfordTweak::ARRANGEMENT);
}

#[test]
fn a_wrong_order_names_the_nearest() {
    let three = Arrangement::construct(3).unwrap();
    for (n, nearest) in [(1, "6 and 8"), (10, "8 and 14"), (15, "14 and 16")] {
        let raw = Mrmm::from_design(RuntimeDesign::from_columns(&vec![u32::MAX; n]).unwrap(), 0);
        assert!(three.tweak(raw).unwrap_err().to_string().ends_with(nearest));
    }
    assert_eq!(three.tweak(Mrmm32::new(0)), Err(Error::Order { order: 16, pairs: 3 }));
    assert_eq!(three.tweak_terms(Mrmm64::new(0)), Err(Error::Order { order: 8, pairs: 3 }));
}
