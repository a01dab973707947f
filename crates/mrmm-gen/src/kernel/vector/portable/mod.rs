//! The instructions that every processor of the target has: its 16-byte vector, if any, and integer products.
#![allow(unsafe_code)]

mod carryless;
#[allow(dead_code, reason = "where the target has vectors, only the tests use it")]
pub(super) mod pair;

use carryless::{ByIntegers, ByMultiples};
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
pub use pair::Pair as Baseline;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub use super::neon::Quad as Baseline;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub use super::wasm::V128 as Baseline;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use super::x86::Xmm as Baseline;
use super::{InstructionSet, Kernel};

struct Portable;

impl InstructionSet for Portable {
    type Vector = Baseline;
    type Vector32 = Baseline;
    type Vector16 = Baseline;
    type Carryless = ByIntegers;
    type Divider = ByMultiples<Baseline>;
    type Divider16 = ByMultiples<Baseline>;
}

/// Not inlined, like the other entry points, so that a caller pays for no stack frame that it does not use.
#[inline(never)]
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    // SAFETY: these types need no feature beyond the target's own.
    unsafe { kernel.run::<Portable>() }
}
