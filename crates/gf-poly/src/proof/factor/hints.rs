//! Numbers from the user's factor tables.

use alloc::collections::BTreeSet;
use alloc::string::String;

use num_bigint::BigUint;

use crate::answer::Error;

/// Longer numbers are skipped: they are beyond the primality test, whose 12,000 bits are 3,613 digits.
const MAX_DIGITS: usize = 3700;

/// Numbers that may divide q^d - 1. None is trusted: one is used only to split what is left to factor, and each
/// piece is then tested for primality.
///
/// ```
/// use gf_poly::{Field, Hints, Prover};
///
/// let hints = Hints::parse("13^23-1 = 2^2 * 3 * 1381 * 2519545342349331183143")?;
/// let factors = Prover::new().with_hints(hints).factorize(&Field::new(13)?, 23)?;
/// assert_eq!((factors.primes().len(), factors.unfactored()), (4, None));
/// # Ok::<(), gf_poly::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hints(BTreeSet<BigUint>);

impl Hints {
    /// Takes every decimal number in `text`, whatever the layout. A backslash at the end of a line continues a number
    /// on the next. A number with commas between groups of three digits counts both whole and in pieces.
    ///
    /// # Errors
    /// [`Error::NoFactors`].
    pub fn parse(text: &str) -> Result<Self, Error> {
        let joined: String = text.split('\\').map(str::trim_start).collect();
        let mut hints = Self::default();
        for run in joined.split(|c: char| !c.is_ascii_digit() && c != ',').map(|run| run.trim_matches(',')) {
            let grouped = run.contains(',') && run.split(',').skip(1).all(|group| group.len() == 3);
            let whole = grouped.then(|| run.replace(',', ""));
            let candidates =
                run.split(',').chain(whole.as_deref()).filter(|digits| digits.len() <= MAX_DIGITS);
            hints.extend(candidates.filter_map(|digits| digits.parse().ok()));
        }
        if hints.0.is_empty() { Err(Error::NoFactors) } else { Ok(hints) }
    }

    /// The distinct numbers above 1, ascending.
    pub fn numbers(&self) -> impl ExactSizeIterator<Item = &BigUint> {
        self.0.iter()
    }
}

impl Extend<BigUint> for Hints {
    fn extend<I: IntoIterator<Item = BigUint>>(&mut self, numbers: I) {
        self.0.extend(numbers.into_iter().filter(|number| number.bits() > 1));
    }
}

impl FromIterator<BigUint> for Hints {
    fn from_iter<I: IntoIterator<Item = BigUint>>(numbers: I) -> Self {
        let mut hints = Self::default();
        hints.extend(numbers);
        hints
    }
}
