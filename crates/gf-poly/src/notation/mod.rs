//! Polynomials, tables and sequences as people write them.

// Each module imports only from those above it.
mod expression;
mod print;
mod scanner;

mod algebraic;
mod envelope;
mod list;
mod number;

mod reader;
mod sequence;

mod table;

pub use reader::{Reader, Reading};
pub use scanner::is_missing;
pub use sequence::{
    Packing, Remark, Sequence, WordStyle, Words, are_signal_names, container, refuse_vcd, remark_on_bytes,
    start_of_sequence,
};
pub use table::{Line, Row};
