//! From cells, printed arrays and bytes to words.

use gf_poly::Error;
use gf_poly::internals::{Excess, Skipped, WordStyle};
use mrmm_lfsr::internals::words_of_bytes;

use super::collector::Collector;
use crate::failure::{Failure, counted};

pub struct WordReader {
    pub style: WordStyle,
    pub words: Vec<u128>,
}

impl WordReader {
    /// Reads words that each have the fewest whole bytes, little-endian.
    pub fn read_bytes(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        let (bits, size) = (self.style.bits, self.style.bits.div_ceil(8));
        if bytes.len() / size > WordStyle::LIMIT {
            return Err(Error::SequenceTooLong { limit: WordStyle::LIMIT }.into());
        }
        self.words = words_of_bytes(bytes, bits).ok_or_else(|| {
            let length = counted(bytes.len(), "byte");
            Failure::bad(format!("there are {length}, which are not whole words of {size} bytes"))
        })?;
        match self.words.iter().position(|word| word >> (bits - 1) > 1) {
            Some(index) => {
                Err(Failure::bad(format!("the word at byte {} has more than {bits} bits", index * size)))
            }
            None => Ok(()),
        }
    }
}

impl Collector for WordReader {
    fn count(&self) -> usize {
        self.words.len()
    }

    fn limit(&self) -> usize {
        WordStyle::LIMIT
    }

    fn read_cell(&mut self, cell: &str, keep: bool) -> Result<(), Failure> {
        let before = self.words.len();
        self.style.add_item(cell, &mut self.words)?;
        self.words.truncate(if keep { usize::MAX } else { before });
        Ok(())
    }

    fn read_array(&mut self, text: &str, is_dump: bool, excess: Excess) -> Result<Skipped, Failure> {
        let style = if is_dump { WordStyle { bits: 8, is_hex: true } } else { self.style };
        let (values, skipped) = style.parse(text, if is_dump { Excess::Refuse } else { excess })?;
        if is_dump {
            self.read_bytes(&values.iter().map(|&byte| byte as u8).collect::<Vec<u8>>())?;
        } else {
            self.words = values;
        }
        // Programs often print words four to a line.
        Ok(Skipped { columns: skipped.columns.filter(|&count| count < 4), ..skipped })
    }
}
