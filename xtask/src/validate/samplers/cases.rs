//! The cases of `data/laws.json`: a sampler with its parameters, and the exact probabilities of some cells.

use anyhow::{Context, Result, bail, ensure};
use mrmm_gen::{FillExt, Float, Wide2Rng};
use serde_json::Value;

const LAWS: &str = include_str!("../../../data/laws.json");

/// The length of a fill, unless the case has its own. It is no multiple of a batch.
const LENGTH: u64 = 2000;

#[derive(Clone)]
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
    let stored: Option<Vec<Case>> = serde_json::from_str::<Vec<Value>>(LAWS)?.iter().map(parse).collect();
    let stored = stored.context("a case is damaged")?;
    let derived: Vec<Case> = stored.iter().flat_map(Case::derived).collect();
    Ok([stored, derived].concat())
}

/// Parameters for the neighbours of the values that are counted. They cross every change of method.
const OTHER_SHAPES: [f64; 5] = [1e-3, 0.7, 1.0, 30.0, 1e12];
const OTHER_PROBABILITIES: [f64; 4] = [1.0, 0.5, 0.9, 1e-6];
const OTHER_TRIALS: [u64; 7] = [0, 1, 200, 300, 5000, 1 << 40, 17];

impl Case {
    /// The cases of other samplers that have these cells. One place of a Dirichlet row has a beta distribution, and one of a
    /// multinomial row a binomial one.
    fn derived(&self) -> Vec<Self> {
        let named = |law: &str| Self { law: law.into(), ..self.clone() };
        let each = named(&format!("{}-each", self.law));
        match self.law.as_str() {
            "gamma" if self.parameters[1] == 1.0 => vec![each],
            "lognormal" | "chi-squared" | "student-t" if !self.single => vec![each],
            "beta" => vec![each, named("dirichlet").without_rounded_ends()],
            "binomial" => vec![each, named("multinomial")],
            "hypergeometric" => vec![named("multivariate-hypergeometric")],
            _ => Vec::new(),
        }
    }

    /// Merges the cells that are only a few floats wide. A Dirichlet value is rounded more than once.
    fn without_rounded_ends(mut self) -> Self {
        let (least, most) = if self.single { (1e-19, 1.0 - 1e-4) } else { (1e-290, 1.0 - 1e-12) };
        for index in (0..self.edges.len()).rev() {
            if !(least..most).contains(&self.edges[index]) {
                self.edges.remove(index);
                self.probabilities[index] += self.probabilities.remove(index + 1);
            }
        }
        self
    }

    /// In the second half of a fill, every third element has other parameters, and is not counted.
    fn is_other(&self, k: usize) -> bool {
        k >= self.length / 2 && k.is_multiple_of(3)
    }

    fn mixed<T: Copy>(&self, own: T, others: &[T]) -> Vec<T> {
        (0..self.length).map(|k| if self.is_other(k) { others[k / 3 % others.len()] } else { own }).collect()
    }

    fn counted<T: Copy>(&self, values: &[T]) -> Vec<T> {
        (0..self.length).filter(|&k| !self.is_other(k)).map(|k| values[k]).collect()
    }

    pub fn name(&self) -> String {
        format!("{} {:?} in fills of {}", self.law, self.parameters, self.length)
    }

    /// The cells of the values of one fill.
    pub fn sample(&self, rng: &mut Wide2Rng) -> Result<Vec<u16>> {
        let values = match self.law.as_str() {
            "poisson" | "poisson-each" | "binomial" | "binomial-each" | "multinomial" | "geometric"
            | "negative-binomial" => self.counts(rng)?,
            "zipf" | "log-series" | "hypergeometric" | "multivariate-hypergeometric" => self.counts(rng)?,
            _ if self.single => self.floats(rng, |x| x as f32)?,
            "gamma-each" | "beta-each" | "dirichlet" | "lognormal" | "gumbel" | "gamma" | "chi-squared"
            | "beta" | "student-t" => self.floats(rng, |x| x)?,
            _ => self.doubles(rng)?,
        };
        ensure!(!values.iter().any(|value| value.is_nan()), "{} gave NaN", self.name());
        Ok(values.iter().map(|value| self.edges.partition_point(|edge| edge < value) as u16).collect())
    }

    fn floats<F: Float>(&self, rng: &mut Wide2Rng, narrow: fn(f64) -> F) -> Result<Vec<f64>> {
        let mut values = vec![F::default(); self.length];
        let (out, p) = (&mut values, |k: usize| narrow(self.parameters[k]));
        let shapes = |k: usize| self.mixed(p(k), &OTHER_SHAPES.map(narrow)[k..]);
        match self.law.as_str() {
            "gamma-each" => {
                rng.fill_gamma_each(out, &shapes(0))?;
                values = self.counted(out);
            }
            "beta-each" => {
                rng.fill_beta_each(out, &shapes(0), &shapes(1))?;
                values = self.counted(out);
            }
            "dirichlet" => {
                let (mut rows, half) =
                    (vec![F::default(); 3 * self.length], narrow(self.parameters[1] / 2.0));
                rng.fill_dirichlet(&mut rows, &[half, p(0), half])?;
                values = rows.chunks(3).map(|row| row[1]).collect();
            }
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

    fn doubles(&self, rng: &mut Wide2Rng) -> Result<Vec<f64>> {
        let (mut out, p) =
            (vec![0.0; self.length], |k: usize| self.mixed(self.parameters[k], &OTHER_SHAPES[k..]));
        match self.law.as_str() {
            "lognormal-each" => rng.fill_lognormal_each(&mut out, &p(0), &p(1))?,
            "chi-squared-each" => rng.fill_chi_squared_each(&mut out, &p(0))?,
            "student-t-each" => rng.fill_student_t_each(&mut out, &p(0))?,
            "noncentral-chi-squared" => rng.fill_noncentral_chi_squared_each(&mut out, &p(0), &p(1))?,
            "laplace" => rng.fill_laplace_each(&mut out, &p(0), &p(1))?,
            "logistic" => rng.fill_logistic_each(&mut out, &p(0), &p(1))?,
            "cauchy" => rng.fill_cauchy_each(&mut out, &p(0), &p(1))?,
            "rayleigh" => rng.fill_rayleigh_each(&mut out, &p(0))?,
            "weibull" => rng.fill_weibull_each(&mut out, &p(0))?,
            "pareto" => rng.fill_pareto_each(&mut out, &p(0))?,
            "power" => rng.fill_power_each(&mut out, &p(0))?,
            "wald" => rng.fill_wald_each(&mut out, &p(0), &p(1))?,
            "von-mises" => rng.fill_von_mises_each(&mut out, &p(0), &p(1))?,
            "f" => rng.fill_f_each(&mut out, &p(0), &p(1))?,
            "noncentral-f" => rng.fill_noncentral_f_each(&mut out, &p(0), &p(1), &p(2))?,
            "triangular" => {
                let point = |k: usize| self.mixed(self.parameters[k], &[k as f64]);
                rng.fill_triangular_each(&mut out, &point(0), &point(1), &point(2))?;
            }
            law => bail!("there is no law called {law}"),
        }
        Ok(self.counted(&out))
    }

    fn counts(&self, rng: &mut Wide2Rng) -> Result<Vec<f64>> {
        let (mut counts, first) = (vec![0_u64; self.length], self.parameters[0]);
        match self.law.as_str() {
            "poisson" => rng.fill_poisson(&mut counts, first)?,
            "binomial" => rng.fill_binomial(&mut counts, first as u64, self.parameters[1])?,
            "multinomial" => {
                let (mut rows, p) = (vec![0; 5 * self.length], self.parameters[1]);
                let rest = (1.0 - p) / 4.0;
                let trials = self.mixed(first as u64, &OTHER_TRIALS);
                rng.fill_multinomial(&mut rows, 5, &trials, &[2.0 * rest, p, rest, 0.0, rest])?;
                counts = self.counted(&rows.chunks(5).map(|row| row[1]).collect::<Vec<u64>>());
            }
            "multivariate-hypergeometric" => {
                let (mut rows, [good, bad, draws]) =
                    (vec![0; 3 * self.length], [0, 1, 2].map(|k| self.parameters[k] as u64));
                rng.fill_multivariate_hypergeometric(&mut rows, &[bad / 3, good, bad - bad / 3], draws)?;
                counts = rows.chunks(3).map(|row| row[1]).collect();
            }
            law => {
                let chances = |k: usize| self.mixed(self.parameters[k], &OTHER_PROBABILITIES);
                let means: Vec<f64> = (0..128).map(f64::from).collect();
                match law {
                    "poisson-each" => rng.fill_poisson_each(&mut counts, &self.mixed(first, &means))?,
                    "geometric" => rng.fill_geometric_each(&mut counts, &chances(0))?,
                    "zipf" => rng.fill_zipf_each(&mut counts, &self.mixed(first, &[1.001, 1.5, 1e300]))?,
                    "log-series" => {
                        rng.fill_log_series_each(&mut counts, &self.mixed(first, &[0.0, 0.5, 1.0 - 1e-9]))?
                    }
                    "hypergeometric" => {
                        let [good, bad, draws] =
                            [0, 1, 2].map(|k| self.mixed(self.parameters[k] as u64, &OTHER_TRIALS));
                        rng.fill_hypergeometric_each(&mut counts, &good, &bad, &draws)?;
                    }
                    "binomial-each" => {
                        rng.fill_binomial_each(
                            &mut counts,
                            &self.mixed(first as u64, &OTHER_TRIALS),
                            &chances(1),
                        )?;
                    }
                    _ => rng.fill_negative_binomial_each(
                        &mut counts,
                        &self.mixed(first, &OTHER_SHAPES),
                        &chances(1),
                    )?,
                }
                counts = self.counted(&counts);
            }
        }
        Ok(counts.into_iter().map(|count| count.wrapping_sub(self.origin) as i64 as f64).collect())
    }
}
