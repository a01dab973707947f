//! Reading tables of polynomials, and sequences.
//!
//! A file is decoded by [`crate::text`]. This layer then decides its shape, once, and `gf-poly` parses the values. If a
//! file has two usual readings with different answers, that is an error which names the option for each.

// Each module imports only from those above it.
mod cell;
mod remarks;

mod columns;
mod rows;

mod layout;

mod polynomials;
mod sequence;

pub use columns::Column;
pub use polynomials::{Entry, Parsed, Style, Table, polynomials_of, read_sobol, sobol_hint};
pub use remarks::Remarks;
pub use sequence::{Doubt, SequenceOptions, terms_of};
