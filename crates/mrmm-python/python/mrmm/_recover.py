"""The linear recurrence behind some words."""

from dataclasses import dataclass, field

from . import _native, _words
from ._arguments import Integers, natural
from ._words import MAX_BITS, Words

MAX_WORDS: int = 1 << 22


@dataclass(frozen=True)
class Recovered:
    """The shortest linear recurrence that gives some words. The attributes are the keys of `mrmm recover --json`.

    Attributes:
        order: The words in its state, n.
        degree: The dimension that the states span, which is at most mn.
        polynomial: The minimal polynomial of the sequence, which has that degree.
        verdict: Whether that is "primitive", "irreducible" or "reducible", or else "undecided".
        step: The text of the step, which `mrmm.design` takes if `degree` is mn and the verdict is "primitive".
    """

    order: int
    degree: int
    polynomial: str
    verdict: str
    step: str
    _bits: int = field(repr=False)
    _last_words: tuple[int, ...] = field(repr=False)

    def predict(self, count: int) -> Words:
        """The `count` words that follow those given, in an array like that of `Design.words`."""
        last = list(self._last_words)
        return _words.filled(count, -(-self._bits // 8), lambda out: _native.predict(out, self._bits, self.step, last))


Recovered.__module__ = "mrmm"


def recover(words: Integers, m: int) -> Recovered | None:
    """The shortest recurrence over GF(2) that gives these words of m bits, or None if none fits.

    An order n takes about mn + n words, and the state may have up to 4096 bits. Random words match less than once in a
    million times. A negative word is in two's complement.

    >>> words = design(32, 4).words(203)
    >>> found = recover(words[:200], 32)
    >>> found.order, found.verdict, found.predict(3).tolist() == words[200:].tolist()
    (4, 'primitive', True)
    """
    m = natural("m", m)
    if not 1 <= m <= MAX_BITS:
        raise ValueError(f"m must be from 1 to {MAX_BITS}")
    if hasattr(words, "__len__") and len(words) > MAX_WORDS:
        raise ValueError(f"words is above the limit of {MAX_WORDS} words")
    numbers = _words.as_integers("words", words, m > 64)
    if numbers and not -(1 << (m - 1)) <= min(numbers) <= max(numbers) < 1 << m:
        raise ValueError(f"each of the words must fit in {m} bits")
    numbers = [number % (1 << m) for number in numbers]
    found = _native.recover(b"".join(number.to_bytes(16, "little") for number in numbers), m)
    return None if found is None else Recovered(*found, m, tuple(numbers[-found[0] :]))
