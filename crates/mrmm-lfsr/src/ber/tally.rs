//! The bits of the line that differ from the plain pattern, from the first lock on.

use alloc::vec::Vec;

use super::line::Line;
use super::lock::{Lock, PIECE};
use crate::fill::Coding;
use crate::phase::TwoWay;

#[derive(Debug)]
pub struct Tally {
    /// The places that have been counted.
    pub start: u64,
    pub end: u64,
    differences: u64,
    /// The differences on each lane, if there are lanes. A limb may reach 63 places beyond the last lane, and those
    /// places stand for the first lanes again.
    by_lane: Vec<u64>,
    lanes: usize,
}

impl Tally {
    pub fn new(lanes: usize) -> Self {
        let by_lane = alloc::vec![0; if lanes > 1 { lanes + 64 } else { 0 }];
        Self { start: 0, end: 0, differences: 0, by_lane, lanes }
    }

    /// Counts the bits that the lock has just walked over, of which it found so many wrong.
    pub fn follow(
        &mut self,
        lock: &mut Lock,
        wrong: u64,
        recurrence: &TwoWay,
        line: &Line,
        room: &mut Vec<u8>,
    ) {
        let end = lock.walk.whole.end;
        if self.lanes > 1 {
            return self.move_to(end, lock, recurrence, line, room);
        }
        self.differences += if lock.coding.inverted { end - self.end - wrong } else { wrong };
        self.end = end;
    }

    /// Counts on to `place` against the lock's phase, or takes back what was counted against it beyond `place`.
    pub fn move_to(
        &mut self,
        place: u64,
        lock: &mut Lock,
        recurrence: &TwoWay,
        line: &Line,
        room: &mut Vec<u8>,
    ) {
        let (mut start, last) = (place.min(self.end), place.max(self.end));
        let sign = if place < self.end { u64::MAX } else { 1 };
        let (order, plain) = (lock.coding.order, Coding { inverted: false, ..lock.coding });
        while start < last {
            let (first, end) = (start - start % 8, last.min(start - start % 8 + 8 * PIECE));
            let pairs = order
                .limbs(line.bytes(start, end))
                .zip(order.limbs(lock.expected(recurrence, start, end, plain, room)));
            for (at, (found, expected)) in (first..).step_by(64).zip(pairs) {
                let mut wrong = (found ^ expected)
                    & u64::MAX << start.saturating_sub(at)
                    & u64::MAX >> (at + 64).saturating_sub(end);
                self.differences =
                    self.differences.wrapping_add(sign.wrapping_mul(wrong.count_ones().into()));
                while self.lanes > 1 && wrong != 0 {
                    let count = &mut self.by_lane
                        [(at % self.lanes as u64) as usize + wrong.trailing_zeros() as usize];
                    (*count, wrong) = (count.wrapping_add(sign), wrong & (wrong - 1));
                }
            }
            start = end;
        }
        self.end = place;
    }

    /// The wrong bits, if the line has this polarity.
    pub fn errors(&self, inverted: bool) -> u64 {
        if inverted { self.end - self.start - self.differences } else { self.differences }
    }

    /// The same for each lane.
    pub fn lane_errors(&self, inverted: bool) -> Vec<u64> {
        let errors = |lane: usize| {
            let differences = self.by_lane[lane..]
                .iter()
                .step_by(self.lanes)
                .fold(0, |sum: u64, &count| sum.wrapping_add(count));
            let before = |place: u64| place.saturating_sub(lane as u64).div_ceil(self.lanes as u64);
            if inverted { before(self.end) - before(self.start) - differences } else { differences }
        };
        if self.lanes > 1 {
            (0..self.lanes).map(errors).collect()
        } else {
            alloc::vec![self.errors(inverted)]
        }
    }
}
