//! The block companion matrix.

use alloc::vec::Vec;

use super::definition::Recurrence;
use crate::error::{Error, check_shape};
use crate::linear::Matrix;

/// The mn by mn matrix with identity blocks below the diagonal, and C_0 to C_(n-1) in the last block column.
///
/// The recurrence multiplies columns by the C_j, while a state is a row. So the matrix as the paper prints it does
/// not step a state: each block must be transposed. The two have the same characteristic polynomial and order.
///
/// ```
/// let design = horner_mrmm::Design::new(&"0x1ca5".parse()?, 4, 3)?;
/// let step = horner_mrmm::BlockCompanion::new(&design)?.transition();
/// assert_eq!(step.characteristic_polynomial(), "0x1ca5".parse()?);
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BlockCompanion {
    blocks: Vec<Matrix>,
}

impl BlockCompanion {
    /// The companion of a recurrence.
    ///
    /// # Errors
    /// If mn is above [`Matrix::max_size`].
    pub fn new(recurrence: &impl Recurrence) -> Result<Self, Error> {
        check_shape(recurrence.word_size(), recurrence.order(), Matrix::max_size(recurrence.field()))?;
        Ok(Self { blocks: recurrence.matrices()? })
    }

    /// The block companion matrix as the paper prints it, with its blocks not transposed.
    pub fn printed(&self) -> Matrix {
        self.assemble(|block, i, j| block.rows()[i].at(j))
    }

    /// The T for which S_(k+1) = S_k T, where the row S_k is the words of the state, oldest first.
    ///
    /// ```
    /// use horner_mrmm::{BlockCompanion, HornerMrmm};
    ///
    /// let f = "x^4 + x + 1".parse()?;
    /// let step = BlockCompanion::new(&HornerMrmm::new(&f, 2, 2)?)?.transition();
    /// assert_eq!(step.characteristic_polynomial(), f);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    pub fn transition(&self) -> Matrix {
        self.assemble(|block, i, j| block.rows()[j].at(i))
    }

    fn assemble(&self, entry: impl Fn(&Matrix, usize, usize) -> u64) -> Matrix {
        let (m, n) = (self.blocks[0].size(), self.blocks.len());
        let cell = |i: usize, j: usize| {
            if j / m == n - 1 { entry(&self.blocks[i / m], i % m, j % m) } else { (i == j + m).into() }
        };
        Matrix::from_fn(self.blocks[0].field(), m * n, cell).expect("the size was checked")
    }
}
