#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

// Each module imports only from those above it.
mod bits;
mod error;

mod clock;
mod recurrence;

mod fill;
mod form;

mod phase;
mod register;

mod ber;
mod catalogue;
mod position;
mod verilog;

mod identify;
mod scrambler;
mod start;

mod filter;
mod samples;

mod hint;

pub use ber::{ErrorCount, ErrorCounter};
pub use bits::BitOrder;
pub use catalogue::Pattern;
pub use clock::recover_clock;
pub use error::Error;
pub use form::Form;
pub use gf_poly;
pub use hint::Hint;
pub use identify::{Identification, identify, identify_bytes};
pub use register::Lfsr;
pub use scrambler::Scrambler;

/// What the command and the Python package share. Not covered by the compatibility promise.
#[doc(hidden)]
pub mod internals {
    pub use crate::catalogue::{SELF_SYNCHRONISING, SelfSynchronising};
    pub use crate::clock::{Clock, Packer, bits_of_changes};
    pub use crate::filter::{Filter, FilterOptions, Taps};
    pub use crate::hint::{hint, hint_for_count, words_of_bytes};
    pub use crate::samples::{Every, Samples, bits_of_words, packed};
    pub use crate::start::Start;
}
