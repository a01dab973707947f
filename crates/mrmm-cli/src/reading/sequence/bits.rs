//! A whole capture over GF(2), whether its file holds bits, bytes, words or levels.

use gf_poly::internals::{Excess, WordStyle};
use gf_poly::{Complexity, Error, Field, Packing};
use mrmm_lfsr::internals::{Samples, bits_of_words, packed, words_of_bytes};

use super::level::LevelReader;
use super::options::SequenceOptions;
use super::term::HexText;
use crate::failure::Failure;
use crate::input::Source;
use crate::reading::lines::Lines;
use crate::reading::remarks::Remarks;

pub struct Bits<'o> {
    options: &'o SequenceOptions,
    /// The bits that are wanted, and at least the rest of the last one's word. A word has its lowest bit first.
    values: Vec<bool>,
    /// How the terms were read, where the user should be told.
    pub reading: Option<&'static str>,
    hex: Option<HexText>,
}

impl Bits<'_> {
    pub fn samples(&self) -> Samples<'_> {
        let options = self.options;
        Samples {
            order: options.bit_order.map(Into::into),
            every: options.every(),
            take: options.take.unwrap_or(usize::MAX),
            ..Samples::new(&self.values, options.word_bits())
        }
    }

    /// The words that `recover` and `--word-bits` would read from the same file, if they could.
    pub fn words(&self, bits: usize) -> Option<Vec<u128>> {
        let options = self.options;
        if options.take.is_some() || options.clock.is_some() {
            return None;
        }
        match (&self.hex, options.word_bits()?) {
            (Some(HexText::Groups(text)), _) => {
                Some(WordStyle { bits, is_hex: true }.parse(text, Excess::Refuse).ok()?.0)
            }
            (_, width) if width == bits || options.word_bits.is_none() => {
                words_of_bytes(&packed(&self.values), bits)
            }
            _ => None,
        }
    }
}

impl SequenceOptions {
    pub fn read_bits(&self, source: Source, remarks: &mut Remarks) -> Result<Bits<'_>, Failure> {
        let within = |failure: Failure| failure.within(self.file.display());
        let mut bits = Bits { options: self, values: Vec::new(), reading: None, hex: None };
        if let Some(width) = self.word_bits {
            let words = self.read_words(source, width, remarks)?;
            let needed = self.needed().map_or(usize::MAX, |needed| needed.div_ceil(width)).min(words.len());
            let limit = Complexity::max_terms(&Field::BINARY);
            if needed.saturating_sub(1) * width >= limit {
                return Err(within(Error::SequenceTooLong { limit }.into()));
            }
            bits.values = bits_of_words(words.into_iter().take(needed), width);
        } else if let Some(threshold) = self.threshold {
            let mut reader = LevelReader { threshold, bits: Vec::new() };
            self.read_text(Lines::new(source), &mut reader, remarks).map_err(within)?;
            bits.values = reader.bits;
        } else {
            let packing = self.packing().map(|packing| if self.unpacked { packing } else { Packing::Lsb });
            let terms = self.read_terms(source, &Field::BINARY, packing, remarks)?;
            bits.values = terms.values.iter().map(|&bit| bit == 1).collect();
            (bits.reading, bits.hex) = (terms.reading(), terms.hex);
        }
        self.remark_on_length(bits.samples().count() as u64, remarks);
        Ok(bits)
    }
}
