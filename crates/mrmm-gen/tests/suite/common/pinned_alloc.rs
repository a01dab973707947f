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
            == 0x670d_720d_ba22_cb66,
        counts(|rng, out| rng.fill_distinct(out, 2000).unwrap()) == 0x05d4_efe0_2d8d_063d,
        counts(|rng, out| rng.fill_distinct(out, 5000).unwrap()) == 0xa347_a6c8_4235_7262,
        counts(|rng, out| rng.fill_distinct(out, 1 << 40).unwrap()) == 0x5fe4_30b2_1b22_c19c,
    ]
}
