//! The options that say how a file holds a sequence.

use std::path::PathBuf;

use gf_poly::Packing;
use mrmm_lfsr::Hint;
use mrmm_lfsr::internals::Every;

use super::doubt::Doubt;
use crate::failure::{Failure, counted};
use crate::number;
use crate::options::BitOrder;
use crate::reading::columns::Column;
use crate::reading::remarks::Remarks;

/// A file of terms, and how to read it.
#[derive(clap::Args, Default)]
#[command(group = clap::ArgGroup::new("bytes"))]
#[command(group = clap::ArgGroup::new("words").multiple(true).args(["raw", "hex", "word_bits"]))]
pub struct SequenceOptions {
    /// The file of terms: digits, a printed array of numbers, or a table
    pub file: PathBuf,
    /// Read the file's bytes as bits
    #[arg(long, group = "bytes", conflicts_with_all = ["column", "clock"])]
    pub(super) raw: bool,
    /// Read hex or a hex dump; each byte is eight bits, or for q above 2 each number is a term
    #[arg(long, group = "bytes")]
    pub(super) hex: bool,
    /// Which bit of a byte or a word comes first [default: lsb; `identify` and `ber` try both]
    #[arg(long, value_enum, value_name = "ORDER", requires = "words")]
    pub bit_order: Option<BitOrder>,
    /// Each byte holds one bit, as the value 0 or 1
    #[arg(long, requires = "bytes")]
    pub(super) unpacked: bool,
    /// Each number, or each group of hex digits, is a word of W bits; raw words are little-endian
    #[arg(long, value_name = "W", conflicts_with = "unpacked", value_parser = number::word_bits)]
    pub(super) word_bits: Option<usize>,
    /// The numbers are levels, such as voltages: one above V is 1, and any other is 0
    #[arg(long, value_name = "V", conflicts_with = "words", allow_hyphen_values = true, value_parser = number::level)]
    pub(super) threshold: Option<f64>,
    /// Keep one term in K, from the term OFFSET on; terms count from 0
    #[arg(long, value_name = "K[:OFFSET]", value_parser = number::every)]
    pub(super) every: Option<Every>,
    /// The column of a table that holds the terms; columns count from 1, and `all` reads the rows as one sequence
    #[arg(long, value_name = "NAME|NUMBER")]
    pub(super) column: Option<Column>,
    /// Take a term only where this column rises from 0 to 1
    #[arg(long, value_name = "NAME|NUMBER")]
    pub(super) clock: Option<Column>,
    /// Whether to take the data from the row before the clock rises, or from the row in which it does
    #[arg(long, value_name = "WHEN", requires = "clock", value_parser = ["before", "after"])]
    pub(super) sample: Option<String>,
    /// Follow the edges of a capture that has about SAMPLES samples in a bit, and keep one term for each bit [default: estimated]
    #[arg(long, value_name = "SAMPLES", conflicts_with_all = ["every", "clock"], value_parser = number::level)]
    pub(super) recover_clock: Option<Option<f64>>,
    /// Use only the first N terms, counted after --every
    #[arg(long, value_name = "N", value_parser = number::small::<usize>)]
    pub(super) take: Option<usize>,
}

impl SequenceOptions {
    /// The options of a command that reads only words.
    pub fn of_words(file: PathBuf, raw: bool, hex: bool, column: Option<Column>) -> Self {
        Self { file, raw, hex, column, ..Self::default() }
    }

    /// How bytes hold the terms, if they do.
    pub(super) fn packing(&self) -> Option<Packing> {
        (self.raw || self.hex).then_some(match self.bit_order {
            _ if self.unpacked => Packing::Unpacked,
            Some(BitOrder::Msb) => Packing::Msb,
            _ => Packing::Lsb,
        })
    }

    /// The bits of a word or a byte, if the file has those and so a bit order.
    pub fn word_bits(&self) -> Option<usize> {
        self.word_bits.or(self.packing().filter(|_| !self.unpacked).map(|_| 8))
    }

    /// The size and the bit order of the words, if the terms are all their bits.
    pub fn whole_words(&self) -> Option<(usize, mrmm_lfsr::BitOrder)> {
        let width =
            self.word_bits().filter(|_| self.every() == Every::TERM && self.recover_clock.is_none())?;
        Some((width, self.bit_order.unwrap_or(BitOrder::Lsb).into()))
    }

    pub(super) fn every(&self) -> Every {
        self.every.unwrap_or(Every::TERM)
    }

    /// The terms of the file that `--take` and `--every` need, in whole bytes; or the words, with `--word-bits`.
    pub(super) fn needed(&self) -> usize {
        let Every { step, offset } = self.every();
        let Some(take) = self.take.filter(|_| self.recover_clock.is_none()) else { return usize::MAX };
        let terms = take
            .checked_sub(1)
            .map_or(0, |last| last.saturating_mul(step).saturating_add(offset).saturating_add(1));
        let units = terms.div_ceil(self.word_bits().unwrap_or(1));
        if self.word_bits.is_some() { units } else { units.saturating_mul(self.word_bits().unwrap_or(1)) }
    }

    /// The file and its options, as the command of a hint needs them.
    pub fn arguments_for(&self, hint: &Hint) -> String {
        let step = match hint {
            Hint::Held { every, .. } | Hint::Interleaved { every, .. } => Some(*every),
            _ => None,
        };
        let keeps_words = !matches!(hint, Hint::Words { .. } | Hint::Recurrence { .. });
        let flags = [(self.raw, "--raw"), (self.hex, "--hex"), (self.unpacked, "--unpacked")];
        let values = [
            ("--column", self.column.as_ref().map(|column| quoted(&column.to_string()))),
            ("--clock", self.clock.as_ref().map(|column| quoted(&column.to_string()))),
            ("--sample", self.sample.clone()),
            ("--threshold", self.threshold.map(|threshold| threshold.to_string())),
            ("--word-bits", self.word_bits.filter(|_| keeps_words).map(|bits| bits.to_string())),
            ("--take", self.take.zip(step).map(|(take, step)| (take / step).to_string())),
        ];
        let flags = flags.into_iter().filter(|flag| flag.0).map(|flag| format!(" {}", flag.1));
        let values = values.into_iter().filter_map(|(flag, value)| Some(format!(" {flag} {}", value?)));
        quoted(&self.file.to_string_lossy()) + &flags.chain(values).collect::<String>()
    }

    pub(super) fn remark_on_length(&self, found: u64, remarks: &mut Remarks) {
        match self.take {
            None if found == 0 => remarks.notes.push("warning: the file has no terms".into()),
            Some(wanted) if found < wanted as u64 => {
                let found = counted(found as usize, "term");
                remarks.notes.push(format!("warning: --take asks for {wanted}, but the file has {found}"));
            }
            _ => {}
        }
    }

    /// Refuses bytes with two usual readings. Otherwise `--raw` overrules what they look like.
    pub(super) fn judge(&self, doubt: Option<Doubt>, remarks: &mut Remarks) -> Result<(), Failure> {
        let is_settled = self.unpacked || self.bit_order.is_some();
        remarks.notes.push(match doubt {
            Some(Doubt::OneBitAByte) if !is_settled => {
                return Err(Failure::bad(format!(
                    "every byte is 0 or 1; give {} --unpacked if each is one bit, or add --bit-order lsb if each is eight",
                    if self.raw { "--raw" } else { "--hex" }
                )));
            }
            Some(Doubt::Text) => "warning: the bytes look like digits in text; to read those, leave out --raw".into(),
            Some(Doubt::Format(name)) => {
                format!("warning: the file looks as if it is in the format {name}; --raw read all its bytes as bits")
            }
            Some(Doubt::ConstantPlaces(bits)) => format!(
                "warning: in words of {bits} bits, most bit places never change; if the file holds samples, such as \
                 floats, print them as text and give --threshold"
            ),
            _ => return Ok(()),
        });
        Ok(())
    }
}

/// The text as one word of a shell's command.
fn quoted(text: &str) -> String {
    shlex::try_quote(text).unwrap_or_default().into()
}
