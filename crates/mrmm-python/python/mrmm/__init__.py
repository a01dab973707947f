"""A faster NumPy generator, primitive polynomials, and shift registers of proven period.

Nothing here is cryptographic.

>>> import mrmm
>>> rng = mrmm.default_rng(42)  # in place of numpy.random.default_rng
>>> rng.gamma(2.5, size=1000).shape
(1000,)
>>> mrmm.is_primitive("x^4 + x + 1")
True
"""

# Dask takes the package of a bit generator for an array library, and looks there for these two.
from numpy import arange as arange

from . import random as random
from ._algebra import factor, is_primitive, linear_complexity, minimal_polynomial, primitive_poly
from ._bit_generator import Wide2
from ._captures import ErrorCount, Identification, ber, identify
from ._design import Design, design, langford
from ._generator import Generator, default_rng
from ._native import VERSION as _VERSION
from ._native import Polynomial, UndecidedError
from ._recover import Recovered, recover
from ._registers import lfsr, scramble
from ._steps import Analysis, Hit, Jump, analyse, jump, search

__version__: str = _VERSION

__all__ = [
    "Analysis",
    "Design",
    "ErrorCount",
    "Generator",
    "Hit",
    "Identification",
    "Jump",
    "Polynomial",
    "Recovered",
    "UndecidedError",
    "Wide2",
    "analyse",
    "ber",
    "default_rng",
    "design",
    "factor",
    "identify",
    "is_primitive",
    "jump",
    "langford",
    "lfsr",
    "linear_complexity",
    "minimal_polynomial",
    "primitive_poly",
    "recover",
    "scramble",
    "search",
]
