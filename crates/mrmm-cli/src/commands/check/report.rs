//! The answer for one polynomial, for people and for programs.

use gf_poly::{Error, Notation, Order, Poly, Prover, Verdict};
use serde_json::{Value, json};

use crate::failure::{OUT_OF_TIME, Status, factoring_advice};
use crate::reading::{Parsed, sobol_hint};

pub struct Report {
    pub name: &'static str,
    pub sentence: String,
    pub json: Value,
}

pub fn status(name: &str) -> Status {
    match name {
        "primitive" => Status::Success,
        "undecided" => Status::Undecided,
        "unreadable" => Status::BadInput,
        _ => Status::Negative,
    }
}

/// All the factors cost as much as a full test, which is quick only so far. The same goes for other readings.
fn is_small(f: &Poly) -> bool {
    f.degree() <= Some(if f.field().order() == 2 { 8192 } else { 256 })
}

impl Report {
    pub fn unreadable(message: &str) -> Self {
        Self { name: "unreadable", sentence: format!("error: {message}"), json: json!({"error": message}) }
    }

    /// `parsed` is what was made of `text`.
    pub fn new(parsed: &Parsed<'_>, text: &str, prover: &mut Prover<'_>) -> Result<Self, Error> {
        let f = &parsed.poly;
        let verdict = match prover.verdict(f) {
            Err(Error::Cancelled) => None,
            other => Some(other?),
        };
        let name = verdict.as_ref().map_or("undecided", Verdict::name);
        let json = json!({
            "verdict": name, "polynomial": f.to_string(), "q": f.field().order(), "degree": f.degree(),
            "notation": parsed.notation.map_or("sobol", gf_poly::Notation::name), "reading": parsed.description,
        });
        let mut report =
            Self { name, sentence: verdict.as_ref().map_or(name.into(), Verdict::to_string), json };
        let hint = match &verdict {
            Some(Verdict::Irreducible { order, .. }) => {
                report.record(order);
                other_readings(parsed, text, prover).or_else(|| as_sobol(parsed, text, prover))
            }
            Some(Verdict::Reducible { factor, .. }) => {
                report.json["factor"] = factor.to_string().into();
                if is_small(f) {
                    report.add_factors(f, prover);
                }
                other_readings(parsed, text, prover).or_else(|| as_sobol(parsed, text, prover))
            }
            Some(Verdict::Undecided { unfactored, .. }) => {
                report.json["unfactored"] = unfactored.to_string().into();
                Some(factoring_advice(f.field().order(), f.degree().unwrap_or(0), unfactored))
            }
            Some(_) => {
                report.sentence +=
                    &format!(": x has order {}^{} - 1", f.field().order(), report.json["degree"]);
                None
            }
            None => Some(OUT_OF_TIME.into()),
        };
        if let Some(hint) = hint {
            report.sentence += &format!("; {hint}");
            report.json["hint"] = hint.into();
        }
        Ok(report)
    }

    fn record(&mut self, order: &Order) {
        match order {
            Order::Exact(order) => self.json["order"] = order.to_string().into(),
            Order::Divides(multiple) => self.json["order_divides"] = multiple.to_string().into(),
            Order::None => {}
        }
    }

    /// The degrees of the factors and the order of x, as far as the time limit allows.
    fn add_factors(&mut self, f: &Poly, prover: &mut Prover<'_>) {
        let Ok(degrees) = prover.factor_degrees(f) else { return };
        let listed: Vec<String> = degrees.iter().map(usize::to_string).collect();
        self.sentence += &format!("; its factors have degrees {}", listed.join(", "));
        self.json["factor_degrees"] = degrees.into();
        if let Ok(order @ (Order::Exact(_) | Order::Divides(_))) = prover.order(f) {
            self.sentence += &format!("; x has order {order}");
            self.record(&order);
        }
    }
}

/// A hint for a polynomial that is not primitive: the flags under which the same text is.
pub fn other_readings(parsed: &Parsed<'_>, text: &str, prover: &mut Prover<'_>) -> Option<String> {
    let reader = parsed.notation.map(|_| parsed.reader)?;
    let mut hints = Vec::new();
    for (other, f) in reader.alternatives(text).into_iter().filter(|pair| is_small(&pair.1)) {
        let is_primitive = prover.is_primitive(&f) == Ok(true);
        let flag = match (other.notation, other.degree) {
            (Some(notation), _) if other.notation != reader.notation => format!("--notation {notation}"),
            (_, degree) => format!("--degree {}", degree.unwrap_or(0)),
        };
        let is_mask = other.notation == Some(Notation::Koopman) && parsed.poly.coefficient(0) == 0;
        if is_mask && (is_primitive || prover.is_irreducible(&f) == Ok(true)) {
            let verdict = if is_primitive { ", which is primitive" } else { ", which is irreducible" };
            hints.push(format!(
                "it has no constant term; in Koopman notation ({flag}) it would be {f}{verdict}"
            ));
        } else if is_primitive {
            hints.push(format!("it is primitive with {flag}, as {f}"));
        }
    }
    (!hints.is_empty()).then(|| hints.join("; "))
}

fn as_sobol(parsed: &Parsed<'_>, text: &str, prover: &mut Prover<'_>) -> Option<String> {
    let f = sobol_hint(parsed, text).filter(|f| is_small(f) && prover.is_primitive(f) == Ok(true))?;
    Some(format!("it is primitive with --notation sobol, as {f}"))
}
