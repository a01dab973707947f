//! The checked arrangement type.

mod construct;
mod list;

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;

use crate::error::{Error, check_limit};

/// The numbers 1, 1, 2, 2, ..., g, g in a row, with exactly k places between the two copies of k.
///
/// Needs the feature `alloc`.
///
/// ```
/// let arrangement: langford::Arrangement = "41312432".parse()?;
/// assert_eq!(arrangement.positions(), [(2, 4), (5, 8), (3, 7), (1, 6)]);
/// assert_eq!(arrangement.reversed().to_string(), "2 3 4 2 1 3 1 4");
/// # Ok::<(), langford::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Arrangement(Vec<u32>);

impl Arrangement {
    /// The largest g. Such an arrangement takes 128 MiB.
    pub const MAX_PAIRS: usize = 1 << 24;

    /// Checks a sequence, in linear time.
    ///
    /// # Errors
    /// The first fault found, with its place.
    pub fn new(numbers: Vec<u32>) -> Result<Self, Error> {
        let pairs = numbers.len() / 2;
        check_limit("g", pairs, Self::MAX_PAIRS)?;
        if numbers.is_empty() {
            return Err(Error::Empty);
        }
        if numbers.len() % 2 == 1 {
            return Err(Error::OddLength(numbers.len()));
        }
        let mut seen = vec![0_u8; pairs + 1];
        for (index, &number) in numbers.iter().enumerate() {
            let place = index + 1;
            let k = number as usize;
            let copies = seen.get_mut(k).filter(|_| k > 0).ok_or(Error::Range { place, pairs })?;
            *copies += 1;
            if *copies > 2 || (*copies == 1 && numbers.get(place + k) != Some(&number)) {
                return Err(Error::Gap { place, number });
            }
        }
        Ok(Self(numbers))
    }

    /// g, the number of pairs.
    pub fn pairs(&self) -> usize {
        self.0.len() / 2
    }

    /// The 2g numbers.
    pub fn numbers(&self) -> &[u32] {
        &self.0
    }

    /// (l_k, r_k) for k = 1 to g: the places of the two copies of k, counted from 1.
    pub fn positions(&self) -> Vec<(usize, usize)> {
        let mut positions = vec![(0, 0); self.pairs()];
        for (index, &number) in self.0.iter().enumerate() {
            let entry = &mut positions[number as usize - 1];
            *entry = (entry.1, index + 1);
        }
        positions
    }

    /// The mirror image, which is an arrangement too.
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self(self.0.iter().rev().copied().collect())
    }

    /// For each pair, the two words of a state of order `order` that the tweak multiplies.
    #[cfg(any(feature = "generator", feature = "horner"))]
    pub(crate) fn taps(&self, order: usize) -> Result<Vec<[usize; 2]>, Error> {
        if order != self.0.len() {
            return Err(Error::Order { order, pairs: self.pairs() });
        }
        let mut taps = vec![[0; 2]; self.pairs()];
        crate::taps::fill(&self.0, &mut taps);
        Ok(taps)
    }
}

/// Reads one run of digits, such as `41312432`, or numbers between spaces, commas, semicolons, brackets or braces.
impl FromStr for Arrangement {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let is_separator = |c: char| c.is_whitespace() || ",;[](){}".contains(c);
        if let Some((found, column)) =
            text.chars().zip(1..).find(|&(c, _)| !c.is_ascii_digit() && !is_separator(c))
        {
            return Err(Error::Parse { column, found });
        }
        let mut runs = text.split(is_separator).filter(|run| !run.is_empty());
        // One more than the limit is enough for `new` to refuse it.
        let most = 2 * Self::MAX_PAIRS + 2;
        Self::new(match (runs.clone().nth(1), runs.clone().next()) {
            (None, Some(digits)) => digits.bytes().take(most).map(|digit| u32::from(digit - b'0')).collect(),
            _ => runs.by_ref().take(most).map(|run| run.parse().unwrap_or(u32::MAX)).collect(),
        })
    }
}

impl fmt::Display for Arrangement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0[0])?;
        self.0[1..].iter().try_for_each(|number| write!(f, " {number}"))
    }
}
