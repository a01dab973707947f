//! Digests of 1001 samples from seed 42, which a separate implementation in NumPy gave. `xtask/probe` uses them too.

use mrmm_gen::{Backend, FillExt, WideRng, internals};

pub fn digest<T: Copy + Default>(
    backend: Backend,
    fill: fn(&mut WideRng, &mut [T]),
    bits: fn(T) -> u64,
) -> u64 {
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

/// The same for the samplers for simulations, one for each method. The counts there came from exact probabilities.
pub fn simulation_samples(backend: Backend) -> [bool; 17] {
    fn means() -> [f64; 1001] {
        core::array::from_fn(|k| k as f64 * 0.125)
    }
    fn shuffled(rng: &mut WideRng, out: &mut [u64]) {
        for (place, value) in out.iter_mut().zip(0..) {
            *place = value;
        }
        rng.shuffle_slice(out).unwrap();
    }
    let floats = |fill| digest(backend, fill, f64::to_bits);
    let counts = |fill| digest(backend, fill, core::convert::identity);
    [
        floats(|rng, out| rng.fill_lognormal(out, 0.5, 2.0).unwrap()) == 0xe4e3_0320_84d8_d9bf,
        floats(|rng, out| rng.fill_lognormal(out, 0.0, 500.0).unwrap()) == 0x9109_569a_2f70_7049,
        floats(|rng, out| rng.fill_gumbel(out, 1.0, 3.0).unwrap()) == 0xbb58_7c14_1a0f_868e,
        floats(|rng, out| rng.fill_gamma(out, 2.5, 3.0).unwrap()) == 0xbd1f_a59f_5640_ff58,
        floats(|rng, out| rng.fill_gamma(out, 0.001, 3.0).unwrap()) == 0x81b3_12c7_3080_33a1,
        digest(backend, |rng, out| rng.fill_chi_squared(out, 0.0625).unwrap(), |x: f32| x.to_bits().into())
            == 0x1df1_3ac2_9b12_7121,
        floats(|rng, out| rng.fill_beta(out, 2.0, 5.0).unwrap()) == 0x385a_e8b8_a0c8_c1d1,
        floats(|rng, out| rng.fill_beta(out, 0.002, 0.01).unwrap()) == 0xb00d_e25e_3e04_aeaf,
        floats(|rng, out| rng.fill_student_t(out, 5.0).unwrap()) == 0x00d6_611a_188c_8ef1,
        floats(|rng, out| rng.fill_student_t(out, 0.003).unwrap()) == 0x3e42_d3ed_be37_0885,
        counts(|rng, out| rng.fill_poisson(out, 100.0).unwrap()) == 0xea73_4156_996e_0bba,
        counts(|rng, out| rng.fill_poisson(out, 1e15).unwrap()) == 0xe4f4_42bf_985d_48a9,
        counts(|rng, out| rng.fill_poisson_each(out, &means()).unwrap()) == 0xb985_bfd6_8e63_6043,
        counts(|rng, out| rng.fill_binomial(out, 100, 0.3).unwrap()) == 0xec73_707d_4944_ac62,
        counts(|rng, out| rng.fill_binomial(out, 3000, 0.75).unwrap()) == 0x72f2_39e3_c696_2d23,
        counts(|rng, out| rng.fill_binomial(out, 1 << 53, 0.25).unwrap()) == 0xb0c9_0bc4_2b21_9e4b,
        counts(shuffled) == 0x149a_2e42_245a_c2af,
    ]
}

/// The same for the samplers that take slices of parameters. These digests are of our own output, once it agreed with the
/// plain twins. They guard it against a change, and show that every target gives it.
pub fn samples_with_slices(backend: Backend) -> [bool; 14] {
    fn ramp(step: f64) -> [f64; 1001] {
        core::array::from_fn(|k| (k + 1) as f64 * step)
    }
    fn squares() -> [u64; 1001] {
        core::array::from_fn(|k| (k * k / 100) as u64)
    }
    let floats = |fill| digest(backend, fill, f64::to_bits);
    let counts = |fill| digest(backend, fill, core::convert::identity);
    [
        floats(|rng, out| rng.fill_gamma_each(out, &ramp(0.003)).unwrap()) == 0x4c29_8637_e2a1_453c,
        floats(|rng, out| rng.fill_beta_each(out, &ramp(0.003), &ramp(0.5)).unwrap())
            == 0x24fc_fab4_4f89_8929,
        floats(|rng, out| rng.fill_dirichlet(out, &ramp(0.5)[..7]).unwrap()) == 0x6027_2144_9eeb_9f47,
        floats(|rng, out| rng.fill_dirichlet(out, &[1.0; 7]).unwrap()) == 0x133d_dd2a_240c_af51,
        floats(|rng, out| rng.fill_dirichlet(out, &ramp(1e-5)).unwrap()) == 0xd96e_6767_050f_cadd,
        floats(|rng, out| internals::fill_lognormal_each(rng, out, &ramp(0.1), &ramp(0.01)).unwrap())
            == 0x8903_5d62_999e_10c1,
        floats(|rng, out| internals::fill_student_t_each(rng, out, &ramp(0.005)).unwrap())
            == 0xfaef_0e50_d961_46fc,
        floats(|rng, out| {
            internals::fill_noncentral_chi_squared_each(rng, out, &ramp(0.003), &ramp(1.0)).unwrap()
        }) == 0x9f05_b577_e692_9ef0,
        counts(|rng, out| rng.fill_below_each(out, &squares().map(|k| k + 1)).unwrap())
            == 0xf091_23ac_18f4_ae99,
        counts(|rng, out| rng.fill_below_each(out, &[3 << 62]).unwrap()) == 0x3262_4ad1_6ff5_8d3c,
        counts(|rng, out| rng.fill_binomial_each(out, &squares(), &ramp(0.000_99)).unwrap())
            == 0x2c2e_6f60_ff13_9061,
        counts(|rng, out| rng.fill_multinomial(out, 11, &squares()[200..291], &[1.0 / 11.0; 11]).unwrap())
            == 0xbcce_f134_b581_def0,
        counts(|rng, out| rng.fill_geometric_each(out, &ramp(1e-7)).unwrap()) == 0xe133_3353_0ac3_20bf,
        counts(|rng, out| rng.fill_negative_binomial_each(out, &ramp(0.05), &[0.2]).unwrap())
            == 0xbb7d_cc1e_c54e_aa14,
    ]
}
