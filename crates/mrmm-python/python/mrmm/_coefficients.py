"""The list that `Polynomial.coefficients` returns. Pickles name this module and its class."""

from collections.abc import Iterable


class Coefficients(list[int]):
    """A list that is known to hold coefficients over GF(q), the highest first, and so is never read as exponents."""

    def __init__(self, items: Iterable[int] = (), q: int = 2) -> None:
        super().__init__(items)
        self.q = q

    def copy(self) -> "Coefficients":
        return Coefficients(self, self.q)
