"""What each version of the generator promises."""

import copy
import pickle
from pathlib import Path

import mrmm
import numpy as np
import pytest
from mixed_script import digest, frozen, left_to_numpy, taken_over

HERE = Path(__file__).parent


class Released(mrmm.Generator):
    """A subclass from before there were versions."""

    def __init__(self, bit_generator):
        super().__init__(bit_generator)


@pytest.mark.parametrize("version", [1, 2])
def test_frozen_calls_keep_their_values(version):
    """The digest is that of commit 4f2a66d."""
    assert digest(frozen, mrmm.default_rng(1, version=version)) == "5e2c4777368cf2d7"


def test_version_1_leaves_to_numpy_what_it_did():
    """NumPy's `choice` and `permutation` call our `integers`, `random` and `shuffle`, as they did at commit 4f2a66d."""

    class Before(np.random.Generator):
        def __init__(self, bit_generator):
            super().__init__(bit_generator)
            self.ours = mrmm.Generator(bit_generator)

        def integers(self, low, high=None, *arguments, **keywords):
            is_array = np.ndim(low) or np.ndim(high)
            return (super() if is_array else self.ours).integers(low, high, *arguments, **keywords)

        def random(self, *arguments):
            return self.ours.random(*arguments)

        def shuffle(self, *arguments, **keywords):
            return self.ours.shuffle(*arguments, **keywords)

    assert digest(left_to_numpy, mrmm.default_rng(1, version=1)) == digest(left_to_numpy, Before(mrmm.Wide2(1)))


def test_version_2_is_pinned():
    """This digest is of our own output. It is the same with every NumPy."""
    assert digest(taken_over, mrmm.default_rng(1)) == "16aba9ed45d55657"


def test_stored_generators_keep_their_version_and_values():
    """The first digest is what commit 4f2a66d gives from the same file."""
    old = pickle.loads((HERE / "format-1" / "generator.pickle").read_bytes())
    assert (old.version, digest(frozen, old)) == (1, "6ac187a067b8e1a5")
    new = pickle.loads((HERE / "format-2" / "generator.pickle").read_bytes())
    assert (new.version, digest(taken_over, new)) == (2, digest(taken_over, mrmm.default_rng(7)))


@pytest.mark.parametrize("version", [1, 2])
def test_copies_and_children_keep_the_version(version):
    rng = mrmm.default_rng(1, version=version)
    others = [copy.copy(rng), copy.deepcopy(rng), pickle.loads(pickle.dumps(rng)), *rng.spawn(2)[1].spawn(1)]
    assert [(type(other), other.version) for other in others] == [(mrmm.Generator, version)] * 4


def test_the_defaults():
    assert [mrmm.default_rng(seed).version for seed in (None, 1, mrmm.Wide2(1))] == [2, 2, 2]
    old = Released(mrmm.Wide2(1))
    assert [rng.version for rng in (old, copy.deepcopy(old), *old.spawn(1))] == [1, 1, 1]
    assert mrmm.default_rng(old) is mrmm.default_rng(old, version=1) is old
    for seed, version in [(old, 2), (np.random.default_rng(), 1), (1, 0), (1, 3)]:
        with pytest.raises(ValueError, match="version"):
            mrmm.default_rng(seed, version=version)
    with pytest.raises(TypeError, match="version"):
        mrmm.default_rng(1, version="2")
