//! Signs that a polynomial was meant otherwise than it was read.

use gf_poly::internals::CutLine;
use gf_poly::{Field, Line, Notation, Poly, Reader};

use super::entry::Entry;
use crate::failure::counted;
use crate::reading::cell::is_digits;
use crate::reading::remarks::Remarks;

pub const UNUSED: &str = "a number beside the polynomial was not used";
const UNUSED_FIELD: &str =
    "a number beside the polynomial was not used; if it is the order of the field, give -q";
const TOP_TERM: &str = "a comment holds another polynomial, with a top term that the row lacks; give --degree, or a \
    column named degree";
const OTHER: &str = "a comment holds another polynomial than the one that was judged";

/// The lines that are named of a rare notation.
const SHOWN: usize = 5;

/// Reports a cell that was not read, if it is a number other than the order of the field.
pub fn warn_of_unused(field: &Field, line: usize, cell: &str, remarks: &mut Remarks) {
    match cell.parse::<u64>() {
        Ok(number) if number == field.order() => {}
        // Making an extension field takes too long to try on every row.
        Ok(number) if could_be_an_order(number) => remarks.warn(UNUSED_FIELD, line, cell),
        _ if is_digits(cell) => remarks.warn(UNUSED, line, cell),
        _ => {}
    }
}

fn could_be_an_order(number: u64) -> bool {
    let is_power_of = |base: u64| base.pow(number.ilog(base)) == number;
    number > 1
        && (number <= 1 << 16 && (2..=256).find(|&base| number.is_multiple_of(base)).is_some_and(is_power_of)
            || gf_poly::is_prime(&number.into()))
}

struct Tally {
    notation: Notation,
    count: usize,
    first_lines: Vec<usize>,
}

/// Watches the lines go by.
pub struct Doubts<'f> {
    reader: Reader<'f>,
    /// The polynomials in the comment on the line before, if that held nothing else.
    announced: Vec<Poly>,
    tallies: Vec<Tally>,
}

impl<'f> Doubts<'f> {
    pub fn new(field: &'f Field) -> Self {
        Self { reader: Reader::new(field), announced: Vec::new(), tallies: Vec::new() }
    }

    pub fn see(&mut self, cut: &CutLine<'_>, entries: &[Entry<'_>], remarks: &mut Remarks) {
        let (number, line, commented) = (cut.number, cut.text, self.polynomials_in_comments(cut));
        let parsed = || entries.iter().filter_map(|entry| entry.reading.as_ref().ok());
        let is_known = |f: &Poly| parsed().any(|row| row.poly == *f || lacks_only_the_top(f, &row.poly));
        let completes = |f: &Poly| parsed().any(|row| lacks_only_the_top(&row.poly, f));
        if commented.iter().chain(&self.announced).any(completes) {
            remarks.warn(TOP_TERM, number, line);
        } else if parsed().next().is_some() && !commented.iter().all(is_known) {
            remarks.warn(OTHER, number, line);
        }
        self.announced = if entries.is_empty() { commented } else { Vec::new() };
        for notation in parsed().filter_map(|parsed| parsed.notation) {
            self.count(notation, number);
        }
    }

    fn polynomials_in_comments(&self, line: &CutLine<'_>) -> Vec<Poly> {
        // Bare numbers in a comment are mostly something else, such as a date.
        let plain = |item: Line<'_>| match item {
            Line::Row(row)
                if !row.text.starts_with(|c: char| c.is_ascii_digit()) || row.text.contains(['x', '\'']) =>
            {
                row.poly.ok().filter(|f| f.weight() > 1 || f.degree() == Some(0))
            }
            _ => None,
        };
        line.comments().flat_map(|comment| self.reader.lines(comment)).filter_map(plain).take(SHOWN).collect()
    }

    fn count(&mut self, notation: Notation, line: usize) {
        // These two differ only in whether the constant is written.
        let is_list = |notation: Notation| matches!(notation, Notation::Taps | Notation::Exponents);
        let is_same =
            |tally: &Tally| tally.notation == notation || is_list(tally.notation) && is_list(notation);
        let index = self.tallies.iter().position(is_same).unwrap_or_else(|| {
            self.tallies.push(Tally { notation, count: 0, first_lines: Vec::new() });
            self.tallies.len() - 1
        });
        let tally = &mut self.tallies[index];
        tally.count += 1;
        tally.first_lines.extend((tally.count <= SHOWN).then_some(line));
    }

    /// Warns of rows whose notation was a guess, and is not that of most.
    pub fn finish(&self, remarks: &mut Remarks) {
        let is_marked = |notation: Notation| {
            matches!(notation, Notation::Algebraic | Notation::Hex | Notation::Binary | Notation::Octal)
        };
        let Some(usual) = self.tallies.iter().max_by_key(|tally| (tally.count, is_marked(tally.notation)))
        else {
            return;
        };
        let is_odd = |tally: &&Tally| {
            tally.notation != usual.notation && !(is_marked(tally.notation) && is_marked(usual.notation))
        };
        let describe = |tally: &Tally| {
            let lines: Vec<String> = tally.first_lines.iter().map(usize::to_string).collect();
            match tally.count {
                1 => format!("line {} alone was read as {}", lines[0], tally.notation),
                count => format!(
                    "{count} rows were read as {} (first on lines {})",
                    tally.notation,
                    lines.join(", ")
                ),
            }
        };
        let odd: Vec<String> = self.tallies.iter().filter(is_odd).map(describe).collect();
        if !odd.is_empty() {
            let others = counted(usual.count, "row");
            remarks.note(format!(
                "warning: {}, but {others} as {}; see --notation",
                odd.join(", "),
                usual.notation
            ));
        }
    }
}

/// Whether `long` is `short` and one higher term.
fn lacks_only_the_top(short: &Poly, long: &Poly) -> bool {
    long.degree() > short.degree() && long.sub(short).is_ok_and(|difference| difference.weight() == 1)
}
