"""Words as NumPy arrays. A word of more than 64 bits is a row of `uint64`, the lowest first."""

import operator
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from ._arguments import Integers, natural

Words: TypeAlias = "np.ndarray[Any, np.dtype[np.unsignedinteger[Any]]]"
Bytes: TypeAlias = "np.ndarray[Any, np.dtype[np.uint8]]"

# The widest word of a step.
MAX_BITS: int = 128


def filled(count: int, size: int, fill: Callable[[Bytes], None]) -> Words:
    """An array of the words that `fill` writes, in `size` bytes each, in the smallest unsigned type that holds them."""
    item_size = min(8, 1 << (size - 1).bit_length())
    items = -(-size // item_size)
    rows = np.empty((natural("count", count, 63), size), np.uint8)
    fill(rows.reshape(-1))
    if size < items * item_size:
        rows = np.pad(rows, [(0, 0), (0, items * item_size - size)])
    words = rows.view(f"<u{item_size}").astype(f"=u{item_size}", copy=False)
    return words.reshape(-1) if items == 1 else words


def as_integers(name: str, words: Integers, is_wide: bool) -> list[int]:
    """Python's integers. If a word `is_wide`, it may also be given as a row."""
    if isinstance(words, str | bytes | bytearray) or not hasattr(words, "__len__"):
        raise TypeError(f"{name} must be a sequence of integers, not {type(words).__name__}")
    if isinstance(words, np.ndarray) and words.ndim != 1:
        if not (is_wide and words.ndim == 2 and words.dtype.kind == "u" and words.itemsize == 8):
            raise ValueError(f"{name} must have one dimension, or be rows of uint64 for words above 64 bits")
        return [int.from_bytes(row.tobytes(), "little") for row in words.astype("<u8")]
    try:
        return [operator.index(word) for word in (words.tolist() if isinstance(words, np.ndarray) else words)]
    except TypeError as error:
        raise TypeError(f"{name} must be integers: {error}") from None
