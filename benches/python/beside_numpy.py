"""Times whole programs, arrays of parameters and small calls beside NumPy, and prints Markdown tables.

The two take turns, and each keeps its best time. Every figure is how many times as fast as NumPy we are.
"""

import statistics
import timeit
from functools import partial
from typing import Any

import mrmm
import numpy as np
from programs import PROGRAMS

TURNS: int = 9
SECONDS_A_TURN: float = 0.002
SIZES: tuple[int | None, ...] = (None, 1, 10, 100, 10**5)

ARRAY_CALLS: list[str] = [
    "normal(ramp, ramp)",
    "uniform(-1, ramp)",
    "gamma(ramp, ramp)",
    "beta(ramp, shapes)",
    "binomial(trials, chances)",
    "multinomial(1000, tenths, 1000)",
    "dirichlet(ramp[::1000], 1000)",
    "noncentral_chisquare(4, ramp)",
    "negative_binomial(ramp, chances)",
    "geometric(chances)",
    "integers(trials)",
    "permuted(table, axis=1)",
    "choice(5, p=row)",
    "beta(ten, ten)",
]

# `items` is a list and `vector` an array. They have n values, or 3 if there is no size.
SIZED_CALLS: list[str] = [
    *(f"{name}(n)" for name in ("random", "standard_normal", "standard_exponential")),
    *(f"{name}(2.5, n)" for name in ("exponential", "standard_gamma", "chisquare", "standard_t", "poisson")),
    *(f"{name}(2, 5, n)" for name in ("uniform", "normal", "lognormal", "gumbel", "gamma", "beta", "integers")),
    "noncentral_chisquare(2, 5, n)",
    "binomial(100, 0.3, n)",
    "negative_binomial(5, 0.3, n)",
    "geometric(0.3, n)",
    "dirichlet(row, n)",
    "multinomial(100, row, n)",
    "normal([1.0], 2, n)",
    "poisson([4.0], n)",
    "choice(items, n)",
    "choice(5, n, p=row)",
    "choice(10**6, n, replace=False)",
    "shuffle(items)",
    "shuffle(vector)",
    "permutation(n or 3)",
    "permuted(vector, axis=0)",
]


def gain(timers: list[timeit.Timer]) -> float:
    """The first timer is ours."""
    number = max(1, int(SECONDS_A_TURN / min(timers[0].repeat(2, 1))))
    ours, theirs = map(min, zip(*([timer.timeit(number) for timer in timers] for _ in range(TURNS)), strict=True))
    return float(theirs / ours)


def gain_of_call(call: str, names: dict[str, Any]) -> float:
    generators = mrmm.default_rng(1), np.random.default_rng(1)
    return gain([timeit.Timer(f"rng.{call}", globals={"rng": rng, **names}) for rng in generators])


def print_programs() -> None:
    print("| Program | Times as fast |\n|---|--:|")
    gains = []
    for title, run, expected, tolerance in PROGRAMS:
        generators = mrmm.default_rng(1), np.random.default_rng(1)
        for rng in generators:
            if abs((answer := run(rng)) - expected) > tolerance:
                raise SystemExit(f"{title} gives {answer} with {rng}, and not {expected}")
        gains.append(gain([timeit.Timer(partial(run, rng)) for rng in generators]))
        print(f"| {title} | {gains[-1]:.1f} |")
    print(f"| **the median** | {statistics.median(gains):.1f} |")


def main() -> None:
    print(f"NumPy {np.__version__}\n")
    print_programs()
    mix = np.random.default_rng(1)
    chances = mix.uniform(0.05, 0.95, 10_000)
    names: dict[str, Any] = {
        "ramp": np.linspace(0.5, 20, 10_000),
        "shapes": mix.uniform(0.5, 20, 10_000),
        "chances": chances,
        # The means are spread evenly over the powers of ten from 1 to 1,000.
        "trials": np.ceil(10 ** mix.uniform(0, 3, 10_000) / chances).astype(np.int64),
        "tenths": np.full(10, 0.1),
        "table": np.zeros((1000, 10)),
        "row": np.array([0.4, 0.3, 0.1, 0.1, 0.1]),
        "ten": np.arange(1.0, 11.0),
    }
    print("\n| Call with arrays | Times as fast |\n|---|--:|")
    for call in ARRAY_CALLS:
        print(f"| `{call}` | {gain_of_call(call, names):.1f} |")
    print("\n| Times as fast, for n = | " + " | ".join(map(str, SIZES)) + " |\n|---|" + "--:|" * len(SIZES))
    for call in SIZED_CALLS:
        sized = [{**names, "n": n, "items": list(range(n or 3)), "vector": np.arange(n or 3)} for n in SIZES]
        print(f"| `{call}` | " + " | ".join(f"{gain_of_call(call, names):.2f}" for names in sized) + " |")


main()
