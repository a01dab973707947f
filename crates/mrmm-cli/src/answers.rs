//! What `analyse`, `jump` and `search` answer. The Python package gives the same objects.

use gf_poly::{BigUint, Field, Periods, Prover, Verdict};
use horner_mrmm::{
    Design, Equidistribution, Hit, LinearStep, ProvedDesign, Recovery, Recurrence, Register, Vector,
};
use serde_json::{Map, Value, json};

use crate::failure::Failure;
use crate::number;

/// The most bits of a word that are measured.
pub const MAX_BITS: usize = 128;

/// A generator that is asked about.
#[allow(clippy::large_enum_variant)]
#[derive(Debug)]
pub enum Subject {
    /// A design, over any field.
    Design(ProvedDesign),
    /// A step over GF(2), of any period.
    Step(LinearStep),
}

/// The period of a subject, and how well it mixes.
#[derive(Debug)]
pub struct Analysis {
    /// These are measured on bits, and so only over GF(2).
    pub spread: Option<Equidistribution>,
    /// It is `None` too if a state stays sparse.
    pub recovery: Option<Recovery>,
    /// A design needs none.
    pub periods: Option<(Verdict, Periods)>,
}

impl Subject {
    /// Its recurrence, without any constant.
    pub fn recurrence(&self) -> &dyn Recurrence {
        match self {
            Self::Design(design) => design,
            Self::Step(step) => step.recurrence(),
        }
    }

    fn shape(&self) -> (usize, usize) {
        match self {
            Self::Design(design) => (design.word_size(), design.order()),
            Self::Step(step) => step.shape(),
        }
    }

    /// Proves and measures it.
    ///
    /// # Errors
    /// If the prover is cancelled, or a design is too large to measure.
    pub fn analyse(&self, prover: &mut Prover<'_>) -> Result<Analysis, horner_mrmm::Error> {
        Ok(match self {
            Self::Design(design) if design.field().order() != 2 => {
                Analysis { spread: None, recovery: None, periods: None }
            }
            Self::Design(design) => {
                let recurrence = design.to_general()?;
                let spread =
                    Equidistribution::of(&recurrence, design.word_size().min(MAX_BITS), |state| state[0])?;
                Analysis { spread: Some(spread), recovery: Recovery::of(&recurrence)?, periods: None }
            }
            Self::Step(step) => {
                let periods = Some((step.recurrence().verdict(prover)?, step.periods(prover)?));
                Analysis {
                    spread: Some(step.equidistribution()?),
                    recovery: Recovery::of(step.recurrence())?,
                    periods,
                }
            }
        })
    }

    /// The object of `mrmm analyse --json`.
    pub fn as_json(&self, Analysis { spread, recovery, periods }: &Analysis) -> Value {
        let (recurrence, (m, n), spread) = (self.recurrence(), self.shape(), spread.as_ref());
        let mut object = json!({
            "q": recurrence.field().order(), "m": m, "n": n, "degree": recurrence.degree(),
            "polynomial": recurrence.polynomial().to_string(), "weight": recurrence.polynomial().weight(),
            "dimensions": spread.map(Equidistribution::dimensions),
            "bounds": spread.map(|spread| spread.bounds().collect::<Vec<usize>>()),
            "defect": spread.map(Equidistribution::defect),
            "recovery": recovery.map(|found| json!({"states": found.states, "mean": found.mean, "worst": found.worst})),
        });
        if let Some((verdict, periods)) = periods {
            let eventual = periods.exact().map(ToString::to_string);
            object["period"] = eventual.clone().filter(|_| periods.lead_in == 0).into();
            object["eventual_period"] = eventual.into();
            object["lead_in"] = periods.lead_in.into();
            object["verdict"] = verdict.name().into();
        }
        match self {
            Self::Design(design) => {
                object["period"] = design.period().to_string().into();
                object["copies"] = design.as_horner().map(Design::copies).into();
            }
            Self::Step(step) => {
                object["remark"] = step.remark().map(|why| format!("s[0] was measured, as {why}")).into()
            }
        }
        object
    }

    /// The object of `mrmm jump --json`.
    ///
    /// # Errors
    /// If the state is not n words, or a step that adds a constant has none.
    pub fn jump(&self, by: &BigUint, state: Option<&[BigUint]>) -> Result<Value, Failure> {
        let (field, (m, n), polynomial) =
            (self.recurrence().field(), self.shape(), self.recurrence().jump_polynomial(by));
        let bits = (BigUint::from(field.order()).pow(m as u32) - 1_u8).bits() as usize;
        let hex = |words: Vec<BigUint>| Vec::from_iter(words.iter().map(|word| number::hex(word, bits)));
        let word = |j: usize| {
            (0..m).rfold(BigUint::ZERO, |word, digit| {
                word * field.order() + polynomial.coefficient(j * m + digit)
            })
        };
        let mut object = json!({"words": hex((0..n).map(word).collect())});
        let vectors = |state: &[BigUint], field: &Field| {
            state.iter().map(|word| Vector::from_number(field, m, word)).collect::<Result<Vec<Vector>, _>>()
        };
        match (self, state.map(|state| vectors(state, field)).transpose()?) {
            (Self::Step(step), None) if step.is_affine() => {
                return Err(Failure::bad(
                    "the step adds a constant, so no polynomial alone jumps it; give the state to jump from",
                ));
            }
            (_, None) => {}
            (Self::Design(design), Some(state)) => {
                let mut register = Register::new(design, state)?;
                register.advance(by);
                object["state"] = hex(register.state().iter().map(Vector::to_number).collect()).into();
            }
            (Self::Step(step), Some(state)) => {
                let mut words: Vec<u128> = state.iter().filter_map(Vector::to_u128).collect();
                step.advance(&mut words, by)?;
                object["state"] = hex(words.into_iter().map(BigUint::from).collect()).into();
            }
        }
        Ok(object)
    }
}

/// An item of `mrmm search --json`, for the constants of these names.
pub fn hit_as_json(names: &[&str], hit: &Hit) -> Value {
    let number = |&value: &u128| u64::try_from(value).map_or_else(|_| value.to_string().into(), Value::from);
    let values: Map<String, Value> =
        names.iter().map(ToString::to_string).zip(hit.values.iter().map(number)).collect();
    json!({"values": values, "weight": hit.weight, "defect": hit.defect})
}
