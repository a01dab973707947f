//! Support for the benchmarks. `cargo xtask bench-report` runs them and draws the charts.

#[allow(unsafe_code)]
pub mod loaded;
pub mod program;

use std::time::Duration;

use criterion::Criterion;

/// Criterion with short runs: there are many benchmarks, and the report takes the best of several passes.
pub fn quick() -> Criterion {
    Criterion::default()
        .warm_up_time(Duration::from_millis(10))
        .measurement_time(Duration::from_millis(50))
        .sample_size(10)
        .nresamples(1001)
}

/// A buffer that starts on a cache line, which is the best case for every generator.
#[derive(Debug)]
pub struct Aligned(Vec<u8>);

impl Aligned {
    /// Room for up to `capacity` bytes.
    pub fn new(capacity: usize) -> Self {
        Self(vec![1; capacity + 64])
    }

    /// The first `length` bytes.
    pub fn get(&mut self, length: usize) -> &mut [u8] {
        let start = self.0.as_ptr().align_offset(64);
        &mut self.0[start..start + length]
    }
}
