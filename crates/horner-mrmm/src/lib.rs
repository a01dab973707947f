#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// Each module imports only from those above it.
mod error;

mod linear;

mod formula;

mod recurrence;

mod analysis;

mod design;

pub use analysis::{
    AffineMrmm, Equidistribution, LinearStep, Recovered, Recovery, StepText, count_primitive,
};
#[cfg(feature = "std")]
pub use analysis::{ConstantSearch, Hit, Tried};
#[cfg(feature = "serde")]
pub use design::DesignFile;
pub use design::{Design, Emitter, Found, Language, MatrixDesign, ProvedDesign, RandomSearch};
pub use error::Error;
pub use gf_poly;
pub use linear::{Matrix, PolyMatrix, Vector, WordOp};
pub use recurrence::{BlockCompanion, HornerForm, HornerMrmm, MatrixMrmm, Recurrence, Register};

/// What `langford`, the command, the Python package and the checks share with this crate. Not covered by the compatibility promise.
#[doc(hidden)]
pub mod internals {
    pub use crate::analysis::published;
    pub use crate::design::{Kind, TweakTaps, emit_tweaked, find_design, find_spread, prove_step};
    pub use crate::linear::Packer;
    pub use crate::recurrence::fill_cost;
}
