//! Digests of 1001 samples from seed 42, which a separate implementation in NumPy gave. `xtask/probe` uses them too.

use mrmm_gen::{Backend, FillExt, WideRng};

fn digest<T: Copy + Default>(backend: Backend, fill: fn(&mut WideRng, &mut [T]), bits: fn(T) -> u64) -> u64 {
    let mut values = [T::default(); 1001];
    fill(&mut WideRng::new(42).with_backend(backend), &mut values);
    values.into_iter().fold(0, |sum, value| sum.rotate_left(5).wrapping_add(bits(value)))
}

/// Whether each law gives its digest.
pub fn samples(backend: Backend) -> [bool; 12] {
    let narrow = |value: f32| value.to_bits().into();
    [
        digest(backend, |rng, out| rng.fill_uniform(out), narrow) == 0xf166_2aec_8474_2318,
        digest(backend, |rng, out| rng.fill_uniform(out), f64::to_bits) == 0x1fe1_a42e_c23d_4faf,
        digest(backend, |rng, out| rng.fill_normal(out), narrow) == 0x2ecc_9b2b_c46a_61db,
        digest(backend, |rng, out| rng.fill_normal(out), f64::to_bits) == 0xd2c7_3f43_445b_42e9,
        digest(backend, |rng, out| rng.fill_exponential(out), narrow) == 0x0ac7_2eee_1c5d_5ee9,
        digest(backend, |rng, out| rng.fill_exponential(out), f64::to_bits) == 0x02cf_29a5_4539_fff3,
        digest(backend, |rng, out| rng.fill_normal_with(out, 3.0, 0.1).unwrap(), f64::to_bits)
            == 0x7d5f_ac9d_2978_3964,
        digest(backend, |rng, out| rng.fill_range(out, -1.0..2.0).unwrap(), narrow) == 0xe888_e691_05a6_0229,
        digest(backend, |rng, out| rng.fill_range(out, 0..1000).unwrap(), |k: usize| k as u64)
            == 0x874f_531c_04a8_bc45,
        digest(backend, |rng, out| rng.fill_range(out, ..3 << 30).unwrap(), |k: u32| k.into())
            == 0x1e0f_3b47_27f0_d65b,
        digest(backend, |rng, out| rng.fill_range(out, ..1 << 62).unwrap(), |k: i64| k as u64)
            == 0x5404_4826_77a8_bc48,
        digest(backend, |rng, out| rng.fill_bool(out, 0.3).unwrap(), u64::from) == 0xd6c7_45ac_0741_62e2,
    ]
}
