//! The name of an emitted generator. It is the only text of the user's that enters a template.

use alloc::string::String;

use gf_poly::internals::{MAX_NAME_LENGTH, name_fault, verilog_name_fault};

use super::dialect::Language;
use crate::error::Error;

const C_KEYWORDS: &str = "auto break case char const continue default do double else enum extern float for goto if \
    inline int long register restrict return short signed sizeof static struct switch typedef union unsigned void \
    volatile while";

/// What `_ORDER` follows in the macros of C libraries, such as `BYTE_ORDER` and `__FLOAT_WORD_ORDER`.
const C_MACRO_PREFIXES: &str = "BYTE DARWIN_BYTE FLOAT_WORD";

/// The keywords, and the types and variants that the template uses.
const RUST_KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static \
    struct super trait true try type typeof unsafe unsized use virtual where while yield \
    COLUMNS None Option ORDER Self Some Word";

/// The names that the Verilog template declares.
const VERILOG_DECLARED: &str = "COLUMNS M N clk enable j load newest seed state word";

/// Refuses a name that has a fault, in any of the ways in which the language's template spells it.
pub fn check(name: &str, language: Language, has_tweak: bool) -> Result<(), Error> {
    let found = match language {
        Language::C => name_fault(name, &[name], C_KEYWORDS).or_else(|| {
            name_fault(name, &[&name.trim_start_matches('_').to_ascii_uppercase()], C_MACRO_PREFIXES)
        }),
        Language::Rust => name_fault(name, &[name], RUST_KEYWORDS)
            .or_else(|| name_fault(name, &[&camel_case(name)], RUST_KEYWORDS)),
        Language::Verilog => verilog_name_fault(name, VERILOG_DECLARED)
            .or(name_fault(name, &[name], "sum").filter(|_| has_tweak)),
    };
    found.map_or(Ok(()), |reason| {
        Err(Error::Name { name: name.chars().take(2 * MAX_NAME_LENGTH).collect(), reason })
    })
}

/// `left_lane` as `LeftLane`. The name is ASCII.
pub fn camel_case(name: &str) -> String {
    let capitalised = |word: &str| word[..1].to_ascii_uppercase() + &word[1..];
    name.split('_').filter(|word| !word.is_empty()).map(capitalised).collect()
}
