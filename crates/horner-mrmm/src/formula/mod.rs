//! The step of a binary recurrence as a formula of word operations: reading it, writing it, and finding one for matrices.

// Each module imports only from those above it.
mod lexer;
mod operations;
mod types;

mod columns;
mod machine;
mod parser;
mod print;
mod synthesis;

mod algebra;

mod arithmetic;

mod lower;

mod meaning;

pub use lower::Lowered;
#[cfg(feature = "std")]
pub use machine::Lane;
pub use machine::Machine;
pub use meaning::{Rules, trial_states};
pub use operations::{Formula, Op, all_ones};
pub use parser::Program;
pub use print::Syntax;
pub use synthesis::tidied;
