//! Recurrences of full period with dense, random matrices.
//!
//! In the field of residues modulo a primitive f, take m elements b_k for which the mn products b_k x^j, j < n, are a
//! basis. Writing each b_k x^n in that basis gives C_0 to C_(n-1), whose step is multiplication by x, and so has the
//! polynomial f. Every recurrence with that polynomial arises so, equally often. Random elements give a basis more than
//! a quarter of the time, and nothing is tested for primitivity but f.

use alloc::vec::Vec;

use gf_poly::{Field, Primitive, Search};
use rand_core::SeedableRng;
use rand_xoshiro::SplitMix64;

use crate::error::{Error, check_shape, check_size};
use crate::linear::{Matrix, Vector};
use crate::recurrence::MatrixMrmm;

impl MatrixMrmm {
    /// A uniformly random recurrence of full period, which depends on the seed alone. It has the polynomial of
    /// [`Search::random_primitive`] for that seed, and dense matrices: it mixes at once.
    ///
    /// ```
    /// use horner_mrmm::gf_poly::{Field, Prover, Verdict};
    ///
    /// let recurrence = horner_mrmm::MatrixMrmm::random_primitive(&Field::new(3)?, 4, 3, 1)?;
    /// assert_eq!(recurrence.verdict(&mut Prover::new())?, Verdict::Primitive);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless mn is from 1 to [`Matrix::max_size`], or as [`Search`].
    pub fn random_primitive(field: &Field, m: usize, n: usize, seed: u64) -> Result<Self, Error> {
        let degree = check_shape(m, n, Matrix::max_size(field))?;
        Self::from_primitive(&Search::new(field, degree)?.random_primitive(seed)?, m, n, seed)
    }

    /// The same for a polynomial of one's own. It takes about (mn)^3 operations, 64 at a time over GF(2).
    ///
    /// # Errors
    /// Unless mn is the degree of `f`, and at most [`Matrix::max_size`].
    pub fn from_primitive(f: &Primitive, m: usize, n: usize, seed: u64) -> Result<Self, Error> {
        let field = f.field();
        let degree = check_shape(m, n, Matrix::max_size(field))?;
        check_size("the degree of the polynomial, mn,", degree, f.degree().unwrap_or(0))?;
        // Coordinate e of a residue is its coefficient of x^e.
        let tail = Vector::from_fn(field, degree, |exponent| f.coefficient(exponent));
        let times_x = |residue: &Vector| {
            let mut product = residue.clone();
            product.shift();
            product.accumulate(&tail, field.neg(residue.at(degree - 1)));
            product
        };
        // The search for f draws from `seed` itself.
        let mut rng = SplitMix64::seed_from_u64(!seed);
        loop {
            // Row jm + k is b_k x^j.
            let mut rows: Vec<Vector> = (0..m).map(|_| Vector::random(field, degree, &mut rng)).collect();
            for i in 0..degree {
                rows.push(times_x(&rows[i]));
            }
            let last = rows.split_off(degree);
            let Some(inverse) = Matrix::from_vectors(rows).inverse() else { continue };
            let factors = last.iter().map(|row| inverse.mul_row(row)).collect::<Result<Vec<Vector>, _>>()?;
            let matrix = |j: usize| Matrix::from_fn(field, m, |k, l| factors[k].at(j * m + l));
            return Self::new((0..n).map(matrix).collect::<Result<_, _>>()?);
        }
    }
}
