"""Captures of a link: their register, and their bit errors."""

import warnings
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from . import _arguments, _native
from ._arguments import MAX_TERMS, Integers, natural
from ._polynomials import PolyLike
from ._registers import chosen, text_or_none

Bits: TypeAlias = "Integers | str | bytes | bytearray"

# The first bytes of a capture show whether it is something else than packed bits.
_START = 1 << 12


def _packed(
    bits: Bits, bit_order: str | None, recover_clock: bool | float
) -> "tuple[tuple[np.ndarray[Any, np.dtype[np.uint8]], int, str | None], bool]":
    """The bytes, the bits that the last one lacks, and their order; and whether they are the caller's own bytes."""
    are_bytes = isinstance(bits, bytes | bytearray)
    if isinstance(bits, bytes | bytearray):
        if text_or_none("bit_order", bit_order) is None:
            _native.check_bytes(bytes(bits[:_START]))
        packed = np.frombuffer(bytes(bits), np.uint8), 0, bit_order
    elif bit_order is not None:
        raise ValueError("bit_order is for bytes; single bits have the earliest first")
    else:
        if (
            type(bits) is np.ndarray
            and bits.ndim == 1
            and bits.dtype in (np.bool_, np.uint8)
            and bits.max(initial=0) <= 1
        ):
            checked = bits.view(np.uint8)
        else:
            checked = _arguments.terms("bits", bits, 2).astype(np.uint8)
        packed = np.packbits(checked, bitorder="little"), -len(checked) % 8, "lsb"
    if recover_clock is False:
        return packed, are_bytes
    recovered, missing = _native.recover_clock(packed, None if recover_clock is True else recover_clock)
    return (np.frombuffer(recovered, np.uint8), missing, "lsb"), False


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
        hint: Another way to read the capture, if a much shorter register then gives it.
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
    hint: str | None = None

    def __post_init__(self) -> None:
        # Programs compare `vars` with the command's JSON, which has the key only if there is a hint.
        if self.hint is None:
            del vars(self)["hint"]


Identification.__module__ = "mrmm"


def identify(bits: Bits, *, bit_order: str | None = None, recover_clock: bool | float = False) -> Identification | None:
    """The register behind a capture, which may be inverted, have wrong bits, or have slipped; or None.

    The bits are numbers or a text of 0s and 1s. A `bytes` object holds eight in each byte, and both orders are tried
    unless `bit_order` is given. For a capture with several samples of each bit, `recover_clock` is True or roughly
    their number. Random bits match a register less than once in a million times. Where no register is found but there
    is a hint, the hint comes as a warning.

    >>> from mrmm import lfsr
    >>> found = identify(lfsr("prbs15", 1000, invert=True))
    >>> found.name, found.inverted, found.errors
    ('prbs15', True, 0)
    """
    packed, are_bytes = _packed(bits, bit_order, recover_clock)
    if 8 * len(packed[0]) > MAX_TERMS:
        raise ValueError(f"bits is above the limit of {MAX_TERMS} terms")
    found, hint = _native.identify(packed, are_bytes)
    if found is None and hint:
        warnings.warn(hint, stacklevel=2)
    return None if found is None else Identification(**found, hint=hint)


@dataclass(frozen=True)
class ErrorCount:
    """The bit errors of a capture. The attributes are the keys of `mrmm ber --json`.

    Attributes:
        terms: The number of bits.
        compared: The bits from the first lock on, whether the lock held or not.
        errors: The wrong bits among those.
        rate: `errors` divided by `compared`.
        interval: The exact 95% confidence interval of the rate.
        slips: How often the capture went on from another place in the pattern.
        losses: How often the lock was lost.
        locked: The bits that were read while locked.
        locked_errors: The wrong bits among those.
        inverted: Whether the bits are the complement of the plain XOR register's.
        bit_order: For packed bytes, which bit comes first: "lsb" or "msb".
        lane_errors: With `lanes`, the errors on each lane.
        hint: Another way to read the capture, if this one gives a bad link and that one a good link.
    """

    terms: int
    compared: int
    errors: int
    rate: float
    interval: tuple[float, float]
    slips: int
    inverted: bool
    bit_order: str | None = None
    losses: int = 0
    locked: int = 0
    locked_errors: int = 0
    lane_errors: list[int] | None = None
    hint: str | None = None

    def __post_init__(self) -> None:
        # The command's JSON has these keys only if they have values.
        for key in ("lane_errors", "hint"):
            if vars(self)[key] is None:
                del vars(self)[key]


ErrorCount.__module__ = "mrmm"


def ber(
    name_or_poly: PolyLike,
    bits: Bits,
    *,
    bit_order: str | None = None,
    lanes: int | None = None,
    recover_clock: bool | float = False,
    characteristic: bool = False,
    notation: str | None = None,
    degree: int | None = None,
) -> ErrorCount | None:
    """The bit errors in a capture of a known pattern, or None if the pattern is not there.

    The pattern is given as for `lfsr`, and the bits as for `identify`. It finds the phase, the polarity and the bit
    order itself, and compares every bit from its first lock on. Bit i is on lane i mod `lanes`. Bytes, and arrays of
    `bool` or `uint8`, may have any length.

    >>> from mrmm import lfsr
    >>> bits = lfsr("prbs31", 100_000)
    >>> bits[50_000] ^= 1
    >>> count = ber("prbs31", bits)
    >>> count.errors, count.rate
    (1, 1e-05)
    """
    taps = chosen(name_or_poly, characteristic, notation, degree)
    packed, are_bytes = _packed(bits, bit_order, recover_clock)
    count, hint = _native.ber(taps, packed, are_bytes, None if lanes is None else natural("lanes", lanes, 31))
    if count is None and hint:
        warnings.warn(hint, stacklevel=2)
    return None if count is None else ErrorCount(**count, hint=hint)
