"""Times the package beside NumPy's default generator and randompack, and prints Markdown tables.

The contestants take turns, and each keeps its best time.
"""

import subprocess
import sys
import timeit
from typing import Any

import mrmm
import numpy as np
import randompack

SIZE: int = 100_000
TURNS: int = 25

# A call with `size=n`, and randompack's spelling of it.
CALLS: list[tuple[str, str | None]] = [
    ("random(n)", "unif(n)"),
    ("uniform(1, 3, n)", "unif(n, a=1, b=3)"),
    ("standard_normal(n)", "normal(n)"),
    ("normal(1, 2, n)", "normal(n, mu=1, sigma=2)"),
    ("exponential(2, n)", "exp(n, scale=2)"),
    ("integers(1000, size=n)", "int(0, 999, size=n, dtype=np.int64)"),
    ("lognormal(0, 1, n)", "lognormal(n)"),
    ("gumbel(0, 1, n)", "gumbel(n)"),
    ("gamma(2.5, 1, n)", "gamma(n, shape=2.5)"),
    ("beta(2, 5, n)", "beta(n, a=2, b=5)"),
    ("chisquare(5, n)", "chi2(n, nu=5)"),
    ("standard_t(5, n)", "t(n, nu=5)"),
    ("gamma(shapes if n else 0.0)", None),
    ("laplace(0, 1, n)", None),
    ("logistic(0, 1, n)", None),
    ("weibull(1.5, n)", "weibull(n, shape=1.5)"),
    ("pareto(3, n)", "pareto(n, xm=1, alpha=3)"),
    ("power(2.5, n)", None),
    ("rayleigh(2, n)", None),
    ("standard_cauchy(n)", None),
    ("triangular(0, 1, 3, n)", None),
    ("wald(3, 2, n)", None),
    ("f(5, 10, n)", "f(n, nu1=5, nu2=10)"),
    ("noncentral_f(5, 10, 3, n)", None),
    ("vonmises(0, 4, n)", None),
    ("zipf(2, n)", None),
    ("logseries(0.6, n)", None),
    ("hypergeometric(15, 15, 8, n)", None),
    ("hypergeometric(100, 200, 60, n)", None),
    ("hypergeometric(10**6, 10**6, 10**5, n)", None),
    ("multivariate_hypergeometric([50, 30, 20, 100], 40, n)", None),
    ("poisson(4, n)", None),
    ("poisson(60, n)", None),
    ("poisson(means if n else 25.0)", None),
    ("binomial(100, 0.3, n)", None),
    ("choice(1000, n, p=weights)", None),
    ("choice(10**6, n, replace=False)", "sample(10**6, n)"),
    ("choice(1000, n and 300, False, weights)", None),
    ("shuffle(words[: n or 10])", None),
    ("permutation(n or 10)", "perm(n)"),
]


def best(calls: list[tuple[Any, str]], size: int | None, number: int) -> list[float]:
    """The seconds that each generator takes for its call."""
    names = {"np": np, "n": size, "means": np.linspace(0, 50, SIZE), "weights": np.arange(1, 1001) / 500500}
    # One of the shapes is 0.
    names |= {"shapes": np.append(np.linspace(1, 9, SIZE - 1), 0), "words": np.arange(SIZE).astype(str).astype(object)}
    timers = [timeit.Timer(f"rng.{call}", globals={"rng": rng, **names}) for rng, call in calls]
    turns = [[timer.timeit(number) / number for timer in timers] for _ in range(TURNS)]
    return [min(times) for times in zip(*turns, strict=True)]


def import_time() -> float:
    script = "import numpy, time; start = time.perf_counter(); import mrmm; print(time.perf_counter() - start)"
    return min(float(subprocess.check_output([sys.executable, "-c", script])) for _ in range(5))


def main() -> None:
    ours, numpy, rival = mrmm.default_rng(1), np.random.default_rng(1), randompack.Rng()
    print(f"Python {sys.version.split()[0]}, NumPy {np.__version__}\n")
    print("| call | ns a value | times as fast as NumPy | as randompack | one value: time over NumPy's |")
    print("|---|--:|--:|--:|--:|")
    for call, theirs in CALLS:
        calls = [(ours, call), (numpy, call)]
        bulk = best([*calls, (rival, theirs)] if theirs else calls, SIZE, 3)
        single = best(calls, None, 500)
        beside_rival = f"{bulk[2] / bulk[0]:.2f}" if theirs else ""
        name = (
            call.replace(" if n else 25.0", "")
            .replace(" if n else 0.0", "")
            .replace(" or 10", "")
            .replace("n and ", "")
        )
        cells = f"{bulk[0] / SIZE * 1e9:.2f} | {bulk[1] / bulk[0]:.1f} | {beside_rival} | {single[0] / single[1]:.2f}"
        print(f"| `{name}` | {cells} |")
    print(f"\nAfter NumPy, `import mrmm` takes {import_time() * 1e3:.0f} ms.")


main()
