//! Recurrences of proven period: finding them, storing them and exporting them.

// Each module imports only from those above it.
mod dense;
mod proved;

mod copies;
mod random_search;

mod general;

mod emit;
#[cfg(feature = "serde")]
mod fields;
mod kinds;

#[cfg(feature = "serde")]
mod record;

#[cfg(feature = "serde")]
mod file;

pub use emit::{Emitter, Language, TweakTaps, emit_tweaked};
#[cfg(feature = "serde")]
pub use file::DesignFile;
pub use general::{MatrixDesign, ProvedDesign};
pub use kinds::{Kind, find_design, find_spread, prove_step};
pub use proved::Design;
pub use random_search::{Found, RandomSearch};
