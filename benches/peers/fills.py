"""The side of NumPy or of randompack, as the argument says, in the samplers' benchmark.

Each line of input is a count and a work. The answer is the seconds for so many fills of 2048 values, or a dash if the
library lacks the work. A call fills sixteen times as many, so that Python's own time hardly counts. Each library runs
on its fastest generator.
"""

import sys
import time
from collections.abc import Callable

import numpy

BATCH: int = 16
LENGTH: int = BATCH * 2048

Works = dict[str, Callable[[], object]]


def numpy_works() -> Works:
    rng = numpy.random.Generator(numpy.random.SFC64(1))
    wide = numpy.empty(LENGTH)
    narrow = numpy.empty(LENGTH, numpy.float32)
    deck = numpy.arange(LENGTH)
    means = rng.uniform(0, 50, LENGTH)
    weights = numpy.arange(1, 1001) / 500500
    return {
        "uniform f64": lambda: rng.random(out=wide),
        "u32 in 0..1000": lambda: rng.integers(1000, size=LENGTH, dtype=numpy.uint32),
        "normal f64": lambda: rng.standard_normal(out=wide),
        "normal f32": lambda: rng.standard_normal(dtype=numpy.float32, out=narrow),
        "exponential f64": lambda: rng.standard_exponential(out=wide),
        "lognormal": lambda: rng.lognormal(size=LENGTH),
        "Gumbel": lambda: rng.gumbel(size=LENGTH),
        "gamma 0.5": lambda: rng.standard_gamma(0.5, out=wide),
        "gamma 2.5": lambda: rng.standard_gamma(2.5, out=wide),
        "beta 2, 5": lambda: rng.beta(2, 5, LENGTH),
        "chi-squared 5": lambda: rng.chisquare(5, LENGTH),
        "Student t 5": lambda: rng.standard_t(5, LENGTH),
        "Poisson 4": lambda: rng.poisson(4, LENGTH),
        "Poisson 60": lambda: rng.poisson(60, LENGTH),
        "Poisson 100": lambda: rng.poisson(100, LENGTH),
        "Poisson 1000000": lambda: rng.poisson(1e6, LENGTH),
        "Poisson, each 0 to 50": lambda: rng.poisson(means),
        "binomial 100, 0.3": lambda: rng.binomial(100, 0.3, LENGTH),
        "binomial 1000000, 0.3": lambda: rng.binomial(10**6, 0.3, LENGTH),
        "weighted, of 1000": lambda: rng.choice(1000, LENGTH, p=weights),
        "distinct, of 1000000": lambda: [rng.choice(10**6, 2048, replace=False) for _ in range(BATCH)],
        "shuffle": lambda: rng.shuffle(deck),
    }


def randompack_works() -> Works:
    import randompack

    rng = randompack.Rng()
    wide = numpy.empty(LENGTH)
    narrow = numpy.empty(LENGTH, numpy.float32)
    integers = numpy.empty(LENGTH, numpy.int32)
    return {
        "uniform f64": lambda: rng.unif(out=wide),
        "u32 in 0..1000": lambda: rng.int(0, 999, out=integers),
        "normal f64": lambda: rng.normal(out=wide),
        "normal f32": lambda: rng.normal(out=narrow),
        "exponential f64": lambda: rng.exp(out=wide),
        "lognormal": lambda: rng.lognormal(out=wide),
        "Gumbel": lambda: rng.gumbel(out=wide),
        "gamma 0.5": lambda: rng.gamma(shape=0.5, out=wide),
        "gamma 2.5": lambda: rng.gamma(shape=2.5, out=wide),
        "beta 2, 5": lambda: rng.beta(a=2, b=5, out=wide),
        "chi-squared 5": lambda: rng.chi2(nu=5, out=wide),
        "Student t 5": lambda: rng.t(nu=5, out=wide),
        "distinct, of 1000000": lambda: [rng.sample(10**6, 2048) for _ in range(BATCH)],
        "shuffle": lambda: rng.perm(LENGTH, out=integers),
    }


def main() -> None:
    works = {"NumPy": numpy_works, "randompack": randompack_works}[sys.argv[1]]()
    for line in sys.stdin:
        count, name = line.strip().split(" ", 1)
        if name not in works:
            print("-", flush=True)
            continue
        calls = int(count) // BATCH + 1
        work = works[name]
        start = time.perf_counter()
        for _ in range(calls):
            work()
        print((time.perf_counter() - start) * int(count) / (calls * BATCH), flush=True)


main()
