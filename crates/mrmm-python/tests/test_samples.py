"""The values themselves: their laws, their agreement with Rust, and other libraries' use of the generator."""

import array
import pickle
from collections import deque

import mrmm
import numpy as np
import pandas as pd
import pytest
from scipy import stats
from sklearn.model_selection import train_test_split

CONTINUOUS = [
    ("random", (), stats.uniform()),
    ("uniform", (-1, 3), stats.uniform(-1, 4)),
    ("standard_normal", (), stats.norm()),
    ("normal", (1, 3), stats.norm(1, 3)),
    ("standard_exponential", (), stats.expon()),
    ("exponential", (3,), stats.expon(0, 3)),
    ("lognormal", (1, 0.5), stats.lognorm(0.5, 0, np.e)),
    ("gumbel", (1, 3), stats.gumbel_r(1, 3)),
    ("standard_gamma", (0.5,), stats.gamma(0.5)),
    ("gamma", (2.5, 3), stats.gamma(2.5, 0, 3)),
    ("beta", (2, 5), stats.beta(2, 5)),
    ("chisquare", (3,), stats.chi2(3)),
    ("standard_t", (3,), stats.t(3)),
    ("noncentral_chisquare", (3, 2), stats.ncx2(3, 2)),
    ("laplace", (1, 3), stats.laplace(1, 3)),
    ("logistic", (1, 3), stats.logistic(1, 3)),
    ("rayleigh", (3,), stats.rayleigh(0, 3)),
    ("weibull", (1.5,), stats.weibull_min(1.5)),
    ("pareto", (3,), stats.lomax(3)),
    ("power", (2.5,), stats.powerlaw(2.5)),
    ("standard_cauchy", (), stats.cauchy()),
    ("triangular", (-1, 0, 3), stats.triang(0.25, -1, 4)),
    ("wald", (3, 2), stats.invgauss(1.5, 0, 2)),
    ("vonmises", (0, 2), stats.vonmises(2)),
    ("f", (3, 7), stats.f(3, 7)),
    ("noncentral_f", (3, 7, 2), stats.ncf(3, 7, 2)),
    ("normal", ([1], 3), stats.norm(1, 3)),
]
# The same with the first parameter in a list.
CONTINUOUS += [
    (name, ([first], *rest), law) for name, (first, *rest), law in filter(lambda case: case[1], CONTINUOUS[:-1])
]
DISCRETE = [
    ("integers", (-3, 9), stats.randint(-3, 9)),
    ("integers", ([-3], 9), stats.randint(-3, 9)),
    ("poisson", (4.5,), stats.poisson(4.5)),
    ("poisson", ([4.5],), stats.poisson(4.5)),
    ("binomial", (20, 0.7), stats.binom(20, 0.7)),
    ("binomial", ([2000], 0.7), stats.binom(2000, 0.7)),
    ("zipf", (2.5,), stats.zipf(2.5)),
    ("logseries", (0.8,), stats.logser(0.8)),
    ("hypergeometric", (40, 70, 30), stats.hypergeom(110, 40, 30)),
    ("geometric", (0.1,), stats.geom(0.1)),
    ("negative_binomial", (2.5, 0.2), stats.nbinom(2.5, 0.2)),
]


@pytest.mark.parametrize(("name", "parameters", "law"), CONTINUOUS + DISCRETE)
def test_laws(name, parameters, law):
    method = getattr(mrmm.default_rng(1), name)
    for values in method(*parameters, size=50_000), np.ravel([method(*parameters) for _ in range(3000)]):
        points = law.ppf(np.linspace(0.01, 0.99, 50))
        found = (values[:, None] <= points).mean(axis=0)
        assert np.abs(found - law.cdf(points)).max() < 2.2 / np.sqrt(len(values))


def digest(values):
    total = 0
    for bits in values.view(np.uint64).tolist():
        total = (((total << 5) | (total >> 59)) + bits) % 2**64
    return total


# From a separate implementation in Python, on the bytes of `Wide2Rng::new(42)`.
@pytest.mark.parametrize(
    ("sample", "expected"),
    [
        (lambda rng: rng.standard_normal(1001), 0x20F29F777B534D97),
        (lambda rng: rng.lognormal(0.5, 2, 1001), 0x052A434A5F41CCEC),
        (lambda rng: rng.gumbel(1, 3, 1001), 0xAD558B72DCAE1238),
        (lambda rng: rng.gamma(2.5, 3, 1001), 0x63102346ACC1D6AE),
        (lambda rng: rng.gamma(np.float32(2.5), np.array(3), (7, 143)).ravel(), 0x63102346ACC1D6AE),
        (lambda rng: rng.beta(2, 5, 1001), 0xDDF8D4D964CDF850),
        (lambda rng: rng.standard_t(5, 1001), 0x65E5E268D26B03AA),
        (lambda rng: rng.poisson(100, 1001), 0x324CCA6210D56109),
        (lambda rng: rng.poisson(np.arange(1001) / 8), 0xB75AE4E77AF68519),
        (lambda rng: rng.binomial(100, 0.3, 1001), 0x4ECC688A2FB0C445),
        (lambda rng: rng.permutation(1001), 0xCC08B9AA0C9001AE),
        (lambda rng: rng.choice(11, 1001, p=np.arange(11) ** 2 % 7 / 21), 0x670D720DBA22CB66),
        (lambda rng: rng.choice(2**40, 1001, replace=False), 0x5FE430B21B22C19C),
    ],
)
def test_the_values_are_those_of_rust(sample, expected):
    assert digest(sample(mrmm.default_rng(42))) == expected


def test_numpy_s_methods_and_ours_read_one_stream():
    rng, words = mrmm.default_rng(5), mrmm.Wide2(5).random_raw(6)
    values = [rng.random(), *rng.uniform([0, 0], 1), np.random.Generator.random(rng), *rng.random(2)]
    assert values == ((words >> np.uint64(11)) / 2**53).tolist()


def test_what_we_refuse_and_numpy_takes():
    rng = mrmm.default_rng(1)
    assert (rng.uniform(1, 1), rng.exponential(0), rng.gamma(0), rng.gumbel(2, 0)) == (1, 0, 0, 2)
    assert np.isnan(rng.normal(np.nan, 1))
    assert np.abs(rng.normal(0, 1e308, 100)).min() > 1e300


def test_an_error_draws_nothing():
    rng = mrmm.default_rng(1)
    for call in (lambda: rng.gamma(-1), lambda: rng.poisson([1, 2, -1]), lambda: rng.choice(2, 9, p=[1, 1])):
        with pytest.raises(ValueError):
            call()
    assert rng.bit_generator.state == mrmm.Wide2(1).state


def test_means_broadcast_to_their_places():
    means = np.array([[0], [1e4]]) * np.array([1, 100, 10_000])
    for lam, size in (means, None), (np.asfortranarray(means), (4, 2, 3)), (means.astype(">i8"), None):
        assert np.all(np.abs(mrmm.default_rng(1).poisson(lam, size) - means) <= 6 * np.sqrt(means))


def test_choice_takes_its_members_along_the_axis():
    rng, table = mrmm.default_rng(1), np.arange(12).reshape(3, 4)
    assert np.array_equal(np.sort(rng.choice(table, 4, replace=False, axis=1)), table)
    assert np.array_equal(rng.choice(table, 5, p=[0, 0, 1, 0], axis=-1), table[:, [2] * 5])


@pytest.mark.parametrize("copied", [True, False])
def test_every_container_is_shuffled_alike(copied, monkeypatch):
    if not copied:
        monkeypatch.setattr(mrmm._shuffle, "MAX_COPIED_BYTES", 0)
    order, numbers = mrmm.default_rng(3).permutation(100), np.arange(100)
    assert sorted(order) == list(numbers) != list(order)
    arrays = [numbers.astype(dtype) for dtype in ("u1", ">i2", "f4", "c16", "M8[s]", "U3", object, "i1,f8")]
    arrays += [numbers.repeat(2)[::2], np.outer(numbers, [1, 2]), np.ma.masked_less(numbers, 30)]
    for x in arrays:
        expected = x[order]
        mrmm.default_rng(3).shuffle(x)
        assert x.tolist() == expected.tolist()
    for x in list(range(100)), deque(range(100)), array.array("i", range(100)):
        mrmm.default_rng(3).shuffle(x)
        assert list(x) == order.tolist()
    columns = np.outer([1, 2], numbers)
    mrmm.default_rng(3).shuffle(columns, axis=-1)
    assert np.array_equal(columns, np.outer([1, 2], order))


def test_another_bit_generator_gives_numpy_s_values():
    ours, theirs = mrmm.default_rng(np.random.PCG64(1)), np.random.default_rng(1)
    for call in (lambda rng: rng.normal(size=3), lambda rng: rng.permutation(9), lambda rng: rng.poisson([1, 2])):
        assert np.array_equal(call(ours), call(theirs))
    assert mrmm.default_rng(theirs) is theirs


def test_scipy_pandas_and_scikit_learn_take_it():
    assert np.array_equal(
        stats.norm.rvs(size=9, random_state=mrmm.default_rng(1)), mrmm.default_rng(1).standard_normal(9)
    )
    assert stats.qmc.Sobol(2, seed=mrmm.default_rng(1)).random(4).shape == (4, 2)
    frame = pd.DataFrame({"x": range(50)})
    assert (
        frame.sample(9, random_state=mrmm.default_rng(1)).x.tolist()
        == mrmm.default_rng(1).choice(50, 9, False).tolist()
    )
    legacy = np.random.RandomState(mrmm.Wide2(1))
    saved = pickle.loads(pickle.dumps(legacy))
    assert train_test_split(range(50), random_state=legacy) == train_test_split(range(50), random_state=saved)


@pytest.mark.parametrize("copied", [1000, 4096, 11_999])
def test_an_array_that_is_too_large_to_copy_gets_the_same_order(copied, monkeypatch):
    monkeypatch.setattr(mrmm._shuffle, "MAX_COPIED_BYTES", copied)
    x = np.arange(1000).astype("U3")
    mrmm.default_rng(3).shuffle(x)
    assert x.astype(int).tolist() == mrmm.default_rng(3).permutation(1000).tolist()


def test_a_large_array_is_not_shuffled_item_by_item(monkeypatch):
    class Counting(np.ndarray):
        writes = 0

        def __setitem__(self, index, value):
            Counting.writes += 1
            super().__setitem__(index, value)

    monkeypatch.setattr(mrmm._shuffle, "MAX_COPIED_BYTES", 12 * 10_000)
    mrmm.default_rng(3).shuffle(np.zeros(10_001, "U3").view(Counting))
    assert 0 < Counting.writes <= 4
