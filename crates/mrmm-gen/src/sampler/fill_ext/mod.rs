//! The samplers' public face: each method checks its parameters, and hands over to a module beside this one.
//!
//! A trait cannot span files, so each family of methods is a macro.

mod count;
mod formula;
mod gamma;
mod selection;
mod standard;

use core::ops::RangeBounds;

use rand_core::Rng;

use super::count::Count;
use super::parameter::{self, finite, fits, not_negative, positive, require};
use super::range::Ranged;
use super::source::with_source;
use super::waiting::Overflow;
#[cfg(feature = "alloc")]
use super::weights::Weights;
use super::{compiled, draw, gamma_each, heavy_counts, shuffle};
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
/// - Uniform, boolean, exponential, Gumbel, Laplace, logistic, Cauchy, Rayleigh, Weibull, Pareto, power and triangular
///   values: the same as one fill of both parts, with the generator left at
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
/// their parameters, the methods without `_each` are at least as fast, and may give other values.
///
/// # Accuracy
///
/// No method approximates one distribution by another. For `f64` values and for counts, none leaves out a tail of more
/// than 2^-53. `f32` normals and exponentials are coarser: they stop at 7.44 and 22.18, where the tails are 1e-13 and
/// 2e-10. For all but those and the uniform ones, an `f32` is the `f64` value, rounded. A value
/// that is too small for its type is 0, one that is too large is infinite, and none is NaN.
///
/// # Bad parameters and broken generators
///
/// A bad parameter is an error, which leaves the generator and the slice untouched. A sampler that rejects 256
/// candidates in a row stops with [`Error::Stuck`], and the slice is then partly written. A working generator never causes
/// that. It guards against a hang, and is no test of a generator: a constant one may well give constant samples.
pub trait FillExt: Rng {
    standard::standard_methods!();
    formula::formula_methods!();
    gamma::gamma_methods!();
    count::count_methods!();
    selection::selection_methods!();
}

impl<R: Rng + ?Sized> FillExt for R {}
