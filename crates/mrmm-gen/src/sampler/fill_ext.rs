//! The samplers' public face: each method checks its parameters, and hands over to a module beside this one.

use core::ops::RangeBounds;

use rand_core::Rng;

use super::count::Count;
use super::parameter::{self, finite, fits, not_negative, positive, require};
use super::range::Ranged;
use super::source::with_source;
#[cfg(feature = "alloc")]
use super::weights::Weights;
use super::with_slices::methods_with_slices;
use super::{compiled, draw, shuffle};
use crate::error::Error;
use crate::kernel::sample::{Float, NORMAL_BOUND};

/// No standard exponential value is larger than this.
const EXPONENTIAL_BOUND: f64 = 37.0;

/// Fills whole arrays with samples, at vector speed. Every [`Rng`] has these methods, and
/// [`Wide2Rng`](crate::Wide2Rng) is the one to use.
///
/// ```
/// use mrmm_gen::{FillExt, Wide2Rng};
///
/// let mut rng = Wide2Rng::new(42);
/// let mut noise = [0.0_f64; 1000];
/// let mut dice = [0_u8; 5];
/// rng.fill_normal(&mut noise);
/// rng.fill_range(&mut dice, 1..=6)?;
/// assert!(dice.iter().all(|roll| (1..=6).contains(roll)));
/// # Ok::<(), mrmm_gen::Error>(())
/// ```
///
/// # The same bits everywhere
///
/// The samples depend only on the bytes that the generator's `fill_bytes` gives. They are the same on every backend, on
/// every target with IEEE 754 arithmetic, and in every later release. (The x87 unit, which `i586` targets use, is not
/// such arithmetic.) They differ from those of `rand`. A `Wide2Rng` samples on its own backend, and any
/// other generator on the best one.
///
/// # Cutting a fill in two
///
/// Suppose that the generator's bytes are one stream, however they are asked for, as those of this crate are. What two
/// fills give then depends on the distribution.
///
/// - Uniform, exponential, Gumbel and boolean values: the same as one fill of both parts, with the generator left at
///   the same place.
/// - Normal and lognormal values: the same, if they are cut at an even index. They come in pairs, and a fill of odd
///   length drops the second value of its last pair.
/// - All others: other values, of the same distribution and independent of each other. These samplers work in batches
///   that depend on the length, so keep the lengths if you want to reproduce a result.
///
/// # A parameter for each value
///
/// The methods that end in `_each` take slices of parameters. Such a slice has one for each value, or one for all, which
/// gives the same values as repeating it. One slice may mix small, large and degenerate parameters. Where all values share
/// their parameters, the methods without `_each` are faster, and give other values.
///
/// # Accuracy
///
/// No method approximates one distribution by another. For `f64` values and for counts, none leaves out a tail of more
/// than 2^-53. `f32` normals and exponentials are coarser: they stop at 6.66 and 22.18, where the tails are 3e-11 and
/// 2e-10, and they are sometimes exactly zero. From [`fill_lognormal`](Self::fill_lognormal) on, an `f32` is the `f64` value, rounded. A value
/// that is too small for its type is 0, one that is too large is infinite, and none is NaN.
///
/// # Bad parameters and broken generators
///
/// A bad parameter is an error, which leaves the generator and the slice untouched. A sampler that rejects 256
/// candidates in a row stops with [`Error::Stuck`], and the slice is then partly written. A working generator never causes
/// that. It guards against a hang, and is no test of a generator: a constant one may well give constant samples.
pub trait FillExt: Rng {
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

    /// Standard normal values, by the method of Box and Muller. They reach 6.66 for `f32`, and 8.57 for `f64`.
    ///
    /// With r the radius of its pair, a value differs from that method's exact one by less than 1e-15 r for `f64`. For
    /// `f32` the bound is 5.2e-7 r, plus the lesser of 9e-8 / r and 2.5e-4, as the uniform value under the logarithm is
    /// rounded to 24 bits. That second term matters only near the origin, and a pair is exactly (0, 0) once in
    /// 2^25 pairs. Normalising it gives NaN, so draw directions as `f64`.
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
    /// of the value plus 9e-8: u has 31 random bits and is rounded to 24 significant ones, so a value may be zero.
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
        with_source(self, |source| compiled::scaled_exponential(source, F::by_width_mut(out), 1.0 / rate));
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
        with_source(self, |source| draw::booleans(source, (probability * (1_u128 << 64) as f64) as u64, out));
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
        with_source(self, |source| compiled::binomial(source, C::by_width_mut(counts), trials, probability))
    }

    methods_with_slices!();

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
}

impl<R: Rng + ?Sized> FillExt for R {}
