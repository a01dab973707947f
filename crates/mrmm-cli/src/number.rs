//! Numbers on the command line: decimal, hex, binary, and sums of powers such as `2^100+5`.

use gf_poly::BigUint;
use mrmm_lfsr::internals::Every;

const MAX_BITS: u64 = 1 << 16;

/// A number, whose digits may be in groups of three, or in hex and binary of any length, between spaces.
pub fn big(text: &str) -> Result<BigUint, String> {
    let lower = text.to_ascii_lowercase();
    let is_group = |digits: &str| {
        let length = digits.bytes().take_while(u8::is_ascii_digit).count();
        let is_marked_once = |mark: &&str| lower.matches(mark).count() == 1 && !digits.starts_with(mark);
        length == 3 || ["0x", "0b"].iter().find(|mark| lower.contains(**mark)).is_some_and(is_marked_once)
    };
    if !after_gaps(text).all(is_group) {
        return Err("expected one number, but found several between spaces".into());
    }
    let text = lower.replace("**", "^").replace([' ', '_'], "");
    let mut added = BigUint::ZERO;
    let mut subtracted = BigUint::ZERO;
    for sum in text.split('+') {
        for (index, term) in sum.split('-').enumerate() {
            let product = term
                .split('*')
                .try_fold(BigUint::from(1_u8), |product, factor| bounded(product * power(factor)?));
            *(if index == 0 { &mut added } else { &mut subtracted }) += product?;
        }
    }
    if added < subtracted { Err("the number is negative".into()) } else { Ok(added - subtracted) }
}

/// One of a list of numbers, where a space between digits is more likely a missing comma.
pub fn word(text: &str) -> Result<BigUint, String> {
    match after_gaps(text).next() {
        Some(_) => {
            Err("expected one number, but found several between spaces; put commas between words".into())
        }
        None => big(text),
    }
}

/// Each piece of `text` that follows a digit and a space, and starts with a digit.
fn after_gaps(text: &str) -> impl Iterator<Item = &str> {
    let pieces = text.split_whitespace();
    let is_digit = |c: char| c.is_ascii_alphanumeric();
    let pairs = pieces.clone().zip(pieces.skip(1));
    pairs
        .filter(move |(left, right)| left.ends_with(is_digit) && right.starts_with(is_digit))
        .map(|pair| pair.1)
}

/// A number that must fit the type `T`.
pub fn small<T: TryFrom<BigUint>>(text: &str) -> Result<T, String> {
    T::try_from(big(text)?)
        .map_err(|_| format!("the number is above the limit of 2^{} - 1", 8 * size_of::<T>()))
}

/// The bits of a word.
pub fn word_bits(text: &str) -> Result<usize, String> {
    small(text)
        .ok()
        .filter(|bits| (1..=128).contains(bits))
        .ok_or("a word must have from 1 to 128 bits".into())
}

/// `K` or `K:OFFSET`.
pub fn every(text: &str) -> Result<Every, String> {
    let (step, offset) = text.split_once(':').unwrap_or((text, "0"));
    match (small(step)?, small(offset)?) {
        (0, _) => Err("K must be at least 1".into()),
        (step, offset) => Ok(Every { step, offset }),
    }
}

/// A number that may have a fraction, such as a voltage.
pub fn level(text: &str) -> Result<f64, String> {
    text.parse().ok().filter(|level: &f64| level.is_finite()).ok_or("expected a number, such as 1.65".into())
}

/// A word of `bits` bits in hex, with its leading zeros.
pub fn hex(word: &BigUint, bits: usize) -> String {
    let digits = word.to_str_radix(16);
    format!("0x{}{digits}", "0".repeat(bits.div_ceil(4).saturating_sub(digits.len())))
}

fn power(text: &str) -> Result<BigUint, String> {
    let Some((base, exponent)) = text.split_once('^') else { return literal(text) };
    let base = literal(base)?;
    let exponent = literal(exponent)?.try_into().unwrap_or(u32::MAX);
    if base.bits().saturating_sub(1) * u64::from(exponent) > MAX_BITS {
        Err(too_large())
    } else {
        Ok(base.pow(exponent))
    }
}

fn literal(text: &str) -> Result<BigUint, String> {
    let (digits, radix) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0b", digits)) => (digits, 2),
        _ => (text, 10),
    };
    BigUint::parse_bytes(digits.as_bytes(), radix)
        .ok_or("expected a number that is not negative, such as 1000, 0xff, 0b101 or 2^100+5".into())
}

fn bounded(number: BigUint) -> Result<BigUint, String> {
    if number.bits() > MAX_BITS + 1 { Err(too_large()) } else { Ok(number) }
}

fn too_large() -> String {
    format!("the number is above the limit of 2^{MAX_BITS}")
}
