//! The methods of `FillExt` for uniform, normal and exponential values, and what is made of one of those.

macro_rules! standard_methods {
    () => {
        /// Uniform values in \[0, 1): all multiples of 2^-24 for `f32`, and of 2^-53 for `f64`.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0.0_f64; 100];
        /// Wide2Rng::new(1).fill_uniform(&mut values);
        /// assert!(values.iter().all(|value| (0.0..1.0).contains(value)));
        /// ```
        #[inline]
        fn fill_uniform<F: Float>(&mut self, out: &mut [F]) {
            with_source(self, |source| compiled::uniform(source, F::by_width_mut(out)));
        }

        /// Uniform values in a range, such as `0..1000`, `-1.0..1.0`, `1..=6`, or `..` for a whole integer type.
        ///
        /// Integers are exactly unbiased. A float is `start + width * u`, rounded, and is never outside the range.
        ///
        /// # Errors
        /// [`Error::EmptyRange`]; [`Error::Parameter`] if floats have no finite width; or, with the slice partly written,
        /// [`Error::Stuck`] if the generator is broken.
        #[inline]
        fn fill_range<T: Ranged>(&mut self, out: &mut [T], range: impl RangeBounds<T>) -> Result<(), Error> {
            with_source(self, |source| {
                T::fill(source, out, range.start_bound().cloned(), range.end_bound().cloned())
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

        /// Standard normal values, by the method of Box and Muller. They reach 7.44 for `f32`, and 8.57 for `f64`.
        ///
        /// With r the radius of its pair, a value differs from that method's exact one by less than 1e-15 r for `f64`. For
        /// `f32` the bound is 5.2e-7 r, plus the lesser of 9e-8 / r and 7e-5, as the uniform value under the logarithm is
        /// rounded to 24 bits. That second term matters only near the origin. A pair is never (0, 0).
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut values = [0.0_f64; 10_000];
        /// Wide2Rng::new(1).fill_normal(&mut values);
        /// let variance = values.iter().map(|z| z * z).sum::<f64>() / 10_000.0;
        /// assert!((variance - 1.0).abs() < 0.1);
        /// ```
        #[doc(alias = "Gaussian")]
        #[inline]
        fn fill_normal<F: Float>(&mut self, out: &mut [F]) {
            with_source(self, |source| compiled::normal(source, F::by_width_mut(out)));
        }

        /// Normal values: `mean + deviation * z` for each z that [`fill_normal`](Self::fill_normal) would give.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut heights = [0.0_f32; 100];
        /// Wide2Rng::new(1).fill_normal_with(&mut heights, 170.0, 8.0)?;
        /// assert!(heights.iter().all(|height| (120.0..220.0).contains(height)));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] if the deviation is negative, or the mean and 9 deviations are not finite together.
        #[doc(alias = "Gaussian")]
        fn fill_normal_with<F: Float>(&mut self, out: &mut [F], mean: F, deviation: F) -> Result<(), Error> {
            let reach = mean.into().abs() + NORMAL_BOUND * deviation.into();
            finite(mean, "the mean")?;
            require(deviation.into() >= 0.0, "the deviation", "zero or more")?;
            require(fits::<F>(reach), "the mean plus 9 deviations", "finite")?;
            with_source(self, |source| {
                compiled::scaled_normal(source, F::by_width_mut(out), mean.into(), deviation.into())
            });
            Ok(())
        }

        /// Exponential values of rate 1, by inversion. They reach 22.18 for `f32`, and 36.7 for `f64`.
        ///
        /// A value is -ln u, for a uniform u, to a relative error below 7e-16 for `f64`. For `f32` the error is below 4e-7
        /// of the value plus 9e-8: u has 31 random bits and is rounded to 24 significant ones. No value is zero.
        #[inline]
        fn fill_exponential<F: Float>(&mut self, out: &mut [F]) {
            with_source(self, |source| compiled::exponential(source, F::by_width_mut(out)));
        }

        /// Exponential values of this rate: those of [`fill_exponential`](Self::fill_exponential) times `1 / rate`.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut waits = [0.0_f64; 10_000];
        /// Wide2Rng::new(1).fill_exponential_with(&mut waits, 4.0)?;
        /// assert!((waits.iter().sum::<f64>() / 10_000.0 - 0.25).abs() < 0.02);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless the rate is finite and above zero, and 37 divided by it is finite.
        fn fill_exponential_with<F: Float>(&mut self, out: &mut [F], rate: F) -> Result<(), Error> {
            let rate = positive(rate, "the rate")?;
            require(fits::<F>(EXPONENTIAL_BOUND / rate), "37 divided by the rate", "finite")?;
            with_source(self, |source| {
                compiled::scaled_exponential(source, F::by_width_mut(out), 1.0 / rate)
            });
            Ok(())
        }

        /// Values that are true with this probability, rounded down to a multiple of 2^-64.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut kept = [false; 1000];
        /// Wide2Rng::new(1).fill_bool(&mut kept, 0.9)?;
        /// assert!(kept.iter().filter(|&&keep| keep).count() > 850);
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless the probability is from 0 to 1.
        #[doc(alias = "Bernoulli")]
        fn fill_bool(&mut self, out: &mut [bool], probability: f64) -> Result<(), Error> {
            parameter::probability(probability)?;
            with_source(self, |source| {
                draw::booleans(source, (probability * (1_u128 << 64) as f64) as u64, out)
            });
            if probability == 1.0 {
                out.fill(true);
            }
            Ok(())
        }

        /// Lognormal values: exp(`mean + deviation * z`) for each z that [`fill_normal`](Self::fill_normal) would give as
        /// an `f64`. The parameters are those of the logarithm.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut growth = [0.0_f64; 100];
        /// Wide2Rng::new(1).fill_lognormal(&mut growth, 0.05, 0.2)?;
        /// assert!(growth.iter().all(|&factor| factor > 0.0));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless both are finite, and the deviation is zero or more.
        fn fill_lognormal<F: Float>(&mut self, out: &mut [F], mean: F, deviation: F) -> Result<(), Error> {
            let (mean, deviation) = (finite(mean, "the mean")?, not_negative(deviation, "the deviation")?);
            with_source(self, |source| compiled::lognormal(source, F::by_width_mut(out), mean, deviation));
            Ok(())
        }

        /// [`fill_lognormal`](Self::fill_lognormal) with parameters for each value.
        ///
        /// # Errors
        /// As `fill_lognormal`, or if a slice has another length.
        fn fill_lognormal_each<F: Float>(
            &mut self,
            out: &mut [F],
            means: &[F],
            deviations: &[F],
        ) -> Result<(), Error> {
            with_source(self, |source| {
                compiled::lognormal_each(
                    source,
                    F::by_width_mut(out),
                    F::by_width(means),
                    F::by_width(deviations),
                )
            })
        }

        /// Gumbel values, the law of maxima, by inversion: `location - scale * ln(-ln u)`. They reach from 3.6 scales below
        /// the location to 36.7 above it.
        ///
        /// ```
        /// use mrmm_gen::{FillExt, Wide2Rng};
        ///
        /// let mut floods = [0.0_f64; 100];
        /// Wide2Rng::new(1).fill_gumbel(&mut floods, 5.0, 0.5)?;
        /// assert!(floods.iter().all(|&level| level > 3.0));
        /// # Ok::<(), mrmm_gen::Error>(())
        /// ```
        ///
        /// # Errors
        /// [`Error::Parameter`] unless both are finite, and the scale is above zero.
        #[doc(alias = "extreme value")]
        fn fill_gumbel<F: Float>(&mut self, out: &mut [F], location: F, scale: F) -> Result<(), Error> {
            let (location, scale) = (finite(location, "the location")?, positive(scale, "the scale")?);
            with_source(self, |source| compiled::gumbel(source, F::by_width_mut(out), location, scale));
            Ok(())
        }
    };
}
pub(super) use standard_methods;
