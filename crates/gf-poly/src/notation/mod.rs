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

pub use comments::{CutLine, comment, definition};
pub use reader::{Reader, Reading};
pub use scanner::{is_missing, is_number};
pub use sequence::{
    Excess, Packing, Remark, Sequence, Skipped, WordStyle, are_signal_names, container, is_above,
    parse_levels, read_sequence, refuse_missing, refuse_vcd, remark_on_bytes,
};
pub use table::{Line, List, Place, Role, Row, has_decimals, is_literal, other_degree, pairs};
