//! Lists and tables with one polynomial to a line.

use crate::answer::{Error, Notation};
use crate::poly::{Field, Poly};

/// One line of a list of polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row<'a> {
    /// The number of the line, from 1.
    pub line: usize,
    /// The part of the line that was read as the polynomial.
    pub text: &'a str,
    /// The notation that it was read in.
    pub notation: Notation,
    /// The polynomial, or why the text is none.
    pub poly: Result<Poly, Error>,
}

impl<'a> Row<'a> {
    /// Reads a list lazily, in `notation` or else in the one detected for each line.
    ///
    /// It skips blank lines, rules, comments after `#` or `//`, and lines of words before the first polynomial. A
    /// line may begin with its degree, as in `16: 16,14,13,11`; a wrong degree is an error.
    pub fn read_all(
        field: &'a Field,
        text: &'a str,
        notation: Option<Notation>,
    ) -> impl Iterator<Item = Self> {
        let rows = text.lines().enumerate().filter_map(move |(index, line)| {
            let line = line.split('#').next()?.split("//").next()?.trim_matches(is_separator);
            line.contains(char::is_alphanumeric).then(|| Self::read(field, index + 1, line, notation))
        });
        rows.skip_while(|row| row.poly.is_err() && is_heading(row.text))
    }

    fn read(field: &Field, line: usize, text: &'a str, notation: Option<Notation>) -> Self {
        let parse = |text: &'a str| {
            let notation = notation.unwrap_or_else(|| Notation::detect(text));
            Self { line, text, notation, poly: Poly::parse_as(field, text, notation) }
        };
        let (label, after) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(0));
        let rest = after.trim_start_matches(is_separator);
        let gap = &after[..after.len() - rest.len()];
        let Some(label) = label.parse::<usize>().ok().filter(|_| !gap.is_empty()) else { return parse(text) };
        let mut labelled = parse(rest);
        let whole = parse(text);
        // Where one separator runs through the line, the first number is a label only if the line has no other reading.
        let marked = gap.contains([':', '|', '"']) || (rest.contains(',') && !gap.contains(','));
        match labelled.poly.as_ref().map(Poly::degree) {
            Ok(degree)
                if degree == Some(label) && (marked || whole.poly.is_err()) && !is_repeat(gap, rest) =>
            {
                labelled
            }
            Ok(_) if marked => {
                let reason = alloc::format!(
                    "the row is labelled {label}, but that is not the degree of the polynomial"
                );
                labelled.poly = Err(Error::Parse { column: 1, reason });
                labelled
            }
            _ if marked => labelled,
            _ => whole,
        }
    }
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",;:|\"".contains(c)
}

/// In `8,8,4,0` the second 8 may be a slip, so it is not taken for a degree and its label.
fn is_repeat(gap: &str, rest: &str) -> bool {
    gap.trim() == "," && matches!(Notation::detect(rest), Notation::Exponents)
}

/// Whether the text has a word, and neither begins nor ends like a polynomial. A damaged first row must not pass for
/// a title, and so go unreported.
fn is_heading(text: &str) -> bool {
    let has_word = text.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() >= 3);
    let begins = text.starts_with(['[', '('])
        || text.starts_with("0x")
        || text.strip_prefix(['x', 'X']).is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
        || (text.starts_with(|c: char| c.is_ascii_digit()) && text.contains(['+', ',']));
    let last_cell = text.rsplit(['\t', '"', '|', ';']).next().unwrap_or(text);
    has_word && !begins && !last_cell.parse::<Poly>().is_ok_and(|f| f.weight() > 1)
}
