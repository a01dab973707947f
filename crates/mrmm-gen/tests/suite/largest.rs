//! A design at the stated limit compiles, and runs as the plain recurrence does.

use mrmm_gen::{FixedDesign, MAX_ORDER, Mrmm, Tables};

const COLUMNS: [u128; MAX_ORDER] = {
    let mut columns = [u128::MAX; MAX_ORDER];
    let mut j = 1;
    while j < MAX_ORDER {
        columns[j] = columns[j - 1].wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645) + 1;
        j += 1;
    }
    columns
};

struct Largest;

impl FixedDesign for Largest {
    type Words = [u128; MAX_ORDER];
    const TABLES: &'static Tables<Self::Words> = &Tables::new(COLUMNS);
}

#[test]
fn the_widest_words_at_the_largest_order() {
    let mut rng = Mrmm::<Largest>::new(1);
    let expected = crate::common::plain_bytes(&COLUMNS, &rng.state().words, 40_000);
    assert!(crate::common::bytes(&mut rng, 40_000) == expected);
}
