#![cfg_attr(all(feature = "alloc", feature = "generator"), doc = include_str!("../README.md"))]
#![cfg_attr(
    not(all(feature = "alloc", feature = "generator")),
    doc = "Langford arrangements and the Langford tweak."
)]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;

// Each module imports only from those above it.
mod error;
#[cfg(any(feature = "generator", feature = "horner"))]
mod taps;

#[cfg(feature = "alloc")]
mod arrangement;
mod count;

#[cfg(feature = "horner")]
mod complexity;
#[cfg(feature = "horner")]
mod general;
#[cfg(feature = "generator")]
mod generator;

#[cfg(feature = "horner")]
mod emit;
#[cfg(all(feature = "generator", feature = "horner"))]
mod stream;

#[cfg(feature = "alloc")]
pub use arrangement::Arrangement;
#[cfg(feature = "horner")]
pub use complexity::TweakComplexity;
pub use count::{MAX_COUNT, count, count_by_search, count_with_progress};
pub use error::{Error, check_exists};
#[cfg(feature = "horner")]
pub use general::{Term, TweakedRegister};
#[cfg(all(feature = "generator", feature = "alloc"))]
pub use generator::Tweak;
#[cfg(feature = "generator")]
pub use generator::{CompactTweak, FixedArrangement, FixedTweak, LangfordDesign, LangfordRng, LangfordTweak};
#[cfg(feature = "horner")]
pub use horner_mrmm;
#[cfg(feature = "generator")]
pub use mrmm_gen;
#[cfg(all(feature = "generator", feature = "horner"))]
pub use stream::TweakedStream;
