//! One term for each bit of a capture that another clock has sampled.
//!
//! Each edge is moved to the nearest border between two bits, and the borders follow the edges slowly. So a pulse that is
//! much shorter than a bit disappears.

mod period;

use alloc::vec::Vec;

use period::Loop;

use crate::bits::BitOrder;
use crate::error::Error;

/// The edges from which the period is estimated.
const TRAINING: usize = 4096;

/// The share of its distance by which an edge moves the borders.
const GAIN: f64 = 1.0 / 64.0;

/// The bytes from which the bit order of the samples is told.
const ORDER_SAMPLE: usize = 1 << 14;

/// The most bits from a list of changes.
const MAX_BITS: usize = 1 << 24;

/// Takes a level, and the number of bits that have it.
type Sink<'s> = &'s mut dyn FnMut(bool, u64);

/// From the times of edges to runs of bits.
#[derive(Debug)]
struct Edges {
    guess: Option<f64>,
    is_sampled: bool,
    /// The time and the level of the first bit that has not been given out.
    start: f64,
    level: bool,
    waiting: Vec<f64>,
    clock: Option<Loop>,
}

impl Edges {
    #[inline]
    fn push(&mut self, time: f64, sink: Sink<'_>) {
        if let Some(clock) = &mut self.clock {
            sink(self.level, clock.bits_until(time, GAIN) as u64);
            self.level = !self.level;
        } else {
            self.waiting.push(time);
            if self.waiting.len() == TRAINING {
                self.train(sink);
            }
        }
    }

    fn train(&mut self, sink: Sink<'_>) {
        let edges = core::mem::take(&mut self.waiting);
        let clock = self.clock.insert(Loop::trained(&edges, self.guess, self.is_sampled));
        sink(self.level, ((clock.border - self.start) / clock.period + 0.5) as u64);
        self.level = !self.level;
        for &time in &edges[1..] {
            self.push(time, sink);
        }
    }

    /// Gives out the last run, of at least so many bits, and returns the period.
    fn finish(mut self, end: f64, least: u64, sink: Sink<'_>) -> Result<f64, Error> {
        if self.waiting.len() >= 2 {
            self.train(sink);
        }
        let mut clock = self
            .clock
            .ok_or(Error::Options("the capture has fewer than two edges, so no clock can be recovered"))?;
        sink(self.level, least.max(clock.bits_until(end, 0.0) as u64));
        Ok(clock.period)
    }
}

/// Recovers the clock of packed samples, a piece at a time. Its memory does not grow with the capture.
#[derive(Debug)]
pub struct Clock {
    edges: Edges,
    order: Option<BitOrder>,
    /// The bytes that wait until the order is known.
    waiting: Vec<u8>,
    samples: u64,
    last: Option<bool>,
}

impl Clock {
    /// `guess` is the rough number of samples in a bit. Without an `order`, the one with fewer edges is taken.
    ///
    /// # Errors
    /// [`Error::Options`] for a guess below 1.
    pub fn new(guess: Option<f64>, order: Option<BitOrder>) -> Result<Self, Error> {
        if guess.is_some_and(|guess| !(1.0..1e12).contains(&guess)) {
            return Err(Error::Options("the number of samples in a bit must be from 1 to 10^12"));
        }
        let edges =
            Edges { guess, is_sampled: true, start: 0.0, level: false, waiting: Vec::new(), clock: None };
        Ok(Self { edges, order, waiting: Vec::new(), samples: 0, last: None })
    }

    /// Reads whole bytes. `sink` takes a level, and the number of bits that have it.
    pub fn push(&mut self, bytes: &[u8], sink: Sink<'_>) {
        let is_even = |byte: &&u8| self.waiting.is_empty() && matches!(byte, 0 | 0xff);
        let (known, rest) = bytes.split_at(if self.order.is_some() {
            bytes.len()
        } else {
            bytes.iter().take_while(is_even).count()
        });
        self.read(known, 8 * known.len(), sink);
        self.waiting.extend(rest);
        if self.waiting.len() >= ORDER_SAMPLE {
            self.choose_order(sink);
        }
    }

    /// Reads the first `count` bits of a last byte, and returns the number of samples in a bit.
    ///
    /// # Errors
    /// [`Error::Options`] if there are fewer than two edges.
    pub fn finish(mut self, byte: u8, count: u8, sink: Sink<'_>) -> Result<f64, Error> {
        self.choose_order(sink);
        self.read(&[byte], count.into(), sink);
        self.edges.finish(self.samples as f64, 0, sink)
    }

    fn choose_order(&mut self, sink: Sink<'_>) {
        let bytes = core::mem::take(&mut self.waiting);
        let edges = |order: &BitOrder| {
            order.limbs(&bytes).map(|limb| ((limb ^ limb >> 1) << 1).count_ones()).sum::<u32>()
        };
        self.order = self.order.or([BitOrder::Lsb, BitOrder::Msb].into_iter().min_by_key(edges));
        self.read(&bytes, 8 * bytes.len(), sink);
    }

    fn read(&mut self, bytes: &[u8], count: usize, sink: Sink<'_>) {
        for (at, limb) in (0..count).step_by(64).zip(self.order.unwrap_or(BitOrder::Lsb).limbs(bytes)) {
            let length = (count - at).min(64);
            let last = self.last.replace(limb >> (length - 1) & 1 == 1).unwrap_or_else(|| {
                self.edges.level = limb & 1 == 1;
                self.edges.level
            });
            let mut changes = (limb ^ (limb << 1 | u64::from(last))) & u64::MAX >> (64 - length);
            while changes != 0 {
                self.edges.push((self.samples + u64::from(changes.trailing_zeros())) as f64, sink);
                changes &= changes - 1;
            }
            self.samples += length as u64;
        }
    }
}

/// Packs runs of bits into bytes, with the earliest bit lowest.
#[derive(Debug, Default)]
pub struct Packer {
    bytes: Vec<u8>,
    bits: u64,
    count: u64,
}

impl Packer {
    /// Adds a run, and hands `take` the bytes whenever there are some thousands.
    pub fn push(&mut self, level: bool, mut length: u64, take: &mut dyn FnMut(&[u8])) {
        while length > 0 {
            let step = length.min(64 - self.count);
            self.bits |= (u64::from(level).wrapping_neg() >> (64 - step)) << self.count;
            (self.count, length) = (self.count + step, length - step);
            if self.count == 64 {
                self.bytes.extend(core::mem::take(&mut self.bits).to_le_bytes());
                self.count = 0;
            }
            if self.bytes.len() >= 1 << 14 {
                take(&core::mem::take(&mut self.bytes));
            }
        }
    }

    /// Hands over the whole bytes that are left. Returns a last byte, and how many of its bits count.
    pub fn finish(mut self, take: &mut dyn FnMut(&[u8])) -> (u8, u8) {
        let (bytes, whole) = (self.bits.to_le_bytes(), self.count as usize / 8);
        self.bytes.extend(&bytes[..whole]);
        take(&self.bytes);
        (bytes[whole], self.count as u8 % 8)
    }
}

/// The bits of a list of changes. `times` are those of the first level, of each change, and of the end.
///
/// # Errors
/// [`Error::Options`] unless the times rise and there are two changes, or [`Error::Limit`] above 2^24 bits.
pub fn bits_of_changes(level: bool, times: &[f64]) -> Result<Vec<bool>, Error> {
    let (start, changes, end) = match *times {
        [start, ref changes @ .., end]
            if (end - start).is_finite() && times.is_sorted() && changes.is_sorted_by(|a, b| a < b) =>
        {
            (start, changes, end)
        }
        _ => return Err(Error::Options("the times must rise from row to row")),
    };
    let (mut bits, mut found) = (Vec::new(), 0_usize);
    let mut sink = |level: bool, length: u64| {
        found = found.saturating_add(length.try_into().unwrap_or(usize::MAX));
        bits.resize(if found <= MAX_BITS { found } else { 0 }, level);
    };
    let mut edges = Edges { guess: None, is_sampled: false, start, level, waiting: Vec::new(), clock: None };
    for &time in changes {
        edges.push(time, &mut sink);
    }
    edges.finish(end, 1, &mut sink)?;
    if found <= MAX_BITS {
        Ok(bits)
    } else {
        Err(Error::Limit { what: "the number of bits in a capture", limit: MAX_BITS, found })
    }
}

/// One term for each bit of a capture that has several samples of it, and the number of samples in a bit. `guess` is
/// roughly that number. The sampling clock may drift, and the number need not be whole.
///
/// ```
/// let mut source = mrmm_lfsr::Lfsr::named("prbs9")?;
/// let bits: Vec<bool> = (0..1000).map(|_| source.step()).collect();
/// let samples: Vec<bool> = (0..8680).map(|k| bits[k * 100 / 868]).collect();
/// assert_eq!(mrmm_lfsr::recover_clock(&samples, None)?.0, bits);
/// # Ok::<(), mrmm_lfsr::Error>(())
/// ```
///
/// # Errors
/// [`Error::Options`] for a guess below 1, or if there are fewer than two edges.
pub fn recover_clock(samples: &[bool], guess: Option<f64>) -> Result<(Vec<bool>, f64), Error> {
    let (mut edges, mut bits) = (Clock::new(guess, None)?.edges, Vec::new());
    let mut sink = |level: bool, length: u64| bits.resize(bits.len() + length as usize, level);
    edges.level = samples.first() == Some(&true);
    for at in (1..samples.len()).filter(|&at| samples[at] != samples[at - 1]) {
        edges.push(at as f64, &mut sink);
    }
    let period = edges.finish(samples.len() as f64, 0, &mut sink)?;
    Ok((bits, period))
}
