//! One module for each command: its arguments, and what it prints.

pub mod analyse;
pub mod ber;
pub mod check;
pub mod complexity;
pub mod design;
pub mod emit;
pub mod factor;
pub mod find;
pub mod identify;
pub mod jump;
pub mod langford;
pub mod lfsr;
pub mod recover;
pub mod scramble;
pub mod search;
mod source;
mod step;
pub mod stream;
mod taps;
pub mod validate;
