"""A faster NumPy generator, primitive polynomials, and shift registers of proven period.

Nothing here is cryptographic.

>>> import mrmm
>>> rng = mrmm.default_rng(42)  # in place of numpy.random.default_rng
>>> rng.gamma(2.5, size=1000).shape
(1000,)
>>> mrmm.is_primitive("x^4 + x + 1")
True
"""

from ._algebra import factor, is_primitive, linear_complexity, primitive_poly
from ._bit_generator import Wide2
from ._design import Design, design
from ._generator import Generator, default_rng
from ._native import VERSION as _VERSION
from ._native import Polynomial, UndecidedError
from ._registers import Identification, identify, lfsr

__version__: str = _VERSION

__all__ = [
    "Design",
    "Generator",
    "Identification",
    "Polynomial",
    "UndecidedError",
    "Wide2",
    "default_rng",
    "design",
    "factor",
    "identify",
    "is_primitive",
    "lfsr",
    "linear_complexity",
    "primitive_poly",
]
