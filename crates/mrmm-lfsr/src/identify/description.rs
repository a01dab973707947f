//! The number of bits that describe a capture by one account. The account with the fewest wins.
//!
//! Each part is written in the shorter of a plain code and a code for what people make on purpose:
//!
//! | Part | Plain | On purpose |
//! |---|---|---|
//! | the polynomial | its coefficients | a name, or a few taps |
//! | the first state | its bits | a few ones or a few zeros, in a Fibonacci or a Galois form |
//! | the errors | their places | a fixed interval, as a tester injects them |
//! | the slips | a place and a state for each | the same gap and the same state again, as when frames restart |
//!
//! The second column keeps a sparse register from losing to a small one with errors, which its first bits resemble. It
//! also keeps regular damage, which is itself the output of a long register, from passing for a clean capture.

use super::fit::Fit;
use crate::bits::weight;
use crate::recurrence::Recurrence;

/// The bits that name a polynomial of the catalogue.
pub const NAME_CODE: f64 = 4.0;

/// The cost of saying that there is any damage. So an exact account wins where it is about as short as another.
const DAMAGE: f64 = 8.0;

/// The length of a prefix code for any count: the shares 1 / ((k + 1)(k + 2)) add up to 1.
pub fn count_code(count: usize) -> f64 {
    libm::log2((count as f64 + 1.0) * (count as f64 + 2.0))
}

/// The bits that say which `chosen` of `all` places are meant.
pub fn log_binomial(all: usize, chosen: usize) -> f64 {
    let log_factorial = |count: usize| libm::lgamma(count as f64 + 1.0) / core::f64::consts::LN_2;
    log_factorial(all) - log_factorial(chosen) - log_factorial(all - chosen)
}

/// The bits that say how many of `all` places are meant, and which.
pub fn subset_code(all: usize, chosen: usize) -> f64 {
    count_code(chosen) + log_binomial(all, chosen)
}

/// The bits that describe a capture of this `length`, apart from those that every account needs.
pub fn description(length: usize, recurrence: &Recurrence, fit: &Fit, is_named: bool) -> f64 {
    let register = polynomial_code(recurrence, is_named) + state_code(recurrence, &fit.start);
    if fit.errors.is_empty() && fit.slips.is_empty() {
        return register;
    }
    register + DAMAGE + errors_code(length, &fit.errors) + slips_code(length, recurrence.degree, fit)
}

fn polynomial_code(recurrence: &Recurrence, is_named: bool) -> f64 {
    if is_named {
        return NAME_CODE;
    }
    let inner = recurrence.degree - 1;
    count_code(recurrence.degree) + subset_code(inner, recurrence.taps.len() - 1).min(inner as f64)
}

fn state_code(recurrence: &Recurrence, numerator: &[u64]) -> f64 {
    let degree = recurrence.degree;
    let rare_bits = |state: &[u64]| weight(state).min(degree - weight(state));
    let fewest = rare_bits(numerator).min(rare_bits(&recurrence.window(numerator)));
    // One bit each says which form is meant, and whether the rare bits are ones.
    (2.0 + subset_code(degree, fewest)).min(degree as f64)
}

fn errors_code(length: usize, errors: &[usize]) -> f64 {
    let [first, second, ..] = *errors else { return subset_code(length, errors.len()) };
    // The errors are a progression through the whole capture, but for these that are missing from it or added to it.
    let interval = second - first;
    let in_step = errors.iter().filter(|&&place| (place - first).is_multiple_of(interval)).count();
    let exceptions = (length - first % interval).div_ceil(interval) - in_step + (errors.len() - in_step);
    let regular = count_code(interval) + libm::log2(interval as f64) + subset_code(length, exceptions);
    subset_code(length, errors.len()).min(regular)
}

fn slips_code(length: usize, degree: usize, fit: &Fit) -> f64 {
    let (slips, states) = (&fit.slips, &fit.states_after_slips);
    let repeats_the_last =
        |&k: &usize| slips[k] - slips[k - 1] == slips[k - 1] - slips[k - 2] && states[k] == states[k - 1];
    let new = slips.len() - (2..slips.len()).filter(repeats_the_last).count();
    let which_repeat = if new < slips.len() { subset_code(slips.len(), new) } else { 0.0 };
    count_code(slips.len()) + which_repeat + log_binomial(length, new) + (degree * new) as f64
}
