//! The figures of a link.

use super::interval;
use crate::bits::BitOrder;

/// What an [`ErrorCounter`](crate::ErrorCounter) has counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ErrorCount {
    /// The bits that were read.
    pub terms: u64,
    /// The bits from the first lock on. All of them are compared, whether the lock holds or not.
    pub compared: u64,
    /// The wrong bits among those compared.
    pub errors: u64,
    /// How often it locked again at another phase.
    pub slips: u64,
    /// How often the lock was lost.
    pub losses: u64,
    /// The bits that were read while locked.
    pub locked: u64,
    /// The wrong bits among those.
    pub locked_errors: u64,
    /// Whether the line is the complement of the plain XOR register's output. That holds for the whole line.
    pub inverted: bool,
    /// The bit order of the line.
    pub bit_order: BitOrder,
    /// How words held the bits, if the bit order does not say it all.
    pub reading: Option<&'static str>,
}

impl ErrorCount {
    /// The bit error rate: `errors` divided by `compared`.
    pub fn rate(&self) -> f64 {
        self.errors as f64 / self.compared as f64
    }

    /// The exact 95% confidence interval of the rate, by Clopper and Pearson. It assumes that errors are independent, and
    /// it is meaningful with no errors too.
    pub fn interval(&self) -> (f64, f64) {
        interval::clopper_pearson(self.errors, self.compared)
    }

    /// Why the line does not count as carrying the pattern, if it does not. `mrmm ber` then has the status 1.
    pub fn fault(&self) -> Option<&'static str> {
        if self.rate() > 0.2 {
            Some("the rate is above 0.2")
        } else if self.slips > self.compared / 1000 {
            Some("it slips more than once in 1,000 bits")
        } else {
            (self.terms - self.compared > self.compared)
                .then_some("more than half of the bits came before the first lock")
        }
    }
}
