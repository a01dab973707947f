//! From cells, printed arrays and bytes to words.

use gf_poly::Error;
use gf_poly::internals::{Array, WordStyle};
use mrmm_lfsr::internals::words_of_bytes;

use super::collector::{Collector, Skipped};
use crate::failure::{Failure, counted, explained};

pub struct WordReader {
    style: WordStyle,
    pub words: Vec<u128>,
}

impl WordReader {
    pub fn new(style: WordStyle) -> Self {
        Self { style, words: Vec::new() }
    }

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

    fn read_cell(&mut self, cell: &str, keep: bool) -> Result<(), String> {
        if cell.is_empty() {
            return Err("the value is missing".into());
        }
        let before = self.words.len();
        self.style.add_item(cell, &mut self.words).map_err(|error| explained(&error))?;
        self.words.truncate(if keep { usize::MAX } else { before });
        Ok(())
    }

    fn read_array(&mut self, text: &str, is_dump: bool, wanted: Option<usize>) -> Result<Skipped, Failure> {
        let style = if is_dump { WordStyle { bits: 8, is_hex: true } } else { self.style };
        let may_cut = !is_dump && wanted.is_some_and(|wanted| wanted <= WordStyle::LIMIT);
        let Array { values, titles, comments, columns } = style.parse(text, may_cut)?;
        if is_dump {
            self.read_bytes(&values.iter().map(|&byte| byte as u8).collect::<Vec<u8>>())?;
        } else {
            self.words = values;
        }
        // Programs often print words four to a line.
        Ok(Skipped { titles, comments, columns: columns.filter(|&count| count < 4) })
    }
}
