//! Computing with polynomials: checked arithmetic, Berlekamp-Massey, and rings of residues.

// Each module imports only from those above it.
mod checked;

mod complexity;
mod quotient;

mod ring;

mod modular;

pub use complexity::Complexity;
pub use ring::Ring;
