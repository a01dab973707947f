//! How soon a sparse state fills with ones.

use alloc::vec::Vec;

use gf_poly::Field;
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

use crate::error::Error;
use crate::linear::{Operator, Orbit, Vector};
use crate::recurrence::MatrixMrmm;

/// The word operations that a measurement may take: a few seconds.
const BUDGET: u64 = 1 << 31;

/// What a step costs besides its word operations, in the same unit.
const OVERHEAD: usize = 64;

/// The steps that a state of one bit takes until 45% of its bits are ones.
///
/// ```
/// use horner_mrmm::{MatrixMrmm, Recovery};
///
/// let rotation = MatrixMrmm::from_step(1, 4, |s| s[0])?;
/// assert_eq!(Recovery::of(&rotation)?, None);
/// let prbs = Recovery::of(&MatrixMrmm::from_step(1, 4, |s| s[0] ^ s[1])?)?.unwrap();
/// assert_eq!((prbs.states, prbs.worst), (4, 4));
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recovery {
    /// The states that were measured: all that the step does not take to zero, or a sample of them if that is slow.
    pub states: usize,
    /// The mean of their steps, rounded.
    pub mean: u64,
    /// The most steps among them.
    pub worst: u64,
}

impl Recovery {
    /// Measures a binary recurrence. `None` if a state has not filled after 2^31 word operations, or if all go to zero.
    /// The work is counted in operations, so the answer is the same on every machine.
    ///
    /// ```
    /// use horner_mrmm::{MatrixMrmm, Recovery};
    ///
    /// let recovery = Recovery::of(&MatrixMrmm::parse(32, 1, "x = s[0]; x ^= x << 13; x ^= x >> 17; x ^ x << 5")?)?.unwrap();
    /// println!("a state with one bit set fills in {} steps at worst", recovery.worst);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotBinary`].
    pub fn of(recurrence: &MatrixMrmm) -> Result<Option<Self>, Error> {
        let step = &recurrence.step;
        let degree = step.size();
        let limit = BUDGET / (step.binary()?.cost() + degree.div_ceil(64) + OVERHEAD) as u64;
        let ones = |state: &Vector| state.bits().iter().map(|limb| limb.count_ones() as usize).sum::<usize>();
        let (mut states, mut total, mut worst, mut spent) = (0, 0, 0, 0);
        for index in shuffled(degree) {
            let mut orbit = Orbit::new(Vector::unit(&Field::BINARY, degree, index));
            let mut steps = 0;
            while (1..(45 * degree).div_ceil(100)).contains(&ones(orbit.state())) {
                // A small state has come round before the budget ends.
                if steps == limit || steps >> degree.min(63) > 0 {
                    return Ok(None);
                }
                orbit.step(step);
                steps += 1;
            }
            if !orbit.state().is_zero() {
                states += 1;
                total += steps;
                worst = worst.max(steps);
            }
            spent += steps;
            if spent >= limit {
                break;
            }
        }
        Ok((states > 0).then(|| Self { states, mean: (total + states as u64 / 2) / states as u64, worst }))
    }
}

/// Every index below `count`, shuffled with a fixed seed.
fn shuffled(count: usize) -> Vec<usize> {
    let mut rng = SplitMix64::seed_from_u64(0);
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_by_cached_key(|_| rng.next_u64());
    indices
}
