"""The cases of `Generator.choice` that are ours. Each function answers None, and draws nothing, for any other."""

from typing import Any

import numpy as np
from numpy.random import Generator

from ._native import Samplers


def choose_plainly(samplers: Samplers, a: Any, size: Any, p: Any) -> tuple[Any] | None:
    """A sample with replacement along the first axis. It comes in a tuple, since a member may itself be None."""
    if type(a) is int or type(a) is np.int64:
        indices = samplers.indices(a, size, p)
        return None if indices is None else (indices,)
    members = np.asarray(a) if type(a) is list or type(a) is tuple else a
    if type(members) is not np.ndarray or not members.ndim:
        return None
    indices = samplers.indices(len(members), size, p)
    if indices is None:
        return None
    return (members[indices] if size is None and members.ndim == 1 else members.take(indices, 0),)


def weighted_indices(generator: Generator, samplers: Samplers, population: Any, size: Any, p: Any) -> Any:
    """Indices by the alias method, or None if there are too few to repay its table."""
    if not isinstance(population, int) or not 0 < population <= np.prod(size, dtype=np.intp):
        return None
    # This draws nothing, and raises what NumPy has against the weights.
    Generator.choice(generator, population, 0, True, p)
    return samplers.weighted(np.array(p, np.float64), size)
