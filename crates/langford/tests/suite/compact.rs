//! The compact tweak against the buffered one.
#![cfg(all(feature = "generator", feature = "alloc"))]

use langford::mrmm_gen::rand_core::Rng;
use langford::mrmm_gen::{FixedDesign, Mrmm, Tables, WordArray};
use langford::{Arrangement, CompactTweak, FixedArrangement, LangfordDesign, LangfordRng, LangfordTweak};

fn agrees<D: FixedDesign, A: FixedArrangement>() {
    let arrangement = Arrangement::new(A::ARRANGEMENT.to_vec()).unwrap();
    for seed in 0..4 {
        // The terms need no primitive design, so the sums are taken here.
        let mut terms = arrangement.tweak_terms(Mrmm::<D>::new(seed)).unwrap();
        let (mut small, mut sum) = (CompactTweak::<D, A>::new(seed), 0_u128);
        for step in 0..300 {
            let mut term = [0; 16];
            terms.fill_bytes(&mut term[..size_of::<<D::Words as WordArray>::Word>()]);
            sum ^= u128::from_le_bytes(term);
            assert_eq!(small.next_word().into(), sum);
            if step % 50 == 7 {
                small = CompactTweak::from_state(small.state()).unwrap();
            }
        }
    }
}

/// Checks an arrangement on a design with arbitrary columns.
macro_rules! check {
    ($word:ty, $numbers:expr) => {{
        const N: usize = $numbers.len();
        struct Case;
        impl FixedArrangement for Case {
            const ARRANGEMENT: &'static [u32] = &$numbers;
        }
        impl FixedDesign for Case {
            type Words = [$word; N];
            const TABLES: &'static Tables<[$word; N]> = &Tables::new({
                let (mut columns, mut j) = ([<$word>::MAX - 12345; N], 1);
                while j < N {
                    columns[j] = columns[j - 1].wrapping_mul(0x9e37_79b9).rotate_left(13);
                    j += 1;
                }
                columns
            });
        }
        agrees::<Case, Case>();
    }};
}

#[test]
fn every_order_gives_the_buffered_words() {
    check!(u32, [3, 1, 2, 1, 3, 2]);
    check!(u32, [2, 3, 4, 2, 1, 3, 1, 4]);
    check!(u128, [2, 3, 4, 2, 1, 3, 1, 4]);
    check!(u64, [3, 5, 7, 2, 3, 6, 2, 5, 4, 1, 7, 1, 6, 4]);
    check!(u32, [5, 6, 1, 8, 1, 4, 5, 7, 6, 3, 4, 2, 8, 3, 2, 7]);
    check!(u32, [11, 2, 5, 7, 2, 8, 3, 10, 5, 9, 3, 7, 11, 6, 8, 1, 4, 1, 10, 9, 6, 4]);
    check!(u128, [5, 3, 11, 9, 10, 3, 5, 1, 7, 1, 12, 8, 6, 9, 11, 10, 7, 4, 2, 6, 8, 2, 4, 12]);
    check!(
        u32,
        [
            7, 12, 15, 2, 6, 9, 2, 14, 7, 10, 8, 6, 13, 3, 12, 9, 11, 3, 15, 8, 10, 5, 14, 1, 4, 1, 13, 5,
            11, 4
        ]
    );
    check!(
        u32,
        [
            10, 13, 14, 16, 4, 8, 3, 11, 9, 4, 3, 10, 12, 15, 8, 13, 5, 14, 9, 11, 16, 6, 5, 7, 1, 12, 1, 2,
            6, 15, 2, 7
        ]
    );
    check!(
        u32,
        [
            3, 13, 7, 1, 3, 1, 6, 16, 5, 17, 7, 19, 15, 6, 5, 13, 9, 12, 18, 2, 14, 11, 2, 8, 16, 10, 9, 17,
            15, 4, 12, 19, 8, 11, 4, 14, 10, 18
        ]
    );
    check!(
        u64,
        [
            6, 4, 7, 8, 9, 17, 4, 6, 16, 18, 7, 12, 8, 3, 9, 13, 19, 3, 20, 11, 14, 5, 15, 17, 12, 16, 10, 5,
            18, 13, 2, 11, 1, 2, 1, 14, 19, 10, 15, 20
        ]
    );
}

/// Word 10,000 of seed 42 is from a separate implementation in Python.
#[test]
fn the_preset_has_its_pinned_word_and_jumps_through_its_state() {
    let mut small = CompactTweak::<LangfordDesign, LangfordTweak>::new(42);
    small.fill_bytes(&mut [0; 8 * 77]);
    let mut large = LangfordRng::from_state(small.state()).unwrap();
    large.advance(9000);
    small = CompactTweak::from_state(large.state()).unwrap();
    small.fill_bytes(&mut [0; 8 * 923]);
    assert_eq!(small.next_u64(), 0xf105_5297_ccec_f858);
}
