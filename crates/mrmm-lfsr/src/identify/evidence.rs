//! Whether an account of a capture could be chance.
//!
//! An account is a short description of the capture, and few strings have one: at most a share of 2^-k can be written
//! k bits shorter than they are. This is Rissanen's minimum description length. It holds however the account was
//! found, so no search can raise the chance of a false match.
//!
//! There are three ways to pass, and for fair coin flips their chances add up to 2^-20 at most:
//!
//! | Account | Needs | Chance |
//! |---|---|---|
//! | exact, any polynomial | 2d + 22 bits | 2^-21: there are 2^(2d-1) registers of degree d, half of which can be inverted, in 2 bit orders |
//! | exact, from the catalogue | d + 28 bits | 2^-22 × 18/16: there are at most 18 polynomials, with 2 polarities and 2 bit orders |
//! | with errors or slips | a saving of 22 bits | 2^-22 × 13/16: the names take 18/32 of the code, and all other polynomials a quarter |
//!
//! That is 63/64 of 2^-20. Two further layouts of words must each do 6 bits better, and so take less than the rest.

use alloc::vec::Vec;

use gf_poly::Poly;

use super::capture::Capture;
use super::description::{NAME_CODE, count_code, log_binomial, subset_code};
use super::fit::Fit;
use crate::bits::{limbs, product, slice, sum, weight};

/// The most polynomials that the catalogue may have, for the chances above.
#[cfg(test)]
pub const LARGEST_CATALOGUE: usize = 18;

const EXACT_MARGIN: usize = 22;
const EXACT_CATALOGUE_MARGIN: usize = 28;
const LEAST_SAVING: f64 = 22.0;
const TWIST_TOLL: usize = 6;

/// From this many bits on, a kind of bit is rare if it is less than one in `RARE`.
const LONG: usize = 1 << 16;
const RARE: usize = 8;

/// The judge of the accounts of one capture.
pub struct Evidence {
    length: usize,
    /// The bits that describe the capture without a register. They allow for a biased coin, and for long runs.
    plain: f64,
    is_constant: bool,
    /// The bits by which an account must do better, as the capture was read in an unusual layout.
    pub toll: usize,
    /// In a long capture where ones, zeros or changes are rare: a one at each of those.
    rare: Option<Vec<u64>>,
}

impl Evidence {
    pub fn new(capture: &Capture, is_twisted: bool) -> Self {
        let (length, pairs) = (capture.length, capture.length.saturating_sub(1));
        let changed = sum(&slice(&capture.limbs, 0, pairs), &slice(&capture.limbs, 1, pairs));
        let changes = weight(&changed);
        let plain = log_binomial(length, weight(&capture.limbs)).min(1.0 + log_binomial(pairs, changes));
        let kinds = [capture.limbs.clone(), capture.complement().limbs, changed];
        let rarest = kinds.into_iter().min_by_key(|bits| weight(bits));
        let rare = rarest.filter(|bits| length >= LONG && weight(bits) < length / RARE);
        Self { length, plain, is_constant: changes == 0, toll: if is_twisted { TWIST_TOLL } else { 0 }, rare }
    }

    /// Whether the capture is mostly constant, and breaks this recurrence about as often as a biased coin would. Sparse
    /// sequences then fit everywhere a little, and trying them all would take long.
    pub fn is_hopeless(&self, feedback: &Poly) -> bool {
        let Some(rare) = &self.rare else { return false };
        let degree = feedback.degree().unwrap_or(0);
        let checks = self.length.saturating_sub(degree + 1);
        let broken = weight(&slice(limbs(&product(feedback, rare)), degree, checks));
        let bias = 1.0 - 2.0 * weight(rare) as f64 / self.length as f64;
        let by_chance = checks as f64 * (1.0 - libm::pow(bias, feedback.weight() as f64)) / 2.0;
        broken as f64 > 0.9 * by_chance
    }

    /// Whether the account is too short to be chance. It is written in the plain code alone, whose shares add up to less than 1.
    pub fn admits(&self, fit: &Fit, degree: usize, is_named: bool) -> bool {
        let (errors, slips) = (fit.errors.len(), fit.slips.len());
        let polynomial = if is_named { NAME_CODE } else { count_code(degree) + degree as f64 - 1.0 };
        // One bit each says whether it is named, whether it is inverted, and the bit order.
        let description = 3.0
            + self.toll as f64
            + polynomial
            + (degree as f64) * (1.0 + slips as f64)
            + subset_code(self.length, errors)
            + subset_code(self.length, slips);
        let exact_length = if is_named { degree + EXACT_CATALOGUE_MARGIN } else { 2 * degree + EXACT_MARGIN };
        let is_exact = errors == 0 && slips == 0 && self.length >= exact_length + self.toll;
        // A named pattern often starts from all ones, and so with long runs. It need only do better than they do.
        let rival = if is_named { (self.length as f64).min(self.plain + LEAST_SAVING) } else { self.plain };
        let is_close = 4 * errors <= self.length && description + LEAST_SAVING <= rival;
        !self.is_constant && (is_exact || is_close)
    }
}
