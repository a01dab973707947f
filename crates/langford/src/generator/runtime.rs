//! The tweak with an arrangement chosen at run time.

use alloc::vec::Vec;

use mrmm_gen::internals::{HornerRegister, Sealed, Shared};
use mrmm_gen::{AnyDesign, Mrmm, Output, Word};

use super::kernel::{self, ConstTaps, Loop};
use super::potential::potential;
use super::{taps, words};
use crate::arrangement::Arrangement;
use crate::error::Error;

/// The output function that [`Arrangement::tweak`] adds: the running sum t, or with `SUMMED` false, its terms u.
///
/// Needs the features `alloc` and `generator`.
///
/// ```
/// use langford::mrmm_gen::{Mrmm, Mrmm64, presets::Design64};
/// use langford::{Arrangement, Tweak};
///
/// let rng: Mrmm<Design64, Tweak> = Arrangement::construct(4)?.tweak(Mrmm64::new(1))?;
/// assert_eq!(rng.state().sum, 0);
/// # Ok::<(), langford::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tweak<const SUMMED: bool = true>(Shared<(Arrangement, Vec<[usize; 2]>)>);

impl Arrangement {
    /// The generator whose words are t_0, t_1, ... of this one, from the word that it stands in.
    ///
    /// Needs the features `alloc` and `generator`.
    ///
    /// ```
    /// use langford::Arrangement;
    /// use langford::mrmm_gen::{Mrmm64, rand_core::Rng};
    ///
    /// let mut s = [0_u64; 8];
    /// Mrmm64::new(1).fill_words(&mut s);
    /// let mut rng = "41312432".parse::<Arrangement>()?.tweak(Mrmm64::new(1))?;
    /// assert_eq!(rng.next_u64(), (s[6] & s[4]) ^ (s[3] & s[0]) ^ (s[5] & s[1]) ^ (s[7] & s[2]));
    /// # Ok::<(), langford::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Order`], or [`Error::SelfReciprocal`] for some designs that do not have full period.
    pub fn tweak<D: AnyDesign>(&self, generator: Mrmm<D>) -> Result<Mrmm<D, Tweak>, Error> {
        generator.with_output(|register| Tweak::new(self.clone(), register))
    }

    /// The generator whose words are u_0, u_1, ... of this one.
    ///
    /// Needs the features `alloc` and `generator`.
    ///
    /// # Errors
    /// [`Error::Order`].
    pub fn tweak_terms<D: AnyDesign>(&self, generator: Mrmm<D>) -> Result<Mrmm<D, Tweak<false>>, Error> {
        generator.with_output(|register| Tweak::new(self.clone(), register))
    }
}

impl<const SUMMED: bool> Tweak<SUMMED> {
    fn new<D: AnyDesign>(arrangement: Arrangement, register: &HornerRegister<D>) -> Result<Self, Error> {
        let taps = arrangement.taps(register.columns().len())?;
        if SUMMED && register.divided_by_reciprocal().is_none() {
            return Err(Error::SelfReciprocal);
        }
        Ok(Self(Shared::new((arrangement, taps))))
    }

    fn taps(&self) -> &[[usize; 2]] {
        &self.0.1
    }
}

/// The paper's arrangement of order 8, and its mirror image, which is the only other.
struct Eight<const MIRRORED: bool>;

impl<const MIRRORED: bool> ConstTaps for Eight<MIRRORED> {
    const TAPS: &'static [[usize; 2]] =
        &taps::<4>(if MIRRORED { &[2, 3, 4, 2, 1, 3, 1, 4] } else { &[4, 1, 3, 1, 2, 4, 3, 2] });
}

struct RuntimeTaps;

impl ConstTaps for RuntimeTaps {
    const TAPS: &'static [[usize; 2]] = &[];
}

/// The loop for these taps.
fn kernel_for<W: Word, const SUMMED: bool>(taps: &[[usize; 2]]) -> Loop<W> {
    match taps {
        _ if taps == Eight::<false>::TAPS => kernel::run::<W, Eight<false>, SUMMED>,
        _ if taps == Eight::<true>::TAPS => kernel::run::<W, Eight<true>, SUMMED>,
        _ => kernel::run::<W, RuntimeTaps, SUMMED>,
    }
}

/// If `total` is a machine word, sets `out` to the sums or the terms of the words in `source`, adds the terms to `total`,
/// and returns true. `source` has a state and [`SLACK`](kernel::SLACK) more bytes than `out`, which is not empty.
#[cfg(feature = "horner")]
pub fn tweak_words(
    backend: mrmm_gen::Backend,
    taps: &[[usize; 2]],
    source: &[u8],
    total: &mut [u8],
    is_summed: bool,
    out: &mut [u8],
) -> bool {
    macro_rules! of_type {
        ($word:ty) => {{
            let sum = <$word>::read_le(total);
            if is_summed {
                kernel_for::<$word, true>(taps)(backend, taps, source, sum, out);
                total.copy_from_slice(&out[out.len() - total.len()..]);
            } else {
                kernel_for::<$word, false>(taps)(backend, taps, source, sum, out);
                let terms = out.as_chunks().0.iter().map(|&term| <$word>::from_le_bytes(term));
                terms.fold(sum, |sum, term| sum ^ term).write_le(total);
            }
        }};
    }
    match total.len() {
        4 => of_type!(u32),
        8 => of_type!(u64),
        16 => of_type!(u128),
        _ => return false,
    }
    true
}

impl<const SUMMED: bool> Sealed for Tweak<SUMMED> {}

impl<D: AnyDesign, const SUMMED: bool> Output<D> for Tweak<SUMMED> {
    const NAME: &'static str = if SUMMED { "langford" } else { "langford-terms" };
    const SUMS: bool = SUMMED;
    type Buffer = [u8; 512];

    fn fill(&self, register: &mut HornerRegister<D>, sum: &mut D::Word, out: &mut [u8]) {
        words::fill::<D, SUMMED>(self.taps(), kernel_for::<D::Word, SUMMED>(self.taps()), register, sum, out);
    }

    fn rewind(&self, columns: &[D::Word], state: &mut [D::Word], sum: &mut D::Word, unread: &[u8]) {
        *sum = words::rewind(self.taps(), columns, state, unread);
    }

    fn potential(&self, register: &HornerRegister<D>) -> D::Word {
        if SUMMED { potential(self.taps(), register) } else { D::Word::ZERO }
    }

    fn parameters(&self) -> &[u32] {
        self.0.0.numbers()
    }

    fn from_parameters(parameters: &[u32], register: &HornerRegister<D>) -> Result<Self, &'static str> {
        Arrangement::new(parameters.to_vec())
            .and_then(|arrangement| Self::new(arrangement, register))
            .map_err(|error| match error {
                Error::Order { .. } => "the saved arrangement does not have one place for each word",
                Error::SelfReciprocal => "the saved design does not have full period",
                _ => "the saved arrangement is not a Langford arrangement",
            })
    }
}
