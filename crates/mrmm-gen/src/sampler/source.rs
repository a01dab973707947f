//! A generator with its type erased, so that the samplers are not generic.
//!
//! Generic code is compiled in the crate that calls it, and so without optimisation in that crate's debug build. Code
//! that is not generic is compiled here, where `[profile.dev.package.mrmm-gen]` can optimise it. So with debug
//! assertions, every sampler is compiled here. Without them the entry points are `#[inline]`, which leaves each one to the
//! crate that calls it, so that a release build pays only for the samplers that it uses.

use rand_core::Rng;

use crate::generator::{Wide2Rng, backend_of};
use crate::kernel::identity::downcast_mut;
use crate::kernel::sample::columns::{self, Formula, Lane};
use crate::kernel::sample::{GROUP, Normal, transform};
use crate::kernel::vector::Backend;

/// A generator, and the backend that samples from it.
#[allow(missing_debug_implementations)]
pub struct Source<'a> {
    pub rng: &'a mut dyn Rng,
    pub backend: Backend,
}

/// Runs a sampler on `rng`.
#[inline]
pub fn with_source<R: Rng + ?Sized, T>(mut rng: &mut R, sampler: impl FnOnce(&mut Source<'_>) -> T) -> T {
    let backend = backend_of(rng);
    let rng = match downcast_mut(rng) {
        Some(wide) => erased(wide),
        None => &mut rng,
    };
    sampler(&mut Source { rng, backend })
}

/// The methods behind this reference are compiled here too.
#[inline(never)]
fn erased(rng: &mut Wide2Rng) -> &mut dyn Rng {
    rng
}

impl Source<'_> {
    /// Draws a word for each of the first `rows` lanes.
    #[inline]
    pub(super) fn words(&mut self, column: &mut [Lane], rows: usize) {
        self.rng.fill_bytes(column[..rows].as_flattened_mut());
    }

    /// Makes them the values of `fill_normal`.
    #[inline]
    pub(super) fn normals(&mut self, column: &mut [Lane], rows: usize) {
        self.words(column, rows.next_multiple_of(2));
        let groups = &mut column.as_flattened_mut().as_chunks_mut().0[..(8 * rows).div_ceil(GROUP)];
        transform::<f64, _>(self.backend, Normal, groups);
    }

    #[inline]
    pub(super) fn apply<const K: usize>(
        &self,
        formula: impl Formula<K>,
        columns: [&mut [Lane]; K],
        rows: usize,
    ) {
        columns::apply(self.backend, formula, columns, rows);
    }
}
