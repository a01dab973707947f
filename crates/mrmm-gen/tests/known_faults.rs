//! The faults that the manual admits. The output is frozen, so they stay.

use std::collections::BTreeSet;

use mrmm_gen::rand_core::{Rng, SeedableRng};
use mrmm_gen::{FillExt, Wide2Rng};

fn distinct_words(generators: impl IntoIterator<Item = Wide2Rng>, count: usize) -> usize {
    let words = |mut rng: Wide2Rng| (0..count).map(move |_| rng.next_u64());
    generators.into_iter().flat_map(words).collect::<BTreeSet<u64>>().len()
}

#[test]
fn a_pair_of_short_normals_can_be_zero() {
    let (mut rng, mut pair) = (Wide2Rng::new(1), [1.0_f32; 2]);
    rng.advance(41_981_677);
    rng.fill_normal(&mut pair);
    assert_eq!(pair, [0.0; 2]);
}

#[test]
fn the_digits_of_pi_are_a_weak_seed() {
    let digits = [0x243f_6a88_85a3_08d3, 0x1319_8a2e_0370_7344, 0xa409_3822_299f_31d0, 0x082e_fa98_ec4e_6c89];
    let seed = digits.map(u64::to_le_bytes).as_flattened().try_into().unwrap();
    assert_eq!(distinct_words([Wide2Rng::from_seed(seed)], 32), 32 - 20);
}

#[test]
fn a_seed_has_two_partners() {
    for partner in [5_439_608_573_489_134_618, 1_801_538_552_232_124_595] {
        assert_eq!(distinct_words([42, partner].map(Wide2Rng::new), 1000), 2000 - 4);
    }
}
