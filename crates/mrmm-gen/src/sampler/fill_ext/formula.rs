//! The methods of `FillExt` for distributions that are one formula of a uniform value, and angles.

macro_rules! formula_methods {
    () => {
        /// Laplace values: the location, plus or minus the scale times an exponential value.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0.0_f64; 1000];
        /// Wide2Rng::new(1).fill_laplace(&mut values, 5.0, 0.1)?;
        /// assert!(values.iter().all(|&value| (value - 5.0).abs() < 3.7));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless both are finite, and the scale is zero or more.
        #[doc(alias = "double exponential")]
        fn fill_laplace<F: Float>(&mut self, out: &mut [F], location: F, scale: F) -> Result<(), Error> {
            self.fill_laplace_each(out, &[location], &[scale])
        }

        /// [`fill_laplace`](Self::fill_laplace) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_laplace`, or if a slice has another length.
        fn fill_laplace_each<F: Float>(
            &mut self,
            out: &mut [F],
            locations: &[F],
            scales: &[F],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::laplace_each(
                    source,
                    F::by_width_mut(out),
                    F::by_width(locations),
                    F::by_width(scales),
                )
            })
        }

        /// Logistic values: `location + scale * ln(u / (1 - u))` for a uniform u.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0.0_f64; 1000];
        /// Wide2Rng::new(1).fill_logistic(&mut values, 5.0, 0.1)?;
        /// assert!(values.iter().all(|&value| (value - 5.0).abs() < 3.7));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless both are finite, and the scale is zero or more.
        fn fill_logistic<F: Float>(&mut self, out: &mut [F], location: F, scale: F) -> Result<(), Error> {
            self.fill_logistic_each(out, &[location], &[scale])
        }

        /// [`fill_logistic`](Self::fill_logistic) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_logistic`, or if a slice has another length.
        fn fill_logistic_each<F: Float>(
            &mut self,
            out: &mut [F],
            locations: &[F],
            scales: &[F],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::logistic_each(
                    source,
                    F::by_width_mut(out),
                    F::by_width(locations),
                    F::by_width(scales),
                )
            })
        }

        /// Cauchy values, half of which lie within one scale of the location.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0.0_f64; 1000];
        /// Wide2Rng::new(1).fill_cauchy(&mut values, 0.0, 1.0)?;
        /// assert!(values.iter().any(|&value| value > 50.0));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless both are finite, and the scale is zero or more.
        #[doc(alias = "Lorentz")]
        fn fill_cauchy<F: Float>(&mut self, out: &mut [F], location: F, scale: F) -> Result<(), Error> {
            self.fill_cauchy_each(out, &[location], &[scale])
        }

        /// [`fill_cauchy`](Self::fill_cauchy) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_cauchy`, or if a slice has another length.
        fn fill_cauchy_each<F: Float>(
            &mut self,
            out: &mut [F],
            locations: &[F],
            scales: &[F],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::cauchy_each(
                    source,
                    F::by_width_mut(out),
                    F::by_width(locations),
                    F::by_width(scales),
                )
            })
        }

        /// Rayleigh values: the length of a pair of normal values whose deviation is the scale.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0.0_f64; 1000];
        /// Wide2Rng::new(1).fill_rayleigh(&mut values, 2.0)?;
        /// assert!(values.iter().all(|&value| value > 0.0));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless the scale is finite and zero or more.
        fn fill_rayleigh<F: Float>(&mut self, out: &mut [F], scale: F) -> Result<(), Error> {
            self.fill_rayleigh_each(out, &[scale])
        }

        /// [`fill_rayleigh`](Self::fill_rayleigh) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_rayleigh`, or if a slice has another length.
        fn fill_rayleigh_each<F: Float>(&mut self, out: &mut [F], scales: &[F]) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::rayleigh_each(source, F::by_width_mut(out), F::by_width(scales))
            })
        }

        /// Weibull values of scale 1: an exponential value to the power `1 / shape`.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0.0_f64; 1000];
        /// Wide2Rng::new(1).fill_weibull(&mut values, 5.0)?;
        /// assert!(values.iter().all(|&value| value < 2.1));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless the shape is finite and above zero.
        fn fill_weibull<F: Float>(&mut self, out: &mut [F], shape: F) -> Result<(), Error> {
            self.fill_weibull_each(out, &[shape])
        }

        /// [`fill_weibull`](Self::fill_weibull) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_weibull`, or if a slice has another length.
        fn fill_weibull_each<F: Float>(&mut self, out: &mut [F], shapes: &[F]) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::weibull_each(source, F::by_width_mut(out), F::by_width(shapes))
            })
        }

        /// Pareto values of the second kind, which start at 0. Add 1 for those of the first kind, which start at 1.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0.0_f64; 1000];
        /// Wide2Rng::new(1).fill_pareto(&mut values, 3.0)?;
        /// assert!(values.iter().any(|&value| value < 0.01));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless the shape is finite and above zero.
        #[doc(alias = "Lomax")]
        fn fill_pareto<F: Float>(&mut self, out: &mut [F], shape: F) -> Result<(), Error> {
            self.fill_pareto_each(out, &[shape])
        }

        /// [`fill_pareto`](Self::fill_pareto) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_pareto`, or if a slice has another length.
        fn fill_pareto_each<F: Float>(&mut self, out: &mut [F], shapes: &[F]) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::pareto_each(source, F::by_width_mut(out), F::by_width(shapes))
            })
        }

        /// Values in \[0, 1\] with the density `shape * x^(shape - 1)`: a uniform value to the power `1 / shape`.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0.0_f64; 1000];
        /// Wide2Rng::new(1).fill_power(&mut values, 50.0)?;
        /// assert!(values.iter().all(|&value| (0.4..=1.0).contains(&value)));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless the shape is finite and above zero.
        fn fill_power<F: Float>(&mut self, out: &mut [F], shape: F) -> Result<(), Error> {
            self.fill_power_each(out, &[shape])
        }

        /// [`fill_power`](Self::fill_power) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_power`, or if a slice has another length.
        fn fill_power_each<F: Float>(&mut self, out: &mut [F], shapes: &[F]) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::power_each(source, F::by_width_mut(out), F::by_width(shapes))
            })
        }

        /// Values between `left` and `right`, whose density rises to the mode and then falls, in straight lines.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0.0_f64; 1000];
        /// Wide2Rng::new(1).fill_triangular(&mut values, 2.0, 3.0, 7.0)?;
        /// assert!(values.iter().all(|&value| (2.0..=7.0).contains(&value)));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless the mode lies between the ends, and those differ by a finite amount above zero.
        fn fill_triangular<F: Float>(
            &mut self,
            out: &mut [F],
            left: F,
            mode: F,
            right: F,
        ) -> Result<(), Error> {
            self.fill_triangular_each(out, &[left], &[mode], &[right])
        }

        /// [`fill_triangular`](Self::fill_triangular) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_triangular`, or if a slice has another length.
        fn fill_triangular_each<F: Float>(
            &mut self,
            out: &mut [F],
            lefts: &[F],
            modes: &[F],
            rights: &[F],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::triangular_each(
                    source,
                    F::by_width_mut(out),
                    [lefts, modes, rights].map(F::by_width),
                )
            })
        }

        /// Inverse Gaussian values, whose variance is `mean^3 / scale`.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0.0_f64; 1000];
        /// Wide2Rng::new(1).fill_wald(&mut values, 3.0, 2.0)?;
        /// assert!(values.iter().all(|&value| value > 0.0));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless both are finite and above zero.
        #[doc(alias = "inverse Gaussian")]
        fn fill_wald<F: Float>(&mut self, out: &mut [F], mean: F, scale: F) -> Result<(), Error> {
            self.fill_wald_each(out, &[mean], &[scale])
        }

        /// [`fill_wald`](Self::fill_wald) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_wald`, or if a slice has another length.
        fn fill_wald_each<F: Float>(
            &mut self,
            out: &mut [F],
            means: &[F],
            scales: &[F],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::wald_each(source, F::by_width_mut(out), F::by_width(means), F::by_width(scales))
            })
        }

        /// Angles from -π to π around a mode. They are uniform at a concentration of 0, and nearly normal at a large one.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0.0_f64; 1000];
        /// Wide2Rng::new(1).fill_von_mises(&mut values, 1.0, 400.0)?;
        /// assert!(values.iter().all(|&value| (value - 1.0).abs() < 0.3));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless both are finite, and the concentration is zero or more; [`Error::Stuck`].
        #[doc(alias = "vonmises")]
        fn fill_von_mises<F: Float>(
            &mut self,
            out: &mut [F],
            mode: F,
            concentration: F,
        ) -> Result<(), Error> {
            self.fill_von_mises_each(out, &[mode], &[concentration])
        }

        /// [`fill_von_mises`](Self::fill_von_mises) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_von_mises`, or if a slice has another length.
        fn fill_von_mises_each<F: Float>(
            &mut self,
            out: &mut [F],
            modes: &[F],
            concentrations: &[F],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::von_mises_each(
                    source,
                    F::by_width_mut(out),
                    F::by_width(modes),
                    F::by_width(concentrations),
                )
            })
        }
    };
}
pub(super) use formula_methods;
