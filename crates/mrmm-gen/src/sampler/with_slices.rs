//! The methods of `FillExt` that take slices of parameters. A trait cannot span files, so they are a macro.

macro_rules! methods_with_slices {
    () => {
        /// A gamma value of scale 1 for each shape. For other scales, multiply the values.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut rates = [0.0_f64; 3];
        /// Wide2Rng::new(1).fill_gamma_each(&mut rates, &[0.5, 2.0, 1e6])?;
        /// assert!((rates[2] - 1e6).abs() < 1e4);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] if a slice has another length, or a shape is not finite and above zero; [`Error::Stuck`].
        fn fill_gamma_each<F: Float>(&mut self, out: &mut [F], shapes: &[F]) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::gamma_each(source, F::by_width_mut(out), F::by_width(shapes))
            })
        }

        /// A beta value for each pair of shapes.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// // Thompson sampling: each arm has its wins and its losses.
        /// let mut guesses = [0.0_f64; 2];
        /// Wide2Rng::new(1).fill_beta_each(&mut guesses, &[10.0, 900.0], &[900.0, 10.0])?;
        /// assert!(guesses[0] < guesses[1]);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] if a slice has another length, or a shape is not finite and above zero; [`Error::Stuck`].
        fn fill_beta_each<F: Float>(&mut self, out: &mut [F], a: &[F], b: &[F]) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::beta_each(source, F::by_width_mut(out), F::by_width(a), F::by_width(b))
            })
        }

        /// An exactly uniform integer below each bound.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut neighbours = [0_u32; 3];
        /// Wide2Rng::new(1).fill_below_each(&mut neighbours, &[1, 4, 1000])?;
        /// assert!(neighbours[0] == 0 && neighbours[1] < 4);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] if a slice has another length, or a bound is 0; [`Error::Stuck`].
        fn fill_below_each<C: Count>(&mut self, out: &mut [C], bounds: &[C]) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::below_each(source, C::by_width_mut(out), C::by_width(bounds))
            })
        }

        /// A Poisson count for each mean. A mean below 64 takes inversion by sequential search, and the others take
        /// transformed rejection (Hörmann, 1993). For equal means, [`fill_poisson`](Self::fill_poisson) is faster.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut photons = [0_u32; 3];
        /// Wide2Rng::new(1).fill_poisson_each(&mut photons, &[0.0, 2.5, 1e6])?;
        /// assert!(photons[0] == 0 && photons[2] > 990_000);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] if the slice of means has another length, or `fill_poisson` would refuse a mean; [`Error::Stuck`].
        fn fill_poisson_each<C: Count, F: Float>(
            &mut self,
            counts: &mut [C],
            means: &[F],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::poisson_each(source, C::by_width_mut(counts), F::by_width(means))
            })
        }

        /// A binomial count for each number of trials and probability. The methods are those of
        /// [`fill_poisson_each`](Self::fill_poisson_each), chosen by the variance.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// // A generation of the Wright-Fisher model.
        /// let mut carriers = [0_u32; 3];
        /// Wide2Rng::new(1).fill_binomial_each(&mut carriers, &[2000], &[0.0, 0.3, 1.0])?;
        /// assert_eq!((carriers[0], carriers[2]), (0, 2000));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] if a slice has another length, or `fill_binomial` would refuse a pair; [`Error::Stuck`].
        fn fill_binomial_each<C: Count>(
            &mut self,
            counts: &mut [C],
            trials: &[u64],
            probabilities: &[f64],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::binomial_each(source, C::by_width_mut(counts), trials, probabilities)
            })
        }

        /// A geometric count for each probability: the trials up to and including the first success, so at least 1.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut attempts = [0_u64; 2];
        /// Wide2Rng::new(1).fill_geometric_each(&mut attempts, &[1.0, 1e-12])?;
        /// assert!(attempts[0] == 1 && attempts[1] > 1000);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] if a slice has another length, or a probability is not above 0 and at most 1, or 45
        /// divided by it does not fit in the type; [`Error::Stuck`].
        fn fill_geometric_each<C: Count>(
            &mut self,
            counts: &mut [C],
            probabilities: &[f64],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::geometric_each(source, C::by_width_mut(counts), probabilities)
            })
        }

        /// A negative binomial count for each pair: the failures before so many successes, which need not be whole. It is a
        /// Poisson count whose mean is a gamma value.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut reads = [0_u32; 2];
        /// Wide2Rng::new(1).fill_negative_binomial_each(&mut reads, &[2.5], &[1.0, 0.001])?;
        /// assert!(reads[0] == 0 && reads[1] > 0);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] if a slice has another length, or the successes n are not finite and above zero, or a
        /// probability p is not above 0 and at most 1, or `fill_poisson` would refuse the mean (n + 9.5 sqrt n + 45) (1 - p) / p;
        /// [`Error::Stuck`].
        fn fill_negative_binomial_each<C: Count>(
            &mut self,
            counts: &mut [C],
            successes: &[f64],
            probabilities: &[f64],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::negative_binomial_each(source, C::by_width_mut(counts), successes, probabilities)
            })
        }

        /// Dirichlet values, in rows as long as `alphas`. Each row sums to 1, but for rounding. An `f32` is rounded more than once,
        /// so it may differ in its last bits from the `f64` value, rounded, and may be 0 if that is below 1e-20.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut shares = [0.0_f64; 2 * 3];
        /// Wide2Rng::new(1).fill_dirichlet(&mut shares, &[1.0, 2.0, 3.0])?;
        /// assert!((shares[3..].iter().sum::<f64>() - 1.0).abs() < 1e-15);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] if there is no alpha, an alpha is not finite and above zero, or the rows are not whole;
        /// [`Error::Stuck`].
        fn fill_dirichlet<F: Float>(&mut self, out: &mut [F], alphas: &[F]) -> Result<(), Error> {
            with_source(self, |source| compiled::dirichlet(source, F::by_width_mut(out), F::by_width(alphas)))
        }

        /// Multinomial counts, in rows of `categories`: how many of a row's trials fall into each. There is one number of trials
        /// for each row or one for all, and one row of probabilities for each row or one for all.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut faces = [0_u32; 2 * 6];
        /// Wide2Rng::new(1).fill_multinomial(&mut faces, 6, &[60, 600], &[1.0 / 6.0; 6])?;
        /// assert_eq!(faces[6..].iter().sum::<u32>(), 600);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] if a slice has another length, the trials do not fit in the type, a probability is not from 0 to 1,
        /// or a row of them misses a sum of 1 by more than 1e-6; [`Error::Stuck`].
        fn fill_multinomial<C: Count>(
            &mut self,
            counts: &mut [C],
            categories: usize,
            trials: &[u64],
            probabilities: &[f64],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::multinomial(source, C::by_width_mut(counts), categories, trials, probabilities)
            })
        }
    };
}
pub(super) use methods_with_slices;
