//! Polynomials, tables and sequences as people write them.

// Each module imports only from those above it.
mod expression;
mod print;
mod scanner;

mod algebraic;
mod envelope;
mod list;
mod number;

mod cells;

mod comments;
mod reader;

mod sequence;

mod table;

pub use comments::comment;
pub use reader::{Reader, Reading};
pub use scanner::is_missing;
pub use sequence::{Packing, Remark, Sequence, ValueKind, Values};
pub use table::{Line, Role, Row, pairs};
