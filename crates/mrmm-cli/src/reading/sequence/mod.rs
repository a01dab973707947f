//! The terms of a sequence: from a printed array, a column of a table, a hex dump, or bytes.

// Each module imports only from those above it.
mod collector;
mod dump;
mod layout;
mod options;

mod level;
mod term;
mod word;

mod capture;

mod stream;
mod text;

mod whole;

mod bits;

use gf_poly::Field;
pub use options::SequenceOptions;
use term::{TermReader, Terms};

use super::lines::Lines;
use super::remarks::Remarks;
use crate::failure::Failure;
use crate::input;

impl SequenceOptions {
    /// The terms that are wanted, with words in the bit order that is given.
    pub fn read(&self, field: &Field, remarks: &mut Remarks) -> Result<Terms, Failure> {
        let is_bits = self.word_bits.is_some() || self.threshold.is_some();
        if field.order() != 2 && (is_bits || self.raw || self.unpacked || self.bit_order.is_some()) {
            return Err(Failure::bad(
                "--raw, --bit-order, --unpacked, --word-bits and --threshold are for sequences over GF(2)",
            ));
        }
        let source = input::open(&self.file)?;
        if is_bits {
            let bits = self.read_bits(source, remarks)?;
            let values = bits.samples().in_order(self.bit_order.map(Into::into));
            return Ok(Terms {
                values: values.into_iter().map(u64::from).collect(),
                are_signs: false,
                hex: None,
            });
        }
        let mut terms = self.read_terms(source, field, self.packing(), remarks)?;
        terms.values =
            self.every().of(terms.values.into_iter()).take(self.take.unwrap_or(usize::MAX)).collect();
        self.remark_on_length(terms.values.len() as u64, remarks);
        Ok(terms)
    }
}

/// The terms in `bytes`, or the error's message.
#[allow(clippy::missing_errors_doc)]
pub fn terms_of(
    bytes: &[u8],
    field: &Field,
    columns: [Option<&str>; 2],
    hex: bool,
) -> Result<Vec<u64>, String> {
    let [column, clock] = columns.map(|name| name.and_then(|name| name.parse().ok()));
    let options = SequenceOptions { column, clock, hex, ..SequenceOptions::default() };
    let mut reader = TermReader::new(field, options.packing());
    let read = options.read_text(Lines::new(Box::new(bytes)), &mut reader, &mut Remarks::default());
    read.map(|()| reader.finish().values).map_err(|failure| failure.message().into())
}
