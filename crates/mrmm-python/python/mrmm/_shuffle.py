"""Shuffling any container, with an order that depends only on the generator and the length.

Programs shuffle features and labels from equal seeds, and rely on that.
"""

import warnings
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ._native import Samplers

ITEM_SIZES: tuple[int, ...] = (1, 2, 4, 8, 16)

# A larger array may be a mapped file, so it is not copied.
MAX_COPIED_BYTES: int = 1 << 28


def _order(samplers: Samplers, length: int) -> "np.ndarray[Any, Any]":
    order = np.arange(length)
    samplers.shuffle(order.view(np.uint8), order.itemsize)
    return order


def _swaps(order: Any) -> Iterator[tuple[int, int]]:
    """The swaps that bring item `order[k]` to each place k. They follow the cycles, and use `order` up."""
    for start in range(len(order)):
        place = start
        while (source := order[place]) != start:
            yield place, source
            order[place], place = place, source
        order[place] = place


def shuffle_array(samplers: Samplers, x: "np.ndarray[Any, Any]", axis: int) -> None:
    """The array is writeable and not empty, and has this axis."""
    is_plain = type(x) is np.ndarray and x.ndim == 1 and x.flags.c_contiguous and not x.dtype.hasobject
    if is_plain and x.itemsize in ITEM_SIZES:
        samplers.shuffle(x.view(np.uint8), x.itemsize)
    elif x.nbytes <= MAX_COPIED_BYTES:
        x[...] = x.take(_order(samplers, x.shape[axis]), axis)
    else:
        rows = x.swapaxes(0, axis)
        for i, j in _swaps(_order(samplers, len(rows))):
            rows[i : i + 1], rows[j : j + 1] = rows[j : j + 1], rows[i : i + 1].copy()


def shuffle_sequence(samplers: Samplers, x: Any) -> None:
    order = _order(samplers, len(x)).tolist()
    if type(x) is list:
        x[:] = map(x.__getitem__, order)
        return
    if not isinstance(x, Sequence):
        message = f"you are shuffling a '{type(x).__name__}' object, which is no Sequence: items may end up repeated"
        warnings.warn(message, UserWarning, stacklevel=3)
    # An immutable sequence must fail, whatever the order.
    if len(order) > 1:
        x[0] = x[0]
    for i, j in _swaps(order):
        x[i], x[j] = x[j], x[i]
