//! Trying every value of a step's constants.
//!
//! A candidate's sequence is run for 2d steps, and Berlekamp-Massey gives its polynomial. Only a candidate of full period is
//! read in full, and measured.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::{ControlFlow, RangeInclusive};
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use core::time::Duration;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;

use gf_poly::internals::report_candidate;
use gf_poly::{Field, Hints, Poly, Prover};

use super::linear_step::StepText;
use super::sequence;
use crate::error::Error;
use crate::formula::{Lowered, Program, Rules, trial_states};
use crate::recurrence::Recurrence;
use crate::recurrence::general::power_of_x;

/// A search over the named constants of a step, for those that give the full period.
///
/// The period is full if it is 2^d - 1, where d counts the bits of the state that the step reads.
///
/// ```
/// use horner_mrmm::{ConstantSearch, StepText, gf_poly::Prover};
///
/// let xorshift16 = StepText::new(16, 1, "s[0] ^= s[0] << a; s[0] ^= s[0] >> b; s[0] ^= s[0] << c;");
/// let search = ["a", "b", "c"].into_iter().fold(ConstantSearch::new(xorshift16), |search, name| search.vary(name, [1..=15]));
/// let mut found = Vec::new();
/// search.run(&mut Prover::new(), &mut |hit| {
///     found.push(hit.values);
///     std::ops::ControlFlow::Continue(())
/// })?;
/// assert!(found.contains(&vec![7, 9, 8]));
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ConstantSearch<'a> {
    step: StepText<'a>,
    names: Vec<&'a str>,
    ranges: Vec<Vec<RangeInclusive<u128>>>,
    defect: Option<usize>,
    first: usize,
    threads: usize,
}

/// Values of the constants that give the full period.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hit {
    /// The values, in the order in which the constants were named.
    pub values: Vec<u128>,
    /// The number of terms of the characteristic polynomial.
    pub weight: usize,
    /// The defect of the output's equidistribution, unless it was not measured.
    pub defect: Option<usize>,
}

/// The candidates that a [`ConstantSearch`] has tried.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tried {
    /// All of them.
    pub candidates: u64,
    /// Those that are no valid step, such as a shift by the word size.
    pub invalid: u64,
    /// Whether the prover's monitor stopped the search.
    pub is_cut_short: bool,
}

/// What a run of candidates gave: the hits, each after the number of candidates and of invalid ones up to it; and the totals.
type Batch = (Vec<(Tried, Hit)>, Tried);

impl<'a> ConstantSearch<'a> {
    /// A search that measures every hit, on all cores.
    pub fn new(step: StepText<'a>) -> Self {
        let threads = thread::available_parallelism().map_or(1, usize::from);
        Self {
            step,
            names: Vec::new(),
            ranges: Vec::new(),
            defect: Some(usize::MAX),
            first: usize::MAX,
            threads,
        }
    }

    /// Adds a constant and its values. The last constant varies fastest.
    #[must_use]
    pub fn vary(mut self, name: &'a str, values: impl IntoIterator<Item = RangeInclusive<u128>>) -> Self {
        self.names.push(name);
        self.ranges.push(values.into_iter().filter(|range| !range.is_empty()).collect());
        self
    }

    /// Keeps only the hits of this defect or less. With `None`, no defect is measured.
    #[must_use]
    pub fn with_defect(self, defect: Option<usize>) -> Self {
        Self { defect, ..self }
    }

    /// Stops after so many hits.
    #[must_use]
    pub fn with_first(self, first: usize) -> Self {
        Self { first, ..self }
    }

    /// Uses so many threads, from 1 to 1024. The hits and their order do not depend on it.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads: threads.clamp(1, 1024), ..self }
    }

    /// Hands each hit to `take`, in order. The prover gives the factors of 2^d - 1, and its monitor may stop the search.
    ///
    /// # Errors
    /// As [`StepText::read`], if no candidate is a valid step. [`Error::Constant`] for one that is unused or has no values.
    /// [`gf_poly::Error::Unfactored`] if the factors are unknown.
    pub fn run(
        &self,
        prover: &mut Prover<'_>,
        take: &mut dyn FnMut(Hit) -> ControlFlow<()>,
    ) -> Result<Tried, Error> {
        let programs = self.step.programs(&self.names)?;
        for (index, name) in self.names.iter().enumerate() {
            let is_read =
                programs.0.reads(index) || programs.1.as_ref().is_some_and(|output| output.reads(index));
            if !is_read || self.ranges[index].is_empty() {
                return Err(Error::Constant(
                    format!("{name:.40}"),
                    if is_read { "has no values" } else { "is not in the step" },
                ));
            }
        }
        let sizes: Vec<u128> = self
            .ranges
            .iter()
            .map(|ranges| {
                ranges.iter().fold(0, |sum: u128, range| {
                    sum.saturating_add(range.end() - range.start()).saturating_add(1)
                })
            })
            .collect();
        let job = Job {
            search: self,
            programs,
            total: sizes.iter().fold(1, |product, &size| product.saturating_mul(size)),
            sizes,
        };
        let degree = job.degree()?;
        let factors = prover.factorize(&Field::BINARY, degree)?;
        if let Some(unfactored) = factors.unfactored().cloned() {
            return Err(gf_poly::Error::Unfactored { order: 2, degree, unfactored }.into());
        }
        let hints: Hints = factors.primes().iter().map(|prime| prime.0.clone()).collect();
        let (stop, next, (sender, receiver)) = (AtomicBool::new(false), AtomicUsize::new(0), mpsc::channel());
        // A batch takes a few milliseconds.
        let length = ((1 << 22) / degree.saturating_mul(degree)).clamp(1, 256) as u128;
        thread::scope(|scope| {
            for sender in vec![sender; self.threads] {
                let (job, stop, next, hints) = (&job, &stop, &next, hints.clone());
                scope.spawn(move || {
                    let monitor = |_| {
                        if stop.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
                    };
                    let mut prover = Prover::new().with_hints(hints).with_monitor(monitor);
                    while let index = next.fetch_add(1, Relaxed)
                        && (index as u128) * length < job.total
                        && !stop.load(Relaxed)
                    {
                        let places = index as u128 * length..job.total.min((index as u128 + 1) * length);
                        sender.send((index, job.batch(places, degree, &mut prover))).ok();
                    }
                });
            }
            let tried = self.gather(&receiver, prover, take);
            stop.store(true, Relaxed);
            tried
        })
    }

    /// Puts the batches in order.
    fn gather(
        &self,
        receiver: &mpsc::Receiver<(usize, Result<Batch, Error>)>,
        prover: &mut Prover<'_>,
        take: &mut dyn FnMut(Hit) -> ControlFlow<()>,
    ) -> Result<Tried, Error> {
        let (mut tried, mut waiting, mut next, mut left) = (Tried::default(), BTreeMap::new(), 0, self.first);
        while left > 0 {
            match receiver.recv_timeout(Duration::from_millis(50)) {
                Err(RecvTimeoutError::Disconnected) => break,
                received => waiting.extend(received),
            }
            while let Some(batch) = waiting.remove(&next).filter(|_| left > 0) {
                let (hits, mut part): Batch = batch?;
                for (so_far, hit) in hits {
                    left = if take(hit).is_break() { 0 } else { left - 1 };
                    if left == 0 {
                        part = so_far;
                        break;
                    }
                }
                (tried.candidates, tried.invalid, next) =
                    (tried.candidates + part.candidates, tried.invalid + part.invalid, next + 1);
            }
            if left > 0 && report_candidate(prover, tried.candidates).is_err() {
                return Ok(Tried { is_cut_short: true, ..tried });
            }
        }
        Ok(tried)
    }
}

struct Job<'s, 'a> {
    search: &'s ConstantSearch<'a>,
    programs: (Program<'a>, Option<Program<'a>>),
    /// The values of each constant, and the candidates. Both stop at the largest `u128`.
    sizes: Vec<u128>,
    total: u128,
}

impl Job<'_, '_> {
    fn values(&self, mut place: u128) -> Vec<u128> {
        let mut values = vec![0; self.sizes.len()];
        for ((value, size), ranges) in values.iter_mut().zip(&self.sizes).zip(&self.search.ranges).rev() {
            let mut offset = place % size;
            place /= size;
            for range in ranges {
                *value = range.start().wrapping_add(offset);
                let Some(rest) =
                    offset.checked_sub(range.end() - range.start()).and_then(|rest| rest.checked_sub(1))
                else {
                    break;
                };
                offset = rest;
            }
        }
        values
    }

    fn lowered(&self, values: &[u128]) -> Option<Lowered> {
        let StepText { m, n, .. } = self.search.step;
        // With wider words, C hardly ever reads a text otherwise, so only the hits are compared.
        let rules = if m <= 16 { Rules::Strict } else { Rules::Stored };
        self.programs.0.meaning(m, n, values, rules).ok().filter(|lowered| lowered.words.is_ok())
    }

    /// The bits of the state that some candidate reads, judged by a sample of them.
    fn degree(&self) -> Result<usize, Error> {
        let StepText { m, n, .. } = self.search.step;
        let spread = trial_states(128, 32).skip(1).flatten().map(|place| place % self.total);
        let places = [0, self.total - 1]
            .into_iter()
            .chain((0..self.total).take(4096).zip(spread).flat_map(<[u128; 2]>::from));
        let mut valid = places
            .map(|place| self.values(place))
            .filter_map(|values| Some((self.lowered(&values)?, values)))
            .take(32)
            .peekable();
        let (mut is_read, mut failure, mut is_valid) = (vec![false; m * n], None, false);
        if valid.peek().is_none() {
            self.search.step.with_values(&self.programs, &self.values(0))?;
        }
        for (lowered, values) in valid {
            if !is_valid {
                let read = self.search.step.with_values(&self.programs, &values);
                (is_valid, failure) = (read.is_ok(), failure.or(read.err()));
            }
            let (mut machine, mut state) = (lowered.machine::<u128>(), vec![0; n]);
            for (bit, is_read) in is_read.iter_mut().enumerate().filter(|bit| !*bit.1) {
                state[bit / m] = 1 << (bit % m);
                machine.run(&state);
                // The newer words of a register move along.
                (*is_read, state[bit / m]) =
                    (machine.results().any(|word| word != 0) || bit >= m && !self.programs.0.is_update, 0);
            }
        }
        failure
            .filter(|_| !is_valid)
            .map_or(Ok(is_read.iter().filter(|&&is_read| is_read).count().max(1)), Err)
    }

    fn batch(
        &self,
        places: core::ops::Range<u128>,
        degree: usize,
        prover: &mut Prover<'_>,
    ) -> Result<Batch, Error> {
        let (mut hits, mut tried, step) = (Vec::new(), Tried::default(), &self.search.step);
        let (lead, start) = (
            step.m * step.n - degree,
            trial_states(step.m, step.n)
                .find(|state| state.iter().any(|&word| word != 0))
                .unwrap_or_default(),
        );
        for values in places.map(|place| self.values(place)) {
            tried.candidates += 1;
            let Some(lowered) = self.lowered(&values) else {
                tried.invalid += 1;
                continue;
            };
            let run = if lowered.formula.m <= 64 { sequence::bits::<u64> } else { sequence::bits::<u128> };
            let bits = run(&lowered, &start, lead, 2 * degree);
            // Where some bits are never read, one bit of the state may be silent although the period is full.
            let is_silent = lead > 0 && bits.iter().all(|&limb| limb == 0);
            let polynomial = sequence::polynomial(&bits, degree);
            if !is_silent && !polynomial.as_ref().map_or(Ok(false), |f| prover.is_primitive(f))? {
                continue;
            }
            let (weight, defect) = match (polynomial, self.search.defect) {
                (Some(f), None) if lead == 0 => (f.weight(), None),
                _ => {
                    let Ok(whole) = step.with_values(&self.programs, &values) else {
                        tried.invalid += 1;
                        continue;
                    };
                    let f = whole.recurrence().polynomial();
                    if lead > 0
                        && (power_of_x(f) != lead
                            || !prover
                                .is_primitive(&f.div_rem(&Poly::from_terms(f.field(), [(lead, 1)])?)?.0)?)
                    {
                        continue;
                    }
                    (
                        f.weight(),
                        self.search
                            .defect
                            .map(|_| whole.equidistribution())
                            .transpose()?
                            .map(|spread| spread.defect()),
                    )
                }
            };
            if defect <= self.search.defect {
                hits.push((tried.clone(), Hit { values, weight, defect }));
            }
        }
        Ok((hits, tried))
    }
}
