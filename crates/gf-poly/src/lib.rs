#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod arithmetic;
mod binary;
mod complexity;
mod dense;
mod error;
mod factor;
mod field;
#[allow(unsafe_code)]
mod kernel;
mod notation;
mod order;
mod poly;
mod progress;
mod prover;
mod ring;
mod search;
mod split;
pub mod text;
mod verdict;

pub use bitvec;
pub use complexity::Complexity;
pub use error::Error;
pub use factor::{Factorization, Hints, is_prime};
pub use field::Field;
pub use notation::{Notation, Row};
pub use num_bigint::BigUint;
pub use poly::Poly;
pub use progress::{Progress, Stage};
pub use prover::Prover;
pub use rand_core;
pub use search::{Method, Search};
pub use verdict::{Order, Primitive, Verdict};

/// For this workspace's `xtask`. Not covered by the compatibility promise.
#[doc(hidden)]
pub mod internals {
    pub use crate::binary::products_by_kernel;
    pub use crate::factor::{MERSENNE_EXPONENTS, TABLE};
    pub use crate::search::find_modulus;
}
