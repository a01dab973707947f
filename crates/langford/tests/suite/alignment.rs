//! Many allocators, such as Python's, align to 16 bytes. Every type must work there, wherever it lies in a cache line.
#![cfg(all(feature = "generator", feature = "alloc"))]

use langford::mrmm_gen::presets::Design64;
use langford::mrmm_gen::rand_core::Rng;
use langford::mrmm_gen::{Mrmm, Mrmm32, Mrmm64, Mrmm128, RuntimeDesign, State, Tables};
use langford::{LangfordRng, Tweak};

#[test]
fn no_public_type_needs_more_than_16() {
    let alignments = [
        align_of::<Mrmm32>(),
        align_of::<Mrmm64>(),
        align_of::<Mrmm128>(),
        align_of::<LangfordRng>(),
        align_of::<Mrmm<RuntimeDesign<u128>>>(),
        align_of::<Mrmm<Design64, Tweak>>(),
        align_of::<RuntimeDesign<u64>>(),
        align_of::<State<Design64>>(),
        align_of::<Tables<[u128; 8]>>(),
    ];
    assert!(alignments.iter().all(|&alignment| alignment <= 16), "{alignments:?}");
}

fn move_between_draws<G: Rng + Clone>(start: G) {
    #[repr(C, align(64))]
    struct At<const OFFSET: usize, G>([u8; OFFSET], G);

    let mut resting = start.clone();
    let mut draw = |rng: &mut G| (0..37).for_each(|_| assert_eq!(rng.next_u64(), resting.next_u64()));
    let mut rng = start;
    for _ in 0..9 {
        let mut first = Box::new(At([0; 16], rng));
        draw(&mut first.1);
        let mut second = Box::new(At([0; 48], first.1));
        draw(&mut second.1);
        let mut third = Box::new(At([0; 32], second.1));
        draw(&mut third.1);
        rng = third.1;
    }
}

#[test]
fn a_generator_may_move_at_any_time() {
    move_between_draws(Mrmm32::new(1));
    move_between_draws(LangfordRng::new(1));
}
