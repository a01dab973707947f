"""Checks and conversions of arguments, with errors that name them."""

import operator
from collections.abc import Iterable, Sequence
from typing import Any, SupportsIndex, TypeAlias

import numpy as np

Integer: TypeAlias = "int | np.integer[Any]"
Integers: TypeAlias = "Sequence[Integer] | np.ndarray[Any, Any]"

# The libraries' largest limits, which are those over GF(2). They are checked here before anything is copied.
MAX_DEGREE: int = 1 << 20
MAX_TERMS: int = 1 << 24


def natural(name: str, value: SupportsIndex, bits: int = 64) -> int:
    """An integer from 0 to 2^bits - 1."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if number < 0 or number.bit_length() > bits:
        raise ValueError(f"{name} must be from 0 to 2^{bits} - 1")
    return number


def hints(factors: Iterable[SupportsIndex]) -> list[int]:
    return [natural("each of the factors", factor, MAX_DEGREE) for factor in factors]


def terms(name: str, values: "Integers | str", q: int) -> "np.ndarray[Any, np.dtype[np.uint64]]":
    """A sequence of elements of GF(q), from numbers of any type that are whole, or from a text of 0 and 1."""
    if isinstance(values, bytes | bytearray) or not hasattr(values, "__len__"):
        raise TypeError(f"{name} must be a sequence of numbers, not {type(values).__name__}")
    if isinstance(values, str):
        digits = "".join(values.split())
        if digits.strip("01") or q != 2:
            raise ValueError(f"as a text, {name} must be 0s and 1s, with q=2")
        values = np.frombuffer(digits.encode(), np.uint8) - ord("0")
    if len(values) > MAX_TERMS:
        raise ValueError(f"{name} is above the limit of {MAX_TERMS} terms")
    array = np.asarray(values)
    if array.ndim != 1:
        raise ValueError(f"{name} must have one dimension, not {array.ndim}")
    # A masked array's module is loaded only if there is one.
    if type(values) is not np.ndarray and isinstance(values, np.ndarray) and np.ma.is_masked(values):
        raise ValueError(f"{name} has missing values")
    if array.dtype.kind == "O" or (array.dtype.kind == "f" and q > 2**53 and isinstance(values, list | tuple)):
        # NumPy may have rounded large integers.
        array = np.array([natural(f"each of the {name}", value) for value in values], np.uint64)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must be numbers, not {array.dtype}")
    with np.errstate(invalid="ignore"):
        whole = array.astype(np.uint64)
    wrong = np.flatnonzero((array < 0) | (whole != array) | (whole >= np.uint64(q)))
    if wrong.size:
        raise ValueError(f"{name} must be whole numbers from 0 to {q - 1}, but item {wrong[0]} is {array[wrong[0]]}")
    return whole
