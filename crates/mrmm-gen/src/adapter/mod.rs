//! The generators in the terms of other crates.

#[cfg(feature = "rayon")]
mod parallel;
mod rand_traits;
#[cfg(feature = "serde")]
mod saved;
