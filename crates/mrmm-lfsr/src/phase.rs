//! One sequence of a recurrence, laid along a capture.

use alloc::sync::Arc;
use alloc::vec::Vec;

use gf_poly::Poly;

use crate::bits::{BitOrder, mirror, slice};
use crate::error::Error;
use crate::fill::{Coding, fill};
use crate::recurrence::Recurrence;

/// A recurrence, with the one that runs its sequences backwards: the reciprocal, on the mirrored numerator.
#[derive(Debug)]
pub struct TwoWay {
    pub forward: Arc<Recurrence>,
    backward: Recurrence,
}

/// The sequence whose numerator is `numerator` at bit `at` of the capture.
#[derive(Clone)]
pub struct Phase {
    pub at: usize,
    pub numerator: Vec<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

impl TwoWay {
    pub fn new(feedback: &Poly) -> Result<Self, Error> {
        let forward = Arc::new(Recurrence::new(feedback)?);
        Ok(Self { backward: Recurrence::new(&forward.characteristic)?, forward })
    }

    /// The numerator at the place `to`, of the sequence that has this one at the place `from`.
    pub fn moved(&self, numerator: &[u64], from: u64, to: u64) -> Vec<u64> {
        let degree = self.forward.degree;
        match to.checked_sub(from) {
            Some(0) => numerator.to_vec(),
            Some(ahead) => self.forward.skip(numerator, ahead),
            None => mirror(&self.backward.skip(&mirror(numerator, degree), from - to), degree),
        }
    }

    /// The numerator of a phase at another bit.
    pub fn numerator_at(&self, phase: &Phase, at: usize) -> Vec<u64> {
        self.moved(&phase.numerator, phase.at as u64, at as u64)
    }

    /// The bits of a phase from `start` to `end`.
    pub fn bits(&self, phase: &Phase, start: usize, end: usize) -> Vec<u64> {
        let mut bytes = alloc::vec![0; (end - start).div_ceil(8)];
        let coding = Coding { order: BitOrder::Lsb, inverted: false };
        fill(&self.forward, &mut self.numerator_at(phase, start), &mut bytes, coding);
        slice(&BitOrder::Lsb.unpack(&bytes), 0, end - start)
    }

    /// The endless bytes of a phase, going away from its place. They are made in pieces that double, since most
    /// readers stop soon.
    pub fn bytes(&self, phase: &Phase, direction: Direction) -> impl Iterator<Item = u8> {
        const LONGEST_PIECE: usize = 1 << 14;
        let degree = self.forward.degree;
        let (recurrence, mut numerator, order) = match direction {
            Direction::Forward => (&*self.forward, phase.numerator.clone(), BitOrder::Lsb),
            Direction::Backward => (&self.backward, mirror(&phase.numerator, degree), BitOrder::Msb),
        };
        let lengths =
            core::iter::successors(Some(64 + degree / 8), |length| Some(LONGEST_PIECE.min(2 * length)));
        lengths.flat_map(move |length| {
            let mut piece = alloc::vec![0; length];
            fill(recurrence, &mut numerator, &mut piece, Coding { order, inverted: false });
            piece
        })
    }
}
