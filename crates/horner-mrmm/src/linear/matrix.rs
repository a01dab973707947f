//! Square matrices over a finite field.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use gf_poly::{BigUint, Field, Poly};

use super::krylov::Span;
use super::vector::Vector;
use crate::error::{Error, check_field, check_range, check_size};

/// A square matrix over GF(q), packed if q is 2.
///
/// ```
/// use horner_mrmm::{Matrix, gf_poly::Field};
///
/// let a = Matrix::from_rows(&Field::new(3)?, &[[0, 1], [1, 1]])?;
/// assert_eq!(a.characteristic_polynomial().to_string(), "x^2 + 2x + 2");
/// assert_eq!(a.inverse(), Some(a.pow(&7_u8.into())));
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Matrix {
    /// Never empty.
    rows: Vec<Vector>,
}

impl Matrix {
    /// The most rows: 2^15 over GF(2), which take 128 MiB, and 2^11 over other fields, which take 32 MiB.
    pub fn max_size(field: &Field) -> usize {
        if field.order() == 2 { 1 << 15 } else { 1 << 11 }
    }

    /// The matrix whose entry in row i and column j is `entry(i, j)`.
    ///
    /// ```
    /// use horner_mrmm::gf_poly::Field;
    /// use horner_mrmm::Matrix;
    ///
    /// let swap = Matrix::from_fn(&Field::BINARY, 2, |i, j| (i != j).into())?;
    /// assert_eq!(swap, Matrix::from_rows(&Field::BINARY, &[[0, 1], [1, 0]])?);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the size is zero or above [`max_size`](Self::max_size), or an entry is not an element.
    pub fn from_fn(
        field: &Field,
        size: usize,
        mut entry: impl FnMut(usize, usize) -> u64,
    ) -> Result<Self, Error> {
        check_range("the size of a matrix", size, Self::max_size(field))?;
        let rows = (0..size)
            .map(|i| Vector::from_coordinates(field, &(0..size).map(|j| entry(i, j)).collect::<Vec<u64>>()));
        Ok(Self { rows: rows.collect::<Result<_, _>>()? })
    }

    /// The matrix with these rows.
    ///
    /// # Errors
    /// As [`from_fn`](Self::from_fn), or if the matrix is not square.
    pub fn from_rows(field: &Field, rows: &[impl AsRef<[u64]>]) -> Result<Self, Error> {
        rows.iter().try_for_each(|row| check_size("the length of a row", rows.len(), row.as_ref().len()))?;
        Self::from_fn(field, rows.len(), |i, j| rows[i].as_ref()[j])
    }

    /// The identity matrix.
    ///
    /// # Errors
    /// As [`from_fn`](Self::from_fn).
    pub fn identity(field: &Field, size: usize) -> Result<Self, Error> {
        Self::from_fn(field, size, |i, j| (i == j).into())
    }

    /// The field of the entries.
    pub fn field(&self) -> &Field {
        self.rows[0].field()
    }

    /// The number of rows, and of columns.
    pub fn size(&self) -> usize {
        self.rows.len()
    }

    /// The rows, top first.
    pub fn rows(&self) -> &[Vector] {
        &self.rows
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        self.map_rows(|i, _| Vector::from_fn(self.field(), self.size(), |j| self.rows[j].at(i)))
    }

    /// This times an element of the field.
    #[must_use]
    pub fn scale(&self, factor: u64) -> Self {
        self.map_rows(|_, row| row.scaled(self.field().mul(factor, 1)))
    }

    /// The sum.
    ///
    /// # Errors
    /// If the fields or the sizes differ.
    pub fn add(&self, other: &Self) -> Result<Self, Error> {
        other.check(self.field(), self.size())?;
        let mut sum = self.clone();
        for (row, other) in sum.rows.iter_mut().zip(&other.rows) {
            row.accumulate(other, 1);
        }
        Ok(sum)
    }

    /// The product.
    ///
    /// # Errors
    /// If the fields or the sizes differ.
    pub fn mul(&self, other: &Self) -> Result<Self, Error> {
        other.check(self.field(), self.size())?;
        Ok(self.mul_unchecked(other))
    }

    /// This times a column vector.
    ///
    /// ```
    /// use horner_mrmm::gf_poly::Field;
    /// use horner_mrmm::{Matrix, Vector};
    ///
    /// let a = Matrix::from_rows(&Field::new(7)?, &[[1, 2], [3, 4]])?;
    /// let image = a.mul_column(&Vector::from_coordinates(a.field(), &[1, 1])?)?;
    /// assert!(image.coordinates().eq([3, 0]));
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the fields or the sizes differ.
    pub fn mul_column(&self, column: &Vector) -> Result<Vector, Error> {
        column.check(self.field(), self.size())?;
        Ok(self.image(column))
    }

    /// A row vector times this.
    ///
    /// # Errors
    /// If the fields or the sizes differ.
    pub fn mul_row(&self, row: &Vector) -> Result<Vector, Error> {
        row.check(self.field(), self.size())?;
        Ok(self.combination(row))
    }

    /// This to the power `exponent`.
    ///
    /// ```
    /// use horner_mrmm::gf_poly::Field;
    /// use horner_mrmm::Matrix;
    ///
    /// let fibonacci = Matrix::from_rows(&Field::new(101)?, &[[1, 1], [1, 0]])?;
    /// assert!(fibonacci.pow(&10_u8.into()).rows()[0].coordinates().eq([89, 55]));
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    #[must_use]
    pub fn pow(&self, exponent: &BigUint) -> Self {
        (0..exponent.bits()).rev().fold(self.unit(), |power, bit| {
            let square = power.mul_unchecked(&power);
            if exponent.bit(bit) { square.mul_unchecked(self) } else { square }
        })
    }

    /// The rank.
    pub fn rank(&self) -> usize {
        self.clone().eliminate(&mut []).0
    }

    /// The determinant.
    ///
    /// ```
    /// use horner_mrmm::gf_poly::Field;
    /// use horner_mrmm::Matrix;
    ///
    /// let a = Matrix::from_rows(&Field::new(7)?, &[[1, 2], [3, 4]])?;
    /// assert_eq!(a.determinant(), 5); // 4 - 6, modulo 7
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    pub fn determinant(&self) -> u64 {
        self.clone().eliminate(&mut []).1
    }

    /// The inverse, or `None` if the matrix is singular.
    ///
    /// ```
    /// use horner_mrmm::gf_poly::Field;
    /// use horner_mrmm::Matrix;
    ///
    /// let a = Matrix::from_rows(&Field::new(7)?, &[[1, 2], [3, 4]])?;
    /// assert_eq!(a.mul(&a.inverse().unwrap())?, Matrix::identity(a.field(), 2)?);
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    pub fn inverse(&self) -> Option<Self> {
        let mut inverse = self.unit();
        (self.clone().eliminate(&mut inverse.rows).0 == self.size()).then_some(inverse)
    }

    /// The characteristic polynomial det(xI - A).
    ///
    /// ```
    /// use horner_mrmm::gf_poly::Field;
    /// use horner_mrmm::Matrix;
    ///
    /// let a = Matrix::from_rows(&Field::new(7)?, &[[1, 2], [3, 4]])?;
    /// assert_eq!(a.characteristic_polynomial().to_string(), "x^2 + 2x + 5");
    /// # Ok::<(), horner_mrmm::Error>(())
    /// ```
    pub fn characteristic_polynomial(&self) -> Poly {
        Span::whole(self.field(), self.size(), &|row, image| *image = self.combination(row)).polynomial
    }

    /// The rows make a square within the limit.
    pub(crate) fn from_vectors(rows: Vec<Vector>) -> Self {
        Self { rows }
    }

    /// Whether `n` matrices of size `m` together are no larger than the largest one.
    pub(crate) fn check_entries(field: &Field, m: usize, n: usize) -> Result<usize, Error> {
        check_range("the number of matrix entries", m.saturating_mul(m * n), Self::max_size(field).pow(2))
    }

    pub(crate) fn check(&self, field: &Field, size: usize) -> Result<(), Error> {
        check_field(self.field(), field)?;
        check_size("the size of a matrix", size, self.size())
    }

    pub(crate) fn image(&self, column: &Vector) -> Vector {
        Vector::from_fn(self.field(), self.size(), |i| self.rows[i].dot(column))
    }

    fn combination(&self, factors: &Vector) -> Vector {
        let mut sum = Vector::zero(self.field(), self.size());
        for (row, factor) in self.rows.iter().zip(factors.coordinates()) {
            sum.accumulate(row, factor);
        }
        sum
    }

    fn mul_unchecked(&self, other: &Self) -> Self {
        self.map_rows(|_, row| other.combination(row))
    }

    fn unit(&self) -> Self {
        self.map_rows(|i, _| Vector::unit(self.field(), self.size(), i))
    }

    fn map_rows(&self, map: impl Fn(usize, &Vector) -> Vector) -> Self {
        Self { rows: self.rows.iter().enumerate().map(|(i, row)| map(i, row)).collect() }
    }

    /// Gauss-Jordan elimination, with the same row operations on `mirror` unless it is empty. Returns the rank and
    /// the determinant.
    fn eliminate(mut self, mirror: &mut [Vector]) -> (usize, u64) {
        let field = self.field().clone();
        let size = self.size();
        let mut rank = 0;
        let mut determinant = 1;
        for column in 0..size {
            let Some(found) = (rank..size).find(|&i| self.rows[i].at(column) != 0) else { continue };
            let pivot = self.rows[found].at(column);
            determinant = field.mul(determinant, if found == rank { pivot } else { field.neg(pivot) });
            let mut factors: Vec<u64> = self.rows.iter().map(|row| field.neg(row.at(column))).collect();
            factors.swap(rank, found);
            for rows in [&mut self.rows[..], mirror].into_iter().filter(|rows| !rows.is_empty()) {
                rows.swap(rank, found);
                let unit = rows[rank].scaled(field.inverse(pivot).unwrap_or(0));
                for (row, &factor) in rows.iter_mut().zip(&factors) {
                    row.accumulate(&unit, factor);
                }
                rows[rank] = unit;
            }
            rank += 1;
        }
        (rank, if rank == size { determinant } else { 0 })
    }
}

/// Writes rows of cells in aligned columns, one row a line.
pub fn write_grid(f: &mut fmt::Formatter<'_>, cells: &[Vec<String>], gap: usize) -> fmt::Result {
    let widths: Vec<usize> =
        (0..cells.len()).map(|j| cells.iter().map(|row| row[j].len()).max().unwrap_or(0)).collect();
    for (i, row) in cells.iter().enumerate() {
        f.write_str(if i == 0 { "[" } else { "\n[" })?;
        for (j, (cell, width)) in row.iter().zip(&widths).enumerate() {
            write!(f, "{cell:>0$}", width + if j == 0 { 0 } else { gap })?;
        }
        f.write_str("]")?;
    }
    Ok(())
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cells = self.rows.iter().map(|row| row.coordinates().map(|value| value.to_string()).collect());
        write_grid(f, &cells.collect::<Vec<_>>(), 1)
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rows.fmt(f)
    }
}
