//! The types that have ranges.

use core::ops::Bound;

use super::draw;
use super::source::Source;
use crate::error::Error;
use crate::kernel::sample::{Scaled, Uniform};

pub trait Sealed {}

/// A type that [`fill_range`](crate::FillExt::fill_range) takes: an integer of up to 64 bits, `f32` or `f64`. The trait
/// is sealed.
///
/// ```
/// use mrmm_gen::{FillExt, Wide2Rng};
///
/// let (mut offsets, mut angles) = ([0_i16; 9], [0.0_f32; 9]);
/// Wide2Rng::new(1).fill_range(&mut offsets, -3..=3)?;
/// Wide2Rng::new(1).fill_range(&mut angles, 0.0..360.0)?;
/// assert!(offsets.iter().all(|offset| offset.abs() <= 3));
/// # Ok::<(), mrmm_gen::Error>(())
/// ```
pub trait Ranged: Sealed + Copy {
    #[doc(hidden)]
    fn fill(
        source: &mut Source<'_>,
        out: &mut [Self],
        start: Bound<Self>,
        end: Bound<Self>,
    ) -> Result<(), Error>;
}

/// The value at one end of a range, given the next one inwards from an excluded bound, and the type's own end.
#[inline]
fn included<T>(bound: Bound<T>, inwards: impl FnOnce(T) -> Option<T>, extreme: T) -> Result<T, Error> {
    match bound {
        Bound::Included(value) => Ok(value),
        Bound::Excluded(value) => inwards(value).ok_or(Error::EmptyRange),
        Bound::Unbounded => Ok(extreme),
    }
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Sealed for $integer {}

        impl Ranged for $integer {
            #[cfg_attr(debug_assertions, inline(never))]
            #[cfg_attr(not(debug_assertions), inline)]
            fn fill(source: &mut Source<'_>, out: &mut [Self], start: Bound<Self>, end: Bound<Self>) -> Result<(), Error> {
                let least = included(start, |value| value.checked_add(1), Self::MIN)?;
                let most = included(end, |value| value.checked_sub(1), Self::MAX)?;
                if least > most {
                    return Err(Error::EmptyRange);
                }
                let last = most.abs_diff(least) as u64;
                draw::integers(source, last, out, move |value| least.wrapping_add(value as Self))
            }
        }
    )*};
}
integers!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl Sealed for $float {}

        impl Ranged for $float {
            #[cfg_attr(debug_assertions, inline(never))]
            #[cfg_attr(not(debug_assertions), inline)]
            fn fill(source: &mut Source<'_>, out: &mut [Self], start: Bound<Self>, end: Bound<Self>) -> Result<(), Error> {
                let offset = included(start, |value| Some(value.next_up()), Self::NEG_INFINITY)?;
                let most = included(end, |value| Some(value.next_down()), Self::INFINITY)?;
                let scale = included(end, Some, Self::INFINITY)? - offset;
                if offset > most {
                    return Err(Error::EmptyRange);
                }
                if !scale.is_finite() {
                    return Err(Error::Parameter { name: "a range of floats", rule: "finite, and so must its width" });
                }
                draw::floats(source, Scaled { distribution: Uniform, scale, offset, most }, 1, out);
                Ok(())
            }
        }
    )*};
}
floats!(f32, f64);
