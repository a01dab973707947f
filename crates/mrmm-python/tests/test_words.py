"""General designs, the tweak, and recovering a recurrence from its words."""

import json
import pickle
import subprocess
import sys
from pathlib import Path

import mrmm
import numpy as np
import pytest

XORSHIFT = "t = s[0] ^ (s[0] << 11); s[3] ^ (s[3] >> 19) ^ t ^ (t >> 8)"


def xorshift(s):
    t = (s[0] ^ (s[0] << 11)) & 0xFFFFFFFF
    return s[3] ^ (s[3] >> 19) ^ t ^ (t >> 8)


def command(*arguments, text=None):
    line = [sys.executable, "-m", "mrmm", *map(str, arguments)]
    return subprocess.run(line, input=text, capture_output=True, text=True, check=True).stdout


def test_a_text_and_a_function_give_one_design():
    design = mrmm.design(32, 4, step=XORSHIFT)
    assert design == mrmm.design(32, 4, step=xorshift) == mrmm.design(32, 4, step=design.step)
    assert design.period == 2**128 - 1 and design != mrmm.design(32, 4, poly=design.polynomial)
    # Marsaglia's state, and the first outputs that are often quoted for it.
    words = design.words(7, state=[123456789, 362436069, 521288629, 88675123])
    assert words[4:].tolist() == [3701687786, 458299110, 2500872618]


@pytest.mark.parametrize("kind", ["horner", "sigma", "tsr", "dense"])
def test_each_kind_is_the_command_s(kind):
    design = mrmm.design(16, 8, seed=3, kind=kind)
    file = command("design", "-m", 16, "-n", 8, "--seed", 3, "--kind", kind, "--json")
    assert json.loads(file) == json.loads(design.to_json()) and pickle.loads(pickle.dumps(design)) == design
    for tweak, options in (None, []), (mrmm.langford(4), ["--tweak", " ".join(map(str, mrmm.langford(4)))]):
        printed = command(
            "stream", "--design", "-", "--seed", 5, "--words", 300, "--format", "dec", *options, text=file
        )
        assert design.words(300, 5, tweak=tweak).tolist() == list(map(int, printed.split()))
    words = design.words(400, 1)
    found = pickle.loads(pickle.dumps(mrmm.recover(words[:200], 16)))
    assert (found.order, found.degree, found.verdict) == (8, 128, "primitive")
    assert found.polynomial == str(design.polynomial) and np.array_equal(found.predict(200), words[200:])
    assert np.array_equal(mrmm.design(16, 8, step=found.step).matrices, design.matrices)
    assert mrmm.recover(design.words(2000, tweak="41312432"), 16) is None


@pytest.mark.parametrize(("q", "kind"), [(2, "horner"), (2, "sigma"), (5, "horner"), (5, "dense"), (3, "tsr")])
def test_the_matrices_give_the_words(q, kind):
    design = mrmm.design(3, 2, q, kind=kind)
    assert design.matrices.shape == (2, 3, 3) and (design.step is None) == (q > 2)
    vectors = design.words(300).astype(int)[:, None] // q ** np.arange(2, -1, -1) % q
    first, second = design.matrices.astype(int)
    assert np.array_equal((vectors[:-2] @ first.T + vectors[1:-1] @ second.T) % q, vectors[2:])


def test_the_tweak_is_the_running_sum_of_products():
    design = mrmm.design(20, 8)
    s = design.words(107, 1)
    terms = (s[6:-1] & s[4:-3]) ^ (s[3:-4] & s[:-7]) ^ (s[5:-2] & s[1:-6]) ^ (s[7:] & s[2:-5])
    assert np.array_equal(design.words(100, 1, tweak=[4, 1, 3, 1, 2, 4, 3, 2]), np.bitwise_xor.accumulate(terms))


def test_wide_and_signed_words_are_recovered():
    design = mrmm.design(100, 2, kind="dense")
    words = design.words(260)
    assert np.array_equal(mrmm.recover(words[:250], 100).predict(10), words[250:])
    assert np.array_equal(design.words(5, state=words[7:9]), words[7:12])
    assert mrmm.recover(mrmm.design(32, 2).words(99).view("i4"), 32).order == 2
    assert mrmm.recover([4, 2, 1] + [0] * 50, 8).predict(2).tolist() == [0, 0]
    assert mrmm.recover([], 8) is mrmm.recover([0] * 99, 8) is None


def test_arrangements_and_minimal_polynomials():
    numbers = mrmm.langford(7)
    assert all(numbers[numbers.index(k) + k + 1] == k for k in range(1, 8)) and len(numbers) == 14
    assert str(mrmm.minimal_polynomial([0, 1, 1, 2, 3, 5, 1, 6], q=7)) == "x^2 + 6x + 6"
    assert str(mrmm.minimal_polynomial(mrmm.lfsr("prbs7", 30))) == "x^7 + x + 1"


def test_stored_objects_open():
    design, found = pickle.loads((Path(__file__).parent / "format-2" / "words.pickle").read_bytes())
    assert design == mrmm.design(32, 4, step=XORSHIFT)
    assert np.array_equal(found.predict(3), design.words(203, state=[1, 2, 3, 4])[200:])


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: mrmm.design(32, 2, step="s[0] + s[1]"), ValueError, "not linear"),
        (lambda: mrmm.design(8, 2, step=lambda s: (s[0] + s[1]) % 256), ValueError, "not linear"),
        (lambda: mrmm.design(8, 1, step=lambda s: s[0] << 1), ValueError, r"2\^8"),
        (lambda: mrmm.design(8, 1, step=lambda s: -1), ValueError, r"2\^8"),
        (lambda: mrmm.design(8, 1, step=lambda s: s[1]), IndexError, "range"),
        (lambda: mrmm.design(8, 1, step=lambda s: 0.5), TypeError, "integer"),
        (lambda: mrmm.design(8, 1, step=5), TypeError, "text or a function"),
        (lambda: mrmm.design(8, 1, step="rotl(s[0], 1)"), ValueError, "period 8"),
        (lambda: mrmm.design(8, 1, q=3, step="s[0]"), ValueError, "q=2"),
        (lambda: mrmm.design(8, 1, seed=1, step="s[0]"), ValueError, "only one"),
        (lambda: mrmm.design(8, 1, kind="dense", poly=0x11D), ValueError, "only one"),
        (lambda: mrmm.design(8, 1, kind="sparse"), ValueError, "kinds are"),
        (lambda: mrmm.design(8, 1, operations=3), ValueError, "sigma"),
        (lambda: mrmm.design(8, 2).words(1, 1, state=[1, 2]), ValueError, "only one"),
        (lambda: mrmm.design(8, 2).words(1, state=[0, 0]), ValueError, "zero"),
        (lambda: mrmm.design(8, 2).words(1, state=[1, 256]), ValueError, r"2\^8"),
        (lambda: mrmm.design(8, 2).words(1, tweak=mrmm.langford(3)), ValueError, "order"),
        (lambda: mrmm.design(8, 6).words(1, tweak=[231213]), ValueError, "even"),
        (lambda: mrmm.langford(5), ValueError, "no Langford"),
        (lambda: mrmm.recover([256], 8), ValueError, "8 bits"),
        (lambda: mrmm.recover([1.5], 8), TypeError, "integers"),
        (lambda: mrmm.recover(np.ones((9, 2), "u8"), 32), ValueError, "one dimension"),
        (lambda: mrmm.recover([1], 129), ValueError, "128"),
    ],
)
def test_errors_name_their_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
