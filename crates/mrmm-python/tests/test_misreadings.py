"""Arguments that are easily misread."""

import copy
import pickle
import subprocess
import sys

import mrmm
import numpy as np
import pytest


def factors(*arguments, **keywords):
    return [str(f) for f, _ in mrmm.factor(*arguments, **keywords)]


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_everything_pickles_with_every_protocol(protocol):
    def through(value):
        return pickle.loads(pickle.dumps(value, protocol))

    f = mrmm.Polynomial("x^2 + 2x + 5", 7)
    for value in f, mrmm.Polynomial("x+1"), mrmm.design(4, 3), mrmm.identify(mrmm.lfsr("prbs7", 99)):
        assert through(value) == value
    assert mrmm.is_primitive(through(f.coefficients))
    assert through(mrmm.default_rng(1)).random() == mrmm.default_rng(1).random()


@pytest.mark.parametrize("q", [2, 3, 7, 9, 256])
def test_our_own_coefficients_read_back(q):
    for degree in range(1, 5):
        f = mrmm.primitive_poly(degree, q)
        for items in f.coefficients, f.coefficients.copy(), copy.deepcopy(f.coefficients):
            assert isinstance(items, list) and mrmm.is_primitive(items, q=q)
            assert mrmm.factor(items) == [(f, 1)]
        assert mrmm.design(degree, 1, q, poly=f.coefficients).polynomial == f


def test_a_plain_list_that_could_be_coefficients_is_refused():
    expected = factors("x^8 + x^2 + x + 1", q=11)
    for poly in [1, 8, 2], (1, 8, 2), np.array([1, 8, 2]), "[1, 8, 2]":
        with pytest.raises(ValueError, match=r"x\^8 \+ x\^2 \+ x \+ 1.*notation="):
            factors(poly, q=11)
    assert factors([1, 8, 2], q=11, notation="taps") == expected
    assert factors([1, 8, 2], q=11, notation="coefficients") == factors([1, -3, 2], q=11) == ["x + 9", "x + 10"]
    assert factors([12, 0], q=11) == factors("x^12 + 1", q=11)


def test_sympy():
    sympy = pytest.importorskip("sympy")
    x, y = sympy.symbols("x y")
    f = sympy.Poly(x**2 + 8 * x + 2, modulus=11)
    for poly in f, f.all_coeffs(), sympy.Poly(x**2 + 8 * x + 2), sympy.Poly(x**2 + 8 * x + 2).all_coeffs():
        assert factors(poly, q=11) == ["x + 9", "x + 10"]
    assert factors(f) == ["x + 9", "x + 10"]
    for poly, cause in (f, r"GF\(11\)"), (sympy.Poly(x + y), "one variable"), (sympy.Poly(x / 2 + 1), "numbers"):
        with pytest.raises((TypeError, ValueError), match=cause):
            mrmm.factor(poly, q=7)


def test_galois():
    galois = pytest.importorskip("galois")
    f = galois.Poly([1, 8, 2], galois.GF(11, compile="python-calculate"))
    for poly in f, f.coeffs, list(f.coeffs):
        assert factors(poly, q=11) == factors(poly) == ["x + 9", "x + 10"]
        with pytest.raises(ValueError, match=r"GF\(11\)"):
            mrmm.factor(poly, q=13)
    assert factors(galois.Poly([1, 5], galois.GF(9, compile="python-calculate"))) == ["x + 5"]
    with pytest.raises(ValueError, match="Conway"):
        mrmm.factor(galois.Poly([1, 5], galois.GF(9, irreducible_poly="x^2 + 1", compile="python-calculate")))


def test_neither_package_is_imported():
    source = "import mrmm, sys; mrmm.factor([1, 0, 1]); assert not {'galois', 'sympy'} & set(sys.modules)"
    assert subprocess.run([sys.executable, "-c", source]).returncode == 0


def test_bytes_that_are_not_packed_bits():
    bits = mrmm.lfsr("prbs9", 600)
    for data, advice in (bits.tobytes(), "every byte is 0 or 1"), ((bits + 48).tobytes(), "digits in text"):
        with pytest.raises(ValueError, match=advice):
            mrmm.identify(data)
    assert mrmm.identify(np.packbits(bits).tobytes()).name == "prbs9"
    with pytest.raises(ValueError, match="VCD"):
        mrmm.identify(b"$date today $end\n")


def test_a_seed_is_as_its_standard_gives_it():
    assert "".join(map(str, mrmm.lfsr("802.11", 24, seed=0b1011101))) == "011011000001100110101001"
    assert np.packbits(mrmm.lfsr("dvb", 32, seed=0xA9)).tobytes().hex() == "03f60834"
    assert np.array_equal(mrmm.lfsr("prbs7", 30, seed=5), mrmm.lfsr("prbs7", 30, state=5))
    with pytest.warns(UserWarning, match="seed="):
        mrmm.lfsr("802.11", 24, state=0x5D)
    with pytest.raises(ValueError, match="only one"):
        mrmm.lfsr("dvb", 1, seed=1, state=1)
