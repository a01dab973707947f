"""Every overridden method beside NumPy's: the same kind of answer, or the same exception."""

import inspect
import itertools
import warnings
from collections import deque
from fractions import Fraction

import mrmm
import numpy as np
import pytest

NUMBERS = [0, 0.0, -0.0, 1, True, 0.25, 2.5, -1.0, 5e-324, 1e19, 1e308, 2**70, 10**400, np.nan, np.inf, -np.inf]
NUMPY_NUMBERS = [np.float32(0.5), np.int8(3), np.uint64(2**63), np.True_, np.array(0.5), np.longdouble(1)]
ARRAYS = [[0.5], [0.25, 0.5, 1.0], np.array([[1], [2]]), np.ones((3, 2), "f4").T, [], [1, np.nan], [1, -1], [1e19]]
JUNK = [None, "1", "a", 1j, Fraction(1, 2), [[1], [1, 2]], ["a"], np.ones(3, complex), np.array([1, 2], object)]
PARAMETERS = NUMBERS + NUMPY_NUMBERS + ARRAYS + JUNK
SIZES = [None, 0, 1, 3, (), (2, 3), [2, 3], (2, 0), np.int8(3), np.array([2, 3]), 5000, -1, 2.0, "3", True, 2**62]
DTYPES = [float, "f4", np.float32, np.dtype("f8"), None, np.dtype("f8").newbyteorder(), "f2", int, object, "nonsense"]
INTEGER_TYPES = [*"bhilqBHILQ?", int, bool, np.dtype("i8"), np.dtype("i4").newbyteorder(), float, None, "nonsense"]

# The number of parameters before `size`.
LAWS = {"uniform": 2, "normal": 2, "lognormal": 2, "gumbel": 2, "gamma": 2, "beta": 2, "binomial": 2}
LAWS |= {"exponential": 1, "standard_gamma": 1, "chisquare": 1, "standard_t": 1, "poisson": 1}
LAWS |= {"geometric": 1, "negative_binomial": 2, "noncentral_chisquare": 2}
LAWS |= {"laplace": 2, "logistic": 2, "wald": 2, "vonmises": 2, "f": 2, "standard_cauchy": 0}
LAWS |= dict.fromkeys(["rayleigh", "weibull", "pareto", "power", "zipf", "logseries"], 1)
LAWS |= dict.fromkeys(["triangular", "noncentral_f", "hypergeometric"], 3)
FEW = [0, -0.0, 1, 2.5, 7, -1.0, 1e308, 10**9, np.nan, np.inf, [1, 2, 3], np.array([[1], [2]]), [], None, "1"]
FILLS = {"random": (), "standard_normal": (), "standard_exponential": (), "standard_gamma": (2.5,)}
OVERRIDES = sorted(name for name in vars(mrmm.Generator) if not name.startswith("_"))


def kind(rng, call):
    """All that two correct generators must agree on."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = call(rng)
        except Exception as error:
            return type(error)
    layout = (result.shape, result.dtype, result.flags.writeable) if isinstance(result, np.ndarray) else None
    return type(result), layout, {warning.category for warning in caught}


class Counting(np.random.Generator):
    """Notes each call that gets an answer from NumPy's own method."""


def counted(name):
    def method(self, *arguments, **keywords):
        result = getattr(np.random.Generator, name)(self, *arguments, **keywords)
        self.answered.append(name)
        return result

    return method


for override in OVERRIDES:
    setattr(Counting, override, counted(override))


class Watched(mrmm.Generator, Counting):
    def __init__(self, bit_generator):
        super().__init__(bit_generator)
        self.answered = []


def test_the_count_sees_numpy_s_samplers():
    rng = Watched(np.random.PCG64(1))
    rng.laplace()
    rng.choice(3)
    assert rng.answered == ["laplace", "integers", "choice"]


@pytest.fixture
def agree():
    ours, theirs, faults = Watched(mrmm.Wide2(1)), np.random.default_rng(1), []

    def check(name, *arguments, **keywords):
        def call(rng):
            return getattr(rng, name)(*arguments, **keywords)

        found = kind(ours, call)
        # NumPy's check of this law's bound overflows, with a warning, on parameters that it then accepts.
        with np.errstate(all="ignore" if name == "negative_binomial" else None):
            expected = kind(theirs, call)
        if found != expected or ours.answered:
            faults.append(f"{name} {arguments} {keywords}: {found}, not {expected}; NumPy answered {ours.answered}")
            ours.answered.clear()

    yield check
    assert not faults, f"{len(faults)} faults:\n" + "\n".join(faults[:: len(faults) // 8 + 1])


def test_every_override_is_compared():
    assert set(OVERRIDES) == {
        *LAWS,
        *FILLS,
        "integers",
        "choice",
        "shuffle",
        "permuted",
        "dirichlet",
        "multinomial",
        "multivariate_hypergeometric",
        "spawn",
    }
    # These three only call the others.
    inherited = {name for name in vars(np.random.Generator) if not name.startswith("_")} - set(OVERRIDES)
    assert inherited == {"bit_generator", "bytes", "permutation", "multivariate_normal"}


@pytest.mark.parametrize("name", OVERRIDES)
def test_signatures(name):
    """NumPy's docstrings start with the signature in every version."""
    parameters = list(inspect.signature(getattr(mrmm.Generator, name)).parameters.values())[1:]
    ours = ", ".join(str(parameter.replace(annotation=parameter.empty)) for parameter in parameters)
    ours = ours.replace("<class 'numpy.", "np.").replace("'>", "")
    if name == "permuted":
        assert ours == "x, axis=None, out=None" and parameters[1].kind is parameters[1].KEYWORD_ONLY
    assert f"{name}({ours})" in " ".join(getattr(np.random.Generator, name).__doc__.split())


@pytest.mark.parametrize("name", LAWS)
def test_parameters(agree, name):
    values = FEW if LAWS[name] == 3 else PARAMETERS
    if name == "zipf" and np.lib.NumpyVersion(np.__version__) < "2.2.0":
        # There, NumPy never returns for a huge exponent.
        huge = [1e19, 1e308, 2**70, np.inf, np.uint64(2**63), [1e19]]
        values = [value for value in values if repr(value) not in map(repr, huge)]
    for parameters in itertools.product(values, repeat=LAWS[name]):
        for size in (None, 3, 0, (2, 3)):
            agree(name, *parameters, size)
    agree(name)
    agree(name, 1)


@pytest.mark.parametrize("name", LAWS)
def test_sizes(agree, name):
    for size, first in itertools.product(SIZES, (1, [1, 1, 1], -1)):
        agree(name, *(first, 0.5, 1)[: LAWS[name]], size=size)
        agree(name, *(first, 2, 3)[: LAWS[name]], size=size)


def test_rows(agree):
    rows = [
        [0.2, 0.8],
        [0.2, 0.3],
        [0.7, 0.7, 0],
        [0.5, 2],
        [1],
        [0, 1],
        [0.5, -0.0, 0.5],
        np.eye(3),
        np.ones((2, 1, 2)) / 2,
    ]
    for row, size in itertools.product(rows + PARAMETERS, SIZES):
        agree("dirichlet", row, size)
        for trials in (5, 0, -1, 2.0, True, [1, 2, 3], [[1], [2]], [1.0], [], 2**63, None):
            agree("multinomial", trials, row, size)


def test_multivariate_hypergeometric(agree):
    urns = [
        [3, 4],
        [0],
        [],
        [5, -1],
        [1.0, 2.0],
        [[1, 2]],
        5,
        [True],
        np.array([3, 4], "u8"),
        [2**63],
        [10**9, 1],
        None,
    ]
    for colours, draws, size in itertools.product(urns, (0, 2, 7, 8, -1, 2.0, np.int8(1), 2**63), SIZES[:-1]):
        agree("multivariate_hypergeometric", colours, draws, size)
    for method in ("count", "other", None):
        agree("multivariate_hypergeometric", [3, 4], 2, 3, method)


def test_permuted(agree):
    arrays = [
        5,
        [],
        [1, 2],
        np.eye(3),
        np.ones((2, 3), order="F"),
        np.ma.zeros(3),
        ["abc", "d"],
        [{}, {}],
        np.ones((2, 0)),
    ]
    frozen = np.zeros((3, 3))
    frozen.flags.writeable = False
    for x, axis in itertools.product(arrays, (None, 0, 1, -1, 2, 1.0, np.int8(0))):
        for out in (None, np.zeros((3, 3)), np.zeros((3, 3), int), np.zeros((3, 6))[:, ::2], frozen, [0, 0]):
            agree("permuted", x, axis=axis, out=out)


def test_spawn(agree):
    for count in (0, 2, -1, 2.0, None):
        agree("spawn", count)


def outs():
    for dtype in ("f8", "f4"):
        frozen = np.zeros(3, dtype)
        frozen.flags.writeable = False
        misaligned = np.zeros(3 * frozen.itemsize + 1, "u1")[1:].view(dtype)
        yield from [frozen, misaligned, np.zeros(6, dtype)[::2], np.zeros(3, dtype)[::-1]]
        yield from [np.zeros(shape, dtype) for shape in (3, 0, (), (2, 3))]
        yield from [np.zeros((2, 3), dtype, order="F"), np.zeros(3, np.dtype(dtype).newbyteorder())]
        yield np.ma.zeros(3, dtype)
    yield np.zeros(3, int)


@pytest.mark.parametrize("name", FILLS)
def test_dtypes_and_out(agree, name):
    for size, dtype in itertools.product(SIZES, DTYPES):
        agree(name, *FILLS[name], size, dtype)
    for size, dtype, out in itertools.product(SIZES, ("f8", "f4"), outs()):
        agree(name, *FILLS[name], size, dtype, out=out)
        if name == "standard_gamma":
            agree(name, [1, 2, 3], size, dtype, out=out)


@pytest.mark.parametrize("name", FILLS)
@pytest.mark.parametrize("dtype", ["f8", "f4"])
def test_out_gets_the_values_and_is_returned(name, dtype):
    out = np.zeros((50, 3), dtype)
    assert getattr(mrmm.default_rng(1), name)(*FILLS[name], dtype=dtype, out=out) is out
    assert np.array_equal(out, getattr(mrmm.default_rng(1), name)(*FILLS[name], (50, 3), dtype))


def test_integers(agree):
    edges = [sign * 2**bits + step for sign in (1, -1) for bits in (7, 8, 32, 63, 64) for step in (-1, 0, 1)]
    bounds = [0, 1, 2, 3, -1, True, np.int8(5), np.uint64(2**64 - 1), np.array(7), 2**200, *edges]
    for low, high, dtype, endpoint in itertools.product(bounds, [None, *bounds], "blBIL?", (False, True)):
        agree("integers", low, high, 2, dtype, endpoint)
    for size, dtype in itertools.product(SIZES, INTEGER_TYPES):
        # NumPy 1.26 takes this dtype object for `int`, and fails in calling it.
        if size is None and isinstance(dtype, np.dtype) and dtype == "l" and np.__version__.startswith("1."):
            assert type(mrmm.default_rng(1).integers(2, dtype=dtype)) is dtype.type
            continue
        agree("integers", 2, size=size, dtype=dtype)
        agree("integers", 1, 1, size=size, dtype=dtype)
    for low, high in itertools.product(PARAMETERS, (None, 10, [10, 20, 30])):
        agree("integers", low, high)
    ends = [[0], [1, 2], [-1, 255], [[127], [128]], [True], [-(2**63)], [2**63 - 1], np.array([3], "u8"), 0, 256]
    for low, high, dtype, endpoint in itertools.product(ends, [None, *ends], "blBIL?", (False, True)):
        agree("integers", low, high, None, dtype, endpoint)
        agree("integers", low, high, (2, 2), dtype, endpoint)


@pytest.mark.parametrize("dtype", "bhilBHIL?")
def test_integers_reach_both_ends(dtype):
    least, most = (0, 1) if dtype == "?" else (np.iinfo(dtype).min, np.iinfo(dtype).max)
    rng = mrmm.default_rng(1)
    assert set(rng.integers(most - 1, most, 200, dtype, endpoint=True).tolist()) == {most - 1, most}
    assert set(rng.integers(least, least + 2, 200, dtype).tolist()) == {least, least + 1}


def test_choice(agree):
    populations = [
        3,
        np.int8(3),
        0,
        -1,
        2**63,
        3.0,
        "abc",
        [],
        ["a", "b", "c"],
        [{}, {}, {}],
        np.eye(3),
        np.ones((2, 3)),
    ]
    weights = [
        None,
        [0.5, 0, 0.5],
        np.ones(3, "f4") / 3,
        [1, 1, 1],
        [0.5, 0.5],
        [2, -1, 0],
        [np.nan, 0, 1],
        [[1, 0, 0]],
        1,
    ]
    for a, size, replace, p in itertools.product(populations, SIZES, (True, False), weights):
        # NumPy 1 fails to choose a row with the size ().
        if np.__version__[0] > "1" or np.ndim(a) < 2 or not (isinstance(size, tuple) and size == ()):
            agree("choice", a, size, replace, p)
    for axis, replace, p in itertools.product((1, -1, 2, None, 1.0), (True, False), weights[:2]):
        agree("choice", np.ones((2, 3)), 3, replace, p, axis, shuffle=False)


def test_shuffle_and_permutation(agree):
    frozen = np.arange(3)
    frozen.flags.writeable = False
    arrays = [frozen, np.array(1), np.zeros(0), np.zeros((0, 2)), np.eye(3), np.ma.zeros(3), np.array(["abc", "d"])]
    others = [
        [],
        [1],
        [1, 2],
        (1,),
        (1, 2),
        "ab",
        range(3),
        deque([1, 2]),
        bytearray(3),
        {0: 1, 1: 2},
        {1, 2},
        5,
        -1,
        None,
    ]
    for name, x, axis in itertools.product(("shuffle", "permutation"), arrays + others, (0, 1, -1, 2, None, 0.0)):
        agree(name, x, axis)
