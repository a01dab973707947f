//! Proofs of irreducibility and primitivity, and the factors and orders that they rest on.

// Each module imports only from those above it.
pub mod factor;
pub mod split;

pub mod order;

mod prover;

pub use prover::{Prover, report_candidate};
