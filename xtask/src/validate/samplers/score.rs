//! Judging counts.

use anyhow::{Result, ensure};

use crate::validate::tools::chi_squared_score;

/// A sampler passes within so many standard deviations of chi-squared.
pub const LIMIT: f64 = 5.0;

/// Neighbouring cells are merged until they expect this many values.
const LEAST: f64 = 25.0;

/// Chi-squared in standard deviations, for counts and the probabilities of their cells.
pub fn fit(counts: &[u64], probabilities: &[f64]) -> f64 {
    chi_squared_score(&merged(counts, probabilities)).1
}

/// The merged cells, each as its count and its expected value.
pub fn merged(counts: &[u64], probabilities: &[f64]) -> Vec<(u64, f64)> {
    let total = counts.iter().sum::<u64>() as f64;
    let mut cells = vec![(0, 0.0)];
    let mut rest = total;
    for (&count, probability) in counts.iter().zip(probabilities) {
        if rest >= LEAST && cells[cells.len() - 1].1 >= LEAST {
            cells.push((0, 0.0));
        }
        let last = cells.len() - 1;
        cells[last] = (cells[last].0 + count, cells[last].1 + total * probability);
        rest -= total * probability;
    }
    cells
}

/// The scores of a claim's tests.
#[derive(Default)]
pub struct Scores {
    tests: usize,
    worst: f64,
    weakest_alarm: Option<f64>,
}

impl Scores {
    /// Adds the scores of one test on the sampler and on a wrong one.
    pub fn add(&mut self, name: &str, right: f64, wrong: f64) -> Result<()> {
        ensure!(right.abs() < LIMIT, "{name}: {right:.1} deviations");
        ensure!(wrong >= LIMIT, "{name}: a wrong sampler passes, with {wrong:.1} deviations");
        self.tests += 1;
        self.worst = self.worst.max(right.abs());
        self.weakest_alarm = Some(self.weakest_alarm.map_or(wrong, |least| least.min(wrong)));
        Ok(())
    }

    pub fn summary(&self, digits: u32) -> Result<String> {
        let Self { tests, worst, weakest_alarm: Some(alarm) } = self else { anyhow::bail!("no test ran") };
        Ok(format!(
            "{tests} tests on 10^{digits} values: at most {worst:.1} deviations; wrong samplers at least {alarm:.1}"
        ))
    }
}
