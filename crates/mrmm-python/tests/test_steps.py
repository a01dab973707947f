"""Any linear generator: `analyse`, `jump` and `search`. The published values are Blackman and Vigna's."""

import pickle

import mrmm
import pytest

FAMILY = "t = s[0] ^ s[1]; s[0] = rotl(s[0], a) ^ t ^ t << b; s[1] = rotl(t, c);"
XOROSHIRO = "t = s[0] ^ s[1]; s[0] = rotl(s[0], 24) ^ t ^ t << 16; s[1] = rotl(t, 37);"


def update(s, a=24, b=16, c=37, m=64):
    def rotl(x, k):
        return (x << k | x >> m - k) % 2**m

    t = s[0] ^ s[1]
    s[:] = rotl(s[0], a) ^ t ^ (t << b) % 2**m, rotl(t, c)


@pytest.mark.parametrize("step", [XOROSHIRO, update])
def test_a_text_and_a_function_give_the_published_figures(step):
    found = mrmm.analyse(64, 2, step)
    assert (found.verdict, int(found.period), found.weight) == ("primitive", 2**128 - 1, 53)
    assert pickle.loads(pickle.dumps(found)) == found
    assert mrmm.jump(64, 2, step, 2**96).words == ["0xd2a98b26625eee7b", "0xdddf9b1090aa7ac1"]
    state = [1, 2]
    for _ in range(1000):
        update(state)
    assert [int(word, 16) for word in mrmm.jump(64, 2, step, 1000, state=[1, 2]).state] == state


def test_a_search_finds_the_known_count():
    vary = {name: range(1, 16) for name in "abc"}
    hits = mrmm.search(16, 2, FAMILY, vary)
    assert len(hits) == 84
    assert mrmm.search(16, 2, lambda s, **values: update(s, m=16, **values), vary, first=3) == hits[:3]
    least = min(hit.defect for hit in hits)
    assert mrmm.search(16, 2, FAMILY, vary, defect=least) == [hit for hit in hits if hit.defect == least]


def test_a_design_is_analysed_and_jumped():
    design = mrmm.design(16, 4, kind="sigma", defect=6)
    assert design.analyse().defect <= 6
    words = design.words(504, state=[1, 2, 3, 4])
    assert [int(word, 16) for word in design.jump(500, state=[1, 2, 3, 4]).state] == list(words[500:])


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: mrmm.analyse(32, 2, "s[0] + s[1]"), ValueError, "not linear"),
        (lambda: mrmm.analyse(32, 2, 5), TypeError, "step"),
        (lambda: mrmm.jump(64, 2, XOROSHIRO, -1), ValueError, "by"),
        (lambda: mrmm.jump(64, 2, XOROSHIRO, 1, state=[1]), ValueError, "state"),
        (lambda: mrmm.search(16, 2, FAMILY, {"a": []}), ValueError, "values"),
    ],
)
def test_bad_arguments_are_named(call, error, message):
    with pytest.raises(error, match=message):
        call()
