"""The chapters as downloaded, opened in Colab, or copied by ``make lab``."""

import importlib.util
import re
from importlib.machinery import ModuleSpec
from unittest.mock import Mock

import lab
import nbformat
import pytest
from bookbuild.links import Repository
from bookbuild.plain_notebooks import WHEEL, opening, plain_chapter
from chapters import CHAPTERS, ROOT, read, tagged
from IPython.core.inputtransformer2 import TransformerManager

UNPUBLISHED, PUBLISHED = Repository("", "main"), Repository("https://github.com/OWNER/NAME", "main")


@pytest.mark.parametrize("home", [UNPUBLISHED, PUBLISHED], ids=["unpublished", "published"])
@pytest.mark.parametrize("name", CHAPTERS)
def test_a_plain_chapter_has_no_myst_no_dead_link_and_no_open_solution(name, home):
    notebook = nbformat.reads(plain_chapter(ROOT / f"book/{name}.ipynb", home), as_version=4)
    nbformat.validate(notebook)
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert not re.search(r":::|:class:|```\{|\{\w+\}`", prose)
    for address in re.findall(r"\]\((\S+?)[)?#]", re.sub(r"(?s)```.*?```|\$[^$]+\$", "", prose)):
        assert address.startswith("https://")
        if "OWNER/NAME" in address:
            assert (ROOT / address.split("/blob/main/")[1].replace("colab/", "book/")).is_file()
    whole = "\n".join(cell.source for cell in notebook.cells)
    in_view = re.sub(r"(?s)<details>.*?</details>", "", whole)
    assert "Solution " not in in_view and "Answer:" not in in_view
    for solution in tagged(read(name), "solution"):
        assert solution.cell_type != "code" or solution.source in whole


def install_step(cells, found, monkeypatch):
    """Run the install cell, and return what it asked of pip, which always succeeds."""
    pip = Mock()
    installed = ModuleSpec("hdmrc", None, origin="hdmrc/__init__.py")
    monkeypatch.setattr(importlib.util, "find_spec", lambda _: installed if pip.called else found)
    code = TransformerManager().transform_cell(cells[1].source)
    exec(code, {"get_ipython": lambda: Mock(run_line_magic=pip)})
    return [call.args[1].removeprefix("install --quiet ") for call in pip.call_args_list]


@pytest.mark.parametrize("found", [None, ModuleSpec("hdmrc", None)], ids=["nothing", "a folder"])
def test_a_missing_library_is_installed_from_the_nearest_place(found, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ModuleNotFoundError, match=f"not on PyPI. Get {WHEEL} from the Downloads"):
        install_step(opening(UNPUBLISHED), found, monkeypatch)
    address = '"git+https://github.com/OWNER/NAME@main"'
    assert install_step(opening(PUBLISHED), found, monkeypatch) == [address]
    download = opening(PUBLISHED, from_site=True)
    assert install_step(download, found, monkeypatch) == [f'"site:../downloads/{WHEEL}"']
    (tmp_path / WHEEL).touch()
    assert install_step(download, found, monkeypatch) == [WHEEL]


def test_an_installed_library_is_left_alone(monkeypatch):
    found = importlib.util.find_spec("hdmrc")
    assert install_step(opening(PUBLISHED), found, monkeypatch) == []
    assert install_step(opening(UNPUBLISHED), found, monkeypatch) == []


def test_every_link_among_the_working_copies_leads_to_a_file(tmp_path):
    lab.copy_chapters(tmp_path)
    links = [
        page.parent / target
        for page in tmp_path.rglob("*.*")
        for target in re.findall(r"\]\(([\w./-]+\.\w+)[)?#]", page.read_text(encoding="utf-8"))
    ]
    assert any("docs" in link.parts for link in links)
    assert [link for link in links if not link.is_file()] == []
