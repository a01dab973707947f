"""Shuffling any container, with an order that depends only on the generator and the length.

Programs shuffle features and labels from equal seeds, and rely on that.
"""

import os
import threading
import warnings
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ._native import Samplers

ITEM_SIZES: tuple[int, ...] = (1, 2, 4, 8, 16)

# A larger array may be a mapped file, so it is not copied as a whole.
MAX_COPIED_BYTES: int = 1 << 28

# Threads that shuffle one array take turns, even with different generators. Arrays share a prime number of locks. A
# thread takes its generator's lock first, so the two kinds cannot deadlock.
ARRAY_LOCKS: int = 251
_array_locks: list[Any] = []


def _renew_locks() -> None:
    _array_locks[:] = [threading.RLock() for _ in range(ARRAY_LOCKS)]


_renew_locks()
if hasattr(os, "register_at_fork"):
    # The thread that held a lock does not exist in the child.
    os.register_at_fork(after_in_child=_renew_locks)


def _order(samplers: Samplers, length: int) -> "np.ndarray[Any, Any]":
    order = np.arange(length)
    samplers.shuffle(order.view(np.uint8), order.itemsize, length)
    return order


def _swaps(order: Any) -> Iterator[tuple[int, int]]:
    """The swaps that bring item `order[k]` to each place k. They follow the cycles, and use `order` up."""
    for start in range(len(order)):
        place = start
        while (source := order[place]) != start:
            yield place, source
            order[place], place = place, source
        order[place] = place


def _lock_of(x: "np.ndarray[Any, Any]") -> Any:
    """The lock of the array that owns this one's memory."""
    while isinstance(x.base, np.ndarray):
        x = x.base
    return _array_locks[id(x) % ARRAY_LOCKS]


def shuffle_array(samplers: Samplers, x: "np.ndarray[Any, Any]", axis: int) -> None:
    """The array is writeable and not empty, and has this axis."""
    is_plain = type(x) is np.ndarray and x.ndim == 1 and x.flags.c_contiguous and not x.dtype.hasobject
    with _lock_of(x):
        if is_plain and x.itemsize in ITEM_SIZES and samplers.shuffle(x.view(np.uint8), x.itemsize, len(x)):
            return
        order = _order(samplers, x.shape[axis])
        if x.nbytes <= MAX_COPIED_BYTES:
            x[...] = x.take(order, axis)
        else:
            _reorder_in_pieces(x.swapaxes(0, axis), order)


def permute_along(samplers: Samplers, x: "np.ndarray[Any, Any]", axis: int) -> None:
    """Shuffles each slice along the axis, in C's order of the other axes. The array is as for `shuffle_array`."""
    is_last = axis in (-1, x.ndim - 1)
    rows = x if is_last else np.moveaxis(x, axis, -1)
    length = rows.shape[-1]
    if x.itemsize in ITEM_SIZES and not x.dtype.hasobject:
        plain = np.ascontiguousarray(rows)
        if samplers.shuffle(plain.reshape(-1).view(np.uint8), x.itemsize, length):
            if plain is not rows:
                rows[...] = plain
            return
    orders = np.broadcast_to(np.arange(length), rows.shape).copy()
    samplers.shuffle(orders.reshape(-1).view(np.uint8), orders.itemsize, length)
    rows[...] = np.take_along_axis(rows, orders, -1)


def _reorder_in_pieces(rows: "np.ndarray[Any, Any]", order: "np.ndarray[Any, Any]") -> None:
    """Brings row `order[k]` to each place k, and uses `order` up. It copies one piece of the rows at a time.

    Each piece is gathered from wherever its rows are. The rows in its way move into the gaps that this leaves.
    """
    length = max(1, MAX_COPIED_BYTES // (rows.nbytes // len(rows)))
    for start in range(0, len(rows), length):
        end = start + length
        wanted, later = order[start:end], order[end:]
        piece = rows.take(wanted, 0) if rows.flags.c_contiguous and rows.flags.aligned else rows[wanted]
        in_the_way, gaps = np.flatnonzero(later < end), wanted[wanted >= end]
        rows[gaps] = rows[later[in_the_way]]
        later[in_the_way] = gaps
        rows[start:end] = piece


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
