//! Rows and headers that say which part is the polynomial and which its degree, as CRC catalogues do.

use alloc::vec::Vec;

use super::cells::is_separator;
use crate::notation::scanner::outside_brackets;

fn is_polynomial(key: &str) -> bool {
    ["poly", "polynomial"].iter().any(|known| known.eq_ignore_ascii_case(key))
}

fn is_degree(key: &str) -> bool {
    ["width", "degree"].iter().any(|known| known.eq_ignore_ascii_case(key))
}

/// The keys and values of `key=value key=value ...`, or of the same with colons.
fn pairs(line: &str) -> Vec<(&str, &str)> {
    let mark = if line.contains('=') { '=' } else { ':' };
    let ends = outside_brackets(line).filter(|pair| pair.1 == mark).map(|pair| pair.0);
    let mut pairs: Vec<(&str, &str)> = Vec::new();
    let (mut start, mut open_key) = (0, None);
    for end in ends {
        let piece = line[start..end].trim_end_matches([' ', '"']);
        let (value, key) = piece.rsplit_once(is_separator).unwrap_or(("", piece));
        pairs.extend(open_key.replace(key).map(|key| (key, value.trim_matches(is_separator))));
        start = end + 1;
    }
    pairs.extend(open_key.map(|key| (key, line[start..].trim_matches(is_separator))));
    pairs
}

/// What the keys of a row say.
#[derive(Default)]
pub struct Keyed<'a> {
    pub polynomial: Option<&'a str>,
    pub degree: Option<usize>,
    pub name: Option<&'a str>,
}

impl<'a> Keyed<'a> {
    /// A row needs two pairs to have keys, since `poly = ...` alone is a name.
    pub fn of(line: &'a str) -> Self {
        let pairs = pairs(line);
        if pairs.len() < 2 {
            return Self::default();
        }
        let only = |is_wanted: fn(&str) -> bool| {
            let mut values = pairs.iter().filter(|pair| is_wanted(pair.0)).map(|pair| pair.1);
            values.next().filter(|_| values.next().is_none())
        };
        Self {
            polynomial: only(is_polynomial),
            degree: only(is_degree).and_then(|value| value.parse().ok()),
            name: only(|key| key.eq_ignore_ascii_case("name")),
        }
    }
}

/// Whether a header has a column for the degree right after that of the polynomial.
pub fn has_degree_after_polynomial(header: &str) -> bool {
    let names = || header.split(is_separator).filter(|name| !name.is_empty());
    names().zip(names().skip(1)).any(|(first, second)| is_polynomial(first) && is_degree(second))
}
