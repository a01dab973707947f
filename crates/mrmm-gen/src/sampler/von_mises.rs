//! Von Mises angles, by rejection.
//!
//! Let t be the angle from the mode, in half turns. Its density is in proportion to exp(-2 k sin^2(t pi / 2)), for t from -1
//! to 1. Below k = 1/2 a candidate is uniform. Otherwise it is normal with the density exp(-2 k t^2), which lies above, because
//! the sine is at least t. Either way more than 0.63 are accepted, and nothing cancels at any concentration.

use core::f64::consts::{PI, TAU};

use super::batch::with_columns;
use super::rounds::Pending;
use super::slices::{Reals, batches, float, lane_of};
use super::source::Source;
use crate::error::Error;
use crate::kernel::sample::columns::{Formula, Lane};
use crate::kernel::sample::{Doubles, Float, exponential, open_uniform};
use crate::kernel::vector::Simd;

/// From two words, a normal value and the concentration: t, and a margin that is negative if it is rejected.
#[derive(Clone, Copy)]
struct Candidate;

impl Formula<4> for Candidate {
    #[inline(always)]
    fn apply<V: Simd, const N: usize>(self, [first, second, z, k]: [Doubles<V, N>; 4]) -> [Doubles<V, N>; 4] {
        let (one, half, root) = (z.floats(1.0), z.floats(0.5), k.sqrt());
        let u = open_uniform(first);
        let t = (k - half).choose(u + u - one, half * z / root);
        let [sine, cosine] = (half * t).quarter_turn();
        let scaled = root * sine * cosine;
        let cost = z.floats(8.0) * scaled * scaled - (k - half).choose(z.floats(0.0), half * z * z);
        [t, (exponential(second) - cost).min(one - t * t), z, k]
    }
}

pub fn fill<F: Float>(
    source: &mut Source<'_>,
    out: &mut [F],
    modes: Reals<'_>,
    concentrations: Reals<'_>,
) -> Result<(), Error> {
    modes.require_finite(out.len(), "every mode")?;
    concentrations.require_not_negative(out.len(), "every concentration")?;
    with_columns(out.len(), |[turns, mut columns @ ..]: [&mut [Lane]; 5]| {
        for (out, first) in batches(out) {
            let attempt = |pending: &[u8], [found, margins, normals, k]: &mut [&mut [Lane]; 4]| {
                for (lane, &element) in k.iter_mut().zip(pending) {
                    *lane = lane_of(concentrations.at(first + usize::from(element)).abs());
                }
                source.words(found, pending.len());
                source.words(margins, pending.len());
                source.normals(normals, pending.len());
                source.apply(Candidate, [found, margins, normals, k], pending.len());
            };
            Pending::all(out.len()).settle(&mut columns, attempt, |element, t| turns[element] = t)?;
            for ((place, &t), index) in out.iter_mut().zip(&*turns).zip(first..) {
                let mode = modes.at(index);
                let mode = if mode.abs() <= PI { mode } else { wrapped(mode % TAU) };
                *place = F::nearest(wrapped(mode + PI * float(t)));
            }
        }
        Ok(())
    })
}

/// An angle of at most a turn, as one of at most half a turn.
#[inline(always)]
fn wrapped(angle: f64) -> f64 {
    angle - if angle.abs() > PI { TAU.copysign(angle) } else { 0.0 }
}
