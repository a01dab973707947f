//! Running and checking the proved designs of `horner-mrmm`.

mod check;
mod matrix_rng;
mod stream;

pub use check::{FAR, check_generator, design_of, prove, register_at};
pub use matrix_rng::MatrixRng;
pub use stream::DesignStream;
