"""Prints laws.json, the exact cells that `cargo xtask validate` counts samples in.

A cell holds the values above one edge and up to the next. SciPy only suggests where the edges might lie. The
probabilities are mpmath's, at 60 digits, and are those of the exact value rounded to the nearest float: so the values
that underflow, overflow or round to 1 have cells of their own.
"""

import json
import math
from collections.abc import Callable, Iterator
from itertools import accumulate, takewhile
from typing import Any

import mpmath as mp
import numpy as np
from scipy import stats

mp.mp.dps = 60

TAILS: list[float] = [10 ** (-k / 2) for k in range(16, 3, -1)]
CENTRE: list[float] = [k / 32 for k in range(1, 32)]

# Above this shape, mpmath's series converge too slowly, and the density is integrated.
LARGE: int = 2000

Function = Callable[[Any], Any]


def integral(log_density: Function, mean: Any, deviation: Any, x: Any) -> Any:
    points = mp.linspace(mean - 14 * deviation, x, 8)
    return mp.quad(lambda t: mp.exp(log_density(t)), points, method="gauss-legendre")


def gamma(a: Any, x: Any) -> Any:
    if a < LARGE:
        return mp.gammainc(a, 0, x, regularized=True)
    norm = mp.loggamma(a)
    return integral(lambda t: (a - 1) * mp.log(t) - t - norm, a, mp.sqrt(a), x)


def beta(a: Any, b: Any, x: Any) -> Any:
    if min(a, b) >= LARGE:
        norm, mean = mp.log(mp.beta(a, b)), a / (a + b)
        deviation = mp.sqrt(mean * (1 - mean) / (a + b))
        return integral(lambda t: (a - 1) * mp.log(t) + (b - 1) * mp.log1p(-t) - norm, mean, deviation, x)
    if x > 0.5:
        return 1 - mp.betainc(b, a, 0, 1 - x, regularized=True)
    return mp.betainc(a, b, 0, x, regularized=True)


def student(degrees: Any, x: Any) -> Any:
    tail = beta(degrees / 2, mp.mpf(0.5), degrees / (degrees + x * x)) / 2
    return tail if x < 0 else 1 - tail


def binomial(n: Any, p: Any, k: Any) -> Any:
    if p > 0.5:
        return 1 - binomial(n, 1 - p, n - k - 1)
    if k < LARGE:
        return mp.fsum(mp.binomial(n, j) * p**j * (1 - p) ** (n - j) for j in range(int(k) + 1))
    return 1 - beta(k + 1, n - k, p)


def noncentral(degrees: Any, noncentrality: Any, x: Any) -> Any:
    mean = noncentrality / 2
    terms = range(int(mean + 15 * mp.sqrt(mean)) + 50)
    return mp.fsum(mp.exp(-mean) * mean**j / mp.factorial(j) * gamma(degrees / 2 + j, x / 2) for j in terms)


def fisher(above: Any, below: Any, noncentrality: Any, x: Any) -> Any:
    mean, share = noncentrality / 2, above * x / (above * x + below)
    terms = range(int(mean + 15 * mp.sqrt(mean)) + 50 if mean else 1)

    def central(a: Any) -> Any:
        return beta(a, below / 2, share) if share < 0.5 else 1 - beta(below / 2, a, below / (above * x + below))

    return mp.fsum(mp.exp(-mean) * mean**j / mp.factorial(j) * central(above / 2 + j) for j in terms)


def wald(mean: Any, scale: Any, x: Any) -> Any:
    root = mp.sqrt(scale / x)
    return mp.ncdf(root * (x / mean - 1)) + mp.exp(2 * scale / mean) * mp.ncdf(-root * (x / mean + 1))


def triangular(left: Any, mode: Any, right: Any, x: Any) -> Any:
    if x <= mode:
        return (x - left) ** 2 / ((right - left) * (mode - left))
    return 1 - (right - x) ** 2 / ((right - left) * (right - mode))


def von_mises(mode: Any, kappa: Any, x: Any) -> Any:
    """The angles are counted from -pi, wherever the mode is."""
    start = -mp.pi if kappa < 100 else mode - 14 / mp.sqrt(kappa)
    area = mp.quad(lambda t: mp.exp(kappa * (mp.cos(t - mode) - 1)), mp.linspace(start, x, 8), method="gauss-legendre")
    return area / (2 * mp.pi * mp.besseli(0, kappa) * mp.exp(-kappa))


def wald_guide(mean: float, scale: float) -> Any:
    return stats.levy(0, scale) if mean > 1e6 * scale else stats.invgauss(mean / scale, 0, scale)


def angle_guide(mode: float, kappa: float) -> Any:
    return stats.norm(mode, kappa**-0.5) if kappa > 20 else stats.uniform(-math.pi, 2 * math.pi)


# For each law: SciPy's distribution, and the exact distribution function.
CONTINUOUS: dict[str, tuple[Any, Any]] = {
    "lognormal": (lambda m, s: stats.lognorm(s, scale=math.exp(m)), lambda m, s, x: mp.ncdf(mp.log(x), m, s)),
    "gumbel": (stats.gumbel_r, lambda m, s, x: mp.exp(-mp.exp((m - x) / s))),
    "gamma": (lambda a, s: stats.gamma(a, scale=s), lambda a, s, x: gamma(a, x / s)),
    "chi-squared": (stats.chi2, lambda k, x: gamma(k / 2, x / 2)),
    "beta": (stats.beta, beta),
    "student-t": (stats.t, student),
    "noncentral-chi-squared": (stats.ncx2, noncentral),
    "laplace": (stats.laplace, lambda m, s, x: mp.exp((x - m) / s) / 2 if x < m else 1 - mp.exp((m - x) / s) / 2),
    "logistic": (stats.logistic, lambda m, s, x: 1 / (1 + mp.exp((m - x) / s))),
    "cauchy": (stats.cauchy, lambda m, s, x: 0.5 + mp.atan((x - m) / s) / mp.pi),
    "rayleigh": (lambda s: stats.rayleigh(0, s), lambda s, x: -mp.expm1(-((x / s) ** 2) / 2)),
    "weibull": (stats.weibull_min, lambda a, x: -mp.expm1(-min(x**a, 1000))),
    "pareto": (stats.lomax, lambda a, x: -mp.expm1(-a * mp.log1p(x))),
    "power": (stats.powerlaw, lambda a, x: x**a),
    "triangular": (lambda a, b, c: stats.triang((b - a) / (c - a), a, c - a), triangular),
    "wald": (wald_guide, wald),
    "von-mises": (angle_guide, von_mises),
    "f": (stats.f, lambda above, below, x: fisher(above, below, 0, x)),
    "noncentral-f": (lambda a, b, c: stats.f(a + c, b, 0, 1 + c / a), fisher),
}

Case = tuple[str, list[float], dict[str, Any]]


def cases() -> Iterator[Case]:
    below_1, below_64 = math.nextafter(1, 0), math.nextafter(64, 0)
    table: dict[str, list[list[float]]] = {
        "lognormal": [[0, 1], [3, 1e-6], [0, 400]],
        "gumbel": [[-1, 2.5]],
        "gamma": [[a, 1] for a in (1e-3, 0.3, below_1, 1, 2.5, 50, 1e9)] + [[1e-3, 1e300]],
        "chi-squared": [[1], [7]],
        "beta": [[2, 5], [1e-3, 2e-3], [0.5, 0.5], [below_1, 1], [3, 0.05], [1e9, 0.5], [1e-3, 1e9], [1e9, 3e9]],
        "student-t": [[1e-3], [1], [2 * below_1], [2], [5], [1e9]],
        "poisson": [[m] for m in (1e-3, 4, below_64, 100, 512, 512.5, 12345.678, 1e9, 1e15, 1.5e19)],
        "poisson-each": [[m] for m in (0.3, 25, below_64, 64, 1e15)],
        "binomial": [
            [1, 0.5],
            [100, 0.3],
            [2048, 0.5],
            [2049, 0.5],
            [1e6, 0.999],
            [2**53, 0.5],
            [2**53, 0.3],
            [2**53, 1e-15],
            [2**53, 1 - 2**-45],
            [1e19, 1e-16],
        ],
    }
    for law, rows in table.items():
        for parameters in rows:
            yield law, parameters, {}
    # A short fill changes from the table to rejection at a variance of 64.
    for law, parameters in [
        ("poisson", [64]),
        ("poisson", [100.5]),
        ("binomial", [256, 0.5]),
        ("binomial", [700, 0.11]),
    ]:
        yield law, parameters, {"length": 255}
    for law, parameters in [("gamma", [2.5, 1]), ("poisson", [4])]:
        yield law, parameters, {"length": 13}
    for law, parameters in [("gamma", [2**-7, 1]), ("beta", [2**-7, 2**-6]), ("student-t", [2**-5])]:
        yield law, parameters, {"bits": 32}
    further: dict[str, list[list[float]]] = {
        "noncentral-chi-squared": [[0.5, 4], [1, 0.01], [1, 150], [1.001, 3], [7, 40]],
        "beta": [[1, 2]],
        "geometric": [[p] for p in (0.99, 0.3, 1e-3, 2**-16, 1.5e-5, 1e-17)],
        "negative-binomial": [[2.5, 0.3], [0.05, 0.01], [100, 0.99], [60, 0.5], [1e4, 0.2], [1e17, 0.5]],
        "laplace": [[-1, 2.5]],
        "logistic": [[-1, 2.5]],
        "cauchy": [[-1, 2.5]],
        "rayleigh": [[2.5]],
        "weibull": [[1e-3], [1.5], [1e6]],
        "pareto": [[1e-3], [3], [1e17]],
        "power": [[1e-3], [2.5], [1e6]],
        "triangular": [[-1, 0.5, 4], [0, 0, 1], [-1e300, 1e300, 1e300]],
        "wald": [[3, 2], [1, 1e6], [1e12, 1], [1e200, 1e-100]],
        "von-mises": [[0, 0], [1, math.nextafter(0.5, 0)], [1, 0.5], [-3, 4], [0.5, 50], [0, 1e12]],
        "f": [[5, 10], [1, 1], [2 * below_1, 2], [1e-3, 2e-3], [1e6, 3e6]],
        "noncentral-f": [[5, 10, 3], [1, 4, 2], [1.5, 0.5, 30], [0.01, 7, 0.5]],
        "zipf": [[1 + 1e-9], [1.05], [2], [12]],
        "log-series": [[0.01], [0.6], [0.999], [1 - 1e-15]],
        "hypergeometric": [
            [15, 15, 12],
            [15, 15, 13],
            [100, 200, 80],
            [700, 300, 900],
            [30, 1e9, 1e8],
            [2000, 3000, 2500],
            [9e8, 7e8, 5e8],
        ],
    }
    for law, rows in further.items():
        for parameters in rows:
            yield law, parameters, {}


def continuous(law: str, parameters: list[float], bits: int) -> tuple[list[float], list[Any]]:
    guide, exact = CONTINUOUS[law]
    kind: Any = np.float32 if bits == 32 else np.float64
    info, frozen = np.finfo(kind), guide(*parameters)
    ends = [0, info.smallest_subnormal, 5 * info.smallest_subnormal, info.tiny, 1 - info.epsneg, 1 - 2 * info.epsneg]
    far = [sign * float(info.max) ** power for sign in (-1, 1) for power in (0.01, 0.1, 0.5, 0.9, 1)]
    edges = {float(kind(x)) for x in [*frozen.ppf(TAILS + CENTRE), *frozen.isf(TAILS)]}
    if (
        min(parameters) < 0.1 and law in ("gamma", "beta", "student-t", "weibull", "pareto", "power", "f")
    ) or parameters == [0, 400]:
        edges |= {float(kind(x)) for x in [*ends, *far]}
    low, high = frozen.support()
    chosen = sorted(x for x in edges if low <= x < high and math.isfinite(x))
    if -info.max in chosen:
        chosen.insert(0, -math.inf)

    def boundary(x: float) -> Any:
        """Where rounding changes from x to the next float."""
        if x in (-math.inf, float(info.max)):
            return math.copysign(1, x) * mp.ldexp(1 - mp.mpf(float(info.epsneg)) / 2, info.maxexp)
        return (mp.mpf(x) + float(np.nextafter(kind(x), kind(math.inf)))) / 2

    return chosen, [exact(*map(mp.mpf, parameters), boundary(x)) for x in chosen]


def discrete(law: str, parameters: list[float]) -> tuple[int, list[int], list[Any]]:
    exact = [mp.mpf(x) for x in parameters]
    mean = mp.fprod(exact)
    deviation = float(mp.sqrt(mean * (1 - exact[1]) if law == "binomial" else mean))
    if deviation < 25:
        steps = list(range(-int(6 * deviation) - 5, int(6 * deviation) + 12))
    else:
        steps = [round(deviation * z) for z in [*stats.norm.ppf(TAILS + CENTRE), *stats.norm.isf(TAILS[::-1])]]
    origin, end = int(mean), parameters[0] if law == "binomial" else math.inf
    steps = sorted({step for step in steps if 0 <= origin + step < end})
    counts = [mp.mpf(origin + step) for step in steps]
    if law == "binomial":
        return origin, steps, [binomial(exact[0], exact[1], k) for k in counts]
    return origin, steps, [1 - gamma(k + 1, mean) for k in counts]


def waiting(law: str, parameters: list[float]) -> tuple[int, list[int], list[Any]]:
    """A geometric count is one more than the failures before one success."""
    n, p = map(mp.mpf, [1, *parameters] if law == "geometric" else parameters)
    if n == 1:
        counts = [1 + int(mp.log1p(-level) / mp.log1p(-p)) for level in [*TAILS, *CENTRE, *(1 - t for t in TAILS)]]
        return 0, sorted(set(counts)), [-mp.expm1(k * mp.log1p(-p)) for k in sorted(set(counts))]
    guide = stats.nbinom(*parameters) if n < LARGE else stats.norm(0, float(mp.sqrt(n * (1 - p)) / p))
    origin = 0 if n < LARGE else int(n * (1 - p) / p)
    steps = sorted({int(x) for x in [*guide.ppf(TAILS + CENTRE), *guide.isf(TAILS)]})
    return origin, steps, [beta(n, mp.mpf(origin + step + 1), p) for step in steps]


def long_tailed(law: str, parameter: Any) -> tuple[int, list[int], list[Any]]:
    """Zipf's distribution ends below 2^63, as NumPy's does."""
    counts = sorted({*range(1, 20), *(int(2 ** (k / 2)) for k in range(8, 126))})

    def tail(k: int) -> Any:
        if law == "zipf":
            end = mp.zeta(parameter, 2**63)
            return (mp.zeta(parameter, k + 1) - end) / (mp.zeta(parameter) - end)
        rate = -mp.log(parameter)
        points = [rate + 2**j / mp.mpf(k) for j in range(-70, 9, 3) if 2**j > k * rate / 64]
        return mp.quad(lambda t: mp.exp(-k * t) / mp.expm1(t), [rate, *points]) / -mp.log1p(-parameter)

    tails = list(takewhile(lambda pair: pair[1] > 1e-9, ((k, tail(k)) for k in counts)))
    return 0, [k for k, _ in tails], [1 - rest for _, rest in tails]


def hypergeometric(good: int, bad: int, draws: int) -> tuple[int, list[int], list[Any]]:
    """The probabilities come from the ratios of neighbours, out to 14 deviations."""
    mean, variance = map(float, stats.hypergeom.stats(good + bad, good, draws, moments="mv"))
    reach = int(14 * math.sqrt(variance)) + 30
    low, high = max(0, draws - bad, int(mean) - reach), min(good, draws, int(mean) + reach)
    ratios = (mp.mpf((good - k) * (draws - k)) / ((k + 1) * (bad - draws + k + 1)) for k in range(low, high))
    sums = list(accumulate(accumulate(ratios, mp.fmul, initial=mp.mpf(1))))
    steps = [j for j in range(0, high - low, 1 + int(math.sqrt(variance) / 6)) if 1e-9 < sums[j] / sums[-1] < 1 - 1e-9]
    return low, steps, [sums[j] / sums[-1] for j in steps]


def record(law: str, parameters: list[float], options: dict[str, Any]) -> str:
    edges: list[Any]
    if law in CONTINUOUS:
        edges, sums = continuous(law, parameters, options.get("bits", 64))
    elif law in ("geometric", "negative-binomial"):
        options["origin"], edges, sums = waiting(law, parameters)
    elif law in ("zipf", "log-series"):
        options["origin"], edges, sums = long_tailed(law, mp.mpf(parameters[0]))
    elif law == "hypergeometric":
        options["origin"], edges, sums = hypergeometric(*map(int, parameters))
    else:
        options["origin"], edges, sums = discrete(law, parameters)
    cells = [float(mp.nstr(b - a, 8)) for a, b in zip([0, *sums], [*sums, 1], strict=True)]
    # JSON has no infinity, and its readers may round, so numbers that must be exact are text.
    texts = {"parameters": " ".join(map(repr, parameters)), "edges": " ".join(map(repr, edges))}
    return json.dumps({"law": law, **options, **texts, "cells": cells}, separators=(",", ":"))


if __name__ == "__main__":
    with np.errstate(all="ignore"):
        print("[\n" + ",\n".join(record(*case) for case in cases()) + "\n]")
