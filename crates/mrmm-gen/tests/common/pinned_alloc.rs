//! Digests of the samplers that allocate, from the same source as those of `pinned`. `xtask/probe` uses them too.

use mrmm_gen::{Backend, FillExt, Weights};

use super::pinned::digest;

pub fn samples(backend: Backend) -> [bool; 4] {
    fn weights() -> Weights {
        Weights::new(&core::array::from_fn::<_, 11, _>(|k| (k * k % 7) as f64)).unwrap()
    }
    let counts = |fill| digest(backend, fill, core::convert::identity);
    [
        digest(backend, |rng, out| rng.fill_weighted(out, &weights()).unwrap(), u64::from)
            == 0xb756_4157_b012_a168,
        counts(|rng, out| rng.fill_distinct(out, 2000).unwrap()) == 0x634a_1e05_9553_d97d,
        counts(|rng, out| rng.fill_distinct(out, 5000).unwrap()) == 0x1f30_d502_93e7_5205,
        counts(|rng, out| rng.fill_distinct(out, 1 << 40).unwrap()) == 0x8e3e_d379_04f9_e72f,
    ]
}
