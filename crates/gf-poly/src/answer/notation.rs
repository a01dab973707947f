//! The names of the notations.

use core::fmt;

/// A way to write a polynomial. Each example is x^16 + x^14 + x^13 + x^11 + 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `x^16 + x^14 + x^13 + x^11 + 1`. Also read: `X**2`, `x²`, `x^{2}`, `2*x`, `-x`, and any order of terms.
    Algebraic,
    /// `[16, 14, 13, 11, 0]`: the exponents of terms whose coefficient is 1.
    Exponents,
    /// `16,14,13,11`: the same, with the constant term implied.
    Taps,
    /// `0x16801`: bit i is the coefficient of x^i. Over GF(2) only, like the next two.
    Hex,
    /// `0b10110100000000001`
    Binary,
    /// `0xb400`: hex with the constant term implied, so that bit i is the coefficient of x^(i+1).
    Koopman,
}

impl Notation {
    /// Every notation.
    pub const ALL: &'static [Self] =
        &[Self::Algebraic, Self::Exponents, Self::Taps, Self::Hex, Self::Binary, Self::Koopman];

    /// The name in lower case, which `parse` reads.
    pub fn name(self) -> &'static str {
        ["algebraic", "exponents", "taps", "hex", "binary", "koopman"][self as usize]
    }
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
