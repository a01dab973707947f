//! What a comment is. Every reader of lists, tables and sequences asks here.

use alloc::vec::Vec;

use super::cells::{Kind, kind};
use super::scanner::{offset, starts_with_spreadsheet_error};

/// The most bytes of a name before a `#` that belongs to it. Each such `#` costs a pass over the name.
const MAX_NAME: usize = 256;

/// How a comment starts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Hash,
    Slashes,
    Percent,
    /// `/*`
    Block,
}

fn marks(line: &str) -> impl Iterator<Item = (usize, Mark)> {
    line.match_indices(['#', '/', '%']).filter_map(|(at, _)| match line.as_bytes()[at..] {
        [b'#', ..] if !starts_with_spreadsheet_error(&line[at..]) => Some((at, Mark::Hash)),
        [b'%', ..] if at == 0 || line[..at].ends_with(char::is_whitespace) => Some((at, Mark::Percent)),
        [b'/', b'/', ..] => Some((at, Mark::Slashes)),
        [b'/', b'*', ..] => Some((at, Mark::Block)),
        _ => None,
    })
}

/// The part of a line of terms that is not comment. After a term, only `#` and `//` start one.
pub fn without_comment(line: &str) -> &str {
    let line = if comment(line).is_some() && line.starts_with([';', '%']) { "" } else { line };
    marks(line)
        .find(|found| matches!(found.1, Mark::Hash | Mark::Slashes))
        .map_or(line, |found| &line[..found.0])
}

/// What follows the mark, if a row of a table is all comment. sigrok starts its comments with a semicolon.
pub fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start();
    match line.starts_with(['#', '/', '%']).then(|| marks(line).next()).flatten() {
        Some((0, Mark::Hash | Mark::Percent)) => Some(&line[1..]),
        Some((0, Mark::Slashes | Mark::Block)) => Some(&line[2..]),
        _ => line.strip_prefix("; ").filter(|rest| rest.starts_with(char::is_alphabetic)),
    }
}

/// What follows `#define`, if it defines a literal. In a list of polynomials, such a line is a row and no comment.
fn definition(line: &str) -> Option<&str> {
    let rest = line.trim_start().strip_prefix("#define")?;
    matches!(kind(rest.split_whitespace().nth(1)?), Kind::Packed | Kind::Formula).then_some(rest)
}

/// A line of a list of polynomials, with its comments set apart.
pub struct CutLine<'a> {
    /// The number of the line, from 1.
    pub number: usize,
    /// The whole line.
    pub text: &'a str,
    /// The parts that are not comment.
    pub parts: Vec<&'a str>,
}

impl<'a> CutLine<'a> {
    /// Cuts every line of a text.
    pub fn all(text: &'a str) -> impl Iterator<Item = Self> {
        let last_close = text.rfind("*/");
        let mut in_block = false;
        text.lines().zip(1..).map(move |(whole, number)| {
            let mut line = Self { number, text: whole, parts: Vec::new() };
            // A comment that is never closed ends with its line, so that it hides no rows.
            in_block = line.cut(in_block) && last_close >= Some(offset(text, whole) + whole.len());
            line
        })
    }

    /// Takes and returns whether a comment that began with `/*` is open.
    fn cut(&mut self, mut in_block: bool) -> bool {
        let mut rest = definition(self.text).filter(|_| !in_block).unwrap_or(self.text);
        loop {
            if in_block {
                let Some((_, after)) = rest.split_once("*/") else { return true };
                rest = after;
            }
            let found = marks(rest).find(|&(at, _)| !is_number_sign(rest, at));
            let (part, comment) = rest.split_at(found.map_or(rest.len(), |found| found.0));
            self.parts.push(part);
            let Some(after) = comment.strip_prefix("/*") else { return false };
            (rest, in_block) = (after, true);
        }
    }

    /// Whether the line has a comment, and no word or number beside it.
    pub fn is_comment(&self) -> bool {
        let is_uncut = matches!(self.parts[..], [part] if part.len() == self.text.len());
        !is_uncut && !self.parts.iter().any(|part| part.contains(char::is_alphanumeric))
    }
}

/// Whether the character at `at` is the `#` of a name such as `poly #3`.
fn is_number_sign(line: &str, at: usize) -> bool {
    let (name, rest) = line.split_at(at);
    matches!(rest.as_bytes(), [b'#', b'0'..=b'9', ..])
        && at <= MAX_NAME
        && name.trim_end().ends_with(char::is_alphabetic)
        && kind(name) == Kind::Words
}
