//! Following the line in one bit order.
//!
//! The tracker searches for the pattern's phase, extends the lock back over the bits that the search passed, and follows
//! the line until the lock is lost. Every decision depends on places alone, and not on the pieces that the line came in.

use alloc::vec::Vec;

use super::count::ErrorCount;
use super::line::Line;
use super::lock::Lock;
use super::search::{Search, Window};
use super::tally::Tally;
use super::walk::{EDGE, PENALTY};
use crate::bits::{BitOrder, slice, weight};
use crate::fill::Coding;

/// The places at which one step of a search may lock.
const STRIDE: u64 = 1 << 13;

/// The bits beyond a stride, apart from twice the degree, by which a phase is judged. With a tenth of the bits wrong,
/// they lack a right seed of 32 bits once in 10^11 times.
const HORIZON: u64 = 1 << 13;

/// How far a new lock is extended back.
const HISTORY: u64 = 1 << 17;

/// A search that has failed for this many bits goes on in strides of that length, with fewer seeds, and so faster.
const PATIENCE: u64 = 1 << 15;

/// A clean seed is first looked for so many bits after a lock was lost, as a slip leaves one there.
const NEARBY: u64 = 96;

/// A new phase may take so many bits from the end of the old lock.
const TAKEOVER: u64 = 1 << 12;

/// A new phase must explain its bits with more than so many errors fewer than the old phase does.
const LEAD_OVER_OLD: usize = 4;

#[derive(Debug)]
pub struct Tracker {
    /// The codings that the line may have, with that of the latest lock first.
    codings: Vec<Coding>,
    state: State,
    /// The latest lock. Its phase runs on while it is lost.
    lock: Option<Lock>,
    /// The locks before it, in the plain polarity and in the inverted one.
    earlier: [Locks; 2],
    slips: u64,
    tally: Tally,
}

#[derive(Clone, Copy, Debug)]
enum State {
    /// No lock starts between `since` and `next`.
    Searching { since: u64, next: u64 },
    /// The latest lock holds. The seed that gave it is at this place.
    Locked { seed: u64 },
}

#[derive(Clone, Copy, Debug, Default)]
struct Locks {
    bits: u64,
    errors: u64,
    losses: u64,
}

/// The stride of a search that has failed for so many bits.
fn stride(searched: u64) -> u64 {
    if searched < PATIENCE { STRIDE } else { PATIENCE }
}

fn add(locks: &mut [Locks; 2], lock: &Lock, is_lost: bool) {
    let (locks, span) = (&mut locks[usize::from(lock.coding.inverted)], lock.walk.best);
    *locks = Locks {
        bits: locks.bits + span.len(),
        errors: locks.errors + span.errors,
        losses: locks.losses + u64::from(is_lost),
    };
}

impl Tracker {
    pub fn new(order: BitOrder, may_be_inverted: bool) -> Self {
        let polarities = [false, true].into_iter().filter(|&inverted| may_be_inverted || !inverted);
        let (codings, state) = (
            polarities.map(|inverted| Coding { order, inverted }).collect(),
            State::Searching { since: 0, next: 0 },
        );
        Self { codings, state, lock: None, earlier: Default::default(), slips: 0, tally: Tally::new(1) }
    }

    pub fn set_lanes(&mut self, lanes: usize) {
        self.tally = Tally::new(lanes);
    }

    fn locks(&self) -> Option<[Locks; 2]> {
        let (lock, mut locks) = (self.lock.as_ref()?, self.earlier);
        add(&mut locks, lock, lock.walk.is_lost());
        Some(locks)
    }

    /// How well the pattern explains the line in this order. It is `None` before the first lock.
    pub fn score(&self) -> Option<u64> {
        Some(self.locks()?.iter().map(|locks| locks.bits.saturating_sub((PENALTY + 1) * locks.errors)).sum())
    }

    pub fn count(&self, terms: u64) -> Option<ErrorCount> {
        let (locks, tally) = (self.locks()?, &self.tally);
        let inverted = [false, true]
            .into_iter()
            .min_by_key(|&inverted| (locks[usize::from(inverted)].bits == 0, tally.errors(inverted)))?;
        let Locks { bits: locked, errors: locked_errors, losses } = locks[usize::from(inverted)];
        let (compared, errors, bit_order) =
            (tally.end - tally.start, tally.errors(inverted), self.codings[0].order);
        Some(ErrorCount {
            terms,
            compared,
            errors,
            slips: self.slips,
            losses,
            locked,
            locked_errors,
            inverted,
            bit_order,
            reading: None,
        })
    }

    pub fn lane_errors(&self, inverted: bool) -> Vec<u64> {
        self.tally.lane_errors(inverted)
    }

    /// Goes as far as the bits so far allow, and returns the first place that is still needed.
    pub fn work(&mut self, search: &Search, line: &Line, is_last: bool, room: &mut Vec<u8>) -> u64 {
        let (length, recurrence) = (line.length, &search.recurrence);
        let reach = |searched: u64| stride(searched) + HORIZON + 2 * recurrence.forward.degree as u64;
        let needed = loop {
            match (self.state, &mut self.lock) {
                (State::Locked { seed }, Some(lock)) => {
                    let before = lock.walk.whole.errors;
                    lock.follow(recurrence, line, room);
                    self.tally.follow(lock, lock.walk.whole.errors - before, recurrence, line, room);
                    let walk = &mut lock.walk;
                    if is_last && walk.deficit <= EDGE {
                        walk.best = walk.whole;
                        break length;
                    }
                    let next = walk.best.end.max(walk.whole.end.saturating_sub(HORIZON)).max(seed + 1);
                    if !is_last && !walk.is_lost() {
                        break next;
                    }
                    self.state = State::Searching { since: next, next };
                }
                (State::Searching { since, next }, _)
                    if next + reach(next - since) <= length || is_last && next < length =>
                {
                    let nearby = (next == since).then(|| self.find_nearby(search, line, next)).flatten();
                    self.state = match nearby.or_else(|| {
                        self.find(search, line, next..length.min(next + reach(next - since)), next - since)
                    }) {
                        Some(lock) => self.adopt(lock, search, line, room),
                        None => State::Searching { since, next: next + stride(next - since) },
                    };
                }
                (State::Searching { next: place, .. } | State::Locked { seed: place }, _) => {
                    break place.min(length);
                }
            }
        };
        if let Some(lock) = self.lock.as_mut().filter(|_| self.tally.end < needed) {
            self.tally.move_to(needed, lock, recurrence, line, room);
        }
        needed.saturating_sub(HISTORY)
    }

    fn find_nearby(&self, search: &Search, line: &Line, start: u64) -> Option<Lock> {
        let end = line.length.min(start + NEARBY + search.clean_length() as u64);
        self.codings.iter().find_map(|&coding| {
            let phase = search.find_clean(&Window {
                bits: line.bits(start, end, coding),
                length: (end - start) as usize,
            })?;
            Some(Lock::new(coding, phase.numerator, start + phase.at as u64))
        })
    }

    /// The first lock in the first stride of these places, judged by all of them.
    fn find(
        &self,
        search: &Search,
        line: &Line,
        places: core::ops::Range<u64>,
        searched: u64,
    ) -> Option<Lock> {
        let (mut limit, mut first, recurrence) = (stride(searched) as usize, None, &search.recurrence);
        for &coding in &self.codings {
            let window = Window {
                bits: line.bits(places.start, places.end, coding),
                length: (places.end - places.start) as usize,
            };
            if let Some((phase, length)) = search.find(&window, limit, searched >= PATIENCE) {
                limit = limit.min(phase.at);
                first = Some((Lock::new(coding, phase.numerator, places.start + phase.at as u64), length));
            }
        }
        let (new, length) = first?;
        // A seed with a few wrong bits gives another phase that fits for a while. That is no slip.
        let start = new.walk.best.start;
        let errors = |lock: &Lock| {
            weight(&slice(&lock.wrong_bits(recurrence, line, start, start + length), 0, length as usize))
        };
        let resumed = self
            .codings
            .iter()
            .filter_map(|coding| Some(self.lock.as_ref()?.resumed(recurrence, coding.inverted, start)));
        Some(
            resumed
                .min_by_key(errors)
                .filter(|old| errors(old) <= errors(&new) + LEAD_OVER_OLD)
                .unwrap_or(new),
        )
    }

    fn adopt(&mut self, mut lock: Lock, search: &Search, line: &Line, room: &mut Vec<u8>) -> State {
        let (recurrence, seed) = (&search.recurrence, lock.walk.best.start);
        let floor = seed.saturating_sub(HISTORY);
        match &mut self.lock {
            None => {
                lock.extend_back(recurrence, line, floor, None);
                (self.tally.start, self.tally.end) = (lock.walk.best.start, lock.walk.best.start);
            }
            Some(before) => {
                let (is_slip, span) = (!lock.is_in_step_with(before, recurrence), before.walk.best);
                let floor =
                    floor.max(span.end.saturating_sub(if is_slip { TAKEOVER } else { 0 })).max(span.start);
                lock.extend_back(recurrence, line, floor, Some(before));
                self.tally.move_to(lock.walk.best.start, before, recurrence, line, room);
                add(&mut self.earlier, before, true);
                self.slips += u64::from(is_slip);
            }
        }
        let wrong = lock.walk.whole.errors;
        self.tally.follow(&mut lock, wrong, recurrence, line, room);
        self.codings.sort_by_key(|&coding| coding != lock.coding);
        self.lock = Some(lock);
        State::Locked { seed }
    }
}
