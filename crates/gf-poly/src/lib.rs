#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;

// Each module imports only from those above it.
mod identifier;
mod kernel;

mod representation;

mod poly;

mod answer;

mod algebra;

mod notation;
mod proof;

mod construct;
mod quotient;
mod search;

#[cfg(feature = "serde")]
mod saved;

#[cfg(test)]
mod tests;

pub use algebra::Complexity;
pub use answer::{Error, Factors, Notation, Order, Periods, Primitive, Progress, Stage, Verdict};
pub use bitvec;
pub use notation::{Line, Packing, Reader, Reading, Remark, Row, Sequence};
pub use num_bigint::BigUint;
pub use poly::{Field, Poly};
pub use proof::Prover;
pub use proof::factor::{Factorization, Hints, is_prime};
pub use quotient::QuotientRing;
pub use rand_core;
pub use search::{Method, Search};

/// For the other crates of this workspace. Not covered by the compatibility promise.
#[doc(hidden)]
pub mod internals {
    pub use crate::identifier::{MAX_NAME_LENGTH, name_fault, verilog_name_fault};
    pub use crate::notation::{Role, ValueKind, Values, comment, is_missing, pairs};
    pub use crate::proof::factor::{MAX_PRIME_BITS, MERSENNE_EXPONENTS, TABLE};
    pub use crate::proof::report_candidate;
    pub use crate::representation::binary::{add, add_product, exponents, products_by_kernel, slice, window};
    pub use crate::search::find_modulus;
}
