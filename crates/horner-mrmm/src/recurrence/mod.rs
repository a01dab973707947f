//! Recurrences on words, with no claim about their periods.

// Each module imports only from those above it.
mod horner_form;
pub mod pieces;
mod residue;
pub mod step;

pub mod definition;
mod tables;

mod bulk;
mod companion;
mod horner;

pub mod general;
mod register;

pub use companion::BlockCompanion;
pub use definition::Recurrence;
pub use general::MatrixMrmm;
pub use horner::HornerMrmm;
pub use horner_form::HornerForm;
pub use register::Register;
pub use tables::fill_cost;
