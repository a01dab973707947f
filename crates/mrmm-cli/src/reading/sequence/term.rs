//! From the cells of one column to terms.

use std::collections::BTreeMap;

use gf_poly::internals::{Excess, Skipped, read_sequence, refuse_missing};
use gf_poly::{Complexity, Error, Field, Packing, Remark, Sequence};

use super::collector::Collector;
use crate::failure::{Failure, excerpt};
use crate::reading::cell::with_point;

/// The most spellings, such as `1.000e+00`, whose values are remembered.
const REMEMBERED: usize = 256;

/// A sequence that has been read.
pub struct Terms {
    pub values: Vec<u64>,
    /// Whether -1 was read as bit 1, and +1 as bit 0.
    pub are_signs: bool,
    pub hex: Option<HexText>,
}

/// The hex that the bits were read from, which may be words too.
pub enum HexText {
    Groups(String),
    Dump,
}

impl Terms {
    /// How the terms were read, where the user should be told.
    pub fn reading(&self) -> Option<&'static str> {
        self.are_signs.then_some("signs: -1 is bit 1, and +1 is bit 0")
    }
}

pub struct TermReader<'f> {
    field: &'f Field,
    /// The packing, if the cells are hex.
    hex: Option<Packing>,
    /// A spelling's value, and whether it is a sign.
    known: BTreeMap<String, (u64, bool)>,
    has_zero: bool,
    has_sign: bool,
    terms: Vec<u64>,
    hex_text: Option<HexText>,
    /// What the user should know about an array.
    pub remark: Option<Remark>,
}

impl<'f> TermReader<'f> {
    pub fn new(field: &'f Field, hex: Option<Packing>) -> Self {
        let (known, terms, hex_text, remark) = Default::default();
        Self { field, hex, known, has_zero: false, has_sign: false, terms, hex_text, remark }
    }

    /// Until the column is whole, a sign is kept as 1 if it is positive and as 0 if not.
    fn read_one(&mut self, cell: &str) -> Result<(), Failure> {
        let (value, is_sign) = self.value(cell)?;
        self.has_sign |= is_sign;
        self.has_zero |= value == 0 && !is_sign;
        if self.has_sign && self.has_zero {
            return Err(Failure::bad("the column has both zeros and signs"));
        }
        self.terms.push(value ^ u64::from(is_sign));
        Ok(())
    }

    /// The one term in a cell, and whether it is written as +1 or -1 over GF(2).
    pub fn value(&mut self, cell: &str) -> Result<(u64, bool), Failure> {
        if let Some(value) = cell.parse().ok().filter(|_| !cell.starts_with('+')) {
            return Ok((self.field.element(value)?, false));
        }
        if let Some(&found) = self.known.get(cell) {
            return Ok(found);
        }
        let sequence = self.parsed(&with_point(cell, self.field.order() > 1000))?;
        let [value] = sequence.terms[..] else {
            return Err(Failure::bad(format!("expected one term but found {:?}", excerpt(cell))));
        };
        let found = (value, sequence.remark == Some(Remark::Signs));
        if self.known.len() < REMEMBERED && cell.len() < REMEMBERED {
            self.known.insert(cell.into(), found);
        }
        Ok(found)
    }

    fn parsed(&self, cell: &str) -> Result<Sequence, Failure> {
        refuse_missing(cell)?;
        match read_sequence(self.field, cell, self.hex, Excess::Refuse) {
            Ok(sequence) if !sequence.terms.is_empty() => Ok(sequence),
            Ok(_) => Err(Failure::bad(format!("expected a term but found {:?}", excerpt(cell)))),
            Err(Error::Line { error, .. }) => Err((*error).into()),
            Err(error) => Err(error.into()),
        }
    }

    /// Takes all the terms of a file.
    pub fn take_sequence(&mut self, sequence: Sequence) -> Skipped {
        self.remark = sequence.remark.filter(|_| !sequence.terms.is_empty());
        self.terms = sequence.terms;
        Skipped { titles: sequence.titles, comments: sequence.comments, columns: sequence.columns }
    }

    pub fn finish(mut self) -> Terms {
        for term in &mut self.terms {
            *term ^= u64::from(self.has_sign);
        }
        Terms {
            values: self.terms,
            are_signs: self.has_sign || self.remark == Some(Remark::Signs),
            hex: self.hex_text,
        }
    }
}

impl Collector for TermReader<'_> {
    fn count(&self) -> usize {
        self.terms.len()
    }

    fn limit(&self) -> usize {
        Complexity::max_terms(self.field)
    }

    fn read_cell(&mut self, cell: &str, keep: bool) -> Result<(), Failure> {
        let before = self.terms.len();
        if self.hex.is_none() {
            self.read_one(cell)?;
        } else {
            self.terms.extend(self.parsed(cell)?.terms);
            if keep && let HexText::Groups(text) = self.hex_text.get_or_insert(HexText::Groups(String::new()))
            {
                text.extend([cell, "\n"]);
            }
        }
        self.terms.truncate(if keep { usize::MAX } else { before });
        Ok(())
    }

    fn read_array(&mut self, text: &str, is_dump: bool, excess: Excess) -> Result<Skipped, Failure> {
        self.hex_text = self.hex.map(|_| if is_dump { HexText::Dump } else { HexText::Groups(text.into()) });
        Ok(self.take_sequence(read_sequence(self.field, text, self.hex, excess)?))
    }
}
