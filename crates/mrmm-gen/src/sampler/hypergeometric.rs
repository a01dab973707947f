//! Hypergeometric counts: the good items among those that are drawn without replacement.
//!
//! By symmetry, at most half of the items are good and at most half are drawn, and the two numbers may change places. A few
//! draws are simply made, and so are some tens if many urns make them together. Otherwise a count comes from Stadlober's
//! ratio of uniforms (1990), with the probabilities taken relative to the mode's, so that nothing large cancels.

use super::batch::{BATCH, with_columns};
use super::count::Count;
use super::draw::Rejections;
use super::parameter::require;
use super::slices::{all, at, batches, float, require_one_or_each, store_counts};
use super::source::Source;
use crate::error::Error;
use crate::kernel::sample::columns::{Formula, Lane};
use crate::kernel::sample::{Doubles, Scalar, open_uniform, two_to_the};
use crate::kernel::vector::Simd;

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

/// An urn after the symmetries: `few` items are drawn from `total`, of which `many` are marked.
#[derive(Clone, Copy)]
struct Urn {
    few: u64,
    many: u64,
    total: u64,
    /// The count is `offset` plus `sign` times the marked items that are found.
    offset: u64,
    sign: i64,
}

impl Urn {
    #[inline(always)]
    fn new([good, bad, draws]: [u64; 3]) -> Self {
        let total = good + bad;
        let (rarer, fewer) = (good.min(bad), draws.min(total - draws));
        let (counts_the_rest, counts_the_bad) = (fewer < draws, rarer < good);
        let offset = if counts_the_rest { rarer } else { 0 };
        Self {
            few: rarer.min(fewer),
            many: rarer.max(fewer),
            total,
            offset: if counts_the_bad { draws - offset } else { offset },
            sign: if counts_the_rest == counts_the_bad { 1 } else { -1 },
        }
    }

    #[inline(always)]
    fn count(self, found: u64) -> u64 {
        self.offset.wrapping_add_signed(self.sign * found as i64)
    }

    #[inline(always)]
    fn floats(self) -> [f64; 3] {
        [self.few, self.many, self.total].map(|count| count as i64 as f64)
    }

    #[inline(always)]
    fn alone(self, uniforms: &mut Uniforms<'_, '_>) -> Result<u64, Error> {
        let [few, many, total] = self.floats();
        let mut hit =
            |found: f64, draw: u64| f64::from(uniforms.next() * (total - draw as i64 as f64) < many - found);
        let found = if self.few <= FEW_DRAWS {
            (0..self.few).fold(0.0, |found, draw| found + hit(found, draw))
        } else {
            by_ratio(uniforms, few, many, total)?
        };
        Ok(self.count(found as i64 as u64))
    }
}

/// The draw with this index, from a word, the marked items that are left, the items at the start, and the draws to make.
#[derive(Clone, Copy)]
struct Draw(f64);

impl Formula<4> for Draw {
    #[inline(always)]
    fn apply<V: Simd, const N: usize>(
        self,
        [word, left, total, few]: [Doubles<V, N>; 4],
    ) -> [Doubles<V, N>; 4] {
        let index = word.floats(self.0);
        let is_hit = (open_uniform(word) * (total - index) - left) & (index - few);
        [word, left - is_hit.choose(word.floats(1.0), word.floats(0.0)), total, few]
    }
}

/// The counts of up to a batch of urns.
#[inline]
fn counts(
    uniforms: &mut Uniforms<'_, '_>,
    out: &mut [Lane],
    urn: impl Fn(usize) -> [u64; 3],
) -> Result<(), Error> {
    // Fewer rows never gain from vectors.
    if out.len() > 6 && together(uniforms.source, out, &urn) {
        return Ok(());
    }
    for (row, place) in out.iter_mut().enumerate() {
        *place = Urn::new(urn(row)).alone(uniforms)?.to_le_bytes();
    }
    Ok(())
}

/// Lets all the urns make their draws together, in vectors, if that costs less. Says whether it did.
#[inline]
fn together(source: &mut Source<'_>, out: &mut [Lane], urn: impl Fn(usize) -> [u64; 3]) -> bool {
    let rows = out.len();
    with_columns(rows, |[words, left, total, few, signs]| {
        // In units of a draw in a vector, a draw alone costs 3, the ratio of uniforms 110, and the start of a round 48.
        let (mut most, mut alone) = (0, 0);
        for row in 0..rows {
            let urn = Urn::new(urn(row));
            (most, alone) = (urn.few.max(most), alone + if urn.few <= FEW_DRAWS { 3 * urn.few } else { 110 });
            if most > 110 {
                return false;
            }
            [few[row], left[row], total[row]] = urn.floats().map(f64::to_le_bytes);
            // This is the count if no marked item is left. It may wrap around.
            (out[row], signs[row]) = (urn.count(urn.many).to_le_bytes(), urn.sign.to_le_bytes());
        }
        if most * (rows as u64 + 48) > alone {
            return false;
        }
        for index in 0..most {
            source.words(words, rows);
            source.apply(Draw(index as f64), [words, left, total, few], rows);
        }
        for ((place, &left), &sign) in out.iter_mut().zip(&*left).zip(&*signs) {
            *place = u64::from_le_bytes(*place)
                .wrapping_add_signed(-i64::from_le_bytes(sign) * float(left) as i64)
                .to_le_bytes();
        }
        true
    })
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
    with_columns(out.len(), |[found]| {
        batches(out).try_for_each(|(out, first)| {
            let urn = |row| [good, bad, draws].map(|parameters| at(parameters, first + row));
            counts(&mut uniforms, &mut found[..out.len()], urn)?;
            store_counts(out, found.iter().map(|&lane| u64::from_le_bytes(lane)));
            Ok(())
        })
    })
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
    with_columns(out.len() / colours.len(), |[found, left]| {
        for out in out.chunks_mut(BATCH.saturating_mul(colours.len())) {
            let (rows, mut others) = (out.len() / colours.len(), total);
            left[..rows].fill(draws.to_le_bytes());
            for (index, &colour) in colours.iter().enumerate() {
                others -= colour;
                counts(&mut uniforms, &mut found[..rows], |row| {
                    [colour, others, u64::from_le_bytes(left[row])]
                })?;
                for ((row, found), left) in out.chunks_mut(colours.len()).zip(&*found).zip(&mut *left) {
                    let found = u64::from_le_bytes(*found);
                    (row[index], *left) =
                        (C::saturating(found), (u64::from_le_bytes(*left) - found).to_le_bytes());
                }
            }
        }
        Ok(())
    })
}
