//! The methods of `FillExt` for choices and shuffles.

macro_rules! selection_methods {
    () => {
        /// Indices into the weights, each with a probability in proportion to its weight, by the alias method (Walker, 1977).
        /// [`Weights`] has an example.
        ///
        /// Needs the feature `alloc`.
        ///
        /// # Errors
        /// None: [`Weights::new`] has checked the weights, and the method rejects nothing.
        #[cfg(feature = "alloc")]
        #[doc(alias = "choice", alias = "categorical")]
        fn fill_weighted(&mut self, indices: &mut [u32], weights: &Weights) -> Result<(), Error> {
            with_source(self, |source| weights.fill(source, indices));
            Ok(())
        }

        /// Weighted indices, with replacement, by a search of the running sums. It is faster than building [`Weights`] if
        /// there are fewer indices than weights, and nearby weights give nearby indices. Needs the feature `alloc`.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut picks = [0_u32; 2];
        /// Wide2Rng::new(1).fill_weighted_by_inversion(&mut picks, &[0.0, 2.5, 0.0])?;
        /// assert_eq!(picks, [1, 1]);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless the weights are zero or more, their sum is finite and above zero, and the last index
        /// fits in the type; [`Error::OutOfMemory`].
        #[cfg(feature = "alloc")]
        fn fill_weighted_by_inversion<C: Count>(
            &mut self,
            indices: &mut [C],
            weights: &[f64],
        ) -> Result<(), Error> {
            with_source(self, |source| compiled::by_inversion(source, C::by_width_mut(indices), weights))
        }

        /// Weighted indices without replacement. Each is chosen among those that are left, with a probability in proportion
        /// to its weight. Needs the feature `alloc`.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut winners = [0_u32; 2];
        /// Wide2Rng::new(1).fill_weighted_distinct(&mut winners, &[1e-9, 0.0, 1e9])?;
        /// assert_eq!(winners, [2, 0]);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless the weights are finite and zero or more, enough of them are above zero, and the last
        /// index fits in the type; [`Error::OutOfMemory`].
        #[cfg(feature = "alloc")]
        fn fill_weighted_distinct<C: Count>(
            &mut self,
            indices: &mut [C],
            weights: &[f64],
        ) -> Result<(), Error> {
            with_source(self, |source| compiled::weighted_distinct(source, C::by_width_mut(indices), weights))
        }

        /// Distinct values below `population`, in random order: a sample without replacement. Every such sequence is exactly
        /// equally likely. It allocates at most 32 bytes for each value, however large the population.
        ///
        /// Needs the feature `alloc`.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut balls = [0_u32; 6];
        /// Wide2Rng::new(1).fill_distinct(&mut balls, 49)?;
        /// assert!(balls.iter().all(|&ball| ball < 49) && !balls[1..].contains(&balls[0]));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] if the population is smaller than the slice, or its last member does not fit in the type;
        /// [`Error::OutOfMemory`]; [`Error::Stuck`].
        #[cfg(feature = "alloc")]
        #[doc(alias = "without replacement")]
        fn fill_distinct<C: Count>(&mut self, out: &mut [C], population: u64) -> Result<(), Error> {
            with_source(self, |source| compiled::distinct(source, C::by_width_mut(out), population))
        }

        /// Puts the values in random order, by the method of Fisher and Yates. Every order is exactly equally likely, given
        /// uniform bytes, and which one results does not depend on the type of the values.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut deck: Vec<u8> = (0..52).collect();
        /// Wide2Rng::new(1).shuffle_slice(&mut deck)?;
        /// assert!(!deck.is_sorted());
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Stuck`], after which the slice still holds the same values.
        #[doc(alias = "permutation")]
        fn shuffle_slice<T>(&mut self, values: &mut [T]) -> Result<(), Error> {
            shuffle::shuffle_end(self, values, values.len())
        }
    };
}
pub(super) use selection_methods;
