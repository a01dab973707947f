//! The four circuits for one recurrence, and what their states mean.

use alloc::vec::Vec;
use core::fmt;

use crate::bits::mirror;
use crate::recurrence::Recurrence;

/// How a register is wired. Every form gives the same sequences, but from different states.
///
/// The drawings below show the feedback polynomial x^4 + x^3 + 1, with the bits of the state numbered. `mask` has
/// bit k - 1 set for each tap k, so here it is `0b1100`. The output is always the bit that leaves.
///
/// ```
/// use mrmm_lfsr::{Form, Lfsr};
///
/// let mut register = Lfsr::new(&"16,14,13,11".parse()?, Form::GaloisRight)?.with_state(&0xace1_u16.into())?;
/// register.step();
/// assert_eq!(register.state(), 0xe270_u16.into());
/// # Ok::<(), mrmm_lfsr::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// Shifts left. The bit that enters is the XOR of the taps, which is the parity of `state & mask`. The state holds
    /// the next outputs, from the top bit down.
    ///
    /// ```text
    /// output <--+--[3]<--+--[2]<----[1]<----[0]<--+
    ///           |        |                        |
    ///           +------>XOR-----------------------+
    /// ```
    #[default]
    FibonacciLeft,
    /// Shifts right. The bit that enters is the XOR of the taps. The state holds the next outputs, from bit 0 up.
    ///
    /// ```text
    /// +-->[3]---->[2]---->[1]--+-->[0]--+--> output
    /// |                        |        |
    /// +-----------------------XOR<------+
    /// ```
    FibonacciRight,
    /// Shifts left, and XORs the bit that leaves into the state at each tap. This multiplies the state by x, modulo
    /// the characteristic polynomial.
    ///
    /// ```text
    /// output <--+--[3]<----[2]<----[1]<--XOR<--[0]<--+
    ///           |                         ^          |
    ///           +-------------------------+----------+
    /// ```
    GaloisLeft,
    /// Shifts right, and XORs `mask` into the state if the bit that left was 1.
    ///
    /// ```text
    /// +-->[3]-->XOR-->[2]---->[1]---->[0]--+--> output
    /// |          ^                         |
    /// +----------+-------------------------+
    /// ```
    GaloisRight,
}

impl Form {
    /// Every form.
    pub const ALL: &[Self] =
        &[Self::FibonacciLeft, Self::FibonacciRight, Self::GaloisLeft, Self::GaloisRight];

    /// The name on the command line, such as `fibonacci-left`.
    pub fn name(self) -> &'static str {
        match self {
            Self::FibonacciLeft => "fibonacci-left",
            Self::FibonacciRight => "fibonacci-right",
            Self::GaloisLeft => "galois-left",
            Self::GaloisRight => "galois-right",
        }
    }

    pub(crate) fn state(self, recurrence: &Recurrence, numerator: &[u64]) -> Vec<u64> {
        match self {
            Self::FibonacciLeft => mirror(&recurrence.window(numerator), recurrence.degree),
            Self::FibonacciRight => recurrence.window(numerator),
            Self::GaloisLeft => mirror(numerator, recurrence.degree),
            Self::GaloisRight => numerator.to_vec(),
        }
    }

    pub(crate) fn numerator(self, recurrence: &Recurrence, state: &[u64]) -> Vec<u64> {
        match self {
            Self::FibonacciLeft => recurrence.numerator(&mirror(state, recurrence.degree)),
            Self::FibonacciRight => recurrence.numerator(state),
            Self::GaloisLeft => mirror(state, recurrence.degree),
            Self::GaloisRight => state.to_vec(),
        }
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
