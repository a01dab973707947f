//! Estimates the chance that a normal variable exceeds 2, with `rand` and `rand_distr`.

use mrmm_gen::MrmmRng;
use rand::RngExt;
use rand_distr::StandardNormal;

const SAMPLES: u32 = 1_000_000;

fn main() {
    let mut rng = MrmmRng::new(2024);
    let hits = (0..SAMPLES).filter(|_| rng.sample::<f64, _>(StandardNormal) > 2.0).count();
    let estimate = hits as f64 / f64::from(SAMPLES);
    let error = (estimate * (1.0 - estimate) / f64::from(SAMPLES)).sqrt();
    println!("P(Z > 2) = {estimate:.5} ± {error:.5}; the tables say 0.02275");
    assert!((estimate - 0.02275).abs() < 4.0 * error);
}
