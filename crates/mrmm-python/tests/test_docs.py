"""The examples in the docstrings and the manual, and the stubs."""

import doctest
import importlib
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import mrmm
import pytest

PACKAGE = Path(__file__).parents[1]
PAGES = ["README.md", "docs/python.md", "docs/python-registers.md", "docs/tutorials/generator.md"]


def test_every_public_name_has_a_docstring_and_its_examples_hold():
    modules = [importlib.import_module(f"mrmm.{module.name}") for module in pkgutil.iter_modules(mrmm.__path__)]
    names = {name: value for module in modules for name, value in vars(module).items()} | vars(mrmm)
    runner = doctest.DocTestRunner()
    for name, value in [("mrmm", mrmm), *((name, getattr(mrmm, name)) for name in mrmm.__all__)]:
        assert value.__doc__, name
        runner.run(doctest.DocTestParser().get_doctest(value.__doc__, names, name, None, 0))
    assert runner.failures == 0 < runner.tries


@pytest.mark.parametrize("page", [PACKAGE / "README.md", *(PACKAGE.parents[1] / page for page in PAGES)])
def test_the_manual_s_examples_print_what_their_comments_say(page, capsys):
    source = "".join(re.findall(r"```python\n(.*?)```", page.read_text(), re.DOTALL))
    exec(source, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"^print\(.*\)  # (.*)", source, re.MULTILINE) != []


def test_the_stubs_match_the_native_module(tmp_path):
    assert Path(mrmm.__file__).with_name("py.typed").exists()
    result = subprocess.run(
        [sys.executable, "-m", "mypy.stubtest", "mrmm._native"], capture_output=True, text=True, cwd=tmp_path
    )
    assert result.returncode == 0, result.stdout
