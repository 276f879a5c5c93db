"""A rebuild does only what changed, and gives the site that a clean build gives."""

import os
import re
import shutil
import site as python_site
import subprocess
import sys

import pytest
from bookbuild import executed, kernels
from bookbuild.fingerprints import checkout, contents
from nbformat import read, v4
from publishing.site import html
from small_book import small_book, write_chapter

CONTENTS = "format: jb-book\nroot: book/index\nchapters:\n- file: book/other\n- file: book/notes\n"
DECK = """\
# A talk

It prints {{ printed("other", r"rate (\\d+)") }}.

Minutes: 1
"""
DRAWS = """\
import matplotlib.pyplot as plt
import hdmrc.display as show
show.use_style()
plt.plot([1, 2])
print("rate", 6 * 9, {"a set", "has no", "order", "at all"})
"""


def build(folder):
    """Returns the chapters that ran, and whether Sphinx did."""
    command = [sys.executable, folder / "tools/build_book.py", "html"]
    said = subprocess.check_output(command, text=True)
    return sorted(re.findall(r"Ran (\w+)", said)), "Writing the pages" in said


@pytest.mark.exhaustive
def test_a_rebuilt_site_equals_a_clean_one(tmp_path):
    book, site = small_book(tmp_path, "print(1)") / "book", tmp_path / "_build/html"
    (tmp_path / "_toc.yml").write_text(CONTENTS)
    (book / "lectures").mkdir()
    (book / "lectures/talk.md").write_text(DECK)
    (book / "notes.md").write_text("# Notes\n\nSee [](index.ipynb). An aardvark.\n")
    write_chapter(book / "other.ipynb", "# Other", "print('rate', 6 * 7)")
    assert build(tmp_path) == (["index", "other"], True)
    assert build(tmp_path) == ([], False)

    write_chapter(book / "index.ipynb", "# Renamed", "print(1)")
    write_chapter(book / "other.ipynb", "# Other", DRAWS)
    (book / "notes.md").write_text("# Notes\n\nSee [](index.ipynb). A zebra.\n")
    for page in book.glob("*.*"):
        os.utime(page, (1e9, 1e9))  # as if from a backup
    assert build(tmp_path) == (["other"], True)
    assert "It prints 54" in (site / "lectures/talk.html").read_text(encoding="utf-8")

    (book / "notes.md").write_text("# Notes\n\nSee [](index.ipynb). A yak.\n")
    written = (site / "book/other.html").stat().st_mtime_ns
    assert build(tmp_path) == ([], True)
    assert (site / "book/other.html").stat().st_mtime_ns == written

    write_chapter(book / "index.ipynb", "# Retitled", "print(1)")
    assert build(tmp_path) == ([], True)
    assert "Retitled" in (site / "book/notes.html").read_text(encoding="utf-8")
    write_chapter(book / "index.ipynb", "# Retitled\n\nMended.", "print(1)")
    build(tmp_path)

    rebuilt = contents(site, ["**/*"])
    shutil.rmtree(tmp_path / "_build")
    build(tmp_path)
    assert rebuilt == contents(site, ["**/*"])


@pytest.mark.exhaustive
def test_a_rebuild_notices_a_link_that_another_page_has_broken(tmp_path):
    book = small_book(tmp_path, "1", text="# Title\n\n[A term](notes.md#term-cut)") / "book"
    (tmp_path / "_toc.yml").write_text(CONTENTS.replace("- file: book/other\n", ""))
    (book / "notes.md").write_text("# Notes\n\nCut\n: A fence.\n")
    html(tmp_path)
    (book / "notes.md").write_text("# Notes\n\nFence\n: A cut.\n")
    with pytest.raises(SystemExit, match="index.ipynb.*term-cut"):
        html(tmp_path)


def test_every_file_is_watched_but_those_known_not_to_matter(tmp_path):
    watched = {"book/_data/t.csv", "extra/page.md", "_static/custom.css", "book/build/t.csv"}
    others = {"_build/a", "_lab/a.ipynb", ".git/a", "book/.a", "env/pyvenv.cfg", "a/__pycache__/a"}
    for name in watched | others:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    assert set(checkout(tmp_path)) == watched


@pytest.fixture
def update(tmp_path, monkeypatch):
    """Two chapters, a library and a package of their own. Returns the chapters that must run."""
    for file in ("hdmrc/__init__.py", "hdmrc/a.js", "book/data/t.csv", "lib/a-1.dist-info/RECORD"):
        (tmp_path / file).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / file).touch()
    for name in "ab":
        write_chapter(tmp_path / f"book/{name}.ipynb", "# Title", "1")
    monkeypatch.delitem(sys.modules, "hdmrc", raising=False)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(python_site, "getsitepackages", lambda: [tmp_path / "lib"])
    ran = []

    def run_all(paths, *_, **__):
        for path in paths:
            ran.append(path.stem)
            notebook = read(path, as_version=4)
            notebook.metadata.language_info = {"name": "python"}
            notebook.cells[1].outputs = [v4.new_output("stream", text="ran")]
            yield path, notebook

    def update(builder="html"):
        ran.clear()
        executed.update(tmp_path, builder)
        return "".join(ran)

    monkeypatch.setattr(kernels, "run_all", run_all)
    assert update() == "ab"
    return update


@pytest.mark.parametrize(
    ("file", "due"),
    [
        ("hdmrc/__init__.py", "ab"),
        ("hdmrc/a.js", "ab"),
        ("hdmrc/new.py", "ab"),
        ("book/data/t.csv", "ab"),
        ("book/helper.py", "ab"),
        ("book/_data/t.csv", "ab"),
        ("survey.csv", "ab"),
        ("book/notes.md", ""),
        ("book/_static/text.css", ""),
    ],
)
def test_a_changed_file_runs_the_chapters_that_may_depend_on_it(update, tmp_path, file, due):
    (tmp_path / file).parent.mkdir(exist_ok=True)
    (tmp_path / file).write_text("new")
    assert (update(), update()) == (due, "")


def test_another_version_of_a_package_runs_every_chapter(update, tmp_path):
    (tmp_path / "lib/a-1.dist-info").rename(tmp_path / "lib/a-2.dist-info")
    assert update() == "ab"


def test_new_code_runs_its_chapter_and_new_prose_keeps_the_outputs(update, tmp_path):
    write_chapter(tmp_path / "book/a.ipynb", "# Mended", "1")
    write_chapter(tmp_path / "book/b.ipynb", "# Title", "2")
    assert update() == "b"
    text, code = read(tmp_path / "_build/executed/a.ipynb", as_version=4).cells
    assert (text.source, code.outputs[0].text) == ("# Mended", "ran")


def test_the_pdf_keeps_its_own_runs_and_a_deleted_chapter_keeps_none(update, tmp_path):
    (tmp_path / "book/b.ipynb").unlink()
    assert (update("latex"), update("html")) == ("a", "")
    assert not (tmp_path / "_build/executed/b.ipynb").exists()
