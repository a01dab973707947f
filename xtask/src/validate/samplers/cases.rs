//! The cases of `data/laws.json`: a sampler with its parameters, and the exact probabilities of some cells.

use anyhow::{Context, Result, bail, ensure};
use mrmm_gen::{FillExt, Float, Wide2Rng};
use serde_json::Value;

const LAWS: &str = include_str!("../../../data/laws.json");

/// The length of a fill, unless the case has its own. It is no multiple of a batch.
const LENGTH: u64 = 2000;

pub struct Case {
    pub law: String,
    parameters: Vec<f64>,
    pub length: usize,
    single: bool,
    /// What is taken from a count, so that it is exact as a float.
    origin: u64,
    /// Each is the largest value of its cell.
    edges: Vec<f64>,
    pub probabilities: Vec<f64>,
}

pub fn all() -> Result<Vec<Case>> {
    let parse = |case: &Value| {
        let numbers = |key: &str| {
            case[key].as_str()?.split(' ').map(|text| text.parse::<f64>().ok()).collect::<Option<_>>()
        };
        Some(Case {
            law: case["law"].as_str()?.into(),
            parameters: numbers("parameters")?,
            length: case["length"].as_u64().unwrap_or(LENGTH) as usize,
            single: case["bits"] == 32,
            origin: case["origin"].as_u64().unwrap_or(0),
            edges: numbers("edges")?,
            probabilities: case["cells"].as_array()?.iter().map(Value::as_f64).collect::<Option<_>>()?,
        })
    };
    serde_json::from_str::<Vec<Value>>(LAWS)?
        .iter()
        .map(parse)
        .collect::<Option<_>>()
        .context("a case is damaged")
}

impl Case {
    pub fn name(&self) -> String {
        format!("{} {:?} in fills of {}", self.law, self.parameters, self.length)
    }

    /// The cells of the values of one fill.
    pub fn sample(&self, rng: &mut Wide2Rng) -> Result<Vec<u16>> {
        let values = match self.law.as_str() {
            "poisson" | "poisson-each" | "binomial" => self.counts(rng)?,
            _ if self.single => self.floats(rng, |x| x as f32)?,
            _ => self.floats(rng, |x| x)?,
        };
        ensure!(!values.iter().any(|value| value.is_nan()), "{} gave NaN", self.name());
        Ok(values.iter().map(|value| self.edges.partition_point(|edge| edge < value) as u16).collect())
    }

    fn floats<F: Float>(&self, rng: &mut Wide2Rng, narrow: fn(f64) -> F) -> Result<Vec<f64>> {
        let mut values = vec![F::default(); self.length];
        let (out, p) = (&mut values, |k: usize| narrow(self.parameters[k]));
        match self.law.as_str() {
            "lognormal" => rng.fill_lognormal(out, p(0), p(1))?,
            "gumbel" => rng.fill_gumbel(out, p(0), p(1))?,
            "gamma" => rng.fill_gamma(out, p(0), p(1))?,
            "chi-squared" => rng.fill_chi_squared(out, p(0))?,
            "beta" => rng.fill_beta(out, p(0), p(1))?,
            "student-t" => rng.fill_student_t(out, p(0))?,
            law => bail!("there is no law called {law}"),
        }
        Ok(values.into_iter().map(Into::into).collect())
    }

    fn counts(&self, rng: &mut Wide2Rng) -> Result<Vec<f64>> {
        let (mut counts, first) = (vec![0_u64; self.length], self.parameters[0]);
        match self.law.as_str() {
            "poisson" => rng.fill_poisson(&mut counts, first)?,
            "binomial" => rng.fill_binomial(&mut counts, first as u64, self.parameters[1])?,
            _ => {
                // In the second half, every third element has another mean, small or large, and is not counted.
                let other = |k: usize| k >= self.length / 2 && k.is_multiple_of(3);
                let means: Vec<f64> =
                    (0..self.length).map(|k| if other(k) { (k % 128) as f64 } else { first }).collect();
                rng.fill_poisson_each(&mut counts, &means)?;
                counts = (0..self.length).filter(|&k| !other(k)).map(|k| counts[k]).collect();
            }
        }
        Ok(counts.into_iter().map(|count| count.wrapping_sub(self.origin) as i64 as f64).collect())
    }
}
