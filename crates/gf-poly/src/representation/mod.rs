//! Polynomials as slices of words: packed over GF(2), and one coefficient to a word over other fields.

// Each module imports only from those above it.
pub mod binary;
mod logarithms;
mod reciprocal;

mod scalars;

pub mod dense;

pub use logarithms::Logarithms;
pub use scalars::Scalars;
