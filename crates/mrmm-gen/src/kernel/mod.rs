//! Words, vectors, and the loops over them: all of the crate's unsafe code.
//!
//! A kernel takes plain slices and tables, and knows nothing of designs, outputs or generators. It is written once,
//! over [`vector::Simd`], and a [`vector::Backend`] runs it with the instructions that the processor has.

// Words. Each module imports only from those above it.
pub mod bytes;
pub mod identity;

pub mod word;

pub mod modulus;

pub mod divisor;

// Vectors.
pub mod vector;

// Kernels.
mod unroll;

pub mod buffer;
pub mod horner;
pub mod montgomery;
pub mod sample;
#[cfg(feature = "horner")]
pub mod strided;
pub mod wide;
