//! Texts that several commands give, and the Python package too.

use gf_poly::{Notation, Poly};
use horner_mrmm::ProvedDesign;
use mrmm_lfsr::{Hint, Identification};

/// A polynomial with more terms is written in hex.
const LISTED_TERMS: usize = 100;

/// The polynomial, in a notation that fits on a screen if any does.
pub fn shown(poly: &Poly) -> String {
    let hex = (poly.weight() > LISTED_TERMS).then(|| poly.to_notation(Notation::Hex).ok());
    hex.flatten().unwrap_or_else(|| poly.to_string())
}

/// The first state in hex, with a digit for every four bits of the register.
pub fn state(found: &Identification) -> String {
    let digits = format!("{:x}", found.register.state());
    format!("0x{}{digits}", "0".repeat(found.register.degree().div_ceil(4) - digits.len()))
}

/// The command that gives `count` bits of the capture, without its errors and slips. They are bytes if `as_bytes`.
pub fn command(found: &Identification, count: usize, as_bytes: bool) -> String {
    let register = &found.register;
    let mut line = match found.pattern {
        Some(pattern) if pattern.form() == register.form() => format!("mrmm lfsr {}", pattern.name()),
        Some(pattern) => format!("mrmm lfsr {} --form {}", pattern.name(), register.form()),
        None => format!("mrmm lfsr '{}'", shown(register.feedback())),
    };
    if register.is_inverted() {
        line += " --invert";
    }
    line += &format!(" --state {} --bits {count}", state(found));
    if let Some(order) = found.bit_order.filter(|_| as_bytes) {
        line += &format!(" --format raw --bit-order {}", order.name());
    }
    line
}

/// A hint, with the command to run. `command` is `identify`, or `ber` and a pattern. `file` is the capture's name, followed
/// by the options that read it.
pub fn advice(hint: &Hint, command: &str, file: &str) -> String {
    let register = |found: &Identification| {
        let name = found.pattern.map_or(String::new(), |pattern| format!(" ({})", pattern.name()));
        let polarity = if found.register.is_inverted() { ", inverted" } else { "" };
        format!("{}{name}{polarity}", shown(found.register.feedback()))
    };
    let keeping = |every: &usize, offset: &usize| match offset {
        0 => format!("`mrmm {command} --every {every} {file}`"),
        _ => format!("`mrmm {command} --every {every}:{offset} {file}`"),
    };
    match hint {
        Hint::Held { every, offset, found, .. } => {
            format!(
                "each bit is held for {every} samples; {} gives {}",
                keeping(every, offset),
                register(found)
            )
        }
        Hint::Interleaved { every, offset, found, .. } => {
            format!(
                "the bits look like {every} interleaved lanes; {} gives {}",
                keeping(every, offset),
                register(found)
            )
        }
        Hint::Words { word_bits, found, .. } => format!(
            "the bits are in words of {word_bits}; `mrmm {command} --word-bits {word_bits} {file}` gives {}",
            register(found)
        ),
        Hint::Recurrence { word_bits, order, degree, .. } => format!(
            "words of {word_bits} bits obey a recurrence of order {order} and degree {degree}; \
             `mrmm recover -m {word_bits} {file}` gives it"
        ),
        Hint::Clock { samples, found, .. } => format!(
            "each bit has about {samples} samples, from another clock; `mrmm {command} --recover-clock {samples} {file}` gives {}",
            register(found)
        ),
        Hint::Lanes { lanes, bad, .. } => format!(
            "of {lanes} lanes, the errors keep to {bad:?}, as on a bus with a stuck line; `mrmm ber` with --lanes {lanes} counts each"
        ),
        _ => String::new(),
    }
}

/// Which coordinates of a design copy each other, if any do.
pub fn copies(design: &ProvedDesign) -> Option<String> {
    let list = |group: &Vec<usize>| group.iter().map(usize::to_string).collect::<Vec<String>>().join(" = ");
    let groups: Vec<String> = design.as_horner()?.copies().iter().map(list).collect();
    (!groups.is_empty()).then(|| {
        format!("these coordinates are delayed copies, with or without a tweak: {}", groups.join("; "))
    })
}
