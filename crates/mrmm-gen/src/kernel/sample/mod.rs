//! The loops that turn random words into samples.

// Each module imports only from those above it.
#[rustfmt::skip]
mod series;

mod float;

mod tile;

pub mod columns;
mod elementary;

mod distributions;

mod ends;
pub mod integers;

mod transform;

pub use distributions::{
    Distribution, Exponential, NORMAL_BOUND, Normal, Scaled, Uniform, exponential, open_uniform,
};
pub use elementary::{MODERATE_ARGUMENT, ROUNDER, two_to_the};
pub use float::{Float, Width};
pub use tile::{Doubles, Scalar};
pub use transform::{GROUP, transform};
