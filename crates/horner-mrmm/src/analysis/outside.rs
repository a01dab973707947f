//! MRMMs from other people's generators: from word operations, or from the code of a step.

use alloc::vec;
use alloc::vec::Vec;

use gf_poly::Field;
use rand_core::SeedableRng;
use rand_xoshiro::SplitMix64;

use crate::error::{Error, check_range, check_shape};
use crate::linear::word_op::{check_word, check_word_size, random_word};
use crate::linear::{Matrix, WordOp};
use crate::recurrence::MatrixMrmm;

/// The random states on which a function must agree with its matrix.
const TRIALS: usize = 1024;

impl MatrixMrmm {
    /// The recurrence on `m`-bit words in which C_j is `operations[j]`.
    ///
    /// # Errors
    /// As [`WordOp::matrix`] and [`MatrixMrmm::new`].
    pub fn from_word_ops(m: usize, operations: &[WordOp]) -> Result<Self, Error> {
        check_shape(m, operations.len(), Matrix::max_size(&Field::BINARY))?;
        Self::new(operations.iter().map(|operation| operation.matrix(m)).collect::<Result<_, _>>()?)
    }

    /// The recurrence in which `step` gives the next word from the last `n`, oldest first. Words have `m` bits.
    ///
    /// The matrices are read off the states with one bit set, and `step` must then agree with them on zero, on all
    /// ones and on 1024 random states, dense and sparse. That catches a carry or a product, but no test of a black box
    /// catches a function that strays on rare states. What is proved, is proved of the matrices.
    ///
    /// ```
    /// use horner_mrmm::{Error, MatrixMrmm};
    ///
    /// let lagged = MatrixMrmm::from_step(8, 3, |s| (s[0] + s[2]) % 256);
    /// assert_eq!(lagged, Err(Error::NotLinear));
    /// ```
    ///
    /// # Errors
    /// [`Error::NotLinear`], [`Error::WordRange`], or m above 128 or mn above [`Matrix::max_size`].
    pub fn from_step(m: usize, n: usize, mut step: impl FnMut(&[u128]) -> u128) -> Result<Self, Error> {
        let images = probe(m, n, &mut |state| vec![step(state)])?;
        let matrix = |j: usize| Matrix::from_fn(&Field::BINARY, m, |i, k| bit(&images[j * m + k], m, i));
        Self::new((0..n).map(matrix).collect::<Result<_, _>>()?)
    }

    /// For a generator such as xoshiro, whose step changes all of its `words` words of `m` bits: the recurrence of
    /// order 1 whose one word is the whole state. `update` is checked as in [`from_step`](Self::from_step).
    ///
    /// # Errors
    /// As [`from_step`](Self::from_step).
    pub fn from_update(m: usize, words: usize, mut update: impl FnMut(&mut [u128])) -> Result<Self, Error> {
        let images = probe(m, words, &mut |state| {
            let mut next = state.to_vec();
            update(&mut next);
            next
        })?;
        Self::new(vec![Matrix::from_fn(&Field::BINARY, m * words, |i, k| bit(&images[k], m, i))?])
    }
}

/// Coordinate `index` of a run of words.
fn bit(words: &[u128], m: usize, index: usize) -> u64 {
    (words[index / m] >> (m - 1 - index % m)) as u64 & 1
}

/// The images of the unit states under a function that passes for linear.
fn probe(
    m: usize,
    n: usize,
    function: &mut dyn FnMut(&[u128]) -> Vec<u128>,
) -> Result<Vec<Vec<u128>>, Error> {
    let degree = check_shape(check_word_size(m)?, n, Matrix::max_size(&Field::BINARY))?;
    check_range(
        "the degree times the words that a step writes",
        degree * function(&vec![0; n]).len(),
        1 << 24,
    )?;
    let mut call = |state: &[u128]| {
        function(state).into_iter().map(|word| check_word(m, word)).collect::<Result<Vec<u128>, _>>()
    };
    let unit = |index: usize| {
        (0..n).map(|j| u128::from(j == index / m) << (m - 1 - index % m)).collect::<Vec<u128>>()
    };
    let images: Vec<Vec<u128>> = (0..degree).map(|index| call(&unit(index))).collect::<Result<_, _>>()?;
    let mut rng = SplitMix64::seed_from_u64(0);
    for trial in 0..TRIALS + 2 {
        let mut word = || match trial {
            0 => 0,
            _ => (0..(trial - 1) % 4 + usize::from(trial > 1))
                .fold(u128::MAX, |word, _| word & random_word(&mut rng)),
        };
        let state: Vec<u128> = (0..n).map(|_| word() >> (128 - m)).collect();
        let mut difference = call(&state)?;
        for image in (0..degree).filter(|&index| bit(&state, m, index) == 1).map(|index| &images[index]) {
            difference.iter_mut().zip(image).for_each(|(sum, word)| *sum ^= word);
        }
        if difference.iter().any(|&word| word != 0) {
            return Err(Error::NotLinear);
        }
    }
    Ok(images)
}
