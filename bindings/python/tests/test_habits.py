"""What Python's users expect of any module."""

import concurrent.futures
import doctest
import itertools
import json
import math
import multiprocessing
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pandas
import pytest

import continuant as c

ROOT = Path(__file__).parents[3]
HARD = (2**521 - 1) * (2**607 - 1)


def python(program):
    return subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout


def test_no_other_system_is_imported():
    loaded = python("import sys, continuant; continuant.two_squares('x^2+1').x; print(*sys.modules)").split()
    assert not {"sympy", "sage", "flint"} & set(loaded)


def test_the_command_prints_what_the_module_does():
    command = Path(sys.executable).with_name("continuant")
    done = subprocess.run([command, "x^4+x+1", "--format", "json"], capture_output=True, text=True, check=False)
    assert (done.returncode, done.stdout.strip()) == (1, c.two_squares("x^4+x+1").to_json())


def test_unknown_is_neither_true_nor_false():
    result = c.factor(HARD, time_limit=0.05)
    assert result.answer == "unknown" and result.factors is None
    with pytest.raises(c.UnknownError):
        bool(result)


def test_ctrl_c_stops_a_call_that_has_released_the_gil():
    # The timer's thread can raise the signal only if the call lets it run.
    threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        c.factor(HARD, time_limit=1e6)
    assert c.two_squares("x^2 + 1")


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(method):
    inputs = [65, "(x^2+1)(x^2+4)", "x^2000 + x^1000 + 1"]
    expected = [c.two_squares(m) for m in inputs]
    with concurrent.futures.ProcessPoolExecutor(2, multiprocessing.get_context(method)) as pool:
        results = list(pool.map(c.two_squares, inputs))
    assert results == expected and list(map(str, results)) == list(map(str, expected))


def test_tables_and_classes_are_lazy():
    assert next(c.cyclotomic(range(1, 10**7))).order == 4
    n = math.prod(p for p in range(5, 500, 4) if all(p % d for d in range(2, p)))
    result = c.two_squares(n, all=True)
    pairs = set(itertools.islice(result.all, 50))
    assert result.count == 2**43 and len(pairs) == 50 and all(x * x + y * y == n for x, y in pairs)
    assert c.verify(result)


def test_pandas_takes_them():
    table = pandas.DataFrame(c.cyclotomic(range(3, 9), fewest=True))
    assert list(table["order"]) == [3, 4, 5, 6, 7, 8] and [len(row) for row in table["values"]] == [4, 2, 4, 4, 5, 2]
    assert pandas.DataFrame(c.two_squares(1105, all=True).all).shape == (4, 2)
    assert c.census(4, over=3).count == 39


def test_doubts_are_warnings():
    with pytest.warns(c.InputWarning, match="rounded") as caught:
        c.expand("0.333333333333x")
    assert caught[0].filename == __file__


def test_every_key_of_the_json_is_an_attribute():
    for result in c.cyclotomic(12), c.euclid("2x", "4x^2"), c.root(3, 2), c.prove("x^2+y^2 > 0"), c.squares(7):
        assert all(getattr(result, key) is not None for key in json.loads(result.to_json()))
        assert "documentclass" not in result._repr_latex_()
    with pytest.raises(TypeError, match="colour"):
        c.expand("x", colour=1)


def test_the_examples_run(capsys):
    checks = [doctest.testmod(module) for name, module in list(sys.modules.items()) if name.startswith("continuant")]
    checks.append(doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False))
    assert sum(check.attempted for check in checks) > 20
    assert not any(check.failed for check in checks), capsys.readouterr().out


def test_the_notebook_runs():
    notebook = json.loads((ROOT / "bindings/python/example.ipynb").read_text())
    names = {}
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    assert len(names["table"]) == 10
