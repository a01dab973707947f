//! What the text of one cell or line looks like.

use std::borrow::Cow;

pub use gf_poly::internals::{comment, is_missing};

/// Units, and names of types, as they stand under a header.
const UNITS: &str = "- s ms us µs μs ns ps sec secs second seconds v mv volt volts a ma hz khz mhz bit bits byte \
    bytes unit units logic level count none text string hex dec decimal int integer bool";

/// Whether `word` is in a list of lower-case words between spaces.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word.to_lowercase())
}

pub fn is_digits(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn is_hex_digits(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Whether a cell holds a number, a truth value, a date or a time, or a mark that one is missing.
pub fn is_value(cell: &str) -> bool {
    let unsigned = cell.trim_start_matches(['+', '-', '−', '.']);
    unsigned.starts_with(|c: char| c.is_ascii_digit()) || is_among(cell, "true false") || is_missing(cell)
}

/// The cell with a point for its decimal comma. Where numbers may be large, a comma before three digits may separate
/// thousands. Such a comma stays, so that the number is refused.
pub fn with_point(cell: &str, may_be_large: bool) -> Cow<'_, str> {
    match cell.rsplit_once(',') {
        Some((_, last)) if !may_be_large || last.len() != 3 => cell.replacen(',', ".", 1).into(),
        _ => cell.into(),
    }
}

/// The cells of a line that are not empty, whatever its delimiter is, unless that is a space.
pub fn loose_cells(line: &str) -> impl Iterator<Item = &str> {
    line.split([',', ';', '\t', '|', '"']).map(str::trim).filter(|cell| !cell.is_empty())
}

pub fn are_units(cells: &[String]) -> bool {
    let is_unit = |cell: &String| {
        let inner = cell.strip_prefix(['[', '(']).and_then(|rest| rest.strip_suffix([']', ')']));
        cell.is_empty() || is_among(cell, UNITS) || inner.is_some_and(|unit| !is_value(unit))
    };
    cells.iter().all(is_unit)
}

/// Whether this is the header that pandas writes for an index and columns that have no names: `,0,1,2`.
pub fn is_numbered_header(cells: &[String]) -> bool {
    let [index, names @ ..] = cells else { return false };
    index.is_empty()
        && !names.is_empty()
        && names.iter().zip(0..).all(|(name, k)| name.parse::<u32>() == Ok(k))
}

/// Whether a line only lays a table out: it is blank, an empty row, a rule, or a Markdown fence.
pub fn is_layout(line: &str) -> bool {
    let is_rule = line.contains("--") || line.contains("==");
    let is_filler = |c: char| c.is_whitespace() || ",;|\"".contains(c) || is_rule && "-=+:".contains(c);
    line.chars().all(is_filler) || is_fence(line)
}

pub fn is_fence(line: &str) -> bool {
    let line = line.trim();
    let language =
        line.strip_prefix("```").or(line.strip_prefix("~~~")).map(|rest| rest.trim_matches(['`', '~']));
    language.is_some_and(|name| name.is_empty() || !is_value(name) && !name.contains([' ', ',', '[']))
}
