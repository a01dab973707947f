//! Questions about recurrences, ours and other people's.

// Each module imports only from those above it.
mod count;
mod probe;
mod recovery;

mod equidistribution;
mod outside;

mod affine;
pub mod published;

mod recover;
mod text;

pub use affine::AffineMrmm;
pub use count::count_primitive;
pub use equidistribution::Equidistribution;
pub use recover::Recovered;
pub use recovery::Recovery;
