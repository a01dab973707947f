"""Counting errors, scrambling, and the hints of `identify`."""

import pickle

import mrmm
import numpy as np
import pytest
from scipy import stats


def spoiled(name, length, errors, **options):
    bits = mrmm.lfsr(name, length, **options)
    bits[np.random.default_rng(errors).choice(length, errors, replace=False)] ^= 1
    return bits


@pytest.mark.parametrize("errors", [0, 1, 37, 10_000])
def test_the_count_is_exact_and_the_interval_is_scipy_s(errors):
    count = mrmm.ber("prbs23", spoiled("prbs23", 100_003, errors, invert=True))
    assert (count.terms, count.compared, count.errors, count.slips) == (100_003, 100_003, errors, 0)
    assert (count.rate, count.inverted, count.bit_order) == (errors / 100_003, True, None)
    assert count.interval == pytest.approx(tuple(stats.binomtest(errors, 100_003).proportion_ci()), rel=1e-6)


def test_ber_takes_every_form_of_bits():
    bits = spoiled("prbs9", 4000, 3)
    count = mrmm.ber("x^9 + x^5 + 1", bits)
    for form in [bits.tolist(), bits.astype(bool), bits.astype(np.int64), "".join(map(str, bits))]:
        assert mrmm.ber("prbs9", form) == count == pickle.loads(pickle.dumps(count))
    packed = mrmm.ber("prbs9", np.packbits(bits).tobytes())
    assert (packed.errors, packed.bit_order) == (3, "msb")
    assert mrmm.ber("prbs9", np.packbits(bits).tobytes(), bit_order="lsb") is None
    assert mrmm.ber("prbs9", np.delete(bits, 2000)).slips == 1
    assert mrmm.ber("prbs7", bits) is mrmm.ber("prbs9", np.zeros(4000, bool)) is mrmm.ber("prbs9", b"") is None


def test_scrambling_agrees_with_a_model_of_single_bits():
    data = np.random.default_rng(1).bytes(300)
    bits = np.unpackbits(np.frombuffer(data, np.uint8), bitorder="little")
    line = [1] * 58
    for bit in bits:
        line.append(int(bit) ^ line[-39] ^ line[-58])
    assert mrmm.scramble("64b66b", data) == np.packbits(line[58:], bitorder="little").tobytes()
    key = np.resize(mrmm.lfsr("prbs7", 100), len(bits))
    assert mrmm.scramble("prbs7", data, restart=100) == np.packbits(bits ^ key, bitorder="little").tobytes()
    for length in range(40):
        scrambled = mrmm.scramble("17,12", memoryview(data[:length]), self_sync=True, bit_order="msb")
        assert mrmm.scramble("17,12", scrambled, self_sync=True, undo=True, bit_order="msb") == data[:length]


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: mrmm.ber("64b66b", [0, 1]), ValueError, "self-synchronising"),
        (lambda: mrmm.ber("prbs7", np.array([0, 2], np.uint8)), ValueError, "bits"),
        (lambda: mrmm.ber("prbs7", [0, 1], bit_order="msb"), ValueError, "bit_order"),
        (lambda: mrmm.scramble("dvb", "text"), TypeError, "bytes"),
        (lambda: mrmm.scramble("dvb", np.zeros(4)), TypeError, "uint8"),
        (lambda: mrmm.scramble("dvb", b"", bit_order="big"), ValueError, "bit_order"),
        (lambda: mrmm.scramble("g3ruh", b"", restart=8), ValueError, "restart"),
    ],
)
def test_bad_arguments_are_named(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_held_bits_get_a_hint():
    bits = mrmm.lfsr("pn9", 600)
    found = mrmm.identify(np.repeat(bits, 5))
    assert found.degree == 45 and "x^9 + x^4 + 1" in found.hint
    assert mrmm.identify(bits).hint is None


def test_a_pickle_keeps_the_hint_or_its_absence():
    for repeats in [1, 5]:
        found = mrmm.identify(np.repeat(mrmm.lfsr("pn9", 600), repeats))
        assert pickle.loads(pickle.dumps(found)) == found and ("hint" in vars(found)) == (repeats > 1)


def test_an_outage_and_a_stuck_lane_count_as_errors():
    bits = mrmm.lfsr("prbs31", 80_000)
    dead = np.concatenate([bits[:10_000], np.zeros(70_000, np.uint8)])
    count = mrmm.ber("prbs31", dead)
    assert (count.compared, count.errors, count.losses, count.slips) == (80_000, bits[10_000:].sum(), 1, 0)
    stuck = bits.copy()
    stuck[8003::8] = 0
    assert mrmm.ber("prbs31", stuck, lanes=8).lane_errors == [0, 0, 0, bits[8003::8].sum(), 0, 0, 0, 0]


def test_another_clock_is_recovered():
    samples = spoiled("prbs7", 20_000, 3)[(np.arange(120_000) / 6.0031).astype(int)]
    for guess in True, 6:
        count = mrmm.ber("prbs7", samples, recover_clock=guess)
        assert (count.errors, count.slips) == (3, 0)
    assert mrmm.identify(samples, recover_clock=True).name == "prbs7"
