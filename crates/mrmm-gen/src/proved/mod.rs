//! Running and checking the proved designs of `horner-mrmm`.

// Each module imports only from those above it.
mod check;
mod stride;

mod general;

mod matrix_rng;
mod stream;

pub use check::{FAR, check_generator, design_of, prove, register_at};
pub use matrix_rng::MatrixRng;
pub use stream::DesignStream;
