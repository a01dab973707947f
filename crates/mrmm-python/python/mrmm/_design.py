"""Word-oriented shift registers of proven period."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from . import _arguments, _native
from ._arguments import natural
from ._native import Polynomial
from ._polynomials import PolyLike, polynomial


class Design:
    """A register of n words of m coordinates over GF(q), whose period is proved to be q^(mn) - 1.

    `mrmm.design` makes one. Its words are the exact linear sequence, which fails statistical tests: for random numbers,
    use `mrmm.default_rng`.
    """

    __module__ = "mrmm"

    def __init__(self, proved: _native.Design) -> None:
        if not isinstance(proved, _native.Design):
            raise TypeError("make a Design with mrmm.design or Design.from_json")
        self._proved = proved

    @classmethod
    def from_json(cls, text: str) -> "Design":
        """Reads a design file, and proves it again."""
        return cls(_native.Design.from_json(text))

    def to_json(self) -> str:
        """The design file, which the `mrmm` command and the Rust crates read."""
        return self._proved.to_json()

    @property
    def polynomial(self) -> Polynomial:
        """The characteristic polynomial, which is primitive and has degree mn."""
        return self._proved.polynomial()

    @property
    def m(self) -> int:
        """The word size: bits, or coordinates over GF(q)."""
        return self._proved.word_size()

    @property
    def n(self) -> int:
        """The order: the words of the state."""
        return self._proved.order()

    @property
    def q(self) -> int:
        """The number of elements of the field."""
        return self.polynomial.q

    @property
    def period(self) -> int:
        """The period in words, from every state but zero."""
        return int(self.q ** (self.m * self.n)) - 1

    def words(self, count: int, seed: int = 0) -> "np.ndarray[Any, np.dtype[np.unsignedinteger[Any]]]":
        """The first words from this seed: those of `mrmm stream --design`.

        A word is the number whose digits in base q are its coordinates, in the smallest unsigned type that holds it.
        One of more than 64 bits is a row of `uint64`, the lowest first.
        """
        count, size = natural("count", count, 63), self._proved.word_bytes()
        seed = natural("seed", seed)
        item_size = min(8, 1 << (size - 1).bit_length())
        items = -(-size // item_size)
        rows = np.empty((count, size), np.uint8)
        self._proved.fill(rows.reshape(-1), seed)
        if size < items * item_size:
            rows = np.pad(rows, [(0, 0), (0, items * item_size - size)])
        words = rows.view(f"<u{item_size}").astype(f"=u{item_size}", copy=False)
        return words.reshape(-1) if items == 1 else words

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Design) and (self.polynomial, self.n) == (other.polynomial, other.n)

    def __hash__(self) -> int:
        return hash((self.polynomial, self.n))

    def __repr__(self) -> str:
        return f"<Design m={self.m} n={self.n} q={self.q}>"

    def __reduce__(self) -> "tuple[Callable[[str], Design], tuple[str]]":
        return type(self).from_json, (self.to_json(),)


def design(
    m: int, n: int, q: int = 2, seed: int = 0, *, poly: "PolyLike | None" = None, factors: Iterable[int] = ()
) -> Design:
    """A register of full period with words of m coordinates over GF(q), and n words of state: that of `mrmm design`.

    Its polynomial is a random primitive one from `seed`, or `poly`, which must be primitive and have degree mn. For
    `factors`, see `is_primitive`.

    >>> found = design(32, 4)
    >>> found.period == 2**128 - 1, found.words(1000, seed=1).dtype.name
    (True, 'uint32')
    """
    m, n, q, seed = natural("m", m), natural("n", n), natural("q", q), natural("seed", seed)
    if m == 0 or n == 0:
        raise ValueError("the word size m and the order n must be 1 or more")
    if poly is None:
        return Design(_native.Design.search(m, n, q, seed, _arguments.hints(factors)))
    if seed != 0:
        raise ValueError("give only one of seed and poly")
    return Design(_native.Design.prove(polynomial(poly, q, None, None), m, n, _arguments.hints(factors)))
