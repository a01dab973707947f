//! A stretch of the line that follows the pattern at one phase.

use alloc::vec::Vec;

use super::line::Line;
use super::walk::{EDGE, LOSS, PENALTY, Span, Walk};
use crate::bits::{BitOrder, is_zero, sum};
use crate::fill::{Coding, fill};
use crate::phase::TwoWay;

/// The most bytes that are compared at once.
pub const PIECE: u64 = 1 << 16;

#[derive(Debug)]
pub struct Lock {
    pub coding: Coding,
    pub walk: Walk,
    /// The pattern's numerator, and the place on the line that it belongs to.
    numerator: Vec<u64>,
    at: u64,
}

impl Lock {
    pub fn new(coding: Coding, numerator: Vec<u64>, at: u64) -> Self {
        Self { coding, walk: Walk::after(Span { start: at, end: at, errors: 0 }), numerator, at }
    }

    fn numerator_at(&self, recurrence: &TwoWay, place: u64) -> Vec<u64> {
        recurrence.moved(&self.numerator, self.at, place)
    }

    /// Whether the other lock expects the very same bits, or their complements.
    pub fn is_in_step_with(&self, other: &Self, recurrence: &TwoWay) -> bool {
        is_zero(&sum(&self.numerator, &other.numerator_at(recurrence, self.at)))
    }

    /// A new lock at this one's phase and in this polarity, from `place` on.
    pub fn resumed(&self, recurrence: &TwoWay, inverted: bool, place: u64) -> Self {
        Self::new(Coding { inverted, ..self.coding }, self.numerator_at(recurrence, place), place)
    }

    /// The bytes of the pattern that hold the bits from `start` to `end`.
    pub fn expected<'r>(
        &mut self,
        recurrence: &TwoWay,
        start: u64,
        end: u64,
        coding: Coding,
        room: &'r mut Vec<u8>,
    ) -> &'r [u8] {
        let length = (end.div_ceil(8) - start / 8) as usize;
        self.numerator = self.numerator_at(recurrence, start - start % 8);
        room.resize(room.len().max(length), 0);
        fill(&recurrence.forward, &mut self.numerator, &mut room[..length], coding);
        self.at = end.next_multiple_of(8);
        &room[..length]
    }

    pub fn wrong_bits(&self, recurrence: &TwoWay, line: &Line, start: u64, end: u64) -> Vec<u64> {
        if start == end {
            return Vec::new();
        }
        let mut expected = alloc::vec![0; (end - start).div_ceil(8) as usize];
        let plain = Coding { order: BitOrder::Lsb, inverted: false };
        fill(&recurrence.forward, &mut self.numerator_at(recurrence, start), &mut expected, plain);
        sum(&BitOrder::Lsb.unpack(&expected), &line.bits(start, end, self.coding))
    }

    /// Moves the start of a new lock back, to `floor` at the most, for as long as that raises the score. It takes over
    /// the last bits of the lock before it where it explains them better.
    pub fn extend_back(&mut self, recurrence: &TwoWay, line: &Line, floor: u64, before: Option<&mut Self>) {
        let end = self.at;
        let ours = self.wrong_bits(recurrence, line, floor, end);
        let border = before.as_ref().map_or(floor, |before| before.walk.best.end.max(floor));
        let theirs =
            before.as_ref().map_or(Vec::new(), |other| other.wrong_bits(recurrence, line, floor, border));
        let is_wrong =
            |wrong: &[u64], place: u64| wrong[((place - floor) / 64) as usize] >> ((place - floor) % 64) & 1;
        // Each is a span of ours, with the errors that it takes from the other lock.
        let mut whole = (self.walk.whole, 0);
        let (mut best, mut deficit) = (whole, 0);
        while whole.0.start > floor && deficit <= LOSS {
            let place = whole.0.start - 1;
            let (our_error, their_error) =
                (is_wrong(&ours, place), (place < border).then(|| is_wrong(&theirs, place)));
            whole = (
                Span { start: place, end, errors: whole.0.errors + our_error },
                whole.1 + their_error.unwrap_or(0),
            );
            let gain = their_error.map_or(1, |error| (PENALTY + 1) * error);
            deficit = (deficit + (PENALTY + 1) * our_error).saturating_sub(gain);
            if deficit == 0 {
                best = whole;
            }
        }
        match before {
            Some(Self { walk: Walk { best: other, .. }, .. }) => {
                *other = Span { end: other.end.min(best.0.start), errors: other.errors - best.1, ..*other };
            }
            None if whole.0.start == 0 && deficit <= EDGE => best = whole,
            None => {}
        }
        self.walk = Walk::after(best.0);
    }

    /// Compares the line with the pattern, until the line ends or the lock is lost.
    pub fn follow(&mut self, recurrence: &TwoWay, line: &Line, room: &mut Vec<u8>) {
        while self.walk.whole.end < line.length && !self.walk.is_lost() {
            let start = self.walk.whole.end;
            let first = start - start % 8;
            // The pieces grow with the lock, so that a short one costs little.
            let end = line.length.min(first + 8 * (self.walk.whole.len() / 8).clamp(256, PIECE));
            let expected = self.expected(recurrence, start, end, self.coding, room);
            self.compare(line.bytes(start, end), expected, first, end);
        }
    }

    /// Walks on to `end`. Both slices start at the place `first`.
    fn compare(&mut self, found: &[u8], expected: &[u8], first: u64, end: u64) {
        /// The bytes that are passed over together if they are right.
        const RUN: usize = 1024;
        let start = self.walk.whole.end;
        let runs = (first..).step_by(8 * RUN).zip(found.chunks(RUN).zip(expected.chunks(RUN)));
        for (place, (found, expected)) in runs.filter(|(_, (found, expected))| found != expected) {
            let [found, expected] = [found, expected].map(|bytes| self.coding.order.limbs(bytes));
            for (place, (found, expected)) in (place..).step_by(64).zip(found.zip(expected)) {
                if found != expected {
                    let wanted = u64::MAX << start.saturating_sub(place)
                        & u64::MAX >> (place + 64).saturating_sub(end);
                    self.walk.read(place, (found ^ expected) & wanted);
                    if self.walk.is_lost() {
                        return;
                    }
                }
            }
        }
        self.walk.right_until(end);
    }
}
