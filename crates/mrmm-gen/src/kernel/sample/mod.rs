//! The loops that turn random words into samples.

// Each module imports only from those above it.
#[rustfmt::skip]
mod series;

mod float;

mod tile;

mod laws;

pub mod integers;
mod transform;

pub use float::Float;
pub use laws::{Exponential, Law, Normal, Scaled, Uniform};
pub use transform::{GROUP, transform};
