//! The methods of `FillExt` for counts.

macro_rules! count_methods {
    () => {
        /// Poisson counts. A mean below 64 takes inversion from a table (Chen and Asau, 1974), and so does one up to 512 in a
        /// fill of 256 values or more. The others take transformed rejection (Hörmann, 1993).
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut arrivals = [0_u32; 10_000];
        /// Wide2Rng::new(1).fill_poisson(&mut arrivals, 4.0)?;
        /// assert!(arrivals.iter().sum::<u32>().abs_diff(40_000) < 1000);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless the mean is zero or more, and the mean plus 9.5 deviations plus 30 fits in the type,
        /// which keeps the chance of an overflow below 2^-64; [`Error::Stuck`].
        fn fill_poisson<C: Count>(&mut self, counts: &mut [C], mean: f64) -> Result<(), Error> {
            let mean = not_negative(mean, "the mean")?;
            with_source(self, |source| compiled::poisson(source, C::by_width_mut(counts), mean))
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

        /// Binomial counts: the successes in so many trials. The methods are those of [`fill_poisson`](Self::fill_poisson),
        /// chosen by the variance.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut heads = [0_u32; 100];
        /// Wide2Rng::new(1).fill_binomial(&mut heads, 1000, 0.5)?;
        /// assert!(heads.iter().all(|count| (400..600).contains(count)));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless the probability is from 0 to 1, and either the trials or the mean plus 9.5 deviations
        /// plus 30 fit in the type; [`Error::Stuck`].
        fn fill_binomial<C: Count>(
            &mut self,
            counts: &mut [C],
            trials: u64,
            probability: f64,
        ) -> Result<(), Error> {
            let probability = parameter::probability(probability)?;
            with_source(self, |source| {
                compiled::binomial(source, C::by_width_mut(counts), trials, probability)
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

        /// Geometric counts: the trials up to and including the first success.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0_u64; 1000];
        /// Wide2Rng::new(1).fill_geometric(&mut values, 0.5)?;
        /// assert!(values.iter().all(|&value| value >= 1));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// As [`fill_geometric_each`](Self::fill_geometric_each).
        fn fill_geometric<C: Count>(&mut self, counts: &mut [C], probability: f64) -> Result<(), Error> {
            self.fill_geometric_each(counts, &[probability])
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
                compiled::geometric_each(source, C::by_width_mut(counts), probabilities, Overflow::Refuse)
            })
        }

        /// [`fill_geometric_each`](Self::fill_geometric_each) for probabilities however small. A count that does not fit in
        /// the type becomes the largest that does.
        ///
        /// # Errors
        /// As `fill_geometric_each`, but not for the size of the counts.
        fn fill_saturating_geometric_each<C: Count>(
            &mut self,
            counts: &mut [C],
            probabilities: &[f64],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::geometric_each(source, C::by_width_mut(counts), probabilities, Overflow::Saturate)
            })
        }

        /// Negative binomial counts: the failures before so many successes.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0_u64; 1000];
        /// Wide2Rng::new(1).fill_negative_binomial(&mut values, 1000.0, 0.5)?;
        /// assert!(values.iter().all(|&value| value > 700));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// As [`fill_negative_binomial_each`](Self::fill_negative_binomial_each).
        fn fill_negative_binomial<C: Count>(
            &mut self,
            counts: &mut [C],
            successes: f64,
            probability: f64,
        ) -> Result<(), Error> {
            self.fill_negative_binomial_each(counts, &[successes], &[probability])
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
                compiled::negative_binomial_each(
                    source,
                    C::by_width_mut(counts),
                    successes,
                    probabilities,
                    Overflow::Refuse,
                )
            })
        }

        /// [`fill_negative_binomial_each`](Self::fill_negative_binomial_each) for probabilities however small. A count that
        /// does not fit in the type becomes the largest that does.
        ///
        /// # Errors
        /// As `fill_negative_binomial_each`, but not for the size of the counts.
        fn fill_saturating_negative_binomial_each<C: Count>(
            &mut self,
            counts: &mut [C],
            successes: &[f64],
            probabilities: &[f64],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::negative_binomial_each(
                    source,
                    C::by_width_mut(counts),
                    successes,
                    probabilities,
                    Overflow::Saturate,
                )
            })
        }

        /// Hypergeometric counts: the good items among so many that are drawn, without replacement, from good and bad ones.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0_u64; 1000];
        /// Wide2Rng::new(1).fill_hypergeometric(&mut values, 6, 43, 6)?;
        /// assert!(values.iter().all(|&value| value <= 6));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] if there are more draws than items, or more than 2^52 items, or a count may not fit in the
        /// type; [`Error::Stuck`].
        fn fill_hypergeometric<C: Count>(
            &mut self,
            counts: &mut [C],
            good: u64,
            bad: u64,
            draws: u64,
        ) -> Result<(), Error> {
            self.fill_hypergeometric_each(counts, &[good], &[bad], &[draws])
        }

        /// [`fill_hypergeometric`](Self::fill_hypergeometric) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_hypergeometric`, or if a slice has another length.
        fn fill_hypergeometric_each<C: Count>(
            &mut self,
            counts: &mut [C],
            good: &[u64],
            bad: &[u64],
            draws: &[u64],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::hypergeometric_each(source, C::by_width_mut(counts), [good, bad, draws])
            })
        }

        /// Zipf counts: each k from 1 to 2^63 - 1 has a probability in proportion to `k^-exponent`.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0_u64; 1000];
        /// Wide2Rng::new(1).fill_zipf(&mut values, 2.0)?;
        /// assert!(values.contains(&1) && !values.contains(&0));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless the exponent is finite and above 1; [`Error::Stuck`].
        #[doc(alias = "zeta")]
        fn fill_zipf(&mut self, counts: &mut [u64], exponent: f64) -> Result<(), Error> {
            self.fill_zipf_each(counts, &[exponent])
        }

        /// [`fill_zipf`](Self::fill_zipf) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_zipf`, or if a slice has another length.
        fn fill_zipf_each(&mut self, counts: &mut [u64], exponents: &[f64]) -> Result<(), Error> {
            with_source(self, |source| heavy_counts::zipf(source, counts, exponents))
        }

        /// Logarithmic series counts: each k from 1 on has a probability in proportion to `probability^k / k`.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0_u64; 1000];
        /// Wide2Rng::new(1).fill_log_series(&mut values, 0.6)?;
        /// assert!(values.contains(&1) && !values.contains(&0));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless the probability is 0 or more, and below 1; [`Error::Stuck`].
        #[doc(alias = "logseries")]
        fn fill_log_series(&mut self, counts: &mut [u64], probability: f64) -> Result<(), Error> {
            self.fill_log_series_each(counts, &[probability])
        }

        /// [`fill_log_series`](Self::fill_log_series) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_log_series`, or if a slice has another length.
        fn fill_log_series_each(&mut self, counts: &mut [u64], probabilities: &[f64]) -> Result<(), Error> {
            with_source(self, |source| heavy_counts::log_series(source, counts, probabilities))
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

        /// Rows as long as `colours`: how many items of each colour are among so many that are drawn without replacement.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut hands = [0_u32; 2 * 4];
        /// Wide2Rng::new(1).fill_multivariate_hypergeometric(&mut hands, &[13; 4], 5)?;
        /// assert_eq!(hands[4..].iter().sum::<u32>(), 5);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] if there is no colour, or the rows are not whole; or as
        /// [`fill_hypergeometric`](Self::fill_hypergeometric).
        fn fill_multivariate_hypergeometric<C: Count>(
            &mut self,
            counts: &mut [C],
            colours: &[u64],
            draws: u64,
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::multivariate_hypergeometric(source, C::by_width_mut(counts), colours, draws)
            })
        }
    };
}
pub(super) use count_methods;
