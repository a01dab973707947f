//! Arrays of samples, from any generator.

// Each module imports only from those above it.
mod draw;
#[cfg(feature = "alloc")]
mod memory;
#[cfg(feature = "rayon")]
mod parallel;
mod parameter;

mod batch;
mod count;
mod range;
mod rejection;
mod shuffle;

#[cfg(feature = "alloc")]
mod distinct;
mod gamma;
mod poisson_each;
mod table;
#[cfg(feature = "alloc")]
mod weights;

mod continuous;
mod discrete;

mod fill_ext;

pub use count::Count;
pub use fill_ext::FillExt;
pub use range::Ranged;
#[cfg(feature = "alloc")]
pub use weights::Weights;
