//! How C, Rust and Verilog spell words, constants and the operations of a step.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use gf_poly::BigUint;

use crate::formula::{Op, Syntax, all_ones};

/// A language for [`Design::emit`](crate::Design::emit).
///
/// ```
/// let design = horner_mrmm::Design::new(&"0x1ca5".parse()?, 4, 3)?;
/// assert!(design.emit(horner_mrmm::Language::Verilog)?.contains("module mrmm"));
/// # Ok::<(), horner_mrmm::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// C99, for m up to 128; above 64 it needs `unsigned __int128`. Define `MRMM_SELF_TEST` for a `main`.
    C,
    /// Rust, for m up to 128: a module, which needs no `std`; a library; or a program that tests itself.
    Rust,
    /// Verilog-2001, one word a clock. Define `MRMM_SELF_TEST` for a test bench.
    Verilog,
}

/// A language, for words of `m` bits in a type of `bits` bits.
pub struct Dialect {
    pub language: Language,
    pub m: usize,
    pub bits: usize,
}

impl Dialect {
    pub fn literal(&self, value: impl Into<BigUint>) -> String {
        let value = value.into();
        match self.language {
            Language::Verilog => format!("{}'h{value:x}", self.m),
            Language::C if self.bits == 128 => {
                format!("@UPPER@_WIDE({:#x}u, {:#x}u)", &value >> 64, value & BigUint::from(u64::MAX))
            }
            Language::C => format!("{value:#x}u"),
            Language::Rust => format!("{value:#x}"),
        }
    }

    /// The items of an array, or in Verilog of a concatenation, which starts at the high end.
    pub fn list(&self, values: impl Iterator<Item = BigUint>) -> String {
        let mut literals: Vec<String> = values.map(|value| self.literal(value)).collect();
        if self.language == Language::Verilog {
            literals.reverse();
        }
        let per_line = (256 / self.bits).clamp(1, 16);
        literals.chunks(per_line).map(|line| line.join(", ")).collect::<Vec<String>>().join(",\n    ")
    }

    /// A statement that gives a value a name. C works on narrow words as `unsigned`, to which it would promote them.
    pub fn definition(&self, name: &str, value: &str) -> String {
        match self.language {
            Language::C if self.bits < 32 => format!("    const unsigned {name} = {value};"),
            Language::C => format!("    const @NAME@_word {name} = {value};"),
            Language::Rust => format!("        let {name} = {value};"),
            Language::Verilog => format!("    wire [M-1:0] {name} = {value};"),
        }
    }

    /// An expression that may have bits beyond the word, without them.
    fn truncated(&self, expression: String) -> String {
        let is_exact = match self.language {
            Language::C => self.m == self.bits && self.bits >= 32,
            Language::Rust => self.m == self.bits,
            Language::Verilog => true,
        };
        if is_exact { expression } else { format!("({expression}) & {}", self.literal(all_ones(self.m))) }
    }
}

impl Syntax for Dialect {
    const IS_CODE: bool = true;

    fn word(&self, j: usize) -> String {
        match self.language {
            Language::Verilog => format!("state[{}:{}]", (j + 1) * self.m - 1, j * self.m),
            _ => format!("s{j}"),
        }
    }

    /// A Verilog name has a dollar sign, which the name of its module cannot have.
    fn temporary(&self, index: usize) -> String {
        if self.language == Language::Verilog { format!("t${index}") } else { format!("t{index}") }
    }

    fn unary(&self, op: Op, operand: &str) -> (String, bool) {
        let m = self.m as u32;
        let has_rotations = self.language == Language::Rust && self.m == self.bits;
        let rotated =
            |left: u32| self.truncated(format!("({operand} << {left}) | ({operand} >> {})", m - left));
        let text = match op {
            Op::Rotl(_, count) if has_rotations => return (format!("{operand}.rotate_left({count})"), true),
            Op::Rotr(_, count) if has_rotations => return (format!("{operand}.rotate_right({count})"), true),
            Op::Rotl(_, count) => rotated(count),
            Op::Rotr(_, count) => rotated(m - count),
            Op::Shl(_, count) => self.truncated(format!("{operand} << {count}")),
            Op::Shr(_, count) => format!("{operand} >> {count}"),
            Op::And(_, mask) => format!("{operand} & {}", self.literal(mask)),
            Op::Times { place, product, .. } => {
                let bit = if place == 0 { operand.into() } else { format!("({operand} >> {place})") };
                let mask = match self.language {
                    Language::C => format!("(0u - {bit})"),
                    Language::Rust => format!("{bit}.wrapping_neg()"),
                    Language::Verilog => format!("{{M{{|{operand}}}}}"),
                };
                format!("{mask} & {}", self.literal(product))
            }
            Op::Word(_) | Op::Xor(..) | Op::Or(..) => return (operand.into(), true),
        };
        (text, false)
    }
}
