"""Calls whose values are pinned. `python mixed_script.py` prints the digests that an installed release gives."""

import hashlib
import json

import mrmm
import numpy as np

ROW = np.array([0.4, 0.3, 0.1, 0.1, 0.1])
RAMP = np.linspace(0.3, 90, 300)


def shuffled(rng, items):
    rng.shuffle(items)
    return items


def with_scalars(rng):
    """Calls with scalar parameters, choices and shuffles."""
    for size in (None, 1, 7, (2, 150)):
        for name in ("random", "standard_normal", "standard_exponential"):
            yield from (getattr(rng, name)(size, dtype) for dtype in ("f8", "f4"))
        for name in ("exponential", "standard_gamma", "chisquare", "standard_t", "poisson"):
            yield from (getattr(rng, name)(value, size) for value in (0.5, 100))
        for name in ("uniform", "normal", "lognormal", "gumbel", "gamma", "beta", "integers"):
            yield getattr(rng, name)(2, 5, size)
        yield from (rng.binomial(n, 0.3, size) for n in (20, 10**6))
        yield rng.integers(-3, 100, size, np.int8, endpoint=True)
        yield rng.poisson([4.5], size)
    yield from (rng.poisson(RAMP), rng.poisson(RAMP.reshape(2, 150).T), rng.poisson([[1], [200]], (2, 3)))
    yield from (rng.choice(5, size, p=p) for size in (5, (3, 200)) for p in (ROW, ROW.astype("f4"), ROW.tolist()))
    yield from (rng.choice(RAMP, 9, replace=False), rng.choice(np.eye(5), 6, p=ROW, axis=1))
    for length in (0, 1, 2, 50, 5000):
        yield from (shuffled(rng, kind(range(length))) for kind in (list, np.array, lambda x: np.array(x, "f4")))
    yield shuffled(rng, np.arange(12).reshape(4, 3))


def with_arrays(rng):
    """Calls with arrays of parameters, and those that give rows."""
    for name in ("exponential", "standard_gamma", "chisquare", "standard_t"):
        yield getattr(rng, name)(RAMP)
    for name in ("uniform", "normal", "lognormal", "gumbel", "gamma", "beta", "noncentral_chisquare"):
        yield from (getattr(rng, name)(RAMP / 99, RAMP), getattr(rng, name)(0.25, RAMP, (2, 300)))
    yield from (rng.binomial(np.arange(300) * 9, RAMP / 90), rng.integers(-5, np.arange(300), dtype="i2"))
    for size in (None, 300):
        yield from (rng.geometric(0.1, size), rng.negative_binomial(5, 0.3, size), rng.dirichlet(ROW, size))
        yield from (rng.multinomial(500, ROW, size), rng.noncentral_chisquare(3, 2, size))
    yield from (rng.permuted(RAMP.reshape(5, 6, 10), axis=axis) for axis in (0, 2))


def digest(script, rng):
    return hashlib.sha256(repr([np.asarray(values).tolist() for values in script(rng)]).encode()).hexdigest()[:16]


if __name__ == "__main__":
    print(json.dumps({script.__name__: digest(script, mrmm.default_rng(1)) for script in (with_scalars, with_arrays)}))
