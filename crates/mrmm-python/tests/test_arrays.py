"""Arrays of parameters, and values that are rows."""

import itertools

import dask.array as da
import mrmm
import numpy as np
import pandas as pd
import pytest
from scipy import stats

TWO = ["uniform", "normal", "lognormal", "gumbel", "gamma", "beta", "noncentral_chisquare"]


@pytest.mark.parametrize("name", [*TWO, "negative_binomial", "binomial", "integers"])
def test_the_layout_of_a_parameter_changes_nothing(name):
    first, second = np.array([[1], [2]]), np.array([3, 4, 5]) / (8 if "binomial" in name else 1)
    second = second.astype(int) if name == "integers" else second
    whole = [np.ascontiguousarray(np.broadcast_to(parameter, (4, 2, 3))) for parameter in (first, second)]
    expected = getattr(mrmm.default_rng(1), name)(*whole)
    layouts = [
        (first, second),
        (first.tolist(), pd.Series(second)),
        (first.astype("u1"), second[::-1].copy()[::-1]),
        (np.asfortranarray(whole[0]), whole[1].astype(whole[1].dtype.newbyteorder())),
    ]
    for parameters in layouts:
        assert np.array_equal(getattr(mrmm.default_rng(1), name)(*parameters, (4, 2, 3)), expected)


def test_a_location_and_a_scale_are_applied_to_the_standard_values():
    locations, scales = np.linspace(-5, 5, 999), np.linspace(0, 3, 999)
    expected = locations + scales * mrmm.default_rng(1).standard_normal(999)
    assert np.array_equal(mrmm.default_rng(1).normal(locations, scales), expected)


def test_uniform_values_stay_below_their_upper_end():
    values = mrmm.default_rng(1).uniform([1.0, 5.0], [1 + 2**-51, 5.0], (500, 2))
    assert set(values[:, 0]) == {1.0, 1 + 2**-52} and set(values[:, 1]) == {5.0}


def test_integers_reach_each_pair_of_ends():
    ends = np.array([-(2**63), -1, 2**63 - 2])
    values = mrmm.default_rng(1).integers(ends, ends + 1, (200, 3), endpoint=True)
    assert [set(column) for column in values.T.tolist()] == [{end, end + 1} for end in ends.tolist()]


@pytest.mark.parametrize("name", [*TWO, "negative_binomial", "binomial", "multinomial"])
def test_a_bad_last_parameter_draws_nothing(name):
    rng = mrmm.default_rng(1)
    with pytest.raises(ValueError):
        getattr(rng, name)(0 if name == "uniform" else 1, [1e-3] * 999 + [-1])
    assert rng.random() == mrmm.default_rng(1).random()


def test_whole_multinomial_rows_have_their_probabilities():
    """The last probability is whatever the others leave, as in NumPy."""
    rows = mrmm.default_rng(1).multinomial(4, [0.1, 0.3, 0.2, 0.15, 0.0], 300_000)
    outcomes, counts = np.unique(rows, axis=0, return_counts=True)
    assert len(outcomes) == 70
    expected = stats.multinomial(4, [0.1, 0.3, 0.2, 0.15, 0.25]).pmf(outcomes) * len(rows)
    assert stats.chisquare(counts, expected).pvalue > 1e-4


def test_multinomial_parameters_broadcast():
    rows = mrmm.default_rng(1).multinomial([[5], [7]], np.eye(3), (4, 2, 3))
    assert np.array_equal(rows, np.broadcast_to(np.multiply.outer([5, 7], np.eye(3)), (4, 2, 3, 3)))


@pytest.mark.parametrize("alphas", [[1, 1, 1, 1], [0.2, 0.5, 0.3, 0.4], [0.5, 3, 1, 20], [0.002] * 700])
def test_dirichlet_rows_break_into_independent_betas(alphas):
    rows, half = mrmm.default_rng(1).dirichlet(alphas, 5000), len(alphas) // 2
    first, quarter = rows[:, :half].sum(axis=1), rows[:, : half // 2].sum(axis=1)
    a, b, c = sum(alphas[: half // 2]), sum(alphas[half // 2 : half]), sum(alphas[half:])
    assert stats.kstest(first, stats.beta(a + b, c).cdf).pvalue > 1e-4
    assert stats.kstest(quarter / first, stats.beta(a, b).cdf).pvalue > 1e-4
    assert stats.spearmanr(first, quarter / first).pvalue > 1e-4


def test_a_huge_negative_binomial_count():
    """NumPy's own has 1.25 times the variance here, and is always even."""
    counts = mrmm.default_rng(1).negative_binomial(10**17, 0.5, 100_000) - 10**17
    assert abs(counts.var() / 2e17 - 1) < 0.03 and abs((counts % 2).mean() - 0.5) < 0.01


@pytest.mark.parametrize("dtype", ["f8", "i1", "U3", object])
def test_permuted_shuffles_each_slice_in_turn(dtype):
    x = np.arange(24).reshape(2, 3, 4).astype(dtype)
    for axis, order in itertools.product(range(3), "CF"):
        expected, rng = np.moveaxis(x, axis, -1).copy(), mrmm.default_rng(1)
        for row in expected.reshape(-1, x.shape[axis]):
            rng.shuffle(row)
        out = x.copy(order)
        assert mrmm.default_rng(1).permuted(out, axis=axis, out=out) is out
        assert np.array_equal(out, np.moveaxis(expected, -1, axis))


def test_a_few_weighted_choices_have_their_probabilities():
    rng, weights = mrmm.default_rng(1), [0.0, 0.5, 0.0, 0.125, 0.375, 0.0]
    counts = np.bincount(np.ravel([rng.choice(6, 4, p=weights) for _ in range(5000)]), minlength=6)
    assert counts[[0, 2, 5]].sum() == 0 and stats.chisquare(counts[[1, 3, 4]], [10_000, 2500, 7500]).pvalue > 1e-4


def test_dask_runs_our_samplers():
    values = da.random.default_rng(mrmm.default_rng(1)).normal(size=6, chunks=3).compute()
    again = da.random.default_rng(mrmm.default_rng(1)).normal(size=6, chunks=3).compute()
    assert len(set(values)) == 6 and np.array_equal(values, again)
    assert not hasattr(np.random, "Wide2")
