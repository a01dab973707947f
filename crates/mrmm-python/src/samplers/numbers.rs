//! The numbers in an array, in whichever of the usual types they have.

use super::output::Value;

/// A type that parameters are converted to.
pub trait Number: Value + Send + Sync {
    fn from_float(value: f64) -> Self;
    fn from_integer(value: i64) -> Self;
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Number for $number {
            #[inline(always)]
            fn from_float(value: f64) -> Self {
                value as Self
            }

            #[inline(always)]
            fn from_integer(value: i64) -> Self {
                value as Self
            }
        }
    )*};
}
numbers!(f64, i64);

#[derive(Clone, Copy)]
pub enum Data<'a> {
    Double(&'a [f64]),
    Single(&'a [f32]),
    Long(&'a [i64]),
    Int(&'a [i32]),
    Byte(&'a [u8]),
}

/// Evaluates an expression for the items, with the function that converts one.
macro_rules! converting {
    ($data:expr, |$items:ident, $convert:ident| $work:expr) => {
        converting!(@ $data, $items, $convert, $work, Double from_float, Single from_float, Long from_integer, Int from_integer, Byte from_integer)
    };
    (@ $data:expr, $items:ident, $convert:ident, $work:expr, $($variant:ident $function:ident),*) => {
        match $data {$(
            Data::$variant($items) => {
                let $convert = |item| T::$function(Into::into(item));
                $work
            }
        )*}
    };
}

impl Data<'_> {
    /// Appends `count` items, `stride` apart, from item `start` on.
    #[inline]
    pub fn append<T: Number>(self, start: usize, stride: usize, count: usize, to: &mut Vec<T>) {
        converting!(self, |items, convert| match stride {
            0 => to.resize(to.len() + count, convert(items[start])),
            1 => to.extend(items[start..start + count].iter().copied().map(convert)),
            _ => to.extend((0..count).map(|step| convert(items[start + step * stride]))),
        });
    }

    /// It never stops early, so the compiler can vectorise it.
    #[inline]
    pub fn all<T: Number>(self, test: impl Fn(T) -> bool) -> bool {
        converting!(self, |items, convert| items.iter().fold(true, |all, &item| all & test(convert(item))))
    }
}

/// It never stops early, so the compiler can vectorise it.
#[inline]
pub fn all<T: Copy>(values: &[T], test: impl Fn(T) -> bool) -> bool {
    values.iter().fold(true, |all, &value| all & test(value))
}

/// Counts below 2^63 are NumPy's `int64` as they stand.
#[inline]
pub fn unsigned(counts: &mut [i64]) -> &mut [u64] {
    bytemuck::cast_slice_mut(counts)
}

/// The sum, with the rounding errors of its steps put back.
pub fn exact_sum(values: &[f64]) -> f64 {
    let (mut sum, mut lost) = (0.0, 0.0);
    for value in values {
        let next = sum + value;
        let taken = next - sum;
        lost += (sum - (next - taken)) + (value - taken);
        sum = next;
    }
    sum + lost
}
