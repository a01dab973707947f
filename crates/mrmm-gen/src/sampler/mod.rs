//! Arrays of samples, from any generator.

// Each module imports only from those above it.
#[cfg(feature = "alloc")]
mod memory;
mod parameter;
mod source;

mod count;
mod draw;
mod search;

mod batch;
mod range;
mod rejection;
mod shuffle;
mod slices;

mod below_each;
#[cfg(feature = "alloc")]
mod distinct;
mod gamma;
mod rounds;
mod table;
#[cfg(feature = "alloc")]
mod weights;

mod binomial_each;
mod continuous;
mod discrete;
mod poisson_each;

mod gamma_each;

mod dirichlet;
mod waiting;

mod compiled;
pub mod for_python;
mod with_slices;

mod fill_ext;

pub use count::Count;
pub use fill_ext::FillExt;
pub use range::Ranged;
#[cfg(feature = "alloc")]
pub use weights::Weights;
