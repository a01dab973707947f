//! The tests of this crate, in one program, so that their generic code is compiled once.

mod alignment;
mod arrangements;
mod compact;
mod copies;
mod general;
mod generator;
mod saved;
mod stack;
mod stream;
