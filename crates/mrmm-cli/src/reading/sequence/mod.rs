//! The terms of a sequence: from a printed array, a column of a table, a hex dump, or bytes.

// Each module imports only from those above it.
mod doubt;
mod dump;

mod options;

mod stream;
mod table;

mod shape;

use std::io::Read;

pub use doubt::Doubt;
use gf_poly::internals::{ValueKind, Values};
use gf_poly::{Complexity, Error, Field, Packing};
use mrmm_lfsr::internals::{Samples, bits_of_changes, bits_of_words, packed, words_of_bytes};
pub use options::SequenceOptions;
use table::Extras;

use super::remarks::Remarks;
use crate::failure::Failure;
use crate::input;

/// A whole capture over GF(2), whether its file holds bits, bytes, words or levels.
pub struct Capture<'o> {
    options: &'o SequenceOptions,
    /// The bits that are wanted, and at least the rest of the last one's word. A word has its lowest bit first.
    bits: Vec<bool>,
    word_bits: Option<usize>,
    /// How the terms were read, where the user should be told.
    pub reading: Option<&'static str>,
    hex: Option<String>,
}

impl Capture<'_> {
    pub fn samples(&self) -> Samples<'_> {
        let SequenceOptions { bit_order, take, .. } = *self.options;
        let (order, every) = (bit_order.map(Into::into), self.options.every());
        Samples { order, every, take: take.unwrap_or(usize::MAX), ..Samples::new(&self.bits, self.word_bits) }
    }

    /// The words that `recover` and `--word-bits` would read from the same file, if they could.
    pub fn words(&self, bits: usize) -> Option<Vec<u128>> {
        let options =
            Some(self.options).filter(|options| options.take.is_none() && options.clock.is_none())?;
        let mut values = Values::new(&Field::BINARY, ValueKind::Words(bits, true));
        match (&self.hex, self.word_bits?) {
            (Some(text), _) => values.add_text(text).ok().map(|_| values.numbers),
            (_, width) if width == bits || options.word_bits.is_none() => {
                words_of_bytes(&packed(&self.bits), bits)
            }
            _ => None,
        }
    }
}

impl SequenceOptions {
    fn values<'f>(
        &self,
        source: impl Read,
        field: &'f Field,
        kind: ValueKind,
        remarks: &mut Remarks,
    ) -> Result<(Values<'f>, Extras), Failure> {
        let mut values = Values::new(field, kind);
        values.wanted = self.needed();
        let extras = self
            .read_file(source, field, &mut values, remarks)
            .map_err(|failure| failure.within(self.file.display()))?;
        Ok((values, extras))
    }

    /// The terms that are wanted, with words in the bit order that is given, and how they were read.
    pub fn read(
        &self,
        field: &Field,
        remarks: &mut Remarks,
    ) -> Result<(Vec<u64>, Option<&'static str>), Failure> {
        let source = input::open(&self.file)?;
        if field.order() == 2 {
            let capture = self.read_bits(source, remarks)?;
            let samples = capture.samples();
            return Ok((
                samples.in_order(samples.order).into_iter().map(u64::from).collect(),
                capture.reading,
            ));
        } else if self.raw
            || self.unpacked
            || self.bit_order.is_some()
            || self.word_bits.is_some()
            || self.threshold.is_some()
            || self.recover_clock.is_some()
        {
            return Err(Failure::bad(
                "--raw, --bit-order, --unpacked, --word-bits, --threshold and --recover-clock are for sequences over GF(2)",
            ));
        }
        let numbers = self
            .values(source, field, self.packing().map_or(ValueKind::Terms, ValueKind::Hex), remarks)?
            .0
            .numbers;
        let terms = Vec::from_iter(
            self.every()
                .of(numbers.into_iter())
                .take(self.take.unwrap_or(usize::MAX))
                .map(|term| term as u64),
        );
        self.remark_on_length(terms.len() as u64, remarks);
        Ok((terms, None))
    }

    /// The words of the file, which have so many bits.
    pub fn read_words(
        &self,
        source: impl Read,
        bits: usize,
        remarks: &mut Remarks,
    ) -> Result<Vec<u128>, Failure> {
        let words = self.values(source, &Field::BINARY, ValueKind::Words(bits, self.hex), remarks)?.0.numbers;
        let used = 128 - words.iter().fold(0, |any, word| any | word).leading_zeros() as usize;
        if (1..=bits / 2).contains(&used) && words.len() > 8 {
            let option = if self.word_bits.is_some() { "--word-bits" } else { "-m" };
            remarks
                .notes
                .push(format!("warning: no word has more than {used} bits, although {option} is {bits}"));
        }
        Ok(words)
    }

    pub fn read_bits(&self, source: impl Read, remarks: &mut Remarks) -> Result<Capture<'_>, Failure> {
        let mut capture = Capture {
            options: self,
            bits: Vec::new(),
            word_bits: self.word_bits(),
            reading: None,
            hex: None,
        };
        let mut times = Vec::new();
        if let Some(width) = self.word_bits {
            let (words, limit) =
                (self.read_words(source, width, remarks)?, Complexity::max_terms(&Field::BINARY));
            if words.len().saturating_sub(1) * width >= limit {
                return Err(Failure::from(Error::SequenceTooLong { limit }).within(self.file.display()));
            }
            capture.bits = bits_of_words(words.into_iter(), width);
        } else {
            let bytes = self
                .packing()
                .map(|packing| ValueKind::Hex(if self.unpacked { packing } else { Packing::Lsb }));
            let kind = self.threshold.map(ValueKind::Levels).or(bytes).unwrap_or(ValueKind::Terms);
            let (values, extras) = self.values(source, &Field::BINARY, kind, remarks)?;
            capture.bits = values.bits.into_iter().map(|bit| bit != values.are_signs).collect();
            capture.reading = values.are_signs.then_some("signs: -1 is bit 1, and +1 is bit 0");
            (capture.hex, times) = (extras.hex, extras.times);
        }
        if let Some(guess) = self.recover_clock {
            let samples = Samples { take: usize::MAX, ..capture.samples() };
            capture.bits = if times.is_empty() {
                samples.recover_clock(guess)?.0
            } else {
                bits_of_changes(capture.bits[0], &times)?
            };
            (capture.word_bits, capture.hex) = (None, None);
        }
        self.remark_on_length(capture.samples().count() as u64, remarks);
        Ok(capture)
    }
}

/// The terms in `bytes`.
///
/// # Errors
/// The message of what stops the reading.
pub fn terms_of(
    bytes: &[u8],
    field: &Field,
    columns: [Option<&str>; 2],
    hex: bool,
) -> Result<Vec<u64>, String> {
    let [column, clock] = columns.map(|name| name.map(Into::into));
    let options =
        SequenceOptions { column, clock, hex, sample: Some("after".into()), ..SequenceOptions::default() };
    let kind = options.packing().map_or(ValueKind::Terms, ValueKind::Hex);
    let (values, _) =
        options.values(bytes, field, kind, &mut Remarks::default()).map_err(|failure| failure.to_string())?;
    Ok(values
        .bits
        .into_iter()
        .map(u64::from)
        .chain(values.numbers.into_iter().map(|term| term as u64))
        .collect())
}
