//! The step of a binary recurrence as a formula of word operations: reading it, writing it, and finding one for matrices.

// Each module imports only from those above it.
mod lexer;
mod operations;

mod columns;
mod print;
mod synthesis;

mod parser;

pub use operations::{Formula, Op, all_ones};
pub use print::Syntax;
pub use synthesis::tidied;
