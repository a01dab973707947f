//! A binary recurrence from the text of its step, and back.

use alloc::string::String;
use alloc::sync::Arc;

use super::linear_step::StepText;
use crate::error::Error;
use crate::formula::{Formula, Program, Rules};
use crate::linear::word_op::check_word_size;
use crate::recurrence::{MatrixMrmm, Recurrence};

impl MatrixMrmm {
    /// The recurrence on `n` words of `m` bits whose step is the body of a C function. `s[0]` is the oldest word.
    /// [`StepText`] describes the text, and also reads steps that add a constant.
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
    /// As [`StepText::read`], and [`Error::Step`] for a step that adds a constant.
    pub fn parse(m: usize, n: usize, text: &str) -> Result<Self, Error> {
        StepText::new(m, n, text).read()?.into_linear()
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
        let formula = self.formula()?;
        let (text, Formula { m, n, .. }) = (formula.text(false), &*formula);
        // C promotes these words to an `int`, which keeps the bits that a left shift moves out.
        let differs_in_c = [8, 16].contains(m)
            && Program::parse(&text, *n, &[], &[])?.meaning(*m, *n, &[], Rules::Strict).is_err();
        Ok(if differs_in_c { formula.text(true) } else { text })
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
