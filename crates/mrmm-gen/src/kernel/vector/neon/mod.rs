//! 64-bit ARM. Every such processor has NEON, so the portable backend uses the vector too; this one adds PMULL.
#![allow(unsafe_code)]

mod detect;
mod vectors;

mod blocks;
mod carryless;

use carryless::Pmull;
pub use detect::has_pmull;
pub use vectors::Quad;

use super::{InstructionSet, Kernel};

struct Neon;

impl InstructionSet for Neon {
    type Vector = Quad;
    type Vector32 = Quad;
    type Vector16 = Quad;
    type Carryless = Pmull;
    type Divider = Quad;
    type Divider16 = Quad;
}

/// PMULL on limbs belongs to the feature `aes`.
#[target_feature(enable = "aes")]
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    // SAFETY: the feature is enabled.
    unsafe { kernel.run::<Neon>() }
}
