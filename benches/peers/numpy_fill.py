"""NumPy's side of the samplers' benchmark.

Each line of input is a count and a work. The answer is the seconds for so many fills of 2048 values. A call fills
sixteen times as many, so that Python's own time hardly counts, and the generator is NumPy's fastest.
"""

import sys
import time
from collections.abc import Callable

import numpy

BATCH: int = 16
LENGTH: int = BATCH * 2048


def main() -> None:
    rng = numpy.random.Generator(numpy.random.SFC64(1))
    wide = numpy.empty(LENGTH)
    narrow = numpy.empty(LENGTH, numpy.float32)
    works: dict[str, Callable[[], object]] = {
        "uniform f64": lambda: rng.random(out=wide),
        "u32 in 0..1000": lambda: rng.integers(1000, size=LENGTH, dtype=numpy.uint32),
        "normal f64": lambda: rng.standard_normal(out=wide),
        "normal f32": lambda: rng.standard_normal(dtype=numpy.float32, out=narrow),
        "exponential f64": lambda: rng.standard_exponential(out=wide),
    }
    for line in sys.stdin:
        count, name = line.strip().split(" ", 1)
        calls = int(count) // BATCH + 1
        work = works[name]
        start = time.perf_counter()
        for _ in range(calls):
            work()
        print((time.perf_counter() - start) * int(count) / (calls * BATCH), flush=True)


main()
