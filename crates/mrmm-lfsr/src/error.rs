//! What can go wrong.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// Why a register could not be made, run or written out.
///
/// ```
/// use mrmm_lfsr::{Error, Lfsr};
///
/// assert_eq!(Lfsr::named("prbs7")?.with_state(&0_u8.into()), Err(Error::StuckState { xnor: false }));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The polynomial is over the field of this order.
    #[error("a bit-serial register needs a polynomial over GF(2), not GF({0})")]
    NotBinary(u64),
    /// The polynomial is divisible by x.
    #[error("the polynomial's constant term is zero; a register needs the term 1")]
    ZeroConstantTerm,
    /// The state is the one that no such register leaves.
    #[error("a register with {} is stuck in that state", if *xnor { "XNOR feedback and all ones" } else { "XOR feedback and all zeros" })]
    StuckState {
        /// Whether the feedback is XNOR, so that the state is all ones.
        xnor: bool,
    },
    /// The state has more bits than the register.
    #[error("the state is too wide: it has {bits} bits, and the register has {degree}")]
    StateTooWide {
        /// The bits of the state, up to its highest one.
        bits: u64,
        /// The bits of the register.
        degree: usize,
    },
    /// XNOR feedback was asked for with this odd number of taps.
    #[error("XNOR feedback needs an even number of taps, and this polynomial has {0}")]
    OddTaps(usize),
    /// The catalogue has no such pattern.
    #[error("no pattern is named {name:?}{}", suggestion(near))]
    #[non_exhaustive]
    UnknownName {
        /// The start of the name given.
        name: String,
        /// The names that are most like it, if any are.
        near: Vec<&'static str>,
    },
    /// The name is that of a scrambler whose bits depend on the data, so it is no pattern.
    #[error("{name} is a self-synchronising scrambler, which has no sequence of its own; use scramble")]
    #[non_exhaustive]
    SelfSynchronising {
        /// The name, as the catalogue spells it.
        name: &'static str,
    },
    /// The options of a scrambler do not fit together, for this reason.
    #[error("{0}")]
    Options(&'static str),
    /// A seed or a channel of Bluetooth Low Energy is refused, for this reason.
    #[error("{0}")]
    Channel(String),
    /// A number gives a reducible polynomial as it stands, and an irreducible one as a mask of taps.
    #[error(
        "this number is a reducible polynomial, but an irreducible one as a mask with bit k - 1 for each tap k"
    )]
    Mask,
    /// A size is out of its range.
    #[error("{what} must be from 1 to {limit}, but is {found}")]
    #[non_exhaustive]
    Limit {
        /// What was measured.
        what: &'static str,
        /// The most allowed.
        limit: usize,
        /// The size given.
        found: usize,
    },
    /// A Verilog module cannot have this name.
    #[error("the name {name:?} is not an identifier that can be used: {reason}")]
    #[non_exhaustive]
    ModuleName {
        /// The start of the name given.
        name: String,
        /// The rule that it breaks.
        reason: &'static str,
    },
    /// The polynomial is a constant or too large, or a logarithm is undecided.
    #[error(transparent)]
    Poly(#[from] gf_poly::Error),
}

fn suggestion(near: &[&str]) -> String {
    if near.is_empty() { String::new() } else { format!("; the nearest: {}", near.join(", ")) }
}
