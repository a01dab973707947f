//! The length of a bit, and the place of its borders, from the times of a capture's first edges.

use alloc::vec::Vec;

/// A phase-locked loop, which an edge pulls towards itself.
#[derive(Clone, Copy, Debug)]
pub struct Loop {
    /// The time of the border at the latest edge.
    pub border: f64,
    pub period: f64,
    nominal: f64,
}

/// After a run of more bits, the phase is taken from the next edge alone.
const LONGEST_RUN: f64 = 512.0;

/// The share by which the period may leave its first estimate, so that noise cannot lead it astray.
const RANGE: f64 = 0.01;

fn nearest(value: f64) -> f64 {
    (value + 0.5) as u64 as f64
}

impl Loop {
    /// The loop at the first of these edges, of which there are at least two. With `is_sampled`, times are whole samples.
    pub fn trained(edges: &[f64], guess: Option<f64>, is_sampled: bool) -> Self {
        let mut runs: Vec<f64> = edges.windows(2).map(|pair| pair[1] - pair[0]).collect();
        runs.sort_unstable_by(f64::total_cmp);
        // One sample a bit fits every capture, so a short period must make up for the rounding that it hides.
        let cost = |period: f64| {
            misfit(&runs, period) + if is_sampled { 1.0 / (6.0 * period * period) } else { 0.0 }
        };
        let short = [300, 200, 100, 50, 20, 10, 0].map(|share| runs[runs.len() * share / 1000]);
        let candidates =
            guess.map_or(short, |guess| [1.0, 1.1, 0.9, 1.2, 0.83, 1.3, 0.77].map(|factor| guess * factor));
        let candidates = candidates.map(|start| refined(&runs, start)).map(|period| (cost(period), period));
        let period = candidates.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(1.0, |best| best.1);

        // A quick loop numbers the borders, and a straight line through them gives the period and the phase.
        let (mut quick, mut index) = (Self { border: edges[0], period, nominal: period }, 0.0);
        let number = |&time: &f64| {
            let bits = quick.bits_until(time, 1.0 / 8.0);
            index += bits;
            (bits <= LONGEST_RUN).then_some((index, time - edges[0]))
        };
        let points: Vec<(f64, f64)> = edges.iter().take(512).map_while(number).collect();
        let mean =
            |term: &dyn Fn(&(f64, f64)) -> f64| points.iter().map(term).sum::<f64>() / points.len() as f64;
        let (x, y) = (mean(&|point| point.0), mean(&|point| point.1));
        match mean(&|point| (point.0 - x) * (point.1 - y)) / mean(&|point| (point.0 - x) * (point.0 - x)) {
            slope if points.len() >= 32 && slope > 0.0 => {
                Self { border: edges[0] + y - slope * x, period: slope, nominal: slope }
            }
            _ => Self { border: edges[0], period, nominal: period },
        }
    }

    /// The bits from the latest border up to this edge, which then pulls on the loop with this gain.
    #[inline]
    pub fn bits_until(&mut self, time: f64, gain: f64) -> f64 {
        let bits = nearest((time - self.border) / self.period);
        let error = time - self.border - bits * self.period;
        self.border = if bits > LONGEST_RUN { time } else { time - (1.0 - gain) * error };
        self.period = (self.period + gain * gain / 8.0 * error)
            .max(self.nominal * (1.0 - RANGE))
            .min(self.nominal * (1.0 + RANGE));
        bits
    }
}

/// The mean square of the distance from each run to a whole number of bits. A long run counts as a random one does.
fn misfit(runs: &[f64], period: f64) -> f64 {
    let distance = |bits: f64| (bits - nearest(bits).max(1.0)).abs().min(0.5);
    let square = |run: &f64| {
        if *run > 32.5 * period { 1.0 / 12.0 } else { distance(run / period) * distance(run / period) }
    };
    runs.iter().map(square).sum::<f64>() / runs.len() as f64
}

/// The period that the runs agree on. Each round trusts longer runs.
fn refined(runs: &[f64], start: f64) -> f64 {
    [1.5, 1.5, 1.5, 3.5, 8.5, 32.5].into_iter().fold(start, |period, longest| {
        let trusted = runs.iter().filter(|&&run| (0.5 * period..=longest * period).contains(&run));
        let (time, bits) =
            trusted.fold((0.0, 0.0), |(time, bits), run| (time + run, bits + nearest(run / period)));
        if bits > 0.0 { time / bits } else { period }
    })
}
