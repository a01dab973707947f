//! The tests of this crate, in one program, so that their generic code is compiled once.

mod common;

mod accuracy;
mod compact;
mod each;
mod extremes;
mod formulas;
mod kernels;
mod largest;
mod laws;
mod proved;
mod run_time;
mod samplers;
mod saved;
mod seeds;
mod simulation;
mod stream;
mod strided;
mod wide2;
