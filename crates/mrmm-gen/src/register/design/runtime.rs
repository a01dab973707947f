//! Designs chosen at run time.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::{AnyDesign, Sealed};
use crate::error::Error;
use crate::kernel::bytes::{Aligned, LINE, Pod, bytes_of, bytes_of_mut};
use crate::kernel::horner::{FillFunction, Layout, View, build};
use crate::kernel::word::Word;
use crate::limits::MAX_ORDER;

/// A pointer whose clones share the value.
#[cfg(target_has_atomic = "ptr")]
pub type Shared<T> = alloc::sync::Arc<T>;
/// A pointer whose clones copy the value, as this target lacks the atomics for sharing.
#[cfg(not(target_has_atomic = "ptr"))]
pub type Shared<T> = alloc::boxed::Box<T>;

/// A design chosen at run time. It runs on the same kernels as a preset. Clones share their tables, where the
/// target has atomics.
///
/// Needs the feature `alloc`.
///
/// ```
/// use mrmm_gen::{Mrmm, RuntimeDesign, State, rand_core::Rng};
///
/// let design = RuntimeDesign::<u32>::from_columns(&[0xfcfe_9640])?;
/// let mut rng = Mrmm::from_design(design, 0);
/// rng.set_state(State::new(vec![0x81e7_4ef5]))?;
/// assert_eq!([rng.next_u32(), rng.next_u32()], [0x81e7_4ef5, 0xbc0d_313a]);
/// # Ok::<(), mrmm_gen::Error>(())
/// ```
#[derive(Clone)]
pub struct RuntimeDesign<W>(Shared<Parts<W>>);

#[derive(Clone)]
struct Parts<W> {
    columns: Vec<W>,
    tables: Vec<Aligned<[u8; LINE]>>,
    kernels: FillFunction,
}

impl<W: Word> RuntimeDesign<W> {
    /// The design with these columns, v_0 first. Their period is not tested: for a proof, convert a
    /// `horner_mrmm::Design` with `try_from` (feature `horner`).
    ///
    /// # Errors
    /// [`Error::Order`] or [`Error::Singular`].
    pub fn from_columns(columns: &[W]) -> Result<Self, Error> {
        Self::with_word_size(W::BITS, columns)
    }

    /// For columns of `m` bits, from 1 to those of `W`. A narrower design can only step forward: the seeds, jumps and
    /// steps back of a generator take every bit for granted.
    pub(crate) fn with_word_size(m: usize, columns: &[W]) -> Result<Self, Error> {
        if columns.is_empty() || columns.len() > MAX_ORDER {
            return Err(Error::Order(columns.len()));
        }
        if columns[0] >> (m - 1) == W::ZERO {
            return Err(Error::Singular);
        }
        let layout = Layout::of::<W>(columns.len());
        let mut lines = vec![Aligned([0; LINE]); layout.size().div_ceil(LINE)];
        build(layout, bytes_of(columns), bytes_of_mut(&mut lines));
        let kernels = FillFunction::at_run_time::<W>(columns.len());
        Ok(Self(Shared::new(Parts { columns: columns.to_vec(), tables: lines, kernels })))
    }

    /// The columns, v_0 first.
    pub fn columns(&self) -> &[W] {
        &self.0.columns
    }
}

#[cfg(feature = "horner")]
impl<W: Word> TryFrom<&horner_mrmm::Design> for RuntimeDesign<W> {
    type Error = Error;

    fn try_from(design: &horner_mrmm::Design) -> Result<Self, Error> {
        use horner_mrmm::Recurrence;

        let columns = machine_words(design.columns())?;
        if design.word_size() != W::BITS {
            return Err(Error::WordSize { expected: W::BITS, found: design.word_size() });
        }
        Self::from_columns(&columns)
    }
}

/// Binary words that are no wider than `W`.
#[cfg(feature = "horner")]
pub fn machine_words<W: Word>(words: &[horner_mrmm::Vector]) -> Result<Vec<W>, Error> {
    let convert = |word: &horner_mrmm::Vector| {
        if word.field().order() != 2 {
            return Err(Error::NotBinary(word.field().order()));
        }
        let fitted = word.to_u128().filter(|_| word.len() <= W::BITS).and_then(|word| word.try_into().ok());
        fitted.ok_or(Error::WordSize { expected: W::BITS, found: word.len() })
    };
    words.iter().map(convert).collect()
}

impl<W: Word> fmt::Debug for RuntimeDesign<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RuntimeDesign({:x?})", self.columns())
    }
}

impl<W: Word> Sealed for RuntimeDesign<W> {}

impl<W: Word> AnyDesign for RuntimeDesign<W> {
    type Word = W;
    type Words = Vec<W>;
    type Handle = Self;
    type Bytes<S: Pod> = Vec<u8>;
    const JUMPS: Option<[&'static [u64]; 2]> = None;

    #[inline]
    fn view(handle: &Self) -> View<'_> {
        View::new(Layout::of::<W>(handle.columns().len()), bytes_of(&handle.0.tables))
    }

    #[inline]
    fn kernels(handle: &Self) -> &FillFunction {
        &handle.0.kernels
    }

    #[inline]
    fn columns(handle: &Self) -> &[W] {
        handle.columns()
    }

    fn zero_words(handle: &Self) -> Vec<W> {
        vec![W::ZERO; handle.columns().len()]
    }

    fn zero_bytes<S: Pod>(handle: &Self) -> Vec<u8> {
        vec![0; size_of::<S>().max(size_of_val(handle.columns()) + 16)]
    }

    fn with_columns(columns: &[W]) -> Option<Result<Self, Error>> {
        Some(Self::from_columns(columns))
    }
}
