"""Parameters at and beyond the ends of their ranges."""

import itertools
import math
import subprocess
import sys

import dask.array as da
import mrmm
import numpy as np
import pytest
from scipy import stats

ONE = ["exponential", "standard_gamma", "chisquare", "standard_t", "rayleigh", "weibull", "pareto", "power", "zipf"]
TWO = ["normal", "lognormal", "gumbel", "laplace", "logistic", "gamma", "beta", "f", "wald", "vonmises"]
LAWS = dict.fromkeys(ONE, 1) | dict.fromkeys([*TWO, "noncentral_chisquare"], 2) | {"noncentral_f": 3, "triangular": 3}
VALUES = [0.0, 2.0, 3.0, np.inf, -np.inf, np.nan]


def outline(values):
    """Which special values occur, and the value itself if it is certain."""
    kinds = {repr(value) if not math.isfinite(value) else "finite" for value in values.tolist()}
    return kinds, values[0] if len(set(values.tolist())) == 1 and kinds == {"finite"} else None


@pytest.mark.parametrize("name", LAWS)
def test_degenerate_parameters_mean_what_they_mean_in_numpy(name):
    for parameters in itertools.product(VALUES, repeat=LAWS[name]):
        # Here NumPy's versions differ from each other, or some never return. The next test has these cases.
        if name in ("wald", "vonmises", "zipf") and parameters[-1] == np.inf:
            continue
        try:
            expected = getattr(np.random.default_rng(1), name)(*parameters, 200)
        except ValueError:
            continue
        assert outline(getattr(mrmm.default_rng(1), name)(*parameters, 200)) == outline(expected), parameters
        regular = [0.5, 2.0, 3.0][-LAWS[name] :]
        mixed = getattr(mrmm.default_rng(1), name)(*zip(parameters, regular, strict=True), (200, 2))
        assert outline(mixed[:, 0]) == outline(expected), parameters
        assert outline(mixed[:, 1]) == ({"finite"}, None), parameters


def test_infinite_concentration_gives_the_centre():
    rng = mrmm.default_rng(1)
    assert (rng.wald(2, np.inf), rng.vonmises(2, np.inf), rng.zipf(np.inf)) == (2, 2, 1)
    assert rng.vonmises(7, np.inf) == pytest.approx(7 - 2 * np.pi)


def test_a_zero_alpha_leaves_the_other_columns_alone():
    rows = mrmm.default_rng(1).dirichlet([0.01, 0.01, 0, 0.01], 10**5)
    assert np.array_equal(rows[:, [0, 1, 3]], mrmm.default_rng(1).dirichlet([0.01] * 3, 10**5))
    assert not rows[:, 2].any() and (rows[:, 3] == 0).mean() < 0.001


def test_a_huge_noncentrality():
    rng = mrmm.default_rng(1)
    assert rng.noncentral_chisquare(0.5, 1e20) == pytest.approx(1e20, rel=1e-8)
    values = rng.noncentral_chisquare(0.5, [np.nan] + [1e16] * 10**5)
    assert np.isnan(values[0]) and values[1:].var() == pytest.approx(4e16, rel=0.02)


@pytest.mark.parametrize("shape", [1e-3, [1e-3], [1e-3] * 2])
def test_a_gamma_value_is_scaled_before_it_underflows(shape):
    values = mrmm.default_rng(1).gamma(shape, [1e300, 1e300], (10**5, 2))
    assert (values == 0).mean() == pytest.approx(0.238, abs=0.004)


def test_huge_counts_are_odd_half_of_the_time():
    rng, size = mrmm.default_rng(1), 10**4
    for counts in (
        rng.binomial(1e17, 0.5, size),
        rng.multinomial(1e18, [0.5, 0.5], size)[:, 0],
        rng.geometric(4e-18, size),
        rng.geometric(1e-19, size),
        rng.negative_binomial(1, 5e-18, size),
    ):
        assert counts.min() >= 0 and (counts[counts < 2**63 - 1] % 2).mean() == pytest.approx(0.5, abs=0.03)
    assert rng.geometric(1e-300) == 2**63 - 1


def test_the_last_category_gets_only_what_is_really_left():
    assert mrmm.default_rng(1).multinomial(10**15, [1e-5] * 10**5 + [0])[-1] == 0


@pytest.mark.parametrize("shape", [2**40 + 65000, [2**40 + 65000, 0.3], 0.3])
def test_a_short_gamma_value_is_the_long_one_rounded(shape):
    short, long = (mrmm.default_rng(1).standard_gamma(shape, (9000, 2), dtype) for dtype in ("f4", "f8"))
    assert np.array_equal(short, long.astype("f4"))


@pytest.mark.parametrize("dtype", [int, bool])
def test_arrays_of_ends_give_arrays(dtype):
    assert [mrmm.default_rng(1).integers(0, ends, dtype=dtype).shape for ends in ([2, 1], [2])] == [(2,), (1,)]


def test_arrays_of_ends_reach_the_whole_of_64_bits():
    rng = mrmm.default_rng(1)
    values = rng.integers(np.array([0, 2**64 - 2], np.uint64), 2**64, (2000, 2), np.uint64)
    assert set(values[:, 1].tolist()) == {2**64 - 2, 2**64 - 1}
    assert stats.kstest(values[:, 0] / 2.0**64, "uniform").pvalue > 1e-4


@pytest.mark.skipif(sys.platform != "linux", reason="it reads the peak of memory as Linux gives it")
def test_broadcasting_copies_nothing_of_the_result_s_size():
    script = """import mrmm, numpy as np
peak = lambda: int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) * 1024
rng, before = mrmm.default_rng(1), peak()
size = rng.normal(np.zeros(100), np.ones(100), (200_000, 100)).nbytes
print(peak() - before - size)"""
    assert int(subprocess.check_output([sys.executable, "-c", script])) < 16e6


@pytest.mark.parametrize("shape", [(3, 1, 1), (1, 700, 1), (5,), (3, 1, 5), (700, 5), (3, 700, 1)])
def test_parameters_reach_their_places_across_pieces(shape):
    locations = np.arange(math.prod(shape)).reshape(shape)
    for given in (locations, np.asfortranarray(locations, "f4"), locations.astype("i2")):
        assert np.array_equal(mrmm.default_rng(1).normal(given, 0, (3, 700, 5)), np.broadcast_to(given, (3, 700, 5)))


def test_dask_permutes():
    assert sorted(da.random.default_rng(mrmm.default_rng(1)).permutation(6).compute()) == list(range(6))
