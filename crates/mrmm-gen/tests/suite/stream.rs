//! The byte stream, seeding, states and seeking, on every named generator.

use crate::common::{bytes, seeded};
use mrmm_gen::rand_core::{Infallible, Rng, SeedableRng, TryRng};
use mrmm_gen::{Distance, Error, FixedDesign, Mrmm, Mrmm32, Mrmm64, Mrmm128, State, Tables};
use proptest::prelude::*;

/// The values come from a separate Python implementation of the seeding and the recurrence.
#[test]
fn seeded_output_is_frozen() {
    fn at<W: mrmm_gen::Word, const N: usize>(fill: impl FnOnce(&mut [W]), indices: [usize; N]) -> [W; N] {
        let mut words = vec![W::from(false); 10_001];
        fill(&mut words);
        indices.map(|index| words[index])
    }
    let indices = [0, 1, 100, 10_000];
    assert_eq!(
        at::<u32, 4>(|w| Mrmm32::new(42).fill_words(w), indices),
        [0x78bc5c5b, 0xd22d62b2, 0x44175bae, 0xb3b3ae36]
    );
    assert_eq!(
        at::<u64, 4>(|w| Mrmm64::new(42).fill_words(w), indices),
        [0xd22d62b278bc5c5b, 0x2a20858d38203071, 0x42749f95fab7612e, 0xd02289a91493a8d2]
    );
    assert_eq!(
        at::<u128, 4>(|w| Mrmm128::new(42).fill_words(w), indices),
        [
            0x2a20858d38203071d22d62b278bc5c5b,
            0xd0be0429084fd7498e4a03568ddfd2c1,
            0x53b6b9efb6cbb46f471720f2a4bacf8a,
            0x35225ad01029ed799a10cbb0820e22b1
        ]
    );
}

struct Zeros;

impl TryRng for Zeros {
    type Error = Infallible;
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(0)
    }
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(0)
    }
    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
        out.fill(0);
        Ok(())
    }
}

/// Whether every 32 bytes of `a` and `b` differ in 128 bits, give or take seven standard deviations.
/// The tests compare over 100,000 pairs, of which one lies beyond six.
fn unrelated(a: &[u8], b: &[u8]) -> bool {
    let distance = |a: &[u8], b: &[u8]| a.iter().zip(b).map(|(a, b)| (a ^ b).count_ones()).sum::<u32>();
    a.chunks(32).zip(b.chunks(32)).all(|(a, b)| distance(a, b).abs_diff(128) < 56)
}

macro_rules! suite {
    ($module:ident, $generator:ty, word = $word:expr, degree = $degree:expr) => {
        mod $module {
            use super::*;
            type G = $generator;

            proptest! {
                #![proptest_config(seeded(60))]

                #[test]
                fn any_mix_of_calls_reads_one_stream(calls in prop::collection::vec((0..5, 0..90usize), 0..200)) {
                    let (mut rng, mut found) = (G::new(3), Vec::new());
                    for (call, length) in calls {
                        match call {
                            0 => found.extend(rng.next_u32().to_le_bytes()),
                            1 => found.extend(rng.next_u64().to_le_bytes()),
                            2 => found.extend(rng.next_u128().to_le_bytes()),
                            3 => found.extend(bytes(&mut rng, length)),
                            _ => {
                                let mut words = vec![0u64; length];
                                rng.fill_words(&mut words);
                                found.extend(words.into_iter().flat_map(u64::to_le_bytes));
                            }
                        }
                    }
                    let mut whole = G::new(3);
                    prop_assert!(bytes(&mut whole, found.len()) == found);
                    prop_assert_eq!(whole, rng);
                }

                #[test]
                fn advance_equals_reading(before in 0..1500usize, words in 0..700usize) {
                    let mut start = G::new(4);
                    bytes(&mut start, before);
                    let (mut read, mut moved) = (start.clone(), start.clone());
                    bytes(&mut read, words * $word);
                    moved.advance(words);
                    prop_assert_eq!(&moved, &read);
                    prop_assert_eq!(bytes(&mut moved.clone(), 600), bytes(&mut read.clone(), 600));
                    read.advance(-(words as isize));
                    prop_assert_eq!(bytes(&mut read, 600), bytes(&mut start, 600));
                }

                #[test]
                fn a_state_resumes_exactly(before in 0..1500usize) {
                    let mut rng = G::new(5);
                    bytes(&mut rng, before);
                    prop_assert_eq!(rng.state().offset, before % $word);
                    let mut resumed = G::from_state(rng.state().clone()).unwrap();
                    prop_assert_eq!(bytes(&mut resumed, 700), bytes(&mut rng, 700));
                    bytes(&mut resumed, 1);
                    prop_assert_ne!(resumed, rng);
                }
            }

            #[test]
            fn short_fills_lose_no_byte() {
                let expected = bytes(&mut G::new(6), 308);
                for length in 0..=300 {
                    let mut rng = G::new(6);
                    assert_eq!(bytes(&mut rng, length), expected[..length]);
                    assert_eq!(rng.next_u64().to_le_bytes(), expected[length..length + 8]);
                }
            }

            #[test]
            fn jumps_have_their_stated_lengths() {
                let moved = |factor: u64, exponent: usize| {
                    let mut limbs = vec![0; exponent / 64];
                    limbs.extend([factor, 0]);
                    let mut rng = G::new(7);
                    rng.advance(Distance::from_limbs(&limbs));
                    rng
                };
                let (mut short, mut long) = (G::new(7), G::new(7));
                short.jump();
                long.long_jump();
                assert_eq!((short, long), (moved(1, $degree / 2), moved(1, $degree / 4 * 3)));
                assert_eq!(G::new(7).stream(0), G::new(7));
                assert_eq!(G::new(7).try_stream(u64::MAX), Ok(moved(u64::MAX, $degree / 2)));
                // The period is 2^d - 1, so 2^d words are one word.
                let mut one_word = G::new(7);
                bytes(&mut one_word, $word);
                assert_eq!(moved(1, $degree), one_word);
            }

            #[test]
            fn zero_sparse_and_neighbouring_seeds_are_unrelated() {
                let first = |mut rng: G| bytes(&mut rng, 64);
                let mut outputs = vec![vec![0; 64], first(G::from_rng(&mut Zeros)), first(G::new(3))];
                assert_eq!(G::from_seed([0; 32]), G::seed_from_u64(0));
                for bit in 0..256 {
                    let mut seed = [0; 32];
                    seed[bit / 8] = 1 << (bit % 8);
                    outputs.push(first(G::from_seed(seed)));
                }
                assert_eq!(outputs[4], first(G::new(2)));
                for (i, a) in outputs.iter().enumerate() {
                    assert!(outputs[..i].iter().all(|b| unrelated(a, b)), "seed {i}");
                }
            }

            #[test]
            fn a_child_does_not_overlap_its_parent() {
                let mut parent = G::new(8);
                let mut child = parent.fork();
                assert_eq!(child, G::from_rng(&mut G::new(8)));
                assert_eq!(bytes(&mut parent, 8), bytes(&mut G::new(8), 40)[32..]);
                let (from_parent, from_child) = (bytes(&mut G::new(8), 4096), bytes(&mut child, 4096));
                assert!(from_child.chunks(8).all(|word| !from_parent.chunks(8).any(|other| other == word)));
            }

            #[test]
            fn bad_states_are_refused_and_change_nothing() {
                let mut rng = G::new(9);
                let (mut zero, mut far, mut summed) = (rng.state(), rng.state(), rng.state());
                zero.words.fill(0);
                far.offset = $word;
                summed.sum = 1;
                assert_eq!(rng.set_state(zero), Err(Error::ZeroState));
                assert_eq!(rng.set_state(far), Err(Error::Offset { offset: $word, limit: $word }));
                assert_eq!(rng.set_state(summed), Err(Error::UnexpectedSum));
                const CONSTANT: G = G::new(9);
                assert_eq!(rng, CONSTANT);
            }

            #[test]
            fn fits_in_a_kibibyte() {
                assert!(size_of::<G>() <= 1024 && !std::mem::needs_drop::<G>());
            }

            #[cfg(feature = "rayon")]
            #[test]
            fn parallel_fill_equals_serial() {
                let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
                for length in [0, 1000, (5 << 20) + 77] {
                    let mut serial = G::new(10);
                    bytes(&mut serial, 13);
                    let (mut parallel, mut found) = (serial.clone(), vec![0; length]);
                    pool.install(|| parallel.par_fill_bytes(&mut found));
                    assert!(found == bytes(&mut serial, length));
                    assert_eq!(parallel, serial);
                }
            }
        }
    };
}

suite!(mrmm32, Mrmm32, word = 4, degree = 512);
suite!(mrmm64, Mrmm64, word = 8, degree = 512);
suite!(mrmm128, Mrmm128, word = 16, degree = 1024);

/// The primitive polynomial 0x102697f3f as one 32-bit column.
struct Small;

impl FixedDesign for Small {
    type Words = [u32; 1];
    const TABLES: &'static Tables<[u32; 1]> = &Tables::new([0xfcfe_9640]);
}

#[test]
fn a_short_period_has_few_streams() {
    let rng = Mrmm::<Small>::from_state(State::new([0x81e7_4ef5])).unwrap();
    assert_eq!(rng.try_stream(65535), Err(Error::StreamIndex { index: 65535, streams: 65535 }));
    let mut last = rng.try_stream(65534).unwrap();
    last.jump();
    last.advance(65535);
    assert_eq!(last, rng);
    let mut long = rng.clone();
    long.long_jump();
    assert_eq!(rng.try_stream(256), Ok(long));
}

#[test]
fn limbs_are_the_digits_of_a_distance() {
    for (limbs, words) in
        [(&[5, 3, 0][..], (3_u128 << 64) + 5), (&[0, 1 << 63], 1 << 127), (&[0, 0], 0), (&[], 0)]
    {
        let (mut by_limbs, mut by_integer) = (Mrmm64::new(1), Mrmm64::new(1));
        by_limbs.advance(Distance::from_limbs(limbs));
        by_integer.advance(words);
        assert_eq!(by_limbs, by_integer);
        by_limbs.advance(-Distance::from_limbs(limbs));
        assert_eq!(by_limbs, Mrmm64::new(1));
    }
}

#[cfg(all(feature = "rand_core_06", feature = "rand_core_09"))]
#[test]
fn older_traits_read_the_same_stream() {
    let mut old = <Mrmm64 as rand_core_06::SeedableRng>::seed_from_u64(12);
    let mut newer = <Mrmm64 as rand_core_09::SeedableRng>::from_seed([7; 32]);
    let mut found = [0; 9];
    rand_core_06::RngCore::try_fill_bytes(&mut old, &mut found).unwrap();
    assert_eq!(found[..], bytes(&mut Mrmm64::new(12), 9));
    assert_eq!(rand_core_09::RngCore::next_u64(&mut newer), Mrmm64::from_seed([7; 32]).next_u64());
}
