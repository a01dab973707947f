//! The dimensions of equidistribution, by the lattice method of Couture and L'Ecuyer, in the form of Harase, Matsumoto and
//! Saito (2011), which keeps each lattice point as a state.
//!
//! Write the top v bits of the outputs from a state as a vector of v power series in 1/t, the first output at 1/t. A
//! step multiplies that vector by t, and drops what has become whole. So these vectors, with all those of polynomials,
//! form a lattice over GF(2)\[t\]. Take a basis in which the leading coefficients are independent, and let basis vector
//! i start at output n_i. Then any pattern can be set in the first min n_i outputs, and no further: that is k(v).
//!
//! A lattice point is never written out. It is its leading coefficient, that one's *depth*, and the state that gives
//! the rest. To add a shorter point times a power of t is to XOR the coefficients and the states:
//!
//! ```text
//!            depth  lead   then
//! long        3     0110   outputs of state a
//! short       5     0010   outputs of state b        times t^2
//! sum         3     0100   outputs of state a XOR b
//! ```
//!
//! Invariant: the lowest one in the lead of basis point i is bit i from the top. So to go from v bits to v - 1, only
//! the last point has to be reduced again.

use alloc::vec::Vec;

use gf_poly::Field;

use super::probe::Probed;
use crate::error::{Error, check_range};
use crate::linear::{Operator, Orbit, Sparse, Vector};
use crate::recurrence::general::power_of_x;
use crate::recurrence::pieces::Pieces;
use crate::recurrence::step::Step;
use crate::recurrence::{MatrixMrmm, Recurrence};

/// How evenly a binary generator's outputs fill each dimension.
///
/// k(v) is the largest k for which the top v bits of k consecutive outputs take every value equally often, over all the
/// states that lie on cycles. If those states have d bits, k(v) is at most d / v. With one cycle through them all but
/// zero, as in a generator of full period, this is the usual count over a period. With several, it is over all of them
/// together, and one cycle alone may do worse.
///
/// ```
/// use horner_mrmm::{Equidistribution, MatrixMrmm};
///
/// let xorshift = MatrixMrmm::from_step(32, 1, |s| {
///     let x = s[0] as u32 ^ (s[0] as u32) << 13;
///     let x = x ^ x >> 17;
///     (x ^ x << 5).into()
/// })?;
/// let found = Equidistribution::of(&xorshift, 32, |s| s[0])?;
/// assert_eq!((found.dimensions()[0], found.dimensions()[31]), (32, 1));
/// assert!(found.dimensions().iter().zip(found.bounds()).all(|(&k, bound)| k <= bound));
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equidistribution {
    dimensions: Vec<usize>,
    /// The degree d: the bits of the state that matter.
    degree: usize,
}

impl Equidistribution {
    /// For a linear `output` of `output_bits` bits, such as a tempered word. It is given the state as the step function
    /// was, oldest word first, and is checked in the same way. Where the recurrence was made from matrices, a word of
    /// more than 128 bits comes in pieces of 128 from the top, and then what is left.
    ///
    /// ```
    /// use horner_mrmm::{Equidistribution, MatrixMrmm};
    ///
    /// let xorshift32 = MatrixMrmm::parse(32, 1, "x = s[0]; x ^= x << 13; x ^= x >> 17; x ^ x << 5")?;
    /// let measured = Equidistribution::of(&xorshift32, 32, |state| state[0])?;
    /// // The top bit is equidistributed in 32 dimensions, and the whole word in one.
    /// assert_eq!((measured.dimensions()[0], measured.dimensions()[31]), (32, 1));
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotLinear`], [`Error::WordRange`], [`Error::NotBinary`], or `output_bits` not from 1 to 128.
    pub fn of(
        recurrence: &MatrixMrmm,
        output_bits: usize,
        mut output: impl FnMut(&[u128]) -> u128,
    ) -> Result<Self, Error> {
        recurrence.step.binary()?;
        let width = check_range("the number of output bits", output_bits, 128)?;
        let output = Probed::linear(&recurrence.pieces, &Pieces::new(width, 1), |state, word| {
            word[0] = output(state)
        })?;
        Ok(Self::of_matrix(recurrence, output))
    }

    /// The recurrence is binary, and the output has at most 128 bits.
    pub(super) fn of_matrix(recurrence: &MatrixMrmm, output: Sparse) -> Self {
        let (step, width) = (&recurrence.step, output.rows());
        let minimal = recurrence.minimal_polynomial();
        let complexity = minimal.degree().unwrap_or(0);

        let zero = Vector::zero(&Field::BINARY, step.size());
        let unit = |i: usize| Point { depth: 0, lead: 1 << (width - 1 - i), rest: Orbit::new(zero.clone()) };
        let mut lattice = Lattice { step, output, width, complexity, basis: (0..width).map(unit).collect() };
        for state in recurrence.spectrum.generators(step) {
            let mut rest = Orbit::new(state);
            for _ in 0..power_of_x(&minimal) {
                rest.step(step);
            }
            lattice.insert(Point { depth: 0, lead: 0, rest });
        }
        let mut dimensions = Vec::new();
        while let Some(least) = lattice.basis.iter().map(|point| point.depth).min() {
            dimensions.push(least);
            if let Some(last) = lattice.basis.pop().filter(|_| !lattice.basis.is_empty()) {
                lattice.insert(last);
            }
        }
        dimensions.reverse();
        Self { dimensions, degree: recurrence.degree() - power_of_x(recurrence.polynomial()) }
    }

    /// k(1), k(2), ..., one for each bit of the output.
    pub fn dimensions(&self) -> &[usize] {
        &self.dimensions
    }

    /// The most that each can be: d / v, rounded down.
    pub fn bounds(&self) -> impl Iterator<Item = usize> + '_ {
        (1..=self.dimensions.len()).map(|v| self.degree / v)
    }

    /// The sum of what the dimensions lack of their bounds. At 0 the generator is maximally equidistributed.
    pub fn defect(&self) -> usize {
        self.bounds().zip(&self.dimensions).map(|(bound, k)| bound - k).sum()
    }
}

/// `lead` at t^-depth, and after it the outputs along `rest`.
struct Point {
    depth: usize,
    lead: u128,
    rest: Orbit,
}

/// A reduced basis for the top v bits, where v is its length.
struct Lattice<'a> {
    step: &'a Step,
    output: Sparse,
    width: usize,
    /// No sequence of outputs has a higher linear complexity.
    complexity: usize,
    basis: Vec<Point>,
}

impl Lattice<'_> {
    /// Adds one more generator, by reducing until one point is zero. Each round moves its lowest one up, or its depth.
    fn insert(&mut self, mut point: Point) {
        while self.find_lead(&mut point) {
            let other = &mut self.basis[self.width - 1 - point.lead.trailing_zeros() as usize];
            if point.depth > other.depth {
                core::mem::swap(&mut point, other);
            }
            point.lead ^= other.lead;
            point.rest.state().accumulate(other.rest.state(), 1);
        }
    }

    /// Steps on to the first coefficient that is not zero, or says that the point is zero.
    fn find_lead(&self, point: &mut Point) -> bool {
        let unused = self.width - self.basis.len();
        point.lead = point.lead >> unused << unused;
        let mut zeros = 0;
        while point.lead == 0 {
            if zeros == self.complexity || point.rest.state().is_zero() {
                return false;
            }
            let mut word = [0; 2];
            self.output.add_image(point.rest.state().bits(), &mut word);
            point.lead = (u128::from(word[1]) << 64 | u128::from(word[0])) >> unused << unused;
            point.rest.step(self.step);
            point.depth += 1;
            zeros += 1;
        }
        true
    }
}
