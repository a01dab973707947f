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
mod choice;
#[cfg(feature = "alloc")]
mod distinct;
mod formulas;
mod gamma;
mod hypergeometric;
mod rounds;
mod table;
#[cfg(feature = "alloc")]
mod weights;

mod binomial_each;
mod continuous;
mod discrete;
mod poisson_each;
mod von_mises;

mod gamma_each;

mod dirichlet;
mod noncentral;
mod waiting;

mod heavy_counts;

mod compiled;

mod fill_ext;
mod samples;

pub use count::Count;
pub use fill_ext::FillExt;
pub use range::Ranged;
pub use samples::{FillOutcome, Samples};
#[cfg(feature = "alloc")]
pub use weights::Weights;
