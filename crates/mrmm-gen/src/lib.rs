#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;

// Each module imports only from those above it.
mod limits;

mod error;

mod kernel;

mod register;

mod generator;

#[cfg(feature = "horner")]
mod proved;
mod sampler;

mod adapter;

pub use rand_core;

pub use error::Error;
#[cfg(feature = "alloc")]
pub use generator::NarrowMrmm;
pub use generator::{Compact, CompactOutput, Jump, Mrmm, Output, Raw, State, Wide2Rng, WideState, presets};
pub use kernel::horner::WordArray;
pub use kernel::sample::Float;
pub use kernel::vector::Backend;
pub use kernel::word::Word;
pub use limits::MAX_ORDER;
pub use presets::{Mrmm32, Mrmm64, Mrmm128};
#[cfg(feature = "horner")]
pub use proved::{DesignStream, MatrixRng, prove};
#[cfg(feature = "alloc")]
pub use register::RuntimeDesign;
pub use register::{AnyDesign, Distance, FixedDesign, Tables, step};
#[cfg(feature = "alloc")]
pub use sampler::Weights;
pub use sampler::{Count, FillExt, FillOutcome, Ranged, Samples};

/// What `langford` needs to add an output function, and the command to validate a design. Not covered by the compatibility promise.
#[doc(hidden)]
pub mod internals {
    pub use crate::generator::{ConstOutput, Sealed};
    pub use crate::kernel::bytes::Aligned;
    pub use crate::kernel::vector::{InstructionSet, Kernel, Simd};
    #[cfg(feature = "horner")]
    pub use crate::proved::{FAR, check_generator, design_of, register_at};
    #[cfg(feature = "alloc")]
    pub use crate::register::Shared;
    pub use crate::register::{HornerRegister, step_back};
}
