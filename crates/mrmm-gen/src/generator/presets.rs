//! The named generators, and their designs.

pub use super::designs::{Design32, Design64, Design128};

use super::mrmm::Mrmm;

/// The paper's raw sequence with m = 32 and n = 16. Period 2^512 - 1. It fails statistical tests within megabytes.
///
/// ```
/// let mut rng = mrmm_gen::Mrmm32::new(42);
/// let state = rng.state().words;
/// let mut first = [0_u32; 16];
/// rng.fill_words(&mut first);
/// assert_eq!(first, state);
/// ```
pub type Mrmm32 = Mrmm<Design32>;

/// The paper's raw sequence with m = 64 and n = 8. Period 2^512 - 1. It fails statistical tests within megabytes.
///
/// ```
/// let mut rng = mrmm_gen::Mrmm64::new(42);
/// let state = rng.state().words;
/// let mut first = [0_u64; 8];
/// rng.fill_words(&mut first);
/// assert_eq!(first, state);
/// ```
pub type Mrmm64 = Mrmm<Design64>;

/// The paper's raw sequence with m = 128 and n = 8. Period 2^1024 - 1. It fails statistical tests within megabytes.
///
/// ```
/// let mut rng = mrmm_gen::Mrmm128::new(42);
/// let state = rng.state().words;
/// let mut first = [0_u128; 8];
/// rng.fill_words(&mut first);
/// assert_eq!(first, state);
/// ```
pub type Mrmm128 = Mrmm<Design128>;
