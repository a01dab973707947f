//! Where a generator's columns come from: a type known at compile time, or a value made at run time.

#[cfg(feature = "alloc")]
mod runtime;
mod tables;

use core::fmt::Debug;
use core::marker::PhantomData;

#[cfg(feature = "horner")]
pub use runtime::machine_words;
#[cfg(feature = "alloc")]
pub use runtime::{RuntimeDesign, Shared};
pub use tables::Tables;

use crate::error::Error;
use crate::kernel::bytes::{Constant, Inline, Pod, zeroed};
use crate::kernel::horner::{FillFunction, Layout, View, WordArray};
use crate::kernel::word::Word;

/// A design chosen at compile time. Its generator needs no allocator.
///
/// Compiling does not test the columns for full period. Take them from `mrmm design`, and call `prove` in a test.
///
/// ```
/// use mrmm_gen::{FixedDesign, Mrmm, State, Tables, rand_core::Rng};
///
/// struct Mine;
///
/// impl FixedDesign for Mine {
///     type Words = [u32; 5];
///     const TABLES: &'static Tables<[u32; 5]> =
///         &Tables::new([0xdb599bb6, 0x8ac66d6e, 0x8fb1d0c9, 0x46eb1275, 0x8b89a816]);
/// }
///
/// let mut rng = Mrmm::<Mine>::from_state(State::new([1, 0, 0, 0, 0]))?;
/// rng.advance(5);
/// assert_eq!(rng.next_u32(), 0xdb599bb6);
/// # Ok::<(), mrmm_gen::Error>(())
/// ```
pub trait FixedDesign: 'static {
    /// `[W; N]`, for words of type `W` and order `N`.
    type Words: WordArray;
    /// The columns, with the tables made from them.
    const TABLES: &'static Tables<Self::Words>;
    /// The multipliers of `jump` and `long_jump`, where they were worked out in advance.
    #[doc(hidden)]
    const JUMPS: Option<[&'static [u64]; 2]> = None;
    /// Whether `TABLES` starts on a cache line. If not, the kernels read a copy that does.
    #[doc(hidden)]
    const IS_ALIGNED: bool = false;
}

struct TablesOf<F>(PhantomData<F>);

impl<F: FixedDesign> Constant for TablesOf<F> {
    const BYTES: &'static [u8] = F::TABLES.bytes();
}

pub trait Sealed {}

/// Any design: a [`FixedDesign`] or a `RuntimeDesign`. The trait is sealed.
///
/// ```
/// use mrmm_gen::{AnyDesign, Mrmm, Mrmm64};
///
/// fn state_bytes<D: AnyDesign>(rng: &Mrmm<D>) -> usize {
///     size_of_val(rng.columns())
/// }
///
/// assert_eq!(state_bytes(&Mrmm64::new(1)), 64);
/// ```
pub trait AnyDesign: Sealed + Sized + 'static {
    /// The word type.
    type Word: Word;
    /// n words: an array for a fixed design, a `Vec` for a run-time one.
    type Words: Clone + Eq + Debug + Send + Sync + AsRef<[Self::Word]> + AsMut<[Self::Word]>;
    /// What a generator holds in order to reach the tables.
    #[doc(hidden)]
    type Handle: Clone + Send + Sync;
    /// Bytes for n words and 16 more, or for an `S` if that is larger.
    #[doc(hidden)]
    type Bytes<S: Pod>: Clone + Send + Sync + AsRef<[u8]> + AsMut<[u8]>;
    #[doc(hidden)]
    const JUMPS: Option<[&'static [u64]; 2]>;
    #[doc(hidden)]
    fn view(handle: &Self::Handle) -> View<'_>;
    #[doc(hidden)]
    fn kernels(handle: &Self::Handle) -> &FillFunction;
    #[doc(hidden)]
    fn columns(handle: &Self::Handle) -> &[Self::Word];
    #[doc(hidden)]
    fn zero_words(handle: &Self::Handle) -> Self::Words;
    #[doc(hidden)]
    fn zero_bytes<S: Pod>(handle: &Self::Handle) -> Self::Bytes<S>;
    /// The design of this type that has these columns, or `None` if the type stands for other columns.
    #[doc(hidden)]
    fn with_columns(columns: &[Self::Word]) -> Option<Result<Self::Handle, Error>>;
}

impl<F: FixedDesign> Sealed for F {}

impl<F: FixedDesign> AnyDesign for F {
    type Word = <F::Words as WordArray>::Word;
    type Words = F::Words;
    type Handle = ();
    type Bytes<S: Pod> = Inline<F::Words, S>;
    const JUMPS: Option<[&'static [u64]; 2]> = F::JUMPS;

    #[inline]
    fn view((): &()) -> View<'_> {
        let bytes = if F::IS_ALIGNED { F::TABLES.bytes() } else { F::Words::aligned_copy::<TablesOf<F>>() };
        View::new(Layout::of::<Self::Word>(F::Words::ORDER), bytes)
    }

    #[inline]
    fn kernels((): &()) -> &FillFunction {
        F::TABLES.kernels()
    }

    #[inline]
    fn columns((): &()) -> &[Self::Word] {
        F::TABLES.columns().as_ref()
    }

    #[inline]
    fn zero_words((): &()) -> F::Words {
        zeroed()
    }

    #[inline]
    fn zero_bytes<S: Pod>((): &()) -> Self::Bytes<S> {
        zeroed()
    }

    fn with_columns(columns: &[Self::Word]) -> Option<Result<(), Error>> {
        (columns == Self::columns(&())).then_some(Ok(()))
    }
}
