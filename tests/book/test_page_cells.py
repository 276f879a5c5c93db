"""Each chapter's cells in the page's own Python, against what the book stores."""

import ast
import copy
import functools
import random
import re

import numpy as np
import pytest
from bookbuild.exercises import printed_answer
from chapters import CHAPTERS, ROOT, TEACHING, read, tagged
from inpage import postponed
from inpage.cells import cells
from inpage.library import library_needs
from inpage.markup import _bands
from inpage.session import Output, Session
from nbformat import v4
from pressing import press, request

from hdmrc.answers import check, key

LIBRARY = library_needs(ROOT / "hdmrc")


@functools.cache
def offered(name):
    return cells(read(name), LIBRARY)


def code_cells(name):
    """Copies, since ``postponed.load`` changes them."""
    return [copy.copy(cell) for cell in offered(name) if cell.kind in ("cell", "solution")]


def stored_text(cell):
    def text(output):
        if "image/png" in output.get("data", {}):
            return "[a figure]\n"
        return output.text if "text" in output else output.data["text/plain"] + "\n"

    return "".join(map(text, cell.outputs))


def presses(name, how):
    """A request for each cell that can run.

    "alone" gives the cells new ids each time, so that each gets only what it is found to need.
    "edited" adds a comment to the first, so that cells are postponed instead of skipped.
    """
    found = with_postponed(name)
    asked = [vars(cell) | {"text": cell.book, "marks": []} for cell in found]
    asked[0]["text"] += "\n# mine" * (how == "edited")
    for place in (place for place, cell in enumerate(found) if cell.runs):
        each = request(asked, place)
        for cell in each["cells"] if how == "alone" else []:
            cell["id"] += f" for {place}"
            cell["needs"] = {f"{id} for {place}": count for id, count in cell["needs"].items()}
        yield found[place].id, each


@pytest.fixture(scope="module")
def printed_in_page(request):
    """One start of Python serves all the chapters that are being tested."""
    tests = [item for item in request.session.items if item.name.startswith("test_every_runnable")]
    cases = [(test.callspec.params["name"], test.callspec.params["how"]) for test in tests]
    asked = [(case, id, each) for case in cases for id, each in presses(*case)]
    results = {case: {} for case in cases}
    for (case, id, _), reply in zip(asked, press([each for *_, each in asked]), strict=True):
        results[case][id] = reply["text"] + reply.get("error", "") + reply.get("lacks", "")
    return results


@pytest.mark.exhaustive
@pytest.mark.parametrize("how", ["alone", "edited"])
@pytest.mark.parametrize("name", CHAPTERS)
def test_every_runnable_cell_prints_what_the_book_stores(name, how, printed_in_page):
    chapter = read(name)
    expected = {c.id: stored_text(chapter.cells[c.place]) for c in code_cells(name) if c.runs}
    assert printed_in_page[name, how] == expected


def test_most_cells_that_only_print_can_run_and_none_that_plots():
    can_run = []
    for name in CHAPTERS:
        chapter = read(name)
        for cell in code_cells(name):
            if re.search("<Figure|Sliders: ", str(chapter.cells[cell.place].outputs)):
                assert not cell.runs, (name, cell.book)
            elif not cell.partial:
                can_run.append(cell.runs)
    assert sum(can_run) >= max(100, 0.8 * len(can_run))


@pytest.mark.parametrize("name", CHAPTERS)
def test_nothing_rests_on_a_locked_cell_and_a_locked_solution_is_announced(name):
    found = offered(name)
    locked = {cell.id for cell in found if not cell.runs}
    assert {cell.id: locked & cell.needs.keys() for cell in found if cell.runs} == {
        cell.id: set() for cell in found if cell.runs
    }, "Compute in one cell, and plot in the next."
    for cell in (cell for cell in found if cell.kind == "solution" and not cell.runs):
        exercises = [
            c for c in read(name).cells[: cell.place] if c in tagged(read(name), "exercise")
        ]
        assert re.search(r"Jupyter|\(on paper\)", exercises[-1].source), cell.title


def with_postponed(name):
    found = code_cells(name)
    assert postponed.load(ROOT / f"book/{name}.ipynb", found), f"Run make refresh ONLY={name}"
    return found


@pytest.mark.exhaustive
@pytest.mark.parametrize("name", CHAPTERS)
def test_a_postponed_cell_changes_only_what_is_recorded(name):
    found = with_postponed(name)
    seen = postponed.survey(found, LIBRARY)
    for cell in (cell for cell in found if cell.changes is not None):
        assert seen[cell.id][1] is not None and {*seen[cell.id][1]} <= {*cell.changes}, cell.title


def perturbed(code):
    """The code with each of its numbers lowered in turn."""
    tree = ast.parse(code)
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and type(node.value) in (int, float) and node.value:
            value = node.value
            node.value = value - 1 if isinstance(value, int) else value / 2
            yield ast.unparse(tree)
            node.value = value


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", TEACHING)
def test_no_change_of_an_input_lets_a_locked_cell_block(name, tmp_path, monkeypatch):
    """Later cells are left out, which gives the locked ones still more cause to fail."""
    monkeypatch.chdir(tmp_path)
    above = [cell for cell in with_postponed(name) if cell.kind == "cell"]
    above = above[:2] + [cell for cell in above[2:] if not cell.runs]
    inputs = [cell for cell in above if cell.runs and any(cell.id in c.needs for c in above)]
    edits = [(cell.id, text) for cell in inputs for text in perturbed(cell.book)]
    for id, text in random.Random(0).sample(edits, min(len(edits), 6)):
        session = Session(LIBRARY, Output(lambda kind, text: None))
        for cell in above:
            asked = vars(cell) | {"text": text if cell.id == id else cell.book, "count": 999}
            reply = session.run(asked)
            assert "note" not in reply and (cell.runs or "cell" not in reply), (text, reply)


@pytest.mark.parametrize("net", ["paper.unit_line(6)", "paper.diamond(1)"])
def test_a_figure_that_refuses_the_readers_network_stops_only_its_own_cell(net):
    imports, network, figure, table, *_ = code_cells("theorem4")
    assert figure.book == "show.Theorem(4, net)"

    def last_reply(*texts):
        session = Session(LIBRARY, Output(lambda kind, text: None))
        for cell, text in zip((imports, network, figure, table), texts, strict=False):
            reply = session.run(
                vars(cell) | {"text": text, "count": 999, "shown": text is texts[-1]}
            )
            if "cell" in reply:
                break
        return reply

    above = imports.book, f"net = {net}"
    assert "Theorem 4's figure" in last_reply(*above, figure.book)["error"]
    assert "error" not in last_reply(*above, figure.book, table.book)
    assert last_reply(*above, "show.Theorem(2, net)", table.book)["cell"] == figure.id


@pytest.mark.parametrize("name", TEACHING)
def test_each_answer_has_its_check_and_each_exercise_in_code_its_room(name):
    chapter = read(name)
    rooms = [cell for cell in offered(name) if cell.kind in ("exercise", "number")]
    answers = [printed_answer(cell) for cell in tagged(chapter, "solution")]
    checked = [room.marks[0].value for room in rooms if room.keys]
    assert checked == [answer for answer in answers if answer is not None]
    in_code = {cell.id for cell in tagged(chapter, "exercise") if "(in code)" in cell.source}
    assert in_code <= {room.id for room in rooms if room.kind == "exercise"}


def test_an_uploads_arguments_become_the_commands_options():
    call = "show.upload(noise_dbm=-95, power=1e6, source='a b')"
    [form] = cells(v4.new_notebook(cells=[v4.new_code_cell(call)]), LIBRARY)
    options = "--noise-dbm -95 --power 1e6 --source 'a b'"
    assert (form.kind, form.options) == ("table", options)


def test_the_ranges_for_the_page_end_where_the_check_changes_its_mind():
    for value in np.random.default_rng(2).normal(size=50) ** 5:
        for (low, high), inside in zip(_bands(value), ("Correct.", "digits"), strict=True):
            step = 1e-9 * abs(value)
            tries = (low - step, low + step, high - step, high + step)
            assert [inside in check(x, key(value)) for x in tries] == [False, True, True, False]
    assert _bands(0) == [[0, 0], [0, 0]]
