//! The bulk fills of stochastic-rs-distributions.

use stochastic_rs_core::simd_rng::Deterministic;
use stochastic_rs_distributions::exp::SimdExpZig;
use stochastic_rs_distributions::normal::SimdNormal;
use stochastic_rs_distributions::uniform::SimdUniform;

macro_rules! export {
    ($name:ident, $float:ty, $law:ty, $make:expr, $fill:ident) => {
        /// # Safety
        /// `out` must be aligned, and writable for `length` bytes.
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(out: *mut u8, length: usize) {
            thread_local!(static LAW: $law = $make);
            // SAFETY: the caller vouches for the buffer, and any bytes are floats.
            let out = unsafe { std::slice::from_raw_parts_mut(out.cast::<$float>(), length / size_of::<$float>()) };
            LAW.with(|law| law.$fill(out));
        }
    };
}

export!(uniform_f64, f64, SimdUniform<f64>, SimdUniform::unit(), fill_slice);
export!(
    normal_f64,
    f64,
    SimdNormal<f64>,
    SimdNormal::new(0.0, 1.0, &Deterministic::new(1)),
    fill_standard_fast
);
export!(
    normal_f32,
    f32,
    SimdNormal<f32>,
    SimdNormal::new(0.0, 1.0, &Deterministic::new(1)),
    fill_standard_fast
);
export!(exponential_f64, f64, SimdExpZig<f64>, SimdExpZig::new(1.0, &Deterministic::new(1)), fill_slice);
