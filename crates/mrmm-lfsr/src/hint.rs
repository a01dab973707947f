//! Simpler views of a capture than the one that `identify` took.
//!
//! Many views are possible, so each gets a quick look at its first bits. The most promising few are then checked on the
//! whole capture, just as a user who followed the hint would.

use alloc::vec::Vec;

use gf_poly::Poly;

use crate::ber::ErrorCount;
use crate::identify::{Identification, bad_lanes, identify, likely_degree};
use crate::samples::{Every, Samples, bits_of_words};

/// The sizes of word that are tried.
const WORD_BITS: [usize; 4] = [8, 16, 32, 64];

/// The most samples for which a bit may be held.
const LONGEST_HOLD: usize = 256;

/// The bits of a view that get the quick look.
const QUICK_LOOK: usize = 1536;

/// The most views that are checked in full.
const CHECKED: usize = 3;

/// A shorter register may be a counter's or a clock's.
const LEAST_DEGREE: usize = 3;

/// Another way to read a capture, in which a much shorter register gives it.
///
/// ```
/// use mrmm_lfsr::{Hint, Lfsr, identify};
///
/// let mut source = Lfsr::named("pn9")?;
/// let samples: Vec<bool> = (0..400).flat_map(|_| [source.step(); 5]).collect();
/// let found = identify(&samples)?;
/// assert_eq!(found.as_ref().unwrap().register.degree(), 45);
///
/// let Some(Hint::Held { every: 5, found, .. }) = Hint::for_bits(&samples, found.as_ref()) else { panic!() };
/// assert_eq!(found.pattern.unwrap().name(), "pn9");
/// # Ok::<(), mrmm_lfsr::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hint {
    /// Each bit is held for several samples.
    #[non_exhaustive]
    Held {
        /// The samples of a bit.
        every: usize,
        /// The first sample to keep, counted from 0.
        offset: usize,
        /// The register behind the samples that are kept.
        found: Identification,
    },
    /// Each bit has several samples, from a clock that does not keep in step. [`recover_clock`](crate::recover_clock) follows it.
    #[non_exhaustive]
    Clock {
        /// The samples of a bit, to the nearest whole number.
        samples: usize,
        /// The register behind the bits that are recovered.
        found: Identification,
    },
    /// The errors keep to a few lines of a bus, which may be stuck.
    #[non_exhaustive]
    Lanes {
        /// The number of lanes. Bit i is on lane i mod `lanes`.
        lanes: usize,
        /// The lanes that have the errors.
        bad: Vec<usize>,
    },
    /// The capture interleaves several lanes, of which this is one.
    #[non_exhaustive]
    Interleaved {
        /// The number of lanes.
        every: usize,
        /// The lane, counted from 0.
        offset: usize,
        /// The register behind the lane.
        found: Identification,
    },
    /// The bits are in words that are longer than a byte.
    #[non_exhaustive]
    Words {
        /// The bits of a word.
        word_bits: usize,
        /// The register, whose `bit_order` is that of a word.
        found: Identification,
    },
    /// The words obey a linear recurrence, which `horner-mrmm` can recover. This needs the feature `recover`.
    #[non_exhaustive]
    Recurrence {
        /// The bits of a word.
        word_bits: usize,
        /// The number of earlier words that a word depends on.
        order: usize,
        /// The bits of state that the words show.
        degree: usize,
    },
}

impl Hint {
    /// A simpler view of these bits, if there is one. `found` is what [`identify`](crate::identify) gave for them.
    pub fn for_bits(bits: &[bool], found: Option<&Identification>) -> Option<Self> {
        hint(Samples::new(bits, None), found, &|_| None)
    }

    /// The same for what [`identify_bytes`](crate::identify_bytes) gave. Words are little-endian.
    pub fn for_bytes(bytes: &[u8], found: Option<&Identification>) -> Option<Self> {
        let bits = bits_of_words(bytes.iter().map(|&byte| byte.into()), 8);
        hint(Samples::new(&bits, Some(8)), found, &|word_bits| words_of_bytes(bytes, word_bits))
    }

    fn found(&self) -> Option<&Identification> {
        match self {
            Self::Held { found, .. }
            | Self::Clock { found, .. }
            | Self::Interleaved { found, .. }
            | Self::Words { found, .. } => Some(found),
            Self::Lanes { .. } | Self::Recurrence { .. } => None,
        }
    }

    fn degree(&self) -> usize {
        if let Self::Recurrence { degree, .. } = *self {
            degree
        } else {
            self.found().map_or(0, |found| found.register.degree())
        }
    }
}

/// The wrong bits, with a slip counted as several.
fn damage(found: &Identification) -> usize {
    found.errors.len() + 8 * found.slips.len()
}

/// The little-endian words of these bytes, if they are a whole number of words.
pub fn words_of_bytes(bytes: &[u8], word_bits: usize) -> Option<Vec<u128>> {
    let size = word_bits.div_ceil(8);
    let word = |bytes: &[u8]| bytes.iter().rfold(0, |word, &byte| word << 8 | u128::from(byte));
    bytes.len().is_multiple_of(size).then(|| bytes.chunks(size).map(word).collect())
}

/// A way to read the capture, not yet checked.
enum View {
    Held(Every),
    Interleaved(Every),
    Words(usize, Vec<bool>),
    /// One that needs no check any more.
    #[cfg(feature = "recover")]
    Checked(Hint),
}

/// The simplest view of the samples that has at most half the degree of what was found. `words` gives the file as words
/// of so many bits, if it can be read so.
pub fn hint(
    samples: Samples<'_>,
    found: Option<&Identification>,
    words: &dyn Fn(usize) -> Option<Vec<u128>>,
) -> Option<Hint> {
    let largest = found.map_or(usize::MAX, |found| found.register.degree() / 2);
    let is_simple = |found: &Identification| {
        found.register.degree() <= 64 && found.register.feedback().is_irreducible() == Ok(true)
    };
    let simple = found.filter(|found| is_simple(found));
    if let Some((lanes, bad)) = simple.and_then(|found| bad_lanes(&found.errors, samples.count())) {
        return Some(Hint::Lanes { lanes, bad });
    }
    // A short register gives way only to a view in which most of its damage is gone.
    let is_better = |hint: &Hint| {
        simple.is_none_or(|simple| hint.found().is_some_and(|found| 4 * damage(found) < damage(simple)))
    };
    let is_shorter =
        |degree: &usize| (LEAST_DEGREE..=if simple.is_some() { 64 } else { largest }).contains(degree);
    if simple.is_some_and(|found| damage(found) == 0) {
        return None;
    }
    let all =
        Samples { every: Every::TERM, take: samples.take.saturating_mul(samples.every.step), ..samples };
    let clock = recovered(all).filter(|hint| is_shorter(&hint.degree()) && is_better(hint));
    if samples.every != Every::TERM {
        return clock;
    }
    let mut views = views(samples, words, simple.is_some());
    // Among equals, the view that was listed first stays first.
    views.retain(|view| is_shorter(&view.0));
    views.sort_by_key(|view| view.0);
    let lane =
        |every: Every| Samples { every, take: samples.take / every.step, ..samples }.identify().ok()?;
    let best = views.into_iter().take(CHECKED).find_map(|(_, view)| {
        let hint = match view {
            View::Held(every) => Hint::Held { every: every.step, offset: every.offset, found: lane(every)? },
            View::Interleaved(every) => {
                Hint::Interleaved { every: every.step, offset: every.offset, found: lane(every)? }
            }
            View::Words(word_bits, bits) => {
                Hint::Words { word_bits, found: Samples::new(&bits, Some(word_bits)).identify().ok()?? }
            }
            #[cfg(feature = "recover")]
            View::Checked(hint) => hint,
        };
        (is_shorter(&hint.degree()) && is_better(&hint)).then_some(hint)
    });
    // A fixed step is simpler than a recovered clock, if it does as well.
    let cost = |hint: &Hint| (hint.degree(), hint.found().map_or(0, damage));
    best.into_iter().chain(clock).min_by_key(cost)
}

/// The view through a recovered clock, if the runs are long enough for that.
fn recovered(samples: Samples<'_>) -> Option<Hint> {
    const LEAST_SAMPLES: f64 = 2.5;
    let is_oversampled = |found: &(Vec<bool>, f64)| found.1 >= LEAST_SAMPLES;
    Samples { take: samples.take.min(1 << 16), ..samples }.recover_clock(None).ok().filter(is_oversampled)?;
    let (bits, period) = samples.recover_clock(None).ok()?;
    Some(Hint::Clock { samples: (period + 0.5) as usize, found: identify(&bits).ok()?? })
}

/// A view in which the start of the samples is this pattern, if their `count` suggests that they were misread.
pub fn hint_for_count(
    samples: Samples<'_>,
    feedback: &Poly,
    count: Option<&ErrorCount>,
    words: &dyn Fn(usize) -> Option<Vec<u128>>,
) -> Option<Hint> {
    const START: usize = 1 << 20;
    let is_sound = count.is_some_and(|count| count.fault().is_none());
    if is_sound
        && (samples.every == Every::TERM || count.is_some_and(|count| count.errors + count.slips == 0))
    {
        return None;
    }
    let start = Samples {
        every: Every::TERM,
        take: samples.take.saturating_mul(samples.every.step).min(START),
        ..samples
    };
    // Long, clean locks show that the bits are laid out rightly, and ruling out the other layouts takes seconds.
    let is_laid_out = is_sound
        || count.is_some_and(|count| {
            count.locked > 128 * count.losses && count.locked > 100 * count.locked_errors
        });
    let hint = if is_laid_out { recovered(start) } else { hint(start, None, words) }?;
    let found = hint.found().filter(|found| found.register.feedback() == feedback)?;
    // If the whole is nearly clean in the other bit order, so is a lane, but that is not the cause.
    if matches!(hint, Hint::Interleaved { .. })
        && start.identify().ok()?.is_some_and(|whole| {
            whole.register.feedback() == feedback && 100 * damage(&whole) <= start.count()
        })
    {
        return None;
    }
    let step = match hint {
        Hint::Held { every, .. } | Hint::Interleaved { every, .. } | Hint::Clock { samples: every, .. } => {
            every
        }
        _ => 1,
    };
    // Every other bit of a pattern is that pattern too, with the same share of errors.
    let rate = (damage(found) * step) as f64 / start.count() as f64;
    count
        .is_none_or(|count| 4.0 * rate < count.rate() + 8.0 * count.slips as f64 / count.compared as f64)
        .then_some(hint)
}

/// The views that look promising, each after its likely degree. The more natural ones come first. A lane has fewer errors
/// than the whole only because it is shorter, so `is_simple` leaves lanes out.
fn views(
    samples: Samples<'_>,
    words: &dyn Fn(usize) -> Option<Vec<u128>>,
    is_simple: bool,
) -> Vec<(usize, View)> {
    let quick_look = |samples: Samples<'_>| {
        let start = Samples { take: QUICK_LOOK.min(samples.take / samples.every.step), ..samples };
        start.layouts().into_iter().filter_map(|layout| degree_of_a_pattern(&start.in_layout(layout))).min()
    };
    let lane = |every: Every| quick_look(Samples { every, ..samples });
    // Of the lanes of one interleaving, the simplest.
    let interleaved = |step: usize| {
        let lanes = (0..step).map(|offset| Every { step, offset });
        let degrees = lanes.filter_map(|every| Some((lane(every).filter(|&d| d >= LEAST_DEGREE)?, every)));
        degrees.min_by_key(|pair| pair.0).map(|(degree, every)| (degree, View::Interleaved(every)))
    };
    let mut views = Vec::new();
    let held =
        samples.orders().into_iter().filter_map(|order| hold(samples, order)).max_by_key(|every| every.step);
    // A lane of held bits may be shorter still, but it is not what the user is after.
    if let Some((degree, every)) = held.filter(|_| !is_simple).and_then(|every| Some((lane(every)?, every))) {
        return alloc::vec![(degree, View::Held(every))];
    }
    let words = WORD_BITS.map(|word_bits| (word_bits, words(word_bits).unwrap_or_default()));
    for (word_bits, words) in &words[1..] {
        let bits = bits_of_words(
            words.iter().copied().take(samples.bits.len().div_ceil(*word_bits) + 1),
            *word_bits,
        );
        // A reading that gives more bits than the file has pads its words with zeros.
        if bits.len() == samples.bits.len() {
            let degree = quick_look(Samples::new(&bits, Some(*word_bits)));
            views.extend(degree.map(|degree| (degree, View::Words(*word_bits, bits))));
        }
    }
    if is_simple {
        return views;
    }
    views.extend((2..16_usize).filter(|step| !step.is_multiple_of(8)).filter_map(interleaved));
    #[cfg(feature = "recover")]
    views.extend(
        (words.iter().filter_map(|(word_bits, words)| recurrence(*word_bits, words)))
            .map(|hint| (hint.degree(), View::Checked(hint))),
    );
    views.extend(WORD_BITS.into_iter().filter_map(interleaved));
    views
}

/// The likely degree, unless the bits repeat so soon that they are a counter or a fixed frame, and no pattern.
fn degree_of_a_pattern(bits: &[bool]) -> Option<usize> {
    let repeats_after =
        |period: usize| bits.len() >= 2 * period && bits[period..] == bits[..bits.len() - period];
    likely_degree(bits).filter(|degree| !(1..=2 * degree).any(repeats_after))
}

/// The longest hold that fits most changes of level, with the sample to keep.
fn hold(samples: Samples<'_>, order: Option<crate::bits::BitOrder>) -> Option<Every> {
    /// Fewer changes could line up by chance.
    const LEAST_CHANGES: usize = 16;
    let bits = Samples { take: samples.take.min(1 << 16), ..samples }.in_order(order);
    let changes: Vec<usize> = (1..bits.len()).filter(|&at| bits[at] != bits[at - 1]).take(512).collect();
    (2..=LONGEST_HOLD).rev().filter(|_| changes.len() >= LEAST_CHANGES).find_map(|step| {
        let mut counts = alloc::vec![0; step];
        for change in &changes {
            counts[change % step] += 1;
        }
        let (edge, &count) = counts.iter().enumerate().max_by_key(|pair| pair.1)?;
        // If some edges are early or late, the middle of a bit is the safest sample.
        let offset = if count == changes.len() { 0 } else { (edge + step / 2) % step };
        (4 * count >= 3 * changes.len()).then_some(Every { step, offset })
    })
}

#[cfg(feature = "recover")]
fn recurrence(word_bits: usize, words: &[u128]) -> Option<Hint> {
    use horner_mrmm::{MatrixMrmm, Recurrence};

    /// Enough words for a state of 2,048 bits. Ruling out a larger one would take longer than `identify` does.
    const FIRST_WORDS: usize = 2400;
    MatrixMrmm::recover(word_bits, &words[..words.len().min(FIRST_WORDS)]).ok()?;
    let found = MatrixMrmm::recover(word_bits, words).ok()?;
    Some(Hint::Recurrence { word_bits, order: found.recurrence.order(), degree: found.degree })
}
