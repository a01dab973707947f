"""Captures of a link: their register, and their bit errors."""

import warnings
from dataclasses import dataclass, replace

import numpy as np

from . import _arguments, _native
from ._arguments import MAX_TERMS, Integers
from ._polynomials import PolyLike
from ._registers import chosen, text_or_none

# The first bytes of a capture show whether it is something else than packed bits.
_START = 1 << 21


def _doubt(packed: bytes | bytearray) -> None:
    if doubt := _native.doubt_about_bytes(bytes(packed[:_START])):
        warnings.warn(doubt, stacklevel=3)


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


def identify(bits: "Integers | str | bytes | bytearray") -> Identification | None:
    """The register behind a capture, which may be inverted, have wrong bits, or have slipped; or None.

    The bits are numbers or a text of 0s and 1s. A `bytes` object holds eight in each byte, and both orders are tried.
    Random bits match a register less than once in a million times. Where no register is found but there is a hint,
    the hint comes as a warning.

    >>> from mrmm import lfsr
    >>> found = identify(lfsr("prbs15", 1000, invert=True))
    >>> found.name, found.inverted, found.errors
    ('prbs15', True, 0)
    """
    if not isinstance(bits, bytes | bytearray):
        found, hint = _native.identify(_arguments.terms("bits", bits, 2).astype(np.uint8).tobytes(), False)
    elif 8 * len(bits) > MAX_TERMS:
        raise ValueError(f"bits is above the limit of {MAX_TERMS} terms")
    else:
        _doubt(bits)
        found, hint = _native.identify(bytes(bits), True)
    if found is None and hint:
        warnings.warn(hint, stacklevel=2)
    return None if found is None else Identification(**found, hint=hint)


@dataclass(frozen=True)
class ErrorCount:
    """The bit errors of a capture. The attributes are the keys of `mrmm ber --json`.

    Attributes:
        terms: The number of bits.
        compared: The bits that were read while locked. The others are neither right nor wrong.
        errors: The wrong bits among those.
        rate: `errors` divided by `compared`.
        interval: The exact 95% confidence interval of the rate.
        slips: How often the capture went on from another place in the pattern, or changed its polarity.
        inverted: Whether the bits are the complement of the plain XOR register's.
        bit_order: For packed bytes, which bit comes first: "lsb" or "msb".
    """

    terms: int
    compared: int
    errors: int
    rate: float
    interval: tuple[float, float]
    slips: int
    inverted: bool
    bit_order: str | None = None


ErrorCount.__module__ = "mrmm"


def ber(
    name_or_poly: PolyLike,
    bits: "Integers | str | bytes | bytearray",
    *,
    bit_order: str | None = None,
    characteristic: bool = False,
    notation: str | None = None,
    degree: int | None = None,
) -> ErrorCount | None:
    """The bit errors in a capture of a known pattern, or None if the pattern is not there.

    The pattern is given as for `lfsr`, and the bits as for `identify`. It finds the phase, the polarity and the bit
    order itself, and locks again after a slip. Bytes, and arrays of `bool` or `uint8`, may have any length.

    >>> from mrmm import lfsr
    >>> bits = lfsr("prbs31", 100_000)
    >>> bits[50_000] ^= 1
    >>> count = ber("prbs31", bits)
    >>> count.errors, count.rate
    (1, 1e-05)
    """
    taps = chosen(name_or_poly, characteristic, notation, degree)
    if isinstance(bits, bytes | bytearray):
        _doubt(bits)
        count = _native.ber(taps, np.frombuffer(bytes(bits), np.uint8), 0, text_or_none("bit_order", bit_order))
        return None if count is None else ErrorCount(**count)
    if bit_order is not None:
        raise ValueError("bit_order is for bytes; single bits have the earliest first")
    if type(bits) is np.ndarray and bits.ndim == 1 and bits.dtype in (np.bool_, np.uint8) and bits.max(initial=0) <= 1:
        checked = bits.view(np.uint8)
    else:
        checked = _arguments.terms("bits", bits, 2).astype(np.uint8)
    count = _native.ber(taps, np.packbits(checked, bitorder="little"), -len(checked) % 8, "lsb")
    return None if count is None else replace(ErrorCount(**count), bit_order=None)
