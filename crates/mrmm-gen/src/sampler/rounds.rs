//! Rejection where each element of a batch has its own parameters: the elements that a round rejects go into the next.

use super::batch::{BATCH, is_marked};
use super::draw::Rejections;
use crate::error::Error;
use crate::kernel::sample::columns::Lane;

/// Some elements of a batch, in their order.
pub struct Pending {
    elements: [u8; BATCH],
    count: usize,
}

impl Pending {
    #[inline]
    pub fn new() -> Self {
        Self { elements: [0; BATCH], count: 0 }
    }

    /// The first `count` elements.
    #[inline]
    pub fn all(count: usize) -> Self {
        Self { elements: core::array::from_fn(|element| element as u8), count }
    }

    /// Adds the element if it is wanted, without a branch. Elements come in their order.
    #[inline(always)]
    pub fn add_if(&mut self, element: usize, is_wanted: bool) {
        self.elements[self.count % BATCH] = element as u8;
        self.count += usize::from(is_wanted);
    }

    /// Repeats `attempt` until each element has a value. It leaves one for each of them in column 0, and marks the rejected
    /// ones in column 1. `store` gets the rejected values too, but each element's last is the accepted one.
    #[inline]
    pub fn settle<const K: usize>(
        &mut self,
        columns: &mut [&mut [Lane]; K],
        mut attempt: impl FnMut(&[u8], &mut [&mut [Lane]; K]),
        mut store: impl FnMut(usize, Lane),
    ) -> Result<(), Error> {
        let (mut pending, mut rejections) = (&mut self.elements[..self.count], Rejections::default());
        while !pending.is_empty() {
            attempt(pending, columns);
            let mut left = 0;
            for (row, (&value, &margin)) in columns[0][..pending.len()].iter().zip(&*columns[1]).enumerate() {
                let element = pending[row];
                store(element.into(), value);
                pending[left] = element;
                left += usize::from(is_marked(margin));
            }
            rejections.note(pending.len(), pending.len() - left)?;
            pending = &mut pending[..left];
        }
        Ok(())
    }
}
