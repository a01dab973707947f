"""What could end or hang the process runs in a child."""

import os
import subprocess
import sys
import textwrap
from concurrent.futures import ThreadPoolExecutor

import pytest

PRELUDE = "import ctypes, gc, threading, time, mrmm, numpy as np\n"

DAEMONS = """
    rng = mrmm.default_rng(1)

    class Slow:
        def __index__(self):
            time.sleep(0.001)
            return 10

    def loop():
        while True:
            {call}

    for _ in range(3):
        threading.Thread(target=loop, daemon=True).start()
    time.sleep(0.02)
    rng.normal(size=10_000)
"""


def status(source):
    """The child's exit status, and what it wrote to standard error."""
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(source)]
    result = subprocess.run(command, capture_output=True, text=True, timeout=120)
    return result.returncode, result.stderr


@pytest.mark.parametrize(
    ("call", "runs"),
    [
        ("rng.normal(size=10_000)", 50),
        ("rng.random()", 4),
        ("rng.laplace(size=10_000)", 4),
        ("rng.shuffle(np.arange(10_000))", 4),
        ("rng.bit_generator.advance(2**100).state", 4),
        ("rng.gamma(2, size=Slow())", 4),
        ("rng.random((Slow(),), out=np.empty(10))", 4),
        ("mrmm.Polynomial('x + 1', degree=Slow()).coefficients", 4),
        ("mrmm.primitive_poly(2048)", 4),
        ("mrmm.identify(mrmm.lfsr('prbs31', 10_000, skip=5))", 4),
        ("mrmm.design(32, 4).words(100_000)", 4),
    ],
)
def test_daemon_threads_let_the_process_end(call, runs):
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(status, [DAEMONS.format(call=call)] * runs)) == [(0, "")] * runs


def test_the_state_outlives_the_attributes():
    source = """
        bits = mrmm.Wide2(1)
        rng = np.random.Generator(bits)
        vars(bits).clear()
        for name in dir(bits):
            try:
                delattr(bits, name)
            except (AttributeError, TypeError, NotImplementedError):
                pass
        del bits
        gc.collect()
        others = [mrmm.Wide2(2) for _ in range(1000)]
        assert np.array_equal(rng.random(500), mrmm.default_rng(1).random(500))
    """
    assert status(source) == (0, "")


def test_threads_that_take_no_lock_get_words_of_the_stream():
    """numba's `prange` calls NumPy's C interface so. ctypes releases the GIL around each call of the C sampler."""
    source = """
        bits = mrmm.Wide2(1)
        library = ctypes.CDLL(np.random._generator.__file__)
        outs = [np.zeros(500_000) for _ in range(3)]

        def draw(out):
            if hasattr(library, "random_standard_uniform_fill"):
                address = ctypes.c_void_p(out.ctypes.data)
                library.random_standard_uniform_fill(bits.ctypes.bit_generator, ctypes.c_ssize_t(len(out)), address)
            else:
                out[:] = [bits.ctypes.next_double(bits.ctypes.state) for _ in out]

        threads = [threading.Thread(target=draw, args=(out,)) for out in outs]
        for thread in threads:
            thread.start()
        for _ in range(100):
            bits.random_raw(10)
        for thread in threads:
            thread.join()
        values = np.concatenate(outs)
        assert np.isin(values, mrmm.default_rng(1).random(4 * len(values))).all()
        assert len(np.unique(values)) > len(values) // 10
    """
    assert status(source) == (0, "")


@pytest.mark.parametrize("values", [1, 10_000])
def test_a_panic_releases_the_lock(values):
    source = f"""
        rng, drawn = mrmm.default_rng(1), []
        try:
            rng.bit_generator._stream.panic({values})
        except BaseException as error:
            assert "asked for" in str(error)
        thread = threading.Thread(target=lambda: drawn.append(rng.random()), daemon=True)
        thread.start()
        thread.join(20)
        assert drawn == [mrmm.default_rng(1).random()]
    """
    code, messages = status(source)
    assert code == 0 and "a panic was asked for" in messages


@pytest.mark.skipif(not os.path.exists("/proc/self/statm"), reason="it needs Linux's limit on address space")
@pytest.mark.parametrize(
    "call",
    [
        "rng.choice(10**15, 3 * 10**6, replace=False)",
        "rng.choice(len(weights), len(weights), p=weights)",
        "rng.poisson(weights, (4, len(weights)))",
        "rng.normal(size=8 * 10**6)",
    ],
)
def test_a_lack_of_memory_changes_no_value(call):
    source = f"""
        import resource

        weights = np.full(2**20 + 1, 1 / (2**20 + 1))
        draw = lambda rng: {call}.ravel()[::997].tobytes()
        expected, outcomes = draw(mrmm.default_rng(1)), set()
        unlimited = resource.getrlimit(resource.RLIMIT_AS)
        for spare in 20, 44, 68, 92, 400:
            rng = mrmm.default_rng(1)
            with open("/proc/self/statm") as file:
                used = int(file.read().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (used + spare * 2**20, unlimited[1]))
            try:
                outcomes.add(draw(rng) == expected)
            except MemoryError:
                outcomes.add(MemoryError)
            resource.setrlimit(resource.RLIMIT_AS, unlimited)
        assert outcomes == {{True, MemoryError}}, outcomes
    """
    assert status(source) == (0, "")
