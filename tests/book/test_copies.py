"""The chapters as downloaded, opened in Colab, or copied by ``make lab``."""

import re
import subprocess
import sys

import lab
import nbformat
import pytest
from bookbuild.copies import take_away
from bookbuild.exercises import printed_answer
from bookbuild.links import Repository
from bookbuild.opening import WHEEL, opening
from chapters import CHAPTERS, ROOT, TEACHING, read, tagged
from IPython.core.inputtransformer2 import TransformerManager

import hdmrc

UNPUBLISHED, PUBLISHED = Repository("", "main"), Repository("https://github.com/OWNER/NAME", "main")
# Its pip says what it was asked for, and then puts a current library on the path.
KERNEL = """
import pathlib, sys, types

def pip(magic, line):
    print(line.removeprefix("install --quiet "))
    pathlib.Path("packages/hdmrc").mkdir(exist_ok=True)
    pathlib.Path("packages/hdmrc/__init__.py").write_text("__version__ = {version!r}")

def get_ipython():
    return types.SimpleNamespace(run_line_magic=pip)

sys.path.append("packages")
{step}
import hdmrc
print(hdmrc.__version__)
"""


@pytest.mark.parametrize("home", [UNPUBLISHED, PUBLISHED], ids=["unpublished", "published"])
@pytest.mark.parametrize("name", CHAPTERS)
def test_a_download_has_no_dead_link_and_no_phrase(name, home):
    notebook = nbformat.reads(take_away(ROOT / f"book/{name}.ipynb", home), as_version=4)
    nbformat.validate(notebook)
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert f"{name}.ipynb?" not in prose
    for address in re.findall(r"\]\((\S+?)[)?#]", re.sub(r"(?s)```.*?```|\$[^$]+\$", "", prose)):
        assert address.startswith("https://")
        if "OWNER/NAME" in address:
            assert (ROOT / address.split("/blob/main/")[1].replace("colab/", "book/")).is_file()


@pytest.fixture(scope="module")
def copies(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    lab.copy_chapters(folder)
    return folder


@pytest.mark.parametrize("name", TEACHING)
def test_a_working_copy_has_room_and_checks_and_no_solution_that_runs(name, copies):
    chapter, text = read(name), (copies / f"{name}.ipynb").read_text(encoding="utf-8")
    cells = nbformat.reads(text, as_version=4).cells
    assert len({cell.id for cell in cells}) == len(cells)
    code = [cell for cell in cells if cell.cell_type == "code"]
    assert "Answer:" not in str(code)
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    assert not re.search(r"Solution \d|Answer:", re.sub(r"(?s)<details>.*?</details>", "", prose))
    solutions = [cell for cell in tagged(chapter, "solution") if cell.cell_type == "code"]
    assert all(solution.source in prose for solution in solutions)
    answers = [cell for cell in solutions if printed_answer(cell) is not None]
    assert sum("check(answer, " in cell.source for cell in code) == len(answers)
    ids = [cell.id for cell in cells]
    for exercise in tagged(chapter, "exercise"):
        assert re.match(r"\W+Your \w+ here", cells[ids.index(exercise.id) + 1].source)


def test_the_working_copies_link_only_to_one_another_and_have_no_directives(copies):
    texts = {page.name: page.read_text(encoding="utf-8") for page in copies.iterdir()}
    whole = "\n".join(texts.values())
    assert {"notation.md"} < set(re.findall(r"\]\(([\w./-]+\.\w+)[)?#]", whole)) <= set(texts)
    assert not re.search(r"(```|:::)\{", whole)
    assert "@article{ong2012" in texts["references.md"]


def test_a_reader_s_own_copy_is_left_alone(tmp_path, monkeypatch):
    monkeypatch.setattr(lab, "PAGES", ["book/model.ipynb"])
    (tmp_path / "model.ipynb").write_text("mine")
    lab.copy_chapters(tmp_path)
    assert (tmp_path / "model.ipynb").read_text() == "mine"


def install_step(cells, installed, folder):
    """Run it in a Python with no packages but this hdmrc. Returns the lines that it printed."""
    (folder / "packages").mkdir(exist_ok=True)
    if installed is not None:
        (folder / "packages/hdmrc").mkdir(exist_ok=True)
    if installed:
        (folder / "packages/hdmrc/__init__.py").write_text(f"__version__ = {installed!r}")
    step = TransformerManager().transform_cell(cells[1].source)
    script = KERNEL.format(version=hdmrc.__version__, step=step)
    command = [sys.executable, "-I", "-S", "-B", "-c", script]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    return (done.stdout + done.stderr).splitlines()


@pytest.mark.parametrize("installed", [None, "", "1.3.99"], ids=["nothing", "a folder", "old"])
@pytest.mark.parametrize(
    ("cells", "wheel", "source"),
    [
        (opening(PUBLISHED), False, '"git+https://github.com/OWNER/NAME@main"'),
        (opening(PUBLISHED, from_site=True), False, f'"site:../downloads/{WHEEL}"'),
        (opening(PUBLISHED, from_site=True), True, WHEEL),
    ],
    ids=["repository", "site", "wheel"],
)
def test_the_library_comes_from_the_nearest_place(cells, wheel, source, installed, tmp_path):
    if wheel:
        (tmp_path / WHEEL).touch()
    assert install_step(cells, installed, tmp_path) == [source, hdmrc.__version__]


@pytest.mark.parametrize("installed", [None, "1.3.99"])
def test_with_no_place_to_try_the_step_says_what_to_fetch(installed, tmp_path):
    said = install_step(opening(UNPUBLISHED), installed, tmp_path)[-1]
    assert f"hdmrc {hdmrc.__version__} or later" in said and f"Get {WHEEL} from" in said


@pytest.mark.parametrize("installed", [hdmrc.__version__, "100.0.0", "10.0.0"])
def test_a_library_that_is_new_enough_is_left_alone(installed, tmp_path):
    assert install_step(opening(PUBLISHED), installed, tmp_path) == [installed]
