//! Polynomials that a capture might obey.
//!
//! Even a noisy capture has stretches with no error. Berlekamp-Massey, started in one, reaches the register's degree and
//! then stays there until the next error. So it is run on many windows, and each such plateau votes for its polynomial.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use gf_poly::bitvec::slice::BitSlice;
use gf_poly::{Complexity, Poly};

use super::capture::Capture;
use crate::bits::{limbs, slice};
use crate::register::Lfsr;

/// The length of a window, and the most windows of that length. The short ones find degrees up to 64 in noise, and the
/// long ones find larger degrees where errors are rare. The work does not grow with the capture.
const WINDOWS: [(usize, usize); 5] =
    [(192, 1 << 15), (1 << 9, 1 << 10), (1 << 11, 1 << 7), (1 << 14, 8), (LONGEST_WINDOW, 2)];
const LONGEST_WINDOW: usize = 1 << 17;

/// The bits that a recurrence must predict to get a vote.
const LEAST_PREDICTED: usize = 16;

/// The polynomials that are worth a pass over the whole capture.
const KEPT: usize = 6;

/// The likeliest feedback polynomials, each with whether the capture is the complement of its output.
pub fn candidates(capture: &Capture) -> Vec<(Poly, bool)> {
    let mut votes = BTreeMap::<Vec<u64>, usize>::new();
    for (length, most) in WINDOWS {
        let last = capture.length.saturating_sub(length / 2);
        for start in (0..=last).step_by(last.div_ceil(most).max(length / 128)) {
            let length = length.min(capture.length - start);
            if let Some((feedback, predicted)) = plateau(&slice(&capture.limbs, start, length), length) {
                *votes.entry(limbs(&feedback).to_vec()).or_default() += predicted;
            }
        }
        if length >= capture.length {
            break;
        }
    }
    let mut ranked: Vec<(Vec<u64>, usize)> = votes.into_iter().collect();
    ranked.sort_by_key(|pair| core::cmp::Reverse(pair.1));
    // A long recurrence that fits exactly gets few votes, so it is tried without any.
    let exact = feedback(&measure(&capture.limbs, capture.length.min(LONGEST_WINDOW)));
    let elected = ranked.iter().take(KEPT).map(|pair| Poly::from_limbs(&pair.0));
    elected.chain(exact).map(without_inversion).collect()
}

/// The feedback polynomial that predicts the most bits in a few windows of a short capture, whatever its polarity.
pub fn likeliest(capture: &Capture) -> Option<Poly> {
    const WINDOW: usize = 256;
    let windows =
        (0..capture.length).step_by(WINDOW).map(|start| (start, WINDOW.min(capture.length - start)));
    let plateaus = (windows.chain([(0, capture.length)]))
        .filter_map(|(start, length)| plateau(&slice(&capture.limbs, start, length), length));
    let (feedback, _) = plateaus.max_by_key(|plateau| plateau.1).filter(|plateau| plateau.1 >= 24)?;
    Some(without_inversion(feedback).0)
}

/// The irreducible parts of a register's output, by partial fractions: each feedback polynomial, with its numerator.
///
/// Errors at a short, fixed interval leave no clean window. With the pattern they obey a multiple of its polynomial, so the
/// pattern is one of the parts of the register that gives the capture exactly.
pub fn components(register: &Lfsr) -> Vec<(Poly, Vec<u64>)> {
    /// With a longer interval there are clean windows.
    const LARGEST_DEGREE: usize = 512;
    /// A shorter register resembles a short cycle by chance.
    const LEAST_DEGREE: usize = 5;
    let whole = register.feedback();
    let Some(Ok(factors)) = (register.degree() <= LARGEST_DEGREE).then(|| whole.factor()) else {
        return Vec::new();
    };
    let component = |(factor, _): &(Poly, usize)| {
        let degree = factor.degree().filter(|degree| (LEAST_DEGREE..register.degree()).contains(degree))?;
        let inverse = whole.div_rem(factor).ok()?.0.inverse_mod(factor).ok()??;
        let numerator = Poly::from_limbs(&register.numerator).mul_mod(&inverse, factor).ok()?;
        (!numerator.is_zero()).then(|| (factor.clone(), slice(limbs(&numerator), 0, degree)))
    };
    factors.factors().iter().filter_map(component).collect()
}

/// Berlekamp-Massey on the first `length` bits.
fn measure(bits: &[u64], length: usize) -> Complexity {
    // bitvec has no 64-bit storage on 32-bit targets.
    let halves: Vec<u32> =
        bits[..length.div_ceil(64)].iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
    Complexity::of_bits(&BitSlice::<u32>::from_slice(&halves)[..length])
        .expect("a window is within the limit")
}

/// The polynomial that was found, if it predicted enough, and can give more than a constant.
fn feedback(found: &Complexity) -> Option<Poly> {
    // The reciprocal drops any factor x, which stands for wrong bits at the start of the window.
    let feedback = found.polynomial().reciprocal();
    (found.terms() >= 2 * found.value() + LEAST_PREDICTED && feedback.degree()? > 1).then_some(feedback)
}

/// The feedback polynomial of the longest plateau, and the bits that it predicts.
fn plateau(window: &[u64], length: usize) -> Option<(Poly, usize)> {
    let whole = measure(window, length);
    let ends = whole.jumps().iter().skip(1).map(|jump| jump.0 - 1).chain([length]);
    let plateaus = whole.jumps().iter().zip(ends).map(|(jump, end)| (end.saturating_sub(2 * jump.1), end));
    let (predicted, end) = plateaus.max().filter(|plateau| plateau.0 >= LEAST_PREDICTED)?;
    Some((feedback(&if end == length { whole } else { measure(window, end) })?, predicted))
}

/// Inverting a sequence gives its polynomial a factor x + 1, unless it has one. This takes such a factor out again.
fn without_inversion(feedback: Poly) -> (Poly, bool) {
    match feedback.div_rem(&Poly::from_limbs(&[0b11])) {
        Ok((quotient, remainder)) if remainder.is_zero() && quotient.weight() % 2 == 1 => (quotient, true),
        _ => (feedback, false),
    }
}
