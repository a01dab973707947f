//! The parsers, one for each family of notations.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;

use crate::answer::{Error, Notation};
use crate::poly::{Field, Poly};

pub const OPENING: [char; 3] = ['[', '(', '{'];
const CLOSING: [char; 3] = [']', ')', '}'];
const MINUS: [char; 3] = ['-', '−', '–'];
const DIGITS: &str = "0123456789";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

pub fn read(field: &Field, text: &str, notation: Notation) -> Result<Poly, Error> {
    let mut reader = Reader { field, text, rest: text, terms: BTreeMap::new() };
    let implied = matches!(notation, Notation::Taps | Notation::Koopman);
    match notation {
        Notation::Algebraic => reader.algebraic()?,
        Notation::Exponents | Notation::Taps => reader.list()?,
        _ if !field.is_binary() => return Err(notation.needs("GF(2)")),
        Notation::Hex | Notation::Koopman => reader.number("0x", 4, implied.into())?,
        Notation::Binary => reader.number("0b", 1, 0)?,
    }
    if implied {
        reader.terms.insert(0, 1);
    }
    Poly::from_terms(field, reader.terms)
}

struct Reader<'a> {
    field: &'a Field,
    text: &'a str,
    rest: &'a str,
    terms: BTreeMap<usize, u64>,
}

impl<'a> Reader<'a> {
    /// An error at the place where `rest` was left to read.
    fn fail(&self, rest: &str, reason: String) -> Error {
        Error::Parse { column: self.text[..self.text.len() - rest.len()].chars().count() + 1, reason }
    }

    fn expected(&mut self, what: &str) -> Error {
        let found = self.here().chars().next().map_or("the end".into(), |c| format!("{c:?}"));
        self.fail(self.rest, format!("expected {what} but found {found}"))
    }

    /// Skips white space, and returns what is left.
    fn here(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        self.rest
    }

    fn eat(&mut self, any_of: &[char]) -> bool {
        self.here().strip_prefix(any_of).map(|rest| self.rest = rest).is_some()
    }

    /// A decimal number in these digits. One that overflows reads as `u64::MAX`, which no limit admits.
    fn integer(&mut self, digits: &str) -> Option<u64> {
        let mut value: Option<u64> = None;
        for c in self.here().chars() {
            let Some(digit) = digits.chars().position(|known| known == c) else { break };
            value = Some(value.unwrap_or(0).saturating_mul(10).saturating_add(digit as u64));
            self.rest = &self.rest[c.len_utf8()..];
        }
        value
    }

    fn add_term(&mut self, start: &str, exponent: u64, value: u64) -> Result<(), Error> {
        let exponent = self.field.check_degree(exponent.try_into().unwrap_or(usize::MAX))?;
        match self.terms.insert(exponent, value) {
            Some(_) => Err(self.fail(start, format!("exponent {exponent} is repeated"))),
            None => Ok(()),
        }
    }

    fn algebraic(&mut self) -> Result<(), Error> {
        let mut negative = self.eat(&MINUS);
        loop {
            let start = self.here();
            let coefficient = self.integer(DIGITS);
            let digits = &start[..start.len() - self.rest.len()];
            let times = coefficient.is_some() && self.eat(&['*', '·', '×']);
            let exponent = match self.eat(&['x', 'X']) {
                true => self.exponent()?,
                false if times => return Err(self.expected("x")),
                false if coefficient.is_none() => return Err(self.expected("a term in x")),
                false => 0,
            };
            let value = self.field.element(coefficient.unwrap_or(1)).map_err(|_| {
                let bare = self.field.is_binary() && self.text.trim() == digits;
                let hint = if bare { " (write 0x or 0b before a packed polynomial)" } else { "" };
                self.fail(
                    start,
                    format!("coefficient {digits:.30} is not an element of {}{hint}", self.field),
                )
            })?;
            self.add_term(start, exponent, if negative { self.field.neg(value) } else { value })?;
            negative = self.eat(&MINUS);
            if !negative && !self.eat(&['+']) {
                return if self.here().is_empty() { Ok(()) } else { Err(self.expected("+ or -")) };
            }
        }
    }

    /// What follows an x.
    fn exponent(&mut self) -> Result<u64, Error> {
        if let Some(rest) = self.here().strip_prefix("**") {
            self.rest = rest;
        } else if !self.eat(&['^']) {
            return Ok(self.integer(SUPERSCRIPTS).unwrap_or(1));
        }
        let closing = self.opening();
        let exponent = self.integer(DIGITS).ok_or_else(|| self.expected("an exponent"))?;
        self.closing(closing).map(|()| exponent)
    }

    /// Reads a bracket, if there is one, and returns its mate.
    fn opening(&mut self) -> Option<char> {
        OPENING.into_iter().zip(CLOSING).find(|pair| self.eat(&[pair.0])).map(|pair| pair.1)
    }

    fn closing(&mut self, mate: Option<char>) -> Result<(), Error> {
        match mate {
            Some(mate) if !self.eat(&[mate]) => Err(self.expected(&format!("{mate:?}"))),
            _ => Ok(()),
        }
    }

    fn list(&mut self) -> Result<(), Error> {
        let closing = self.opening();
        while !self.here().starts_with(CLOSING) && (self.terms.is_empty() || !self.here().is_empty()) {
            let start = self.here();
            let exponent = self.integer(DIGITS).ok_or_else(|| self.expected("an exponent"))?;
            self.add_term(start, exponent, 1)?;
            self.eat(&[',', ';']);
        }
        self.closing(closing)?;
        if self.here().is_empty() { Ok(()) } else { Err(self.expected("the end")) }
    }

    /// Digits of `bits` bits each, after an optional prefix. The lowest bit has exponent `lowest`.
    fn number(&mut self, prefix: &str, bits: usize, lowest: usize) -> Result<(), Error> {
        if self.here().get(..2).is_some_and(|start| start.eq_ignore_ascii_case(prefix)) {
            self.rest = &self.rest[2..];
        }
        let all = self.here();
        self.rest = all.trim_start_matches(|c: char| c.is_digit(1 << bits) || c == '_');
        let digits = all[..all.len() - self.rest.len()].chars().rev().filter_map(|c| c.to_digit(1 << bits));
        if digits.clone().next().is_none() || !self.here().is_empty() {
            return Err(self.expected(if bits == 4 { "a hex digit" } else { "0 or 1" }));
        }
        for (place, digit) in digits.enumerate() {
            for bit in (0..bits).filter(|bit| (digit >> bit) & 1 == 1) {
                self.add_term(all, (lowest + place * bits + bit) as u64, 1)?;
            }
        }
        Ok(())
    }
}
