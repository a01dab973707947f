//! Digests of 1001 samples from seed 42. `xtask/probe` uses them too.
//!
//! They are the values of commit c2fc602, whose samplers agreed with the plain twins. They guard those values against a
//! change, and show that every target gives them.

use mrmm_gen::{Backend, FillExt, Wide2Rng};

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
        floats(|rng, out| rng.fill_lognormal_each(out, &ramp(0.1), &ramp(0.01)).unwrap())
            == 0x8ab4_7199_e24b_222c,
        floats(|rng, out| rng.fill_student_t_each(out, &ramp(0.005)).unwrap()) == 0xd638_bd53_37c8_e8f6,
        floats(|rng, out| rng.fill_noncentral_chi_squared_each(out, &ramp(0.003), &ramp(1.0)).unwrap())
            == 0x5012_35ba_e06f_3f8a,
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

fn ramp(step: f64) -> [f64; 1001] {
    core::array::from_fn(|k| (k + 1) as f64 * step)
}

/// The same for the formulas and the rare distributions, from our own output once it agreed with the plain twins.
pub fn formulas(backend: Backend) -> [bool; 16] {
    let floats = |fill| digest(backend, fill, f64::to_bits);
    let counts = |fill| digest(backend, fill, core::convert::identity);
    [
        floats(|rng, out| rng.fill_laplace_each(out, &[1.0], &ramp(0.01)).unwrap()) == 0x9ea8_68a7_55a9_784e,
        floats(|rng, out| rng.fill_logistic_each(out, &[1.0], &ramp(0.01)).unwrap()) == 0x8b34_0aab_d427_5cb4,
        floats(|rng, out| rng.fill_cauchy_each(out, &[1.0], &ramp(0.01)).unwrap()) == 0x04df_1d04_d7ab_a1cc,
        floats(|rng, out| rng.fill_rayleigh_each(out, &ramp(0.01)).unwrap()) == 0x304e_acb8_0cb1_f8f7,
        floats(|rng, out| rng.fill_weibull_each(out, &ramp(0.01)).unwrap()) == 0x92b5_1154_0a9e_7c7d,
        floats(|rng, out| rng.fill_pareto_each(out, &ramp(0.01)).unwrap()) == 0xda6c_3ca5_85d4_616c,
        floats(|rng, out| rng.fill_power_each(out, &ramp(0.01)).unwrap()) == 0xd84a_326b_fda1_4436,
        floats(|rng, out| rng.fill_triangular_each(out, &[0.0], &ramp(0.01), &[11.0]).unwrap())
            == 0x2f78_3262_15ae_e6a4,
        floats(|rng, out| rng.fill_wald_each(out, &[2.0], &ramp(0.01)).unwrap()) == 0x1a4a_87d2_3b16_0f81,
        floats(|rng, out| rng.fill_von_mises_each(out, &[7.0], &ramp(0.01)).unwrap())
            == 0xaedc_0839_ca04_5ed5,
        floats(|rng, out| rng.fill_f_each(out, &ramp(0.01), &ramp(0.02)).unwrap()) == 0x23f2_bcc4_4bd7_981e,
        floats(|rng, out| rng.fill_noncentral_f_each(out, &ramp(0.01), &[5.0], &ramp(0.1)).unwrap())
            == 0x271b_3d62_2df5_5444,
        counts(|rng, out| rng.fill_zipf(out, 1.05).unwrap()) == 0x0ab4_60e5_1173_4293,
        counts(|rng, out| rng.fill_log_series_each(out, &ramp(0.000_999)).unwrap()) == 0x14a3_b9a4_c79d_7427,
        counts(|rng, out| rng.fill_hypergeometric(out, 90_000, 70_000, 50_000).unwrap())
            == 0x1374_a6d0_43a4_b063,
        counts(|rng, out| {
            rng.fill_multivariate_hypergeometric(out, &[5, 50, 500, 0, 20, 9, 99], 300).unwrap()
        }) == 0x8aa9_66fe_5707_530e,
    ]
}
