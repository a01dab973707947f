//! Output functions: what a generator makes of its register's words.

use crate::kernel::bytes::Pod;
use crate::kernel::word::Word;
use crate::register::{AnyDesign, HornerRegister};

/// Room for 64 words of 64 bits, which is a round of the kernels.
type Buffer = [u8; 512];

/// Implemented only within this workspace.
pub trait Sealed {}

/// An output function that needs no parameters, so that a seed alone makes a generator.
pub trait ConstOutput<D: AnyDesign>: Output<D> {
    /// The only value.
    const INSTANCE: Self;
}

/// The output function of an [`Mrmm`](crate::Mrmm): [`Raw`] or `langford`'s tweak.
///
/// Use it as a bound only. Its items are private to this workspace and may change.
///
/// ```
/// use mrmm_gen::{AnyDesign, Mrmm, Mrmm32, Output};
///
/// fn order<D: AnyDesign, O: Output<D>>(rng: &Mrmm<D, O>) -> usize {
///     rng.columns().len()
/// }
///
/// assert_eq!(order(&Mrmm32::new(1)), 16);
/// ```
pub trait Output<D: AnyDesign>: Sealed + Clone + PartialEq + Send + Sync {
    /// The name in saved generators.
    #[doc(hidden)]
    const NAME: &'static str;
    /// Whether the output is a running sum.
    #[doc(hidden)]
    const SUMS: bool = false;
    /// An array of bytes as long as the generator's buffer.
    #[doc(hidden)]
    type Buffer: Pod;

    /// Fills `out`, which holds whole blocks.
    #[doc(hidden)]
    fn fill(&self, register: &mut HornerRegister<D>, sum: &mut D::Word, out: &mut [u8]);

    /// Takes `words` and `sum` back over `unread`, the whole words that `fill` wrote last.
    #[doc(hidden)]
    fn rewind(&self, columns: &[D::Word], words: &mut [D::Word], sum: &mut D::Word, unread: &[u8]);

    /// A function of the state whose change between two positions is the change of the running sum.
    #[doc(hidden)]
    fn potential(&self, _register: &HornerRegister<D>) -> D::Word {
        D::Word::ZERO
    }

    /// The numbers that a saved generator keeps for this function.
    #[doc(hidden)]
    fn parameters(&self) -> &[u32] {
        &[]
    }

    /// The inverse of `parameters`, or why there is none.
    #[doc(hidden)]
    fn from_parameters(parameters: &[u32], register: &HornerRegister<D>) -> Result<Self, &'static str>;
}

/// The words of the recurrence themselves: the paper's sequence.
///
/// ```
/// use mrmm_gen::{Mrmm, Mrmm64, Raw, presets::Design64};
///
/// assert_eq!(Mrmm::<Design64, Raw>::new(1), Mrmm64::new(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Raw;

impl Sealed for Raw {}

impl<D: AnyDesign> ConstOutput<D> for Raw {
    const INSTANCE: Self = Self;
}

impl<D: AnyDesign> Output<D> for Raw {
    const NAME: &'static str = "raw";
    type Buffer = Buffer;

    #[inline]
    fn fill(&self, register: &mut HornerRegister<D>, _: &mut D::Word, out: &mut [u8]) {
        register.fill(out);
    }

    fn rewind(&self, _: &[D::Word], words: &mut [D::Word], _: &mut D::Word, unread: &[u8]) {
        let back = words.len().min(unread.len() / size_of::<D::Word>());
        words.copy_within(..words.len() - back, back);
        for (word, bytes) in words.iter_mut().zip(unread.chunks_exact(size_of::<D::Word>())) {
            *word = D::Word::read_le(bytes);
        }
    }

    fn from_parameters(parameters: &[u32], _: &HornerRegister<D>) -> Result<Self, &'static str> {
        parameters.is_empty().then_some(Self).ok_or("this generator takes no arrangement")
    }
}
