//! All the terms or all the words of a file.

use gf_poly::internals::{WordStyle, remark_on_bytes};
use gf_poly::{Complexity, Field, Packing, Remark, Sequence};

use super::options::SequenceOptions;
use super::term::{TermReader, Terms};
use super::word::WordReader;
use crate::failure::Failure;
use crate::input::{self, Source};
use crate::reading::lines::Lines;
use crate::reading::remarks::Remarks;

impl SequenceOptions {
    /// The terms that are needed, and perhaps more.
    pub(super) fn read_terms(
        &self,
        source: Source,
        field: &Field,
        packing: Option<Packing>,
        remarks: &mut Remarks,
    ) -> Result<Terms, Failure> {
        let mut reader = TermReader::new(field, packing);
        let read = match packing.filter(|_| self.raw) {
            Some(packing) => {
                let terms_in_a_byte = if packing == Packing::Unpacked { 1 } else { 8 };
                let limit = Complexity::max_terms(&Field::BINARY) / terms_in_a_byte;
                let needed = self.needed().map(|needed| needed.div_ceil(terms_in_a_byte));
                let bytes = self.raw_bytes(source, needed, limit as u64)?;
                Sequence::from_bytes(&bytes, packing)
                    .map(|sequence| drop(reader.take_sequence(sequence)))
                    .map_err(Failure::from)
            }
            None => self.read_text(Lines::new(source), &mut reader, remarks),
        };
        read.map_err(|failure| with_advice(failure, field, packing).within(self.file.display()))?;
        self.remark_on(reader.remark, remarks);
        Ok(reader.finish())
    }

    /// The words of the file, which have so many bits.
    pub fn read_words(
        &self,
        source: Source,
        bits: usize,
        remarks: &mut Remarks,
    ) -> Result<Vec<u128>, Failure> {
        let mut reader = WordReader { style: WordStyle { bits, is_hex: self.hex }, words: Vec::new() };
        let read = if self.raw {
            let needed = self.needed_values().map(|words| words.saturating_mul(bits.div_ceil(8)));
            let bytes = self.raw_bytes(source, needed, input::DATA_LIMIT << 20)?;
            remark_on_bytes(&bytes).map_err(Failure::from).and_then(|remark| {
                let is_of_words = |remark: &Remark| matches!(remark, Remark::Text | Remark::Container(_));
                self.remark_on(remark.filter(is_of_words), remarks);
                reader.read_bytes(&bytes)
            })
        } else {
            self.read_text(Lines::new(source), &mut reader, remarks)
        };
        read.map_err(|failure| failure.within(self.file.display()))?;
        let used = 128 - reader.words.iter().fold(0, |any, word| any | word).leading_zeros() as usize;
        if (1..=bits / 2).contains(&used) && reader.words.len() > 8 {
            let option = if self.word_bits.is_some() { "--word-bits" } else { "-m" };
            remarks.note(format!("warning: no word has more than {used} bits, although {option} is {bits}"));
        }
        Ok(reader.words)
    }

    fn raw_bytes(&self, source: Source, needed: Option<usize>, limit: u64) -> Result<Vec<u8>, Failure> {
        match needed {
            Some(needed) if needed as u64 <= limit => input::first_bytes(source, &self.file, needed as u64),
            _ => input::bytes(source, &self.file, limit >> 20),
        }
    }
}

/// Names the options for numbers that are no bits, if that is the trouble.
fn with_advice(failure: Failure, field: &Field, packing: Option<Packing>) -> Failure {
    let is_a_number =
        ["with a threshold", "not an element"].iter().any(|sign| failure.message().contains(sign));
    if is_a_number && field.order() == 2 && packing.is_none() {
        Failure::bad(format!("{failure}; give --threshold V for levels, or --word-bits W for words"))
    } else {
        failure
    }
}
