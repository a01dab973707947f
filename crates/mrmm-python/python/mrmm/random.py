"""The generators under the names that they have in `numpy.random`. Dask looks for `default_rng` here."""

from ._bit_generator import Wide2
from ._generator import Generator, default_rng

__all__ = ["Generator", "Wide2", "default_rng"]
