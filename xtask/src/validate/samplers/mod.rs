//! The samplers against their exact laws.
//!
//! Each test also runs on a slightly wrong sampler, and must fail on that.

mod cases;
mod score;

pub mod choices;
pub mod fit;
pub mod independence;
pub mod standard;
