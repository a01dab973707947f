"""The algebra, the designs and the registers, against outside answers and the command."""

import json
import pickle
import signal
import subprocess
import sys
from pathlib import Path

import mrmm
import numpy as np
import pytest
from scipy.signal import max_len_seq

COMMAND = Path(sys.executable).with_name("mrmm")


def command(*arguments, stdin=b""):
    return subprocess.run([COMMAND, *map(str, arguments)], input=stdin, capture_output=True, check=True).stdout


def test_every_form_of_a_polynomial():
    for poly in "x**4 + x + 1", " 0x13 ", 19, np.uint8(19), [4, 1, 0], (4, 1), np.array([1.0, 0, 0, 1, 1]):
        assert [(str(f), k) for f, k in mrmm.factor(poly)] == [("x^4 + x + 1", 1)]
    assert mrmm.is_primitive(9, notation="koopman") and mrmm.is_primitive(0x1D, degree=8)
    assert mrmm.is_primitive(2**19937 + 2**881 + 1)
    # Over GF(3), 14 is x^2 + x + 2, and 10 is x^2 + 1, which has order 4.
    assert mrmm.is_primitive(14, 3) and mrmm.is_primitive([1, 1, 2], q=3) and not mrmm.is_primitive(10, 3)


def test_the_number_of_primitive_polynomials():
    """It is phi(q^d - 1) / d."""
    assert sum(mrmm.is_primitive(f) for f in range(2**8, 2**9)) == 16
    assert sum(mrmm.is_primitive(f, 3) for f in range(3**4, 2 * 3**4)) == 8


def test_a_polynomial_object():
    f = mrmm.Polynomial("2x^3 + x + 1", 3)
    assert (f.q, f.degree, f.coefficients, int(f)) == (3, 3, [2, 0, 1, 1], 58)
    assert {f} == {pickle.loads(pickle.dumps(f)), eval(repr(f), vars(mrmm))}
    assert (int(mrmm.Polynomial("x^70 + 1")), mrmm.Polynomial("x^4 + x + 1").to_notation("hex")) == (2**70 + 1, "0x13")
    assert mrmm.is_primitive(mrmm.primitive_poly(5, q=9))


def test_factor():
    found = mrmm.factor("2(x + 1)^3 (x^2 + 1) x", q=3)
    assert [(str(f), k) for f, k in found] == [("x", 1), ("x + 1", 3), ("x^2 + 1", 1)]


@pytest.mark.parametrize(
    ("keywords", "flags"),
    [
        ({}, []),
        ({"seed": 7}, ["--seed", 7]),
        ({"q": 5, "smallest": True}, ["-q", 5, "--smallest"]),
        ({"sparse": True}, ["--sparse"]),
    ],
)
def test_primitive_poly_is_the_command_s(keywords, flags):
    assert str(mrmm.primitive_poly(24, **keywords)) == command("find", 24, *flags).decode().strip()


def test_linear_complexity():
    bits = max_len_seq(9)[0]
    for terms in bits, bits.astype(bool), bits.astype(">f4"), bits.tolist(), bits[::2], "".join(map(str, bits)):
        assert mrmm.linear_complexity(terms) == 9
    assert (mrmm.linear_complexity([]), mrmm.linear_complexity([0, 0, 1])) == (0, 3)
    q = 2**64 - 59
    assert mrmm.linear_complexity([pow(q - 12345, k, q) for k in range(20)], q) == 1


@pytest.mark.parametrize(
    ("m", "n", "q", "dtype"),
    [
        (1, 9, 2, "u1"),
        (12, 3, 2, "u2"),
        (24, 4, 2, "u4"),
        (64, 4, 2, "u8"),
        (100, 2, 2, "u8"),
        (200, 2, 2, "u8"),
        (3, 2, 7, "u2"),
    ],
)
def test_a_design_is_the_command_s(m, n, q, dtype):
    design = mrmm.design(m, n, q, seed=3)
    text = design.to_json()
    assert json.loads(text) == json.loads(command("design", "-m", m, "-n", n, "-q", q, "--seed", 3, "--json"))
    assert design == mrmm.design(m, n, q, poly=design.polynomial) == pickle.loads(pickle.dumps(design))
    words = design.words(1000, 5)
    numbers = [sum(limb << 64 * k for k, limb in enumerate(row)) for row in words.reshape(1000, -1).tolist()]
    printed = command("stream", "--design", "-", "--seed", 5, "--words", 1000, "--format", "dec", stdin=text.encode())
    assert (numbers, words.dtype, words.ndim) == (list(map(int, printed.split())), dtype, 1 + (m > 64))
    assert len(design.words(0)) == 0


def test_a_design_has_its_period():
    design = mrmm.design(4, 3)
    words = design.words(design.period + 3).tolist()
    assert len(set(zip(words, words[1:], words[2:], strict=False))) == design.period == 4095
    assert words[-3:] == words[:3]


def test_lfsr():
    expected = max_len_seq(7, taps=[1], length=5000)[0]
    for bits in mrmm.lfsr("PRBS7", 5000), mrmm.lfsr([7, 6], 5000), mrmm.lfsr("x^7+x+1", 5000, characteristic=True):
        assert bits.dtype == np.uint8 and np.array_equal(bits, expected)
    assert np.array_equal(mrmm.lfsr("prbs7", 13, skip=127 * 2**100 + 5, invert=True), 1 - expected[5:18])
    printed = command("lfsr", "16,14,13,11", "--form", "galois-right", "--xnor", "--state", "0xace1", "--bits", 99)
    assert (
        "".join(map(str, mrmm.lfsr("16,14,13,11", 99, form="galois-right", xnor=True, state=0xACE1)))
        == printed.decode().strip()
    )
    with pytest.warns(UserWarning, match="stuck"):
        mrmm.lfsr("x^3 + x^2 + x + 1", 4)


def test_identify():
    bits = max_len_seq(7, taps=[1], length=2000)[0] ^ 1
    bits[[100, 700]] ^= 1
    found = mrmm.identify(bits)
    assert (found.name, found.feedback, found.inverted, found.errors, found.slips) == (
        "prbs7",
        "x^7 + x^6 + 1",
        True,
        2,
        [],
    )
    printed = json.loads(command("identify", "-", "--json", stdin=" ".join(map(str, bits)).encode()))
    assert vars(found) == printed | {"bit_order": None}
    assert mrmm.identify(np.packbits(mrmm.lfsr("prbs31", 800)).tobytes()).bit_order == "msb"
    assert mrmm.identify(np.random.default_rng(1).integers(2, size=1000)) is None
    assert mrmm.identify([]) is None


def test_undecided():
    """2^1277 - 1 is composite, and no factor of it is known."""
    with pytest.raises(mrmm.UndecidedError, match="1277"):
        mrmm.primitive_poly(1277)
    assert not issubclass(mrmm.UndecidedError, ValueError)


@pytest.mark.parametrize(
    ("call", "kind", "cause"),
    [
        ("is_primitive('x^2 +')", ValueError, "column"),
        ("is_primitive('10011')", ValueError, "notation="),
        ("is_primitive('x^9999999999')", ValueError, "limit"),
        ("is_primitive(1 << 2**21)", ValueError, "polynomial"),
        ("is_primitive(3**20000, 3)", ValueError, "limit"),
        ("is_primitive(-19)", ValueError, "polynomial"),
        ("is_primitive(1)", ValueError, "constant"),
        ("is_primitive([4, 1.5, 0])", ValueError, "column"),
        ("is_primitive(19, 6)", ValueError, "order 6"),
        ("is_primitive(19, 2**64)", ValueError, "q must"),
        ("is_primitive(19, notation='taps')", ValueError, "integer"),
        ("is_primitive(primitive_poly(2, 3), 2)", ValueError, "GF.3"),
        ("is_primitive(19.0)", TypeError, "float"),
        ("is_primitive(True)", TypeError, "bool"),
        ("is_primitive(['4', '1'])", TypeError, "str"),
        ("is_primitive(19, '2')", TypeError, "q must"),
        ("Polynomial('x', -1)", ValueError, "from 0"),
        ("factor(0)", ValueError, "zero"),
        ("primitive_poly(0)", ValueError, "degree"),
        ("primitive_poly(2**63)", ValueError, "limit"),
        ("primitive_poly(8, seed=1, sparse=True)", ValueError, "only one"),
        ("linear_complexity([0, 1, 2])", ValueError, "item 2 is 2"),
        ("linear_complexity([1, -1])", ValueError, "item 1 is -1"),
        ("linear_complexity([0.5])", ValueError, "whole"),
        ("linear_complexity([np.nan])", ValueError, "nan"),
        ("linear_complexity([2**70])", ValueError, "terms"),
        ("linear_complexity(np.eye(2))", ValueError, "dimension"),
        ("linear_complexity(np.ma.masked_equal([0, 1], 1))", ValueError, "missing"),
        ("linear_complexity(np.broadcast_to(1, 2**40))", ValueError, "limit"),
        ("linear_complexity('01 2 01')", ValueError, "0s and 1s"),
        ("linear_complexity(b'01')", TypeError, "bytes"),
        ("linear_complexity(['0'])", TypeError, "numbers"),
        ("design(0, 4)", ValueError, "1 or more"),
        ("design(2**40, 2**40)", ValueError, "limit"),
        ("design(2, 2, poly='x^4 + 1')", ValueError, "reducible"),
        ("design(2, 3, poly=19)", ValueError, "degree"),
        ("design(4, 3).words(-1)", ValueError, "count"),
        ("Design.from_json('{')", ValueError, "design file"),
        ("lfsr('prbs8', 1)", ValueError, "prbs8"),
        ("lfsr('prbs7', 1, state=0)", ValueError, "stuck"),
        ("lfsr('prbs7', 1, state=128)", ValueError, "state"),
        ("lfsr('prbs7', 1, form='galois')", ValueError, "galois-left"),
        ("lfsr('prbs7', 1, characteristic=True)", ValueError, "name"),
        ("lfsr('prbs7', 1.0)", TypeError, "count"),
        ("identify([0, 255])", ValueError, "255"),
        ("identify(bytes(2**22))", ValueError, "limit"),
        ("identify(None)", TypeError, "NoneType"),
    ],
)
def test_bad_input(call, kind, cause):
    with pytest.raises(kind, match=cause):
        eval(call, vars(mrmm) | {"np": np})


@pytest.mark.skipif(sys.platform == "win32", reason="there a child cannot be sent Ctrl-C alone")
@pytest.mark.parametrize(
    "call",
    [
        "primitive_poly(44497)",
        "factor('x^1000003 + x^7 + x^3 + x + 1')",
        "design(1, 44497)",
        "linear_complexity(default_rng(1).integers(3, size=2**22), 3)",
        "identify(default_rng(1).bytes(2**21))",
        "lfsr('x^756839 + (x + 1)^524287', 1, skip=3**40000)",
        "design(2, 300, 3).words(10**9)",
    ],
)
def test_ctrl_c_stops_long_work(call):
    """Each call takes seconds at least. Python would raise only after it, so the child says how long that took."""
    script = f"""
import os, signal, threading, time
from mrmm import *
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
start = time.process_time()
try:
    {call}
except KeyboardInterrupt:
    print(time.process_time() - start < 1.5)
"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=120).stdout == b"True\n"


def test_the_command_s_statuses():
    for arguments, status in (["check", "0x13"], 0), (["check", "0x15"], 1), (["check"], 2), (["--help"], 0):
        for program in [COMMAND], [sys.executable, "-m", "mrmm"]:
            assert subprocess.run([*program, *arguments], capture_output=True).returncode == status
    assert command("--version").split() == [b"mrmm", mrmm.__version__.encode()]


@pytest.mark.skipif(sys.platform == "win32", reason="there a child cannot be sent Ctrl-C alone")
def test_ctrl_c_stops_the_command():
    # A shell makes its background jobs ignore the signal.
    def heed():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(
        [COMMAND, "stream", "--generator", "wide2"], stdout=subprocess.PIPE, preexec_fn=heed
    ) as child:
        child.stdout.read(1)
        child.send_signal(signal.SIGINT)
        assert child.wait(60) == -signal.SIGINT
