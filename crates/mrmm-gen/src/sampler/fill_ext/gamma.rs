//! The methods of `FillExt` for gamma values, and what is made of them.

macro_rules! gamma_methods {
    () => {
        /// Gamma values, whose mean is `shape * scale`, by the method of Marsaglia and Tsang (2000). At a shape of 0.001, about
        /// half of them are too small for an `f64`, and are 0.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut claims = [0.0_f64; 10_000];
        /// Wide2Rng::new(1).fill_gamma(&mut claims, 2.5, 2.0)?;
        /// assert!((claims.iter().sum::<f64>() / 10_000.0 - 5.0).abs() < 0.2);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless both are finite and above zero; [`Error::Stuck`].
        #[doc(alias = "Erlang")]
        fn fill_gamma<F: Float>(&mut self, out: &mut [F], shape: F, scale: F) -> Result<(), Error> {
            let (shape, scale) = (positive(shape, "the shape")?, positive(scale, "the scale")?);
            with_source(self, |source| compiled::gamma(source, F::by_width_mut(out), shape, scale))
        }

        /// A gamma value of scale 1 for each shape. [`scale_gamma_each`](Self::scale_gamma_each) gives them other scales.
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

        /// Multiplies gamma values of scale 1, which have these shapes, by their scales. With a shape below about 0.05, a
        /// value may have underflowed although its product would not. Such a value is drawn again, so the products have the
        /// right distribution.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0.0; 1000];
        /// let mut rng = Wide2Rng::new(1);
        /// rng.fill_gamma_each(&mut values, &[0.001])?;
        /// rng.scale_gamma_each(&mut values, &[0.001], &[1e300])?;
        /// assert!(values.iter().filter(|&&value| value == 0.0).count() < 300);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] if a slice has another length, a shape is not finite and above zero, or a scale is not
        /// finite and zero or more.
        fn scale_gamma_each(
            &mut self,
            values: &mut [f64],
            shapes: &[f64],
            scales: &[f64],
        ) -> Result<(), Error> {
            with_source(self, |source| gamma_each::scale(source, values, shapes, scales))
        }

        /// Beta values in \[0, 1\], whose mean is `a / (a + b)`: x / (x + y) for gamma values x and y of these shapes. Small
        /// shapes often give exactly 0 or 1.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut rates = [0.0_f32; 100];
        /// Wide2Rng::new(1).fill_beta(&mut rates, 2.0, 5.0)?;
        /// assert!(rates.iter().all(|rate| (0.0..=1.0).contains(rate)));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless both are finite and above zero; [`Error::Stuck`].
        fn fill_beta<F: Float>(&mut self, out: &mut [F], a: F, b: F) -> Result<(), Error> {
            let (a, b) = (positive(a, "the shape a")?, positive(b, "the shape b")?);
            with_source(self, |source| compiled::beta(source, F::by_width_mut(out), a, b))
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

        /// Chi-squared values: those of [`fill_gamma`](Self::fill_gamma) with the shape `degrees / 2` and the scale 2. The
        /// degrees of freedom need not be whole.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut statistics = [0.0_f64; 10_000];
        /// Wide2Rng::new(1).fill_chi_squared(&mut statistics, 3.0)?;
        /// assert!((statistics.iter().sum::<f64>() / 10_000.0 - 3.0).abs() < 0.2);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless the degrees are finite and above zero; [`Error::Stuck`].
        #[doc(alias = "chisquare")]
        fn fill_chi_squared<F: Float>(&mut self, out: &mut [F], degrees: F) -> Result<(), Error> {
            let degrees = positive(degrees, "the degrees of freedom")?;
            with_source(self, |source| compiled::gamma(source, F::by_width_mut(out), degrees / 2.0, 2.0))
        }

        /// [`fill_chi_squared`](Self::fill_chi_squared) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_chi_squared`, or if a slice has another length.
        fn fill_chi_squared_each<F: Float>(&mut self, out: &mut [F], degrees: &[F]) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::chi_squared_each(source, F::by_width_mut(out), F::by_width(degrees))
            })
        }

        /// Noncentral chi-squared values, whose mean is `degrees + noncentrality`.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0.0_f64; 1000];
        /// Wide2Rng::new(1).fill_noncentral_chi_squared(&mut values, 3.0, 1000.0)?;
        /// assert!(values.iter().all(|&value| value > 600.0));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless all are finite, the degrees are above zero, and the noncentrality is zero or more;
        /// [`Error::Stuck`].
        fn fill_noncentral_chi_squared<F: Float>(
            &mut self,
            out: &mut [F],
            degrees: F,
            noncentrality: F,
        ) -> Result<(), Error> {
            self.fill_noncentral_chi_squared_each(out, &[degrees], &[noncentrality])
        }

        /// [`fill_noncentral_chi_squared`](Self::fill_noncentral_chi_squared) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_noncentral_chi_squared`, or if a slice has another length.
        fn fill_noncentral_chi_squared_each<F: Float>(
            &mut self,
            out: &mut [F],
            degrees: &[F],
            noncentralities: &[F],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::noncentral_chi_squared_each(
                    source,
                    F::by_width_mut(out),
                    F::by_width(degrees),
                    F::by_width(noncentralities),
                )
            })
        }

        /// Values of Student's t: z / sqrt(c / `degrees`) for a normal z and a chi-squared c. At 0.001 degrees of freedom,
        /// about half of them are too large for an `f64`, and are infinite.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut returns = [0.0_f64; 1000];
        /// Wide2Rng::new(1).fill_student_t(&mut returns, 3.0)?;
        /// assert!(returns.iter().any(|value| value.abs() > 5.0));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless the degrees are finite and above zero; [`Error::Stuck`].
        fn fill_student_t<F: Float>(&mut self, out: &mut [F], degrees: F) -> Result<(), Error> {
            let degrees = positive(degrees, "the degrees of freedom")?;
            with_source(self, |source| compiled::student_t(source, F::by_width_mut(out), degrees))
        }

        /// [`fill_student_t`](Self::fill_student_t) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_student_t`, or if a slice has another length.
        fn fill_student_t_each<F: Float>(&mut self, out: &mut [F], degrees: &[F]) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::student_t_each(source, F::by_width_mut(out), F::by_width(degrees))
            })
        }

        /// Values of Fisher's F: the quotient of two chi-squared values, each divided by its degrees of freedom.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0.0_f64; 1000];
        /// Wide2Rng::new(1).fill_f(&mut values, 5.0, 10.0)?;
        /// assert!(values.iter().all(|&value| value > 0.0));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless both are finite and above zero; [`Error::Stuck`].
        #[doc(alias = "Fisher")]
        #[doc(alias = "Snedecor")]
        fn fill_f<F: Float>(&mut self, out: &mut [F], numerator: F, denominator: F) -> Result<(), Error> {
            self.fill_f_each(out, &[numerator], &[denominator])
        }

        /// [`fill_f`](Self::fill_f) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_f`, or if a slice has another length.
        fn fill_f_each<F: Float>(
            &mut self,
            out: &mut [F],
            numerators: &[F],
            denominators: &[F],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::f_each(
                    source,
                    F::by_width_mut(out),
                    [numerators, denominators].map(F::by_width),
                    None,
                )
            })
        }

        /// Values of F whose numerator is noncentral.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0.0_f64; 1000];
        /// Wide2Rng::new(1).fill_noncentral_f(&mut values, 5.0, 1000.0, 1000.0)?;
        /// assert!(values.iter().all(|&value| value > 100.0));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless all are finite, the degrees are above zero, and the noncentrality is zero or more;
        /// [`Error::Stuck`].
        fn fill_noncentral_f<F: Float>(
            &mut self,
            out: &mut [F],
            numerator: F,
            denominator: F,
            noncentrality: F,
        ) -> Result<(), Error> {
            self.fill_noncentral_f_each(out, &[numerator], &[denominator], &[noncentrality])
        }

        /// [`fill_noncentral_f`](Self::fill_noncentral_f) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_noncentral_f`, or if a slice has another length.
        fn fill_noncentral_f_each<F: Float>(
            &mut self,
            out: &mut [F],
            numerators: &[F],
            denominators: &[F],
            noncentralities: &[F],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::f_each(
                    source,
                    F::by_width_mut(out),
                    [numerators, denominators].map(F::by_width),
                    Some(F::by_width(noncentralities)),
                )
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
    };
}
pub(super) use gamma_methods;
