//! Any linear step, as a text or a function. The answers are the command's JSON.

use std::ops::ControlFlow;

use gf_poly::BigUint;
use horner_mrmm::{ConstantSearch, Hit, LinearStep, StepText};
use mrmm_cli::internals::{Subject, hit_as_json};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::algebra::with_factors;
use crate::arguments::{Natural, Small, index};
use crate::errors::{Outcome, invalid};
use crate::interruptible;
use crate::python_call::call;

/// The word size, the number of words, the step, its variables and its output.
#[derive(FromPyObject)]
pub struct Step<'py>(Small, Small, Bound<'py, PyAny>, Vec<String>, Option<Bound<'py, PyAny>>);

/// The same, where both are texts.
struct Texts(usize, usize, String, Vec<String>, Option<String>);

impl Texts {
    fn with<T>(&self, work: impl FnOnce(StepText<'_>) -> T) -> T {
        let variables: Vec<&str> = self.3.iter().map(String::as_str).collect();
        work(StepText::new(self.0, self.1, &self.2).with_variables(&variables).with_output(self.4.as_deref()))
    }
}

/// Calls a function on the state, which it may change. The first exception that it raises is kept.
struct Caller<'a, 'py> {
    function: &'a Bound<'py, PyAny>,
    word_bits: usize,
    failure: Outcome<()>,
}

impl Caller<'_, '_> {
    fn call(&mut self, state: &mut [u128]) -> Option<u128> {
        let word = |value: &Bound<'_, PyAny>| -> Outcome<u128> {
            index(value)?.extract().map_err(|_| {
                invalid(format_args!("a step must give numbers from 0 to 2^{} - 1", self.word_bits))
            })
        };
        let mut attempt = || -> Outcome<Option<u128>> {
            let list = PyList::new(self.function.py(), &*state)?;
            let result = call(self.function, [list.as_any()])?;
            if list.len() != state.len() {
                return Err(invalid("a step must keep the length of its list"));
            }
            for (place, item) in state.iter_mut().zip(list) {
                *place = word(&item)?;
            }
            (!result.is_none()).then(|| word(&result)).transpose()
        };
        self.failure.as_ref().ok()?;
        attempt().unwrap_or_else(|error| {
            self.failure = Err(error);
            None
        })
    }
}

impl Step<'_> {
    fn texts(&self) -> Option<Texts> {
        let output = self.4.as_ref().and_then(|output| output.extract().ok());
        Some(Texts(self.0.saturated(), self.1.saturated(), self.2.extract().ok()?, self.3.clone(), output))
    }

    pub fn read(&self) -> Outcome<LinearStep> {
        let (py, m, n) = (self.2.py(), self.0.saturated(), self.1.saturated());
        let mut step = match self.texts() {
            Some(texts) => interruptible::run(py, move |_| Ok(texts.with(|text| text.read())?))?,
            None => {
                let (mut caller, mut changes_its_list) =
                    (Caller { function: &self.2, word_bits: m, failure: Ok(()) }, false);
                let step = LinearStep::from_step(m, n, &mut |state| {
                    let mut copy = state.to_vec();
                    let word = if changes_its_list { None } else { caller.call(&mut copy) };
                    changes_its_list |= word.is_none() || copy != state;
                    word.unwrap_or(0)
                });
                let step = if changes_its_list {
                    LinearStep::from_update(m, n, &mut |state| caller.call(state))
                } else {
                    step
                };
                caller.failure?;
                step?
            }
        };
        match &self.4 {
            Some(function) if function.is_callable() => {
                let mut caller = Caller { function, word_bits: m, failure: Ok(()) };
                let set =
                    step.set_output(m, &mut |state| caller.call(&mut state.to_vec()).unwrap_or(u128::MAX));
                caller.failure?;
                set?;
            }
            Some(text) if self.texts().is_none() => step.set_output_text(&text.extract::<String>()?)?,
            _ => {}
        }
        Ok(step)
    }
}

pub fn analysis(py: Python<'_>, subject: Subject, factors: Vec<Natural>) -> Outcome<String> {
    interruptible::run(py, move |prover| {
        Ok(subject.as_json(&subject.analyse(&mut with_factors(prover, factors))?).to_string())
    })
}

pub fn jumped(py: Python<'_>, subject: Subject, by: Natural, state: Option<Vec<Natural>>) -> Outcome<String> {
    let state: Option<Vec<BigUint>> = state.map(|words| words.into_iter().map(|word| word.0).collect());
    interruptible::run(py, move |_| Ok(subject.jump(&by.0, state.as_deref()).map_err(invalid)?.to_string()))
}

#[pyfunction]
pub fn analyse(py: Python<'_>, step: Step<'_>, factors: Vec<Natural>) -> Outcome<String> {
    analysis(py, Subject::Step(step.read()?), factors)
}

#[pyfunction]
#[pyo3(signature = (step, by, state))]
pub fn jump(py: Python<'_>, step: Step<'_>, by: Natural, state: Option<Vec<Natural>>) -> Outcome<String> {
    jumped(py, Subject::Step(step.read()?), by, state)
}

/// Each constant has a name, and ranges that include both ends.
#[pyfunction]
pub fn search(
    py: Python<'_>,
    step: Step<'_>,
    vary: Vec<(String, Vec<(u128, u128)>)>,
    defect: Small,
    first: Small,
    factors: Vec<Natural>,
) -> Outcome<Vec<String>> {
    let texts = step.texts().ok_or_else(|| invalid("the step must be a text"))?;
    interruptible::run(py, move |prover| {
        let (names, mut hits) = (Vec::from_iter(vary.iter().map(|constant| constant.0.as_str())), Vec::new());
        let mut take = |hit: Hit| {
            hits.push(hit_as_json(&names, &hit).to_string());
            ControlFlow::Continue(())
        };
        texts.with(|text| {
            let search = vary.iter().fold(ConstantSearch::new(text), |search, (name, ranges)| {
                search.vary(name, ranges.iter().map(|range| range.0..=range.1))
            });
            search
                .with_defect(Some(defect.saturated()))
                .with_first(first.saturated())
                .run(&mut with_factors(prover, factors), &mut take)
        })?;
        Ok(hits)
    })
}
