//! The generating loops of a Horner register over GF(2).
//!
//! A step is `s[i+n] = (s[i] >> 1) ^ (each column v_j for which s[i+j] is odd)`. Taken as it stands, every word waits
//! for the one before. But the low bits b\[i\] of the words are themselves a linear sequence, the power series
//! R(z) / f\*(z) of a *residue* R over the reciprocal polynomial. Carry-less division yields them 64 at a time, ahead
//! of the words. Once they are known, the feedback is a table look-up or an affine product, and a *block* of n words
//! follows from the block before it with no dependence between its words:
//!
//! ```text
//! residue --divide--> b[i] b[i+1] b[i+2] ...
//!                     '--- window ---' --tables--> feedback
//!                                                     |
//! s[i] ... s[i+n-1] ---------- >> 1 ---------------- XOR --> s[i+n] ... s[i+2n-1]
//! ```
//!
//! Invariant: between calls, the residue's series starts with the low bits of the block, and its top limb is zero. A
//! backend with a carry-less product holds the residue [scaled](crate::kernel::divisor), and the portable one plain.

// Each module imports only from those above it.
mod layout;

mod space;
mod tables;

mod feedback;
mod job;
mod scale;

mod affine;
mod general;
mod padded;
mod tuned;

mod select;

pub use job::Job;
pub use layout::Layout;
pub use scale::{is_scaled_on, scale};
pub use select::FillFunction;
pub use space::{TableSpace, WordArray};
pub use tables::{View, build};
