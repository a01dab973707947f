//! Coordinates of a binary Horner register that are delayed copies of each other.
//!
//! Cut f after its lowest n(k+1) coefficients. Coordinate k is the last coordinate filtered by either part, and a factor
//! of x in a filter is only a delay. So two coordinates are copies if a part of one is a part of the other, moved along.
//! Two lower parts are equal if no term lies between their cuts. A lower part equals an upper one if their terms have the
//! same gaps.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::proved::Design;
use crate::recurrence::Recurrence;

impl Design {
    /// The groups of coordinates that carry one sequence, only a few words apart. Coordinate 0 is the most significant
    /// bit. The Langford tweak keeps such copies, so a design for it should have none.
    ///
    /// They are looked for only over GF(2).
    ///
    /// ```
    /// let design = horner_mrmm::Design::new(&"x^18 + x^5 + x^2 + x + 1".parse()?, 3, 6)?;
    /// assert_eq!(design.copies(), [[0, 1, 2]]);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    pub fn copies(&self) -> Vec<Vec<usize>> {
        if self.field().order() != 2 {
            return Vec::new();
        }
        let exponents: Vec<usize> =
            (0..=self.degree()).filter(|&e| self.polynomial().coefficient(e) == 1).collect();
        let gaps: Vec<usize> = exponents.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let ends_match = |terms: usize| gaps.ends_with(&gaps[..terms - 1]);
        let mut groups = BTreeMap::<usize, Vec<usize>>::new();
        for k in 0..self.word_size() {
            let lower = exponents.partition_point(|&exponent| exponent < self.order() * (k + 1));
            let upper = exponents.len() - lower;
            let key = if ends_match(lower) || ends_match(upper) { lower.min(upper) } else { lower };
            groups.entry(key).or_default().push(k);
        }
        groups.into_values().filter(|group| group.len() > 1).collect()
    }
}
