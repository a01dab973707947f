"""`Generator.choice` and `multivariate_hypergeometric`.

Each function answers None, and draws nothing, if NumPy would refuse the arguments.
"""

import operator
from typing import Any

import numpy as np

from ._native import Samplers

# NumPy's limit for the method "marginals".
MOST_ITEMS: int = 10**9


def choose(samplers: Samplers, a: Any, size: Any, replace: bool, p: Any, axis: Any) -> tuple[Any] | None:
    """The sample comes in a tuple, since a member may itself be None."""
    if type(a) is not int:
        members = np.asarray(a)
        if members.ndim:
            indices = samplers.indices(members.shape[axis], size, replace, p)
            if indices is None:
                return None
            if size is None and members.ndim == 1:
                return (members[indices],)
            if size is not None and not indices.ndim and members.ndim == 1:
                return (members.take(indices.reshape(1)).reshape(()),)
            return (members.take(indices, axis),)
        a = members.item()
    indices = samplers.indices(a, size, replace, p)
    return None if indices is None else (indices,)


def draw_colours(samplers: Samplers, colors: Any, nsample: Any, size: Any, method: Any) -> Any:
    """The two methods have one distribution, and differ here only in their limits."""
    try:
        draws, colours = operator.index(nsample), np.asarray(colors)
    except (TypeError, ValueError):
        return None
    if method not in ("count", "marginals") or colours.ndim != 1 or (colours.size and colours.dtype.kind not in "iu"):
        return None
    total = sum(counts := colours.tolist())
    if min(counts, default=0) < 0 or not 0 <= draws <= total < (MOST_ITEMS if method == "marginals" else 2**52):
        return None
    return samplers.multivariate_hypergeometric(counts, draws, size)
