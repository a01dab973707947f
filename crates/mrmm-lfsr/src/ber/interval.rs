//! The exact confidence interval of a proportion, by Clopper and Pearson.

use core::f64::consts::TAU;

/// The chance on each side of a 95% interval.
const TAIL: f64 = 0.025;

/// The rates at which so few errors, or so many, would have a chance of 2.5%.
pub fn clopper_pearson(errors: u64, bits: u64) -> (f64, f64) {
    let (k, n) = (errors.min(bits) as f64, bits as f64);
    // All of n trials have one outcome with the chance `TAIL`, if each has it with the chance e^this.
    let each = libm::log(TAIL) / n;
    if k == 0.0 {
        return (0.0, -libm::expm1(each));
    } else if k == n {
        return (libm::exp(each), 1.0);
    }
    let reach = (4.0 * libm::sqrt(k) + 4.0) / n;
    let lower = bisect(k / n, (k / n - reach).max(0.0), |p| tail(k, n, p, Side::Above));
    (lower, bisect(k / n, (k / n + reach).min(1.0), |p| tail(k, n, p, Side::Below)))
}

/// The rate between `inside` and `outside` at which the chance falls to `TAIL`.
fn bisect(mut inside: f64, mut outside: f64, chance: impl Fn(f64) -> f64) -> f64 {
    while (inside - outside).abs() > 1e-13 * inside {
        let middle = inside.midpoint(outside);
        *(if chance(middle) > TAIL { &mut inside } else { &mut outside }) = middle;
    }
    inside
}

enum Side {
    Below,
    Above,
}

/// The binomial chance of k, or of any count on that side of it. The mean is on the other side, so the terms fall.
fn tail(k: f64, n: f64, p: f64, side: Side) -> f64 {
    let (mut left, mut taken, odds) = match side {
        Side::Below => (k, n - k, (1.0 - p) / p),
        Side::Above => (n - k, k, p / (1.0 - p)),
    };
    let (mut term, mut sum) = (1.0, 0.0);
    while term > 1e-17 * sum {
        sum += term;
        taken += 1.0;
        term *= left / taken * odds;
        left -= 1.0;
    }
    sum * binomial(k, n, p)
}

/// The chance of exactly k, for 0 < k < n. This is Loader's saddle-point form, in which no large terms cancel.
fn binomial(k: f64, n: f64, p: f64) -> f64 {
    let excess = k - n * p;
    let deviance = k * libm::log1p(excess / (n * p)) + (n - k) * libm::log1p(-excess / (n * (1.0 - p)));
    let correction = stirling_error(n) - stirling_error(k) - stirling_error(n - k);
    libm::exp(correction - deviance) * libm::sqrt(n / (TAU * k * (n - k)))
}

/// ln n! minus Stirling's approximation of it.
fn stirling_error(n: f64) -> f64 {
    if n < 200.0 {
        libm::lgamma(n + 1.0) - (n * libm::log(n) - n + 0.5 * libm::log(TAU * n))
    } else {
        (1.0 / 12.0 - 1.0 / (360.0 * n * n)) / n
    }
}
