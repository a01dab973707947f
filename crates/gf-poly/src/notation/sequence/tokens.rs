//! Telling the terms in a line from the words around them.

use alloc::vec::Vec;

use crate::notation::scanner::{CLOSING, MINUS, OPENING, is_missing, is_number, offset};

/// Labels of facts about a sequence, which are not its terms.
const FACTS: [&str; 12] =
    ["length", "len", "n", "count", "size", "seed", "degree", "period", "order", "q", "p", "m"];

fn is_separator(c: char) -> bool {
    c.is_whitespace() || OPENING.contains(&c) || CLOSING.contains(&c) || ",;\"'".contains(c)
}

/// The line's items, without constructors such as `array(` and their options such as `dtype=int8`.
pub fn items(text: &str) -> impl Iterator<Item = &str> + Clone {
    let is_option = |rest: &str| {
        rest.trim_start().split_once('=').is_some_and(|pair| pair.0.chars().all(|c| c.is_ascii_lowercase()))
    };
    let options = text
        .match_indices(']')
        .map(|pair| pair.0)
        .next_back()
        .filter(|&at| text[at + 1..].strip_prefix(',').is_some_and(is_option));
    // NumPy may put the options on a line of their own.
    let end = if text.trim_start().starts_with("dtype=") { 0 } else { options.unwrap_or(text.len()) };
    text[..end].split(is_separator).filter(move |item| {
        let after = &text[offset(text, item) + item.len()..];
        !(item.is_empty()
            || item.starts_with(char::is_alphabetic) && after.starts_with('(')
            || *item == "b" && after.starts_with(['\'', '"']))
    })
}

pub fn is_hex(item: &str) -> bool {
    let digits = item.strip_prefix("0x").or(item.strip_prefix("0X")).unwrap_or(item);
    digits.split("\\x").all(|part| part.chars().all(|c| c.is_ascii_hexdigit()))
}

/// Whether the items are hex, and no words that happen to be.
pub fn look_like_hex<'a>(mut items: impl Iterator<Item = &'a str> + Clone) -> bool {
    let is_telling =
        |item: &str| item.len() == 2 || item.len() >= 8 || item.contains(|c: char| c.is_ascii_digit());
    items.clone().all(is_hex) && items.any(is_telling)
}

/// `hex` is the number of digits in a value, if those are hex.
fn is_term(item: &str, hex: Option<usize>) -> bool {
    // Two usual headers are made of hex digits.
    let is_whole = |digits: usize| {
        (digits.min(3)..=digits).contains(&item.len())
            && !["adc", "dac"].contains(&&*item.to_ascii_lowercase())
    };
    let unsigned = item.trim_start_matches(|c| c == '+' || MINUS.contains(&c));
    let is_numeral = unsigned.starts_with(|c: char| c.is_ascii_digit())
        && (unsigned.parse::<f64>().is_ok() || is_hex(item));
    is_numeral
        || ["true", "false"].iter().any(|word| word.eq_ignore_ascii_case(item))
        || hex.is_some_and(|digits| is_hex(item) && (item.len().is_multiple_of(2) || is_whole(digits)))
}

/// The part of a line that holds terms, or `None` for a title. Before the first terms, a line is a title unless it has
/// something like them. `read` terms have come before it, and `is_valid` tells whether an item can be read.
pub fn data(line: &str, read: usize, hex: Option<usize>, is_valid: impl Fn(&str) -> bool) -> Option<&str> {
    let line = line.trim();
    // R starts each line with the number of its first term.
    let index = line.strip_prefix('[').and_then(|rest| rest.split_once("] "));
    if let Some((_, rest)) =
        index.filter(|(index, rest)| index.parse() == Ok(read + 1) && !rest.contains('['))
    {
        return Some(rest);
    }
    if !line.contains(char::is_alphabetic)
        || line.starts_with(|c: char| c.is_ascii_digit())
        || look_like_hex(items(line))
    {
        return Some(line);
    }
    // MATLAB cuts a long row into pieces.
    let words: Vec<&str> = line.split_whitespace().take(5).collect();
    if matches!(words[..], ["Columns", a, "through", b] if is_number(a) && is_number(b))
        || matches!(words[..], ["Column", a] if is_number(a))
    {
        return None;
    }
    let first = items(line).next();
    let is_term_or_gap = |item: &str| is_term(item, hex) || is_missing(item);
    if first.is_none_or(|item| is_term(item, hex)) || items(line).all(is_term_or_gap) {
        return Some(line);
    }
    let bracket = line.find(['[', '{']).filter(|&at| {
        !line[at..].contains("]:") && !line[at..].contains("] =") && !line[at..].contains("]=")
    });
    let label = line[..bracket.unwrap_or(line.len())]
        .rfind([':', '='])
        .map(|at| (line[..at].trim(), &line[at + 1..]));
    if let Some((label, rest)) = label {
        let mut after = items(rest);
        match (after.next(), after.next()) {
            (Some(only), None) if !rest.contains(OPENING) && read == 0 => {
                let is_fact =
                    label.rsplit(' ').next().is_some_and(|word| FACTS.contains(&&*word.to_ascii_lowercase()));
                if !is_fact && is_term(only, hex) && (is_valid(only) || only.len() > 4) {
                    return Some(rest);
                } else if is_fact && only.len() <= 8 {
                    return None;
                }
            }
            (Some(first), _) if is_term_or_gap(first) || look_like_hex(items(rest)) => return Some(rest),
            _ => {}
        }
    }
    if read > 0 {
        return Some(line);
    }
    // Words, and then a run of terms: three, or two that can be read, or one long one.
    let all: Vec<&str> = items(line).collect();
    let starts_run = |k: &usize| {
        let run = all[*k..].iter().take(3).take_while(|item| is_term(item, hex));
        run.clone().count() == 3
            || (run.clone().all(|item| is_valid(item))
                && (run.count() == 2 || is_term(all[*k], hex) && all[*k].len() > 4))
    };
    let start = (0..all.len()).find(starts_run)?;
    let gaps = all[..start].iter().rev().take_while(|item| is_missing(item)).count();
    Some(&line[offset(line, all[start - gaps])..])
}
