//! The samplers against their exact laws.
//!
//! Beyond the normal and the exponential law, each test also runs on a slightly wrong sampler, and must fail on that.

mod cases;
mod score;

pub mod choices;
pub mod fit;
pub mod independence;
pub mod standard;
