//! Telling a table, whose columns must not be interleaved, from one sequence that is wrapped into rows.

use alloc::string::String;
use alloc::vec::Vec;

use super::tokens::items;
use crate::answer::Error;
use crate::notation::comments::comment;
use crate::notation::scanner::{CLOSING, OPENING};

/// Words that name columns of captures, and hardly stand in titles.
const SIGNALS: &str = "t time timestamp clk clock sck scl index idx value din dout mosi miso sda rx tx";

/// The rows that are compared with a header, and the most names in an error.
const SAMPLE: usize = 400;
const LISTED: usize = 24;

/// A sequence is seldom wrapped into rows of fewer than 8 terms, if it has this many of them.
const MANY_ROWS: usize = 8;
const NARROW: usize = 7;

/// Whether these words, which might be a title or a comment, are surely names of columns: `t CLK`, or `D0 D1`.
fn are_signal_names(words: &[&str]) -> bool {
    let words = || words.iter().copied();
    let is_numbered = |word: &str| {
        word.ends_with(|c: char| c.is_ascii_digit())
            && !word.trim_start_matches(['+', '-', '−', '.']).starts_with(|c: char| c.is_ascii_digit())
    };
    let is_signal = |word: &str| SIGNALS.split(' ').any(|known| known.eq_ignore_ascii_case(word));
    words().all(is_numbered) || words().count() <= 6 && words().any(is_signal)
}

/// The cells of a line, without the empty ones at its end. A space stands for any run of white space.
fn cells(line: &str, delimiter: char) -> impl Iterator<Item = &str> {
    let is_delimiter = move |c: char| c == delimiter || delimiter == ' ' && c.is_whitespace();
    let inner = line.trim_end_matches(|c: char| c == delimiter || c.is_whitespace());
    let trimmed = inner.split(is_delimiter).map(|cell| cell.trim().trim_matches('"'));
    trimmed.filter(move |cell| delimiter != ' ' || !cell.is_empty())
}

/// Refuses `rows` if `line`, which stands above them and holds no terms, has a name for each of their columns.
pub fn refuse_under_header(line: &str, rows: &[(usize, &str)]) -> Result<(), Error> {
    let rows: Vec<&str> = rows.iter().map(|row| row.1).filter(|row| !row.is_empty()).take(SAMPLE).collect();
    let commented = comment(line);
    let header = commented.unwrap_or(line).trim_start_matches(['#', '/', ' ']);
    for delimiter in ['\t', ';', '|', ',', ' '] {
        let width = cells(header, delimiter).count();
        if width < 2 || rows.len() < 2 || rows[0].contains(OPENING) {
            continue;
        }
        let fitting = rows.iter().filter(|row| cells(row, delimiter).count() == width).count();
        let names: Vec<&str> = cells(header, delimiter).take(LISTED).collect();
        let could_be_a_title = commented.is_some() || delimiter == ' ';
        if 10 * fitting >= 9 * rows.len() && (!could_be_a_title || are_signal_names(&names)) {
            let names = names.iter().map(|name| name.chars().take(40).collect::<String>()).collect();
            return Err(Error::Columns { names });
        }
    }
    Ok(())
}

/// The number of columns, if the `terms` came from many rows of the same few cells.
pub fn likely_columns(rows: &[(usize, &str)], terms: usize) -> Option<usize> {
    let width = items(rows.first()?.1).take(NARROW + 1).count();
    let is_regular = |row: &(usize, &str)| !row.1.contains(CLOSING) && items(row.1).count() == width;
    let is_table = (2..=NARROW).contains(&width) && rows.len() >= MANY_ROWS && terms == width * rows.len();
    (is_table && rows.iter().take(SAMPLE).all(is_regular)).then_some(width)
}
