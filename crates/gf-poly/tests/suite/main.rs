//! The tests of this crate, in one program, so that their generic code is compiled once.

mod common;

mod arithmetic;
mod complexity;
mod factoring;
mod misreadings;
mod notation;
mod products;
mod quotient;
mod reading;
mod search;
mod verdicts;
