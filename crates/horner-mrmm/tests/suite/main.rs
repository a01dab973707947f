//! The tests of this crate, in one program, so that their generic code is compiled once.

mod analysis;
mod bulk;
mod emit;
mod figures;
mod files;
mod jumps;
mod outside;
mod steps;
mod theory;
mod typed;
mod words;
