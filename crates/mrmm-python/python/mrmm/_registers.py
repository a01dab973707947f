"""Bit-serial registers: PRBS patterns and scramblers."""

import re
import warnings
from typing import Any

import numpy as np

from . import _native
from ._arguments import MAX_DEGREE, natural
from ._polynomials import PolyLike, polynomial

NUMBER: re.Pattern[str] = re.compile(r"\s*\d\w*\s*")


def chosen(
    name_or_poly: PolyLike, characteristic: bool, notation: str | None, degree: int | None
) -> "str | tuple[_native.Polynomial, bool]":
    """A pattern's name, or else a polynomial and whether it is the characteristic one."""
    if isinstance(name_or_poly, str) and notation is None and _native.is_pattern(name_or_poly.strip()):
        if characteristic or degree is not None:
            raise ValueError("characteristic and degree are for a polynomial, not a name")
        return name_or_poly.strip()
    if isinstance(name_or_poly, str):
        name_or_poly = _native.without_delays(name_or_poly)
    poly = polynomial(name_or_poly, 2, notation, degree)
    is_number = isinstance(name_or_poly, int | np.integer) or (
        isinstance(name_or_poly, str) and NUMBER.fullmatch(name_or_poly)
    )
    if is_number and notation is None and degree is None:
        _native.refuse_mask(poly)
    return poly, bool(characteristic)


def text_or_none(name: str, value: str | None) -> str | None:
    """The value, if it has one of those types."""
    if not isinstance(value, str | None):
        raise TypeError(f"{name} must be a text, not {type(value).__name__}")
    return value


def _start(form: str | None, state: int | None, seed: int | None, channel: int | None) -> dict[str, Any]:
    if state is not None and seed is not None:
        raise ValueError("give only one of state and seed")
    return {
        "form": text_or_none("form", form),
        "state": None if state is None else natural("state", state, MAX_DEGREE),
        "seed": None if seed is None else natural("seed", seed, MAX_DEGREE),
        "channel": None if channel is None else natural("channel", channel),
    }


def lfsr(
    name_or_poly: PolyLike,
    count: int,
    *,
    characteristic: bool = False,
    form: str | None = None,
    xnor: bool = False,
    invert: bool = False,
    state: int | None = None,
    seed: int | None = None,
    channel: int | None = None,
    skip: int = 0,
    notation: str | None = None,
    degree: int | None = None,
) -> "np.ndarray[Any, np.dtype[np.uint8]]":
    """The first bits of a linear feedback shift register, one in each `uint8`: those of `mrmm lfsr`.

    The register is a name from `mrmm lfsr --list`, or its feedback polynomial, which lists the taps: PRBS7 is
    x^7 + x^6 + 1. With `characteristic`, the polynomial is the reciprocal of that.

    `form` is "fibonacci-left", "fibonacci-right", "galois-left" or "galois-right". The first is the default, and the
    `state` is all ones, unless a standard has its own. `xnor` complements the states and the output, and `invert` the
    output alone. `skip` starts so many steps later, and may be huge. For `notation` and `degree`, see `is_primitive`.

    `seed` is a scrambler's seed as its standard gives it, with stage 1 in bit 0. For other registers it is `state`.
    The name "ble" takes the index of a `channel` in its place.

    >>> lfsr("prbs7", 16)
    array([1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0], dtype=uint8)
    """
    taps = chosen(name_or_poly, characteristic, notation, degree)
    options = {
        **_start(form, state, seed, channel),
        "xnor": bool(xnor),
        "invert": bool(invert),
        "skip": natural("skip", skip, 1 << 16),
    }
    count = natural("count", count, 63)
    packed = np.empty(-(-count // 8), np.uint8)
    for doubt in _native.lfsr(taps, options, packed):
        warnings.warn(doubt, stacklevel=2)
    return np.unpackbits(packed, count=count, bitorder="little")


def scramble(
    name_or_poly: PolyLike,
    data: "bytes | bytearray | memoryview | np.ndarray[Any, np.dtype[np.uint8]]",
    *,
    self_sync: bool = False,
    undo: bool = False,
    state: int | None = None,
    seed: int | None = None,
    channel: int | None = None,
    restart: int | None = None,
    bit_order: str | None = None,
    form: str | None = None,
    characteristic: bool = False,
    notation: str | None = None,
    degree: int | None = None,
) -> bytes:
    """The bytes after a scrambler, as `mrmm scramble` gives them.

    An additive scrambler XORs the data with a register's output, so the same call undoes it. It starts again after
    every `restart` bits. With `self_sync`, or for the names "64b66b" and "g3ruh", the scrambler is self-synchronising,
    and `undo` descrambles. `bit_order` is "lsb" or "msb", and by default the standard's own. `lfsr` explains the rest.

    >>> scramble("ccsds", bytes(5)).hex()
    'ff480ec09a'
    >>> scramble("64b66b", scramble("64b66b", b"payload"), undo=True)
    b'payload'
    """
    taps = chosen(name_or_poly, characteristic, notation, degree)
    options = {
        **_start(form, state, seed, channel),
        "self_sync": bool(self_sync),
        "undo": bool(undo),
        "restart": None if restart is None else natural("restart", restart),
        "bit_order": text_or_none("bit_order", bit_order),
    }
    if not isinstance(data, bytes | bytearray | memoryview | np.ndarray):
        raise TypeError(f"data must be bytes, not {type(data).__name__}")
    array = np.frombuffer(data, np.uint8) if isinstance(data, bytes | bytearray) else np.asarray(data)
    if array.dtype != np.uint8 or array.ndim != 1:
        raise TypeError("data must be bytes, or an array of uint8 with one dimension")
    out = array.copy()
    for doubt in _native.scramble(taps, options, out):
        warnings.warn(doubt, stacklevel=2)
    return out.tobytes()
