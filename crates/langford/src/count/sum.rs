//! Sums that use every core if the feature `rayon` is on.

use core::iter::Sum;
use core::ops::Range;

pub fn sum<T: Sum + Send>(range: Range<u64>, term: impl Fn(u64) -> T + Send + Sync) -> T {
    #[cfg(feature = "rayon")]
    use rayon::iter::{IntoParallelIterator, ParallelIterator};
    #[cfg(feature = "rayon")]
    let range = range.into_par_iter();
    range.map(term).sum()
}
