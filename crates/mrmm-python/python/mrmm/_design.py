"""Word-oriented shift registers of proven period."""

import json
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from . import _arguments, _native, _words
from ._arguments import Integers, natural
from ._native import Polynomial
from ._polynomials import PolyLike, polynomial
from ._steps import Analysis, Jump, Step, checked, jump_arguments
from ._words import MAX_BITS, Words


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

    @property
    def matrices(self) -> "np.ndarray[Any, np.dtype[np.unsignedinteger[Any]]]":
        """C_0 to C_(n-1) of s[i+n] = C_0 s[i] + ... + C_(n-1) s[i+n-1], in an array of shape (n, m, m).

        A word is a column, whose coordinate 0 is its most significant digit.
        """
        return self._proved.matrices().reshape(self.n, self.m, self.m).astype(np.min_scalar_type(self.q - 1))

    @property
    def step(self) -> str | None:
        """The step as a text that `mrmm.design` takes, or None unless q is 2 and m is at most 128."""
        return self._proved.step() if self.q == 2 and self.m <= MAX_BITS else None

    def words(
        self, count: int, seed: int = 0, *, state: "Integers | None" = None, tweak: "Integers | str | None" = None
    ) -> Words:
        """The first words from this seed, or from a `state` of n words, oldest first: those of `mrmm stream --design`.

        A word is the number whose digits in base q are its coordinates, in the smallest unsigned type that holds it.
        One of more than 64 bits is a row of `uint64`, the lowest first. With `tweak`, a Langford arrangement of n
        numbers, the words are the running sums of the quadratic tweak.
        """
        seed, size = natural("seed", seed), self._proved.word_bytes()
        if state is not None and seed != 0:
            raise ValueError("give only one of seed and state")
        start = None if state is None else _words.as_integers("state", state, size > 8)
        if start and min(start) < 0:
            raise ValueError("the words of the state must not be negative")
        if not isinstance(tweak, str | None):
            numbers = _words.as_integers("tweak", tweak, False)
            if len(numbers) % 2:
                raise ValueError(f"an arrangement has an even number of places, but tweak has {len(numbers)}")
            tweak = str(numbers)
        return _words.filled(count, size, lambda out: self._proved.fill(out, seed, start, tweak))

    def analyse(self) -> Analysis:
        """The polynomial's weight, the equidistribution and the recovery: those of `mrmm analyse --design`."""
        return Analysis(**json.loads(self._proved.analyse()))

    def jump(self, by: int, *, state: "Integers | None" = None) -> Jump:
        """The jump by so many words, and the state that follows `state`: those of `mrmm jump --design`."""
        return Jump(**json.loads(self._proved.jump(*jump_arguments(by, state))))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Design) and self._proved == other._proved

    def __hash__(self) -> int:
        return hash((self.polynomial, self.n))

    def __repr__(self) -> str:
        return f"<Design m={self.m} n={self.n} q={self.q}>"

    def __reduce__(self) -> "tuple[Callable[[str], Design], tuple[str]]":
        return type(self).from_json, (self.to_json(),)


def design(
    m: int,
    n: int,
    q: int = 2,
    seed: int = 0,
    *,
    poly: "PolyLike | None" = None,
    factors: Iterable[int] = (),
    kind: str = "horner",
    operations: int | None = None,
    defect: int | None = None,
    step: "Step | None" = None,
    variables: Sequence[str] | str = (),
) -> Design:
    """A register of full period with words of m coordinates over GF(q), and n words of state: that of `mrmm design`.

    It is a random one of this `kind` from `seed`. The kinds are "horner"; "sigma", a sigma-LFSR of at most so many word
    `operations`; "tsr", a transformation shift register; and "dense". For those three, it can search on until the
    equidistribution has this `defect` or less. For `factors`, see `is_primitive`.

    With `poly`, which must be primitive and have degree mn, it is that polynomial's Horner design. With `step`, it is
    your own register over GF(2). A step is given as for `analyse`, and must make one new word, with `s[0]` the
    oldest. A function is tried on over a thousand states, and the proof is of the linear map that they show.

    >>> found = design(32, 4)
    >>> found.period == 2**128 - 1, found.words(1000, seed=1).dtype.name
    (True, 'uint32')
    >>> design(32, 1, step="x = s[0]; x ^= x << 13; x ^= x >> 17; x ^ x << 5").period
    4294967295
    """
    m, n, q, seed = natural("m", m), natural("n", n), natural("q", q), natural("seed", seed)
    if m == 0 or n == 0:
        raise ValueError("the word size m and the order n must be 1 or more")
    hints = _arguments.hints(factors)
    is_searched = seed != 0 or kind != "horner" or operations is not None or defect is not None
    if is_searched + (poly is not None) + (step is not None) > 1:
        raise ValueError(
            "give only one of seed, poly and step; kind, operations and defect are for a search from a seed"
        )
    if poly is not None:
        return Design(_native.Design.prove(polynomial(poly, q, None, None), m, n, hints))
    if step is None:
        if not isinstance(kind, str):
            raise TypeError(f"kind must be a text, not {type(kind).__name__}")
        operations = None if operations is None else natural("operations", operations)
        defect = None if defect is None else natural("defect", defect)
        wanted = {"kind": kind, "operations": operations, "defect": defect, "q": q, "seed": seed}
        return Design(_native.Design.search(m, n, wanted, hints))
    arguments = checked(m, n, step, variables)
    if q != 2:
        raise ValueError("a step needs q=2")
    return Design(_native.Design.prove_step(arguments, hints))


def langford(g: int) -> list[int]:
    """A Langford arrangement: two of each number from 1 to g, with k others between the two k's.

    There is one only if g is 0 or 3 modulo 4. It is the `tweak` for a design of order 2g.

    >>> sorted(langford(3))
    [1, 1, 2, 2, 3, 3]
    """
    return _native.langford_arrangement(natural("g", g))
