//! Gamma candidates, by the method of Marsaglia and Tsang (2000), with a tighter squeeze than theirs.
//!
//! Let the shape a be 1 or more, d = a - 1/3, and t = z / (3 sqrt d) for a normal z. Then d (1 + t)^3 is a gamma value
//! if it is accepted with probability exp(-3 d R(t)), where
//!
//! ```text
//! R(t) = t - t^2/2 + t^3/3 - ln(1 + t) = the integral of s^3 / (1 + s) from 0 to t.
//! ```
//!
//! As 1 / (1 + s) is convex, its chord gives R(t) <= t^4 (1 + t/5) / (4 (1 + t)). With exp(-y) >= 1 - y, that accepts
//! nearly all that is acceptable, with no logarithm and no division. The rest, from 6% of the candidates at shape 1 to
//! 1 / (36 d) at large ones, is settled one by one.
//!
//! A smaller shape a takes a value of shape a + 1, times exp(-E / a) for an exponential E (Stuart, 1962). That factor may
//! be far below the least float, so it is left to the caller, which applies it last.

use super::batch::is_marked;
use super::source::Source;
use crate::kernel::sample::columns::{Formula, Lane};
use crate::kernel::sample::{Doubles, Scalar, exponential, open_uniform};
use crate::kernel::vector::Simd;

/// So many rows are packed at once, if none is marked.
const RUN: usize = 8;

/// Within this distance of 0, the terms of R(t) cancel, so its series is summed. The last term is below 2^-53 of the sum.
const SERIES_RADIUS: f64 = 0.125;

/// R(t) / t^4 in -t.
const SERIES: [f64; 18] = {
    let mut coefficients = [0.0; 18];
    let mut k = 0;
    while k < coefficients.len() {
        coefficients[k] = 1.0 / (k + 4) as f64;
        k += 1;
    }
    coefficients
};

/// The gamma distribution of a shape, or of that shape plus 1 if it is below 1.
#[derive(Clone, Copy)]
pub struct Gamma {
    d: f64,
    /// t / z.
    slope: f64,
}

impl Gamma {
    #[inline]
    pub fn new(shape: f64) -> Self {
        let d = if shape < 1.0 { shape + 1.0 } else { shape } - 1.0 / 3.0;
        Self { d, slope: 1.0 / (3.0 * Scalar::new(d).sqrt().get()) }
    }

    /// Tries `rows` candidates, packs the accepted values into the first column, and counts them.
    #[inline]
    pub fn attempt(
        self,
        source: &mut Source<'_>,
        [values, normals, words]: [&mut [Lane]; 3],
        rows: usize,
    ) -> usize {
        source.normals(normals, rows);
        source.words(words, rows);
        source.apply(self, [values, normals, words], rows);
        self.pack(&mut values[..rows], normals, words)
    }

    fn pack(self, values: &mut [Lane], normals: &[Lane], words: &[Lane]) -> usize {
        let mut kept = 0;
        for first in (0..values.len()).step_by(RUN) {
            if let Some(&run) = values[first..].first_chunk::<RUN>()
                && !is_marked(run.iter().fold(0, |any, &lane| any | u64::from_le_bytes(lane)).to_le_bytes())
            {
                values[kept..kept + RUN].copy_from_slice(&run);
                kept += RUN;
                continue;
            }
            for row in first..values.len().min(first + RUN) {
                if !is_marked(values[row]) || self.accepts(normals[row], words[row]) {
                    values[kept] = f64::from_le_bytes(values[row]).abs().to_le_bytes();
                    kept += 1;
                }
            }
        }
        kept
    }

    /// The exact test.
    #[cold]
    pub fn accepts(self, normal: Lane, word: Lane) -> bool {
        let t = self.slope * f64::from_le_bytes(normal);
        if t <= -1.0 {
            return false;
        }
        let remainder = if t.abs() < SERIES_RADIUS {
            (t * t) * (t * t) * Scalar::new(-t).polynomial(&SERIES).get()
        } else {
            t * (1.0 + t * (t / 3.0 - 0.5)) + Scalar::new(1.0 + t).negative_ln().get()
        };
        exponential(Scalar::new(f64::from_le_bytes(word))).get() > 3.0 * (self.d * remainder)
    }
}

/// The candidate, marked unless the squeeze accepts it. For t from -5 to -1 the margin is negative, and t is above -3.6.
#[inline(always)]
fn candidate<V: Simd, const N: usize>([d, slope, z, word]: [Doubles<V, N>; 4]) -> Doubles<V, N> {
    let (one, t) = (z.floats(1.0), slope * z);
    let (root, square) = (one + t, t * t);
    let bound = (square * square) * (z.floats(0.75) * d + z.floats(0.15) * d * t);
    let margin = (one - open_uniform(word)) * root - bound;
    let value = d * (root * root * root);
    (value & z.words(u64::MAX >> 1)) ^ (margin & z.floats(-0.0))
}

impl Formula<3> for Gamma {
    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [_, z, word]: [Doubles<V, N>; 3]) -> [Doubles<V, N>; 3] {
        [candidate([z.floats(self.d), z.floats(self.slope), z, word]), z, word]
    }
}

/// The same from a shape in the first lane, with the arithmetic of [`Gamma::new`].
#[derive(Clone, Copy)]
pub struct GammaEach;

impl Formula<3> for GammaEach {
    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [shape, z, word]: [Doubles<V, N>; 3]) -> [Doubles<V, N>; 3] {
        let d = (shape + is_below_one(shape)) - z.floats(1.0 / 3.0);
        [candidate([d, z.floats(1.0) / (z.floats(3.0) * d.sqrt()), z, word]), z, word]
    }
}

/// 1 if the shape is below 1, and otherwise 0.
#[inline(always)]
pub fn is_below_one<V: Simd, const N: usize>(shape: Doubles<V, N>) -> Doubles<V, N> {
    let half = shape.floats(0.5);
    half - (half ^ ((shape - shape.floats(1.0)) & shape.floats(-0.0)))
}
