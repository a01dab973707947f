//! The step of a general recurrence, as a linear map of the *flat* state: its words end to end, the oldest first.

use alloc::vec;
use alloc::vec::Vec;

use gf_poly::Field;

use crate::error::{Error, check_shape};
use crate::linear::{Matrix, Operator, Sparse, Vector, limbs};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// Over GF(2): the map from the flat state to the next word, and the order.
    Binary(Sparse, usize),
    /// Over other fields: C_0 to C_(n-1).
    Dense(Vec<Matrix>),
}

impl Step {
    pub fn new(matrices: Vec<Matrix>) -> Result<Self, Error> {
        let first = matrices.first().ok_or(Error::Zero("the order n"))?;
        let m = first.size();
        let degree = check_shape(m, matrices.len(), Matrix::max_size(first.field()))?;
        matrices.iter().try_for_each(|matrix| matrix.check(first.field(), m))?;
        if first.field().order() != 2 {
            return Ok(Self::Dense(matrices));
        }
        let feedback = Sparse::from_columns(m, degree, |bit, ones| {
            let index = degree - 1 - bit;
            let rows = matrices[index / m].rows().iter().rev().enumerate();
            ones.extend(rows.filter(|(_, row)| row.at(index % m) == 1).map(|(place, _)| place));
            Ok(())
        })?;
        Ok(Self::Binary(feedback, matrices.len()))
    }

    pub fn word_size(&self) -> usize {
        match self {
            Self::Binary(feedback, _) => feedback.rows(),
            Self::Dense(matrices) => matrices[0].size(),
        }
    }

    pub fn order(&self) -> usize {
        match self {
            Self::Binary(_, order) => *order,
            Self::Dense(matrices) => matrices.len(),
        }
    }

    /// The word that follows a state of the right shape.
    pub fn following(&self, state: &[Vector]) -> Vector {
        match self {
            Self::Binary(feedback, _) => feedback.image(&Vector::joined(state)),
            Self::Dense(matrices) => {
                let mut word = Vector::zero(self.field(), self.word_size());
                let taps = matrices.iter().zip(state).filter(|tap| !tap.0.rows().iter().all(Vector::is_zero));
                for (matrix, old) in taps {
                    word.accumulate(&matrix.image(old), 1);
                }
                word
            }
        }
    }

    pub fn matrices(&self) -> Result<Vec<Matrix>, Error> {
        let (m, n) = (self.word_size(), self.order());
        let feedback = match self {
            Self::Binary(feedback, _) => feedback,
            Self::Dense(matrices) => return Ok(matrices.clone()),
        };
        Matrix::check_entries(&Field::BINARY, m, n)?;
        let mut blocks = vec![vec![Vector::zero(&Field::BINARY, m); m]; n];
        for (row, column) in feedback.entries() {
            blocks[n - 1 - column / m][m - 1 - row].set(m - 1 - column % m, 1);
        }
        Ok(blocks.into_iter().map(Matrix::from_vectors).collect())
    }

    /// For each word, oldest first, and each bit of its number: the number of the next word if only that bit is set.
    /// `None` in odd characteristic, or if a word has more than 128 bits.
    pub fn bit_columns(&self) -> Option<Vec<u128>> {
        let (field, m, n) = (self.field(), self.word_size(), self.order());
        let bits = Some(m * field.degree()).filter(|&bits| field.characteristic() == 2 && bits <= 128)?;
        let mut columns = vec![0; bits * n];
        match self {
            Self::Binary(feedback, _) => {
                for (row, column) in feedback.entries() {
                    columns[(n - 1 - column / m) * m + column % m] |= 1 << row;
                }
            }
            Self::Dense(matrices) => {
                for (index, column) in columns.iter_mut().enumerate() {
                    let (coordinate, element) =
                        (m - 1 - index % bits / field.degree(), 1 << (index % field.degree()));
                    let rows = matrices[index / bits].rows();
                    *column = Vector::from_fn(field, m, |row| field.mul(rows[row].at(coordinate), element))
                        .to_bits();
                }
            }
        }
        Some(columns)
    }

    /// The map to the next word, for work that needs GF(2).
    pub fn binary(&self) -> Result<&Sparse, Error> {
        match self {
            Self::Binary(feedback, _) => Ok(feedback),
            Self::Dense(_) => Err(Error::NotBinary(self.field().order())),
        }
    }
}

impl Operator for Step {
    fn field(&self) -> &Field {
        match self {
            Self::Binary(..) => &Field::BINARY,
            Self::Dense(matrices) => matrices[0].field(),
        }
    }

    fn size(&self) -> usize {
        self.word_size() * self.order()
    }

    #[inline]
    fn apply(&self, state: &Vector, next: &mut Vector) {
        let m = self.word_size();
        let Self::Binary(feedback, order) = self else {
            let word = |j: usize| Vector::from_fn(self.field(), m, |k| state.at(j * m + k));
            let mut words: Vec<Vector> = (0..self.order()).map(word).collect();
            words.push(self.following(&words));
            return *next = Vector::joined(&words[1..]);
        };
        next.edit_limbs(|next| {
            next.fill(0);
            if *order > 1 {
                limbs::add_shifted(next, m, state.bits());
            }
            feedback.add_image(state.bits(), next);
        });
    }

    /// Those bits of the oldest word that the feedback does not read.
    fn ignored(&self) -> Vec<usize> {
        let Self::Binary(feedback, _) = self else { return Vec::new() };
        let mut used = Vector::zero(&Field::BINARY, self.size());
        used.edit_limbs(|used| feedback.mark_used(used));
        (0..self.word_size()).filter(|&index| used.at(index) == 0).collect()
    }
}
