#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

mod design;
mod distance;
mod error;
mod generator;
#[allow(unsafe_code)]
mod kernel;
mod output;
#[cfg(feature = "rayon")]
mod parallel;
mod plain;
pub mod presets;
mod rand_traits;
mod register;
mod residue;
#[cfg(feature = "serde")]
mod saved;
mod seed;
mod seek;
mod state;
mod word;

pub use rand_core;

#[cfg(feature = "alloc")]
pub use design::RuntimeDesign;
pub use design::{AnyDesign, FixedDesign, MAX_ORDER, Tables};
pub use distance::Distance;
pub use error::Error;
pub use generator::Mrmm;
pub use kernel::Backend;
pub use output::{Mixed, Output, Raw};
pub use plain::step;
pub use presets::{Mrmm32, Mrmm64, Mrmm128, MrmmRng};
pub use state::State;
pub use word::{Word, WordArray};

/// What `langford` needs to add an output function. Not covered by the compatibility promise.
#[doc(hidden)]
pub mod internals {
    pub use crate::kernel::{Kind, bytes_of};
    pub use crate::output::{ConstOutput, Sealed};
    pub use crate::plain::step_back;
    pub use crate::register::Register;
}
