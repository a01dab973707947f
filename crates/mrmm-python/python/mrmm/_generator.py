"""`Generator`: NumPy's, with the bulk samplers under its methods' names.

A native sampler answers None, and draws nothing, if NumPy would refuse the arguments. NumPy's method then raises.
"""

import operator
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from numpy.random import BitGenerator, RandomState
from numpy.random import Generator as _NumPy

from ._bit_generator import Wide2
from ._choice import choose, draw_colours
from ._integers import between_any_ends
from ._native import Samplers
from ._shuffle import permute_along, shuffle_array, shuffle_sequence

_Method = TypeVar("_Method")


def _is_axis(axis: Any, x: "np.ndarray[Any, Any]") -> bool:
    return hasattr(axis, "__index__") and -x.ndim <= operator.index(axis) < x.ndim


def _overrides(original: _Method) -> Callable[[Callable[..., Any]], _Method]:
    """Gives a method the type of NumPy's, so that a type checker sees the same overloads."""
    return lambda method: cast(_Method, method)


class _NoSamplers:
    """What another bit generator has: every call is declined."""

    def __getattr__(self, name: str) -> Callable[..., None]:
        return lambda *arguments: None


class Generator(_NumPy):
    """A `numpy.random.Generator` that fills arrays at vector speed, if its bit generator is a `Wide2`.

    Every method has NumPy's arguments and meaning, which NumPy documents. With a `Wide2`, every method runs mrmm's
    samplers, which give the same values on every processor and with every NumPy. Only `multivariate_normal` also uses
    NumPy's linear algebra.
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

    @_overrides(_NumPy.laplace)
    def laplace(self, loc: Any = 0.0, scale: Any = 1.0, size: Any = None) -> Any:
        """Laplace values: exponential ones on either side of `loc`."""
        values = self._samplers.laplace(loc, scale, size)
        return super().laplace(loc, scale, size) if values is None else values

    @_overrides(_NumPy.logistic)
    def logistic(self, loc: Any = 0.0, scale: Any = 1.0, size: Any = None) -> Any:
        """Logistic values."""
        values = self._samplers.logistic(loc, scale, size)
        return super().logistic(loc, scale, size) if values is None else values

    @_overrides(_NumPy.rayleigh)
    def rayleigh(self, scale: Any = 1.0, size: Any = None) -> Any:
        """Rayleigh values: the length of a pair of normal values."""
        values = self._samplers.rayleigh(scale, size)
        return super().rayleigh(scale, size) if values is None else values

    @_overrides(_NumPy.weibull)
    def weibull(self, a: Any, size: Any = None) -> Any:
        """Weibull values of shape `a` and scale 1."""
        values = self._samplers.weibull(a, size)
        return super().weibull(a, size) if values is None else values

    @_overrides(_NumPy.pareto)
    def pareto(self, a: Any, size: Any = None) -> Any:
        """Pareto values of the second kind, which start at 0."""
        values = self._samplers.pareto(a, size)
        return super().pareto(a, size) if values is None else values

    @_overrides(_NumPy.power)
    def power(self, a: Any, size: Any = None) -> Any:
        """Values in [0, 1] whose density is `a * x**(a - 1)`."""
        values = self._samplers.power(a, size)
        return super().power(a, size) if values is None else values

    @_overrides(_NumPy.standard_cauchy)
    def standard_cauchy(self, size: Any = None) -> Any:
        """Standard Cauchy values."""
        values = self._samplers.standard_cauchy(size)
        return super().standard_cauchy(size) if values is None else values

    @_overrides(_NumPy.triangular)
    def triangular(self, left: Any, mode: Any, right: Any, size: Any = None) -> Any:
        """Values whose density rises from `left` to `mode`, and falls to `right`."""
        values = self._samplers.triangular(left, mode, right, size)
        return super().triangular(left, mode, right, size) if values is None else values

    @_overrides(_NumPy.wald)
    def wald(self, mean: Any, scale: Any, size: Any = None) -> Any:
        """Inverse Gaussian values."""
        values = self._samplers.wald(mean, scale, size)
        return super().wald(mean, scale, size) if values is None else values

    @_overrides(_NumPy.vonmises)
    def vonmises(self, mu: Any, kappa: Any, size: Any = None) -> Any:
        """Angles in [-pi, pi] around `mu`, with the concentration `kappa`."""
        values = self._samplers.vonmises(mu, kappa, size)
        return super().vonmises(mu, kappa, size) if values is None else values

    @_overrides(_NumPy.f)
    def f(self, dfnum: Any, dfden: Any, size: Any = None) -> Any:
        """Values of Fisher's F."""
        values = self._samplers.f(dfnum, dfden, size)
        return super().f(dfnum, dfden, size) if values is None else values

    @_overrides(_NumPy.noncentral_f)
    def noncentral_f(self, dfnum: Any, dfden: Any, nonc: Any, size: Any = None) -> Any:
        """Values of F whose numerator is noncentral."""
        values = self._samplers.noncentral_f(dfnum, dfden, nonc, size)
        return super().noncentral_f(dfnum, dfden, nonc, size) if values is None else values

    @_overrides(_NumPy.zipf)
    def zipf(self, a: Any, size: Any = None) -> Any:
        """Counts k from 1 on, whose probabilities are in proportion to `k**-a`."""
        values = self._samplers.zipf(a, size)
        return super().zipf(a, size) if values is None else values

    @_overrides(_NumPy.logseries)
    def logseries(self, p: Any, size: Any = None) -> Any:
        """Counts k from 1 on, whose probabilities are in proportion to `p**k / k`."""
        values = self._samplers.logseries(p, size)
        return super().logseries(p, size) if values is None else values

    @_overrides(_NumPy.hypergeometric)
    def hypergeometric(self, ngood: Any, nbad: Any, nsample: Any, size: Any = None) -> Any:
        """The good items among `nsample` that are drawn without replacement."""
        values = self._samplers.hypergeometric(ngood, nbad, nsample, size)
        return super().hypergeometric(ngood, nbad, nsample, size) if values is None else values

    @_overrides(_NumPy.multivariate_hypergeometric)
    def multivariate_hypergeometric(
        self, colors: Any, nsample: Any, size: Any = None, method: Any = "marginals"
    ) -> Any:
        """Rows of counts: the items of each colour among `nsample` that are drawn without replacement."""
        values = draw_colours(self._samplers, colors, nsample, size, method)
        return super().multivariate_hypergeometric(colors, nsample, size, method) if values is None else values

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
        if values is None and isinstance(self._samplers, Samplers):
            values = between_any_ends(self._samplers, low, high, size, dtype, endpoint)
        if values is None:
            return super().integers(low, high, size, dtype, endpoint)
        if (dtype is bool or dtype is int) and isinstance(values, np.generic):
            return values.item()
        return values

    @_overrides(_NumPy.choice)
    def choice(
        self, a: Any, size: Any = None, replace: Any = True, p: Any = None, axis: Any = 0, shuffle: Any = True
    ) -> Any:
        """A sample from an array, or from `range(a)`, with or without replacement, and with or without weights.

        A sample without replacement is in random order even if `shuffle` is false.
        """
        chosen = choose(self._samplers, a, size, bool(replace), p, axis)
        return super().choice(a, size, replace, p, axis, shuffle) if chosen is None else chosen[0]

    @_overrides(_NumPy.shuffle)
    def shuffle(self, x: Any, axis: Any = 0) -> None:
        """Shuffles an array along an axis, or a mutable sequence, in place. `permutation` calls this too."""
        if type(axis) is int and axis == 0 and self._samplers.shuffle_plain(x):
            return None
        if isinstance(self._samplers, Samplers):
            if not isinstance(x, np.ndarray):
                if axis == 0:
                    with self.bit_generator.lock:
                        return shuffle_sequence(self._samplers, x)
            elif x.flags.writeable and _is_axis(axis, x):
                with self.bit_generator.lock:
                    return shuffle_array(self._samplers, x, operator.index(axis)) if x.size else None
        return super().shuffle(x, axis)

    @_overrides(_NumPy.permuted)
    def permuted(self, x: Any, *, axis: Any = None, out: Any = None) -> Any:
        """A copy of an array, or `out`, in which each slice along the axis is shuffled on its own."""
        x = np.asarray(x)
        is_plain = out is None or (type(out) is np.ndarray and out.shape == x.shape and out.flags.writeable)
        if not (isinstance(self._samplers, Samplers) and is_plain and (axis is None or _is_axis(axis, x))):
            return super().permuted(x, axis=axis, out=out)
        if out is None:
            out = x.copy("K")
        else:
            np.copyto(out, x, casting="safe")
        if axis is not None:
            if x.size and not self._samplers.shuffle_plain(out):
                permute_along(self._samplers, out, operator.index(axis))
        elif x.ndim <= 1 or out.flags.forc:
            self.shuffle(out if x.ndim <= 1 else out.ravel("A"))
        else:
            self.shuffle(flat := out.flatten())
            out[...] = flat.reshape(out.shape)
        return out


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
