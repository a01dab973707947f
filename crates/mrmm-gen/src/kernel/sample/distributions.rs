//! The distributions of the floats, as formulas from words to values. A change would change seeded output.
//!
//! No distribution rejects a word or looks up a table, so each is straight vector code, and value k depends only on word k, or
//! for normals on its pair. An integer becomes a float by taking the place of a significand: the bits of k below an
//! exponent of 2^52 are the float 2^52 + k.
//!
//! Invariant: every operation is exact or correctly rounded, in a fixed order, and none is fused.

use super::elementary::two_to_the;
use super::float::Float;
use super::tile::Tile;
use crate::kernel::vector::Simd;
use crate::kernel::word::Word;

/// A map from random words to samples. The two tiles are consecutive.
///
/// It has two stages: `apply` takes what `prepare` returns.
pub trait Distribution<F: Float>: Copy {
    /// Whether both stages are long chains of dependent operations, so that it pays to overlap them.
    const OVERLAPS: bool = false;

    /// What `prepare` takes the logarithm of, if anything.
    const LOGARITHM: Option<Logarithm> = None;

    #[inline(always)]
    fn prepare<V: Simd, const N: usize>(self, words: [Tile<V, F, N>; 2]) -> [Tile<V, F, N>; 2] {
        words
    }

    fn apply<V: Simd, const N: usize>(self, words: [Tile<V, F, N>; 2]) -> [Tile<V, F, N>; 2];
}

/// The words that a distribution turns into exponential values.
#[derive(Clone, Copy, PartialEq)]
pub enum Logarithm {
    OfEachWord,
    /// The prepared tiles are then the exponential values, and the second words.
    OfFirstInPair,
}

/// A word's top 24 or 53 bits, as a fraction.
#[derive(Clone, Copy)]
pub struct Uniform;

impl<F: Float> Distribution<F> for Uniform {
    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [a, b]: [Tile<V, F, N>; 2]) -> [Tile<V, F, N>; 2] {
        [uniform(a), uniform(b)]
    }
}

#[inline(always)]
fn uniform<V: Simd, F: Float, const N: usize>(w: Tile<V, F, N>) -> Tile<V, F, N> {
    if F::Bits::BITS == 32 {
        return (w >> 8).converted() * w.floats(two_to_the(-24));
    }
    // A significand has only 52 bits, so the upper 32 go where they count 2^-32, and the lower 21 where they count
    // 2^-64.
    let upper = (w >> 32) ^ w.floats(two_to_the(20));
    let lower = (w & w.words(0xffff_f800)) ^ w.floats(two_to_the(-12));
    upper - w.floats(two_to_the(20) + two_to_the(-12)) + lower
}

/// -ln u, where u is the middle of the interval that a word's top 31 or 52 bits name.
#[derive(Clone, Copy)]
pub struct Exponential;

impl<F: Float> Distribution<F> for Exponential {
    const LOGARITHM: Option<Logarithm> = Some(Logarithm::OfEachWord);

    #[inline(always)]
    fn prepare<V: Simd, const N: usize>(self, [a, b]: [Tile<V, F, N>; 2]) -> [Tile<V, F, N>; 2] {
        [exponential(a), exponential(b)]
    }

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, values: [Tile<V, F, N>; 2]) -> [Tile<V, F, N>; 2] {
        values
    }
}

#[inline(always)]
pub fn exponential<V: Simd, F: Float, const N: usize>(w: Tile<V, F, N>) -> Tile<V, F, N> {
    match F::Bits::BITS {
        32 => ((w >> 1).converted() + w.floats(0.5)).negative_ln_over(31),
        _ => open_uniform(w).negative_ln(),
    }
}

/// For `f64`: the middle of the interval that a word's top 52 bits name, so never 0 or 1.
#[inline(always)]
pub fn open_uniform<V: Simd, F: Float, const N: usize>(w: Tile<V, F, N>) -> Tile<V, F, N> {
    ((w >> 12) ^ w.floats(1.0)) - w.floats(1.0 - two_to_the(-53))
}

/// No standard normal value is larger than this.
pub const NORMAL_BOUND: f64 = 9.0;

/// The method of Box and Muller: a pair of words gives a point of the plane, by its radius and its angle.
///
/// The radius is sqrt(2E) for an exponential E. The angle lies in the first quadrant, as pi/4 + phi, and two more bits
/// give the signs. That keeps phi, and so the series, short, and the coordinates are sqrt(E) (cos phi -+ sin phi).
#[derive(Clone, Copy)]
pub struct Normal;

impl<F: Float> Distribution<F> for Normal {
    const OVERLAPS: bool = F::Bits::BITS == 64;
    const LOGARITHM: Option<Logarithm> = Some(Logarithm::OfFirstInPair);

    #[inline(always)]
    fn prepare<V: Simd, const N: usize>(self, [a, b]: [Tile<V, F, N>; 2]) -> [Tile<V, F, N>; 2] {
        let (radius, w) = a.transpose(b);
        [exponential(radius), w]
    }

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [e, w]: [Tile<V, F, N>; 2]) -> [Tile<V, F, N>; 2] {
        let root = e.sqrt();
        // phi = t pi/2
        let t = ((w & w.words((1 << F::FRACTION_BITS) - 1)) ^ w.floats(1.0)) - w.floats(1.5);
        let square = t * t;
        let sine = t * square.polynomial(F::SERIES[1]);
        let cosine = square.polynomial(F::SERIES[2]);
        let sign = w.floats(-0.0);
        let x = (root * (cosine - sine)) ^ (w & sign);
        let y = (root * (cosine + sine)) ^ (w.add_words(w) & sign);
        x.transpose(y).into()
    }
}

/// `offset + scale * value`, but at most `most`.
#[derive(Clone, Copy)]
pub struct Scaled<L, F> {
    pub distribution: L,
    pub scale: F,
    pub offset: F,
    pub most: F,
}

impl<L: Distribution<F>, F: Float> Distribution<F> for Scaled<L, F> {
    const OVERLAPS: bool = L::OVERLAPS;
    const LOGARITHM: Option<Logarithm> = L::LOGARITHM;

    #[inline(always)]
    fn prepare<V: Simd, const N: usize>(self, words: [Tile<V, F, N>; 2]) -> [Tile<V, F, N>; 2] {
        self.distribution.prepare(words)
    }

    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, words: [Tile<V, F, N>; 2]) -> [Tile<V, F, N>; 2] {
        let [a, b] = self.distribution.apply(words);
        let scale = a.words(self.scale.bits());
        let offset = a.words(self.offset.bits());
        let most = a.words(self.most.bits());
        [(offset + scale * a).min(most), (offset + scale * b).min(most)]
    }
}
