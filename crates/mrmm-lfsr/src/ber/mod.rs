//! Counting the wrong bits of a known pattern, on a line of any length.

// Each module imports only from those above it.
mod interval;
mod line;
mod walk;

mod count;
mod lock;
mod search;

mod tally;

mod tracker;

use alloc::vec::Vec;

pub use count::ErrorCount;
use gf_poly::Poly;
use line::Line;
use search::Search;
use tracker::Tracker;

use crate::bits::BitOrder;
use crate::error::Error;
use crate::phase::TwoWay;

const MAX_DEGREE: usize = 4096;
const MAX_LANES: usize = 4096;

/// After every so many bytes, a bit order that has fallen far behind the other is given up.
const PIECE: usize = 1 << 16;

/// A bit error rate tester. It is told the pattern's taps, and finds the phase, the polarity and the bit order itself.
///
/// From its first lock on, it compares every bit. While the lock is lost, the last phase runs on, so a burst or a dead line
/// adds its wrong bits. It locks and holds with up to 10% of the bits wrong for degrees up to 32. A larger degree d needs 2d
/// right bits in a row to lock. It never locks on a constant line, and its memory does not grow with the line.
///
/// ```
/// use mrmm_lfsr::{BitOrder, ErrorCounter, Lfsr};
///
/// let mut source = Lfsr::named("prbs31")?;
/// let mut counter = ErrorCounter::new(source.feedback(), None)?;
/// for _ in 0..10 {
///     let mut received = [0; 1000];
///     source.fill(&mut received, BitOrder::Msb);
///     received[500] ^= 0x10;
///     counter.push(&received);
/// }
/// let count = counter.finish().expect("it locks");
/// assert_eq!((count.compared, count.errors, count.slips, count.bit_order), (80_000, 10, 0, BitOrder::Msb));
/// assert!(count.interval().1 < 2.3e-4);
/// # Ok::<(), mrmm_lfsr::Error>(())
/// ```
#[doc(alias = "BER", alias = "BERT", alias = "bit error rate")]
#[derive(Debug)]
pub struct ErrorCounter {
    search: Search,
    line: Line,
    /// One for each bit order that the line may have.
    trackers: Vec<Tracker>,
    room: Vec<u8>,
}

impl ErrorCounter {
    /// A counter for the pattern with this feedback polynomial. Without an `order` it tries both.
    ///
    /// # Errors
    /// Those of [`Lfsr::new`](crate::Lfsr::new), or [`Error::Limit`] above degree 4096.
    pub fn new(feedback: &Poly, order: Option<BitOrder>) -> Result<Self, Error> {
        if let Some(found) = feedback.degree().filter(|&degree| degree > MAX_DEGREE) {
            return Err(Error::Limit { what: "the degree for counting errors", limit: MAX_DEGREE, found });
        }
        // With an even number of terms, the complement of a sequence is another sequence of the same register.
        let orders = [BitOrder::Lsb, BitOrder::Msb]
            .into_iter()
            .filter(|&other| order.is_none_or(|order| order == other));
        let trackers = orders.map(|order| Tracker::new(order, feedback.weight() % 2 == 1)).collect();
        Ok(Self {
            search: Search::new(TwoWay::new(feedback)?),
            line: Line::default(),
            trackers,
            room: Vec::new(),
        })
    }

    /// Also counts the errors on each of so many lanes, for [`finish_by_lane`](Self::finish_by_lane). Bit i of the line is
    /// on lane i mod `lanes`.
    ///
    /// # Errors
    /// [`Error::Limit`] unless there are from 1 to 4096 lanes, or [`Error::Options`] once bytes have been read.
    pub fn with_lanes(mut self, lanes: usize) -> Result<Self, Error> {
        if !(1..=MAX_LANES).contains(&lanes) {
            return Err(Error::Limit { what: "the number of lanes", limit: MAX_LANES, found: lanes });
        } else if self.line.length > 0 {
            return Err(Error::Options("the lanes must be set before the first bytes"));
        }
        for tracker in &mut self.trackers {
            tracker.set_lanes(lanes);
        }
        Ok(self)
    }

    /// Reads the next bytes of the line.
    pub fn push(&mut self, mut bytes: &[u8]) {
        while !bytes.is_empty() {
            let left = PIECE - (self.line.length / 8 % PIECE as u64) as usize;
            let (piece, rest) = bytes.split_at(left.min(bytes.len()));
            self.line.push(piece, 8 * piece.len());
            self.work(false);
            if let Some(best @ 4096..) = self.best().and_then(Tracker::score).filter(|_| piece.len() == left)
            {
                self.trackers.retain(|tracker| tracker.score() > Some(best / 4));
            }
            bytes = rest;
        }
    }

    /// The figures so far, or `None` before the first lock. They may lag some 40,000 bits behind the line.
    pub fn count(&self) -> Option<ErrorCount> {
        self.best()?.count(self.line.length)
    }

    /// The figures for the whole line, or `None` if the counter never locked.
    pub fn finish(self) -> Option<ErrorCount> {
        self.finish_with(0, 0)
    }

    /// [`finish`](Self::finish) for a line that ends with the first `count` bits of `byte`, up to all 8.
    pub fn finish_with(self, byte: u8, count: u8) -> Option<ErrorCount> {
        self.finish_by_lane(byte, count).map(|pair| pair.0)
    }

    /// [`finish_with`](Self::finish_with), and the errors on each lane.
    pub fn finish_by_lane(mut self, byte: u8, count: u8) -> Option<(ErrorCount, Vec<u64>)> {
        self.line.push(&[byte], count.min(8).into());
        self.work(true);
        let count = self.count()?;
        Some((count, self.best()?.lane_errors(count.inverted)))
    }

    fn best(&self) -> Option<&Tracker> {
        self.trackers.iter().rev().max_by_key(|tracker| tracker.score())
    }

    fn work(&mut self, is_last: bool) {
        let needed = self
            .trackers
            .iter_mut()
            .map(|tracker| tracker.work(&self.search, &self.line, is_last, &mut self.room))
            .min();
        self.line.forget_before(needed.unwrap_or(0));
    }
}
