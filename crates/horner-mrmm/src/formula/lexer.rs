//! The tokens of a step, which are those of C.

use alloc::format;
use alloc::string::String;

use crate::error::Error;

/// Longer signs stand before their prefixes. Those that no step may hold are here so that an error can show them whole.
const SIGNS: [&str; 24] = [
    ">>>=", "<<=", ">>=", ">>>", "<<", ">>", "^=", "&=", "|=", "+=", "-=", "*=", "/=", "%=", "&&", "||",
    "==", "!=", "<=", ">=", "->", "++", "--", "**",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number(u128),
    Sign,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// Its offset in the whole text.
    pub at: usize,
}

impl Token<'_> {
    /// The token, for a message.
    pub fn shown(&self) -> String {
        if self.kind == Kind::End { "the end".into() } else { format!("{:?}", format!("{:.40}", self.text)) }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// An error at this offset.
    pub fn fail(&self, at: usize, reason: impl Into<String>) -> Error {
        let before = &self.text[..at];
        let line_start = before.rfind('\n').map_or(0, |end| end + 1);
        let (line, column) = (before.matches('\n').count() + 1, before[line_start..].chars().count() + 1);
        Error::Step { line, column, reason: reason.into() }
    }

    pub fn next_token(&mut self) -> Result<Token<'a>, Error> {
        self.skip_gaps()?;
        let (rest, at) = (&self.text[self.at..], self.at);
        let Some(first) = rest.chars().next() else { return Ok(Token { kind: Kind::End, text: rest, at }) };
        let is_in_a_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let length = if is_in_a_word(first) {
            rest.find(|c| !is_in_a_word(c)).unwrap_or(rest.len())
        } else {
            SIGNS.iter().find(|sign| rest.starts_with(**sign)).map_or(first.len_utf8(), |sign| sign.len())
        };
        let text = &rest[..length];
        self.at += length;
        let kind = match first {
            '0'..='9' => Kind::Number(number(text).map_err(|reason| self.fail(at, reason))?),
            _ if is_in_a_word(first) => Kind::Name,
            _ => Kind::Sign,
        };
        Ok(Token { kind, text, at })
    }

    /// Skips white space and comments.
    fn skip_gaps(&mut self) -> Result<(), Error> {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            if rest.starts_with("//") {
                self.at += rest.find('\n').unwrap_or(rest.len());
            } else if let Some(inside) = rest.strip_prefix("/*") {
                self.at +=
                    inside.find("*/").ok_or_else(|| self.fail(self.at, "a comment is not closed"))? + 4;
            } else {
                return Ok(());
            }
        }
    }
}

/// A literal in decimal, hex, binary or octal, with any of C's suffixes.
fn number(text: &str) -> Result<u128, &'static str> {
    let bare = text.trim_end_matches(['u', 'U', 'l', 'L']);
    let (digits, radix) = match bare.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (digits, 16),
        Some(("0b" | "0B", digits)) => (digits, 2),
        Some(_) if bare.starts_with('0') => (bare, 8),
        _ => (bare, 10),
    };
    u128::from_str_radix(digits, radix).map_err(|error| match error.kind() {
        core::num::IntErrorKind::PosOverflow => "the number has more than 128 bits",
        _ if radix == 8 => "expected a number, which is octal if it starts with 0",
        _ => "expected a number",
    })
}
