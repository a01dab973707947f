//! Writing a polynomial.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use num_bigint::BigUint;

use crate::answer::{Error, Notation};
use crate::poly::Poly;

impl Poly {
    /// Writes the polynomial in this notation.
    ///
    /// # Errors
    /// [`Error::Inexpressible`].
    pub fn to_notation(&self, notation: Notation) -> Result<String, Error> {
        let refusal = |needs| Error::Inexpressible { notation, needs };
        let implied = matches!(notation, Notation::Taps | Notation::Koopman);
        if implied && (self.coefficient(0) != 1 || self.len() < 2) {
            return Err(refusal("a constant term of 1, and another term"));
        }
        let exponents = || {
            let shown = self.terms().rev().filter(|term| !implied || term.0 > 0);
            let exponents = shown.map(|(exponent, value)| (value == 1).then(|| exponent.to_string()));
            exponents.collect::<Option<Vec<_>>>().ok_or(refusal("coefficients of 0 or 1"))
        };
        let coefficients = (0..self.len().max(1)).map(|exponent| self.coefficient(exponent).to_string());
        let packed = || {
            self.field()
                .is_binary()
                .then(|| self.slice(implied.into(), self.len()).number())
                .ok_or(refusal("GF(2)"))
        };
        let bracketed = |items: Vec<String>| format!("[{}]", items.join(", "));
        Ok(match notation {
            Notation::Algebraic => self.to_string(),
            Notation::Exponents => bracketed(exponents()?),
            Notation::Taps => exponents()?.join(","),
            Notation::Hex | Notation::Koopman => format!("{:#x}", packed()?),
            Notation::Binary => format!("{:#b}", packed()?),
            Notation::Octal => format!("{:#o}", packed()?),
            Notation::Decimal => self.number().to_string(),
            Notation::Coefficients => bracketed(coefficients.rev().collect()),
            Notation::Ascending => bracketed(coefficients.collect()),
        })
    }

    /// The number whose digits in base q are the coefficients.
    fn number(&self) -> BigUint {
        match self.as_limbs() {
            Some(limbs) => {
                BigUint::from_bytes_le(&limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>())
            }
            None => self
                .data()
                .iter()
                .rev()
                .fold(BigUint::ZERO, |number, digit| number * self.field().order() + digit),
        }
    }
}
