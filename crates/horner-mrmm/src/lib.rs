#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod companion;
mod count;
mod design;
mod emit;
mod error;
#[cfg(feature = "serde")]
mod file;
mod general;
mod horner;
mod krylov;
mod matrix;
mod outside;
mod poly_matrix;
mod random_search;
mod recurrence;
mod register;
mod vector;
mod word_op;

pub use companion::BlockCompanion;
pub use count::count_primitive;
pub use design::{Design, HornerMrmm};
pub use emit::Language;
pub use error::Error;
#[cfg(feature = "serde")]
pub use file::DesignFile;
pub use general::MatrixMrmm;
pub use gf_poly;
pub use horner::HornerForm;
pub use matrix::Matrix;
pub use poly_matrix::PolyMatrix;
pub use random_search::{Found, RandomSearch};
pub use recurrence::Recurrence;
pub use register::Register;
pub use vector::Vector;
pub use word_op::WordOp;
