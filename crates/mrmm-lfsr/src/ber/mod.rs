//! Counting the wrong bits of a known pattern, on a line of any length.
//!
//! The counter searches for the pattern's phase, extends the lock back over the bits that the search passed, and follows
//! the line until the lock is lost. Every decision depends on places alone, and not on the pieces that the line came in.

// Each module imports only from those above it.
mod interval;
mod line;
mod walk;

mod lock;
mod search;

use alloc::vec::Vec;

use gf_poly::Poly;
use line::Line;
use lock::Lock;
use search::{Search, Window};
use walk::EDGE;

use crate::bits::BitOrder;
use crate::error::Error;
use crate::fill::Coding;
use crate::phase::TwoWay;

const MAX_DEGREE: usize = 4096;

/// The places at which one step of a search may lock.
const STRIDE: u64 = 1 << 13;

/// The bits beyond a stride, apart from twice the degree, by which a phase is judged. With a tenth of the bits wrong,
/// they lack a right seed of 32 bits once in 10^11 times.
const HORIZON: u64 = 1 << 13;

/// How far a new lock is extended back.
const HISTORY: u64 = 1 << 17;

/// A search that has failed for this many bits goes on with fewer seeds, and so faster.
const PATIENCE: u64 = 1 << 15;

/// What an [`ErrorCounter`] has counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ErrorCount {
    /// The bits that were read.
    pub terms: u64,
    /// The bits that were read while locked. The others are neither right nor wrong.
    pub compared: u64,
    /// The wrong bits among those compared.
    pub errors: u64,
    /// How often it locked again at another phase, or with the other polarity.
    pub slips: u64,
    /// Whether the longest lock was on the complement of the plain XOR register's output.
    pub inverted: bool,
    /// The bit order of the longest lock.
    pub bit_order: BitOrder,
}

impl ErrorCount {
    /// The bit error rate: `errors` divided by `compared`.
    pub fn rate(&self) -> f64 {
        self.errors as f64 / self.compared as f64
    }

    /// The exact 95% confidence interval of the rate, by Clopper and Pearson. It assumes that errors are independent, and
    /// it is meaningful with no errors too.
    pub fn interval(&self) -> (f64, f64) {
        interval::clopper_pearson(self.errors, self.compared)
    }
}

/// A bit error rate tester. It is told the pattern's taps, and finds the phase, the polarity and the bit order itself.
///
/// It locks and holds with up to 10% of the bits wrong for degrees up to 32. A larger degree d needs 2d right bits in a
/// row to lock. It loses the lock after about 256 bits of noise, so a shorter burst counts as errors, and a longer one is
/// not compared. It never locks on a constant line, and its memory does not grow with the line.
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
    /// The codings that the line may have, with that of the latest lock first.
    codings: Vec<Coding>,
    line: Line,
    state: State,
    /// The latest lock. The next one may still take some of its last bits.
    lock: Option<Lock>,
    /// The sums over the locks before it.
    earlier: Totals,
    expected: Vec<u8>,
}

#[derive(Clone, Copy, Debug)]
enum State {
    /// No lock starts between `since` and `next`.
    Searching { since: u64, next: u64 },
    /// The latest lock holds. The seed that gave it is at this place.
    Locked { seed: u64 },
}

#[derive(Clone, Copy, Debug, Default)]
struct Totals {
    compared: u64,
    errors: u64,
    slips: u64,
    /// The length and the coding of the longest lock.
    longest: Option<(u64, Coding)>,
}

impl Totals {
    fn add(&mut self, lock: &Lock) {
        let span = lock.walk.best;
        self.compared += span.len();
        self.errors += span.errors;
        if self.longest.is_none_or(|longest| span.len() > longest.0) {
            self.longest = Some((span.len(), lock.coding));
        }
    }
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
        let is_possible = |coding: &Coding| {
            order.is_none_or(|order| order == coding.order)
                && (!coding.inverted || feedback.weight() % 2 == 1)
        };
        let codings = [BitOrder::Lsb, BitOrder::Msb]
            .into_iter()
            .flat_map(|order| [false, true].map(|inverted| Coding { order, inverted }));
        Ok(Self {
            search: Search::new(TwoWay::new(feedback)?),
            codings: codings.filter(is_possible).collect(),
            line: Line::default(),
            state: State::Searching { since: 0, next: 0 },
            lock: None,
            earlier: Totals::default(),
            expected: Vec::new(),
        })
    }

    /// Reads the next bytes of the line.
    pub fn push(&mut self, bytes: &[u8]) {
        for piece in bytes.chunks(1 << 16) {
            self.line.push(piece, 8 * piece.len());
            self.work(false);
        }
    }

    /// The figures so far, or `None` before the first lock. They may lag some 16,000 bits behind the line.
    pub fn count(&self) -> Option<ErrorCount> {
        let mut totals = self.earlier;
        totals.add(self.lock.as_ref()?);
        let Totals { compared, errors, slips, longest } = totals;
        let Coding { order: bit_order, inverted } = longest?.1;
        Some(ErrorCount { terms: self.line.length, compared, errors, slips, inverted, bit_order })
    }

    /// The figures for the whole line, or `None` if the counter never locked.
    pub fn finish(self) -> Option<ErrorCount> {
        self.finish_with(0, 0)
    }

    /// [`finish`](Self::finish) for a line that ends with the first `count` bits of `byte`, up to all 8.
    pub fn finish_with(mut self, byte: u8, count: u8) -> Option<ErrorCount> {
        self.line.push(&[byte], count.min(8).into());
        self.work(true);
        self.count()
    }

    /// Goes as far as the bits so far allow.
    fn work(&mut self, is_last: bool) {
        let length = self.line.length;
        let reach = STRIDE + HORIZON + 2 * self.search.recurrence.forward.degree as u64;
        let needed = loop {
            match (self.state, &mut self.lock) {
                (State::Locked { seed }, Some(lock)) => {
                    lock.follow(&self.search.recurrence, &self.line, &mut self.expected);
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
                    if next + reach <= length || is_last && next < length =>
                {
                    self.state = match self.find(next, length.min(next + reach), next - since >= PATIENCE) {
                        Some(lock) => self.adopt(lock),
                        None => State::Searching { since, next: next + STRIDE },
                    };
                }
                (State::Searching { next: place, .. } | State::Locked { seed: place }, _) => break place,
            }
        };
        self.line.forget_before(needed.saturating_sub(HISTORY).min(length));
    }

    /// The first lock in a stride from `start` on, judged by the bits up to `end`.
    fn find(&self, start: u64, end: u64, is_weary: bool) -> Option<Lock> {
        let (mut limit, mut first) = (STRIDE as usize, None);
        for &coding in &self.codings {
            let window = Window { bits: self.line.bits(start, end, coding), length: (end - start) as usize };
            if let Some(phase) = self.search.find(&window, limit, is_weary) {
                limit = limit.min(phase.at);
                first = Some(Lock::new(coding, phase.numerator, start + phase.at as u64));
            }
        }
        first
    }

    fn adopt(&mut self, mut lock: Lock) -> State {
        let (recurrence, seed) = (&self.search.recurrence, lock.walk.best.start);
        let floor = seed.saturating_sub(HISTORY);
        match &mut self.lock {
            None => lock.extend_back(recurrence, &self.line, floor, None),
            Some(before) => {
                let is_slip = !lock.is_in_step_with(before, recurrence);
                let span = before.walk.best;
                let floor = floor.max(if is_slip { span.start } else { span.end });
                lock.extend_back(recurrence, &self.line, floor, Some(before));
                self.earlier.add(before);
                self.earlier.slips += u64::from(is_slip);
            }
        }
        self.codings.sort_by_key(|&coding| coding != lock.coding);
        self.lock = Some(lock);
        State::Locked { seed }
    }
}
