//! The notation of tables for Sobol sequences: the degree s, and a number a whose s - 1 bits are the coefficients of
//! x^(s-1) down to x. The top term and the constant are implied, so `5 7` is x^5 + x^3 + x^2 + x + 1.

use gf_poly::{BigUint, Notation, Poly, Reader};

use super::entry::Parsed;
use crate::failure::explained;
use crate::reading::cell::is_digits;
use crate::reading::columns::named;

/// The most digits of a: enough for any degree that could be proved.
const MAX_DIGITS: usize = 20_000;

/// Whether these are the columns of Joe and Kuo's tables: `d s a m_i`.
pub fn is_header(names: &[String]) -> bool {
    named(names, "s a").len() == 2
}

fn items(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || ",;|:\"()[]{}".contains(c)).filter(|item| !item.is_empty())
}

/// Reads exactly two numbers. The error is a message.
pub fn read_sobol<'f>(reader: Reader<'f>, text: &str) -> Result<Parsed<'f>, String> {
    if reader.field.order() != 2 {
        return Err("sobol notation needs GF(2)".into());
    }
    let (degree, inner) = match items(text).take(3).collect::<Vec<&str>>()[..] {
        [degree, inner] if is_digits(degree) && is_digits(inner) && inner.len() <= MAX_DIGITS => {
            (degree, inner)
        }
        _ => return Err(
            "expected a degree, and the inner coefficients as one decimal number; in a table, give --column"
                .into(),
        ),
    };
    let degree: usize = degree.parse().unwrap_or(usize::MAX);
    let inner: BigUint = inner.parse().unwrap_or_default();
    if inner.bits() >= degree as u64 {
        return Err(format!(
            "degree {degree} has too few inner coefficients for a number of {} bits",
            inner.bits()
        ));
    }
    if reader.degree.is_some_and(|stated| stated != degree) {
        return Err(format!("the degree is {degree}, which --degree cannot change"));
    }
    // Koopman's notation implies the constant, and the degree the top term.
    let koopman = reader.with_notation(Some(Notation::Koopman)).with_degree(Some(degree));
    let parsed = Parsed::new(koopman, &format!("{inner:#x}")).map_err(|error| explained(&error))?;
    Ok(Parsed { notation: None, description: "sobol".into(), ..parsed })
}

/// The polynomial in Sobol's notation, if the text was taken for a list without being said to be one.
pub fn sobol_hint(parsed: &Parsed<'_>, text: &str) -> Option<Poly> {
    let is_guess = parsed.reader.notation.is_none()
        && matches!(parsed.notation, Some(Notation::Taps | Notation::Exponents));
    read_sobol(parsed.reader, text).ok().filter(|_| is_guess).map(|other| other.poly)
}
