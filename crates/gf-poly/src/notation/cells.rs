//! Cutting a line into cells, and telling what each looks like.

use alloc::vec::Vec;

use crate::notation::envelope::Envelope;
use crate::notation::number::Literal;
use crate::notation::scanner::{
    CLOSING, MINUS, OPENING, PLUS, SUPERSCRIPTS, is_number, offset, outside_brackets,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Words,
    /// One number or several, with no brackets.
    Numbers,
    /// A number with its base, or a list in brackets.
    Packed,
    /// Something with a power or a sum of a variable.
    Formula,
}

#[derive(Clone, Copy, Debug)]
pub struct Cell<'a> {
    pub kind: Kind,
    pub text: &'a str,
}

pub fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",;:|\"`".contains(c)
}

/// Whether the quotes of a line belong to numbers such as x"1d".
fn has_vhdl(line: &str) -> bool {
    line.split("x\"").skip(1).any(|after| after.starts_with(|c: char| c.is_ascii_hexdigit()))
}

/// The text without the separators at its ends.
pub fn trimmed(text: &str) -> &str {
    let keeps_quotes = has_vhdl(text);
    text.trim_matches(|c| is_separator(c) && (c != '"' || !keeps_quotes))
}

/// Whether a gap separates columns, and not merely words.
pub fn is_wide(gap: &str) -> bool {
    gap.chars().count() > 1 || !gap.starts_with(char::is_whitespace) || gap == "\t"
}

/// What lies between two slices of `line`.
pub fn gap<'a>(line: &'a str, left: &str, right: &str) -> &'a str {
    &line[offset(line, left) + left.len()..offset(line, right)]
}

pub fn is_operator(c: char) -> bool {
    PLUS.contains(&c) || MINUS.contains(&c) || "^*·×".contains(c)
}

/// Whether a letter has a number as its power, or stands alone in a sum. `x^n + x^a + 1` describes a table, and is
/// none.
fn is_formula(text: &str) -> bool {
    let compact: Vec<char> =
        text.replace("**", "^").chars().filter(|c| !c.is_whitespace() && !OPENING.contains(c)).collect();
    let is_letter = |c: char| c.is_alphabetic() && !SUPERSCRIPTS.contains(c);
    let has_power = compact.windows(3).any(|c| is_letter(c[0]) && c[1] == '^' && c[2].is_ascii_digit())
        || compact.windows(2).any(|c| is_letter(c[0]) && SUPERSCRIPTS.contains(c[1]));
    let has_variable = text.split(|c| !is_letter(c)).any(|word| word.chars().count() == 1);
    let powers_are_of_groups = compact.windows(2).all(|c| c[1] != '^' || c[0] == ')');
    has_power
        || (has_variable
            && text.contains(PLUS)
            && text.contains(|c: char| c.is_ascii_digit())
            && powers_are_of_groups)
}

pub fn kind(text: &str) -> Kind {
    let content = Envelope::open(text).content;
    let mut numbers = content.split(|c: char| !c.is_ascii_alphanumeric()).filter(|item| !item.is_empty());
    let is_list = numbers.clone().nth(1).is_some() && numbers.all(is_number) && !content.contains(['^', '/']);
    if text.split(is_separator).all(|item| item.is_empty() || is_number(item)) {
        Kind::Numbers
    } else if Literal::marked(content).is_some_and(|literal| {
        literal.digits.starts_with(|c: char| c.is_ascii_hexdigit())
            && content.contains(|c: char| c.is_ascii_digit())
    }) {
        Kind::Packed
    } else if is_formula(text) && text.parse::<f64>().is_err() {
        Kind::Formula
    } else if is_list && content.starts_with(OPENING) && !content.contains(':') {
        Kind::Packed
    } else {
        Kind::Words
    }
}

/// The pieces between the separators that no bracket hides.
fn pieces(line: &str) -> impl Iterator<Item = &str> {
    let keeps_quotes = has_vhdl(line);
    let separates = move |c: char| c == '=' || (is_separator(c) && !(c == '"' && keeps_quotes));
    let ends = outside_brackets(line).filter(move |pair| separates(pair.1)).chain([(line.len(), ' ')]);
    let mut start = 0;
    ends.map(move |(at, c)| &line[core::mem::replace(&mut start, at + c.len_utf8())..at])
        .filter(|piece| !piece.is_empty())
}

/// Whether two pieces are as in `x (x + 1)` or `(x + a) (x + 1)`, although the left one alone is no formula.
fn are_factors(left: &str, right: &str) -> bool {
    let is_variable = left.len() == 1 && left.starts_with(char::is_alphabetic) && right.contains(left);
    let is_group = left.ends_with(')') && left.rsplit('(').next().is_some_and(|group| group.contains(PLUS));
    right.starts_with('(') && right.contains(PLUS) && (is_variable || is_group)
}

/// Pieces that belong together are joined: the parts of a formula, a run of numbers, and whatever may be a damaged part of
/// either, so that the damage is reported and not read around.
pub fn cells(line: &str) -> Vec<Cell<'_>> {
    let joined = |left: &str, right: &str| &line[offset(line, left)..offset(line, right) + right.len()];
    let mut sums: Vec<&str> = Vec::new();
    for piece in pieces(line) {
        match sums.last_mut() {
            Some(last)
                if (last.ends_with(is_operator) || piece.starts_with(is_operator))
                    && gap(line, last, piece).chars().all(|c| c.is_whitespace() && c != '\t') =>
            {
                *last = joined(last, piece);
            }
            Some(last) if gap(line, last, piece) == " " && are_factors(last, piece) => {
                *last = joined(last, piece)
            }
            _ => sums.push(piece),
        }
    }
    let mut cells: Vec<Cell<'_>> = Vec::new();
    for text in sums {
        // After a degree, `[3]` is a list and no citation.
        let follows_degree = matches!(cells[..], [only] if is_number(only.text));
        let is_short_list =
            text.starts_with(OPENING) && is_number(text[1..].trim_end_matches(CLOSING).trim());
        let cell =
            Cell { kind: if follows_degree && is_short_list { Kind::Packed } else { kind(text) }, text };
        let is_word = text.chars().filter(|c| c.is_alphabetic()).count() > 1 && cell.kind == Kind::Words;
        let belongs = |last: &Cell<'_>| match (last.kind, cell.kind, gap(line, last.text, text)) {
            (Kind::Numbers, Kind::Numbers, _) => true,
            (Kind::Formula, Kind::Formula, gap) if gap.contains('=') => true,
            (Kind::Formula | Kind::Packed, Kind::Formula | Kind::Numbers, gap) => !is_wide(gap),
            (Kind::Formula, Kind::Words, gap) => !is_wide(gap) && !is_word,
            _ => false,
        };
        match cells.last_mut() {
            Some(last) if belongs(last) => last.text = joined(last.text, text),
            _ => cells.push(cell),
        }
    }
    cells
}
