"""The rule that says what a cell needs, and the session that runs it, under this Python.

Starting afresh takes the page's own Python: see test_page_run.py.
"""

import ast
import io
import json
import sys
from contextlib import redirect_stderr, redirect_stdout

import pytest
from inpage.cells import cells
from inpage.library import library_needs
from inpage.needs import KERNEL, plan
from inpage.readers import may_overflow
from inpage.session import MOST_OUTPUT, Output, Session
from nbformat import v4

from hdmrc._cli import main
from hdmrc.answers import key

LIBRARY = {"hdmrc.display": "Matplotlib", "hdmrc.general_maximin": "SciPy"}
IMPORTS = """\
import matplotlib.pyplot as plt
import numpy as np
from scipy.optimize import linprog
import hdmrc
from hdmrc import display as show
show.use_style()"""


class Page:
    """Runs cells from the top, in a new session each time."""

    def __init__(self, *book):
        self.cells = [
            {"id": str(n), "title": f"cell {n}", "book": text, "text": text, "count": 99}
            for n, text in enumerate(book)
        ]
        self.cells[0]["partial"] = book[0].startswith(IMPORTS)

    def ask(self, work):
        sent = []
        output = Output(lambda kind, text: sent.append("[figure]" if kind == "figure" else text))
        with redirect_stdout(output), redirect_stderr(output):
            reply = work(Session(LIBRARY, output))
        assert all(sent)  # or an endless loop could flood the page with nothing
        return reply | {"text": "".join(sent)}

    def run(self, place=-1):
        def work(session):
            for cell in self.cells[:place]:
                if "cell" in (reply := session.run(cell)):
                    return reply
            return session.run(self.cells[place] | {"shown": True})

        return self.ask(work)


@pytest.mark.parametrize(
    ("cells", "lacks"),
    [
        (["np.ones(2), hdmrc.gamma(1)"], ""),
        (["plt.plot(1)"], "Matplotlib"),
        (["import no_such_package"], "no_such_package"),
        (["try:\n import scipy\nexcept ImportError:\n pass"], ""),
        (["hdmrc.general_maximin([])"], "SciPy"),
        (["from hdmrc import general_maximin as solve", "solve([])"], "SciPy"),
        (["def best():\n return linprog([1])", "x = best()", "x + 1"], "SciPy"),
        (["x = linprog([1])", "x = 2", "x"], ""),
        (["data = [1]\nshow.figure4(data)", "data"], ""),
        (["data = {}\ndata['a'] = linprog([1])", "data"], "SciPy"),
        (["rng = np.random.default_rng(0)\nplt.plot(rng.random(3))", "rng.random()"], "Matplotlib"),
        (["ax = plt.gca()", "for ax in range(3):\n print(ax)"], ""),
        (["ax = plt.gca()", "def f(ax):\n return [ax for plt in ax]"], ""),
    ],
)
def test_a_cell_lacks_what_its_names_came_from(cells, lacks):
    assert plan([IMPORTS, *cells], LIBRARY)[-1].missing() == lacks


def test_the_library_is_read_for_what_each_name_needs(tmp_path):
    sources = {
        "__init__": "from hdmrc.a import easy, hard, indirect, optional",
        "a": "import numpy\n"
        "def easy(): return numpy.ones(1)\n"
        "def hard():\n from scipy import special\n"
        "def indirect(): return hard()\n"
        "def optional():\n try:\n  import scipy\n except ImportError:\n  pass",
        "draw": "from hdmrc.style import colour\ndef plain(): pass",
        "style": "import matplotlib\ndef colour(): pass",
    }
    (tmp_path / "hdmrc").mkdir()
    for name, source in sources.items():
        (tmp_path / f"hdmrc/{name}.py").write_text(source)
    names = ["easy", "hard", "indirect", "optional", "draw.plain"]
    plans = plan(
        ["import hdmrc", *(f"hdmrc.{n}()" for n in names)], library_needs(tmp_path / "hdmrc")
    )
    assert [each.missing() for each in plans[1:]] == ["", "SciPy", "SciPy", "", "Matplotlib"]


def test_a_cell_of_the_books_needs_only_what_made_its_names():
    book = [
        IMPORTS,
        "x = np.ones(2)\nplt.plot(x)",
        "y = 1",
        "def f(): return 2\nslow = 1",
        "f() * x",
    ]
    chapter = v4.new_notebook(cells=[v4.new_code_cell(s, id=f"c{n}") for n, s in enumerate(book)])
    assert [*cells(chapter, LIBRARY)[-1].needs.items()] == [("c0", 2), ("c1", 1), ("c3", 1)]


def test_an_error_shows_the_readers_lines_and_no_others():
    page = Page("import hdmrc\ndef rate(x):\n    return hdmrc.Network(x)", "print(1)\nrate('a')")
    reply = page.run()
    trace = (
        "cell 1, line 2:\n    rate('a')\ncell 0, line 3:\n    return hdmrc.Network(x)\nHdmrcError"
    )
    assert reply["text"] == "1\n" and reply["error"].startswith(trace)


@pytest.mark.parametrize(
    ("code", "ending"),
    [
        ("def f(): f()\nf()", "RecursionError"),
        ("raise ValueError('x' * 10**6)", "ValueError"),
        ("raise SystemExit(3)", "SystemExit"),
        ("x = (", "SyntaxError"),
        ("return 1", "SyntaxError"),
    ],
)
def test_every_error_is_short_and_stops_the_cells_below(code, ending):
    page = Page("x = 1", "x = 2", "x")
    page.cells[1]["text"] = f"{code}\nx = 3"
    for place in (1, 2):
        reply = page.run(place)
        assert (reply["cell"], reply["text"]) == ("1", "")
        assert ending in reply["error"] and len(reply["error"]) < 2500
        assert not reply["lacks"]


@pytest.mark.parametrize("code", ["input()", "%timeit 1", "x = 1\n!pip list"])
def test_what_needs_a_notebook_says_so(code, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO())
    assert Page(code).run()["lacks"] == KERNEL


def test_a_flood_is_cut_and_the_cell_still_finishes():
    page = Page("for n in range(10**5): print(n); print(end='')\nanswer = 2")
    page.cells[0]["keys"] = [key(2)]
    reply = page.run()
    assert reply["verdict"] == "Correct." and reply["text"].startswith("0\n1\n")
    assert reply["text"][MOST_OUTPUT:] == "\n[The output is cut after 20,000 characters.]\n"


@pytest.mark.parametrize(
    ("code", "verdict"),
    [
        ("answer = x / 3", "Correct."),
        ("answer = x", "Not yet."),
        ("answer = 3 / x", "Not yet. A usual slip gives this number: you inverted it."),
        ("x", "No answer yet."),
        ("# my answer\nif x > 1: answer = 2", "No answer yet."),
        ("answer = answer", "Correct."),
    ],
)
def test_an_exercise_is_judged_by_its_own_answer(code, verdict):
    page = Page("x = 1\nanswer = 1 / 3", code)
    page.cells[1]["keys"] = [key(1 / 3), key(3, slip="you inverted it.")]
    assert page.run()["verdict"] == verdict


@pytest.mark.parametrize(
    ("line", "lacks"),
    [
        ("linprog([1])", "SciPy"),
        ("plt.plot([1])", "Matplotlib"),
        ("dot = plt.scatter(1, 2)", "Matplotlib"),
        ("fig, ax = plt.subplots()", "Matplotlib"),
        ("import no_such_package", "no_such_package"),
    ],
)
@pytest.mark.parametrize("block", ["for n in (1, 2):{}", "def f():{}\nf()"])
def test_a_readers_code_runs_down_to_the_line_that_needs_a_missing_package(block, line, lacks):
    page = Page(IMPORTS, "")
    code = block.format(f"\n print('before')\n {line}\n print('after')")
    page.cells[1] |= {"text": f"answer = 6\n{code}\nanswer = 7", "keys": [key(6)]}
    reply = page.run()
    assert (reply["text"], reply["lacks"], reply["verdict"]) == ("before\n", lacks, "Correct.")
    assert f"line 4:\n    {line}" in reply["error"]
    page.cells[1]["text"] = f"{code}\nanswer = 6"
    assert "verdict" not in page.run()


def test_a_plot_that_is_never_reached_costs_nothing():
    page = Page(IMPORTS, "")
    code = "def f(draw):\n if draw: fig, ax = plt.subplots()\n return 6\nanswer = f(False)"
    page.cells[1] |= {"text": code, "keys": [key(6)]}
    assert page.run() == {"verdict": "Correct.", "text": ""}


def test_only_the_books_own_imports_are_left_out():
    page = Page(IMPORTS)
    page.cells[0]["text"] += "\nprint(1)\nfor n in (2, 3): print(n); plt.plot(n)"
    reply = page.run()
    assert (reply["text"], reply["lacks"]) == ("1\n2\n", "Matplotlib")


@pytest.mark.parametrize(
    ("code", "shown"),
    [
        ("for n in (1, 2):\n print(n)\n display(chart)", "1\n[figure]2\n[figure]"),
        ("for n in (1, 2):\n n\n chart", "[figure][figure]"),
        ("def f(): display('a', chart)\nf()", "'a'\n[figure]"),
        ("for n in range(999): display(chart)", "[figure]" * 21 + "[The output is cut here.]\n"),
    ],
)
def test_a_chart_is_drawn_from_inside_a_loop(code, shown):
    above = "from hdmrc.display import Chart\nchart = Chart([1, 2], [3, 4])\nchart"
    assert Page(above, code).run() == {"text": shown}


def test_only_whole_numbers_get_the_warning_about_32_bits():
    large = ["n ** 9", "1 << n", "x * 100_000", "np.prod(sizes)", "np.power(n, 9)"]
    safe = ["f(**radios)", "4**-3.5", "d**-eta", "10 ** (db / 10)", "2.0**n", "0.12345  # 10**9"]
    assert [code for code in large + safe if may_overflow(ast.parse(code))] == large


def test_plt_is_still_free_for_a_readers_own_use():
    assert Page("plt.plot(1)").run()["lacks"] == "Matplotlib"  # though it was never imported
    assert Page("plt = [1]", "for n in (2, 3): plt.append(n)\nplt").run()["text"] == "[1, 2, 3]\n"


def test_a_locked_cell_neither_blocks_nor_takes_a_name_from_the_reader():
    locked = "share = 1 / n\nlast = 2\nfor state in 'LT': plt.title(state)\nbest = linprog([n])"
    page = Page(f"{IMPORTS}\nn = 0; share = best = 5; state = 'TT'", locked, "")
    page.cells[1]["lacks"] = "Matplotlib and SciPy"

    def run(code):
        page.cells[2]["text"] = code
        return page.run()

    assert run("print(state, last)")["text"] == "TT 2\n"
    assert run("def f(): return state\nfor state in 'AB': print(f())")["text"] == "A\nB\n"
    assert "cell 1, which does not work with your changes" in run("share")["note"]
    assert "cell 1, by lines that need SciPy" in run("best")["note"]


def test_a_table_gets_what_the_command_prints_and_writes(tmp_path, monkeypatch, capsys):
    table, page = b"name,x\na,0\nb,1\nc,3\n", Page("")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "-mine.csv").write_bytes(table)
    options = "--power 10 --noise 1 --json out.json"
    main(["solve", "./-mine.csv", *options.split()])

    def solve(options):
        return page.ask(lambda session: session.solve("-mine.csv", table, options))

    expected = json.loads((tmp_path / "out.json").read_text())
    (tmp_path / "out.json").unlink()
    reply = solve(options)
    assert reply["text"] == capsys.readouterr().out
    assert json.loads(reply["files"]["out.json"]) == expected
    assert "quotation" in solve("--source 'a")["error"]
    reply = solve("--wrong")
    assert "error" in reply and "unrecognized arguments: --wrong" in reply["text"]
