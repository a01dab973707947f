//! The names of a table's columns, and the choice of one.

use std::fmt;

use gf_poly::internals::Role;

use super::cell::{is_among, is_digits};
use crate::failure::{Failure, excerpt};

/// The most columns that a message lists.
const LISTED: usize = 24;

/// The value of `--column` or `--clock`: a name, in any letter case, or a number from 1.
#[derive(Clone, Debug)]
pub struct Column(String);

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl From<&str> for Column {
    fn from(text: &str) -> Self {
        Self(text.trim().into())
    }
}

impl Column {
    /// `None` for a number.
    pub fn name(&self) -> Option<&str> {
        (!is_digits(&self.0)).then_some(&self.0)
    }

    pub fn is_named_in(&self, names: &[String]) -> bool {
        !self.matches(names).is_empty()
    }

    /// The columns of exactly this name, or failing that, those that have it before a unit.
    fn matches(&self, names: &[String]) -> Vec<usize> {
        let wanted = self.0.to_lowercase();
        let having = |key: fn(&str) -> &str| -> Vec<usize> {
            (0..names.len()).filter(|&index| key(&names[index]).to_lowercase() == wanted).collect()
        };
        Some(having(|name| name)).filter(|found| !found.is_empty()).unwrap_or_else(|| having(without_unit))
    }

    /// The index of the column. `names` are the header, or for want of one the first row; `flag` is for the message.
    pub fn find(&self, names: &[String], has_header: bool, flag: &str) -> Result<usize, Failure> {
        let named = if has_header { self.matches(names) } else { Vec::new() };
        let numbered = self.0.parse().ok().filter(|number| (1..=names.len()).contains(number));
        let reason = match (numbered, &named[..]) {
            (Some(number), _) => return Ok(number - 1),
            (None, &[index]) => return Ok(index),
            (None, []) if self.name().is_none() => "there is no such column, and they count from 1",
            (None, []) if has_header => "no column has that name",
            (None, []) => "no header names it, so give its number",
            (None, _) => "several columns have that name, so give a number",
        };
        Err(Failure::bad(format!("{flag} {}: {reason}; the columns are {}", excerpt(&self.0), listed(names))))
    }
}

/// `Time` for `Time [s]`.
pub fn without_unit(name: &str) -> &str {
    name.split(['[', '(', '$'])
        .next()
        .unwrap_or(name)
        .trim_matches(|c: char| c.is_whitespace() || "*`".contains(c))
}

/// The columns whose names are in a list of lower-case words between spaces.
pub fn named(names: &[String], list: &str) -> Vec<usize> {
    (0..names.len()).filter(|&index| is_among(without_unit(&names[index]), list)).collect()
}

/// The columns whose names give them this role.
pub fn with_role(names: &[String], role: Role) -> Vec<usize> {
    (0..names.len()).filter(|&index| Role::of(without_unit(&names[index])) == Some(role)).collect()
}

pub fn listed(names: &[String]) -> String {
    let mut items: Vec<String> = (1..)
        .zip(names)
        .take(LISTED)
        .map(|(number, name): (usize, _)| format!("{number} {:?}", excerpt(name)))
        .collect();
    items.extend((names.len() > LISTED).then(|| format!("and {} more", names.len() - LISTED)));
    items.join(", ")
}

/// The error for a table in which nothing says which column is the data.
pub fn undecided(line: usize, names: &[String]) -> Failure {
    Failure::bad(format!(
        "line {line}: more than one column could be the data: {}; choose one with --column NAME or --column NUMBER",
        listed(names)
    ))
}
