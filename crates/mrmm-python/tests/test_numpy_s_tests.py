"""The tests of `Generator` that the installed NumPy ships. `numpy_plugin.py` lists those that are left out."""

import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np

THEIRS = Path(np.random.__file__).with_name("tests")
TESTS = ["test_generator_mt19937.py", "test_generator_mt19937_regressions.py", "test_smoke.py::TestPCG64"]


def test_they_pass_on_our_generator(tmp_path):
    path = os.pathsep.join([str(Path(__file__).parent), os.environ.get("PYTHONPATH", "")])
    options = ["-q", "--tb=short", "--noconftest", "-p", "numpy_plugin", "-p", "no:cacheprovider", "-c", os.devnull]
    result = subprocess.run(
        [sys.executable, "-m", "pytest", *options, *(str(THEIRS / test) for test in TESTS)],
        capture_output=True,
        text=True,
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": path},
    )
    assert result.returncode == 0, result.stdout
    # Their number varies with NumPy's version. This catches a plugin that leaves nearly all out.
    assert int(re.findall(r"(\d+) passed", result.stdout)[-1]) > 200
