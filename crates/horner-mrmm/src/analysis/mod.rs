//! Questions about recurrences, ours and other people's.

mod count;
mod outside;

pub use count::count_primitive;
