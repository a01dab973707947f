//! One value at a time, from a fill.

use core::fmt;

use crate::error::Error;
use crate::generator::Wide2Rng;

/// The values of one fill. It is part of the seeded output.
const LENGTH: usize = 256;

pub trait Sealed {}

/// What the closure of [`Wide2Rng::samples`] returns: `()` or a `Result`. The trait is sealed.
///
/// ```
/// let mut rng = mrmm_gen::Wide2Rng::new(1);
/// assert!(rng.samples(|rng, out: &mut [u32]| rng.fill_words(out)).is_ok());
/// assert_eq!(rng.samples(|_, _: &mut [u32]| Err("no")).err(), Some("no"));
/// ```
pub trait FillOutcome: Sealed {
    /// The error of a fill.
    type Error: fmt::Debug;

    /// The outcome as a `Result`.
    ///
    /// # Errors
    /// That of the fill.
    fn into_result(self) -> Result<(), Self::Error>;
}

impl Sealed for () {}

impl FillOutcome for () {
    type Error = Error;

    fn into_result(self) -> Result<(), Error> {
        Ok(())
    }
}

impl<E> Sealed for Result<(), E> {}

impl<E: fmt::Debug> FillOutcome for Result<(), E> {
    type Error = E;

    fn into_result(self) -> Self {
        self
    }
}

/// An endless sequence of samples, which [`Wide2Rng::samples`] makes. It does not depend on how it is read.
///
/// ```
/// use mrmm_gen::{FillExt, Wide2Rng};
///
/// let mut noise = Wide2Rng::new(1).samples(|rng, out: &mut [f64]| rng.fill_normal(out))?;
/// let mut three = [0.0; 3];
/// noise.clone().fill(&mut three);
/// assert_eq!(noise.draw(), three[0]);
/// assert!(noise.take(2).eq(three[1..].iter().copied()));
/// # Ok::<(), mrmm_gen::Error>(())
/// ```
#[derive(Clone)]
pub struct Samples<T, F> {
    values: [T; LENGTH],
    position: usize,
    rng: Wide2Rng,
    fill: F,
}

/// One value at a time.
impl Wide2Rng {
    /// Samples for code that needs one value at a time. `fill` is any fill of independent values, and may return `()` or a
    /// `Result`. The samples own a [`fork`](Self::fork) of this generator and a buffer of 256 values, and need no allocator.
    ///
    /// ```
    /// use mrmm_gen::{FillExt, Wide2Rng};
    ///
    /// let mut rng = Wide2Rng::new(42);
    /// let mut service = rng.samples(|rng, out: &mut [f64]| rng.fill_gamma(out, 2.5, 0.3))?;
    /// assert!(service.draw() > 0.0);
    /// # Ok::<(), mrmm_gen::Error>(())
    /// ```
    ///
    /// # Errors
    /// That of the first fill, which is made at once. This generator is then unchanged.
    pub fn samples<T, F, O>(&mut self, mut fill: F) -> Result<Samples<T, F>, O::Error>
    where
        T: Copy + Default,
        F: FnMut(&mut Self, &mut [T]) -> O,
        O: FillOutcome,
    {
        let (mut parent, mut values) = (self.clone(), [T::default(); LENGTH]);
        let mut rng = parent.fork();
        fill(&mut rng, &mut values).into_result()?;
        *self = parent;
        Ok(Samples { values, position: 0, rng, fill })
    }
}

impl<T: Copy, F: FnMut(&mut Wide2Rng, &mut [T]) -> O, O: FillOutcome> Samples<T, F> {
    /// The next value.
    ///
    /// # Panics
    /// If the closure fails, although it succeeded the first time.
    #[inline]
    pub fn draw(&mut self) -> T {
        let mut position = self.position;
        if position >= LENGTH {
            self.refill();
            position = 0;
        }
        self.position = position + 1;
        self.values[position]
    }

    /// Fills `out` with the next values.
    ///
    /// # Panics
    /// As [`draw`](Self::draw).
    pub fn fill(&mut self, mut out: &mut [T]) {
        while !out.is_empty() {
            if self.position == LENGTH {
                self.refill();
            }
            let piece;
            (piece, out) = out.split_at_mut(out.len().min(LENGTH - self.position));
            piece.copy_from_slice(&self.values[self.position..][..piece.len()]);
            self.position += piece.len();
        }
    }

    #[cold]
    #[inline(never)]
    fn refill(&mut self) {
        (self.fill)(&mut self.rng, &mut self.values)
            .into_result()
            .expect("a fill failed after the first had succeeded");
        self.position = 0;
    }
}

impl<T: Copy, F: FnMut(&mut Wide2Rng, &mut [T]) -> O, O: FillOutcome> Iterator for Samples<T, F> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        Some(self.draw())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl<T, F> fmt::Debug for Samples<T, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Samples").field("position", &self.position).finish_non_exhaustive()
    }
}
