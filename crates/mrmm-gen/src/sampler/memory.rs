//! Allocation that fails with an error, and does not end the process.

use alloc::vec::Vec;

use crate::error::Error;

/// An empty vector with room for so many items.
#[inline]
pub fn room_for<T>(length: usize) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    items.try_reserve_exact(length).map_err(|_| Error::OutOfMemory)?;
    Ok(items)
}

/// The entries for the indices below `length`.
#[inline]
pub fn table_of<T>(length: u64, entry: impl Fn(usize) -> T) -> Result<Vec<T>, Error> {
    let length = usize::try_from(length).unwrap_or(usize::MAX);
    let mut table = room_for(length)?;
    table.extend((0..length).map(entry));
    Ok(table)
}
