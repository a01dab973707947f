//! Every kind of generator on a small stack. CI runs this without optimisation, where frames are largest.
#![cfg(all(feature = "alloc", feature = "generator"))]

use langford::mrmm_gen::rand_core::Rng;
use langford::mrmm_gen::{Backend, FillExt, Mrmm, Mrmm32, Mrmm64, Mrmm128, RuntimeDesign, Wide2Rng, Word};
use langford::{Arrangement, LangfordRng};

/// Each backend gives what the portable one does, within 128 KiB.
fn agrees<G: Rng>(make: impl Fn(Backend) -> G + Sync) {
    let sample = |backend| {
        let mut rng = make(backend);
        let (mut bytes, mut wide, mut narrow) = (vec![0; 9001], vec![0.0_f64; 99], vec![0.0_f32; 99]);
        rng.fill_bytes(&mut bytes);
        rng.fill_normal_with(&mut wide, 1.0, 2.0).unwrap();
        rng.fill_normal(&mut narrow);
        (bytes, wide, narrow)
    };
    std::thread::scope(|scope| {
        let all =
            || assert!(Backend::available().all(|backend| sample(backend) == sample(Backend::portable())));
        std::thread::Builder::new().stack_size(128 << 10).spawn_scoped(scope, all).unwrap();
    });
}

#[test]
fn named_generators() {
    agrees(|backend| Wide2Rng::new(1).with_backend(backend).stream(99).child(1));
    agrees(|backend| Mrmm64::new(1).with_backend(backend).stream(9));
    agrees(|backend| Mrmm32::new(1).with_backend(backend));
    agrees(|backend| Mrmm64::new(1).with_backend(backend));
    agrees(|backend| Mrmm128::new(1).with_backend(backend));
    agrees(|backend| LangfordRng::new(1).with_backend(backend).stream(9));
}

fn orders<W: Word>() {
    for order in [3, 4, 8, 14, 16, 27, 30, 32, 38] {
        let mut columns = vec![W::from(true) << (W::BITS - 1); order];
        Wide2Rng::new(2).fill_words(&mut columns[1..]);
        let design = RuntimeDesign::from_columns(&columns).unwrap();
        let raw = |backend| Mrmm::from_design(design.clone(), 1).with_backend(backend);
        agrees(raw);
        if let (0, Ok(arrangement)) = (order % 2, Arrangement::construct(order / 2)) {
            agrees(|backend| arrangement.tweak_terms(raw(backend)).unwrap());
        }
    }
}

#[test]
fn run_time_designs() {
    orders::<u32>();
    orders::<u64>();
    orders::<u128>();
}
