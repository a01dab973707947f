//! The shortest recurrence that some words obey.
//!
//! Bit b of the words, read from word j on, is a vector with one entry for each equation. The words obey a recurrence of
//! order n exactly when the m vectors from word n on are sums of those from the words before it. So one elimination takes
//! in the vectors for j = 0, 1, ... until that happens. A higher order has fewer equations, and since each pivot is its
//! row's first entry, dropping the last equation disturbs no other row.

use alloc::vec;
use alloc::vec::Vec;

use gf_poly::{Complexity, Field, Poly};

use crate::error::{Error, check_range};
use crate::linear::limbs;
use crate::linear::word_op::{check_word, check_word_size};
use crate::recurrence::{MatrixMrmm, Recurrence, Register};

/// The largest state, in bits.
const MAX_DEGREE: usize = 4096;

/// The equations that are solved. If a recurrence within the limit gives all the words, then one that holds for this many
/// holds for all: their difference has a linear complexity of at most `MAX_DEGREE`. The other 64 are to spare.
const MAX_EQUATIONS: usize = MAX_DEGREE + 64;

/// What [`MatrixMrmm::recover`] found.
///
/// ```
/// use horner_mrmm::{MatrixMrmm, Recurrence};
///
/// // Each byte is the XOR of the two before it, so only two of the 16 dimensions are used.
/// let found = MatrixMrmm::recover(8, &[1, 2, 3].repeat(10))?;
/// assert_eq!((found.degree, found.polynomial.to_string()), (2, "x^2 + x + 1".into()));
/// assert!(found.next_words().take(4).eq([1, 2, 3, 1]));
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recovered {
    /// A recurrence of the least order that gives the words. Unless `degree` is mn, it is one of several.
    pub recurrence: MatrixMrmm,
    /// The dimension that the states span.
    pub degree: usize,
    /// The minimal polynomial of the sequence, which has that degree.
    pub polynomial: Poly,
    /// The last n words.
    last: Vec<u128>,
}

impl Recovered {
    /// The words that follow those given, without end.
    pub fn next_words(&self) -> impl Iterator<Item = u128> + '_ {
        words_from(&self.recurrence, &self.last).skip(self.last.len())
    }
}

impl MatrixMrmm {
    /// The shortest binary recurrence that gives these words of `m` bits, as Berlekamp-Massey finds it for single bits.
    ///
    /// The state may have up to 4,096 bits. An order n takes mn + n words, and a few more to check the answer, so that
    /// random words match with a chance below 2^-20. Words that span fewer dimensions need fewer.
    ///
    /// ```
    /// use horner_mrmm::{MatrixMrmm, Recurrence, Register};
    ///
    /// let secret = MatrixMrmm::parse(32, 4, "t = s[0] ^ s[0] << 11; s[3] ^ s[3] >> 19 ^ t ^ t >> 8")?;
    /// let words: Vec<u128> = Register::from_seed(&secret, 1).take(201).filter_map(|word| word.to_u128()).collect();
    /// let found = MatrixMrmm::recover(32, &words[..200])?;
    /// assert_eq!((&found.recurrence, found.next_words().next()), (&secret, Some(words[200])));
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoRecurrence`] if none fits; [`Error::ZeroState`] if every word is zero; [`Error::WordRange`]; or m not
    /// from 1 to 128.
    #[doc(alias = "Berlekamp-Massey", alias = "predict")]
    pub fn recover(m: usize, words: &[u128]) -> Result<Recovered, Error> {
        check_word_size(m)?;
        check_range("the number of words", words.len(), usize::MAX)?;
        if check_word(m, words.iter().fold(0, |any, word| any | word))? == 0 {
            return Err(Error::ZeroState);
        }
        let (columns, degree) = Elimination::new(m, words).solve()?;
        let recurrence = Self::from_bit_columns(m, &columns)?;
        let order = recurrence.order();
        if !words_from(&recurrence, &words[..order]).zip(words).all(|(found, &word)| found == word) {
            return Err(Error::NoRecurrence { ruled_out: MAX_DEGREE / m, needed: None });
        }
        let polynomial =
            minimal_polynomial(words_from(&recurrence, &words[..order]).take(2 * degree).collect())?;
        Ok(Recovered { recurrence, degree, polynomial, last: words[words.len() - order..].to_vec() })
    }
}

/// The words of a binary recurrence from this state on, which fits it and may be zero.
fn words_from<'r>(recurrence: &'r MatrixMrmm, state: &[u128]) -> impl Iterator<Item = u128> + use<'r> {
    let size = recurrence.word_bytes();
    let mut register = Register::from_bits(recurrence, state);
    // The batches double, so that a few words do not pay for tables.
    core::iter::successors(Some(1), |count| Some(4096.min(2 * count))).flat_map(move |count| {
        let mut bytes = vec![0; count * size];
        register.fill_bytes(&mut bytes).expect("the bytes are whole words");
        bytes.chunks(size).map(limbs::from_bytes).collect::<Vec<u128>>()
    })
}

/// The least common multiple of the polynomials of each bit. There are at least twice as many words as its degree.
fn minimal_polynomial(mut words: Vec<u128>) -> Result<Poly, Error> {
    let mut whole = Poly::one(&Field::BINARY);
    while let Some(bit) = words.iter().find(|&&word| word != 0).map(|word| word.trailing_zeros()) {
        let bits: Vec<u64> = words.iter().map(|word| (word >> bit) as u64 & 1).collect();
        let found = Complexity::of(&Field::BINARY, &bits)?;
        // Applying this factor leaves the words that obey the rest. Twice as many are left as the rest's degree.
        let mut rest = vec![0; words.len() - 2 * found.value()];
        for (exponent, _) in found.polynomial().terms() {
            for (sum, word) in rest.iter_mut().zip(&words[exponent..]) {
                *sum ^= word;
            }
        }
        (whole, words) = (whole.mul(found.polynomial())?, rest);
    }
    Ok(whole)
}

/// A vector over the equations, and the bits of the state whose sum it is.
#[derive(Clone)]
struct Row {
    entries: Vec<u64>,
    recipe: Vec<u64>,
}

struct Elimination<'w> {
    m: usize,
    words: &'w [u128],
    /// For each equation, the row whose first one is there.
    rows: Vec<Option<Row>>,
}

impl<'w> Elimination<'w> {
    fn new(m: usize, words: &'w [u128]) -> Self {
        Self { m, words, rows: vec![None; words.len().min(MAX_EQUATIONS)] }
    }

    /// The columns of the least recurrence that fits with equations to spare, and the dimension that its states span.
    fn solve(mut self) -> Result<(Vec<u128>, usize), Error> {
        let (m, count) = (self.m, self.words.len());
        let mut newest: Vec<usize> = Vec::new();
        for order in 0..=MAX_DEGREE / m {
            self.rows.truncate(count - order);
            let equations = self.rows.len();
            let (mut recipes, mut pivots) = (Vec::new(), Vec::new());
            for bit in 0..m {
                let mut row = self.row(order, bit);
                match self.reduce(&mut row) {
                    Some(pivot) => {
                        self.rows[pivot] = Some(row);
                        pivots.push(pivot);
                    }
                    None => recipes.push(row.recipe),
                }
            }
            if !pivots.is_empty() {
                newest = pivots;
                continue;
            }
            if order == 0 {
                break;
            }
            // An equation to spare tests only as many bits as the last word brought that were new.
            let tested = newest.iter().filter(|&&pivot| pivot < equations).count().max(1);
            let rank = self.rows.iter().flatten().count();
            // The chances 2^-20 / (n (n + 1)) of all the orders add up to 2^-20.
            let wanted = 20 + (order * (order + 1)).next_power_of_two().ilog2() as usize;
            let missing = wanted.div_ceil(tested).saturating_sub(equations - rank);
            if missing == 0 {
                let column = |index: usize| {
                    (0..m).fold(0, |sum, bit| sum | u128::from(limbs::field(&recipes[bit], index, 1)) << bit)
                };
                return Ok(((0..m * order).map(column).collect(), rank));
            }
            let for_a_full_state = (m + 1) * order + wanted.div_ceil(m);
            let needed = if for_a_full_state > count { for_a_full_state } else { count + missing };
            return Err(Error::NoRecurrence { ruled_out: order - 1, needed: Some(needed) });
        }
        Err(Error::NoRecurrence { ruled_out: MAX_DEGREE / m, needed: None })
    }

    /// The vector of this bit, from word `first` on.
    fn row(&self, first: usize, bit: usize) -> Row {
        let limb =
            |words: &[u128]| words.iter().rev().fold(0, |limb, word| limb << 1 | (word >> bit) as u64 & 1);
        let entries = self.words[first..][..self.rows.len()].chunks(64).map(limb).collect();
        let index = first * self.m + bit;
        let mut recipe = vec![0; index / 64 + 1];
        limbs::add_field(&mut recipe, index, 1);
        Row { entries, recipe }
    }

    /// Adds rows until the first one of `row` is no pivot, and returns its place; or `None` if nothing is left.
    fn reduce(&self, row: &mut Row) -> Option<usize> {
        for index in 0..row.entries.len() {
            while row.entries[index] != 0 {
                let place = 64 * index + row.entries[index].trailing_zeros() as usize;
                let Some(other) = self.rows.get(place)? else { return Some(place) };
                limbs::add(&mut row.entries[index..], &other.entries[index..]);
                limbs::add(&mut row.recipe, &other.recipe);
            }
        }
        None
    }
}
