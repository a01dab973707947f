"""Bit-serial registers: PRBS patterns, scramblers, and the register behind a capture."""

import json
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _arguments, _native
from ._arguments import MAX_DEGREE, MAX_TERMS, Integers, natural
from ._polynomials import PolyLike, polynomial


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

    >>> lfsr("prbs7", 16)
    array([1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0], dtype=uint8)
    """
    taps: str | _native.Polynomial
    if isinstance(name_or_poly, str) and notation is None and _native.is_pattern(name_or_poly.strip()):
        if characteristic or degree is not None:
            raise ValueError("characteristic and degree are for a polynomial, not a name")
        taps = name_or_poly.strip()
    else:
        taps = polynomial(name_or_poly, 2, notation, degree)
    if not isinstance(form, str | None):
        raise TypeError(f"form must be a text, not {type(form).__name__}")
    if state is not None and seed is not None:
        raise ValueError("give only one of state and seed")
    options = {
        "characteristic": bool(characteristic),
        "form": form,
        "xnor": bool(xnor),
        "invert": bool(invert),
        "state": None if state is None else natural("state", state, MAX_DEGREE),
        "seed": None if seed is None else natural("seed", seed, MAX_DEGREE),
        "skip": natural("skip", skip, 1 << 16),
    }
    count = natural("count", count, 63)
    packed = np.empty(-(-count // 8), np.uint8)
    for doubt in _native.lfsr(taps, options, packed):
        warnings.warn(doubt, stacklevel=2)
    return np.unpackbits(packed, count=count, bitorder="little")


@dataclass(frozen=True)
class Identification:
    """The register behind a capture. The attributes are the keys of `mrmm identify --json`.

    Attributes:
        feedback: The polynomial that lists the taps.
        characteristic: Its reciprocal.
        degree: The length of the register.
        inverted: Whether the bits are the complement of the plain XOR register's.
        state: The first state, in hex.
        terms: The number of bits.
        errors: How many of them are wrong.
        slips: The places where the capture goes on from another state.
        command: The command that gives the capture without its errors and slips.
        name: The standard pattern with these taps, if there is one.
        bit_order: For packed bytes, which bit comes first: "lsb" or "msb".
    """

    feedback: str
    characteristic: str
    degree: int
    inverted: bool
    state: str
    terms: int
    errors: int
    slips: list[int]
    command: str
    name: str | None = None
    bit_order: str | None = None


Identification.__module__ = "mrmm"


def identify(bits: "Integers | str | bytes | bytearray") -> Identification | None:
    """The register behind a capture, which may be inverted, have wrong bits, or have slipped; or None.

    The bits are numbers or a text of 0s and 1s. A `bytes` object holds eight in each byte, and both orders are tried.
    Random bits match a register less than once in a million times.

    >>> found = identify(lfsr("prbs15", 1000, invert=True))
    >>> found.name, found.inverted, found.errors
    ('prbs15', True, 0)
    """
    if not isinstance(bits, bytes | bytearray):
        found = _native.identify_bits(_arguments.terms("bits", bits, 2).astype(np.uint8).tobytes())
    elif 8 * len(bits) > MAX_TERMS:
        raise ValueError(f"bits is above the limit of {MAX_TERMS} terms")
    else:
        if doubt := _native.doubt_about_bytes(bytes(bits)):
            warnings.warn(doubt, stacklevel=2)
        found = _native.identify_bytes(bytes(bits))
    return None if found is None else Identification(**json.loads(found))
