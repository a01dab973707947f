"""From whatever a caller gives as a polynomial to a `Polynomial`.

The objects of galois and SymPy are known by the modules of their classes, so neither package is imported.
"""

import re
from typing import Any, Protocol, TypeAlias

import numpy as np

from . import _native
from ._arguments import MAX_DEGREE, Integer, Integers, natural
from ._coefficients import Coefficients
from ._native import Polynomial


class GaloisPoly(Protocol):
    @property
    def coeffs(self) -> Any: ...


class SymPyPoly(Protocol):
    def all_coeffs(self) -> Any: ...


PolyLike: TypeAlias = "Polynomial | str | Integer | Integers | GaloisPoly | SymPyPoly"

# Two or more numbers, with nothing but separators and brackets around them.
PLAIN_LIST: re.Pattern[str] = re.compile(r"[\s\[({]*\d+(?:[\s,;]+\d+)+[\s,;\])}]*")


def polynomial(poly: PolyLike, q: int | None, notation: str | None, degree: int | None) -> Polynomial:
    """Writes the argument as a text for the command line, and reads that."""
    q = None if q is None else natural("q", q)
    degree = None if degree is None else natural("degree", degree)
    if isinstance(poly, Polynomial):
        _same_field(poly.q, q)
        if notation is not None or degree is not None:
            raise ValueError("notation and degree are for a text, an integer or a list, not for a Polynomial")
        return poly
    if isinstance(poly, int | np.integer) and not isinstance(poly, bool):
        return _from_integer(natural("the polynomial", poly, MAX_DEGREE + 1), q, notation, degree)
    if isinstance(poly, str):
        text = poly
    else:
        items, q, notation = _as_list(poly, q, notation)
        if len(items) > MAX_DEGREE + 1:
            raise ValueError(f"the list is above the limit of {MAX_DEGREE + 1} items")
        text = str([_item(item) for item in items])
    read = Polynomial(text, q, notation, degree)
    if notation is None and read.q > 2:
        _refuse_if_it_could_be_coefficients(text, read, degree)
    return read


def _from_integer(number: int, q: int | None, notation: str | None, degree: int | None) -> Polynomial:
    if notation not in (None, "decimal", "hex", "octal", "binary", "koopman"):
        raise ValueError(f"an integer cannot be in {notation} notation")
    if q in (None, 2) or notation == "koopman":
        return Polynomial(hex(number), q, "koopman" if notation == "koopman" else "hex", degree)
    return Polynomial(_native.decimal(number), q, "decimal", degree)


def _as_list(poly: Any, q: int | None, notation: str | None) -> tuple[Any, int | None, str | None]:
    """The items, and the order of the field and the notation as far as they are known."""
    if isinstance(poly, Coefficients):
        return poly, poly.q if q is None else q, notation or "coefficients"
    if _is_from("galois", poly) and hasattr(poly, "coeffs"):
        poly = poly.coeffs
    elif _is_from("sympy", poly) and hasattr(poly, "all_coeffs"):
        q = _sympy_field(poly, q)
        poly = poly.all_coeffs()
    if not (isinstance(poly, list | tuple) or (isinstance(poly, np.ndarray) and poly.ndim == 1)):
        raise TypeError(f"a polynomial must be a text, an integer or a list, not {type(poly).__name__}")
    first = poly[0] if len(poly) else None
    if _is_from("galois", first) and isinstance(first, np.ndarray):
        return [int(item) for item in poly], _galois_field(type(first), q), notation or "coefficients"
    return poly, q, notation or ("coefficients" if _is_from("sympy", first) else None)


def _is_from(package: str, value: object) -> bool:
    return any(base.__module__.partition(".")[0] == package for base in type(value).__mro__)


def _same_field(own: int, q: int | None) -> int:
    if q not in (None, own):
        raise ValueError(f"the polynomial is over GF({own}), but q is {q}")
    return own


def _galois_field(field: Any, q: int | None) -> int:
    """The order of a field of galois, whose elements must be numbered as ours are."""
    q = _same_field(int(field.order), q)
    if field.degree > 1:
        # The root's first power that must be reduced tells which modulus a field has.
        theirs = int(-field.irreducible_poly) % q
        if theirs != int(Polynomial(f"a^{field.degree} x", q)) // q:
            raise ValueError(f"GF({q}) must be defined by its Conway polynomial, not by {field.irreducible_poly}")
    return q


def _sympy_field(poly: Any, q: int | None) -> int | None:
    if len(poly.gens) != 1:
        raise ValueError(f"the polynomial must have one variable, not {len(poly.gens)}")
    return _same_field(int(poly.get_modulus()), q) if poly.domain.is_FiniteField else q


def _item(item: Any) -> int | float:
    """An item of a polynomial's list, as Python's own number. The reader judges its value."""
    if isinstance(item, float | np.floating):
        return float(item)
    if isinstance(item, int | np.integer | np.bool_) or (_is_from("sympy", item) and hasattr(item, "__index__")):
        return int(item)
    raise TypeError(f"a polynomial's list must hold numbers, not {type(item).__name__}")


def _refuse_if_it_could_be_coefficients(text: str, read: Polynomial, degree: int | None) -> None:
    if not PLAIN_LIST.fullmatch(text):
        return
    try:
        other = Polynomial(text, read.q, "coefficients", degree)
    except ValueError:
        return
    if other != read:
        raise ValueError(
            f"as exponents the list gives {read!s:.200}; as coefficients it would be "
            f'{other!s:.200}. Say which with notation="coefficients", "exponents" or "taps"'
        )
