"""`Wide2`: seeds, state, jumps, children, copies and threads."""

import copy
import gc
import json
import multiprocessing
import operator
import pickle
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import mrmm
import numpy as np
import pytest
from numpy.random import SeedSequence


def first(bit_generator):
    return bit_generator.random_raw()


def test_an_integer_seed_gives_rust_s_stream():
    for seed in 42, np.uint8(42), SeedSequence(42):
        words = mrmm.Wide2(seed).random_raw(1_000_001)
        assert words[[0, 1, -1]].tolist() == [0x4D3DDA5BBE026BCF, 0x6F908E752920C03F, 0x1802E09CB975DE81]
    assert first(mrmm.Wide2(0)) == 0x40B672B2B1027BC5


def test_other_seeds_go_through_generate_state():
    for seed in (
        SeedSequence(2**256),
        SeedSequence([42]),
        SeedSequence(42, spawn_key=(0,)),
        SeedSequence(42, pool_size=8),
    ):
        number = int.from_bytes(seed.generate_state(4, np.uint64).astype("<u8").tobytes(), "little")
        assert first(mrmm.Wide2(seed)) == first(mrmm.Wide2(number))
    assert first(mrmm.Wide2(np.array([1, 2]))) == first(mrmm.Wide2([1, 2]))
    assert len({first(mrmm.Wide2(seed)) for seed in (None, None, 0, 2**64, 2**255, 2**256, 2**256 - 1)}) == 7
    fresh = mrmm.Wide2()
    assert first(fresh) == first(mrmm.Wide2(fresh.seed_seq.entropy))


@pytest.mark.parametrize("seed", [-1, [-1], 1.5, "1", [1.5], object()])
def test_a_bad_seed_fails_as_in_numpy(seed):
    with pytest.raises((TypeError, ValueError)) as expected:
        np.random.default_rng(seed)
    with pytest.raises(expected.type):
        mrmm.default_rng(seed)


def test_the_state_is_exact_and_reaches_every_generator():
    bits = mrmm.Wide2(1)
    ours, theirs = mrmm.Generator(bits), np.random.Generator(bits)
    ours.random(3, "f4")
    state = json.loads(json.dumps(bits.state))
    expected = ours.random(500)
    for rng in ours, theirs:
        bits.state = state
        assert np.array_equal(rng.random(500), expected)


def test_a_bad_state_changes_nothing():
    bits = mrmm.Wide2(1)
    good = bits.state
    changes = [{"words": [0] * 32}, {"words": [1] * 31}, {"words": [-1] * 32}, {"words": [2**64] * 32}, {"words": 1}]
    changes += [{"words": [1.0] * 32}, {"offset": 64}, {"offset": -1}, {"offset": None}]
    states = [good | {"state": good["state"] | change} for change in changes]
    for state in [*states, None, [], {}, np.random.PCG64().state, good | {"state": {}}]:
        with pytest.raises((TypeError, ValueError)):
            bits.state = state
    with pytest.raises(TypeError, match="twice"):
        bits.__init__(2)
    assert bits.state == good


def test_advance_and_jumped():
    words = mrmm.Wide2(1).random_raw(1001)
    assert first(mrmm.Wide2(1).advance(np.int64(1000))) == words[1000]
    assert first(mrmm.Wide2(1).advance(7 + 2**3000).advance(-(2**3000))) == words[7]
    bits = mrmm.Wide2(1)
    assert bits.random_raw(5, output=False) is None
    for jumps in 0, 1, 3, 2**70, -2:
        assert bits.jumped(jumps).state == mrmm.Wide2(1).advance(5 + jumps * 2**1024).state
    assert first(bits) == words[5]


def test_children_nest_and_never_repeat():
    def family(rng, depth):
        children = rng.spawn(2) + rng.spawn(1) if depth else []
        assert all(type(child) is mrmm.Generator and type(child.bit_generator) is mrmm.Wide2 for child in children)
        return [rng.random(), *(value for child in children for value in family(child, depth - 1))]

    def families():
        bits = mrmm.Wide2(1)
        roots = [bits.jumped(), bits.jumped(2), bits]
        return [value for root in roots for value in family(mrmm.Generator(root), 3)]

    assert families() == families()
    assert len(set(families())) == 3 * 40


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
@pytest.mark.parametrize("wrap", [mrmm.Generator, np.random.Generator])
def test_copies_keep_the_type_the_position_and_the_children(clone, wrap):
    rng = wrap(mrmm.Wide2(1))
    rng.spawn(2)
    rng.random(3, "f4")
    other = clone(rng)
    assert (type(other), type(other.bit_generator)) == (wrap, mrmm.Wide2)
    assert other.gamma(2, size=9).tolist() == rng.gamma(2, size=9).tolist()
    assert other.spawn(1)[0].random() == rng.spawn(1)[0].random()
    assert first(copy.copy(rng.bit_generator)) == first(rng.bit_generator)
    assert type(copy.copy(rng)) is wrap


def test_a_stored_generator_opens():
    rng = pickle.loads((Path(__file__).parent / "format-1" / "generator.pickle").read_bytes())
    assert (type(rng), first(rng.bit_generator)) == (mrmm.Generator, 0x6F908E752920C03F)


def test_numpy_s_generator_keeps_the_state_alive():
    rng = np.random.Generator(mrmm.Wide2(1))
    gc.collect()
    others = [mrmm.Wide2(2) for _ in range(100)]
    assert rng.random() == mrmm.default_rng(1).random() != mrmm.Generator(others[0]).random()


def test_multiprocessing():
    draw = operator.methodcaller("gamma", 2.5)
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        assert pool.map(draw, mrmm.default_rng(1).spawn(4)) == list(map(draw, mrmm.default_rng(1).spawn(4)))


def test_threads_share_out_the_stream():
    rng = mrmm.default_rng(1)
    plain = np.random.Generator(rng.bit_generator)

    def draw(task):
        return (rng, plain)[task % 2].random((1, 100, 50_000)[task % 3])

    with ThreadPoolExecutor(4) as pool:
        values = np.concatenate(list(pool.map(draw, range(120))))
    assert np.array_equal(np.sort(values), np.sort(mrmm.default_rng(1).random(len(values))))


@pytest.mark.parametrize("name", ["random", "laplace"])
def test_the_lock_holds_off_other_threads_only(name):
    rng = mrmm.default_rng(1)
    thread = threading.Thread(target=getattr(rng, name))
    with rng.bit_generator.lock:
        thread.start()
        thread.join(0.1)
        assert thread.is_alive()
        assert rng.bit_generator.state == mrmm.Wide2(1).state
    thread.join()


def test_a_long_fill_releases_the_gil():
    """Only then can this thread see the array while it is partly filled."""
    out, rng, seen = np.zeros(10_000_000), mrmm.default_rng(1), False
    for _ in range(20):
        out[0] = out[-1] = -1
        thread = threading.Thread(target=rng.standard_gamma, args=(0.5,), kwargs={"out": out})
        thread.start()
        while thread.is_alive() and not seen:
            start, end = out[[0, -1]]
            seen = start >= 0 > end
            time.sleep(0.001)
        thread.join()
        if seen:
            break
    assert seen


def test_single_reads_and_fills_neither_skip_nor_repeat():
    """Runs of single reads are served from a block, and a fill must go on from the middle of it."""
    bits, lengths = mrmm.Wide2(1), np.random.default_rng(1)
    ours, theirs, found = mrmm.Generator(bits), np.random.Generator(bits), []
    for _ in range(600):
        rng, dtype = (ours, theirs, theirs)[lengths.integers(3)], ("u4", "u8")[lengths.integers(2)]
        count = lengths.integers(1, (3, 60, 700)[lengths.integers(3)])
        if rng is ours:
            found.append(bits.random_raw(count).astype("<u8").tobytes())
        else:
            values = rng.integers(np.iinfo(dtype).max, size=count, dtype=dtype, endpoint=True)
            found.append(values.astype("<" + dtype).tobytes())
    stream = b"".join(found)
    assert stream == mrmm.Wide2(1).random_raw(len(stream) // 8 + 1).astype("<u8").tobytes()[: len(stream)]


@pytest.mark.parametrize("shape", [(200_000,), (50_000, 3)])
@pytest.mark.parametrize("is_shared", [True, False])
def test_threads_take_turns_to_shuffle_one_array(shape, is_shared):
    x = np.arange(np.prod(shape)).reshape(shape)
    rngs = [mrmm.default_rng(1)] * 2 if is_shared else mrmm.default_rng(1).spawn(2)
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda rng: [rng.shuffle(x[:]) for _ in range(30)], rngs))
    assert np.array_equal(np.sort(x, axis=None), np.arange(x.size))


def test_threads_that_share_an_out_still_use_our_sampler():
    out, rngs, alone = np.empty(200_000), [mrmm.default_rng(1), mrmm.default_rng(1)], mrmm.default_rng(1)

    def fill(rng):
        return [rng.standard_normal(out=out) for _ in range(30)]

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(fill, rngs))
    fill(alone)
    assert rngs[0].bit_generator.state == rngs[1].bit_generator.state == alone.bit_generator.state
