//! The statements of a step that depend on the design: reading words, the new word, and the tweak.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::dialect::{Dialect, Language};
use crate::formula::{Formula, Syntax};

/// The products of the tweak that stand in one statement.
const PRODUCTS_IN_A_LINE: usize = 4;

pub struct StepCode<'a> {
    pub dialect: &'a Dialect,
    pub order: usize,
    /// `None` for a Horner design.
    pub formula: Option<&'a Formula>,
    /// The pairs of words that the tweak multiplies, if there is one.
    pub taps: &'a [[usize; 2]],
    /// Whether the words are in a ring, and a Horner step looks up its columns by nibbles.
    pub is_tuned: bool,
}

impl StepCode<'_> {
    /// The array of words.
    pub fn words(&self) -> &'static str {
        match self.dialect.language {
            Language::Rust if self.is_tuned || !self.taps.is_empty() => "self.words",
            Language::Rust => "self.0",
            _ => "state->words",
        }
    }

    /// The index of word j of the state.
    pub fn index(&self, j: usize) -> String {
        let (n, is_c) = (self.order, self.dialect.language == Language::C);
        match j {
            _ if !self.is_tuned => format!("{j}"),
            _ if j.is_multiple_of(n) => "at".into(),
            _ if n.is_power_of_two() => format!("(at + {j}) % {n}"),
            _ if is_c => format!("at < {0} ? at + {j} : at - {0}", n - j),
            _ => format!("if at < {0} {{ at + {j} }} else {{ at - {0} }}", n - j),
        }
    }

    /// Statements that define `newest`, but for the loop over a Horner design's columns, and bring the sum up to date.
    pub fn statements(&self) -> String {
        let mut lines = self.reads();
        let newest = match self.formula {
            Some(formula) => {
                let (temporaries, newest) = formula.print(self.dialect);
                let define = |(index, value): (usize, &String)| {
                    self.dialect.definition(&self.dialect.temporary(index), value)
                };
                lines.extend(temporaries.iter().enumerate().map(define));
                newest
            }
            None => "s0 >> 1".into(),
        };
        let has_nibbles = self.is_tuned && self.formula.is_none();
        lines.extend(match self.dialect.language {
            Language::C => Some(format!("    @NAME@_word newest = (@NAME@_word)({newest});")),
            Language::Rust if has_nibbles => Some(format!("        let mut newest = {newest};")),
            Language::Verilog if self.formula.is_none() => None,
            _ => Some(self.dialect.definition("newest", &newest)),
        });
        lines.extend((0..if has_nibbles { self.order.div_ceil(4) } else { 0 }).map(|k| self.nibble(k)));
        lines.extend(self.output());
        lines.join("\n")
    }

    /// The statements that move a short array. A compiler would turn a loop into a call of `memmove`.
    pub fn moves(&self) -> String {
        let line = |j: usize| format!("    state->words[{}] = state->words[{j}];", j - 1);
        (1..self.order).map(line).collect::<Vec<String>>().join("\n")
    }

    fn reads(&self) -> Vec<String> {
        if self.dialect.language == Language::Verilog {
            return Vec::new();
        }
        let mut words: BTreeSet<usize> = self.taps.as_flattened().iter().copied().chain([0]).collect();
        words.extend(self.formula.into_iter().flat_map(Formula::words_read));
        let read = |j: usize| {
            self.dialect.definition(&self.dialect.word(j), &format!("{}[{}]", self.words(), self.index(j)))
        };
        words.into_iter().map(read).collect()
    }

    fn nibble(&self, k: usize) -> String {
        let (limb, shift) = (k / 8, k % 8 * 4);
        let bits =
            |low: String| if shift == 0 { format!("{low} & 15") } else { format!("({low} >> {shift}) & 15") };
        match self.dialect.language {
            Language::C => {
                format!("    newest ^= @NAME@_sums[{k}][{}];", bits(format!("state->low[{limb}]")))
            }
            _ => format!("        newest ^= SUMS[{k}][({}) as usize];", bits(format!("self.low[{limb}]"))),
        }
    }

    fn output(&self) -> Vec<String> {
        let product = |&[a, b]: &[usize; 2]| format!("({} & {})", self.dialect.word(a), self.dialect.word(b));
        let sums = self
            .taps
            .chunks(PRODUCTS_IN_A_LINE)
            .map(|taps| taps.iter().map(product).collect::<Vec<String>>().join(" ^ "));
        match self.dialect.language {
            Language::C => sums.map(|sum| format!("    state->sum ^= (@NAME@_word)({sum});")).collect(),
            Language::Rust => sums.map(|sum| format!("        self.sum = self.sum ^ {sum};")).collect(),
            Language::Verilog if self.taps.is_empty() => ["    assign word = state[M-1:0];".into()].into(),
            Language::Verilog => [format!(
                "    assign word = sum{};",
                sums.map(|sum| format!("\n        ^ {sum}")).collect::<String>()
            )]
            .into(),
        }
    }
}
