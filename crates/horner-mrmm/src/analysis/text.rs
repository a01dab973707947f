//! A binary recurrence from the text of its step, and back.

use alloc::string::String;
use alloc::sync::Arc;

use super::outside::step_pieces;
use crate::error::Error;
use crate::formula::Formula;
use crate::linear::word_op::check_word_size;
use crate::recurrence::{MatrixMrmm, Recurrence};

impl MatrixMrmm {
    /// The recurrence on `n` words of `m` bits whose step is written as in C. `s[0]` is the oldest word.
    ///
    /// Assignments, `name = ...;` or `name ^= ...;`, are followed by one expression, which is the new word. These are the
    /// operations, and they bind as in C:
    ///
    /// | Operation | Condition |
    /// |---|---|
    /// | `x ^ y` | none |
    /// | `x << k`, `x >> k`, `rotl(x, k)`, `rotr(x, k)` | k is a constant below m; a left shift drops the bits beyond m |
    /// | `x & c` | c is a constant |
    /// | `x \| y` | no bit can be set in both |
    /// | `x * c` | only one bit of x can be set, and c is a constant |
    ///
    /// The step need not be primitive. Unlike [`from_step`](Self::from_step), this proves that it is linear.
    ///
    /// ```
    /// use horner_mrmm::MatrixMrmm;
    /// use horner_mrmm::gf_poly::{Prover, Verdict};
    ///
    /// let xorshift = MatrixMrmm::parse(32, 4, "t = s[0] ^ (s[0] << 11); s[3] ^ (s[3] >> 19) ^ t ^ (t >> 8)")?;
    /// assert_eq!(xorshift.verdict(&mut Prover::new())?, Verdict::Primitive);
    /// assert!(MatrixMrmm::parse(32, 2, "s[0] + s[1]").unwrap_err().to_string().contains("not linear"));
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Step`], with the place, which includes brackets more than 64 deep. [`Error::Limit`] for m above 128, mn
    /// above 2^18, a text above 32 MiB or of more than 2^21 operations, or the limit of [`MatrixMrmm`].
    pub fn parse(m: usize, n: usize, text: &str) -> Result<Self, Error> {
        step_pieces(m, n)?;
        let formula = Formula::parse(m, n, text)?;
        let recurrence = Self::from_bit_columns(m, &formula.columns()?)?;
        Ok(Self { formula: Some(Arc::new(formula)), ..recurrence })
    }

    /// The step as a text that [`parse`](Self::parse) reads back to the same matrices. A step that was parsed keeps its
    /// operations, but not its names or its layout. For any other, a short sum of shifts, masks and products is found.
    ///
    /// ```
    /// let step = horner_mrmm::MatrixMrmm::from_step(8, 2, |s| s[0] >> 1 ^ (s[0] & 1) * 0xb8 ^ s[1])?;
    /// assert_eq!(step.to_text()?, "(s[0] >> 1) ^ ((s[0] & 1) * 0xb8) ^ s[1]");
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotBinary`], or m above 128.
    pub fn to_text(&self) -> Result<String, Error> {
        Ok(self.formula()?.text())
    }

    pub(crate) fn formula(&self) -> Result<Arc<Formula>, Error> {
        if let Some(parsed) = &self.formula {
            return Ok(Arc::clone(parsed));
        }
        self.step.binary()?;
        let m = check_word_size(self.word_size())?;
        Ok(Arc::new(Formula::of_columns(m, &self.step.bit_columns().unwrap_or_default())))
    }
}
