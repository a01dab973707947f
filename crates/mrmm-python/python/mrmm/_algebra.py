"""Polynomials over finite fields.

A polynomial is a text in any notation of the `mrmm` command, an integer whose digits in base q are the coefficients, a
list, a `Polynomial`, or a `Poly` of galois or SymPy. q is a prime below 2^64, or a prime power up to 2^16.
"""

from collections.abc import Iterable

from . import _arguments, _native
from ._arguments import Integers, natural
from ._native import Polynomial
from ._polynomials import PolyLike, polynomial


def is_primitive(
    poly: PolyLike,
    q: int | None = None,
    *,
    notation: str | None = None,
    degree: int | None = None,
    factors: Iterable[int] = (),
) -> bool:
    """Whether the polynomial is primitive over GF(q), so that its register has the full period.

    q is 2, or a `Polynomial`'s own. `notation` settles a text or a list that could be read in two ways, and `degree`
    supplies a top term that is left out, as in CRC catalogues.

    The proof needs the primes of q^d - 1. If they are beyond the built-in table and a short search, this raises
    `UndecidedError`; `factors` can then supply them, and they are checked, never trusted.

    >>> is_primitive("x^8 + x^4 + x^3 + x^2 + 1"), is_primitive(0x11B), is_primitive([4, 1, 0])
    (True, False, True)
    """
    return _native.is_primitive(polynomial(poly, q, notation, degree), _arguments.hints(factors))


def primitive_poly(
    degree: int,
    q: int = 2,
    *,
    seed: int | None = None,
    smallest: bool = False,
    sparse: bool = False,
    factors: Iterable[int] = (),
) -> Polynomial:
    """A primitive polynomial of this degree over GF(q): the one that `mrmm find` gives.

    It is a random one from `seed`, which is 0 by default; or the `smallest`; or, if `sparse`, the smallest of those
    with the fewest terms. For `factors`, see `is_primitive`.

    >>> print(primitive_poly(8, smallest=True))
    x^8 + x^4 + x^3 + x^2 + 1
    """
    if (seed is not None) + bool(smallest) + bool(sparse) > 1:
        raise ValueError("give only one of seed, smallest and sparse")
    numbers = natural("degree", degree), natural("q", q), natural("seed", 0 if seed is None else seed)
    return _native.primitive_poly(*numbers, bool(smallest), bool(sparse), _arguments.hints(factors))


def factor(
    poly: PolyLike, q: int | None = None, *, notation: str | None = None, degree: int | None = None
) -> list[tuple[Polynomial, int]]:
    """The monic irreducible factors, by rising degree, each with its multiplicity.

    Their product is the polynomial divided by its leading coefficient. The arguments are those of `is_primitive`.

    >>> [(str(f), multiplicity) for f, multiplicity in factor("x^4 + x^3 + x + 1")]
    [('x + 1', 2), ('x^2 + x + 1', 1)]
    """
    return _native.factor(polynomial(poly, q, notation, degree))


def linear_complexity(terms: "Integers | str", q: int = 2) -> int:
    """The length of the shortest linear feedback shift register over GF(q) that makes the terms (Berlekamp-Massey).

    The terms are whole numbers from 0 to q - 1, or a text of 0s and 1s.

    >>> linear_complexity([0, 1, 1, 2, 3, 5, 1, 6], q=7)
    2
    """
    return minimal_polynomial(terms, q).degree or 0


def minimal_polynomial(terms: "Integers | str", q: int = 2) -> Polynomial:
    """The characteristic polynomial of that shortest register. Its reciprocal lists the taps.

    It is the only such polynomial if there are at least twice as many terms as its degree.

    >>> print(minimal_polynomial("1001011100101"))
    x^3 + x + 1
    """
    q = natural("q", q)
    return _native.minimal_polynomial(_arguments.terms("terms", terms, max(q, 2)), q)
