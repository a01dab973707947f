//! Hypergeometric counts: the good items among those that are drawn without replacement.
//!
//! By symmetry, at most half of the items are good and at most half are drawn, and the two numbers may change places. A few
//! draws are simply made. Otherwise a count comes from Stadlober's ratio of uniforms (1990), with the probabilities taken
//! relative to the mode's, so that nothing large cancels.

use super::count::Count;
use super::draw::Rejections;
use super::parameter::require;
use super::slices::{all, at, require_one_or_each};
use super::source::Source;
use crate::error::Error;
use crate::kernel::sample::columns::Lane;
use crate::kernel::sample::{Scalar, two_to_the};

/// Counts up to this are exact as floats, and so are the sums that the method takes.
const MOST_ITEMS: u64 = 1 << 52;

/// Up to so many draws are made one by one.
const FEW_DRAWS: u64 = 12;

/// Within this distance of the mode, or of an end of the range, a product of ratios is quicker or more exact than Stirling's
/// series.
const NEAR: f64 = 24.0;

/// Uniform values between 0 and 1, whose words are drawn several at a time.
struct Uniforms<'s, 'a> {
    source: &'s mut Source<'a>,
    words: [Lane; 64],
    /// The words of a refill, and those that are left of it.
    batch: usize,
    left: usize,
}

impl<'s, 'a> Uniforms<'s, 'a> {
    fn new(source: &'s mut Source<'a>, values: usize) -> Self {
        Self { source, words: [[0; 8]; _], batch: if values < 16 { 4 } else { 64 }, left: 0 }
    }

    #[inline(always)]
    fn next(&mut self) -> f64 {
        if self.left == 0 {
            self.source.words(&mut self.words, self.batch);
            self.left = self.batch;
        }
        let word = u64::from_le_bytes(self.words[self.batch - self.left]);
        self.left -= 1;
        ((word >> 12) as i64 as f64 + 0.5) * two_to_the(-52)
    }
}

#[inline(always)]
fn count(uniforms: &mut Uniforms<'_, '_>, good: u64, bad: u64, draws: u64) -> Result<u64, Error> {
    let total = good + bad;
    let (rarer, fewer) = (good.min(bad), draws.min(total - draws));
    let (few, many) = (rarer.min(fewer), rarer.max(fewer));
    let [items, marked] = [total, many].map(|count| count as i64 as f64);
    let mut found = if few <= FEW_DRAWS {
        let mut hit = |found: f64, draw: u64| {
            f64::from(uniforms.next() * (items - draw as i64 as f64) < marked - found)
        };
        (0..few).fold(0.0, |found, draw| found + hit(found, draw))
    } else {
        by_ratio(uniforms, few as i64 as f64, marked, items)?
    } as i64 as u64;
    if fewer < draws {
        found = rarer - found;
    }
    Ok(if rarer < good { draws - found } else { found })
}

/// `few` is at most `many`, which is at most half of `total`.
fn by_ratio(uniforms: &mut Uniforms<'_, '_>, few: f64, many: f64, total: f64) -> Result<f64, Error> {
    let whole = |value: f64| value as i64 as f64;
    let share = many / total;
    let variance = few * share * (1.0 - share) * (total - few) / (total - 1.0);
    // 2 sqrt(2 / e), and 3 - 2 sqrt(3 / e).
    let width = 1.715_527_769_921_413_5 * Scalar::new(variance + 0.5).sqrt().get() + 0.898_916_162_058_898_8;
    let (centre, mode) = (few * share + 0.5, whole((few + 1.0) * (many + 1.0) / (total + 2.0)));
    // The cells of the table of two by two, at the mode. The first two grow with the count.
    let cells = [mode, total - many - few + mode, few - mode, many - mode];
    let mut rejections = Rejections::default();
    loop {
        let (u, v) = (uniforms.next(), uniforms.next());
        let candidate = centre + width * (v - 0.5) / u;
        if (0.0..few + 1.0).contains(&candidate) {
            let distance = whole(candidate) - mode;
            // An index, because a branch on the side would be mispredicted half of the time.
            let side = 2 * usize::from(distance < 0.0);
            let (cells, steps) = ([0, 1, 2, 3].map(|cell| cells[cell ^ side]), distance.abs());
            let (cost, doubt) = estimate(cells, steps);
            let spare = 2.0 * Scalar::new(u).negative_ln().get() - cost;
            if if spare.abs() > doubt { spare > 0.0 } else { is_likelier(cells, steps, u * u) } {
                return Ok(whole(candidate));
            }
        }
        rejections.note(1, 0)?;
    }
}

/// The negative logarithm of the ratio that [`is_likelier`] tests, and a bound on its error.
///
/// The ratio is a product of four runs of consecutive numbers. The geometric mean of a run lies between its middle and the
/// geometric mean of its ends. The quotient of the middles is (1 - z) / (1 + z), whose logarithm is a series in z.
#[inline(always)]
fn estimate([a, b, c, d]: [f64; 4], steps: f64) -> (f64, f64) {
    let half = 0.5 * (steps - 1.0);
    let (grown, shrunk) = ((a + 1.0 + half) * (b + 1.0 + half), (c - half) * (d - half));
    let z = (grown - shrunk) / (grown + shrunk);
    let (near, far) = (if a < b { a } else { b }, if c < d { c } else { d } - steps);
    let bend = half / (1.0 + if near < far { near } else { far });
    let rest = if z * z < 0.25 { (z * z * z).abs() } else { f64::INFINITY };
    (2.0 * steps * z, steps * (bend * bend + rest + 1e-14))
}

/// Whether moving `steps` items into each of the first two cells, from the other two, leaves `bound` of the probability.
#[inline(never)]
fn is_likelier([a, b, c, d]: [f64; 4], steps: f64, bound: f64) -> bool {
    if steps <= NEAR || a.min(b).min(c.min(d) - steps) < NEAR {
        let (mut ratio, mut step) = (1.0, 0.0);
        while step < steps && ratio >= bound {
            ratio *= (c - step) * (d - step) / ((a + step + 1.0) * (b + step + 1.0));
            step += 1.0;
        }
        return ratio >= bound;
    }
    let correction = |k: f64| (1.0 / 12.0 - (1.0 / 360.0 - 1.0 / (1260.0 * k * k)) / (k * k)) / k;
    // ln(high! / low!), less steps times (ln of the moved cell - 1).
    let part = |cell: f64, low: f64, high: f64| {
        (cell + 0.5) * Scalar::new(steps / high).negative_ln_of_complement().get() + correction(high)
            - correction(low)
    };
    let cost = part(a, a, a + steps) + part(b, b, b + steps) - part(c, c - steps, c) - part(d, d - steps, d);
    let moved = (a + steps) * (b + steps) / ((c - steps) * (d - steps));
    cost - steps * Scalar::new(moved).negative_ln().get() <= Scalar::new(bound).negative_ln().get()
}

pub fn fill<C: Count>(
    source: &mut Source<'_>,
    out: &mut [C],
    [good, bad, draws]: [&[u64]; 3],
) -> Result<(), Error> {
    for parameters in [good, bad, draws] {
        require_one_or_each(parameters.len(), out.len(), "the number of parameters")?;
    }
    let is_single = good.len() == 1 && bad.len() == 1 && draws.len() == 1;
    for index in 0..if is_single { 1 } else { out.len() } {
        let (good, draws) = (at(good, index), at(draws, index));
        require_urn::<C>(good.saturating_add(at(bad, index)), draws, good)?;
    }
    let mut uniforms = Uniforms::new(source, out.len());
    for (index, place) in out.iter_mut().enumerate() {
        *place = C::saturating(count(&mut uniforms, at(good, index), at(bad, index), at(draws, index))?);
    }
    Ok(())
}

#[inline]
fn require_urn<C: Count>(total: u64, draws: u64, most: u64) -> Result<(), Error> {
    require(total <= MOST_ITEMS, "the number of items", "at most 2^52")?;
    require(draws <= total, "the number of draws", "at most the number of items")?;
    require(draws.min(most) <= C::LARGEST, "every possible count", "within the type of the counts")
}

/// Each colour in turn is counted against all that follow it.
pub fn rows<C: Count>(
    source: &mut Source<'_>,
    out: &mut [C],
    colours: &[u64],
    draws: u64,
) -> Result<(), Error> {
    require(!colours.is_empty(), "the number of colours", "1 or more")?;
    require(out.len().is_multiple_of(colours.len()), "the number of counts", "a multiple of the colours")?;
    let total = colours.iter().fold(0, |sum: u64, &colour| sum.saturating_add(colour));
    require_urn::<C>(total, draws, if all(colours, |colour| colour <= C::LARGEST) { 0 } else { total })?;
    let mut uniforms = Uniforms::new(source, out.len());
    for row in out.chunks_mut(colours.len()) {
        let (mut others, mut left) = (total, draws);
        for (place, &colour) in row.iter_mut().zip(colours) {
            others -= colour;
            let found = count(&mut uniforms, colour, others, left)?;
            (*place, left) = (C::saturating(found), left - found);
        }
    }
    Ok(())
}
