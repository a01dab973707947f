//! `Compact` against the buffered generator.

use mrmm_gen::presets::{Design32, Design64, Design128};
use mrmm_gen::rand_core::{Rng, SeedableRng};
use mrmm_gen::{Compact, Error, FixedDesign, Mrmm, Mrmm64, State, Tables, WordArray};
use rand::RngExt;
use rand::rngs::SmallRng;

/// A design with arbitrary columns. Its period does not matter here.
struct Arbitrary<W, const N: usize>(W);

macro_rules! arbitrary {
    ($($word:ty),*) => {$(
        impl<const N: usize> FixedDesign for Arbitrary<$word, N> {
            type Words = [$word; N];
            const TABLES: &'static Tables<[$word; N]> = &Tables::new({
                let (mut columns, mut x, mut j) = ([0; N], 0x9e37_79b9_u128, 0);
                while j < N {
                    x = x.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645).wrapping_add(N as u128).rotate_left(67);
                    columns[j] = x as $word;
                    j += 1;
                }
                columns[0] |= 1 << (<$word>::BITS - 1);
                columns
            });
        }
    )*};
}
arbitrary!(u32, u64, u128);

fn agrees<D: FixedDesign>() {
    let size = size_of::<<D::Words as WordArray>::Word>();
    let mut script = SmallRng::seed_from_u64(D::Words::ORDER as u64);
    for _ in 0..5 {
        let seed: [u8; 32] = script.random();
        let (mut small, mut large) = (Compact::<D>::from_seed(seed), Mrmm::<D>::from_seed(seed));
        for _ in 0..30 {
            let length = [4, 8, script.random_range(0..20 * size)][script.random_range(0..3)];
            let (mut found, mut expected) = (vec![0; length], vec![0; length.next_multiple_of(size)]);
            match length {
                4 => found.copy_from_slice(&small.next_u32().to_le_bytes()),
                8 => found.copy_from_slice(&small.next_u64().to_le_bytes()),
                _ => small.fill_bytes(&mut found),
            }
            large.fill_bytes(&mut expected);
            assert_eq!((found, small.state()), (expected[..length].to_vec(), large.state()));
            if script.random_ratio(1, 8) {
                let restored = Compact::from_state(large.state()).unwrap();
                assert_eq!(restored, std::mem::replace(&mut small, restored.clone()));
            }
        }
    }
}

#[test]
fn every_order_gives_the_buffered_words() {
    macro_rules! orders {
        ($word:ty: $($n:literal)*) => {$(agrees::<Arbitrary<$word, $n>>();)*};
    }
    orders!(u32: 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33 35 64 70);
    orders!(u64: 1 3 14 33);
    orders!(u128: 2 7 34);
}

/// Word 10,000 of seed 42, from a separate implementation in Python.
#[test]
fn the_presets_have_their_pinned_words() {
    fn word<D: FixedDesign>() -> u128 {
        agrees::<D>();
        let mut rng = const { Compact::<D>::new(42) };
        std::iter::repeat_with(|| rng.next_word().into()).nth(10_000).unwrap()
    }
    assert_eq!(word::<Design32>(), 0xb3b3_ae36);
    assert_eq!(word::<Design64>(), 0xd022_89a9_1493_a8d2);
    assert_eq!(word::<Design128>(), 0x3522_5ad0_1029_ed79_9a10_cbb0_820e_22b1);
    assert_eq!([size_of::<Compact<Arbitrary<u32, 4>>>(), size_of::<Compact<Design32>>()], [24, 72]);
}

#[test]
fn a_state_must_be_at_the_start_of_a_word() {
    let mut large = Mrmm64::new(1);
    large.next_u32();
    let mut summed = Mrmm64::new(1).state();
    summed.sum = 1;
    let errors =
        [large.state(), State::new([0; 8]), summed].map(|state| Compact::<Design64>::from_state(state).err());
    assert_eq!(
        errors,
        [Error::Offset { offset: 4, limit: 1 }, Error::ZeroState, Error::UnexpectedSum].map(Some)
    );
}

#[cfg(all(feature = "rand_core_06", feature = "rand_core_09"))]
#[test]
fn the_older_traits_give_the_same_words() {
    let expected = Compact::<Design32>::new(7).next_u64();
    assert_eq!(
        rand_core_06::RngCore::next_u64(
            &mut <Compact<Design32> as rand_core_06::SeedableRng>::seed_from_u64(7)
        ),
        expected
    );
    assert_eq!(
        rand_core_09::RngCore::next_u64(
            &mut <Compact<Design32> as rand_core_09::SeedableRng>::seed_from_u64(7)
        ),
        expected
    );
}
