//! Finding the pattern's phase in a window of the line.
//!
//! Any d right bits in a row give the whole sequence, so they are a *seed*. They are looked for where the line obeys the
//! recurrence. A seed with a wrong bit gives a sequence that may stay close to the right one for hundreds of bits, if the
//! taps are few. So the first seed that explains the line must also beat the later ones.

use alloc::vec::Vec;

use gf_poly::internals::{exponents, window as limb_at};

use super::walk::{PENALTY, Span, Walk};
use crate::bits::{complement_if, is_zero, limbs, product, slice, sum, weight};
use crate::phase::{Phase, TwoWay};

/// The score that a sequence must reach beyond its seed. Random bits do so with a chance of 2^-56 for each seed.
const LOCK_SCORE: u64 = 64;

/// A sequence must also get this many more bits right than a constant does, so that an idle line never locks.
const LEAD_OVER_CONSTANT: usize = 20;

/// Up to this degree, a seed may be taken from a noisy line. Above it, a seed must predict d more bits.
const NOISY_DEGREE: usize = 32;

/// The bits that a seed must predict once a search has failed for a while. Random bits then offer few seeds.
const WEARY_RUN: usize = 10;

/// A seed that predicts so many bits exactly is taken at once.
const CLEAN_RUN: usize = 96;

/// The bits of the line from some place on, as the plain XOR register would give them.
pub struct Window {
    pub bits: Vec<u64>,
    pub length: usize,
}

#[derive(Debug)]
pub struct Search {
    pub recurrence: TwoWay,
    /// For each bit of a seed, what it adds to the 128 bits after the seed. It is empty above `NOISY_DEGREE`.
    effects: Vec<u128>,
}

impl Search {
    pub fn new(recurrence: TwoWay) -> Self {
        let (forward, degree) = (&recurrence.forward, recurrence.forward.degree);
        let effect = |bit: usize| {
            let sequence = forward.divide(&forward.numerator(&[1 << bit]), degree + 128);
            two_limbs_at(&sequence, degree)
        };
        let effects = if degree <= NOISY_DEGREE { (0..degree).map(effect).collect() } else { Vec::new() };
        Self { recurrence, effects }
    }

    /// The bits that [`find_clean`](Self::find_clean) needs from its seed on.
    pub fn clean_length(&self) -> usize {
        let degree = self.recurrence.forward.degree;
        degree + degree.max(CLEAN_RUN)
    }

    /// The first phase that gives many bits in a row exactly. It needs no rival, so a short window is enough.
    pub fn find_clean(&self, window: &Window) -> Option<Phase> {
        let (forward, length) = (&self.recurrence.forward, self.clean_length());
        let is_convincing =
            |&at: &usize| self.is_convincing(window, at, Span { start: 0, end: length as u64, errors: 0 });
        let at = self.seeds(window, length - forward.degree).find(is_convincing)?;
        Some(Phase { at, numerator: forward.numerator(&slice(&window.bits, at, forward.degree)) })
    }

    /// The first phase that explains the window from a place below `limit` on, and how many bits it explains.
    pub fn find(&self, window: &Window, limit: usize, is_weary: bool) -> Option<(Phase, u64)> {
        let seeds = self.seeds(window, if is_weary { WEARY_RUN } else { 1 });
        let (phase, span) = seeds.take_while(|&at| at < limit).find_map(|at| {
            let phase = self.phase(window, at)?;
            let span = explained(&self.wrong_bits(window, &phase, at), window.length - at);
            self.is_convincing(window, at, span).then_some((phase, span))
        })?;
        let end = phase.at as u64 + span.len();
        let phase = if span.errors == 0 { phase } else { self.refine(window, phase, span) };
        let length = end - phase.at as u64;
        Some((phase, length))
    }

    /// The start of each stretch in which at least `run` bits in a row follow from the d before them.
    fn seeds(&self, window: &Window, run: usize) -> impl Iterator<Item = usize> + use<> {
        let degree = self.recurrence.forward.degree;
        let run = if degree > NOISY_DEGREE { degree.max(run) } else { run };
        let checks = window.length.saturating_sub(degree);
        let broken = slice(limbs(&product(&self.recurrence.forward.feedback, &window.bits)), degree, checks);
        let mut starts = complement_if(true, &broken, checks);
        let mut covered = 1;
        while covered < run {
            let shift = covered.min(run - covered);
            for index in 0..starts.len() {
                starts[index] &= limb_at(&starts, 64 * index + shift);
            }
            covered += shift;
        }
        let mut before = 0;
        let firsts = starts
            .into_iter()
            .map(move |limb| limb & !(limb << 1 | core::mem::replace(&mut before, limb >> 63)));
        firsts.enumerate().filter(|pair| pair.1 != 0).flat_map(|(index, first)| {
            core::iter::successors(Some(first), |rest| Some(rest & rest.wrapping_sub(1)))
                .take_while(|&rest| rest != 0)
                .map(move |rest| 64 * index + rest.trailing_zeros() as usize)
        })
    }

    /// The phase of the seed at this place, unless it is all zeros or a quick look rules it out.
    fn phase(&self, window: &Window, at: usize) -> Option<Phase> {
        let degree = self.recurrence.forward.degree;
        if !self.effects.is_empty() && at + degree + 128 <= window.length {
            let seed = limb_at(&window.bits, at);
            let predicted = (self.effects.iter().enumerate())
                .fold(0, |sum, (bit, effect)| sum ^ (effect & u128::from(seed >> bit & 1).wrapping_neg()));
            let found = two_limbs_at(&window.bits, at + degree);
            if (predicted ^ found).count_ones() >= found.count_ones().min(found.count_zeros()).min(40) {
                return None;
            }
        }
        let seed = slice(&window.bits, at, degree);
        (!is_zero(&seed)).then(|| Phase { at, numerator: self.recurrence.forward.numerator(&seed) })
    }

    /// Where the window differs from a phase, from `start` on.
    fn wrong_bits(&self, window: &Window, phase: &Phase, start: usize) -> Vec<u64> {
        let expected = self.recurrence.bits(phase, start, window.length);
        sum(&expected, &slice(&window.bits, start, window.length - start))
    }

    fn is_convincing(&self, window: &Window, at: usize, span: Span) -> bool {
        let degree = self.recurrence.forward.degree;
        let predicted = (span.len() as usize).saturating_sub(degree);
        let ones = weight(&slice(&window.bits, at + degree, predicted));
        span.score() >= degree as u64 + LOCK_SCORE
            && span.errors as usize + LEAD_OVER_CONSTANT <= ones.min(predicted - ones)
    }

    /// The best of the phases that explain the same bits as this one does.
    fn refine(&self, window: &Window, mut best: Phase, span: Span) -> Phase {
        let (start, degree) = (best.at, self.recurrence.forward.degree);
        let (mut wrong, mut score) = (self.wrong_bits(window, &best, start), span.score());
        for at in self.seeds(window, 1).filter(|&at| at > start) {
            let is_new = !is_zero(&slice(&wrong, at - start, degree));
            let Some(rival) = is_new.then(|| self.phase(window, at)).flatten() else { continue };
            let rival_wrong = self.wrong_bits(window, &rival, start);
            let rival_score = explained(&rival_wrong, window.length - start).score();
            let length = span.len() as usize;
            if rival_score > score && 4 * weight(&slice(&rival_wrong, 0, length)) <= length {
                best.numerator = self.recurrence.numerator_at(&rival, start);
                (wrong, score) = (rival_wrong, rival_score);
            }
        }
        // A seed that lost may have begun in the noise before the pattern.
        let at = start + lowest_point(&wrong, span.len() as usize);
        Phase { at, numerator: self.recurrence.numerator_at(&best, at) }
    }
}

/// The number of bits, up to `length`, after which the score is lowest.
fn lowest_point(wrong: &[u64], length: usize) -> usize {
    let after_errors = exponents(wrong).take_while(|&place| place < length).map(|place| place + 1);
    let score = |&(end, errors): &(usize, i64)| end as i64 - (PENALTY as i64 + 1) * errors;
    [0].into_iter().chain(after_errors).zip(0..).min_by_key(score).map_or(0, |lowest| lowest.0)
}

/// The stretch up to the peak of the score, if these are the wrong bits among `length`.
fn explained(wrong: &[u64], length: usize) -> Span {
    let mut walk = Walk::after(Span::default());
    for (place, &limb) in (0..).step_by(64).zip(wrong) {
        if walk.is_lost() {
            break;
        }
        walk.read(place, limb);
    }
    if !walk.is_lost() {
        walk.right_until(length as u64);
    }
    walk.best
}

fn two_limbs_at(bits: &[u64], start: usize) -> u128 {
    u128::from(limb_at(bits, start)) | u128::from(limb_at(bits, start + 64)) << 64
}
