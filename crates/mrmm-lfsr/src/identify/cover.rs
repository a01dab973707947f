//! Which phase of a recurrence explains each byte of a capture.
//!
//! A cover gives each byte a phase, or none. Its cost counts wrong bits, bytes with no phase, and changes of phase. It is
//! improved by *challenges*: a new phase is run both ways from some place, as far as it keeps doing better, and takes
//! over the stretch where it saves the most. A phase that is nearly right, which a sparse polynomial can follow for
//! thousands of bits, is thus pushed out by the true one.
//!
//! The challengers come from *anchors*, which are stretches that obey the recurrence exactly, and from shifting a
//! neighbour by a few bits, since a short and noisy stretch may have no anchor.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::capture::Capture;
use crate::bits::{self, BitOrder, limbs, product, slice};
use crate::phase::{Direction, Phase, TwoWay};

/// The cost of a wrong bit, and of a byte with no phase. So a phase pays while under 5 bits in 16 are wrong.
const WRONG_BIT: u8 = 2;
const UNEXPLAINED: u8 = 5;

/// A challenger stops once it has lost this much of its saving.
const PATIENCE: i64 = 96;

/// The largest slip, in bits, that is tried without an anchor.
const LARGEST_SHIFT: usize = 16;

/// The bytes that challengers may read for each byte of the capture, and besides. This keeps the time linear.
const READS_PER_BYTE: usize = 64;
const FREE_READS: usize = 1 << 20;

/// The owner of a byte that has no phase.
const NOBODY: u32 = u32::MAX;

/// A phase, and the bytes that it explains.
pub struct Stretch {
    pub phase: Phase,
    pub bytes: Range<usize>,
}

struct Cover<'a> {
    capture: &'a Capture,
    recurrence: &'a TwoWay,
    phases: Vec<Phase>,
    /// For each byte, the index of its phase, and its cost.
    owners: Vec<u32>,
    costs: Vec<u8>,
    reads_left: usize,
}

/// The stretches of the capture that the recurrence explains, in order.
pub fn stretches(capture: &Capture, recurrence: &TwoWay) -> Vec<Stretch> {
    let bytes = capture.bytes();
    let mut cover = Cover {
        capture,
        recurrence,
        phases: Vec::new(),
        owners: vec![NOBODY; bytes],
        costs: vec![UNEXPLAINED; bytes],
        reads_left: READS_PER_BYTE * bytes + FREE_READS,
    };
    for anchor in anchors(capture, recurrence) {
        cover.try_anchor(anchor);
    }
    cover.try_shifts();
    cover.owned().map(|(owner, bytes)| Stretch { phase: cover.phases[owner].clone(), bytes }).collect()
}

/// The bytes at which runs of zeros start in the syndrome, the longest first. Bit t of the syndrome is 0 if the
/// capture's bit t + d follows from the d before it.
fn anchors(capture: &Capture, recurrence: &TwoWay) -> Vec<usize> {
    let degree = recurrence.forward.degree;
    let mut syndrome = vec![0; capture.length.saturating_sub(degree) / 8];
    let checks = product(&recurrence.forward.feedback, &capture.limbs);
    BitOrder::Lsb.pack(&slice(limbs(&checks), degree, 8 * syndrome.len()), &mut syndrome);
    // A challenge costs more at a large degree, so fewer of the runs that come by chance are let through.
    let shortest = (1 + degree / 512).min(4);
    let (mut runs, mut start) = (Vec::new(), 0);
    for run in syndrome.split(|&byte| byte != 0) {
        if run.len() >= shortest {
            runs.push((core::cmp::Reverse(run.len()), start));
        }
        start += run.len() + 1;
    }
    runs.sort_unstable();
    runs.into_iter().map(|run| run.1).collect()
}

impl Cover<'_> {
    fn degree(&self) -> usize {
        self.recurrence.forward.degree
    }

    /// The cost of a change of phase. It grows with the degree, as do the phases to choose from.
    fn change(&self) -> i64 {
        i64::from(WRONG_BIT) * (8 + self.degree() as i64 / 4)
    }

    /// Each owner, with a run of its bytes.
    fn owned(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        let mut end = 0;
        self.owners.chunk_by(|a, b| a == b).filter_map(move |run| {
            end += run.len();
            (run[0] != NOBODY).then(|| (run[0] as usize, end - run.len()..end))
        })
    }

    fn try_anchor(&mut self, byte: usize) {
        let is_explained = self.costs[byte..][..self.degree().div_ceil(8)].iter().all(|&cost| cost == 0);
        if is_explained || self.reads_left == 0 {
            return;
        }
        let window = slice(&self.capture.limbs, 8 * byte, self.degree());
        if !bits::is_zero(&window) {
            self.challenge(Phase { at: 8 * byte, numerator: self.recurrence.forward.numerator(&window) });
        }
    }

    /// At each end of a stretch, tries its phase a few bits earlier and later; and so on from any that wins.
    fn try_shifts(&mut self) {
        let mut ends: Vec<(usize, usize)> =
            self.owned().flat_map(|(owner, bytes)| [(owner, bytes.start), (owner, bytes.end)]).collect();
        while let Some((owner, byte)) = ends.pop() {
            if byte == 0 || byte == self.owners.len() || self.reads_left == 0 {
                continue;
            }
            let delayed = Phase { at: self.phases[owner].at + LARGEST_SHIFT, ..self.phases[owner].clone() };
            let mut numerator = self.recurrence.numerator_at(&delayed, 8 * byte);
            for _ in 0..=2 * LARGEST_SHIFT {
                if let Some(won) = self.challenge(Phase { at: 8 * byte, numerator: numerator.clone() }) {
                    ends.extend([won.start, won.end].map(|byte| (self.phases.len() - 1, byte)));
                }
                self.recurrence.forward.step(&mut numerator);
            }
        }
    }

    /// Gives a phase the bytes around its place that lower the cost the most, if any do.
    fn challenge(&mut self, phase: Phase) -> Option<Range<usize>> {
        let middle = phase.at / 8;
        let (ahead, saved_ahead) = self.scan(&phase, Direction::Forward);
        let (behind, saved_behind) = self.scan(&phase, Direction::Backward);
        if saved_ahead + saved_behind + self.change_at(middle) <= 0 {
            return None;
        }
        let won = middle - behind.len()..middle + ahead.len();
        for (cost, new) in self.costs[won.clone()].iter_mut().zip(behind.iter().rev().chain(&ahead)) {
            *cost = *new;
        }
        self.owners[won.clone()].fill(self.phases.len() as u32);
        self.phases.push(phase);
        Some(won)
    }

    /// The cost of the change of owner just before `byte`, if there is one.
    fn change_at(&self, byte: usize) -> i64 {
        let is_change = (1..self.owners.len()).contains(&byte) && self.owners[byte - 1] != self.owners[byte];
        if is_change { self.change() } else { 0 }
    }

    /// The costs of a phase from its place up to where it has saved the most in one direction, and that saving. This
    /// is Page's cumulative sum.
    fn scan(&mut self, phase: &Phase, direction: Direction) -> (Vec<u8>, i64) {
        let middle = phase.at / 8;
        let room = if direction == Direction::Forward { self.owners.len() - middle } else { middle };
        // Stopping is a change of phase, except at an end of the capture.
        let stopping = |length: usize| if length == room { 0 } else { self.change() };
        let (mut costs, mut saving, mut peak) = (Vec::new(), 0, 0);
        let mut best = (-stopping(0), 0);
        for (distance, expected) in (0..room).zip(self.recurrence.bytes(phase, direction)) {
            let (byte, far_edge) = match direction {
                Direction::Forward => (middle + distance, middle + distance + 1),
                Direction::Backward => (middle - distance - 1, middle - distance - 1),
            };
            let cost = WRONG_BIT * self.capture.errors_in_byte(byte, expected);
            costs.push(cost);
            saving += i64::from(self.costs[byte]) - i64::from(cost) + self.change_at(far_edge);
            if saving - stopping(costs.len()) > best.0 {
                best = (saving - stopping(costs.len()), costs.len());
            }
            peak = saving.max(peak);
            if saving < peak - PATIENCE {
                break;
            }
        }
        self.reads_left = self.reads_left.saturating_sub(costs.len() + self.degree() / 8);
        costs.truncate(best.1);
        (costs, best.0)
    }
}
