"""Seeded values, and generators that earlier releases stored."""

import copy
import pickle
from pathlib import Path

import mrmm
import numpy as np
import pytest
from mixed_script import digest, with_arrays, with_scalars

HERE = Path(__file__).parent


class Subclass(mrmm.Generator):
    def __init__(self, bit_generator):
        super().__init__(bit_generator)


def test_seeded_values_are_pinned():
    """The digests are those of commit c2fc602. They are the same with every NumPy."""
    assert digest(with_scalars, mrmm.default_rng(1)) == "5e2c4777368cf2d7"
    assert digest(with_arrays, mrmm.default_rng(1)) == "16aba9ed45d55657"


def test_pickles_open_at_their_position():
    """The first digest is what commit 4f2a66d gives from the same file."""
    assert (
        digest(with_scalars, pickle.loads((HERE / "format-1" / "generator.pickle").read_bytes())) == "6ac187a067b8e1a5"
    )
    second = pickle.loads((HERE / "format-2" / "generator.pickle").read_bytes())
    assert digest(with_arrays, second) == digest(with_arrays, mrmm.default_rng(7))


@pytest.mark.parametrize("folder", ["format-1", "format-2"])
def test_pickles_keep_their_count_of_children_and_can_be_stored_again(folder):
    rng = pickle.loads((HERE / folder / "generator.pickle").read_bytes())
    assert rng.bit_generator.seed_seq.n_children_spawned == 0
    rng.spawn(2)
    stored = pickle.dumps(rng)
    again = pickle.loads(stored)
    assert b"version" not in stored
    assert again.bit_generator.state == rng.bit_generator.state
    assert again.spawn(1)[0].random() == rng.spawn(1)[0].random()


def test_a_restored_state_gives_the_same_values():
    rng, restored = mrmm.default_rng(1), mrmm.Wide2()
    restored.state = rng.bit_generator.state
    assert digest(with_arrays, mrmm.Generator(restored)) == digest(with_arrays, rng)


@pytest.mark.parametrize("kind", [mrmm.Generator, Subclass])
def test_copies_and_children_keep_the_type(kind):
    rng = kind(mrmm.Wide2(1))
    others = [copy.copy(rng), copy.deepcopy(rng), pickle.loads(pickle.dumps(rng)), *rng.spawn(2)[1].spawn(1)]
    assert [type(other) for other in others] == [kind] * 4


def test_unknown_keywords_are_refused():
    for make in (lambda: mrmm.default_rng(1, version=2), lambda: mrmm.Generator(np.random.PCG64(), version=1)):
        with pytest.raises(TypeError, match="unexpected keyword argument 'version'"):
            make()
