//! The tests of this crate, in one program, so that their generic code is compiled once.

mod common;

mod ber;
mod catalogue;
mod clock;
mod damage;
mod filter;
mod identify;
mod register;
mod verilog;
