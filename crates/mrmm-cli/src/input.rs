//! Reading files, within limits.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use gf_poly::{Complexity, Field, Prover};
use horner_mrmm::{Design, DesignFile};

use crate::failure::Failure;

/// The most mebibytes in a list of polynomials or a factor table.
pub const TABLE_LIMIT: u64 = 16;

/// The most mebibytes in a design file or a sequence.
pub const DATA_LIMIT: u64 = 64;

pub fn bytes(path: &Path, limit: u64) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let source: io::Result<Box<dyn Read>> = if path.as_os_str() == "-" {
        Ok(Box::new(io::stdin()))
    } else {
        File::open(path).map(|file| Box::new(file) as _)
    };
    match source.and_then(|source| source.take((limit << 20) + 1).read_to_end(&mut bytes)) {
        Ok(length) if length as u64 <= limit << 20 => Ok(bytes),
        Ok(_) => {
            Err(Failure::bad(format!("{}: the file is above the size limit of {limit} MiB", path.display())))
        }
        Err(error) => Err(Failure::bad(format!("cannot read {}: {error}", path.display()))),
    }
}

pub fn text(path: &Path, limit: u64) -> Result<String, Failure> {
    gf_poly::text::decode(&bytes(path, limit)?).map_err(|error| Failure::bad(error).within(path.display()))
}

pub fn design(path: &Path, mut prover: Prover<'_>) -> Result<Design, Failure> {
    let file: DesignFile = serde_json::from_str(&text(path, DATA_LIMIT)?)
        .map_err(|error| Failure::bad(format!("{}: cannot read the design file: {error}", path.display())))?;
    file.prove(&mut prover).map_err(|error| Failure::from(error).within(path.display()))
}

/// The terms of a sequence. Up to GF(10), each decimal digit is a term; beyond, each number is.
pub fn sequence(field: &Field, text: &str) -> Result<Vec<u64>, Failure> {
    let mut terms = Vec::new();
    let mut skipped = None;
    for (line, number) in text.lines().zip(1_u64..) {
        let line = line.split('#').next().unwrap_or(line);
        let is_title = terms.is_empty()
            && line.contains(char::is_alphabetic)
            && !line.trim_start().starts_with(|c: char| c.is_ascii_digit());
        let result = if is_title {
            Err(Failure::bad("expected numbers but found words"))
        } else {
            add_terms(field, line, &mut terms)
        };
        match result.map_err(|failure| failure.within(format_args!("line {number}"))) {
            Err(failure) if is_title => skipped = skipped.or(Some(failure)),
            other => other?,
        }
    }
    skipped.filter(|_| terms.is_empty()).map_or(Ok(terms), Err)
}

fn add_terms(field: &Field, line: &str, terms: &mut Vec<u64>) -> Result<(), Failure> {
    let limit = Complexity::max_terms(field);
    for token in
        line.split(|c: char| c.is_whitespace() || ",;[]\"".contains(c)).filter(|token| !token.is_empty())
    {
        let mut push = |value: Option<u64>| {
            if terms.len() == limit {
                return Err(gf_poly::Error::SequenceTooLong { limit }.into());
            }
            let shown: String = token.chars().take(if value.is_none() { 20 } else { 0 }).collect();
            terms.push(field.element(
                value.ok_or_else(|| Failure::bad(format!("expected a number but found {shown:?}")))?,
            )?);
            Ok::<(), Failure>(())
        };
        match token.strip_prefix("0x") {
            Some(digits) => push(u64::from_str_radix(digits, 16).ok())?,
            None if field.order() > 10 => push(token.parse().ok())?,
            None => token.chars().try_for_each(|digit| push(digit.to_digit(10).map(u64::from)))?,
        }
    }
    Ok(())
}
