//! Questions about recurrences, ours and other people's.

// Each module imports only from those above it.
mod count;
mod probe;
mod recovery;

mod equidistribution;
mod outside;

mod affine;
pub mod published;

mod linear_step;
mod recover;
#[cfg(feature = "std")]
mod sequence;

#[cfg(feature = "std")]
mod search;
mod text;

pub use affine::AffineMrmm;
pub use count::count_primitive;
pub use equidistribution::Equidistribution;
pub use linear_step::{LinearStep, StepText, words_of};
pub use recover::Recovered;
pub use recovery::Recovery;
#[cfg(feature = "std")]
pub use search::{ConstantSearch, Hit, Tried};
