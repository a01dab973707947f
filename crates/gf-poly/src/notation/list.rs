//! Lists of exponents, and of coefficients.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::scanner::{CLOSING, DIGITS, MINUS, OPENING, Scanner, is_number};
use crate::answer::{Error, Notation};
use crate::poly::{Field, Poly};

/// The notation of a text that is a list. It is one of coefficients only if it cannot be one of exponents.
pub fn detect(field: &Field, text: &str) -> Option<Notation> {
    let items = || text.split(|c: char| !c.is_ascii_digit() && c != '.').filter(|item| !item.is_empty());
    if text.contains(|c: char| c.is_alphabetic() || c == '+')
        || !(text.starts_with(OPENING) || items().count() > 1)
    {
        return None;
    }
    let values = || items().map(|item| item.split('.').next()?.parse::<u64>().ok());
    let mut seen = BTreeSet::new();
    let are_elements = values().all(|value| value.is_some_and(|value| value < field.order()));
    Some(
        if are_elements
            && (text.contains('.') || text.contains(MINUS) || !values().all(|value| seen.insert(value)))
        {
            Notation::Coefficients
        } else if values().any(|value| value == Some(0)) {
            Notation::Exponents
        } else {
            Notation::Taps
        },
    )
}

/// Calls `item` for each item between the brackets, if there are any.
fn each<'a>(
    scanner: &mut Scanner<'a>,
    mut item: impl FnMut(&mut Scanner<'a>) -> Result<(), Error>,
) -> Result<(), Error> {
    let closing = scanner.opening();
    let mut first = true;
    while !scanner.here().starts_with(CLOSING) && (first || !scanner.here().is_empty()) {
        item(scanner)?;
        scanner.eat(&[',', ';']);
        first = false;
    }
    scanner.closing(closing)
}

pub fn exponents(mut scanner: Scanner<'_>) -> Result<Poly, Error> {
    each(&mut scanner, |scanner| {
        let start = scanner.here();
        let exponent = scanner.integer(DIGITS).ok_or_else(|| scanner.expected("an exponent"))?;
        scanner.add_term(start, exponent, 1)
    })?;
    scanner.finish("the end")
}

/// The constant term is first if `ascending`, and otherwise last. Up to GF(10), one run of digits will do.
pub fn coefficients(mut scanner: Scanner<'_>, ascending: bool) -> Result<Poly, Error> {
    let field = scanner.field;
    let start = scanner.here();
    let mut values = Vec::new();
    let mut push = |value: u64| field.check_degree(values.len()).map(|_| values.push(value));
    if is_number(start) && field.order() <= 10 {
        start.bytes().try_for_each(|digit| push(field.element((digit - b'0').into())?))?;
        scanner.rest = &start[start.len()..];
    } else {
        each(&mut scanner, |scanner| {
            let negative = scanner.eat(&MINUS);
            let value = scanner.element()?.ok_or_else(|| scanner.expected("a coefficient"))?;
            if let Some(fraction) = scanner.rest.strip_prefix('.') {
                let after = fraction.trim_start_matches('0');
                if after.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
                    return Err(scanner.expected("a whole number"));
                }
                scanner.rest = after;
            }
            push(if negative { field.neg(value) } else { value })
        })?;
    }
    if !ascending {
        values.reverse();
    }
    scanner.finish("the end").map(|_| Poly::from_elements(field, values))
}
