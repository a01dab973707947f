//! Several vectors of floats as one number, so that a formula is written once and its long chains of dependent
//! operations overlap.
#![allow(unsafe_code)]

use core::marker::PhantomData;
use core::ops::{Add, BitAnd, BitXor, Div, Mul, Shr, Sub};

use super::float::Float;
use crate::kernel::vector::{Baseline, Operation, Simd};
use crate::kernel::word::Word;

/// `N` vectors of words as wide as `F`. Arithmetic takes them as floats, and the other operators as bits.
#[derive(Clone, Copy)]
pub struct Tile<V, F, const N: usize>(pub [V; N], pub PhantomData<F>);

/// A tile of `f64`.
pub type Doubles<V, const N: usize> = Tile<V, f64, N>;

/// One `f64` in the vector that every processor of the target has, so that scalar code can use the same formulas.
pub type Scalar = Doubles<Baseline, 1>;

impl<F> Tile<Baseline, F, 1> {
    #[inline(always)]
    pub fn zero() -> Self {
        // SAFETY: the baseline vector needs no feature beyond the target's own.
        Self([unsafe { Baseline::zero() }], PhantomData)
    }

    /// Fills `bytes` from the first words.
    #[inline(always)]
    pub fn store_start(self, bytes: &mut [u8]) {
        self.0[0].store_partial(bytes);
    }
}

impl Scalar {
    #[inline(always)]
    pub fn new(value: f64) -> Self {
        Self::zero().floats(value)
    }

    #[inline(always)]
    pub fn get(self) -> f64 {
        let mut bytes = [0; 8];
        self.store_start(&mut bytes);
        f64::from_le_bytes(bytes)
    }
}

/// The tile whose vector `$k` is `$vector`. `$tile` proves that the processor supports `V`.
macro_rules! each {
    ($tile:ident, $k:ident => $vector:expr) => {{
        let mut result = $tile;
        // SAFETY: the tile proves support.
        unsafe {
            V::framed(
                #[inline(always)]
                || {
                    for $k in 0..N {
                        result.0[$k] = $vector;
                    }
                },
            );
        }
        result
    }};
}

impl<V: Simd, F: Float, const N: usize> Tile<V, F, N> {
    /// A tile with these bits in every word.
    #[inline(always)]
    pub fn words(self, bits: u64) -> Self {
        self.lanes(if F::Bits::BITS == 32 { bits | (bits << 32) } else { bits })
    }

    #[inline(always)]
    fn lanes(self, bits: u64) -> Self {
        // SAFETY: `self` proves support, and no vector has more than eight lanes.
        let vector = unsafe {
            V::framed(
                #[inline(always)]
                || V::load([bits.to_le(); 8].as_ptr().cast()),
            )
        };
        Self([vector; N], PhantomData)
    }

    /// A tile with the float nearest to `value` in every word.
    #[inline(always)]
    pub fn floats(self, value: f64) -> Self {
        self.words(F::nearest(value).bits())
    }

    #[inline(always)]
    fn float(self, operation: Operation, other: Self) -> Self {
        let result = each!(self, k => self.0[k].float::<F::Bits>(operation, other.0[k]));
        Self(V::abreast(result.0), PhantomData)
    }

    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        self.float(Operation::Least, other)
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        self.float(Operation::Root, self)
    }

    /// The sum of the words as integers. A carry out of an even `f32` word goes into the next one.
    #[inline(always)]
    pub fn add_words(self, other: Self) -> Self {
        each!(self, k => self.0[k].add(other.0[k]))
    }

    /// Each word of 32 bits, which is below 2^31, as a float.
    #[inline(always)]
    pub fn converted(self) -> Self {
        each!(self, k => self.0[k].halves_to_floats())
    }

    /// Exchanges the two halves of each 64 bits.
    #[inline(always)]
    pub fn swap_halves(self) -> Self {
        each!(self, k => self.0[k].swap_halves())
    }

    /// Whether the top bit of any 64 bits is set.
    #[inline(always)]
    pub fn any_negative(self) -> bool {
        let clear = self ^ self.lanes(u64::MAX);
        let mut all = clear.0[0];
        for vector in clear.0 {
            all = all.and(vector);
        }
        let mut lanes = [[0xff; 8]; 8];
        // SAFETY: no vector has more than eight lanes.
        unsafe { all.store(lanes.as_mut_ptr().cast()) };
        lanes.into_iter().fold(u64::MAX, |all, lane| all & u64::from_le_bytes(lane)) >> 63 == 0
    }

    /// The polynomial with these coefficients, the constant first, by Horner's rule.
    #[inline(always)]
    pub fn polynomial(self, coefficients: &[f64]) -> Self {
        let mut sum = self.floats(coefficients[coefficients.len() - 1]);
        for &coefficient in coefficients.iter().rev().skip(1) {
            sum = sum * self + self.floats(coefficient);
        }
        sum
    }

    /// The even words of both tiles, and the odd words. Doing it again undoes it.
    #[inline(always)]
    pub fn transpose(self, other: Self) -> (Self, Self) {
        if F::Bits::BITS == 64 {
            return (
                each!(self, k => self.0[k].transpose(other.0[k]).0),
                each!(self, k => self.0[k].transpose(other.0[k]).1),
            );
        }
        let (low, high) = (self.lanes(u64::MAX >> 32), self.lanes(u64::MAX << 32));
        ((self & low) ^ (other.swap_halves() & high), (self.swap_halves() & low) ^ (other & high))
    }
}

macro_rules! operators {
    ($($name:ident::$method:ident = |$a:ident, $b:ident| $result:expr;)*) => {$(
        impl<V: Simd, F: Float, const N: usize> $name for Tile<V, F, N> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $result
            }
        }
    )*};
}

operators! {
    Add::add = |a, b| a.float(Operation::Add, b);
    Sub::sub = |a, b| a.float(Operation::Subtract, b);
    Mul::mul = |a, b| a.float(Operation::Multiply, b);
    Div::div = |a, b| a.float(Operation::Divide, b);
    BitAnd::bitand = |a, b| each!(a, k => a.0[k].and(b.0[k]));
    BitXor::bitxor = |a, b| each!(a, k => a.0[k].xor(b.0[k]));
}

impl<V: Simd, F: Float, const N: usize> Shr<u8> for Tile<V, F, N> {
    type Output = Self;

    #[inline(always)]
    fn shr(self, count: u8) -> Self {
        let shifted = each!(self, k => self.0[k].shift_lanes(&[count; 8]));
        if F::Bits::BITS == 32 { shifted & self.words((u32::MAX >> count).into()) } else { shifted }
    }
}
