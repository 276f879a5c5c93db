"""Run, in the page's own Python, against plain ``exec`` in a new process and an empty folder."""

import functools
import json
import random
import re
import subprocess
import sys
import tempfile

import pytest
from inpage import postponed
from inpage.cells import cells
from nbformat import v4
from pressing import press, request

pytestmark = pytest.mark.exhaustive

START = """\
import builtins, decimal, functools, io, itertools, math, os, pickle, random, sys, warnings
from pathlib import Path
import numpy as np
import hdmrc
L = [3, 1, 2]; alias = L; M = np.ones((2, 2)); view = M[0]; k = 0
count = itertools.count(); rng = np.random.default_rng(0); np.random.seed(0); random.seed(0)
Path("log.txt").write_text("start\\n" * 40); log = open("log.txt", "rb", buffering=0)
out = open("out.txt", "w"); unnamed = open("gone", "w+b", buffering=0); os.remove("gone")
def push(x, seen=[]): seen.append(x); L.append(len(seen))
@functools.cache
def remembered(): return k
class Box: size = 0"""
# Each is a way to change something, and a way to see it. The planner knows few of either.
FORMS = [
    ("alias.append({n}); x = L.pop(0)", "L"),
    ("push({n})", "alias"),
    ("rng.shuffle(L)", "L, int(rng.integers(99))"),
    ("np.fill_diagonal(M, {n})", "M.sum()"),
    ("np.add(view, {n}, out=view)", "M"),
    ("next(count)", "next(count)"),
    ("globals()['k'] += {n}", "eval('k')"),
    ("exec('k = {n}')", "remembered(), vars(sys.modules['__main__'])['k']"),
    ("globals()['name{n}'] = 1", "sorted(name for name in globals() if name[:4] == 'name')"),
    ("setattr(Box, 'size', Box.size + {n})", "pickle.loads(pickle.dumps(Box())).size"),
    ("np.random.seed({n})", "np.random.rand()"),
    ("random.seed({n})", "random.random()"),
    ("np.set_printoptions(precision={n} % 7)", "M / 7"),
    ("np.seterr(divide='ignore')", "np.geterr()"),
    ("decimal.getcontext().prec = {n} + 1", "decimal.Decimal(1) / 7"),
    ("np.pi += {n}; math.e += 1", "np.pi, math.e"),
    ("hdmrc.gamma = lambda x, old=hdmrc.gamma: old(x) + {n}", "float(hdmrc.gamma(3))"),
    ("hdmrc.Network.mark = {n}", "getattr(hdmrc.Network, 'mark', None)"),
    ("builtins.extra = {n}", "getattr(builtins, 'extra', None)"),
    ("os.environ['MINE'] = os.environ.get('MINE', '') + '{n}'", "os.environ.get('MINE')"),
    (
        "warnings.filterwarnings('error', 'm{n}')",
        "[f[1].pattern for f in warnings.filters if f[0] == 'error']",
    ),
    ("sys.setrecursionlimit(900 + {n})", "sys.getrecursionlimit() % 1000"),
    ("sys.modules['made{n}'] = math", "sorted(name for name in sys.modules if name[:4] == 'made')"),
    (
        "Path('mine.py').write_text('n = {n}'); sys.path_importer_cache.clear()\nimport mine",
        "getattr(sys.modules.get('mine'), 'n', None)",
    ),
    (
        "with open('notes', 'a') as notes: notes.write('{n} ')",
        "[p.read_text() for p in Path().glob('notes')]",
    ),
    ("Path('f{n}').touch(); Path('f{n}').rename('g{n}')", "sorted(os.listdir())"),
    ("[path.unlink() for path in list(Path().glob('[gn]*'))];", "sorted(os.listdir())"),
    ("os.makedirs('d{n}', exist_ok=True); os.chdir('d{n}')", "Path('log.txt').exists()"),
    ("log.read({n} % 5)", "log.tell(), log.read(3)"),
    ("out.write('{n}')", "out.flush(), out.tell()"),
    ("unnamed.write(b'{n}')", "unnamed.seek(0), unnamed.read()"),
    ("k = int(np.fft.fft([{n}, 1])[0].real)", "round(np.linalg.det(np.eye(2) * k))"),
    ("big = np.ones(4_000_000) * {n}", "globals().get('big', M).max()"),
    ("if k % 7 == 6: raise KeyError(k)", "k"),
]
PLAIN = """
import contextlib, io, json, sys
printed = []
runner, sys.modules["__main__"] = sys.modules["__main__"], type(sys)("__main__")
for text in json.load(sys.stdin):
    with contextlib.redirect_stdout(io.StringIO()) as out:
        try:
            exec(text, vars(sys.modules["__main__"]))
        except KeyError:
            break
    printed.append(out.getvalue())
print(json.dumps(printed))
"""
SEEDS = range(6)


@functools.cache
def plain(*texts):
    """What each cell prints, down to the first that fails."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-B", "-c", PLAIN]
        run = subprocess.run(
            command, input=json.dumps(texts), cwd=folder, capture_output=True, text=True, check=True
        )
    return json.loads(run.stdout)


def chapter(*book):
    notebook = v4.new_notebook(cells=[v4.new_code_cell(text) for text in book])
    return [vars(cell) | {"text": cell.book, "lacks": ""} for cell in cells(notebook, {})]


@functools.cache
def surveyed(*book):
    found = cells(v4.new_notebook(cells=list(map(v4.new_code_cell, book))), {})
    seen = postponed.survey(found, {})
    return tuple(vars(cell) | {"text": cell.book, "changes": seen[cell.id][1]} for cell in found)


def visit(seed):
    """A reader's presses, among edits and resets: each request, with the whole chapter then."""
    chance = random.Random(seed)
    forms = FORMS[seed :: len(SEEDS)] + chance.sample(FORMS, 4)

    def cell():
        changes = [change.format(n=chance.randrange(99)) for change, _ in chance.sample(forms, 3)]
        return "\n".join([*changes, *(f"print({look})" for _, look in chance.sample(forms, 6))])

    page = chapter(START, *(cell() for _ in range(6)))
    for presses in (2, 4, 4, 4):
        for place in chance.choices(range(2, len(page)), k=presses):
            for _ in range(chance.choice([1, 1, 2])):
                yield request(page, place), [each["text"] for each in page]
        changed = chance.choice(page[1:])
        changed["text"] = cell() if changed["text"] == changed["book"] else changed["book"]


def test_any_presses_on_edited_cells_print_what_plain_python_does():
    visits = [each for seed in SEEDS for each in visit(seed)]
    compared = 0
    for (asked, texts), reply in zip(visits, press([asked for asked, _ in visits]), strict=True):
        if any(cell["text"] != cell["book"] for cell in asked["cells"]):
            expected, place = plain(*texts), len(asked["cells"]) - 1
            if place < len(expected):
                assert (reply.get("error"), reply["text"]) == (None, expected[place])
                compared += 1
            else:
                assert reply["cell"] == asked["cells"][len(expected)]["id"]
    assert compared > 40


def test_postponed_cells_change_nothing_that_is_printed():
    """Each form has a cell, which is postponed if the survey allows, however quick it is."""
    # Open files, caches and prying code would each stop all postponing.
    unseen = re.compile(r"log|out\b(?!=)|unnamed|sys|globals|eval|exec|notes|remem|cache|count")
    start = "\n".join(line for line in START.splitlines() if not unseen.search(line))
    start += "\nimport builtins, decimal, math, os, pickle, random, warnings"
    start += "\nrng = np.random.default_rng(0); np.random.seed(0); random.seed(0)"
    forms = [form for form in FORMS if not unseen.search(" ".join(form))]
    forms += [("max = {n}", "max"), ("del k", "M"), ("k = L[-1]", "(lambda: k)()")]
    changes = [change.format(n=n + 2) for n, (change, _) in enumerate(forms)]
    above = surveyed(start, *changes)
    assert sum(cell["changes"] is not None for cell in above) >= 8
    looks = [f"print(1)\nprint({look})" for _, look in forms if "listdir" not in look]
    looks += [
        "try: print(alias)\nexcept: pass",
        "print('view' in globals())",
        "L = 0; print(alias)",
    ]
    asked = [{"cells": [*above, *edited(look)["cells"]]} for look in ["print(42)", *looks]]
    first, *replies = press(asked)
    assert first["earlier"] == sum(cell["changes"] is None for cell in above)
    for look, reply in zip(looks, replies, strict=True):
        assert (reply.get("error"), reply["text"]) == (None, plain(start, *changes, look)[-1]), look


def edited(*texts):
    return {
        "cells": [
            {"id": str(n), "title": "cell", "book": "", "text": t} for n, t in enumerate(texts)
        ]
    }


def test_what_one_press_leaves_reaches_no_other():
    draw = edited("import random, numpy as np", "print(random.random(), np.random.rand())")
    spoil = "import hdmrc._cli, sys\nhdmrc._cli.main = None\nopen('left', 'w')\nsys.stdout = None"
    table = {"name": "t.csv", "file": "name,x\na,0\nb,1\n", "options": "--power 3 --noise 1"}
    _, solved, after, first, second = press(
        [edited(spoil), table, edited("import os\nos.listdir()"), draw, draw]
    )
    assert not set(first["text"].split()) & set(second["text"].split())  # no seed was set
    assert "Rate:  2 bits" in solved["text"] and solved["files"] == {}
    assert after["text"] == "[]\n"


def test_a_slow_cell_is_not_run_twice():
    """Here every cell counts as slow."""
    asked = [
        edited("k = 0", "x = 1", "x"),
        edited("k = 0", "x = 2", "x"),
        edited("k = 0", "x = 2", "x + 1"),
    ]
    told = [(reply["text"], reply["earlier"]) for reply in press(asked, slow=-1)]
    assert told == [("1\n", 2), ("2\n", 1), ("3\n", 0)]


def test_below_an_edit_a_cell_waits_only_if_that_changes_nothing():
    """The second cell only sets variables, until an edit of the first gives it more to do."""
    start = "import numpy as np\nL, rates, f, log = [1, 2], [3, 4], 2, []"
    middle = "total = sum(np.sqrt(x) * f for x in rates)\nif total > 99: late = 1"
    grows = "if rates[0] > 99: L.append(0)"
    cases = [  # the edit, the last cell, and how many cells run before it
        ("rates = [9, 16]", "print(1)", 1),
        ("rates = [4, 25]", "print(total)", 2),
        ("rates = [1e4]; late = 0", "print(late)", 2),
        ("rates = iter(rates)", "print(list(rates))", 2),
        ("rates = (log.append(x) or x for x in L)", "print(log)", 2),
        ("np.sqrt = lambda x: log.append(x) or x", "print(log)", 2),
        ("class F:\n def __rmul__(_, x): log.append(1); return x\nf = F()", "print(log)", 2),
    ]
    books = [[start, middle]] * len(cases) + [[start, grows]]
    cases += [("rates = [100]; mine = L", "print(mine)", 2)]
    asked = []
    for book, (edit, last, _) in zip(books, cases, strict=True):
        first, second = surveyed(*book)
        first = first | {"text": f"{start}\n{edit}"}
        asked.append({"cells": [first, second, *edited(last)["cells"]]})
    for each, (edit, _, earlier), reply in zip(asked, cases, press(asked), strict=True):
        expected = plain(*(cell["text"] for cell in each["cells"]))[-1]
        assert (reply.get("error"), reply["text"]) == (None, expected), edit
        assert reply["earlier"] == earlier, edit


def test_an_earlier_answer_runs_only_for_one_that_uses_it():
    def answers(*texts):
        asked = edited("import math\nL = [1]", *texts)
        for cell in asked["cells"][1:]:
            cell["kind"] = "exercise"
        return asked

    broken = ["import math\nwhile True: x = 1", "y = 1 / 0", "z = ("]
    alone, using, starred, failing = press(
        [
            answers(*broken, "print(L, math.e > 2)"),
            answers("k = 3", *broken, "L.append(k)", "sum = max", "print(L, sum(L))"),
            answers("from math import *", *broken, "print(floor(e))"),
            answers(*broken, "print(y)"),
        ]
    )
    assert (alone["text"], using["text"]) == ("[1] True\n", "[1, 3] 3\n")
    assert starred["text"] == "2\n"
    assert failing["cell"] == "2" and "ZeroDivisionError" in failing["error"]
