//! What steps allocate. The counter is global, so this file holds one test.

use std::alloc::System;

use horner_mrmm::gf_poly::{Field, Poly};
use horner_mrmm::{HornerMrmm, MatrixMrmm, Recurrence, Register};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static COUNTER: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

/// The least of three runs, as the test harness may allocate beside one.
fn allocations(mut work: impl FnMut()) -> usize {
    let count = |_| {
        let region = Region::new(COUNTER);
        work();
        region.change().allocations + region.change().reallocations
    };
    (0..3).map(count).min().unwrap()
}

#[test]
fn a_step_allocates_nothing() {
    for (q, small, large) in [(2, 512, 600), (3, 8, 50), (9, 8, 50), (256, 8, 50), (u64::MAX - 58, 8, 50)] {
        let field = Field::new(q).unwrap();
        let register = |m: usize| {
            let f = Poly::from_terms(&field, [(0, 1), (5, 1), (4 * m, 1)]).unwrap();
            Register::from_seed(HornerMrmm::new(&f, m, 4).unwrap(), 1)
        };
        let mut narrow = register(small);
        assert_eq!(allocations(|| narrow.by_ref().take(100).for_each(drop)), 0, "q = {q}");

        let mut wide = register(large);
        let mut out = vec![0; 1000 * wide.recurrence().word_bytes()];
        let tenth = out.len() / 10;
        let few = allocations(|| wide.fill_bytes(&mut out[..tenth]).unwrap());
        assert_eq!(allocations(|| wide.fill_bytes(&mut out).unwrap()), few, "q = {q}");
    }

    // A short fill makes no tables, and a later fill does not make them again.
    let mut general = Register::from_seed(MatrixMrmm::random_primitive(&Field::BINARY, 32, 4, 1).unwrap(), 1);
    let mut bytes_for = |words: usize| {
        let (mut out, region) = (vec![0; 4 * words], Region::new(COUNTER));
        general.fill_bytes(&mut out).unwrap();
        region.change().bytes_allocated
    };
    let [short, first_long, second_long] = [20, 1000, 1000].map(&mut bytes_for);
    assert!(short < 4096 && first_long > 16_384 && second_long < 16_384);
}
