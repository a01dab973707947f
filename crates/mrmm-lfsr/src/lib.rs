#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

// Each module imports only from those above it.
mod bits;
mod error;

mod recurrence;

mod fill;
mod form;

mod register;

mod catalogue;
mod position;
mod scrambler;
mod verilog;

mod identify;
mod start;

pub use bits::BitOrder;
pub use catalogue::Pattern;
pub use error::Error;
pub use form::Form;
pub use gf_poly;
pub use identify::{Identification, identify, identify_bytes};
pub use register::Lfsr;
pub use scrambler::Scrambler;

/// What the command and the Python package share. Not covered by the compatibility promise.
#[doc(hidden)]
pub mod internals {
    pub use crate::start::Start;
}
