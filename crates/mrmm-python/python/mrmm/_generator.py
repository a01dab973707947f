"""`Generator`: NumPy's, with the bulk samplers under its methods' names.

A native sampler answers None, and draws nothing, unless the case is plainly its own. NumPy's method then gives the
answer or the exception.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from numpy.random import BitGenerator, RandomState
from numpy.random import Generator as _NumPy

from ._bit_generator import Wide2
from ._choice import choose_plainly, weighted_indices
from ._native import Samplers
from ._shuffle import permute_along, shuffle_array, shuffle_sequence

_Method = TypeVar("_Method")

_INTEGERS: tuple[type[int], type["np.integer[Any]"]] = (int, np.integer)


def _overrides(original: _Method) -> Callable[[Callable[..., Any]], _Method]:
    """Gives a method the type of NumPy's, so that a type checker sees the same overloads."""
    return lambda method: cast(_Method, method)


class _NoSamplers:
    """What another bit generator has: every call is declined."""

    def __getattr__(self, name: str) -> Callable[..., None]:
        return lambda *arguments: None


class Generator(_NumPy):
    """A `numpy.random.Generator` that fills arrays at vector speed, if its bit generator is a `Wide2`.

    Every method has NumPy's arguments and meaning, which NumPy documents. The methods that are defined here run mrmm's
    samplers, which give the same values in every release and on every processor. All else is NumPy's own code on the
    same stream.
    """

    __module__ = "mrmm"

    def __init__(self, bit_generator: BitGenerator, **stored: Any) -> None:
        # Pickles of format 2 pass this one keyword.
        if stored not in ({}, {"version": 2}):
            raise TypeError(f"Generator() got an unexpected keyword argument {next(iter(stored))!r}")
        super().__init__(bit_generator)
        self._samplers = bit_generator._samplers if isinstance(bit_generator, Wide2) else cast(Samplers, _NoSamplers())

    def __reduce__(self) -> Any:
        return type(self), (self.bit_generator,)

    @_overrides(_NumPy.spawn)
    def spawn(self, n_children: Any) -> Any:
        """Independent generators of this type."""
        return [type(self)(child) for child in self.bit_generator.spawn(n_children)]

    @_overrides(_NumPy.random)
    def random(self, size: Any = None, dtype: Any = np.float64, out: Any = None) -> Any:
        """Uniform values in [0, 1)."""
        values = self._samplers.random(size, dtype, out)
        return super().random(size, dtype, out) if values is None else values

    @_overrides(_NumPy.standard_normal)
    def standard_normal(self, size: Any = None, dtype: Any = np.float64, out: Any = None) -> Any:
        """Standard normal values."""
        values = self._samplers.standard_normal(size, dtype, out)
        return super().standard_normal(size, dtype, out) if values is None else values

    @_overrides(_NumPy.standard_gamma)
    def standard_gamma(self, shape: Any, size: Any = None, dtype: Any = np.float64, out: Any = None) -> Any:
        """Gamma values of scale 1."""
        values = self._samplers.standard_gamma(shape, size, dtype, out)
        return super().standard_gamma(shape, size, dtype, out) if values is None else values

    @_overrides(_NumPy.uniform)
    def uniform(self, low: Any = 0.0, high: Any = 1.0, size: Any = None) -> Any:
        """Uniform values in [low, high)."""
        values = self._samplers.uniform(low, high, size)
        return super().uniform(low, high, size) if values is None else values

    @_overrides(_NumPy.normal)
    def normal(self, loc: Any = 0.0, scale: Any = 1.0, size: Any = None) -> Any:
        """Normal values with this mean and standard deviation."""
        values = self._samplers.normal(loc, scale, size)
        return super().normal(loc, scale, size) if values is None else values

    @_overrides(_NumPy.exponential)
    def exponential(self, scale: Any = 1.0, size: Any = None) -> Any:
        """Exponential values with this mean."""
        values = self._samplers.exponential(scale, size)
        return super().exponential(scale, size) if values is None else values

    @_overrides(_NumPy.lognormal)
    def lognormal(self, mean: Any = 0.0, sigma: Any = 1.0, size: Any = None) -> Any:
        """Values whose logarithm is normal, with this mean and standard deviation."""
        values = self._samplers.lognormal(mean, sigma, size)
        return super().lognormal(mean, sigma, size) if values is None else values

    @_overrides(_NumPy.gumbel)
    def gumbel(self, loc: Any = 0.0, scale: Any = 1.0, size: Any = None) -> Any:
        """Gumbel values: the distribution of maxima."""
        values = self._samplers.gumbel(loc, scale, size)
        return super().gumbel(loc, scale, size) if values is None else values

    @_overrides(_NumPy.gamma)
    def gamma(self, shape: Any, scale: Any = 1.0, size: Any = None) -> Any:
        """Gamma values, whose mean is `shape * scale`."""
        values = self._samplers.gamma(shape, scale, size)
        return super().gamma(shape, scale, size) if values is None else values

    @_overrides(_NumPy.beta)
    def beta(self, a: Any, b: Any, size: Any = None) -> Any:
        """Beta values, whose mean is `a / (a + b)`."""
        values = self._samplers.beta(a, b, size)
        return super().beta(a, b, size) if values is None else values

    @_overrides(_NumPy.chisquare)
    def chisquare(self, df: Any, size: Any = None) -> Any:
        """Chi-squared values with `df` degrees of freedom."""
        values = self._samplers.chisquare(df, size)
        return super().chisquare(df, size) if values is None else values

    @_overrides(_NumPy.standard_t)
    def standard_t(self, df: Any, size: Any = None) -> Any:
        """Values of Student's t with `df` degrees of freedom."""
        values = self._samplers.standard_t(df, size)
        return super().standard_t(df, size) if values is None else values

    @_overrides(_NumPy.binomial)
    def binomial(self, n: Any, p: Any, size: Any = None) -> Any:
        """The successes in n trials of probability p."""
        values = self._samplers.binomial(n, p, size)
        return super().binomial(n, p, size) if values is None else values

    @_overrides(_NumPy.geometric)
    def geometric(self, p: Any, size: Any = None) -> Any:
        """The trials up to and including the first success."""
        values = self._samplers.geometric(p, size)
        return super().geometric(p, size) if values is None else values

    @_overrides(_NumPy.negative_binomial)
    def negative_binomial(self, n: Any, p: Any, size: Any = None) -> Any:
        """The failures before n successes of probability p."""
        values = self._samplers.negative_binomial(n, p, size)
        return super().negative_binomial(n, p, size) if values is None else values

    @_overrides(_NumPy.noncentral_chisquare)
    def noncentral_chisquare(self, df: Any, nonc: Any, size: Any = None) -> Any:
        """Chi-squared values with `df` degrees of freedom, whose mean is `df + nonc`."""
        values = self._samplers.noncentral_chisquare(df, nonc, size)
        return super().noncentral_chisquare(df, nonc, size) if values is None else values

    @_overrides(_NumPy.dirichlet)
    def dirichlet(self, alpha: Any, size: Any = None) -> Any:
        """Rows of shares that sum to 1, whose means are in proportion to `alpha`."""
        values = self._samplers.dirichlet(alpha, size)
        return super().dirichlet(alpha, size) if values is None else values

    @_overrides(_NumPy.multinomial)
    def multinomial(self, n: Any, pvals: Any, size: Any = None) -> Any:
        """Rows of counts: how many of n trials fall into each category. The last takes the probability that is left."""
        values = self._samplers.multinomial(n, pvals, size)
        return super().multinomial(n, pvals, size) if values is None else values

    @_overrides(_NumPy.standard_exponential)
    def standard_exponential(
        self, size: Any = None, dtype: Any = np.float64, method: Any = "zig", out: Any = None
    ) -> Any:
        """Exponential values of mean 1. They are made by inversion, whatever the `method`."""
        values = self._samplers.standard_exponential(size, dtype, out)
        return super().standard_exponential(size, dtype, method, out) if values is None else values

    @_overrides(_NumPy.poisson)
    def poisson(self, lam: Any = 1.0, size: Any = None) -> Any:
        """Poisson counts with this mean, or with an array of means."""
        values = self._samplers.poisson(lam, size)
        return super().poisson(lam, size) if values is None else values

    @_overrides(_NumPy.integers)
    def integers(
        self, low: Any, high: Any = None, size: Any = None, dtype: Any = np.int64, endpoint: Any = False
    ) -> Any:
        """Exactly uniform integers from `low` to `high`, which is left out unless `endpoint` is true."""
        values = self._samplers.integers(low, high, size, dtype, endpoint)
        if values is None:
            return super().integers(low, high, size, dtype, endpoint)
        if size is None and (dtype is bool or dtype is int):
            return values.item()
        return values

    @_overrides(_NumPy.choice)
    def choice(
        self, a: Any, size: Any = None, replace: Any = True, p: Any = None, axis: Any = 0, shuffle: Any = True
    ) -> Any:
        """A sample from an array, or from `range(a)`, with or without replacement, and with or without weights.

        With a `size` and no weights, a sample without replacement is in random order even if `shuffle` is false.
        """
        if (
            replace is True
            and type(axis) is int
            and axis == 0
            and (chosen := choose_plainly(self._samplers, a, size, p))
        ):
            return chosen[0]
        if size is not None and np.size(size) and bool(replace) == (p is not None):
            members = np.asarray(a)
            population = members.shape[axis] if members.ndim else members.item()
            if replace:
                indices = weighted_indices(self, self._samplers, population, size, p)
            else:
                indices = self._samplers.distinct(population, size)
            if indices is not None:
                return members.take(indices, axis) if members.ndim else indices
            a = members if members.ndim else a
        return super().choice(a, size, replace, p, axis, shuffle)

    @_overrides(_NumPy.shuffle)
    def shuffle(self, x: Any, axis: Any = 0) -> None:
        """Shuffles an array along an axis, or a mutable sequence, in place. `permutation` calls this too."""
        if type(axis) is int and axis == 0 and self._samplers.shuffle_plain(x):
            return None
        if isinstance(self._samplers, Samplers) and isinstance(axis, _INTEGERS):
            if not isinstance(x, np.ndarray):
                if axis == 0:
                    with self.bit_generator.lock:
                        return shuffle_sequence(self._samplers, x)
            elif x.size and x.flags.writeable and -x.ndim <= axis < x.ndim:
                with self.bit_generator.lock:
                    return shuffle_array(self._samplers, x, int(axis))
        return super().shuffle(x, axis)

    @_overrides(_NumPy.permuted)
    def permuted(self, x: Any, *, axis: Any = None, out: Any = None) -> Any:
        """A copy of an array, or `out`, in which each slice along the axis is shuffled on its own."""
        if isinstance(self._samplers, Samplers) and isinstance(axis, _INTEGERS):
            x = np.asarray(x)
            is_plain = out is None or (type(out) is np.ndarray and out.shape == x.shape and out.flags.writeable)
            if is_plain and x.size and -x.ndim <= axis < x.ndim:
                if out is None:
                    out = x.copy("K")
                else:
                    np.copyto(out, x, casting="safe")
                if not self._samplers.shuffle_plain(out):
                    permute_along(self._samplers, out, int(axis))
                return out
        return super().permuted(x, axis=axis, out=out)


def default_rng(seed: Any = None) -> Generator:
    """A `Generator` on a `Wide2`: use it in place of `numpy.random.default_rng`. It is not cryptographic.

    The seed is None for fresh entropy, an integer, a sequence of them, or a `SeedSequence`. As in NumPy, a
    `Generator` is returned as it is, and a `BitGenerator`, or that of a `RandomState`, is wrapped.

    >>> rng = default_rng(42)
    >>> isinstance(rng, np.random.Generator), rng.poisson(4.0, size=(2, 3)).shape
    (True, (2, 3))
    """
    if isinstance(seed, _NumPy):
        return cast(Generator, seed)
    if isinstance(seed, RandomState):
        seed = seed._bit_generator
    return Generator(seed if isinstance(seed, BitGenerator) else Wide2(seed))
