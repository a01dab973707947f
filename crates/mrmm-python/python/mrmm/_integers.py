"""`Generator.integers` for the ends that NumPy takes, but that are no plain `int64`."""

from typing import Any

import numpy as np

from ._native import Samplers

TOP_BIT: np.uint64 = np.uint64(1 << 63)


def _whole(end: "np.ndarray[Any, Any]") -> "np.ndarray[Any, Any]":
    """Floats and objects become Python's integers, which cannot overflow."""
    if end.dtype.kind in "fO":
        return np.array(np.frompyfunc(int, 1, 1)(end), object)
    return end if end.dtype.kind in "iu" else end.astype(np.int64)


def between_any_ends(samplers: Samplers, low: Any, high: Any, size: Any, dtype: Any, endpoint: Any) -> Any:
    """It answers None, and draws nothing, if NumPy would refuse the arguments."""
    try:
        wanted = np.dtype(dtype)
        if wanted.kind not in "biu" or not wanted.isnative:
            return None
        if size is not None and np.prod(size) == 0:
            return np.empty(size, wanted)
        ends = [np.asarray(end) for end in ((0, low) if high is None else (low, high))]
        if not any(end.ndim for end in ends):
            return samplers.integers(int(ends[0]), int(ends[1]), size, wanted, endpoint)
        if ends[1].dtype.kind not in "biufcO":
            return None
        lows, highs = map(_whole, ends)
    except (TypeError, ValueError, OverflowError):
        return None
    least, most = (0, 1) if wanted.kind == "b" else (int(np.iinfo(wanted).min), int(np.iinfo(wanted).max))
    beyond = 0 if endpoint else 1
    for end, excess in ((lows, 0), (highs, beyond)):
        if end.size and not least <= int(end.min()) - excess <= int(end.max()) - excess <= most:
            return None
    lasts = np.atleast_1d(highs) - beyond
    if most < 2**63:
        return samplers.integers(lows.astype(np.int64), lasts.astype(np.int64), size, wanted, True)
    # Flipping the top bit turns `uint64` into `int64`, and keeps the order.
    lows, lasts = ((np.atleast_1d(end).astype(np.uint64) ^ TOP_BIT).view(np.int64) for end in (lows, lasts))
    values = samplers.integers(lows, lasts, size, np.int64, True)
    if values is None:
        return None
    values = values.view(wanted)
    values ^= TOP_BIT
    return values
