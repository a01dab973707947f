//! Digests of 1001 samples from seed 42. `xtask/probe` uses them too.
//!
//! They are the values of commit c2fc602, whose samplers agreed with the plain twins. They guard those values against a
//! change, and show that every target gives them.

use mrmm_gen::{Backend, FillExt, Wide2Rng, internals};

pub fn digest<T: Copy + Default>(
    backend: Backend,
    fill: fn(&mut Wide2Rng, &mut [T]),
    bits: fn(T) -> u64,
) -> u64 {
    let mut values = [T::default(); 1001];
    fill(&mut Wide2Rng::new(42).with_backend(backend), &mut values);
    values.into_iter().fold(0, |sum, value| sum.rotate_left(5).wrapping_add(bits(value)))
}

/// Whether each law gives its digest.
pub fn samples(backend: Backend) -> [bool; 12] {
    let narrow = |value: f32| value.to_bits().into();
    [
        digest(backend, |rng, out| rng.fill_uniform(out), narrow) == 0xbf53_bf37_3185_e1e4,
        digest(backend, |rng, out| rng.fill_uniform(out), f64::to_bits) == 0x0151_b18a_b9b0_391b,
        digest(backend, |rng, out| rng.fill_normal(out), narrow) == 0xb2b1_dff5_5d5f_68e5,
        digest(backend, |rng, out| rng.fill_normal(out), f64::to_bits) == 0x20f2_9f77_7b53_4d97,
        digest(backend, |rng, out| rng.fill_exponential(out), narrow) == 0xaa1e_a8ac_dd8e_a97c,
        digest(backend, |rng, out| rng.fill_exponential(out), f64::to_bits) == 0x0f5c_1b84_1102_7dea,
        digest(backend, |rng, out| rng.fill_normal_with(out, 3.0, 0.1).unwrap(), f64::to_bits)
            == 0xd12a_0d05_477b_6cc9,
        digest(backend, |rng, out| rng.fill_range(out, -1.0..2.0).unwrap(), narrow) == 0x66f7_52ca_fcb6_7f04,
        digest(backend, |rng, out| rng.fill_range(out, 0..1000).unwrap(), |k: usize| k as u64)
            == 0x4a07_43e2_d89b_bf91,
        digest(backend, |rng, out| rng.fill_range(out, ..3 << 30).unwrap(), |k: u32| k.into())
            == 0x8ff2_a4f2_8eda_f57e,
        digest(backend, |rng, out| rng.fill_range(out, ..1 << 62).unwrap(), |k: i64| k as u64)
            == 0xafdb_5b48_9d8d_40a0,
        digest(backend, |rng, out| rng.fill_bool(out, 0.3).unwrap(), u64::from) == 0xfe80_66b0_ff13_2364,
    ]
}

/// The same for the samplers for simulations, one for each method.
pub fn simulation_samples(backend: Backend) -> [bool; 17] {
    fn means() -> [f64; 1001] {
        core::array::from_fn(|k| k as f64 * 0.125)
    }
    fn shuffled(rng: &mut Wide2Rng, out: &mut [u64]) {
        for (place, value) in out.iter_mut().zip(0..) {
            *place = value;
        }
        rng.shuffle_slice(out).unwrap();
    }
    let floats = |fill| digest(backend, fill, f64::to_bits);
    let counts = |fill| digest(backend, fill, core::convert::identity);
    [
        floats(|rng, out| rng.fill_lognormal(out, 0.5, 2.0).unwrap()) == 0x052a_434a_5f41_ccec,
        floats(|rng, out| rng.fill_lognormal(out, 0.0, 500.0).unwrap()) == 0x6f7c_e383_bc74_0d95,
        floats(|rng, out| rng.fill_gumbel(out, 1.0, 3.0).unwrap()) == 0xad55_8b72_dcae_1238,
        floats(|rng, out| rng.fill_gamma(out, 2.5, 3.0).unwrap()) == 0x6310_2346_acc1_d6ae,
        floats(|rng, out| rng.fill_gamma(out, 0.001, 3.0).unwrap()) == 0xe768_b09e_540c_9df6,
        digest(backend, |rng, out| rng.fill_chi_squared(out, 0.0625).unwrap(), |x: f32| x.to_bits().into())
            == 0xeecc_5045_147c_fa9c,
        floats(|rng, out| rng.fill_beta(out, 2.0, 5.0).unwrap()) == 0xddf8_d4d9_64cd_f850,
        floats(|rng, out| rng.fill_beta(out, 0.002, 0.01).unwrap()) == 0x189d_e83a_52b8_fd05,
        floats(|rng, out| rng.fill_student_t(out, 5.0).unwrap()) == 0x65e5_e268_d26b_03aa,
        floats(|rng, out| rng.fill_student_t(out, 0.003).unwrap()) == 0x2c1f_b1dc_b0cc_f95c,
        counts(|rng, out| rng.fill_poisson(out, 100.0).unwrap()) == 0x324c_ca62_10d5_6109,
        counts(|rng, out| rng.fill_poisson(out, 1e15).unwrap()) == 0xe2fa_99b7_909e_91c4,
        counts(|rng, out| rng.fill_poisson_each(out, &means()).unwrap()) == 0xb75a_e4e7_7af6_8519,
        counts(|rng, out| rng.fill_binomial(out, 100, 0.3).unwrap()) == 0x4ecc_688a_2fb0_c445,
        counts(|rng, out| rng.fill_binomial(out, 3000, 0.75).unwrap()) == 0xb40c_24a2_1ce1_4a7a,
        counts(|rng, out| rng.fill_binomial(out, 1 << 53, 0.25).unwrap()) == 0x096f_a942_3e28_7afc,
        counts(shuffled) == 0xcc08_b9aa_0c90_01ae,
    ]
}

/// The same for the samplers that take slices of parameters.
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
        floats(|rng, out| rng.fill_gamma_each(out, &ramp(0.003)).unwrap()) == 0x79e6_0046_b2e6_dfb4,
        floats(|rng, out| rng.fill_beta_each(out, &ramp(0.003), &ramp(0.5)).unwrap())
            == 0xb5b1_e5df_0fa0_7c1c,
        floats(|rng, out| rng.fill_dirichlet(out, &ramp(0.5)[..7]).unwrap()) == 0xcfb6_33de_f0ba_67ae,
        floats(|rng, out| rng.fill_dirichlet(out, &[1.0; 7]).unwrap()) == 0x1f91_94d9_affe_1eb0,
        floats(|rng, out| rng.fill_dirichlet(out, &ramp(1e-5)).unwrap()) == 0xef57_f4fe_35d8_8976,
        floats(|rng, out| internals::fill_lognormal_each(rng, out, &ramp(0.1), &ramp(0.01)).unwrap())
            == 0x8ab4_7199_e24b_222c,
        floats(|rng, out| internals::fill_student_t_each(rng, out, &ramp(0.005)).unwrap())
            == 0xd638_bd53_37c8_e8f6,
        floats(|rng, out| {
            internals::fill_noncentral_chi_squared_each(rng, out, &ramp(0.003), &ramp(1.0)).unwrap()
        }) == 0x5012_35ba_e06f_3f8a,
        counts(|rng, out| rng.fill_below_each(out, &squares().map(|k| k + 1)).unwrap())
            == 0x9b14_ef03_eca9_143f,
        counts(|rng, out| rng.fill_below_each(out, &[3 << 62]).unwrap()) == 0x84b5_512a_40f7_ee6d,
        counts(|rng, out| rng.fill_binomial_each(out, &squares(), &ramp(0.000_99)).unwrap())
            == 0xdce5_2fdb_689d_6dad,
        counts(|rng, out| rng.fill_multinomial(out, 11, &squares()[200..291], &[1.0 / 11.0; 11]).unwrap())
            == 0x6036_b2cf_dc33_28a3,
        counts(|rng, out| rng.fill_geometric_each(out, &ramp(1e-7)).unwrap()) == 0x8339_d997_c65a_3f96,
        counts(|rng, out| rng.fill_negative_binomial_each(out, &ramp(0.05), &[0.2]).unwrap())
            == 0x9d11_5074_3fe1_0332,
    ]
}
