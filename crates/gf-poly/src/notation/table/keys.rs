//! Rows and headers that say which part is the polynomial and which its degree, as CRC catalogues do.

use alloc::vec::Vec;

use crate::notation::cells::{is_separator, trimmed};
use crate::notation::scanner::outside_brackets;

/// What the name of a column or a key says of its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// They are the polynomials.
    Polynomial,
    /// They are the polynomials' degrees.
    Degree,
    /// They are the polynomials' names.
    Label,
    /// They are the order of the field.
    Field,
    /// They count the rows, or date them. So do those of a column without a name.
    Serial,
    /// They are other parameters of a CRC.
    Parameter,
}

impl Role {
    /// The role of a name, in any letter case.
    pub fn of(name: &str) -> Option<Self> {
        Some(match &*name.to_ascii_lowercase() {
            "poly" | "polynomial" => Self::Polynomial,
            "width" | "degree" => Self::Degree,
            "name" | "label" => Self::Label,
            "q" | "p" | "field" | "modulus" | "mod" | "characteristic" => Self::Field,
            "" | "#" | "id" | "index" | "no" | "no." | "nr" | "number" | "row" | "line" | "entry"
            | "year" => Self::Serial,
            "init" | "seed" | "xorout" | "check" | "residue" => Self::Parameter,
            _ => return None,
        })
    }
}

/// The keys and values of `key=value key=value ...`, where `mark` is the `=` or a colon.
pub fn pairs(line: &str, mark: char) -> Vec<(&str, &str)> {
    let mut pairs: Vec<(&str, &str)> = Vec::new();
    let (mut start, mut open_key) = (0, None);
    for (end, _) in outside_brackets(line).filter(|pair| pair.1 == mark) {
        let piece = line[start..end].trim();
        if open_key.is_some() && piece.strip_prefix('"').is_some_and(|quoted| !quoted.contains('"')) {
            continue;
        }
        let piece = piece.trim_end_matches('"');
        let (value, key) = piece.rsplit_once(is_separator).unwrap_or(("", piece));
        pairs.extend(open_key.replace(key).map(|key| (key, trimmed(value))));
        start = end + 1;
    }
    pairs.extend(open_key.map(|key| (key, trimmed(&line[start..]))));
    pairs
}

/// What the keys of a row say.
#[derive(Default)]
pub struct Keyed<'a> {
    pub polynomial: Option<&'a str>,
    pub degree: Option<usize>,
    pub name: Option<&'a str>,
}

impl<'a> Keyed<'a> {
    /// A row needs two pairs to have keys, since `poly = ...` alone is a name.
    pub fn of(line: &'a str) -> Self {
        let pairs = pairs(line, if line.contains('=') { '=' } else { ':' });
        if pairs.len() < 2 {
            return Self::default();
        }
        let only = |role: Role| {
            let mut values = pairs.iter().filter(|pair| Role::of(pair.0) == Some(role)).map(|pair| pair.1);
            values.next().filter(|_| values.next().is_none())
        };
        Self {
            polynomial: only(Role::Polynomial),
            degree: only(Role::Degree).and_then(|value| value.parse().ok()),
            name: only(Role::Label),
        }
    }
}

/// Whether a header has a column for the degree right after that of the polynomial.
pub fn has_degree_after_polynomial(header: &str) -> bool {
    let roles = || header.split(is_separator).filter(|name| !name.is_empty()).map(Role::of);
    roles().zip(roles().skip(1)).any(|pair| pair == (Some(Role::Polynomial), Some(Role::Degree)))
}
